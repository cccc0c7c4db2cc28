import { expect, test } from "vitest";
import { project } from "../../cli/test/command.ts";
import { brief, uriOf } from "./editor.ts";
import { editor } from "./shared-editor.ts";

const PRELUDE = `endian be
const MAX = 4
enum Color: byte { red, green }
record Point { x: byte, y: byte, _z: byte = 0 }
type Shape = match prefix byte { 1 => Point, 2 => none: void }
extern fn hash(b: blob): int from "./h.js"
extern transform lz4 from "./h.js"
fn twice(v: int) = v * 2
`;
const labels = async (text, uri?) =>
  (await editor.at("completion", text, uri)).map(({ label }) => label);
const words = (text) => text.split(" ").filter(Boolean);
const record = (line) =>
  `${PRELUDE}record A(arg: int) {\n  n: byte\n  c: Color\n  p: Point\n  ps: Point[2]\n  s: Shape\n  ${line}\n  later: byte\n}\nrecord Z {}\n`;

test.each([
  ["a: §", "byte Point Color Z match try align", "n MAX crc32 hash"],
  ["a: Po§int[n]", "Point byte", "n"],
  ["a: signed §", "byte bits", "float Point"],
  ["a: { b: §", "byte", "n"],
  [
    "a: blob[§",
    "n arg MAX count hash prefix remaining",
    "a later byte it lz4 rfind",
  ],
  ["a: blob[n + §]", "n p", "prefix later"],
  ["a: blob[min(n, §", "n", "byte"],
  ["a: blob[n > 1 ? §", "n", "byte"],
  ["let a = n > 1 ? ps[int(n == §", "n", "byte"],
  ["a: blob[prefix §", "wyde", "n match"],
  ["a: byte = §", "n later crc32", "byte"],
  ["a: tetra = crc32(n .. §", "n later", "byte"],
  ["a: byte where §", "a later", "Point"],
  ["let a = §", "n", "a later"],
  ["a: byte at §", "n rfind", "later"],
  ["a: byte at n from §", "root n", ""],
  ["a: byte = sizeof(§", "n Point", ""],
  ["a: { b: byte, d: blob[§] }[2]", "b n index previous", "d it"],
  ["a: Point[until §", "it index n", "previous"],
  ["a: byte map § back it", "it n twice round", "offset"],
  ["a: byte map it back §", "it n", "remaining"],
  ["a: choose § { 1 => tag }", "n prefix", "peek"],
  ["a: choose n { 1 => § }", "tag wyde", "n"],
  ["a: byte if §", "n prefix", "byte"],
  ["a: byte sized §", "n prefix term", "byte"],
  ["a: match §", "n prefix peek", "byte"],
  ["a: match c {\n§\n}", "Color.red Color.green MAX _", "n"],
  ["a: match n {\n1 => §\n}", "Point void", "n"],
  ["a: match n { 1 => b: §", "Point void", "n"],
  ["a: try { §", "Point", "n"],
  ["a: byte if c == §", "Color.red n", ""],
  ["a: text[4] §", "ascii utf8raw fill sized", "byte n"],
  ["endian le if §", "n", "le"],
  ["endian le if n > 1 else §", "be", "else"],
  ["a: byte = max(\n§\nn,\n1)", "n later", "byte"],
  ["a: blob[(1 +\n(n > 1 ? n : §", "n", "byte"],
  ["let a = n > 1\n? (n + §\n: 2", "n", "byte"],
])("in %j come %s, and not %s", async (line, present, absent) => {
  const found = await labels(record(line));
  expect(found).toEqual(expect.arrayContaining(words(present)));
  expect(found.filter((it) => words(absent).includes(it))).toEqual([]);
});

test.each([
  ["a: blob[p.§", "x y _z"],
  ["a: blob[ps[0].§]", "x y _z"],
  ["let a = s.§", "kind Point none"],
  ["let a = s.Point?.§", "x y _z"],
  ["let a = find(ps, it.§", "x y _z"],
  ["let a = find(ps, it.x == 1)?.§", "x y _z"],
  ["a: Point[until it.§", "x y _z"],
  ["a: { b: byte, d: blob[previous?.§] }[2]", "b d"],
  ["a: byte if c == Color.§", "red green"],
  ["a: match c {\nColor.§\n}", "red green"],
  ["let a = total(ps, it.§", "x y _z"],
  ["a: byte map it + 1 §", "back"],
  ["let a = n.§", ""],
  ["a: blob[..] via §", "lz4 zlib deflate gzip cobs slip xor"],
  ["a: byte as §", "Color bool number bigint int"],
  ["a: keep §", "n c p ps s arg"],
  ["§", "let magic align pad endian bitorder origin"],
  ["ma§", "let magic align pad endian bitorder origin"],
  ["endian §", "be le native"],
  ["a: wyde §", "be le native as map sized via at if default where"],
  ["a: Point[2] si§", "as map sized via at if default where"],
  ["a: byte if n > 1 §", "else default where"],
  ["a: byte = 1 §", "unless where"],
  ["a: blob[before 0 §", "or end"],
  ["na§me: byte", ""],
  ["// a: §", ""],
  ['magic "§', ""],
  ["a: blob[1§", ""],
  ["a: blob[..§]", ""],
])("in %j come just %j", async (line, all) => {
  expect((await labels(record(line))).join(" ")).toBe(all);
});

test.each([
  ["rec§", "record"],
  ["endian §", "inherit"],
  ["bitorder §", "lsb"],
  ["extern §", "transform"],
  ["enum E: §", "wyde"],
  ["type T = §", "Point"],
  ["type T(a: §", "bool"],
  ["record R(\n  a: §\n  b: int\n) {}", "bool"],
  ["record R {\n  b: blob[(§\n}\nconst LATER = 1", "LATER"],
  ["record R(a: §", "Color"],
  ["extern fn f(a: §", "int"],
  ["const C = §", "MAX"],
  ["record R {\n  n: byte\n  m: ]\n  b: blob[§", "m"],
  ["record R { n: byte, b: blob[§ }", "n"],
  ["record R {\n  n: byte\n  b: match n {\n    1 => c: blob[§", "n"],
])("at the top, %j offers %s", async (text, word) => {
  expect(await labels(PRELUDE + text)).toContain(word);
});

test("imports complete their paths, their names, and then their uses", async () => {
  const { path } = project({
    "a.layout": "",
    "b.layout": "record B { x: byte, _y: byte = 1 }\nconst C = 1",
    "notes.txt": "",
    "sub dir/d.layout": "",
  });
  const at = (text) => labels(text, uriOf(path("a.layout")));
  expect(await at('import { B } from "§')).toEqual(["./b.layout", "./sub dir"]);
  expect(await at('import { B } from "./sub dir/§"')).toEqual(["d.layout"]);
  expect(await at('import { B, § } from "./b.layout"')).toEqual(["C"]);
  const head = 'import { B as Bee } from "./b.layout"\nrecord A {\n';
  expect(await at(`${head}b: §`)).toContain("Bee");
  expect(await at(`${head}b: Bee\nc: blob[b.§`)).toEqual(["x"]);
});

test("an item has its type and docs, and replaces what was typed", async () => {
  const [first] = await editor.at(
    "completion",
    "record A {\r\n/// Bytes.\r\nsize: byte\r\n/* 😀 */ b: blob[si§",
  );
  expect(first).toMatchObject({
    label: "size",
    detail: "number",
    documentation: "Bytes.",
  });
  expect(brief(first.textEdit.range)).toBe("3:17-3:19");
});
