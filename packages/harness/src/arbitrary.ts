/** The generator as a fast-check arbitrary, which offers only what the encoder has no right to refuse. */
import * as fc from "fast-check";
import { draw, type Drawn, type Needs } from "./generate/draw.ts";
import type { Aim } from "./generate/world.ts";
import { Random } from "./random.ts";
import { smaller, weightOf } from "./shrink.ts";
import {
  isEncodeError,
  messageOf,
  outcomeOf,
  type Subject,
} from "./subject.ts";
import type { EncodeError } from "@baikal/runtime";

export interface Case<Input = unknown, Options = Needs> {
  readonly value: Input;
  /** For both `encode` and `decode`. */
  readonly options: Options;
}

export class NoValue extends Error {
  override readonly name = "NoValue";
}

export interface Effort {
  readonly aim?: Aim | undefined;
  /** How many refusals one value may cost. */
  readonly patience?: number;
  readonly onDiscard?: (refusal: EncodeError) => void;
}

/** A shrink that takes longer is not worth the wait. */
const MOST_SHRINKS = 2000;

interface Context {
  readonly drawn: Drawn;
  readonly seed: number;
  readonly effort: { shrinks: number };
}

export class Cases extends fc.Arbitrary<Drawn> {
  readonly #subject: Subject;
  readonly #effort: Effort;

  constructor(subject: Subject, effort: Effort = {}) {
    super();
    this.#subject = subject;
    this.#effort = effort;
  }

  /** The encoder's refusal, if the generator could not have foreseen it. */
  #discard(drawn: Drawn): EncodeError | undefined {
    if (drawn.isSure) return undefined;
    const outcome = outcomeOf(() =>
      this.#subject.codec.encode(drawn.input, drawn.options),
    );
    const thrown = "thrown" in outcome ? outcome.thrown : undefined;
    return isEncodeError(thrown) && drawn.excuses(thrown) ? thrown : undefined;
  }

  /** Lets the encoder correct compressed sizes and the sizes that looks find, and gives any other discard. */
  #measure(first: Drawn, seed: number): [Drawn, EncodeError | undefined] {
    for (let [drawn, round] = [first, 0]; ; round++) {
      const refusal = this.#discard(drawn);
      const wish = refusal && round < 8 && drawn.resized(refusal);
      const next = wish && draw(this.#subject, { seed, wish });
      if (!next || typeof next === "string") return [drawn, refusal];
      drawn = next;
    }
  }

  /** Gives a value, or says why there is none. */
  find(seed: number): Drawn | string {
    const { aim, patience = 300, onDiscard } = this.#effort;
    const random = new Random(seed);
    let obstacle = "";
    let refused: { drawn: Drawn; path: string } | undefined;
    for (
      let round = 0, failures = 0;
      round < patience && failures < 3;
      round++
    ) {
      // Making only the refused part anew keeps the work that was good.
      const mends = round % 8 > 0 ? refused : undefined;
      const wish = mends?.drawn.without(
        mends.path,
        random.below(1 + (round % 8)),
      );
      // Zeros agree where bytes overlap, end text and point at the start.
      const calm = round % 8 === 3 || round % 8 === 7;
      const drawn = draw(this.#subject, {
        seed: random.word(),
        aim,
        wish,
        calm,
        modesty: round >> 3,
      });
      refused = undefined;
      if (typeof drawn === "string") {
        if (!wish) [obstacle, failures] = [obstacle || drawn, failures + 1];
        continue;
      }
      const [measured, refusal] = this.#measure(drawn, random.word());
      if (!refusal) return measured;
      onDiscard?.(refusal);
      obstacle = `the encoder refused all that was tried, such as: ${messageOf(refusal)}`;
      refused = { drawn: measured, path: refusal.path };
    }
    return obstacle;
  }

  generate(random: fc.Random): fc.Value<Drawn> {
    const seed = random.nextInt(0, 0x7fffffff);
    const drawn = this.find(seed);
    if (typeof drawn === "string")
      throw new NoValue(
        `no valid ${this.#subject.definition.name} was found: ${drawn}`,
      );
    return new fc.Value(drawn, {
      drawn,
      seed,
      effort: { shrinks: 0 },
    } satisfies Context);
  }

  canShrinkWithoutContext(_value: unknown): _value is Drawn {
    return false;
  }

  shrink(_value: Drawn, context: unknown): fc.Stream<fc.Value<Drawn>> {
    return context
      ? fc.stream(this.#smaller(context as Context))
      : fc.Stream.nil();
  }

  *#smaller(context: Context): Generator<fc.Value<Drawn>> {
    const { drawn, seed, effort } = context;
    const weight = weightOf(drawn.sketch);
    for (const wish of smaller(drawn.sketch)) {
      if (effort.shrinks++ > MOST_SHRINKS) return;
      const less = draw(this.#subject, { seed, wish, calm: true });
      if (typeof less === "string") continue;
      const [measured, refusal] = this.#measure(less, seed);
      if (!refusal && weightOf(measured.sketch) < weight)
        yield new fc.Value(measured, { ...context, drawn: measured });
    }
  }
}
