/** One number, read or written by itself. */
import { call, ANYTHING, CHANGES, dot } from "../code/build.ts";
import { rt, runtimeValue } from "../code/runtime.ts";
import type { Code } from "../code/tree.ts";
import { numberOf, type Scalar } from "../core/runs.ts";
import type { IntShape } from "../model/shapes.ts";
import type { Body } from "./body.ts";
import { acceptSeen, seenValue, type Accepted } from "./conversions.ts";
import { evaluate, expression } from "./expression.ts";
import { checkInteger, validFloat } from "./inputs.ts";
import {
  getBytes,
  isBig,
  isSigned,
  orderArgument,
  putBytes,
  withSign,
  WORDS,
} from "./numbers.ts";
import type { Place } from "./place.ts";

export function readScalar(body: Body, type: Scalar): Code {
  if (type.kind === "converted")
    return seenValue(body, type, readScalar(body, type.inner));
  const { storage, shape } = type;
  const { side } = body;
  if (storage.form === "bits") {
    body.inBits = true;
    const bits = rt(
      isBig(shape) ? "parseBigBits" : "parseBits",
      side,
      storage.width,
      expression(body, storage.msb),
    );
    return withSign(shape, storage.width, bits);
  }
  if (storage.form === "computedBits") {
    body.inBits = true;
    const name = isBig(shape) ? "parseComputedBigBits" : "parseComputedBits";
    return rt(
      name,
      side,
      evaluate(body, storage.width),
      expression(body, storage.msb),
      isSigned(shape),
    );
  }
  if (storage.form === "golomb") {
    body.inBits = true;
    const name = isSigned(shape) ? "parseSignedGolomb" : "parseGolomb";
    return rt(name, side, expression(body, storage.msb));
  }
  body.align();
  if (storage.form === "bytes") {
    const word =
      shape.kind === "int" && !isSigned(shape) && WORDS[storage.size];
    if (word)
      return rt(`parse${word}`, side, orderArgument(body, storage.little));
    return getBytes(body, type, body.method("take", [storage.size]));
  }
  return call(
    dot(runtimeValue(storage.coding), isBig(shape) ? "parseBig" : "parse"),
    ANYTHING,
    side,
  );
}

/** How far an encoder checks a scalar: not at all, by a call, or with the test written out. */
export type Checking = "trusted" | "called" | "writtenOut";

export function accept(
  body: Body,
  type: Scalar,
  input: Code,
  hint: string,
  checking: Checking = "called",
): Accepted {
  if (type.kind === "converted")
    return acceptSeen(body, type, input, hint, checking === "trusted");
  const { shape } = type;
  let value: Code;
  if (shape.kind === "float")
    value = body.bind(hint, validFloat(shape.size, input));
  else if (checking === "trusted") value = body.bind(hint, input);
  else
    value = checkInteger(
      body,
      shape as IntShape,
      input,
      hint,
      checking === "writtenOut",
    );
  return { value, stored: value };
}

/** Appends a number that was accepted. */
export function append(
  body: Body,
  type: Scalar,
  stored: Code,
  { isGuess }: Place,
): void {
  const number = numberOf(type);
  const { storage, shape } = number;
  const { side } = body;
  if (storage.form === "bits") {
    body.run(
      rt(
        "emitBits",
        side,
        storage.width,
        expression(body, storage.msb),
        stored,
      ),
    );
    body.inBits = true;
    return;
  }
  if (storage.form === "computedBits") {
    const [width, msb] = [
      evaluate(body, storage.width),
      expression(body, storage.msb),
    ];
    body.run(rt("emitComputedBits", side, width, msb, isSigned(shape), stored));
    body.inBits = true;
    return;
  }
  if (storage.form === "golomb") {
    const name = isSigned(shape) ? "emitSignedGolomb" : "emitGolomb";
    body.run(rt(name, side, expression(body, storage.msb), stored));
    body.inBits = true;
    return;
  }
  body.align();
  if (storage.form === "varint") {
    const varint = runtimeValue(storage.coding);
    return body.run(
      isGuess
        ? rt("emitSettling", side, varint, stored)
        : call(dot(varint, "emit"), CHANGES, side, stored),
    );
  }
  const word = shape.kind === "int" && WORDS[storage.size];
  if (word)
    return body.run(
      rt(`emit${word}`, side, stored, orderArgument(body, storage.little)),
    );
  // Reserving may replace `pool.run`, so it cannot be an argument of a call on that.
  putBytes(
    body,
    number,
    body.copy("at", body.method("reserve", [storage.size], CHANGES)),
    stored,
  );
}

export function writeScalar(
  body: Body,
  type: Scalar,
  input: Code,
  place: Place,
  checking?: Checking,
): Code {
  const { value, stored } = accept(body, type, input, place.hint, checking);
  append(body, type, stored, place);
  return value;
}
