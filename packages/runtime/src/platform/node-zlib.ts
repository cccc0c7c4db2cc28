import { constants } from "node:buffer";
import type * as Zlib from "node:zlib";
import {
  damaged,
  leftOver,
  tooLarge,
  unfinished,
  type Format,
} from "./compression.ts";

let loaded: typeof Zlib | undefined;

/** Fetched on first use: an import would load it, and Node's streams with it, into every app. */
export function nodeZlib(): typeof Zlib {
  return (loaded ??= process.getBuiltinModule("node:zlib"));
}

/** What `info: true` makes the one-shot functions return. */
interface Expanded {
  buffer: Uint8Array;
  engine: { bytesWritten: number };
}

/** A short result is a window on a chunk of uninitialised memory, which a blob would expose. */
function own(result: Uint8Array): Uint8Array {
  return result.length === result.buffer.byteLength
    ? new Uint8Array(result.buffer)
    : new Uint8Array(result);
}

export function compress(format: Format, plain: Uint8Array): Uint8Array {
  const zlib = nodeZlib();
  if (format === "zlib") return own(zlib.deflateSync(plain));
  if (format === "deflate") return own(zlib.deflateRawSync(plain));
  const stored = own(zlib.gzipSync(plain));
  // The header names the operating system; always "Unix" keeps output the same everywhere.
  stored[9] = 3;
  return stored;
}

function inflate(format: Format, stored: Uint8Array, limit: number): Expanded {
  const method = (
    {
      zlib: "inflateSync",
      deflate: "inflateRawSync",
      gzip: "gunzipSync",
    } as const
  )[format];
  // Node refuses a limit of 0, so `expand` checks the length again.
  const maxOutputLength = Math.max(1, Math.min(limit, constants.MAX_LENGTH));
  const result = nodeZlib()[method](stored, { info: true, maxOutputLength });
  return result as unknown as Expanded;
}

/** Node takes one stray byte after a gzip member for the start of the next. */
function hasStrayByte(stored: Uint8Array, limit: number): boolean {
  try {
    inflate("gzip", stored.subarray(0, -1), limit);
    return true;
  } catch {
    return false;
  }
}

function explain(
  thrown: unknown,
  format: Format,
  stored: Uint8Array,
  limit: number,
): unknown {
  const { code, message } = thrown as NodeJS.ErrnoException;
  if (code === "ERR_BUFFER_TOO_LARGE") return tooLarge(limit);
  if (code === "Z_NEED_DICT") return damaged(format, "needs a dictionary");
  if (code === "Z_DATA_ERROR") return damaged(format, message);
  if (code !== "Z_BUF_ERROR") return thrown;
  return format === "gzip" && hasStrayByte(stored, limit)
    ? leftOver(format, 1)
    : unfinished(format, stored.length);
}

export function expand(
  format: Format,
  stored: Uint8Array,
  limit: number,
): Uint8Array {
  if (!(limit >= 0)) throw tooLarge(limit);
  let result: Expanded;
  try {
    result = inflate(format, stored, limit);
  } catch (thrown) {
    throw explain(thrown, format, stored, limit);
  }
  if (result.buffer.length > limit) throw tooLarge(limit);
  const left = stored.length - result.engine.bytesWritten;
  if (left > 0) throw leftOver(format, left);
  return own(result.buffer);
}

/** How many bytes the stream at the start of `stored` takes. */
export function measureStream(
  format: "zlib" | "deflate",
  stored: Uint8Array,
  limit: number,
): number {
  if (!(limit >= 0)) throw tooLarge(limit);
  try {
    return inflate(format, stored, limit).engine.bytesWritten;
  } catch (thrown) {
    throw explain(thrown, format, stored, limit);
  }
}
