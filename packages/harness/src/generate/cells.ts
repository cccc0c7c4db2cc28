/** Chooses the value of a number. */
import { memoized, model, type Expr, type Shape } from "../model.ts";
import { domainOf, enumerationOf } from "./conversions.ts";
import {
  between,
  bind,
  fulfil,
  overlap,
  type Demand,
  type Goal,
} from "./demands.ts";
import { followFormula } from "./derived.ts";
import type { Node, Scalar } from "./node.ts";
import { nearestZero, pickFloat, pickInteger } from "./numbers.ts";
import { internalOf } from "./operators.ts";
import { DeadEnd } from "./world.ts";

const constantsIn = memoized((expr: Expr): readonly Scalar[] => {
  if (expr.kind !== "constant")
    return model.operandsOf(expr).flatMap(constantsIn);
  return expr.value === undefined || Array.isArray(expr.value)
    ? []
    : [internalOf(expr.value, expr.shape) as Scalar];
});

export const openDemands = ({ watchers }: Node): Demand[] =>
  watchers.filter(({ done }) => !done);

/** The constants of the demands that wait for a node: likely values, or next to them. */
export function hintsFor(node: Node): Scalar[] {
  return openDemands(node).flatMap(({ expr }) => constantsIn(expr));
}

function* integers(node: Node, goal: Goal): Generator<bigint> {
  const { random, settings } = node.world;
  const { wish, witness } = node;
  const domain = domainOf(node);
  const wanted = goal.is === "range" ? goal : domain;
  const small = node.counts || ("small" in goal && goal.small);
  const range = overlap({ ...domain, small }, wanted);
  const enumeration = enumerationOf(node);
  const inRange = (value: unknown): value is bigint =>
    typeof value === "bigint" && value >= range.min && value <= range.max;
  const members =
    enumeration?.members.map(({ value }) => value).filter(inRange) ?? [];
  const fits = (value: unknown): value is bigint =>
    inRange(value) &&
    (!enumeration || enumeration.open || members.includes(value));
  if (range.min >= range.max) return yield* [range.min].filter(fits);
  random.word();
  const closed = enumeration && !enumeration.open;
  const hints = hintsFor(node).filter((hint) => typeof hint === "bigint");
  const draw = (round: number): bigint | undefined => {
    if (round % 3 === 1 && hints.length > 0)
      return random.oneOf(hints) + BigInt(random.oneOf([0, 0, 1, -1]));
    if (closed || (members.length > 0 && random.chance(0.7)))
      return random.oneOf(members);
    return pickInteger(
      random,
      round % 6 === 5 ? { ...range, small: !small } : range,
    );
  };
  const tried = new Set<bigint>();
  const early = [
    wish?.pick,
    settings.calm && (members[0] ?? nearestZero(range)),
  ];
  for (let round = -2; round < (node.world.rehearsing ? 8 : 20); round++) {
    const value =
      round < 0 ? early[round + 2] : round === 2 ? witness : draw(round);
    if (!fits(value) || tried.has(value)) continue;
    tried.add(value);
    yield value;
  }
}

function* floats(node: Node, goal: Goal, size: number): Generator<number> {
  if (goal.is === "equal") return yield Number(goal.value);
  const { random, settings } = node.world;
  random.word();
  if (typeof node.wish?.pick === "number") yield node.wish.pick;
  if (settings.calm) yield 0;
  const hints = hintsFor(node).filter((hint) => typeof hint === "number");
  for (let round = 0; round < 24; round++) {
    if (round === 5 && typeof node.witness === "number") yield node.witness;
    if (round % 2 === 0 || hints.length === 0) yield pickFloat(random, size);
    else
      yield (
        (random.oneOf(hints) + random.oneOf(hints)) / 2 +
        random.oneOf([0, 0, 1, -1])
      );
  }
}

/** Chooses among `candidates`; failing that, lets a demand that waits for the node choose. */
export function decideAmong<Pick extends Scalar>(
  node: Node,
  goal: Goal,
  candidates: Iterable<Pick>,
  take: (pick: Pick) => void,
): void {
  const { world } = node;
  const follow = (demand: Demand): void => {
    fulfil(demand);
    if (node.pick === undefined) throw new DeadEnd(node, demand.reason);
  };
  if (followFormula(node, goal)) return;
  const failure = world.attempt(() => world.first(node, candidates, take));
  if (!failure) return;
  const isForced =
    goal.is === "equal" || (goal.is === "range" && goal.min === goal.max);
  const others = openDemands(node).filter(({ busy }) => !busy);
  if (isForced || world.rehearsing || others.length === 0) throw failure;
  world.first(node, world.random.shuffled(others).slice(0, 2), follow);
}

/** The items of a long array, all at once. */
export function numbersFor(
  { world, wish }: Node,
  item: Shape & { kind: "int" | "float" },
  count: number,
): Scalar[] {
  const { random, settings } = world;
  const pick = (): Scalar =>
    item.kind === "float"
      ? pickFloat(random, item.size)
      : pickInteger(random, between(item.min, item.max));
  const choices = settings.calm
    ? [item.kind === "float" ? 0 : 0n]
    : Array.from({ length: 64 }, pick);
  return Array.from(
    { length: count },
    (_, at) => wish?.parts[at]?.pick ?? random.oneOf(choices),
  );
}

export function decideCell(node: Node, goal: Goal): void {
  const { shape } = node;
  const candidates =
    shape.kind === "float"
      ? floats(node, goal, shape.size)
      : integers(node, goal);
  decideAmong<Scalar>(node, goal, candidates, (pick) => bind(node, pick));
}
