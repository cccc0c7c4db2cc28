import { InputError } from "./input-error.ts";

export type Encoding = "utf-8" | "utf-16le" | "utf-16be";

/** Text, and how it was saved, so that a rewrite can keep that. */
export interface SavedText {
  /** With no byte-order mark, and every line end as `\n`. */
  readonly text: string;
  readonly encoding: Encoding;
  readonly bom: boolean;
  readonly lineEnd: string;
}

const SAVE_AS_UTF8 = "save the file as UTF-8";

/** Schemas and JSON start with an ASCII character, half of which is zero in UTF-16. */
function detect([first, second]: Uint8Array): Encoding {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  if (first && first < 0x80 && second === 0) return "utf-16le";
  if (first === 0 && second && second < 0x80) return "utf-16be";
  return "utf-8";
}

function isUtf32(bytes: Uint8Array): boolean {
  const start = Buffer.from(bytes.subarray(0, 8)).toString("hex");
  return /^(fffe0000|0000feff|((?!00)..000000){2}|(000000(?!00)..){2})/.test(
    start,
  );
}

function encode(text: string, encoding: Encoding): Buffer {
  if (encoding === "utf-8") return Buffer.from(text);
  const bytes = Buffer.from(text, "utf16le");
  return encoding === "utf-16be" ? bytes.swap16() : bytes;
}

/** The first bad byte is where the leniently read text, saved again, departs from the file. */
function explain(
  bytes: Uint8Array,
  encoding: Encoding,
  path: string,
): InputError {
  const lenient = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
  const replacement = encode("\ufffd", encoding);
  let index: number;
  let offset = 0;
  for (let from = 0; ; from = index + 1, offset += replacement.length) {
    index = lenient.indexOf("\ufffd", from);
    offset += encode(lenient.slice(from, index), encoding).length;
    const found = bytes.subarray(offset, offset + replacement.length);
    if (index < 0 || !replacement.equals(found)) break;
  }
  const before = lenient.slice(0, index).replace(/^\ufeff/, "");
  const lines = before.split(/\r\n?|\n/);
  const place = `${path && `${path}:`}${lines.length}:${(lines.at(-1) ?? "").length + 1}`;
  if (encoding !== "utf-8")
    return new InputError("the file's UTF-16 is damaged or cut short here", {
      place,
      hint: SAVE_AS_UTF8,
    });
  const byte = (bytes[offset] ?? 0).toString(16).toUpperCase();
  const cause = bytes.includes(0)
    ? "this seems to be a binary file, not text"
    : "the file seems to be in a legacy code page, such as Windows-1252";
  return new InputError(`byte 0x${byte} is not UTF-8: ${cause}`, {
    place,
    hint: bytes.includes(0) ? undefined : SAVE_AS_UTF8,
  });
}

/** Reads UTF-8 or UTF-16, with or without a byte-order mark. `path` is for messages. */
export function decodeText(bytes: Uint8Array, path: string): SavedText {
  if (isUtf32(bytes))
    throw new InputError("the file seems to be in UTF-32", {
      place: path,
      hint: SAVE_AS_UTF8,
    });
  const encoding = detect(bytes);
  const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  let raw: string;
  try {
    raw = decoder.decode(bytes);
  } catch (thrown) {
    throw thrown instanceof TypeError ? explain(bytes, encoding, path) : thrown;
  }
  return {
    text: raw.replace(/^\ufeff+/, "").replace(/\r\n?/g, "\n"),
    encoding,
    bom: raw.startsWith("\ufeff"),
    lineEnd: /\r\n?|\n/.exec(raw)?.[0] ?? "\n",
  };
}

/** The reverse of `decodeText`. */
export function encodeText(saved: SavedText): Uint8Array {
  const text = saved.text.replaceAll("\n", saved.lineEnd);
  return encode(saved.bom ? `\ufeff${text}` : text, saved.encoding);
}
