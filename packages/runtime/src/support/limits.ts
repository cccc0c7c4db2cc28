import { Fault } from "../codec/fault.ts";
import type { Reader } from "../codec/reader.ts";
import type { Writer } from "../codec/writer.ts";

const MAX_DEPTH = 256;
const BASE_WORK = 1 << 22;
export const WORK_PER_BYTE = 64;

/** The work that one object costs: an empty item, a target, a recursive record, a failed arm. */
export const STEP = 32;

/** Enters a recursive record. The caller lowers `depth` again. */
export function descend(side: Reader | Writer): void {
  const limit = side.limits?.maxDepth ?? MAX_DEPTH;
  // Not `>`: a limit that is no number must not be none.
  if (!(++side.depth <= limit)) {
    throw new Fault("limit", `nested more than ${limit} deep (maxDepth)`);
  }
  if ("work" in side) spend(side, STEP);
}

export function spend(cursor: Reader, work: number): void {
  cursor.work += work;
  const given = cursor.limits?.maxWork;
  const size = cursor.total - cursor.start + cursor.unpacked;
  const limit = given ?? BASE_WORK + WORK_PER_BYTE * size;
  if (cursor.work <= limit) return;
  const fault = new Fault(
    "limit",
    "decoding takes too much work for an input of this size (maxWork)",
  );
  if (cursor.partial && given === undefined) {
    // More of the stream raises the budget, as it would for a decoder that had it all.
    fault.needed =
      cursor.total + Math.ceil((cursor.work - limit) / WORK_PER_BYTE);
  }
  throw fault;
}

/** Refuses a count that the window cannot hold, before anything is allocated. */
export function checkCount(
  cursor: Reader,
  count: number,
  leastBits: number,
): void {
  if (count < 0) throw cursor.lacks(count);
  const least = Math.ceil((count * leastBits - cursor.bits) / 8);
  if (least > cursor.end - cursor.offset) throw cursor.lacks(least);
}

/** For an item that took no bytes. Where the schema fixes the count, the input is not to blame. */
export function spendEmpty(cursor: Reader, counted: boolean): void {
  spend(cursor, counted ? STEP : 1);
}

export function emptyItem(): Fault {
  return new Fault("invalid", "an item of no bytes would repeat for ever");
}

/** Growing an array copies it, but a count is only a claim: nested ones must not each take much. */
const MOST_AHEAD = 4096;

/** An array to fill with `count` items of varying size. */
export function roomFor<Item>(count: number): Item[] {
  return new Array<Item>(Math.min(count, MOST_AHEAD));
}

/** The array for items of varying size: the one that a stream's last attempt left, or a new one. */
export function startList<Item>(
  cursor: Reader,
  count?: number,
  leastBits = 0,
): Item[] {
  if (count !== undefined) checkCount(cursor, count, leastBits);
  return (
    cursor.progress?.resume<Item>() ??
    (count === undefined ? [] : roomFor(count))
  );
}

/** How many items that array has already, if it was started with a count. */
export function itemsDone(cursor: Reader, list: readonly unknown[]): number {
  return cursor.progress ? list.length : 0;
}
