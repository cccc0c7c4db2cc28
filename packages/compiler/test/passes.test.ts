// Holds the imports of the compiler's folders to the list of passes.
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, it } from "vitest";
import { PASSES } from "../src/pipeline.ts";

const root = new URL("../src/", import.meta.url);

/** Tables that every pass may read. */
const SHARED = ["diagnostics/", "operations/"];

function importsOf(folder) {
  return readdirSync(new URL(folder, root)).flatMap((name) => {
    const text = readFileSync(new URL(folder + name, root), "utf8");
    return [...text.matchAll(/from "(\.[^"]+)"/g)].map(([, path]) => ({
      from: folder + name,
      to: posix.join(folder, path),
    }));
  });
}

it.each(PASSES.map((pass, at) => [pass.name, at]))(
  "%s imports only the data of the passes before it",
  (name, at) => {
    const data = PASSES.slice(0, at + 1).flatMap((pass) => pass.data);
    const own = [
      `${name}/`,
      ...PASSES[at].data.filter((it) => it.endsWith("/")),
    ];
    const allowed = [`${name}/`, ...SHARED, ...data];
    const imports = own.flatMap(importsOf);
    expect(imports).not.toEqual([]);
    expect(
      imports.filter(({ to }) => !allowed.some((it) => to.startsWith(it))),
    ).toEqual([]);
  },
);
