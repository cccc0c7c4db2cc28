// The bundler defines these: one source gives the commands of both `baikal` and `@baikal/cli`.
declare const BAIKAL_RUNTIME: string | undefined;
declare const BAIKAL_VERSION: string | undefined;
declare const BAIKAL_BUILD: string | undefined;

export const DEFAULT_RUNTIME: string =
  typeof BAIKAL_RUNTIME === "string" ? BAIKAL_RUNTIME : "@baikal/runtime/v1";

export const VERSION: string =
  typeof BAIKAL_VERSION === "string" ? BAIKAL_VERSION : "0.0.0-source";

/** Differs between any two builds that differ. Source that runs unbundled has none. */
export const BUILD: string | undefined =
  typeof BAIKAL_BUILD === "string" ? BAIKAL_BUILD : undefined;
