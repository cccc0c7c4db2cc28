import { generate } from "@baikal/compiler";
import { expect, it } from "vitest";
import { seeds } from "../../../../test/dice.ts";
import { analyzed, assertClean } from "../../../../test/schemas.ts";
import { typeErrors } from "../../../../test/typecheck.ts";
import { EXTERN_TYPES } from "./externs.ts";
import { shrunk, verdictOn } from "./laws.ts";
import { randomSchema } from "./random-schema.ts";
import { tangledSchema } from "./tangled-schema.ts";

/** The shortest failure for each rule and mix of pieces, shrunk. */
function report(failures) {
  const shortest = new Map();
  const size = ({ schema }) => schema.text.length;
  for (const failure of failures.toSorted((a, b) => size(a) - size(b))) {
    const key = `${failure.fault.rule} ${failure.schema.kinds}`;
    if (!shortest.has(key)) shortest.set(key, failure);
  }
  return [...shortest.values()]
    .slice(0, 12)
    .map(({ seed, ...failure }) => {
      const { schema, fault } = shrunk(failure.schema, seed, failure.fault);
      return `seed ${seed}, ${fault.rule}: ${fault.message}\n${schema.text}\n`;
    })
    .join("\n");
}

function expectLaws(schemaOf, all) {
  const verdicts = all.map((seed) => {
    const schema = schemaOf(seed);
    return { seed, schema, ...verdictOn(schema, seed) };
  });
  const failures = verdicts.filter(({ fault }) => fault);
  expect(failures.length, report(failures)).toBe(0);
  const fruitful = verdicts.filter(({ edited }) => edited > 0);
  expect(fruitful.length).toBeGreaterThan(all.length / 2);
}

it("keeps both laws on tangled schemas, with decoded and edited values", () => {
  expectLaws(tangledSchema, seeds(400));
}, 0);

it("keeps both laws on the edited values of random schemas", () => {
  expectLaws(randomSchema, seeds(80));
}, 0);

it("generates code that TypeScript accepts from tangled schemas", () => {
  const modules = seeds(40).map((seed) => [
    `seed${seed}.ts`,
    generate(assertClean(analyzed(tangledSchema(seed).text)))[0].code,
  ]);
  const files = { ...Object.fromEntries(modules), "externs.ts": EXTERN_TYPES };
  expect(typeErrors(files).join("\n")).toBe("");
}, 0);
