/** `match` and `try`. */
import { expected, Fault, show, toFault } from "../codec/fault.ts";
import type { Reader } from "../codec/reader.ts";
import type { Checkpoint } from "./bookmarks.ts";
import { sameBytes } from "./compare.ts";
import { exact, type Exact } from "./exact.ts";
import { asRecord } from "./inputs.ts";
import { spend, STEP, WORK_PER_BYTE } from "./limits.ts";

export type Tag = Exact | string | boolean | Uint8Array;
/** One tag, or an inclusive range. */
export type Pattern = Tag | readonly [Exact, Exact];
/** A kind and its patterns; none stands for `_`. */
export type Arm = readonly [kind: string, ...patterns: Pattern[]];

/** The type of the `value` of one arm of a union. */
export type ValueOf<Union, Kind> = Union extends { kind: Kind; value?: unknown }
  ? Union["value"]
  : never;

export function noArm(tag: unknown): Fault {
  return new Fault("invalid", `no arm matches ${show(tag)}`);
}

/** `kinds` has a space between each two. */
export function unknownKind(union: unknown, kinds: string): Fault {
  asRecord(union);
  const { kind } = union as { kind?: unknown };
  const list = kinds
    .split(" ")
    .map((name) => `"${name}"`)
    .join(", ");
  return expected(
    typeof kind === "string" ? "invalid" : "type",
    `a kind of ${list}`,
    kind,
  );
}

/** For an arm whose tags all go to earlier arms. */
export function refuseKind(kind: string): void {
  throw new Fault("invalid", `no tag selects "${kind}"`);
}

function matches(pattern: Pattern, tag: Tag): boolean {
  if (typeof pattern !== "object") return pattern === tag;
  if (pattern instanceof Uint8Array)
    return sameBytes(pattern, tag as Uint8Array);
  return (
    typeof tag !== "string" &&
    (tag as Exact) >= pattern[0] &&
    (tag as Exact) <= pattern[1]
  );
}

type TagOf = (kind: unknown) => Tag | undefined;

/** Up to this many, comparing the kinds in turn is faster than hashing one. */
const FEW = 8;

/** What a closure holds is constant to the optimiser, as an array's items are not. */
function lookUp(tags: ReadonlyMap<unknown, Tag>): TagOf {
  if (tags.size > FEW || tags.size === 0) return (kind) => tags.get(kind);
  const entries = [...tags];
  const entry = (at: number): [unknown, Tag] => entries[at] ?? entries[0]!;
  const [[a, ofA], [b, ofB], [c, ofC], [d, ofD]] = [
    entry(0),
    entry(1),
    entry(2),
    entry(3),
  ];
  const rest =
    entries.length > 4 ? lookUp(new Map(entries.slice(4))) : undefined;
  return (kind) => {
    if (kind === a) return ofA;
    if (kind === b) return ofB;
    if (kind === c) return ofC;
    return kind === d ? ofD : rest?.(kind);
  };
}

/** The arms of a `match`, as its encoder needs them. */
export class ArmTable {
  readonly #byKind: ReadonlyMap<unknown, readonly Pattern[]>;
  /** The one tag that selects an arm; `undefined` if several do, or there is no such arm. */
  declare readonly tagOf: <Subject>(kind: unknown) => Subject | undefined;

  constructor(...arms: Arm[]) {
    this.#byKind = new Map(arms.map(([kind, ...patterns]) => [kind, patterns]));
    const tags = new Map<unknown, Tag>();
    for (const [kind, first, second] of arms)
      if (first !== undefined && second === undefined && !Array.isArray(first))
        tags.set(kind, first as Tag);
    this.tagOf = lookUp(tags) as ArmTable["tagOf"];
  }

  /** When the input gives no tag: throws if that arm needs one. */
  lacking(kind: unknown): undefined {
    if (!this.#byKind.has(kind)) return undefined;
    throw new Fault(
      "type",
      `several tags select ${show(kind)}, so one must be given`,
    );
  }

  /** As `check`, but it leaves a kind that is no arm's for the caller to refuse. */
  verify(tag: Tag | undefined, kind: unknown): void {
    const patterns = this.#byKind.get(kind);
    // An arm's patterns leave out the tags that earlier arms take.
    if (
      !patterns ||
      (tag !== undefined && patterns.some((pattern) => matches(pattern, tag)))
    )
      return;
    this.check(tag, kind as string);
  }

  /** Throws unless `tag` selects the arm `kind`. */
  check(tag: Tag | undefined, kind: string): void {
    if (tag === undefined) this.lacking(kind);
    const value = typeof tag === "bigint" ? exact(tag) : tag;
    let selected: string | undefined;
    for (const [name, patterns] of this.#byKind) {
      if (
        patterns.length > 0 &&
        !patterns.some((pattern) => matches(pattern, value as Tag))
      )
        continue;
      selected = name as string;
      break;
    }
    if (selected === kind) return;
    throw new Fault(
      "invalid",
      `${show(tag)} selects ${selected === undefined ? "no arm" : `"${selected}"`}, not "${kind}"`,
    );
  }
}

/** An arm of a `try` failed: goes back for the next, unless the failure must not be caught. */
export function recover(
  cursor: Reader,
  start: Checkpoint,
  thrown: unknown,
): void {
  const fault = toFault(thrown);
  if (fault.code === "limit" || fault.needed > 0 || "isFinal" in fault)
    throw fault;
  const read = cursor.bytes === start.bytes ? cursor.offset - start.offset : 0;
  start.restore(cursor);
  cursor.plain = undefined;
  // Failing once at each new place is a constant for each byte; going back to fail again is not.
  const again = start.offset < cursor.tried ? STEP : 1;
  cursor.tried = Math.max(cursor.tried, start.offset);
  // What the arm unpacked must not add to the budget.
  spend(
    cursor,
    again +
      Math.max(read, 0) +
      WORK_PER_BYTE * (cursor.unpacked - start.unpacked),
  );
}
