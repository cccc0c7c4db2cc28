/** The checker's steps, in order. */
import type { Diagnostic, Source } from "../diagnostics/diagnostic.ts";
import type { Declared, Definition, Program } from "../model/declarations.ts";
import { someExpr, variableOf } from "../model/expressions.ts";
import { sizeOfDefinition } from "../model/size.ts";
import { allTypes, exprsIn } from "../model/walk.ts";
import { finishChecking } from "./declarations.ts";
import { loadModules, type ReadImport } from "./modules.ts";
import { checkRecursion, groupDefinitions } from "./recursion.ts";
import type { Draft, ModuleDraft } from "./scope.ts";

function usesOrder({ type, order }: Definition): boolean {
  return allTypes(type).some((part) =>
    exprsIn(part).some((expr) =>
      someExpr(expr, (it) => variableOf(it) === order),
    ),
  );
}

/** Finds which definitions need the order in force at their use, and checks that they get one. */
function inheritOrders(group: readonly Draft<Definition>[]): void {
  for (let changed = true; changed;) {
    const heirs = group.filter(
      (definition) => !definition.inherits && usesOrder(definition),
    );
    for (const heir of heirs) heir.inherits = true;
    changed = heirs.length > 0 && group.length > 1;
  }
  for (const { module, type } of group) {
    for (const part of allTypes(type)) {
      if (part.kind !== "reference" || !part.definition.inherits || part.little)
        continue;
      (module as ModuleDraft).report(
        part.span,
        "no-byte-order",
        `\`${part.definition.name}\``,
      );
    }
  }
}

/** Runs a check, unless a chain of declarations is too long for the stack. */
function guarded({ module, node }: Declared, check: () => void): void {
  try {
    check();
  } catch (thrown) {
    if (!(thrown instanceof RangeError)) throw thrown;
    (module as ModuleDraft).report(node.name, "too-complex");
  }
}

/** Parses and checks schemas and all that they import. It never throws on a faulty schema. */
export function check(entries: readonly Source[], read: ReadImport): Program {
  const diagnostics: Diagnostic[] = [];
  const modules = loadModules(entries, read, diagnostics);
  const declarations = modules.flatMap((module) => module.declarations);
  const definitions = declarations.filter(
    (declared) => declared.kind === "definition",
  );
  const groups = groupDefinitions(definitions);
  // Those that are used come first, so that a long chain of records needs no deep stack.
  for (const declared of [...groups.flat(), ...declarations])
    guarded(declared, () => finishChecking(declared));
  for (const group of groups) {
    guarded(group[0] as Definition, () => {
      checkRecursion(group);
      inheritOrders(group);
      // This remembers its answers, so asking in this order keeps later passes' stacks shallow.
      group.forEach(sizeOfDefinition);
    });
  }
  // A fault may be what keeps a field from being derived, or a type from being known.
  if (diagnostics.length === 0)
    for (const module of modules) for (const report of module.unclear) report();
  return { modules, definitions: groups.flat(), diagnostics };
}
