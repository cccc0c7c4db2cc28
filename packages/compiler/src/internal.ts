/** The model and the passes, for Baikal's own tools. Any release may change these. */
export { VALUE_TYPES } from "./check/declarations.ts";
export { BUILTIN_TYPES } from "./check/named-types.ts";
export { TRANSFORMS } from "./check/types.ts";
export * as core from "./core/index.ts";
export type * from "./model/declarations.ts";
export { elementOf } from "./model/elements.ts";
export * from "./model/expressions.ts";
export { factsOf } from "./model/facts.ts";
export * from "./model/phase.ts";
export * from "./model/shapes.ts";
export * from "./model/size.ts";
export * from "./model/types.ts";
export * from "./model/views.ts";
export * from "./model/walk.ts";
export * from "./operations/encodings.ts";
export { least, most, WIDEST_SHIFT } from "./operations/ranges.ts";
export {
  FUNCTIONS,
  OPERATIONS,
  type OperationName,
} from "./operations/table.ts";
export { externPath, modulePrinter } from "./output/generate.ts";
export * from "./output/hover.ts";
export * from "./output/instantiate.ts";
export { coreOf } from "./pipeline.ts";
export { linearFormOf } from "./plan/inversion.ts";
export type { Role, Site, Use } from "./plan/plan.ts";
export { makePlan } from "./plan/planner.ts";
export { isDecisive, isFilled, rolesOf } from "./plan/roles.ts";
export { wishesOf } from "./plan/wishes.ts";
export { lex } from "./syntax/lexer.ts";
export { PRECEDENCE } from "./syntax/tokens.ts";
