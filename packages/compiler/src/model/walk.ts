/** The parts of types, for passes that look at all of them. Each switch names every kind. */
import { boolean, isAlways, operation, type Expr } from "./expressions.ts";
import { BOOL, mayBeAbsent, shapeOf } from "./shapes.ts";
import {
  viewOf,
  wrappedBy,
  type AtType,
  type Length,
  type Member,
  type Type,
} from "./types.ts";
import { exprsOfView } from "./views.ts";

const defined = <Item>(...items: (Item | undefined)[]): Item[] =>
  items.filter((item) => item !== undefined);

const prefixOf = (length: Length): Type | undefined =>
  length.form === "prefix" ? length.type : undefined;

export const typeOfMember = (member: Member): Type | undefined =>
  member.kind === "field" || member.kind === "look" ? member.type : undefined;

/** The types written inside this one. It does not follow references. */
export function typesIn(type: Type): readonly Type[] {
  switch (type.kind) {
    case "digits":
      return [type.text];
    case "blob":
    case "text":
      return defined(prefixOf(type.length));
    case "struct":
      return type.members.flatMap((member) => typeOfMember(member) ?? []);
    case "match":
      return [
        ...(type.subject.form === "value" ? [] : [type.subject.type]),
        ...type.arms.map((arm) => arm.type),
      ];
    case "try":
      return type.arms.map((arm) => arm.type);
    case "array":
      return defined(prefixOf(type.length), type.item);
    case "sized":
      return defined(prefixOf(type.length), type.inner);
    case "conditional":
      return defined(type.flag, type.inner, type.otherwise);
    case "cast":
    case "via":
    case "at":
      return [type.inner];
    case "integer":
    case "float":
    case "reference":
    case "void":
    case "gaps":
    case "broken":
      return [];
  }
}

/** A member's expressions, apart from those of its type. */
function clausesOf(member: Member): Expr[] {
  const where = member.where?.value;
  switch (member.kind) {
    case "field":
      return defined(member.rule, member.unless, member.default, where);
    case "padding":
      return defined(
        member.amount,
        member.form === "bits" ? member.msb : undefined,
        where,
      );
    case "let":
      return defined(member.value, where);
    case "look":
    case "keep":
    case "magic":
    case "origin":
    case "boundary":
      return defined(where);
  }
}

/** The expressions of this type itself, not of the types in it. */
export function exprsIn(type: Type): readonly Expr[] {
  switch (type.kind) {
    case "integer": {
      const { storage } = type;
      if (storage.form === "varint") return [];
      if (storage.form === "computedBits") return [storage.width, storage.msb];
      return [storage.form === "bytes" ? storage.little : storage.msb];
    }
    case "float":
      return [type.little];
    case "blob":
    case "text":
    case "array":
    case "sized": {
      const { length } = type;
      if (length.form === "until") return [length.test.value];
      return length.form === "count" ? [length.value] : [];
    }
    case "struct":
      return type.members.flatMap(clausesOf);
    case "reference":
      return defined(
        ...type.args,
        type.definition.inherits ? type.little : undefined,
      );
    case "match":
      return type.subject.form === "value" ? [type.subject.value] : [];
    case "via":
      return type.args;
    case "at":
      return defined(type.offset, type.base, type.within, type.aligned);
    case "conditional":
      return type.flag ? [] : [type.condition.value];
    case "cast": {
      const view = viewOf(type);
      return view ? exprsOfView(view) : [];
    }
    case "digits":
    case "try":
    case "void":
    case "gaps":
    case "broken":
      return [];
  }
}

/** The type and all in it, outermost first. */
export function allTypes(type: Type, into: Type[] = []): Type[] {
  into.push(type);
  for (const part of typesIn(type)) allTypes(part, into);
  return into;
}

/** The `at`s that place all of a value, if it lies elsewhere whenever it is there; else none. */
export function targetsOf(type: Type): AtType[] {
  if (type.kind === "at") return [type];
  if (type.kind === "cast") return targetsOf(type.inner);
  if (type.kind !== "conditional" || type.flag) return [];
  const branches = defined(type.inner, type.otherwise).map(targetsOf);
  return branches.every((targets) => targets.length > 0) ? branches.flat() : [];
}

/** When a value of the type is there; `undefined` if only another definition, or a prefix, knows. */
export function presenceOf(type: Type): Expr | undefined {
  if (!mayBeAbsent(shapeOf(type))) return boolean(true);
  if (type.kind === "void") return boolean(false);
  if (type.kind !== "conditional") {
    const inner = wrappedBy(type);
    return inner && presenceOf(inner);
  }
  if (type.flag) return undefined;
  const condition = type.condition.value;
  const whenTrue = presenceOf(type.inner);
  const whenFalse = type.otherwise
    ? presenceOf(type.otherwise)
    : boolean(false);
  if (!whenTrue || !whenFalse) return undefined;
  if (isAlways(whenTrue) && !type.otherwise) return condition;
  return operation("?:", BOOL, condition, whenTrue, whenFalse);
}
