/** What a piece of syntax stands for in the checked model. */
import { internal, type Source, type Syntax } from "@baikal/compiler";
import type { Node, Trail } from "./tree.ts";
import type { Checked } from "./workspace.ts";

type Shape = internal.Shape;

/** A member or an arm, with what holds it. */
export type Part = { readonly definition: internal.Definition } & (
  | { readonly member: internal.Member; readonly owner: internal.StructType }
  | {
      readonly arm: internal.Arm;
      readonly owner: internal.MatchType | internal.TryType;
    }
);

const indexes = new WeakMap<object, Map<Node, Part>>();

/** Goes by the node, as the checker makes stand-ins for the members of a type that refers to itself. */
export function partAt({ program }: Checked, node: Node): Part | undefined {
  let index = indexes.get(program);
  if (index) return index.get(node);
  indexes.set(program, (index = new Map()));
  for (const definition of program.modules.flatMap((it) => it.declarations)) {
    if (definition.kind !== "definition") continue;
    for (const owner of internal.allTypes(definition.type)) {
      if (owner.kind === "struct")
        for (const member of owner.members)
          index.set(member.node, { definition, owner, member });
      else if (owner.kind === "match" || owner.kind === "try")
        for (const arm of owner.arms)
          index.set(arm.node, { definition, owner, arm });
    }
  }
  return index.get(node);
}

export function linkAt(
  { module }: Checked,
  { start, end }: Syntax.Span,
): internal.Link | undefined {
  return module.links.find(
    ({ span }) => span.start === start && span.end === end,
  );
}

function shapeOfType(checked: Checked, node: Syntax.TypeNode): Shape {
  const ownerOf = (nodes: readonly Node[]): Shape => {
    const owner = nodes.map((it) => partAt(checked, it)).find(Boolean)?.owner;
    return owner ? internal.shapeOf(owner) : internal.UNKNOWN;
  };
  switch (node.kind) {
    case "named": {
      const declared = checked.module.names.get(node.name.text);
      return declared?.kind === "definition"
        ? internal.shapeOfDefinition(declared)
        : internal.UNKNOWN;
    }
    case "struct":
      return ownerOf(node.statements);
    case "match":
    case "try":
      return ownerOf(node.arms);
    case "array":
      return { kind: "array", item: () => shapeOfType(checked, node.item) };
    case "blob":
    case "text":
    case "cast":
    case "choose":
    case "map":
      return internal.UNKNOWN;
    default:
      return shapeOfType(checked, node.type);
  }
}

const itemOf = (shape: Shape): Shape =>
  shape.kind === "array" ? shape.item() : internal.UNKNOWN;

/** Whether a built-in function has an argument in which `it` is each item. */
function takesEach(name: string): boolean {
  const overloads = internal.FUNCTIONS.get(name)?.overloads ?? [];
  return overloads.some(({ takes }) => takes.some(({ is }) => is === "each"));
}

/** Which of `it`, `index` and `previous` exist at the trail's first node, with their shapes. */
export function localsAt(
  checked: Checked,
  trail: Trail,
): Map<string, () => Shape> {
  const locals = new Map<string, () => Shape>();
  for (let at = trail.length - 1; at > 0; at--) {
    const [node, child] = [trail[at] as Node, trail[at - 1] as Node];
    if (node.kind === "array") {
      const item = (): Shape => shapeOfType(checked, node.item);
      const isTest = child === node.length && node.length.form === "until";
      if (!isTest && child !== node.item) continue;
      locals.set("index", () => internal.SIZE);
      locals.set(isTest ? "it" : "previous", item);
    } else if (node.kind === "map" && child !== node.type) {
      locals.set("it", () => internal.UNKNOWN);
    } else if (node.kind === "call" && takesEach(node.callee.text)) {
      const [list, test] = node.args;
      if (list && child === test)
        locals.set("it", () =>
          itemOf(shapeOfExpr(checked, list, trail.slice(at))),
        );
    }
  }
  return locals;
}

export function membersOf(shape: Shape): internal.Member[] {
  if (shape.kind !== "record") return [];
  const [first = [], ...others] = shape.of.map(
    (of) => internal.structOf(of)?.members ?? [],
  );
  return first.filter(
    ({ name }) =>
      name && others.every((members) => members.some((it) => it.name === name)),
  );
}

export function armsOf(shape: Shape): readonly internal.Arm[] {
  return shape.kind === "union" ? internal.armsOf(shape.of) : [];
}

/**
 * The shape of an expression, as far as its members go; `outer` holds it. The checker keeps no
 * shapes for a faulty expression, and one that is being typed always is.
 */
export function shapeOfExpr(checked: Checked, node: Node, outer: Trail): Shape {
  const trail = [node, ...outer];
  const of = (part: Node): Shape => shapeOfExpr(checked, part, trail);
  const find = (): Shape | undefined => {
    switch (node.kind) {
      case "name": {
        const target = linkAt(checked, node)?.target;
        if (!target) return localsAt(checked, trail).get(node.text)?.();
        if (target.kind === "const") return target.value.shape;
        const isVariable = !(
          "module" in target || target.kind === "enumMember"
        );
        return isVariable ? internal.shapeOfVariable(target) : undefined;
      }
      case "member": {
        const [object, name] = [of(node.object), node.name.text];
        const member = membersOf(object).find((it) => it.name === name);
        if (member) return internal.shapeOfVariable(member);
        const arm = armsOf(object).find(({ label }) => label === name);
        return arm && internal.shapeOf(arm.type);
      }
      case "index":
        return itemOf(of(node.object));
      case "paren":
        return of(node.inner);
      case "ternary":
        return internal.merge(of(node.whenTrue), of(node.whenFalse));
      case "binary":
        return node.operator === "??" ? of(node.left) : undefined;
      case "call": {
        const declared = checked.module.names.get(node.callee.text);
        if (declared?.kind === "extern" || declared?.kind === "function")
          return declared.result;
        const [list] = node.args;
        return list && node.callee.text === "find"
          ? itemOf(of(list))
          : undefined;
      }
      default:
        return undefined;
    }
  };
  return internal.required(find() ?? internal.UNKNOWN);
}

/** The arm that a name labels, or picks as in `union.label`. */
export function armAt(
  checked: Checked,
  [name, parent, ...outer]: Trail,
): { arm: internal.Arm; source: Source } | undefined {
  if (name?.kind !== "name" || !parent) return undefined;
  let node: Node | undefined = parent;
  if (parent.kind === "member" && parent.name === name) {
    const shape = shapeOfExpr(checked, parent.object, [parent, ...outer]);
    node = armsOf(shape).find(({ label }) => label === name.text)?.node;
  } else if (parent.kind !== "arm" || parent.label !== name) return undefined;
  const part = node && partAt(checked, node);
  if (!part || !("arm" in part)) return undefined;
  return { arm: part.arm, source: part.definition.module.source };
}
