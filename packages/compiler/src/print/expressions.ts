/** Prints expressions, with the breaks that Prettier gives them. The tests hold the two together. */
import type {
  Arrow,
  Binary,
  Call,
  Code,
  Conditional,
  Entry,
  Parameter,
  Property,
  Statement,
  TypeCode,
} from "../code/tree.ts";
import { assignment } from "./assignments.ts";
import {
  align,
  braced,
  breakParent,
  conditionalGroup,
  documented,
  fill,
  group,
  hardline,
  ifBreak,
  indent,
  join,
  line,
  listed,
  padded,
  softline,
  willBreak,
  type Doc,
} from "./doc.ts";
import {
  chains,
  hugsRight,
  isLogical,
  needsParentheses,
  sizeOf,
  type Site,
} from "./precedence.ts";
import { commentText, literalText } from "./text.ts";
import { printType, printTypeArgs, type Spelling } from "./types.ts";

const isNumber = (it: Code): boolean =>
  it.kind === "literal" && typeof it.value === "number";

/** Whether a last argument may break while the others stay on the first line. */
function mayHang(it: Code): boolean {
  if (it.kind === "cast") return mayHang(it.operand);
  if (it.kind !== "arrow") return sizeOf(it) > 0;
  const { body } = it;
  if (Array.isArray(body)) return true;
  return (
    ["object", "array", "conditional"].includes(body.kind) ||
    (body.kind === "call" && !body.isNew)
  );
}

export abstract class ExpressionPrinter {
  protected readonly spell: Spelling;
  /** False for JavaScript. */
  protected readonly withTypes: boolean;

  constructor(spell: Spelling, withTypes: boolean) {
    this.spell = spell;
    this.withTypes = withTypes;
  }

  /** The body of an arrow. */
  protected abstract closure(statements: readonly Statement[]): Doc;

  protected annotation(type: TypeCode | undefined): Doc {
    return type && this.withTypes ? [": ", printType(type, this.spell)] : "";
  }

  protected parameters(parameters: readonly Parameter[]): Doc[] {
    return parameters.map(({ name, type, initial }) => [
      this.spell(name),
      initial
        ? [" = ", this.code(initial, { role: "item" })]
        : this.annotation(type),
    ]);
  }

  /** The code as this flavour has it: JavaScript has no casts. */
  protected bare(it: Code): Code {
    const typeOnly = it.kind === "cast" || it.kind === "nonNull";
    return typeOnly && !this.withTypes ? this.bare(it.operand) : it;
  }

  protected assign(left: Doc, operator: string, value: Code, site: Site): Doc {
    const right = this.code(value, site);
    return assignment(left, operator, right, this.bare(value), {
      spell: this.spell,
      withTypes: this.withTypes,
      isEntry: site.role === "entry",
    });
  }

  code(given: Code, site: Site): Doc {
    const it = this.bare(given);
    const printed = this.#node(it, site);
    return needsParentheses(it, site) ? ["(", printed, ")"] : printed;
  }

  #node(it: Code, outer: Site): Doc {
    const part = (operand: Code, role: Site["role"]): Doc =>
      this.code(operand, { role, parent: it, outer });
    switch (it.kind) {
      case "name":
        return this.spell(it);
      case "literal":
        return literalText(it);
      case "global":
        return it.name;
      case "property":
        return this.#property(it, outer);
      case "index": {
        const index = part(it.index, "index");
        const lookup = isNumber(it.index)
          ? ["[", index, "]"]
          : group(["[", padded(index), "]"]);
        return [part(it.object, "object"), lookup];
      }
      case "call":
        return this.#call(it, outer);
      case "unary":
        return [
          it.operator,
          it.operator.length > 1 ? " " : "",
          part(it.operand, "operand"),
        ];
      case "binary":
        return this.#binary(it, outer);
      case "conditional":
        return this.#conditional(it, outer);
      case "object":
        return braced(
          it.entries.map((to) => this.#entry(to)),
          ",",
          it.expanded,
        );
      case "array":
        return this.#array(
          it.items,
          it.items.map((to) => part(to, "item")),
        );
      case "arrow":
        return this.#arrow(it, false);
      case "cast": {
        const printed = [
          part(it.operand, "operand"),
          " as ",
          printType(it.type, this.spell),
        ];
        return outer.role === "object" ? group(padded(printed)) : printed;
      }
      case "nonNull":
        return [part(it.operand, "operand"), "!"];
    }
  }

  #property(it: Property, outer: Site): Doc {
    const object = this.bare(it.object);
    const printed = this.code(object, { role: "object", parent: it, outer });
    const lookup = `${it.optional ? "?." : "."}${it.name}`;
    let top = outer;
    while (top.role === "object" || top.role === "index")
      top = top.outer as Site;
    const isInner = top !== outer;
    const staysOnLine =
      top.role === "stored" ||
      (top.parent?.kind === "call" && top.parent.isNew) ||
      ((object.kind === "name" || object.kind === "global") && !isInner) ||
      (outer.role === "assigned" &&
        object.kind === "call" &&
        object.args.length > 0);
    return [printed, staysOnLine ? lookup : group(indent([softline, lookup]))];
  }

  /** A path of properties before `(` never breaks. */
  #callee(it: Code, outer: Site): Doc {
    const callee = this.bare(it);
    if (callee.kind !== "property") return this.code(callee, outer);
    const object = this.#callee(callee.object, {
      role: "object",
      parent: callee,
      outer,
    });
    return [object, callee.optional ? "?." : ".", callee.name];
  }

  #call(it: Call, outer: Site): Doc {
    return [
      it.markedPure ? "/* @__PURE__ */ " : "",
      group([
        it.isNew ? "new " : "",
        this.#callee(it.callee, { role: "object", parent: it, outer }),
        this.withTypes ? printTypeArgs(it.typeArgs, this.spell) : "",
        this.#arguments(it, outer),
      ]),
    ];
  }

  #arguments(it: Call, outer: Site): Doc {
    const args = it.args.map((arg) => this.bare(arg));
    const printed = args.map((arg) =>
      this.code(arg, { role: "argument", parent: it, outer }),
    );
    const spread = (shouldBreak: boolean): Doc =>
      group(listed("(", printed, ")"), { shouldBreak });
    const last = args.at(-1);
    const isNumbers =
      last?.kind === "array" &&
      last.items.length > 1 &&
      last.items.every(isNumber);
    if (
      !last ||
      !mayHang(last) ||
      args.at(-2)?.kind === last.kind ||
      (args.length > 1 && isNumbers)
    )
      return spread(false);
    const head = printed.slice(0, -1);
    if (head.some(willBreak)) return spread(true);
    const tail =
      last.kind === "arrow" ? this.#arrow(last, true) : (printed.at(-1) as Doc);
    const hung = (doc: Doc): Doc => ["(", join(", ", [...head, doc]), ")"];
    const broken = hung(group(tail, { shouldBreak: true }));
    return willBreak(tail)
      ? [breakParent, conditionalGroup([broken, spread(true)])]
      : conditionalGroup([hung(tail), broken, spread(true)]);
  }

  #arrow({ parameters, body }: Arrow, isHanging: boolean): Doc {
    const printed = this.parameters(parameters);
    const head = isHanging
      ? ["(", join(", ", printed), ")"]
      : group(listed("(", printed, ")"));
    if (Array.isArray(body)) return group([head, " => ", this.closure(body)]);
    const { kind } = this.bare(body);
    const result = this.code(body, { role: "body" });
    if (kind === "object" || kind === "array")
      return group([head, " => ", result]);
    const shown =
      kind === "conditional"
        ? [ifBreak("", "("), result, ifBreak("", ")")]
        : result;
    const close = isHanging ? [ifBreak(","), softline] : "";
    return group([head, " =>", group([indent([line, shown]), close])]);
  }

  /** The operands of a chain such as `a + b - c`, each after the first with its operator. */
  #operands(it: Binary, site: Site, inCondition: boolean): Doc[] {
    const [left, right] = [this.bare(it.left), this.bare(it.right)];
    const inner = (role: Site["role"]): Site => ({
      role,
      parent: it,
      outer: site,
    });
    const head =
      left.kind === "binary" && chains(it.operator, left.operator)
        ? this.#operands(left, inner("left"), inCondition)
        : [group(this.code(left, inner("left")))];
    const tail = [
      it.operator,
      hugsRight(it) ? " " : line,
      this.code(right, inner("right")),
    ];
    const isAlike = (other: Code | undefined): boolean =>
      other?.kind === "binary" && isLogical(other) === isLogical(it);
    const isAlone =
      !(inCondition && isLogical(it)) &&
      ![site.parent, left, right].some(isAlike);
    return [...head, [" ", isAlone ? group(tail) : tail]];
  }

  #binary(it: Binary, site: Site): Doc {
    const { role, parent, outer } = site;
    const parts = this.#operands(it, site, role === "condition");
    if (role === "condition") return parts;
    if (role === "object" || parent?.kind === "unary")
      return group(padded(parts));
    const inFreeConditional =
      parent?.kind === "conditional" &&
      outer?.role !== "result" &&
      outer?.role !== "argument";
    const isChain =
      it.left.kind === "binary" && chains(it.operator, it.left.operator);
    const isFlush =
      ["result", "body", "loop"].includes(role) ||
      inFreeConditional ||
      (hugsRight(it)
        ? !isChain
        : ["assigned", "stored", "entry"].includes(role));
    return group(isFlush ? parts : [parts[0] as Doc, indent(parts.slice(1))]);
  }

  #conditional(it: Conditional, outer: Site): Doc {
    const part = (operand: Code, role: Site["role"]): Doc =>
      this.code(operand, { role, parent: it, outer });
    const first = align(2, part(it.whenTrue, "branch"));
    const nests = this.bare(it.whenTrue).kind === "conditional";
    const branches = [
      [line, "? ", nests ? [ifBreak("", "("), first, ifBreak("", ")")] : first],
      [line, ": ", align(2, part(it.whenFalse, "otherwise"))],
    ];
    const test = part(it.test, "test");
    if (outer.role === "otherwise") return [align(2, test), branches];
    if (outer.role === "branch") return [test, branches];
    // `(a ? b : c).d` and `(a ? b : c) as T` open on a line of their own where a statement's value starts.
    let top = outer;
    while (top.role === "object") top = top.outer as Site;
    if (top.parent?.kind === "cast") top = top.outer as Site;
    const starts =
      ["assigned", "stored", "result"].includes(top.role) ||
      top.parent?.kind === "unary";
    const printed = [test, indent(branches)];
    if (outer.role === "test" || (top !== outer && starts))
      return group(padded(group(printed)));
    return group([printed, outer.parent?.kind === "property" ? softline : ""]);
  }

  #entry({ name, value, comments = [], doc }: Entry): Doc {
    const lead = [
      documented(doc),
      comments.map((text) => [`// ${commentText(text)}`, hardline]),
    ];
    const bare = this.bare(value);
    // Only as a computed key does `__proto__` name a property.
    const key = name === "__proto__" ? '["__proto__"]' : name;
    if (bare.kind === "name" && this.spell(bare) === key) return [lead, key];
    return [lead, this.assign(key, ":", value, { role: "entry" })];
  }

  #array(items: readonly Code[], printed: Doc[]): Doc {
    if (items.length > 1 && items.every(isNumber)) {
      const parts = printed.flatMap((it, at) =>
        at < printed.length - 1 ? [[it, ","], line] : [it],
      );
      return group(["[", padded([fill(parts), ifBreak(",")]), "]"]);
    }
    const isTable =
      items.length > 1 &&
      items.every((it) => sizeOf(it) > 1 && it.kind === items[0]?.kind);
    return group(listed("[", printed, "]"), { shouldBreak: isTable });
  }
}
