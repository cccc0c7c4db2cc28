/** Writes the file beside each schema in which TypeScript finds its types. */
import { randomUUID } from "node:crypto";
import {
  lstatSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import {
  finish,
  isCurrent,
  isGenerated,
  type Draft,
  type Program,
} from "@baikal/compiler";
import { causeOf } from "@baikal/compiler/files";
import { dirname, join } from "pathe";
import { printerOf } from "./compile.ts";
import { DEFAULT_RUNTIME } from "./edition.ts";
import type { Settings } from "./options.ts";

/** The file's text, if there is one. Throws if it may not be replaced. */
function readOwn(path: string): string | undefined {
  const found = lstatSync(path, { throwIfNoEntry: false });
  if (!found) return undefined;
  const text = found.isFile() ? readFileSync(path, "utf8") : "";
  if (isGenerated(text)) return text;
  throw new Error("Baikal did not generate the file that is there");
}

async function write(path: string, draft: Draft): Promise<void> {
  const old = readOwn(path);
  if (old !== undefined && isCurrent(draft, old)) return;
  const text = await finish(draft);
  const temporary = join(dirname(path), `.baikal-${randomUUID()}.tmp`);
  try {
    writeFileSync(temporary, text);
    renameSync(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** Gives a warning for each file that it could not write; the bundle does not need them. */
export async function writeDeclarations(
  program: Program | undefined,
  { runtime = DEFAULT_RUNTIME, types }: Settings,
): Promise<string[]> {
  if (types === false || !program) return [];
  const print = printerOf(program, runtime);
  const warnings: string[] = [];
  for (const module of program.modules) {
    const { source } = module;
    if (source.path.includes("/node_modules/")) continue;
    const name = source.path.replace(/layout$/, types);
    const code = print(module, "dts");
    await write(name, { name, source, code }).catch((thrown: unknown) => {
      warnings.push(`cannot write types to ${name}: ${causeOf(thrown)}`);
    });
  }
  return warnings;
}
