/** `[term X]` and `[until C]`. */
import { Fault, show } from "../codec/fault.ts";
import type { Reader } from "../codec/reader.ts";
import type { Writer } from "../codec/writer.ts";
import { indexOf, startsWith } from "./compare.ts";
import { keptAt, type Kept } from "./keep.ts";
import { endsWindow, later } from "./later.ts";
import { spend } from "./limits.ts";
import { closeWindow, openWindow } from "./windows.ts";

function unterminated(cursor: Reader, terminator: Uint8Array): Fault {
  const fault = cursor.lacks(cursor.end - cursor.offset + 1);
  fault.reason = `expected the terminator ${show(terminator)} before the end`;
  return fault;
}

/** How many bytes come before the terminator, searching in steps of `unit`. */
export function sizeUntil(
  cursor: Reader,
  terminator: Uint8Array,
  unit = 1,
): number {
  const { bytes, offset, end, progress } = cursor;
  const from = progress?.searchFrom(terminator, unit) ?? offset;
  const found = indexOf(bytes, terminator, from, end, unit);
  if (found >= 0) return found - offset;
  progress?.searched(terminator, unit);
  // A `try` may come here again and again. A stream that waits for more does not search again.
  if (!cursor.partial || cursor.level > 0) spend(cursor, end - offset);
  throw unterminated(cursor, terminator);
}

/** Between the items of an array: consumes the terminator if it comes next. */
export function skipTerminator(
  cursor: Reader,
  terminator: Uint8Array,
): boolean {
  const { bytes, offset, end } = cursor;
  if (startsWith(bytes, terminator, offset, end)) {
    cursor.offset += terminator.length;
    return true;
  }
  const undecided =
    offset === end ||
    (cursor.partial &&
      cursor.level === 0 &&
      startsWith(
        terminator,
        bytes.subarray(offset, end),
        0,
        terminator.length,
      ));
  if (undecided) throw unterminated(cursor, terminator);
  return false;
}

function holdsTerminator(terminator: Uint8Array): Fault {
  return new Fault(
    "invalid",
    `its terminator ${show(terminator)} would end it early`,
  );
}

/** Ends the blob or text that began at `start`. */
export function emitTerminator(
  pool: Writer,
  start: number,
  terminator: Uint8Array,
  unit = 1,
): void {
  const end = pool.size;
  pool.emitBlob(terminator);
  const found = indexOf(pool.bytes, terminator, start, pool.size, unit);
  if (found !== end && pool.checking) throw holdsTerminator(terminator);
}

interface OpenTerminated {
  readonly start: number;
  readonly kept: Kept | undefined;
}

/** Opens a `sized term` window. A transform in it must see its kept bytes without the terminator. */
export function openTerminated(
  pool: Writer,
  terminator: Uint8Array,
): OpenTerminated {
  const { kept } = pool;
  const start = openWindow(pool);
  const bytes = keptAt(pool, start);
  const size = bytes ? indexOf(bytes, terminator, 0, bytes.length, 1) : -1;
  if (bytes && size >= 0)
    pool.kept = { bytes: bytes.subarray(0, size), start, outer: kept };
  return { start, kept };
}

export function closeTerminated(
  pool: Writer,
  { start, kept }: OpenTerminated,
  terminator: Uint8Array,
): void {
  closeWindow(pool, start);
  pool.kept = kept;
  emitTerminator(pool, start, terminator);
}

/** Checks that the item which began at `start` cannot be taken for the terminator. */
export function avoidTerminator(
  pool: Writer,
  start: number,
  terminator: Uint8Array,
): void {
  const test = (at: number): Fault | undefined =>
    pool.checking && startsWith(pool.bytes, terminator, at, pool.size)
      ? holdsTerminator(terminator)
      : undefined;
  if (pool.size - start < terminator.length) return later(pool, start, test);
  const fault = test(start);
  if (fault) throw fault;
}

export function wrongEnd(condition: string, early: boolean): Fault {
  return new Fault(
    "invalid",
    early
      ? `\`${condition}\` holds for this item, so it must be the last`
      : `the last item must be one for which \`${condition}\` holds`,
  );
}

/** After an array of bit fields that runs to the end: its padding must not read as one more. */
export function checkSpareBits(pool: Writer, itemBits: number): void {
  if (pool.bits < itemBits || !pool.checking) return;
  throw new Fault(
    "invalid",
    `the ${pool.bits} bits left in its last byte would come back as items`,
  );
}

/** The size of a `[before X]` or a `[through X]`. */
export function sizeTo(
  cursor: Reader,
  terminator: Uint8Array,
  through: boolean,
  orEnd: boolean,
  unit = 1,
): number {
  const { bytes, offset, end } = cursor;
  const ended = orEnd && !(cursor.partial && cursor.level === 0);
  const found = ended
    ? indexOf(bytes, terminator, offset, end, unit)
    : offset + sizeUntil(cursor, terminator, unit);
  return (found < 0 ? end : found + (through ? terminator.length : 0)) - offset;
}

/** Between the items of a `[before X]`. */
export function seesTerminator(
  cursor: Reader,
  terminator: Uint8Array,
  orEnd: boolean,
): boolean {
  const { offset } = cursor;
  if (orEnd && offset === cursor.end && !(cursor.partial && cursor.level === 0))
    return true;
  const found = skipTerminator(cursor, terminator);
  cursor.offset = offset;
  return found;
}

/** After a `[before X]` that began at `start`: what follows must be the first X. */
export function endsBefore(
  pool: Writer,
  start: number,
  terminator: Uint8Array,
  orEnd: boolean,
  unit = 1,
): void {
  const size = pool.size - start;
  later(pool, start, (at) => {
    const found = indexOf(
      pool.bytes,
      terminator,
      at,
      Math.min(at + size + terminator.length, pool.size),
      unit,
    );
    if (found === at + size || !pool.checking) return undefined;
    if (found >= 0) return holdsTerminator(terminator);
    return orEnd && at + size === pool.size
      ? undefined
      : new Fault("invalid", `${show(terminator)} must follow it`);
  });
}

/** After a `[through X]` that began at `start`: it must end with its first X. */
export function endsThrough(
  pool: Writer,
  start: number,
  terminator: Uint8Array,
  orEnd: boolean,
  unit = 1,
): void {
  const found = indexOf(pool.bytes, terminator, start, pool.size, unit);
  if (found < 0 && orEnd) return endsWindow(pool);
  if (!pool.checking || (found >= 0 && found + terminator.length === pool.size))
    return;
  throw found < 0
    ? new Fault("invalid", `it must end with ${show(terminator)}`)
    : holdsTerminator(terminator);
}
