export { InputError } from "@baikal/compiler/files";
export { fromJson, positionInJson } from "./json/read.ts";
export { JsonError } from "./json/scanner.ts";
export { jsonPieces, toJson } from "./json/write.ts";
export {
  OpenedSchema,
  openSchema,
  SchemaError,
  type AnyCodec,
  type CodecOptions,
  type Definition,
  type TracingCodec,
} from "./schema/open.ts";
export { fieldAt, type Field, type Space } from "./trace/field.ts";
export {
  traceFields,
  type Damage,
  type Trace,
  type TraceOptions,
} from "./trace/trace.ts";
export { argsFrom } from "./json/args.ts";
export { inspectAsPage } from "./page/page.ts";
export { inspectAsTable, type TableOptions } from "./terminal/table.ts";
export type { Subject } from "./view/subject.ts";
