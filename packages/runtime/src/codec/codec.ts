import type { Cursor } from "../cursor.ts";
import type { Pool } from "../pool.ts";
import { decodeBytes, readAt, type ByteSource } from "./decode.ts";
import { appendTo, encodeBytes } from "./encode.ts";
import type { DecodeOptions, EncodeOptions } from "./options.ts";
import type { Reader } from "./reader.ts";
import type { Writer } from "./writer.ts";

/** The options parameter: required when the codec `Needs` its `args` or an `endian`. */
export type OptionsFor<Options, Needs> = unknown extends Needs
  ? [options?: Options]
  : [options: Options & Needs];

/** Reads and writes one record or type of a schema. */
export interface Codec<Value, Input = Value, Needs = unknown> {
  /** The size in bytes, if it is fixed. */
  readonly size: number | undefined;
  /** Decodes all of `bytes`. Blobs in the value are views into them, unless `copy` is set. */
  decode(
    bytes: ByteSource,
    ...options: OptionsFor<DecodeOptions, Needs>
  ): Value;
  /** Encodes into bytes of the caller's own, filling in what is derived. */
  encode(
    value: Input,
    ...options: OptionsFor<EncodeOptions, Needs>
  ): Uint8Array<ArrayBuffer>;
  /** Decodes one record and moves the cursor past it. */
  read(cursor: Cursor, ...options: OptionsFor<DecodeOptions, Needs>): Value;
  /** Appends one record. */
  write(
    pool: Pool,
    value: Input,
    ...options: OptionsFor<EncodeOptions, Needs>
  ): void;
  /** For other generated modules only. */
  readonly raw: RawCodec<Value, Input>;
}

/** What a generated module supplies for each codec. */
export interface RawCodec<Value, Input> {
  readonly size?: number | undefined;
  read(cursor: Reader, ...args: unknown[]): Value;
  write(pool: Writer, value: Input, ...args: unknown[]): unknown;
  /** Takes the arguments of `read` and `write` from the caller's options. */
  args?(options: unknown): unknown[];
}

export function codec<Value, Input, Needs>(
  raw: RawCodec<Value, Input>,
): Codec<Value, Input, Needs> {
  return {
    size: raw.size,
    decode: (bytes: ByteSource, options?: DecodeOptions) =>
      decodeBytes(raw, bytes, options),
    encode: (value: Input, options?: EncodeOptions) =>
      encodeBytes(raw, value, options),
    read: (cursor: Cursor, options?: DecodeOptions) =>
      readAt(raw, cursor, options),
    write: (pool: Pool, value: Input, options?: EncodeOptions) =>
      appendTo(raw, pool, value, options),
    raw,
  } as Codec<Value, Input, Needs>;
}
