import { createToken, Lexer, type IToken, type TokenType } from "chevrotain";
import type { BinaryOperator, Span } from "./tree.ts";

export interface Token extends IToken, Span {
  /** The token's place in the parser's input. */
  index: number;
  /** Whether a line end lies between this token and the one before. */
  startsLine: boolean;
  /** The doc comment just above. */
  doc: string | undefined;
  /** For an opening bracket, the one that closes it. */
  closer: Token | undefined;
  /** What a literal stands for. */
  value: bigint | number | string | Uint8Array | undefined;
}

/** Loosest first. */
export const PRECEDENCE: Readonly<Record<BinaryOperator, number>> = {
  "??": 1,
  "||": 2,
  "&&": 3,
  "==": 4,
  "!=": 4,
  "<": 4,
  "<=": 4,
  ">": 4,
  ">=": 4,
  "|": 5,
  "^": 6,
  "&": 7,
  "<<": 8,
  ">>": 8,
  "+": 9,
  "-": 9,
  "*": 10,
  "/": 10,
  "%": 10,
};

function kind(name: string, ...categories: TokenType[]): TokenType {
  return createToken({ name, pattern: Lexer.NA, categories });
}

function kinds<Text extends string>(
  texts: readonly Text[],
  categories: (text: Text) => TokenType[],
): Record<Text, TokenType> {
  const entries = texts.map((text) => [
    text,
    kind(`"${text}"`, ...categories(text)),
  ]);
  return Object.fromEntries(entries) as Record<Text, TokenType>;
}

/** Every keyword is also a `Word`, so it can stand wherever a name can. */
export const Word = kind("Word");
export const ByteOrder = kind("ByteOrder");
export const Binary = kind("Binary");
export const Unary = kind("Unary");
export const Separator = kind("Separator");
export const Literal = kind("Literal");
export const Text = kind("Text", Literal);
export const LineEnd = kind("LineEnd", Separator);
export const End = kind("End");
/** Text that the scanner has already complained of. No rule takes it. */
export const Invalid = kind("Invalid");

// prettier-ignore
export const keyword = kinds(
  [
    "align", "aligned", "as", "at", "back", "be", "before", "bitorder", "blob", "choose", "const",
    "default", "else", "endian", "enum", "extern", "fill", "fn", "from", "if",
    "import", "in", "keep", "last", "le", "let", "magic", "map", "match", "native", "open",
    "or", "origin", "packed", "pad", "peek", "prefix", "record", "signed", "sized",
    "term", "text", "through", "transform", "try", "type", "unless", "until", "via",
    "where",
  ],
  (text) => (/^(be|le|native)$/.test(text) ? [Word, ByteOrder] : [Word]),
);

// prettier-ignore
export const mark = kinds(
  [
    "{", "}", "(", ")", "[", "]", ",", ";", ":", "=", "=>", "?", "?.", ".",
    "..", "!", "~", ...(Object.keys(PRECEDENCE) as BinaryOperator[]),
  ],
  (text) => [
    ...(text in PRECEDENCE ? [Binary] : []),
    ...(/^[-!~]$/.test(text) ? [Unary] : []),
    ...(/^[,;]$/.test(text) ? [Separator] : []),
  ],
);

export const vocabulary: TokenType[] = [
  ...[Word, ByteOrder, Binary, Unary, Separator, Literal, Text],
  ...[LineEnd, End, Invalid],
  ...Object.values(keyword),
  ...Object.values(mark),
];

export function makeToken(
  type: TokenType,
  image: string,
  start: number,
): Token {
  return {
    image,
    startOffset: start,
    tokenType: type,
    tokenTypeIdx: type.tokenTypeIdx as number,
    start,
    end: start + image.length,
    index: -1,
    startsLine: false,
    doc: undefined,
    closer: undefined,
    value: undefined,
  };
}

/** Whether the token is of one of these types or categories. */
export function is(token: Token | undefined, ...types: TokenType[]): boolean {
  const own = token?.tokenType;
  if (own === undefined) return false;
  return types.some((type) => own === type || own.CATEGORIES?.includes(type));
}
