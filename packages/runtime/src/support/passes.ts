/**
 * Most values are encoded in one pass, with back-patching. Where something is needed before it
 * can be known (a pointer's offset, a size passed as an argument), the encoder guesses, records
 * the truth when it turns up, and runs again until no guess was wrong, as an assembler sizes
 * its jumps. Each pass is linear, and two are the rule.
 */
import { Fault } from "../codec/fault.ts";
import type { Reader } from "../codec/reader.ts";
import { Frame, type Writer } from "../codec/writer.ts";
import { same } from "./compare.ts";
import type { PointerTable } from "./pointer-table.ts";

const MOST_PASSES = 64;

export class Passes {
  count = 0;
  /** An origin inside a target has its place only after that target, so nested ones need more passes. */
  deepest = 0;
  /** Whether a guess of this pass was wrong. */
  stale = false;
  /** Whether given values may serve as first guesses. */
  hints = true;
  /** These four are by check number. The widths that varints grew to. */
  readonly widths = new Map<number, number>();
  readonly fills = new Map<number, { size: number; times: number }>();
  /** The values of the `try`s that come back as an earlier arm. */
  readonly earlierArms = new Map<number, unknown>();
  /** The pieces whose kept bytes turned out not to come back. */
  readonly misspelt = new Set<number>();
  /** The check that failed last time: now it throws from its own place, where the path is known. */
  blamed = 0;
  verdict: Fault | undefined;
  /** For reading the written bytes back. */
  reader: Reader | undefined;
  pointers: PointerTable | undefined;

  #slots: object[] = [];
  #next = 0;
  #failed = 0;
  /** Whether the last pass bore out every guess, so that a fault in this one is real. */
  #settled = false;

  /** How many guesses this pass has asked for. */
  get guessCount(): number {
    return this.#next;
  }

  /** The state that earlier passes left at this point, if it still is of the same kind. */
  slot<State extends object>(
    fits: (old: object) => boolean,
    create: () => State,
  ): State {
    const old = this.#slots[this.#next];
    const state = old !== undefined && fits(old) ? (old as State) : create();
    this.#slots[this.#next++] = state;
    return state;
  }

  fail(check: number, verdict: Fault): void {
    if (this.#failed !== 0 && this.#failed < check) return;
    this.#failed = check;
    this.verdict = verdict;
  }

  /** After a pass: gives the final fault, or clears `pool.passes`, or prepares another pass. */
  judge(pool: Writer, fault: Fault | undefined): Fault | undefined {
    const { checking } = pool;
    pool.checking = true;
    if (fault) {
      const guessed = this.#slots.length > 0 || this.pointers || this.stale;
      if (this.#settled || !guessed) return fault;
      if (!checking) {
        // A provisional pass makes no checks, so the value is at fault, unless a given value misled a guess.
        if (!this.hints) return fault;
        this.hints = false;
        this.#slots = [];
        this.pointers = undefined;
      }
      pool.checking = false;
    } else if (!this.stale && checking && this.#failed === 0) {
      pool.passes = undefined;
      return undefined;
    }
    if (++this.count >= MOST_PASSES + 2 * this.deepest) {
      return new Fault("invalid", "its sizes and offsets never settle");
    }
    this.#settled = !fault && !this.stale;
    this.blamed = this.#settled ? this.#failed : 0;
    this.#next = this.#failed = 0;
    this.pointers?.rewind();
    this.stale = false;
    this.reader = undefined;
    restart(pool);
    return undefined;
  }
}

function restart(pool: Writer): void {
  Object.assign(pool.root, new Frame(), { host: pool.root });
  pool.frame = pool.home = pool.root;
  pool.bits = pool.origin = pool.shift = pool.depth = 0;
  pool.kept = undefined;
}

export function passesOf(pool: Writer): Passes {
  return (pool.passes ??= new Passes());
}

/** Makes this pass provisional: it skips its checks, and only serves to improve the guesses. */
export function skipChecks(pool: Writer): void {
  passesOf(pool).stale = true;
  pool.checking = false;
}

export class Guess<Value> {
  declare value: Value;
  /** The type of its `zero`, by which a later pass knows it again. */
  declare readonly sort: string;
  constructor(value: Value, sort: string) {
    this.value = value;
    this.sort = sort;
  }
}

/** A value that is needed before it is known. At first it is `hint`, if plausible, else `zero`. */
export function guess<Value>(
  pool: Writer,
  zero: Value,
  hint?: unknown,
): Guess<Value> {
  const passes = passesOf(pool);
  const plausible =
    passes.hints &&
    hint !== undefined &&
    hint !== null &&
    (zero === undefined || typeof hint === typeof zero) &&
    (!Number.isInteger(zero) || Number.isSafeInteger(hint));
  return passes.slot(
    (old) => old instanceof Guess && old.sort === typeof zero,
    () => new Guess(plausible ? (hint as Value) : zero, typeof zero),
  );
}

/** Computes what may rest on a wrong guess. In a provisional pass, a failure gives `zero`. */
export function attempt<Value>(
  pool: Writer,
  zero: Value,
  compute: () => Value,
): Value {
  try {
    return compute();
  } catch (thrown) {
    if (pool.checking) throw thrown;
    return zero;
  }
}

/** Records the truth about a guess. */
export function settle<Value>(
  pool: Writer,
  guessed: Guess<Value>,
  truth: Value,
): void {
  if (same(guessed.value, truth)) return;
  guessed.value = truth;
  passesOf(pool).stale = true;
}
