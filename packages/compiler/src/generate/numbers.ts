/** Gets and puts the stored form of one number, at an index that is known to be in bounds. */
import {
  binary,
  call,
  callGlobal,
  CHANGES,
  code,
  dot,
  maskOf,
  plus,
  PURE,
} from "../code/build.ts";
import { rt } from "../code/runtime.ts";
import type { Code } from "../code/tree.ts";
import type { Expr, NumberType, Storage } from "../core/nodes.ts";
import type { Shape } from "../model/shapes.ts";
import type { Body } from "./body.ts";
import { expression } from "./expression.ts";

type Bytes = Storage & { form: "bytes" };
type Bits = Storage & { form: "bits" };

export const WORDS: Readonly<
  Partial<Record<number, "Byte" | "Wyde" | "Tetra" | "Octa">>
> = {
  1: "Byte",
  2: "Wyde",
  4: "Tetra",
  8: "Octa",
};

export const isBig = (shape: Shape): boolean =>
  shape.kind === "int" && shape.form !== "number";
export const isSigned = (shape: Shape): boolean =>
  shape.kind === "int" && shape.min < 0n;

/** `cursor.run` or `pool.run`: the bytes, with accessors that check nothing. */
export const runOf = ({ side }: Body): Code => dot(side, "run");

/** The last argument of an accessor, which big-endian does without. */
export function orderArgument(body: Body, little: Expr): Code | undefined {
  return little.kind === "constant" && !little.value
    ? undefined
    : expression(body, little);
}

export function getBytes(
  body: Body,
  { storage, shape }: NumberType,
  at: Code,
  run = runOf(body),
): Code {
  const { size, little } = storage as Bytes;
  const order = orderArgument(body, little);
  const get = (name: string): Code =>
    call(dot(run, `get${name}`), PURE, at, order);
  if (shape.kind === "float")
    return size === 2
      ? rt("getHalf", run, at, order ?? false)
      : get(size === 4 ? "Float" : "Double");
  const word = WORDS[size];
  if (word) return get((isSigned(shape) ? "Signed" : "Unsigned") + word);
  return rt(
    size > 8 ? "getWideInteger" : isBig(shape) ? "getBigInteger" : "getInteger",
    run,
    at,
    size,
    isSigned(shape),
    order ?? false,
  );
}

function putWord(
  run: Code,
  size: number,
  at: Code,
  value: Code,
  order: Code | undefined,
): Code {
  const word = WORDS[size];
  if (word) return call(dot(run, `emit${word}`), CHANGES, at, value, order);
  const name = size > 8 ? "emitWideInteger" : "emitInteger";
  return rt(name, run, at, size, value, order ?? false);
}

export function putBytes(
  body: Body,
  { storage, shape }: NumberType,
  at: Code,
  value: Code,
  run = runOf(body),
): void {
  const { size, little } = storage as Bytes;
  const order = orderArgument(body, little);
  if (shape.kind !== "float") body.run(putWord(run, size, at, value, order));
  else if (size === 2) body.run(rt("emitHalf", run, at, value, order ?? false));
  else
    body.run(
      call(
        dot(run, size === 4 ? "emitFloat" : "emitDouble"),
        CHANGES,
        at,
        value,
        order,
      ),
    );
}

export function withSign(shape: Shape, width: number, unsigned: Code): Code {
  if (!isSigned(shape)) return unsigned;
  return isBig(shape)
    ? callGlobal("BigInt.asIntN", width, unsigned)
    : rt("signExtend", unsigned, width);
}

/** A bit field that starts `bit` bits into a run of `runSize` bytes at `at`. */
export function getBits(
  body: Body,
  { storage, shape }: NumberType,
  at: Code,
  bit: number,
  runSize: number,
  run: Code,
): Code {
  const { width, msb } = storage as Bits;
  const spanned = Math.ceil(((bit % 8) + width) / 8);
  const size = spanned === 3 ? 4 : spanned;
  const first = Math.min(bit >> 3, runSize - size);
  if (msb.kind !== "constant" || size > 4 || first < 0) {
    const bits = rt(
      isBig(shape) ? "getBigBits" : "getBits",
      run,
      at,
      bit,
      width,
      expression(body, msb),
    );
    return withSign(shape, width, bits);
  }
  const order = msb.value || size === 1 ? undefined : true;
  const word = call(
    dot(run, `getUnsigned${WORDS[size]}`),
    PURE,
    plus(at, first),
    order,
  );
  const skipped = bit - first * 8;
  const shift = msb.value ? size * 8 - skipped - width : skipped;
  const shifted = shift === 0 ? word : binary(word, ">>>", shift);
  return withSign(
    shape,
    width,
    shift + width === size * 8 ? shifted : binary(shifted, "&", maskOf(width)),
  );
}

/** One of the bit fields that make up whole bytes together. With no `value` it is zeros. */
export interface BitField {
  readonly bit: number;
  readonly width: number;
  readonly msb: Expr;
  readonly signed: boolean;
  readonly value: Code | undefined;
}

export function fillBytes(
  body: Body,
  fill: number,
  from: Code,
  to: Code,
): void {
  body.run(call(dot(dot(body.side, "bytes"), "fill"), CHANGES, fill, from, to));
}

export function putBits(
  body: Body,
  fields: readonly BitField[],
  at: Code,
  run: Code,
): void {
  const { bit: start, msb } = fields[0] as BitField;
  const total = fields.reduce((sum, { width }) => sum + width, 0);
  const given = fields.flatMap(({ value, ...field }) =>
    value ? [{ ...field, value }] : [],
  );
  const index = plus(at, start / 8);
  const order = msb.kind === "constant" ? msb.value : undefined;
  if (
    total > 32 ||
    fields.some((it) => it.msb.kind !== "constant" || it.msb.value !== order)
  ) {
    fillBytes(body, 0, index, plus(at, (start + total) / 8));
    for (const it of given)
      body.run(
        rt(
          "setBits",
          run,
          at,
          it.bit,
          it.width,
          expression(body, it.msb),
          it.value,
        ),
      );
    return;
  }
  const parts = given.map(({ bit, width, signed, value }) => {
    const shift = order ? start + total - bit - width : bit - start;
    const bits = signed ? binary(value, "&", maskOf(width)) : value;
    return shift === 0 ? bits : binary(bits, "<<", shift);
  });
  const word =
    parts.length > 0 ? parts.reduce((a, b) => binary(a, "|", b)) : code(0);
  body.run(
    putWord(
      run,
      total / 8,
      index,
      word,
      !order && total > 8 ? code(true) : undefined,
    ),
  );
}
