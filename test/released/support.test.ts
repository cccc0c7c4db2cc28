/**
 * Holds today's runtime and compiler to what a release's modules did. In a release's folder:
 *
 * - `schemas/x.layout` is a schema, and `generated/x.ts` is what that release made of it.
 * - Each line of `cases/x.txt` is `call → result`, in JavaScript, as that release ran it.
 * - `support-names.txt` lists the runtime's exports that were meant for generated code.
 */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { generate } from "@baikal/compiler";
import * as main from "@baikal/runtime";
import * as v1 from "@baikal/runtime/v1";
import { transformSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { analyzed, assertClean, fromHex } from "../schemas.ts";
import { typeErrors } from "../typecheck.ts";

const here = fileURLToPath(new URL(".", import.meta.url));
const versions = readdirSync(here).filter((name) =>
  existsSync(`${here}${name}/cases`),
);

/** Runs a module's text. `imports` gives the namespace for each specifier. */
function load(text, imports) {
  const module = { exports: {} };
  const { code } = transformSync(text, { loader: "ts", format: "cjs" });
  new Function("module", "require", code)(module, imports);
  return module.exports;
}

function evaluate(code, codecs = {}) {
  const scope = { ...codecs, hex: fromHex };
  const run = new Function(...Object.keys(scope), `return (${code});`);
  return run(...Object.values(scope));
}

function outcomeOf(call, codecs) {
  try {
    return { gives: evaluate(call, codecs) };
  } catch (error) {
    const { name, code, path, offset } = error;
    const facts = Object.entries({ name, code, path, offset });
    return {
      throws: Object.fromEntries(facts.filter(([, it]) => it !== undefined)),
    };
  }
}

function expectCase(line, codecs) {
  const [call, result] = line.split(" → ");
  const expected = result.startsWith("throws ")
    ? { throws: evaluate(result.slice("throws ".length)) }
    : { gives: evaluate(result) };
  expect(outcomeOf(call, codecs), call).toStrictEqual(expected);
}

/** The runtime, noting each function that is called, each object that is looked into, and each constant that is read. */
function watched(runtime, reached) {
  const namespace = {};
  for (const [name, value] of Object.entries(runtime)) {
    const noting =
      (action) =>
      (...args) => {
        reached.add(name);
        return action(...args);
      };
    const traps =
      typeof value === "function"
        ? { apply: noting(Reflect.apply), construct: noting(Reflect.construct) }
        : { get: noting(Reflect.get) };
    const proxy = Object(value) === value && new Proxy(value, traps);
    const get = proxy ? () => proxy : noting(() => value);
    Object.defineProperty(namespace, name, { get, enumerable: true });
  }
  return namespace;
}

describe.each(versions)("version %s", (version) => {
  const read = (name) => readFileSync(`${here}${version}/${name}`, "utf8");
  const linesOf = (name) => read(name).trim().split(/\r?\n/);
  const stems = readdirSync(`${here}${version}/cases`).map((name) =>
    name.replace(".txt", ""),
  );
  const stored = (stem) => read(`generated/${stem}.ts`);
  const externs = load(read("schemas/externs.ts"));
  const link = (text, runtime) =>
    load(text, (specifier) => (specifier.startsWith(".") ? externs : runtime));

  describe.each(stems)("%s.layout", (stem) => {
    const cases = linesOf(`cases/${stem}.txt`);

    describe("as stored, on today's runtime", () => {
      const codecs = link(stored(stem), main);
      test.each(cases)("%s", (line) => expectCase(line, codecs));
    });

    describe("as compiled today", () => {
      const program = assertClean(analyzed(read(`schemas/${stem}.layout`)));
      const codecs = link(generate(program)[0].code, v1);
      test.each(cases)("%s", (line) => expectCase(line, codecs));
    });
  });

  test("the stored modules pass tsc", () => {
    const paths = [
      ...stems.map((stem) => `generated/${stem}.ts`),
      "schemas/externs.ts",
    ];
    const files = Object.fromEntries(paths.map((path) => [path, read(path)]));
    expect(typeErrors(files)).toEqual([]);
  });

  const names = linesOf("support-names.txt");

  test("the stored modules mention every support name", () => {
    const mentioned = stems.flatMap((stem) =>
      stored(stem).match(/(?<=\brt\.)\w+/g),
    );
    expect(names.filter((name) => !mentioned.includes(name))).toEqual([]);
  });

  test("the stored cases reach every support name", () => {
    const reached = new Set();
    for (const stem of stems) {
      const codecs = link(stored(stem), watched(main, reached));
      for (const line of linesOf(`cases/${stem}.txt`)) expectCase(line, codecs);
    }
    expect(names.filter((name) => !reached.has(name))).toEqual([]);
  });
});
