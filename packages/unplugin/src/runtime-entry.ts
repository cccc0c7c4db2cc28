import { dirname } from "pathe";
import { DEFAULT_RUNTIME, MAIN_ENTRY } from "./edition.ts";

/** Asks the bundler where an import in the schema would lead. */
export type Resolve = (
  specifier: string,
) => Promise<{ id: string; external: unknown } | null>;

/**
 * What a module imports when the `runtime` option is not given. An app may alias, externalise or
 * pre-bundle the main entry alone. The versioned entry would then be missing, or be a second copy
 * whose errors fail the app's `instanceof`, so the module imports the main entry as the app does.
 */
export async function runtimeEntry(resolve: Resolve): Promise<string> {
  const main = await resolve(MAIN_ENTRY).catch(() => null);
  if (!main) return DEFAULT_RUNTIME;
  if (main.external) return MAIN_ENTRY;
  const versioned = await resolve(DEFAULT_RUNTIME).catch(() => null);
  const isSameCopy = versioned && dirname(versioned.id) === dirname(main.id);
  return isSameCopy ? DEFAULT_RUNTIME : MAIN_ENTRY;
}
