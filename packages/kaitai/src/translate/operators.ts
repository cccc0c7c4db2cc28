/** Both languages compute exactly, round `/` and `%` down, and give these operators the same order. */
import { internal } from "@baikal/compiler";
import {
  conjuncts,
  dotted,
  type Binary,
  type Expr,
  type Ternary,
} from "../expression/tree.ts";
import { integer, operand, valueOf } from "./expressions.ts";
import { method } from "./methods.ts";
import { either, rangeOf, SIZE, spanning } from "./ranges.ts";
import { unguarded, type Scope } from "./scope.ts";
import { remainingIn } from "./streams.ts";
import {
  at,
  ATOM,
  BOOL,
  infix,
  levelOf,
  PREFIX,
  value,
  type Value,
} from "./values.ts";

const { WIDEST_SHIFT } = internal;

export function unary(scope: Scope, operator: string, tree: Expr): Value {
  if (operator === "not" && dotted(tree) === "_io.eof")
    return infix(remainingIn(scope), ">", integer(0));
  const it = operand(scope, tree);
  if (operator === "not") return value(`!${at(it, PREFIX)}`, BOOL, PREFIX);
  const from = spanning(operator === "-" ? 0n : -1n);
  const type = it.type.kind === "int" ? rangeOf("-", from, it.type) : it.type;
  return value(operator + at(it, ATOM), type, PREFIX);
}

/** Keeps the author's parentheses, which are there for the reader. */
function grouped(tree: Expr, it: Value): Value {
  return tree.kind === "binary" && tree.grouped
    ? { ...it, code: at(it, ATOM), level: ATOM }
    : it;
}

const given = (scope: Scope, condition: Expr): Scope => ({
  ...unguarded(scope),
  known: [...scope.known, ...conjuncts(condition)],
});

const negated = (operand: Expr): Expr => ({
  kind: "unary",
  operator: "not",
  operand,
});

/** `valid` may give an enum a `min` and a `max`. */
const ordered = (scope: Scope, it: Value): Value =>
  it.type.kind === "enum" ? method(scope, it, "to_i", []) : it;

export function binary(scope: Scope, { operator, left, right }: Binary): Value {
  const side = (where: Scope, tree: Expr): Value =>
    grouped(tree, operand(where, tree));
  if (operator === "and")
    return infix(side(scope, left), "&&", side(given(scope, left), right));
  if (operator === "or")
    return infix(
      side(scope, left),
      "||",
      side(given(scope, negated(left)), right),
    );
  if (operator === "==" || operator === "!=")
    return infix(
      grouped(left, valueOf(scope, left)),
      operator,
      grouped(right, valueOf(scope, right)),
    );
  if (
    operator === "-" &&
    dotted(left) === "_io.size" &&
    dotted(right) === "_io.pos"
  )
    return { ...remainingIn(scope, true), type: SIZE };
  const [a, b] = [side(scope, left), side(scope, right)];
  if (levelOf(operator) === levelOf("<"))
    return infix(ordered(scope, a), operator, ordered(scope, b));
  if (a.type.kind !== "int" || b.type.kind !== "int")
    return infix(a, operator, b, either(a.type, b.type));
  const { min, max } = b.type;
  if ((operator === "/" || operator === "%") && min <= 0n && max >= 0n)
    scope.guards?.push(infix(b, "!=", integer(0)));
  if ((operator === "<<" || operator === ">>") && min < 0n)
    scope.guards?.push(infix(b, ">=", integer(0)));
  if ((operator === "<<" || operator === ">>") && max > WIDEST_SHIFT)
    scope.guards?.push(infix(b, "<=", integer(WIDEST_SHIFT)));
  return infix(a, operator, b, rangeOf(operator, a.type, b.type));
}

export function ternary(scope: Scope, tree: Ternary): Value {
  const condition = operand(scope, tree.condition);
  const a = valueOf(given(scope, tree.condition), tree.whenTrue);
  const b = valueOf(given(scope, negated(tree.condition)), tree.whenFalse);
  const code = `${at(condition, 1)} ? ${at(a, 1)} : ${b.code}`;
  return {
    ...value(code, either(a.type, b.type), 0),
    optional: a.optional || b.optional,
  };
}
