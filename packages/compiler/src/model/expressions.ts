/**
 * Checked expressions. Each knows its shape, and an integer its range. The model and the core have
 * the same expressions, each over its own kind of member `M`.
 */
import type { OperationName } from "../operations/table.ts";
import type * as Syntax from "../syntax/tree.ts";
import type { Extern } from "./declarations.ts";
import { BOOL, intShape, TEXT, type Shape } from "./shapes.ts";
import type { Member } from "./types.ts";

/** A parameter, `index`, `previous`, `it`, or an inherited byte order. */
export interface Local {
  readonly kind: "local";
  readonly name: string;
  readonly shape: Shape;
  readonly node?: Syntax.ParameterNode;
}

export type Variable = Member | Local;

/** An integer is a `bigint`, a float a `number`, and an enum's member its name. */
export type Value =
  | bigint
  | number
  | string
  | boolean
  | Uint8Array
  | readonly Value[]
  | undefined;

type Node<Kind extends string, Parts> = {
  readonly kind: Kind;
  readonly shape: Shape;
} & Readonly<Parts>;

export type Constant = Node<"constant", { value: Value }>;

/** Of a member: its size, its offset, or `offset` or `remaining` as they are on either side of it. */
export type Measure =
  | "size"
  | "offset"
  | "offsetBefore"
  | "offsetAfter"
  | "remainingBefore"
  | "remainingAfter";

/** An operator or a built-in function, as the table in `operations/` defines it. */
export interface Applied<M> {
  readonly kind: "operation";
  readonly shape: Shape;
  readonly name: OperationName;
  readonly args: readonly ExprOver<M>[];
  /** What stands for each item in its second argument, as in `find`. */
  readonly it?: Local | undefined;
}

export type ExprOver<M> =
  | Constant
  | Node<"variable", { variable: M | Local }>
  /** `offset` or `remaining`, where the expression is evaluated. */
  | Node<"here", { what: "offset" | "remaining" }>
  | Node<"measure", { what: Measure; member: M }>
  /** The stored bytes of consecutive members, with `own` as zeros if it is one of them. */
  | Node<"stored", { members: readonly M[]; own: M | undefined }>
  | Node<"plain", { member: M }>
  /** A record's field, or `undefined` if the record is absent. */
  | {
      readonly kind: "member";
      readonly shape: Shape;
      readonly object: ExprOver<M>;
      readonly name: string;
    }
  | Applied<M>
  | {
      readonly kind: "extern";
      readonly shape: Shape;
      readonly extern: Extern;
      readonly args: readonly ExprOver<M>[];
    };

export type Expr = ExprOver<Member>;

export function integer(value: bigint | number): Constant {
  const big = BigInt(value);
  return { kind: "constant", shape: intShape(big, big), value: big };
}

export function boolean(value: boolean): Constant {
  return { kind: "constant", shape: BOOL, value };
}

export function text(value: string): Constant {
  return { kind: "constant", shape: TEXT, value };
}

export function operation<M>(
  name: OperationName,
  shape: Shape,
  ...args: ExprOver<M>[]
): Applied<M> {
  return { kind: "operation", name, shape, args };
}

/** The arguments, if the expression is one of these operations; else none. */
export function argumentsOf<M>(
  expr: ExprOver<M>,
  ...names: OperationName[]
): readonly ExprOver<M>[] {
  return expr.kind === "operation" && names.includes(expr.name)
    ? expr.args
    : [];
}

export const isOperation = <M>(
  expr: ExprOver<M>,
  name: OperationName,
): boolean => expr.kind === "operation" && expr.name === name;

export const isAlways = <M>(expr: ExprOver<M>): boolean =>
  expr.kind === "constant" && expr.value === true;

/** The value of a constant integer, as near as a `number` gets. */
export function constantNumber<M>(expr: ExprOver<M>): number | undefined {
  return expr.kind === "constant" && typeof expr.value === "bigint"
    ? Number(expr.value)
    : undefined;
}

/** The expression without the steps that only check a value or change its form. */
export function unwrapped<M>(expr: ExprOver<M>): ExprOver<M> {
  const [operand] = argumentsOf(expr, "present", "exact");
  return operand ? unwrapped(operand) : expr;
}

/** The variable that an expression merely reads. */
export function variableOf<M>(expr: ExprOver<M>): M | Local | undefined {
  const inner = unwrapped(expr);
  return inner.kind === "variable" ? inner.variable : undefined;
}

export function operandsOf<M>(expr: ExprOver<M>): readonly ExprOver<M>[] {
  switch (expr.kind) {
    case "member":
      return [expr.object];
    case "operation":
    case "extern":
      return expr.args;
    case "constant":
    case "variable":
    case "here":
    case "measure":
    case "stored":
    case "plain":
      return [];
  }
}

export function someExpr<M>(
  expr: ExprOver<M>,
  test: (part: ExprOver<M>) => boolean,
): boolean {
  return (
    test(expr) || operandsOf(expr).some((operand) => someExpr(operand, test))
  );
}

export function asksRemaining<M>(expr: ExprOver<M>): boolean {
  return someExpr(expr, (it) => it.kind === "here" && it.what === "remaining");
}
