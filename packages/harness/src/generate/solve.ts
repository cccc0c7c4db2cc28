/** Makes choices so that an expression comes out as wanted, by working back from the goal. */
import { model, type Expr } from "../model.ts";

import { chooseBranch } from "./branches.ts";
import { decideBytes } from "./bytes.ts";
import { decideCell } from "./cells.ts";
import { ABSENT, ANY, meets, PRESENT, SMALL, type Goal } from "./demands.ts";
import { evaluate, memberOf, observe, refer } from "./evaluate.ts";
import { layOut } from "./layout.ts";
import { measureTerm } from "./measure.ts";
import {
  isBytes,
  isCell,
  isRecord,
  lookUp,
  Node,
  OPEN,
  type Known,
  type Open,
  type Term,
} from "./node.ts";
import { steerOperation } from "./steer.ts";
import { read } from "./terms.ts";
import { branchNode, innerOf } from "./tree.ts";
import { steerView, viewAt } from "./views.ts";
import { DeadEnd, TooEarly } from "./world.ts";

/** Makes a node's own choice freely. */
export function decide(node: Node, goal: Goal = ANY): void {
  if (node.pick !== undefined) return;
  if (isCell(node)) decideCell(node, goal);
  else if (isBytes(node)) decideBytes(node, goal);
  else chooseBranch(node, () => undefined);
}

/** Makes whatever choices a question waits for, and gives its answer. */
export function force<Answer>(at: Node, ask: () => Answer | Open): Answer {
  for (;;) {
    const { value, blockers } = observe(at, ask);
    if (value !== OPEN) return value;
    // Numbers come last, since the other choices often imply them.
    const pending = [...blockers];
    const structural = pending.filter(([node]) => !isCell(node));
    const chosen = structural.length > 0 ? structural : pending;
    if (chosen.length === 0) throw new DeadEnd(at, "it depends on itself");
    for (const [node, need] of chosen) {
      if (need === "pick") decide(node, mayBeUsedLater(node) ? SMALL : ANY);
      else if (at.world.rehearsing || node.state === "busy")
        throw new TooEarly(node, "its size depends on itself");
      else layOut(node);
    }
  }
}

function mayBeUsedLater({ parent }: Node): boolean {
  if (!parent) return false;
  return isRecord(parent) ? parent.state !== "laid" : mayBeUsedLater(parent);
}

/** The value, if it is known. */
export function glance(expr: Expr, at: Node): Known | Open {
  return observe(at, () => evaluate(expr, at)).value;
}

export const isOpen = (expr: Expr, at: Node): boolean =>
  glance(expr, at) === OPEN;

/** Gives the value, which meets the goal; or meets a dead end, and the caller must undo. */
export function solve(expr: Expr, at: Node, goal: Goal): Known {
  const get = goal.is === "present" || goal.is === "absent" ? refer : evaluate;
  let value = observe(at, () => get(expr, at)).value;
  if (value === OPEN) {
    if (goal.is === "range" && goal.min > goal.max)
      throw new DeadEnd(at, "no number fits");
    steer(expr, at, goal);
    value = force(at, () => get(expr, at));
  }
  if (!meets(value, goal)) throw new DeadEnd(at, "no value fits");
  return value;
}

/** Tries the ways in a random order. */
export function either(at: Node, ...ways: (() => unknown)[]): void {
  at.world.first(at, at.world.random.shuffled(ways), (way) => void way());
}

function solveTerm(at: Node, term: () => Term | Open, goal: Goal): void {
  const found = force(at, term);
  solve(found.expr, found.at, goal);
}

function steerNode(node: Node, goal: Goal): void {
  const { link, type } = node;
  if (link) return solveTerm(node, link, goal);
  if (type.kind === "conditional")
    return chooseBranch(
      node,
      (branch) => void solve(read(branchNode(node, branch)), node, goal),
    );
  const view = viewAt(node);
  if (view) return steerView(node, view, goal);
  const inner = innerOf(node);
  if (inner) return steerNode(inner, goal);
  const isScalar = isCell(node) || isBytes(node);
  if (isScalar && goal.is !== "present" && goal.is !== "absent")
    decide(node, goal);
}

/** Steers inside a record, a list or a union, or else makes that absent. */
export function steerInto(
  object: Expr,
  at: Node,
  goal: Goal,
  inside: (node: Node) => void,
): void {
  const enter = (): void => inside(solve(object, at, PRESENT) as Node);
  if (!model.mayBeAbsent(object.shape) || !meets(undefined, goal))
    return enter();
  either(at, enter, () => solve(object, at, ABSENT));
}

/** May leave choices open, or miss the goal: `solve` finishes and checks. */
function steer(expr: Expr, at: Node, goal: Goal): void {
  switch (expr.kind) {
    case "variable":
      return steerNode(lookUp(expr.variable, at), goal);
    case "member":
      return steerInto(expr.object, at, goal, (record) => {
        const member = memberOf(record, expr.name);
        if (member) solve(read(member), at, goal);
      });
    case "operation":
      return steerOperation(expr, at, goal);
    case "here":
    case "measure":
      return solveTerm(at, () => measureTerm(expr, at), goal);
    case "constant":
    case "stored":
    case "plain":
    case "extern":
      return;
    default:
      return expr satisfies never;
  }
}
