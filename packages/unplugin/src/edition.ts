/** The build rewrites this in the copy that the all-in-one package holds. */
export const MAIN_ENTRY: string = "@baikal/runtime";

export const DEFAULT_RUNTIME: string = `${MAIN_ENTRY}/v1`;
