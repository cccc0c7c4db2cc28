import { format, formatWithCursor, getFileInfo } from "prettier";
import { expect, test } from "vitest";
import { everything } from "../../compiler/test/syntax/samples.ts";
import plugin, { formatSchema } from "../src/index.ts";

const formatted = async (text) =>
  (await formatSchema({ path: "a.layout", text })).text;
const lines = (...all) => `${all.join("\n")}\n`;
const record = (...all) =>
  lines("record A {", ...all.map((line) => line && `  ${line}`), "}");

test("a formatted schema stays as it is, and its spacing can be restored", async () => {
  expect(await formatted(everything)).toBe(everything);
  const squashed = everything
    .replace(/^ +/gm, "")
    .replace(/ *(=>|[:,]) +/g, "$1");
  expect(squashed).not.toBe(everything);
  expect(await formatted(squashed)).toBe(everything);
});

test.each([
  ["nothing", " \n\n", ""],
  ["only a comment", "\n  // a  ", "// a\n"],
  [
    "blank lines",
    "\n\nrecord A\n{\n\na:byte;\n\n\n\nb:byte,\n\n}\n\n",
    record("a: byte", "", "b: byte"),
  ],
  ["an empty body", "record A {\n\n}", "record A {}\n"],
  [
    "a short body on one line",
    "record A{a:byte;b:byte,}",
    "record A { a: byte, b: byte }\n",
  ],
  [
    "a short body on two lines",
    "record A { a: byte,\nb: byte }",
    record("a: byte", "b: byte"),
  ],
  [
    "a long body on one line",
    `record A { ${"a".repeat(30)}: byte, ${"b".repeat(30)}: byte }`,
    record(`${"a".repeat(30)}: byte`, `${"b".repeat(30)}: byte`),
  ],
  [
    "arrows on one line",
    "type A=match x{1=>B,20 .. 30=>C}",
    "type A = match x { 1 => B, 20..30 => C }\n",
  ],
  [
    "arrows after wide characters",
    'type A=match x{"名前"=>B\n_=>C}',
    lines("type A = match x {", '  "名前" => B', "  _      => C", "}"),
  ],
  [
    "comments, aligned by paragraph",
    record("a: byte // 1", "b: B", "long: tetra // 2", "", "c: byte     // 3"),
    record(
      "a: byte       // 1",
      "b: B",
      "long: tetra   // 2",
      "",
      "c: byte // 3",
    ),
  ],
  [
    "a long comment, which wraps nothing",
    record(`a: B sized n // ${"word ".repeat(20)}end`),
    record(`a: B sized n // ${"word ".repeat(20)}end`),
  ],
  [
    "a starred comment",
    "record A {\n/*\n      * a\n*/\n}",
    record("/*", " * a", " */"),
  ],
  [
    "what is marked to be ignored",
    record("// prettier-ignore", "a:   byte", "b:   byte"),
    record("// prettier-ignore", "a:   byte", "b: byte"),
  ],
  [
    "CRLF and a byte-order mark",
    "\uFEFFendian  be\r\n//\r\n",
    "\uFEFFendian be\r\n//\r\n",
  ],
])("%s", async (_, text, expected) => {
  expect(await formatted(text)).toBe(expected);
});

test.each([
  [
    "entries: SectionHeader(is_wide, string_table_offset)[section_count]",
    "  at section_offset from root aligned 8 if section_offset != 0",
  ],
  [
    "value: SomeLongTypeName if kind == 1",
    "  else AnotherLongTypeName if kind == 2",
    "  else void",
  ],
  [
    "let size =",
    "  some_long_condition_name == another_long_name",
    "    ? first_long_value_name + 1",
    "    : second_long_value_name",
  ],
  [
    "depth: byte",
    "  where depth == 1 && color == Color.gray ||",
    "    depth == 2 && color == Color.indexed ||",
    "    depth == 8",
  ],
  [
    "checksum: wyde = inet(",
    "  the_source_address,",
    "  the_target_address,",
    "  version .. the_options,",
    ") unless checksum == 0",
  ],
])("wraps %s", async (...wrapped) => {
  const flat = wrapped.map((line) => line.trim()).join(" ");
  expect(await formatted(record(flat))).toBe(record(...wrapped));
});

test("a schema with syntax errors gives them all, and no text", async () => {
  const source = { path: "a.layout", text: "const A\r\nconst B" };
  const result = await formatSchema(source);
  expect(result).not.toHaveProperty("text");
  expect(result.diagnostics).toMatchObject([
    { source, span: { start: 7 } },
    { source, span: { start: 16 } },
  ]);
});

test("the deepest schema that parses can be formatted", async () => {
  const text = `type A = ${"{ a: ".repeat(99)}B[1${" + 1".repeat(499)}]${" }".repeat(99)}`;
  expect((await formatted(text)).replace(/\s/g, "")).toBe(
    text.replace(/\s/g, ""),
  );
});

const inPrettier = { plugins: [plugin], filepath: "a.layout" };

test("Prettier knows the extension, and its options apply", async () => {
  const { inferredParser } = await getFileInfo("a.layout", inPrettier);
  expect(inferredParser).toBe("baikal");
  const options = {
    ...inPrettier,
    printWidth: 15,
    useTabs: true,
    endOfLine: "crlf",
  };
  expect(await format("record A { a: byte }", options)).toBe(
    "record A {\r\n\ta: byte\r\n}\r\n",
  );
});

test("Prettier shows a syntax error at its place", async () => {
  await expect(
    format("record A {\n  a byte\n}", inPrettier),
  ).rejects.toMatchObject({
    message: expect.stringContaining("expected `:`"),
    loc: { start: { line: 2, column: 5 } },
  });
});

test("Prettier keeps an editor's cursor", async () => {
  const result = await formatWithCursor("const   A=1", {
    ...inPrettier,
    cursorOffset: 9,
  });
  expect(result).toMatchObject({ formatted: "const A = 1\n", cursorOffset: 7 });
});

test("Prettier formats `layout` blocks in Markdown", async () => {
  const block = (code) => `- Item\n\n  \`\`\`layout\n  ${code}\n  \`\`\`\n`;
  const text = await format(block("record A{a:byte\n  }"), {
    ...inPrettier,
    filepath: "a.md",
  });
  expect(text).toBe(block("record A {\n    a: byte\n  }"));
});

test("a long mapping has a line for each direction", async () => {
  const [decode, encode] = [
    "map it & 0x7F | it >> 8 << 7 | it >> 16 << 14",
    "back it & 0x7F | it >> 7 << 8",
  ];
  const wrapped = record("size: tetra", `  ${decode}`, `  ${encode}`);
  expect(await formatted(record(`size: tetra ${decode} ${encode}`))).toBe(
    wrapped,
  );
  expect(await formatted(wrapped)).toBe(wrapped);
});

test("packed records, empty defaults and `sized auto` are spaced", async () => {
  const text = lines(
    "packed   record P{a:bit}",
    "type Q=packed{c:signed  golomb}[2]",
    "record A {\na:P default { }\nb:P[..] via zlib sized   auto default [ ]\n}",
  );
  const result = await formatted(text);
  for (const part of [
    "packed record P { a: bit }",
    "type Q = packed { c: signed golomb }[2]",
    "  a: P default {}\n",
    "  b: P[..] via zlib sized auto default []\n",
  ])
    expect(result).toContain(part);
});
