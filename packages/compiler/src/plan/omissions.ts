/** What an input may leave out because an enclosing record or array derives it. */
import type { ArrayType, Field, RecordType, Type } from "../core/nodes.ts";
import { constantNumber } from "../model/expressions.ts";
import { mayBeAbsent } from "../model/shapes.ts";
import { ITEMS, type Omissions } from "./plan.ts";
import { rolesOf } from "./roles.ts";
import { contentOf, endFlagOf, wishesOf } from "./wishes.ts";

function omissionsIn(
  type: Type,
  paths: readonly (readonly string[])[],
): Omissions {
  const parts = new Map<string, Omissions>();
  const content = contentOf(type);
  const enter = (step: string, part: Type): Omissions | undefined => {
    const inside = paths.filter(([first]) => first === step);
    const rests = inside.map((path) => path.slice(1));
    if (inside.length > 0) parts.set(step, omissionsIn(part, rests));
    return parts.get(step);
  };
  if (content.kind === "array") {
    const isDerived = enter(ITEMS, content.item)?.isDerived ?? false;
    return { isOptional: isDerived, isDerived, parts };
  }
  const all = { isOptional: true, isDerived: true, parts };
  if (content.kind !== "record") return all;
  for (const [field, { kind }] of rolesOf(content)) {
    const inner = enter(field.name, field.type);
    const isFree =
      kind !== "given" || !!field.emptyDefault || mayBeAbsent(field.shape);
    all.isOptional &&= isFree || (inner?.isOptional ?? false);
    all.isDerived &&=
      inner?.isDerived ?? (kind === "used" || (!!field.rule && !field.unless));
  }
  return all;
}

export function omissionsOfField(
  record: RecordType,
  field: Field,
): Omissions | undefined {
  const paths = wishesOf(record)
    .filter(({ root }) => root === field)
    .map(({ table, path }) => (table ? [ITEMS, ...path] : path));
  return paths.length > 0 ? omissionsIn(field.type, paths) : undefined;
}

/** Why a field's `default []` or `default {}` could never be encoded, if that is so. */
export function whyNotEmpty(
  record: RecordType,
  field: Field,
): string | undefined {
  const content = contentOf(field.type);
  if (content.kind === "array") {
    const { extent } = content;
    const hasItems =
      extent.form === "until" ||
      (extent.form === "count" && constantNumber(extent.value));
    return hasItems ? "this array is never empty" : undefined;
  }
  if (content.kind !== "record") return "it is for one array or one record";
  const derived = omissionsOfField(record, field)?.parts;
  for (const [inner, { kind }] of rolesOf(content)) {
    const { name, shape, type, emptyDefault } = inner;
    const isOptional =
      kind !== "given" ||
      emptyDefault ||
      mayBeAbsent(shape) ||
      type.kind === "gaps" ||
      derived?.get(name)?.isOptional ||
      omissionsOfField(content, inner)?.isOptional;
    if (!isOptional) return `the record's field \`${name}\` must be given`;
  }
  return undefined;
}

export function omissionsOfArray(type: ArrayType): Omissions | undefined {
  const flag = endFlagOf(type);
  return flag && omissionsIn(type, [[ITEMS, ...flag.path]]);
}
