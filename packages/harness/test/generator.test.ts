import fs from "node:fs";
import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { compiled } from "../../../test/schemas.ts";
import { hasShared, shared } from "../../../test/shared.ts";
import { harness } from "./support.ts";

const casesIn = (path) =>
  parse(fs.readFileSync(path, "utf8")).filter(
    ({ compileError }) => !compileError,
  );

describe("steering", () => {
  it.each(casesIn(new URL("shapes.yaml", import.meta.url)))(
    "$name",
    ({ schema, refusals }) => {
      const { records, unreached } = harness(schema).assert({
        seed: 1,
        runs: 15,
      });
      expect(unreached).toEqual([]);
      for (const { cases, discards } of records) {
        expect(cases).toBeGreaterThanOrEqual(15);
        expect(discards).toBeLessThanOrEqual(refusals ? cases : 0);
      }
    },
  );
});

function expectPassing(path) {
  for (const { name, schema, files, harnessFindsNoValue } of casesIn(path))
    expect(
      harness(schema, { files }).check({ seed: 1, runs: 8 }).failures,
      name,
    ).toMatchObject(harnessFindsNoValue ? [{ check: "no value" }] : []);
}

describe("the language's cases", () => {
  const tables = new URL("../../compiler/test/language/", import.meta.url);
  it.each(fs.readdirSync(tables).filter((name) => name.endsWith(".yaml")))(
    "%s",
    (name) => expectPassing(new URL(name, tables)),
  );
  it.skipIf(!hasShared)("outside cases", () =>
    expectPassing(shared("cases/language.yaml")),
  );
});

describe("arbitraries", () => {
  it("favour edges and small counts", () => {
    const schema =
      "endian be\nrecord Main { a: signed wyde, b: octa, c: float, d: byte[prefix tetra], e: text[..] }";
    const values = fc.sample(harness(schema).arbitrary(), {
      seed: 1,
      numRuns: 300,
    });
    const all = (name) => values.map((value) => value[name]);
    expect(all("a")).toEqual(expect.arrayContaining([-32768, -1, 0, 32767]));
    expect(all("b")).toEqual(expect.arrayContaining([0n, 2n ** 64n - 1n]));
    expect(all("c")).toEqual(expect.arrayContaining([-0, NaN, Infinity]));
    expect(all("e")).toEqual(
      expect.arrayContaining([
        "",
        expect.stringMatching(/[\u{10000}-\u{10ffff}]/u),
      ]),
    );
    expect(all("d").filter(({ length }) => length < 20).length).toBeGreaterThan(
      250,
    );
  });

  it("both give and leave out what is optional on encode", () => {
    const schema = "record Main { n: byte, a: blob[n], b: byte default 3 }";
    const values = fc.sample(harness(schema).arbitrary(), {
      seed: 1,
      numRuns: 60,
    });
    expect(new Set(values.map((value) => Object.keys(value).join()))).toEqual(
      new Set(["a", "n,a", "a,b", "n,a,b"]),
    );
  });

  it("shrink within what is valid", () => {
    const schema =
      "record Main { w: byte where w >= 2, rows: byte[w][prefix byte], name: text[term 0] }";
    const { Main } = compiled(schema);
    const property = fc.property(harness(schema).arbitrary(), (value) => {
      Main.encode(value);
      return value.rows.flat().every((cell) => cell < 100);
    });
    const [smallest] = fc.check(property, { seed: 1 }).counterexample;
    expect(smallest.name).toBe("");
    expect(smallest.rows.flat().toSorted()).toEqual([0, 100]);
  });

  it("come with the options that a record needs", () => {
    const schema = "endian inherit\nrecord Row(n: int) { cells: wyde[n] }";
    expect(() => harness(schema).arbitrary("Row")).toThrow('use cases("Row")');
    const cases = fc.sample(harness(schema).cases("Row"), {
      seed: 1,
      numRuns: 30,
    });
    for (const { value, options } of cases)
      expect(value.cells).toHaveLength(options.args.n);
    expect(new Set(cases.map(({ options }) => options.endian))).toEqual(
      new Set(["be", "le"]),
    );
  });

  it("throw where there is no value", () => {
    const never = harness(
      "record Main { a: byte where a > 3 && a < 2 }",
    ).arbitrary();
    expect(() => fc.sample(never, 1)).toThrow("`a > 3 && a < 2` must hold");
  });
});
