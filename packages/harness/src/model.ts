/** The compiler's core, by short names. */
import { internal } from "@baikal/compiler";

export type Core = internal.core.Core;
export type Definition = internal.core.Definition;
export type Expr = internal.core.Expr;
export type Extent = internal.core.Extent;
export type Field = internal.core.Field;
export type Member = internal.core.Member;
export type Shape = internal.Shape;
export type Type = internal.core.Type;
export type Variable = internal.core.Variable;
export type TypeOf<Kind> = Extract<Type, { kind: Kind }>;
export type ExprOf<Kind> = Extract<Expr, { kind: Kind }>;
export type Operation = ExprOf<"operation">;

export const { core, least, most } = internal;

export { internal as model };

/** Remembers what a function gives for each part of the core. */
export function memoized<Key extends object, Result>(
  compute: (key: Key) => Result,
): (key: Key) => Result {
  const known = new WeakMap<Key, Result>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as Result;
  };
}
