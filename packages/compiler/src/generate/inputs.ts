/** Takes values from an encoder's input, and checks them against their shapes. */
import {
  any,
  array,
  binary,
  callGlobal,
  cast,
  code,
  differs,
  global,
  inputDot,
  integerLiteral,
  NEVER,
  object,
  typed,
  UNDEFINED,
} from "../code/build.ts";
import { rt, runtimeValue, type RuntimeName } from "../code/runtime.ts";
import type { Code } from "../code/tree.ts";
import type { Member } from "../core/nodes.ts";
import { SAFE, UNBOUNDED, type IntShape, type Shape } from "../model/shapes.ts";
import type { Body } from "./body.ts";
import { attempt } from "./expression.ts";
import {
  inputType,
  isInherited,
  orUndefined,
  shapeType,
} from "./typescript.ts";

/** What the input gives for a member. */
export function inputOf(
  { scope, known }: Body,
  record: Code,
  member: Member,
): Code {
  const replaced = known.inputs.get(member);
  if (replaced) return replaced;
  // The field after a prefix has the value of the whole.
  if (!member.source) return record;
  if (member.hidden) return UNDEFINED;
  const given = propertyOf(scope, record, member);
  if (member.kind !== "field" || !member.emptyDefault) return given;
  const empty = member.emptyDefault === "array" ? array([]) : object([]);
  return rt("orDefault", given, cast(empty, NEVER));
}

function propertyOf(scope: Body["scope"], record: Code, member: Member): Code {
  if (!isInherited(member.name)) return inputDot(record, member.name);
  const type =
    member.kind === "field"
      ? inputType(scope, member.type.source)
      : orUndefined(shapeType(scope, member.shape));
  return typed(rt("own", record, member.name), type);
}

/** The bounds of a range as arguments, in the form of its values. */
export function boundsOf({ min, max, form }: IntShape): [Code, Code] {
  const bound = (value: bigint): Code =>
    value === UNBOUNDED || value === -UNBOUNDED
      ? code(Number(value) * Infinity)
      : integerLiteral(value, form !== "number");
  return [bound(min), bound(max)];
}

/** The same, but none for the range that the runtime assumes: every size. */
const boundsUnlessSize = (shape: IntShape): Code[] =>
  shape.form === "number" && shape.min === 0n && shape.max === SAFE
    ? []
    : boundsOf(shape);

/** The bits of a range that holds just the numbers of some width, signed or not. */
function widthOfRange({ min, max }: IntShape): number | undefined {
  const width = (max - min).toString(2).length;
  const isWhole =
    max - min === (1n << BigInt(width)) - 1n &&
    (min === 0n || min === -max - 1n);
  return isWhole ? width : undefined;
}

const UNSIGNED: Partial<Record<number, RuntimeName>> = {
  8: "asByte",
  16: "asWyde",
  32: "asTetra",
  64: "asOcta",
};

function validInteger(shape: IntShape, input: Code): Code {
  const width = widthOfRange(shape) ?? 0;
  const isOwnForm = (shape.form === "number") === width <= 32;
  const named =
    shape.min === 0n
      ? UNSIGNED[width]
      : width === 64
        ? "asSignedOcta"
        : undefined;
  if (named && isOwnForm) return rt(named, input);
  if (shape.form === "number" && shape.min === -SAFE && shape.max === SAFE)
    return rt("asSafeInteger", input);
  if (shape.form === "number" && shape.min === 0n && width > 0 && width < 32)
    return rt("asBits", input, width);
  return rt(
    shape.form === "number" ? "asInteger" : "asBigInteger",
    input,
    ...boundsUnlessSize(shape),
  );
}

/** A given value in its field's own form, or an error. An enum is checked when it is written. */
export function validated(body: Body, shape: Shape, input: Code): Code {
  if (body.known.checked.has(input)) return input;
  if (shape.kind === "int") return validInteger(shape, input);
  const checks: Partial<Record<Shape["kind"], RuntimeName>> = {
    float: "asNumber",
    bool: "asBoolean",
    text: "asText",
    blob: "asBlob",
    array: "asList",
  };
  const check = checks[shape.kind];
  return check ? rt(check, input) : input;
}

/** The same for a field that may be derived. A provisional pass may give it 0, even outside its range. */
export function validatedGuess(body: Body, shape: Shape, input: Code): Code {
  const value = validated(body, shape, input);
  if (shape.kind !== "int" || (shape.min <= 0n && shape.max >= 0n))
    return value;
  const nearest = shape.min > 0n ? shape.min : shape.max;
  return attempt(
    body,
    shape,
    value,
    integerLiteral(nearest, shape.form !== "number"),
  );
}

/** A float as its field will give it back. */
export function validFloat(size: number, input: Code): Code {
  if (size === 8) return rt("asNumber", input);
  return rt(
    "asFloat",
    input,
    size === 4 ? global("Math.fround") : runtimeValue("roundHalf"),
  );
}

/** For a range of up to 32 whole bits: the test that a number is not whole, or not in it. */
export function misfits(shape: IntShape, value: Code): Code | undefined {
  const width = widthOfRange(shape);
  if (shape.form !== "number" || !width || width > 32) return undefined;
  const spare = 32 - width;
  let wrapped: Code;
  if (shape.min < 0n)
    wrapped =
      spare === 0
        ? binary(value, "|", 0)
        : binary(binary(value, "<<", spare), ">>", spare);
  else
    wrapped =
      spare === 0
        ? binary(value, ">>>", 0)
        : binary(value, "&", integerLiteral(shape.max));
  return differs(wrapped, value);
}

/** `writtenOut` checks in place: V8 inlines only so many calls into one function. */
export function checkInteger(
  body: Body,
  shape: IntShape,
  input: Code,
  hint: string,
  writtenOut = false,
): Code {
  if (!writtenOut || !misfits(shape, input))
    return body.bind(hint, validInteger(shape, input));
  const name = body.bind(hint, input);
  // The type comes first: an operator would throw on a bigint, and run the code of an object.
  const isOther = differs(
    { kind: "unary", operator: "typeof", operand: name },
    "number",
  );
  body.failIf(
    any(isOther, misfits(shape, name)),
    rt("badInteger", name, ...boundsOf(shape)),
  );
  return name;
}

/** A computed integer, checked against its field. `range` is what it is known to lie in. */
export function fitted(
  body: Body,
  shape: IntShape,
  value: Code,
  range?: IntShape,
): Code {
  const isBig = shape.form !== "number";
  if (range && range.min >= shape.min && range.max <= shape.max)
    return isBig ? callGlobal("BigInt", value) : value;
  return rt(
    isBig ? "fitBig" : "fit",
    body.side,
    value,
    ...boundsUnlessSize(shape),
  );
}
