/** Where a member lies and how the encoder comes by it, in words. */
import {
  children,
  internal,
  type Program,
  type Syntax,
} from "@baikal/compiler";
import { counted } from "@baikal/compiler/files";
import { excerpt, type Node } from "../tree.ts";

export interface Placed {
  readonly definition: internal.Definition;
  readonly owner: internal.StructType;
  readonly member: internal.Member;
}

export function sizeFact({ least, fixed }: internal.Size): string {
  const amount =
    least % 8 === 0 ? counted(least / 8, "byte") : counted(least, "bit");
  if (fixed) return `Size: ${amount}`;
  return least === 0 ? "Size: varies" : `Size: varies, at least ${amount}`;
}

function offsetFact({ least, fixed }: internal.Size, within: string): string {
  const bytes = Math.floor(least / 8);
  if (!fixed) return `Offset: varies, at least ${bytes} in ${within}`;
  const hex = bytes > 9 ? ` (0x${bytes.toString(16).toUpperCase()})` : "";
  const bits = least % 8 ? ` and ${counted(least % 8, "bit")}` : "";
  return `Offset: ${bytes}${hex}${bits} in ${within}`;
}

function pointerIn(node: Node): Syntax.AtNode | undefined {
  if (node.kind === "at") return node;
  return children(node).map(pointerIn).find(Boolean);
}

export function placeFacts({ definition, owner, member }: Placed): string[] {
  const [target, other] =
    "type" in member ? internal.targetsOf(member.type) : [];
  const pointer = target && pointerIn(member.node);
  if (pointer) {
    if (other) return ["Offset: elsewhere, by its condition"];
    const span = { start: pointer.offset.start, end: pointer.end };
    const place = excerpt(owner.module.source, span);
    return [`Offset: at \`${place}\``, sizeFact(internal.sizeOf(target.inner))];
  }
  if (member.kind !== "field" && member.kind !== "padding")
    return ["Takes no bytes"];
  const at = owner.members.indexOf(member);
  const positions = internal.positionsIn(owner, definition);
  const [before, after] = positions.slice(at) as [internal.Size, internal.Size];
  const within =
    owner === internal.structOf(definition)
      ? `\`${definition.name}\``
      : "its inline record";
  // After a line that does not parse, nothing is known of the position.
  const fixed = before.fixed && member.phase !== undefined;
  const size =
    member.kind === "field"
      ? internal.sizeOf(member.type)
      : paddingSize(member, before, after);
  return [offsetFact({ ...before, fixed }, within), sizeFact(size)];
}

function paddingSize(
  { form, amount, orEnd }: internal.Padding,
  before: internal.Size,
  after: internal.Size,
): internal.Size {
  const constant = form === "bytes" && amount.kind === "constant" && !orEnd;
  const least = after.least - before.least;
  return { least, fixed: after.fixed || constant, scattered: false };
}

const USES = {
  length: "the length of",
  tag: "the arm of",
  flag: "the presence of",
  offset: "the place of",
};

function fieldFact(
  field: internal.Field,
  role: internal.Role | undefined,
): string {
  if (role && "uses" in role) {
    const uses = role.uses.map(
      ({ as, user }) => `${USES[as]} \`${user.name}\``,
    );
    const from = `derived from ${[...new Set(uses)].join(" and ")}`;
    if (role.kind === "pointer") return `${from}; a given value is a wish`;
    return role.ambiguous
      ? `${from}; required where several values select that arm`
      : from;
  }
  if (field.unless) return "derived by its `=`, unless a given value is kept";
  if (field.rule) return "derived by its `=`, and verified on decode";
  if (field.default || field.emptyDefault)
    return "optional, as it has a default";
  const optional =
    field.type.kind === "gaps" ||
    internal.mayBeAbsent(internal.shapeOf(field.type));
  return optional ? "not derived; given if it is present" : "required";
}

function wishFact(parts: readonly string[]): string {
  const names = parts.map((part) => `\`${part}\``).join(" and ");
  const isWhole = parts.includes("") || parts.includes("[]");
  const what = isWhole ? "derived" : `its ${names} may be left out`;
  return `${what}; a given value is kept while the data agrees`;
}

export function encoderFact(
  program: Program,
  { owner, member }: Placed,
): string {
  if (member.kind === "field") {
    const parts = internal.wishesOfField(program, owner, member);
    if (parts.length > 0) return `On encode: ${wishFact(parts)}`;
    return `On encode: ${fieldFact(member, internal.roleOfField(program, owner, member))}`;
  }
  if (member.kind === "let" && member.default)
    return "On encode: optional, as it has a default";
  return member.kind === "let" || member.kind === "look"
    ? "On encode: ignored in the input"
    : "On encode: optional; the given bytes are reused if they still fit";
}
