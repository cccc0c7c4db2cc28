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
import type { MeasuredTransform, Transform } from "./transforms.ts";
import { closeWindow, leaveWindow, openWindow, remaining } from "./windows.ts";

const MAX_UNPACKED = 256 << 20;

function checked(output: unknown): Uint8Array {
  if (ArrayBuffer.isView(output)) return viewOf(output);
  throw expected("invalid", "bytes from the transform", output);
}

/** Undoes the transform on the rest of the window, and moves the cursor into the plain bytes. */
export function enterVia(cursor: Reader, transform: Transform): Bookmark {
  return enterStored(cursor, transform, remaining(cursor));
}

/** The same for `sized auto`, where the transform says how many bytes are its own. */
export function enterMeasured(
  cursor: Reader,
  transform: MeasuredTransform,
): Bookmark {
  const { bytes, offset, end } = cursor;
  const limit = cursor.limits?.maxUnpacked ?? MAX_UNPACKED;
  let size: number;
  try {
    size = measured(
      transform,
      bytes.subarray(offset, end),
      limit - cursor.unpacked,
    );
  } catch (thrown) {
    if (thrown instanceof Fault && thrown.code === "truncated") {
      if (cursor.partial && cursor.level === 0) thrown.needed = end + 1;
      // A `try` may come here again and again.
      else spend(cursor, end - offset);
    }
    throw thrown;
  }
  return enterStored(cursor, transform, size);
}

function measured(
  transform: Partial<MeasuredTransform>,
  stored: Uint8Array,
  limit: number,
): number {
  if (!transform.measure)
    throw new Fault("invalid", "`sized auto` needs a transform with `measure`");
  const size = transform.measure(stored, limit);
  if (Number.isSafeInteger(size) && size >= 0) return size;
  throw expected("invalid", "a size from `measure`", size);
}

function enterStored(
  cursor: Reader,
  transform: Transform,
  size: number,
): Bookmark {
  const start = cursor.take(size);
  const limit = cursor.limits?.maxUnpacked ?? MAX_UNPACKED;
  const stored = cursor.bytes.subarray(start, start + size);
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

/** Takes the plain bytes back out of the pool. */
function cutPlain(pool: Writer, outer: OpenVia): Uint8Array {
  const start = pool.origin;
  closeWindow(pool, start);
  restoreOrigin(pool, outer);
  pool.kept = outer.kept;
  const plain = pool.bytes.slice(start, pool.size);
  pool.size = start;
  return plain;
}

/** Replaces the plain bytes by their stored form. */
export function closeVia(
  pool: Writer,
  outer: OpenVia,
  transform: Transform,
): void {
  const plain = cutPlain(pool, outer);
  pool.emitBlob(
    keptForm(pool, transform, plain) ??
      attempt(pool, plain, () => checked(transform.encode(plain))),
  );
  pool.plain = plain;
  endsWindow(pool);
}

/** The same for `sized auto`, where more may follow. */
export function closeMeasured(
  pool: Writer,
  outer: OpenVia,
  transform: Transform,
): void {
  const plain = cutPlain(pool, outer);
  const sizeOf = (stored: Uint8Array): number =>
    measured(transform, stored, plain.length);
  const encode = (): Uint8Array => {
    const stored = checked(transform.encode(plain));
    const size = sizeOf(stored);
    if (size === stored.length) return stored;
    throw expected("invalid", `\`measure\` to give ${stored.length}`, size);
  };
  pool.emitBlob(
    keptForm(pool, transform, plain, sizeOf) ?? attempt(pool, plain, encode),
  );
  pool.plain = plain;
}

function keptForm(
  pool: Writer,
  transform: Transform,
  plain: Uint8Array,
  sizeOf = (kept: Uint8Array): number => kept.length,
): Uint8Array | undefined {
  const kept = keptAt(pool, pool.size);
  if (!kept) return undefined;
  try {
    const size = sizeOf(kept);
    const stored = kept.subarray(0, size);
    return size <= kept.length &&
      sameBytes(transform.decode(stored, plain.length), plain)
      ? stored
      : undefined;
  } catch {
    return undefined;
  }
}
