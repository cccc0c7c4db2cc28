import type { Syntax } from "@baikal/compiler";
import type { Hover } from "vscode-languageserver";
import * as glossary from "../glossary.ts";
import { armAt, linkAt } from "../meaning.ts";
import { trailAtCursor, type Node } from "../tree.ts";
import { rangeOf, type Analysis } from "../workspace.ts";
import { render, type Card } from "./card.ts";
import { armCard, cardOf } from "./cards.ts";

/** The built-in words that can stand where this name does. */
function wordsAt(
  name: Syntax.Name,
  parent: Node | undefined,
): ReadonlyMap<string, glossary.Entry> | undefined {
  const is = (key: string): boolean =>
    parent !== undefined && Reflect.get(parent, key) === name;
  if (is("callee")) return glossary.FUNCTIONS;
  if (is("encoding")) return glossary.ENCODINGS;
  if (is("transform")) return glossary.TRANSFORMS;
  if (is("size") && name.text === "auto") return glossary.SIZES;
  if (is("target") || is("as") || parent?.kind === "valueType")
    return glossary.VALUE_TYPES;
  if (!is("name")) return glossary.VALUES;
  if (parent?.kind === "member") return glossary.UNION_MEMBERS;
  return parent?.kind === "named" ? glossary.TYPES : undefined;
}

export function hoverAt(
  analysis: Analysis,
  offset: number,
  markdown: boolean,
): Hover | null {
  const trail = trailAtCursor(analysis.module.tree, offset);
  const [node, parent] = trail;
  const show = (span: Syntax.Span, card: Card): Hover => ({
    range: rangeOf(analysis.document, span),
    contents: render(card, markdown),
  });
  const explain = (span: Syntax.Span, entry?: glossary.Entry): Hover | null =>
    entry ? show(span, { declaration: entry.form, doc: entry.meaning }) : null;

  if (node?.kind === "blob" || node?.kind === "text") {
    const word = { start: node.start, end: node.start + node.kind.length };
    if (offset <= word.end) return explain(word, glossary.TYPES.get(node.kind));
  }
  if (node?.kind !== "name") return null;
  const link = linkAt(analysis, node);
  if (link) return show(node, cardOf(analysis, link));
  const found = armAt(analysis, trail);
  if (found) return show(node, armCard(analysis, found.arm, found.source));
  const inChoice =
    parent?.kind === "named" && trail.some(({ kind }) => kind === "choose");
  const arm = inChoice ? glossary.CHOICE_ARMS.get(node.text) : undefined;
  return explain(node, arm ?? wordsAt(node, parent)?.get(node.text));
}
