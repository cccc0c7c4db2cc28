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
import { constantNumber, variableOf } from "../model/expressions.ts";
import type { Linear } from "../operations/operation.ts";
import { OPERATIONS } from "../operations/table.ts";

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
