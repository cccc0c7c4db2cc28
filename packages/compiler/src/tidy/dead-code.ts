/** Drops the variables that nothing reads, and the blocks that this leaves empty. */
import { all, isLiteral, not } from "../code/build.ts";
import type { Code, Name, Statement } from "../code/tree.ts";
import { blocksIn, eachCodeIn, mustRun, operandsOf } from "../code/walk.ts";

/** What must still run of code whose value is not used. */
function remainsOf(it: Code | undefined): Statement[] {
  if (!it || !mustRun(it)) return [];
  if (it.kind === "call" && (it.effects.throws || it.effects.changes))
    return [{ kind: "run", code: it }];
  const branches =
    it.kind === "conditional" ||
    (it.kind === "binary" && ["&&", "||", "??"].includes(it.operator));
  return branches
    ? [{ kind: "run", code: { kind: "unary", operator: "void", operand: it } }]
    : operandsOf(it).flatMap(remainsOf);
}

const isSilent = ({ kind }: Statement): boolean =>
  kind === "comment" || kind === "blame";

const conjunctsOf = (test: Code): Code[] =>
  test.kind === "binary" && test.operator === "&&"
    ? operandsOf(test).flatMap(conjunctsOf)
    : [test];

const isConstant = (it: Code, value: boolean): boolean =>
  isLiteral(it.kind === "cast" ? it.operand : it, value);

/** What replaces an `if` that joins a constant to other tests. */
function withoutConstants(
  statement: Statement & { kind: "if" },
): Statement[] | undefined {
  const tests = conjunctsOf(statement.test);
  if (tests.length === 1 || mustRun(statement.test)) return undefined;
  if (tests.some((it) => isConstant(it, false))) return statement.whenFalse;
  const open = tests.filter((it) => !isConstant(it, true));
  return open.length > 0 && open.length < tests.length
    ? [{ ...statement, test: all(...open) }]
    : undefined;
}

class Sweeper {
  /** The variables whose assignments this sweep has kept. */
  readonly #assigned = new Set<Code>();
  readonly #reads = new Map<Name, number>();

  constructor(body: readonly Statement[]) {
    eachCodeIn(body, (it) => this.#count(it, 1));
  }

  /** Whether a kept assignment has lost its last reader since, as one in a loop can. */
  get missedSome(): boolean {
    const missed = [...this.#assigned].some(
      (it) => it.kind === "name" && !this.#reads.get(it),
    );
    this.#assigned.clear();
    return missed;
  }

  #count(it: Code, step: number): void {
    if (it.kind === "name")
      this.#reads.set(it, (this.#reads.get(it) ?? 0) + step);
  }

  /** What replaces a statement, if anything does. */
  #replacement(statement: Statement): Statement[] | undefined {
    if (statement.kind === "declare" || statement.kind === "assign") {
      const name =
        statement.kind === "assign" ? statement.target : statement.name;
      const unread = name.kind === "name" && !this.#reads.get(name);
      return unread ? remainsOf(statement.value) : undefined;
    }
    if (statement.kind === "run")
      return mustRun(statement.code) ? undefined : [];
    if (statement.kind !== "if") return undefined;
    if (!statement.whenTrue.every(isSilent)) return withoutConstants(statement);
    const { test, whenFalse } = statement;
    return whenFalse.every(isSilent)
      ? remainsOf(test)
      : [{ kind: "if", test: not(test), whenTrue: whenFalse, whenFalse: [] }];
  }

  /** From the end, since dropping a statement frees what it read. */
  sweep(block: Statement[]): void {
    const kept: Statement[] = [];
    for (const statement of block.toReversed()) {
      for (const inner of blocksIn(statement)) this.sweep(inner);
      const replacement = this.#replacement(statement);
      if (replacement) {
        eachCodeIn([statement], (it) => this.#count(it, -1));
        eachCodeIn(replacement, (it) => this.#count(it, 1));
      } else if (statement.kind === "assign")
        this.#assigned.add(statement.target);
      kept.push(...(replacement?.toReversed() ?? [statement]));
    }
    block.length = 0;
    for (const statement of kept.reverse()) block.push(statement);
  }
}

export function dropDeadCode(body: Statement[]): void {
  const sweeper = new Sweeper(body);
  do sweeper.sweep(body);
  while (sweeper.missedSome);
}
