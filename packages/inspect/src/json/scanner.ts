/**
 * JSON's syntax, over UTF-8 bytes. `JSON.parse` will not do: it rounds 64-bit numbers, drops a
 * repeated key in silence, cannot say where a value was, and needs the text as one string.
 */
import { InputError } from "@baikal/compiler/files";
import { excerpt } from "../escape.ts";
import { pathOf, type Step } from "../paths.ts";

export interface Position {
  readonly line: number;
  readonly column: number;
}

/** The text is not JSON, or does not fit the schema. `place` is `line:column`. */
export class JsonError extends InputError {
  override readonly name = "JsonError";
  /** The property path in the value; empty for the whole. */
  readonly path: string;
  readonly line: number;
  readonly column: number;

  constructor(reason: string, path: string, at: Position, hint?: string) {
    super(`${path && `${path}: `}${reason}`, {
      place: `${at.line}:${at.column}`,
      hint,
    });
    this.path = path;
    this.line = at.line;
    this.column = at.column;
  }
}

export const QUOTE = 0x22;
export const LIST = 0x5b;
export const OBJECT = 0x7b;
const [LF, CR, COMMA, MINUS, COLON, BACKSLASH] = [10, 13, 44, 45, 58, 92];
const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;
const WORDS = new Map([
  ["true", true],
  ["false", false],
  ["null", null],
]);

/** The bytes that may be in a number or a bare word. */
const IN_WORD = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(/[\w.+-]/.test(String.fromCharCode(byte))),
);

function hintFor(found: string): string | undefined {
  if (/^[/#]/.test(found)) return "JSON has no comments";
  if (/^['‘’“”]/.test(found)) return "JSON's only quotation mark is \"";
  if (/^(NaN|-?Infinity)$/.test(found)) return `write it as "${found}"`;
  if (/^0x/i.test(found)) return "JSON's numbers are decimal";
  return undefined;
}

export class Scanner {
  readonly bytes: Buffer;
  /** The way to the value being read. */
  readonly steps: Step[] = [];
  at = 0;

  constructor(bytes: Buffer) {
    this.bytes = bytes;
  }

  positionOf(offset: number): Position {
    const { bytes } = this;
    let [line, column] = [1, 1];
    for (let at = 0; at < offset; at++) {
      const byte = bytes[at] as number;
      if (byte === LF || (byte === CR && bytes[at + 1] !== LF)) {
        line++;
        column = 1;
      } else if (byte >> 6 !== 2) column += byte >= 0xf0 ? 2 : 1;
    }
    return { line, column };
  }

  fault(reason: string, at: number, hint?: string): JsonError {
    return new JsonError(reason, pathOf(this.steps), this.positionOf(at), hint);
  }

  #unexpected(wanted: string, hint?: string): JsonError {
    const text = this.bytes.toString("utf8", this.at, this.at + 40);
    const found = /^[\w.+-]+|^./su.exec(text)?.[0];
    const reason = `bad JSON: expected ${wanted}, got ${found ? excerpt(found) : "the end of the text"}`;
    const position = this.positionOf(this.at);
    return new JsonError(reason, "", position, hint ?? hintFor(found ?? ""));
  }

  /** Skips white space, and gives the next byte. */
  peek(): number | undefined {
    const { bytes } = this;
    let { at } = this;
    let byte = bytes[at];
    while (byte === 32 || byte === LF || byte === 9 || byte === CR)
      byte = bytes[++at];
    this.at = at;
    return byte;
  }

  /** At a list's or an object's opening bracket: moves in, and says whether it has anything. */
  enter(): boolean {
    const close = (this.bytes[this.at++] as number) + 2;
    if (this.peek() !== close) return true;
    this.at++;
    return false;
  }

  /** After an item or a member: says whether another follows. */
  more(open: typeof LIST | typeof OBJECT): boolean {
    const byte = this.peek();
    if (byte !== COMMA && byte !== open + 2)
      throw this.#unexpected(`"," or "${String.fromCharCode(open + 2)}"`);
    this.at++;
    if (byte === COMMA && this.peek() === open + 2)
      throw this.#unexpected("more", "JSON allows no comma at the end");
    return byte === COMMA;
  }

  /** A key and its colon. */
  key(): string {
    if (this.peek() !== QUOTE) throw this.#unexpected("a key in quotes");
    const key = this.string();
    if (this.peek() !== COLON) throw this.#unexpected('":"');
    this.at++;
    return key;
  }

  /** Moves past a string, and says whether it has escapes. */
  skipString(): boolean {
    const { bytes } = this;
    let hasEscapes = false;
    for (let at = this.at + 1; ; at++) {
      const byte = bytes[at] ?? 0;
      if (byte === QUOTE) {
        this.at = at + 1;
        return hasEscapes;
      }
      if (byte < 32) {
        this.at = at;
        throw this.#unexpected("the string's closing quote");
      }
      if (byte !== BACKSLASH) continue;
      hasEscapes = true;
      const escape = bytes.toString("latin1", ++at, at + 5);
      if (/^(["\\/bfnrt]|u[\da-fA-F]{4})/.test(escape)) continue;
      this.at = at;
      throw this.#unexpected("an escape", "a backslash is written \\\\");
    }
  }

  string(): string {
    const start = this.at;
    return this.skipString()
      ? (JSON.parse(this.bytes.toString("utf8", start, this.at)) as string)
      : this.bytes.toString("utf8", start + 1, this.at - 1);
  }

  /** A number, `true`, `false` or `null`. */
  literal(): number | boolean | null {
    const { bytes, at: start } = this;
    const first = bytes[start] === MINUS ? start + 1 : start;
    let at = first;
    let value = 0;
    for (let digit; (digit = (bytes[at] ?? 0) - 48) >= 0 && digit <= 9; at++)
      value = value * 10 + digit;
    const digits = at - first;
    const isPlain = digits === 1 || (digits > 1 && bytes[first] !== 48);
    if (isPlain && digits < 16 && !IN_WORD[bytes[at] ?? 0]) {
      this.at = at;
      return first === start ? value : -value;
    }
    while (IN_WORD[bytes[at] ?? 0]) at++;
    const word = bytes.toString("latin1", start, at);
    const meaning = NUMBER.test(word) ? Number(word) : WORDS.get(word);
    if (meaning === undefined) throw this.#unexpected("a value");
    this.at = at;
    return meaning;
  }

  skipValue(): void {
    const byte = this.peek();
    if (byte === QUOTE) this.skipString();
    else if (byte !== LIST && byte !== OBJECT) this.literal();
    else
      for (let more = this.enter(); more; more = this.more(byte)) {
        if (byte === OBJECT) this.key();
        this.skipValue();
      }
  }

  /** From a value's start, moves to that of its part, if it has such a part. */
  seek(step: Step): boolean {
    const open = typeof step === "number" ? LIST : OBJECT;
    if (this.peek() !== open) return false;
    const start = this.at;
    let index = 0;
    for (let more = this.enter(); more; more = this.more(open)) {
      if (step === (open === LIST ? index++ : this.key())) {
        this.peek();
        return true;
      }
      this.skipValue();
    }
    this.at = start;
    return false;
  }

  end(): void {
    if (this.peek() !== undefined) throw this.#unexpected("the end");
  }
}
