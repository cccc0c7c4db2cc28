import { expect, test } from "vitest";
import { typeErrors } from "../../../test/typecheck.ts";
import { folder } from "./folder.ts";
import { blocksOf, codeOf, page, spansOf } from "./pages.ts";

/** The type check has neither Node's types nor the package `baikal`. */
const NODE = `declare module "node:fs" {
  export function readFileSync(path: string): Uint8Array;
  export function writeFileSync(path: string, bytes: Uint8Array): void;
  export function mkdirSync(path: string, options: object): void;
}
declare module "baikal/runtime" { export * from "@baikal/runtime"; }
declare module "baikal/runtime/v1" { export * from "@baikal/runtime/v1"; }`;

function expectTypes(here, markdown: string, module: string) {
  const scripts = blocksOf(markdown).filter((it) => it.language === "ts");
  expect(scripts).not.toEqual([]);
  const files = Object.fromEntries(scripts.map((it) => [it.file, it.code]));
  expect(
    typeErrors({ ...files, "node.d.ts": NODE, [module]: here.read(module) }),
  ).toEqual([]);
}

test("the README's first screen works", () => {
  const readme = page("README.md");
  const here = folder();
  here.follow(readme);
  here.succeed(`npx ${/^`(baikalc .*?)`/m.exec(readme)?.[1]}`);
  const [code] = codeOf(readme, "ts");
  const size = /\/\/ (\d+) bytes/.exec(code)?.[1];
  expect(here.run(`${code}console.log(bytes.length);`)).toBe(`${size}\n`);
  expectTypes(here, readme, "gen/message.ts");
});

test("the README names every script but npm's own hook", () => {
  const named = page("README.md").matchAll(
    /npm (?:run ([\w:]+)|(start|test))/g,
  );
  const { prepare, ...scripts } = JSON.parse(page("package.json")).scripts;
  expect(new Set([...named].map((it) => it[1] ?? it[2]))).toEqual(
    new Set(Object.keys(scripts)),
  );
});

test("the tutorial prints what it says", { timeout: 300_000 }, () => {
  const tutorial = page("docs/tutorial.md");
  const [before, after] = tutorial.split("## Grow the format");
  const here = folder();

  const typed = here.follow(before);
  expectTypes(here, before, "gen/log.ts");
  typed.push(...here.follow(after));
  expectTypes(here, after, "gen/log.ts");
  expect(typed).toHaveLength(tutorial.match(/^\$ /gm)!.length);

  const inspect = spansOf(after.replace(/^```[^]*?^```/gm, "")).find((span) =>
    span.startsWith("npx baikalc inspect"),
  );
  expect(here.command(inspect!)).toEqual({
    status: 1,
    output: expect.stringMatching(/^!.*entries\[1\]\.crc/m),
  });
});
