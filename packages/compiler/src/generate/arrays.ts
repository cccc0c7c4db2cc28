/** What reading and writing an array share. */
import { binary, dot, indexedType, NUMBER } from "../code/build.ts";
import type { Code } from "../code/tree.ts";
import type { ArrayType, Extent, Type } from "../core/nodes.ts";
import { flatRunOf, type Run } from "../core/runs.ts";
import { exprsIn, pointersOf } from "../core/walk.ts";
import { elementOf, type Element } from "../model/elements.ts";
import type { Body } from "./body.ts";
import { orderArgument } from "./numbers.ts";
import type { Place } from "./place.ts";

export function itemPlace(
  body: Body,
  { path, indices, typeName }: Place,
): Place {
  return {
    path: `${path}[]`,
    indices: [...indices, body.indexAt(indices.length)],
    hint: "item",
    typeName: typeName && indexedType(typeName, NUMBER),
  };
}

export const hasEndTest = ({ form }: Extent): boolean =>
  form === "term" || form === "until";

/** The element and the order of a typed array that is copied in one go. */
export function bulkOf(
  body: Body,
  { item, extent }: ArrayType,
): [Element, Code | undefined] | undefined {
  const [element, [little]] = [elementOf(item.source), exprsIn(item)];
  return element && little && !hasEndTest(extent)
    ? [element, orderArgument(body, little)]
    : undefined;
}

/** The run of an item that is small and fixed, and is coded in the array's own loop. */
export const flatOf = ({ item, extent }: ArrayType): Run | undefined =>
  hasEndTest(extent) ? undefined : flatRunOf(item);

/** The position, in a unit in which every item that is not empty moves it. */
export function progressOf({ position, side }: Body, item: Type): Code {
  return item.bitwise
    ? binary(binary(position, "*", 8), "-", dot(side, "bits"))
    : position;
}

/** Whether an empty item could repeat for ever. A chain of pointers ends by its condition or by the limit on work. */
export function mayStall({ item, extent }: ArrayType): boolean {
  const isChain = extent.form === "until" && pointersOf(item).length > 0;
  return extent.form !== "count" && item.size.least === 0 && !isChain;
}
