/** A look that reads just what a field of its record holds needs no guess. */
import type { Type } from "../model.ts";
import { isOpaque, observe } from "./evaluate.ts";
import { offsetOf } from "./measure.ts";
import type { Node } from "./node.ts";
import { glance } from "./solve.ts";
import { read } from "./terms.ts";
import { ifKnowable } from "./world.ts";

function isSameRecord(a: Type, b: Type): boolean {
  if (a.kind !== "reference" || b.kind !== "reference") return false;
  return a.definition === b.definition && a.definition.parameters.length === 0;
}

function fieldUnder(look: Node, members: readonly Node[]): Node | undefined {
  const { type } = look;
  if (look.member?.kind !== "look" || type.kind !== "pointer") return undefined;
  if (type.base || type.within || type.fromRoot || isOpaque(type.offset))
    return undefined;
  const isUnder = (field: Node): boolean => {
    if (field.member?.kind !== "field") return false;
    if (!isSameRecord(field.type, type.inner)) return false;
    const bits = observe(field, () => offsetOf(field)).value;
    if (typeof bits !== "number") return false;
    return glance(type.offset, look) === BigInt(Math.ceil(bits / 8));
  };
  return ifKnowable(() => members.find(isUnder));
}

export function tieLooks(members: readonly Node[]): void {
  for (const look of members) {
    const field = fieldUnder(look, members);
    if (!field) continue;
    look.link = () => ({ expr: read(field), at: look });
    look.blind = false;
  }
}
