import { RecordReader } from "@baikal/runtime";
import { expect, test } from "vitest";
import { compiled, fromHex } from "../../../../test/schemas.ts";
import { cut, later, outcomeOf } from "./rig.ts";

const { Main } = compiled(`
record Main {
  n: choose prefix byte { 0..9 => tag, 10 => wyde be map it + 10 back it - 10 }
  note: text[..] via cobs sized term x"0000" if prefix byte
}`);

test.each([1, 2, 3, 7])(
  "forms, options and frames come whole from chunks of %i",
  async (size) => {
    const bytes = fromHex("03 00  0a0100 01 0261026200 00  09 01 01 0000");
    expect(
      await outcomeOf(
        new RecordReader(later(cut(bytes, [size]))).readAll(Main),
      ),
    ).toEqual({
      values: [{ n: 3 }, { n: 266, note: "a\0b" }, { n: 9, note: "" }],
    });
  },
);
