/** The names of one generated module: its own, its imports, its constants and its helper functions. */
import {
  bytesLiteral,
  construct,
  dot,
  integerLiteral,
  isSame,
  markedPure,
  namedType,
  newName,
  object,
} from "../code/build.ts";
import { rt } from "../code/runtime.ts";
import type {
  Code,
  ConstantItem,
  FunctionItem,
  Import,
  Name,
  TypeCode,
} from "../code/tree.ts";
import type { Core } from "../core/nodes.ts";
import type {
  Declared,
  Definition,
  Enumeration,
  Module,
} from "../model/declarations.ts";
import type { Plan } from "../plan/plan.ts";

export const capitalized = (name: string): string =>
  name.charAt(0).toUpperCase() + name.slice(1);
export const uncapitalized = (name: string): string =>
  name.charAt(0).toLowerCase() + name.slice(1);

/** `udpFields` as `UDP_FIELDS`. */
export const shouted = (name: string): string =>
  name
    .replace(/^_+/, "")
    .replace(/(?<=[a-z0-9])(?=[A-Z])/g, "_")
    .toUpperCase();

/** What the TypeScript types need. */
export class TypeScope {
  readonly module: Module;
  readonly core: Core;
  readonly plan: Pick<Plan, "summaries" | "optional" | "omissions">;
  readonly imports: Import<Declared>[] = [];
  readonly #names = new Map<Declared, Map<string, Name>>();

  constructor(module: Module, core: Core, plan: TypeScope["plan"]) {
    this.module = module;
    this.core = core;
    this.plan = plan;
  }

  /** What a declaration is called here, or with `Input` its input type. */
  nameOf(declared: Declared, suffix: "" | "Input" = ""): Name {
    const names = this.#names.get(declared) ?? new Map<string, Name>();
    const known = names.get(suffix);
    if (known) return known;
    const name = newName(declared.name + suffix);
    this.#names.set(declared, names.set(suffix, name));
    if (declared.module !== this.module || declared.kind === "extern")
      this.imports.push({ name, exported: name.hint, from: declared });
    return name;
  }

  typeOf(declared: Declared, suffix: "" | "Input" = ""): TypeCode {
    return namedType(this.nameOf(declared, suffix));
  }
}

export class Scope extends TypeScope {
  declare readonly plan: Plan;
  /** Whether decoders tell `cursor.tracer` of every field. */
  readonly trace: boolean;
  /** Each after those that it is made of. */
  readonly constants: ConstantItem[] = [];
  /** Those that are not yet among the module's items. */
  readonly pending: FunctionItem[] = [];
  /** By a rough key, so that finding an equal one is quick. */
  readonly #hoisted = new Map<string, ConstantItem[]>();
  readonly #functions = new Map<Definition, Record<"read" | "write", Name>>();
  readonly #helpers = new Map<object, unknown>();

  constructor(module: Module, core: Core, plan: Plan, trace: boolean) {
    super(module, core, plan);
    this.trace = trace;
  }

  /** The function that reads or writes a definition. */
  functionOf(definition: Definition, direction: "read" | "write"): Code {
    if (definition.module !== this.module)
      return dot(dot(this.nameOf(definition), "raw"), direction);
    const title = capitalized(definition.name);
    const names = this.#functions.get(definition) ?? {
      read: newName(`read${title}`),
      write: newName(`write${title}`),
    };
    this.#functions.set(definition, names);
    return names[direction];
  }

  /** Makes a helper for some node once, however often it is asked for. */
  helper<Helper>(key: object, make: () => Helper): Helper {
    if (!this.#helpers.has(key)) this.#helpers.set(key, make());
    return this.#helpers.get(key) as Helper;
  }

  /** A constant of the module. Equal ones are shared. */
  hoist(hint: string, value: Code, type?: TypeCode): Name {
    const key = JSON.stringify(value, (_, it: unknown) =>
      typeof it === "bigint" ? `${it}` : it,
    );
    const alike = this.#hoisted.get(key) ?? [];
    const known = alike.find(
      (it) => isSame(it.value, value) && isSame(it.type, type),
    );
    if (known) return known.name;
    const item: ConstantItem = {
      kind: "constant",
      name: newName(hint),
      exported: false,
      value,
      type,
    };
    this.#hoisted.set(key, [...alike, item]);
    this.constants.push(item);
    return item.name;
  }

  bytes(bytes: Uint8Array, hint = "bytes"): Name {
    return this.hoist(shouted(hint), bytesLiteral(bytes));
  }

  enumTable(enumeration: Enumeration): Name {
    return this.helper(enumeration, () => {
      const { name, members, base, module } = enumeration;
      // A module that is imported in a cycle may not have run yet, so its members are repeated.
      const entries = members.map((it) => ({
        name: it.name,
        value: integerLiteral(it.value, base?.big),
      }));
      const numbers =
        module === this.module ? this.nameOf(enumeration) : object(entries);
      return this.hoist(
        `${uncapitalized(name)}Table`,
        markedPure(construct(rt("EnumTable", name, numbers))),
      );
    });
  }
}
