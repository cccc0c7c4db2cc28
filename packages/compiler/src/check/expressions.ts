/** Resolves the names in an expression and gives every part its shape. */
import {
  boolean,
  integer,
  type Expr,
  type Variable,
} from "../model/expressions.ts";
import {
  ANY_INT,
  BLOB,
  BOOL,
  FLOAT,
  shapeOfVariable,
  SIZE,
  TEXT,
  type Shape,
} from "../model/shapes.ts";
import type { Condition } from "../model/types.ts";
import { show } from "../syntax/show.ts";
import type * as Syntax from "../syntax/tree.ts";
import { checkIndex, checkMember, checkSoftly } from "./access.ts";
import { checkCall } from "./calls.ts";
import { coerce, isBroken, loaded } from "./coerce.ts";
import { checkList } from "./lists.ts";
import { checkBinary, checkUnary, choice } from "./operators.ts";
import {
  BROKEN_EXPR,
  faultyExpr,
  frameWith,
  isDeclaredLater,
  link,
  visibleNames,
  type Scope,
} from "./scope.ts";

export function checkExpr(scope: Scope, node: Syntax.ExprNode): Expr {
  switch (node.kind) {
    case "integer":
      return integer(node.value);
    case "float":
      return { kind: "constant", shape: FLOAT, value: node.value };
    case "string":
      return { kind: "constant", shape: TEXT, value: node.value };
    case "bytes":
      return { kind: "constant", shape: BLOB, value: node.value };
    case "boolean":
      return boolean(node.value);
    case "name":
      return checkName(scope, node);
    case "list":
      return checkList(scope, node);
    case "emptyRecord":
      return faultyExpr(
        scope,
        node,
        "misplaced",
        "`{}`",
        "it is the default of a record",
      );
    case "paren":
      return checkExpr(scope, node.inner);
    case "unary":
      return checkUnary(scope, node, checkExpr(scope, node.operand));
    case "binary": {
      const left =
        node.operator === "??"
          ? checkSoftly(scope, node.left)
          : checkExpr(scope, node.left);
      return checkBinary(scope, node, left, checkExpr(scope, node.right));
    }
    case "ternary": {
      const condition = checkAs(scope, node.condition, BOOL);
      return choice(
        scope,
        node,
        condition,
        checkExpr(scope, node.whenTrue),
        checkExpr(scope, node.whenFalse),
      );
    }
    case "member":
      return checkMember(scope, node);
    case "index":
      return checkIndex(scope, node, false);
    case "call":
      return checkCall(scope, node);
    case "range":
      return faultyExpr(
        scope,
        node,
        "misplaced",
        "a range",
        "ranges are for checksums and patterns",
      );
  }
}

export function checkAs(
  scope: Scope,
  node: Syntax.ExprNode,
  wanted: Shape,
): Expr {
  return coerce(scope, checkExpr(scope, node), node, wanted);
}

export function checkCondition(scope: Scope, node: Syntax.ExprNode): Condition {
  return { value: checkAs(scope, node, BOOL), text: show(node) };
}

/** An integer that must lie in a range if it is a constant. */
export function checkAtLeast(
  scope: Scope,
  node: Syntax.ExprNode,
  what: string,
  min: bigint,
): Expr {
  const expr = checkAs(scope, node, ANY_INT);
  if (expr.kind !== "constant" || isBroken(expr)) return expr;
  const value = expr.value as bigint;
  if (value >= min && value <= Number.MAX_SAFE_INTEGER) return expr;
  const allowed = value < min ? `at least ${min}` : "under 2^53";
  return faultyExpr(scope, node, "out-of-range", what, `${value}`, allowed);
}

/** A constant's value, or `undefined` after a fault. */
export function checkConstant(
  scope: Scope,
  node: Syntax.ExprNode,
  what: string,
  wanted: Shape,
): unknown {
  const expr = checkAs(scope, node, wanted);
  if (expr.kind === "constant") return expr.value;
  scope.report(node, "not-constant", what);
  return undefined;
}

export function checkBounded(
  scope: Scope,
  node: Syntax.ExprNode,
  what: string,
  min: bigint,
  max: bigint,
): bigint | undefined {
  const value = checkConstant(scope, node, what, ANY_INT) as bigint | undefined;
  if (value === undefined || (value >= min && value <= max)) return value;
  scope.report(node, "out-of-range", what, `${value}`, `from ${min} to ${max}`);
  return undefined;
}

export function read(variable: Variable): Expr {
  return loaded({
    kind: "variable",
    variable,
    shape: shapeOfVariable(variable),
  });
}

function checkName(scope: Scope, node: Syntax.Name): Expr {
  const name = node.text;
  const frame = frameWith(scope, name);
  const variable = frame ? frame.variables.get(name) : scope.builtins.get(name);
  if (variable) {
    link(scope, node, variable);
    const value = scope.expansion?.args.get(variable) ?? read(variable);
    if (isBroken(value))
      scope.module.unclear.push(() => scope.report(node, "unclear-type", name));
    return value;
  }
  if (frame || scope.module.broken.has(name)) return BROKEN_EXPR;
  const declared = scope.module.names.get(name);
  if (declared?.kind === "const") {
    link(scope, node, declared);
    return declared.value;
  }
  if (isDeclaredLater(scope, name))
    return faultyExpr(scope, node, "read-later", name, scope.inClause);
  if (name === "undefined")
    return { kind: "constant", shape: { kind: "absent" }, value: undefined };
  if (name === "offset" || name === "remaining") {
    const { anchor, placeless } = scope;
    if (placeless)
      return faultyExpr(scope, node, "misplaced", `\`${name}\``, placeless);
    if (!anchor) return { kind: "here", what: name, shape: SIZE };
    return {
      kind: "measure",
      what: `${name}${anchor.side}`,
      member: anchor.member,
      shape: SIZE,
    };
  }
  if (declared)
    return faultyExpr(
      scope,
      node,
      "wrong-type",
      "a value",
      `the name of a ${declared.kind === "extern" || declared.kind === "function" ? "function or transform" : "type"}`,
    );
  return faultyExpr(scope, node, "unknown-name", name, visibleNames(scope));
}
