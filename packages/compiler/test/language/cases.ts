/**
 * Runs a table of cases in YAML. A case has a `schema` whose codec under test is `Main`, maybe
 * `files` that it imports and `options`, and either `checks` or a `compileError` (a line, or a code).
 *
 * - `hex`, `value`: each gives the other; encoding gives `normal` instead, where that is set.
 * - `input`, `hex`: encoding gives those bytes, and they decode.
 * - `hex`, `same`: decoding and encoding gives those bytes back.
 * - `input`, `value`: what the input comes back as has everything in the value.
 * - `hex` or `input`, and `error`: the error has those properties.
 *
 * `{hex: …}` is a `Uint8Array`, `{bigint: …}` a `bigint`, and a list any array.
 */
import { generate, positionOf } from "@baikal/compiler";
import { DecodeError, EncodeError } from "@baikal/runtime";
import { describe, expect, it } from "vitest";
import {
  analyzed,
  compiled,
  fromHex,
  toHex,
} from "../../../../test/schemas.ts";
import { typeErrors } from "../../../../test/typecheck.ts";

const mapValues = (object, change) =>
  Object.fromEntries(
    Object.entries(object).map(([key, value]) => [key, change(value)]),
  );

export function revive(value) {
  if (Array.isArray(value)) return value.map(revive);
  if (typeof value !== "object" || value === null) return value;
  if (Object.hasOwn(value, "hex")) return fromHex(String(value.hex));
  return Object.hasOwn(value, "bigint")
    ? BigInt(value.bigint)
    : mapValues(value, revive);
}

/** With every kind of array as a list, and no key for what is absent. */
export function comparable(value) {
  if (Array.isArray(value) || ArrayBuffer.isView(value))
    return Array.from(value, comparable);
  if (typeof value !== "object" || value === null) return value;
  const present = Object.entries(value).filter(
    ([, field]) => field !== undefined,
  );
  return Object.assign(
    Object.create(null),
    mapValues(Object.fromEntries(present), comparable),
  );
}

function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  return undefined;
}

function runCheck(Main, check, options) {
  const bytes = "hex" in check ? fromHex(String(check.hex)) : undefined;
  if (check.error) {
    const error = thrownBy(() =>
      bytes
        ? Main.decode(bytes, options)
        : Main.encode(revive(check.input), options),
    );
    expect(error).toBeInstanceOf(bytes ? DecodeError : EncodeError);
    expect({ ...error }, error.message).toMatchObject(check.error);
  } else if (check.same) {
    const encoded = Main.encode(Main.decode(bytes, options), options);
    expect(toHex(encoded)).toBe(toHex(bytes));
  } else if (!bytes) {
    const encoded = Main.encode(revive(check.input), options);
    expect(comparable(Main.decode(encoded, options))).toMatchObject(
      comparable(revive(check.value)),
    );
  } else if ("input" in check) {
    expect(toHex(Main.encode(revive(check.input), options))).toBe(toHex(bytes));
    expect(toHex(Main.encode(Main.decode(bytes, options), options))).toBe(
      toHex(bytes),
    );
  } else {
    const decoded = Main.decode(bytes, options);
    expect(comparable(decoded)).toEqual(comparable(revive(check.value)));
    for (const value of [revive(check.value), decoded]) {
      const encoded = Main.encode(value, options);
      if (check.normal === "any") Main.decode(encoded, options);
      else
        expect(toHex(encoded)).toBe(
          toHex(fromHex(String(check.normal ?? check.hex))),
        );
    }
  }
}

function expectCompileError({ schema, files, compileError }) {
  const [first] = analyzed(schema, files).diagnostics;
  expect(first).toBeDefined();
  const actual =
    typeof compileError === "number"
      ? positionOf(schema, first.span.start).line
      : first.code;
  expect(actual, first.message).toBe(compileError);
}

export function describeCases(cases) {
  describe.each(cases)("$name", (testCase) => {
    const { schema, files, checks = [] } = testCase;
    if (testCase.compileError)
      it("does not compile", () => expectCompileError(testCase));
    for (const [at, check] of checks.entries()) {
      it(`check ${at + 1}`, () => {
        const options = revive({ ...testCase.options, ...check.options });
        for (const trace of [false, true])
          runCheck(compiled(schema, { files, trace }).Main, check, options);
      });
    }
  });

  it("generates code that TypeScript accepts", () => {
    const modules = cases
      .filter(({ compileError }) => !compileError)
      .flatMap(({ name, schema, files }) =>
        generate(analyzed(schema, files)).map((draft) => [
          `${name.replace(/\W+/g, "-")}/${draft.name}`,
          draft.code,
        ]),
      );
    expect(typeErrors(Object.fromEntries(modules))).toEqual([]);
  });
}
