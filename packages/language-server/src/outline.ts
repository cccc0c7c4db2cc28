import { children, type Syntax } from "@baikal/compiler";
import {
  SymbolKind,
  type DocumentSymbol,
  type SymbolInformation,
} from "vscode-languageserver";
import { excerpt, type Node } from "./tree.ts";
import { rangeOf, type Analysis } from "./workspace.ts";

const KINDS: Partial<Record<Node["kind"], SymbolKind>> = {
  record: SymbolKind.Struct,
  alias: SymbolKind.Interface,
  enum: SymbolKind.Enum,
  enumMember: SymbolKind.EnumMember,
  const: SymbolKind.Constant,
  function: SymbolKind.Function,
  extern: SymbolKind.Function,
  field: SymbolKind.Field,
  let: SymbolKind.Property,
  look: SymbolKind.Property,
  arm: SymbolKind.EnumMember,
};

function nameOf(node: Node): Syntax.Name | undefined {
  if (node.kind !== "arm") return "name" in node ? node.name : undefined;
  const { label, type } = node;
  return label ?? (type.kind === "named" ? type.name : undefined);
}

export function outlineOf({ document, module }: Analysis): DocumentSymbol[] {
  const symbolsOf = (node: Node): DocumentSymbol[] => {
    const [kind, name] = [KINDS[node.kind], nameOf(node)];
    const inside = children(node).flatMap(symbolsOf);
    if (!kind || !name) return inside;
    const detail =
      "type" in node ? node.type : "value" in node ? node.value : undefined;
    return [
      {
        name: name.text,
        kind,
        ...(typeof detail === "object" &&
          "start" in detail && { detail: excerpt(module.source, detail) }),
        range: rangeOf(document, node),
        selectionRange: rangeOf(document, name),
        children: inside,
      },
    ];
  };
  return symbolsOf(module.tree);
}

/** For editors that take no tree. */
export function flatten(
  uri: string,
  symbols: readonly DocumentSymbol[],
  containerName = "",
): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, containerName, location: { uri, range } },
    ...flatten(uri, children, name),
  ]);
}
