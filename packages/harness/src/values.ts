/** Runs generated values of one record through the laws. */
import { toJson } from "@baikal/inspect";
import * as fc from "fast-check";
import { inspect } from "node:util";
import { Cases, NoValue } from "./arbitrary.ts";
import type { Coverage } from "./coverage.ts";
import { checkDamage } from "./damage.ts";
import type { Drawn } from "./generate/draw.ts";
import type { Aim } from "./generate/world.ts";
import { checkValue, type Finding } from "./laws.ts";
import { Random } from "./random.ts";
import { messageOf, type Subject } from "./subject.ts";

const DAMAGE_ROUNDS = 8;

export class ValueTests {
  readonly subject: Subject;
  cases = 0;
  discards = 0;
  /** An example of each sort of refusal, and how often it came. */
  readonly refusals = new Map<string, { example: string; count: number }>();
  /** Why the last search for a value failed. */
  obstacle: string | undefined;
  finding: Finding | undefined;
  readonly #coverage: Coverage;

  constructor(subject: Subject, coverage: Coverage) {
    this.subject = subject;
    this.#coverage = coverage;
  }

  #examine(drawn: Drawn, seed: number): Finding | undefined {
    const result = checkValue(this.subject, drawn);
    if ("check" in result) return result;
    if (!this.finding) this.#coverage.add(this.subject.lowered, result.decoded);
    return checkDamage(
      this.subject,
      result.bytes,
      drawn.options,
      new Random(seed),
      DAMAGE_ROUNDS,
    );
  }

  /** Tests one value, and shrinks it if it fails. Gives `false` if it could make none. */
  run(seed: number, patience: number, aim?: Aim): boolean {
    const cases = new Cases(this.subject, {
      aim,
      patience,
      onDiscard: (refusal) => {
        const sort = `${refusal.code} ${refusal.path.replace(/\d+/g, "")}`;
        const tally = this.refusals.get(sort) ?? {
          example: messageOf(refusal),
          count: 0,
        };
        this.refusals.set(sort, tally);
        tally.count++;
        this.discards++;
      },
    });
    const property = fc.property(cases, (drawn) => {
      const finding = this.#examine(drawn, seed);
      // A smaller value must fail in the same way, or the first fault would be lost.
      if (!finding || (this.finding && finding.check !== this.finding.check))
        return true;
      const { input, options } = drawn;
      const needs = Object.keys(options).length > 0 && {
        options: inspect(options, { depth: 8, breakLength: Infinity }),
      };
      this.finding = {
        ...finding,
        value: toJson(this.subject.definition, input).trimEnd(),
        ...needs,
      };
      return false;
    });
    try {
      const details = fc.check(property, { seed, numRuns: 1 });
      if (details.failed && !this.finding) throw details.errorInstance;
    } catch (thrown) {
      if (!(thrown instanceof NoValue)) throw thrown;
      this.obstacle = thrown.message;
      return false;
    }
    this.cases++;
    return true;
  }
}
