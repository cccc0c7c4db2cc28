import { children, type Syntax } from "@baikal/compiler";
import type { Doc } from "prettier";
import { builders } from "prettier/doc";
import { printArms } from "./arms.ts";
import {
  bracketed,
  printAlone,
  printArguments,
  printAssigned,
  printClause,
  printExpression,
  printOption,
  printSpaced,
  printValueClause,
} from "./expressions.ts";
import { printBody } from "./lists.ts";
import type { Reader } from "./reader.ts";

const { group, indent, line } = builders;

// Types hold statements and statements hold types, so the two share a file.

export function printStatement(r: Reader, node: Syntax.Statement): Doc {
  switch (node.kind) {
    case "field":
      return [
        [
          r.leaf(node.name),
          r.token(":"),
          r.space(),
          printFieldType(r, node.type),
        ],
        printAssigned(r, node.derived),
        printValueClause(r, "unless", node.unless),
        printValueClause(r, "default", node.default),
        printValueClause(r, "where", node.where),
      ];
    case "let":
      return [
        [r.token("let"), r.word(node.name.text), printAssigned(r, node.value)],
        node.as ? [r.word("as"), r.word(node.as.text)] : "",
        printValueClause(r, "default", node.default),
        printValueClause(r, "where", node.where),
      ];
    case "look":
      return [
        [r.token("let"), r.word(node.name.text), r.token(":"), r.space()],
        printType(r, node.type),
        printValueClause(r, "where", node.where),
      ];
    case "magic":
      return [r.token("magic"), printSpaced(r, node.value)];
    case "padding":
      return [
        printExtent(r, node),
        printOption(r, "fill", node.fill),
        node.orEnd ? [r.word("or"), r.word("end")] : "",
      ];
    case "endian":
    case "bitorder":
      return [
        [r.token(node.kind), r.word(node.order.text)],
        printValueClause(r, "if", node.choice?.condition),
        printValueClause(r, "else", node.choice?.otherwise),
      ];
    case "origin":
    case "broken":
      return r.leaf(node);
  }
}

export function printType(r: Reader, node: Syntax.TypeNode): Doc {
  switch (node.kind) {
    case "named":
      return [
        node.signed ? [r.token("signed"), r.space()] : "",
        r.leaf(node.name),
        printArguments(r, node.args),
        node.order ? r.word(node.order.text) : "",
      ];
    case "blob":
      return [r.token("blob"), printLength(r, node.length)];
    case "text":
      return [
        [r.token("text"), printLength(r, node.length)],
        node.encoding ? r.word(node.encoding.text) : "",
        printOption(r, "fill", node.fill),
      ];
    case "struct":
      return [
        node.packed ? [r.token("packed"), r.space()] : "",
        printBody(r, node.statements, (each) => printStatement(r, each)),
      ];
    case "match":
    case "try":
    case "choose":
      return [
        node.kind === "match" && node.fallback
          ? [r.token("try"), r.space()]
          : "",
        [r.token(node.kind), r.space()],
        node.kind !== "try" ? [printRead(r, node.subject), r.space()] : "",
        printArms(r, node.arms as Syntax.ArmNode[], (type) =>
          printType(r, type),
        ),
      ];
    case "group":
      return bracketed(r, "(", undefined, () => printType(r, node.type));
    case "array":
      return [printType(r, node.item), printLength(r, node.length)];
    case "cast":
      return [
        [printType(r, node.type), r.word("as"), r.word(node.target.text)],
        printArguments(r, node.args),
      ];
    case "map":
      return [
        printType(r, node.type),
        group(
          indent([
            [r.space(line), r.token("map"), printSpaced(r, node.decode)],
            [r.space(line), r.token("back"), printSpaced(r, node.encode)],
          ]),
        ),
      ];
    case "sized":
      return [
        printType(r, node.type),
        printClause(r, "sized", () => printRead(r, node.size)),
      ];
    case "via":
      return [
        printType(r, node.type),
        printClause(r, "via", () => [
          r.leaf(node.transform),
          printArguments(r, node.args),
        ]),
      ];
    case "at":
      return [
        printType(r, node.type),
        printClause(r, "at", () => printPlace(r, node)),
      ];
    case "conditional":
      return printConditional(r, node);
  }
}

function printFieldType(r: Reader, node: Syntax.FieldNode["type"]): Doc {
  if (node.kind === "padding") return printStatement(r, node);
  if (node.kind !== "keep") return printType(r, node);
  return [
    r.token("keep"),
    r.word(node.first.text),
    printOption(r, "..", node.last),
  ];
}

function printExtent(r: Reader, { form, amount }: Syntax.PaddingNode): Doc {
  const keyword = r.token(form === "align" ? "align" : "pad");
  if (amount === undefined) return [keyword, r.word("..")];
  if (form !== "bits") return [keyword, printSpaced(r, amount)];
  const bits = r.word("bits");
  return [
    keyword,
    bits,
    bracketed(r, "(", amount, () => printAlone(r, amount)),
  ];
}

function printRead(r: Reader, node: Syntax.SizedNode["size"]): Doc {
  if (node.kind === "term")
    return [r.token("term"), printSpaced(r, node.value)];
  if (!("type" in node)) return printExpression(r, node);
  return [r.token(node.kind), r.space(), printType(r, node.type)];
}

function printLength(r: Reader, node: Syntax.LengthNode): Doc {
  return bracketed(r, "[", "value" in node ? node.value : undefined, () => {
    if (node.form === "rest") return r.token("..");
    if (node.form === "count") return printAlone(r, node.value);
    const keyword = [r.token(node.form), r.space()];
    if (node.form === "prefix") return [keyword, printType(r, node.type)];
    return [
      keyword,
      printExpression(r, node.value),
      "orEnd" in node && node.orEnd ? [r.word("or"), r.word("end")] : "",
    ];
  });
}

/** The tree does not keep the order of what follows `at P`, so the source is asked. */
function printPlace(r: Reader, node: Syntax.AtNode): Doc {
  const doc = [printExpression(r, node.offset)];
  for (;;) {
    if (r.sees("from", node))
      doc.push(
        node.base
          ? printOption(r, "from", node.base)
          : [r.word("from"), r.word("root")],
      );
    else if (r.sees("in", node)) doc.push(printOption(r, "in", node.within));
    else if (r.sees("last", node)) doc.push(r.word("last"));
    else if (!r.sees("aligned", node)) return doc;
    else doc.push(printOption(r, "aligned", node.aligned));
  }
}

/** A ladder that wraps has each `else` at the start of a line, unless it hugs a body's braces. */
function printConditional(r: Reader, node: Syntax.ConditionalNode): Doc {
  const printRung = (rung: Syntax.TypeNode): Doc =>
    rung.kind === "conditional"
      ? [
          printType(r, rung.type),
          printClause(r, "if", () => printRead(r, rung.condition)),
        ]
      : printType(r, rung);
  const hugs = node.otherwise !== undefined && holdsBody(node.otherwise);
  const first = printRung(node);
  const rest: Doc[] = [];
  for (let rung = node.otherwise; rung !== undefined;) {
    rest.push(
      r.space(hugs ? " " : line),
      r.token("else"),
      r.space(),
      printRung(rung),
    );
    rung = rung.kind === "conditional" ? rung.otherwise : undefined;
  }
  return [first, hugs ? rest : group(indent(rest))];
}

function holdsBody(node: Parameters<typeof children>[0]): boolean {
  return (
    /^(struct|match|try|choose)$/.test(node.kind) ||
    children(node).some(holdsBody)
  );
}
