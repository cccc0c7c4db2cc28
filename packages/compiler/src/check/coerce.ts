/** Fits an expression to the shape that its place needs. */
import {
  integer,
  operation,
  text,
  type Expr,
  type Value,
} from "../model/expressions.ts";
import {
  BLOB,
  describe,
  FLOAT,
  intShape,
  mayBeAbsent,
  optional,
  required,
  UNKNOWN,
  type Shape,
} from "../model/shapes.ts";
import { OPERATIONS, type OperationName } from "../operations/table.ts";
import { show } from "../syntax/show.ts";
import type { ExprNode } from "../syntax/tree.ts";
import { faultyExpr, type Scope } from "./scope.ts";

export const isBroken = ({ shape }: Expr): boolean => shape.kind === "unknown";

/** An operation with the shape that the table gives it, or its value if it folds. */
export function apply(
  name: OperationName,
  args: Expr[],
  shape = OPERATIONS[name].gives?.(args) ?? UNKNOWN,
): Expr {
  const { folds, value: compute } = OPERATIONS[name];
  const values = args.flatMap((it) =>
    it.kind === "constant" && !isBroken(it) ? [it.value] : [],
  );
  if (!folds || !compute || values.length < args.length)
    return operation(name, shape, ...args);
  let value: Value;
  try {
    value = compute(values, { shape, args });
  } catch (thrown) {
    if (thrown instanceof RangeError) throw thrown;
    // Such as `round(1e300)`, which is left for the generated code to refuse.
    return operation(name, shape, ...args);
  }
  return typeof value === "bigint"
    ? integer(value)
    : { kind: "constant", shape, value };
}

/** The shape, but optional if the other is. */
export function alike(shape: Shape, other: Shape): Shape {
  return mayBeAbsent(other) ? optional(shape) : shape;
}

/** A stored integer may be a small `bigint`; arithmetic and `===` need a `number` then. */
export function loaded(expr: Expr): Expr {
  const shape = required(expr.shape);
  if (shape.kind !== "int" || shape.form === "number" || shape.form === "exact")
    return expr;
  return operation(
    "exact",
    alike(intShape(shape.min, shape.max), expr.shape),
    expr,
  );
}

/** An optional value is taken to be there, and checked when it is used. */
export function present(expr: Expr, node: ExprNode): Expr {
  if (expr.shape.kind !== "optional") return expr;
  return operation("present", expr.shape.inner, expr, text(show(node)));
}

/** Makes an integer a float, or text bytes, if that is what `wanted` is. */
export function converted(expr: Expr, wanted: Shape): Expr {
  const [from, to] = [required(expr.shape).kind, required(wanted).kind];
  if (from === "int" && to === "float")
    return apply("floatOfInt", [expr], alike(FLOAT, expr.shape));
  if (from === "text" && to === "blob")
    return apply("bytesOfText", [expr], alike(BLOB, expr.shape));
  return expr;
}

function accepts(wanted: Shape, actual: Shape): boolean {
  if (wanted.kind === "unknown" || actual.kind === "unknown") return true;
  if (wanted.kind === "array") {
    if (actual.kind === "blob") return wanted.item().kind === "int";
    return actual.kind === "array" && accepts(wanted.item(), actual.item());
  }
  if (wanted.kind === "record" && actual.kind === "record") {
    return actual.of.every((of) => wanted.of.includes(of));
  }
  if ("of" in wanted && "of" in actual) return wanted.of === actual.of;
  if (wanted.kind === "optional")
    return actual.kind === "absent" || accepts(wanted.inner, required(actual));
  return wanted.kind === actual.kind;
}

function adviceFor(wanted: Shape, actual: Shape): string | undefined {
  if (wanted.kind === "bool" && actual.kind === "int")
    return "compare it: `… != 0`";
  if (wanted.kind !== "int") return undefined;
  if (actual.kind === "text")
    return "`int(text, 10)` reads a number, and `count(text)` measures";
  return ["enum", "bool", "float"].includes(actual.kind)
    ? "`int(…)` gives its number"
    : undefined;
}

export function coerce(
  scope: Scope,
  expr: Expr,
  node: ExprNode,
  wanted: Shape,
): Expr {
  const fitted = converted(
    mayBeAbsent(wanted) ? expr : present(expr, node),
    wanted,
  );
  if (accepts(wanted, fitted.shape)) return fitted;
  const advice = adviceFor(wanted, fitted.shape);
  return faultyExpr(
    scope,
    node,
    "wrong-type",
    describe(wanted),
    describe(fitted.shape),
    advice,
  );
}
