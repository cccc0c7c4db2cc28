import { generate } from "@baikal/compiler";
import { harnessOf } from "@baikal/harness";
import { Cursor, DecodeError, EncodeError, Pool } from "@baikal/runtime";
import { isDeepStrictEqual } from "node:util";
import { format } from "prettier";
import { expect, it } from "vitest";
import {
  analyzed,
  assertClean,
  compiled,
  toHex,
} from "../../../../test/schemas.ts";
import { typeErrors } from "../../../../test/typecheck.ts";
import { Dice, seeds } from "../../../../test/dice.ts";
import { unless } from "./laws.ts";
import { randomBytes } from "./random-bytes.ts";
import { randomSchema } from "./random-schema.ts";

/** Gives how many inputs decoded, and throws if one of them breaks a law. */
function checkLaws(seed) {
  const { text, lossy } = randomSchema(seed);
  const { Main } = compiled(text);
  const dice = new Dice(seed);
  let decoded = 0;
  for (let round = 0; round < 60; round++) {
    const input = randomBytes(dice);
    const cursor = new Cursor(Pool.wrap(input));
    if (!unless(DecodeError, () => Main.read(cursor, { verify: false })))
      continue;
    const bytes = input.subarray(0, cursor.offset);
    const fail = (what) => {
      throw new Error(`${what}, for ${toHex(bytes)}`);
    };
    const verified = unless(DecodeError, () => Main.decode(bytes));
    const value =
      verified ??
      unless(DecodeError, () => Main.decode(bytes, { verify: false }));
    if (!value) continue;
    decoded++;
    const exact = verified && !lossy;
    let encoded;
    try {
      encoded = exact
        ? Main.encode(value)
        : unless(EncodeError, () => Main.encode(value));
      if (
        encoded &&
        !isDeepStrictEqual(Main.encode(Main.decode(encoded)), encoded)
      )
        fail("the normal form is not stable");
    } catch (error) {
      fail(
        `${error.name}: ${error.message}${encoded ? ` (encoded as ${toHex(encoded)})` : ""}`,
      );
    }
    if (exact && toHex(encoded) !== toHex(bytes))
      fail(`law 2 gives ${toHex(encoded)}`);
  }
  return decoded;
}

it("keeps both laws on the bytes that random schemas decode", () => {
  const failures = [];
  let fruitful = 0;
  const all = seeds(300);
  for (const seed of all) {
    try {
      if (checkLaws(seed) > 0) fruitful++;
    } catch (error) {
      failures.push({
        seed,
        message: error.message,
        text: randomSchema(seed).text,
      });
    }
  }
  const shortest = failures
    .sort((a, b) => a.text.length - b.text.length)
    .slice(0, 5);
  expect(
    failures.length,
    shortest
      .map(({ seed, message, text }) => `seed ${seed}: ${message}\n${text}\n`)
      .join("\n"),
  ).toBe(0);
  expect(fruitful).toBeGreaterThan(all.length / 2);
}, 0);

it("generates code that TypeScript accepts from random schemas", () => {
  const modules = seeds(60).map((seed) => [
    `seed${seed}.ts`,
    generate(assertClean(analyzed(randomSchema(seed).text)))[0].code,
  ]);
  expect(typeErrors(Object.fromEntries(modules)).join("\n")).toBe("");
}, 0);

it("formats the code of random schemas as Prettier would", async () => {
  for (const seed of seeds(25)) {
    const [{ code }] = generate(analyzed(randomSchema(seed).text));
    expect(code, `seed ${seed}`).toBe(
      await format(code, { parser: "typescript" }),
    );
  }
}, 0);

it("keeps both laws on the values that the harness makes for random schemas", async () => {
  const failures = [];
  let cases = 0;
  for (const seed of seeds(60)) {
    const { text } = randomSchema(seed);
    const report = await harnessOf(analyzed(text)).check({
      seed,
      runs: 15,
      type: "Main",
    });
    cases += report.records[0]?.cases ?? 0;
    // A random schema may have no values at all.
    const broken = report.failures.filter(({ check }) => check !== "no value");
    for (const { check, message, value } of broken)
      failures.push(
        `seed ${seed}, ${check}: ${message}\n${value?.replace(/\s+/g, " ")}\n${text}`,
      );
  }
  expect(
    failures
      .sort((a, b) => a.length - b.length)
      .slice(0, 5)
      .join("\n\n"),
  ).toBe("");
  expect(cases).toBeGreaterThan(seeds(60).length * 5);
}, 0);
