import { viewClass, wrongType } from "../buffer/arguments.ts";
import { ByteBuffer } from "../buffer/byte-buffer.ts";
import { StreamClosedError } from "../output/errors.ts";
import { tapOf, type ChunkSource, type Step, type Tap } from "./source.ts";

/** The most that is taken from a chunk at a time, and so about what one kept blob holds on to. */
const PIECE = 1 << 16;
const LEAST_CAPACITY = 1 << 12;

/**
 * Copies a source's chunks into `unread`. Delivered blobs are views of that buffer, so it is never
 * compacted or overwritten: when it is full, what remains moves to a new one.
 */
export class Intake {
  unread: ByteBuffer = ByteBuffer.allocate(0);
  /** The memory of `unread`. */
  bytes: Uint8Array = this.unread.array();
  /** No more will come: the source has ended or failed, or was given up. */
  ended = false;
  closed = false;
  /** Held back until the records that came before it have been read. */
  #failure: { readonly error: unknown } | undefined;

  readonly #tap: Tap;
  /** The next chunk is not asked for until this one is used up, so the source may reuse it. */
  #chunk: Uint8Array | undefined;
  #used = 0;
  #started = false;
  #pulling = false;
  #wake: (() => void) | undefined;

  constructor(source: ChunkSource) {
    this.#tap = tapOf(source);
  }

  /** Takes a step towards more bytes or the end. If it gives a promise, await it and call again. */
  advance(): Promise<void> | undefined {
    if (!this.#chunk && !this.#pulling) this.#pull();
    if (this.#chunk) this.#take(this.#chunk);
    return this.#pulling
      ? new Promise((resolve) => (this.#wake = resolve))
      : undefined;
  }

  /** Settles the promise that `advance` gave. */
  wake(): void {
    this.#wake?.();
  }

  /** Throws unless the end is the source's own, and in good order. */
  checkEnd(): void {
    this.checkOpen();
    if (this.#failure) throw this.#failure.error;
  }

  /** Whether `error` is the source's own. */
  failedWith(error: unknown): boolean {
    return this.#failure !== undefined && this.#failure.error === error;
  }

  checkOpen(): void {
    if (this.closed) throw new StreamClosedError("the RecordReader is closed");
  }

  async close(reason: unknown): Promise<void> {
    this.closed = true;
    this.#use(ByteBuffer.allocate(0));
    await this.#cancel(reason);
  }

  async #cancel(reason: unknown): Promise<void> {
    if (this.ended) return;
    const pulling = this.#pulling;
    this.#end();
    const released = this.#tap.cancel(reason, this.#started && !pulling);
    // A generator's `return` queues behind its `next`, which may never come.
    if (pulling) Promise.resolve(released).catch(() => {});
    else await released;
  }

  #end(): void {
    this.ended = true;
    this.#pulling = false;
    this.#chunk = undefined;
    this.wake();
  }

  #pull(): void {
    if (this.ended) return;
    this.#started = true;
    let step: Step | PromiseLike<Step>;
    try {
      step = this.#tap.next();
      if (!("then" in step)) return this.#receive(step);
    } catch (error) {
      return this.#fail(error);
    }
    this.#pulling = true;
    step.then(this.#receive, this.#fail);
  }

  readonly #receive = ({ done, value }: Step): void => {
    if (this.ended) return;
    this.#pulling = false;
    if (done) {
      this.#end();
      this.#tap.finish?.();
    } else if (viewClass(value) === "Uint8Array") {
      this.#chunk = value as Uint8Array;
      this.#used = 0;
      this.wake();
    } else {
      const error = wrongType("a chunk", "a Uint8Array", value);
      this.#failure = { error };
      this.#cancel(error).catch(() => {});
    }
  };

  readonly #fail = (error: unknown): void => {
    if (this.ended) return;
    this.#failure = { error };
    this.#end();
    this.#tap.finish?.();
  };

  #take(chunk: Uint8Array): void {
    const wanted = Math.min(chunk.length - this.#used, PIECE);
    this.#makeRoom(wanted);
    const { limit, capacity } = this.unread;
    const count = Math.min(wanted, capacity - limit);
    const from = this.#used;
    this.#used += count;
    this.bytes.set(
      count === chunk.length ? chunk : chunk.subarray(from, this.#used),
      limit,
    );
    this.unread.limit = limit + count;
    if (this.#used >= chunk.length) this.#chunk = undefined;
  }

  /** Memory follows the bytes that have come, never a length that was only announced. */
  #makeRoom(wanted: number): void {
    const { position, limit, capacity, remaining } = this.unread;
    // Small records must not go on filling, and so pinning, the room of a huge one.
    const oversized = position > 0 && capacity > 4 * Math.max(remaining, PIECE);
    if (limit < capacity && !oversized) return;
    const size = Math.max(remaining + wanted, 2 * remaining, LEAST_CAPACITY);
    this.#use(ByteBuffer.allocate(size).putBuffer(this.unread).flip());
  }

  #use(buffer: ByteBuffer): void {
    this.unread = buffer;
    this.bytes = buffer.array();
  }
}
