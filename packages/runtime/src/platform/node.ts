// What Node does faster than portable code. `portable.ts` has the same exports, and their docs.
import { Buffer, isUtf8 } from "node:buffer";
import { portableCrc32 } from "../support/crc.ts";
import { isWellFormed } from "../support/text/units.ts";
import { nodeZlib } from "./node-zlib.ts";

export { compress, expand, measureStream } from "./node-zlib.ts";

type Slice = (this: Uint8Array, start: number, end: number) => string;
type Write = (
  this: Uint8Array,
  text: string,
  at: number,
  room: number,
) => number;

/**
 * The methods under `toString` and `write`. They take any `Uint8Array` as `this`,
 * which saves making a `Buffer` for each text.
 */
type Natives = Record<`${"utf8" | "latin1" | "ucs2"}Slice`, Slice> &
  Record<`${"utf8" | "latin1" | "ucs2"}Write`, Write>;

const natives = /* @__PURE__ */ (() => Buffer.prototype as Natives)();

/** Up to here, tables beat the cost of a native call. */
const SHORT_CRC = 128;

export function crc32(bytes: Uint8Array, start: number, end: number): number {
  // Some runtimes that take the "node" condition have no `zlib.crc32`.
  if (end - start <= SHORT_CRC || !nodeZlib().crc32)
    return portableCrc32(bytes, start, end);
  return nodeZlib().crc32(bytes.subarray(start, end));
}

export function swap(
  bytes: Uint8Array,
  start: number,
  end: number,
  size: number,
): void {
  const view = Buffer.from(bytes.buffer, bytes.byteOffset + start, end - start);
  if (size === 2) view.swap16();
  else if (size === 4) view.swap32();
  else view.swap64();
}

export function readLatin1(
  bytes: Uint8Array,
  start: number,
  end: number,
): string {
  return natives.latin1Slice.call(bytes, start, end);
}

export function writeLatin1(bytes: Uint8Array, at: number, text: string): void {
  natives.latin1Write.call(bytes, text, at, text.length);
}

export function readUtf8(
  bytes: Uint8Array,
  start: number,
  end: number,
): string | undefined {
  const text = natives.utf8Slice.call(bytes, start, end);
  // Malformed bytes become U+FFFD, so only a text that has one needs a second look.
  return !text.includes("\ufffd") || isUtf8(bytes.subarray(start, end))
    ? text
    : undefined;
}

export function measureUtf8(text: string): number {
  return Buffer.byteLength(text);
}

export function writeUtf8(bytes: Uint8Array, at: number, text: string): number {
  // V8 takes the room as a 32-bit integer.
  const room = Math.min(bytes.length - at, text.length * 3);
  return natives.utf8Write.call(bytes, text, at, room);
}

export function readUtf16(
  bytes: Uint8Array,
  start: number,
  end: number,
  little: boolean,
): string | undefined {
  const text = little
    ? natives.ucs2Slice.call(bytes, start, end)
    : Buffer.from(bytes.subarray(start, end)).swap16().toString("utf16le");
  return isWellFormed(text) ? text : undefined;
}

export function writeUtf16(
  bytes: Uint8Array,
  at: number,
  text: string,
  little: boolean,
): void {
  const size = text.length * 2;
  natives.ucs2Write.call(bytes, text, at, size);
  if (!little) swap(bytes, at, at + size, 2);
}

export function allocate(size: number): Uint8Array {
  return new Uint8Array(Buffer.allocUnsafeSlow(size).buffer);
}
