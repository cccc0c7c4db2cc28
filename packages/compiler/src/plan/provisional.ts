/**
 * The conditions that may be provisional: wrong in a pass whose guesses are. In
 * `x: text[4] if big else byte`, a caller may pass `size > 2` before it knows `size`. Such a pass
 * must write the branch that the value is like, or it would never learn the true size.
 */
import type {
  ConditionalType,
  Expr,
  Field,
  RecordType,
  Type,
  Variable,
} from "../core/nodes.ts";
import { someExpr } from "../model/expressions.ts";
import { mayBeAbsent } from "../model/shapes.ts";
import { omissionsOfField } from "./omissions.ts";
import type { Choice, Likeness, Role } from "./plan.ts";
import { rolesOf } from "./roles.ts";
import type { Summaries } from "./summaries.ts";
import { contentOf } from "./wishes.ts";

/** A recursive type has no last level. */
const DEEPEST = 6;

/** The types inside a value that an input must have, by the keys of `Likeness.parts`. */
function partsOf(type: Type): Map<string, Type> {
  if (type.kind === "array") return new Map([["[]", type.item]]);
  if (type.kind === "union")
    return new Map(type.arms.map((arm) => [arm.label, arm.type]));
  const fields = type.kind === "record" ? [...rolesOf(type)] : [];
  const needed = fields.filter(
    ([field, { kind }]) =>
      kind === "given" &&
      field.type.kind !== "gaps" &&
      !mayBeAbsent(field.shape) &&
      !omissionsOfField(type as RecordType, field),
  );
  return new Map(needed.map(([field]) => [field.name, field.type]));
}

function outlineOf(type: Type): Likeness {
  const { shape } = type;
  if (type.kind === "record") return { fields: [...partsOf(type).keys()] };
  if (type.kind === "union") return { kinds: [...partsOf(type).keys()] };
  if (shape.kind === "int")
    return { range: [Number(shape.min), Number(shape.max)] };
  if (shape.kind === "enum" && !shape.of.open)
    return { names: shape.of.members.map(({ name }) => name) };
  const names = {
    text: "string",
    bool: "boolean",
    float: "number",
    blob: "blob",
    array: "object",
  };
  const name = (names as Partial<Record<string, string>>)[shape.kind];
  return name ? { type: name } : {};
}

/** What tells the inputs of two types apart, if anything does. It looks inside only where it must. */
function contrast(
  a: Type,
  b: Type,
  depth = 0,
): [Likeness, Likeness] | undefined {
  const [first, second] = [contentOf(a), contentOf(b)];
  if (first === second || depth > DEEPEST) return undefined;
  const outlines: [Likeness, Likeness] = [outlineOf(first), outlineOf(second)];
  const others = partsOf(second);
  const inside = [...partsOf(first)].flatMap(([key, part]) => {
    const other = others.get(key);
    const found = other && contrast(part, other, depth + 1);
    return found ? [[key, found] as const] : [];
  });
  if (inside.length === 0)
    return JSON.stringify(outlines[0]) === JSON.stringify(outlines[1])
      ? undefined
      : outlines;
  const withParts = (side: 0 | 1): Likeness => ({
    ...outlines[side],
    parts: Object.fromEntries(inside.map(([key, found]) => [key, found[side]])),
  });
  return [withParts(0), withParts(1)];
}

export class Provisional {
  readonly #known = new Map<Variable, boolean>();
  readonly #roles: ReadonlyMap<Field, Role>;
  readonly #summaries: Summaries;

  constructor(
    roles: ReadonlyMap<Field, Role>,
    wished: ReadonlySet<Field>,
    summaries: Summaries,
  ) {
    for (const field of wished) this.#known.set(field, true);
    this.#roles = roles;
    this.#summaries = summaries;
  }

  #ofExpr(expr: Expr | undefined): boolean {
    const isPlace = ({ kind }: Expr): boolean =>
      ["here", "measure", "stored", "plain"].includes(kind);
    const test = (it: Expr): boolean =>
      it.kind === "variable" ? this.#ofVariable(it.variable) : isPlace(it);
    return expr !== undefined && someExpr(expr, test);
  }

  #ofVariable(variable: Variable): boolean {
    if (!this.#known.has(variable)) {
      this.#known.set(variable, true);
      this.#known.set(variable, this.#decide(variable));
    }
    return this.#known.get(variable) === true;
  }

  #decide(variable: Variable): boolean {
    // Any module may call a definition, with any argument.
    if (variable.kind === "local")
      return variable.node !== undefined || variable.name === "previous";
    if (variable.kind === "let")
      return !variable.default && this.#ofExpr(variable.value);
    if (variable.kind !== "field") return true;
    const role = this.#roles.get(variable);
    if (role?.kind === "given")
      return this.#summaries.of(variable.type).completes;
    const isLate =
      role?.kind === "pointer" ||
      (role?.kind === "used" && !role.uses.every((use) => use.direct));
    return (
      isLate ||
      [variable.rule, variable.unless, variable.default].some((it) =>
        this.#ofExpr(it),
      )
    );
  }

  choiceOf({
    inner,
    otherwise,
    condition,
  }: ConditionalType): Choice | undefined {
    // An optional value that cannot itself be absent is written whenever it is given.
    if (!otherwise && !mayBeAbsent(inner.shape)) return undefined;
    if (!this.#ofExpr(condition.value)) return undefined;
    return otherwise ? contrast(inner, otherwise) : "byPresence";
  }
}
