/** An expression of the core as code. */
import {
  ANYTHING,
  array,
  arrow,
  call,
  callGlobal,
  cast,
  code,
  dot,
  integerLiteral,
  NEVER,
  newName,
  THROWS,
  typed,
} from "../code/build.ts";
import { rt } from "../code/runtime.ts";
import type { Code } from "../code/tree.ts";
import { effectsOf } from "../code/walk.ts";
import type { Expr, Member } from "../core/nodes.ts";
import {
  argumentsOf,
  operandsOf,
  type Applied,
  type Value,
} from "../model/expressions.ts";
import { mayBeAbsent, required, type Shape } from "../model/shapes.ts";
import { convertedCode, type Converter } from "../operations/spelling.ts";
import { OPERATIONS } from "../operations/table.ts";
import type { Body } from "./body.ts";
import { hiddenMember } from "./hidden.ts";
import {
  checksum,
  measure,
  offsetAt,
  plainBytes,
  remainingAt,
  storedBytes,
  storedSize,
} from "./marks.ts";
import type { Scope } from "./scope.ts";
import { isInherited, shapeType } from "./typescript.ts";
import { zeroOf } from "./zero.ts";

/** Bytes become a constant of the module, which `hint` names. */
export function constant(scope: Scope, value: Value, hint?: string): Code {
  if (value instanceof Uint8Array) return scope.bytes(value, hint);
  if (typeof value === "object")
    return array(value.map((item) => constant(scope, item)));
  return typeof value === "bigint" ? integerLiteral(value) : code(value);
}

export const rounderOf = (size: number): Converter =>
  size === 4 ? "Math.fround" : "roundHalf";

/** An encoder sees its input as given, so a narrow float in it is still to be rounded. */
function asStored(body: Body, shape: Shape, value: Code): Code {
  const inner = required(shape);
  const isNarrow = inner.kind === "float" && inner.size < 8;
  return body.seesInput && isNarrow
    ? convertedCode(shape, rounderOf(inner.size), value)
    : value;
}

function member(body: Body, expr: Expr & { kind: "member" }): Code {
  const { object, name, shape } = expr;
  const owner = expression(body, object);
  const recovered = name.startsWith("_")
    ? hiddenMember(body, expr, owner)
    : undefined;
  if (recovered) return recovered;
  if (name.startsWith("_") || (isInherited(name) && mayBeAbsent(shape)))
    return typed(rt("hidden", owner, name), shapeType(body.scope, shape));
  return dot(owner, name, mayBeAbsent(object.shape));
}

/** The runtime's word for what a value from the user's own code must be. */
export function sortOf(shape: Shape): string {
  if (shape.kind === "optional") return `${sortOf(shape.inner)}?`;
  if (["array", "record", "union"].includes(shape.kind)) return "object";
  return ["int", "float", "bool", "text", "blob", "enum"].includes(shape.kind)
    ? shape.kind
    : "any";
}

/** The user's own code takes an `int` as a `number`, and types other values as it likes. */
export function externArguments(body: Body, args: readonly Expr[]): Code[] {
  return args.map((arg) => {
    const [value, shape] = [expression(body, arg), required(arg.shape)];
    if (shape.kind === "int")
      return shape.form === "number"
        ? value
        : convertedCode(arg.shape, "safe", value);
    return ["float", "bool", "text"].includes(arg.shape.kind)
      ? value
      : cast(value, NEVER);
  });
}

/** `count` of stored bytes, or of a field that was counted in the input, needs no value. */
function knownCount(body: Body, expr: Expr): Code | undefined {
  const [list] = argumentsOf(expr, "count");
  if (list?.kind === "stored" && !body.known.exprs.has(list))
    return storedSize(body, list.members);
  return list?.kind === "variable"
    ? body.known.counts.get(list.variable)
    : undefined;
}

function applied(body: Body, expr: Applied<Member>): Code {
  const { scope } = body;
  const { args, shape } = expr;
  const { code: spelt, picks } = OPERATIONS[expr.name];
  const it = expr.it && newName("it");
  if (expr.it && it) body.known.values.set(expr.it, it);
  const result = spelt({
    shape,
    args,
    it,
    cursor: body.direction === "read" && body.title ? body.side : undefined,
    arg: (at) => expression(body, args[at] as Expr),
    storedBigint() {
      const [stored] = argumentsOf(args[0] as Expr, "exact");
      const isBig =
        stored?.shape.kind === "int" && stored.shape.form === "bigint";
      return isBig && !body.seesInput ? expression(body, stored) : undefined;
    },
    typeOf: (of) => shapeType(scope, of),
    enumTable: (enumeration) => scope.enumTable(enumeration),
    hoist: (hint, value) => scope.hoist(hint, value),
    overPieces: (sum, first) => checksum(body, sum, args.slice(first)),
  });
  return picks ? asStored(body, shape, result) : result;
}

/** The plain code. An encoder uses it only in a check, and `evaluate` elsewhere. */
export function expression(body: Body, expr: Expr): Code {
  const { scope, known } = body;
  const { shape } = expr;
  const ready = known.exprs.get(expr);
  if (ready) return ready;
  switch (expr.kind) {
    case "constant": {
      const value = constant(scope, expr.value);
      return shape.kind === "array"
        ? scope.hoist("LIST", value, shapeType(scope, shape))
        : value;
    }
    case "variable":
      return asStored(body, shape, known.values.get(expr.variable) as Code);
    case "here":
      return (expr.what === "offset" ? offsetAt : remainingAt)(
        body,
        body.position,
      );
    case "measure":
      return measure(body, expr.member, expr.what);
    case "stored":
      return storedBytes(body, expr, "slice");
    case "plain":
      return plainBytes(body, expr.member, "slice");
    case "member":
      return asStored(body, shape, member(body, expr));
    case "operation":
      return knownCount(body, expr) ?? applied(body, expr);
    case "extern": {
      const result = call(
        scope.nameOf(expr.extern),
        THROWS,
        ...externArguments(body, expr.args),
      );
      return typed(
        rt("result", expr.extern.name, sortOf(shape), result),
        shapeType(scope, shape),
      );
    }
  }
}

/**
 * In an encoder `remaining` may be a guess, and each pass must ask for the same guesses in the same
 * order. So it is asked for before its expression, which a pass may skip or abandon.
 */
export function askRemaining(body: Body, expr: Expr): void {
  if (body.direction === "read") return;
  if (expr.kind === "here" && expr.what === "remaining")
    body.known.exprs.set(
      expr,
      body.copy("remaining", remainingAt(body, body.position)),
    );
  for (const operand of operandsOf(expr)) askRemaining(body, operand);
}

/** In a provisional pass, code that fails gives `zero`: the failure may come from a wrong guess. */
export function attempt(
  body: Body,
  shape: Shape,
  value: Code,
  zero?: Code,
): Code {
  if (body.direction === "read" || !effectsOf(value).throws) return value;
  const { scope, side } = body;
  const tried = rt(
    "attempt",
    side,
    zero ?? zeroOf(scope, shape),
    arrow([], value),
  );
  const isInferred =
    ["float", "bool", "text"].includes(shape.kind) ||
    (shape.kind === "int" && shape.form === "number");
  const result = {
    ...tried,
    effects: effectsOf(value).changes ? ANYTHING : THROWS,
  };
  return isInferred ? result : typed(result, shapeType(scope, shape));
}

/** The code of an expression whose value decides what is read or written. */
export function evaluate(body: Body, expr: Expr): Code {
  askRemaining(body, expr);
  return attempt(body, expr.shape, expression(body, expr));
}

/** An integer as a `number`. One too large for that stays too large for any input. */
export function evaluateSize(body: Body, expr: Expr): Code {
  if (expr.shape.kind !== "int" || expr.shape.form === "number")
    return evaluate(body, expr);
  const [stored = expr] = argumentsOf(expr, "exact");
  return callGlobal("Number", evaluate(body, stored));
}
