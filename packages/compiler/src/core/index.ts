/** The core, for tools that work on it. */
export type * from "./nodes.ts";
export * from "./runs.ts";
export * from "./walk.ts";
