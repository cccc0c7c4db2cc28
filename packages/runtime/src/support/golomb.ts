// Exp-Golomb codes: some zeros, a one, and as many more bits as there were zeros. Those come
// highest first, whichever way bytes fill.
import { Fault } from "../codec/fault.ts";
import type { Reader } from "../codec/reader.ts";
import type { Writer } from "../codec/writer.ts";
import { emitBits, parseBits } from "./bits.ts";

const MOST_ZEROS = 53;

const tooLarge = (): Fault =>
  new Fault(
    "invalid",
    "expected an Exp-Golomb code within 2^53 - 1, got a larger one",
  );

function parseZeros(cursor: Reader, msb: boolean): number {
  let zeros = 0;
  while (parseBits(cursor, 1, msb) === 0)
    if (++zeros > MOST_ZEROS) throw tooLarge();
  return zeros;
}

function parseDigits(cursor: Reader, count: number, msb: boolean): number {
  let value = 0;
  for (let left = count; left > 0; left--)
    value = value * 2 + parseBits(cursor, 1, msb);
  return value;
}

export function parseGolomb(cursor: Reader, msb: boolean): number {
  const zeros = parseZeros(cursor, msb);
  const value = 2 ** zeros - 1 + parseDigits(cursor, zeros, msb);
  if (value > Number.MAX_SAFE_INTEGER) throw tooLarge();
  return value;
}

/** The codes stand for 0, 1, -1, 2, -2 and so on: a magnitude, and then a sign bit. */
export function parseSignedGolomb(cursor: Reader, msb: boolean): number {
  const zeros = parseZeros(cursor, msb);
  if (zeros === 0) return 0;
  const magnitude = 2 ** (zeros - 1) + parseDigits(cursor, zeros - 1, msb);
  return parseBits(cursor, 1, msb) ? -magnitude : magnitude;
}

/** A positive number in binary, after one zero for each of its bits but the first. */
function emitCode(pool: Writer, msb: boolean, number: number): void {
  let top = 1;
  for (; top * 2 <= number; top *= 2) emitBits(pool, 1, msb, 0);
  for (; top >= 1; top /= 2)
    emitBits(pool, 1, msb, Math.floor(number / top) % 2);
}

export function emitGolomb(pool: Writer, msb: boolean, value: number): void {
  emitCode(pool, msb, value + 1);
}

export function emitSignedGolomb(
  pool: Writer,
  msb: boolean,
  value: number,
): void {
  if (value === 0) return emitBits(pool, 1, msb, 1);
  emitBits(pool, 1, msb, 0);
  emitCode(pool, msb, Math.abs(value));
  emitBits(pool, 1, msb, value < 0 ? 1 : 0);
}
