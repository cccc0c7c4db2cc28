import type { Reader } from "@baikal/runtime/v1";
import type { Field, Space } from "./field.ts";

/** Where the bytes that a cursor reads lie: from `base` on in a space. */
export interface Medium {
  readonly space: Space;
  readonly base: number;
}

/** Tells which space a cursor is in. */
export class Spaces {
  readonly #input: Medium;
  readonly #media = new WeakMap<Uint8Array, Medium>();
  readonly #byBuffer = new WeakMap<ArrayBufferLike, Space[]>();

  constructor(input: Space) {
    this.#input = { space: input, base: 0 };
    this.#byBuffer.set(input.bytes.buffer, [input]);
  }

  /** Bytes never seen before become the plain bytes of `field`. */
  mediumOf({ stored, bytes }: Reader, field: Field): Medium {
    return stored < 0 ? this.#input : this.adopt(bytes, field);
  }

  adopt(bytes: Uint8Array, field: Field | undefined): Medium {
    const known = this.#media.get(bytes);
    if (known) return known;
    const sharing = this.#byBuffer.get(bytes.buffer) ?? [];
    const baseIn = (it: Space): number =>
      bytes.byteOffset - it.bytes.byteOffset;
    // A look into a blob reads a view of bytes that already have a place.
    let space = sharing.find(
      (it) => baseIn(it) >= 0 && baseIn(it) + bytes.length <= it.bytes.length,
    );
    if (!space) {
      space = { bytes, via: field };
      if (field) field.plain ??= space;
      this.#byBuffer.set(bytes.buffer, [space, ...sharing]);
    }
    const medium = { space, base: baseIn(space) };
    this.#media.set(bytes, medium);
    return medium;
  }
}
