/** What may stand in place of a name, by the node that holds it. */
import { internal, type Syntax } from "@baikal/compiler";
import {
  CompletionItemKind as Kind,
  type CompletionItem,
} from "vscode-languageserver";
import * as glossary from "../glossary.ts";
import type { Node, Trail } from "../tree.ts";
import { pathFrom, type Checked } from "../workspace.ts";
import * as items from "./items.ts";
import { keywordsAfter, LENGTHS } from "./keywords.ts";
import { membersAt, namesIn, valuesAt, variablesAt } from "./values.ts";

const SIGNED = /^(byte|wyde|tetra|octa|leb128|bits|golomb)$/;
const INTEGERS =
  /^(byte|wyde|tetra|octa|[ui]\d+|leb128|zigzag|vlq|bits|golomb)$/;

const isType = ({ kind }: internal.Declared): boolean =>
  kind === "definition" || kind === "enum";

function builtinTypes(pattern = /./): CompletionItem[] {
  const names = internal.BUILTIN_TYPES.filter((name) => pattern.test(name));
  return items.builtins(names, glossary.TYPES, Kind.TypeParameter);
}

function typesAt(
  checked: Checked,
  node: Syntax.NamedTypeNode,
  holder: Node | undefined,
): CompletionItem[] {
  if (node.signed) return builtinTypes(SIGNED);
  if (holder?.kind === "enum")
    return [...builtinTypes(INTEGERS), ...items.keywords(["signed"])];
  const isRead = ["prefix", "peek", "length"].includes(holder?.kind ?? "");
  return [
    ...namesIn(checked, isType),
    ...builtinTypes(),
    ...items.keywords(
      isRead ? ["signed"] : ["signed", "match", "try", "choose"],
    ),
    ...items.keywords(holder?.kind === "field" ? ["align", "pad", "keep"] : []),
  ];
}

function exportsOf(
  { program, module }: Checked,
  node: Syntax.ImportNode,
): CompletionItem[] {
  const path = pathFrom(module.source, node.from.value);
  const from = program.modules.find(({ source }) => source.path === path);
  return (from?.declarations ?? [])
    .filter((it) => node.names.every(({ name }) => name.text !== it.name))
    .map((it) => items.declared(it.name, it));
}

function viewsOf(checked: Checked, names: string[]): CompletionItem[] {
  return [
    ...namesIn(checked, ({ kind }) => kind === "enum"),
    ...items.builtins(names, glossary.VALUE_TYPES, Kind.TypeParameter),
  ];
}

/** The keywords that may stand where this node's expression starts. */
function insteadOfValue(name: Node, parent: Node): readonly string[] {
  if (parent.kind === "length") return parent.form === "count" ? LENGTHS : [];
  if (parent.kind === "sized")
    return parent.type.kind === "via"
      ? ["prefix", "term", "auto"]
      : ["prefix", "term"];
  if (parent.kind === "conditional" || parent.kind === "choose")
    return ["prefix"];
  if (parent.kind === "match") return ["prefix", "peek"];
  if (parent.kind === "at") return parent.base === name ? ["root"] : [];
  const isPad = parent.kind === "padding" && parent.form === "bytes";
  return isPad && parent.amount === name ? ["bits"] : [];
}

export function namesAt(checked: Checked, trail: Trail): CompletionItem[] {
  const [name, parent, holder] = trail;
  if (!name || !parent) return [];
  const is = (key: string): boolean => Reflect.get(parent, key) === name;

  if (parent.kind === "named" && is("name"))
    return [
      ...typesAt(checked, parent, holder),
      ...items.keywords(
        trail[3]?.kind === "choose" && holder?.kind === "arm" ? ["tag"] : [],
      ),
    ];
  if (parent.kind === "member" && is("name"))
    return membersAt(checked, parent.object, trail.slice(1));
  if (holder?.kind === "import" && is("name"))
    return exportsOf(checked, holder);
  if (parent.kind === "valueType") {
    const names = internal.VALUE_TYPES.keys();
    return [
      ...items.builtins(names, glossary.VALUE_TYPES, Kind.TypeParameter),
      ...namesIn(checked, isType),
    ];
  }
  if (is("name") || is("alias") || is("label")) return [];
  if (parent.kind === "endian" || parent.kind === "bitorder") {
    const orders =
      parent.kind === "endian" ? ["be", "le", "native"] : ["msb", "lsb"];
    if (parent.kind === "endian" && holder?.kind === "file")
      orders.push("inherit");
    if (parent.choice?.condition !== name) return items.keywords(orders);
  }
  if (is("encoding")) {
    return [
      ...items.builtins(internal.ENCODINGS, glossary.ENCODINGS, Kind.Value),
      ...items.keywords(keywordsAfter(trail, name.end)),
    ];
  }
  if (is("transform")) {
    return [
      ...namesIn(checked, (it) => it.kind === "extern" && !it.result),
      ...items.builtins(
        internal.TRANSFORMS,
        glossary.TRANSFORMS,
        Kind.Function,
      ),
    ];
  }
  if (is("as")) return viewsOf(checked, ["bigint"]);
  if (is("target"))
    return viewsOf(checked, ["bool", "number", "bigint", "int"]);
  if (parent.kind === "keep") return variablesAt(checked, trail);
  const isSizeof = parent.kind === "call" && parent.callee.text === "sizeof";
  if (isSizeof && !is("callee")) {
    const types = [...namesIn(checked, isType), ...builtinTypes()];
    return [...variablesAt(checked, trail), ...types];
  }
  return [
    ...valuesAt(checked, trail),
    ...items.keywords(insteadOfValue(name, parent)),
  ];
}
