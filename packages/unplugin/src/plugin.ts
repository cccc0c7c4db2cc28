import { dirname } from "pathe";
import type { UnpluginContextMeta, UnpluginOptions } from "unplugin";
import { compile, printerOf, type Compiled } from "./compile.ts";
import { writeDeclarations } from "./declarations.ts";
import { esbuildError, rollupError } from "./errors.ts";
import { settingsOf, type Options, type Settings } from "./options.ts";
import { runtimeEntry, type Resolve } from "./runtime-entry.ts";

const NAME = "baikal";
/** With a query, as in Vite's `?raw` and `?url`, the file is wanted for something else. */
const SCHEMA = /\.layout$/;

interface Loaded extends Compiled {
  readonly code: string;
  readonly warnings: readonly string[];
}

/** Rollup and Vite give `load` their own context, which has more than unplugin's type for it. */
interface RollupContext {
  resolve(specifier: string, importer: string): ReturnType<Resolve>;
}

async function load(
  path: string,
  settings: Settings,
  resolve: Resolve,
): Promise<Loaded> {
  const runtime = settings.runtime ?? (await runtimeEntry(resolve));
  const compiled = compile(path);
  const { program } = compiled;
  const [module] = program?.modules ?? [];
  return {
    ...compiled,
    code: program && module ? printerOf(program, runtime)(module, "js") : "",
    warnings: await writeDeclarations(program, settings),
  };
}

/** unplugin's `load` would lose the source line and the hint of an error. */
function forEsbuild(settings: Settings): UnpluginOptions {
  return {
    name: NAME,
    esbuild: {
      setup(build) {
        build.onLoad({ filter: SCHEMA, namespace: "file" }, async (wanted) => {
          const resolveDir = dirname(wanted.path);
          const loaded = await load(
            wanted.path,
            settings,
            async (specifier) => {
              const { path, external, errors } = await build.resolve(
                specifier,
                { kind: "import-statement", importer: wanted.path, resolveDir },
              );
              return errors.length > 0 ? null : { id: path, external };
            },
          );
          return {
            contents: loaded.code,
            loader: "js",
            resolveDir,
            watchFiles: [...loaded.files],
            errors: loaded.errors.map(esbuildError),
            warnings: loaded.warnings.map((text) => ({ text })),
          };
        });
      },
    },
  };
}

function forRollup(settings: Settings): UnpluginOptions {
  /** The files behind each module that has errors. Vite forgets what a failed `load` watched. */
  const failed = new Map<string, readonly string[]>();
  return {
    name: NAME,
    load: {
      filter: { id: SCHEMA },
      async handler(id) {
        if (id.startsWith("\0")) return undefined;
        const bundler = this as typeof this & RollupContext;
        const { files, errors, warnings, code } = await load(
          id,
          settings,
          (specifier) => bundler.resolve(specifier, id),
        );
        if (errors.length > 0) failed.set(id, files);
        else failed.delete(id);
        for (const file of files) this.addWatchFile(file);
        for (const warning of warnings) this.warn(warning);
        if (errors.length > 0) this.error(rollupError(errors));
        return code;
      },
    },
    vite: {
      async hotUpdate({ file }) {
        const { hot, logger, name } = this.environment;
        // The editor needs new types even while no page asks for the module.
        if (name === "client" && SCHEMA.test(file)) {
          const { program } = compile(file);
          for (const warning of await writeDeclarations(program, settings))
            logger.warn(warning);
        }
        if ([...failed.values()].some((files) => files.includes(file)))
          hot.send({ type: "full-reload" });
      },
    },
  };
}

export function createPlugin(
  options: Options | undefined,
  { framework }: UnpluginContextMeta,
): UnpluginOptions {
  const settings = settingsOf(options);
  return framework === "esbuild" ? forEsbuild(settings) : forRollup(settings);
}
