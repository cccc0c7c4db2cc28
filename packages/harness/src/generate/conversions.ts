/**
 * All that the generator knows about conversions. It chooses the stored integer, within what the
 * conversions around it accept. Digits are the exception: it chooses the number, and has no node
 * for the text.
 */
import {
  core,
  least,
  model,
  type Shape,
  type Type,
  type TypeOf,
} from "../model.ts";
import { between, overlap, TRUE, type Range } from "./demands.ts";
import type { Node, Open } from "./node.ts";
import { solve } from "./solve.ts";
import { binary, read } from "./terms.ts";
import { extentOf, headerOf } from "./tree.ts";

type Digits = TypeOf<"converted"> & { conversion: { to: "digits" } };

export const isDigits = (type: Type): type is Digits =>
  type.kind === "converted" && type.conversion.to === "digits";

const unitOf = ({ inner }: Digits): number =>
  (core.unprefixed(inner) as TypeOf<"bytes">).text?.unit ?? 1;

/** The shape of a number as the user sees it. */
export const seenShape = ({ conversions, shape }: Node): Shape =>
  conversions[0]?.shape ?? shape;

export function enumerationOf(node: Node): model.Enumeration | undefined {
  const shape = seenShape(node);
  return shape.kind === "enum" ? shape.of : undefined;
}

/** The part of a range that a conversion accepts. The members of an enum are picked elsewhere. */
function accepted(range: Range, { conversion }: TypeOf<"converted">): Range {
  switch (conversion.to) {
    case "bool":
    case "flag":
      return between(0n, 1n);
    case "enum":
      return conversion.enumeration.base?.big
        ? range
        : overlap(range, model.SAFE_INT);
    case "number":
    case "digits":
      return overlap(range, model.SAFE_INT);
    case "bigint":
    case "view":
      return range;
  }
}

function rangeOfDigits(node: Node, type: Digits): Range {
  if (extentOf(node)?.form !== "count") return between(0n, model.SAFE);
  const { radix, binary } = type.conversion;
  const unit = BigInt(unitOf(type));
  const size = solve(read(headerOf(node)), node, between(unit, 1024n, true));
  const room = (size as bigint) / unit;
  const top = binary
    ? (1n << (room * 8n - 2n)) - 1n
    : BigInt(radix) ** room - 1n;
  const max = least(top, model.SAFE);
  return between(binary ? -max : 0n, max);
}

/** The integers that a cell may hold. */
export function domainOf(node: Node): Range {
  const { type, conversions } = node;
  const { min, max } = type.shape as model.IntShape;
  const stored = isDigits(type) ? rangeOfDigits(node, type) : between(min, max);
  return conversions.reduceRight(accepted, stored);
}

/** The encoder chooses the width of digits, unless that is constant. */
export function layOutDigits(node: Node): void {
  const extent = extentOf(node);
  if (extent?.form !== "count") return node.world.doubt();
  if (extent.value.kind !== "constant") node.world.doubt();
  solve(binary(">", read(headerOf(node)), 0), node, TRUE);
}

/** For digits with no set width. A prefix counts with its least size. */
export function bitsOfDigits(node: Node, type: Digits): number | Open {
  if (node.pick === undefined) return node.block();
  const { length } = (node.pick as bigint).toString(type.conversion.radix);
  return length * unitOf(type) * 8 + (extentOf(node) ? 0 : type.size.least);
}
