// The numbers that a `DataView` lacks. Nothing here checks bounds or ranges.
import type { Run } from "../run.ts";

/** An integer of 3, 5 or 6 bytes. */
export function getInteger(
  run: Run,
  at: number,
  size: number,
  signed: boolean,
  little: boolean,
): number {
  const top = little ? at + size - 1 : at;
  const high = signed ? run.getSignedByte(top) : run.getUnsignedByte(top);
  const rest = little ? at : at + 1;
  if (size === 3) return (high << 16) | run.getUnsignedWyde(rest, little);
  if (size === 5) return high * 2 ** 32 + run.getUnsignedTetra(rest, little);
  const next = run.getUnsignedByte(little ? at + 4 : at + 1);
  const low = run.getUnsignedTetra(little ? at : at + 2, little);
  return ((high << 8) | next) * 2 ** 32 + low;
}

/** An integer of 7 bytes. */
export function getBigInteger(
  run: Run,
  at: number,
  size: number,
  signed: boolean,
  little: boolean,
): bigint {
  const high = getInteger(run, little ? at + 4 : at, size - 4, signed, little);
  const low = run.getUnsignedTetra(little ? at : at + size - 4, little);
  return (BigInt(high) << 32n) | BigInt(low);
}

/** An integer of up to 8 bytes, in two's complement if it is negative. */
export function emitInteger(
  run: Run,
  at: number,
  size: number,
  value: number | bigint,
  little: boolean,
): void {
  const big = typeof value === "bigint";
  const low = big ? Number(BigInt.asIntN(32, value)) : value | 0;
  const high = big ? Number(value >> 32n) : Math.floor(value / 2 ** 32);
  for (let i = 0; i < size; i++) {
    const byte = i < 4 ? low >> (8 * i) : high >> (8 * (i - 4));
    run.emitByte(little ? at + i : at + size - 1 - i, byte);
  }
}

/** An integer whose size is a multiple of 8 bytes. */
export function getWideInteger(
  run: Run,
  at: number,
  size: number,
  signed: boolean,
  little: boolean,
): bigint {
  let value = 0n;
  for (let done = 0; done < size; done += 8)
    value =
      (value << 64n) |
      run.getUnsignedOcta(little ? at + size - 8 - done : at + done, little);
  return signed ? BigInt.asIntN(size * 8, value) : value;
}

export function emitWideInteger(
  run: Run,
  at: number,
  size: number,
  value: bigint,
  little: boolean,
): void {
  for (let done = 0; done < size; done += 8)
    run.emitOcta(
      little ? at + done : at + size - 8 - done,
      BigInt.asUintN(64, value >> BigInt(done * 8)),
      little,
    );
}

function fromHalf(bits: number): number {
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 0x3ff;
  let size: number;
  if (exponent === 0) size = fraction / 2 ** 24;
  else if (exponent === 31) size = fraction === 0 ? Infinity : NaN;
  else size = ((0x400 + fraction) * (1 << exponent)) / 2 ** 25;
  return bits & 0x8000 ? -size : size;
}

/** Straight from the double: going through a float would round twice. */
function toHalf(value: number): number {
  if (Number.isNaN(value)) return 0x7e00;
  const sign = value < 0 || Object.is(value, -0) ? 0x8000 : 0;
  const size = Math.abs(value);
  if (size >= 65520) return sign | 0x7c00;
  // One less than the stored exponent, which the leading bit or a carry then adds to.
  const exponent = Math.max(0, 31 - Math.clz32(size * 2 ** 14));
  const steps = (size * 2 ** 24) / (1 << exponent);
  // Doubles from 2^52 on are whole, so the addition rounds to nearest, ties to even.
  return sign | ((exponent << 10) + (steps + 2 ** 52 - 2 ** 52));
}

export function getHalf(run: Run, at: number, little: boolean): number {
  return fromHalf(run.getUnsignedWyde(at, little));
}

export function emitHalf(
  run: Run,
  at: number,
  value: number,
  little: boolean,
): void {
  run.emitWyde(at, toHalf(value), little);
}

/** The nearest `half`, as `Math.fround` gives the nearest `float`; infinite from 65,520 on. */
export function roundHalf(value: number): number {
  return fromHalf(toHalf(value));
}
