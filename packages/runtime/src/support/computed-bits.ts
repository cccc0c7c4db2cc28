/** `bits(E)`: bit fields whose width the data gives. */
import { expected } from "../codec/fault.ts";
import type { Reader } from "../codec/reader.ts";
import type { Writer } from "../codec/writer.ts";
import { emitBits, parseBigBits, parseBits, signExtend } from "./bits.ts";

type Integer = number | bigint;

function checkedWidth(width: Integer): number {
  if (width >= 0 && width <= 64) return Number(width);
  throw expected("invalid", "a width of 0 to 64 bits", width);
}

/** For a width that is known to be at most 53. */
export function parseComputedBits(
  cursor: Reader,
  width: Integer,
  msb: boolean,
  signed: boolean,
): number {
  const count = checkedWidth(width);
  if (count === 0) return 0;
  const value = parseBits(cursor, count, msb);
  return signed ? signExtend(value, count) : value;
}

export function parseComputedBigBits(
  cursor: Reader,
  width: Integer,
  msb: boolean,
  signed: boolean,
): bigint {
  const count = checkedWidth(width);
  if (count === 0) return 0n;
  const value = parseBigBits(cursor, count, msb);
  return signed ? BigInt.asIntN(count, value) : value;
}

export function emitComputedBits(
  pool: Writer,
  width: Integer,
  msb: boolean,
  signed: boolean,
  value: Integer,
): void {
  // In a provisional pass, both the width and the value may rest on a guess.
  if (!pool.checking && !(width >= 0 && width <= 64)) return;
  const [count, big] = [checkedWidth(width), BigInt(value)];
  const held = signed ? BigInt.asIntN(count, big) : BigInt.asUintN(count, big);
  if (held !== big && pool.checking)
    throw expected(
      "range",
      `an integer that fits ${count} ${signed ? "signed " : ""}bit${count === 1 ? "" : "s"}`,
      value,
    );
  if (count > 0) emitBits(pool, count, msb, held);
}
