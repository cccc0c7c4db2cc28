/** The encodings of text. Their tables are the runtime's. */
import {
  ascii,
  codec,
  cp1252,
  cp437,
  latin1,
  macroman,
  mutf8,
  textOf,
  utf16be,
  utf16le,
  utf8,
  utf8raw,
} from "@baikal/runtime/v1";

export type Encoding =
  | "utf8"
  | "ascii"
  | "latin1"
  | "utf16le"
  | "utf16be"
  | "cp437"
  | "cp1252"
  | "macroman"
  | "mutf8"
  | "utf8raw";

const CODERS: Record<Encoding, typeof utf8> = {
  utf8,
  ascii,
  latin1,
  utf16le,
  utf16be,
  cp437,
  cp1252,
  macroman,
  mutf8,
  utf8raw,
};

export const ENCODINGS = Object.keys(CODERS) as readonly Encoding[];

export const isEncoding = (name: string): name is Encoding =>
  Object.hasOwn(CODERS, name);

/** The bytes in a code unit. */
export const unitOf = (encoding: Encoding): number => CODERS[encoding].unit;

export const decodeText = (bytes: Uint8Array, encoding: Encoding): string =>
  textOf(bytes, CODERS[encoding]);

/** `undefined` if the encoding cannot hold the text. */
export function encodeText(
  text: string,
  encoding: Encoding,
): Uint8Array | undefined {
  const writer = codec<string, string, unknown>({
    size: undefined,
    read: () => text,
    write: (pool, value) => CODERS[encoding].emit(pool, value),
  });
  try {
    return writer.encode(text);
  } catch {
    return undefined;
  }
}
