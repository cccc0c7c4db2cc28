export * from "./buffer/index.ts";
export type { Codec } from "./codec/codec.ts";
export type { ByteSource } from "./codec/decode.ts";
export type { DecodeOptions, EncodeOptions, Endian } from "./codec/options.ts";
export { Cursor } from "./cursor.ts";
export * from "./deprecated.ts";
export {
  DecodeError,
  EncodeError,
  type DecodeErrorCode,
  type EncodeErrorCode,
} from "./errors.ts";
export { hexdump, type HexdumpOptions } from "./hexdump.ts";
export * from "./output/index.ts";
export type { ByteOrder } from "./pool-arguments.ts";
export { Pool } from "./pool.ts";
export * from "./stream/index.ts";
export type { Gap } from "./support/area.ts";
export type { Transform } from "./support/transforms.ts";
