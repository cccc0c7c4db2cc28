import { internal } from "@baikal/compiler";
import { expect, test } from "vitest";
import * as glossary from "../src/glossary.ts";
import { brief } from "./editor.ts";
import { editor } from "./shared-editor.ts";

const hover = async (text) =>
  (await editor.at("hover", `endian be\n${text}`))?.contents.value;
const inRecord = (body) => `record A {\n${body.replaceAll("; ", "\n")}\n}`;

test("a field shows its declaration, docs, place, role and type", async () => {
  const { contents, range } = await editor.at(
    "hover",
    'record A {\r\n  magic "😀"\r\n  /// How `many`.\r\n  n: wyde le\r\n  /* 😀 */ b: blob[§n]\r\n}',
  );
  expect(brief(range)).toBe("4:19-4:20");
  expect(contents.value.split("\n\n")).toEqual([
    "```layout\nn: wyde le\n```",
    "How `many`.",
    "- Offset: 4 in `A`\n- Size: 2 bytes\n- On encode: derived from the length of `b`",
    "```typescript\nn: number\n```",
  ]);
});

test.each([
  [
    "a: u64; b: u24; §c: octa",
    "Offset: 11 (0xB) in",
    "Size: 8 bytes",
    "c: bigint\n// encodes from bigint | number",
    "required",
  ],
  [
    "a: byte; b: bits(3); §c: bits(5)",
    "Offset: 1 and 3 bits in",
    "Size: 5 bits",
  ],
  [
    "a: text[term 0]; §b: byte",
    "Offset: varies, at least 1 in",
    "Size: 1 byte\n",
  ],
  ["§a: wyde[prefix byte]", "Size: varies, at least 1 byte", "a: Uint16Array"],
  ["a: byte; b: { c: wyde, §d: byte }", "Offset: 2 in its inline record"],
  ["a: byte; b: ]; §c: byte", "Offset: varies"],
  ["a: byte; b: Nope; §c: byte", "Offset: varies"],
  [
    "p: byte; §t: tetra at p from root",
    "Offset: at `p from root`",
    "Size: 4 bytes",
  ],
  ["p: byte; t: tetra at p; §u: byte", "Offset: 1 in"],
  ["§p: byte; t: tetra at p", "derived from the place of `t`"],
  ["§f: byte as bool; t: byte if f", "derived from the presence of `t`"],
  ["f: byte; §t: byte if f > 1", "t: number | undefined", "not derived"],
  [
    "§k: byte; u: match k { 1 => a: void, _ => b: void }",
    "the arm of `u`; required where",
  ],
  ["a: byte; §c: tetra = crc32(a)", "derived by its `=`"],
  ["§a: byte default 1", "has a default"],
  ["§_n: byte; b: blob[_n]", "Hidden"],
  ["a: byte; let §b = a > 1", "Takes no bytes", "ignored", "b: boolean"],
  ["origin; a: byte; §gap: align 4", "Offset: 1 in", "Size: 3 bytes"],
  ["a: blob[prefix byte]; §gap: pad 3", "Size: 3 bytes"],
  ["a: { n: wyde, m: byte, let s = previous?.§m ?? 0 }[4]", "Offset: 2 in"],
  [
    "u: match prefix byte { 1 => one: wyde }; let v = u.§one",
    '{ kind: "one"; value: number }',
  ],
  ["u: try { one: byte }; let k = u.§kind", "label of the arm"],
  ["a: §wyde", "integer of 2 bytes"],
  ["a: i56§", "A signed integer of 7 bytes. Decodes to `bigint`"],
  ["a: bl§ob[2]", "Uint8Array"],
  ["a: text[2] §cp437", "IBM PC"],
  ["a: blob[..] via §xor(1)", "xor(key)"],
  ["a: byte; b: byte = §xor(a)", "xor(pieces"],
  ["a: byte[until §it == 0]", "being tested"],
  ["a: blob[§remaining]", "left in the window"],
])("in %j", async (body, ...parts) => {
  const text = await hover(inRecord(body));
  for (const part of parts) expect(text).toContain(part);
});

test.each([
  [
    "/// A point.\nrecord P { x: wyde, y: P2[2] }\nrecord P2 { z: byte }\ntype Q = §P",
    "A point.",
    "Size: 4 bytes",
    "interface P {\n  x: number;\n  y: P2[];\n}",
  ],
  [
    "open enum §E: wyde { a, b }",
    "Size: 2 bytes",
    '| number\n  | "a"\n  | "b"',
  ],
  ["enum E: byte { a = 15, b }\nconst C = E.§b", "Value: 16 (0x10)"],
  ["const §C = 4 * 1024", "Value: 4096", "const C: number"],
  ["record A(n: int) { a: blob[§n] }", "n: int", "A parameter"],
  [
    '/// Mine.\nextern fn §f(): int from "./f.js"',
    "Mine.",
    "extern fn f(): int",
  ],
])("in %j", async (schema, ...parts) => {
  const text = await hover(schema);
  for (const part of parts) expect(text).toContain(part);
});

test("there is nothing to show on a comment, a blank or an unknown name", async () => {
  for (const body of ["// by§te", "a: byte; §", "a: §Nope"])
    expect(await hover(inRecord(body))).toBeUndefined();
});

test("a schema's text stays text", async () => {
  const text = await hover('/// ![x](y) <b>\nconst §C = "```"');
  expect(text).toContain("!\\[x\\](y) \\<b>");
  expect(text).toContain('````layout\nconst C = "```"\n````');
});

test("every built-in word is explained", () => {
  const names = (it) => [...it].sort();
  expect(names(glossary.TYPES.keys())).toEqual(names(internal.BUILTIN_TYPES));
  expect(names(glossary.ENCODINGS.keys())).toEqual(names(internal.ENCODINGS));
  expect(names(glossary.TRANSFORMS.keys())).toEqual(names(internal.TRANSFORMS));
  expect(names(glossary.FUNCTIONS.keys())).toEqual(
    names(internal.FUNCTIONS.keys()),
  );
});

test("a function, a mapped field and the arm `tag` are explained", async () => {
  const call = await hover(
    "/// Twice.\nfn twice(n: int) = n * 2\nconst A = §twice(1)",
  );
  expect(call).toContain("fn twice(n: int) = n * 2");
  expect(call).toContain("Gives an integer");
  expect(
    await hover(inRecord("§a: byte map text(it) back int(it, 10)")),
  ).toContain("a: string");
  expect(
    await hover(inRecord("a: choose prefix byte { _ => §tag }")),
  ).toContain("subject's own value");
});

test("says which parts of a header are derived", async () => {
  const { contents } = await editor.at(
    "hover",
    "record A { h: { id: byte, n: byte }, b: blob[§h.n] }",
  );
  expect(contents.value).toContain("On encode: its `n` may be left out");
});
