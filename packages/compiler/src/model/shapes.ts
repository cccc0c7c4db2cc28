/** What a value is to an expression, whatever its bytes were. */
import type { Definition, Enumeration } from "./declarations.ts";
import type { Variable } from "./expressions.ts";
import {
  wrappedBy,
  type Arm,
  type MatchType,
  type StructType,
  type TryType,
  type Type,
} from "./types.ts";

export interface IntShape {
  readonly kind: "int";
  readonly min: bigint;
  readonly max: bigint;
  /** `exact`: a `bigint` only where a `number` cannot hold it. `either`: whichever was stored. */
  readonly form: "number" | "bigint" | "exact" | "either";
}

export type Shape =
  | IntShape
  | { readonly kind: "float"; readonly size: number }
  | { readonly kind: "bool" }
  /** `choices` are known for a union's `kind`. */
  | { readonly kind: "text"; readonly choices?: readonly string[] }
  | { readonly kind: "blob" }
  | { readonly kind: "enum"; readonly of: Enumeration }
  /** `item` is lazy, since a type may be an array of itself. */
  | { readonly kind: "array"; readonly item: () => Shape; readonly type?: Type }
  /** Any one of these. */
  | {
      readonly kind: "record";
      readonly of: readonly (Definition | StructType)[];
    }
  | { readonly kind: "union"; readonly of: Definition | MatchType | TryType }
  | { readonly kind: "optional"; readonly inner: Shape }
  | { readonly kind: "absent" }
  /** A value that expressions cannot look into. */
  | { readonly kind: "opaque"; readonly type: Type }
  /** After a fault, so that no other is reported because of it. */
  | { readonly kind: "unknown" };

export const SAFE = BigInt(Number.MAX_SAFE_INTEGER);
/** A bound this far out stands for none. */
export const UNBOUNDED = 1n << 256n;

export function intShape(low: bigint, high: bigint): IntShape {
  const clamp = (bound: bigint): bigint =>
    bound < -UNBOUNDED ? -UNBOUNDED : bound > UNBOUNDED ? UNBOUNDED : bound;
  const [min, max] = [clamp(low), clamp(high)];
  return {
    kind: "int",
    min,
    max,
    form: min >= -SAFE && max <= SAFE ? "number" : "exact",
  };
}

export const BOOL: Shape = { kind: "bool" };
export const TEXT: Shape = { kind: "text" };
export const BLOB: Shape = { kind: "blob" };
export const FLOAT: Shape = { kind: "float", size: 8 };
export const UNKNOWN: Shape = { kind: "unknown" };
export const ANY_INT = intShape(-UNBOUNDED, UNBOUNDED);
export const SAFE_INT = intShape(-SAFE, SAFE);
/** Sizes, counts and offsets in an input. */
export const SIZE = intShape(0n, 1n << 40n);

export function optional(inner: Shape): Shape {
  const already = ["optional", "absent", "unknown"].includes(inner.kind);
  return already ? inner : { kind: "optional", inner };
}

export function required(shape: Shape): Shape {
  return shape.kind === "optional" ? shape.inner : shape;
}

export function mayBeAbsent(shape: Shape): boolean {
  return shape.kind === "optional" || shape.kind === "absent";
}

/** A value that an expression can give whole, and so that can be derived. */
export function isSimple({ kind }: Shape): boolean {
  return ["int", "float", "bool", "text", "blob", "enum"].includes(kind);
}

/** A type without the suffixes that only say where its bytes lie. */
export function contentOf(type: Type): Type {
  const inner = wrappedBy(type);
  return inner ? contentOf(inner) : type;
}

/** What indexing gives. */
export function itemShape(list: Shape): Shape {
  if (list.kind === "blob") return intShape(0n, 255n);
  return list.kind === "array" ? list.item() : UNKNOWN;
}

export function structOf(of: Definition | StructType): StructType | undefined {
  const type = of.kind === "struct" ? of : contentOf(of.type);
  return type.kind === "struct" ? type : undefined;
}

export function armsOf(of: Definition | MatchType | TryType): readonly Arm[] {
  const type = of.kind === "definition" ? contentOf(of.type) : of;
  return type.kind === "match" || type.kind === "try" ? type.arms : [];
}

const expanding = new Set<Definition>();

export function shapeOfDefinition(definition: Definition): Shape {
  if (definition.node.kind === "record")
    return { kind: "record", of: [definition] };
  const content = contentOf(definition.type);
  if (content.kind === "struct") return { kind: "record", of: [definition] };
  if (content.kind === "match" || content.kind === "try")
    return { kind: "union", of: definition };
  if (expanding.has(definition)) return UNKNOWN;
  expanding.add(definition);
  try {
    return shapeOf(content);
  } finally {
    expanding.delete(definition);
  }
}

export function shapeOf(type: Type): Shape {
  switch (type.kind) {
    case "integer":
      return {
        ...intShape(type.min, type.max),
        form: type.big ? "bigint" : "number",
      };
    case "float":
      return { kind: "float", size: type.size };
    case "cast": {
      if (type.view === "bool" || type.view === "flag") return BOOL;
      if (typeof type.view !== "string")
        return type.view.kind === "enum"
          ? { kind: "enum", of: type.view }
          : type.view.shape;
      const inner = shapeOf(type.inner);
      if (inner.kind !== "int") return UNKNOWN;
      return type.view === "number"
        ? narrowed(inner)
        : { ...inner, form: "bigint" };
    }
    case "digits":
      return SAFE_INT;
    case "blob":
      return BLOB;
    case "text":
      return TEXT;
    case "struct":
      return { kind: "record", of: [type] };
    case "reference":
      return shapeOfDefinition(type.definition);
    case "match":
    case "try":
      return { kind: "union", of: type };
    case "array":
      return { kind: "array", item: () => shapeOf(type.item), type };
    case "sized":
    case "via":
    case "at":
      return shapeOf(type.inner);
    case "conditional": {
      const inner = shapeOf(type.inner);
      if (!type.otherwise) return optional(inner);
      const other = shapeOf(type.otherwise);
      const opaque: Shape = { kind: "opaque", type };
      return (
        merge(inner, other) ??
        ([inner, other].some(mayBeAbsent) ? optional(opaque) : opaque)
      );
    }
    case "void":
      return { kind: "absent" };
    case "gaps":
      return { kind: "opaque", type };
    case "broken":
      return UNKNOWN;
  }
}

export function shapeOfVariable(variable: Variable): Shape {
  if (variable.kind === "local" || variable.kind === "let")
    return variable.shape;
  return variable.kind === "field" || variable.kind === "look"
    ? shapeOf(variable.type)
    : BLOB;
}

/** The part of a range that a `number` holds. */
export function narrowed({ min, max }: IntShape): IntShape {
  const clamp = (bound: bigint): bigint =>
    bound < -SAFE ? -SAFE : bound > SAFE ? SAFE : bound;
  return intShape(clamp(min), clamp(max));
}

/** Arrays nested deeper than this are arrays of themselves. */
const DEEPEST = 16;

/** The shape of a value that is one or the other, if they are alike. */
export function merge(a: Shape, b: Shape, depth = 0): Shape | undefined {
  if (a.kind === "unknown") return b;
  if (b.kind === "unknown") return a;
  if (a.kind === "absent") return optional(b);
  if (b.kind === "absent") return optional(a);
  if (a.kind === "optional" || b.kind === "optional") {
    const inner = merge(required(a), required(b), depth);
    return inner && optional(inner);
  }
  if (a.kind === "int" && b.kind === "int") {
    const range = intShape(
      a.min < b.min ? a.min : b.min,
      a.max > b.max ? a.max : b.max,
    );
    const loose = [a, b].some(
      ({ form }) => form === "bigint" || form === "either",
    );
    return {
      ...range,
      form: a.form === b.form ? a.form : loose ? "either" : "exact",
    };
  }
  if (a.kind === "record" && b.kind === "record") {
    return { kind: "record", of: [...new Set([...a.of, ...b.of])] };
  }
  if (a.kind === "array" && b.kind === "array") {
    if (a.type && a.type === b.type) return a;
    const item =
      depth < DEEPEST ? merge(a.item(), b.item(), depth + 1) : undefined;
    return item && { kind: "array", item: () => item };
  }
  if (a.kind !== b.kind) return undefined;
  if (a.kind === "text") return TEXT;
  if (a.kind === "float" && b.kind === "float")
    return a.size === b.size ? a : FLOAT;
  if ("of" in a && "of" in b) return a.of === b.of ? a : undefined;
  return a.kind === "opaque" && b.kind === "opaque" && a.type !== b.type
    ? undefined
    : a;
}

/** For messages. */
export function describe(shape: Shape): string {
  switch (shape.kind) {
    case "int":
      return "an integer";
    case "float":
      return "a float";
    case "bool":
      return "a boolean";
    case "text":
      return "text";
    case "blob":
      return "a blob";
    case "enum":
      return `a member of \`${shape.of.name}\``;
    case "array":
      return "an array";
    case "record":
      return shape.of[0]?.kind === "definition"
        ? `a \`${shape.of[0].name}\``
        : "a record";
    case "union":
      return shape.of.kind === "definition"
        ? `a \`${shape.of.name}\``
        : "a union";
    case "optional":
      return `${describe(shape.inner)} or nothing`;
    case "absent":
      return "nothing";
    case "opaque":
      return shape.type.kind === "gaps"
        ? "a list of gaps"
        : "one of two unlike types";
    case "unknown":
      return "a faulty value";
  }
}
