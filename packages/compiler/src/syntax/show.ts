import type { LengthNode, PaddingNode, PatternNode } from "./tree.ts";
import type { Node } from "./walk.ts";

const BODY = "{ … }";

/**
 * A node as one line, spaced the same however it was written, without comments, and with each
 * body as `{ … }`. Control characters in text are escaped, so it is safe in a `//` comment.
 */
export function show(node: Node): string {
  switch (node.kind) {
    case "file":
      return node.declarations.map(show).join("; ");
    case "broken":
      return "…";
    case "endian":
    case "bitorder":
      return `${node.kind} ${show(node.order)}${clause("if", node.choice?.condition)}${clause("else", node.choice?.otherwise)}`;
    case "import":
      return `import { ${commas(node.names)} } from ${show(node.from)}`;
    case "importedName":
      return show(node.name) + clause("as", node.alias);
    case "const":
      return `const ${show(node.name)} = ${show(node.value)}`;
    case "enum":
      return `${node.open ? "open " : ""}enum ${show(node.name)}: ${show(node.base)} ${BODY}`;
    case "enumMember":
      return show(node.name) + clause("=", node.value);
    case "record":
      return `${node.body.packed ? "packed " : ""}record ${show(node.name)}${parameters(node.parameters)} ${BODY}`;
    case "alias":
      return `type ${show(node.name)}${parameters(node.parameters)} = ${show(node.type)}`;
    case "extern": {
      const signature = node.result
        ? `${list(node.parameters)}: ${show(node.result)}`
        : parameters(node.parameters);
      return `extern ${node.role} ${show(node.name)}${signature} from ${show(node.from)}`;
    }
    case "function":
      return `fn ${show(node.name)}${list(node.parameters)} = ${show(node.value)}`;
    case "parameter":
      return `${show(node.name)}: ${show(node.type)}`;
    case "valueType":
      return (
        show(node.name) +
        "[]".repeat(node.dimensions) +
        (node.optional ? "?" : "")
      );
    case "field":
      return (
        `${show(node.name)}: ${show(node.type)}` +
        clause("=", node.derived) +
        clause("unless", node.unless) +
        clause("default", node.default) +
        clause("where", node.where)
      );
    case "let":
      return `let ${show(node.name)} = ${show(node.value)}${clause("as", node.as)}${clause("default", node.default)}${clause("where", node.where)}`;
    case "look":
      return `let ${show(node.name)}: ${show(node.type)}${clause("where", node.where)}`;
    case "magic":
    case "term":
      return `${node.kind} ${show(node.value)}`;
    case "padding":
      return (
        extent(node) + clause("fill", node.fill) + (node.orEnd ? " or end" : "")
      );
    case "keep":
      return `keep ${show(node.first)}${clause("..", node.last)}`;
    case "origin":
      return "origin";
    case "named":
      return `${node.signed ? "signed " : ""}${show(node.name)}${list(node.args)}${spaced(node.order)}`;
    case "blob":
      return `blob${show(node.length)}`;
    case "text":
      return `text${show(node.length)}${spaced(node.encoding)}${clause("fill", node.fill)}`;
    case "struct":
      return node.packed ? `packed ${BODY}` : BODY;
    case "match":
      return `${node.fallback ? "try " : ""}match ${show(node.subject)} ${BODY}`;
    case "choose":
      return `choose ${show(node.subject)} ${BODY}`;
    case "try":
      return `try ${BODY}`;
    case "prefix":
    case "peek":
      return `${node.kind} ${show(node.type)}`;
    case "arm": {
      const patterns = node.patterns.map(pattern).join(" | ");
      const label = node.label ? `${show(node.label)}: ` : "";
      return (patterns && `${patterns} => `) + label + show(node.type);
    }
    case "wildcard":
      return "_";
    case "group":
      return `(${show(node.type)})`;
    case "array":
      return show(node.item) + show(node.length);
    case "cast":
      return `${show(node.type)} as ${show(node.target)}${list(node.args)}`;
    case "map":
      return `${show(node.type)} map ${show(node.decode)} back ${show(node.encode)}`;
    case "sized":
      return `${show(node.type)} sized ${show(node.size)}`;
    case "via":
      return `${show(node.type)} via ${show(node.transform)}${list(node.args)}`;
    case "at":
      return (
        `${show(node.type)} at ${show(node.offset)}` +
        (node.fromRoot ? " from root" : clause("from", node.base)) +
        clause("in", node.within) +
        clause("aligned", node.aligned) +
        (node.last ? " last" : "")
      );
    case "conditional":
      return `${show(node.type)} if ${show(node.condition)}${clause("else", node.otherwise)}`;
    case "length":
      return `[${length(node)}]`;
    case "name":
      return node.text;
    case "integer":
    case "float":
    case "boolean":
      return node.raw;
    case "bytes":
      return node.raw.replace(/\s+/g, " ");
    case "string":
      return node.raw.replace(/\\?([^])/gu, escapeUnprintable);
    case "paren":
      return `(${show(node.inner)})`;
    case "unary":
      return node.operator + show(node.operand);
    case "binary":
      return `${show(node.left)} ${node.operator} ${show(node.right)}`;
    case "ternary":
      return `${show(node.condition)} ? ${show(node.whenTrue)} : ${show(node.whenFalse)}`;
    case "member":
      return `${show(node.object)}${node.optional ? "?." : "."}${show(node.name)}`;
    case "index":
      return `${show(node.object)}[${show(node.index)}]`;
    case "emptyRecord":
      return "{}";
    case "list":
      return `[${node.items.map(show).join(", ")}]`;
    case "call":
      return show(node.callee) + list(node.args);
    case "range":
      return `${show(node.first)} .. ${show(node.last)}`;
  }
}

function clause(word: string, node: Node | undefined): string {
  return node ? ` ${word} ${show(node)}` : "";
}

function spaced(node: Node | undefined): string {
  return node ? ` ${show(node)}` : "";
}

function commas(nodes: readonly Node[]): string {
  return nodes.map(show).join(", ");
}

function list(nodes: readonly Node[] | undefined): string {
  return nodes ? `(${commas(nodes)})` : "";
}

function parameters(nodes: readonly Node[]): string {
  return nodes.length > 0 ? list(nodes) : "";
}

function pattern(node: PatternNode): string {
  if (node.kind !== "range") return show(node);
  return `${show(node.first)}..${show(node.last)}`;
}

function extent({ form, amount }: PaddingNode): string {
  if (amount === undefined) return "pad ..";
  if (form === "bits") return `pad bits(${show(amount)})`;
  return `${form === "align" ? "align" : "pad"} ${show(amount)}`;
}

function length(node: LengthNode): string {
  if (node.form === "rest") return "..";
  if (node.form === "prefix") return `prefix ${show(node.type)}`;
  return (
    (node.form === "count" ? "" : `${node.form} `) +
    show(node.value) +
    ("orEnd" in node && node.orEnd ? " or end" : "")
  );
}

/** U+2028 and U+2029 end a line of JavaScript, and a bidirectional control can disguise one. */
function escapeUnprintable(written: string, character: string): string {
  if (!/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}]/u.test(character))
    return written;
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}
