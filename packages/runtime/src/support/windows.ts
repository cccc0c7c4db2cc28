/** `sized`, `remaining` and varint sizes, in both directions. */
import { Fault } from "../codec/fault.ts";
import type { Reader } from "../codec/reader.ts";
import { Frame, type Writer } from "../codec/writer.ts";
import { passesOf } from "./passes.ts";
import type { Varint } from "./varints.ts";

/** Narrows the cursor to the next `size` bytes. Gives what `leaveWindow` needs. */
export function enterWindow(cursor: Reader, size: number): number {
  const outer = cursor.end;
  if (!(size >= 0 && size <= outer - cursor.offset)) throw cursor.lacks(size);
  cursor.end = cursor.offset + size;
  cursor.level++;
  return outer;
}

export function leaveWindow(cursor: Reader, outer: number): void {
  if (cursor.area?.level === cursor.level) cursor.area.close(cursor);
  if (cursor.offset !== cursor.end) throw cursor.trailing();
  cursor.end = outer;
  cursor.level--;
}

/** In an unfinished stream the outermost window has no end yet. */
export function awaitEnd(cursor: Reader, level: number): void {
  if (!cursor.partial || level !== 0) return;
  const fault = new Fault("truncated", "the stream has not ended");
  fault.needed = Infinity;
  throw fault;
}

export function endOf(cursor: Reader): number {
  awaitEnd(cursor, cursor.level);
  return cursor.end;
}

export function remaining(cursor: Reader): number {
  return endOf(cursor) - cursor.offset;
}

/** Opens a window, of `size` bytes if that is known already, and gives its start. */
export function openWindow(pool: Writer, size = -1): number {
  const frame = (pool.frame = pool.frame.inner ??= new Frame(pool.frame));
  frame.host = frame;
  frame.limit = size < 0 ? -1 : pool.size + size;
  return pool.size;
}

/** A size that rests on `remaining`: while that is a guess, it must not turn targets away. */
export function ifBounded(pool: Writer, size: number): number {
  return pool.frame.limit < 0 ? -1 : size;
}

/** Closes the window that began at `start`, and gives its size. */
export function closeWindow(pool: Writer, start: number): number {
  pool.finish();
  pool.frame = pool.frame.outer as Frame;
  return pool.size - start;
}

function cureFor(fields: string): string {
  const names = fields.split(" ").map((name) => `\`${name}\``);
  const [verb, wanted] =
    names.length > 1 ? ["are", "values that fit"] : ["is", "a value that fits"];
  return `: ${names.join(" and ")} ${verb} not derived from this length, so give ${wanted} it`;
}

/** `fields` are the names, with spaces between, that the length is computed from and that are not derived. */
export function wrongLength(
  wanted: number | bigint,
  actual: number,
  unit: string,
  fields?: string,
): Fault {
  if (wanted < 0) return new Fault("invalid", `the length is ${wanted}`);
  const cure = fields ? cureFor(fields) : "";
  const units = `${unit}${wanted === 1 ? "" : "s"}`;
  return new Fault(
    "length",
    `expected ${wanted} ${units}, got ${actual}${cure}`,
  );
}

/** These two check a length that `fields` give, unless the pass is provisional. */
export function checkBytes(
  pool: Writer,
  wanted: number | bigint,
  actual: number,
  fields: string,
): void {
  if (actual !== wanted && pool.checking)
    throw wrongLength(wanted, actual, "byte", fields);
}

export function checkItems(
  pool: Writer,
  wanted: number | bigint,
  actual: number,
  fields: string,
): void {
  if (actual !== wanted && pool.checking)
    throw wrongLength(wanted, actual, "item", fields);
}

/** Room for a varint whose value is not known yet. */
export interface VarintRoom {
  readonly at: number;
  readonly width: number;
  readonly check: number;
  readonly anchors: number;
  readonly tasks: number;
}

export function reserveVarint(pool: Writer): VarintRoom {
  const check = ++pool.nextCheck;
  const width = pool.passes?.widths.get(check) ?? 1;
  const tasks = pool.frame.host.tasks?.length ?? 0;
  return {
    at: pool.reserve(width),
    width,
    check,
    anchors: pool.anchors,
    tasks,
  };
}

/** Deeply nested windows would move the same bytes at every level; a second pass is linear. */
const MOST_MOVES = 8;

/** Fills the room, moving the later bytes up if it is too small and nothing holds them in place. */
export function patchVarint(
  pool: Writer,
  room: VarintRoom,
  varint: Varint,
  value: number | bigint,
): void {
  const { at, width } = room;
  const { frame } = pool;
  const extra = varint.sizeOf(value) - width;
  if (extra > 0) {
    const end = pool.reserve(extra);
    if (frame.sealed > at) frame.sealed += extra;
    pool.moved += end - at;
    const pinned =
      pool.anchors !== room.anchors ||
      (frame.host.tasks?.length ?? 0) !== room.tasks;
    if (pinned || pool.moved > MOST_MOVES * end) {
      const passes = passesOf(pool);
      passes.widths.set(room.check, width + extra);
      passes.stale = true;
      // The next pass writes the value. This one only needs the right sizes for the windows around.
      pool.bytes.fill(0, at, at + width).fill(0, end, end + extra);
      return;
    }
    pool.bytes.copyWithin(at + width + extra, at + width, end);
  }
  const { size } = pool;
  pool.size = at;
  varint.emit(pool, value, width);
  pool.size = size;
}

/** After this many passes a guessed varint may be swinging between two widths. */
const PATIENCE = 6;

/** Writes a varint whose value may rest on a guess: after some passes it only grows, so that the guess can be settled. */
export function emitSettling(
  pool: Writer,
  varint: Varint,
  value: number | bigint,
): void {
  const check = ++pool.nextCheck;
  const { passes, size } = pool;
  varint.emit(pool, value, passes?.widths.get(check));
  if (passes && passes.count >= PATIENCE) {
    passes.widths.set(check, pool.size - size);
  }
}
