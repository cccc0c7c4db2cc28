/** Comparisons, and the operators that evaluate only some of their operands. */
import { compareBytes, NATIVE } from "@baikal/runtime/v1";
import {
  binary,
  BOOLEAN,
  cast,
  conditional,
  equals,
  isLiteral,
  not,
} from "../code/build.ts";
import { rt, runtimeValue } from "../code/runtime.ts";
import type { Code } from "../code/tree.ts";
import type { Value } from "../model/expressions.ts";
import { BOOL, merge, required } from "../model/shapes.ts";
import { shapeAt, type Operation, type Site } from "./operation.ts";

const onBlobs = ({ args }: Site): boolean =>
  args.every(({ shape }) => required(shape).kind === "blob");

/** Two blobs as two numbers that compare as they do. */
function comparable([a, b]: readonly Value[]): [number, number] {
  const blobs = a instanceof Uint8Array && b instanceof Uint8Array;
  return blobs ? [compareBytes(a, b), 0] : ([a, b] as [number, number]);
}

function equalityCode(site: Site): Code {
  const [x, y] = [site.arg(0), site.arg(1)];
  if (onBlobs(site)) return rt("sameBytes", x, y);
  const [a, b] = [shapeAt(site.args, 0), shapeAt(site.args, 1)];
  if (a.kind === "bool" && y.kind === "literal" && b.kind === "bool")
    return isLiteral(y, true) ? x : not(x);
  return equals(x, y, site.typeOf(merge(a, b) ?? a));
}

function equality(isEqual: boolean): Operation {
  return {
    gives: () => BOOL,
    value(args) {
      const [a, b] = comparable(args);
      return (a === b) === isEqual;
    },
    folds: true,
    code: (site) => (isEqual ? equalityCode(site) : not(equalityCode(site))),
  };
}

function order(
  operator: "<" | "<=" | ">" | ">=",
  holds: (a: number, b: number) => boolean,
): Operation {
  return {
    gives: () => BOOL,
    value: (args) => holds(...comparable(args)),
    folds: true,
    code: (site) =>
      onBlobs(site)
        ? binary(rt("compareBytes", site.arg(0), site.arg(1)), operator, 0)
        : binary(site.arg(0), operator, site.arg(1)),
  };
}

/** TypeScript would take the code that a constant `true` or `false` rules out for unreachable. */
export const undecided = (test: Code): Code =>
  test.kind === "literal" ? cast(test, BOOLEAN) : test;

function logical(operator: "&&" | "||"): Operation {
  return {
    gives: () => BOOL,
    value: ([a, b]) => (a === (operator === "&&") ? b : a),
    code: (site) => binary(site.arg(0), operator, undecided(site.arg(1))),
  };
}

export const LOGIC = {
  "==": equality(true),
  "!=": equality(false),
  "<": order("<", (a, b) => a < b),
  "<=": order("<=", (a, b) => a <= b),
  ">": order(">", (a, b) => a > b),
  ">=": order(">=", (a, b) => a >= b),
  "&&": logical("&&"),
  "||": logical("||"),
  "!": {
    gives: () => BOOL,
    value: ([x]) => !x,
    folds: true,
    code: (site) => not(site.arg(0)),
  },
  "??": {
    value: ([a, b]) => a ?? b,
    code(site) {
      // TypeScript refuses `??` after what it can see is always, or never, there.
      const x = site.arg(0);
      return binary(
        x.kind === "conditional" ? rt("maybe", x) : x,
        "??",
        site.arg(1),
      );
    },
  },
  "?:": {
    value: ([test, a, b]) => (test ? a : b),
    code: (site) =>
      conditional(undecided(site.arg(0)), site.arg(1), site.arg(2)),
  },
  /** An optional value where one is needed. Its second argument is its text, for the error. */
  present: {
    value([x, text]) {
      if (x === undefined)
        throw new RangeError(`\`${String(text)}\` is absent`);
      return x;
    },
    code: (site) => rt("present", site.arg(0), site.arg(1)),
  },
  /** Whether the machine is little-endian. */
  native: {
    gives: () => BOOL,
    value: () => NATIVE,
    code: () => runtimeValue("NATIVE"),
  },
} satisfies Record<string, Operation>;
