/** Prints statements and functions. */
import type {
  Assign,
  Case,
  Code,
  Declare,
  FunctionItem,
  Loop,
  Statement,
} from "../code/tree.ts";
import { leaves } from "../code/walk.ts";
import {
  group,
  hardline,
  ifBreak,
  indent,
  join,
  INDENT,
  onOneLine,
  WIDTH,
  line,
  listed,
  padded,
  type Doc,
} from "./doc.ts";
import { ExpressionPrinter } from "./expressions.ts";
import { isLogical } from "./precedence.ts";
import { commentText } from "./text.ts";

/** The statements that may follow `if (…)` with no braces. */
const BARE: readonly Statement["kind"][] = [
  "assign",
  "run",
  "return",
  "throw",
  "break",
];

export class StatementPrinter extends ExpressionPrinter {
  /** How far the statement that is being printed is indented, if that is known. */
  #indentation: number | undefined;

  /** `levels` in from the last statement. Most statements fit their line, and so need no search for breaks. */
  #lines(statements: readonly Statement[], levels = 1): Doc {
    const outer = this.#indentation;
    const indentation =
      outer === undefined ? undefined : outer + levels * INDENT;
    const printed = statements.map((it, at) => {
      this.#indentation = indentation;
      const doc = this.#statement(it);
      const text =
        indentation === undefined
          ? undefined
          : onOneLine(doc, WIDTH - indentation);
      return [
        hardline,
        it.kind === "comment" && it.apart && at > 0 ? hardline : "",
        text ?? doc,
      ];
    });
    this.#indentation = outer;
    return indent(printed);
  }

  protected closure(statements: readonly Statement[]): Doc {
    const outer = this.#indentation;
    this.#indentation = undefined;
    const printed = this.#block(statements);
    this.#indentation = outer;
    return printed;
  }

  #block(statements: readonly Statement[], levels?: number): Doc {
    return statements.length === 0
      ? "{}"
      : ["{", this.#lines(statements, levels), hardline, "}"];
  }

  function({ name, parameters, result, body }: FunctionItem): Doc {
    this.#indentation = 0;
    const head = group([
      listed("(", this.parameters(parameters), ")"),
      this.annotation(result),
    ]);
    return ["function ", this.spell(name), head, " ", this.#block(body)];
  }

  declaration({ name, mutable, type, value }: Declare): Doc {
    const left = [this.spell(name), this.annotation(type)];
    const declared = value
      ? this.assign(left, " =", value, { role: "assigned" })
      : left;
    return group([mutable ? "let " : "const ", declared, ";"]);
  }

  #assignment({ target, operator, value }: Assign): Doc {
    const role = target.kind === "name" ? "assigned" : "stored";
    const left = this.code(target, { role });
    if (operator !== "=" && value.kind === "literal" && value.value === 1)
      return [left, operator === "+=" ? "++" : "--"];
    return this.assign(left, ` ${operator}`, value, { role });
  }

  #condition(test: Code): Doc {
    const printed = this.code(test, { role: "condition" });
    // `!(a || b)` breaks inside its own parentheses.
    const hugs =
      test.kind === "unary" &&
      test.operator === "!" &&
      isLogical(this.bare(test.operand));
    return hugs ? printed : group(padded(printed));
  }

  #if({ test, whenTrue, whenFalse }: Statement & { kind: "if" }): Doc {
    const [only] = whenTrue;
    const head = ["if (", this.#condition(test), ")"];
    if (whenFalse.length === 0) {
      const isBare = whenTrue.length === 1 && only && BARE.includes(only.kind);
      return group([
        head,
        isBare
          ? indent([line, this.#statement(only)])
          : [" ", this.#block(whenTrue)],
      ]);
    }
    return [
      group([head, " ", this.#block(whenTrue)]),
      " else ",
      this.#else(whenFalse),
    ];
  }

  /** The last `if` of a chain keeps its braces, like the others. */
  #else(block: readonly Statement[]): Doc {
    const [only] = block;
    if (block.length > 1 || only?.kind !== "if") return this.#block(block);
    if (only.whenFalse.length > 0) return this.#if(only);
    return [
      "if (",
      this.#condition(only.test),
      ") ",
      this.#block(only.whenTrue),
    ];
  }

  #case({ labels, body }: Case, isLast: boolean): Doc {
    const heads = labels.map((label) => [
      "case ",
      this.code(label, { role: "item" }),
      ":",
    ]);
    const ends = leaves(body) || (isLast && body.length > 0);
    const statements: Statement[] = ends ? body : [...body, { kind: "break" }];
    const declares = body.some(({ kind }) => kind === "declare");
    return [
      labels.length > 0 ? join(hardline, heads) : "default:",
      declares ? [" ", this.#block(statements, 2)] : this.#lines(statements, 2),
    ];
  }

  #loop({ index, declaresIndex, from, test, step, body }: Loop): Doc {
    const name = this.spell(index);
    const first = [
      declaresIndex ? "let " : "",
      this.assign(name, " =", from, { role: "assigned" }),
    ];
    const next = step
      ? group([`${name}++,`, indent([line, this.#assignment(step)])])
      : `${name}++`;
    const head = [
      first,
      ";",
      line,
      test ? this.code(test, { role: "loop" }) : "",
      ";",
      line,
      next,
    ];
    return ["for (", group(padded(head)), ") ", this.#block(body)];
  }

  #statement(it: Statement): Doc {
    switch (it.kind) {
      case "declare":
        return this.declaration(it);
      case "assign":
        return [this.#assignment(it), ";"];
      case "run":
        return [this.code(it.code, { role: "statement" }), ";"];
      case "if":
        return this.#if(it);
      case "switch": {
        const cases = it.cases.map((to, at) => [
          hardline,
          this.#case(to, at === it.cases.length - 1),
        ]);
        return [
          "switch (",
          this.#condition(it.subject),
          ") {",
          indent(cases),
          hardline,
          "}",
        ];
      }
      case "loop":
        return this.#loop(it);
      case "try":
        return [
          "try ",
          this.#block(it.body),
          ` catch (${this.spell(it.error)}) `,
          this.#block(it.handler),
        ];
      case "return":
      case "throw": {
        const printed = this.code(it.code, { role: "result" });
        const wraps = this.bare(it.code).kind === "binary";
        const result = wraps
          ? group([ifBreak("("), padded(printed), ifBreak(")")])
          : printed;
        return [it.kind, " ", result, ";"];
      }
      case "break":
        return "break;";
      case "comment":
        return `// ${commentText(it.text)}`;
      case "blame":
        throw new Error("a blame was not placed");
    }
  }
}
