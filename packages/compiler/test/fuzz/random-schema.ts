import { Dice } from "../../../../test/dice.ts";
import { RandomExpressions } from "./random-expressions.ts";

const ODD_NAMES = [
  "value",
  "type",
  "class",
  "constructor",
  "pool",
  "at",
  "start",
  "length",
  "kind",
];

/** A type is its text and the sort of its value; a record's also lists the `parts` in it. */
export class RandomSchema {
  /** Whether some bytes decode that are not their value's normal form. */
  lossy = false;
  #count = 0;
  #records = [];

  constructor(seed) {
    this.dice = new Dice(seed);
    this.exprs = new RandomExpressions(this.dice);
  }

  #loses(made) {
    this.lossy = true;
    return made;
  }

  #scalar() {
    const { dice } = this;
    return dice.any(
      () => ({ text: "byte", sort: "small" }),
      () => ({ text: "byte", sort: "small" }),
      () => ({
        text: dice.pick(["wyde", "wyde le", "u24", "octa", "Word"]),
        sort: "small",
      }),
      () => ({
        text: dice.pick([
          "i8",
          "i32",
          "signed octa",
          "u56",
          "i128",
          "u256 le",
          "i40 le",
          "octa as number",
          "byte as bigint",
        ]),
        sort: "int",
      }),
      () =>
        this.#loses({
          text: dice.pick(["leb128", "vlq", "zigzag as bigint"]),
          sort: "small",
        }),
      () => this.#loses({ text: "byte as bool", sort: "bool" }),
      () =>
        dice.oneIn(2) &&
        this.#loses({
          text: "choose prefix byte { 2 => wyde, 3 => octa, _ => tag }",
          sort: "small",
        }),
      () =>
        dice.oneIn(2) && {
          text: dice.pick([
            "(byte map it ^ 1 back it ^ 1)",
            "(byte map it + 1 back it - 1)",
            "(octa map it * 2 back it / 2)",
          ]),
          sort: "small",
        },
      () => ({ text: dice.pick(["Tint", "wyde le as Tint"]), sort: "enum" }),
      () =>
        dice.oneIn(3) &&
        this.#loses({
          text: dice.pick(["half", "float", "double"]),
          sort: "float",
        }),
    );
  }

  #length(scope) {
    const { dice } = this;
    return dice.any(
      () => `(${this.exprs.small(scope)})`,
      () => `(${this.exprs.small(scope)})`,
      () => "prefix byte",
      () => dice.oneIn(2) && this.#loses("prefix leb128"),
      () =>
        dice.oneIn(2) &&
        dice.pick(["term 0", "term 0", "before 0", "before 1 or end"]),
    );
  }

  #array(scope, depth, length) {
    const { dice } = this;
    const chained = dice.oneIn(8) && {
      text: "{ n: byte, data: blob[previous?.total ?? 0], let total = n & 1 }",
      sort: "other",
    };
    const item =
      chained ||
      this.#type([...scope, { text: "index", sort: "small" }], depth - 1);
    const numeric =
      (item.sort === "small" || item.sort === "int") && !item.optional;
    const end =
      numeric && dice.oneIn(4)
        ? "until it == 0"
        : (length ?? this.#length(scope));
    return { text: `(${item.text})[${end}]`, sort: numeric ? "ints" : "other" };
  }

  #match(scope, depth) {
    const { dice } = this;
    const flag = dice.oneIn(4) && this.exprs.name(scope, "bool");
    const subject = flag
      ? `(${flag})`
      : dice.pick(["prefix byte", "peek byte", `(${this.exprs.small(scope)})`]);
    const patterns = flag
      ? ["true", "_"]
      : dice.pick([
          ["0", "1", "_"],
          ["1", "0 | 2..9"],
          ["0", "1"],
        ]);
    const types = patterns.map(() =>
      dice.oneIn(4) ? "void" : this.#type(scope, depth - 1).text,
    );
    const lenient = patterns.at(-1) === "_" && dice.oneIn(3);
    const arms = patterns.map(
      (pattern, at) =>
        `${pattern} => ${lenient && pattern === "_" ? "z" : "abc"[at]}: ${types[at]}`,
    );
    return {
      text: `${lenient ? "try " : ""}match ${subject} { ${arms.join(", ")} }`,
      sort: "union",
    };
  }

  /** What may run to the end of a window. */
  #content(scope, depth) {
    const { dice } = this;
    return dice.any(
      () => ({ text: "blob[..]", sort: "blob" }),
      () => this.#array(scope, depth, ".."),
      () =>
        this.#struct(
          scope,
          depth,
          dice.pick(["rest: blob[..]", "rest: pad ..", "rest: gaps"]),
        ),
      () => ({
        text: `try { a: ${this.#struct(scope, depth, "rest: blob[..]").text}, z: blob[..] }`,
        sort: "union",
      }),
      () => {
        const inner = this.#content(scope, depth - 1);
        return {
          ...inner,
          text: `(${inner.text}) via ${dice.pick(["xor(1)", "xor(1)", "slip"])}`,
        };
      },
    );
  }

  #type(scope, depth) {
    const { dice, exprs } = this;
    const wrap = (inner, suffix, more) => ({
      ...inner,
      text: `(${inner.text}) ${suffix}`,
      ...more,
    });
    const leaves = [
      () => this.#scalar(),
      () => this.#scalar(),
      () => ({ text: `blob[${this.#length(scope)}]`, sort: "blob" }),
      () =>
        dice.oneIn(4) &&
        dice.pick([
          { text: "blob[through 0 or end]", sort: "blob" },
          { text: "Tree", sort: "other" },
        ]),
      () => ({
        text: `text[${this.#length(scope)}] ${dice.pick(["utf8", "latin1"])}`,
        sort: "text",
      }),
      () =>
        dice.oneIn(3) &&
        this.#loses({
          text: `text[(${exprs.small(scope)})] fill 0`,
          sort: "text",
        }),
      () => {
        const record = this.#records.length > 0 && dice.pick(this.#records);
        return (
          record && {
            ...record,
            text: record.takes
              ? `${record.text}(${exprs.small(scope)})`
              : record.text,
          }
        );
      },
    ];
    if (depth <= 0) return dice.any(...leaves);
    return dice.any(
      ...leaves,
      () => this.#array(scope, depth),
      () => this.#struct(scope, depth),
      () => this.#match(scope, depth),
      () =>
        wrap(
          this.#content(scope, depth),
          `sized ${dice.pick(["prefix byte", `(${exprs.small(scope)})`, `(${exprs.small(scope)})`, "prefix byte", "term 3"])}`,
        ),
      () =>
        wrap(this.#type(scope, depth - 1), `if ${exprs.bool(scope)}`, {
          optional: true,
        }),
      () =>
        dice.oneIn(2) &&
        wrap(
          dice.oneIn(2) ? this.#scalar() : this.#array(scope, depth),
          "if prefix byte",
          { optional: true },
        ),
      () => ({
        text: `${dice.pick(["octa", "wyde"])} if ${exprs.bool(scope)} else byte`,
        sort: "small",
      }),
      () =>
        dice.oneIn(3) && {
          text: `(${this.#type(scope, depth - 1).text}) if ${exprs.bool(scope)} else (${this.#type(scope, depth - 1).text})`,
          sort: "other",
        },
      () =>
        dice.oneIn(2) &&
        this.#loses(
          wrap(
            this.#type(scope, depth - 1),
            `at (${exprs.name(scope, "small") ?? 1}) ${dice.pick(["", "", "aligned 2", "last", "from 1", "from root"])}`,
          ),
        ),
    );
  }

  #name(taken) {
    const odd = this.dice.oneIn(8) && this.dice.pick(ODD_NAMES);
    return odd && !taken.some(({ text }) => text === odd)
      ? odd
      : `f${++this.#count}`;
  }

  /** Adds some lines to a record, and what they declare to `scope`. */
  statement(scope, own, depth) {
    const { dice, exprs } = this;
    const declare = (type, kind = "field") => {
      const name = this.#name(scope);
      const { sort, optional, parts = [] } = type;
      scope.push({ text: name, sort, optional });
      if (!optional)
        for (const part of parts)
          scope.push({ ...part, text: `${name}.${part.text}` });
      const line = {
        name,
        sort,
        optional,
        kind,
        text:
          kind === "field" || kind === "bits"
            ? `${name}: ${type.text}`
            : `let ${name}${type.text}`,
      };
      own.push(line);
      return line;
    };
    const field = () => declare(this.#type(scope, depth - 1));
    const bare = (text) => own.push({ text });
    dice.any(
      field,
      field,
      field,
      field,
      field,
      () => declare(this.#scalar()),
      () =>
        [
          ["bit", "bool"],
          ["bits(2)", "small"],
          [dice.pick(["signed bits(5)", "bits(13)", "bits(61)"]), "int"],
        ].map(([text, sort]) => declare({ text, sort }, "bits")),
      () => {
        const count = dice.oneIn(3) && exprs.name(scope, "small");
        return (
          count &&
          this.#loses(
            declare({ text: `bits(3)[(${count})]`, sort: "ints" }, "bits"),
          )
        );
      },
      () =>
        declare(
          {
            text: ` = ${exprs.int(scope)}${dice.oneIn(2) ? " as bigint" : ""}`,
            sort: "int",
          },
          "let",
        ),
      () =>
        dice.oneIn(2) &&
        declare({ text: ` = ${exprs.bool(scope)}`, sort: "bool" }, "let"),
      () =>
        dice.oneIn(4) &&
        declare(
          { text: `: byte at ${dice.below(2)} from root`, sort: "small" },
          "let",
        ),
      () =>
        dice.oneIn(2) &&
        bare(
          dice.pick([
            `f${++this.#count}: align 2`,
            `f${++this.#count}: align 4 or end`,
            "origin",
            "magic 1",
          ]),
        ),
      () => {
        const blob = exprs.name(scope, "blob");
        return (
          blob &&
          declare(
            { text: `: blob[before 1 or end] at 0 in ${blob}`, sort: "blob" },
            "let",
          )
        );
      },
      () => dice.oneIn(3) && this.#loses(bare(dice.pick(["pad 1", "align 2"]))),
      () => dice.oneIn(4) && bare(`endian le if ${exprs.bool(scope)} else be`),
    );
  }

  /** Adds a field whose clause may look at any of the others. */
  #clause(own) {
    const { dice, exprs } = this;
    const fields = own.filter(({ kind }) => kind === "field");
    if (fields.length === 0) return;
    const scope = fields.map(({ name, sort, optional }) => ({
      text: name,
      sort,
      optional,
    }));
    const [first, last] = [dice.below(fields.length), dice.below(fields.length)]
      .sort((a, b) => a - b)
      .map((at) => fields[at].name);
    const clause = dice.any(
      () => `byte = ${dice.pick(["sizeof", "offsetof"])}(${first})`,
      () => `byte = xor(${first} .. ${last})`,
      () => `byte ${dice.pick(["=", "default"])} (${exprs.int(scope)}) & 1`,
      () => this.#loses(`leb128 = sizeof(${first} .. ${last})`),
      () =>
        `byte where ${exprs.bool(scope)} || true == ${exprs.bool(scope, 0).includes("<")}`,
    );
    own.splice(own.indexOf(dice.pick(fields)) + dice.below(2), 0, {
      text: `f${++this.#count}: ${clause}`,
    });
  }

  #struct(outer, depth, last) {
    const [scope, own] = [[...outer], []];
    this.dice.times(4, () => this.statement(scope, own, depth));
    if (this.dice.oneIn(3)) this.#clause(own);
    const lines = own.map(({ text }) => text);
    if (last) lines.push(last);
    if (last?.includes("gaps")) lines.unshift("origin");
    const parts = own
      .filter(({ name }) => name)
      .map(({ name, sort, optional }) => ({ text: name, sort, optional }));
    return { text: `{\n${lines.join("\n")}\n}`, sort: "other", parts };
  }

  text() {
    const { dice } = this;
    const lines = [
      `endian ${dice.pick(["be", "le"])}`,
      `bitorder ${dice.pick(["msb", "lsb"])}`,
    ];
    lines.push(
      `${dice.pick(["", "open "])}enum Tint: byte { red, green, blue }`,
      "type Word = wyde",
    );
    lines.push("record Tree { size: byte, children: Tree[..] sized size }");
    for (let at = dice.below(3); at > 0; at--) {
      const takes = dice.oneIn(2);
      const body = this.#struct(takes ? [{ text: "n", sort: "small" }] : [], 2);
      lines.push(`record R${at}${takes ? "(n: int)" : ""} ${body.text}`);
      this.#records.push({ ...body, text: `R${at}`, takes });
    }
    lines.push(`record Main ${this.#struct([], 3).text}`);
    return lines.join("\n");
  }
}

/** A well-typed schema that mixes constructs. Its codec under test is `Main`. */
export function randomSchema(seed) {
  const maker = new RandomSchema(seed);
  const text = maker.text();
  // Where `remaining` chooses a type, one value may have two spellings.
  return { text, lossy: maker.lossy || /remaining.* else/.test(text) };
}
