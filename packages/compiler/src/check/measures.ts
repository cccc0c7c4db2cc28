/** The functions that look at where fields lie, and at their stored bytes. */
import { integer, operation, type Expr } from "../model/expressions.ts";
import { advanceMember, isBitwise } from "../model/phase.ts";
import { BLOB, SIZE } from "../model/shapes.ts";
import { fixedBytes, sizeOf } from "../model/size.ts";
import type { Member } from "../model/types.ts";
import type { MEASURES } from "../operations/table.ts";
import type * as Syntax from "../syntax/tree.ts";
import { checkAs } from "./expressions.ts";
import { namedTypeForSize } from "./named-types.ts";
import {
  BROKEN_EXPR,
  faultyExpr,
  frameWith,
  isDeclaredLater,
  link,
  visibleNames,
  type Scope,
} from "./scope.ts";

type Arg = Syntax.ExprNode;

function takesRoom(variable: { kind: string } | undefined): variable is Member {
  return variable?.kind === "field" || variable?.kind === "padding";
}

/** The member that an argument names, if it has bytes. Else it reports why not. */
export function storedMember(scope: Scope, node: Arg): Member | undefined {
  if (node.kind !== "name") {
    scope.report(node, "wrong-type", "the name of a field", "an expression");
    return undefined;
  }
  const frame = frameWith(scope, node.text);
  const variable = frame?.variables.get(node.text);
  if (variable) link(scope, node, variable);
  if (takesRoom(variable)) return variable;
  if (variable)
    scope.report(
      node,
      "wrong-type",
      "a field",
      "a value with no bytes of its own",
    );
  else if (frame) return undefined;
  else if (isDeclaredLater(scope, node.text))
    scope.report(node, "read-later", node.text, scope.inClause);
  else scope.report(node, "unknown-name", node.text, visibleNames(scope));
  return undefined;
}

function startsInByte(member: Member): boolean {
  return (
    member.kind === "field" && isBitwise(member.type) && member.phase !== 0
  );
}

/** The members from `from` to `to`, which start and end with whole bytes. */
export function storedRange(
  scope: Scope,
  from: Arg,
  to: Arg = from,
): Member[] | undefined {
  const first = storedMember(scope, from);
  const last = to === from ? first : storedMember(scope, to);
  if (!first || !last) return undefined;
  const members = frameWith(scope, first.name)?.members ?? [];
  const [start, end] = [members.indexOf(first), members.indexOf(last)];
  if (end < start) {
    scope.report(
      to,
      "wrong-type",
      `a field of the same record from \`${first.name}\` on`,
      "not one",
    );
  } else if (startsInByte(first)) scope.report(from, "inside-byte", first.name);
  else if (
    last.kind === "field" &&
    isBitwise(last.type) &&
    advanceMember(last)
  ) {
    scope.report(to, "inside-byte", last.name);
  } else return members.slice(start, end + 1);
  return undefined;
}

/** A field or a range stands for its stored bytes, and anything else for its value. */
export function checkPiece(scope: Scope, node: Arg): Expr {
  const named =
    node.kind === "name" &&
    frameWith(scope, node.text)?.variables.get(node.text);
  if (node.kind !== "range" && !(named && takesRoom(named)))
    return checkAs(scope, node, BLOB);
  const members =
    node.kind === "range"
      ? storedRange(scope, node.first, node.last)
      : storedRange(scope, node);
  if (!members) return BROKEN_EXPR;
  const own = scope.own && members.includes(scope.own) ? scope.own : undefined;
  if (own && own.phase === undefined && isBitwise(own.type)) {
    return faultyExpr(scope, node, "inside-byte", own.name);
  }
  return { kind: "stored", members, own, shape: BLOB };
}

function sizeof(scope: Scope, arg: Arg): Expr {
  const type =
    arg.kind === "name" &&
    !frameWith(scope, arg.text) &&
    namedTypeForSize(scope, arg);
  if (type) {
    const size = fixedBytes(sizeOf(type));
    if (size !== undefined) return integer(size);
    return type.kind === "broken"
      ? BROKEN_EXPR
      : faultyExpr(scope, arg, "no-fixed-size", arg.text);
  }
  if (arg.kind === "range") {
    const piece = checkPiece({ ...scope, own: undefined }, arg);
    return operation("count", SIZE, piece);
  }
  const [member] = storedRange(scope, arg) ?? [];
  if (!member) return BROKEN_EXPR;
  const size =
    member.kind === "field" ? fixedBytes(sizeOf(member.type)) : undefined;
  return size === undefined
    ? { kind: "measure", what: "size", member, shape: SIZE }
    : integer(size);
}

function offsetof(scope: Scope, arg: Arg): Expr {
  const member = storedMember(scope, arg);
  if (member && startsInByte(member))
    return faultyExpr(scope, arg, "inside-byte", member.name);
  return member
    ? { kind: "measure", what: "offset", member, shape: SIZE }
    : BROKEN_EXPR;
}

function plain(scope: Scope, arg: Arg): Expr {
  const [member] = storedRange(scope, arg) ?? [];
  if (member?.kind === "field") return { kind: "plain", member, shape: BLOB };
  return member
    ? faultyExpr(scope, arg, "wrong-type", "a field", "padding")
    : BROKEN_EXPR;
}

export function checkMeasure(
  scope: Scope,
  name: keyof typeof MEASURES,
  arg: Arg,
): Expr {
  return { sizeof, offsetof, plain }[name](scope, arg);
}
