/** Exact integer arithmetic on constants, and on the ranges of everything else. */
import {
  ANY_INT,
  intShape,
  UNBOUNDED,
  type IntShape,
} from "../model/shapes.ts";
import type { ArithmeticOperator } from "../syntax/tree.ts";

/** As in the runtime. */
export const WIDEST_SHIFT = 4096n;

function floorDivide(a: bigint, b: bigint): bigint {
  const quotient = a / b;
  return a % b !== 0n && a < 0n !== b < 0n ? quotient - 1n : quotient;
}

/** The divisor is not 0, and a shift's count is in range. */
export const CALCULATE: Record<
  ArithmeticOperator,
  (a: bigint, b: bigint) => bigint
> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": floorDivide,
  "%": (a, b) => a - floorDivide(a, b) * b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
};

export const least = (...values: bigint[]): bigint =>
  values.reduce((a, b) => (a < b ? a : b));
export const most = (...values: bigint[]): bigint =>
  values.reduce((a, b) => (a > b ? a : b));

const magnitude = ({ min, max }: IntShape): bigint => most(-min, max);

/** The least power of two that is above every magnitude in the ranges. */
function ceiling(a: IntShape, b: IntShape): bigint {
  return 1n << BigInt(most(magnitude(a), magnitude(b)).toString(2).length);
}

/** For an operator that is monotonic in each operand. */
function corners(
  operator: ArithmeticOperator,
  a: IntShape,
  b: IntShape,
): IntShape {
  if (most(magnitude(a), magnitude(b)) >= UNBOUNDED) return ANY_INT;
  const values = [a.min, a.max].flatMap((x) =>
    [b.min, b.max].map((y) => CALCULATE[operator](x, y)),
  );
  return intShape(least(...values), most(...values));
}

export function rangeOf(
  operator: ArithmeticOperator,
  a: IntShape,
  b: IntShape,
): IntShape {
  switch (operator) {
    case "/":
      if (b.min >= 0n && b.max > 0n)
        return corners("/", a, intShape(most(b.min, 1n), b.max));
      return intShape(-magnitude(a), magnitude(a));
    case "%": {
      const top =
        magnitude(b) >= UNBOUNDED ? UNBOUNDED : most(magnitude(b) - 1n, 0n);
      return intShape(b.min < 0n ? -top : 0n, b.max > 0n ? top : 0n);
    }
    case "&":
    case "|":
    case "^": {
      const masks = [a, b].filter(({ min }) => min >= 0n).map(({ max }) => max);
      if (operator === "&" && masks.length > 0)
        return intShape(0n, least(...masks));
      return intShape(
        masks.length === 2 ? 0n : -ceiling(a, b),
        ceiling(a, b) - 1n,
      );
    }
    case "<<":
    case ">>": {
      if (operator === "<<" && b.max > 256n) return ANY_INT;
      const count = (bound: bigint): bigint => least(most(bound, 0n), 300n);
      return corners(operator, a, intShape(count(b.min), count(b.max)));
    }
    default:
      return corners(operator, a, b);
  }
}
