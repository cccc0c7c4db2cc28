/** From a checked program to the files of an output folder. */
import { basename, isAbsolute, relative } from "pathe";
import { resolveFrom } from "../check/modules.ts";
import { checkMessages } from "../diagnostics/check-messages.ts";
import {
  reporter,
  type Diagnostic,
  type Source,
} from "../diagnostics/diagnostic.ts";
import type {
  Declared,
  Extern,
  Module,
  Program,
} from "../model/declarations.ts";
import { compile } from "../pipeline.ts";
import { printModuleCode, type Flavour } from "../print/module.ts";
import { holds, withHeader } from "./header.ts";

export interface GenerateOptions {
  /** The output folder, in the same terms as the schemas' paths. Externs are imported from there. */
  readonly outDir?: string | undefined;
  /** Where the runtime is imported from. Default `@baikal/runtime/v1`. */
  readonly runtime?: string | undefined;
  /** How generated modules spell each other's names. Default `js`. */
  readonly importExtension?: "js" | "ts" | "none" | undefined;
  /** `js` gives a `.js` and a `.d.ts` file for each schema. Default `ts`. */
  readonly target?: "ts" | "js" | undefined;
}

/** A generated file, before it has its header. */
export interface Draft {
  /** Its name in the output folder. */
  readonly name: string;
  readonly source: Source;
  /** It runs as it is; `finish` adds the header. */
  readonly code: string;
}

const stemOf = ({ source }: Module): string =>
  basename(source.path).replace(/\.layout$/, "");

/** The file that an extern is imported from; `undefined` if it comes from a package. */
export function externPath({ module, node }: Extern): string | undefined {
  const specifier = node.from.value;
  return /^\.\.?\//.test(specifier) || isAbsolute(specifier)
    ? resolveFrom(module.source, specifier)
    : undefined;
}

/** Gives the function that prints a module. `specifierOf` says where another module's declaration or an extern is. */
export function modulePrinter(
  program: Program,
  runtime: string,
): (
  module: Module,
  flavour: Flavour,
  specifierOf: (from: Declared) => string,
) => string {
  const generateModule = compile(program);
  const trees = new Map<Module, ReturnType<typeof generateModule>>();
  return (module, flavour, specifierOf) => {
    const tree = trees.get(module) ?? generateModule(module);
    trees.set(module, tree);
    return printModuleCode(tree, flavour, runtime, specifierOf);
  };
}

/** The program must have no diagnostics. */
export function generate(
  program: Program,
  options: GenerateOptions = {},
): Draft[] {
  if (program.diagnostics.length > 0)
    throw new TypeError("cannot generate code from a schema with errors");
  const {
    outDir = ".",
    runtime = "@baikal/runtime/v1",
    importExtension = "js",
    target = "ts",
  } = options;
  const specifierOf = (from: Declared): string => {
    if (from.kind !== "extern")
      return `./${stemOf(from.module)}${importExtension === "none" ? "" : `.${importExtension}`}`;
    const path = externPath(from);
    const route = path === undefined ? undefined : relative(outDir, path);
    if (route === undefined) return from.node.from.value;
    return route.startsWith("../") || isAbsolute(route) ? route : `./${route}`;
  };
  const files =
    target === "ts"
      ? ([["ts", "ts"]] as const)
      : ([
          ["js", "js"],
          ["dts", "d.ts"],
        ] as const);
  const print = modulePrinter(program, runtime);
  return program.modules.flatMap((module) =>
    files.map(([flavour, extension]) => ({
      name: `${stemOf(module)}.${extension}`,
      source: module.source,
      code: print(module, flavour, specifierOf),
    })),
  );
}

/** Finds the schemas that would be generated under one name, also on a file system that ignores case. */
export function checkOutputs({ modules }: Program): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const owners = new Map<string, Module>();
  for (const module of modules) {
    const stem = stemOf(module);
    const owner = owners.get(stem.toLowerCase());
    if (!owner) owners.set(stem.toLowerCase(), module);
    else
      reporter(checkMessages, module.source, diagnostics)(
        { start: 0, end: 0 },
        "output-clash",
        stem,
        owner.source.path,
      );
  }
  return diagnostics;
}

/** Whether `text` is what `finish` would give. */
export function isCurrent(draft: Draft, text: string): boolean {
  return holds(text, draft.code);
}

/** The text of the file. */
export function finish({ source, code }: Draft): Promise<string> {
  return Promise.resolve(withHeader(basename(source.path), code));
}
