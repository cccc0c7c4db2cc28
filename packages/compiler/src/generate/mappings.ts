/** `T map D back E`, in both directions. */
import { all, not } from "../code/build.ts";
import { rt } from "../code/runtime.ts";
import type { Code } from "../code/tree.ts";
import type { ConvertedType, Expr, Member } from "../core/nodes.ts";
import { isAlways, type Local } from "../model/expressions.ts";
import type { Shape } from "../model/shapes.ts";
import type { Mapping } from "../model/views.ts";
import { undecided } from "../operations/logic.ts";
import type { Body } from "./body.ts";
import { attempt, evaluate, expression } from "./expression.ts";
import { fitted, validatedGuess } from "./inputs.ts";
import { isBig } from "./numbers.ts";
import type { Place } from "./place.ts";
import { letValue } from "./statements.ts";
import { read, write } from "./type.ts";
import { shapeType } from "./typescript.ts";

/** Makes a value of some shape what a local stands for. */
export function bindLocal(
  body: Body,
  local: Local,
  shape: Shape,
  value: Code,
  hint: string,
): Code {
  const convert = isBig(local.shape) ? "exact" : "safe";
  const code = isBig(shape) ? body.copy(hint, rt(convert, value)) : value;
  body.known.values.set(local, code);
  return code;
}

/** Names a value with its shape's type, where TypeScript could infer a narrower one. */
export function nameAs(
  body: Body,
  hint: string,
  shape: Shape,
  value: Code,
): Code {
  const isInferred = value.kind === "call" || value.kind === "binary";
  return body.copy(
    hint,
    value,
    isInferred ? undefined : shapeType(body.scope, shape),
  );
}

export const testOf = (body: Body, test: Expr): Code =>
  undecided(expression(body, test));

export function readMapped(
  body: Body,
  { inner, shape }: ConvertedType,
  mapping: Mapping<Member>,
  place: Place,
): Code {
  const { decode, holds, isNormal } = mapping;
  const start = body.copy(`${place.hint}Start`, body.position);
  const hint = `${place.hint}Stored`;
  const stored = body.bind(hint, read(body, inner, { ...place, hint }));
  body.blame(place, start);
  bindLocal(body, mapping.stored, inner.shape, stored, hint);
  const seen = letValue(body, { value: decode, shape });
  const value = nameAs(body, place.hint, shape, seen);
  if (isAlways(holds)) return value;
  bindLocal(body, mapping.seen, shape, value, place.hint);
  body.failIf(
    all(not(testOf(body, isNormal)), not(testOf(body, holds))),
    rt("unstorable", value),
  );
  return value;
}

export function writeMapped(
  body: Body,
  { inner, shape }: ConvertedType,
  mapping: Mapping<Member>,
  input: Code,
  place: Place,
): Code {
  const { decode, encode } = mapping;
  const hint = `${place.hint}Stored`;
  const value = body.bind(place.hint, validatedGuess(body, shape, input));
  const seen = bindLocal(body, mapping.seen, shape, value, place.hint);
  const wanted = evaluate(body, encode);
  const given =
    inner.shape.kind === "int" && encode.shape.kind === "int"
      ? fitted(body, inner.shape, wanted, encode.shape)
      : wanted;
  const stored = write(
    body,
    inner,
    nameAs(body, hint, inner.shape, given),
    { ...place, hint },
    "always",
  );
  body.blame(place);
  bindLocal(body, mapping.stored, inner.shape, body.bind(hint, stored), hint);
  const back = expression(body, decode);
  if (shape.kind === "float")
    return body.copy(`${place.hint}Rounded`, attempt(body, shape, back));
  body.when(body.checking, () => body.run(rt("confirm", seen, back)));
  return value;
}
