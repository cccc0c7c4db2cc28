import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { expect, test } from "vitest";

const source = fileURLToPath(new URL("../../src", import.meta.url));

async function bundle(platform, contents, options = {}) {
  const file = platform === "node" ? "node" : "portable";
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: source },
    alias: { "#platform": `${source}/platform/${file}.ts` },
    platform,
    bundle: true,
    write: false,
    format: "esm",
    target: "es2022",
    minify: true,
    ...options,
  });
  return outputFiles[0].text;
}

const INFLATE = "invalid distance too far back";

test("a browser app has compression only if it asks for it", async () => {
  const plain = await bundle(
    "browser",
    `export { crc32, utf8, parseArray, xor, Pool } from "./index.ts"`,
  );
  expect(plain).not.toContain(INFLATE);
  expect(plain.length).toBeLessThan(15_000);
  expect(
    await bundle("browser", `export { zlib } from "./index.ts"`),
  ).toContain(INFLATE);
});

test("Node loads zlib on first use, not on import", async () => {
  const app = `
    import * as runtime from "./index.ts";
    const loaded = () => process.moduleLoadList.includes("NativeModule zlib");
    const before = loaded();
    runtime.zlib.encode(new Uint8Array());
    console.log(before, loaded());`;
  const input = await bundle("node", app, {
    treeShaking: false,
    ignoreAnnotations: true,
  });
  const env = { ...process.env, FORCE_COLOR: "0", NODE_OPTIONS: "" };
  expect(
    execFileSync(process.execPath, ["--input-type=module"], {
      input,
      env,
      encoding: "utf8",
    }),
  ).toBe("false true\n");
});
