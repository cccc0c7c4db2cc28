import { join } from "node:path";
import * as main from "@baikal/runtime";
import * as v1 from "@baikal/runtime/v1";
import { ESLint } from "eslint";
import ts from "typescript";
import tseslint from "typescript-eslint";
import { describe, expect, test } from "vitest";
import { compileLibraries } from "../../../scripts/build/libraries.ts";
import { packages, ROOT } from "../../../scripts/workspace.ts";

/** The types that both generated code and apps name. */
const SHARED = ["Codec", "Endian", "Gap"];

// Users see the declaration files, so the tags must survive the build.
const folder = join(ROOT, ".virtual");
const built = compileLibraries(packages.filter(({ id }) => id === "runtime"));
const files = new Map(
  [...built.get("runtime")].map(([name, text]) => [join(folder, name), text]),
);
const app = join(folder, "app.ts");

function serviceFor(code) {
  const read = (path) =>
    path === app ? code : (files.get(path) ?? ts.sys.readFile(path));
  return ts.createLanguageService({
    getCompilationSettings: () => ({
      module: ts.ModuleKind.Preserve,
      lib: ["lib.es2023.d.ts"],
      types: [],
    }),
    getScriptFileNames: () => [app],
    getScriptVersion: () => "1",
    getScriptSnapshot: (path) => ts.ScriptSnapshot.fromString(read(path) ?? ""),
    getCurrentDirectory: () => folder,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    fileExists: (path) => read(path) !== undefined,
    readFile: read,
  });
}

/** Types too, which a namespace object lacks. */
function exportsOf(entry) {
  const program = serviceFor(`export * from "./${entry}.js";`).getProgram();
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(app));
  return checker
    .getExportsOfModule(module)
    .map(({ name }) => name)
    .sort();
}

const support = exportsOf("v1").filter((name) => !SHARED.includes(name));

test("the main entry has every name of /v1", () => {
  expect(support).toEqual(expect.arrayContaining(["codec", "Reader"]));
  expect(exportsOf("deprecated")).toEqual(expect.arrayContaining(support));
  expect(exportsOf("index")).toEqual(expect.arrayContaining(exportsOf("v1")));
  expect(Object.keys(v1).filter((name) => main[name] !== v1[name])).toEqual([]);
});

function struckOutByEditors(code) {
  return serviceFor(code)
    .getSuggestionDiagnostics(app)
    .filter(({ reportsDeprecated }) => reportsDeprecated)
    .map(({ start, length }) => code.slice(start, start + length));
}

async function reportedByLint(code) {
  const programs = [serviceFor(code).getProgram()];
  const eslint = new ESLint({
    cwd: folder,
    overrideConfigFile: true,
    overrideConfig: {
      ...tseslint.configs.base,
      files: ["*.ts"],
      languageOptions: { parser: tseslint.parser, parserOptions: { programs } },
      rules: { "@typescript-eslint/no-deprecated": "error" },
    },
  });
  const [{ messages }] = await eslint.lintText(code, { filePath: app });
  return messages.map(({ message }) => /`(\w+)`/.exec(message)?.[1] ?? message);
}

describe.each([
  ["editors", struckOutByEditors],
  ["no-deprecated", reportedByLint],
])("%s", (_, find) => {
  async function deprecatedIn(entry) {
    const names = exportsOf(entry);
    const uses = names.map((name) =>
      name in main ? `void ${name};` : `export type Uses${name} = ${name};`,
    );
    const code = `import { ${names} } from "./${entry}.js";\n${uses.join("\n")}`;
    return [...new Set(await find(code))].sort();
  }

  test("on the main entry, the support names are deprecated and no others", async () => {
    expect(await deprecatedIn("index")).toEqual(exportsOf("deprecated"));
  });

  test("on /v1, none is", async () => {
    expect(await deprecatedIn("v1")).toEqual([]);
  });
});
