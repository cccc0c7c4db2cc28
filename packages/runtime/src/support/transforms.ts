import { compress, expand, measureStream } from "#platform";
import { expected } from "../codec/fault.ts";
import { tooLarge, type Format } from "../platform/compression.ts";
import { measureMember } from "./gzip-member.ts";

/** A way to store bytes, for `T via X`. Neither direction changes its input. */
export interface Transform {
  /** Fails with `limit` as soon as there would be more than `limit` plain bytes. */
  decode(stored: Uint8Array, limit: number): Uint8Array;
  encode(plain: Uint8Array): Uint8Array;
}

/** A transform whose data shows where it ends, for `T via X sized auto`. */
export interface MeasuredTransform extends Transform {
  /** How many bytes at the start of `stored` are its own; more than there are if they are cut short. */
  measure(stored: Uint8Array, limit: number): number;
}

function compression(format: Format): MeasuredTransform {
  return {
    measure: (stored, limit) =>
      format === "gzip"
        ? measureMember(stored, limit)
        : measureStream(format, stored, limit),
    decode: (stored, limit) => expand(format, stored, limit),
    encode: (plain) => compress(format, plain),
  };
}

export const zlib: MeasuredTransform = /* @__PURE__ */ compression("zlib");
export const deflate: MeasuredTransform =
  /* @__PURE__ */ compression("deflate");
export const gzip: MeasuredTransform = /* @__PURE__ */ compression("gzip");

function mask(bytes: Uint8Array, key: Uint8Array): Uint8Array {
  const masked = new Uint8Array(bytes.length);
  for (let at = 0, next = 0; at < bytes.length; at++) {
    masked[at] = bytes[at]! ^ key[next]!;
    if (++next === key.length) next = 0;
  }
  return masked;
}

/** Exclusive or with a byte, or with a key that repeats. */
export function xor(key: number | Uint8Array): Transform {
  if (typeof key === "number" ? (key & 255) !== key : !(key.length > 0))
    throw expected("invalid", "a key from 0 to 255, or of 1 byte or more", key);
  const bytes = typeof key === "number" ? Uint8Array.of(key) : key;
  return {
    decode(stored, limit) {
      if (!(stored.length <= limit)) throw tooLarge(limit);
      return mask(stored, bytes);
    },
    encode: (plain) => mask(plain, bytes),
  };
}

/** Stands in for a transform whose arguments are not known yet. */
export const unchanged: Transform = {
  decode: (stored) => stored,
  encode: (plain) => plain,
};
