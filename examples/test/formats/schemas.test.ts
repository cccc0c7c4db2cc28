import { readdirSync, readFileSync } from "node:fs";
import { analyze, generate } from "@baikal/compiler";
import { formatSchema } from "@baikal/prettier";
import js from "@eslint/js";
import { Linter } from "eslint";
import { format } from "prettier";
import ts from "typescript-eslint";
import { describe, expect, it } from "vitest";
import { assertClean } from "../../../test/schemas.ts";
import { typeErrors } from "../../../test/typecheck.ts";

const folder = new URL("../../formats/", import.meta.url);
const read = (path) => readFileSync(new URL(path, folder), "utf8");
const sources = readdirSync(folder, { recursive: true })
  .filter((path) => path.endsWith(".layout"))
  .map((path) => ({ path, text: read(path) }));

describe("the format library", () => {
  it.each(sources)("has $path formatted", async (source) => {
    expect(await formatSchema(source)).toEqual({ text: source.text });
  });

  it("compiles to modules that pass the strictest type checks", () => {
    const drafts = generate(assertClean(analyze(sources, read)));
    expect(drafts.map(({ name }) => name)).toContain("png.ts");
    expect(
      typeErrors(
        Object.fromEntries(drafts.map(({ name, code }) => [name, code])),
      ),
    ).toEqual([]);
  });

  it.each(["ts", "js"])(
    "compiles to %s that Prettier and the recommended lint rules leave alone",
    async (target) => {
      const drafts = generate(assertClean(analyze(sources, read)), { target });
      const config = [js.configs.recommended, ...ts.configs.recommended];
      for (const { name, code } of drafts) {
        expect(new Linter().verify(code, config, name), name).toEqual([]);
        expect(code, name).toBe(await format(code, { filepath: name }));
      }
    },
  );
});
