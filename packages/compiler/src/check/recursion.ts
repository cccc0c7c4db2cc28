/** Finds the definitions that contain each other, and those that could never end. */
import type { Definition } from "../model/declarations.ts";
import { constantNumber } from "../model/expressions.ts";
import { wrappedBy, type Type } from "../model/types.ts";
import { typeOfMember, typesIn } from "../model/walk.ts";
import { children, type Node } from "../syntax/walk.ts";
import type { Draft, ModuleDraft } from "./scope.ts";

/** From the syntax, since checking needs the answer. */
function usedBy(definition: Definition): Definition[] {
  const used = new Set<Definition>();
  const visit = (node: Node): void => {
    const declared =
      node.kind === "named" && definition.module.names.get(node.name.text);
    if (declared && declared.kind === "definition") used.add(declared);
    children(node).forEach(visit);
  };
  visit(definition.node);
  return [...used];
}

/**
 * Sets `cycle` on each definition, by Tarjan's algorithm on a stack of its own.
 * Gives the groups in an order in which each follows those that it uses.
 */
export function groupDefinitions(
  definitions: readonly Definition[],
): Definition[][] {
  const groups: Definition[][] = [];
  const numbers = new Map<Definition, number>();
  const open: Definition[] = [];
  const trail: {
    definition: Definition;
    used: Definition[];
    next: number;
    low: number;
    base: number;
  }[] = [];
  const enter = (definition: Definition): void => {
    trail.push({
      definition,
      used: usedBy(definition),
      next: 0,
      low: numbers.size,
      base: open.length,
    });
    numbers.set(definition, numbers.size);
    open.push(definition);
  };
  for (const root of definitions) {
    if (!numbers.has(root)) enter(root);
    for (let top = trail.at(-1); top; top = trail.at(-1)) {
      const used = top.used[top.next++];
      if (used) {
        const number = numbers.get(used);
        if (number === undefined) enter(used);
        else top.low = Math.min(top.low, number);
        continue;
      }
      trail.pop();
      const parent = trail.at(-1);
      if (parent) parent.low = Math.min(parent.low, top.low);
      if (top.low !== numbers.get(top.definition)) continue;
      const group = open.splice(top.base);
      const recursive = group.length > 1 || top.used.includes(top.definition);
      for (const member of group as Draft<Definition>[]) {
        numbers.set(member, Infinity);
        if (recursive) member.cycle = groups.length;
      }
      groups.push(group);
    }
  }
  return groups;
}

/** Whether some value of the type holds none of the `endless` definitions. */
function canEnd(type: Type, endless: ReadonlySet<Definition>): boolean {
  const ends = (part: Type): boolean => canEnd(part, endless);
  switch (type.kind) {
    case "reference":
      return !endless.has(type.definition);
    case "struct":
      return type.members.map(typeOfMember).every((it) => !it || ends(it));
    case "match":
    case "try":
      return type.arms.length === 0 || type.arms.some((arm) => ends(arm.type));
    case "array": {
      const { length } = type;
      const filled =
        length.form === "until" ||
        (length.form === "count" && constantNumber(length.value));
      return !filled || ends(type.item);
    }
    case "conditional": {
      const { value } = type.condition;
      const other = !type.otherwise || ends(type.otherwise);
      if (value.kind !== "constant" || value.value === undefined)
        return other || ends(type.inner);
      return value.value ? ends(type.inner) : other;
    }
    case "cast":
    case "sized":
    case "via":
    case "at":
      return ends(type.inner);
    case "integer":
    case "float":
    case "digits":
    case "blob":
    case "text":
    case "void":
    case "gaps":
    case "broken":
      return true;
  }
}

/** Whether a `type` may have the very value of `self`, which TypeScript cannot express. */
function standsFor(
  type: Type,
  self: Definition,
  seen: Set<Definition>,
): boolean {
  if (type.kind === "reference") {
    const { definition } = type;
    if (definition === self) return true;
    if (seen.has(definition) || definition.cycle !== self.cycle) return false;
    return standsFor(definition.type, self, seen.add(definition));
  }
  const passes = type.kind === "conditional" || type.kind === "cast";
  const parts = passes ? typesIn(type) : [wrappedBy(type)];
  return parts.some((part) => part && standsFor(part, self, seen));
}

export function checkRecursion(group: readonly Definition[]): void {
  if (group[0]?.cycle === undefined) return;
  const endless = new Set(group);
  for (let before = 0; before !== endless.size;) {
    before = endless.size;
    for (const definition of endless)
      if (canEnd(definition.type, endless)) endless.delete(definition);
  }
  for (const definition of group) {
    const { report } = definition.module as ModuleDraft;
    const { name, node, type } = definition;
    if (standsFor(type, definition, new Set()))
      report(node.name, "circular-type", name);
    else if (endless.has(definition))
      report(node.name, "endless-recursion", name);
  }
}
