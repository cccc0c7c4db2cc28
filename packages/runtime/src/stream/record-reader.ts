import { checkBetween, wrongType } from "../buffer/arguments.ts";
import type { Codec, OptionsFor } from "../codec/codec.ts";
import { decodeError } from "../codec/decode.ts";
import { Fault } from "../codec/fault.ts";
import { DecodeError } from "../errors.ts";
import { Monitor } from "../output/monitor.ts";
import { emptyItem } from "../support/limits.ts";
import { Decoder, MORE } from "./decoder.ts";
import { Intake } from "./intake.ts";
import {
  MAX_RECORD_SIZE,
  maxSizeOf,
  requestOf,
  type ReadAllOptions,
  type ReadOptions,
  type RecordReaderOptions,
  type Request,
} from "./options.ts";
import { Searches } from "./searches.ts";
import type { ChunkSource } from "./source.ts";

/** The state of one `readAll`. */
interface Loop<Value> {
  readonly request: Request<Value>;
  readonly preventCancel: boolean;
  readonly resync: ReadAllOptions["resync"];
  done: boolean;
}

type Next<Value> = Promise<IteratorResult<Value, undefined>>;

function cutShort(): Fault {
  return new Fault("truncated", "the source failed before the record's end");
}

/** Decodes records from chunks of bytes, however those are cut. Calls that overlap are served in order. */
export class RecordReader {
  readonly #maxSize: number;
  readonly #intake: Intake;
  readonly #decoder: Decoder;
  readonly #turn = new Monitor();
  #closing: Promise<void> | undefined;

  constructor(source: ChunkSource, options?: RecordReaderOptions) {
    this.#maxSize = maxSizeOf(options, MAX_RECORD_SIZE);
    this.#intake = new Intake(source);
    this.#decoder = new Decoder(this.#intake);
  }

  /** Where the next record starts, from the start of the stream. */
  get offset(): number {
    return this.#decoder.offset;
  }

  /** Reads one record. If that fails, its bytes stay unread and the source stays open. */
  async read<Value, Input, Needs>(
    codec: Codec<Value, Input, Needs>,
    ...[options]: OptionsFor<ReadOptions, NoInfer<Needs>>
  ): Promise<Value> {
    const request = requestOf<Value>(codec, options, this.#maxSize);
    if (!this.#turn.tryLock()) await this.#turn.lock();
    try {
      this.#intake.checkOpen();
      const value = this.#decoder.begin(request);
      return value === MORE ? await this.#complete(request) : value;
    } finally {
      this.#turn.unlock();
    }
  }

  /** Reads records until the stream ends. Leaving the loop early, or an error, closes the reader. */
  readAll<Value, Input, Needs>(
    codec: Codec<Value, Input, Needs>,
    ...[options]: OptionsFor<ReadAllOptions, NoInfer<Needs>>
  ): AsyncIterableIterator<Value, undefined> {
    const request = requestOf<Value>(codec, options, this.#maxSize);
    const resync = options?.resync;
    if (resync !== undefined && typeof resync !== "function")
      throw wrongType("resync", "a function", resync);
    const loop: Loop<Value> = {
      request: resync ? { ...request, searches: new Searches() } : request,
      resync,
      preventCancel: options?.preventCancel === true,
      done: false,
    };
    // Not a generator, which takes several promises for each record and cannot be left while it waits.
    return {
      next: () => (resync ? this.#nextLater(loop, false) : this.#next(loop)),
      return: async () => {
        await this.#leave(loop, undefined);
        return { done: true, value: undefined };
      },
      [Symbol.asyncIterator]() {
        return this;
      },
    };
  }

  /** Drops the next `count` bytes as they come. If the stream ends first, that is a `truncated` error. */
  async skip(count: number): Promise<void> {
    checkBetween("the count", count, 0);
    if (!this.#turn.tryLock()) await this.#turn.lock();
    try {
      const { offset } = this;
      for (let left = count; ;) {
        this.#intake.checkOpen();
        const step = Math.min(left, this.#intake.unread.remaining);
        this.#decoder.skip(step);
        left -= step;
        if (left === 0) return;
        if (await this.#isExhausted()) {
          const reason = `expected ${count} byte${count === 1 ? "" : "s"} to skip, but the stream ended after ${count - left}`;
          throw new DecodeError("truncated", "", offset, reason);
        }
      }
    } finally {
      this.#turn.unlock();
    }
  }

  /** Waits for another byte or the end of the stream, and says whether it was the end. */
  async atEnd(): Promise<boolean> {
    await this.#turn.lock();
    try {
      return await this.#isExhausted();
    } finally {
      this.#turn.unlock();
    }
  }

  /** Drops the unread bytes and releases the source. Waiting and later reads reject. */
  close(reason?: unknown): Promise<void> {
    return (this.#closing ??= this.#intake.close(reason));
  }

  #next<Value>(loop: Loop<Value>): Next<Value> {
    const ready = !loop.done && this.#intake.unread.hasRemaining;
    if (!ready || !this.#turn.tryLock()) return this.#nextLater(loop, false);
    const { offset } = this.#decoder;
    let value: Value | typeof MORE;
    try {
      value = this.#decoder.begin(loop.request);
      if (value === MORE) return this.#nextLater(loop, true);
      this.#checkMoved(offset);
    } catch (error) {
      const failed = this.#fail(loop, error);
      this.#turn.unlock();
      return failed;
    }
    this.#turn.unlock();
    return Promise.resolve({ done: false, value });
  }

  /** `begun`: the turn is taken already, and the first attempt made. */
  async #nextLater<Value>(loop: Loop<Value>, begun: boolean): Next<Value> {
    if (!begun && !this.#turn.tryLock()) await this.#turn.lock();
    try {
      if (loop.done || (!begun && (await this.#isExhausted()))) {
        loop.done = true;
        return { done: true, value: undefined };
      }
      if (loop.resync) return await this.#search(loop);
      const { offset } = this.#decoder;
      let value = begun ? MORE : this.#decoder.begin(loop.request);
      if (value === MORE) value = await this.#complete(loop.request);
      this.#checkMoved(offset);
      return { done: false, value: value as Value };
    } catch (error) {
      if (loop.done && this.#intake.closed)
        return { done: true, value: undefined };
      return await this.#fail(loop, error);
    } finally {
      this.#turn.unlock();
    }
  }

  /** Tries each byte in turn until a record starts there, and reports the bytes before it. */
  async #search<Value>(loop: Loop<Value>): Next<Value> {
    const intake = this.#intake;
    const decoder = this.#decoder;
    const { offset } = decoder;
    let first: Fault | undefined;
    /** The first place where the source's failure may have cut a record short. */
    let cutAt: number | undefined;
    const report = (end: number): unknown =>
      first &&
      end > offset &&
      loop.resync?.({ offset, size: end - offset, error: decodeError(first) });

    do {
      const start = decoder.offset;
      let value: Value | typeof MORE = MORE;
      try {
        value = decoder.begin(loop.request);
        if (value === MORE) value = await this.#complete(loop.request);
        if (decoder.offset === start)
          first ??= Object.assign(emptyItem(), { offset });
      } catch (thrown) {
        if (thrown instanceof Fault) {
          first ??= thrown;
        } else {
          if (!intake.failedWith(thrown)) throw thrown;
          // Whole records may still lie behind a false header.
          cutAt ??= start;
          first ??= Object.assign(cutShort(), { offset });
        }
      }
      intake.checkOpen();
      const size = decoder.offset - start;
      if (size > 0) {
        if (first) {
          // The record stays unread if the report throws.
          decoder.skip(-size);
          await report(start);
          intake.checkOpen();
          decoder.skip(size);
        }
        return { done: false, value: value as Value };
      }
      decoder.skip(1);
      while (!intake.unread.hasRemaining && !intake.ended)
        await intake.advance();
    } while (intake.unread.hasRemaining);

    intake.checkOpen();
    await report(cutAt ?? decoder.offset);
    intake.checkEnd();
    loop.done = true;
    return { done: true, value: undefined };
  }

  #checkMoved(offset: number): void {
    if (this.#decoder.offset === offset)
      throw new DecodeError("invalid", "", offset, emptyItem().reason);
  }

  async #fail(loop: Loop<unknown>, error: unknown): Promise<never> {
    // A source that also fails to close must not hide the cause.
    await this.#leave(loop, error).catch(() => {});
    throw error;
  }

  async #leave(loop: Loop<unknown>, reason: unknown): Promise<void> {
    if (loop.done) return;
    loop.done = true;
    if (!loop.preventCancel) await this.close(reason);
  }

  async #isExhausted(): Promise<boolean> {
    const intake = this.#intake;
    while (!intake.unread.hasRemaining && !intake.ended) await intake.advance();
    if (intake.unread.hasRemaining) return false;
    intake.checkEnd();
    return true;
  }

  /** Feeds a record whose first attempt gave `MORE`. */
  async #complete<Value>(request: Request<Value>): Promise<Value> {
    const intake = this.#intake;
    const decoder = this.#decoder;
    let took = 0;
    try {
      for (;;) {
        while (intake.unread.remaining < decoder.needed && !intake.ended) {
          const waiting = intake.advance();
          if (waiting) await waiting;
        }
        if (intake.unread.remaining < decoder.needed) {
          intake.checkEnd();
          return decoder.conclude(request);
        }
        const spaced = decoder.overdrawn;
        if (spaced) await this.#gather(took, request.maxSize);
        intake.checkOpen();
        const since = spaced ? Date.now() : 0;
        const value = decoder.retry(request);
        if (value !== MORE) return value;
        if (spaced) took = Date.now() - since;
      }
    } finally {
      decoder.forget();
    }
  }

  /**
   * The journal cannot skip everything: a long text before a long array is decoded on each attempt.
   * Such attempts wait for the bytes that pay for them, but only for as long as the last one took,
   * since the record may be complete and the peer waiting for an answer.
   */
  async #gather(ms: number, maxSize: number): Promise<void> {
    const intake = this.#intake;
    let late = false;
    const timer = setTimeout(() => {
      late = true;
      intake.wake();
    }, ms);
    const wanted = Math.min(2 * intake.unread.remaining, maxSize);
    try {
      while (!late && !intake.ended && intake.unread.remaining < wanted) {
        const waiting = intake.advance();
        if (waiting) await waiting;
      }
    } finally {
      clearTimeout(timer);
    }
  }
}
