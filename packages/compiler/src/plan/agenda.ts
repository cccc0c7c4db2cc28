import type { Fact, Member } from "../core/nodes.ts";

interface Task {
  readonly member: Member;
  readonly facts: readonly Fact[];
  run(): void;
}

/** What an encoder knows of a record's members at some point, and the work that waits for more. */
export class Agenda {
  readonly valued = new Set<Member>();
  readonly counted = new Set<Member>();
  readonly placed = new Set<Member>();
  /** Those that are written as a placeholder, and final once they have a value. */
  readonly patched = new Set<Member>();
  /** Those whose values rest on a guess. */
  readonly guessed = new Set<Member>();
  readonly #own: ReadonlySet<Member>;
  readonly #tasks: Task[] = [];

  constructor(members: readonly Member[]) {
    this.#own = new Set(members);
  }

  get isDone(): boolean {
    return this.#tasks.length === 0;
  }

  /** Members of an enclosing record are known: its own plan made sure of that. */
  knows({ member, need }: Fact): boolean {
    if (!this.#own.has(member)) return true;
    const valued = this.valued.has(member);
    if (need === "value") return valued;
    if (need === "count") return valued || this.counted.has(member);
    const open = need === "bytes" && this.patched.has(member) && !valued;
    return this.placed.has(member) && !open;
  }

  /** Notes that a member has its value, which rests on a guess if one of these facts does. */
  give(member: Member, facts: readonly Fact[]): void {
    const isValue = ({ need }: Fact): boolean =>
      need === "value" || need === "count";
    if (facts.some((fact) => isValue(fact) && this.guessed.has(fact.member)))
      this.guessed.add(member);
    this.valued.add(member);
  }

  defer(member: Member, facts: readonly Fact[], run: () => void): void {
    this.#tasks.push({ member, facts, run });
  }

  /** Does all that can be done by now, the oldest first. */
  flush(): void {
    for (;;) {
      const ready = this.#tasks.findIndex(({ facts }) =>
        facts.every((fact) => this.knows(fact)),
      );
      if (ready < 0) return;
      this.#tasks.splice(ready, 1)[0]?.run();
    }
  }

  /** The patched fields that keep these facts from being known. */
  obstacles(facts: readonly Fact[], seen = new Set<Member>()): Member[] {
    return facts.flatMap((fact) => {
      const { member } = fact;
      if (this.knows(fact) || seen.has(member)) return [];
      seen.add(member);
      if (this.patched.has(member)) return [member];
      return this.obstacles(
        this.#tasks.find((task) => task.member === member)?.facts ?? [],
        seen,
      );
    });
  }
}
