/** Loads schemas with what they import, and gives each module its names. */
import { dirname, isAbsolute, join, normalize } from "pathe";
import { checkMessages } from "../diagnostics/check-messages.ts";
import {
  reporter,
  type Diagnostic,
  type Source,
} from "../diagnostics/diagnostic.ts";
import { parse } from "../syntax/parse.ts";
import type * as Syntax from "../syntax/tree.ts";
import { declare, moduleScope, type Progress } from "./declarations.ts";
import { BUILTIN_TYPES, UNRESERVED_TYPES } from "./named-types.ts";
import { link, type ModuleDraft } from "./scope.ts";

/** Gives the text of an imported schema, or why it cannot. */
export type ReadImport = (
  path: string,
) => string | { readonly failure: string };

/** The path that an import or an extern in `source` means. */
export function resolveFrom({ path }: Source, specifier: string): string {
  return isAbsolute(specifier)
    ? normalize(specifier)
    : join(dirname(path), specifier);
}

function checkOrders(module: ModuleDraft): void {
  const seen = new Set<string>();
  for (const node of module.tree.declarations) {
    if (node.kind !== "endian" && node.kind !== "bitorder") continue;
    const words =
      node.kind === "endian"
        ? ["be", "le", "native", "inherit"]
        : ["msb", "lsb"];
    if (!words.includes(node.order.text)) {
      module.report(
        node.order,
        "unknown-word",
        node.order.text,
        "an order",
        words,
      );
    } else if (node.choice)
      module.report(
        node,
        "misplaced",
        "a condition",
        "only a record can choose an order",
      );
    else if (seen.has(node.kind)) {
      module.report(
        node,
        "misplaced",
        `a second \`${node.kind}\``,
        "a file has one; a record can set its own",
      );
    }
    seen.add(node.kind);
  }
}

function isFree(module: ModuleDraft, name: Syntax.Name): boolean {
  if (
    BUILTIN_TYPES.includes(name.text) &&
    !UNRESERVED_TYPES.includes(name.text)
  )
    module.report(name, "built-in-name", name.text);
  else if (module.names.has(name.text))
    module.report(name, "duplicate-name", name.text, "a declaration");
  else return true;
  return false;
}

function declareAll(module: ModuleDraft, progress: Progress): void {
  const scope = moduleScope(module);
  for (const node of module.tree.declarations) {
    if (node.kind === "broken") {
      if (node.name) module.broken.add(node.name.text);
    } else if ("name" in node) {
      const declared = declare(scope, node, progress);
      module.declarations.push(declared);
      link(scope, node.name, declared);
      if (isFree(module, node.name)) module.names.set(declared.name, declared);
    }
  }
  for (const { kind, name } of module.declarations) {
    const clash = kind === "definition" && module.names.get(`${name}Input`);
    if (clash) module.report(clash.node.name, "input-name", name);
  }
}

function importNames(
  module: ModuleDraft,
  node: Syntax.ImportNode,
  from: ModuleDraft | undefined,
): void {
  const scope = moduleScope(module);
  for (const { name, alias = name } of node.names) {
    const declared = from?.declarations.find((it) => it.name === name.text);
    if (declared) {
      for (const span of new Set([name, alias])) link(scope, span, declared);
      if (isFree(module, alias)) module.names.set(alias.text, declared);
      continue;
    }
    module.broken.add(alias.text);
    if (from && !from.broken.has(name.text)) {
      module.report(
        name,
        "not-exported",
        name.text,
        node.from.value,
        from.declarations.map((it) => it.name),
      );
    }
  }
}

export function loadModules(
  entries: readonly Source[],
  read: ReadImport,
  diagnostics: Diagnostic[],
): ModuleDraft[] {
  const modules = new Map<string, ModuleDraft>();
  const progress: Progress = { outlining: 0 };
  const add = (source: Source): ModuleDraft => {
    const parsed = parse(source);
    for (const diagnostic of parsed.diagnostics) diagnostics.push(diagnostic);
    const module: ModuleDraft = {
      source,
      tree: parsed.tree,
      declarations: [],
      names: new Map(),
      links: [],
      exposed: new Set(),
      broken: new Set(),
      unclear: [],
      report: reporter(checkMessages, source, diagnostics),
    };
    modules.set(normalize(source.path), module);
    checkOrders(module);
    declareAll(module, progress);
    return module;
  };
  for (const source of entries)
    if (!modules.has(normalize(source.path))) add(source);

  // The map grows while it is walked.
  for (const module of modules.values()) {
    for (const node of module.tree.declarations) {
      if (node.kind !== "import") continue;
      const path = resolveFrom(module.source, node.from.value);
      let from = modules.get(path);
      if (!from) {
        const text = read(path);
        if (typeof text === "string") from = add({ path, text });
        else
          module.report(
            node.from,
            "unreadable-import",
            node.from.value,
            text.failure,
          );
      }
      importNames(module, node, from);
    }
  }
  return [...modules.values()];
}
