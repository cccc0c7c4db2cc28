import type { Rule } from "./base-parser.ts";
import { is, keyword, mark, Word, type Token } from "./tokens.ts";
import type {
  ExprNode,
  FieldNode,
  KeepNode,
  Name,
  OrderNode,
  PaddingNode,
  Statement,
} from "./tree.ts";
import { TypeParser } from "./type-parser.ts";

type Extent = Pick<PaddingNode, "form" | "amount">;

export abstract class StatementParser extends TypeParser {
  protected readonly statement: Rule<Statement> = this.rule("statement", () =>
    this.OR<Statement>({
      ERR_MSG: "statement",
      // A keyword before `:` reaches here as a plain word, and so falls through to `field`.
      IGNORE_AMBIGUITIES: true,
      DEF: [
        { ALT: () => this.SUBRULE(this.let) },
        { ALT: () => this.#magic() },
        { ALT: () => this.SUBRULE(this.padding) },
        { ALT: () => this.SUBRULE(this.order) },
        { ALT: () => this.#origin() },
        { ALT: () => this.SUBRULE(this.field) },
      ],
    }),
  );

  protected readonly order: Rule<OrderNode> = this.rule("order", () => {
    const first = this.OR([
      { ALT: () => this.CONSUME(keyword.endian) },
      { ALT: () => this.CONSUME(keyword.bitorder) },
    ]) as Token;
    const kind = first.image as OrderNode["kind"];
    const order = this.name(kind);
    const choice = this.after(1, keyword.if, () => {
      const condition = this.SUBRULE(this.expression);
      this.expect(keyword.else, "other-order");
      return { condition, otherwise: this.name(kind, 1) };
    });
    return { kind, order, choice, ...this.since(first) };
  });

  protected readonly field: Rule<FieldNode> = this.rule("field", () => {
    const first = this.peek();
    const name = this.name("statement");
    this.expect(mark[":"], "field-colon");
    const type = this.OR<FieldNode["type"]>({
      ERR_MSG: "type",
      IGNORE_AMBIGUITIES: true,
      DEF: [
        { ALT: () => this.SUBRULE(this.padding) },
        { GATE: () => is(this.peek(2), Word), ALT: () => this.#keep() },
        { ALT: () => this.SUBRULE(this.type) },
      ],
    });
    const derived = this.clause(1, mark["="]);
    const unless = derived && this.clause(2, keyword.unless);
    const fallback = this.OPTION3({
      GATE: () => derived === undefined,
      DEF: () => {
        this.CONSUME(keyword.default);
        return this.OR1<ExprNode>({
          ERR_MSG: "expression",
          DEF: [
            { ALT: () => this.#emptyRecord() },
            { ALT: () => this.SUBRULE3(this.expression) },
          ],
        });
      },
    });
    const where = this.clause(4, keyword.where);
    this.ACTION(() => {
      const next = this.peek();
      if (!is(next, mark["="], keyword.unless, keyword.default, keyword.where))
        return;
      this.report(next, "misplaced-clause", next.image);
      this.abandon();
    });
    const clauses = { derived, unless, default: fallback, where };
    const { doc } = first;
    return { kind: "field", doc, name, type, ...clauses, ...this.since(first) };
  });

  protected readonly let: Rule<Statement> = this.rule("let", () => {
    const first = this.CONSUME(keyword.let) as Token;
    const name = this.name("name");
    return this.OR<Statement>({
      ERR_MSG: "let-value",
      DEF: [
        { ALT: () => this.#computed(first, name) },
        { ALT: () => this.#look(first, name) },
      ],
    });
  });

  protected readonly padding: Rule<PaddingNode> = this.rule("padding", () => {
    const first = this.peek();
    const extent = this.OR<Extent>([
      { ALT: () => this.#align() },
      { ALT: () => this.#pad() },
    ]);
    const fill = this.clause(3, keyword.fill);
    const orEnd =
      this.after(4, keyword.or, () => {
        this.word("end", "or-end", 4);
        return true;
      }) ?? false;
    return { kind: "padding", ...extent, fill, orEnd, ...this.since(first) };
  });

  #emptyRecord(): ExprNode {
    const first = this.CONSUME(mark["{"]) as Token;
    this.expect(mark["}"], "empty-record");
    return { kind: "emptyRecord", ...this.since(first) };
  }

  #align(): Extent {
    this.CONSUME(keyword.align);
    return { form: "align", amount: this.SUBRULE(this.expression) };
  }

  #pad(): Extent {
    this.CONSUME(keyword.pad);
    const rest = (): Extent => {
      this.CONSUME(mark[".."]);
      return { form: "rest", amount: undefined };
    };
    return this.OR1<Extent>({
      ERR_MSG: "pad-amount",
      DEF: [
        { ALT: rest },
        {
          GATE: () => this.atCall("bits"),
          ALT: () => ({ form: "bits", amount: this.#bitCount() }),
        },
        {
          ALT: () => ({
            form: "bytes",
            amount: this.SUBRULE1(this.expression),
          }),
        },
      ],
    });
  }

  #bitCount(): ExprNode {
    this.CONSUME(Word);
    this.CONSUME(mark["("]);
    const amount = this.SUBRULE2(this.expression);
    this.expect(mark[")"], "paren-end");
    return amount;
  }

  #keep(): KeepNode {
    const token = this.CONSUME(keyword.keep) as Token;
    const first = this.name("field-name", 1);
    const last = this.after(5, mark[".."], () => this.name("field-name", 2));
    return { kind: "keep", first, last, ...this.since(token) };
  }

  #computed(first: Token, name: Name): Statement {
    this.CONSUME(mark["="]);
    const value = this.SUBRULE(this.expression);
    const as = this.after(1, keyword.as, () => this.name("let-target", 3));
    const given = this.clause(4, keyword.default);
    const where = this.clause(2, keyword.where);
    const { doc } = first;
    return {
      kind: "let",
      default: given,
      doc,
      name,
      value,
      as,
      where,
      ...this.since(first),
    };
  }

  #look(first: Token, name: Name): Statement {
    this.CONSUME(mark[":"]);
    const type = this.SUBRULE(this.type);
    const where = this.clause(3, keyword.where);
    const { doc } = first;
    return { kind: "look", doc, name, type, where, ...this.since(first) };
  }

  #magic(): Statement {
    const first = this.CONSUME(keyword.magic) as Token;
    const value = this.SUBRULE(this.expression);
    return { kind: "magic", value, ...this.since(first) };
  }

  #origin(): Statement {
    const first = this.CONSUME(keyword.origin) as Token;
    return { kind: "origin", ...this.since(first) };
  }
}
