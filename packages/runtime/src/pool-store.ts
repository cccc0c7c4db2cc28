import { Overwrite } from "./overwrite.ts";
import { Store } from "./store.ts";
import { mayHaveViews, watchViews, type Watched } from "./views.ts";

/** Moving may copy this many bytes for each byte cut off, plus `FREE_COPY`, so that truncating stays linear. */
const COPY_PER_BYTE = 4;
const FREE_COPY = 4096;

/**
 * The memory of a `Pool`. Decoded blobs are views of it, so their bytes must outlive a truncation.
 * The pool leaves them behind and moves; where it cannot, an `Overwrite` guards them.
 */
export class PoolStore extends Store {
  /** Views may show the content up to here as it is now. */
  lent = 0;
  overwrite: Overwrite | undefined;
  /** The caller's memory, if the pool was made to share it. */
  #wrapped: Uint8Array | undefined;
  /** Whether the wrapped memory was filled and cut off again with no sign of a view. */
  #scratch = false;
  /** The memory that was last handed out, and its buffer. */
  #watched: Uint8Array | undefined;
  #buffer: Watched | undefined;

  wrap(bytes: Uint8Array): void {
    this.adopt(new Store(bytes, bytes.length));
    this.#wrapped = bytes;
  }

  /** To be called before the content is handed out. */
  lend(): this {
    this.lent = this.size;
    this.#watch();
    return this;
  }

  override grow(needed: number): void {
    const { bytes } = this;
    super.grow(needed);
    this.#leave(bytes);
  }

  truncate(size: number): void {
    if (size === this.size) return;
    if (this.bytes === this.#wrapped) this.#cutWrapped(size);
    else this.#cutOwn(size);
    this.size = size;
    this.lent = Math.min(this.lent, size);
  }

  /** Takes the first `size` bytes to new memory, of which there are no views. */
  move(capacity: number, size = this.size): void {
    const { bytes } = this;
    const moved = new Store(new Uint8Array(capacity), this.size);
    moved.bytes.set(bytes.subarray(0, size));
    this.adopt(moved);
    this.#leave(bytes);
  }

  #leave(old: Uint8Array): void {
    this.overwrite?.undo(old, 0);
    this.lent = 0;
    this.overwrite = this.#wrapped = this.#watched = this.#buffer = undefined;
  }

  /** Whether a decoder may have made views of the memory. */
  get #viewed(): boolean {
    return this.#watched === this.bytes && mayHaveViews(this.#buffer);
  }

  #watch(): void {
    if (this.#watched === this.bytes) return;
    this.#watched = this.bytes;
    this.#buffer = watchViews(this.bytes.buffer);
  }

  #cutOwn(size: number): void {
    this.overwrite?.undo(this.bytes, size);
    if (this.lent <= size || !this.#viewed) return;
    if (size > COPY_PER_BYTE * (this.size - size) + FREE_COPY)
      return this.#guard(size);
    // The pool will probably be filled about as far as before.
    this.move(Math.min(this.capacity, Math.ceil(this.size * 1.25)), size);
  }

  /** The array may have been decoded before it was watched, so at first it is guarded on suspicion. */
  #cutWrapped(size: number): void {
    this.#watch();
    const start = this.overwrite?.start ?? Infinity;
    this.#scratch ||= size <= start && start < this.size;
    if (this.#scratch && !this.#viewed) this.overwrite = undefined;
    else this.#guard(size);
  }

  #guard(size: number): void {
    if (!this.overwrite) {
      this.overwrite = new Overwrite(this);
      this.lent = size;
    }
    this.overwrite.start = Math.min(this.overwrite.start, size);
  }
}
