/** Prettier's documents, which say where a line may break. Its printer then fits them to the width. */
import type { Doc } from "prettier";
import { builders, printer, utils } from "prettier/doc";
import { docLines } from "./text.ts";

export type { Doc };
export const {
  align,
  breakParent,
  conditionalGroup,
  fill,
  group,
  hardline,
  ifBreak,
  indent,
  indentIfBreak,
  join,
  line,
  softline,
} = builders;
export const { willBreak, canBreak } = utils;

export const WIDTH = 80;
export const INDENT = 2;

export function render(doc: Doc, width = WIDTH): string {
  const options = { printWidth: width, tabWidth: INDENT, useTabs: false };
  return printer.printDocToString(doc, options).formatted;
}

/** The text of a document on one line, unless it is longer than `room` or has a break of its own. */
export function onOneLine(doc: Doc, room: number): string | undefined {
  let text = "";
  const add = (part: Doc): boolean => {
    if (typeof part === "string") return (text += part).length <= room;
    if (Array.isArray(part)) return part.every(add);
    switch (part.type) {
      case "line":
        return !part.hard && add(part.soft ? "" : " ");
      case "group":
        return !part.break && add(part.contents);
      case "indent":
      case "align":
      case "indent-if-break":
        return add((part as { contents: Doc }).contents);
      case "if-break":
        return add(part.flatContents);
      default:
        return false;
    }
  };
  // The width of other characters is Prettier's to find.
  return add(doc) && /^[ -~]*$/.test(text) ? text : undefined;
}

/** On the line, or else on lines of its own and indented. */
export const padded = (doc: Doc): Doc => [indent([softline, doc]), softline];

/** Items between brackets, all on one line or each on its own. */
export function listed(open: string, items: Doc[], close: string): Doc {
  if (items.length === 0) return open + close;
  return [open, padded([join([",", line], items), ifBreak(",")]), close];
}

/** The same between braces, which have a space inside. */
export function braced(
  items: Doc[],
  separator: string,
  expanded: boolean,
): Doc {
  if (items.length === 0) return "{}";
  const inside = [line, join([separator, line], items), ifBreak(separator)];
  return group(["{", indent(inside), line, "}"], { shouldBreak: expanded });
}

export const documented = (doc: string | undefined): Doc =>
  docLines(doc).map((text) => [text, hardline]);
