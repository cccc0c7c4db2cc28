import type { PoolStore } from "../pool-store.ts";
import { Store } from "../store.ts";
import type { Kept } from "../support/keep.ts";
import type { Passes } from "../support/passes.ts";
import type { Placement } from "../support/placement.ts";
import type { EncodeLimits } from "./options.ts";

/** A window that is being written. */
export class Frame {
  /** Where it must end; negative while its content decides. */
  limit = -1;
  /** Where a `[..]` field ended, after which nothing may follow; else negative. */
  sealed = -1;
  /** The number of the check that sealed it, and what to do if something does follow. */
  sealer = 0;
  onBreach: ((pool: Writer) => void) | undefined;
  /** The pointer targets of the origins in this window. */
  placement: Placement | undefined;
  /** What waits for the window's end. */
  tasks: (() => void)[] | undefined;
  /** Frames are reused, so that a window allocates nothing. */
  inner: Frame | undefined;
  declare readonly outer: Frame | undefined;
  /** The frame itself; for a target, which has no end of its own, the window it is placed in. */
  host: Frame = this;

  constructor(outer?: Frame) {
    this.outer = outer;
  }
}

/**
 * The pool that generated encoders fill.
 * Every app ships this class, so whatever only some schemas need is a function in `support/`.
 */
export class Writer extends Store {
  /** How many bits of the last byte are still free. */
  bits = 0;
  readonly root: Frame = new Frame();
  frame: Frame = this.root;
  /** The index in `bytes` that offsets count from, and the window that holds it. */
  origin = 0;
  home: Frame = this.root;
  /** A target is written at the end and then cut out: index + `shift` is its place in the window. */
  shift = 0;
  /** Counts the uses of absolute positions, after which bytes cannot be moved up for a varint. */
  anchors = 0;
  /** How many bytes were moved for varints. */
  moved = 0;
  kept: Kept | undefined;
  /** The last transform's plain bytes, for `plain(field)`. */
  plain: Uint8Array | undefined;

  limits: EncodeLimits | undefined;
  depth = 0;

  /** Present from the first guess or late failure until the last pass. */
  passes: Passes | undefined;
  /** False in a provisional pass: one whose guesses may be wrong, so that a failed check would mean nothing. */
  checking = true;
  /** Numbers the checks and varints of a pass, so that the next pass can find them again. */
  nextCheck = 0;

  /** The pool that holds the bytes before this record, while they have not been copied here. */
  declare behind: PoolStore | undefined;

  constructor() {
    super(new Uint8Array(1024), 0);
  }

  emitBlob(blob: Uint8Array): void {
    const at = this.reserve(blob.length);
    this.bytes.set(blob, at);
  }

  /** Ends the current window: places its targets, then judges what waited for its end. */
  finish(): void {
    const { frame } = this;
    if (frame.placement || frame.tasks) this.behind?.fill(this);
    frame.placement?.layOut(this);
    if (frame.sealed >= 0 && frame.sealed !== this.size) frame.onBreach?.(this);
    if (frame.tasks) for (const task of frame.tasks) task();
    frame.sealed = -1;
    frame.placement = frame.tasks = undefined;
  }
}
