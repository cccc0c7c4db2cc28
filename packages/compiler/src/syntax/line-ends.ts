import type { TokenType } from "chevrotain";
import { startsDeclaration, startsField } from "./recovery.ts";
import {
  Binary,
  is,
  keyword,
  LineEnd,
  makeToken,
  mark,
  Separator,
  Word,
  type Token,
} from "./tokens.ts";

const OPENERS = [mark["("], mark["["], mark["{"]];
const CONTINUE_AFTER = [
  ...[Binary, mark["="], mark["=>"], mark["?"], mark[":"]],
  ...[mark["."], mark["?."]],
];
const MARKS_THAT_CONTINUE = [
  ...[mark["="], mark["?"], mark[":"], mark["&&"], mark["||"], mark["{"]],
];
const WORDS_THAT_CONTINUE = [
  ...[keyword.where, keyword.unless, keyword.default, keyword.if],
  ...[keyword.else, keyword.sized, keyword.via, keyword.at],
];

const AFTER_NAME = [mark["="], mark[":"], mark["("], mark["{"]];

/** The inside of a pair of brackets, or the file. */
interface Frame {
  readonly closer: Token | undefined;
  readonly holds: "lines" | "members" | "list";
  /** How many `?` still wait for their `:`. */
  questions: number;
}

/** Pairs the brackets, and puts a `LineEnd` wherever a line end finishes something. */
export function insertLineEnds(tokens: readonly Token[]): Token[] {
  pairBrackets(tokens);
  const result: Token[] = [];
  const outer: Frame[] = [];
  let frame: Frame = { closer: undefined, holds: "lines", questions: 0 };
  let inEnumHead = false;
  const continuing = [...WORDS_THAT_CONTINUE, ...mappingWords(tokens)];

  tokens.forEach((token, at) => {
    const before = tokens[at - 1];
    if (before !== undefined && token.startsLine) {
      if (endsLine(frame, before, token, tokens[at + 1], continuing)) {
        result.push(makeToken(LineEnd, "", before.end));
        frame.questions = 0;
        inEnumHead = false;
      }
    }
    result.push(token);

    if (token === frame.closer) {
      frame = outer.pop() ?? frame;
    } else if (is(token, mark["?"])) {
      frame.questions++;
    } else if (is(token, mark[":"])) {
      frame.questions = Math.max(0, frame.questions - 1);
      inEnumHead ||= is(tokens[at - 2], keyword.enum) && is(before, Word);
    } else if (is(token, Separator)) {
      frame.questions = 0;
    } else if (token.closer !== undefined) {
      // A bracket that never closes opens no frame, so the lines after it still end.
      // `match import {` names a field.
      const imports =
        is(before, keyword.import) &&
        (before?.startsLine ||
          at === 1 ||
          is(tokens[at - 2], Separator, mark["}"]));
      const isBody = is(token, mark["{"]) && !(imports && outer.length === 0);
      const holds = !isBody ? "list" : inEnumHead ? "members" : "lines";
      outer.push(frame);
      frame = { closer: token.closer, holds, questions: 0 };
      if (isBody) inEnumHead = false;
    }
  });
  result.forEach((token, index) => (token.index = index));
  return result;
}

function endsLine(
  frame: Frame,
  last: Token,
  first: Token,
  second: Token | undefined,
  continuing: readonly TokenType[],
): boolean {
  if (frame.holds === "list") return false;
  if (is(last, ...CONTINUE_AFTER)) {
    // An unfinished line must not swallow the field or arm below it.
    if (is(last, mark["=>"])) return is(second, mark["=>"]);
    const fieldFollows = is(first, Word) && is(second, mark[":"]);
    return fieldFollows && frame.questions === 0;
  }
  if (is(first, ...MARKS_THAT_CONTINUE)) return false;
  if (frame.holds === "members" || is(second, mark["=>"])) return true;
  return !is(first, ...continuing);
}

/** `map` and `back`, unless the file declares or imports that name, which may then start an arm. */
function mappingWords(tokens: readonly Token[]): TokenType[] {
  const declared = tokens.flatMap((token, at) => {
    if (!startsDeclaration(tokens, at)) return [];
    const next = tokens[at + 1] as Token;
    if (is(token, keyword.import))
      return tokens.slice(at, tokens.indexOf(next.closer ?? next, at));
    // In `sized type map it back it`, nothing is declared.
    return is(tokens[at + 2], ...AFTER_NAME) ? [next] : [];
  });
  return [keyword.map, keyword.back].filter(
    (word) => !declared.some((token) => is(token, word)),
  );
}

/** Braces are trusted over other brackets, and a missing `)` spoils no field but its own. */
function pairBrackets(tokens: readonly Token[]): void {
  const open: Token[] = [];
  let braces = 0;
  let lastQuestion = -1;
  const dropToBrace = (): void => {
    while (!is(open.at(-1), mark["{"])) open.pop();
  };
  tokens.forEach((token, at) => {
    if (is(token, ...OPENERS)) {
      open.push(token);
      if (is(token, mark["{"])) braces++;
    } else if (is(token, mark["}"]) && braces > 0) {
      dropToBrace();
      (open.pop() as Token).closer = token;
      braces--;
    } else if (is(token, mark[")"], mark["]"])) {
      const wanted = is(token, mark[")"]) ? mark["("] : mark["["];
      const top = open.at(-1);
      if (!is(top, wanted, mark["{"]) && is(open.at(-2), wanted)) open.pop();
      if (is(open.at(-1), wanted)) (open.pop() as Token).closer = token;
    } else if (is(token, mark["?"])) {
      lastQuestion = token.start;
    } else if (braces > 0 && token.startsLine && startsField(tokens, at)) {
      // After a `?`, this may be the middle of a choice and no field.
      if (lastQuestion < (open.at(-1) as Token).start) dropToBrace();
    }
  });
}
