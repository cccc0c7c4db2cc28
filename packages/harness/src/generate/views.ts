/** `map` and `choose`. The generator chooses the stored value, and the seen one is an expression over that. */
import { core, model, type Member } from "../model.ts";
import { chosenTerm, layOutChoice, steerChoice } from "./choices.ts";
import { domainOf, seenShape } from "./conversions.ts";
import {
  ANY,
  demand,
  ensure,
  exactly,
  overlap,
  TRUE,
  type Goal,
} from "./demands.ts";
import { evaluate } from "./evaluate.ts";
import { layOut } from "./layout.ts";
import {
  alias,
  scope,
  type Node,
  type Open,
  type Scalar,
  type Term,
} from "./node.ts";
import { pickInteger } from "./numbers.ts";
import { externalOf } from "./operators.ts";
import { force, solve } from "./solve.ts";
import { isBetween, read } from "./terms.ts";
import { storedOf } from "./tree.ts";

type View = model.View<Member>;

export const viewAt = ({ type }: Node): View | undefined => core.viewOf(type);

/** The expression for the value that is seen. */
export function seenTerm(node: Node, view: View): Term | Open {
  if (view.kind === "choose") return chosenTerm(node, view);
  return { expr: view.decode, at: scope(node, view.stored, storedOf(node)) };
}

const goalOf = (value: Scalar): Goal =>
  typeof value === "bigint" ? exactly(value) : { is: "equal", value };

/** Stores what `back` gives for a value, since `map` itself may be hard to work back through. */
function steerBack(
  node: Node,
  view: model.Mapping<Member>,
  value: Scalar,
): void {
  const { shape } = view.seen;
  const seen = alias(
    { kind: "constant", shape, value: externalOf(value, shape) },
    node,
  );
  const at = scope(node, view.seen, seen);
  const stored = force(node, () => evaluate(view.encode, at)) as Scalar;
  solve(read(storedOf(node)), node, goalOf(stored));
  solve(read(node), node, goalOf(value));
}

export function steerView(node: Node, view: View, goal: Goal): void {
  if (view.kind === "choose") return steerChoice(node, view, goal);
  const { world, shape } = node;
  if (goal.is === "equal") return steerBack(node, view, goal.value);
  if (goal.is === "any") return void solve(read(storedOf(node)), node, goal);
  if (goal.is !== "range") return;
  const range = shape.kind === "int" ? overlap(goal, shape) : goal;
  world.retry(range.min < range.max ? 8 : 1, (round) => {
    if (round !== 1 && shape.kind !== "enum" && range.min <= range.max)
      return steerBack(node, view, pickInteger(world.random, range));
    solve(view.decode, scope(node, view.stored, storedOf(node)), goal);
  });
}

/** What the casts around a node ask of its value, where no cell's domain sees to that. */
function demandCasts(node: Node): void {
  if (node.shape.kind !== "int") return;
  const { min, max } = domainOf(node);
  const reason = "its cast must accept it";
  demand(isBetween(read(node), min, max), node, TRUE, reason);
  const shape = seenShape(node);
  if (shape.kind === "enum")
    demand(model.operation("enumOfInt", shape, read(node)), node, ANY, reason);
}

export function layOutView(node: Node, view: View): void {
  const stored = storedOf(node);
  demandCasts(node);
  if (view.kind === "choose") return layOutChoice(node, view);
  const at = scope(scope(node, view.stored, stored), view.seen, node);
  const normal = demand(
    view.isNormal,
    at,
    TRUE,
    "`back` must give what is stored",
  );
  layOut(stored);
  ensure(normal);
}
