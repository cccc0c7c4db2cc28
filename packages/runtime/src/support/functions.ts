/** What expressions need besides arithmetic. */
import { readerOf, viewOf } from "../codec/decode.ts";
import { expected, Fault } from "../codec/fault.ts";
import type { Reader } from "../codec/reader.ts";
import type { Writer } from "../codec/writer.ts";
import { sumWords } from "./checksums.ts";
import { copy } from "./copy.ts";
import { add, exact, type Exact } from "./exact.ts";
import { own } from "./inputs.ts";
import { spend } from "./limits.ts";
import type { Encoding } from "./text.ts";

/** An optional value where one is needed. */
export function present<Value>(value: Value | undefined, text: string): Value {
  if (value !== undefined) return value;
  throw new Fault("invalid", `\`${text}\` is absent`);
}

/** Converts a value unless it is absent. */
export function optional<From, To>(
  value: From | undefined,
  convert: (value: From) => To,
): To | undefined {
  return value === undefined ? undefined : convert(value);
}

/** Hides from TypeScript whether a value is there. */
export function maybe<Value>(value: Value | undefined): Value | undefined {
  return value;
}

export function itemOr<Item>(
  list: ArrayLike<Item> | undefined,
  index: Exact,
): Item | undefined {
  return list?.[Number(index)];
}

/** The modules of release 0.1 pass a `zero`, for a provisional pass to go on with. */
export function item<Item>(
  list: ArrayLike<Item>,
  index: Exact,
  pool?: Writer,
  zero?: NoInfer<Item>,
): Item {
  if (index >= 0 && index < list.length) return list[Number(index)] as Item;
  if (pool && !pool.checking) return zero as Item;
  throw new Fault("invalid", `there is no item ${index} among ${list.length}`);
}

export function find<Item>(
  cursor: Reader | undefined,
  list: ArrayLike<Item>,
  test: (it: Item) => boolean,
): Item | undefined {
  let index = 0;
  while (index < list.length && !test(list[index] as Item)) index++;
  if (cursor) spend(cursor, index);
  return list[index];
}

/** `total(array, E)` of integers. A decoder is charged for each item. */
export function total<Item>(
  cursor: Reader | undefined,
  list: ArrayLike<Item>,
  each: (it: Item) => Exact,
): Exact {
  if (cursor) spend(cursor, list.length);
  let sum: Exact = 0;
  for (let at = 0; at < list.length; at++)
    sum = add(sum, each(list[at] as Item));
  return sum;
}

export function floatTotal<Item>(
  cursor: Reader | undefined,
  list: ArrayLike<Item>,
  each: (it: Item) => number,
): number {
  if (cursor) spend(cursor, list.length);
  let sum = 0;
  for (let at = 0; at < list.length; at++) sum += each(list[at] as Item);
  return sum;
}

/** `count(array, C)` */
export function countIf<Item>(
  cursor: Reader | undefined,
  list: ArrayLike<Item>,
  test: (it: Item) => boolean,
): number {
  return floatTotal(cursor, list, (it) => (test(it) ? 1 : 0));
}

/** Unlike `Math.round`, it takes halves away from zero. */
export function round(value: number): number {
  return value < 0 ? -Math.round(-value) : Math.round(value);
}

/** `union.kind`'s value if that is the arm, else `undefined`. */
export function arm<Value>(
  union: { readonly kind: string; readonly value?: unknown } | undefined,
  kind: string,
): Value | undefined {
  return union?.kind === kind ? (union.value as Value) : undefined;
}

/** Attaches the hidden fields that other records' expressions read, where no one else sees them. */
export function withHidden<Value extends object>(
  value: Value,
  fields: Record<string, unknown>,
): Value {
  // Not private fields, which are faster but do not pass through a proxy.
  for (const name of Object.keys(fields))
    Object.defineProperty(value, name, { value: fields[name] });
  return value;
}

/** A field that is hidden, or named like a member of every object. */
export function hidden<Field>(value: object | undefined, name: string): Field {
  return (value && own(value, name)) as Field;
}

/** A hidden field of a record that may have been copied, and so have lost it. */
export function hiddenOr<Field>(
  value: object | undefined,
  name: string,
  recover?: (value: never) => Field,
): Field {
  if (!value || Object.hasOwn(value, name)) return hidden(value, name);
  if (recover) return recover(value as never);
  const reason = `an argument has lost its hidden field ${name}: pass the decoded value itself, not a copy`;
  // The bytes are not at fault, so no `try` may take another arm for this.
  throw Object.assign(new Fault("invalid", reason), { isFinal: true });
}

export function copyOf(bytes: Uint8Array): Uint8Array {
  return bytes.slice();
}

/** Longer numbers would cost quadratic time, and no format has them. */
const MOST_DIGITS = 1024;

/** `int(text, radix)`. Blank text is 0. */
export function parseInteger(text: string, radix: number): Exact {
  let [start, end] = [0, text.length];
  const blank = (at: number): boolean => text[at] === " " || text[at] === "\0";
  while (start < end && blank(start)) start++;
  while (start < end && blank(end - 1)) end--;
  const negative = text[start] === "-";
  if ((negative || text[start] === "+") && end - start > 1) start++;
  let value: Exact = 0;
  for (let at = start; at < end; at++) {
    const digit = parseInt(text[at] as string, radix);
    if (Number.isNaN(digit) || end - start > MOST_DIGITS) {
      throw expected("invalid", `a number in base ${radix}`, text);
    }
    value =
      value < 2 ** 47
        ? Number(value) * radix + digit
        : BigInt(value) * BigInt(radix) + BigInt(digit);
  }
  return exact(negative && value !== 0 ? -value : value);
}

/** `bytes(value, size)`: an integer as big-endian bytes. */
export function bytesOf(value: Exact, size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  let rest = value;
  for (let at = size - 1; at >= 0; at--) {
    bytes[at] = typeof rest === "bigint" ? Number(rest & 255n) : rest;
    rest = typeof rest === "bigint" ? rest >> 8n : Math.floor(rest / 256);
  }
  if (rest >= -1 && rest <= 0) return bytes;
  throw new Fault("invalid", `${value} does not fit ${size} bytes`);
}

export function utf8Of(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

export function wordSum(
  size: number,
  little: boolean,
): (bytes: Uint8Array, start: number, end: number) => number {
  return (bytes, start, end) => sumWords(bytes, start, end, size, little);
}

/** Pieces up to a packet's size are joined here: allocating would take longer than summing them. */
const JOINED = 1 << 17;
let joined: Uint8Array | undefined;

/** The checksum of the pieces, one after another. */
export function checksumOf<Sum>(
  checksum: (bytes: Uint8Array, start: number, end: number) => Sum,
  ...pieces: [Uint8Array, ...Uint8Array[]]
): Sum {
  if (pieces.length === 1) return checksum(pieces[0], 0, pieces[0].length);
  let size = 0;
  for (const piece of pieces) size += piece.length;
  const bytes =
    size > JOINED ? new Uint8Array(size) : (joined ??= new Uint8Array(JOINED));
  let at = 0;
  for (const piece of pieces) {
    copy(piece, 0, piece.length, bytes, at);
    at += piece.length;
  }
  return checksum(bytes, 0, size);
}

/** A copy of `bytes[start, end)` in which the checksum's own field, `[from, to)`, is zeros. */
export function without(
  bytes: Uint8Array,
  start: number,
  end: number,
  from: number,
  to: number,
): Uint8Array {
  const copy = bytes.slice(start, end);
  for (let at = Math.max(from, start); at < Math.min(to, end); at++)
    copy[at - start] = 0;
  return copy;
}

/** The same for a bit field that starts `bit` bits into the byte at `from`. */
export function withoutBits(
  bytes: Uint8Array,
  start: number,
  end: number,
  from: number,
  bit: number,
  width: number,
  msb: boolean,
): Uint8Array {
  const copy = bytes.slice(start, end);
  for (let next = bit; next < bit + width; next++) {
    const at = from - start + (next >> 3);
    copy[at] =
      (copy[at] as number) & ~(msb ? 0x80 >> (next & 7) : 1 << (next & 7));
  }
  return copy;
}

/** `slice(text or blob, from, to)` */
export function slice<Whole extends string | Uint8Array>(
  whole: Whole,
  from: Exact,
  to: Exact,
): Whole {
  if (from >= 0 && from <= to && to <= whole.length)
    return whole.slice(Number(from), Number(to)) as Whole;
  throw new Fault(
    "invalid",
    `there is no part from ${from} to ${to} in ${whole.length}`,
  );
}

export function trimEnd(bytes: Uint8Array, byte: Exact): Uint8Array {
  let end = bytes.length;
  while (end > 0 && bytes[end - 1] === byte) end--;
  return bytes.subarray(0, end);
}

/** `text(blob, encoding)` */
export function textOf(bytes: Uint8Array, encoding: Encoding): string {
  return encoding.parse(readerOf(viewOf(bytes)), bytes.length);
}

/** `min(list)` or `max(list)` */
export function extreme<Item extends Exact | string>(
  list: ArrayLike<Item>,
  greatest: boolean,
): Item {
  let best = item(list, 0);
  for (let at = 1; at < list.length; at++) {
    const next = list[at] as Item;
    if (greatest ? next > best : next < best) best = next;
  }
  return best;
}

export function listOf<Item>(list: ArrayLike<Item>): Item[] {
  return Array.from(list);
}
