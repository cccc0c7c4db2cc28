/** Chooses the content of a blob or text. */
import { model, type TypeOf } from "../model.ts";
import type { Random } from "../random.ts";
import { decideAmong, hintsFor } from "./cells.ts";
import { ANY, between, bind, exactly, type Goal } from "./demands.ts";
import { chooseLength } from "./lengths.ts";
import type { Node, Scalar } from "./node.ts";
import { solve } from "./solve.ts";
import { read } from "./terms.ts";
import { bytesOf, pickText, sizeOfText, survives } from "./texts.ts";
import { headerOf } from "./tree.ts";
import { DeadEnd } from "./world.ts";

type Bytes = TypeOf<"bytes">;
type Content = string | Uint8Array;

export function pickBytes(random: Random, size: number): Uint8Array {
  const style = random.below(6);
  const bytes = new Uint8Array(size);
  if (style < 2) return bytes.fill(style === 0 ? 0 : 255);
  return bytes.map(() =>
    style === 2 ? random.oneOf([0, 1, 0x7f, 0x80, 0xff]) : random.word(),
  );
}

/** Whether its content may be shorter than its room. */
const isFilled = (type: Bytes): boolean =>
  model.isFilled(type) && type.extent.form === "count";

/** The bytes that expressions have asked about one by one. */
function pinnedBytes(node: Node): [number, Node][] {
  return Object.entries(node.parts).flatMap(([at, part]) =>
    part ? [[Number(at), part]] : [],
  );
}

function take(node: Node, content: Content): void {
  const type = node.type as Bytes;
  if (!survives(type, content))
    throw new DeadEnd(node, "it would not come back as it is");
  const size = BigInt(
    type.text ? sizeOfText(type.text, content as string) : content.length,
  );
  const room = isFilled(type)
    ? between(size, size + (1n << 24n), true)
    : exactly(size);
  solve(read(headerOf(node)), node, room);
  for (const [at, byte] of pinnedBytes(node))
    solve(read(byte), node, exactly(bytesOf(type, content, true)[at] ?? 0));
  bind(node, content);
}

function invent(node: Node, simple: boolean): Content {
  const { random } = node.world;
  const type = node.type as Bytes;
  let size = chooseLength(node);
  const { extent: length, text: format } = type;
  const ending =
    length.form === "term" && length.ending === "through"
      ? length.bytes
      : new Uint8Array(0);
  const pinned = pinnedBytes(node).map(
    ([at, byte]) => [at, Number(solve(read(byte), node, ANY))] as const,
  );
  if (!format) {
    const avoided = length.form === "term" ? length.bytes[0] : undefined;
    const bytes = simple ? new Uint8Array(size) : pickBytes(random, size);
    if (node.wish?.pick instanceof Uint8Array && simple)
      bytes.set(node.wish.pick.subarray(0, size));
    for (const [at, byte] of bytes.entries())
      if (byte === avoided) bytes[at] = byte ^ 1;
    for (const [at, byte] of pinned) bytes[at] = byte;
    if (ending.length <= size) bytes.set(ending, size - ending.length);
    return bytes;
  }
  if (isFilled(type) && pinned.length === 0 && (simple || random.chance(0.7)))
    size = simple ? 0 : random.below(Math.min(size, 12) + 1);
  size = Math.max(size - ending.length, 0);
  const text = simple
    ? "a".repeat(size / format.unit)
    : pickText(random, format, length, size, pinned.length > 0);
  const chars = [...text];
  for (const [at, byte] of pinned) chars[at] = String.fromCharCode(byte);
  return chars.join("") + model.decodeText(ending, format.encoding);
}

const isContent = (value: Scalar | undefined): value is Content =>
  typeof value === "string" || value instanceof Uint8Array;

/** A number stands for content that is still to be invented: 0 for the simplest. */
function* candidates(node: Node, goal: Goal): Generator<Content | number> {
  if (goal.is === "equal") return yield* [goal.value].filter(isContent);
  const { random, settings } = node.world;
  random.word();
  yield* [node.wish?.pick].filter(isContent);
  if (settings.calm) yield 0;
  const hints = hintsFor(node).filter(isContent);
  for (let round = 0; round < (node.world.rehearsing ? 5 : 10); round++) {
    if (round === 3) yield* [node.witness].filter(isContent);
    yield hints.length > 0 && round % 2 === 1 ? random.oneOf(hints) : 1;
  }
}

export function decideBytes(node: Node, goal: Goal): void {
  decideAmong(node, goal, candidates(node, goal), (candidate) => {
    const content =
      typeof candidate === "number" ? invent(node, candidate === 0) : candidate;
    // Choosing its length may have woken a demand that decided it.
    if (node.pick === undefined) take(node, content);
  });
}
