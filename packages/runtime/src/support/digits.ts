/** Numbers that are written as text in a room of some size. */
import type { Reader } from "../codec/reader.ts";
import type { Writer } from "../codec/writer.ts";
import { safe } from "./exact.ts";
import {
  digits,
  emitBase256,
  emitFilled,
  parseBase256,
  parseFilled,
  respell,
} from "./filled.ts";
import { parseInteger } from "./functions.ts";
import type { Encoding } from "./text.ts";
import { wrongLength } from "./windows.ts";

export interface DigitFormat {
  readonly radix: number;
  readonly encoding: Encoding;
  readonly fill: Uint8Array | undefined;
  /** Whether a first bit that is set marks a big-endian number, as in tar. */
  readonly binary: boolean;
}

export function digitFormat(
  radix: number,
  encoding: Encoding,
  fill?: Uint8Array,
  binary = false,
): DigitFormat {
  return { radix, encoding, fill, binary };
}

export function parseDigits(
  cursor: Reader,
  { radix, encoding, fill, binary }: DigitFormat,
  size: number,
): number {
  const number = binary ? parseBase256(cursor, size) : undefined;
  if (number !== undefined) return number;
  const text = fill
    ? parseFilled(cursor, encoding, size, fill)
    : encoding.parse(cursor, size);
  return safe(parseInteger(text, radix));
}

export function emitDigits(
  pool: Writer,
  { radix, encoding, fill, binary }: DigitFormat,
  size: number,
  value: number,
): void {
  if (binary && emitBase256(pool, value, size, radix, encoding, fill)) return;
  const start = pool.size;
  const room = size / encoding.unit;
  // Filled digits leave one unit for the fill, unless the number needs it.
  const text = digits(
    value,
    radix,
    fill ? room - 1 : room,
    pool.checking ? room : Infinity,
  );
  if (fill) emitFilled(pool, encoding, text, size, fill);
  else if (encoding.emit(pool, text) !== size && pool.checking)
    throw wrongLength(size, pool.size - start, "byte");
  respell(pool, start, value, radix, encoding, fill);
}
