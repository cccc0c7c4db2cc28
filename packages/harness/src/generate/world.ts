/** The state of one search for a value, all of which can be taken back. */
import type { EncodeErrorCode } from "@baikal/runtime";
import type { Core, model, Type } from "../model.ts";
import { Random } from "../random.ts";
import type { Demand } from "./demands.ts";
import type { Node, Sketch } from "./node.ts";

/** The choices so far cannot lead to a valid value. No `Error`, as thousands are thrown. */
export class DeadEnd {
  readonly node: Node;
  readonly reason: string;
  constructor(node: Node, reason: string) {
    this.node = node;
    this.reason = reason;
  }
}

/** The answer needs the size of something that is not laid out yet. */
export class TooEarly extends DeadEnd {}

/** The answer needs the encoded bytes, which only the encoder has. */
export class Unknowable {}

/** Gives `undefined` if the answer is one that only the encoder has. */
export function ifKnowable<Answer>(ask: () => Answer): Answer | undefined {
  try {
    return ask();
  } catch (thrown) {
    if (thrown instanceof Unknowable) return undefined;
    throw thrown;
  }
}

/** The search has met too many dead ends, and must start afresh. */
export class Exhausted {}

/** Something that the generator could not work out, and the refusals which that excuses. */
export interface Doubt {
  readonly codes: readonly EncodeErrorCode[];
  /** If set, only refusals at, in or around this place. */
  readonly node?: Node;
}

export const ANY_MISFIT: readonly EncodeErrorCode[] = [
  "invalid",
  "length",
  "range",
];

/** A branch of a union or a condition. */
export interface Aim {
  readonly type: Type;
  readonly branch: number;
}

export interface Settings {
  readonly core: Core;
  readonly seed: number;
  /** After this many nodes, the search takes the shortest way out. */
  readonly budget: number;
  /** Whether to try the simplest choice before a random one. */
  readonly calm: boolean;
  /** Whether earlier searches failed, so that long arrays and blobs are worth a try. */
  readonly desperate: boolean;
  readonly aim: Aim | undefined;
  readonly callExtern: (extern: model.Extern, args: unknown[]) => unknown;
}

const MOST_STEPS = 400_000;
/** Choices within choices: a search this deep is endless, and would use up the stack. */
const MOST_NESTING = 300;
const MOST_DEAD_ENDS = 3000;

export class World {
  readonly settings: Settings;
  readonly random: Random;
  readonly demands: Demand[] = [];
  readonly doubts: Doubt[] = [];
  /** What the evaluation in progress waits for: a node's choice, or its layout. */
  blockers = new Map<Node, "pick" | "layout">();
  /** Changes whenever an evaluation might give another answer. */
  epoch = 0;
  /** How many nodes are laid out. */
  spent = 0;
  aim: Aim | undefined;
  /** Whether the choices being made will be taken back, whatever comes of them. */
  rehearsing = false;
  /** Whether the solver chose an item of an array. */
  choseItem = false;
  /** Whether some size or offset is only an estimate, and whether any mattered. */
  estimated = false;
  measured = false;
  /** The latest dead end that names a rule of the schema. */
  culprit: DeadEnd | undefined;

  readonly #trail: (() => void)[] = [];
  #steps = 0;
  #nesting = 0;
  #deadEnds = 0;
  #allowance = MOST_DEAD_ENDS;

  constructor(settings: Settings) {
    this.settings = settings;
    this.random = new Random(settings.seed);
    this.aim = settings.aim;
  }

  get restsOnEstimate(): boolean {
    return this.estimated && this.measured;
  }

  get overBudget(): boolean {
    return this.spent > this.settings.budget;
  }

  set<Owner extends object, Key extends keyof Owner>(
    owner: Owner,
    key: Key,
    value: Owner[Key],
  ): void {
    const old = owner[key];
    owner[key] = value;
    this.#trail.push(() => void (owner[key] = old));
  }

  push<Item>(list: Item[], item: Item): void {
    list.push(item);
    this.#trail.push(() => void list.pop());
  }

  doubt(codes = ANY_MISFIT, node?: Node): void {
    this.push(this.doubts, node ? { codes, node } : { codes });
  }

  note(flag: "estimated" | "measured"): void {
    if (!this[flag]) this.set(this as World, flag, true);
  }

  /** Whether the input leaves out something that it need not give. */
  omits(wish: Sketch | undefined, chance: number): boolean {
    if (wish) return !!wish.omitted;
    return this.settings.calm || this.random.chance(chance);
  }

  /** A dead end that names a rule of the schema, for the report. */
  blame(node: Node, reason: string): DeadEnd {
    return (this.culprit = new DeadEnd(node, reason));
  }

  /** Counts a step of evaluation, so that no search takes long, whatever the schema. */
  step(): void {
    if (++this.#steps > MOST_STEPS + 400 * this.spent) throw new Exhausted();
  }

  mark(): number {
    return this.#trail.length;
  }

  undo(mark: number): void {
    while (this.#trail.length > mark) this.#trail.pop()?.();
    this.epoch++;
  }

  /** Runs `step`. If it meets a dead end, takes its choices back and gives the dead end. */
  attempt(step: () => void): DeadEnd | undefined {
    const mark = this.mark();
    try {
      if (++this.#nesting > MOST_NESTING) throw new Exhausted();
      step();
      return undefined;
    } catch (thrown) {
      this.undo(mark);
      const passes = this.rehearsing && thrown instanceof TooEarly;
      if (passes || !(thrown instanceof DeadEnd)) throw thrown;
      if (++this.#deadEnds > this.#allowance) throw new Exhausted();
      return thrown;
    } finally {
      this.#nesting--;
    }
  }

  /** Gives `false`, and takes its choices back, if `step` meets more dead ends than that. */
  within(deadEnds: number, step: () => void): boolean {
    const [outer, mark] = [this.#allowance, this.mark()];
    this.#allowance = Math.min(outer, this.#deadEnds + deadEnds);
    try {
      step();
      return true;
    } catch (thrown) {
      const isLocal =
        this.#deadEnds > this.#allowance && this.#deadEnds <= outer;
      if (!(thrown instanceof Exhausted) || !isLocal) throw thrown;
      this.undo(mark);
      return false;
    } finally {
      this.#allowance = outer;
    }
  }

  /** Keeps the first option that works. */
  first<Option>(
    at: Node,
    options: Iterable<Option>,
    step: (option: Option) => void,
  ): void {
    let failure: DeadEnd | undefined;
    for (const option of options) {
      failure = this.attempt(() => step(option));
      if (!failure) return;
    }
    throw failure ?? new DeadEnd(at, "no value fits");
  }

  /** Stops early if a failure took no random choice, since it would only repeat. */
  retry(times: number, step: (round: number) => void): void {
    for (let round = 0; ; round++) {
      const { draws } = this.random;
      const failure = this.attempt(() => step(round));
      if (!failure) return;
      if (round + 1 >= times || draws === this.random.draws) throw failure;
    }
  }
}
