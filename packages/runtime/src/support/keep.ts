/** `keep`: the stored bytes of some fields, offered to those that can be spelt in several ways. */
import type { Reader } from "../codec/reader.ts";
import type { Writer } from "../codec/writer.ts";
import { asBlob } from "./inputs.ts";

export interface Kept {
  bytes: Uint8Array;
  /** The index in the pool that `bytes[0]` stands for. It shifts when an edit changes a size. */
  start: number;
  readonly outer: Kept | undefined;
}

export function parseKept(
  cursor: Reader,
  start: number,
  end: number,
): Uint8Array {
  const { offset } = cursor;
  cursor.offset = start;
  const bytes = cursor.parseBlob(end - start);
  cursor.offset = offset;
  return bytes;
}

/** Offers the given bytes from here on. The caller restores `pool.kept` to the result. */
export function offer(pool: Writer, given: unknown): Kept | undefined {
  const outer = pool.kept;
  if (given !== undefined)
    pool.kept = { bytes: asBlob(given), start: pool.size, outer };
  return outer;
}

/** The kept bytes that reach `index`, if only with their end. */
export function keptAround(pool: Writer, index: number): Kept | undefined {
  let { kept } = pool;
  while (
    kept &&
    !(index >= kept.start && index <= kept.start + kept.bytes.length)
  )
    kept = kept.outer;
  return kept;
}

/** The kept bytes from `index` on, if any cover it. */
export function keptAt(pool: Writer, index: number): Uint8Array | undefined {
  for (let kept = pool.kept; kept; kept = kept.outer) {
    const at = index - kept.start;
    if (at >= 0 && at < kept.bytes.length) return kept.bytes.subarray(at);
  }
  return undefined;
}

/** Replaces what was written since `start` by as many kept bytes, if `means` accepts them. */
export function preferKept(
  pool: Writer,
  start: number,
  means: (kept: Uint8Array) => boolean,
): boolean {
  const size = pool.size - start;
  const kept = keptAt(pool, start)?.subarray(0, size);
  try {
    if (kept?.length !== size || !means(kept)) return false;
  } catch {
    // Kept bytes that mean nothing are as good as none.
    return false;
  }
  pool.bytes.set(kept, start);
  return true;
}
