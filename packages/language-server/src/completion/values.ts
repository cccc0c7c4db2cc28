/** What an expression can name. */
import { internal, type Syntax } from "@baikal/compiler";
import {
  CompletionItemKind as Kind,
  type CompletionItem,
} from "vscode-languageserver";
import * as glossary from "../glossary.ts";
import {
  armsOf,
  linkAt,
  localsAt,
  membersOf,
  partAt,
  shapeOfExpr,
} from "../meaning.ts";
import type { Node, Trail } from "../tree.ts";
import type { Checked } from "../workspace.ts";
import * as items from "./items.ts";

/** The module's declarations and imports that pass a test. */
export function namesIn(
  { module }: Checked,
  wanted: (it: internal.Declared) => boolean,
): CompletionItem[] {
  return [...module.names]
    .filter(([, it]) => wanted(it))
    .map(([name, it]) => items.declared(name, it));
}

/** A field's clauses see its whole record, and the `where` of a `let` sees the `let`. */
function visibleIn(
  { statements }: Syntax.StructNode,
  statement: Node | undefined,
  part: Node | undefined,
): readonly Syntax.Statement[] {
  if (statement?.kind === "field" && part !== statement.type) return statements;
  if (statement && "where" in statement && part === statement.where)
    return statements;
  return statements.slice(0, statements.indexOf(statement as Syntax.Statement));
}

/** Fields and parameters in scope, the nearest first. */
export function variablesAt(checked: Checked, trail: Trail): CompletionItem[] {
  const nodes = trail.flatMap((node, at): readonly Node[] => {
    if (node.kind === "struct")
      return visibleIn(node, trail[at - 1], trail[at - 2]);
    return "parameters" in node ? node.parameters : [];
  });
  return nodes.flatMap((node) => {
    if (!("name" in node) || !node.name) return [];
    const target = linkAt(checked, node.name)?.target;
    if (target && !("module" in target) && target.kind !== "enumMember")
      return items.variable(checked, target);
    // A broken line with no `:` or `=` declares nothing.
    const isWord = node.end === node.name.end;
    return isWord ? [] : items.item(node.name.text, Kind.Field);
  });
}

/** The enum that a pattern is matched against, or that the other side of a comparison has. */
function expectedMembers(checked: Checked, trail: Trail): CompletionItem[] {
  const [, parent, ...outer] = trail;
  let shape = internal.UNKNOWN;
  if (parent?.kind === "binary") {
    shape = shapeOfExpr(checked, parent.left, [parent, ...outer]);
  } else if (parent?.kind === "arm") {
    const owner = partAt(checked, parent)?.owner;
    const subject = owner?.kind === "match" ? owner.subject : undefined;
    if (subject?.form === "value") shape = subject.value.shape;
    else if (subject) shape = internal.shapeOf(subject.type);
  }
  return [...checked.module.names].flatMap(([name, it]) =>
    shape.kind === "enum" && shape.of === it
      ? items.enumMembers(shape.of, `${name}.`)
      : [],
  );
}

export function valuesAt(checked: Checked, trail: Trail): CompletionItem[] {
  const isConstant = trail.some((node, at) =>
    node.kind === "arm"
      ? trail[at - 1] !== node.type
      : ["const", "enum", "magic", "term"].includes(node.kind),
  );
  const constants = [
    ...namesIn(checked, ({ kind }) => kind === "const" || kind === "enum"),
    ...items.keywords(["true", "false"]),
  ];
  const expected = expectedMembers(checked, trail);
  if (trail[1]?.kind === "arm")
    return [...expected, ...constants, ...items.keywords(["_"])];
  const inPointer = trail.some(
    (node, at) => node.kind === "at" && trail[at - 1] === node.offset,
  );
  const functions = [...internal.FUNCTIONS.keys()].filter(
    (name) => name !== "rfind" || inPointer,
  );
  const calls = [
    ...namesIn(checked, ({ kind }) => kind === "function"),
    ...items.builtins(functions, glossary.FUNCTIONS, Kind.Function),
  ];
  if (isConstant) return [...constants, ...calls];
  const isPlaceless = trail.some(
    (node, at) =>
      node.kind === "function" ||
      (node.kind === "map" && trail[at - 1] !== node.type),
  );
  const place = isPlaceless ? [] : ["offset", "remaining"];
  const locals = [...localsAt(checked, trail).keys()];
  return [
    ...expected,
    ...variablesAt(checked, trail),
    ...items.builtins(
      [...locals, ...place, "undefined"],
      glossary.VALUES,
      Kind.Variable,
    ),
    ...constants,
    ...namesIn(checked, (it) => it.kind === "extern" && !!it.result),
    ...calls,
  ];
}

/** After a dot. `outer` starts at the member expression. */
export function membersAt(
  checked: Checked,
  object: Syntax.ExprNode,
  outer: Trail,
): CompletionItem[] {
  const target = linkAt(checked, object)?.target;
  if (target?.kind === "enum") return items.enumMembers(target);
  const shape = shapeOfExpr(checked, object, outer);
  if (shape.kind === "union") {
    return [
      ...items.builtins(["kind"], glossary.UNION_MEMBERS, Kind.Property),
      ...armsOf(shape).map(({ label, node }) =>
        items.item(label, Kind.Property, undefined, node.doc),
      ),
    ];
  }
  return membersOf(shape)
    .filter(
      (member) =>
        !internal.isHidden(member) ||
        partAt(checked, member.node)?.definition.module === checked.module,
    )
    .map((member) => items.variable(checked, member));
}
