/** Sizes and offsets of the value in the making, in bits unless a name says bytes. */
import {
  core,
  model,
  type Expr,
  type ExprOf,
  type Member,
  type TypeOf,
} from "../model.ts";
import { bitsOfDigits, isDigits } from "./conversions.ts";
import { evaluate } from "./evaluate.ts";
import {
  isBytes,
  isWindow,
  lookUp,
  OPEN,
  type Node,
  type Open,
  type Term,
} from "./node.ts";
import { binary, read, terminatorOf } from "./terms.ts";
import { branchNode, extentOf, headerOf, innerOf, storedOf } from "./tree.ts";

type Amount = number | Open;

export const wholeBytes = (bits: number): number => Math.ceil(bits / 8) * 8;

const plus = (a: Amount, b: Amount): Amount =>
  a === OPEN || b === OPEN ? OPEN : a + b;

const aligned = (bits: Amount): Amount =>
  bits === OPEN ? OPEN : wholeBytes(bits);

function bitsOfBytes(expr: Expr, at: Node): Amount {
  const bytes = evaluate(expr, at);
  return bytes === OPEN ? OPEN : Number(bytes) * 8;
}

function varintBits(coding: model.VarintCoding, value: bigint): number {
  const signed = coding === "signedLeb128" || coding === "zigzag";
  const magnitude = value < 0n ? ~value : value;
  const width = magnitude.toString(2).length + (signed ? 1 : 0);
  return Math.ceil(width / 7) * 8;
}

function golombBits(signed: boolean, value: bigint): number {
  const code = signed
    ? value > 0n
      ? 2n * value
      : 1n - 2n * value
    : value + 1n;
  return 2 * code.toString(2).length - 1;
}

function paddingBits(node: Node, padding: model.core.Padding): Amount {
  if (node.header) return bitsOfBytes(read(node.header), node);
  const amount = bitsOfBytes(padding.amount, node);
  if (padding.form !== "align" || amount === OPEN) return amount;
  const offset = offsetOf(node);
  return offset === OPEN
    ? OPEN
    : (amount - (wholeBytes(offset) % amount)) % amount;
}

/** Without its terminator. The size of what a `via` holds stands in for its stored size. */
function leafBits(node: Node): Amount {
  const { type, pick } = node;
  if (type.kind === "record")
    return aligned(endOfParts(node, node.parts.length, 0));
  if (type.kind === "number" && type.storage.form === "varint")
    return pick === undefined
      ? node.block()
      : varintBits(type.storage.coding, pick as bigint);
  if (isDigits(type) && extentOf(node)?.form !== "count")
    return bitsOfDigits(node, type);
  const bits = bitsOfBytes(read(headerOf(node)), node);
  return bits === OPEN && isBytes(node) ? node.block() : bits;
}

function endOfStatement(
  node: Node,
  member: Exclude<Member, { kind: "field" }>,
  start: Amount,
): Amount {
  switch (member.kind) {
    case "magic":
      return plus(aligned(start), member.bytes.length * 8);
    case "origin":
    case "boundary":
      return aligned(start);
    case "padding":
      if (member.form === "bits")
        return plus(start, model.constantNumber(member.amount) ?? 0);
      if (node.state !== "laid") return node.block("layout");
      return plus(aligned(start), paddingBits(node, member));
    case "let":
    case "look":
    case "keep":
      return start;
  }
}

/** Where a node ends if it starts at `start`. Only `start` modulo 8 affects its size. */
export function endOf(node: Node, start: Amount): Amount {
  node.world.step();
  const { type, member } = node;
  if (member && member.kind !== "field")
    return endOfStatement(node, member, start);
  const { fixed, least } = type.size;
  if (fixed)
    return plus(least === 0 || type.bitwise ? start : aligned(start), least);
  if (!core.isScalar(type) && node.state !== "laid")
    return node.block("layout");
  const terminator = terminatorOf(extentOf(node)).length * 8;
  switch (type.kind) {
    case "reference":
      if (type.bitwise) return endOf(innerOf(node) as Node, start);
      return aligned(endOf(innerOf(node) as Node, aligned(start)));
    case "conditional":
    case "union":
      return endOf(branchNode(node, node.pick as number), start);
    case "array":
      if (!node.bulk)
        return plus(endOfParts(node, node.parts.length, start), terminator);
      return plus(
        type.item.bitwise ? start : aligned(start),
        node.bulk.length * type.item.size.least,
      );
    case "converted":
      if (!isDigits(type)) return endOf(storedOf(node), start);
      break;
    case "record":
      if (type.packed) return endOfParts(node, node.parts.length, start);
      break;
    case "number": {
      if (type.storage.form === "computedBits") {
        const width = evaluate(type.storage.width, node);
        return width === OPEN ? OPEN : plus(start, Number(width));
      }
      if (type.storage.form !== "golomb") break;
      if (node.pick === undefined) return node.block();
      const signed = type.shape.kind === "int" && type.shape.min < 0n;
      return plus(start, golombBits(signed, node.pick as bigint));
    }
    case "bytes":
    case "window":
    case "transform":
    case "pointer":
    case "void":
    case "gaps":
      break;
    default:
      return type satisfies never;
  }
  const bits = node.bits ?? leafBits(node);
  if (bits !== OPEN && node.bits === undefined)
    node.world.set(node, "bits", bits);
  return plus(plus(aligned(start), bits), terminator);
}

function endOfParts(node: Node, count: number, start: Amount): Amount {
  let end = start;
  for (let at = 0; at < count; at++) {
    const part = node.parts[at];
    if (part) end = endOf(part, end);
    else node.world.step();
  }
  return end;
}

/** From the start of its window. */
export function startOf(node: Node): Amount {
  const { parent, index } = node;
  if (!parent) return 0;
  // The scope of an `until` test lies after its item.
  if (index < 0)
    return node.locals && parent.rule?.at === node
      ? endOf(parent, startOf(parent))
      : startOf(parent);
  if (isWindow(parent)) return 0;
  const { type } = parent;
  const start = startOf(parent);
  if (type.kind === "record")
    return endOfParts(parent, index, type.packed ? start : aligned(start));
  return type.kind === "array" ? endOfParts(parent, index, start) : start;
}

export function windowOf(node: Node): Node {
  const { parent, index } = node;
  if (!parent) return node;
  return isWindow(parent) && index >= 0 ? parent : windowOf(parent);
}

/** The `origin` statement in force, or the inside of the `via` or the input that is the origin. */
export function originOf(node: Node, fromRoot = false): Node {
  const { parent, index } = node;
  if (!parent) return innerOf(node) ?? node;
  if (index >= 0 && parent.type.kind === "transform") return node;
  const isOrigin = (it: Node | undefined, at: number): boolean =>
    at < index && it?.member?.kind === "origin";
  const isRecord = parent.type.kind === "record" && !fromRoot;
  return (
    (isRecord && parent.parts.findLast(isOrigin)) || originOf(parent, fromRoot)
  );
}

/** From the start of the input, or of the plain bytes of a `via`. */
function placeOf(node: Node): Amount {
  const window = windowOf(node);
  const { type } = window;
  const start = startOf(node);
  if (!window.parent || type.kind === "transform") return start;
  if (type.kind !== "pointer") return plus(aligned(placeOf(window)), start);
  return plus(targetPlace(window), start);
}

function targetPlace(target: Node): Amount {
  const { offset, fromRoot, search } = target.type as TypeOf<"pointer">;
  if (search) return 0;
  return plus(
    aligned(placeOf(originOf(target, fromRoot))),
    bitsOfBytes(offset, target),
  );
}

export function offsetOf(node: Node): Amount {
  const origin = originOf(node);
  const near = windowOf(origin) === windowOf(node);
  const [from, to] = [origin, node].map(near ? startOf : placeOf) as [
    Amount,
    Amount,
  ];
  return from === OPEN ? OPEN : plus(to, -wholeBytes(from));
}

/** The window that holds a field's bytes if it has one, through conditions, prefixes and other windows. */
function wrapperIn(
  node: Node,
  kind: "pointer" | "transform",
): Node | undefined | Open {
  if (node.type.kind === kind) return node;
  if (node.type.kind === "conditional") {
    if (node.pick === undefined) return node.block();
    return wrapperIn(branchNode(node, node.pick as number), kind);
  }
  const wraps = isWindow(node) || node.type.kind === "record";
  const inner = wraps ? innerOf(node) : undefined;
  return inner && wrapperIn(inner, kind);
}

function sizeOfMembers(
  nodes: readonly Node[],
  kind: "pointer" | "transform",
): Amount {
  const [first] = nodes as [Node];
  const wrapper = nodes.length === 1 ? wrapperIn(first, kind) : undefined;
  if (wrapper === OPEN) return first.block("layout");
  if (wrapper && first.state !== "laid") return first.block("layout");
  if (wrapper) return endOf(innerOf(wrapper) as Node, 0);
  if (kind === "transform") return sizeOfMembers(nodes, "pointer");
  return nodes.reduce<Amount>((end, node) => endOf(node, end), 0);
}

function constant(bits: Amount, at: Node): Term | Open {
  return bits === OPEN
    ? OPEN
    : { expr: model.integer(wholeBytes(bits) / 8), at };
}

/** The bytes from a place to the end of its window, whose size may still be steered. */
export function remainingAt(node: Node, after = false): Term | Open {
  const start = startOf(node);
  const place = after ? endOf(node, start) : start;
  if (place === OPEN) return OPEN;
  const window = windowOf(node);
  // A target's window is that of its origin, whose end only the encoder knows.
  if (window.type.kind === "pointer") node.world.doubt();
  const size = read(headerOf(window), model.SIZE);
  return {
    expr: binary("-", size, wholeBytes(place) / 8, model.SIZE),
    at: node,
  };
}

/** The stored or plain bytes of fields, if the expression counts them. */
export function countedBytes(
  expr: Expr,
): ExprOf<"stored" | "plain"> | undefined {
  const [bytes] = model.argumentsOf(expr, "count");
  return bytes?.kind === "stored" || bytes?.kind === "plain"
    ? bytes
    : undefined;
}

/** An expression that says the same as `sizeof`, `offsetof`, `offset` or `remaining`. */
export function measureTerm(expr: Expr, at: Node): Term | Open {
  at.world.note("measured");
  if (expr.kind === "here")
    return expr.what === "offset"
      ? constant(offsetOf(at), at)
      : remainingAt(at);
  if (expr.kind !== "measure") {
    const bytes = countedBytes(expr) as ExprOf<"stored" | "plain">;
    const members = bytes.kind === "plain" ? [bytes.member] : bytes.members;
    const nodes = members.map((member) => lookUp(member, at));
    return constant(
      sizeOfMembers(nodes, bytes.kind === "plain" ? "transform" : "pointer"),
      at,
    );
  }
  const node = lookUp(expr.member, at);
  switch (expr.what) {
    case "size":
      return constant(sizeOfMembers([node], "pointer"), at);
    case "offset": {
      const target = wrapperIn(node, "pointer");
      if (target === OPEN) return OPEN;
      return target?.type.kind === "pointer"
        ? { expr: target.type.offset, at: target }
        : constant(offsetOf(node), at);
    }
    case "offsetBefore":
      return constant(offsetOf(node), at);
    case "offsetAfter":
      return constant(endOf(node, offsetOf(node)), at);
    case "remainingBefore":
    case "remainingAfter":
      return remainingAt(node, expr.what === "remainingAfter");
  }
}
