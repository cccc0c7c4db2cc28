/**
 * Turns a function's blames into one `try`, whose `catch` gives a fault its path and offset:
 *
 *     let field = "width";
 *     try { …; field = "height"; … } catch (error) { throw rt.within(error, field); }
 *
 * An assignment is left out if nothing can throw before the next, or if it changes nothing.
 */
import { ANYTHING, call, code, dot, isSame, newName } from "../code/build.ts";
import { rt } from "../code/runtime.ts";
import type { Code, FunctionItem, Name, Statement } from "../code/tree.ts";
import {
  blocksIn,
  codeIn,
  eachStatement,
  leaves,
  operandsOf,
  ownEffects,
} from "../code/walk.ts";

function needsStart(it: Code): boolean {
  const throws = it.kind === "call" && it.effects.throws && !it.locates;
  return throws || operandsOf(it).some(needsStart);
}

/** One of the two variables that the `catch` reads. */
class Variable {
  readonly name: Name;
  readonly #isStart: boolean;

  constructor(hint: "field" | "start") {
    this.name = newName(hint);
    this.#isStart = hint === "start";
  }

  /** Whether the statement itself may throw a fault that needs this variable. */
  #isSeenBy(statement: Statement): boolean {
    if (!this.#isStart || statement.kind === "throw")
      return ownEffects(statement).throws;
    return codeIn(statement).some(needsStart);
  }

  #valueIn(statement: Statement): Code | undefined {
    return statement.kind === "assign" && statement.target === this.name
      ? statement.value
      : undefined;
  }

  /** Drops the assignments that no fault can see. Says whether one can see the value before the block. */
  dropUnseen(block: Statement[], seenAfter: boolean): boolean {
    let seen = seenAfter;
    for (let at = block.length - 1; at >= 0; at--) {
      const statement = block[at] as Statement;
      if (this.#valueIn(statement)) {
        if (!seen) block.splice(at, 1);
        seen = false;
        continue;
      }
      // The next round of a loop, a handler, or the code after a loop may throw.
      const goesOn = ["loop", "try", "break"].includes(statement.kind);
      const after: boolean = goesOn || (seen && statement.kind !== "return");
      const inner = blocksIn(statement).map((it) => this.dropUnseen(it, after));
      const skips = statement.kind !== "if" && !isTotal(statement);
      const passes = statement.kind === "loop" ? seen : skips && after;
      seen = this.#isSeenBy(statement) || inner.includes(true) || passes;
    }
    return seen;
  }

  /** Drops the assignments of what it holds already. Gives what it holds after the block, if that is known. */
  dropRepeats(block: Statement[], before: Code | undefined): Code | undefined {
    let held = before;
    for (let at = 0; at < block.length; at++) {
      const statement = block[at] as Statement;
      const value = this.#valueIn(statement);
      if (value) {
        if (isSame(value, held)) block.splice(at--, 1);
        held = value;
        continue;
      }
      // `cursor.offset` is another number once the cursor has moved.
      if (
        held?.kind !== "name" &&
        this.#isStart &&
        ownEffects(statement).changes
      )
        held = undefined;
      if (statement.kind === "loop" || statement.kind === "try") {
        const [body = [], handler = []] = blocksIn(statement);
        this.dropRepeats(body, statement.kind === "try" ? held : undefined);
        this.dropRepeats(handler, undefined);
        held = undefined;
      } else if (statement.kind === "if" || statement.kind === "switch") {
        const ends = blocksIn(statement).flatMap((inner) => {
          const end = this.dropRepeats(inner, held);
          return leaves(inner) ? [] : [end];
        });
        if (statement.kind === "switch" && !isTotal(statement)) ends.push(held);
        held = ends.every((end) => isSame(end, ends[0])) ? ends[0] : undefined;
      }
    }
    return held;
  }

  /** Gives its declaration, if it needs one, and the code that the `catch` reads it by. */
  place(body: Statement[], initial: Code): [Statement[], Code] {
    const seen = this.dropUnseen(body, false);
    const first = body.map((it) => this.#valueIn(it)).find(Boolean);
    const value = !seen && first?.kind === "literal" ? first : initial;
    const isAssigned = (): boolean => {
      let found = false;
      eachStatement(body, (it) => (found ||= Boolean(this.#valueIn(it))));
      return found;
    };
    const isNeeded = seen || isAssigned();
    this.dropRepeats(body, value);
    const mutable = isAssigned();
    if (!mutable && (value.kind === "literal" || !isNeeded)) return [[], value];
    return [[{ kind: "declare", name: this.name, mutable, value }], this.name];
  }
}

/** Whether it is a `switch` with a `default`. */
function isTotal(statement: Statement): boolean {
  return (
    statement.kind === "switch" &&
    statement.cases.some(({ labels }) => labels.length === 0)
  );
}

function replaceEach(
  block: Statement[],
  replace: (statement: Statement) => Statement[],
): void {
  const replaced = block.flatMap(replace);
  block.length = 0;
  for (const statement of replaced) {
    for (const inner of blocksIn(statement)) replaceEach(inner, replace);
    block.push(statement);
  }
}

export function placeBlame(item: FunctionItem): void {
  const { body, direction } = item;
  const side = item.parameters[0]?.name as Name;
  const here = dot(side, "offset");
  const field = new Variable("field");
  const start = new Variable("start");
  const assign = ({ name }: Variable, value: Code): Statement => ({
    kind: "assign",
    target: name,
    operator: "=",
    value,
  });
  let indices: readonly Name[] = [];
  let blames = false;
  replaceEach(body, (it) => {
    if (it.kind !== "blame") return [it];
    if (!direction) return [];
    if (it.indices.length > indices.length) indices = it.indices;
    const starts = direction === "read" ? it.start : undefined;
    blames ||= it.path !== "" || starts !== undefined;
    return [
      assign(field, code(it.path)),
      ...(starts ? [assign(start, starts)] : []),
    ];
  });
  // What an encoder does before it names a field needs no `try`.
  const named = body.findIndex((it) => it.kind !== "run");
  const head = direction === "write" && named > 0 ? body.splice(0, named) : [];
  const [fieldHead, fieldCode] = field.place(body, code(""));
  const [startHead, startCode] = start.place(body, here);
  let throws = false;
  eachStatement(body, (it) => (throws ||= ownEffects(it).throws));
  if (!blames || !throws) return void body.unshift(...head);

  // The `catch` reads the counters of the loops, so they belong to the whole function.
  replaceEach(body, (it) => [
    it.kind === "loop" && indices.includes(it.index)
      ? { ...it, declaresIndex: false }
      : it,
  ]);
  const error = newName("error");
  const located =
    direction === "write"
      ? rt("within", error, fieldCode, ...indices)
      : call(
          dot(side, "locate"),
          ANYTHING,
          error,
          fieldCode,
          startCode,
          ...indices,
        );
  const guarded = body.splice(0);
  body.push(
    ...head,
    ...fieldHead,
    ...(direction === "read" ? startHead : []),
    ...indices.map((name): Statement => ({
      kind: "declare",
      name,
      mutable: true,
      value: code(0),
    })),
    {
      kind: "try",
      body: guarded,
      error,
      handler: [{ kind: "throw", code: located }],
    },
  );
}
