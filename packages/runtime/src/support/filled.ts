/** Text with `fill`, and numbers that are written as text. */
import { readerOf } from "../codec/decode.ts";
import { Fault, show } from "../codec/fault.ts";
import type { Reader } from "../codec/reader.ts";
import type { Writer } from "../codec/writer.ts";
import { indexOf, startsWith } from "./compare.ts";
import { safe, type Exact } from "./exact.ts";
import { bytesOf, parseInteger } from "./functions.ts";
import { preferKept } from "./keep.ts";
import { fillWindow } from "./later.ts";
import type { Encoding } from "./text.ts";
import { wrongLength } from "./windows.ts";

/** Where the text in `bytes[start, end)` ends. `fill` is one code unit. */
function textEnd(
  bytes: Uint8Array,
  start: number,
  end: number,
  fill: Uint8Array,
): number {
  const unit = fill.length;
  if (fill[0] === 0 && fill[unit - 1] === 0) {
    const found = indexOf(bytes, fill, start, end, unit);
    return found < 0 ? end : found;
  }
  while (end - unit >= start && startsWith(bytes, fill, end - unit, end))
    end -= unit;
  return end;
}

export function parseFilled(
  cursor: Reader,
  encoding: Encoding,
  size: number,
  fill: Uint8Array,
): string {
  const start = cursor.take(size);
  if (size % fill.length !== 0) {
    throw new Fault("invalid", `${size} bytes are not whole code units`);
  }
  cursor.offset = start;
  const text = encoding.parse(
    cursor,
    textEnd(cursor.bytes, start, start + size, fill) - start,
  );
  cursor.offset = start + size;
  return text;
}

export function emitFilled(
  pool: Writer,
  encoding: Encoding,
  text: string,
  size: number,
  fill: Uint8Array,
): void {
  const start = pool.size;
  const used = encoding.emit(pool, text);
  if (textEnd(pool.bytes, start, pool.size, fill) !== pool.size) {
    throw new Fault(
      "invalid",
      `${show(text)} would be cut at its fill, ${show(fill)}`,
    );
  }
  if (used > size || (size - used) % fill.length !== 0) {
    if (pool.checking) throw wrongLength(size, used, "byte");
    return;
  }
  for (let at = pool.reserve(size - used); at < pool.size; at++) {
    pool.bytes[at] = fill[(at - start) % fill.length] as number;
  }
  if (pool.kept) {
    preferKept(
      pool,
      start,
      (kept) => parseFilled(readerOf(kept), encoding, size, fill) === text,
    );
  }
}

/** `text[..] fill X` */
export function emitFilledRest(
  pool: Writer,
  encoding: Encoding,
  text: string,
  fill: Uint8Array,
): void {
  fillWindow(pool, encoding.sizeOf(text), (size) =>
    emitFilled(pool, encoding, text, size, fill),
  );
}

/** A number's digits, with zeros in front up to `width`. They must fit `room` characters. */
export function digits(
  value: number,
  radix: number,
  width = 0,
  room = Infinity,
): string {
  const sign = value < 0 ? "-" : "";
  const text =
    sign +
    Math.abs(value)
      .toString(radix)
      .padStart(width - sign.length, "0");
  if (text.length <= room) return text;
  throw new Fault(
    "range",
    `${value} does not fit ${room} digits in base ${radix}`,
  );
}

function numberIn(
  bytes: Uint8Array,
  radix: number,
  encoding: Encoding,
  fill: Uint8Array | undefined,
): Exact {
  const cursor = readerOf(bytes);
  const text = fill
    ? parseFilled(cursor, encoding, bytes.length, fill)
    : encoding.parse(cursor, bytes.length);
  return parseInteger(text, radix);
}

/** After a number was written as text from `start`: keeps its old spelling, if it has one. */
export function respell(
  pool: Writer,
  start: number,
  value: number,
  radix: number,
  encoding: Encoding,
  fill?: Uint8Array,
): void {
  if (pool.kept)
    preferKept(
      pool,
      start,
      (kept) => numberIn(kept, radix, encoding, fill) === value,
    );
}

/** The number in `size` bytes whose first bit is set; `undefined`, having read nothing, if it is not. */
export function parseBase256(cursor: Reader, size: number): number | undefined {
  const at = cursor.take(size);
  if ((cursor.bytes[at] as number) >= 0x80) {
    const bits = cursor.bytes
      .subarray(at, at + size)
      .reduce((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
    return safe(BigInt.asIntN(size * 8 - 1, bits));
  }
  cursor.offset = at;
  return undefined;
}

/** Writes the kept spelling, or base 256 if the digits would not fit. False if it leaves it to them. */
export function emitBase256(
  pool: Writer,
  value: number,
  size: number,
  radix: number,
  encoding: Encoding,
  fill?: Uint8Array,
): boolean {
  const start = pool.size;
  const means = (kept: Uint8Array): boolean =>
    (parseBase256(readerOf(kept), size) ??
      numberIn(kept, radix, encoding, fill)) === value;
  pool.reserve(size);
  if (pool.kept && preferKept(pool, start, means)) return true;
  pool.size = start;
  if (value >= 0 && value < radix ** (fill ? size - 1 : size)) return false;
  if (BigInt.asIntN(size * 8 - 1, BigInt(value)) !== BigInt(value))
    throw new Fault("range", `${value} does not fit ${size} bytes`);
  pool.emitBlob(bytesOf(value, size));
  pool.bytes[start] = (pool.bytes[start] as number) | 0x80;
  return true;
}
