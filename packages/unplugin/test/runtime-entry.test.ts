// An app that catches a module's error with `instanceof` needs both to use one copy of the runtime.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import * as esbuild from "esbuild";
import * as vite from "vite";
import { describe, expect, onTestFinished, test } from "vitest";
import { compileLibraries } from "../../../scripts/build/libraries.ts";
import { packages } from "../../../scripts/workspace.ts";
import { project } from "../../cli/test/command.ts";
import baikal from "../src/index.ts";

const MAIN = "@baikal/runtime";
const runtime = packages.find(({ id }) => id === "runtime");
const built = compileLibraries([runtime]).get("runtime");

/** The runtime as it is packed. Its `pako` is a stand-in, as nothing here compresses. */
const copyIn = (folder) => ({
  [`${folder}/package.json`]: readFileSync(`${runtime.folder}/package.json`),
  [`${folder}/node_modules/pako/index.js`]: "module.exports = {};",
  ...Object.fromEntries(
    [...built]
      .filter(([name]) => name.endsWith(".js"))
      .map(([name, text]) => [`${folder}/dist/${name}`, text]),
  ),
});

const app = (module = "./point.layout") =>
  project({
    ...copyIn(`node_modules/${MAIN}`),
    ...copyIn("vendor"),
    "package.json": '{ "type": "module" }',
    "point.layout": "record Point { x: byte }",
    "main.js": `import { DecodeError } from "${MAIN}";
      import { Point } from "${module}";
      try { Point.decode(new Uint8Array()); } catch (error) { console.log(error instanceof DecodeError); }`,
  });

const run = ({ cwd }, file) =>
  execFileSync(process.execPath, [file], { cwd, encoding: "utf8" }).trim();

const VENDORED = "vendor/dist/index.js";

test.each([
  ["no settings", () => ({})],
  ["an external runtime", () => ({ external: [MAIN] })],
  ["an alias", () => ({ alias: { [MAIN]: `./${VENDORED}` } })],
])("esbuild with %s has one runtime", async (_, settings) => {
  const folder = app();
  await esbuild.build({
    absWorkingDir: folder.cwd,
    entryPoints: ["main.js"],
    bundle: true,
    format: "esm",
    logLevel: "error",
    outfile: "out.js",
    plugins: [baikal.esbuild()],
    ...settings(),
  });
  expect(run(folder, "out.js")).toBe("true");
});

const viteSettings = ({ cwd }) => ({
  root: cwd,
  configFile: false as const,
  logLevel: "silent" as const,
  plugins: [baikal.vite()],
});

test.each([
  ["no settings", {}],
  ["an external runtime", { external: [MAIN] }],
  ["an alias", { find: MAIN }],
  ["an exact alias", { find: /^@baikal\/runtime$/ }],
])("a Vite build with %s has one runtime", async (_, { external, find }) => {
  const folder = app();
  await vite.build({
    ...viteSettings(folder),
    resolve: {
      alias: find ? [{ find, replacement: folder.path(VENDORED) }] : [],
    },
    build: {
      lib: { entry: "main.js", formats: ["es"], fileName: "out" },
      rolldownOptions: { external },
    },
  });
  expect(run(folder, "dist/out.js")).toBe("true");
});

test.each([
  [
    "finds dependencies",
    { entries: ["main.js"] },
    /deps\/@baikal_runtime_v1\.js/,
  ],
  ["excludes the runtime", { exclude: [MAIN] }, /dist\/v1\.js/],
  [
    "pre-bundles only the main entry",
    { include: [MAIN], noDiscovery: true },
    /deps\/@baikal_runtime\.js/,
  ],
])("a dev server that %s has one runtime", async (_, optimizeDeps, entry) => {
  const folder = app();
  const server = await vite.createServer({
    ...viteSettings(folder),
    server: { host: "127.0.0.1", port: 0 },
    optimizeDeps,
  });
  onTestFinished(() => server.close());
  await server.listen();
  const get = async (path) =>
    (await fetch(new URL(path, server.resolvedUrls.local[0]))).text();
  // Like a browser, this takes each address for a module of its own.
  const browser = {
    name: "browser",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /./ }, ({ path }) => ({ path, namespace: "served" }));
      onLoad({ filter: /./ }, async ({ path }) => ({
        contents: await get(path),
      }));
    },
  };
  // If Vite bundles its dependencies again meanwhile, a page must reload.
  await expect
    .poll(
      async () => {
        await esbuild.build({
          entryPoints: ["/main.js"],
          bundle: true,
          format: "esm",
          logLevel: "silent",
          outfile: folder.path("out.js"),
          plugins: [browser],
        });
        return run(folder, "out.js");
      },
      { timeout: 30_000 },
    )
    .toBe("true");
  expect(await get("/point.layout?import")).toMatch(entry);
});

describe("a given specifier is written as it is, and works", () => {
  const specifiers = [
    ["the main entry", () => MAIN],
    ["the versioned entry", () => `${MAIN}/v1`],
    ["a relative file", () => `./node_modules/${MAIN}/dist/index.js`],
    ["a module that re-exports the main entry", () => "./shim.js"],
    ["an alias", () => "#runtime"],
  ];
  const extras = {
    "shim.js": `export * from "${MAIN}";`,
    "package.json": JSON.stringify({
      type: "module",
      imports: { "#runtime": MAIN },
    }),
  };
  const url = ["a URL", (folder) => pathToFileURL(folder.path("shim.js")).href];

  test.each([...specifiers, url])("--runtime with %s", (_, specifierIn) => {
    const folder = app("./point.js");
    for (const entry of Object.entries(extras)) folder.write(...entry);
    const specifier = specifierIn(folder);
    const words = ["point.layout", "-o", ".", "--target", "js"];
    expect(folder.run([...words, "--runtime", specifier]).status).toBe(0);
    expect(folder.read("point.js")).toContain(`from "${specifier}";`);
    expect(run(folder, "main.js")).toBe("true");
  });

  test.each(specifiers)("the plugin with %s", async (_, specifierIn) => {
    const folder = app();
    for (const entry of Object.entries(extras)) folder.write(...entry);
    const specifier = specifierIn(folder);
    const { metafile } = await esbuild.build({
      absWorkingDir: folder.cwd,
      entryPoints: ["main.js"],
      bundle: true,
      format: "esm",
      logLevel: "error",
      metafile: true,
      outfile: "out.js",
      plugins: [baikal.esbuild({ runtime: specifier })],
    });
    expect(metafile.inputs["point.layout"].imports).toMatchObject([
      { original: specifier },
    ]);
    expect(run(folder, "out.js")).toBe("true");
  });
});
