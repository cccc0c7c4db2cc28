/** `align` and `pad`. */
import { Fault } from "../codec/fault.ts";
import type { Reader } from "../codec/reader.ts";
import type { Writer } from "../codec/writer.ts";
import { asBlob } from "./inputs.ts";
import { fillWindow, later } from "./later.ts";
import { guess, settle } from "./passes.ts";
import { wrongLength } from "./windows.ts";

function untilAlignment(offset: number, unit: number): number {
  if (unit < 1) throw new Fault("invalid", `the alignment is ${unit}`);
  return (unit - (offset % unit)) % unit;
}

export function cursorAlignment(cursor: Reader, unit: number): number {
  return untilAlignment(cursor.offset - cursor.origin, unit);
}

export function poolAlignment(pool: Writer, unit: number): number {
  pool.anchors++;
  return untilAlignment(
    pool.size - pool.origin,
    pool.checking ? unit : Math.max(unit, 1),
  );
}

/** `or end`: as much of `size` as the window has. */
export function orEnd(cursor: Reader, size: number): number {
  // A stream that may go on must be asked for all of it.
  if (cursor.partial && cursor.level === 0) return size;
  return Math.min(size, cursor.end - cursor.offset);
}

/** Writes `size` bytes: the given ones if they are as many, else `fill`. */
export function emitPadding(
  pool: Writer,
  size: number,
  fill: number,
  given?: unknown,
): void {
  if (given !== undefined && asBlob(given).length === size) {
    return pool.emitBlob(given as Uint8Array);
  }
  if (size >= 0) {
    const at = pool.reserve(size);
    pool.bytes.fill(fill, at, at + size);
  } else if (pool.checking) {
    throw new Fault("invalid", `the length is ${size}`);
  }
}

/** `or end`: padding that was given short stays short, as long as nothing follows it. */
export function emitPaddingOrEnd(
  pool: Writer,
  size: number,
  fill: number,
  given?: unknown,
): void {
  const { limit } = pool.frame;
  if (limit >= 0) {
    pool.anchors++;
    return emitPadding(
      pool,
      Math.max(Math.min(size, limit - pool.size), 0),
      fill,
      given,
    );
  }
  const length = given === undefined ? size : asBlob(given).length;
  if (length >= size) return emitPadding(pool, size, fill, given);
  const last = guess(pool, true);
  emitPadding(pool, last.value ? length : size, fill, given);
  later(pool, pool.size, (end) => void settle(pool, last, end === pool.size));
}

/** The bytes from here to the window's end if that is known, else `otherwise`. */
export function roomLeft(pool: Writer, otherwise: number): number {
  const { limit } = pool.frame;
  if (limit < 0) return otherwise;
  pool.anchors++;
  return Math.max(limit - pool.size, otherwise, 0);
}

/** `pad ..` */
export function emitRestPadding(
  pool: Writer,
  fill: number,
  given?: unknown,
): void {
  const isFree = pool.frame.limit < 0 && given !== undefined;
  fillWindow(pool, isFree ? asBlob(given).length : 0, (size) =>
    emitPadding(pool, size, fill, given),
  );
}

/** Named padding whose size follows from `remaining`, and so from itself: the given bytes decide. */
export function emitOpenPadding(
  pool: Writer,
  size: number,
  fill: number,
  given: unknown,
): void {
  const length =
    given === undefined || pool.frame.limit >= 0 ? size : asBlob(given).length;
  if (length !== size && pool.checking) throw wrongLength(size, length, "byte");
  emitPadding(pool, length, fill, given);
}
