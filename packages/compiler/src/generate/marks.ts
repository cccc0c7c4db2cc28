/** Notes where members lie, for the expressions that measure them or sum their bytes. */
import {
  binary,
  call,
  code,
  conditional,
  dot,
  firstPresent,
  PURE,
  UNDEFINED,
} from "../code/build.ts";
import { rt, runtimeType } from "../code/runtime.ts";
import type { Code, Name } from "../code/tree.ts";
import type { Expr, Member, Type } from "../core/nodes.ts";
import { isScalar, numberOf } from "../core/runs.ts";
import { pointersOf, typeOfMember, typesIn } from "../core/walk.ts";
import type { Measure } from "../model/expressions.ts";
import type { Mark } from "../model/facts.ts";
import type { Body, Marks } from "./body.ts";
import { expression } from "./expression.ts";
import { orUndefined } from "./typescript.ts";

export function offsetAt({ direction, side }: Body, index: Code): Code {
  return binary(
    index,
    "-",
    direction === "write" ? rt("originOf", side) : dot(side, "origin"),
  );
}

export function remainingAt({ direction, side }: Body, index: Code): Code {
  return direction === "write"
    ? rt("guessRemaining", side, index)
    : binary(rt("endOf", side), "-", index);
}

/** A member's marks between its start and its end. */
export interface OpenMarks {
  /** The variable for its pointer to fill. */
  readonly target: Name | undefined;
  close(end: Code): void;
}

function mayLieElsewhere(type: Type): boolean {
  return type.kind === "conditional"
    ? typesIn(type).some(mayLieElsewhere)
    : pointersOf(type).length > 0;
}

/** Whether an index stays what it is: a constant, or a constant plus a number. */
const isSteady = (index: Code): boolean =>
  index.kind === "name" ||
  (index.kind === "binary" && index.left.kind === "name");

/** Call before a member, with the array that it lies in and its index. Marks that nothing reads are dropped. */
export function openMarks(
  body: Body,
  member: Member,
  asked: ReadonlySet<Mark>,
  bytes: Code,
  index: Code,
): OpenMarks {
  const { side } = body;
  const isRead = body.direction === "read";
  const name = member.name || member.kind;
  const note = (hint: string, value: Code): Code =>
    body.copy(name + hint, value);
  const start = isSteady(index) ? index : note("Start", index);
  const marks: Marks = { bytes, start, end: start };
  const type = typeOfMember(member);
  const always = type !== undefined && pointersOf(type).length > 0;
  const target =
    type && mayLieElsewhere(type)
      ? body.variable(
          `${name}Target`,
          orUndefined(runtimeType(isRead ? "Visit" : "Target")),
        )
      : undefined;
  if (asked.has("offsetBefore") || (asked.has("offset") && !always))
    marks.offset = marks.offsetBefore = note("Offset", offsetAt(body, start));
  if (asked.has("remainingBefore"))
    marks.remainingBefore = note("Room", remainingAt(body, start));
  if (asked.has("plain")) body.assign(dot(side, "plain"), UNDEFINED);
  const close = (after: Code): void => {
    const end = (marks.end = isSteady(after) ? after : note("End", after));
    marks.size = binary(end, "-", start);
    if (asked.has("offsetAfter"))
      marks.offsetAfter = note("EndOffset", offsetAt(body, end));
    if (asked.has("remainingAfter"))
      marks.remainingAfter = note("Rest", remainingAt(body, end));
    if (asked.has("plain")) marks.plain = note("Plain", dot(side, "plain"));
    body.known.marks.set(member, marks);
    if (!target) return;
    const either = (there: Code, here: Code): Code =>
      always ? there : conditional(target, there, here);
    const own = call(dot(bytes, "subarray"), PURE, start, end);
    marks.whole = either(
      rt(isRead ? "visitedBytes" : "targetBytes", target),
      own,
    );
    marks.size = dot(marks.whole, "length");
    if (asked.has("offset")) {
      const there = rt(isRead ? "visitedOffset" : "targetOffset", side, target);
      marks.offset = note(
        "Offset",
        either(there, marks.offsetBefore ?? code(0)),
      );
    }
    marks.wholeStart = firstPresent(dot(target, "start", !always), start);
  };
  return { target, close };
}

export const marksOf = (body: Body, member: Member | undefined): Marks =>
  body.known.marks.get(member as Member) as Marks;

export const measure = (body: Body, member: Member, what: Measure): Code =>
  marksOf(body, member)[what] as Code;

interface Range {
  readonly members: readonly Member[];
  readonly own?: Member | undefined;
}

/** Stored bytes: as an array of their own, or as an array and two indices. */
function rangeOf(
  body: Body,
  { members, own }: Range,
): [Code] | [Code, Code, Code] {
  const [first, last] = [
    marksOf(body, members[0]),
    marksOf(body, members.at(-1)),
  ];
  if (members.length === 1 && first.whole) return [first.whole];
  const range: [Code, Code, Code] = [first.bytes, first.start, last.end];
  if (own?.kind !== "field" || body.known.zeroed.has(own)) return range;
  const { start, end } = marksOf(body, own);
  const storage = isScalar(own.type) ? numberOf(own.type).storage : undefined;
  if (storage?.form !== "bits") return [rt("without", ...range, start, end)];
  return [
    rt(
      "withoutBits",
      ...range,
      start,
      own.phase,
      storage.width,
      expression(body, storage.msb),
    ),
  ];
}

/** With `subarray` they are a view of scratch memory, which must not outlive the call. */
export function storedBytes(
  body: Body,
  range: Range,
  how: "slice" | "subarray",
): Code {
  const [bytes, start, end] = rangeOf(body, range);
  if (start) return call(dot(bytes, how), PURE, start, end);
  return how === "slice" ? rt("copyOf", bytes) : bytes;
}

export function storedSize(body: Body, members: readonly Member[]): Code {
  const [bytes, start, end] = rangeOf(body, { members });
  return start ? binary(end, "-", start) : dot(bytes, "length");
}

export function plainBytes(
  body: Body,
  member: Member,
  how: "slice" | "subarray",
): Code {
  return firstPresent(
    marksOf(body, member).plain,
    storedBytes(body, { members: [member] }, how),
  );
}

/** Applies a function of bytes, start and end to the pieces, one after another. */
export function checksum(body: Body, sum: Code, pieces: readonly Expr[]): Code {
  const isOwn = (piece: Expr): boolean => !body.known.exprs.has(piece);
  const bytesOf = (piece: Expr): Code => {
    if (piece.kind === "plain" && isOwn(piece))
      return plainBytes(body, piece.member, "subarray");
    return piece.kind === "stored" && isOwn(piece)
      ? storedBytes(body, piece, "subarray")
      : expression(body, piece);
  };
  const [first, more] = pieces;
  const range =
    first?.kind === "stored" && isOwn(first) && !more
      ? rangeOf(body, first)
      : [];
  const isDirect = range.length === 3 && sum.kind !== "call";
  return isDirect
    ? call(sum, PURE, ...range)
    : rt("checksumOf", sum, ...pieces.map(bytesOf));
}
