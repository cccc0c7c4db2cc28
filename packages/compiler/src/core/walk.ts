/** The parts of the core's nodes, and the questions that several passes ask about them. */
import { factsOf } from "../model/facts.ts";
import { exprsOfView, type View } from "../model/views.ts";
import type { Expr, Extent, Fact, Member, PointerType, Type } from "./nodes.ts";

const defined = <Item>(...items: (Item | undefined)[]): Item[] =>
  items.filter((item) => item !== undefined);

export const typeOfMember = (member: Member): Type | undefined =>
  member.kind === "field" || member.kind === "look" ? member.type : undefined;

/** The types written inside this one. It does not follow references. */
export function typesIn(type: Type): readonly Type[] {
  switch (type.kind) {
    case "record":
      return type.members.flatMap((member) => typeOfMember(member) ?? []);
    case "union":
      return [
        ...(type.subject.form === "peek" ? [type.subject.type] : []),
        ...type.arms.map((arm) => arm.type),
      ];
    case "array":
      return [type.item];
    case "conditional":
      return defined(type.inner, type.otherwise);
    case "converted":
    case "window":
    case "transform":
    case "pointer":
      return [type.inner];
    case "number":
    case "bytes":
    case "reference":
    case "void":
    case "gaps":
      return [];
  }
}

/** The type and all in it, outermost first. */
export function allTypes(type: Type, into: Type[] = []): Type[] {
  into.push(type);
  for (const part of typesIn(type)) allTypes(part, into);
  return into;
}

/** A member's expressions, apart from those of its type. */
export function clausesOf(member: Member): Expr[] {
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

/** The expressions that define a conversion, if any do. */
export function viewOf(type: Type): View<Member> | undefined {
  const conversion = type.kind === "converted" ? type.conversion : undefined;
  return conversion?.to === "view" ? conversion.view : undefined;
}

/** The expressions of this type itself, not of the types in it. */
export function exprsIn(type: Type): readonly Expr[] {
  switch (type.kind) {
    case "number": {
      const { storage } = type;
      if (storage.form === "varint") return [];
      if (storage.form === "computedBits") return [storage.width, storage.msb];
      return [storage.form === "bytes" ? storage.little : storage.msb];
    }
    case "bytes":
    case "array":
    case "window": {
      const { extent } = type;
      if (extent.form === "until") return [extent.test.value];
      return extent.form === "count" ? [extent.value] : [];
    }
    case "record":
      return type.members.flatMap(clausesOf);
    case "reference":
    case "transform":
      return type.args;
    case "union":
      return type.subject.form === "value" ? [type.subject.value] : [];
    case "pointer":
      return defined(type.offset, type.base, type.within, type.aligned);
    case "conditional":
      return [type.condition.value];
    case "converted": {
      const view = viewOf(type);
      return view ? exprsOfView(view) : [];
    }
    case "void":
    case "gaps":
      return [];
  }
}

/** The facts of all the expressions in a type, apart from those of the types that `skip` picks. */
export function factsIn(type: Type, skip?: (part: Type) => boolean): Fact[] {
  const facts: Fact[] = [];
  for (const part of allTypes(type))
    if (!skip?.(part)) for (const expr of exprsIn(part)) factsOf(expr, facts);
  return facts;
}

export function extentOf(type: Type): Extent | undefined {
  const has =
    type.kind === "bytes" || type.kind === "array" || type.kind === "window";
  return has ? type.extent : undefined;
}

/** The type that follows its prefix, or the type itself if it has none. */
export const unprefixed = (type: Type): Type =>
  type.kind === "record" && type.result ? type.result.type : type;

/** The pointers that place all of a value, if it lies elsewhere whenever it is there; else none. */
export function pointersOf(type: Type): PointerType[] {
  if (type.kind === "pointer") return [type];
  if (type.kind !== "converted" && type.kind !== "conditional") return [];
  const branches = typesIn(type).map(pointersOf);
  return branches.every((pointers) => pointers.length > 0)
    ? branches.flat()
    : [];
}

/** Whether a decoder may try one arm and then another: a `try`, or a `try match`. */
export function backtracks(type: Type): boolean {
  if (type.kind !== "union" || type.arms.length < 2) return false;
  return type.subject.form === "none" || type.fallback !== undefined;
}
