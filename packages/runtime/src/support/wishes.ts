/**
 * Fields that are derived from afar, as `header.size` is by `blob[header.size]`. The given value is a
 * wish: it is written, and if the data then disagrees, the value is encoded again with the one that fits.
 */
import type { Writer } from "../codec/writer.ts";
import { same } from "./compare.ts";
import { isRecord, own } from "./inputs.ts";
import { exact } from "./exact.ts";
import { passesOf, skipChecks } from "./passes.ts";

/** `Input`, in which these fields may be left out. */
export type Optional<Input, Key extends keyof Input> = Omit<Input, Key> & {
  [Name in Key]?: Input[Name] | undefined;
};

/** `Input`, with other types for some of its fields. */
export type Changed<Input, Fields> = Omit<Input, keyof Fields> & Fields;

/** Two users that disagree change a field by turns. After this many, one fails its own check. */
const MOST_CHANGES = 16;

export class Wish {
  /** What to write in this pass. `undefined` leaves that to the field's `default`. */
  value: unknown;
  /** Whether the input or a user has said what the field is. */
  isKnown: boolean;
  readonly #first: unknown;
  readonly #zero: unknown;
  #changes = 0;
  #changedIn = -1;

  constructor(first: unknown, zero: unknown) {
    this.value = first ?? zero;
    this.isKnown = first !== undefined;
    this.#first = first;
    this.#zero = zero;
  }

  startedAs(first: unknown, zero: unknown): boolean {
    return same(this.#first, first) && same(this.#zero, zero);
  }

  /** Takes what a user needs. `countsItself`: a larger value would fit too, so the search starts from below. */
  follow(pool: Writer, needed: unknown, countsItself = false): void {
    const isFraction = typeof needed === "number" && !Number.isInteger(needed);
    if (needed === undefined || isFraction) return;
    this.isKnown = true;
    const { count } = passesOf(pool);
    const agrees = same(narrowed(this.value), narrowed(needed));
    if (agrees || this.#changedIn === count || this.#changes === MOST_CHANGES)
      return;
    const restarts =
      countsItself && this.#changes === 0 && this.#first !== undefined;
    this.value = restarts ? 0 : needed;
    this.#changedIn = count;
    this.#changes++;
    skipChecks(pool);
  }
}

const narrowed = (value: unknown): unknown =>
  typeof value === "bigint" ? exact(value) : value;

/** A given integer, unless its field could not hold it. */
export function inRange(
  given: unknown,
  min: number | bigint,
  max: number | bigint,
): unknown {
  if (typeof given !== "bigint" && !Number.isInteger(given)) return undefined;
  const value = given as number | bigint;
  return value >= min && value <= max ? narrowed(value) : undefined;
}

/** The state of one field, which lasts from pass to pass. */
export function wish(pool: Writer, first: unknown, zero: unknown): Wish {
  return passesOf(pool).slot(
    (old) => old instanceof Wish && old.startedAs(first, zero),
    () => new Wish(first, zero),
  );
}

/** The state of a field in each item of a table. */
export function wishes<State>(
  count: number | undefined,
  start: (index: number) => State,
): State[] {
  return Array.from({ length: count ?? 0 }, (_, at) => start(at));
}

type Step = string | number;

function partAt(input: object, step: Step): unknown {
  return step in Object.prototype
    ? own(input, step as string)
    : (input as Record<Step, unknown>)[step];
}

/** What an input that nothing has checked yet has at a path. */
export function partOf<Part = unknown>(input: unknown, ...path: Step[]): Part {
  let part = input;
  for (const step of path)
    part = isRecord(part) ? partAt(part as object, step) : undefined;
  return (part ?? undefined) as Part;
}

/** A copy of an input with `value` at a path. An input that is no record is left for its encoder to refuse. */
export function withPart<Input>(
  input: unknown,
  value: unknown,
  ...path: string[]
): Input {
  const [name, ...rest] = path;
  if (name === undefined) return value as Input;
  if (!isRecord(input)) return input as Input;
  const old = partAt(input as object, name);
  const part = withPart(old ?? {}, value, ...rest);
  if (part === old) return input as Input;
  const copy = Object.create(Object.getPrototypeOf(input) as object) as object;
  return Object.defineProperty(Object.assign(copy, input), name, {
    value: part,
    enumerable: true,
    writable: true,
    configurable: true,
  }) as Input;
}

/** A table with one item for each wish, and its value at a path in that item. */
export function withItems<Input>(
  table: unknown,
  all: readonly { readonly value: unknown }[],
  ...path: string[]
): Input {
  if (!isRecord(table) || !("length" in (table as object)))
    return table as Input;
  return all.map(({ value }, at) =>
    withPart(partAt(table as object, at) ?? {}, value, ...path),
  ) as Input;
}
