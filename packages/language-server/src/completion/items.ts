/** Completion items for each kind of thing. */
import type { internal } from "@baikal/compiler";
import {
  CompletionItemKind as Kind,
  type CompletionItem,
} from "vscode-languageserver";
import type { Entry } from "../glossary.ts";
import { docOf, typeOfVariable } from "../hover/cards.ts";
import { excerpt } from "../tree.ts";
import type { Checked } from "../workspace.ts";

export function item(
  label: string,
  kind: Kind,
  detail?: string,
  documentation?: string,
): CompletionItem {
  return {
    label,
    kind,
    ...(detail && { detail }),
    ...(documentation && { documentation }),
  };
}

export function keywords(words: readonly string[]): CompletionItem[] {
  return words.map((word) => item(word, Kind.Keyword));
}

export function builtins(
  names: Iterable<string>,
  glossary: ReadonlyMap<string, Entry>,
  kind: Kind,
): CompletionItem[] {
  return Array.from(names, (name) => {
    const entry = glossary.get(name);
    return item(name, kind, entry?.form, entry?.meaning);
  });
}

const KINDS = {
  definition: Kind.Struct,
  enum: Kind.Enum,
  const: Kind.Constant,
  function: Kind.Function,
  extern: Kind.Function,
};

export function declared(name: string, it: internal.Declared): CompletionItem {
  const detail = excerpt(it.module.source, it.node);
  return item(name, KINDS[it.kind], detail, it.node.doc);
}

export function variable(
  checked: Checked,
  it: internal.Variable,
): CompletionItem {
  const kind = it.kind === "local" ? Kind.Variable : Kind.Field;
  return item(it.name, kind, typeOfVariable(checked, it), docOf(it.node));
}

export function enumMembers(
  { members }: internal.Enumeration,
  prefix = "",
): CompletionItem[] {
  return members.map(({ name, value, node }) =>
    item(prefix + name, Kind.EnumMember, `= ${value}`, node.doc),
  );
}
