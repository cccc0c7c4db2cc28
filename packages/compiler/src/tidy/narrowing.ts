/**
 * A schema may compare what an earlier test has decided: `a == 1 && a != 2`. TypeScript narrows
 * `a` to `1` and calls the second test an error. This pass follows the narrowing, and casts an
 * operand back to its whole type just where that would happen.
 */
import { cast } from "../code/build.ts";
import type {
  Binary,
  Code,
  Name,
  Primitive,
  Statement,
  TypeCode,
} from "../code/tree.ts";
import { eachStatement, leaves, mapOperands } from "../code/walk.ts";

/** The listed values, or with `except` all others. */
interface Values {
  readonly except: boolean;
  readonly listed: readonly Primitive[];
  readonly type?: TypeCode | undefined;
}

const ANY: Values = { except: true, listed: [] };
const only = (...listed: Primitive[]): Values => ({ except: false, listed });
const opposite = (it: Values): Values => ({ ...it, except: !it.except });
const isEmpty = (it: Values): boolean => !it.except && it.listed.length === 0;

function common(a: Values, b: Values): Values {
  const [first, second] = a.except ? [b, a] : [a, b];
  const listed = first.except
    ? [...new Set([...first.listed, ...second.listed])]
    : first.listed.filter((it) => second.listed.includes(it) !== second.except);
  return { except: first.except, listed, type: a.type ?? b.type };
}

const either = (a: Values, b: Values): Values =>
  opposite(common(opposite(a), opposite(b)));

/** What is known of each variable or path of properties, by its key. */
type Known = ReadonlyMap<string, Values>;

function joined(states: readonly Known[]): Known {
  const [first = new Map<string, Values>(), ...rest] = states;
  if (rest.every((state) => state === first)) return first;
  const result = new Map<string, Values>();
  for (const [key, values] of first) {
    const merged = rest.map((it) => it.get(key) ?? ANY).reduce(either, values);
    if (!merged.except || merged.listed.length > 0) result.set(key, merged);
  }
  return result;
}

/** A test as it must be written, and what is known after each of its outcomes. */
type Test = readonly [code: Code, whenTrue: Known, whenFalse: Known];

class Narrowing {
  readonly #ids = new Map<Name, string>();
  /** TypeScript also narrows through a constant that names a test. */
  readonly #aliases = new Map<Name, Code>();

  #keyOf(it: Code): string | undefined {
    if (it.kind === "property") {
      const object = this.#keyOf(it.object);
      return object && `${object}.${it.name}`;
    }
    if (it.kind !== "name") return undefined;
    if (!this.#ids.has(it)) this.#ids.set(it, String(this.#ids.size));
    return this.#ids.get(it);
  }

  #valuesOf(it: Code, known: Known): Values {
    if (it.kind === "literal") return only(it.value);
    if (it.kind === "conditional")
      return either(
        this.#valuesOf(it.whenTrue, known),
        this.#valuesOf(it.whenFalse, known),
      );
    if (it.kind === "unary" && it.operator === "!") {
      const { except, listed } = this.#valuesOf(it.operand, known);
      return except ? ANY : only(...listed.map((value) => !value));
    }
    if (it.kind === "binary" && ["&&", "||", "??"].includes(it.operator)) {
      const sides = [it.left, it.right].map((to) => this.#valuesOf(to, known));
      // One constant side may decide the whole.
      const decided =
        sides.some((side) => !side.except) && it.operator !== "??";
      return decided ? only() : sides.reduce(either);
    }
    return known.get(this.#keyOf(it) ?? "") ?? ANY;
  }

  #with(known: Known, it: Code, values: Values, replace = false): Known {
    const key = this.#keyOf(it);
    if (!key || (values === ANY && !(replace && known.has(key)))) return known;
    const before = replace ? ANY : (known.get(key) ?? ANY);
    return new Map(known).set(key, common(before, values));
  }

  #comparison(it: Binary, known: Known): Test {
    const { compares: type } = it;
    let [left, right] = [it.left, it.right].map((to) =>
      this.code(to, known),
    ) as [Code, Code];
    const [a, b] = [this.#valuesOf(left, known), this.#valuesOf(right, known)];
    const constant = [left, right].some(({ kind }) => kind === "literal");
    const narrowed = [a, b].every((to) => !to.except || to.listed.length > 0);
    const presence = right.kind === "literal" && right.value === undefined;
    if (type && !presence && (constant ? isEmpty(common(a, b)) : narrowed)) {
      if (left.kind !== "literal" || right.kind === "literal")
        left = cast(left, type);
      if (right.kind !== "literal") right = cast(right, type);
    }
    let [equal, unequal] = [known, known];
    for (const [side, other] of [
      [left, b],
      [right, a],
    ] as const) {
      if (other.except) continue;
      equal = this.#with(equal, side, { ...other, type });
      if (other.listed.length === 1)
        unequal = this.#with(unequal, side, opposite({ ...other, type }));
    }
    const written = { ...it, left, right };
    return it.operator === "==="
      ? [written, equal, unequal]
      : [written, unequal, equal];
  }

  test(it: Code, known: Known): Test {
    if (it.kind === "unary" && it.operator === "!") {
      const [operand, whenTrue, whenFalse] = this.test(it.operand, known);
      return [{ ...it, operand }, whenFalse, whenTrue];
    }
    if (
      it.kind === "binary" &&
      (it.operator === "===" || it.operator === "!==")
    )
      return this.#comparison(it, known);
    if (
      it.kind === "binary" &&
      (it.operator === "&&" || it.operator === "||")
    ) {
      const isAnd = it.operator === "&&";
      const [left, a, notA] = this.test(it.left, known);
      const [right, b, notB] = this.test(it.right, isAnd ? a : notA);
      const written = { ...it, left, right };
      return isAnd
        ? [written, b, joined([notA, notB])]
        : [written, joined([a, b]), notB];
    }
    const alias = it.kind === "name" && this.#aliases.get(it);
    const [, whenTrue, whenFalse] = alias
      ? this.test(alias, known)
      : [it, known, known];
    return [
      this.code(it, known),
      this.#with(whenTrue, it, only(true)),
      this.#with(whenFalse, it, only(false)),
    ];
  }

  code(it: Code, known: Known): Code {
    if (
      it.kind === "binary" &&
      ["===", "!==", "&&", "||"].includes(it.operator)
    )
      return this.test(it, known)[0];
    if (it.kind === "conditional") {
      const [test, a, b] = this.test(it.test, known);
      const [whenTrue, whenFalse] = [
        this.code(it.whenTrue, a),
        this.code(it.whenFalse, b),
      ];
      return { ...it, test, whenTrue, whenFalse };
    }
    if (it.kind === "arrow") {
      if (!Array.isArray(it.body))
        return { ...it, body: this.code(it.body, known) };
      this.block(it.body, known);
    }
    // What is known to be absent has no properties, even after `?.`, and gives a function no type to infer.
    const needsType = it.kind === "property" || it.kind === "call";
    return mapOperands(it, (operand) => {
      const [written, { except, listed, type }] = [
        this.code(operand, known),
        this.#valuesOf(operand, known),
      ];
      const isAbsent = !except && listed.every((value) => value === undefined);
      return needsType && type && isAbsent ? cast(written, type) : written;
    });
  }

  /** For a block that may run many times, or stop anywhere. */
  #forget(block: readonly Statement[], before: Known): Known {
    let known = before;
    eachStatement(block, (it) => {
      if (it.kind === "assign") known = this.#with(known, it.target, ANY, true);
    });
    return known;
  }

  #branches(branches: readonly (readonly [Statement[], Known])[]): Known {
    return joined(
      branches.flatMap(([block, known]) => {
        const after = this.block(block, known);
        return leaves(block) ? [] : [after];
      }),
    );
  }

  #switch(
    it: Statement & { kind: "switch" },
    known: Known,
  ): [Statement, Known] {
    const valuesOf = (labels: readonly Code[]): Values =>
      only(...labels.flatMap((label) => this.#valuesOf(label, known).listed));
    const all = valuesOf(it.cases.flatMap(({ labels }) => labels));
    const excluded = common(all, opposite(this.#valuesOf(it.subject, known)));
    const plain = this.code(it.subject, known);
    const subject =
      it.compares && !isEmpty(excluded) ? cast(plain, it.compares) : plain;
    const others = this.#with(known, subject, opposite(all));
    const branches = it.cases.map(({ labels, body }): [Statement[], Known] => [
      body,
      labels.length > 0 ? this.#with(known, subject, valuesOf(labels)) : others,
    ]);
    if (it.cases.every(({ labels }) => labels.length > 0))
      branches.push([[], others]);
    return [{ ...it, subject }, this.#branches(branches)];
  }

  #statement(it: Statement, known: Known): [Statement, Known] {
    switch (it.kind) {
      case "declare":
      case "assign": {
        const value = it.value && this.code(it.value, known);
        const type = it.kind === "declare" ? it.type : undefined;
        if (it.kind === "declare" && value && !type && !it.mutable)
          this.#aliases.set(it.name, value);
        const values = value ? this.#valuesOf(value, known) : ANY;
        const target = it.kind === "declare" ? it.name : it.target;
        const held =
          values === ANY || target.kind !== "name" ? ANY : { ...values, type };
        return [
          value ? { ...it, value } : it,
          this.#with(known, target, held, true),
        ];
      }
      case "run":
      case "return":
      case "throw":
        return [{ ...it, code: this.code(it.code, known) }, known];
      case "if": {
        const [test, a, b] = this.test(it.test, known);
        return [
          { ...it, test },
          this.#branches([
            [it.whenTrue, a],
            [it.whenFalse, b],
          ]),
        ];
      }
      case "switch":
        return this.#switch(it, known);
      case "loop": {
        const inside = this.#forget(it.body, known);
        this.block(it.body, inside);
        return [it, inside];
      }
      case "try": {
        const failed = this.#forget(it.body, known);
        return [
          it,
          this.#branches([
            [it.body, known],
            [it.handler, failed],
          ]),
        ];
      }
      case "break":
      case "comment":
      case "blame":
        return [it, known];
    }
  }

  block(block: Statement[], before: Known): Known {
    let known = before;
    for (const [at, statement] of block.entries())
      [block[at], known] = this.#statement(statement, known);
    return known;
  }
}

export function undoNarrowing(body: Statement[]): void {
  new Narrowing().block(body, new Map());
}
