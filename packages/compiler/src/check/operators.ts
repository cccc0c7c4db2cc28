/** The rules of the unary, binary and conditional operators. Constants are folded here. */
import { integer, operation, type Expr } from "../model/expressions.ts";
import {
  ANY_INT,
  BOOL,
  describe,
  mayBeAbsent,
  merge,
  optional,
  required,
  UNKNOWN,
  type Shape,
} from "../model/shapes.ts";
import { WIDEST_SHIFT } from "../operations/ranges.ts";
import type * as Syntax from "../syntax/tree.ts";
import { apply, coerce, converted, isBroken, present } from "./coerce.ts";
import { BROKEN_EXPR, faultyExpr, type Scope } from "./scope.ts";

const LONGEST_TEXT = 1 << 20;

const FOR_FLOATS: readonly string[] = ["+", "-", "*", "/", "%"];

/** An expression of a known shape, with a fault inside. */
const vague = (shape: Shape): Expr => operation("exact", shape, BROKEN_EXPR);

export function checkUnary(
  scope: Scope,
  node: Syntax.UnaryNode,
  given: Expr,
): Expr {
  if (node.operator === "!")
    return apply("!", [coerce(scope, given, node.operand, BOOL)]);
  const operand = present(given, node.operand);
  if (node.operator === "-" && operand.shape.kind === "float")
    return apply("negate", [operand]);
  const from = integer(node.operator === "-" ? 0 : -1);
  return onIntegers(
    scope,
    node,
    "-",
    from,
    coerce(scope, operand, node.operand, ANY_INT),
  );
}

function onIntegers(
  scope: Scope,
  span: Syntax.Span,
  operator: Syntax.ArithmeticOperator,
  left: Expr,
  right: Expr,
): Expr {
  if (left.shape.kind !== "int" || right.shape.kind !== "int")
    return vague(ANY_INT);
  const b = right.kind === "constant" ? (right.value as bigint) : undefined;
  if (b === 0n && (operator === "/" || operator === "%")) {
    return faultyExpr(scope, span, "division-by-zero");
  }
  if (
    b !== undefined &&
    (operator === "<<" || operator === ">>") &&
    (b < 0n || b > WIDEST_SHIFT)
  ) {
    return faultyExpr(
      scope,
      span,
      "out-of-range",
      "a shift",
      `${b}`,
      `from 0 to ${WIDEST_SHIFT}`,
    );
  }
  const result = apply(operator, [left, right]);
  const value = result.kind === "constant" ? (result.value as bigint) : 0n;
  if (BigInt.asIntN(2 * Number(WIDEST_SHIFT), value) === value) return result;
  return faultyExpr(
    scope,
    span,
    "out-of-range",
    "a constant",
    "larger",
    `under 2^${2n * WIDEST_SHIFT}`,
  );
}

function unfit(
  scope: Scope,
  span: Syntax.Span,
  operator: string,
  left: Expr,
  right: Expr,
): Expr {
  const kinds = [left, right].map(({ shape }) => required(shape).kind);
  const advice =
    kinds.includes("enum") || (kinds.includes("bool") && kinds.includes("int"))
      ? "`int(…)` gives the number of a member or a boolean"
      : undefined;
  const [a, b] = [describe(left.shape), describe(right.shape)];
  return faultyExpr(scope, span, "wrong-operands", operator, a, b, advice);
}

function arithmetic(
  scope: Scope,
  node: Syntax.BinaryNode,
  left: Expr,
  right: Expr,
): Expr {
  const operator = node.operator as Syntax.ArithmeticOperator;
  const shape = merge(left.shape, right.shape);
  if (shape?.kind === "int" || shape?.kind === "unknown") {
    return onIntegers(scope, node, operator, left, right);
  }
  if (shape?.kind === "float" && FOR_FLOATS.includes(operator))
    return apply(operator, [left, right]);
  if (shape?.kind === "text" && operator === "+") {
    const joined = apply(operator, [left, right]);
    const isLong =
      joined.kind === "constant" &&
      (joined.value as string).length > LONGEST_TEXT;
    return isLong ? operation(operator, joined.shape, left, right) : joined;
  }
  return isBroken(left) || isBroken(right)
    ? BROKEN_EXPR
    : unfit(scope, node, operator, left, right);
}

/** `u.kind == "typo"` could never hold. */
function checkKind(
  scope: Scope,
  span: Syntax.Span,
  kind: Expr,
  other: Expr,
): void {
  const shape = required(kind.shape);
  if (shape.kind !== "text" || !shape.choices || other.kind !== "constant")
    return;
  if (typeof other.value !== "string" || shape.choices.includes(other.value))
    return;
  scope.report(
    span,
    "unknown-word",
    other.value,
    "a kind of this union",
    shape.choices,
  );
}

function comparison(
  scope: Scope,
  node: Syntax.BinaryNode,
  left: Expr,
  right: Expr,
): Expr {
  if (isBroken(left) || isBroken(right)) return vague(BOOL);
  const { operator } = node;
  const equality = operator === "==" || operator === "!=";
  const shape = merge(left.shape, right.shape);
  const kinds = [
    "int",
    "float",
    "text",
    "blob",
    ...(equality ? ["bool", "enum"] : []),
  ];
  const presence =
    equality && [left, right].some((it) => it.shape.kind === "absent");
  if (
    !shape ||
    !(presence || kinds.includes(required(shape).kind)) ||
    (!equality && mayBeAbsent(shape))
  ) {
    return unfit(scope, node, operator, left, right);
  }
  checkKind(scope, node.right, left, right);
  checkKind(scope, node.left, right, left);
  return apply(operator, [left, right]);
}

function logical(
  scope: Scope,
  node: Syntax.BinaryNode,
  a: Expr,
  b: Expr,
): Expr {
  const left = coerce(scope, a, node.left, BOOL);
  const right = coerce(scope, b, node.right, BOOL);
  if (left.kind !== "constant" || isBroken(left))
    return apply(node.operator, [left, right]);
  return left.value === (node.operator === "&&") ? right : left;
}

function fallback(
  scope: Scope,
  node: Syntax.BinaryNode,
  left: Expr,
  right: Expr,
): Expr {
  if (left.shape.kind === "absent") return right;
  const shape = merge(required(left.shape), right.shape);
  if (!shape) return unfit(scope, node, "??", left, right);
  return left.shape.kind === "optional" || isBroken(left)
    ? operation("??", shape, left, right)
    : left;
}

export function checkBinary(
  scope: Scope,
  node: Syntax.BinaryNode,
  a: Expr,
  b: Expr,
): Expr {
  const { operator } = node;
  if (operator === "&&" || operator === "||") return logical(scope, node, a, b);
  const [left, right] = [converted(a, b.shape), converted(b, a.shape)];
  if (operator === "??") return fallback(scope, node, left, right);
  if (operator === "==" || operator === "!=")
    return comparison(scope, node, left, right);
  const operands = [
    present(left, node.left),
    present(right, node.right),
  ] as const;
  return ["<", "<=", ">", ">="].includes(operator)
    ? comparison(scope, node, ...operands)
    : arithmetic(scope, node, ...operands);
}

export function choice(
  scope: Scope,
  span: Syntax.Span,
  condition: Expr,
  a: Expr,
  b: Expr,
): Expr {
  const [whenTrue, whenFalse] = [converted(a, b.shape), converted(b, a.shape)];
  const shape = merge(whenTrue.shape, whenFalse.shape);
  if (!shape) return unfit(scope, span, "?:", whenTrue, whenFalse);
  // Folding must not take away the type that only the other branch gives.
  const typed = [whenTrue, whenFalse].every((it) => it.shape.kind !== "absent");
  if (condition.kind === "constant" && !isBroken(condition) && typed)
    return condition.value ? whenTrue : whenFalse;
  const partly =
    [whenTrue, whenFalse].some(isBroken) && shape.kind === "absent";
  return operation(
    "?:",
    partly ? optional(UNKNOWN) : shape,
    condition,
    whenTrue,
    whenFalse,
  );
}
