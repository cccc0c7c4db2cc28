import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { expect, test } from "vitest";
import { BUILTIN_TYPES, ENCODINGS } from "../../compiler/src/internal.ts";
import { parse } from "../../compiler/src/syntax/parse.ts";
import { keyword } from "../../compiler/src/syntax/tokens.ts";
import { everything } from "../../compiler/test/syntax/samples.ts";

const json = (path) =>
  JSON.parse(readFileSync(new URL(path, import.meta.url), "utf8"));

const wasm = createRequire(import.meta.url).resolve(
  "vscode-oniguruma/release/onig.wasm",
);
await oniguruma.loadWASM(readFileSync(wasm));
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => json("../syntaxes/layout.tmLanguage.json"),
}).loadGrammar("source.layout");

/** Each token's text and innermost scope, and how many rules are still open at the end. */
function highlight(text) {
  let state = textmate.INITIAL;
  const tokens = text.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.map(({ startIndex, endIndex, scopes }) => ({
      text: line.slice(startIndex, endIndex),
      scope: scopes.at(-1).replace(/\.layout$/, ""),
    }));
  });
  return { tokens, depth: state.depth };
}
const scopeOf = (text, word) =>
  highlight(text).tokens.findLast((token) => token.text === word)?.scope;

test.each([
  ["record Chunk {", "record", "storage.type"],
  ["record PNG(n: int) {", "PNG", "entity.name.type"],
  ["type word = byte", "word", "entity.name.type"],
  ["open enum E: byte { a }", "byte", "support.type"],
  ["enum E: byte { a = 1, if }", "if", "variable.other.enummember"],
  ["enum E: byte {\n  text = 1\n}", "text", "variable.other.enummember"],
  ["enum E: byte { a }\nrecord B { c: byte }", "c", "variable.other.property"],
  ['extern fn hash(): int from "h"', "hash", "entity.name.function"],
  ["fn pad4(n: int) = n", "fn", "storage.type"],
  ["a: byte map it + 1 back it - 1", "back", "keyword.other"],
  ["a: blob[map]", "map", "variable.other"],
  ["a: choose prefix byte {", "choose", "keyword.control"],
  ["a: choose size {", "choose", "keyword.control"],
  ["a: byte if prefix byte", "prefix", "keyword.other"],
  ["a: byte if prefix else wyde", "prefix", "variable.other"],
  ["a: B sized term 0", "term", "keyword.other"],
  ["a: B sized term - 1", "term", "variable.other"],
  ["a: u128", "u128", "support.type"],
  ["endian inherit", "inherit", "constant.language.order"],
  ["a: wyde le", "le", "constant.language.order"],
  ["a: text[4] ascii", "ascii", "constant.language.encoding"],
  ["a: bits(3)", "bits", "support.type"],
  ["a: Chunk(1)[n]", "Chunk", "entity.name.type"],
  ["a: blob[term 0]", "term", "keyword.other"],
  ["a: blob[before 0 or end]", "before", "keyword.other"],
  ["a: blob[before 0 or end]", "or end", "keyword.other"],
  ['a: text[through "a"]', "through", "keyword.other"],
  ["a: blob[before]", "before", "variable.other"],
  ["a: B at n from base", "from", "keyword.other"],
  ["let a: B at 0 in names", "in", "keyword.other"],
  ["a: try match n {", "try", "keyword.control"],
  ["a: keep b .. c", "keep", "keyword.other"],
  ["let a = b ?? undefined", "undefined", "constant.language.undefined"],
  ["let a = b != 1 default false", "default", "keyword.control"],
  ["a: blob[(term)]", "term", "variable.other"],
  ["a: blob[n] at where", "where", "variable.other"],
  ["a: byte where a > 1", "where", "keyword.control"],
  ["a: B at n last", "last", "keyword.other"],
  ["a: B if last", "last", "variable.other"],
  ["a: match type {", "type", "variable.other"],
  ["a: B[until it.type == 1]", "type", "variable.other.property"],
  ["a: B[until it.type == 1]", "it", "variable.language"],
  ["a: tetra = crc32(b .. text2)", "crc32", "entity.name.function"],
  ["8..9 => a: void", "9", "constant.numeric"],
  ["const A = 0xFF_FF", "0xFF_FF", "constant.numeric"],
  ['magic "a\\x41"', "\\x41", "constant.character.escape"],
  ['magic "// a"', "// a", "string.quoted.double"],
  ['magic x"89 zz"', "zz", "invalid.illegal.bytes"],
  ['magic "open\na: byte', "byte", "support.type"],
  ["/// record A", "/// record A", "comment.line.documentation"],
  ["/* a\nrecord\n*/", "record", "comment.block"],
])("in %j, %s is %s", (text, word, scope) => {
  expect(scopeOf(text, word)).toBe(scope);
});

test.each(ENCODINGS)("`%s` is an encoding", (word) => {
  expect(scopeOf(`a: text[1] ${word}`, word)).toBe(
    "constant.language.encoding",
  );
});

test.each(BUILTIN_TYPES)("`%s` is a type", (word) => {
  expect(scopeOf(`a: ${word}`, word)).toBe("support.type");
});

const MORE = "a: wyde native[before 0][through 1] at 0 in b";

test.each(Object.keys(keyword))(
  "`%s` is a keyword in the sample, and can name a field",
  (word) => {
    expect(scopeOf(`  ${word}: B`, word)).toBe("variable.other.property");
    const scopes = highlight(`${everything}\n${MORE}`)
      .tokens.filter(({ text }) => text.split(" ")[0] === word)
      .map(({ scope }) => scope);
    expect(scopes).toContainEqual(
      expect.stringMatching(/^(keyword|storage|support|constant\.language)/),
    );
  },
);

test("it finds the comments that the parser finds, and leaves no rule open", () => {
  const { tokens, depth } = highlight(everything);
  const { comments } = parse({ path: "", text: everything }).tree;
  const join = (all) => all.map(({ text }) => text).join("");
  expect(join(tokens.filter(({ scope }) => scope.startsWith("comment")))).toBe(
    join(comments),
  );
  expect(depth).toBe(1);
});

test("the editor indents after an opening bracket, but not one in a comment", () => {
  const { indentationRules } = json("../language-configuration.json");
  const indents = (line) =>
    new RegExp(indentationRules.increaseIndentPattern).test(line);
  expect(
    ["record A {", "a: B( // note", "a: { b: byte }", "// {"].map(indents),
  ).toEqual([true, true, false, false]);
});
