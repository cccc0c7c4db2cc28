import type { RawCodec } from "./codec/codec.ts";
import type { writeRecord } from "./codec/encode.ts";
import type { EncodeOptions } from "./codec/options.ts";
import type { Writer } from "./codec/writer.ts";
import type { PoolStore } from "./pool-store.ts";
import { Store } from "./store.ts";
import type { Watched } from "./views.ts";

/** Up to this size, a loop is faster than making a view to copy from. */
const SHORT = 128;

/** Copies a range to the same place in another store. */
function copy(from: Store, to: Store, start: number, end: number): void {
  if (end > to.capacity) to.grow(end);
  if (end - start > SHORT)
    return to.bytes.set(from.bytes.subarray(start, end), start);
  const source = from.run;
  const target = to.run;
  let at = start;
  for (; at + 4 <= end; at += 4)
    target.setInt32(at, source.getInt32(at, true), true);
  for (; at < end; at++) target.setUint8(at, source.getUint8(at));
}

/** The encoder's parts are handed in, so that an app with only a pool does not ship them. */
type Encoder = readonly [Draft: typeof Writer, write: typeof writeRecord];

/** The byte arrays at any depth of an object. */
function blobsIn(root: object): Uint8Array[] {
  const blobs: Uint8Array[] = [];
  const found = new Set([root]);
  for (const object of found) {
    if (object instanceof Uint8Array) blobs.push(object);
    if (ArrayBuffer.isView(object)) continue;
    for (const key of Reflect.ownKeys(object)) {
      const part: unknown = Reflect.getOwnPropertyDescriptor(
        object,
        key,
      )?.value;
      if (typeof part === "object" && part !== null) found.add(part);
    }
  }
  return blobs;
}

/**
 * Writes in place over the bytes that a pool has cut off, which decoded values may still view.
 * It saves what it overwrites. If it is then given a view of bytes that have changed, it moves the
 * pool to new memory and puts the saved bytes back, which mends every view at once.
 */
export class Overwrite {
  /** The least size that the pool was truncated to. */
  start = Infinity;
  readonly #store: PoolStore;
  readonly #buffer: Watched;
  readonly #base: number;
  /** What the pool held from `store.lent` to its size, at the same offsets. */
  readonly #saved = new Store(new Uint8Array(0), 0);
  /** Records are encoded here, so that no pass and no failure touches the pool. */
  #draft: Writer | undefined;
  /** How far the draft agrees with the pool: an encoder may look at the records before its own. */
  #synced = 0;
  /** Many writes share one argument, which may be large. */
  readonly #blobsOfArgument = new WeakMap<object, Uint8Array[]>();
  #spoilt = false;

  constructor(store: PoolStore) {
    this.#store = store;
    this.#buffer = store.bytes.buffer;
    this.#base = store.bytes.byteOffset;
  }

  /** To be called before the pool writes `blob`, or other bytes, within its capacity. It may move the pool. */
  prepare(start: number, end: number, blob?: Uint8Array): void {
    const store = this.#store;
    if (blob && this.#isSpoilt(blob)) return store.move(store.capacity);
    if (start < this.#synced) this.#synced = start;
    if (end > store.size) copy(store, this.#saved, store.size, end);
  }

  /** Puts the saved bytes back into the memory that they came from, from `offset` on. */
  undo(bytes: Uint8Array, offset: number): void {
    const { lent, size } = this.#store;
    const start = Math.max(lent, offset);
    bytes.set(this.#saved.bytes.subarray(start, size), start);
  }

  /** Whether `blob` views bytes that the pool has changed since they were last handed out. */
  #isSpoilt(blob: Uint8Array): boolean {
    const { bytes, lent, size } = this.#store;
    const start = blob.byteOffset - this.#base;
    // Asking a small array for its buffer is slow, and one byte rules most arrays out.
    if (blob[Math.max(-start, 0)] !== bytes[Math.max(start, 0)]) return false;
    if (blob.buffer !== this.#buffer) return false;
    this.#buffer.onView?.();
    const saved = this.#saved.bytes;
    const from = Math.max(start, lent);
    const to = Math.min(start + blob.length, size);
    for (let at = from; at < to; at++) if (bytes[at] !== saved[at]) return true;
    return false;
  }

  /** Appends a record. Gives false if the pool had to move first, and the record is still to be written. */
  append<Input>(
    raw: RawCodec<unknown, Input>,
    value: Input,
    options: EncodeOptions | undefined,
    ...encoder: Encoder
  ): boolean {
    const store = this.#store;
    const start = store.size;
    const draft = this.#encode(raw, value, options, start, encoder);
    if (!draft) return false;
    if (draft.size > store.capacity) store.grow(draft.size);
    else this.prepare(start, draft.size);
    copy(draft, store, start, draft.size);
    store.size = this.#synced = draft.size;
    return true;
  }

  /** Mends the views in a value that is about to be encoded on its own. */
  mend<Input>(
    raw: RawCodec<unknown, Input>,
    value: Input,
    options: EncodeOptions | undefined,
    ...encoder: Encoder
  ): void {
    if (this.#store.lent < this.#store.size)
      this.#encode(raw, value, options, 0, encoder);
  }

  /** Encodes at `start` of the draft. If that meets a spoilt view, it moves the pool and gives nothing. */
  #encode<Input>(
    raw: RawCodec<unknown, Input>,
    value: Input,
    options: EncodeOptions | undefined,
    start: number,
    [Draft, write]: Encoder,
  ): Writer | undefined {
    const draft = (this.#draft ??= this.#watching(new Draft()));
    if (this.#synced < start) copy(this.#store, draft, this.#synced, start);
    draft.size = this.#synced = start;
    this.#spoilt = false;
    if (raw.args) this.#watchArguments(raw.args(options));
    try {
      write(raw, draft, value, options);
    } catch (error) {
      // A writer that failed is left in the middle of its windows.
      this.#draft = this.#watching(new Draft());
      this.#draft.adopt(draft);
      if (!this.#spoilt) throw error;
    }
    if (!this.#spoilt) return draft;
    this.#store.move(this.#store.capacity);
    return undefined;
  }

  #watching(draft: Writer): Writer {
    draft.watch = this.#watch;
    const emitBlob = draft.emitBlob.bind(draft);
    draft.emitBlob = (blob) => {
      this.#watch(blob);
      emitBlob(blob);
    };
    return draft;
  }

  readonly #watch = (blob: Uint8Array): void => {
    this.#spoilt ||= this.#isSpoilt(blob);
  };

  #watchArguments(args: unknown[]): void {
    for (const argument of args) {
      if (typeof argument !== "object" || argument === null) continue;
      let blobs = this.#blobsOfArgument.get(argument);
      if (!blobs)
        this.#blobsOfArgument.set(argument, (blobs = blobsIn(argument)));
      for (const blob of blobs) this.#watch(blob);
    }
  }
}
