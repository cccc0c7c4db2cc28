/** `bits(E)` */
import type { TypeOf } from "../model.ts";
import { between } from "./demands.ts";
import type { Node } from "./node.ts";
import { solve } from "./solve.ts";
import { read } from "./terms.ts";

/** Settles a computed width, and keeps the value within it. */
export function fitWidth(
  node: Node,
  { storage, shape }: TypeOf<"number">,
): void {
  if (storage.form !== "computedBits") return;
  const width = solve(storage.width, node, between(0n, 64n)) as bigint;
  const count = 1n << width;
  const min = shape.kind === "int" && shape.min < 0n ? -count / 2n : 0n;
  solve(read(node), node, between(min, min + count - 1n));
}
