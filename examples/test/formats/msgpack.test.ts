import { decode, encode, ExtData } from "@msgpack/msgpack";
import { describe, expect, it } from "vitest";
import { fromHex } from "../../../test/schemas.ts";
import { Value } from "../../gen/msgpack.ts";
import { expectSameBytes, thrownBy } from "./support.ts";

const integer = (n) => ({ kind: "integer", value: BigInt(n) });
const string = (value) => ({ kind: "string", value });
const float = (number, single) => ({
  kind: "float",
  value: { single, number },
});

const upTo = (length) => Array.from({ length }, (_, index) => index);
const bytesOf = (length) => Uint8Array.from(upTo(length));

/** Both sides write the same bytes, and each reads the other's. */
function expectAgreement(ours, theirs, options = {}) {
  const [ourBytes, theirBytes] = [Value.encode(ours), encode(theirs, options)];
  expectSameBytes(ourBytes, theirBytes);
  expect(Value.decode(theirBytes)).toEqual(ours);
  expect(decode(ourBytes, options)).toEqual(theirs);
}

const LENGTHS = [0, 1, 15, 16, 31, 32, 255, 256, 65_535, 65_536];

describe("MessagePack agrees with @msgpack/msgpack on", () => {
  it("nil", () => expectAgreement({ kind: "nil" }, null));

  it.each([false, true])("%s", (value) =>
    expectAgreement({ kind: "bool", value }, value),
  );

  it.each([
    0,
    -1,
    ...[7, 8, 16, 32].flatMap((bits) => [2 ** bits - 1, 2 ** bits]),
    ...[5, 7, 15, 31].flatMap((bits) => [-(2 ** bits), -(2 ** bits) - 1]),
    Number.MAX_SAFE_INTEGER,
    Number.MIN_SAFE_INTEGER,
  ])("the integer %i", (n) => {
    expectAgreement(integer(n), n);
    expectSameBytes(Value.encode({ kind: "integer", value: n }), encode(n));
  });

  it.each([2n ** 63n - 1n, 2n ** 63n, 2n ** 64n - 1n, -(2n ** 63n)])(
    "the integer %s",
    (n) => expectAgreement(integer(n), n, { useBigInt64: true }),
  );

  it.each([1.5, -0.25, Infinity, NaN])("the float %s", (n) => {
    expectAgreement(float(n, false), n);
    expectAgreement(float(n, true), n, { forceFloat32: true });
  });

  it("a float whose width is not given", () =>
    expectSameBytes(
      Value.encode({ kind: "float", value: { number: 0.1 } }),
      encode(0.1),
    ));

  it.each(LENGTHS)("a string of %i bytes", (length) => {
    const text = "é".repeat(length >> 1) + "e".repeat(length & 1);
    expectAgreement(string(text), text);
  });

  it.each(LENGTHS)("binary data of %i bytes", (length) =>
    expectAgreement(
      { kind: "binary", value: bytesOf(length) },
      bytesOf(length),
    ),
  );

  it.each(LENGTHS)("an array of %i items", (length) =>
    expectAgreement(
      { kind: "array", value: upTo(length).map(integer) },
      upTo(length),
    ),
  );

  it.each(LENGTHS)("a map of %i entries", (length) => {
    const entries = upTo(length).map((n) => [`k${n}`, n]);
    const value = entries.map(([key, n]) => ({
      key: string(key),
      value: integer(n),
    }));
    expectAgreement({ kind: "map", value }, Object.fromEntries(entries));
  });

  it.each([...upTo(18), 255, 256, 65_535, 65_536])(
    "an extension of %i bytes",
    (length) => {
      const data = bytesOf(length);
      expectAgreement(
        { kind: "extension", value: { type: 7, data } },
        new ExtData(7, data),
      );
    },
  );

  it("a timestamp in an array in a map", () => {
    const time = {
      kind: "extension",
      value: { type: -1, data: fromHex("00000002") },
    };
    const value = { kind: "array", value: [time, { kind: "nil" }] };
    expectAgreement(
      { kind: "map", value: [{ key: string("at"), value }] },
      { at: [new Date(2000), null] },
    );
  });
});

describe("MessagePack", () => {
  it.each([
    ["d30000000000000001", "01"],
    ["da000161", "a161"],
    ["c600000000", "c400"],
    ["dc0000", "90"],
    ["df00000000", "80"],
    ["c70107aa", "d407aa"],
  ])("gives %s back as %s", (long, short) =>
    expectSameBytes(Value.encode(Value.decode(fromHex(long))), fromHex(short)),
  );

  it.each([
    ["the unused marker", "91c1", "invalid", "value[0]"],
    ["a string that is not UTF-8", "81a1ffc0", "invalid", "value[0].key.value"],
    ["an extension that is cut short", "d507aa", "truncated", "value.data"],
  ])("refuses %s", (_, hex, code, path) => {
    expect(thrownBy(() => Value.decode(fromHex(hex)))).toMatchObject({
      name: "DecodeError",
      code,
      path,
    });
  });

  it.each([2n ** 64n, -(2n ** 63n) - 1n])("cannot hold %s", (n) => {
    expect(thrownBy(() => Value.encode(integer(n)))).toMatchObject({
      name: "EncodeError",
      code: "range",
      path: "value",
    });
  });
});
