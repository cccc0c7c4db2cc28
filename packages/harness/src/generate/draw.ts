/** Makes one valid value of a definition. */
import type { EncodeError } from "@baikal/runtime";
import { memoized, type Definition } from "../model.ts";
import { Random } from "../random.ts";
import type { Subject } from "../subject.ts";
import { forksIn } from "./branches.ts";
import { fulfil, review } from "./demands.ts";
import { chooseOmissions } from "./derived.ts";
import { sketchOf, valueOf } from "./extract.ts";
import { layOut } from "./layout.ts";
import {
  isBytes,
  isCell,
  isRecord,
  Node,
  pathOf,
  type Sketch,
} from "./node.ts";
import { decide } from "./solve.ts";
import { branchesOf } from "./terms.ts";

import { openWindow, referenceTo } from "./types.ts";
import { ANY_MISFIT, DeadEnd, Exhausted, World, type Aim } from "./world.ts";

/** The options that a codec needs. */
export interface Needs {
  args?: Record<string, unknown>;
  endian?: "be" | "le";
}

export interface Drawn {
  readonly input: unknown;
  readonly options: Needs;
  /** For a `Comparison`. */
  readonly expected: unknown;
  readonly sketch: Sketch;
  /** Whether no refusal can be excused. */
  readonly isSure: boolean;
  /** The sketch with a hole at a path, or at the record so many levels above it. */
  without(path: string, levels: number): Sketch | undefined;
  /** If a refusal tells a size that was only a guess, the sketch with the true size. */
  resized(error: EncodeError): Sketch | undefined;
  /** Whether the generator could not have foreseen this refusal. */
  excuses(error: EncodeError): boolean;
}

export interface Request {
  readonly seed: number;

  readonly aim?: Aim | undefined;
  /** Follow this as far as is valid. */
  readonly wish?: Sketch | undefined;
  /** Keep all else as simple as can be. */
  readonly calm?: boolean;
  /** Each step halves the size of the value. */
  readonly modesty?: number;
}

const SEARCHES = 24;

const aimsOf = memoized((definition: Definition): readonly Aim[] =>
  [...forksIn(definition.type)].flatMap((type) =>
    branchesOf(type).map((_, branch) => ({ type, branch })),
  ),
);

function* nodesIn(node: Node): Generator<Node> {
  const pending = [node];
  for (const next of pending) {
    yield next;
    if (!next.link && !isBytes(next))
      for (const part of next.parts) if (part) pending.push(part);
  }
}

function finish(root: Node): void {
  const { demands } = root.world;
  // A length or a derived field adapts to the rest more easily than the rest to it.
  for (const it of demands)
    if (it.at.rule !== it && !isBytes(it.at)) fulfil(it);
  const nodes = [...nodesIn(root)];
  for (const node of nodes) if (isBytes(node)) decide(node);
  for (const node of nodes) if (isCell(node) && !node.rule) decide(node);
  for (const node of nodes) if (isCell(node)) decide(node);
  for (const it of demands) fulfil(it);
  // One side of `||` may have met a demand whose other side now is an error.
  for (const it of [...demands]) review(it);
  for (const node of nodes) if (isRecord(node)) chooseOmissions(node);
}

function needsOf(reference: Node, { source }: Definition): Needs {
  const { parameters, inherits } = source;
  const values = reference.parts
    .slice(1)
    .map((part) => part && valueOf(part, "whole"));
  const needs: Needs = {};
  if (parameters.length > 0)
    needs.args = Object.fromEntries(
      parameters.map(({ name }, at) => [name, values[at]]),
    );
  if (inherits) needs.endian = values[parameters.length] ? "le" : "be";
  return needs;
}

const isWithin = (path: string, outer: string): boolean =>
  path.startsWith(outer) &&
  (outer === "" || /^$|^[.[]/.test(path.slice(outer.length)));

function resized(
  root: Node,
  { code, path, reason }: EncodeError,
): Sketch | undefined {
  const sizes = /^expected (\d+) (?:byte|item)s?, got (\d+)$/.exec(reason);
  if (code !== "length" || !sizes) return undefined;
  const [wanted, stored] = [Number(sizes[1]), Number(sizes[2])];
  const found = [...nodesIn(root)].find(
    (node) =>
      (node.type.kind === "transform" ||
        node.type.kind === "array" ||
        (isBytes(node) && node.shape.kind === "blob")) &&
      !node.link &&
      pathOf(node) === path,
  );
  if (!found) return undefined;
  const { kind } = found.type;
  if (kind === "transform" ? found.wish?.stored === stored : wanted > 300)
    return undefined;
  return sketchOf(root, (node, sketch) => {
    if (node !== found) return sketch;
    if (kind === "transform") return { ...sketch, stored };
    if (kind === "bytes") return { ...sketch, pick: new Uint8Array(wanted) };
    return {
      ...sketch,
      parts: Array.from({ length: wanted }, (_, at) => sketch.parts[at]),
    };
  });
}

function drawnFrom(root: Node, definition: Definition): Drawn {
  const { world } = root;
  const doubts = world.doubts.map(({ codes, node }) => ({
    codes,
    place: node ? pathOf(node) : "",
  }));
  if (world.restsOnEstimate) doubts.push({ codes: ANY_MISFIT, place: "" });
  return {
    input: valueOf(root, "input"),
    options: needsOf(root.parts[0] as Node, definition),
    expected: valueOf(root, "expected"),
    get sketch() {
      return sketchOf(root) as Sketch;
    },
    isSure: doubts.length === 0,
    without(path, levels) {
      let hole: Node | undefined = root;
      for (const node of nodesIn(root))
        if (node.member?.name && isWithin(path, pathOf(node))) hole = node;
      for (let left = levels; hole && left > 0; hole = hole?.parent)
        if (hole.parent && isRecord(hole.parent)) left--;
      return (
        hole &&
        sketchOf(root, (node, sketch) => (node === hole ? undefined : sketch))
      );
    },
    resized: (error) => resized(root, error),
    excuses: ({ code, path }) =>
      doubts.some(
        ({ codes, place }) =>
          codes.includes(code) &&
          (isWithin(path, place) || isWithin(place, path)),
      ),
  };
}

/** Gives the value, or says what stood in the way. */
export function draw(subject: Subject, request: Request): Drawn | string {
  const { core, lowered: definition, callExtern } = subject;
  const { wish, calm = false, modesty = 0 } = request;
  const random = new Random(request.seed);
  const aims = aimsOf(definition);
  let obstacle = "the search gave up";
  for (let search = 0; search < (wish ? 2 : SEARCHES); search++) {
    const roams = !wish && aims.length > 0 && random.chance(0.5);
    const world = new World({
      core,
      seed: random.word(),
      budget:
        random.oneOf([20, 60, 150, 400]) >>
        Math.min(modesty + (search >> 2), 8),
      calm: calm || search % 6 === 5,
      desperate: calm || search >= SEARCHES / 2,
      aim:
        search < 8
          ? (request.aim ?? (roams ? random.oneOf(aims) : undefined))
          : undefined,
      callExtern,
    });
    const root = new Node(
      world,
      undefined,
      openWindow(referenceTo(definition)),
    );
    root.wish = wish;
    try {
      layOut(root);
      finish(root);
      return drawnFrom(root, definition);
    } catch (thrown) {
      if (!(thrown instanceof DeadEnd || thrown instanceof Exhausted))
        throw thrown;
      const culprit =
        world.culprit ?? (thrown instanceof DeadEnd ? thrown : undefined);
      const path = culprit && pathOf(culprit.node);
      if (culprit) obstacle = `${path && `${path}: `}${culprit.reason}`;
    }
  }
  return obstacle;
}
