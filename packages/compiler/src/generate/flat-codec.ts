/** The shortcuts for a small record that is coded alone. If one gives up or throws, the codec takes the long way. */
import {
  any,
  arrow,
  binary,
  callGlobal,
  construct,
  itemAt,
  maskOf,
  newName,
  object,
  UNDEFINED,
} from "../code/build.ts";
import { rt } from "../code/runtime.ts";
import type { Code, Entry } from "../code/tree.ts";
import type { Definition } from "../core/nodes.ts";
import { numberOf } from "../core/runs.ts";
import type { IntShape } from "../model/shapes.ts";
import type { FlatField, Part } from "../plan/plan.ts";
import { Body } from "./body.ts";
import { seenValue } from "./conversions.ts";
import { inputOf, misfits } from "./inputs.ts";
import { isSigned, withSign } from "./numbers.ts";
import { accept } from "./scalars.ts";
import type { Scope } from "./scope.ts";

/** Moves `width` bits from one place in a number to another. `masked`: there are bits above them. */
function moved(
  value: Code,
  from: number,
  to: number,
  width: number,
  masked: boolean,
): Code {
  const low = from > 0 ? binary(value, ">>>", from) : value;
  const bits = masked ? binary(low, "&", maskOf(width)) : low;
  return to > 0 ? binary(bits, "<<", to) : bits;
}

const merged = (parts: readonly Code[]): Code =>
  parts.reduce((a, b) => binary(a, "|", b));

function unpacked(
  body: Body,
  bytes: Code,
  { field, width, parts }: FlatField,
): Code {
  const { shape } = numberOf(field.type);
  const piece = ({ byte, inByte, inField, width }: Part): Code =>
    moved(
      { kind: "nonNull", operand: itemAt(bytes, byte) },
      inByte,
      inField,
      width,
      inByte + width < 8,
    );
  const joined = merged(parts.map(piece));
  const stored =
    width < 32
      ? withSign(shape, width, joined)
      : isSigned(shape)
        ? joined
        : binary(joined, ">>>", 0);
  return field.type.kind === "converted"
    ? seenValue(body, field.type, stored)
    : stored;
}

function unpacker(body: Body, fields: readonly FlatField[]): Code {
  const bytes = newName("bytes");
  const entries = fields.map((it) => ({
    name: it.field.name,
    value: unpacked(body, bytes, it),
  }));
  return arrow([bytes], object(entries));
}

function packer(
  body: Body,
  { type, source }: Definition,
  fields: readonly FlatField[],
): Code {
  const value = newName("value");
  const pieces = new Map<number, Code[]>();
  const tests: (Code | undefined)[] = [];
  body.run(rt("asRecord", value));
  for (const { field, width, parts } of fields) {
    const input = inputOf(body, value, field);
    const isPlain = field.type.kind === "number";
    const stored = isPlain
      ? body.copy(field.name, input)
      : accept(body, field.type, input, field.name).stored;
    if (isPlain) tests.push(misfits(field.shape as IntShape, stored));
    for (const part of parts) {
      // The array drops what overflows the byte.
      const hasMore =
        isSigned(numberOf(field.type).shape) ||
        part.inField + part.width < width;
      const piece = moved(
        stored,
        part.inField,
        part.inByte,
        part.width,
        part.inByte + part.width < 8 && hasMore,
      );
      pieces.set(part.byte, [...(pieces.get(part.byte) ?? []), piece]);
    }
  }
  if (tests.length > 0)
    body.when(any(...tests), () =>
      body.add({ kind: "return", code: UNDEFINED }),
    );
  const bytes = body.copy(
    "bytes",
    construct(callGlobal("Uint8Array", type.size.least / 8)),
  );
  for (const [index, parts] of pieces)
    body.assign(itemAt(bytes, index), merged(parts));
  body.add({ kind: "return", code: bytes });
  return arrow(
    [{ name: value, type: body.scope.typeOf(source, "Input") }],
    body.statements,
  );
}

/** The properties that `rt.packedCodec` takes beside those of any codec. */
export function shortcutsOf(
  scope: Scope,
  definition: Definition,
  fields: readonly FlatField[],
): Entry[] {
  const { name } = definition.source;
  return [
    { name: "unpack", value: unpacker(new Body(scope, "read", name), fields) },
    {
      name: "pack",
      value: packer(new Body(scope, "write", name), definition, fields),
    },
  ];
}
