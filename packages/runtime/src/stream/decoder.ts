import { decodeError } from "../codec/decode.ts";
import type { Fault } from "../codec/fault.ts";
import { Reader } from "../codec/reader.ts";
import { runOf, type Run } from "../run.ts";
import type { Intake } from "./intake.ts";
import { Journal } from "./journal.ts";
import type { Request } from "./options.ts";

/** The record is not all there. */
export const MORE: unique symbol = /* @__PURE__ */ Symbol();

/** How much effort, counted in bytes decoded, the attempts at a record may take before they are spaced out. */
const FREE_EFFORT = 1 << 20;
const EFFORT_PER_BYTE = 64;

/** Runs a synchronous decoder on the unread bytes, again and again until they are enough. */
export class Decoder {
  /** The stream's offset of the first unread byte. */
  offset = 0;
  /** After `MORE`: how many unread bytes another attempt needs, unless the stream ends. */
  needed = 0;

  readonly #intake: Intake;
  #bytes: Uint8Array;
  #run: Run;
  /** The cursor of the last success, which left its windows and origins as they began. */
  #idle: Reader | undefined;
  #journal: Journal | undefined;
  #effort = 0;

  constructor(intake: Intake) {
    this.#intake = intake;
    this.#bytes = intake.bytes;
    this.#run = runOf(intake.bytes);
  }

  /** Whether the attempts so far have repeated more than the record's size pays for. */
  get overdrawn(): boolean {
    const { remaining } = this.#intake.unread;
    return this.#effort > FREE_EFFORT + EFFORT_PER_BYTE * remaining;
  }

  /** The first attempt at a record. Most succeed, so it keeps no journal. */
  begin<Value>(request: Request<Value>): Value | typeof MORE {
    this.#effort = 0;
    return this.#attempt(request, this.#cursor(request), true);
  }

  retry<Value>(request: Request<Value>): Value | typeof MORE {
    const cursor = this.#cursor(request);
    cursor.progress = this.#journal =
      this.#journal?.replay(cursor) ?? new Journal(cursor, request.searches);
    return this.#attempt(request, cursor, true);
  }

  /** The last attempt, for which the unread bytes are all that there is. */
  conclude<Value>(request: Request<Value>): Value {
    return this.#attempt(request, this.#cursor(request), false) as Value;
  }

  /** To be called when a record that took a `retry` is done with, however that ended. */
  forget(): void {
    this.#journal = this.#idle = undefined;
  }

  /** Passes over unread bytes, or with a negative count takes back those that were just read. */
  skip(count: number): void {
    this.offset += count;
    this.#intake.unread.position += count;
  }

  #cursor({ options, maxSize }: Request<unknown>): Reader {
    const { bytes, unread } = this.#intake;
    if (bytes !== this.#bytes) {
      // The journal's offsets and blobs are of the old memory. That doubles, so starting again is cheap.
      this.forget();
      this.#bytes = bytes;
      this.#run = runOf(bytes);
    }
    const cursor = this.#idle ?? new Reader(bytes, this.#run);
    this.#idle = undefined;
    const start = unread.position;
    cursor.start = cursor.origin = cursor.offset = start;
    // What lies past the limit is hidden, or a large record would pass whenever it came in one chunk.
    cursor.end = cursor.total = Math.min(unread.limit, start + maxSize);
    cursor.verify = options?.verify !== false;
    cursor.copy = options?.copy === true;
    cursor.limits = options;
    return cursor;
  }

  #attempt<Value>(
    request: Request<Value>,
    cursor: Reader,
    partial: boolean,
  ): Value | typeof MORE {
    const { raw, args, searches } = request;
    if (searches) cursor.progress ??= new Journal(cursor, searches);
    cursor.partial = partial;
    let value: Value;
    try {
      value = args ? raw.read(cursor, ...args) : raw.read(cursor);
      cursor.root?.close(cursor);
    } catch (thrown) {
      const fault = cursor.locate(thrown, "", cursor.start);
      fault.offset += this.offset - cursor.start;
      if (this.#postpone(fault, cursor, request.maxSize)) return MORE;
      throw searches ? fault : decodeError(fault);
    }
    this.offset += cursor.offset - cursor.start;
    this.#intake.unread.position = cursor.offset;
    cursor.root = cursor.plain = cursor.progress = undefined;
    cursor.bits = cursor.work = cursor.unpacked = 0;
    this.#idle = cursor;
    return value;
  }

  /** Notes what the next attempt needs, or gives false if no more input can help. */
  #postpone(fault: Fault, cursor: Reader, maxSize: number): boolean {
    const { start, total, work, unpacked } = cursor;
    if (!(fault.needed > 0)) return false;
    const endless = fault.needed === Infinity;
    this.needed = endless ? maxSize + 1 : fault.needed - start;
    const known = endless ? this.#intake.unread.remaining : this.needed;
    if (known > maxSize) {
      if (fault.code !== "limit") {
        const size = endless ? "" : `at least ${this.needed} bytes, `;
        fault.reason = `the record takes ${size}more than ${maxSize} bytes (maxRecordSize)`;
        fault.code = "limit";
      }
      return false;
    }
    const spared = this.#journal?.spared(fault) ?? 0;
    this.#effort += Math.max(total - start + work + unpacked - spared, 0);
    return true;
  }
}
