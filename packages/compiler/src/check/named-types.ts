/** Types that are a word: the built-in scalars, enums, and declared records and types. */
import type { Definition, Enumeration, Module } from "../model/declarations.ts";
import {
  boolean,
  operation,
  variableOf,
  type Expr,
  type Local,
} from "../model/expressions.ts";
import { isBitwise } from "../model/phase.ts";
import { ANY_INT, BOOL, SAFE } from "../model/shapes.ts";
import {
  viewOf,
  type IntegerType,
  type Storage,
  type Type,
  type VarintCoding,
} from "../model/types.ts";
import { exprsIn } from "../model/walk.ts";
import type * as Syntax from "../syntax/tree.ts";
import { checkArguments } from "./calls.ts";
import { checkAs, checkBounded } from "./expressions.ts";
import {
  BROKEN_TYPE,
  faultyType,
  link,
  namesOf,
  silenced,
  type Scope,
} from "./scope.ts";

const KNUTH = new Map(Object.entries({ byte: 1, wyde: 2, tetra: 4, octa: 8 }));
const FLOATS = new Map(
  Object.entries({ half: 2, float: 4, double: 8, f16: 2, f32: 4, f64: 8 }),
);
const WIDTHS = [8, 16, 24, 32, 40, 48, 56, 64];
const spellings = (width: number): string[] => [`u${width}`, `i${width}`];
const WIDE = [128, 256].flatMap(spellings);
/** Built in only where a schema does not declare the name itself. */
export const UNRESERVED_TYPES: readonly string[] = [...WIDE, "golomb"];
const SPELT = [...WIDTHS.flatMap(spellings), ...WIDE];
const VARINTS = ["leb128", "zigzag", "vlq"];

export const BUILTIN_TYPES: readonly string[] = [
  ...KNUTH.keys(),
  ...FLOATS.keys(),
  ...SPELT,
  ...VARINTS,
  "bit",
  "bits",
  "golomb",
  "void",
  "gaps",
  "blob",
  "text",
];

/** Stands for the order in force wherever an enum is used. */
export const ENUM_ORDER: Local = { kind: "local", name: "little", shape: BOOL };

/** Whether `be`, `le` or `native` is little-endian. */
export function orderNamed(word: string): Expr | undefined {
  if (word === "native") return operation("native", BOOL);
  return word === "be" || word === "le" ? boolean(word === "le") : undefined;
}

/** The word of a file's `endian` or `bitorder` declaration. */
export function fileOrder(
  { tree }: Module,
  kind: "endian" | "bitorder",
): string | undefined {
  const node = tree.declarations.find((it) => it.kind === kind);
  return (node as Syntax.OrderNode | undefined)?.order.text;
}

export function integerType(
  storage: Storage,
  width: number,
  signed: boolean,
): IntegerType {
  const size = 1n << BigInt(signed ? width - 1 : width);
  return {
    kind: "integer",
    storage,
    min: signed ? -size : 0n,
    max: size - 1n,
    big: width > 53,
  };
}

function orderOf(scope: Scope, node: Syntax.NamedTypeNode, size: number): Expr {
  const little =
    size === 1
      ? boolean(false)
      : node.order
        ? orderNamed(node.order.text)
        : scope.little;
  if (!little) scope.report(node, "no-byte-order", `\`${node.name.text}\``);
  return little ?? boolean(false);
}

/** `bits(E)`, unless E is a constant or faulty. Its range is that of the widest that E allows. */
function computedBits(
  outer: Scope,
  node: Syntax.ExprNode,
  signed: boolean,
): Type | undefined {
  const scope = {
    ...outer,
    placeless: "name it in a `let` before the bit field",
  };
  const outline = checkAs(silenced(scope), node, ANY_INT);
  if (outline.kind === "constant" && outline.shape.kind !== "unknown")
    return undefined;
  const width = checkAs(scope, node, ANY_INT);
  if (width.shape.kind !== "int") return BROKEN_TYPE;
  const widest = Math.max(1, Math.min(Number(width.shape.max), 64));
  return integerType(
    { form: "computedBits", width, msb: scope.msb },
    widest,
    signed,
  );
}

function builtin(scope: Scope, node: Syntax.NamedTypeNode): Type {
  const name = node.name.text;
  const spelt = SPELT.includes(name);
  const size =
    KNUTH.get(name) ?? (spelt ? Number(name.slice(1)) / 8 : undefined);
  if (size !== undefined) {
    const signed = node.signed || (spelt && name[0] === "i");
    return integerType(
      { form: "bytes", size, little: orderOf(scope, node, size) },
      size * 8,
      signed,
    );
  }
  const float = FLOATS.get(name);
  if (float)
    return { kind: "float", size: float, little: orderOf(scope, node, float) };
  if (VARINTS.includes(name)) {
    const coding = (
      node.signed && name === "leb128" ? "signedLeb128" : name
    ) as VarintCoding;
    const min = node.signed || name === "zigzag" ? -SAFE : 0n;
    return {
      kind: "integer",
      storage: { form: "varint", coding },
      min,
      max: SAFE,
      big: false,
    };
  }
  if (name === "golomb")
    return {
      kind: "integer",
      storage: { form: "golomb", msb: scope.msb },
      min: node.signed ? -SAFE : 0n,
      max: SAFE,
      big: false,
    };
  if (name === "void" || name === "gaps") return { kind: name };
  if (name === "blob" || name === "text") {
    return faultyType(
      scope,
      node,
      "misplaced",
      `\`${name}\` with no length`,
      `write \`${name}[…]\``,
    );
  }
  const arg = node.args?.[0];
  const computed = arg && computedBits(scope, arg, node.signed);
  if (computed) return computed;
  const width = arg
    ? checkBounded(scope, arg, "a bit field's width", 1n, 64n)
    : 1n;
  if (width === undefined) return BROKEN_TYPE;
  const inner = integerType(
    { form: "bits", width: Number(width), msb: scope.msb },
    Number(width),
    node.signed,
  );
  return name === "bit" ? { kind: "cast", inner, view: "bool" } : inner;
}

/** Reports `signed` and a byte order where they mean nothing. */
function checkModifiers(scope: Scope, node: Syntax.NamedTypeNode): void {
  const name = node.name.text;
  const declared = scope.module.names.get(name);
  const takesSign =
    KNUTH.has(name) || ["bits", "golomb", "leb128"].includes(name);
  if (node.signed && (declared || !takesSign)) {
    scope.report(
      node,
      "misplaced",
      "`signed`",
      "it goes before byte, wyde, tetra, octa, bits, golomb or leb128",
    );
  }
  const takesOrder = declared
    ? declared.kind === "enum"
    : KNUTH.has(name) || FLOATS.has(name) || SPELT.includes(name);
  if (node.order && !takesOrder) {
    const rule =
      name.startsWith("bit") || name === "golomb"
        ? "`bitorder` orders bit fields"
        : "it follows a number of whole bytes";
    scope.report(node.order, "misplaced", "a byte order", rule);
  }
}

/** A scalar with `order` replaced by the order at its use. */
function reordered(type: Type, order: Local, little: () => Expr): Type {
  if (type.kind === "cast")
    return { ...type, inner: reordered(type.inner, order, little) };
  if (type.kind === "match") {
    const again = <Part extends { type: Type }>(part: Part): Part => ({
      ...part,
      type: reordered(part.type, order, little),
    });
    const { subject, arms } = type;
    return {
      ...type,
      subject: subject.form === "value" ? subject : again(subject),
      arms: arms.map(again),
    };
  }
  if (
    type.kind === "reference" &&
    type.little &&
    variableOf(type.little) === order
  )
    return { ...type, little: little() };
  if (!exprsIn(type).some((expr) => variableOf(expr) === order)) return type;
  if (type.kind === "float") return { ...type, little: little() };
  if (type.kind !== "integer" || type.storage.form !== "bytes") return type;
  return { ...type, storage: { ...type.storage, little: little() } };
}

function useEnum(
  scope: Scope,
  node: Syntax.NamedTypeNode,
  enumeration: Enumeration,
): Type {
  if (!enumeration.base) return BROKEN_TYPE;
  const { module } = enumeration;
  const home =
    module === scope.module
      ? undefined
      : orderNamed(fileOrder(module, "endian") ?? "");
  const little = (): Expr =>
    orderOf({ ...scope, little: home ?? scope.little }, node, 2);
  return {
    kind: "cast",
    inner: reordered(enumeration.base, ENUM_ORDER, little),
    view: enumeration,
  };
}

/** An alias of such a type is replaced by it, so that it packs, and joins runs and typed arrays. */
function isInlined(type: Type): boolean {
  // Its code is too long to repeat, unless it must share a byte.
  if (viewOf(type)) return isBitwise(type);
  if (type.kind === "cast") return isInlined(type.inner);
  if (type.kind === "digits") return isInlined(type.text);
  if (type.kind !== "blob" && type.kind !== "text") {
    return (
      type.kind === "integer" || type.kind === "float" || type.kind === "void"
    );
  }
  return type.length.form === "count" && type.length.value.kind === "constant";
}

function useDefinition(
  scope: Scope,
  node: Syntax.NamedTypeNode,
  definition: Definition,
): Type {
  const args = checkArguments(
    scope,
    node.name,
    definition.parameters,
    node.args,
  );
  const simple =
    definition.node.kind === "alias" && definition.cycle === undefined;
  if (
    simple &&
    definition.parameters.length === 0 &&
    isInlined(definition.type)
  ) {
    return reordered(definition.type, definition.order, () =>
      orderOf(scope, node, 2),
    );
  }
  return {
    kind: "reference",
    definition,
    args,
    little: scope.little,
    span: node,
  };
}

export function checkNamedType(scope: Scope, node: Syntax.NamedTypeNode): Type {
  const name = node.name.text;
  const declared = scope.module.names.get(name);
  if (!declared && !BUILTIN_TYPES.includes(name)) {
    if (scope.module.broken.has(name)) return BROKEN_TYPE;
    const known = [...BUILTIN_TYPES, ...namesOf(scope, "definition", "enum")];
    return faultyType(scope, node.name, "unknown-type", name, known);
  }
  checkModifiers(scope, node);
  if (declared) link(scope, node.name, declared);
  if (declared?.kind === "definition")
    return useDefinition(scope, node, declared);
  const [wanted, given] = [name === "bits" ? 1 : 0, node.args?.length ?? 0];
  if (given !== wanted)
    return faultyType(scope, node, "wrong-arguments", name, wanted, given);
  if (!declared) return builtin(scope, node);
  if (declared.kind === "enum") return useEnum(scope, node, declared);
  const what = {
    const: "a constant",
    function: "a function",
    extern: "an extern",
  }[declared.kind];
  return faultyType(scope, node.name, "wrong-type", "a type", what);
}

/** The type that `sizeof(name)` means, if the name is one. Neither order nor arguments matter. */
export function namedTypeForSize(
  scope: Scope,
  name: Syntax.Name,
): Type | undefined {
  const declared = scope.module.names.get(name.text);
  if (declared?.kind === "definition") {
    link(scope, name, declared);
    return {
      kind: "reference",
      definition: declared,
      args: [],
      little: undefined,
      span: name,
    };
  }
  if (declared ? declared.kind !== "enum" : !BUILTIN_TYPES.includes(name.text))
    return undefined;
  const node = {
    ...name,
    kind: "named",
    name,
    signed: false,
    args: undefined,
    order: undefined,
  } as const;
  return checkNamedType({ ...scope, little: boolean(false) }, node);
}
