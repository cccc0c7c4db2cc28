export type { ReadImport } from "./check/modules.ts";
export type { Diagnostic, Source } from "./diagnostics/diagnostic.ts";
export { positionOf, renderDiagnostic } from "./diagnostics/render.ts";
export * as internal from "./internal.ts";
export type { Program } from "./model/declarations.ts";
export {
  checkOutputs,
  finish,
  generate,
  isCurrent,
  type Draft,
  type GenerateOptions,
} from "./output/generate.ts";
export { isGenerated } from "./output/header.ts";
export { analyze } from "./pipeline.ts";
export { parse } from "./syntax/parse.ts";
export { show } from "./syntax/show.ts";
export type * as Syntax from "./syntax/tree.ts";
export { children } from "./syntax/walk.ts";
