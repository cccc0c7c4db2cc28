// The platform's services with nothing but web standards. `node.ts` has the same exports.
import { fromUnits } from "../support/text/units.ts";

export { portableCrc32 as crc32 } from "../support/crc.ts";
export { countUtf8 as measureUtf8 } from "../support/text/units.ts";
export { compress, expand, measureStream } from "./portable-zlib.ts";

/** Reverses each group of `size` bytes (2, 4 or 8) in place. */
export function swap(
  bytes: Uint8Array,
  start: number,
  end: number,
  size: number,
): void {
  const length = end - start;
  const view = new DataView(bytes.buffer, bytes.byteOffset + start, length);
  if (size === 8) {
    for (let at = 0; at < length; at += 8) {
      const first = view.getInt32(at);
      view.setInt32(at, view.getInt32(at + 4), true);
      view.setInt32(at + 4, first, true);
    }
  } else if (size === 4) {
    for (let at = 0; at < length; at += 4)
      view.setInt32(at, view.getInt32(at), true);
  } else {
    let at = 0;
    for (; at + 4 <= length; at += 4) {
      const pair = view.getInt32(at);
      view.setInt32(at, (pair << 16) | (pair >>> 16), true);
    }
    if (at < length) view.setInt16(at, view.getInt16(at), true);
  }
}

/** The label "latin1" means Windows-1252 to a `TextDecoder`, so that cannot help. */
export function readLatin1(
  bytes: Uint8Array,
  start: number,
  end: number,
): string {
  return fromUnits(bytes.subarray(start, end));
}

/** The text must have no unit above 255, and the room must be there. */
export function writeLatin1(bytes: Uint8Array, at: number, text: string): void {
  for (let i = 0; i < text.length; i++) bytes[at + i] = text.charCodeAt(i);
}

/** Browsers' text codecs refuse shared and resizable memory. */
function isOrdinary({ buffer }: Uint8Array): boolean {
  return (
    buffer instanceof ArrayBuffer &&
    !(buffer as { resizable?: boolean }).resizable
  );
}

const decoders: Record<string, TextDecoder> = {};
let encoder: TextEncoder | undefined;

function read(label: string, view: Uint8Array): string | undefined {
  const decoder = (decoders[label] ??= new TextDecoder(label, {
    fatal: true,
    ignoreBOM: true,
  }));
  try {
    return decoder.decode(isOrdinary(view) ? view : new Uint8Array(view));
  } catch {
    return undefined;
  }
}

/** Gives `undefined` for malformed bytes. */
export function readUtf8(
  bytes: Uint8Array,
  start: number,
  end: number,
): string | undefined {
  return read("utf-8", bytes.subarray(start, end));
}

/** Gives the number of bytes. The text must be well formed, and the room must be there. */
export function writeUtf8(bytes: Uint8Array, at: number, text: string): number {
  encoder ??= new TextEncoder();
  if (isOrdinary(bytes))
    return encoder.encodeInto(text, bytes.subarray(at)).written;
  const encoded = encoder.encode(text);
  bytes.set(encoded, at);
  return encoded.length;
}

/** Takes an even number of bytes, and gives `undefined` if a surrogate is alone. */
export function readUtf16(
  bytes: Uint8Array,
  start: number,
  end: number,
  little: boolean,
): string | undefined {
  return read(little ? "utf-16le" : "utf-16be", bytes.subarray(start, end));
}

/** The room must be there. */
export function writeUtf16(
  bytes: Uint8Array,
  at: number,
  text: string,
  little: boolean,
): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset + at);
  for (let i = 0; i < text.length; i++)
    view.setUint16(2 * i, text.charCodeAt(i), little);
}

/** Memory that may hold anything. */
export function allocate(size: number): Uint8Array {
  return new Uint8Array(size);
}
