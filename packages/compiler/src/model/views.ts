/**
 * The casts that expressions define. The model and the core have the same ones, each over its own
 * kind of member `M`. An integer in one of their locals is in the form that arithmetic takes.
 */
import type { ExprOver, Local } from "./expressions.ts";
import type { Shape } from "./shapes.ts";

/** `map decode back encode` */
export interface Mapping<M> {
  readonly kind: "map";
  readonly shape: Shape;
  /** `it` in `decode`, and `it` in `encode`. */
  readonly stored: Local;
  readonly seen: Local;
  readonly decode: ExprOver<M>;
  readonly encode: ExprOver<M>;
  /** Whether `seen` can be stored, and comes back. */
  readonly holds: ExprOver<M>;
  /** Whether `stored` is what `encode` gives for `seen`. */
  readonly isNormal: ExprOver<M>;
}

export type View<M> = Mapping<M>;

export function exprsOfView<M>(view: View<M>): ExprOver<M>[] {
  return [view.decode, view.encode, view.holds, view.isNormal];
}

export function localsOfView<M>(view: View<M>): Local[] {
  return [view.stored, view.seen];
}

export function convertView<From, To>(
  view: View<From>,
  convert: (expr: ExprOver<From>) => ExprOver<To>,
): View<To> {
  return {
    ...view,
    decode: convert(view.decode),
    encode: convert(view.encode),
    holds: convert(view.holds),
    isNormal: convert(view.isNormal),
  };
}
