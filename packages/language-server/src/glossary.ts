/** What the language's own words mean. */
import { internal } from "@baikal/compiler";

export interface Entry {
  /** How it is written. */
  readonly form: string;
  readonly meaning: string;
}

/** Each form is found by its first word. */
function table(entries: Record<string, string>): ReadonlyMap<string, Entry> {
  return new Map(
    Object.entries(entries).map(([form, meaning]) => [
      form.replace(/\W.*/, ""),
      { form, meaning },
    ]),
  );
}

function integer(size: number, sign: string): string {
  const bytes = size === 1 ? "1 byte" : `${size} bytes`;
  return `${sign} integer of ${bytes}. Decodes to \`${size > 6 ? "bigint" : "number"}\`.`;
}

const knuth = (size: number): string =>
  `${integer(size, "An")} Unsigned, unless \`signed\` comes first.`;
const float = (size: number): string =>
  `An IEEE 754 float of ${size} bytes. Decodes to \`number\`.`;
const VARINT = "Decodes to `number`, or with `as bigint` to `bigint`.";

export const TYPES = table({
  byte: knuth(1),
  wyde: knuth(2),
  tetra: knuth(4),
  octa: knuth(8),
  ...Object.fromEntries(
    [1, 2, 3, 4, 5, 6, 7, 8, 16, 32].flatMap((size) => [
      [`u${size * 8}`, integer(size, "An unsigned")],
      [`i${size * 8}`, integer(size, "A signed")],
    ]),
  ),
  half: float(2),
  float: float(4),
  double: float(8),
  f16: float(2),
  f32: float(4),
  f64: float(8),
  leb128: `An integer in groups of 7 bits, the lowest first. ${VARINT}`,
  zigzag: `A signed integer as a \`leb128\` whose lowest bit is the sign. ${VARINT}`,
  vlq: `An integer in groups of 7 bits, the highest first. ${VARINT}`,
  bit: "One bit. Decodes to `boolean`.",
  "bits(n)":
    "From 1 to 64 bits, or from 0 if the width is computed. Decodes to `number` up to 53 bits, else to `bigint`.",
  golomb:
    "An Exp-Golomb bit field, as in H.264. Unsigned, unless `signed` comes first. Decodes to `number`.",
  "blob[length]":
    "Bytes. Decodes to a `Uint8Array` that is a view into the input.",
  "text[length] encoding fill F":
    "Text, whose length counts bytes. UTF-8 unless an encoding follows. Decodes to `string`.",
  void: "No bytes and no value.",
  gaps: "The runs of bytes under this origin that no field claimed. Decodes to `{ offset, bytes }[]`.",
});

/** Of parameters, and after `as`. */
export const VALUE_TYPES = table({
  int: "An exact integer. `text[n] as int(radix)` is one that is stored as digits.",
  float: "A floating-point number.",
  bool: "`true` or `false`.",
  text: "A string.",
  blob: "Bytes.",
  number: "The integer as a `number`. One past 2^53 - 1 is an error.",
  bigint: "The integer as a `bigint`.",
});

export const FUNCTIONS: ReadonlyMap<string, Entry> = internal.FUNCTIONS;

export const VALUES = table({
  it: "The item that is being tested or summed. After `map` it is the stored value, and after `back` the seen one.",
  index: "The number of this item in its array, from 0.",
  previous: "The item before this one, or `undefined` for the first.",
  offset: "The position here, counted from the origin.",
  remaining: "The bytes that are left in the window.",
  undefined: "The value of what is absent.",
});

export const SIZES = table({
  auto: "The transform's own data says where it ends.",
});

export const CHOICE_ARMS = table({
  tag: "The subject's own value, which takes no more bytes.",
});

export const UNION_MEMBERS = table({
  kind: "The label of the arm that this union holds.",
});

export const TRANSFORMS = table({
  zlib: "Compressed, with the header and checksum of RFC 1950.",
  deflate: "Compressed as in RFC 1951, with no header.",
  gzip: "Compressed, with the header and trailer of RFC 1952.",
  cobs: "Stuffed so that it holds no zero. `sized term 0` makes it a frame.",
  slip: "Escaped as in RFC 1055, so that it holds no 0xC0. `sized term 0xC0` makes it a frame.",
  "xor(key)":
    "Each byte is combined by exclusive or with a byte, or with a blob that repeats.",
});

export const ENCODINGS = table({
  utf8: "UTF-8. Malformed text is an error.",
  utf8raw: "UTF-8, where any other byte is kept as a lone surrogate.",
  mutf8: "Java's modified UTF-8.",
  ascii: "7-bit ASCII.",
  latin1: "ISO 8859-1: each byte is the character of that number.",
  utf16le: "UTF-16, little-endian.",
  utf16be: "UTF-16, big-endian.",
  cp437: "The code page of the IBM PC.",
  cp1252: "Windows-1252.",
  macroman: "Mac OS Roman.",
});
