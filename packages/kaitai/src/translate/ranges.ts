/** Bounds on integers. They say which values need a `bigint`, and which divisors cannot be 0. */
import { internal } from "@baikal/compiler";
import type { IntType, ValueType } from "./values.ts";

const { intShape, least, most, SAFE } = internal;

/** Nearer than the compiler's own limit, beyond which a range loses its sign. */
const FAR_BITS = 128n;
const FAR = 1n << FAR_BITS;

const clamp = (value: bigint, min: bigint, max: bigint): bigint =>
  least(most(value, min), max);

export function spanning(...values: readonly bigint[]): IntType {
  const bounded = values.map((it) => clamp(it, -FAR, FAR));
  return { kind: "int", min: least(...bounded), max: most(...bounded) };
}

export function ofWidth(width: number, signed: boolean): IntType {
  const size = 1n << BigInt(signed ? width - 1 : width);
  return spanning(signed ? -size : 0n, size - 1n);
}

export const BYTE: IntType = ofWidth(8, false);
export const SIZE: IntType = ofWidth(32, false);
export const SAFE_INT: IntType = spanning(-SAFE, SAFE);

export const needsBigint = (type: ValueType): boolean =>
  type.kind === "int" && (type.min < -SAFE || type.max > SAFE);

/** The range that Baikal's table of operations gives the result. */
export function rangeOf(operator: string, a: IntType, b: IntType): IntType {
  const isShift = operator === "<<" || operator === ">>";
  const limit = (it: bigint): bigint =>
    isShift ? clamp(it, 0n, FAR_BITS) : it;
  const shapes = [intShape(a.min, a.max), intShape(limit(b.min), limit(b.max))];
  const { gives } = internal.OPERATIONS[operator as internal.OperationName];
  const { min, max } = gives?.(
    shapes.map((shape) => ({ kind: "variable", shape })),
  ) as internal.IntShape;
  // These two differ from the table's, and decide which guards an imported schema has.
  if (operator === "%")
    return spanning(least(b.min + 1n, 0n), most(b.max - 1n, 0n));
  if (operator !== "/") return spanning(min, max);
  return a.min >= 0n && b.min >= 0n
    ? spanning(0n, max)
    : spanning(a.min, -a.min, a.max, -a.max);
}

/** The type of a value that is one or the other. */
export function either(a: ValueType, b: ValueType): ValueType {
  if (a.kind === "int" && b.kind === "int")
    return spanning(a.min, a.max, b.min, b.max);
  if ([a, b].every(({ kind }) => kind === "int" || kind === "float"))
    return { kind: "float" };
  if (a.kind === "bytes" && b.kind === "bytes")
    return a.least < b.least ? a : b;
  if (a.kind === "array" && b.kind === "array")
    return {
      kind: "array",
      least: Math.min(a.least, b.least),
      item: either(a.item, b.item),
    };
  if (a.kind === "record" && b.kind === "record" && a.of === b.of)
    return a.variant === b.variant ? a : { kind: "record", of: a.of };
  const isAlike =
    a.kind === b.kind && !("of" in a && "of" in b && a.of !== b.of);
  return isAlike && (a.kind !== "union" || a === b) ? a : { kind: "unknown" };
}
