/** Makes the nodes inside a node, with the demands that the schema puts on them. */
import {
  core,
  model,
  type Expr,
  type Extent,
  type Member,
  type Type,
  type TypeOf,
} from "../model.ts";
import { peeked, startsWith } from "./ahead.ts";
import { isDigits } from "./conversions.ts";
import { ANY, between, demand, TRUE, type Demand } from "./demands.ts";
import { applyClause } from "./derived.ts";
import { evaluate } from "./evaluate.ts";
import { longest } from "./lengths.ts";
import { tieLooks } from "./looks.ts";
import { alias, linked, Node, OPEN, scope, type Open } from "./node.ts";
import { canFail } from "./operators.ts";
import {
  binary,
  branchesOf,
  isBetween,
  isTry,
  not,
  NOTHING,
  read,
  SUBJECT,
  whenPresent,
} from "./terms.ts";
import {
  arrayOf,
  ASCII_BYTE,
  BYTE,
  COUNT,
  FREE,
  openWindow,
  typeOfShape,
  VOID,
} from "./types.ts";
import { DeadEnd, ifKnowable } from "./world.ts";

const DEEPEST = 40;

function adopt(parent: Node, type: Type, index: number): Node {
  const node = new Node(parent.world, parent, type, index);
  parent.world.set(parent.parts, index, node);
  return node;
}

/** `undefined` also where the generator is free to choose the length. */
export function extentOf({ type }: Node): Extent | undefined {
  if (type.kind === "window" && type.terminator)
    return {
      form: "term",
      bytes: type.terminator,
      ending: "term",
      orEnd: false,
    };
  const extent = core.extentOf(isDigits(type) ? type.inner : type);
  return extent === FREE ? undefined : extent;
}

/** The node for a count, a size or a tag, wherever that comes from. */
export function headerOf(node: Node): Node {
  if (node.header) return node.header;
  const { type, world } = node;
  const length = extentOf(node);
  const header = new Node(world, node, COUNT);
  header.counts = true;
  if (length?.form === "count")
    header.link = () => ({ expr: length.value, at: node });
  if (type.kind === "union") {
    const { subject } = type;
    if (subject.form === "peek") header.link = () => peeked(node, subject.type);
    if (subject.form === "value")
      header.link = () => ({ expr: subject.value, at: node });
    (node.locals ??= new Map()).set(SUBJECT, header);
  }
  world.set(node, "header", header);
  const atLeast = (size: number, reason: string): void =>
    void demand(binary(">=", read(header), size), node, TRUE, reason);
  if (length?.form === "until") atLeast(1, "it needs an item");
  if (
    length?.form === "term" &&
    length.ending === "through" &&
    type.kind !== "array"
  )
    atLeast(length.bytes.length, "it must hold its terminator");
  if (type.kind === "bytes" && type.text?.unit === 2) {
    const odd = binary("%", read(header), 2, model.intShape(0n, 1n));
    demand(odd, node, between(0n, 0n), "its size must be even");
  }
  return header;
}

/** A node that is no part of the value and that nothing else determines. */
function freeArgument(owner: Node, shape: model.Shape, slot: number): Node {
  const { world } = owner;
  const wish = owner.wish?.parts[slot];
  const omitted = model.mayBeAbsent(shape) && world.omits(wish, 0.3);
  const type = omitted ? VOID : typeOfShape(shape, world.settings.core);
  const node = new Node(world, undefined, openWindow(type));
  node.wish = wish;
  node.omitted = omitted;
  node.counts = true;
  owner.world.set(owner.parts, slot, node);
  return node;
}

function bindArguments(node: Node, body: Node): void {
  const { definition, args } = node.type as TypeOf<"reference">;
  body.locals = new Map();
  for (const [at, parameter] of definition.parameters.entries()) {
    const [arg, { name, shape }] = [args[at], parameter];
    const value = arg ? alias(arg, node) : freeArgument(node, shape, at + 1);
    body.locals.set(parameter, value);
    if (arg && canFail(arg))
      demand(arg, node, ANY, `\`${name}\` must have a value`);
  }
}

/** The node whose value this one passes on, if it has one. */
export function innerOf(node: Node): Node | undefined {
  const { type } = node;
  switch (type.kind) {
    case "record":
      return type.result && membersOf(node)[type.members.indexOf(type.result)];
    case "reference":
      return node.parts[0] ?? adoptInner(node, type.definition.type);
    case "converted":
      return isDigits(type) || core.viewOf(type) ? undefined : storedOf(node);
    case "window":
    case "transform":
    case "pointer":
      return node.parts[0] ?? adoptInner(node, type.inner);
    case "number":
    case "bytes":
    case "union":
    case "array":
    case "conditional":
    case "void":
    case "gaps":
      return undefined;
  }
}

/** What a conversion is stored as. */
export function storedOf(node: Node): Node {
  return (
    node.parts[0] ?? adoptInner(node, (node.type as TypeOf<"converted">).inner)
  );
}

function adoptInner(node: Node, innerType: Type): Node {
  const { type, conversions } = node;
  if (node.depth > DEEPEST) throw new DeadEnd(node, "it nests without end");
  const inner = adopt(node, innerType, 0);
  if (!core.viewOf(type))
    inner.conversions =
      type.kind === "converted" ? [...conversions, type] : conversions;
  inner.counts = node.counts;
  if (type.kind === "reference") bindArguments(node, inner);
  return inner;
}

function selectedBranch(node: Node): number | Open {
  if (node.header && evaluate(read(node.header), node) === OPEN) return OPEN;
  for (const [at, { guard }] of branchesOf(node.type).entries()) {
    const holds = evaluate(guard, node);
    if (holds === OPEN) return OPEN;
    if (!holds) continue;
    node.world.blockers.delete(node);
    node.world.set(node, "pick", at);
    return at;
  }
  throw new DeadEnd(node, "no arm matches");
}

/** The number of the branch that a condition or a union takes. */
export function branchOf(node: Node): number | Open {
  if (node.pick !== undefined) return node.pick as number;
  if (isTry(node.type)) return node.block();
  if (node.type.kind === "union") headerOf(node);
  node.block();
  return ifKnowable(() => selectedBranch(node)) ?? OPEN;
}

export function branchNode(node: Node, branch: number): Node {
  const known = node.parts[branch];
  if (known) return known;
  const part = adopt(node, branchesOf(node.type)[branch]?.type ?? VOID, branch);
  if (node.type.kind === "conditional") part.conversions = node.conversions;
  return part;
}

/** An item of an array, or a byte of a blob or text. An `until` array's count must be known. */
export function itemOf(node: Node, index: number): Node {
  const known = node.parts[index];
  if (known) return known;
  const { type } = node;
  if (type.kind !== "array")
    return adopt(node, type.shape.kind === "text" ? ASCII_BYTE : BYTE, index);
  if (index >= longest(node)) throw new DeadEnd(node, "it would be too long");
  const item = adopt(node, type.item, index);
  item.counts = node.counts;
  const previous = linked(node, () => {
    // Items are decided at once, since a chain of open choices grows harder to satisfy with each.
    node.world.choseItem = true;
    const expr = index > 0 ? read(itemOf(node, index - 1)) : NOTHING;
    return { expr, at: node };
  });
  item.locals = new Map([
    [type.index, alias(model.integer(index), node)],
    [type.previous, previous],
  ]);
  const length = type.extent;
  if (length.form === "until") {
    const last = binary("==", read(headerOf(node)), index + 1);
    const test = binary("==", length.test.value, last);
    const reason = `\`${length.test.text}\` must hold for the last item alone`;
    item.rule = demand(test, scope(item, length.it, item), TRUE, reason);
  } else if (length.form === "term") {
    const test = not(startsWith(item, length.bytes));
    item.rule = demand(test, item, TRUE, "it starts like the terminator");
  }
  return item;
}

/** For a list that an expression spells out. */
export function listNode(items: readonly Expr[], at: Node): Node {
  const list = new Node(at.world, at, arrayOf(VOID));
  list.header = alias(model.integer(items.length), at);
  for (const item of items) list.parts.push(alias(item, at));
  return list;
}

function* demandsOf(node: Node, member: Member): Generator<Demand> {
  if (member.kind === "let") {
    const { value, shape } = member;
    const [from, to] = [model.required(value.shape), model.required(shape)];
    if (
      from.kind === "int" &&
      to.kind === "int" &&
      to.form === "number" &&
      from.form !== "number"
    ) {
      const safe = isBetween(read(node, from), -model.SAFE, model.SAFE);
      yield demand(whenPresent(node, safe), node, TRUE, "it must fit a number");
    } else if (canFail(value))
      yield demand(value, node, ANY, "it must have a value");
  }
  if (member.where) {
    const test = whenPresent(node, member.where.value);
    yield demand(test, node, TRUE, `\`${member.where.text}\` must hold`);
  }
}

/** The nodes of a record's members. */
export function membersOf(node: Node): readonly Node[] {
  const parts = node.parts as Node[];
  if (node.opened) return parts;
  const { world } = node;
  const type = node.type as TypeOf<"record">;
  world.set(node, "opened", true);
  const locals = (node.locals ??= new Map());
  for (const [at, member] of type.members.entries()) {
    const given =
      member.kind === "let" && member.default
        ? typeOfShape(member.shape, world.settings.core)
        : VOID;
    const part = adopt(node, core.typeOfMember(member) ?? given, at);
    part.member = member;
    if (member.kind === "let")
      part.link = () => ({ expr: member.value, at: part });
    part.blind = member.kind === "look";
    // A prefix is a count unless it is a tag.
    if (member === type.result) part.counts = node.counts;
    else if (type.result) part.counts = type.result.type.kind !== "union";
    locals.set(member, part);
  }
  tieLooks(parts);
  for (const part of parts) applyClause(part);
  for (const part of parts) {
    const made = [...demandsOf(part, part.member as Member), part.rule];
    part.clauses = made.filter((it) => it !== undefined);
  }
  return parts;
}
