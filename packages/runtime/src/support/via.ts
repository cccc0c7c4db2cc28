/** `via`, in both directions. */
import { viewOf } from "../codec/decode.ts";
import { expected, Fault } from "../codec/fault.ts";
import type { Reader } from "../codec/reader.ts";
import type { Frame, Writer } from "../codec/writer.ts";
import { runOf } from "../run.ts";
import { rootArea, useMedium } from "./area.ts";
import { Bookmark } from "./bookmarks.ts";
import { sameBytes } from "./compare.ts";
import { keptAt, type Kept } from "./keep.ts";
import { endsWindow } from "./later.ts";
import { spend, STEP } from "./limits.ts";
import {
  enterOrigin,
  openOrigin,
  restoreOrigin,
  type Origin,
} from "./origins.ts";
import { attempt } from "./passes.ts";
import type { Transform } from "./transforms.ts";
import { closeWindow, leaveWindow, openWindow, remaining } from "./windows.ts";

const MAX_UNPACKED = 256 << 20;

function checked(output: unknown): Uint8Array {
  if (ArrayBuffer.isView(output)) return viewOf(output);
  throw expected("invalid", "bytes from the transform", output);
}

/** Undoes the transform on the rest of the window, and moves the cursor into the plain bytes. */
export function enterVia(cursor: Reader, transform: Transform): Bookmark {
  const start = cursor.take(remaining(cursor));
  const limit = cursor.limits?.maxUnpacked ?? MAX_UNPACKED;
  const stored = cursor.bytes.subarray(start, cursor.end);
  let bytes = checked(transform.decode(stored, limit - cursor.unpacked));
  // An extern may hand back part of what it was given, which may be a scratch copy.
  if (bytes.buffer === stored.buffer) bytes = bytes.slice();
  cursor.unpacked += bytes.length;
  if (!(cursor.unpacked <= limit)) {
    throw new Fault(
      "limit",
      `transforms give more than ${limit} bytes (maxUnpacked)`,
    );
  }
  spend(cursor, STEP + stored.length);
  rootArea(cursor);
  const back = new Bookmark(cursor);
  useMedium(cursor, {
    bytes,
    run: runOf(bytes),
    source: bytes,
    stored: cursor.stored < 0 ? start : cursor.stored,
  });
  cursor.offset = 0;
  cursor.end = bytes.length;
  cursor.level++;
  enterOrigin(cursor);
  return back;
}

export function leaveVia(cursor: Reader, back: Bookmark): void {
  leaveWindow(cursor, back.end);
  cursor.plain = cursor.bytes;
  back.restore(cursor);
}

interface OpenVia extends Origin<Frame> {
  readonly kept: Kept | undefined;
}

/** Starts the plain bytes, at the pool's end for now. */
export function openVia(pool: Writer): OpenVia {
  const { kept } = pool;
  // Kept bytes are stored bytes, and say nothing of the plain ones.
  pool.kept = undefined;
  openWindow(pool);
  return { ...openOrigin(pool), kept };
}

/** Replaces the plain bytes by their stored form. */
export function closeVia(
  pool: Writer,
  outer: OpenVia,
  transform: Transform,
): void {
  const start = pool.origin;
  closeWindow(pool, start);
  restoreOrigin(pool, outer);
  pool.kept = outer.kept;
  const plain = pool.bytes.slice(start, pool.size);
  pool.size = start;
  pool.emitBlob(
    keptForm(pool, transform, plain) ??
      attempt(pool, plain, () => checked(transform.encode(plain))),
  );
  pool.plain = plain;
  endsWindow(pool);
}

function keptForm(
  pool: Writer,
  transform: Transform,
  plain: Uint8Array,
): Uint8Array | undefined {
  const kept = keptAt(pool, pool.size);
  try {
    return kept && sameBytes(transform.decode(kept, plain.length), plain)
      ? kept
      : undefined;
  } catch {
    return undefined;
  }
}
