/** The next bytes as an expression over the fields that will hold them, for `peek` and `term`. */
import { core, model, type Expr, type Type, type TypeOf } from "../model.ts";
import { isDigits } from "./conversions.ts";
import { evaluate } from "./evaluate.ts";

import {
  isBytes,
  isWindow,
  linked,
  OPEN,
  type Node,
  type Open,
  type Term,
} from "./node.ts";
import { bigEndian, binary, read, terminatorOf } from "./terms.ts";
import { bytesOf } from "./texts.ts";
import {
  branchNode,
  branchOf,
  extentOf,
  headerOf,
  innerOf,
  itemOf,
  membersOf,
  storedOf,
} from "./tree.ts";

import { DeadEnd, Unknowable } from "./world.ts";

/** An unsigned number of `width` bits, whose low bits come first if it is `little`. */
interface Piece {
  readonly expr: Expr;
  readonly width: number;
  readonly little: boolean;
  /** Whether it is a bit field, so that `little` is its bit order. */
  readonly packed?: boolean;
}

type Pieces = Generator<Piece | Open, void>;

const unsigned = (width: number): model.Shape =>
  model.intShape(0n, (1n << BigInt(width)) - 1n);

function* fixed(bytes: Uint8Array): Pieces {
  for (const byte of bytes)
    yield { expr: model.integer(byte), width: 8, little: false };
}

function isLittle({ storage }: TypeOf<"number">, at: Node): boolean | Open {
  if (storage.form !== "bytes" && storage.form !== "bits")
    throw new Unknowable();
  const value = evaluate(
    storage.form === "bits" ? storage.msb : storage.little,
    at,
  );
  return value === OPEN ? OPEN : (value === 1n) === (storage.form === "bytes");
}

function* ofInteger(node: Node, type: TypeOf<"number">): Pieces {
  const value = read(node);
  if (type.shape.kind !== "int" || (type.bitwise && !type.size.fixed))
    throw new Unknowable();
  if (type.storage.form === "varint") {
    if (type.storage.coding !== "leb128") throw new Unknowable();
    const low = binary("%", value, 128, unsigned(7));
    const whenFalse = binary("+", low, 128, unsigned(8));
    const condition = binary("<", value, 128);
    const expr = model.operation(
      "?:",
      unsigned(8),
      condition,
      value,
      whenFalse,
    );
    yield { expr, width: 8, little: false };
    throw new Unknowable();
  }
  const width = type.size.least;
  const little = isLittle(type, node);
  if (little === OPEN) return yield OPEN;
  const expr =
    type.shape.min < 0n
      ? binary("%", value, 1n << BigInt(width), unsigned(width))
      : value;
  yield { expr, width, little, packed: type.storage.form === "bits" };
}

function* ofItems(node: Node, from: number): Pieces {
  const { type, pick } = node;
  if (type.kind === "bytes" && pick !== undefined)
    yield* fixed(bytesOf(type, pick as string | Uint8Array, true));
  else if (type.kind === "bytes" && type.text?.unit === 2)
    return yield node.block();
  else {
    const count = evaluate(read(headerOf(node)), node);
    if (count === OPEN) return yield OPEN;
    if (isBytes(node)) node.block();
    for (let at = from; at < (count as bigint); at++)
      yield* within(itemOf(node, at));
  }
  yield* fixed(terminatorOf(extentOf(node)));
}

function* within(node: Node): Pieces {
  const { type, member } = node;
  if (member?.kind === "magic") return yield* fixed(member.bytes);
  if (member?.kind === "padding") throw new Unknowable();
  if (member && member.kind !== "field") return;
  if (type.kind === "void" || type.kind === "pointer" || type.kind === "gaps")
    return;
  if (node.blind || type.kind === "transform" || isDigits(type))
    throw new Unknowable();
  switch (type.kind) {
    case "number":
      return yield* ofInteger(node, type);
    case "array":
    case "bytes":
      return yield* ofItems(node, 0);
    case "record":
      for (const part of membersOf(node)) yield* within(part);
      return;
    case "conditional":
    case "union": {
      // A `peek` asks about its own arm, which therefore cannot be inferred from it.
      const peeks = type.kind === "union" && type.subject.form === "peek";
      const branch = peeks
        ? ((node.pick as number | undefined) ?? node.block())
        : branchOf(node);
      return branch === OPEN
        ? yield OPEN
        : yield* within(branchNode(node, branch));
    }
    case "converted":
      return yield* within(storedOf(node));
    case "reference":
    case "window":
      yield* within(innerOf(node) as Node);
      return yield* fixed(terminatorOf(extentOf(node)));
    default:
      return type satisfies never;
  }
}

/** To the end of the window. */
function* onward(start: Node, after: boolean): Pieces {
  if (!after) yield* within(start);
  for (
    let node = start;
    node.parent && !isWindow(node.parent);
    node = node.parent
  ) {
    const { type, parts } = node.parent;
    if (type.kind === "array") yield* ofItems(node.parent, node.index + 1);
    if (type.kind === "record")
      for (const part of parts.slice(node.index + 1))
        yield* within(part as Node);
  }
}

/** Splits `width` bits off the front of a piece. */
function split(piece: Piece, width: number): [Piece, Piece] {
  const rest = piece.width - width;
  const cut = piece.little ? width : rest;
  const low = binary("%", piece.expr, 1n << BigInt(cut), unsigned(cut));
  const high = binary(">>", piece.expr, cut, unsigned(piece.width - cut));
  return [
    { ...piece, expr: piece.little ? low : high, width },
    { ...piece, expr: piece.little ? high : low, width: rest },
  ];
}

function join(a: Piece, b: Piece, little: boolean): Piece {
  const [high, low] = little ? [b, a] : [a, b];
  const width = a.width + b.width;
  const shifted = binary("<<", high.expr, low.width, unsigned(width));
  return { ...a, expr: binary("+", shifted, low.expr, unsigned(width)), width };
}

/** The next `width` bits as a number; `undefined` if the window ends first. */
function bitsAhead(
  start: Node,
  width: number,
  little: boolean,
  after = false,
): Expr | Open | undefined {
  let sum: Piece | undefined;
  let run: Piece | undefined;
  let left = width;
  for (const whole of onward(start, after)) {
    if (whole === OPEN) return OPEN;
    for (let piece: Piece | undefined = whole; piece;) {
      const asItIs: boolean = !piece.packed && piece.little === little;
      const room: number =
        asItIs && left % 8 === 0 ? left : Math.min(left, 8 - (run?.width ?? 0));
      if (left < 8 && !run) {
        // The last few bits of a byte are taken in the order of whoever asks.
        if (piece.packed && piece.little !== little) throw new Unknowable();
        if (!piece.packed) piece = { ...split(piece, 8)[0], little };
      }
      const [taken, rest]: [Piece, Piece?] =
        piece.width > room ? split(piece, room) : [piece];
      piece = rest;
      left -= taken.width;
      run = run ? join(run, taken, run.little) : taken;
      if (run.width % 8 === 0 || left === 0) {
        sum = sum ? join(sum, run, little) : run;
        run = undefined;
      }
      if (left === 0) return sum?.expr;
    }
  }
  return undefined;
}

/** The subject of `match peek T`. */
export function peeked(match: Node, subject: Type): Term | Open {
  if (match.pick === undefined) return match.block();
  let type = subject;
  while (type.kind === "converted" && !isDigits(type) && !core.viewOf(type))
    type = type.inner;
  const { shape } = type;
  const isInteger = type.kind === "number" && shape.kind === "int";
  if (!isInteger && type.kind !== "bytes") throw new Unknowable();
  // Bytes that the arms leave unnamed may still be no text, or no member of the enum.
  if (type !== subject || shape.kind === "text")
    match.world.doubt(["invalid"], match);
  const little = type.kind === "number" && isLittle(type, match);
  const width = type.size.least;
  const expr = little === OPEN ? OPEN : bitsAhead(match, width, little);
  if (expr === OPEN) return OPEN;
  if (!expr) throw new DeadEnd(match, "there is nothing to peek at");
  if (shape.kind !== "int" || shape.min >= 0n) return { expr, at: match };
  const whenFalse = binary("-", expr, 1n << BigInt(width), shape);
  const condition = binary("<=", expr, shape.max);
  return {
    expr: model.operation("?:", shape, condition, expr, whenFalse),
    at: match,
  };
}

/** Whether the bytes from a node on, or after it, are these. */
export function startsWith(node: Node, bytes: Uint8Array, after = false): Expr {
  const test = linked(node, () => {
    const ahead = bitsAhead(node, bytes.length * 8, false, after);
    if (ahead === OPEN) return OPEN;
    const expr = ahead
      ? binary("==", ahead, bigEndian(bytes))
      : model.boolean(false);
    return { expr, at: node };
  });
  return read(test, model.BOOL);
}
