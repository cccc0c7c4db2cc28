/** List literals. */
import { operation, type Expr } from "../model/expressions.ts";
import {
  describe,
  isSimple,
  merge,
  UNKNOWN,
  type Shape,
} from "../model/shapes.ts";
import type * as Syntax from "../syntax/tree.ts";
import { checkPresent } from "./calls.ts";
import { converted, isBroken } from "./coerce.ts";
import { BROKEN_EXPR, faultyExpr, type Scope } from "./scope.ts";

export function checkList(scope: Scope, node: Syntax.ListNode): Expr {
  if (node.items.length === 0)
    return faultyExpr(scope, node, "empty", "a list", "item");
  const given = node.items.map((item) => checkPresent(scope, item));
  if (given.some(isBroken)) return BROKEN_EXPR;
  const widest = given.find(
    ({ shape }) => shape.kind === "float" || shape.kind === "blob",
  );
  const items = given.map((item) => converted(item, widest?.shape ?? UNKNOWN));
  let item = UNKNOWN;
  for (const [at, { shape }] of items.entries()) {
    const merged = shape.kind === "absent" ? undefined : merge(item, shape);
    if (!merged)
      return faultyExpr(
        scope,
        node.items[at] as Syntax.ExprNode,
        "wrong-type",
        at > 0 ? describe(item) : "a value",
        describe(shape),
      );
    item = merged;
  }
  const shape: Shape = { kind: "array", item: () => item };
  const constants = items.filter((it) => it.kind === "constant");
  // Lists of lists stay as they are written: constants could double in size with each declaration.
  if (constants.length < items.length || !isSimple(item))
    return operation("list", shape, ...items);
  return {
    kind: "constant",
    shape,
    value: constants.map(({ value }) => value),
  };
}
