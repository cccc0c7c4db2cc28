import type { Cursor } from "../cursor.ts";
import { DecodeError, type DecodeErrorCode } from "../errors.ts";
import { runOf } from "../run.ts";
import type { RawCodec } from "./codec.ts";
import { show, type Fault } from "./fault.ts";
import type { DecodeOptions } from "./options.ts";
import { Reader } from "./reader.ts";

export type ByteSource = ArrayBufferView | ArrayBufferLike;

/** Copying this many bytes is still faster than making a DataView of them. */
const SMALL = 256;

/** The reader for small inputs. It is taken while in use, so re-entry makes another. */
let idle: Reader | undefined;

export function decodeBytes<Value>(
  raw: RawCodec<Value, never>,
  input: ByteSource,
  options: DecodeOptions | undefined,
): Value {
  const args = raw.args?.(options);
  const source = input instanceof Uint8Array ? input : viewOf(input);
  const size = source.length;
  let cursor: Reader;
  if (size <= SMALL) {
    cursor = idle ?? readerOf(new Uint8Array(SMALL));
    idle = undefined;
    // A detached array is empty, and cannot be copied.
    if (size > 0) cursor.bytes.set(source);
    cursor.source = source;
  } else {
    cursor = readerOf(viewOf(source));
  }
  const value = readRecord(raw, cursor, 0, size, options, args);
  if (cursor.offset !== size && !options?.allowTrailing) {
    throw decodeError(cursor.trailing());
  }
  // Only after a success, which leaves the reader's windows and origins as they began.
  if (size <= SMALL) {
    cursor.source = cursor.bytes;
    cursor.buffer = cursor.root = cursor.plain = undefined;
    cursor.work = cursor.tried = cursor.unpacked = 0;
    idle = cursor;
  }
  return value;
}

export function readAt<Value>(
  raw: RawCodec<Value, never>,
  from: Cursor,
  options: DecodeOptions | undefined,
): Value {
  const args = raw.args?.(options);
  if (!from?.pool) throw new TypeError(`expected a Cursor, got ${show(from)}`);
  const { offset } = from;
  const { store } = from.pool;
  const { bytes, run, size } = store;
  if (offset < 0 || offset > size) {
    throw new DecodeError("truncated", "", offset, "outside the pool");
  }
  const cursor = new Reader(bytes, run);
  const value = readRecord(raw, cursor, offset, size, options, args);
  store.lend(cursor);
  from.offset = cursor.offset;
  return value;
}

/** Reads one record and leaves the cursor past the furthest byte that it claimed. */
function readRecord<Value>(
  raw: RawCodec<Value, never>,
  cursor: Reader,
  start: number,
  end: number,
  options: DecodeOptions | undefined,
  args: unknown[] | undefined,
): Value {
  cursor.offset = start;
  cursor.end = cursor.total = end;
  cursor.verify = options?.verify !== false;
  cursor.copy = options?.copy === true;
  cursor.limits = options;
  try {
    const value = args ? raw.read(cursor, ...args) : raw.read(cursor);
    cursor.root?.close(cursor);
    return value;
  } catch (thrown) {
    throw decodeError(cursor.locate(thrown, "", start));
  }
}

export function decodeError(fault: Fault): DecodeError {
  const { code, path, offset, reason, options } = fault;
  return new DecodeError(
    code as DecodeErrorCode,
    path,
    offset,
    reason,
    options,
  );
}

export function readerOf(bytes: Uint8Array): Reader {
  const cursor = new Reader(bytes, runOf(bytes));
  cursor.end = cursor.total = bytes.length;
  return cursor;
}

/** A plain `Uint8Array` over the same memory. */
export function viewOf(input: ByteSource): Uint8Array {
  if (ArrayBuffer.isView(input)) {
    return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  }
  if (Object.prototype.toString.call(input).endsWith("ArrayBuffer]")) {
    return new Uint8Array(input);
  }
  throw new TypeError(`expected bytes to decode, got ${show(input)}`);
}
