export interface Options {
  /** What the modules import the runtime from. A relative specifier starts at each schema. */
  readonly runtime?: string | undefined;
  /**
   * How the declaration file beside each schema ends; `false` for none. The default, `layout.d.ts`,
   * suits `moduleResolution: "bundler"`. `d.layout.ts` suits any, with `allowArbitraryExtensions`.
   */
  readonly types?: "layout.d.ts" | "d.layout.ts" | false | undefined;
}

export interface Settings {
  readonly runtime: string | undefined;
  readonly types: string | false;
}

export function settingsOf(options: Options = {}): Settings {
  const { runtime, types = "layout.d.ts", ...rest } = options;
  const refuse = (message: string): never => {
    throw new TypeError(`baikal: ${message}`);
  };
  for (const name of Object.keys(rest))
    refuse(`unknown option "${name}"; there are "runtime" and "types"`);
  if (runtime !== undefined && (typeof runtime !== "string" || runtime === ""))
    refuse('"runtime" must be a module specifier');
  if (![false, "layout.d.ts", "d.layout.ts"].includes(types))
    refuse('"types" must be "layout.d.ts", "d.layout.ts" or false');
  return { runtime, types };
}
