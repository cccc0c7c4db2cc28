/** The keywords that may start something, or go on after it. */
import type { Node, Trail } from "../tree.ts";

const words = (text: string): string[] => text.split(" ");

export const DECLARATIONS = [
  ...words("record packed type enum const fn import endian bitorder"),
  ...["open enum", "extern fn", "extern transform"],
];
export const STATEMENTS = words("let magic align pad endian bitorder origin");
export const LENGTHS = words("prefix term until before through");

/** For the heads of declarations, where the parser can tell nothing before the keyword is there. */
const HEADS: readonly (readonly [RegExp, readonly string[]])[] = [
  [/^\s*open\s+$/, ["enum"]],
  [/^\s*extern\s+$/, ["fn", "transform"]],
  [/^\s*import\s*\{[^}]*\}\s*$/, ["from"]],
  [/^\s*extern\s+(transform\s+\w+(\(.*\))?|fn.*\)\s*:\s*\S+)\s+$/, ["from"]],
  [/^\s*(endian|bitorder)\s+\w+\s+if\s(?!.*\belse\b).*[\w)\]"]\s+$/, ["else"]],
  [/\smap\s(?!.*\bback\b).*[\w)\]"]\s+$/, ["back"]],
  [/\sor\s+$/, ["end"]],
];

export function keywordsInHead(line: string): readonly string[] | undefined {
  return HEADS.find(([pattern]) => pattern.test(line))?.[1];
}

const TYPES = words(
  "named blob text struct match try choose group array cast map sized via at",
);
const ORDERED = /^(wyde|tetra|octa|half|float|double|[uif](?!8)\d+)$/;

function after(node: Node, parent: Node | undefined): (string | false)[] {
  switch (node.kind) {
    case "named":
      return !node.order && ORDERED.test(node.name.text)
        ? words("be le native")
        : [];
    case "text":
      return [!node.fill && "fill"];
    case "at":
      return [
        !node.base && !node.fromRoot && "from",
        !node.within && "in",
        !node.aligned && "aligned",
        !node.last && "last",
      ];
    case "conditional":
      return [!node.otherwise && "else"];
    case "padding":
      return node.orEnd ? [] : [!node.fill && "fill", "or end"];
    case "field":
      if (node.where) return [];
      return [
        node.derived ? !node.unless && "unless" : !node.default && "default",
        "where",
      ];
    case "let":
      if (node.where) return [];
      return node.default ? ["where"] : [!node.as && "as", "default", "where"];
    case "look":
      return [!node.where && "where"];
    case "endian":
    case "bitorder":
      return [parent?.kind === "struct" && !node.choice && "if"];
    case "importedName":
      return [!node.alias && "as"];
    default:
      return [];
  }
}

/** What may follow the nodes that end at `end`. */
export function keywordsAfter(trail: Trail, end: number): string[] {
  const found = trail.flatMap((node, at) => {
    const parent = trail[at + 1];
    if (node.end !== end) return [];
    const own = after(node, parent);
    if (parent?.kind === "length" && "orEnd" in parent) own.push("or end");
    if (!TYPES.includes(node.kind) || parent?.kind === "enum") return own;
    const isTag = parent?.kind === "prefix" || parent?.kind === "peek";
    return own.concat(isTag ? ["as"] : words("as map sized via at if"));
  });
  return [...new Set(found)].filter((word) => word !== false);
}
