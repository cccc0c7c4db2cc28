/** Checks on the values that an encoder is given. */
import { expected, Fault } from "../codec/fault.ts";
import type { Writer } from "../codec/writer.ts";

type Integer = number | bigint;

/** Lets an object literal omit an optional field that is named like a member of every object. */
export type Inherited<Name extends keyof typeof Object.prototype> =
  (typeof Object.prototype)[Name];

/** Looks up a field that is named like a member of every object. */
export function own<Field>(value: object, name: string): Field {
  const found = Object.hasOwn(value, name);
  return (
    found ? (value as Record<string, unknown>)[name] : undefined
  ) as Field;
}

export function isRecord(value: unknown): boolean {
  return typeof value === "object" && value !== null;
}

export function asRecord<Value>(value: Value): Value {
  if (typeof value === "object" && value !== null) return value;
  throw expected("type", "an object", value);
}

export function asNothing(value: unknown): void {
  if (value !== undefined) throw expected("type", "nothing", value);
}

export function badInteger(value: unknown, min: Integer, max: Integer): Fault {
  return typeof value === "number"
    ? expected("range", `a whole number from ${min} to ${max}`, value)
    : expected(
        "type",
        typeof value === "bigint" ? "no bigint" : "a number",
        value,
      );
}

export function asInteger(
  value: unknown,
  min = 0,
  max = Number.MAX_SAFE_INTEGER,
): number {
  if (
    Number.isInteger(value) &&
    (value as number) >= min &&
    (value as number) <= max
  ) {
    return value as number;
  }
  throw badInteger(value, min, max);
}

export function asByte(value: unknown): number {
  if (typeof value === "number" && (value & 0xff) === value) return value;
  throw badInteger(value, 0, 0xff);
}

export function asWyde(value: unknown): number {
  if (typeof value === "number" && (value & 0xffff) === value) return value;
  throw badInteger(value, 0, 0xffff);
}

export function asTetra(value: unknown): number {
  if (typeof value === "number" && value >>> 0 === value) return value;
  throw badInteger(value, 0, 0xffffffff);
}

/** An unsigned integer of fewer than 32 bits. */
export function asBits(value: unknown, width: number): number {
  const max = 0x7fffffff >> (31 - width);
  if (typeof value === "number" && (value & max) === value) return value;
  throw badInteger(value, 0, max);
}

export function asSafeInteger(value: unknown): number {
  return asInteger(value, Number.MIN_SAFE_INTEGER);
}

/** Unlike `??`, it leaves `null` for the check to refuse. */
export function orDefault<Value>(
  value: Value | undefined,
  fallback: Value,
): Value {
  return value === undefined ? fallback : value;
}

/** A bound that is infinite is none. */
export function asBigInteger(
  value: unknown,
  min: Integer,
  max: Integer,
): bigint {
  const big = Number.isSafeInteger(value) ? BigInt(value as number) : value;
  if (typeof big === "bigint" && big >= min && big <= max) return big;
  if (typeof big !== "bigint" && typeof big !== "number") {
    throw expected("type", "a bigint", value);
  }
  const what =
    typeof big === "bigint"
      ? "a whole number"
      : "a bigint or a safe whole number";
  throw expected("range", `${what} from ${min} to ${max}`, value);
}

// V8 does `asUintN` in a register, where comparing two bigints is a call.
export function asOcta(value: unknown): bigint {
  if (typeof value === "bigint" && BigInt.asUintN(64, value) === value)
    return value;
  return asBigInteger(value, 0n, 0xffffffffffffffffn);
}

export function asSignedOcta(value: unknown): bigint {
  if (typeof value === "bigint" && BigInt.asIntN(64, value) === value)
    return value;
  return asBigInteger(value, -0x8000000000000000n, 0x7fffffffffffffffn);
}

function misfit(
  pool: Writer,
  value: Integer,
  min: number,
  max: number,
): number {
  if (typeof value === "bigint" && value >= min && value <= max)
    return Number(value);
  if (!pool.checking) return 0;
  throw expected("range", `a whole number from ${min} to ${max}`, value);
}

/** Checks a derived integer. In a provisional pass one that does not fit becomes 0. */
export function fit(
  pool: Writer,
  value: Integer,
  min = 0,
  max = Number.MAX_SAFE_INTEGER,
): number {
  const fits = Number.isInteger(value) && value >= min && value <= max;
  return fits ? (value as number) : misfit(pool, value, min, max);
}

export function fitBig(
  pool: Writer,
  value: Integer,
  min: Integer,
  max: Integer,
): bigint {
  const whole = typeof value === "bigint" || Number.isInteger(value);
  return pool.checking || (whole && value >= min && value <= max)
    ? asBigInteger(value, min, max)
    : 0n;
}

export function asNumber(value: unknown): number {
  if (typeof value === "number") return value;
  throw expected("type", "a number", value);
}

/** The number as a narrower float will give it back; it must not round to infinity. */
export function asFloat(
  value: unknown,
  round: (value: number) => number,
): number {
  const rounded = round(asNumber(value));
  if (Number.isFinite(rounded) || !Number.isFinite(value)) return rounded;
  throw expected("range", "a number that its float can hold", value);
}

export function asBoolean(value: unknown): boolean {
  if (typeof value === "boolean") return value;
  throw expected("type", "true or false", value);
}

export function asText(value: unknown): string {
  if (typeof value === "string") return value;
  throw expected("type", "a string", value);
}

function isBlob(value: unknown): value is Uint8Array {
  // The tag also knows arrays from another realm, such as a frame or a test sandbox.
  return (
    value instanceof Uint8Array ||
    (ArrayBuffer.isView(value) &&
      (value as Uint8Array)[Symbol.toStringTag] === "Uint8Array")
  );
}

export function asBlob(value: unknown): Uint8Array {
  if (isBlob(value)) return value;
  throw expected("type", "a Uint8Array", value);
}

/** The length of an array-like object, else `undefined`. */
export function countOf(value: unknown): number | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  const { length } = value as ArrayLike<unknown>;
  return Number.isSafeInteger(length) && length >= 0 ? length : undefined;
}

export function asList<Item>(
  value: ArrayLike<Item> | undefined,
): ArrayLike<Item> {
  if (Array.isArray(value) || countOf(value) !== undefined) {
    return value as ArrayLike<Item>;
  }
  throw expected("type", "an array", value);
}

/** The given value of a derived field if it is of the right sort, else `undefined`. */
export function given<Value>(value: unknown, like: Value): Value | undefined {
  if (typeof like === "bigint" && Number.isSafeInteger(value)) {
    return BigInt(value as number) as Value;
  }
  const fits = isBlob(like) ? isBlob(value) : typeof value === typeof like;
  return fits ? (value as Value) : undefined;
}

export function wrongPresence(present: boolean, condition: string): Fault {
  return present
    ? new Fault("invalid", `it is given, but \`${condition}\` is false`)
    : new Fault("invalid", `it is missing, but \`${condition}\` is true`);
}

/** Throws unless a value is given just if its condition `holds`. */
export function checkPresence(
  value: unknown,
  holds: boolean,
  condition: string,
): void {
  if (holds !== (value !== undefined)) throw wrongPresence(!holds, condition);
}
