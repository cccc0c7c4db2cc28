/** Text that an encoding can hold, of an exact size. */
import * as rt from "@baikal/runtime/v1";
import { model, type Extent, type TypeOf } from "../model.ts";
import type { Random } from "../random.ts";

type Text = model.core.Text;

const PLAIN = [..."abcxyzABCXYZ0123456789"];
const AWKWARD = [...' ./-_"\\\0\t\n\r\x7f'];
const UNICODE = [
  ..."\x80éÿ\u07ff\u0800€\ud7ff\ue000\ufeff\ufffd\uffff\u{10000}😀\u{10ffff}",
];
const BEYOND_ASCII: Record<string, readonly string[]> = {
  ascii: [],
  latin1: [..."\x80\xa0éÿ"],
  cp437: [..."Çé░■\xa0"],
  macroman: [..."Äé€\uf8ffˇ"],
  cp1252: [..."€\x81Ÿéÿ"],
};

export const sizeOfText = ({ encoding }: Text, text: string): number =>
  rt[encoding].sizeOf(text);

/** The stored bytes of a blob or text. With `filled`, as in a field of constant size. */
export function bytesOf(
  { text, extent }: TypeOf<"bytes">,
  content: string | Uint8Array,
  filled = false,
): Uint8Array {
  if (!text || typeof content !== "string") return content as Uint8Array;
  const bytes = [...(model.encodeText(content, text.encoding) ?? [])];
  const size =
    filled && extent.form === "count" && model.constantNumber(extent.value);
  while (text.fill && size && bytes.length < size) bytes.push(...text.fill);
  return Uint8Array.from(bytes);
}

/** Whether a terminator would be found before the end of `bytes`. */
function endsEarly(bytes: Uint8Array, end: Uint8Array, unit: number): boolean {
  const all = [...bytes, ...end];
  for (let at = 0; at < bytes.length; at += unit)
    if (end.every((byte, step) => all[at + step] === byte)) return true;
  return false;
}

/** Whether a value of these bytes would end just where it should. */
function endsRightly(bytes: Uint8Array, length: Extent, unit = 1): boolean {
  if (length.form !== "term") return true;
  if (length.ending !== "through") return !endsEarly(bytes, length.bytes, unit);
  const cut = bytes.length - length.bytes.length;
  const isEnded = cut >= 0 && rt.sameBytes(bytes.subarray(cut), length.bytes);
  return isEnded && !endsEarly(bytes.subarray(0, cut), length.bytes, unit);
}

/** Whether it would come back from a field of this type, given room. */
export function survives(
  { text, extent }: TypeOf<"bytes">,
  content: string | Uint8Array,
): boolean {
  if (typeof content !== "string") return !text && endsRightly(content, extent);
  const bytes = text && model.encodeText(content, text.encoding);
  if (!bytes || !endsRightly(bytes, extent, text.unit)) return false;
  const { fill, unit } = text;
  if (!fill) return true;
  if (fill.every((byte) => byte === 0)) return !endsEarly(bytes, fill, unit);
  return !rt.sameBytes(bytes.subarray(-unit), fill);
}

export function pickText(
  random: Random,
  type: Text,
  length: Extent,
  size: number,
  asciiOnly: boolean,
): string {
  const { fill, encoding } = type;
  const markers = [
    ...(fill ?? []),
    ...(length.form === "term" ? length.bytes : []),
  ];
  const beyond =
    asciiOnly || markers.some((byte) => byte > 127)
      ? []
      : (BEYOND_ASCII[encoding] ?? UNICODE);
  const spice = random.oneOf([0, 0.2, 0.7]);
  let text = "";
  for (let left = size; left >= type.unit;) {
    let char = random.oneOf(PLAIN);
    if (random.chance(spice)) {
      const odd = random.oneOf(
        beyond.length > 0 && random.chance(0.6) ? beyond : AWKWARD,
      );
      const fits = sizeOfText(type, odd) <= (asciiOnly ? 1 : left);
      if (fits && (!markers.includes(odd.charCodeAt(0)) || random.chance(0.1)))
        char = odd;
    }
    text += char;
    left -= sizeOfText(type, char);
  }
  return text;
}
