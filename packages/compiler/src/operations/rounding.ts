/** From a float to a whole number. An integer stays as it is. */
import { round, safe } from "@baikal/runtime/v1";
import { binary, callGlobal } from "../code/build.ts";
import { rt } from "../code/runtime.ts";
import type { Code } from "../code/tree.ts";
import { SAFE_INT } from "../model/shapes.ts";
import { subject, type Operation } from "./operation.ts";

function ofFloat(
  name: string,
  meaning: string,
  compute: (x: number) => number,
  code: (x: Code) => Code,
): Operation {
  return {
    signature: {
      name,
      takes: [subject("a number", "float")],
      manual: { form: `${name}(x): int`, meaning },
    },
    gives: () => SAFE_INT,
    value: ([x]) => BigInt(safe(compute(x as number))),
    folds: true,
    // Adding 0 turns -0 into 0.
    code: (site) => rt("safe", binary(code(site.arg(0)), "+", 0)),
  };
}

/** The checker puts the argument itself in its place. */
const ofInteger = (name: string): Operation => ({
  signature: { name, takes: [subject("a number", "int")] },
  code: (site) => site.arg(0),
});

export const ROUNDING = {
  round: ofFloat(
    "round",
    "The nearest integer. Halves go away from zero.",
    round,
    (x) => rt("round", x),
  ),
  floor: ofFloat(
    "floor",
    "The greatest integer that is not above the number.",
    Math.floor,
    (x) => callGlobal("Math.floor", x),
  ),
  ceil: ofFloat(
    "ceil",
    "The least integer that is not below the number.",
    Math.ceil,
    (x) => callGlobal("Math.ceil", x),
  ),
  roundOfInt: ofInteger("round"),
  floorOfInt: ofInteger("floor"),
  ceilOfInt: ofInteger("ceil"),
} satisfies Record<string, Operation>;
