/** The code tree of a whole module. */
import {
  array,
  arrayType,
  BIGINT,
  BYTES,
  bytesLiteral,
  cast,
  code,
  integerLiteral,
  literalType,
  namedType,
  NUMBER,
  object,
  objectType,
  unionType,
} from "../code/build.ts";
import type {
  Code,
  Item,
  Literal,
  ModuleCode,
  TypeItem,
} from "../code/tree.ts";
import type { Core, Definition } from "../core/nodes.ts";
import type {
  Declared,
  Enumeration,
  Module,
  NamedConstant,
} from "../model/declarations.ts";
import type { Value } from "../model/expressions.ts";
import type { Plan } from "../plan/plan.ts";
import { codecOf, codecType, functionsOf } from "./definition.ts";
import { Scope } from "./scope.ts";
import { shapeType, spell } from "./typescript.ts";

function definitionItems(scope: Scope, definition: Definition): Item[] {
  const { source } = definition;
  const [name, { doc }] = [scope.nameOf(source), source.node];
  const isLoose = scope.plan.summaries.get(definition)?.looseInput;
  const declaration = (input: boolean): Pick<TypeItem, "kind" | "type"> => {
    if (input && !isLoose) return { kind: "type", type: namedType(name) };
    const type = spell(scope, source.type, { input, docs: true });
    return {
      kind:
        source.type.kind === "struct" && type.kind === "objectType"
          ? "interface"
          : "type",
      type,
    };
  };
  return [
    { ...declaration(false), name, doc, exported: true },
    {
      ...declaration(true),
      name: scope.nameOf(source, "Input"),
      doc: isLoose ? `What {@link ${source.name}} encodes.` : undefined,
      exported: true,
    },
    {
      kind: "constant",
      name,
      doc,
      exported: true,
      type: codecType(scope, definition),
      value: codecOf(scope, definition),
    },
    ...functionsOf(scope, definition),
  ];
}

function enumItems(scope: Scope, enumeration: Enumeration): Item[] {
  const { members, open, base, node } = enumeration;
  const common = {
    name: scope.nameOf(enumeration),
    doc: node.doc,
    exported: true,
  };
  const others = open ? [base?.big ? BIGINT : NUMBER] : [];
  const entries = members.map((it) => ({
    name: it.name,
    doc: it.node.doc,
    value: integerLiteral(it.value, base?.big),
  }));
  const declared = entries.map(({ name, doc, value }) => ({
    name,
    doc,
    readonly: true,
    type: literalType(value),
  }));
  return [
    {
      ...common,
      kind: "type",
      type: unionType(
        ...members.map(({ name }) => literalType(name)),
        ...others,
      ),
    },
    {
      ...common,
      kind: "constant",
      value: cast(object(entries, true), namedType("const")),
      declaredAs: objectType(declared, true),
    },
  ];
}

function literalOf(value: Value): Code {
  if (value instanceof Uint8Array) return bytesLiteral(value);
  if (typeof value === "object") return array(value.map(literalOf));
  return typeof value === "bigint" ? integerLiteral(value) : code(value);
}

function constantItem(scope: Scope, constant: NamedConstant): Item {
  const { value, shape } = constant.value;
  const item = {
    kind: "constant",
    name: scope.nameOf(constant),
    doc: constant.node.doc,
    exported: true,
    value: literalOf(value),
  } as const;
  if (shape.kind === "array")
    return { ...item, type: arrayType(shapeType(scope, shape.item()), true) };
  if (value instanceof Uint8Array) return { ...item, type: BYTES };
  // No literal type stands for these.
  const isOdd =
    typeof value === "number" && (!Number.isFinite(value) || value === 0);
  return {
    ...item,
    declaredAs: isOdd ? NUMBER : literalType(item.value as Literal),
  };
}

export function generateModule(
  module: Module,
  core: Core,
  plan: Plan,
  trace = false,
): ModuleCode<Declared> {
  const scope = new Scope(module, core, plan, trace);
  const [constants, codecs]: [Item[], Item[]] = [[], []];
  for (const declared of module.declarations) {
    if (declared.kind === "const")
      constants.push(constantItem(scope, declared));
    else if (declared.kind === "enum")
      constants.push(...enumItems(scope, declared));
    else if (declared.kind === "definition")
      codecs.push(
        ...definitionItems(scope, core.definitions.get(declared) as Definition),
      );
  }
  return {
    imports: scope.imports,
    items: [...constants, ...scope.constants, ...codecs],
  };
}
