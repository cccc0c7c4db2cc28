/** Chooses how long an array, a blob, text or padding is. */
import { model } from "../model.ts";
import { leadsTo } from "./branches.ts";
import { between, exactly, type Goal } from "./demands.ts";
import { evaluate, observe } from "./evaluate.ts";
import { remainingAt, windowOf } from "./measure.ts";
import { OPEN, type Node } from "./node.ts";
import { pickCount } from "./numbers.ts";
import { force, glance, solve } from "./solve.ts";
import { read } from "./terms.ts";
import { extentOf, headerOf } from "./tree.ts";
import { TooEarly, Unknowable } from "./world.ts";

/** The bytes left for a node, if the size of its window is already known. */
export function roomFor(node: Node, after = false): number | undefined {
  const window = windowOf(node);
  const size =
    window.header &&
    window.state === "busy" &&
    glance(read(window.header), window);
  if (typeof size !== "bigint") return undefined;
  node.world.note("measured");
  const term = force(node, () => remainingAt(node, after));
  return Number(observe(node, () => evaluate(term.expr, term.at)).value);
}

/** The most that is worth making, unless the schema insists. */
export function longest(node: Node): bigint {
  const length = extentOf(node);
  const isConstant =
    length?.form === "count" && length.value.kind === "constant";
  const isList = node.type.kind === "array";
  const isOpenWindow = node.type.kind === "window" && !length;
  if (isConstant || isOpenWindow || length?.form === "rest")
    return isList ? 1n << 20n : 1n << 26n;
  if (node.world.settings.desperate) return isList ? 1n << 16n : 1n << 22n;
  return isList ? 300n : 5000n;
}

function wishedLength({ wish, type }: Node): number | undefined {
  if (type.kind === "array") return wish?.parts.length;
  return wish?.pick instanceof Uint8Array ? wish.pick.length : undefined;
}

function preferredLength(node: Node): number {
  const { world, type } = node;
  const { random, settings } = world;
  const isList = type.kind === "array";
  const needed =
    isList && node.depth < 12 && leadsTo(type.item, world.aim) ? 1 : 0;
  if (settings.calm || (isList && world.overBudget)) return needed;
  const cheap =
    !isList || (type.item.size.fixed && model.isSimple(type.item.shape));
  const count = Math.max(needed, pickCount(random, cheap && !world.overBudget));
  const room = world.rehearsing ? undefined : roomOrNothing(node);
  if (room === undefined || room < 0)
    return count * ((type.kind === "bytes" && type.text?.unit) || 1);
  // What lies in a window of a set size must fill it.
  return random.chance(0.5)
    ? Math.min(count, room)
    : Math.max(room - random.oneOf([0, 1, 1, 2, 2, 3, 4, 5, 6, 8]), 0);
}

function roomOrNothing(node: Node): number | undefined {
  if (node.type.kind === "array" && node.world.random.chance(0.7))
    return undefined;
  try {
    return node.state === "busy" ? roomFor(node) : undefined;
  } catch (thrown) {
    if (thrown instanceof TooEarly) return undefined;
    throw thrown;
  }
}

/** Chooses a node's header, near `preferred` if it can. */
export function chooseLength(node: Node, preferred?: number): number {
  const { world } = node;
  const header = headerOf(node);
  const expr = read(header);
  const most = longest(node);
  try {
    if (glance(expr, node) === OPEN) {
      const wanted = BigInt(
        preferred ?? wishedLength(node) ?? preferredLength(node),
      );
      world.random.word();
      const goals: Goal[] = [wanted + 8n, wanted + 64n].map((max) =>
        between(wanted, max, true),
      );
      goals.unshift(exactly(wanted));
      goals.push(between(0n, 64n, true), between(0n, most, true));
      world.first(node, goals, (goal) => void solve(expr, node, goal));
    }
    const length = glance(expr, node) as bigint;
    if (length >= 0n && length <= most) return Number(length);
    throw world.blame(node, `its length would be ${length}`);
  } catch (thrown) {
    if (!(thrown instanceof Unknowable) || !header.link) throw thrown;
    world.doubt();
    world.set(header, "link", undefined);
    return chooseLength(node, preferred);
  }
}
