/**
 * `fn name(…) = expr`. The body is checked once by itself, and again at each call with the arguments
 * in place of the parameters. So `pad4(5)` is a constant, and `twice(n)` is as linear as `n * 2`.
 */
import type { NamedFunction } from "../model/declarations.ts";
import { operandsOf, someExpr, type Expr } from "../model/expressions.ts";
import { describe, UNKNOWN, type Shape } from "../model/shapes.ts";
import type * as Syntax from "../syntax/tree.ts";
import { checkArguments } from "./calls.ts";
import { converted, isBroken } from "./coerce.ts";
import { moduleScope } from "./declarations.ts";
import { checkExpr } from "./expressions.ts";
import {
  BROKEN_EXPR,
  faultyExpr,
  link,
  type ModuleDraft,
  type Scope,
} from "./scope.ts";

/** A function that uses its argument or another function twice can double in size with each call. */
const MOST_CALLS = 1000;
const MOST_PARTS = 5000;

export function isTooLarge(expr: Expr): boolean {
  const parts = [expr];
  for (const part of parts)
    if (parts.push(...operandsOf(part)) > MOST_PARTS) return true;
  return false;
}

function bodyScope({ module, parameters }: NamedFunction): Scope {
  return {
    ...moduleScope(module as ModuleDraft),
    frame: {
      variables: new Map(parameters.map((it) => [it.name, it])),
      members: [],
      declared: new Set(),
      outer: undefined,
    },
    placeless: "a function has no place of its own; pass it as an argument",
  };
}

/** Reports the faults that a function has whatever its arguments are, and gives its result. */
export function checkFunction(declared: NamedFunction): Shape {
  const scope = bodyScope(declared);
  const { value: node } = declared.node;
  const value = checkExpr(scope, node);
  if (value.shape.kind !== "absent")
    return someExpr(value, isBroken) ? UNKNOWN : value.shape;
  scope.report(node, "wrong-type", "a value", describe(value.shape));
  return UNKNOWN;
}

export function expandCall(
  scope: Scope,
  node: Syntax.CallNode,
  declared: NamedFunction,
): Expr {
  const { parameters, result, name } = declared;
  link(scope, node.callee, declared);
  const args = checkArguments(scope, node.callee, parameters, node.args);
  if (
    result.kind === "unknown" ||
    args.length !== parameters.length ||
    args.some(isBroken)
  )
    return BROKEN_EXPR;
  const budget = scope.expansion?.budget ?? { calls: MOST_CALLS };
  if (budget.calls-- <= 0) return faultyExpr(scope, node, "too-large", name);
  const faults: (() => void)[] = [];
  const value = checkExpr(
    {
      ...bodyScope(declared),
      outline: true,
      report: (_, code, ...facts) =>
        void faults.push(() => scope.report(node, code, ...facts)),
      expansion: {
        args: new Map(parameters.map((it, at) => [it, args[at] as Expr])),
        budget,
      },
    },
    declared.node.value,
  );
  if (isTooLarge(value)) return faultyExpr(scope, node, "too-large", name);
  // A fault does not count in a branch that constant arguments rule out, as in `b == 0 ? 0 : a / b`.
  if (!someExpr(value, isBroken)) return converted(value, result);
  faults[0]?.();
  return BROKEN_EXPR;
}
