import type { Run } from "../run.ts";
import type { Area } from "../support/area.ts";
import { Fault, toFault, within } from "./fault.ts";
import type { DecodeLimits } from "./options.ts";

/** Lets a stream's next attempt at a record skip the array items that the last one finished. */
export interface Progress {
  /** At an array's start: the items finished before, with the cursor moved past them. */
  resume<Item>(): Item[];
  /** After each item that another may follow. */
  save(items: readonly unknown[]): void;
  /** Where a search from the cursor to the window's end need start: earlier attempts did the rest. */
  searchFrom(terminator: Uint8Array, unit: number): number;
  /** That search found nothing. */
  searched(terminator: Uint8Array, unit: number): void;
}

/** Told of every field by code that was compiled for tracing. */
export interface Tracer {
  /** A field, an array item or a nameless statement (`label` is then its text) starts here. */
  enter(cursor: Reader, step: string | number | undefined, label: string): void;
  leave(cursor: Reader, value: unknown): void;
  /** The open entry lies elsewhere: it starts at the cursor, and at `land` it ends there. */
  jump(cursor: Reader): void;
  land(cursor: Reader): void;
  /** How many entries are open. */
  readonly depth: number;
  /** An arm of a `try` failed: forget what was entered since `enter` left `depth` open. */
  discard(depth: number): void;
}

/**
 * The cursor that generated decoders move: a position and a window over a pool's bytes.
 * Every app ships this class, so whatever only some schemas need is a function in `support/`.
 */
export class Reader {
  /** A plain `Uint8Array` of what is being read; maybe a copy, so blobs come from `source`. */
  declare bytes: Uint8Array;
  declare run: Run;
  /** The caller's view of the same bytes. */
  declare source: Uint8Array;
  /** `source.buffer` and `source.byteOffset`, fetched on first use: the getters are slow. */
  buffer: ArrayBufferLike | undefined;
  base = 0;

  offset = 0;
  /** How many bits of the byte before `offset` are still unread. */
  bits = 0;
  /** The end of the current window. */
  end = 0;
  /** How many windows enclose this one. */
  level = 0;
  /** The start of the input: in a stream, of the record. */
  start = 0;
  /** The end of the input, and whether a stream may still add to it. */
  total = 0;
  partial = false;

  origin = 0;
  /** The origin's window; absent for the default origin, whose window is `root`. */
  home: Area | undefined;
  /** The innermost window that holds an origin. */
  area: Area | undefined;
  root: Area | undefined;
  /** Inside a transform: where its stored bytes start in the input. Else negative. */
  stored = -1;
  /** The last transform's plain bytes, for `plain(field)`. */
  plain: Uint8Array | undefined;

  verify = true;
  copy = false;
  limits: DecodeLimits | undefined;
  depth = 0;
  work = 0;
  /** The furthest place where an arm of a `try` has failed. */
  tried = 0;
  unpacked = 0;

  progress: Progress | undefined;
  tracer: Tracer | undefined;

  constructor(bytes: Uint8Array, run: Run) {
    this.bytes = this.source = bytes;
    this.run = run;
  }

  /**
   * Moves past `count` bytes, which `run` may then read unchecked, and gives their offset.
   * `fields` names the fields in them with their sizes, as "x:2 y:2", for saying which is cut short.
   */
  take(count: number, fields?: string): number {
    const at = this.offset;
    if (!(count >= 0 && count <= this.end - at))
      throw fields ? this.cut(...fields.split(/[ :]/)) : this.lacks(count);
    this.offset = at + count;
    return at;
  }

  /** A view into the caller's input, unless `copy` is set. */
  parseBlob(count: number): Uint8Array {
    const at = this.take(count);
    if (this.copy) return this.bytes.slice(at, at + count);
    if (this.buffer === undefined) {
      this.buffer = this.source.buffer;
      this.base = this.source.byteOffset;
    }
    return new Uint8Array(this.buffer, this.base + at, count);
  }

  /** The fault for `count` bytes that the window does not have. */
  lacks(count: number): Fault {
    if (count < 0) return new Fault("invalid", `the length is ${count}`);
    const left = this.end - this.offset;
    const fault = new Fault(
      "truncated",
      `expected ${count} byte${count === 1 ? "" : "s"}, but ${left} remain${left === 1 ? "s" : ""}`,
    );
    if (this.partial && this.level === 0) fault.needed = this.offset + count;
    return fault;
  }

  /** The same for a run of fixed fields, given as name, size, name, size …: blames the cut one. */
  cut(...fields: (string | number)[]): Fault {
    // A bit field's size is a fraction.
    let [next, end] = [1, this.offset];
    for (; (end += +fields[next]!) <= this.end; next += 2)
      this.offset = Math.floor(end);
    const fault = this.lacks(Math.ceil(end) - this.offset);
    return this.locate(fault, fields[next - 1] as string, this.offset);
  }

  /** Adds a field to a fault's path; the innermost field's `start` becomes its offset. */
  locate(
    thrown: unknown,
    field: string,
    start: number,
    ...indices: number[]
  ): Fault {
    const fault = toFault(thrown);
    if (this.stored >= 0) fault.offset = this.stored;
    else if (fault.offset < 0) fault.offset = start;
    return within(fault, field, ...indices);
  }

  /** The fault for a window that was not read to its end. */
  trailing(): Fault {
    const left = this.end - this.offset;
    const fault = new Fault(
      "trailing",
      `expected the end, but ${left} byte${left === 1 ? " is" : "s are"} left`,
    );
    fault.offset = this.offset;
    return fault;
  }
}
