import type { Syntax } from "@baikal/compiler";
import type { Doc } from "prettier";
import { builders } from "prettier/doc";
import { printList } from "./lists.ts";
import type { Reader } from "./reader.ts";

const { group, indent, line, softline } = builders;

/** Operators that wrap as one chain when they are mixed. */
const FAMILIES: Partial<Record<Syntax.BinaryOperator, string>> = {
  "-": "+",
  "/": "*",
  "%": "*",
};

export function printExpression(r: Reader, node: Syntax.PatternNode): Doc {
  switch (node.kind) {
    case "paren":
      return bracketed(r, "(", node.inner, () => printAlone(r, node.inner));
    case "unary":
      return [r.token(node.operator), printExpression(r, node.operand)];
    case "binary":
      return printChain(r, node, indent);
    case "ternary":
      return group([
        printExpression(r, node.condition),
        indent(printChoices(r, node)),
      ]);
    case "member":
      return [
        printExpression(r, node.object),
        r.token(node.optional ? "?." : "."),
        r.leaf(node.name),
      ];
    case "index":
      return [
        printExpression(r, node.object),
        bracketed(r, "[", node.index, () => printAlone(r, node.index)),
      ];
    case "emptyRecord":
      return [r.token("{"), r.token("}")];
    case "list":
      return printList(r, "[", node.items, (item) => printExpression(r, item));
    case "call":
      return [r.leaf(node.callee), printArguments(r, node.args)];
    case "range":
      return [
        printExpression(r, node.first),
        r.word(".."),
        printSpaced(r, node.last),
      ];
    default:
      return r.leaf(node);
  }
}

export function printSpaced(r: Reader, node: Syntax.ExprNode): Doc {
  return [r.space(), printExpression(r, node)];
}

/** For an expression that has its lines to itself once it wraps, and so needs no indent. */
export function printAlone(r: Reader, node: Syntax.ExprNode): Doc {
  if (node.kind !== "binary") return printExpression(r, node);
  return printChain(r, node, (rest) => rest);
}

export function printArguments(
  r: Reader,
  args: readonly Syntax.ExprNode[] | undefined,
): Doc {
  if (args === undefined) return "";
  const [only] = args;
  if (only !== undefined && args.length === 1 && isShort(only)) {
    return bracketed(r, "(", only, () => printExpression(r, only));
  }
  return printList(r, "(", args, (arg) => printExpression(r, arg));
}

/** ` = value`, with the value on the next line if it does not fit on this one. */
export function printAssigned(
  r: Reader,
  value: Syntax.ExprNode | undefined,
): Doc {
  if (value === undefined) return "";
  const equals = r.word("=");
  if (value.kind === "call") return [equals, printSpaced(r, value)];
  return [equals, group(indent([r.space(line), printAlone(r, value)]))];
}

/** ` keyword value`, where the keyword cannot start a line. */
export function printOption(
  r: Reader,
  keyword: string,
  value: Syntax.ExprNode | undefined,
): Doc {
  return value ? [r.word(keyword), printSpaced(r, value)] : "";
}

/** ` keyword rest`, which moves to the next line if it does not fit on this one. */
export function printClause(r: Reader, keyword: string, rest: () => Doc): Doc {
  return group(indent([r.space(line), r.token(keyword), r.space(), rest()]));
}

export function printValueClause(
  r: Reader,
  keyword: string,
  value: Syntax.ExprNode | undefined,
): Doc {
  return value ? printClause(r, keyword, () => printExpression(r, value)) : "";
}

/** Brackets open onto lines of their own only around something that is worth it. */
export function bracketed(
  r: Reader,
  open: "(" | "[",
  content: Syntax.ExprNode | undefined,
  print: () => Doc,
): Doc {
  const close = open === "(" ? ")" : "]";
  const opener = r.token(open);
  if (content === undefined || isShort(content)) {
    return [opener, r.space(""), print(), r.token(close)];
  }
  const inside = indent([r.space(softline), print()]);
  return [opener, group([inside, r.space(softline), r.token(close)])];
}

function isShort(node: Syntax.ExprNode): boolean {
  if (node.kind === "member") return isShort(node.object);
  if (node.kind === "unary") return isShort(node.operand);
  return node.kind === "name" || "raw" in node;
}

function printChain(
  r: Reader,
  node: Syntax.BinaryNode,
  wrap: (rest: Doc) => Doc,
): Doc {
  const family = ({ operator }: Syntax.BinaryNode): string =>
    FAMILIES[operator] ?? operator;
  const links: Syntax.BinaryNode[] = [];
  let left: Syntax.ExprNode = node;
  while (left.kind === "binary" && family(left) === family(node)) {
    links.unshift(left);
    left = left.left;
  }
  const first = printExpression(r, left);
  const rest = links.map(({ operator, right }) => [
    r.word(operator),
    r.space(line),
    printExpression(r, right),
  ]);
  return group([first, wrap(rest)]);
}

/** A ladder of choices stays flat, with one condition and its value to a line. */
function printChoices(
  r: Reader,
  node: Syntax.TernaryNode,
  isRung = false,
): Doc {
  const { whenTrue, whenFalse } = node;
  const continues = whenFalse.kind === "ternary";
  const taken = [r.space(line), r.token("?"), printSpaced(r, whenTrue)];
  return [
    continues || isRung ? group(indent(taken)) : taken,
    r.space(line),
    r.token(":"),
    continues
      ? [printSpaced(r, whenFalse.condition), printChoices(r, whenFalse, true)]
      : printSpaced(r, whenFalse),
  ];
}
