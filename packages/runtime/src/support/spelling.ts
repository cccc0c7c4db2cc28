/** `keep` for a whole piece of a record: its kept bytes replace the fresh ones if they decode to the same. */
import { readerOf, viewOf } from "../codec/decode.ts";
import type { Reader } from "../codec/reader.ts";
import type { Writer } from "../codec/writer.ts";
import { countOf, isRecord } from "./inputs.ts";
import { keptAround, type Kept } from "./keep.ts";
import { later } from "./later.ts";
import { passesOf } from "./passes.ts";
import { cursorAt, isMoot } from "./read-back.ts";

type ReadPiece = (cursor: Reader) => unknown[];

/** How the pool stood before the piece was written. */
export interface PieceStart {
  readonly at: number;
  readonly check: number;
  readonly tasks: number;
  readonly guesses: number;
  /** Whether it turned the checks off, as the kept bytes will replace the fresh ones. */
  readonly isUnchecked: boolean;
}

/** Whether an input says all that a decoded value does. */
function means(input: unknown, decoded: unknown): boolean {
  if (!isRecord(decoded)) {
    const isWhole = typeof decoded === "bigint" && Number.isSafeInteger(input);
    return Object.is(isWhole ? BigInt(input as number) : input, decoded);
  }
  if (!isRecord(input)) return false;
  const [given, wanted] = [input, decoded] as [
    Record<string, unknown>,
    Record<string, unknown>,
  ];
  if (!Array.isArray(decoded) && !ArrayBuffer.isView(decoded))
    return Object.keys(wanted).every((key) => means(given[key], wanted[key]));
  const items = decoded as ArrayLike<unknown>;
  return (
    countOf(input) === items.length &&
    Array.prototype.every.call(items, (item, at) => means(given[at], item))
  );
}

/** The next pass writes the piece afresh, with its checks. */
function giveUp(pool: Writer, { check }: PieceStart): void {
  const passes = passesOf(pool);
  passes.misspelt.add(check);
  passes.stale = true;
}

/** The kept bytes were read alone. What follows them may change their meaning, and then they are given up. */
function confirmLater(
  pool: Writer,
  piece: PieceStart,
  values: unknown[],
  read: ReadPiece,
): void {
  const { at } = piece;
  const [size, origin] = [pool.size - at, pool.origin - at];
  later(pool, at, (start) => {
    if (isMoot(pool)) return undefined;
    const passes = passesOf(pool);
    const cursor = cursorAt(pool, start, start + origin);
    try {
      if (means(read(cursor), values) && cursor.offset === start + size)
        return undefined;
    } catch {
      passes.reader = undefined;
    }
    return void giveUp(pool, piece);
  });
}

interface KeptPiece {
  readonly kept: Kept;
  /** At its end. */
  readonly cursor: Reader;
  /** `undefined` if the kept bytes do not decode. */
  readonly values: unknown[] | undefined;
}

/** Reads the piece that starts at `at` from the kept bytes, if any reach there. */
function readKept(
  pool: Writer,
  at: number,
  read: ReadPiece,
): KeptPiece | undefined {
  const kept = keptAround(pool, at);
  if (!kept) return undefined;
  const cursor = readerOf(viewOf(kept.bytes));
  cursor.offset = at - kept.start;
  cursor.origin = pool.origin - kept.start;
  cursor.limits = pool.limits;
  try {
    return { kept, cursor, values: read(cursor) };
  } catch {
    return { kept, cursor, values: undefined };
  }
}

/** Before a piece is written. Its `values` are passed if its fresh bytes could fail a check that its kept ones pass. */
export function startPiece(
  pool: Writer,
  values?: unknown[],
  read?: ReadPiece,
): PieceStart {
  const [at, check] = [pool.size, ++pool.nextCheck];
  const decoded =
    pool.checking && read && !pool.passes?.misspelt.has(check)
      ? readKept(pool, at, read)?.values
      : undefined;
  const isUnchecked = decoded !== undefined && means(values, decoded);
  if (isUnchecked) pool.checking = false;
  const tasks = pool.frame.host.tasks?.length ?? 0;
  return {
    at,
    check,
    tasks,
    guesses: pool.passes?.guessCount ?? 0,
    isUnchecked,
  };
}

/** After a piece was written from `values`. Gives the values of its kept bytes, if those took its place. */
export function keepSpelling(
  pool: Writer,
  start: PieceStart,
  values: unknown[],
  read: ReadPiece,
): unknown[] | undefined {
  const { at } = start;
  // Every pass must number its checks alike, whether it keeps the bytes or not.
  const check = ++pool.nextCheck;
  if (start.isUnchecked) pool.checking = true;
  const found = readKept(pool, at, read);
  if (!found) return undefined;
  const { kept, cursor, values: decoded } = found;
  const from = at - kept.start;
  if (!decoded) {
    // Nothing says where the next piece starts.
    kept.bytes = kept.bytes.subarray(0, from);
    return undefined;
  }
  const bytes = kept.bytes.subarray(from, cursor.offset);
  const { frame } = pool;
  const { tasks } = frame.host;
  const isResized = bytes.length !== pool.size - at;
  // A guess that waits for the window's end would never be settled without its task.
  const waits =
    (tasks?.length ?? 0) > start.tasks &&
    (pool.passes?.guessCount ?? 0) > start.guesses;
  const replaces =
    means(values, decoded) &&
    !(isResized && waits) &&
    !pool.passes?.misspelt.has(start.check);
  if (replaces) {
    if (isResized && tasks) tasks.length = start.tasks;
    if (frame.sealer > start.check && frame.sealed >= 0)
      frame.sealed = at + bytes.length;
    pool.size = at;
    pool.emitBlob(bytes);
    pool.plain = cursor.plain;
    pool.nextCheck = check - 1;
    confirmLater(pool, start, decoded, read);
  } else if (start.isUnchecked) giveUp(pool, start);
  kept.start = pool.size - cursor.offset;
  return replaces ? decoded : undefined;
}
