/** Gives each name of a module a spelling that nothing else in its scope has. */
import type { Code, Name, Statement } from "../code/tree.ts";
import { blocksIn, codeIn, operandsOf } from "../code/walk.ts";

const words = (text: string): ReadonlySet<string> =>
  new Set(text.trim().split(/\s+/));

/** JavaScript's reserved words, and the globals that generated code uses. */
const RESERVED = words(`
  arguments await break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in instanceof interface let new
  null package private protected public return static super switch this throw true try typeof
  undefined var void while with yield async of NaN Infinity globalThis require exports __esModule
  Array ArrayLike BigInt Math NonNullable Number Object Promise Record String
  Int8Array Uint8Array Int16Array Uint16Array Int32Array Uint32Array
  BigInt64Array BigUint64Array Float32Array Float64Array linked
`);

/** Words that can name a variable but not a type. */
const TYPE_WORDS = words(`
  any bigint boolean never number object string symbol unknown intrinsic
  abstract as asserts declare from global infer is keyof module namespace out readonly satisfies type unique
`);

export class Names {
  readonly #spellings = new Map<Name, string>();
  /** The spellings in the scope that is being named, and in those around it. */
  readonly #taken = new Set<string>();
  /** For each hint, the last number that the innermost scope put after it. */
  #counts = new Map<string, number>();

  readonly spell = (name: Name): string =>
    this.#spellings.get(name) ?? name.hint;

  #take(name: Name, base: string): string {
    let spelling = base;
    while (this.#taken.has(spelling) || RESERVED.has(spelling)) {
      const count = (this.#counts.get(base) ?? 1) + 1;
      this.#counts.set(base, count);
      spelling = `${base}${/\d$/.test(base) ? "_" : ""}${count}`;
    }
    this.#taken.add(spelling);
    this.#spellings.set(name, spelling);
    return spelling;
  }

  /** Names of the module itself. Those that can keep their own spelling choose first. */
  addGlobals(names: readonly Name[]): void {
    const isUsable = ({ hint }: Name): boolean =>
      !RESERVED.has(hint) && !TYPE_WORDS.has(hint) && !this.#taken.has(hint);
    const fresh = [...new Set(names)].filter(
      (name) => !this.#spellings.has(name),
    );
    for (const name of fresh) if (isUsable(name)) this.#take(name, name.hint);
    for (const name of fresh) {
      const isWord = RESERVED.has(name.hint) || TYPE_WORDS.has(name.hint);
      if (!this.#spellings.has(name))
        this.#take(name, name.hint + (isWord ? "_" : ""));
    }
  }

  /** A block, with the names that its statement declares for it. */
  addScope(declared: readonly Name[], block: readonly Statement[]): void {
    const outerCounts = this.#counts;
    this.#counts = new Map();
    const own = block.flatMap((it) => (it.kind === "declare" ? [it.name] : []));
    const spellings = [...declared, ...own].map((name) =>
      this.#take(name, name.hint.replace(/^_+(?=[a-z])/i, "") || "it"),
    );
    for (const statement of block) {
      for (const it of codeIn(statement)) this.addArrows(it);
      for (const inner of blocksIn(statement))
        this.addScope(declaredBy(statement, inner), inner);
    }
    for (const spelling of spellings) this.#taken.delete(spelling);
    this.#counts = outerCounts;
  }

  addArrows(it: Code): void {
    if (it.kind !== "arrow")
      return operandsOf(it).forEach((to) => this.addArrows(to));
    const { parameters, body } = it;
    this.addScope(
      parameters.map(({ name }) => name),
      Array.isArray(body) ? body : [{ kind: "return", code: body }],
    );
  }
}

function declaredBy(statement: Statement, block: Statement[]): Name[] {
  if (statement.kind === "loop" && statement.declaresIndex)
    return [statement.index];
  return statement.kind === "try" && block === statement.handler
    ? [statement.error]
    : [];
}
