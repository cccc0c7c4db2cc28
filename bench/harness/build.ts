// Measured processes run plain bundles: a TypeScript loader would add to their time and memory.
import { readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { analyze, generate, renderDiagnostic } from "@baikal/compiler";
import { build, type BuildOptions, type Plugin } from "esbuild";

export const ROOT: string = fileURLToPath(new URL("../..", import.meta.url));

export const read = (path: string): string =>
  readFileSync(join(ROOT, path), "utf8");

/** Where the schemas of each folder of generated modules are. */
const SCHEMAS = new Map([
  [join(ROOT, "bench/gen"), "bench/schemas"],
  [join(ROOT, "examples/gen"), "examples/formats"],
]);

/** Loaded as installed, since ProtoDef's `eval` does not survive bundling. */
const PEERS = Object.keys(
  (JSON.parse(read("bench/package.json")) as { devDependencies: object })
    .devDependencies,
);

export function compile(path: string, text: string): string {
  const program = analyze([{ path, text }], read);
  if (program.diagnostics.length > 0)
    throw new Error(
      program.diagnostics.map((it) => renderDiagnostic(it)).join("\n"),
    );
  const drafts = generate(program, { importExtension: "ts" });
  return drafts.find(({ source }) => source.path === path)!.code;
}

const modules = new Map<string, string>();

/** The `gen` folders on disk serve the type checker alone; what runs is compiled afresh. */
function fromSource(platform: "node" | "portable"): Plugin {
  const runtime = join(ROOT, "packages/runtime/src");
  return {
    name: "from-source",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^#platform$/ }, () => ({
        path: join(runtime, `platform/${platform}.ts`),
        sideEffects: false,
      }));
      onResolve({ filter: /^\..*\.ts$/ }, ({ path, resolveDir }) => {
        const full = join(resolveDir, path);
        const folder = SCHEMAS.get(dirname(full));
        if (folder === undefined) return undefined;
        return {
          namespace: "layout",
          path: `${folder}/${basename(full, ".ts")}.layout`,
          pluginData: dirname(full),
        };
      });
      onLoad({ filter: /./, namespace: "layout" }, ({ path, pluginData }) => {
        const contents = modules.get(path) ?? compile(path, read(path));
        modules.set(path, contents);
        return { contents, loader: "ts", resolveDir: pluginData as string };
      });
    },
  };
}

/** The file of the runtime that generated modules import. */
export type Entry = "v1" | "index";

function settings(
  app: string,
  platform: "node" | "browser",
  entry: Entry = "v1",
): BuildOptions {
  return {
    absWorkingDir: ROOT,
    stdin: { contents: app, loader: "ts", resolveDir: join(ROOT, "bench") },
    bundle: true,
    format: "esm",
    platform,
    target: "es2022",
    tsconfigRaw: {},
    logLevel: "error",
    alias: {
      "@baikal/runtime": "./packages/runtime/src/index.ts",
      "@baikal/runtime/v1": `./packages/runtime/src/${entry}.ts`,
      "@baikal/compiler": "./packages/compiler/src/index.ts",
    },
    plugins: [fromSource(platform === "node" ? "node" : "portable")],
  };
}

/** Bundles `app`, whose imports count from `bench`, and gives the program's path. */
export async function program(name: string, app: string): Promise<string> {
  const outfile = `bench/gen/cells/${name}.mjs`;
  await build({ ...settings(app, "node"), outfile, external: PEERS });
  return outfile;
}

export async function forBrowser(
  app: string,
  entry?: Entry,
): Promise<Uint8Array> {
  const { outputFiles } = await build({
    ...settings(app, "browser", entry),
    minify: true,
    write: false,
  });
  return outputFiles[0]!.contents;
}
