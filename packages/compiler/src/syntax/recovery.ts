import type { TokenType } from "chevrotain";
import {
  End,
  is,
  keyword,
  mark,
  Separator,
  Word,
  type Token,
} from "./tokens.ts";
import type { Name } from "./tree.ts";

/** What a body, or the file, is a list of. */
export type Item = "declaration" | "statement" | "member" | "arm";

const NAMING: TokenType[] = [
  ...[keyword.record, keyword.enum, keyword.type, keyword.const],
  ...[keyword.open, keyword.extern],
];

export function nameOf({ image, start, end }: Token): Name {
  return { kind: "name", text: image, start, end };
}

/** Whether the token at `at` begins something that can stand only at the top of a file. */
export function startsDeclaration(
  tokens: readonly Token[],
  at: number,
): boolean {
  if (is(tokens[at], keyword.import)) return is(tokens[at + 1], mark["{"]);
  if (is(tokens[at], keyword.fn)) return startsSignature(tokens, at + 1);
  return is(tokens[at], ...NAMING) && is(tokens[at + 1], Word);
}

/** `name()` or `name(parameter:`. In a `try`, `fn sized (4)` is an arm whose type is called `fn`. */
function startsSignature(tokens: readonly Token[], at: number): boolean {
  return (
    is(tokens[at], Word) &&
    is(tokens[at + 1], mark["("]) &&
    (is(tokens[at + 2], mark[")"]) || startsField(tokens, at + 2))
  );
}

export function startsField(tokens: readonly Token[], at: number): boolean {
  return is(tokens[at], Word) && is(tokens[at + 1], mark[":"]);
}

/** The name that a broken item, beginning at `at`, meant to declare. */
export function intendedName(
  tokens: readonly Token[],
  at: number,
  item: Item,
): Name | undefined {
  const first = tokens[at];
  if (item === "arm" || !is(first, Word)) return undefined;
  let skip = 0;
  if (item === "declaration") {
    if (is(first, keyword.endian, keyword.bitorder)) return undefined;
    skip = is(first, keyword.open, keyword.extern) ? 2 : 1;
  } else if (is(first, keyword.let) || startsDeclaration(tokens, at)) {
    skip = 1;
  }
  const words = tokens.slice(at, at + skip + 1);
  const isWhole = words.every((token) => is(token, Word));
  return isWhole ? nameOf(words[skip] as Token) : undefined;
}

/**
 * The index at which parsing goes on after an item that began at `start` failed at `failed`.
 * The search starts again from the item's beginning, so as to step over whole pairs of brackets.
 */
export function resumeAt(
  tokens: readonly Token[],
  start: number,
  failed: number,
  item: Item,
): number {
  const isTop = item === "declaration";
  let inUnclosedBody = false;
  for (let at = start; ; at++) {
    const token = tokens[at] as Token;
    if (is(token, End)) return at;
    if (at >= failed && at > start) {
      if (!isTop && is(token, Separator, mark["}"])) return at;
      if (isTop && is(token, Separator)) {
        if (startsDeclaration(tokens, at + 1)) return at;
        if (!inUnclosedBody && !looksLikeBody(tokens, at + 1)) return at;
      }
    }
    if (token.closer !== undefined) at = token.closer.index;
    else if (is(token, mark["{"])) inUnclosedBody = true;
  }
}

/** Statements at the top of a file come from one missing `{` or extra `}`, and deserve one error. */
function looksLikeBody(tokens: readonly Token[], at: number): boolean {
  const { let: let_, magic, align, pad, origin } = keyword;
  return (
    startsField(tokens, at) ||
    is(tokens[at], Separator, mark["}"], let_, magic, align, pad, origin)
  );
}
