import { EncodeError, type EncodeErrorCode } from "../errors.ts";
import type { Pool } from "../pool.ts";
import type { RawCodec } from "./codec.ts";
import { show, toFault } from "./fault.ts";
import type { EncodeOptions } from "./options.ts";
import { Writer } from "./writer.ts";

/** A scratch pool larger than this is let go after use. */
const LARGEST_SCRATCH = 4 << 20;

/**
 * Large buffers all start at the same place in a page, and AMD's processors copy 20 times more
 * slowly to a place just after the source's, which is where a payload goes after a short header.
 */
const SKEW = 2048;

/** It is taken while in use, so re-entry makes another, and dropped after a throw. */
let scratch: Writer | undefined;

export function encodeBytes<Input>(
  raw: RawCodec<unknown, Input>,
  value: Input,
  options: EncodeOptions | undefined,
): Uint8Array<ArrayBuffer> {
  const pool = scratch ?? new Writer();
  scratch = undefined;
  pool.size = 0;
  pool.skew = SKEW;
  writeRecord(raw, pool, value, options);
  const { bytes, size } = pool;
  if (pool.capacity <= LARGEST_SCRATCH) scratch = pool;
  // Unlike `slice`, the constructor does not first fill its memory with zeros.
  return size > SKEW
    ? new Uint8Array(bytes.subarray(0, size))
    : bytes.slice(0, size);
}

export function appendTo<Input>(
  raw: RawCodec<unknown, Input>,
  target: Pool,
  value: Input,
  options: EncodeOptions | undefined,
): void {
  const store = target?.store;
  if (!store) throw new TypeError(`expected a Pool, got ${show(target)}`);
  store.append(raw, value, options, Writer, writeRecord);
}

export function writeRecord<Input>(
  raw: RawCodec<unknown, Input>,
  pool: Writer,
  value: Input,
  options: EncodeOptions | undefined,
): void {
  const args = raw.args?.(options);
  const start = pool.size;
  pool.limits = options;
  for (;;) {
    let thrown: unknown;
    let done = false;
    try {
      if (args) raw.write(pool, value, ...args);
      else raw.write(pool, value);
      pool.finish();
      done = true;
    } catch (error) {
      thrown = error;
    }
    pool.nextCheck = pool.moved = 0;
    pool.plain = undefined;
    // Without `passes` nothing was guessed or put off, so the first pass is the last.
    const fault = done ? undefined : toFault(thrown);
    const final = pool.passes ? pool.passes.judge(pool, fault) : fault;
    if (final) {
      const { code, path, reason, options } = final;
      throw new EncodeError(code as EncodeErrorCode, path, reason, options);
    }
    if (!pool.passes) return;
    pool.size = start;
  }
}
