/** `T map D back E` */
import { boolean, type Expr } from "../model/expressions.ts";
import {
  contentOf,
  describe,
  FLOAT,
  isSimple,
  narrowed,
  shapeOf,
  TEXT,
  type Shape,
} from "../model/shapes.ts";
import { viewOf, type Member, type Type } from "../model/types.ts";
import type { Mapping } from "../model/views.ts";
import type * as Syntax from "../syntax/tree.ts";
import { checkPresent } from "./calls.ts";
import { apply, isBroken } from "./coerce.ts";
import { checkAs, read } from "./expressions.ts";
import { isTooLarge } from "./functions.ts";
import { allOf, canStore, localFor, substitute } from "./holding.ts";
import { BROKEN_TYPE, faultyType, withBuiltins, type Scope } from "./scope.ts";
import { checkType } from "./types.ts";

const SIMPLE = "a number, a boolean, an enum, text or a blob";

/** An integer is a `bigint` only if it is stored as one and may still need to be. */
function seenShape(shape: Shape, stored: Shape): Shape {
  if (shape.kind === "float") return FLOAT;
  if (shape.kind === "text") return TEXT;
  if (shape.kind !== "int") return shape;
  const isBig =
    stored.kind === "int" &&
    stored.form === "bigint" &&
    shape.form !== "number";
  return isBig ? { ...shape, form: "bigint" } : narrowed(shape);
}

/** `fits` tests a value that is to be stored. */
export function checkMapping(
  outer: Scope,
  node: Syntax.MapNode,
  from: Shape,
  fits: (value: Expr) => Expr,
): Mapping<Member> | undefined {
  const scope: Scope = {
    ...outer,
    // A mapping's tests are copied to where its type is used, which has no access to a chosen order.
    little: outer.little?.kind === "variable" ? undefined : outer.little,
    placeless: "give it a name with a `let` before this field",
  };
  const stored = localFor(from);
  const decode = checkPresent(withBuiltins(scope, stored), node.decode);
  if (isBroken(decode)) return undefined;
  if (!isSimple(decode.shape))
    return void scope.report(
      node.decode,
      "wrong-type",
      SIMPLE,
      describe(decode.shape),
    );
  const shape = seenShape(decode.shape, from);
  const seen = localFor(shape);
  const encode = checkAs(withBuiltins(scope, seen), node.encode, from);
  if (isBroken(encode)) return undefined;
  const comesBack =
    shape.kind === "float"
      ? boolean(true)
      : apply("==", [substitute(decode, stored, encode), read(seen)]);
  const holds = allOf(fits(encode), comesBack);
  if (isTooLarge(holds)) return void scope.report(node, "too-large", "map");
  const isNormal = apply("==", [encode, read(stored)]);
  return { kind: "map", shape, stored, seen, decode, encode, holds, isNormal };
}

export function checkMap(scope: Scope, node: Syntax.MapNode): Type {
  const inner = checkType(scope, node.type);
  const from = shapeOf(inner);
  if (from.kind === "unknown") return BROKEN_TYPE;
  if (!isSimple(from))
    return faultyType(scope, node.type, "wrong-type", SIMPLE, describe(from));
  const view = checkMapping(scope, node, from, (it) => canStore(inner, it));
  return view ? { kind: "cast", inner, view } : BROKEN_TYPE;
}

/** Whether a `map` may round a float of this type. */
export function isMappedFloat(given: Type): boolean {
  const type = contentOf(given);
  if (type.kind === "conditional")
    return [type.inner, type.otherwise].some((it) => it && isMappedFloat(it));
  if (type.kind === "reference")
    return (
      type.definition.cycle === undefined && isMappedFloat(type.definition.type)
    );
  return viewOf(type)?.shape.kind === "float";
}
