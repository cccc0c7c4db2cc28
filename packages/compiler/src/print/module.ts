/** Prints a module of the code tree in one of its flavours, with only what that flavour uses. */
import { RT } from "../code/runtime.ts";
import type {
  Code,
  Import,
  Item,
  ModuleCode,
  Name,
  Statement,
  TypeCode,
} from "../code/tree.ts";
import {
  eachCode,
  eachCodeIn,
  eachStatement,
  eachTypeName,
} from "../code/walk.ts";
import { fluid } from "./assignments.ts";
import { braced, documented, render, type Doc } from "./doc.ts";
import { Names } from "./names.ts";
import { StatementPrinter } from "./statements.ts";
import { quote } from "./text.ts";
import { printType } from "./types.ts";

export type Flavour = "ts" | "js" | "dts";

/** The names that some items use, as values and as types. */
class Uses {
  readonly values = new Set<Name>();
  readonly types = new Set<Name>();
  readonly #flavour: Flavour;

  constructor(flavour: Flavour) {
    this.#flavour = flavour;
  }

  has(name: Name): boolean {
    return this.values.has(name) || this.types.has(name);
  }

  #type(type: TypeCode | undefined): void {
    if (type && this.#flavour !== "js")
      eachTypeName(type, (name) => this.types.add(name));
  }

  #declarations(block: readonly Statement[]): void {
    eachStatement(block, (it) => it.kind === "declare" && this.#type(it.type));
  }

  readonly #code = (it: Code): void => {
    if (it.kind === "name") this.values.add(it);
    else if (it.kind === "cast") this.#type(it.type);
    else if (it.kind === "call")
      it.typeArgs.forEach((type) => this.#type(type));
    else if (it.kind === "arrow") {
      for (const { type } of it.parameters) this.#type(type);
      if (Array.isArray(it.body)) this.#declarations(it.body);
    }
  };

  add(item: Item): void {
    if (item.kind === "function") {
      for (const { type } of item.parameters) this.#type(type);
      this.#type(item.result);
      this.#declarations(item.body);
      return eachCodeIn(item.body, this.#code);
    }
    this.#type(item.type);
    if (item.kind === "constant" && this.#flavour !== "dts")
      eachCode(item.value, this.#code);
  }
}

const isType = ({ kind }: Item): boolean =>
  kind === "type" || kind === "interface";
const isExported = (item: Item): boolean =>
  item.kind !== "function" && item.exported;

/** A module with its names chosen. */
class Prepared<From> {
  readonly items: readonly Item[];
  readonly imports: readonly Import<From>[];
  readonly uses: Uses;
  readonly names = new Names();

  constructor(module: ModuleCode<From>, flavour: Flavour) {
    const uses = (this.uses = new Uses(flavour));
    const items = module.items.filter(
      (item) => flavour !== "js" || !isType(item),
    );
    const inner = new Map(
      items.filter((it) => !isExported(it)).map((it) => [it.name, it]),
    );
    for (const item of items) if (isExported(item)) uses.add(item);
    // The set grows while it is walked.
    for (const name of uses.values) {
      const item = inner.get(name);
      if (item) uses.add(item);
    }
    this.items = items.filter(
      (item) => isExported(item) || uses.has(item.name),
    );
    this.imports = module.imports.filter(({ name }) => uses.has(name));
    this.names.addGlobals([
      RT,
      ...module.items.filter(isExported).map(({ name }) => name),
    ]);
    this.names.addGlobals(
      [...this.imports, ...this.items].map(({ name }) => name),
    );
    for (const item of flavour === "dts" ? [] : this.items) {
      if (item.kind === "constant") this.names.addArrows(item.value);
      else if (item.kind === "function")
        this.names.addScope(
          item.parameters.map(({ name }) => name),
          item.body,
        );
    }
  }
}

/** `flavour` is `undefined` for a script, which exports nothing. */
function printItem(
  item: Item,
  printer: StatementPrinter,
  { spell }: Names,
  flavour?: Flavour,
): Doc {
  if (item.kind === "function") return printer.function(item);
  const name = spell(item.name);
  const isRenamed = name !== item.name.hint;
  const exports = item.exported && flavour !== undefined;
  const head = [documented(item.doc), exports && !isRenamed ? "export " : ""];
  if (item.kind !== "constant") {
    const type = printType(item.type, spell);
    if (item.kind === "interface") return [head, `interface ${name} `, type];
    const left = `type ${name}`;
    return [
      head,
      item.type.kind === "unionType"
        ? [left, " = ", type]
        : fluid(left, " =", type),
      ";",
    ];
  }
  const { value } = item;
  return flavour === "dts"
    ? [
        head,
        "declare ",
        printer.declaration({
          kind: "declare",
          name: item.name,
          mutable: false,
          type: item.type ?? item.declaredAs,
        }),
      ]
    : [
        head,
        printer.declaration({
          kind: "declare",
          name: item.name,
          mutable: false,
          type: item.type,
          value,
        }),
      ];
}

/** Constants that only the module's own code uses stand together, and all else apart. */
function joinItems(
  items: readonly Item[],
  print: (item: Item) => string,
): string {
  const isHelper = (item?: Item): boolean =>
    item?.kind === "constant" && !item.exported;
  const gapBefore = (at: number): string =>
    at === 0
      ? ""
      : isHelper(items[at]) && isHelper(items[at - 1])
        ? "\n"
        : "\n\n";
  return items.map((item, at) => gapBefore(at) + print(item)).join("");
}

function printImports<From>(
  { imports, uses, names }: Prepared<From>,
  specifierOf: (from: From) => string,
): string[] {
  const groups = new Map<string, Import<From>[]>();
  for (const it of imports) {
    const specifier = specifierOf(it.from);
    groups.set(specifier, [...(groups.get(specifier) ?? []), it]);
  }
  return [...groups].map(([specifier, group]) => {
    const typesOnly = group.every(({ name }) => !uses.values.has(name));
    const parts = group.map(({ name, exported }) => {
      const local = names.spell(name);
      const marker = typesOnly || uses.values.has(name) ? "" : "type ";
      return marker + exported + (local === exported ? "" : ` as ${local}`);
    });
    const list =
      parts.length === 1 && !/ as /.test(parts.join())
        ? `{ ${parts.join()} }`
        : braced(parts, ",", false);
    return render([
      `import ${typesOnly ? "type " : ""}`,
      list,
      ` from ${quote(specifier)};`,
    ]);
  });
}

export function printModuleCode<From>(
  module: ModuleCode<From>,
  flavour: Flavour,
  runtime: string,
  specifierOf: (from: From) => string,
): string {
  const prepared = new Prepared(module, flavour);
  const { items, names, uses } = prepared;
  const printer = new StatementPrinter(names.spell, flavour !== "js");
  const imports = printImports(prepared, specifierOf);
  if (uses.has(RT))
    imports.unshift(
      `import ${uses.values.has(RT) ? "" : "type "}* as rt from ${quote(runtime)};`,
    );
  const renamed = items.filter(
    (it) => isExported(it) && names.spell(it.name) !== it.name.hint,
  );
  const aliases = [...new Set(renamed.map(({ name }) => name))].map((name) => {
    const isValue = renamed.some((it) => it.name === name && !isType(it));
    return `export ${isValue ? "" : "type "}{ ${names.spell(name)} as ${name.hint} };`;
  });
  const body = joinItems(items, (item) =>
    render(printItem(item, printer, names, flavour)),
  );
  const parts = [imports.join("\n"), body || "export {};", aliases.join("\n")];
  return `${parts.filter(Boolean).join("\n\n")}\n`;
}

/**
 * The module as the body of a function of `rt` and `linked`, which gives its exports. `linked` has
 * the namespace of each of `imports`. They are read on use, so modules may import each other.
 */
export function printScript<From>(module: ModuleCode<From>): {
  text: string;
  imports: From[];
} {
  const { items, imports, names } = new Prepared(module, "js");
  const routes = new Map(
    imports.map((it, at) => [it.name, `linked[${at}].${it.exported}`]),
  );
  const printer = new StatementPrinter(
    (name) => routes.get(name) ?? names.spell(name),
    false,
  );
  const exported = items
    .filter(isExported)
    .map(({ name }) => `[${quote(name.hint)}]: ${names.spell(name)}`);
  const body = joinItems(items, (item) =>
    render(printItem(item, printer, names), Infinity),
  );
  return {
    text: `"use strict";\n${body}\nreturn { ${exported.join(", ")} };`,
    imports: imports.map(({ from }) => from),
  };
}

/** A type on one line, as a person would read it in an editor. */
export function printTypeLine(type: TypeCode): string {
  const printed = render(
    printType(type, ({ hint }) => hint),
    Infinity,
  );
  return printed.replace(/\brt\./g, "");
}
