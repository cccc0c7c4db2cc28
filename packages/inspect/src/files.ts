/** Release 0.1 had these names here. */
export * from "@baikal/compiler/files";
