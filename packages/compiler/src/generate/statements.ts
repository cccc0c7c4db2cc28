/** What reading and writing a record share: `let`, `where`, padding, and the value itself. */
import { all, isPresent, not, object } from "../code/build.ts";
import { isCallOf, rt } from "../code/runtime.ts";
import type { Code } from "../code/tree.ts";
import type { Let, Member, Padding, RecordType } from "../core/nodes.ts";
import { clausesOf } from "../core/walk.ts";
import {
  asksRemaining,
  constantNumber,
  someExpr,
} from "../model/expressions.ts";
import { mayBeAbsent, required, type Shape } from "../model/shapes.ts";
import { undecided } from "../operations/logic.ts";
import { convertedCode } from "../operations/spelling.ts";
import { show } from "../syntax/show.ts";
import type { Body } from "./body.ts";
import { evaluateSize, expression } from "./expression.ts";
import { shapeType } from "./typescript.ts";

export const valueOf = (body: Body, member: Member): Code =>
  body.known.values.get(member) as Code;

/** A member's declaration, as the schema has it. */
export const labelOf = ({ source }: Member): string =>
  source ? show(source.node) : "";

/** The comment above a member's code. The code of a number with no clause says all that its declaration does. */
export function commentOf(member: Member): string {
  const isBare =
    member.kind === "field" &&
    member.type.kind === "number" &&
    clausesOf(member).length === 0;
  return isBare ? "" : labelOf(member);
}

/** An integer of one shape as a `number` or a `bigint`, as the other needs. */
export function inFormOf(wanted: Shape, actual: Shape, value: Code): Code {
  const [to, from] = [required(wanted), required(actual)];
  if (from.kind !== "int" || to.kind !== "int" || from.form === to.form)
    return value;
  return convertedCode(wanted, to.form === "bigint" ? "BigInt" : "safe", value);
}

/** A `let`'s value in the form that it is stored in. */
export function letValue(
  body: Body,
  { value, shape }: Pick<Let, "value" | "shape">,
): Code {
  const result = inFormOf(shape, value.shape, expression(body, value));
  const to = required(shape);
  // Constant lists and bytes belong to the module, and the caller may change what it is given.
  const isShared = someExpr(
    value,
    (it) => it.kind === "constant" && it.shape.kind === to.kind,
  );
  if (isShared && to.kind === "array" && !to.type)
    return convertedCode(shape, "listOf", result);
  return isShared && to.kind === "blob"
    ? convertedCode(shape, "copyOf", result)
    : result;
}

/** Names a simple value. Where TypeScript would infer another type than its shape's, that is written out. */
export function nameMember(
  body: Body,
  member: Member,
  value: Code,
  hint = member.name || "order",
): Code {
  const { shape } = member;
  const isInferred =
    isCallOf(value, "attempt") ||
    ["float", "bool", "text"].includes(shape.kind) ||
    (shape.kind === "int" && shape.form !== "exact");
  const named = isInferred
    ? body.copy(hint, value)
    : body.copy(hint, value, shapeType(body.scope, shape));
  body.known.values.set(member, named);
  return named;
}

/** The test that skips a check on a member that is absent. */
export function ifPresent(body: Body, member: Member): Code | undefined {
  return mayBeAbsent(member.shape)
    ? isPresent(valueOf(body, member))
    : undefined;
}

export function checkWhere(body: Body, member: Member): void {
  const { where } = member;
  if (!where) return;
  const checking = body.direction === "write" ? body.checking : undefined;
  const fails = undecided(not(expression(body, where.value)));
  body.failIf(
    all(checking, ifPresent(body, member), fails),
    rt("failedWhere", where.text, valueOf(body, member)),
  );
}

function paddingSize(body: Body, { form, amount }: Padding): Code {
  if (form === "rest") return rt("remaining", body.side);
  const size = evaluateSize(body, amount);
  return form === "align"
    ? rt(
        body.direction === "read" ? "cursorAlignment" : "poolAlignment",
        body.side,
        size,
      )
    : size;
}

/** The runtime moves at most this many bits at once. */
const MOST_BITS = 48;

function skipBits(body: Body, { amount, msb }: Padding): void {
  for (let left = constantNumber(amount) ?? 0; left > 0; left -= MOST_BITS) {
    const args = [body.side, Math.min(left, MOST_BITS), expression(body, msb)];
    body.run(
      body.direction === "write"
        ? rt("emitBits", ...args, 0)
        : rt("parseBits", ...args),
    );
  }
}

/** Gives the bytes of padding that has a name. */
export function readPadding(body: Body, padding: Padding): Code | undefined {
  if (padding.form === "bits") return void skipBits(body, padding);
  body.align();
  const wanted = paddingSize(body, padding);
  const count = padding.orEnd ? rt("orEnd", body.side, wanted) : wanted;
  return padding.name
    ? body.method("parseBlob", [count])
    : void body.run(body.method("take", [count]));
}

export function writePadding(
  body: Body,
  padding: Padding,
  given: Code | undefined,
): void {
  const { form, fill, orEnd, amount } = padding;
  if (form === "bits") return skipBits(body, padding);
  body.align();
  if (form === "rest")
    return body.run(rt("emitRestPadding", body.side, fill, given));
  const isOpen = given && form === "bytes" && asksRemaining(amount);
  const name = isOpen
    ? "emitOpenPadding"
    : orEnd
      ? "emitPaddingOrEnd"
      : "emitPadding";
  body.run(rt(name, body.side, paddingSize(body, padding), fill, given));
}

export function recordValue(body: Body, { members, result }: RecordType): Code {
  if (result) return valueOf(body, result);
  const literal = (hidden: boolean): Code => {
    const chosen = members.filter((it) => it.inValue && it.hidden === hidden);
    return object(
      chosen.map((it) => ({ name: it.name, value: valueOf(body, it) })),
    );
  };
  const hasHidden = members.some((it) => it.inValue && it.hidden);
  return hasHidden
    ? rt("withHidden", literal(false), literal(true))
    : literal(false);
}
