// What the user's own program hands to a codec: arguments and externs.
import { describe, expect, it } from "vitest";
import { analyzed, compiled, fromHex, toHex } from "../../../test/schemas.ts";
import { typeErrors } from "../../../test/typecheck.ts";
import { generate } from "../src/index.ts";

describe("a record that is passed in args", () => {
  const schema = `
    record Header {
      mark: byte
      _n: byte
      name: blob[_n]
      let _big = mark == 1
      let _room = sizeof(name)
    }
    record Item(h: Header) { x: wyde be if h._big else wyde le }
    record Named(all: Header[]) { name: blob[all[0]._n] }
    record Roomy(h: Header) { u: try { a: blob[h._room], b: blob[..] } }`;
  const { Header, Item, Named, Roomy } = compiled(schema);
  const header = Header.decode(fromHex("01 02 aabb"));

  it.each([
    ["itself", header, 0x0102],
    ["a copy", { ...header }, 0x0102],
    ["a clone", structuredClone(header), 0x0102],
    ["an edited copy", { ...header, mark: 0 }, 0x0201],
    [
      "edited",
      Object.assign(Header.decode(fromHex("0100")), { mark: 0 }),
      0x0201,
    ],
  ])("has its hidden lets as %s", (_name, h, x) => {
    expect(Item.decode(fromHex("0102"), { args: { h } })).toEqual({ x });
    expect(toHex(Item.encode({ x }, { args: { h } }))).toBe("0102");
  });

  it("has its hidden lengths, also inside an array", () => {
    const args = { all: [{ ...header }] };
    expect(Named.decode(fromHex("0708"), { args }).name).toHaveLength(2);
  });

  it("is refused where it has lost what cannot be computed, even in a try", () => {
    expect(Roomy.decode(fromHex("0708"), { args: { h: header } }).u.kind).toBe(
      "a",
    );
    expect(() =>
      Roomy.decode(fromHex("0708"), { args: { h: { ...header } } }),
    ).toThrow(
      "u.value at offset 0: an argument has lost its hidden field _room",
    );
  });

  it("gives code that TypeScript accepts", () => {
    expect(
      typeErrors({ "main.ts": generate(analyzed(schema))[0].code }),
    ).toEqual([]);
  });
});

describe("an extern that refuses unfinished bytes", () => {
  const sized = (bytes) => {
    if (bytes[0] !== bytes.length) throw new Error("not its size");
    return bytes;
  };
  const externs = {
    seal: (bytes) => sized(bytes).length + 1,
    framed: { decode: sized, encode: sized },
  };
  const body =
    "size: byte = sizeof(size .. more), data: blob[2], more: byte if size > 0";
  const value = { data: fromHex("aabb"), more: 7 };

  it.each([
    [
      "a function",
      `{ ${body}, check: byte = seal(size .. more) }`,
      "04aabb0705",
    ],
    ["a transform", `{ ${body} } via framed`, "04aabb07"],
  ])("may be %s", (_name, type, hex) => {
    const { Main } = compiled(
      `extern fn seal(data: blob): int from "./x.js"; extern transform framed from "./x.js"; type Main = ${type}`,
      { externs },
    );
    expect(toHex(Main.encode(value))).toBe(hex);
  });

  it("still fails on the finished ones", () => {
    const { Main } = compiled(
      `extern transform framed from "./x.js"; type Main = { first: byte, ${body} } via framed`,
      { externs },
    );
    expect(() => Main.encode({ ...value, first: 1 })).toThrow("not its size");
  });
});
