export type {
  DecodeStreamOptions,
  ReadAllOptions,
  ReadOptions,
  RecordReaderOptions,
  Skipped,
} from "./options.ts";
export { RecordReader } from "./record-reader.ts";
export { RecordWriter } from "./record-writer.ts";
export type { ChunkSource } from "./source.ts";
export { decodeStream, encodeStream } from "./transforms.ts";
