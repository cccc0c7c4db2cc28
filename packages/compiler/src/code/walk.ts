/** The parts of code and statements, and what running them does. */
import { ANYTHING, CHANGES, PURE, THROWS } from "./build.ts";
import type { Code, Effects, Name, Statement, TypeCode } from "./tree.ts";

const NONE: readonly never[] = [];

/** The code that runs as part of this. An arrow's body does not. */
export function operandsOf(it: Code): readonly Code[] {
  switch (it.kind) {
    case "name":
    case "literal":
    case "global":
    case "arrow":
      return NONE;
    case "property":
      return [it.object];
    case "index":
      return [it.object, it.index];
    case "call":
      return [it.callee, ...it.args];
    case "unary":
    case "cast":
    case "nonNull":
      return [it.operand];
    case "binary":
      return [it.left, it.right];
    case "conditional":
      return [it.test, it.whenTrue, it.whenFalse];
    case "object":
      return it.entries.map(({ value }) => value);
    case "array":
      return it.items;
  }
}

/** The same node with each of its operands replaced. */
export function mapOperands(it: Code, map: (operand: Code) => Code): Code {
  switch (it.kind) {
    case "name":
    case "literal":
    case "global":
    case "arrow":
      return it;
    case "property":
      return { ...it, object: map(it.object) };
    case "index":
      return { ...it, object: map(it.object), index: map(it.index) };
    case "call":
      return { ...it, callee: map(it.callee), args: it.args.map(map) };
    case "unary":
    case "cast":
    case "nonNull":
      return { ...it, operand: map(it.operand) };
    case "binary":
      return { ...it, left: map(it.left), right: map(it.right) };
    case "conditional":
      return {
        ...it,
        test: map(it.test),
        whenTrue: map(it.whenTrue),
        whenFalse: map(it.whenFalse),
      };
    case "object":
      return {
        ...it,
        entries: it.entries.map((to) => ({ ...to, value: map(to.value) })),
      };
    case "array":
      return { ...it, items: it.items.map(map) };
  }
}

/** The code that a statement evaluates itself. Assigning to a variable does not read it. */
export function codeIn(statement: Statement): readonly Code[] {
  switch (statement.kind) {
    case "declare":
      return statement.value ? [statement.value] : NONE;
    case "assign": {
      const { target, value } = statement;
      return target.kind === "name" ? [value] : [target, value];
    }
    case "run":
    case "return":
    case "throw":
      return [statement.code];
    case "if":
      return [statement.test];
    case "switch":
      return [statement.subject, ...statement.cases.flatMap((it) => it.labels)];
    case "loop":
      return [statement.from, statement.test, statement.step?.target].filter(
        (it) => it !== undefined,
      );
    case "blame":
      return statement.start ? [statement.start] : NONE;
    case "try":
    case "break":
    case "comment":
      return NONE;
  }
}

/** The lists of statements inside one. A pass may change them in place. */
export function blocksIn(statement: Statement): readonly Statement[][] {
  switch (statement.kind) {
    case "if":
      return [statement.whenTrue, statement.whenFalse];
    case "switch":
      return statement.cases.map(({ body }) => body);
    case "loop":
      return [statement.body];
    case "try":
      return [statement.body, statement.handler];
    case "declare":
    case "assign":
    case "run":
    case "return":
    case "throw":
    case "break":
    case "comment":
    case "blame":
      return NONE;
  }
}

/** Visits the statements of a block, and of the blocks inside them. */
export function eachStatement(
  block: readonly Statement[],
  visit: (statement: Statement) => void,
): void {
  for (const statement of block) {
    visit(statement);
    for (const inner of blocksIn(statement)) eachStatement(inner, visit);
  }
}

/** Visits every node of some code, also inside its arrows. */
export function eachCode(it: Code, visit: (part: Code) => void): void {
  visit(it);
  // These are most nodes, and need no list of operands.
  if (it.kind === "name" || it.kind === "literal") return;
  if (it.kind === "property") return eachCode(it.object, visit);
  if (it.kind !== "arrow")
    for (const operand of operandsOf(it)) eachCode(operand, visit);
  else if (Array.isArray(it.body)) eachCodeIn(it.body, visit);
  else eachCode(it.body, visit);
}

export function eachCodeIn(
  block: readonly Statement[],
  visit: (part: Code) => void,
): void {
  eachStatement(block, (statement) => {
    for (const it of codeIn(statement)) eachCode(it, visit);
  });
}

export function eachTypeName(
  type: TypeCode,
  visit: (name: Name) => void,
): void {
  const each = (types: readonly TypeCode[]): void =>
    types.forEach((part) => eachTypeName(part, visit));
  switch (type.kind) {
    case "namedType":
      if (typeof type.name !== "string") visit(type.name);
      return each(type.args);
    case "literalType":
      return;
    case "objectType":
      return each(type.members.map((member) => member.type));
    case "unionType":
      return each(type.types);
    case "arrayType":
      return each([type.item]);
    case "indexedType":
      return each([type.object, type.index]);
    default:
      return type satisfies never;
  }
}

function both(a: Effects, b: Effects): Effects {
  const [throws, changes] = [a.throws || b.throws, a.changes || b.changes];
  return throws ? (changes ? ANYTHING : THROWS) : changes ? CHANGES : PURE;
}

export function effectsOf(it: Code): Effects {
  if (it.kind === "name" || it.kind === "literal") return PURE;
  let effects = it.kind === "call" ? it.effects : PURE;
  if (it.kind === "property" && it.ofInput) effects = THROWS;
  if (effects === ANYTHING) return effects;
  for (const operand of operandsOf(it))
    effects = both(effects, effectsOf(operand));
  return effects;
}

/** Those of a statement itself, apart from its blocks. */
export function ownEffects(statement: Statement): Effects {
  const stores =
    statement.kind === "assign" && statement.target.kind !== "name";
  const first = statement.kind === "throw" ? THROWS : stores ? CHANGES : PURE;
  return codeIn(statement).map(effectsOf).reduce(both, first);
}

/** Whether it must run although nothing uses its value. Reading the input need not. */
export function mustRun(it: Code): boolean {
  const own = it.kind === "call" && (it.effects.throws || it.effects.changes);
  return own || operandsOf(it).some(mustRun);
}

/** Whether the statement after this block is never reached from it. */
export function leaves(block: readonly Statement[]): boolean {
  const last = block.at(-1);
  if (!last) return false;
  if (last.kind === "if" || last.kind === "try")
    return blocksIn(last).every(leaves);
  if (last.kind === "switch")
    return (
      last.cases.some(({ labels }) => labels.length === 0) &&
      blocksIn(last).every(leaves)
    );
  return ["return", "throw", "break"].includes(last.kind);
}
