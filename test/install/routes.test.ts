import fs from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { published, root, ROOT } from "../../scripts/workspace.ts";
import { createApp, note, schemas, tarball } from "./app.ts";
import { calls, samples } from "./calls.ts";
import { expectParcel } from "./parcel.ts";

type App = ReturnType<typeof createApp>;

/** A repository of the working tree, so that what is not yet committed is tried too. */
function installFromGit(app: App) {
  const origin = createApp();
  try {
    const unwanted = [".git", ".scratch", "node_modules", "dist", "tarballs"];
    fs.cpSync(ROOT, origin.cwd, {
      recursive: true,
      filter: (path) => !unwanted.includes(basename(path)),
    });
    const author = ["-c", "user.name=test", "-c", "user.email=test@localhost"];
    origin.run("git", "init", "--quiet");
    origin.run("git", "add", "--all");
    origin.run("git", ...author, "commit", "--no-gpg-sign", "-qm", "Snapshot");
    app.install(`git+${pathToFileURL(origin.cwd).href}`);
  } finally {
    origin.remove();
  }
}

const separate = published.filter((found) => found !== root);
const routes = [
  { route: "the git URL", packages: [root], install: installFromGit },
  { route: "the root's tarball", packages: [root] },
  { route: "every package's tarball", packages: separate },
  {
    route: "the command's and the runtime's tarballs alone",
    packages: separate.filter(({ id }) => ["cli", "runtime"].includes(id)),
  },
];

const program = (module: string, runtime: string) => `
import { DecodeError } from "${runtime}";
import { Parcel } from "${module}";
const bytes = Parcel.encode({ note: ${JSON.stringify(note)} });
let fault = "";
try {
  Parcel.decode(bytes.subarray(0, 6));
} catch (error) {
  if (error instanceof DecodeError) fault = error.code + " " + error.path;
}
console.log(JSON.stringify({ bytes: [...bytes], note: Parcel.decode(bytes).note, fault }));
`;

function expectWorking(output: string) {
  const { bytes, ...rest } = JSON.parse(output);
  expectParcel(Buffer.from(bytes));
  expect(rest).toEqual({ note, fault: "truncated size" });
}

describe.each(routes)("installed from $route", ({ packages, install }) => {
  const runtime = packages[0] === root ? "baikal/runtime" : "@baikal/runtime";
  let app: App;
  const tsc = (...words: string[]) =>
    app.run(
      "node",
      join(ROOT, "node_modules/typescript/bin/tsc"),
      ...[
        "--strict",
        "--skipDefaultLibCheck",
        "--target",
        "es2022",
        "--lib",
        "es2022,dom",
      ],
      ...words,
    );

  beforeAll(() => {
    app = createApp();
    if (install) install(app);
    else app.install(...packages.map(({ manifest }) => tarball(manifest.name)));
    app.write(schemas);
  });
  afterAll(() => app.remove());

  test("npx finds baikalc", () => {
    expect(app.run("npx", "--no", "--", "baikalc", "--version")).toBe(
      `${root.manifest.version}\n`,
    );
  });

  test("every subcommand in the help runs", () => {
    app.write(samples);
    const listed = app
      .baikalc("--help")
      .split("Commands:")[1]!
      .split("\n\n")[0]!;
    const names = listed.match(/(?<=^ {2})[a-z]+/gm)!;
    expect(names).toContain("compile");
    for (const name of names) {
      expect(calls, "add a call for each subcommand").toHaveProperty(name);
      const { words, input = "", prints = "", makes } = calls[name]!;
      expect(app.feed(input, app.command, name, ...words)).toContain(prints);
      if (makes) expect(app.read(makes.file)).toContain(makes.text);
    }
  });

  test("every part of the bundle loads", () => {
    const folder = dirname(fs.realpathSync(app.command));
    const parts = fs
      .readdirSync(folder)
      .filter((name) => name.endsWith(".js") && name !== "baikalc.js");
    expect(parts.length).toBeGreaterThan(1);
    const imports = parts.map((name) => pathToFileURL(join(folder, name)).href);
    app.write({
      "parts.js": imports.map((url) => `import "${url}";`).join(""),
    });
    app.run("node", "parts.js");
  });

  test("every export loads", () => {
    const specifiers = packages.flatMap(({ manifest }) =>
      Object.keys(manifest.exports ?? {})
        .filter((subpath) => !subpath.endsWith(".json"))
        .map((subpath) => manifest.name + subpath.slice(1)),
    );
    expect(specifiers).toContain(runtime);
    for (const specifier of specifiers)
      app.run("node", "--input-type=module", "-e", `import "${specifier}"`);
  });

  test("TypeScript modules pass tsc and run", () => {
    app.baikalc("schemas/parcel.layout", "-o", "src/gen");
    expect(app.read("src/gen/parcel.ts")).toContain(`"${runtime}/v1"`);
    app.write({ "src/main.ts": program("./gen/parcel.js", runtime) });
    tsc("--module", "nodenext", "--outDir", "out", "src/main.ts");
    expectWorking(app.run("node", "out/main.js"));
  });

  test("--target js runs as it is, and has types", () => {
    app.baikalc("schemas/*.layout", "-o", "js", "--target", "js");
    app.write({
      "main.js": program("./js/parcel.js", runtime),
      "typed.ts": `import { Parcel } from "./js/parcel.js";
        export const id: number = Parcel.decode(new Uint8Array()).note.id;
        // @ts-expect-error
        Parcel.encode({});`,
    });
    expectWorking(app.run("node", "main.js"));
    tsc("--module", "nodenext", "--noEmit", "typed.ts");
  });

  test("--runtime and --import-extension ts", () => {
    const options = ["--runtime", "../shim.ts", "--import-extension", "ts"];
    app.baikalc("schemas", "-o", "own/gen", ...options);
    expect(app.read("own/gen/parcel.ts")).toContain('"./note.ts"');
    expect(app.read("own/gen/parcel.ts")).not.toContain(`"${runtime}`);
    app.write({
      "own/shim.ts": `export * from "${runtime}";`,
      "own/main.ts": program("./gen/parcel.ts", "./shim.ts"),
    });
    const rewrite = [
      "--rewriteRelativeImportExtensions",
      "--outDir",
      "own/out",
    ];
    tsc("--module", "nodenext", ...rewrite, "own/main.ts");
    expectWorking(app.run("node", "own/out/main.js"));
  });

  test("the old `node` resolution finds the types of the versioned entry", () => {
    app.baikalc("schemas", "-o", "old");
    const old = ["--moduleResolution", "node10", "--ignoreDeprecations", "6.0"];
    tsc("--module", "esnext", ...old, "--noEmit", "old/parcel.ts");
  });

  test("--import-extension none suits a bundler's resolution", () => {
    app.baikalc("schemas", "-o", "bare", "--import-extension", "none");
    expect(app.read("bare/parcel.ts")).toContain('"./note"');
    tsc("--module", "preserve", "--noEmit", "bare/parcel.ts");
  });

  const subpath = (id: string) =>
    packages[0] === root ? `baikal/${id}` : `@baikal/${id}`;
  // The rest needs the plugins' packages.
  if (packages[0] !== root && packages !== separate) return;

  test("the bundler plugin builds, with types", () => {
    const tool = (name: string) =>
      pathToFileURL(
        createRequire(join(ROOT, "packages/unplugin/")).resolve(name),
      );
    app.write({
      "entry.ts": program("./schemas/parcel.layout", runtime),
      "plugins.ts": `import baikal from "${subpath("unplugin")}";
        export const name: string = baikal.vite({ types: false }).name;`,
      "build.js": `import baikal from "${subpath("unplugin")}";
        import * as esbuild from "${tool("esbuild")}";
        import * as vite from "${tool("vite")}";
        await esbuild.build({ entryPoints: ["entry.ts"], bundle: true, outfile: "by-esbuild.js", plugins: [baikal.esbuild()] });
        await vite.build({ plugins: [baikal.vite()], build: { outDir: "by-vite", lib: { entry: "entry.ts", formats: ["es"], fileName: "entry" } } });`,
    });
    app.run("node", "build.js");
    expectWorking(app.run("node", "by-esbuild.js"));
    expectWorking(app.run("node", "by-vite/entry.js"));
    expect(app.read("schemas/note.layout.d.ts")).toContain(`"${runtime}/v1"`);
    tsc("--module", "preserve", "--noEmit", "entry.ts", "plugins.ts");
  });

  test("Prettier takes the plugin", () => {
    const prettier = app.path("node_modules/.bin/prettier");
    const words = [
      "--plugin",
      subpath("prettier"),
      "--stdin-filepath=a.layout",
    ];
    expect(app.feed(samples["untidy.layout"], prettier, ...words)).toBe(
      calls.fmt!.makes!.text,
    );
  });
});
