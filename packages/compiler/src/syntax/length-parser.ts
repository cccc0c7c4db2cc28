import type { Rule } from "./base-parser.ts";
import { ExpressionParser } from "./expression-parser.ts";
import { is, keyword, Literal, mark, Word, type Token } from "./tokens.ts";
import type { ExprNode, LengthNode, ReadNode, TypeNode } from "./tree.ts";

type LengthInside =
  | { form: "count" | "term" | "until"; value: ExprNode }
  | { form: "before" | "through"; value: ExprNode; orEnd: boolean }
  | { form: "prefix"; type: TypeNode }
  | { form: "rest" };

/** What stands in the brackets of a blob, text or an array. */
export abstract class LengthParser extends ExpressionParser {
  protected abstract readonly type: Rule<TypeNode>;

  protected readonly length: Rule<LengthNode> = this.rule("length", () => {
    const first = this.expect(mark["["], "length");
    const inside = this.nested(() =>
      this.OR<LengthInside>({
        ERR_MSG: "count",
        IGNORE_AMBIGUITIES: true,
        DEF: [
          { ALT: () => this.#rest() },
          {
            ALT: () => ({
              form: "prefix",
              type: this.prefixed(this.type).type,
            }),
          },
          { ALT: () => this.#ended("term", 1) },
          { ALT: () => this.#ended("until", 2) },
          {
            GATE: () => is(this.peek(2), Word, Literal),
            ALT: () => this.#bounded("before", 3),
          },
          {
            GATE: () => is(this.peek(2), Word, Literal),
            ALT: () => this.#bounded("through", 4),
          },
          {
            ALT: () => ({
              form: "count",
              value: this.SUBRULE(this.expression),
            }),
          },
        ],
      }),
    );
    this.expect(mark["]"], "bracket-end");
    return { kind: "length", ...inside, ...this.since(first) };
  });

  #rest(): LengthInside {
    this.CONSUME(mark[".."]);
    return { form: "rest" };
  }

  #ended(form: "term" | "until", index: number): LengthInside {
    this.CONSUME(keyword[form]);
    return { form, value: this.subrule(index, this.expression) };
  }

  /** These two words are keywords only before an operand, so `[before]` still names a field. */
  #bounded(form: "before" | "through", index: number): LengthInside {
    this.CONSUME(keyword[form]);
    const value = this.subrule(index, this.expression);
    const orEnd = this.after(index, keyword.or, () => {
      this.word("end", "or-end", index);
      return true;
    });
    return { form, value, orEnd: orEnd ?? false };
  }

  protected prefixed(rule: Rule<TypeNode>): ReadNode {
    const first = this.CONSUME(keyword.prefix) as Token;
    const type = this.SUBRULE(rule);
    return { kind: "prefix", type, ...this.since(first) };
  }
}
