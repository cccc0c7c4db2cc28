/** Runs generated code in this process, for tools that have a schema and no build step. */
import type { Extern, Module, Program } from "../model/declarations.ts";
import { compile } from "../pipeline.ts";
import { printScript } from "../print/module.ts";

export type Exports = Record<string, unknown>;

export interface InstantiateOptions {
  /** The namespace of `@baikal/runtime/v1`, or of the main entry. */
  readonly runtime: object;
  /** The namespace of the module that each extern comes from. */
  readonly externs?: ReadonlyMap<Extern, object> | undefined;
  /** Whether decoders tell `cursor.tracer` of every field. */
  readonly trace?: boolean | undefined;
}

export function externsOf({ modules }: Program): Extern[] {
  return modules.flatMap(({ declarations }) =>
    declarations.filter((it) => it.kind === "extern"),
  );
}

/** What each generated module would export. The program must have no diagnostics. */
export function instantiate(
  program: Program,
  options: InstantiateOptions,
): Map<Module, Exports> {
  if (program.diagnostics.length > 0)
    throw new TypeError("cannot run a schema with errors");
  const exports = new Map(
    program.modules.map((module): [Module, Exports] => [
      module,
      Object.create(null) as Exports,
    ]),
  );
  const generateModule = compile(program, { trace: options.trace });
  for (const [module, own] of exports) {
    const { text, imports } = printScript(generateModule(module));
    const linked = imports.map((from) =>
      from.kind === "extern"
        ? options.externs?.get(from)
        : exports.get(from.module),
    );
    Object.assign(
      own,
      new Function("rt", "linked", text)(options.runtime, linked),
    );
  }
  return exports;
}
