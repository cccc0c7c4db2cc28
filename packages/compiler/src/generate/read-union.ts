/** Decodes `match` and `try`. */
import {
  all,
  any,
  binary,
  differs,
  dot,
  equals,
  firstPresent,
  integerLiteral,
  newName,
  not,
  UNDEFINED,
} from "../code/build.ts";
import { rt } from "../code/runtime.ts";
import type { Code, Statement } from "../code/tree.ts";
import type { Arm, UnionType } from "../core/nodes.ts";
import { backtracks } from "../core/walk.ts";
import type { Pattern, Tag } from "../model/types.ts";
import { undecided } from "../operations/logic.ts";
import {
  armPlace,
  isRange,
  isReachable,
  sharesBlame,
  subjectShape,
  tagLiteral,
  unionValue,
} from "./arms.ts";
import type { Body } from "./body.ts";
import { expression } from "./expression.ts";
import { beside, typeAt, type Place } from "./place.ts";
import { callReader, readerOf, type Reader } from "./readers.ts";
import { tell, traced, tracerOf } from "./trace.ts";
import { read } from "./type.ts";
import { shapeType } from "./typescript.ts";

function readArm(
  body: Body,
  arm: Arm,
  tag: Code | undefined,
  place: Place,
): Code {
  if (arm.type.kind === "void") return unionValue(arm, tag, undefined);
  return unionValue(
    arm,
    tag,
    traced(body, "value", arm.label, () => read(body, arm.type, place)),
  );
}

function readTag(
  body: Body,
  { subject }: UnionType,
  place: Place,
): Code | undefined {
  if (subject.form === "none") return undefined;
  if (subject.form === "value")
    return body.bind("tag", expression(body, subject.value));
  const { inBits, position, side } = body;
  const offset = body.copy("tagStart", position);
  const bits =
    inBits || subject.type.bitwise
      ? body.copy("tagBits", dot(side, "bits"))
      : undefined;
  const tag = body.bind("tag", read(body, subject.type, beside(place, "tag")));
  body.assign(position, offset);
  if (bits) body.assign(dot(side, "bits"), bits);
  body.inBits = inBits;
  return tag;
}

function patternTest(
  { scope }: Body,
  type: UnionType,
  tag: Code,
  pattern: Pattern,
): Code {
  const shape = subjectShape(type);
  if (typeof pattern === "boolean")
    return pattern ? undecided(tag) : not(undecided(tag));
  if (pattern instanceof Uint8Array)
    return rt("sameBytes", tag, scope.bytes(pattern, "tag"));
  if (!isRange(pattern))
    return equals(
      tag,
      tagLiteral(scope, type, pattern),
      shapeType(scope, shape),
    );
  const [first, last] = pattern.map((bound) => integerLiteral(bound));
  const isNumber = differs(
    { kind: "unary", operator: "typeof", operand: tag },
    "string",
  );
  return all(
    shape.kind === "enum" ? isNumber : undefined,
    binary(tag, ">=", first),
    binary(tag, "<=", last),
  );
}

/** Branches on the tag. `none` is what happens if no arm matches. */
function choose(
  body: Body,
  type: UnionType,
  tag: Code,
  arms: readonly Arm[],
  take: (arm: Arm) => void,
  none?: () => void,
): void {
  const shape = subjectShape(type);
  const isTotal =
    shape.kind === "bool" &&
    arms.flatMap(({ patterns }) => patterns).length === 2;
  const other = isTotal ? arms.at(-1) : arms.find(({ rest }) => rest);
  const tested = arms.filter((arm) => arm !== other);
  const last = other
    ? (): void => take(other)
    : (none ?? ((): void => undefined));
  const blocks = body.branches([...tested.map((arm) => () => take(arm)), last]);
  const otherwise = blocks.pop() as Statement[];
  const isPlain = tested.every(({ patterns }) =>
    patterns.every((it) => typeof it !== "object"),
  );
  if (isPlain && tested.length > 1) {
    const cases = tested.map(({ patterns }, at) => ({
      labels: patterns.map((it) => tagLiteral(body.scope, type, it as Tag)),
      body: blocks[at] as Statement[],
    }));
    if (otherwise.length > 0) cases.push({ labels: [], body: otherwise });
    return body.add({
      kind: "switch",
      subject: tag,
      compares: shapeType(body.scope, shape),
      cases,
    });
  }
  const chain = tested.reduceRight(
    (whenFalse, { patterns }, at): Statement[] => {
      const test = any(
        ...patterns.map((it) => patternTest(body, type, tag, it)),
      );
      return [
        { kind: "if", test, whenTrue: blocks[at] as Statement[], whenFalse },
      ];
    },
    otherwise,
  );
  for (const statement of chain) body.add(statement);
}

/** Runs `tried`, and if it fails goes back to where `start` was noted. */
function attempt(body: Body, tried: () => void): void {
  const { side } = body;
  const start = body.copy("checkpoint", rt("checkpoint", side));
  const depth = body.copy(
    "depth",
    firstPresent(dot(tracerOf(body), "depth", true), integerLiteral(0n)),
  );
  const error = newName("error");
  const statements = body.block(tried);
  const handler = body.block(() => {
    body.run(rt("recover", side, start, error));
    tell(body, "discard", depth);
  });
  if (statements.length > 0)
    body.add({ kind: "try", body: statements, error, handler });
}

/** The body of the function that reads a `try`. Each arm that decodes returns. */
function readAttempts(body: Body, type: UnionType, place: Place): Code {
  const tag = readTag(body, type, place);
  const valueOf = (arm: Arm): Code => {
    const inner = armPlace(place, arm);
    const value = readArm(
      body,
      arm,
      tag,
      arm.type.kind === "void" ? inner : body.enter(inner),
    );
    if (!body.inBits) return value;
    const named = body.copy(place.hint, value, typeAt(body, type, place));
    body.align();
    return named;
  };
  const take = (arm: Arm): void =>
    body.add({ kind: "return", code: valueOf(arm) });
  const arms = type.arms.slice(0, -1).filter(isReachable);
  if (tag) attempt(body, () => choose(body, type, tag, arms, take));
  else for (const arm of arms) attempt(body, () => take(arm));
  return valueOf(type.arms.at(-1) as Arm);
}

export function attemptsReader(
  body: Body,
  type: UnionType,
  place: Place,
): Reader {
  return readerOf(body, place, {
    key: type,
    type,
    given: type.subject.form === "value" ? type.subject.value : undefined,
    result: typeAt(body, type, place),
    read: (inner, at) => readAttempts(inner, type, at),
  });
}

export function readUnion(body: Body, type: UnionType, place: Place): Code {
  if (type.subject.form === "none" || type.fallback) body.align();
  if (backtracks(type))
    return callReader(body, attemptsReader(body, type, place));
  const tag = readTag(body, type, place) ?? UNDEFINED;
  const result = body.variable(place.hint, typeAt(body, type, place));
  const arms = type.arms.filter(isReachable);
  const isShared = sharesBlame(arms) && place.start !== undefined;
  const shared = isShared
    ? body.enter(armPlace(place, arms[0] as Arm))
    : undefined;
  const take = (arm: Arm): void => {
    const inner = armPlace(place, arm);
    const at =
      shared || arm.type.kind === "void"
        ? { ...inner, start: shared?.start }
        : body.enter(inner);
    body.assign(result, readArm(body, arm, tag, at));
    if (type.subject.form === "none") body.align();
  };
  choose(body, type, tag, arms, take, () => {
    if (isShared) body.blame(place, place.start);
    body.fail(rt("noArm", tag));
  });
  return result;
}
