/**
 * The compiler's passes, in order. Each lives in the folder of its name, and imports only the data
 * of those before it. A test holds the imports to this list.
 */
import type { ReadImport } from "./check/modules.ts";
import { check } from "./check/program.ts";
import type { ModuleCode } from "./code/tree.ts";
import type { Core } from "./core/nodes.ts";
import type { Diagnostic, Source } from "./diagnostics/diagnostic.ts";
import { generateModule } from "./generate/module.ts";
import { lower } from "./lower/lower.ts";
import type { Declared, Module, Program } from "./model/declarations.ts";
import type { Plan } from "./plan/plan.ts";
import { makePlan, type PlanOptions } from "./plan/planner.ts";
import { verify } from "./plan/verify.ts";
import { tidy } from "./tidy/tidy.ts";

/** `data` is what later passes may import: a folder, or one file. */
export const PASSES = [
  { name: "syntax", data: ["syntax/"] },
  { name: "check", data: ["model/"] },
  { name: "lower", data: ["core/"] },
  { name: "plan", data: ["plan/plan.ts"] },
  { name: "generate", data: ["code/"] },
  { name: "tidy", data: [] },
  { name: "print", data: [] },
] as const;

const cores = new WeakMap<Program, Core>();

export function coreOf(program: Program): Core {
  const core = cores.get(program) ?? lower(program);
  cores.set(program, core);
  return core;
}

function inOrder(
  diagnostics: readonly Diagnostic[],
  modules: readonly Module[],
): Diagnostic[] {
  const ranks = new Map(modules.map(({ source }, rank) => [source, rank]));
  const rank = ({ source }: Diagnostic): number => ranks.get(source) ?? 0;
  const distinct = new Map(
    diagnostics.map((it) => [`${rank(it)} ${it.span.start} ${it.message}`, it]),
  );
  return [...distinct.values()].sort(
    (a, b) => rank(a) - rank(b) || a.span.start - b.span.start,
  );
}

/** Parses and checks schemas and all that they import. It never throws on a faulty schema. */
export function analyze(entries: readonly Source[], read: ReadImport): Program {
  const checked = check(entries, read);
  const { modules, diagnostics } = checked;
  // Lowering would run out of stack where the checker did.
  const isTooDeep = diagnostics.some(({ code }) => code === "too-complex");
  const core = lower(isTooDeep ? { ...checked, definitions: [] } : checked);
  const program = {
    ...checked,
    diagnostics: inOrder(
      [...diagnostics, ...verify(core, diagnostics)],
      modules,
    ),
  };
  cores.set(program, core);
  return program;
}

/** Plans a program that has no diagnostics. Gives the function that makes each module's code tree. */
export function compile(
  program: Program,
  options: PlanOptions = {},
): (module: Module) => ModuleCode<Declared> {
  const core = coreOf(program);
  const plan: Plan = makePlan(core, options);
  return (module) => {
    const code = generateModule(module, core, plan, options.trace);
    tidy(code);
    return code;
  };
}
