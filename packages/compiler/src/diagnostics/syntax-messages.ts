import { distance } from "fastest-levenshtein";
import type { Catalogue, Report, Wording } from "./diagnostic.ts";

const DECLARATIONS = [
  "record",
  "type",
  "enum",
  "const",
  "import",
  "extern",
  "endian",
  "bitorder",
];
const STATEMENTS = [
  "magic",
  "align",
  "pad",
  "let",
  "origin",
  "endian",
  "bitorder",
];

/** What the parser was looking for, and a hint for when nothing more exact applies. */
const EXPECTATIONS = {
  declaration: [
    "a declaration",
    "a file holds `record`, `type`, `enum`, `const`, `fn`, `import`, `extern`, `endian` and `bitorder`",
  ],
  statement: ["a field", "a field is written `name: Type`"],
  "declaration-end": ["the end of the declaration"],
  "statement-end": ["the end of the statement"],
  "member-end": [
    "the end of the enum member",
    "members are written `name` or `name = 1`, with a comma or a line end between them",
  ],
  "arm-end": ["the end of the arm"],
  body: ["`{`"],
  name: ["a name"],
  "field-name": ["the name of a field"],
  "member-name": ["the name of a field or member"],
  "enum-member": [
    "the name of an enum member",
    "members are written `name` or `name = 1`",
  ],
  "field-colon": [
    "`:` after the field's name",
    "a field is written `name: Type`",
  ],
  type: [
    "a type",
    "such as `byte`, `tetra be`, `blob[4]` or the name of a record",
  ],
  length: [
    "a length in brackets",
    "such as `[4]`, `[n]`, `[prefix byte]`, `[term 0]`, or `[..]` for all that is left",
  ],
  count: [
    "a length",
    "such as `[4]`, `[n]`, `[prefix byte]`, `[term 0]`, or `[..]` for all that is left",
  ],
  size: ["a size in bytes", "such as `sized n` or `sized prefix wyde`"],
  subject: [
    "something to match on",
    "such as `match kind`, `match prefix byte` or `match peek byte`",
  ],
  arrow: ["`=>` after the pattern", "an arm is written `1 | 2 => label: Type`"],
  "cast-target": ["an enum, `bool`, `number`, `bigint` or `int(radix)`"],
  back: [
    "`back` and the way to store the value",
    "such as `byte map it - 40 back it + 40`",
  ],
  transform: ["the name of a transform", "such as `zlib` or `xor(0x20)`"],

  "or-end": ["`end`"],
  "let-target": ["`bigint` or an enum"],
  "let-value": [
    "`=` or `:`",
    "write `let name = value`, or `let name: Type at offset`",
  ],
  "pad-amount": [
    "how much to pad",
    "such as `pad 4`, `pad bits(3)` or `pad ..`",
  ],
  endian: ["a byte order", "`be`, `le`, `native` or `inherit`"],
  bitorder: ["a bit order", "`msb` or `lsb`"],
  "other-order": [
    "`else` and the other order",
    "such as `endian le if little else be`",
  ],
  expression: ["a value"],
  "ternary-colon": [
    "`:` and the other value",
    "a choice is written `condition ? a : b`",
  ],
  "paren-end": ["`)`"],
  "packed-record": ["`record`", "write `packed record Name { … }`"],
  "empty-record": [
    "`}`",
    "a record's default is `{}`; give its fields defaults of their own",
  ],
  "bracket-end": ["`]`"],
  "list-end": ["`,` or `)`"],
  "dimension-end": ["`]`", "an array parameter has no length: `int[]`"],
  "alias-equals": [
    "`=`",
    "write `type Name = Type`; for a list of fields, `record Name { … }`",
  ],
  "const-equals": ["`=`", "a constant is written `const NAME = value`"],
  "function-equals": [
    "`=`",
    "a function is written `fn name(n: int) = value`, and its result has the type of that value",
  ],
  enum: ["`enum`"],
  "enum-base": [
    "`:` and the type that the enum is stored as",
    "such as `enum Color: byte { … }`",
  ],
  "import-list": [
    "`{`",
    'an import is written `import { A, B as C } from "./x.layout"`',
  ],
  "import-end": ["`,` or `}`"],
  from: ["`from` and a path"],
  path: ["a path in double quotes"],
  "extern-role": ["`fn` or `transform`"],
  parameters: ["the function's parameters", "such as `(data: blob)`"],
  parameter: ["the name of a parameter"],
  "parameter-type": ["`:` and the parameter's type", "such as `n: int`"],
  "result-type": ["`:` and the type of the result", "such as `: int`"],
  "value-type": [
    "a type",
    "such as `int`, `bool`, `text`, `blob`, an enum, a record or `int[]`",
  ],
} satisfies Record<string, [what: string, hint?: string]>;

export type Expectation = keyof typeof EXPECTATIONS;

/** The text of the token at fault ("\n" for a line end, "" for the file's end) and of the one before. */
interface Surroundings {
  readonly found: string;
  readonly before: string;
}

const CHARACTER_HINTS: Readonly<Record<string, string>> = {
  "#": "a comment starts with `//`",
  "'": 'text goes in double quotes: "abc"',
  "\0": "is this a binary file, or text saved as UTF-16?",
  "\uFFFD": "the file may not be saved as UTF-8",
};

export const syntaxMessages = {
  "unexpected-token": (expected: Expectation, at: Surroundings): Wording => {
    const [what, hint] = EXPECTATIONS[expected] as [string, string?];
    return {
      message: `expected ${what}, but found ${describe(at.found)}`,
      hint: likelyCause(expected, at) ?? hint,
    };
  },
  "unexpected-character": (character: string): Wording => {
    const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase();
    const name = /^[!-~]$/.test(character)
      ? quote(character)
      : `U+${code.padStart(4, "0")}`;
    return {
      message: `the character ${name} has no meaning in a schema`,
      hint: CHARACTER_HINTS[character],
    };
  },
  "wrong-quotes": (): Wording => ({
    message: "text must be in straight double quotes",
    hint: 'write "abc" for text, or x"61 62 63" for bytes',
  }),
  "unclosed-text": (): Wording => ({
    message: 'this text has no closing `"`',
    hint: "text ends on the line where it starts; write `\\n` for a line end",
  }),
  "unclosed-comment": (): Wording => ({
    message: "this comment has no closing `*/`",
  }),
  "unclosed-bracket": (opener: string): Wording => ({
    message: `this ${quote(opener)} is never closed`,
    hint: "a `}` is missing from this body, or from one inside it",
  }),
  "invalid-number": (raw: string): Wording => ({
    message: `${quote(raw)} is not a number`,
    hint: "numbers look like `12`, `0xFF`, `0b101`, `0o17`, `1_000` or `1.5`, and a name cannot start with a digit",
  }),
  "number-too-large": (): Wording => ({ message: "this number is too large" }),
  "leading-zero": (digits: string): Wording => ({
    message: "a leading zero leaves it unclear whether this number is octal",
    hint: `write ${quote(digits)} for decimal, or ${quote(`0o${digits}`)} for octal`,
  }),
  "invalid-escape": (escape: string): Wording => ({
    message: `${quote(escape)} is not a valid escape`,
    hint: "escapes look like `\\n`, `\\0`, `\\x1b`, `\\u00e9` or `\\u{1F600}`",
  }),
  "invalid-bytes": (group: string, isHex: boolean): Wording => ({
    message: `${quote(group)} ${isHex ? "has an odd number of digits" : "is not hexadecimal"}`,
    hint: 'each byte is two hex digits, as in x"89 50 0D"',
  }),
  "missing-separator": (name: string): Wording => ({
    message: `the field ${quote(name)} starts before the last statement has ended`,
    hint: "put a comma or a line end before it",
  }),
  "nested-declaration": (word: string): Wording => ({
    message: `${quote(word)} can stand only at the top of a file`,
    hint:
      word === "const"
        ? "move it out, or use `let`"
        : `move it out; a field of this name is written ${quote(`${word}: Type`)}`,
  }),
  "suffix-after-if": (word: string): Wording => ({
    message: `${quote(word)} cannot follow a condition`,
    hint:
      word === "if"
        ? "join the conditions with `&&`"
        : `put ${quote(word)} before the \`if\`, or put the conditional type in parentheses`,
  }),
  "misplaced-clause": (word: string): Wording => ({
    message: `${quote(word)} cannot stand here`,
    hint: "after its type a field takes `= value` (then perhaps `unless C`) or `default value`, and last `where C`",
  }),
  "repeated-clause": (word: string): Wording => ({
    message: `this \`at\` already has ${quote(word)}`,
  }),
  "too-deep": (
    what: "nesting" | "chain" | "height",
    limit: number,
  ): Wording => ({
    message: {
      nesting: `this is nested more than ${limit} levels deep`,
      chain: `this chain has more than ${limit} parts`,
      height: `the chains around this are together more than ${limit} parts deep`,
    }[what],
    hint: "give part of it a name, with `type`, `const` or `let`",
  }),
} satisfies Catalogue;

export type SyntaxReport = Report<typeof syntaxMessages>;

function quote(text: string): string {
  const characters = [...text.slice(0, 80)];
  const cut = characters.length > 32;
  return `\`${cut ? `${characters.slice(0, 30).join("")}…` : text}\``;
}

function describe(found: string): string {
  if (found === "") return "the end of the file";
  return found === "\n" ? "the end of the line" : quote(found);
}

function nearSpelling(word: string, words: string[]): string | undefined {
  const limit = word.length > 4 ? 2 : 1;
  const near = words.find(
    (other) =>
      other !== word &&
      word.length < 12 &&
      distance(word.toLowerCase(), other) <= limit,
  );
  return near && `did you mean ${quote(near)}?`;
}

function likelyCause(
  expected: Expectation,
  { found, before }: Surroundings,
): string | undefined {
  if (/^(term|until|prefix|peek)$/.test(before) && /^[^\w"]/.test(found)) {
    if (expected === "expression" || expected === "type") {
      return `${quote(before)} is a keyword here; for a field of that name write ${quote(`(${before})`)}`;
    }
  }
  if (found === "=" && /^[=!]=$/.test(before)) {
    return `the comparison is spelt ${quote(before)}`;
  }
  switch (expected) {
    case "declaration":
      if (found === "}") return "this `}` closes nothing";
      if (/^(struct|class|interface|message)$/.test(found)) {
        return "a list of fields is declared with `record`";
      }
      return nearSpelling(found, DECLARATIONS);
    case "field-colon":
      if (found === "-") return "a name holds only letters, digits and `_`";
      if (found === "=")
        return `a computed value is written ${quote(`let ${before} = …`)}`;
      return nearSpelling(before, STATEMENTS);
    case "statement-end":
    case "arm-end":
    case "declaration-end":
      return unfinishedCause(found, before);
    default:
      return undefined;
  }
}

function unfinishedCause(found: string, before: string): string | undefined {
  if (/^[)\]}]$/.test(found)) return `this ${quote(found)} closes nothing`;
  if (/^(be|le|native)$/.test(found)) {
    return "a byte order comes straight after the number's type, as in `wyde be[4]`";
  }
  if (found === "-" && /^(utf|latin|cp)$/.test(before)) {
    return "encodings are spelt without a hyphen, as in `utf8`";
  }
  if (before === "unsigned")
    return "integers are unsigned unless `signed` is written";
  if (found === "?")
    return "an optional field is written `name: Type if condition`";
  if (/^(and|or)$/.test(found)) {
    return `write ${quote(found === "and" ? "&&" : "||")} between conditions`;
  }
  return nearSpelling(found, [
    "sized",
    "where",
    "default",
    "unless",
    "aligned",
  ]);
}
