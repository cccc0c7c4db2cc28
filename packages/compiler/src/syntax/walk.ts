import type * as Syntax from "./tree.ts";

/** Anything in a syntax tree but a comment. */
export type Node =
  | Syntax.SchemaFile
  | Syntax.Declaration
  | Syntax.ImportedName
  | Syntax.EnumMemberNode
  | Syntax.ParameterNode
  | Syntax.ValueTypeNode
  | Syntax.Statement
  | Syntax.KeepNode
  | Syntax.TypeNode
  | Syntax.ReadNode
  | Syntax.TermNode
  | Syntax.ArmNode
  | Syntax.LengthNode
  | Syntax.PatternNode;

/** The nodes directly inside `node`, names included, in source order. */
export function children(node: Node): Node[] {
  return parts(node).filter((part) => part !== undefined);
}

function parts(node: Node): readonly (Node | undefined)[] {
  switch (node.kind) {
    case "file":
      return node.declarations;
    case "broken":
      return [node.name];
    case "endian":
    case "bitorder":
      return [node.order, node.choice?.condition, node.choice?.otherwise];
    case "import":
      return [...node.names, node.from];
    case "importedName":
      return [node.name, node.alias];
    case "const":
    case "enumMember":
      return [node.name, node.value];
    case "enum":
      return [node.name, node.base, ...node.members];
    case "record":
      return [node.name, ...node.parameters, node.body];
    case "alias":
      return [node.name, ...node.parameters, node.type];
    case "extern":
      return [node.name, ...node.parameters, node.result, node.from];
    case "function":
      return [node.name, ...node.parameters, node.value];
    case "parameter":
      return [node.name, node.type];
    case "valueType":
      return [node.name];
    case "field":
      return [
        node.name,
        node.type,
        node.derived,
        node.unless,
        node.default,
        node.where,
      ];
    case "let":
      return [node.name, node.value, node.as, node.default, node.where];
    case "look":
      return [node.name, node.type, node.where];
    case "magic":
    case "term":
      return [node.value];
    case "padding":
      return [node.amount, node.fill];
    case "keep":
    case "range":
      return [node.first, node.last];
    case "named":
      return [node.name, ...(node.args ?? []), node.order];
    case "blob":
      return [node.length];
    case "text":
      return [node.length, node.encoding, node.fill];
    case "struct":
      return node.statements;
    case "match":
    case "choose":
      return [node.subject, ...node.arms];
    case "try":
      return node.arms;
    case "prefix":
    case "peek":
    case "group":
      return [node.type];
    case "arm":
      return [...node.patterns, node.label, node.type];
    case "array":
      return [node.item, node.length];
    case "cast":
      return [node.type, node.target, ...(node.args ?? [])];
    case "map":
      return [node.type, node.decode, node.encode];
    case "sized":
      return [node.type, node.size];
    case "via":
      return [node.type, node.transform, ...(node.args ?? [])];
    case "at":
      return [
        node.type,
        node.offset,
        node.base,
        node.within,
        node.aligned,
      ].sort((a, b) => (a?.start ?? 0) - (b?.start ?? 0));
    case "conditional":
      return [node.type, node.condition, node.otherwise];
    case "length":
      if (node.form === "rest") return [];
      return [node.form === "prefix" ? node.type : node.value];
    case "paren":
      return [node.inner];
    case "unary":
      return [node.operand];
    case "binary":
      return [node.left, node.right];
    case "ternary":
      return [node.condition, node.whenTrue, node.whenFalse];
    case "member":
      return [node.object, node.name];
    case "index":
      return [node.object, node.index];
    case "emptyRecord":
      return [];
    case "list":
      return node.items;
    case "call":
      return [node.callee, ...node.args];
    case "origin":
    case "wildcard":
    case "name":
    case "integer":
    case "float":
    case "string":
    case "bytes":
    case "boolean":
      return [];
  }
}
