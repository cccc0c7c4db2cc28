import type { TokenType } from "chevrotain";
import type { Rule } from "./base-parser.ts";
import { LengthParser } from "./length-parser.ts";
import { nameOf, startsField } from "./recovery.ts";
import {
  ByteOrder,
  is,
  keyword,
  Literal,
  mark,
  Word,
  type Token,
} from "./tokens.ts";
import type {
  ArmNode,
  ExprNode,
  MatchNode,
  PatternNode,
  ReadNode,
  SizedNode,
  Statement,
  StructNode,
  TermNode,
  TypeNode,
} from "./tree.ts";

const SUFFIX_WORDS = [
  keyword.as,
  keyword.map,
  keyword.sized,
  keyword.via,
  keyword.at,
];
/** The words that may go on after a type. */
const FOLLOWERS = [
  ...SUFFIX_WORDS,
  ...[keyword.if, keyword.else, keyword.fill],
  ...[keyword.where, keyword.unless, keyword.default],
];

/** Whether the word before this token is a keyword. In `T if prefix where …` it names a field. */
const startsOperand = (token: Token): boolean =>
  is(token, Word, Literal) && !is(token, ...FOLLOWERS);

type Suffix = (type: TypeNode) => TypeNode;

export abstract class TypeParser extends LengthParser {
  protected abstract readonly statement: Rule<Statement>;

  protected readonly type: Rule<TypeNode> = this.rule("type", () => {
    let type = this.SUBRULE(this.primary);
    let length = 0;
    this.MANY(() => {
      const apply = this.SUBRULE(this.suffix);
      this.ACTION(() => (type = apply(type)));
      this.limitChain(++length);
    });
    return this.after(1, keyword.if, () => this.#conditional(type)) ?? type;
  });

  protected readonly struct: Rule<StructNode> = this.rule("struct", () => {
    const first = this.peek();
    const statements = this.body(this.statement, "statement");
    return { kind: "struct", statements, ...this.since(first) };
  });

  protected readonly primary: Rule<TypeNode> = this.rule("primary", () =>
    this.OR<TypeNode>({
      ERR_MSG: "type",
      // `match` and `try` are words too; the first alternative wins.
      IGNORE_AMBIGUITIES: true,
      DEF: [
        { ALT: () => this.SUBRULE(this.match) },
        { ALT: () => this.SUBRULE(this.try) },
        { GATE: () => this.#atChoose(), ALT: () => this.SUBRULE(this.choose) },
        { ALT: () => this.SUBRULE(this.struct) },
        { GATE: () => is(this.peek(2), mark["{"]), ALT: () => this.#packed() },
        { ALT: () => this.#group() },
        { ALT: () => this.SUBRULE(this.simple) },
      ],
    }),
  );

  /** All that `sized prefix`, `match prefix` and `match peek` take. */
  protected readonly simple: Rule<TypeNode> = this.rule("simple", () =>
    this.OR<TypeNode>({
      ERR_MSG: "type",
      IGNORE_AMBIGUITIES: true,
      DEF: [
        { ALT: () => this.#blob() },
        { ALT: () => this.SUBRULE(this.text) },
        { ALT: () => this.SUBRULE(this.named) },
      ],
    }),
  );

  protected readonly named: Rule<TypeNode> = this.rule("named", () => {
    const first = this.peek();
    const signed = this.takes(1, keyword.signed);
    const name = this.name("type");
    const args = this.OPTION2(() => this.SUBRULE(this.argumentList));
    const order = this.OPTION3(() => nameOf(this.CONSUME(ByteOrder) as Token));
    return { kind: "named", signed, name, args, order, ...this.since(first) };
  });

  protected readonly text: Rule<TypeNode> = this.rule("text", () => {
    const first = this.CONSUME(keyword.text) as Token;
    const length = this.SUBRULE(this.length);
    const encoding = this.OPTION({
      GATE: () =>
        !is(this.peek(), ...FOLLOWERS) &&
        !startsField(this.tokens, this.peek().index),
      DEF: () => nameOf(this.CONSUME(Word) as Token),
    });
    const fill = this.clause(1, keyword.fill);
    return { kind: "text", length, encoding, fill, ...this.since(first) };
  });

  protected readonly suffix: Rule<Suffix> = this.rule("suffix", () =>
    this.OR<Suffix>([
      { ALT: () => this.#array() },
      { ALT: () => this.SUBRULE(this.cast) },
      { ALT: () => this.SUBRULE(this.map) },
      { ALT: () => this.#sized() },
      { ALT: () => this.#via() },
      { ALT: () => this.SUBRULE(this.at) },
    ]),
  );

  protected readonly cast: Rule<Suffix> = this.rule("cast", () => {
    this.CONSUME(keyword.as);
    const target = this.name("cast-target");
    const args = this.OPTION(() => this.SUBRULE(this.argumentList));
    return (type) => ({
      kind: "cast",
      type,
      target,
      args,
      ...this.since(type),
    });
  });

  protected readonly map: Rule<Suffix> = this.rule("map", () => {
    this.CONSUME(keyword.map);
    const decode = this.SUBRULE(this.expression);
    this.expect(keyword.back, "back");
    const encode = this.SUBRULE1(this.expression);
    return (type) => ({
      kind: "map",
      type,
      decode,
      encode,
      ...this.since(type),
    });
  });

  protected readonly at: Rule<Suffix> = this.rule("at", () => {
    this.CONSUME(keyword.at);
    const offset = this.SUBRULE(this.expression);
    const seen = new Set<string>();
    let aligned: ExprNode | undefined;
    let base: ExprNode | undefined;
    let within: ExprNode | undefined;
    const once = (type: TokenType): void => {
      const token = this.CONSUME(type) as Token;
      this.ACTION(() => {
        if (seen.has(token.image)) {
          this.report(token, "repeated-clause", token.image);
        }
        seen.add(token.image);
      });
    };
    const from = (): void => {
      once(keyword.from);
      base = this.SUBRULE2(this.expression);
    };
    const inside = (): void => {
      once(keyword.in);
      within = this.SUBRULE3(this.expression);
    };
    const alignment = (): void => {
      once(keyword.aligned);
      aligned = this.SUBRULE1(this.expression);
    };
    this.MANY(() => {
      this.OR([
        { ALT: from },
        { ALT: inside },
        { ALT: alignment },
        { ALT: () => once(keyword.last) },
      ]);
    });
    const fromRoot = base?.kind === "name" && base.text === "root";
    const flags = {
      fromRoot,
      base: fromRoot ? undefined : base,
      last: seen.has("last"),
    };
    return (type) => ({
      kind: "at",
      type,
      offset,
      aligned,
      within,
      ...flags,
      ...this.since(type),
    });
  });

  protected readonly match: Rule<TypeNode> = this.rule("match", () => {
    const first = this.CONSUME(keyword.match) as Token;
    const subject = this.OR<ExprNode | ReadNode>({
      ERR_MSG: "subject",
      IGNORE_AMBIGUITIES: true,
      DEF: [
        { ALT: () => this.#tag("prefix", 1) },
        { ALT: () => this.#tag("peek", 2) },
        { ALT: () => this.SUBRULE(this.expression) },
      ],
    });
    const arms = this.body(this.matchArm, "arm");
    return {
      kind: "match",
      fallback: false,
      subject,
      arms,
      ...this.since(first),
    };
  });

  protected readonly try: Rule<TypeNode> = this.rule("try", () => {
    const first = this.CONSUME(keyword.try) as Token;
    const match = this.OPTION8(() => this.SUBRULE8(this.match));
    if (match && !this.RECORDING_PHASE)
      return { ...(match as MatchNode), fallback: true, ...this.since(first) };
    const arms = this.body(this.tryArm, "arm");
    return { kind: "try", arms, ...this.since(first) };
  });

  protected readonly choose: Rule<TypeNode> = this.rule("choose", () => {
    const first = this.CONSUME(keyword.choose) as Token;
    const subject = this.OR<ExprNode | ReadNode>({
      ERR_MSG: "subject",
      IGNORE_AMBIGUITIES: true,
      DEF: [
        {
          GATE: () => is(this.peek(2), Word),
          ALT: () => this.#tag("prefix", 1),
        },
        { ALT: () => this.SUBRULE(this.expression) },
      ],
    });
    const arms = this.body(this.matchArm, "arm");
    return { kind: "choose", subject, arms, ...this.since(first) };
  });

  protected readonly matchArm: Rule<ArmNode> = this.rule("matchArm", () => {
    const first = this.peek();
    const patterns = [this.SUBRULE(this.pattern)];
    this.MANY(() => {
      this.CONSUME(mark["|"]);
      patterns.push(this.SUBRULE1(this.pattern));
    });
    this.expect(mark["=>"], "arrow");
    return this.#arm(first, patterns);
  });

  protected readonly tryArm: Rule<ArmNode> = this.rule("tryArm", () =>
    this.#arm(this.peek(), []),
  );

  /** An optional keyword with an expression after it. */
  protected clause(index: number, type: TokenType): ExprNode | undefined {
    return this.after(index, type, () => this.subrule(index, this.expression));
  }

  /** With no subject after it, the word is the name of a type. */
  #atChoose(): boolean {
    const next = this.peek(2);
    if (is(next, ByteOrder)) return false;
    if (is(next, keyword.default) && is(this.peek(4), mark["}"])) return false;
    return (
      startsOperand(next) ||
      (is(next, Word) && is(this.peek(3), mark["{"]) && !is(next, keyword.else))
    );
  }

  #arm(first: Token, patterns: PatternNode[]): ArmNode {
    const label = this.OPTION({
      GATE: () => startsField(this.tokens, this.peek().index),
      DEF: () => {
        const name = nameOf(this.CONSUME(Word) as Token);
        this.CONSUME(mark[":"]);
        return name;
      },
    });
    const type = this.SUBRULE(this.type);
    const { doc } = first;
    return { kind: "arm", doc, patterns, label, type, ...this.since(first) };
  }

  #tag(kind: ReadNode["kind"], index: number): ReadNode {
    const first = this.CONSUME(keyword[kind]) as Token;
    const stored = this.subrule(index, this.simple);
    const cast = this.option(index, () => this.subrule(index, this.cast));
    const type = this.ACTION(() => cast?.(stored) ?? stored);
    return { kind, type, ...this.since(first) };
  }

  #conditional(type: TypeNode): TypeNode {
    const condition = this.OR<ExprNode | ReadNode>({
      ERR_MSG: "expression",
      IGNORE_AMBIGUITIES: true,
      DEF: [
        {
          GATE: () => startsOperand(this.peek(2)),
          ALT: () => this.#tag("prefix", 3),
        },
        { ALT: () => this.SUBRULE(this.expression) },
      ],
    });
    const otherwise = this.after(2, keyword.else, () =>
      this.nested(() => this.SUBRULE(this.type)),
    );
    this.ACTION(() => {
      const next = this.peek();
      if (!is(next, keyword.if, ...SUFFIX_WORDS)) return;
      this.report(next, "suffix-after-if", next.image);
      this.abandon();
    });
    const span = this.since(type);
    return { kind: "conditional", type, condition, otherwise, ...span };
  }

  #packed(): TypeNode {
    const first = this.CONSUME(keyword.packed) as Token;
    const struct = this.SUBRULE1(this.struct);
    return { ...struct, packed: true, ...this.since(first) };
  }

  #group(): TypeNode {
    const first = this.CONSUME(mark["("]) as Token;
    const type = this.nested(() => this.SUBRULE(this.type));
    this.expect(mark[")"], "paren-end");
    return { kind: "group", type, ...this.since(first) };
  }

  #blob(): TypeNode {
    const first = this.CONSUME(keyword.blob) as Token;
    const length = this.SUBRULE(this.length);
    return { kind: "blob", length, ...this.since(first) };
  }

  #array(): Suffix {
    const length = this.SUBRULE(this.length);
    return (item) => ({ kind: "array", item, length, ...this.since(item) });
  }

  #sized(): Suffix {
    this.CONSUME(keyword.sized);
    const size = this.OR1<SizedNode["size"]>({
      ERR_MSG: "size",
      IGNORE_AMBIGUITIES: true,
      DEF: [
        { ALT: () => this.prefixed(this.simple) },
        { GATE: () => startsOperand(this.peek(2)), ALT: () => this.#term() },
        { ALT: () => this.SUBRULE(this.expression) },
      ],
    });
    return (type) => ({ kind: "sized", type, size, ...this.since(type) });
  }

  #term(): TermNode {
    const first = this.CONSUME(keyword.term) as Token;
    const value = this.SUBRULE1(this.expression);
    return { kind: "term", value, ...this.since(first) };
  }

  #via(): Suffix {
    this.CONSUME(keyword.via);
    const transform = this.name("transform");
    const args = this.OPTION(() => this.SUBRULE(this.argumentList));
    return (type) => ({
      kind: "via",
      type,
      transform,
      args,
      ...this.since(type),
    });
  }
}
