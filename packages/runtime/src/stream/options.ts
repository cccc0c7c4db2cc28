import { wrongType } from "../buffer/arguments.ts";
import { IllegalArgumentError } from "../buffer/errors.ts";
import type { RawCodec } from "../codec/codec.ts";
import type { DecodeOptions } from "../codec/options.ts";
import type { DecodeError } from "../errors.ts";
import type { Searches } from "./searches.ts";

export interface RecordReaderOptions {
  /** A larger record is a `limit` error as soon as its length is known. Default 256 MiB. */
  readonly maxRecordSize?: number | undefined;
}

export interface ReadOptions
  extends Omit<DecodeOptions, "allowTrailing">, RecordReaderOptions {}

/** A run of bytes at none of which a record starts. */
export interface Skipped {
  /** Where it starts, from the start of the stream. */
  readonly offset: number;
  readonly size: number;
  /** Why no record starts at `offset`. */
  readonly error: DecodeError;
}

export interface DecodeStreamOptions extends ReadOptions {
  /**
   * After bytes that do not decode, go on at the next byte where a record does. The function is told
   * of each run of skipped bytes. The loop waits for it, and fails if it throws.
   */
  readonly resync?: ((skipped: Skipped) => unknown) | undefined;
}

export interface ReadAllOptions extends DecodeStreamOptions {
  /** Keep the reader and its source open when the loop is left early or fails. */
  readonly preventCancel?: boolean | undefined;
}

export const MAX_RECORD_SIZE: number = 256 * 1024 * 1024;

/** What to read, with its options checked. */
export interface Request<Value> {
  readonly raw: RawCodec<Value, never>;
  readonly args: unknown[] | undefined;
  readonly options: ReadOptions | undefined;
  readonly maxSize: number;
  /** Present while garbage is skipped. The decoder then throws a bare `Fault`, which is much cheaper. */
  readonly searches?: Searches;
}

export function maxSizeOf(
  options: RecordReaderOptions | undefined,
  otherwise: number,
): number {
  const size = options?.maxRecordSize ?? otherwise;
  if (!Number.isInteger(size) && size !== Infinity)
    throw wrongType("maxRecordSize", "a whole number", size);
  if (size >= 0) return size;
  throw new IllegalArgumentError(
    `maxRecordSize must be at least 0, got ${size}`,
  );
}

export function checkCodec(codec: { readonly raw: unknown }): void {
  if (!codec?.raw) throw wrongType("the codec", "a generated codec", codec);
}

export function requestOf<Value>(
  codec: { readonly raw: RawCodec<Value, never> },
  options: ReadOptions | undefined,
  maxSize: number,
): Request<Value> {
  checkCodec(codec);
  const { raw } = codec;
  const args = raw.args?.(options);
  return { raw, args, options, maxSize: maxSizeOf(options, maxSize) };
}
