import { gzipSync } from "node:zlib";
import { RecordReader } from "@baikal/runtime";
import { expect, test } from "vitest";
import { compiled } from "../../../../test/schemas.ts";
import * as node from "../../src/platform/node-zlib.ts";
import * as portable from "../../src/platform/portable-zlib.ts";
import { cut, later, outcomeOf } from "./rig.ts";

const { Main } = compiled(`
record Main { note: text[..] via gzip sized auto, end: byte }`);

test.each([1, 5, 64])(
  "gzip members come whole from chunks of %i",
  async (size) => {
    const bytes = Uint8Array.of(...gzipSync("one"), 1, ...gzipSync(""), 2);
    const reader = new RecordReader(later(cut(bytes, [size])));
    expect(await outcomeOf(reader.readAll(Main))).toEqual({
      values: [
        { note: "one", end: 1 },
        { note: "", end: 2 },
      ],
    });
  },
);

test.each(["zlib", "deflate"] as const)(
  "both platforms find the end of %s data",
  (format) => {
    const stored = node.compress(format, new Uint8Array(5000));
    const followed = Uint8Array.of(...stored, ...stored);
    for (const { measureStream } of [node, portable]) {
      expect(measureStream(format, followed, 5000)).toBe(stored.length);
      expect(() => measureStream(format, followed, 4999)).toThrow();
      expect(() =>
        measureStream(format, stored.subarray(0, -1), 5000),
      ).toThrow();
    }
  },
);

test("an extern transform ends where its `measure` says", () => {
  const source = `
extern transform counted from "./counted.js"
record Main { note: text[..] via counted sized auto, end: byte }`;
  const plain = {
    decode: (stored) => stored.subarray(1),
    encode: (bytes) => Uint8Array.of(bytes.length, ...bytes),
  };
  const using = (counted) => compiled(source, { externs: { counted } }).Main;
  const codec = using({ ...plain, measure: (stored) => 1 + (stored[0] ?? 0) });
  const [value, bytes] = [{ note: "a", end: 7 }, Uint8Array.of(1, 97, 7)];
  expect(codec.encode(value)).toEqual(bytes);
  expect(codec.decode(bytes)).toEqual(value);
  expect(() => codec.decode(Uint8Array.of(5, 97))).toThrow("expected 6 bytes");
  expect(() => using(plain).decode(bytes)).toThrow("with `measure`");
  expect(() => using({ ...plain, measure: () => 1 }).encode(value)).toThrow(
    "`measure` to give 2",
  );
});
