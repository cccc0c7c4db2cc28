/** The body of one generated function, and what its code has named so far. */
import {
  ANYTHING,
  call,
  code,
  dot,
  newName,
  type Operand,
} from "../code/build.ts";
import type {
  Call,
  Code,
  Effects,
  Name,
  Statement,
  TypeCode,
} from "../code/tree.ts";
import type { Expr, Field, Member, Type, Variable } from "../core/nodes.ts";
import type { Mark } from "../model/facts.ts";
import type { Site, Summary, Wish } from "../plan/plan.ts";
import type { Place } from "./place.ts";
import type { Scope } from "./scope.ts";

/** The code for what is known about a member's place. */
export interface Marks extends Partial<Record<Mark, Code>> {
  /** The array, and the indices in it. */
  bytes: Code;
  start: Code;
  end: Code;
  /** For a member that lies elsewhere: its bytes, and where a decoder says that it starts. */
  whole?: Code;
  wholeStart?: Code;
}

/** What a function and the closures in it share. */
export class Knowledge {
  readonly values = new Map<Variable, Code>();
  readonly counts = new Map<Variable, Code>();
  readonly marks = new Map<Member, Marks>();
  /** Expressions whose value is at hand, as a parameter or from an earlier statement. */
  readonly exprs = new Map<Expr, Code>();
  /** The variables that users report to, by field, and that lengths wait in, by type. */
  readonly reports = new Map<Field | Type, Name>();
  /** What the input gave for a field that its users derive. */
  readonly given = new Map<Field, Code>();
  /** The state of each wish, or of a table's wishes, and the inputs that have their values put in. */
  readonly wishes = new Map<Wish, Code>();
  readonly inputs = new Map<Member, Code>();
  readonly pointers = new Map<Field, Code>();
  /** The fields that are zeros until they are patched. */
  readonly zeroed = new Set<Member>();
  /** Inputs that are known to be a list, a blob or text. */
  readonly checked = new Set<Code>();
}

export type Direction = "read" | "write";

export class Body {
  readonly scope: Scope;
  readonly direction: Direction;
  /** The cursor or the pool. */
  readonly side: Name;
  readonly known: Knowledge;
  /** An encoder's parameter, which asks for the completed value. */
  readonly complete = newName("complete");
  /** What the function's definition is called, for the names of its helpers. */
  readonly title: string;
  /** Whether values may be an encoder's input, as opposed to decoded. */
  seesInput: boolean;
  /** Whether the position may be inside a byte. */
  inBits = false;
  statements: Statement[] = [];

  readonly #indices: Name[] = [];
  /** A closure has no `catch` of its own. */
  readonly #isClosure: boolean;

  constructor(scope: Scope, direction: Direction, title: string, outer?: Body) {
    this.scope = scope;
    this.direction = direction;
    this.title = title;
    this.side = newName(direction === "read" ? "cursor" : "pool");
    this.known = outer?.known ?? new Knowledge();
    this.seesInput = direction === "write" || outer !== undefined;
    this.#isClosure = outer !== undefined;
  }

  get isTraced(): boolean {
    return this.scope.trace && !this.#isClosure;
  }

  /** `cursor.offset` or `pool.size`. */
  get position(): Code {
    return dot(this.side, this.direction === "read" ? "offset" : "size");
  }

  /** False in a provisional pass, where a failed check would mean nothing. */
  get checking(): Code {
    return dot(this.side, "checking");
  }

  siteOf(type: Type): Site | undefined {
    return this.scope.plan.sites.get(type);
  }

  summaryOf(type: Type): Summary {
    return this.scope.plan.types.get(type) as Summary;
  }

  /** Calls a method of the cursor or the pool. */
  method(
    name: string,
    args: readonly Operand[],
    effects: Effects = ANYTHING,
  ): Call {
    return call(dot(this.side, name), effects, ...args);
  }

  add(statement: Statement): void {
    this.statements.push(statement);
  }

  run(it: Code): void {
    this.add({ kind: "run", code: it });
  }

  fail(fault: Code): void {
    this.add({ kind: "throw", code: fault });
  }

  failIf(test: Code, fault: Code): void {
    this.when(test, () => this.fail(fault));
  }

  /** Starts the code of a member. With no text, it only ends that of the member before. */
  comment(text: string): void {
    this.add({ kind: "comment", text, apart: false });
  }

  /** The statements that `inside` adds, as a block of their own. */
  block(inside: () => void): Statement[] {
    const outer = this.statements;
    const block = (this.statements = []);
    inside();
    this.statements = outer;
    return block;
  }

  /** Blocks of which one runs. Each starts at the same place in a byte. */
  branches(branches: readonly (() => void)[]): Statement[][] {
    const before = this.inBits;
    let after = false;
    const blocks = branches.map((branch) => {
      this.inBits = before;
      const block = this.block(branch);
      after ||= this.inBits;
      return block;
    });
    this.inBits = after;
    return blocks;
  }

  when(test: Code, then: () => void, otherwise = (): void => undefined): void {
    const [whenTrue = [], whenFalse = []] = this.branches([then, otherwise]);
    this.add({ kind: "if", test, whenTrue, whenFalse });
  }

  /** Gives a value a name, unless it is a name or a literal already. */
  bind(hint: string, value: Code, type?: TypeCode): Code {
    const isAtom = value.kind === "name" || value.kind === "literal";
    return isAtom && !type ? value : this.copy(hint, value, type);
  }

  copy(hint: string, value: Code, type?: TypeCode): Name {
    const name = newName(hint);
    this.add({ kind: "declare", name, mutable: false, type, value });
    return name;
  }

  variable(hint: string, type: TypeCode | undefined, value?: Code): Name {
    const name = newName(hint);
    this.add({ kind: "declare", name, mutable: true, type, value });
    return name;
  }

  assign(
    target: Code,
    value: Operand,
    operator: "=" | "+=" | "-=" = "=",
  ): void {
    this.add({ kind: "assign", target, operator, value: code(value) });
  }

  /** The counter of the loops at one depth. */
  indexAt(depth: number): Name {
    return (this.#indices[depth] ??= newName("ijk"[depth] ?? "i"));
  }

  /** From here on a fault is this field's, which on decode starts at `start`. */
  blame({ path, indices }: Place, start?: Code): void {
    if (!this.#isClosure) this.add({ kind: "blame", path, indices, start });
  }

  /** The same for a field that starts here. */
  enter(place: Place, start = this.position): Place {
    const noted = this.copy(`${place.hint}Start`, start);
    this.blame(place, start);
    return { ...place, start: noted };
  }

  /** Before whole bytes: ends a run of bit fields. */
  align(): void {
    if (this.inBits) this.assign(dot(this.side, "bits"), 0);
    this.inBits = false;
  }
}
