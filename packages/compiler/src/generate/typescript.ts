/** The TypeScript types of decoded values and of an encoder's input. They follow the model, as users wrote it. */
import {
  arrayType,
  BIGINT,
  BOOLEAN,
  BYTES,
  indexedType,
  literalType,
  namedType,
  NEVER,
  NOTHING,
  NUMBER,
  objectType,
  STRING,
  unionType,
} from "../code/build.ts";
import { runtimeType } from "../code/runtime.ts";
import type { TypeCode, TypeMember } from "../code/tree.ts";
import type { Definition } from "../model/declarations.ts";
import { elementOf, typedArrayOf } from "../model/elements.ts";
import {
  mayBeAbsent,
  shapeOf,
  shapeOfVariable,
  type Shape,
} from "../model/shapes.ts";
import {
  carriesTag,
  isHidden,
  type Arm,
  type MatchArm,
  type MatchType,
  type Member,
  type StructType,
  type TryType,
  type Type,
} from "../model/types.ts";
import { ITEMS, type Omissions } from "../plan/plan.ts";
import type { TypeScope } from "./scope.ts";

interface Style {
  readonly input: boolean;
  /** For a declaration: with doc comments, and a member to a line. */
  readonly docs?: boolean;
}

export const orUndefined = (type: TypeCode): TypeCode =>
  unionType(type, NOTHING);

/** Whether every object seems to have a member of this name. */
export const isInherited = (name: string): boolean => name in Object.prototype;

function property(
  name: string,
  type: TypeCode,
  optional: boolean,
  { input }: Style,
): TypeMember {
  if (!optional) return { name, type };
  const inherited =
    input && isInherited(name)
      ? [runtimeType("Inherited", literalType(name))]
      : [];
  return { name, optional, type: unionType(...inherited, type, NOTHING) };
}

/** An input type without what an enclosing record or array derives. */
function loosened(type: TypeCode, { parts }: Omissions): TypeCode {
  const items = parts.get(ITEMS);
  if (items && items.parts.size > 0) {
    const item =
      type.kind === "arrayType" ? type.item : indexedType(type, NUMBER);
    return arrayType(loosened(item, items), true);
  }
  if (items) return type;
  const entries = [...parts];
  const leaves = entries.filter(([, part]) => part.parts.size === 0);
  const names = unionType(...leaves.map(([name]) => literalType(name)));
  const outer = leaves.length > 0 ? runtimeType("Optional", type, names) : type;
  const changed = entries.flatMap(([name, part]) => {
    if (part.parts.size === 0) return [];
    const own = namedType("NonNullable", indexedType(type, literalType(name)));
    return property(name, loosened(own, part), part.isOptional, {
      input: true,
    });
  });
  return changed.length > 0
    ? runtimeType("Changed", outer, objectType(changed))
    : outer;
}

function withOmissions(
  { plan }: TypeScope,
  of: Member | Type,
  type: TypeCode,
  { input }: Style,
): TypeCode {
  const omissions = input && plan.omissions.get(of);
  return omissions ? loosened(type, omissions) : type;
}

function memberType(scope: TypeScope, member: Member, style: Style): TypeCode {
  if (member.kind === "field")
    return withOmissions(
      scope,
      member,
      spell(scope, member.type, style),
      style,
    );
  if (member.kind === "look")
    return spell(scope, member.type, { ...style, input: false });
  return shapeType(scope, shapeOfVariable(member));
}

function structType(
  scope: TypeScope,
  struct: StructType,
  style: Style,
): TypeCode {
  const members = struct.members
    .filter((member) => !isHidden(member))
    .map((member) => {
      const optional =
        mayBeAbsent(shapeOfVariable(member)) ||
        (style.input && scope.plan.optional.has(member));
      const doc =
        style.docs && "doc" in member.node ? member.node.doc : undefined;
      return {
        ...property(
          member.name,
          memberType(scope, member, style),
          optional,
          style,
        ),
        doc,
      };
    });
  return members.length > 0
    ? objectType(members, style.docs)
    : namedType("Record", STRING, NEVER);
}

function armType(
  scope: TypeScope,
  union: MatchType | TryType,
  arm: Arm,
  style: Style,
): TypeCode {
  const doc = style.docs ? arm.node.doc : undefined;
  const members: TypeMember[] = [
    { name: "kind", type: literalType(arm.label), doc },
  ];
  if (
    union.kind === "match" &&
    union.subject.form === "prefix" &&
    carriesTag(union, arm as MatchArm)
  )
    members.push({
      name: "tag",
      type: spell(scope, union.subject.type, style),
    });
  if (arm.type.kind !== "void") {
    // An arm's record gets its own lines only if it needs them.
    const value = spell(scope, arm.type, style);
    const compact =
      value.kind === "objectType" ? { ...value, expanded: false } : value;
    members.push(
      property("value", compact, mayBeAbsent(shapeOf(arm.type)), style),
    );
  }
  return objectType(members);
}

function referenceType(
  scope: TypeScope,
  definition: Definition,
  { input }: Style,
): TypeCode {
  const lowered = scope.core.definitions.get(definition);
  const isLoose =
    input && lowered && scope.plan.summaries.get(lowered)?.looseInput;
  return scope.typeOf(definition, isLoose ? "Input" : "");
}

const isPrimitive = (shape: Shape): boolean =>
  ["float", "bool", "text", "blob"].includes(shape.kind) ||
  (shape.kind === "int" && shape.form === "number");

export function spell(scope: TypeScope, type: Type, style: Style): TypeCode {
  const { input } = style;
  switch (type.kind) {
    case "struct":
      return structType(scope, type, style);
    case "reference":
      return referenceType(scope, type.definition, style);
    case "match":
    case "try":
      return unionType(
        ...type.arms.map((arm) => armType(scope, type, arm, style)),
      );
    case "array": {
      const [element, item] = [
        elementOf(type.item),
        spell(scope, type.item, style),
      ];
      if (!element)
        return withOmissions(scope, type, arrayType(item, input), style);
      return input
        ? namedType("ArrayLike", item)
        : namedType(typedArrayOf(element));
    }
    case "sized":
    case "via":
    case "at":
      return spell(scope, type.inner, style);
    case "conditional":
      // Two names for `string`, say, are one type.
      if (type.otherwise && isPrimitive(shapeOf(type)))
        return shapeType(scope, shapeOf(type));
      return unionType(
        spell(scope, type.inner, style),
        type.otherwise ? spell(scope, type.otherwise, style) : NOTHING,
      );
    case "gaps": {
      const gaps = arrayType(runtimeType("Gap"), input);
      return input ? orUndefined(gaps) : gaps;
    }
    case "integer":
    case "float":
    case "cast":
    case "digits":
    case "blob":
    case "text":
    case "void":
    case "broken": {
      const shape = shapeOf(type);
      const isBig =
        (shape.kind === "int" && shape.form === "bigint") ||
        (shape.kind === "enum" && shape.of.open && shape.of.base?.big);
      return input && isBig
        ? unionType(shapeType(scope, shape), NUMBER)
        : shapeType(scope, shape);
    }
  }
}

export const valueType = (scope: TypeScope, type: Type): TypeCode =>
  spell(scope, type, { input: false });
export const inputType = (scope: TypeScope, type: Type): TypeCode =>
  spell(scope, type, { input: true });

export function shapeType(scope: TypeScope, shape: Shape): TypeCode {
  const of = (it: Definition | Type): TypeCode =>
    it.kind === "definition" ? scope.typeOf(it) : valueType(scope, it);
  switch (shape.kind) {
    case "int":
      if (shape.form === "number") return NUMBER;
      return shape.form === "bigint" ? BIGINT : unionType(NUMBER, BIGINT);
    case "float":
      return NUMBER;
    case "bool":
      return BOOLEAN;
    case "text":
      return STRING;
    case "blob":
      return BYTES;
    case "enum":
      return scope.typeOf(shape.of);
    case "array":
      return shape.type
        ? of(shape.type)
        : namedType("ArrayLike", shapeType(scope, shape.item()));
    case "record":
      return unionType(...shape.of.map(of));
    case "union":
      return of(shape.of);
    case "optional":
      return orUndefined(shapeType(scope, shape.inner));
    case "opaque":
      return of(shape.type);
    case "absent":
      return NOTHING;
    case "unknown":
      return namedType("unknown");
  }
}
