import { expect, it } from "vitest";
import { analyzed, assertClean } from "../../../test/schemas.ts";
import { coreOf } from "../src/pipeline.ts";
import { makePlan } from "../src/plan/planner.ts";

/** How each derived field gets its value, in the order in which they do. */
function strategies(fields) {
  const program = assertClean(
    analyzed(
      `endian be; record Main { ${fields} }; record Part(n: int) { x: blob[n] }`,
    ),
  );
  const core = coreOf(program);
  const record = core.records.get(program.modules[0].declarations[0].type);
  return makePlan(core)
    .records.get(record)
    .encoding.steps.flatMap((step) => {
      if (step.do === "take")
        return step.source === "input"
          ? []
          : [`${step.field.name} ${step.source}`];
      return ["patch", "settle", "compare"].includes(step.do)
        ? [`${step.field.name} ${step.do}`]
        : [];
    });
}

it.each([
  ["n: byte, data: blob[n]", ["n computed"]],
  [
    "n: byte = count(data) + last, data: blob[..] sized 2, last: byte",
    ["n computed"],
  ],
  [
    "n: byte, data: blob[..] sized n, crc: tetra = crc32(n .. data)",
    ["n patch", "crc computed"],
  ],
  [
    "sum: wyde = inet(sum .. data), n: byte, data: blob[..] sized n",
    ["n patch", "sum patch"],
  ],
  [
    "total: byte = sizeof(data) + 1, data: blob[total - 1]",
    ["total patch", "data compare"],
  ],
  ["n: leb128, data: blob[..] sized n", ["n patch"]],
  [
    "n: leb128, data: blob[..] sized n, x: byte = xor(data)",
    ["n guess", "n settle", "x computed"],
  ],
  ["n: byte, part: Part(n) sized n", ["n guess", "n settle"]],
  ["at: byte, data: byte at at", ["at pointer"]],
])("plans %s", (fields, expected) => {
  expect(strategies(fields)).toEqual(expected);
});
