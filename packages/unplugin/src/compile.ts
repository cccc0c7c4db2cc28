/** Turns one schema into a module that stands in the schema's own place. */
import { readdirSync, readFileSync } from "node:fs";
import {
  analyze,
  internal,
  type Diagnostic,
  type Program,
  type ReadImport,
} from "@baikal/compiler";
import { causeOf, decodeText, InputError } from "@baikal/compiler/files";
import { basename, dirname, isAbsolute, normalize, relative } from "pathe";

export interface Compiled {
  /** Every file that the outcome depends on, also those that are missing. */
  readonly files: readonly string[];
  readonly errors: readonly Diagnostic[];
  /** Its first module is the schema. Absent if there are errors. */
  readonly program: Program | undefined;
}

function read(path: string): ReturnType<ReadImport> {
  try {
    return decodeText(readFileSync(path), path).text;
  } catch (thrown) {
    const line =
      thrown instanceof InputError && /:(\d+):\d+$/.exec(thrown.place ?? "");
    return { failure: causeOf(thrown) + (line ? ` (line ${line[1]})` : "") };
  }
}

/** Lenient, as bundlers try other extensions than the one written. */
function mayExist(path: string): boolean {
  const stem = (name: string): string =>
    name.replace(/(?<=.)\..*/, "").toLowerCase();
  try {
    return readdirSync(dirname(path)).some(
      (name) =>
        stem(name) === stem(basename(path)) && !name.includes(".layout"),
    );
  } catch {
    return false;
  }
}

/** A bundler would report these at a line of the generated code, under the schema's name. */
function checkExterns(program: Program, files: string[]): Diagnostic[] {
  return internal.externsOf(program).flatMap((extern) => {
    const path = internal.externPath(extern);
    if (path === undefined || mayExist(path)) return [];
    files.push(path, path.replace(/\.([cm]?)js$/, ".$1ts"));
    const { from } = extern.node;
    return {
      code: "unreadable-import",
      source: extern.module.source,
      span: from,
      message: `cannot find ${from.raw}`,
      hint: "the path is relative to the schema",
    };
  });
}

export function compile(file: string): Compiled {
  const path = normalize(file);
  const files = [path];
  const text = read(path);
  if (typeof text !== "string") {
    const place = { source: { path, text: "" }, span: { start: 0, end: 0 } };
    const message = `cannot read the schema: ${text.failure}`;
    const errors = [{ ...place, code: "unreadable-import", message }];
    return { files, errors, program: undefined };
  }
  const program = analyze([{ path, text }], (imported) => {
    files.push(imported);
    return imported.endsWith(".layout")
      ? read(imported)
      : { failure: "a bundler knows a schema by its ending, `.layout`" };
  });
  const errors = [...program.diagnostics, ...checkExterns(program, files)];
  return { files, errors, program: errors.length > 0 ? undefined : program };
}

/** Gives the function that prints each module of a program. */
export function printerOf(
  program: Program,
  runtime: string,
): (module: internal.Module, flavour: "js" | "dts") => string {
  const print = internal.modulePrinter(program, runtime);
  return (module, flavour) =>
    print(module, flavour, (from) => {
      let path = from.module.source.path;
      if (from.kind === "extern") {
        const file = internal.externPath(from);
        if (file === undefined) return from.node.from.value;
        path = file;
      }
      const route = relative(dirname(module.source.path), path);
      return route.startsWith("../") || isAbsolute(route)
        ? route
        : `./${route}`;
    });
}
