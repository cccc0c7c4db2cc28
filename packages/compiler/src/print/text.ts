/** Literals and comments. A schema's text stays text in both. */
import type { Literal } from "../code/tree.ts";

/** A string literal in which every invisible character is spelt out. */
export function quote(text: string): string {
  const json = JSON.stringify(text).replace(
    /[\p{C}\u2028\u2029]/gu,
    (char) => `\\u{${char.codePointAt(0)?.toString(16)}}`,
  );
  // Prettier takes the quotes that need fewer escapes.
  if (text.split('"').length <= text.split("'").length) return json;
  const inside = json
    .slice(1, -1)
    .replace(/\\.|'/g, (it) => (it === "'" ? "\\'" : it === '\\"' ? '"' : it));
  return `'${inside}'`;
}

export function isNegative({ value }: Literal): boolean {
  const numeric = typeof value === "number" || typeof value === "bigint";
  return numeric && (value < 0 || Object.is(value, -0));
}

export function literalText(literal: Literal): string {
  const { value, hex } = literal;
  if (typeof value === "string") return quote(value);
  if (typeof value !== "number" && typeof value !== "bigint")
    return String(value);
  if (isNegative(literal))
    return `-${literalText({ ...literal, value: -value })}`;
  const digits = hex
    ? `0x${value.toString(16).padStart(hex, "0")}`
    : String(value).replace("e+", "e");
  return typeof value === "bigint" ? `${digits}n` : digits;
}

/** Text that can neither end its comment nor act as a directive in it. */
export function commentText(text: string): string {
  return text
    .replace(
      /[\p{Cc}\p{Co}\p{Cs}\p{Z}\u180E\u200B\uFEFF\u202A-\u202E\u2066-\u2069]/gu,
      " ",
    )
    .replace(/\*\//g, "*\\/")
    .replace(/@(?=ts-|__|jsx)|#(?=__)|(?<=prettier|eslint)-/g, "\\$&")
    .trimEnd();
}

/** The lines of a TSDoc comment; none for no text. */
export function docLines(doc: string | undefined): string[] {
  if (doc === undefined || doc.trim() === "") return [];
  const lines = doc.split("\n").map(commentText);
  return lines.length === 1
    ? [`/** ${lines[0]} */`]
    : ["/**", ...lines.map((line) => ` * ${line}`.trimEnd()), " */"];
}
