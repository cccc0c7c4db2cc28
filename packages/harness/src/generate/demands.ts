/** What must be true of the value. A demand waits on the choices that it rests on. */
import { sameBytes } from "@baikal/runtime/v1";
import { least, most, type Expr } from "../model.ts";
import { evaluate, observe, refer } from "./evaluate.ts";
import { OPEN, Node, type Known, type Scalar } from "./node.ts";
import { glance, solve } from "./solve.ts";
import { read } from "./terms.ts";
import { ANY_MISFIT, DeadEnd, TooEarly, Unknowable } from "./world.ts";

export interface Range {
  readonly is: "range";
  readonly min: bigint;
  readonly max: bigint;
  /** Whether to prefer numbers near zero. */
  readonly small: boolean;
}

export type Goal =
  | Range
  | { readonly is: "equal"; readonly value: Scalar }
  | { readonly is: "any"; readonly small: boolean }
  | { readonly is: "present" | "absent" };

export function between(min: bigint, max: bigint, small = false): Range {
  return { is: "range", min, max, small };
}

export const overlap = (a: Range, b: Pick<Range, "min" | "max">): Range =>
  between(most(a.min, b.min), least(a.max, b.max), a.small);

export const exactly = (value: bigint | number): Range =>
  between(BigInt(value), BigInt(value));

export const TRUE: Goal = { is: "range", min: 1n, max: 1n, small: false };
export const FALSE: Goal = { is: "range", min: 0n, max: 0n, small: false };
export const ANY: Goal = { is: "any", small: false };
export const SMALL: Goal = { is: "any", small: true };
export const PRESENT: Goal = { is: "present" };
export const ABSENT: Goal = { is: "absent" };

export function meets(value: Known, goal: Goal): boolean {
  if (goal.is === "range")
    return typeof value === "bigint" && value >= goal.min && value <= goal.max;
  if (goal.is === "equal")
    return value instanceof Uint8Array && goal.value instanceof Uint8Array
      ? sameBytes(value, goal.value)
      : value === goal.value;
  return goal.is === "any" || (goal.is === "absent") === (value === undefined);
}

export interface Demand {
  readonly expr: Expr;
  readonly at: Node;
  readonly goal: Goal;
  readonly reason: string;
  /** Whether it ties a member to its `=`, `default` or `unless`. */
  readonly defines: boolean;
  /** How many choices it rested on when it was last reviewed. */
  waits: number;
  done: boolean;
  busy: boolean;
}

const unmet = ({ at, reason }: Demand): DeadEnd => at.world.blame(at, reason);

/** For a field whose value only the encoder can compute. */
export function loseSightOf(node: Node): void {
  const { world } = node;
  world.set(node, "blind", true);
  const wasUsed = node.watchers.some((it) => it !== node.rule);
  world.doubt(ANY_MISFIT, wasUsed ? undefined : node);
}

function giveUpOn(demand: Demand): void {
  const { at, defines } = demand;
  if (defines) loseSightOf(at);
  else at.world.doubt();
  at.world.set(demand, "done", true);
}

/** Throws if the demand is broken; else marks it as done, or makes it wait. */
export function review(demand: Demand): void {
  const { expr, at, goal } = demand;
  const { world } = at;
  try {
    const { value, blockers } = observe(at, () => evaluate(expr, at));
    if (value === OPEN) {
      demand.waits = blockers.size;
      for (const { watchers } of blockers.keys())
        if (!watchers.includes(demand)) world.push(watchers, demand);
      return;
    }
    if (!meets(value, goal)) throw unmet(demand);
  } catch (thrown) {
    if (!(thrown instanceof Unknowable)) throw thrown;
    giveUpOn(demand);
  }
  world.set(demand, "done", true);
}

export function demand(
  expr: Expr,
  at: Node,
  goal: Goal,
  reason: string,
  defines = false,
): Demand {
  const made = {
    expr,
    at,
    goal,
    reason,
    defines,
    waits: 0,
    done: false,
    busy: false,
  };
  at.world.push(at.world.demands, made);
  review(made);
  return made;
}

/** Gives `false` if it takes more dead ends than that. */
function meet(demand: Demand, deadEnds: number): boolean {
  const { expr, at, goal } = demand;
  const { world } = at;
  demand.busy = true;
  try {
    return world.within(deadEnds, () => {
      world.retry(3, () => solve(expr, at, goal));
      world.set(demand, "done", true);
    });
  } catch (thrown) {
    if (thrown instanceof TooEarly) throw thrown;
    if (thrown instanceof DeadEnd) throw unmet(demand);
    if (!(thrown instanceof Unknowable)) throw thrown;
    giveUpOn(demand);
    return true;
  } finally {
    demand.busy = false;
  }
}

/** Makes the choices that a demand needs. */
export function fulfil(demand: Demand): void {
  if (demand.done || demand.busy) return;
  if (!meet(demand, demand.at.world.rehearsing ? 40 : 300)) throw unmet(demand);
}

/** Whether a member's clause can wait: the member may be absent, or can take what its formula gives. */
function canWait({ at, defines }: Demand): boolean {
  if (!at.member) return false;
  const value = observe(at, () => refer(read(at), at)).value;
  if (value === OPEN) return !at.link;
  if (
    !defines ||
    !at.formula ||
    !(value instanceof Node) ||
    value.pick !== undefined
  )
    return false;
  return glance(at.formula, at) === OPEN;
}

/**
 * Throws unless the demand can still be met; if that is hard to tell, only a `fresh` one throws. It
 * is met at once if there is just one way, or if a fresh one takes an item of an array, which could
 * not be kept free until later.
 */
export function ensure(demand: Demand, fresh = false): void {
  if (demand.done || demand.busy) return;
  const { world } = demand.at;
  if (world.rehearsing) return fulfil(demand);
  const [mark, draws] = [world.mark(), world.random.draws];
  world.rehearsing = true;
  world.choseItem = false;
  try {
    if (demand.at.clauses.includes(demand) && canWait(demand)) return;
    if (!meet(demand, fresh ? 60 : 25)) {
      if (fresh && !demand.at.clauses.includes(demand)) throw unmet(demand);
      return;
    }
  } catch (thrown) {
    if (thrown instanceof TooEarly || thrown instanceof Unknowable) return;
    throw thrown;
  } finally {
    world.rehearsing = false;
    world.undo(mark);
  }
  if (draws === world.random.draws || (fresh && world.choseItem))
    fulfil(demand);
}

/** After a node was decided or laid out. */
export function wake({ world, watchers }: Node): void {
  world.epoch++;
  const woken = watchers.filter(({ done }) => !done);
  for (const it of woken) if (!it.done) review(it);
  if (world.rehearsing) return;
  // With many choices still open, a demand is unlikely to be lost, and costly to rehearse.
  for (const it of woken) if (it.waits <= 6) ensure(it);
}

export function bind(node: Node, pick: Scalar): void {
  node.world.set(node, "pick", pick);
  wake(node);
  node.witness = pick;
}
