/** Applies the compiler's table of operations to the generator's values. */
import {
  memoized,
  model,
  type Expr,
  type Operation,
  type Shape,
} from "../model.ts";
import type { Known, Node } from "./node.ts";
import { DeadEnd, Unknowable } from "./world.ts";

/** From a value of the table, or of an extern, to the generator's. */
export function internalOf(value: model.Value, shape: Shape): Known {
  const inner = model.required(shape);
  if (typeof value === "boolean") return value ? 1n : 0n;
  if (typeof value === "string" && inner.kind === "enum")
    return inner.of.members.find(({ name }) => name === value)?.value ?? 0n;
  if (typeof value === "number" && inner.kind !== "float") return BigInt(value);
  if (Array.isArray(value)) throw new Unknowable();
  return value as Known;
}

/** The other way: a boolean or a member's name in place of its number. */
export function externalOf(value: Known, shape: Shape): model.Value {
  const inner = model.required(shape);
  if (typeof value !== "bigint") return value as model.Value;
  if (inner.kind === "bool") return value !== 0n;
  if (inner.kind !== "enum") return value;
  return inner.of.members.find((it) => it.value === value)?.name ?? value;
}

/** Meets a dead end where generated code would throw. */
export function apply(
  expr: Operation,
  args: readonly model.Value[],
  at: Node,
): model.Value {
  try {
    return model.OPERATIONS[expr.name].value?.(args, expr);
  } catch (thrown) {
    throw new DeadEnd(at, (thrown as Error).message);
  }
}

/** An operator on two integers. */
export function calculate(
  name: model.OperationName,
  a: bigint,
  b: bigint,
): bigint {
  const use = { shape: model.ANY_INT, args: [] };
  return model.OPERATIONS[name].value?.([a, b], use) as bigint;
}

export const divides = (name: string): boolean => name === "/" || name === "%";
export const shifts = (name: string): boolean => name === "<<" || name === ">>";

/** Any other operation with a `value` is taken to be one that can fail. */
const NEVER_FAILS = new Set<string>(
  `== != < <= > >= && || ! ?? ?: + - * & | ^ negate min max count exact native
  intOfBool intOfEnum floatOfInt bytesOfText textOfInt trimEnd`.split(/\s+/),
);

/** Whether evaluating it can be an error. */
export const canFail = memoized((expr: Expr): boolean =>
  model.someExpr(expr, (part) => {
    if (part.kind !== "operation") return false;
    const { name, args } = part;
    if (divides(name) || shifts(name)) return args[1]?.kind !== "constant";
    if (name === "item" || name === "itemOr") return true;
    return !!model.OPERATIONS[name].value && !NEVER_FAILS.has(name);
  }),
);
