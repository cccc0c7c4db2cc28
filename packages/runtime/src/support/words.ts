/** Reads one unsigned integer, or appends one that was checked, in two's complement if it is negative. */
import type { Reader } from "../codec/reader.ts";
import type { Writer } from "../codec/writer.ts";

export function emitByte(pool: Writer, value: number): void {
  const at = pool.reserve(1);
  pool.run.emitByte(at, value);
}

export function emitWyde(pool: Writer, value: number, little?: boolean): void {
  const at = pool.reserve(2);
  pool.run.emitWyde(at, value, little);
}

export function emitTetra(pool: Writer, value: number, little?: boolean): void {
  const at = pool.reserve(4);
  pool.run.emitTetra(at, value, little);
}

export function emitOcta(pool: Writer, value: bigint, little?: boolean): void {
  const at = pool.reserve(8);
  pool.run.emitOcta(at, value, little);
}

export function parseByte(cursor: Reader): number {
  return cursor.run.getUnsignedByte(cursor.take(1));
}

export function parseWyde(cursor: Reader, little?: boolean): number {
  return cursor.run.getUnsignedWyde(cursor.take(2), little);
}

export function parseTetra(cursor: Reader, little?: boolean): number {
  return cursor.run.getUnsignedTetra(cursor.take(4), little);
}

export function parseOcta(cursor: Reader, little?: boolean): bigint {
  return cursor.run.getUnsignedOcta(cursor.take(8), little);
}
