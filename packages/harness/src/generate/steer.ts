/** Works back from the goal of an operation to goals for its arguments. */
import { model, type Expr, type Operation } from "../model.ts";
import {
  isComparison,
  steerArithmetic,
  steerComparison,
} from "./arithmetic.ts";
import { chooseBranch } from "./branches.ts";
import {
  ABSENT,
  between,
  exactly,
  FALSE,
  meets,
  overlap,
  PRESENT,
  TRUE,
  type Goal,
  type Range,
} from "./demands.ts";
import { countOf, itemAt } from "./evaluate.ts";
import { countedBytes } from "./measure.ts";
import { isBytes, Node, OPEN, scope, type Known } from "./node.ts";
import { pickInteger } from "./numbers.ts";
import { either, force, glance, solve, steerInto } from "./solve.ts";
import { branchesOf, read } from "./terms.ts";
import { branchNode, headerOf } from "./tree.ts";

function steerArm(
  union: Node,
  label: string,
  wanted: boolean,
  then?: (arm: Node) => void,
): void {
  const branches = branchesOf(union.type);
  chooseBranch(
    union,
    (branch) => then?.(branchNode(union, branch)),
    (branch) => (branches[branch]?.label === label) === wanted,
  );
}

const MOST_ITEMS = 1n << 12n;

function solveCount(
  list: Known,
  at: Node,
  min: bigint,
  max = MOST_ITEMS,
): bigint {
  if (list instanceof Node && list.pick === undefined) {
    const goal = between(min, max, true);
    solve(read(headerOf(list)), list, goal);
  }
  return force(at, () => countOf(list));
}

function steerItem(
  { name, args }: Operation,
  list: Node,
  at: Node,
  goal: Goal,
): void {
  const place = args[1] as Expr;
  const known = glance(place, at);
  const inside = (): void => {
    const count = solveCount(
      list,
      at,
      known === OPEN ? 1n : (known as bigint) + 1n,
    );
    at.world.choseItem ||= known === OPEN;
    at.world.retry(known === OPEN ? 8 : 1, (round) => {
      // The index's own wish or witness comes first, then any item alike.
      const wanted =
        round === 0 || known !== OPEN || count === 0n
          ? between(0n, count - 1n)
          : exactly(at.world.random.between(0n, count - 1n));
      const index = solve(place, at, wanted);
      solve(read(itemAt(list, Number(index), at)), at, goal);
    });
  };
  if (name === "item" || !meets(undefined, goal)) return inside();
  either(at, inside, () =>
    solve(place, at, between(solveCount(list, at, 0n), model.SAFE, true)),
  );
}

function steerFind(
  { args, it }: Operation,
  list: Node,
  at: Node,
  goal: Goal,
): void {
  const canMiss = meets(undefined, goal);
  const count = Number(solveCount(list, at, canMiss ? 0n : 1n));
  const test = (index: number, wanted: Goal): Node => {
    const item = itemAt(list, index, at);
    solve(args[1] as Expr, scope(at, it as model.Local, item), wanted);
    return item;
  };
  at.world.choseItem = true;
  const places = Array.from(
    { length: count + (canMiss ? 1 : 0) },
    (_, index) => index,
  );
  at.world.first(at, at.world.random.shuffled(places), (found) => {
    const item = found < count && test(found, TRUE);
    for (let index = 0; index < found; index++) test(index, FALSE);
    if (item) solve(read(item), at, goal);
  });
}

/** Lets each item take a part of what is left of the goal, and the last one the rest. */
function steerTotal(
  { args, it }: Operation,
  list: Node,
  at: Node,
  goal: Range,
): void {
  const count = Number(solveCount(list, at, goal.min > 0n ? 1n : 0n));
  let sum = 0n;
  at.world.choseItem = true;
  for (let index = 0; index < count; index++) {
    const item = scope(at, it as model.Local, itemAt(list, index, at));
    const least = index === count - 1 ? goal.min - sum : -model.SAFE;
    sum += solve(
      args[1] as Expr,
      item,
      between(least, goal.max - sum, true),
    ) as bigint;
  }
}

function steerDigits(text: Expr, radix: number, at: Node, goal: Goal): void {
  const node = solve(text, at, PRESENT);
  const size =
    node instanceof Node && isBytes(node)
      ? glance(read(headerOf(node)), node)
      : OPEN;
  const width = size === OPEN ? 0 : Number(size);
  const range = goal.is === "range" ? goal : between(0n, 1000n, true);
  at.world.retry(6, (round) => {
    const number = pickInteger(at.world.random, {
      ...range,
      small: range.small || round > 1,
    });
    const value = number.toString(radix).padStart(number < 0n ? 0 : width, "0");
    solve(text, at, { is: "equal", value });
  });
}

/** For `&&`, `||` and comparisons. */
function steerTest(expr: Operation, at: Node, goal: Goal): void {
  const operator = expr.name;
  const [left, right] = expr.args as [Expr, Expr];
  if (goal.is !== "range" || goal.min < goal.max)
    return either(
      at,
      () => solve(expr, at, TRUE),
      () => solve(expr, at, FALSE),
    );
  const wanted = goal.min === 1n;
  if (isComparison(operator)) return steerComparison(expr, at, wanted);
  if (wanted === (operator === "&&")) {
    solve(left, at, goal);
    solve(right, at, goal);
  } else if (glance(left, at) !== OPEN) solve(right, at, goal);
  else
    either(
      at,
      () => solve(left, at, goal),
      () => solve(right, at, goal),
    );
}

/** An operation that is not named here has its arguments chosen freely, and is then checked. */
export function steerOperation(expr: Operation, at: Node, goal: Goal): void {
  const { name, args, shape } = expr;
  const [x, y, z] = args as [Expr, Expr, Expr];
  const both = (a: Expr, first: Goal, b: Expr, second: Goal) => (): void => {
    solve(a, at, first);
    solve(b, at, second);
  };
  const into = (inside: (node: Node) => void): void =>
    steerInto(x, at, goal, inside);
  if (isComparison(name) || name === "&&" || name === "||")
    return steerTest(expr, at, goal);
  if (name in model.PRECEDENCE && name !== "??" && shape.kind === "int")
    return steerArithmetic(expr, at, goal);
  switch (name) {
    case "!":
      if (goal.is === "range" && goal.min === goal.max)
        solve(x, at, goal.min ? FALSE : TRUE);
      return;
    case "exact":
    case "enumOfInt":
    case "intOfEnum":
      return void solve(x, at, goal);
    case "intOfBool":
      if (goal.is === "range") solve(x, at, overlap(goal, between(0n, 1n)));
      return;
    case "present":
      return both(x, PRESENT, x, goal)();
    case "??":
      return either(at, both(x, PRESENT, x, goal), both(x, ABSENT, y, goal));
    case "?:": {
      const known = glance(x, at);
      if (known !== OPEN) return void solve(known ? y : z, at, goal);
      return either(at, both(x, TRUE, y, goal), both(x, FALSE, z, goal));
    }
    case "item":
    case "itemOr":
      return into((list) => steerItem(expr, list, at, goal));
    case "find":
      return into((list) => steerFind(expr, list, at, goal));
    case "total":
      if (goal.is === "range") into((list) => steerTotal(expr, list, at, goal));
      return;
    case "count":
      if (countedBytes(expr)) return;
      return into((list) => {
        if (goal.is !== "range") solveCount(list, at, 0n);
        else solveCount(list, at, goal.min, goal.max);
      });
    case "kind":
      return into((union) => {
        if (goal.is === "equal") steerArm(union, goal.value as string, true);
      });
    case "arm":
      return into((union) => {
        const label = glance(y, at) as string;
        const take = (): void =>
          steerArm(
            union,
            label,
            true,
            (arm) => void solve(read(arm), at, goal),
          );
        if (meets(undefined, goal))
          either(at, take, () => steerArm(union, label, false));
        else take();
      });
    case "min":
    case "max": {
      if (goal.is !== "range") return;
      const beyond =
        name === "min"
          ? between(goal.min, model.UNBOUNDED, goal.small)
          : between(-model.UNBOUNDED, goal.max, goal.small);
      return either(at, both(x, goal, y, beyond), both(y, goal, x, beyond));
    }
    case "intOfText":
      return steerDigits(x, Number(solve(y, at, between(2n, 36n))), at, goal);
    case "bytesOfText":
      if (goal.is === "equal" && goal.value instanceof Uint8Array)
        solve(x, at, {
          is: "equal",
          value: new TextDecoder().decode(goal.value),
        });
  }
}
