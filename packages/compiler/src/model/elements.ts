/** The arrays that decode to typed arrays. */
import type { Type } from "./types.ts";

export type Element =
  `${"int" | "uint"}${8 | 16 | 32 | 64}` | `float${32 | 64}`;

/** The runtime's name for the items of a typed array, if an array of this type is one. */
export function elementOf(item: Type): Element | undefined {
  if (item.kind === "float")
    return item.size > 2 ? (`float${item.size * 8}` as Element) : undefined;
  if (item.kind !== "integer" || item.storage.form !== "bytes")
    return undefined;
  const { size } = item.storage;
  if (![1, 2, 4, 8].includes(size)) return undefined;
  return `${item.min < 0n ? "int" : "uint"}${size * 8}` as Element;
}

export function typedArrayOf(element: Element): string {
  const big = element.endsWith("int64") ? "Big" : "";
  return `${big}${element.charAt(0).toUpperCase()}${element.slice(1)}Array`;
}
