// Bit fields. With `msb`, bytes fill from their top bit and a field's highest bit comes first;
// without it, they fill from their bottom bit and a field's lowest bit comes first.
import type { Reader } from "../codec/reader.ts";
import type { Writer } from "../codec/writer.ts";
import type { Run } from "../run.ts";

/** The widest piece that fits JavaScript's 32-bit operators at any offset in a byte. */
const PIECE = 24;
const PIECE_VALUES = 0x1000000;

/** Up to 53 bits, starting `bit` bits after byte `at`. Unchecked. */
export function getBits(
  run: Run,
  at: number,
  bit: number,
  width: number,
  msb: boolean,
): number {
  if (width > PIECE) {
    const rest = width - PIECE;
    const high = getBits(run, at, msb ? bit : bit + PIECE, rest, msb);
    const low = getBits(run, at, msb ? bit + rest : bit, PIECE, msb);
    return high * PIECE_VALUES + low;
  }
  const skip = bit & 7;
  let next = at + (bit - skip) / 8;
  let word = 0;
  let have = 0;
  for (; have < skip + width; have += 8) {
    const byte = run.getUnsignedByte(next++);
    word = msb ? (word << 8) | byte : word | (byte << have);
  }
  return (word >>> (msb ? have - skip - width : skip)) & ((1 << width) - 1);
}

/** Up to 64 bits. Unchecked. */
export function getBigBits(
  run: Run,
  at: number,
  bit: number,
  width: number,
  msb: boolean,
): bigint {
  if (width <= 53) return BigInt(getBits(run, at, bit, width, msb));
  const rest = width - PIECE;
  const high = getBits(run, at, msb ? bit : bit + PIECE, rest, msb);
  const low = getBits(run, at, msb ? bit + rest : bit, PIECE, msb);
  return (BigInt(high) << 24n) | BigInt(low);
}

/** Overwrites just those bits, with two's complement for a negative value. Unchecked. */
export function setBits(
  run: Run,
  at: number,
  bit: number,
  width: number,
  msb: boolean,
  value: number | bigint,
): void {
  const big = typeof value === "bigint";
  const low = big ? Number(value & 0xffffffn) : value & 0xffffff;
  if (width > PIECE) {
    const rest = width - PIECE;
    const high = big ? Number(value >> 24n) : Math.floor(value / PIECE_VALUES);
    setBits(run, at, msb ? bit : bit + PIECE, rest, msb, high);
    setBits(run, at, msb ? bit + rest : bit, PIECE, msb, low);
    return;
  }
  const skip = bit & 7;
  const first = at + (bit - skip) / 8;
  const count = (skip + width + 7) >> 3;
  const shift = msb ? 8 * count - skip - width : skip;
  let mask = ((1 << width) - 1) << shift;
  let word = (low << shift) & mask;
  for (let i = 0; i < count; i++, mask >>= 8, word >>= 8) {
    const place = first + (msb ? count - 1 - i : i);
    run.emitByte(place, (run.getUnsignedByte(place) & ~mask) | word);
  }
}

/** Moves past `width` bits, taking the bytes that they need beyond the unread bits. */
function takeBits(cursor: Reader, width: number): number {
  const at = cursor.take((width - cursor.bits + 7) >> 3);
  cursor.bits = (cursor.bits - width) & 7;
  return at;
}

export function parseBits(cursor: Reader, width: number, msb: boolean): number {
  const bit = 8 - cursor.bits;
  return getBits(cursor.run, takeBits(cursor, width) - 1, bit, width, msb);
}

export function parseBigBits(
  cursor: Reader,
  width: number,
  msb: boolean,
): bigint {
  const bit = 8 - cursor.bits;
  return getBigBits(cursor.run, takeBits(cursor, width) - 1, bit, width, msb);
}

/** Appends bits. Those left free in the last byte are zero. */
export function emitBits(
  pool: Writer,
  width: number,
  msb: boolean,
  value: number | bigint,
): void {
  const free = pool.bits;
  const at = pool.reserve((width - free + 7) >> 3);
  if (pool.size > at) pool.bytes[pool.size - 1] = 0;
  setBits(pool.run, at - 1, 8 - free, width, msb, value);
  pool.bits = (free - width) & 7;
}

/** Reads an unsigned value of up to 53 bits as two's complement. */
export function signExtend(value: number, width: number): number {
  if (width <= 32) return (value << (32 - width)) >> (32 - width);
  const half = (1 << (width - 33)) * 0x100000000;
  return value >= half ? value - 2 * half : value;
}

/** Makes the reader or writer of a packed record skip the rest of its last byte, for its own codec. */
export function inWholeBytes<
  Side extends Reader | Writer,
  Args extends unknown[],
  Result,
>(
  packed: (side: Side, ...args: Args) => Result,
): (side: Side, ...args: Args) => Result {
  return (side, ...args) => {
    try {
      return packed(side, ...args);
    } finally {
      side.bits = 0;
    }
  };
}
