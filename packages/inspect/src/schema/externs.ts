/** Imports the user's own modules. */
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { internal, positionOf, type Program } from "@baikal/compiler";
import { causeOf, codeOf, InputError } from "@baikal/compiler/files";
import { spellingHint } from "../spelling.ts";
import { transpiled } from "./typescript.ts";

type Namespace = Record<string, unknown>;

function locate(extern: internal.Extern): string {
  const path = internal.externPath(extern);
  if (path === undefined) {
    const schema = resolve(extern.module.source.path);
    const found = createRequire(schema).resolve(extern.node.from.value);
    return existsSync(found) ? pathToFileURL(found).href : found;
  }
  const typed = path.replace(/\.([cm]?)js$/, ".$1ts");
  const found = [path, typed, `${path}.js`, `${path}.ts`].find(existsSync);
  if (found === undefined) throw new Error("no such file");
  return pathToFileURL(found).href;
}

async function importAt(url: string): Promise<Namespace> {
  try {
    return (await import(/* @vite-ignore */ url)) as Namespace;
  } catch (thrown) {
    // Newer Nodes strip types, but know no enums, and do not find `./x.ts` as `./x.js`.
    const mayHelp = /\.m?ts$/.test(url) && codeOf(thrown).startsWith("ERR_");
    const other = mayHelp ? transpiled(url) : undefined;
    if (other === undefined) throw thrown;
    return (await import(/* @vite-ignore */ other)) as Namespace;
  }
}

async function importExtern(extern: internal.Extern): Promise<Namespace> {
  const { name, node, module } = extern;
  const { line, column } = positionOf(module.source.text, node.from.start);
  const place = `${module.source.path}:${line}:${column}`;
  const from = `"${node.from.value}"`;
  let namespace: Namespace;
  try {
    namespace = await importAt(locate(extern));
  } catch (thrown) {
    const [cause] = causeOf(thrown).split("\n");
    const isTyped = codeOf(thrown) === "ERR_UNKNOWN_FILE_EXTENSION";
    throw new InputError(`cannot load ${from}: ${cause}`, {
      place,
      hint: isTyped
        ? "TypeScript needs Node 22.18, or typescript 5 or 6 installed in the project"
        : undefined,
    });
  }
  if (name in namespace) return namespace;
  throw new InputError(`${from} does not export "${name}"`, {
    place,
    hint: spellingHint(name, Object.keys(namespace)),
  });
}

export async function importExterns(
  program: Program,
): Promise<Map<internal.Extern, object>> {
  const externs = new Map<internal.Extern, object>();
  for (const extern of internal.externsOf(program))
    externs.set(extern, await importExtern(extern));
  return externs;
}
