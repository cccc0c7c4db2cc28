/** `let name = …` */
import { operation, type Expr } from "../model/expressions.ts";
import {
  ANY_INT,
  BOOL,
  describe,
  intShape,
  isSimple,
  narrowed,
  optional,
  required,
  SAFE_INT,
  type Shape,
} from "../model/shapes.ts";
import { isHidden, type Let } from "../model/types.ts";
import { least, most } from "../operations/ranges.ts";
import type * as Syntax from "../syntax/tree.ts";
import { alike, coerce } from "./coerce.ts";
import { checkAs, checkExpr } from "./expressions.ts";
import {
  BROKEN_EXPR,
  faultyExpr,
  link,
  namesOf,
  type Draft,
  type Scope,
} from "./scope.ts";

const isBig = (node: Syntax.LetNode): boolean => node.as?.text === "bigint";

function checkValue(scope: Scope, node: Syntax.LetNode): Expr {
  const value = checkExpr(scope, node.value);
  if (!node.as) return value;
  const number = coerce(scope, value, node.value, alike(ANY_INT, value.shape));
  if (isBig(node)) return number;
  const of = scope.module.names.get(node.as.text);
  if (of?.kind !== "enum") {
    return faultyExpr(
      scope,
      node.as,
      "unknown-word",
      node.as.text,
      "something that a `let` can be made",
      ["bigint", ...namesOf(scope, "enum")],
    );
  }
  link(scope, node.as, of);
  return operation(
    "enumOfInt",
    alike({ kind: "enum", of }, value.shape),
    number,
  );
}

function shapeOfLet(scope: Scope, node: Syntax.LetNode, value: Expr): Shape {
  const shape = required(value.shape);
  if (shape.kind === "int") {
    // An outline saw only part of what the value is made from, and a default lets the input say.
    const any = isBig(node)
      ? scope.outline
        ? ANY_INT
        : intShape(least(shape.min, -(1n << 64n)), most(shape.max, 1n << 64n))
      : SAFE_INT;
    const range =
      scope.outline || node.default
        ? any
        : isBig(node)
          ? shape
          : narrowed(shape);
    return alike(
      { ...range, form: isBig(node) ? "bigint" : "number" },
      value.shape,
    );
  }
  if (shape.kind === "absent")
    scope.report(node.value, "wrong-type", "a value", describe(shape));
  return shape.kind === "text"
    ? alike({ kind: "text" }, value.shape)
    : value.shape;
}

export function checkLet(
  scope: Scope,
  node: Syntax.LetNode,
  common: Pick<Let, "node" | "name" | "phase" | "where">,
): Let {
  const draft: Draft<Let> = {
    ...common,
    kind: "let",
    value: BROKEN_EXPR,
    default: undefined,
    shape: BOOL,
  };
  draft.value = checkValue(
    { ...scope, anchor: { member: draft, side: "Before" } },
    node,
  );
  const shape = shapeOfLet(scope, node, draft.value);
  draft.shape = scope.outline ? optional(shape) : shape;
  if (!node.default) return draft;
  draft.default = checkAs(scope, node.default, shape);
  if (shape.kind !== "unknown" && (!isSimple(shape) || isHidden(draft))) {
    const rule =
      "a `let` takes one if it is shown, always there, and a number, a boolean, an enum, text or a blob";
    scope.report(node.default, "misplaced", "a default", rule);
  } else if (draft.default.kind !== "constant")
    scope.report(node.default, "not-constant", "the default of a `let`");
  return draft;
}
