import { cobs, slip } from "@baikal/runtime/v1";
import * as fc from "fast-check";
import { expect, test } from "vitest";

const run = (count) => Array(count).fill(7);
const bytes = (...parts) => Uint8Array.from(parts.flat());

test.each([
  [run(253), [0xfe, run(253)]],
  [run(254), [0xff, run(254)]],
  [run(255), [0xff, run(254), 2, 7]],
  [
    [...run(254), 0],
    [0xff, run(254), 1, 1],
  ],
  [
    [...run(253), 0, 7],
    [0xfe, run(253), 2, 7],
  ],
])("COBS at the end of a full block, case %#", (plain, stored) => {
  expect(cobs.encode(bytes(plain))).toEqual(bytes(...stored));
  expect(cobs.decode(bytes(...stored), 1000)).toEqual(bytes(plain));
});

test("COBS takes an empty block after a last full one", () => {
  expect(cobs.decode(bytes(0xff, run(254), 1), 1000)).toEqual(bytes(run(254)));
});

test.each([
  ["cobs", cobs, 0],
  ["slip", slip, 0xc0],
])(
  "%s comes back, without its end byte and within its limit",
  (_, transform, end) => {
    const piece = fc.oneof(
      fc.constantFrom([0], [0xc0], [0xdb], [0xdc]),
      fc.nat(600).map(run),
    );
    fc.assert(
      fc.property(fc.array(piece, { minLength: 1 }), (pieces) => {
        const plain = bytes(...pieces, 1);
        const stored = transform.encode(plain);
        expect(stored.includes(end)).toBe(false);
        expect(transform.decode(stored, plain.length)).toEqual(plain);
        expect(() => transform.decode(stored, plain.length - 1)).toThrow(
          expect.objectContaining({ code: "limit" }),
        );
      }),
    );
  },
);
