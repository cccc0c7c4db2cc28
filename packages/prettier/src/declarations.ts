import type { Syntax } from "@baikal/compiler";
import type { Doc } from "prettier";
import { printAssigned, printOption } from "./expressions.ts";
import { printBody, printList, printTopLevel } from "./lists.ts";
import type { Reader } from "./reader.ts";
import { printStatement, printType } from "./types.ts";

/** The tree must have no `broken` node. There is no final line end. */
export function printFile(r: Reader, file: Syntax.SchemaFile): Doc {
  return printTopLevel(r, file.declarations, (each) =>
    printDeclaration(r, each),
  );
}

function printDeclaration(r: Reader, node: Syntax.Declaration): Doc {
  switch (node.kind) {
    case "import":
      return [
        [r.token("import"), r.space()],
        printList(r, "{", node.names, ({ name, alias }) => [
          r.leaf(name),
          printOption(r, "as", alias),
        ]),
        printOption(r, "from", node.from),
      ];
    case "const":
      return [
        r.token("const"),
        r.word(node.name.text),
        printAssigned(r, node.value),
      ];
    case "enum":
      return [
        node.open ? [r.token("open"), r.space()] : "",
        [r.token("enum"), r.word(node.name.text), r.token(":"), r.space()],
        [printType(r, node.base), r.space()],
        printBody(
          r,
          node.members as Syntax.EnumMemberNode[],
          ({ name, value }) => [r.leaf(name), printAssigned(r, value)],
        ),
      ];
    case "record":
      return [
        node.body.packed
          ? [r.token("packed"), r.word("record")]
          : r.token("record"),
        printSignature(r, node),
        r.space(),
        printType(r, { ...node.body, packed: false }),
      ];
    case "alias":
      return [
        [r.token("type"), printSignature(r, node), r.word("="), r.space()],
        printType(r, node.type),
      ];
    case "function":
      return [
        r.token("fn"),
        printSignature(r, node),
        printAssigned(r, node.value),
      ];
    case "extern":
      return [
        [r.token("extern"), r.word(node.role), printSignature(r, node)],
        node.result ? printValueType(r, node.result) : "",
        printOption(r, "from", node.from),
      ];
    default:
      return printStatement(r, node);
  }
}

function printSignature(
  r: Reader,
  node: Extract<Syntax.Declaration, { parameters: unknown }>,
): Doc {
  const name = r.word(node.name.text);
  if (!r.sees("(", node)) return name;
  const parameters = printList(r, "(", node.parameters, (parameter) => [
    r.leaf(parameter.name),
    printValueType(r, parameter.type),
  ]);
  return [name, parameters];
}

/** `: int[]` */
function printValueType(
  r: Reader,
  { name, dimensions, optional }: Syntax.ValueTypeNode,
): Doc {
  return [
    r.token(":"),
    r.word(name.text),
    Array.from({ length: dimensions }, () => [r.token("["), r.token("]")]),
    optional ? r.token("?") : "",
  ];
}
