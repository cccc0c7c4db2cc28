/** Reads or writes a value of any type, by handing it to the file that knows its kind. */
import { ANYTHING, call, cast, locating, UNDEFINED } from "../code/build.ts";
import { rt } from "../code/runtime.ts";
import type { Code } from "../code/tree.ts";
import type { ReferenceType, Type } from "../core/nodes.ts";
import { isScalar } from "../core/runs.ts";
import type { Body } from "./body.ts";
import { readBytes, writeBytes } from "./bytes.ts";
import { readConditional, writeConditional } from "./conditionals.ts";
import { readConverted, writeConverted } from "./conversions.ts";
import { evaluate } from "./expression.ts";
import { asDecoded, type Completion, type Place } from "./place.ts";
import { readArray } from "./read-array.ts";
import { readRecord } from "./read-record.ts";
import { readUnion } from "./read-union.ts";
import { readScalar, writeScalar } from "./scalars.ts";
import {
  readPointer,
  readTransform,
  readWindow,
  writePointer,
  writeTransform,
  writeWindow,
} from "./wrappers.ts";
import { followInput } from "./wishes.ts";
import { writeArray } from "./write-array.ts";
import { writeRecord } from "./write-record.ts";
import { writeUnion } from "./write-union.ts";

function argumentsOf(body: Body, { args, bitwise }: ReferenceType): Code[] {
  if (bitwise) body.inBits = true;
  else body.align();
  return args.map((arg) => evaluate(body, arg));
}

function readReference(body: Body, type: ReferenceType): Code {
  const { source, type: target } = type.definition;
  const result = call(
    body.scope.functionOf(source, "read"),
    ANYTHING,
    body.side,
    ...argumentsOf(body, type),
  );
  return target.kind === "record" && !target.result ? locating(result) : result;
}

/**
 * Adds the statements that read a value, and gives the expression for it. That may itself move
 * the cursor, so the caller uses it once, before it adds anything else.
 */
export function read(body: Body, type: Type, place: Place): Code {
  switch (type.kind) {
    case "number":
      return readScalar(body, type);
    case "converted":
      return isScalar(type)
        ? readScalar(body, type)
        : readConverted(body, type, place);
    case "bytes":
      return readBytes(body, type, place);
    case "record":
      return readRecord(body, type, place);
    case "reference":
      return readReference(body, type);
    case "union":
      return readUnion(body, type, place);
    case "array":
      return readArray(body, type, place);
    case "window":
      return readWindow(body, type, place);
    case "transform":
      return readTransform(body, type, place);
    case "pointer":
      return readPointer(body, type, place);
    case "conditional":
      return readConditional(body, type, place);
    case "gaps":
      return rt("parseGaps", body.side);
    case "void":
      return UNDEFINED;
  }
}

function writeReference(
  body: Body,
  type: ReferenceType,
  input: Code,
  place: Place,
  completion: Completion,
): Code {
  const { scope } = body;
  const { source } = type.definition;
  const completes = completion !== "never" && body.summaryOf(type).completes;
  const asked = completion === "always" || body.complete;
  const args = [
    body.side,
    input,
    ...argumentsOf(body, type),
    completes ? asked : undefined,
  ];
  const written = call(scope.functionOf(source, "write"), ANYTHING, ...args);
  if (completes)
    return body.copy(
      place.hint,
      source.module === scope.module
        ? written
        : cast(written, scope.typeOf(source)),
    );
  body.run(written);
  return asDecoded(body, type, place, input);
}

/**
 * Adds the statements that check and write `input`, and gives an expression of the decoded type
 * that has no effects. Where `completion` asks for it, that is the completed value.
 */
export function write(
  body: Body,
  type: Type,
  input: Code,
  place: Place,
  completion: Completion,
): Code {
  followInput(body, type, input);
  switch (type.kind) {
    case "number":
      return writeScalar(body, type, input, place);
    case "converted":
      return isScalar(type)
        ? writeScalar(body, type, input, place)
        : writeConverted(body, type, input, place);
    case "bytes":
      return writeBytes(body, type, input, place);
    case "record":
      return writeRecord(body, type, input, place, completion);
    case "reference":
      return writeReference(body, type, input, place, completion);
    case "union":
      return writeUnion(body, type, input, place, completion);
    case "array":
      return writeArray(body, type, input, place, completion);
    case "window":
      return writeWindow(body, type, input, place, completion);
    case "transform":
      return writeTransform(body, type, input, place, completion);
    case "pointer":
      return writePointer(body, type, input, place, completion);
    case "conditional":
      return writeConditional(body, type, input, place, completion);
    case "gaps":
      return body.copy(place.hint, rt("emitGaps", body.side, input));
    case "void":
      body.run(rt("asNothing", input));
      return UNDEFINED;
  }
}
