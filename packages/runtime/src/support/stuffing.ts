/** Transforms that keep one byte value out of a frame, so that it can end the frame. Neither writes that end. */
import { Fault } from "../codec/fault.ts";
import { tooLarge } from "../platform/compression.ts";
import type { Transform } from "./transforms.ts";

function within(limit: number, plain: Uint8Array, size: number): Uint8Array {
  if (!(size <= limit)) throw tooLarge(limit);
  return plain.slice(0, size);
}

/** The code of a block of 254 bytes, after which no zero is implied. */
const FULL = 0xff;

/** Consistent overhead byte stuffing: each block starts with the distance to the next zero. */
export const cobs: Transform = {
  decode(stored, limit) {
    if (stored.length === 0)
      throw new Fault("invalid", "COBS data cannot be empty");
    if (stored.includes(0))
      throw new Fault("invalid", "COBS data cannot hold a zero");
    const plain = new Uint8Array(stored.length);
    let size = 0;
    for (let at = 0; at < stored.length;) {
      const code = stored[at]!;
      const end = at + code;
      if (end > stored.length)
        throw new Fault("invalid", "a COBS block is cut short");
      for (at++; at < end; at++) plain[size++] = stored[at]!;
      if (code !== FULL && end < stored.length) size++;
    }
    return within(limit, plain, size);
  },
  encode(plain) {
    const stored = new Uint8Array(
      plain.length + Math.floor(plain.length / 254) + 1,
    );
    let [block, size] = [0, 1];
    for (let at = 0; at < plain.length; at++) {
      const byte = plain[at]!;
      if (byte !== 0) stored[size++] = byte;
      if (byte === 0 || (size - block === FULL && at + 1 < plain.length)) {
        stored[block] = size - block;
        block = size++;
      }
    }
    stored[block] = size - block;
    return stored.subarray(0, size);
  },
};

const END = 0xc0;
const ESC = 0xdb;
const ESC_END = 0xdc;
const ESC_ESC = 0xdd;

/** The escapes of RFC 1055. */
export const slip: Transform = {
  decode(stored, limit) {
    const plain = new Uint8Array(stored.length);
    let size = 0;
    for (let at = 0; at < stored.length; at++) {
      let byte = stored[at]!;
      if (byte === END)
        throw new Fault("invalid", "SLIP data cannot hold 0xC0");
      if (byte === ESC) {
        const next = stored[++at];
        if (next !== ESC_END && next !== ESC_ESC)
          throw new Fault(
            "invalid",
            "in SLIP data, 0xDC or 0xDD must follow 0xDB",
          );
        byte = next === ESC_END ? END : ESC;
      }
      plain[size++] = byte;
    }
    return within(limit, plain, size);
  },
  encode(plain) {
    const stored = new Uint8Array(plain.length * 2);
    let size = 0;
    for (const byte of plain) {
      if (byte === END || byte === ESC) stored[size++] = ESC;
      stored[size++] = byte === END ? ESC_END : byte === ESC ? ESC_ESC : byte;
    }
    return stored.subarray(0, size);
  },
};
