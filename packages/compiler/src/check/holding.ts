/** Builds the tests of whether a type can store a value, for `map` and `choose`. */
import {
  boolean,
  integer,
  isAlways,
  type Expr,
  type Local,
} from "../model/expressions.ts";
import { contentOf, intShape, shapeOf, type Shape } from "../model/shapes.ts";
import { viewOf, type Member, type Type } from "../model/types.ts";
import type { View } from "../model/views.ts";
import { apply } from "./coerce.ts";

/** An `it` for values of this shape. */
export function localFor(shape: Shape): Local {
  const own = shape.kind === "int" ? intShape(shape.min, shape.max) : shape;
  return { kind: "local", name: "it", shape: own };
}

export function allOf(...tests: Expr[]): Expr {
  const [first = boolean(true), ...others] = tests.filter(
    (it) => !isAlways(it),
  );
  return others.reduce((a, b) => apply("&&", [a, b]), first);
}

export function anyOf(tests: readonly Expr[]): Expr {
  if (tests.some(isAlways)) return boolean(true);
  const [first = boolean(false), ...others] = tests;
  return others.reduce((a, b) => apply("||", [a, b]), first);
}

export function isWithin(value: Expr, min: bigint, max: bigint): Expr {
  const { shape } = value;
  if (shape.kind !== "int") return boolean(true);
  if (min === max) return apply("==", [value, integer(min)]);
  return allOf(
    shape.min < min ? apply(">=", [value, integer(min)]) : boolean(true),
    shape.max > max ? apply("<=", [value, integer(max)]) : boolean(true),
  );
}

/** Puts a value in place of a local. An earlier test must make sure that it is in the local's range. */
export function substitute(expr: Expr, local: Local, value: Expr): Expr {
  const [from, to] = [value.shape, local.shape];
  const narrows =
    from.kind === "int" &&
    to.kind === "int" &&
    from.form !== "number" &&
    to.form === "number";
  const by = narrows ? apply("exact", [value], to) : value;
  const visit = (part: Expr): Expr => {
    if (part.kind === "variable") return part.variable === local ? by : part;
    if (part.kind === "member") return { ...part, object: visit(part.object) };
    return "args" in part ? { ...part, args: part.args.map(visit) } : part;
  };
  return visit(expr);
}

/** The type behind names that take no arguments, and behind suffixes that leave its value alone. */
export function behindNames(given: Type): Type {
  const type = contentOf(given);
  if (
    type.kind === "cast" &&
    (type.view === "number" || type.view === "bigint")
  )
    return behindNames(type.inner);
  const isPlainName =
    type.kind === "reference" &&
    type.args.length === 0 &&
    type.definition.cycle === undefined;
  return isPlainName ? behindNames(type.definition.type) : type;
}

const viewBehind = (type: Type): View<Member> | undefined =>
  viewOf(behindNames(type));

/** Whether a type can store a value, as far as its range, its constant length and its `map` or `choose` say. */
export function canStore(type: Type, value: Expr): Expr {
  const [shape, view, content] = [
    shapeOf(type),
    viewBehind(type),
    behindNames(type),
  ];
  const length =
    content.kind === "blob" &&
    content.length.form === "count" &&
    content.length.value;
  if (length && length.kind === "constant")
    return apply("==", [apply("count", [value]), length]);
  return allOf(
    shape.kind === "int"
      ? isWithin(value, shape.min, shape.max)
      : boolean(true),
    view ? substitute(view.holds, view.seen, value) : boolean(true),
  );
}
