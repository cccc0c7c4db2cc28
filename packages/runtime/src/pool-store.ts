import type { RawCodec } from "./codec/codec.ts";
import type { writeRecord } from "./codec/encode.ts";
import type { EncodeOptions } from "./codec/options.ts";
import type { Reader } from "./codec/reader.ts";
import type { Writer } from "./codec/writer.ts";
import { Store } from "./store.ts";

/** Up to this size, a loop is faster than making a view to copy from. */
const SHORT = 128;

/** A draft fetches this much of the pool's start anew each time, as a view may have changed it. */
const HEAD = 4096;

/** It is taken while in use, so re-entry makes another, and dropped after a throw. */
let borrower: Writer | undefined;

/** Copies a range to the same place in another store. */
function copy(from: Store, to: Store, start: number, end: number): void {
  if (end - start > SHORT)
    return to.bytes.set(from.bytes.subarray(start, end), start);
  const source = from.run;
  const target = to.run;
  let at = start;
  for (; at + 4 <= end; at += 4)
    target.setInt32(at, source.getInt32(at, true), true);
  for (; at < end; at++) target.setUint8(at, source.getUint8(at));
}

/** The memory of a `Pool`. Decoded blobs are views of it, also of bytes that it has cut off. */
export class PoolStore extends Store {
  /** Views may reach this far into the memory. */
  #seen = 0;
  /** Blobs from `read` reach this far. */
  #lent = 0;
  #wrapped = false;
  /** Encodes a record aside, at the offset that it will have. Taken and dropped like `borrower`. */
  #draft: Writer | undefined;
  /** The draft agrees with the pool from `HEAD` to here. */
  #synced = 0;

  wrap(bytes: Uint8Array): void {
    this.adopt(new Store(bytes, bytes.length));
    this.#wrapped = true;
    this.#seen = this.size;
  }

  view(): Uint8Array {
    this.#seen = Math.max(this.#seen, this.size);
    return this.bytes.subarray(0, this.size);
  }

  /** Takes note of the blobs that a finished `read` may have made. */
  lend(cursor: Reader): void {
    // A cursor that jumps or unpacks has a `root`, and may have forgotten its `buffer`.
    if (cursor.copy || !(cursor.buffer ?? cursor.root)) return;
    this.#seen = Math.max(this.#seen, this.size);
    this.#lent = Math.max(this.#lent, cursor.root ? this.size : cursor.offset);
  }

  /** To be called when a range is set. */
  touch(start: number, end: number): void {
    if (start < this.#synced && end > HEAD) this.#synced = start;
  }

  truncate(size: number): void {
    if (size < this.#lent && !this.#wrapped) {
      // The rest is left to the blobs, so the next append moves the pool.
      this.bytes = this.bytes.subarray(0, size);
      this.capacity = this.#lent = this.#seen = size;
    }
    this.size = size;
    this.#synced = Math.min(this.#synced, size);
  }

  override grow(needed: number): void {
    super.grow(needed);
    this.#moved();
  }

  /** The encoder's parts are handed in, so that an app with only a pool does not ship them. */
  append<Input>(
    raw: RawCodec<unknown, Input>,
    value: Input,
    options: EncodeOptions | undefined,
    Encoder: typeof Writer,
    write: typeof writeRecord,
  ): void {
    const start = this.size;
    if (start < this.#seen) {
      // The value may view the bytes that it is about to replace.
      if (!this.#draft) this.#synced = 0;
      const draft = this.#draft ?? new Encoder();
      this.#draft = undefined;
      if (start > draft.capacity) draft.grow(start);
      draft.size = start;
      draft.behind = this;
      write(raw, draft, value, options);
      this.#draft = draft;
      this.reserve(draft.size - start);
      copy(draft, this, start, draft.size);
      return;
    }
    const pool = borrower ?? new Encoder();
    borrower = undefined;
    const { bytes, run } = pool;
    pool.adopt(this);
    write(raw, pool, value, options);
    if (pool.bytes !== this.bytes) this.#moved();
    this.adopt(pool);
    pool.bytes = bytes;
    pool.run = run;
    borrower = pool;
  }

  /** Gives a draft the bytes before its record, which a look or a pointer may use. */
  fill(draft: Writer): void {
    copy(this, draft, 0, Math.min(this.size, HEAD));
    copy(this, draft, Math.max(this.#synced, HEAD), this.size);
    this.#synced = this.size;
    draft.behind = undefined;
  }

  #moved(): void {
    this.#seen = this.#lent = 0;
    this.#wrapped = false;
    this.#draft = undefined;
  }
}
