import type { SyntaxReport } from "../diagnostics/syntax-messages.ts";
import type { Rule } from "./base-parser.ts";
import { literalOf } from "./expression-parser.ts";
import { StatementParser } from "./statement-parser.ts";
import { End, keyword, mark, Text, type Token } from "./tokens.ts";
import type {
  Declaration,
  EnumMemberNode,
  ExternNode,
  ImportedName,
  ParameterNode,
  TextLiteral,
  ValueTypeNode,
} from "./tree.ts";

/** The whole grammar: the declarations, on top of statements, types and expressions. */
export class SchemaParser extends StatementParser {
  protected readonly file: Rule<Declaration[]> = this.rule("file", () => {
    const declarations = this.items(this.declaration, "declaration");
    this.CONSUME(End);
    return declarations;
  });

  protected readonly declaration: Rule<Declaration> = this.rule(
    "declaration",
    () =>
      this.OR<Declaration>({
        ERR_MSG: "declaration",
        DEF: [
          { ALT: () => this.SUBRULE(this.record) },
          { ALT: () => this.SUBRULE(this.alias) },
          { ALT: () => this.SUBRULE(this.enum) },
          { ALT: () => this.SUBRULE(this.const) },
          { ALT: () => this.SUBRULE(this.order) },
          { ALT: () => this.SUBRULE(this.import) },
          { ALT: () => this.SUBRULE(this.extern) },
          { ALT: () => this.SUBRULE(this.function) },
        ],
      }),
  );

  protected readonly record: Rule<Declaration> = this.rule("record", () => {
    const first = this.peek();
    const packed = this.takes(1, keyword.packed);
    this.expect(keyword.record, "packed-record");
    const name = this.name("name");
    const parameters = this.OPTION(() => this.SUBRULE(this.parameters)) ?? [];
    const body = this.SUBRULE(this.struct);
    const { doc } = first;
    return {
      kind: "record",
      doc,
      name,
      parameters,
      body: packed ? { ...body, packed } : body,
      ...this.since(first),
    };
  });

  protected readonly alias: Rule<Declaration> = this.rule("alias", () => {
    const first = this.CONSUME(keyword.type) as Token;
    const name = this.name("name");
    const parameters = this.OPTION(() => this.SUBRULE(this.parameters)) ?? [];
    this.expect(mark["="], "alias-equals");
    const type = this.SUBRULE(this.type);
    const { doc } = first;
    return { kind: "alias", doc, name, parameters, type, ...this.since(first) };
  });

  protected readonly enum: Rule<Declaration> = this.rule("enum", () => {
    const first = this.peek();
    const open = this.takes(1, keyword.open);
    this.expect(keyword.enum, "enum");
    const name = this.name("name");
    this.expect(mark[":"], "enum-base");
    const base = this.SUBRULE(this.type);
    const members = this.body(this.member, "member");
    const { doc } = first;
    return {
      kind: "enum",
      doc,
      name,
      open,
      base,
      members,
      ...this.since(first),
    };
  });

  protected readonly member: Rule<EnumMemberNode> = this.rule("member", () => {
    const first = this.peek();
    const name = this.name("enum-member");
    const value = this.clause(1, mark["="]);
    const { doc } = first;
    return { kind: "enumMember", doc, name, value, ...this.since(first) };
  });

  protected readonly const: Rule<Declaration> = this.rule("const", () => {
    const first = this.CONSUME(keyword.const) as Token;
    const name = this.name("name");
    this.expect(mark["="], "const-equals");
    const value = this.SUBRULE(this.expression);
    return { kind: "const", doc: first.doc, name, value, ...this.since(first) };
  });

  protected readonly function: Rule<Declaration> = this.rule("function", () => {
    const first = this.CONSUME(keyword.fn) as Token;
    const name = this.name("name");
    const parameters = this.SUBRULE(this.parameters);
    this.expect(mark["="], "function-equals");
    const value = this.SUBRULE(this.expression);
    const { doc } = first;
    return {
      kind: "function",
      doc,
      name,
      parameters,
      value,
      ...this.since(first),
    };
  });

  protected readonly import: Rule<Declaration> = this.rule("import", () => {
    const first = this.CONSUME(keyword.import) as Token;
    this.expect(mark["{"], "import-list");
    const names = this.commaList(this.importedName, mark["}"]);
    this.expect(mark["}"], "import-end");
    const from = this.#from();
    return { kind: "import", names, from, ...this.since(first) };
  });

  protected readonly importedName: Rule<ImportedName> = this.rule(
    "importedName",
    () => {
      const name = this.name("name");
      const alias = this.after(1, keyword.as, () => this.name("name", 1));
      return { kind: "importedName", name, alias, ...this.since(name) };
    },
  );

  protected readonly extern: Rule<Declaration> = this.rule("extern", () => {
    const first = this.CONSUME(keyword.extern) as Token;
    const signature = this.OR<Signature>({
      ERR_MSG: "extern-role",
      DEF: [{ ALT: () => this.#transform() }, { ALT: () => this.#fn() }],
    });
    const from = this.#from();
    const { doc } = first;
    return { kind: "extern", doc, ...signature, from, ...this.since(first) };
  });

  protected readonly parameters: Rule<ParameterNode[]> = this.rule(
    "parameters",
    () => {
      this.expect(mark["("], "parameters");
      const parameters = this.commaList(this.parameter, mark[")"]);
      this.expect(mark[")"], "list-end");
      return parameters;
    },
  );

  protected readonly parameter: Rule<ParameterNode> = this.rule(
    "parameter",
    () => {
      const { doc } = this.peek();
      const name = this.name("parameter");
      this.expect(mark[":"], "parameter-type");
      const type = this.SUBRULE(this.valueType);
      return { kind: "parameter", doc, name, type, ...this.since(name) };
    },
  );

  protected readonly valueType: Rule<ValueTypeNode> = this.rule(
    "valueType",
    () => {
      const name = this.name("value-type");
      let dimensions = 0;
      this.MANY(() => {
        this.CONSUME(mark["["]);
        this.expect(mark["]"], "dimension-end");
        this.limitChain(++dimensions);
      });
      const optional = this.takes(1, mark["?"]);
      return {
        kind: "valueType",
        name,
        dimensions,
        optional,
        ...this.since(name),
      };
    },
  );

  /** `validate` has Chevrotain check the grammar, which is slow and for tests. */
  constructor(validate: boolean) {
    super(validate);
    this.performSelfAnalysis();
  }

  read(tokens: readonly Token[], report: SyntaxReport): Declaration[] {
    this.load(tokens, report);
    try {
      return this.file();
    } finally {
      // The parser lives on, and must not keep the last schema alive.
      this.load([], () => undefined);
    }
  }

  #transform(): Signature {
    this.CONSUME(keyword.transform);
    const name = this.name("name");
    const parameters = this.OPTION(() => this.SUBRULE(this.parameters)) ?? [];
    return { role: "transform", name, parameters, result: undefined };
  }

  #fn(): Signature {
    this.CONSUME(keyword.fn);
    const name = this.name("name", 1);
    const parameters = this.SUBRULE1(this.parameters);
    this.expect(mark[":"], "result-type");
    const result = this.SUBRULE(this.valueType);
    return { role: "fn", name, parameters, result };
  }

  #from(): TextLiteral {
    this.expect(keyword.from, "from");
    return literalOf(this.expect(Text, "path")) as TextLiteral;
  }
}

type Signature = Pick<ExternNode, "role" | "name" | "parameters" | "result">;
