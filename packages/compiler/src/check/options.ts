/** `T if prefix I` */
import { BOOL, describe, mayBeAbsent, shapeOf } from "../model/shapes.ts";
import { sizeOf } from "../model/size.ts";
import type { Type } from "../model/types.ts";
import { show } from "../syntax/show.ts";
import type * as Syntax from "../syntax/tree.ts";
import { read } from "./expressions.ts";
import { checkRead } from "./lengths.ts";
import { BROKEN_TYPE, faultyType, type Scope } from "./scope.ts";
import { checkType } from "./types.ts";

function checkFlag(scope: Scope, node: Syntax.TypeNode): Type {
  const given = checkRead(scope, node, false);
  const isBool = given.kind === "cast" && given.view === "bool";
  if (given.kind === "broken" || (isBool && sizeOf(given).least === 1))
    return given;
  const inner = isBool ? given.inner : given;
  const shape = shapeOf(inner);
  if (shape.kind !== "int")
    return faultyType(
      scope,
      node,
      "wrong-type",
      "an integer type or `bit`",
      describe(shape),
    );
  return shape.min <= 0n && shape.max >= 1n
    ? { kind: "cast", inner, view: "flag" }
    : faultyType(
        scope,
        node,
        "misplaced",
        "this type",
        "a flag must be able to hold 0 and 1",
      );
}

export function checkOption(
  scope: Scope,
  node: Syntax.ConditionalNode,
  prefix: Syntax.ReadNode,
): Type {
  const inner = checkType(scope, node.type);
  const flag = checkFlag(scope, prefix.type);
  if (node.otherwise)
    return faultyType(
      scope,
      node.otherwise,
      "misplaced",
      "`else`",
      "`if prefix` has one type; for two, use `match prefix`",
    );
  if (mayBeAbsent(shapeOf(inner)))
    return faultyType(
      scope,
      node.type,
      "misplaced",
      "a type that may be absent",
      "its flag could not be told from the value; put it in a record",
    );
  if (flag.kind === "broken") return BROKEN_TYPE;
  const value = read({ kind: "local", name: "flag", shape: BOOL });
  const condition = { value, text: show(prefix) };
  return { kind: "conditional", inner, condition, otherwise: undefined, flag };
}
