/** Inverts comparisons and integer operators. */
import { model, type Expr, type Operation } from "../model.ts";
import {
  ABSENT,
  ANY,
  between,
  exactly,
  overlap,
  PRESENT,
  SMALL,
  type Goal,
  type Range,
} from "./demands.ts";
import { isNothing, observe, refer } from "./evaluate.ts";
import { Node } from "./node.ts";
import { pickInteger } from "./numbers.ts";
import { calculate, divides, shifts } from "./operators.ts";
import { either, isOpen, solve } from "./solve.ts";
import { DeadEnd } from "./world.ts";

const { UNBOUNDED } = model;
const floor = (a: bigint, b: bigint): bigint => calculate("/", a, b);
const ceiling = (a: bigint, b: bigint): bigint => -floor(-a, b);

function boundsOf({ shape }: Expr, small = false): Range {
  const inner = model.required(shape);
  if (inner.kind === "bool") return between(0n, 1n);
  const known =
    inner.kind === "enum" ? inner.of.base : inner.kind === "int" && inner;
  return known
    ? between(known.min, known.max, small)
    : between(-UNBOUNDED, UNBOUNDED, small);
}

const isMeasured = (expr: Expr): boolean =>
  model.someExpr(expr, (part) =>
    part.kind === "here" || part.kind === "measure"
      ? !part.what.startsWith("remaining")
      : part.kind === "stored",
  );

/** What each comparison becomes when its sides swap, and when it is negated. */
const MIRRORED = {
  "==": "==",
  "!=": "!=",
  "<": ">",
  "<=": ">=",
  ">": "<",
  ">=": "<=",
} as const;
const NEGATED = {
  "==": "!=",
  "!=": "==",
  "<": ">=",
  "<=": ">",
  ">": "<=",
  ">=": "<",
} as const;
type Comparison = keyof typeof MIRRORED;

export const isComparison = (name: string): boolean => name in MIRRORED;

export function steerComparison(
  expr: Operation,
  at: Node,
  wanted: boolean,
): void {
  const { random } = at.world;
  let [left, right] = expr.args as [Expr, Expr];
  let operator = expr.name as Comparison;
  if (!wanted) operator = NEGATED[operator];
  if (isNothing(left) || isNothing(right))
    return void solve(
      isNothing(left) ? right : left,
      at,
      operator === "==" ? ABSENT : PRESENT,
    );

  const swaps =
    !isOpen(left, at) ||
    (isOpen(right, at) &&
      !at.formula &&
      !isMeasured(right) &&
      (isMeasured(left) || random.chance(0.25)));
  if (swaps) [left, right, operator] = [right, left, MIRRORED[operator]];
  const other = solve(
    right,
    at,
    isOpen(right, at) && random.chance(0.6) ? SMALL : ANY,
  );
  if (other === undefined)
    return void solve(left, at, operator === "==" ? ABSENT : PRESENT);
  if (other instanceof Node) return;
  if (typeof other !== "bigint") {
    if (operator === "==") solve(left, at, { is: "equal", value: other });
    return;
  }
  const { min, max } = boundsOf(left);
  const below = between(min, operator === "<=" ? other : other - 1n);
  const above = between(operator === ">=" ? other : other + 1n, max);
  if (operator === "==") return void solve(left, at, exactly(other));
  if (operator !== "!=")
    return void solve(left, at, operator.startsWith("<") ? below : above);
  const goals: Goal[] = [below, above].filter((it) => it.min <= it.max);
  if (model.mayBeAbsent(left.shape)) goals.push(ABSENT);
  either(at, ...goals.map((goal) => () => solve(left, at, goal)));
}

function divided({ min, max, small }: Range, by: bigint): Range {
  return by > 0n
    ? between(ceiling(min, by), floor(max, by), small)
    : between(ceiling(max, by), floor(min, by), small);
}

/** What a divisor, or the count of a shift, should be. */
function rightOperand(operator: model.OperationName): Range | undefined {
  if (shifts(operator)) return between(0n, 64n, true);
  return divides(operator) ? between(1n, UNBOUNDED, true) : undefined;
}

/** For the operators that take a range to a range. `x` is open, and `c` is the other operand. */
function invert(
  operator: model.OperationName,
  goal: Range,
  c: bigint,
  xIsLeft: boolean,
): Goal | undefined {
  const { min, max, small } = goal;
  if (model.OPERATIONS[operator].linear) {
    // The table's own scale and bias are `number`s, too narrow for 64 bits. Two values give them exactly.
    const valueAt = (x: bigint): bigint =>
      xIsLeft ? calculate(operator, x, c) : calculate(operator, c, x);
    const [bias, scale] = [valueAt(0n), valueAt(1n) - valueAt(0n)];
    return scale === 0n
      ? SMALL
      : divided(between(min - bias, max - bias, small), scale);
  }
  if (!xIsLeft) return rightOperand(operator);
  if (shifts(operator) && (c < 0n || c > model.WIDEST_SHIFT)) return SMALL;
  if (operator === "<<") return divided(goal, 1n << c);
  if (operator !== "/" && operator !== ">>") return undefined;
  const by = operator === ">>" ? 1n << c : c;
  return by > 0n ? between(min * by, max * by + by - 1n, small) : SMALL;
}

/** For masks and remainders: changes as little as it can of a number that met the other demands. */
function steerBits(
  operator: model.OperationName,
  x: Expr,
  c: bigint,
  at: Node,
  goal: Range,
): void {
  const { random } = at.world;
  const cell = observe(at, () => refer(x, at)).value;
  const known = cell instanceof Node ? [cell.wish?.pick, cell.witness] : [];
  const bases = known.filter((it) => typeof it === "bigint");
  const bounds = boundsOf(x);
  at.world.retry(12, (round) => {
    const small = goal.small || round % 3 === 2;
    const wide = small || bounds.max > 1n << 64n || random.chance(0.3);
    const fresh = wide
      ? pickInteger(random, { ...bounds, small })
      : random.between(bounds.min, bounds.max);
    const base = bases[round] ?? fresh;
    let result = pickInteger(random, goal);
    let value = result ^ c;
    if (operator === "&") {
      if ((result & c) !== result)
        result =
          (random.chance(0.5) ? fresh & c : 0n) ||
          (random.chance(0.5) ? c : c & -c);
      value = (base & ~c) | result;
    } else if (operator === "|") value = (result & ~c) | (base & c);
    else if (operator === "%" && c > 0n) value = floor(base, c) * c + result;
    solve(x, at, exactly(value));
    const got = calculate(operator, value, c || (operator === "%" ? 1n : 0n));
    solve(model.integer(got), at, goal);
  });
}

/** With both operands open: decides one, leaving the other room to reach the goal. */
function decideOperand(
  { name: operator, args }: Operation,
  at: Node,
  goal: Range,
): void {
  const [left, right] = args as [Expr, Expr];
  const { min, max, small } = goal;
  const measured = args.find(isMeasured);
  if (measured) return void solve(measured, at, SMALL);
  if (operator === "+" || operator === "|") {
    const other = boundsOf(right);
    solve(left, at, between(min - other.max, max - other.min, small));
  } else if (operator === "-") {
    const other = boundsOf(left);
    solve(right, at, between(other.min - max, other.max - min, true));
  } else if (operator === "*") {
    const factor = at.world.random.chance(0.5) ? left : right;
    solve(
      factor,
      at,
      max > 0n ? between(min > 0n ? 1n : 0n, max, true) : SMALL,
    );
  } else solve(right, at, rightOperand(operator) ?? SMALL);
}

export function steerArithmetic(expr: Operation, at: Node, wanted: Goal): void {
  const operator = expr.name;
  const [left, right] = expr.args as [Expr, Expr];

  if (wanted.is !== "range") {
    const free = wanted.is === "any" ? wanted : ANY;
    solve(right, at, (isOpen(right, at) && rightOperand(operator)) || free);
    return void solve(left, at, free);
  }
  // A made-up `remaining - n` may be negative, whatever its shape says.
  const bounds = operator === "-" ? wanted : boundsOf(expr);
  const goal = overlap(wanted, bounds);
  if (goal.min > goal.max) throw new DeadEnd(at, "no number fits");
  const bothOpen = isOpen(left, at) && isOpen(right, at);
  at.world.retry(bothOpen ? 4 : 1, () => {
    if (bothOpen) decideOperand(expr, at, goal);
    const xIsLeft = isOpen(left, at);
    const [x, other] = xIsLeft ? [left, right] : [right, left];
    if (isOpen(x, at)) {
      const c = solve(other, at, SMALL) as bigint;
      const inverse = invert(operator, goal, c, xIsLeft);
      if (inverse) solve(x, at, inverse);
      else steerBits(operator, x, c, at, goal);
    }
    if (!isOpen(expr, at)) solve(expr, at, goal);
  });
}
