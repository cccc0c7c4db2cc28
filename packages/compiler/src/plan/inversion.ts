/**
 * Inverts the expression of a length. For `blob[2 * n + 4]` the length is `n * 2 + 4`, so an
 * encoder that is given 10 bytes writes `n = (10 - 4) / 2`.
 *
 *     n             scale 1, bias 0
 *     8 - n         scale -1, bias 8
 *     (n + 1) * 4   scale 4, bias 4
 *     n * m, n / 2  not linear in one field, so the input must give them
 */
import type { Expr, Variable } from "../core/nodes.ts";
import {
  argumentsOf,
  constantNumber,
  unwrapped,
  variableOf,
} from "../model/expressions.ts";
import type { Linear } from "../operations/operation.ts";
import { OPERATIONS } from "../operations/table.ts";
import type { Term } from "./plan.ts";

export interface LinearForm extends Linear {
  readonly variable: Variable;
}

/** The expression as one variable times a constant, plus a constant, if it is that. */
export function linearFormOf(expr: Expr): LinearForm | undefined {
  const variable = variableOf(expr);
  if (variable) return { variable, scale: 1, bias: 0 };
  if (expr.kind !== "operation") return undefined;
  const { linear } = OPERATIONS[expr.name];
  const [left, right] = expr.args;
  if (!linear || !left || !right) return undefined;
  const isLeft = constantNumber(left) === undefined;
  const constant = constantNumber(isLeft ? right : left);
  const inner =
    constant === undefined ? undefined : linearFormOf(isLeft ? left : right);
  if (!inner || constant === undefined) return undefined;
  const { scale, bias } = linear(inner, constant, isLeft);
  const usable =
    scale !== 0 && Number.isSafeInteger(scale) && Number.isSafeInteger(bias);
  return usable ? { ...inner, scale, bias } : undefined;
}

/** A sum of expressions, each times a constant, plus a constant. */
interface Sum {
  readonly terms: readonly Term[];
  readonly bias: number;
}

const scaled = ({ terms, bias }: Sum, by: number): Sum => ({
  terms: terms.map(({ expr, factor }) => ({ expr, factor: factor * by })),
  bias: bias * by,
});

/** It looks through a `let` that has no default. What it cannot take apart is one term. */
function sumOf(given: Expr): Sum {
  const [expr, variable] = [unwrapped(given), variableOf(given)];
  const bias = constantNumber(expr);
  if (bias !== undefined) return { terms: [], bias };
  if (variable?.kind === "let" && !variable.default)
    return sumOf(variable.value);
  const whole = { terms: [{ expr, factor: 1 }], bias: 0 };
  if (expr.kind !== "operation") return whole;
  const { linear } = OPERATIONS[expr.name];
  if (!linear || expr.args.length !== 2) return whole;
  const [left, right] = expr.args.map(sumOf) as [Sum, Sum];
  if (expr.name === "+" || expr.name === "-") {
    const added = scaled(right, expr.name === "+" ? 1 : -1);
    return {
      terms: [...left.terms, ...added.terms],
      bias: left.bias + added.bias,
    };
  }
  const isLeft = right.terms.length === 0;
  const [inner, constant] = isLeft ? [left, right] : [right, left];
  if (constant.terms.length > 0) return whole;
  const form = linear({ scale: 1, bias: inner.bias }, constant.bias, isLeft);
  return { terms: scaled(inner, form.scale).terms, bias: form.bias };
}

export interface Solvable extends Linear {
  readonly unknown: Expr;
  readonly sizes: readonly Term[];
}

/** A length as one unknown times a constant, plus a constant and the sizes of other fields. */
export function solvableFormOf(length: Expr): Solvable | undefined {
  const { terms, bias } = sumOf(length);
  const isSize = ({ expr }: Term): boolean =>
    expr.kind === "measure"
      ? expr.what === "size"
      : argumentsOf(expr, "count")[0]?.kind === "stored";
  const [term, another] = terms.filter((it) => !isSize(it));
  const numbers = [bias, ...terms.map(({ factor }) => factor)];
  if (!term?.factor || another || !numbers.every(Number.isSafeInteger))
    return undefined;
  const sizes = terms.filter(isSize);
  return { unknown: term.expr, scale: term.factor, bias, sizes };
}
