/** Arithmetic. On integers it is JavaScript's own where the ranges prove that exact, else the runtime's. */
import {
  binary,
  callGlobal,
  cast,
  integerLiteral,
  NUMBER,
} from "../code/build.ts";
import { rt, type RuntimeName } from "../code/runtime.ts";
import type { Code } from "../code/tree.ts";
import {
  ANY_INT,
  FLOAT,
  intShape,
  type IntShape,
  type Shape,
} from "../model/shapes.ts";
import type { ArithmeticOperator } from "../syntax/tree.ts";
import {
  shapeAt,
  type Manual,
  type Operation,
  type Site,
} from "./operation.ts";
import { CALCULATE, least, most, rangeOf, WIDEST_SHIFT } from "./ranges.ts";
import { narrowedCode } from "./spelling.ts";

const inside = ({ min, max }: IntShape, low: number, high: number): boolean =>
  min >= low && max <= high;
const isInt32 = (shape: IntShape): boolean =>
  inside(shape, -(2 ** 31), 2 ** 31 - 1);
const isUint32 = (shape: IntShape): boolean => inside(shape, 0, 2 ** 32 - 1);
const isNumber = (shape: Shape): boolean =>
  shape.kind !== "int" || shape.form === "number";

/** JavaScript's operator on two `number`s, if the ranges of the operands and the result make it exact. */
type Native = (
  x: Code,
  y: Code,
  a: IntShape,
  b: IntShape,
  result: IntShape,
) => Code | undefined;

interface Arithmetic extends Pick<Operation, "linear"> {
  readonly exact: RuntimeName;
  readonly native: Native;
  /** Absent if it is not for floats. */
  readonly onFloats?: (a: number, b: number) => number;
}

function integerCode(site: Site, { exact, native }: Arithmetic): Code {
  const [a, b] = site.args.map(({ shape }) => shape) as [IntShape, IntShape];
  const [x, y, result] = [site.arg(0), site.arg(1), site.shape as IntShape];
  const onNumbers = isNumber(a) && isNumber(b);
  const plain = onNumbers && isNumber(result) && native(x, y, a, b, result);
  if (plain) return plain;
  // These two are declared to give a `number` for `number`s.
  const overloaded = onNumbers && (exact === "divide" || exact === "modulo");
  return isNumber(result) && !overloaded
    ? cast(rt(exact, x, y), NUMBER)
    : rt(exact, x, y);
}

function arithmetic(
  operator: ArithmeticOperator,
  rules: Arithmetic,
): Operation {
  return {
    ...rules,
    gives(args) {
      const [a, b] = [shapeAt(args, 0), shapeAt(args, 1)];
      if (a.kind === "int" && b.kind === "int") return rangeOf(operator, a, b);
      return a.kind === "text"
        ? { kind: "text" }
        : a.kind === "float"
          ? FLOAT
          : ANY_INT;
    },
    value([a, b]) {
      if (typeof a === "string") return a + (b as string);
      if (typeof a !== "bigint" || typeof b !== "bigint")
        return rules.onFloats?.(Number(a), Number(b));
      const shifts = operator === "<<" || operator === ">>";
      if (shifts && (b < 0n || b > WIDEST_SHIFT))
        throw new RangeError(`it shifts by ${b}`);
      return CALCULATE[operator](a, b);
    },
    folds: true,
    code(site) {
      if (site.shape.kind === "int") return integerCode(site, rules);
      const [x, y] = [site.arg(0), site.arg(1)];
      return operator === "%"
        ? rt("floatModulo", x, y)
        : binary(x, operator, y);
    },
  };
}

/** JavaScript keeps the low 32 bits of each operand, which is all that a result of 32 bits needs. */
function bitwise(operator: "&" | "|" | "^"): Native {
  return (x, y, _a, _b, result) => {
    const plain = binary(x, operator, y);
    if (isInt32(result)) return plain;
    return isUint32(result) ? binary(plain, ">>>", 0) : undefined;
  };
}

/** Some bits of a `bigint` that was just decoded need no detour through exact arithmetic. */
function withBigintPart(operator: "&" | ">>", general: Operation): Operation {
  return {
    ...general,
    code(site) {
      const [stored, count] = [site.storedBigint(), site.args[1]?.value];
      return stored && isNumber(site.shape) && typeof count === "bigint"
        ? callGlobal(
            "Number",
            binary(stored, operator, integerLiteral(count, true)),
          )
        : general.code(site);
    },
  };
}

function extreme(name: "min" | "max", manual: Manual): Operation {
  const pick = name === "min" ? least : most;
  return {
    signature: { name, takes: [], rest: "numbers", manual },
    gives(args) {
      const [a, b] = [shapeAt(args, 0), shapeAt(args, 1)];
      if (a.kind === "int" && b.kind === "int")
        return intShape(pick(a.min, b.min), pick(a.max, b.max));
      return a.kind === "float" || b.kind === "float" ? FLOAT : ANY_INT;
    },
    value: ([a, b]) =>
      typeof a === "bigint"
        ? pick(a, b as bigint)
        : Math[name](a as number, b as number),
    folds: true,
    code: (site) =>
      site.args.every(({ shape }) => isNumber(shape))
        ? callGlobal(`Math.${name}`, site.arg(0), site.arg(1))
        : narrowedCode(site, rt(name, site.arg(0), site.arg(1))),
  };
}

export const ARITHMETIC = {
  "+": arithmetic("+", {
    exact: "add",
    native: (x, y) => binary(x, "+", y),
    onFloats: (a, b) => a + b,
    linear: ({ scale, bias }, constant) => ({ scale, bias: bias + constant }),
  }),
  "-": arithmetic("-", {
    exact: "subtract",
    native: (x, y) => binary(x, "-", y),
    onFloats: (a, b) => a - b,
    linear: ({ scale, bias }, constant, isLeft) =>
      isLeft
        ? { scale, bias: bias - constant }
        : { scale: -scale, bias: constant - bias },
  }),
  "*": arithmetic("*", {
    exact: "multiply",
    // Adding 0 turns -0 into 0.
    native: (x, y, a, b) =>
      a.min < 0n || b.min < 0n
        ? binary(binary(x, "*", y), "+", 0)
        : binary(x, "*", y),
    onFloats: (a, b) => a * b,
    linear: ({ scale, bias }, constant) => ({
      scale: scale * constant,
      bias: bias * constant,
    }),
  }),
  "/": arithmetic("/", {
    exact: "divide",
    native: (x, y, _a, b) =>
      b.min > 0n ? callGlobal("Math.floor", binary(x, "/", y)) : undefined,
    onFloats: (a, b) => a / b,
  }),
  "%": arithmetic("%", {
    exact: "modulo",
    native: (x, y, a, b) =>
      a.min >= 0n && b.min > 0n ? binary(x, "%", y) : undefined,
    onFloats: (a, b) => a - Math.floor(a / b) * b,
  }),
  "&": withBigintPart(
    "&",
    arithmetic("&", { exact: "and", native: bitwise("&") }),
  ),
  "|": arithmetic("|", { exact: "or", native: bitwise("|") }),
  "^": arithmetic("^", { exact: "exclusiveOr", native: bitwise("^") }),
  "<<": arithmetic("<<", {
    exact: "shiftLeft",
    native(x, y, _a, b, result) {
      if (inside(b, 0, 31) && isInt32(result)) return binary(x, "<<", y);
      const isConstant = y.kind === "literal" && b.max < 53n;
      return isConstant ? binary(x, "*", binary(2, "**", y)) : undefined;
    },
  }),
  ">>": withBigintPart(
    ">>",
    arithmetic(">>", {
      exact: "shiftRight",
      native(x, y, a, b) {
        if (!inside(b, 0, 31)) return undefined;
        return isInt32(a)
          ? binary(x, ">>", y)
          : isUint32(a)
            ? binary(x, ">>>", y)
            : undefined;
      },
    }),
  ),
  /** Of a float. An integer is subtracted from 0. */
  negate: {
    gives: () => FLOAT,
    value: ([x]) => -(x as number),
    folds: true,
    code: (site) => ({ kind: "unary", operator: "-", operand: site.arg(0) }),
  },
  min: extreme("min", {
    form: "min(a, b, …)",
    meaning: "The least of the numbers, or of the items of one list.",
  }),
  max: extreme("max", {
    form: "max(a, b, …)",
    meaning: "The greatest of the numbers, or of the items of one list.",
  }),
} satisfies Record<string, Operation>;
