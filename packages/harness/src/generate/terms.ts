/** Expressions that the schema implies and does not spell. */
import {
  memoized,
  model,
  type Expr,
  type ExprOf,
  type Extent,
  type Shape,
  type Type,
  type TypeOf,
  type Variable,
} from "../model.ts";
import type { Node } from "./node.ts";
import { bytesOf } from "./texts.ts";
import { VOID } from "./types.ts";

export const NOTHING: Expr = {
  kind: "constant",
  shape: { kind: "absent" },
  value: undefined,
};

/** The subject of the nearest `match`. */
export const SUBJECT: Variable = {
  kind: "local",
  name: "",
  shape: model.ANY_INT,
};

export function read(variable: Variable, shape = variable.shape): Expr {
  return { kind: "variable", variable, shape };
}

export function binary(
  operator: model.OperationName,
  left: Expr,
  right: Expr | bigint | number,
  shape: Shape = model.BOOL,
): Expr {
  if (typeof right !== "object") right = model.integer(right);
  return model.operation(operator, shape, left, right);
}

export function not(operand: Expr): Expr {
  return model.operation("!", model.BOOL, operand);
}

/** A member's clause holds while the member is absent. */
export function whenPresent(node: Node, test: Expr): Expr {
  if (!model.mayBeAbsent((node.member ?? node).shape)) return test;
  return binary("||", binary("==", read(node), NOTHING), test);
}

export const isBetween = (expr: Expr, min: bigint, max: bigint): Expr =>
  binary("&&", binary(">=", expr, min), binary("<=", expr, max));

function anyOf(tests: readonly Expr[]): Expr {
  if (tests.length < 2) return tests[0] ?? model.boolean(false);
  const half = tests.length >> 1;
  return binary("||", anyOf(tests.slice(0, half)), anyOf(tests.slice(half)));
}

/** The items of a constant list. */
export function constantsOf({ value, shape }: ExprOf<"constant">): Expr[] {
  const list = model.required(shape);
  const item = list.kind === "array" ? list.item() : model.UNKNOWN;
  return (value as model.Value[]).map((it) => ({
    kind: "constant",
    shape: item,
    value: it,
  }));
}

/** The bytes that follow a value and belong to it. */
export function terminatorOf(extent: Extent | undefined): Uint8Array {
  return extent?.form === "term" && extent.ending === "term"
    ? extent.bytes
    : new Uint8Array(0);
}

export function bigEndian(bytes: Uint8Array): bigint {
  return bytes.reduce((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
}

type Subject = Exclude<TypeOf<"union">["subject"], { form: "none" }>;

function selects(subject: Subject, pattern: model.Pattern): Expr {
  const { shape } = subject.form === "value" ? subject.value : subject.type;
  const tag = read(SUBJECT, shape);
  if (Array.isArray(pattern))
    return isBetween(tag, ...(pattern as [bigint, bigint]));
  let value = pattern as model.Tag;
  // What is peeked at is a number made of the bytes ahead, whatever its type.
  if (subject.form === "peek" && subject.type.kind === "bytes")
    value = bytesOf(subject.type, value as string | Uint8Array, true);
  if (subject.form === "peek" && value instanceof Uint8Array)
    return binary("==", read(SUBJECT), bigEndian(value));
  return binary("==", tag, { kind: "constant", shape, value });
}

export interface Branch {
  readonly type: Type;
  readonly guard: Expr;
  readonly label?: string;
}

/** The ways that a condition or a union can go; none for any other type. */
export const branchesOf = memoized((type: Type): readonly Branch[] => {
  if (type.kind === "conditional") {
    const guard = type.condition.value;
    return [
      { type: type.otherwise ?? VOID, guard: not(guard) },
      { type: type.inner, guard },
    ];
  }
  if (type.kind !== "union") return [];
  const { subject } = type;
  if (subject.form === "none")
    return type.arms.map((arm) => ({ ...arm, guard: model.boolean(true) }));
  const tests = type.arms.map(({ patterns }) =>
    patterns.map((pattern) => selects(subject, pattern)),
  );
  return type.arms.map((arm, at) => ({
    ...arm,
    guard: arm.rest ? not(anyOf(tests.flat())) : anyOf(tests[at] ?? []),
  }));
});

export const isTry = (type: Type): boolean =>
  type.kind === "union" && type.subject.form === "none";
