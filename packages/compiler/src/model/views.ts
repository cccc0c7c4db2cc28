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

/** One arm of a `choose`. */
export interface Form<M> {
  /** Whether the choice's `subject` selects it. */
  readonly selects: ExprOver<M>;
  /** For the arm `tag`: its value, from the `subject`. */
  readonly value: ExprOver<M> | undefined;
  /** Whether it can store the choice's `seen`, and what the subject then is. */
  readonly holds: ExprOver<M>;
  readonly tag: ExprOver<M>;
}

/** `choose`. It is stored as a `match` with an arm for each form, where `tag` is `void`. */
export interface Choice<M> {
  readonly kind: "choose";
  readonly shape: Shape;
  readonly subject: Local;
  readonly seen: Local;
  readonly forms: readonly Form<M>[];
  /** The numbers of the forms, the shortest first. */
  readonly preferred: readonly number[];
  /** Whether any of them holds `seen`. */
  readonly holds: ExprOver<M>;
}

export type View<M> = Mapping<M> | Choice<M>;

export function exprsOfView<M>(view: View<M>): ExprOver<M>[] {
  if (view.kind === "map")
    return [view.decode, view.encode, view.holds, view.isNormal];
  return view.forms.flatMap(({ selects, value, holds, tag }) => [
    selects,
    holds,
    tag,
    ...(value ? [value] : []),
  ]);
}

export function localsOfView<M>(view: View<M>): Local[] {
  return [view.kind === "map" ? view.stored : view.subject, view.seen];
}

export function convertView<From, To>(
  view: View<From>,
  convert: (expr: ExprOver<From>) => ExprOver<To>,
): View<To> {
  const holds = convert(view.holds);
  if (view.kind === "map")
    return {
      ...view,
      holds,
      decode: convert(view.decode),
      encode: convert(view.encode),
      isNormal: convert(view.isNormal),
    };
  const forms = view.forms.map((form) => ({
    selects: convert(form.selects),
    value: form.value && convert(form.value),
    holds: convert(form.holds),
    tag: convert(form.tag),
  }));
  return { ...view, holds, forms };
}
