/** Short ways to make the expressions and types of the code tree. */
import type {
  Arrow,
  Call,
  Code,
  Effects,
  Entry,
  Literal,
  Name,
  Operator,
  Parameter,
  Primitive,
  Statement,
  TypeCode,
  TypeMember,
} from "./tree.ts";

export const PURE: Effects = { throws: false, changes: false };
export const THROWS: Effects = { throws: true, changes: false };
export const CHANGES: Effects = { throws: false, changes: true };
export const ANYTHING: Effects = { throws: true, changes: true };

/** Code, or a value that stands for its literal. */
export type Operand = Code | Primitive;

export const newName = (hint: string): Name => ({ kind: "name", hint });

export const code = (operand: Operand): Code =>
  typeof operand === "object" ? operand : { kind: "literal", value: operand };

export const UNDEFINED = code(undefined);

export function isLiteral(operand: Operand, value: Primitive): boolean {
  const it = code(operand);
  return it.kind === "literal" && it.value === value;
}

/** An integer as a `number` if it is safe, unless `big`. A mask is in hex. */
export function integerLiteral(value: bigint, big = false): Literal {
  const size = value < 0n ? -value : value;
  return {
    kind: "literal",
    value: big || size > Number.MAX_SAFE_INTEGER ? value : Number(value),
    ...(size >= 255n && (size & (size + 1n)) === 0n && { hex: 1 }),
  };
}

export const maskOf = (width: number): Literal =>
  integerLiteral((1n << BigInt(width)) - 1n);

export function dot(object: Code, name: string, optional = false): Code {
  return { kind: "property", object, name, optional, ofInput: false };
}

/** A property of an encoder's input. */
export function inputDot(object: Code, name: string, optional = false): Code {
  return { kind: "property", object, name, optional, ofInput: true };
}

export const itemAt = (object: Code, index: Operand): Code => ({
  kind: "index",
  object,
  index: code(index),
});

/** `Number`, or `Math.floor`. */
export function global(path: string): Code {
  const [name = "", member] = path.split(".");
  const root: Code = { kind: "global", name };
  return member ? dot(root, member) : root;
}

/** Leaves out the arguments at the end that are `undefined` itself, as opposed to code. */
export function call(callee: Code, effects: Effects, ...args: Operand[]): Call {
  const count = args.findLastIndex((arg) => arg !== undefined) + 1;
  const given = args.slice(0, count).map(code);
  return { kind: "call", callee, typeArgs: [], args: given, effects };
}

export const callGlobal = (path: string, ...args: Operand[]): Call =>
  call(global(path), PURE, ...args);

export const typed = (it: Call, ...typeArgs: TypeCode[]): Call => ({
  ...it,
  typeArgs,
});

export const construct = (it: Call): Call => ({ ...it, isNew: true });
export const locating = (it: Call): Call => ({ ...it, locates: true });
export const markedPure = (it: Call): Call => ({ ...it, markedPure: true });

export function binary(a: Operand, operator: Operator, b: Operand): Code {
  const [left, right] = [code(a), code(b)];
  // `a && (b && c)` needs no parentheses as `a && b && c`.
  const logical = operator === "&&" || operator === "||" || operator === "??";
  if (logical && right.kind === "binary" && right.operator === operator)
    return binary(binary(left, operator, right.left), operator, right.right);
  return { kind: "binary", operator, left, right };
}

export function plus(base: Code, count: number): Code {
  return count === 0
    ? base
    : binary(base, count < 0 ? "-" : "+", Math.abs(count));
}

export function equals(a: Operand, b: Operand, compares?: TypeCode): Code {
  const [left, right] = [code(a), code(b)];
  return { kind: "binary", operator: "===", left, right, compares };
}

export function not(operand: Code): Code {
  if (operand.kind === "literal") return code(!operand.value);
  if (operand.kind === "unary" && operand.operator === "!")
    return operand.operand;
  if (operand.kind === "binary" && operand.operator === "===")
    return { ...operand, operator: "!==" };
  if (operand.kind === "binary" && operand.operator === "!==")
    return { ...operand, operator: "===" };
  return { kind: "unary", operator: "!", operand };
}

export const differs = (a: Operand, b: Operand, compares?: TypeCode): Code =>
  not(equals(a, b, compares));

export const isPresent = (value: Code): Code => differs(value, UNDEFINED);

function joined(
  operator: Operator,
  tests: readonly (Code | undefined)[],
): Code {
  const given = tests.filter((test) => test !== undefined);
  return given.reduce((left, right) => binary(left, operator, right));
}

/** These three skip what is `undefined`, and need one operand that is not. */
export const all = (...tests: (Code | undefined)[]): Code =>
  joined("&&", tests);
export const any = (...tests: (Code | undefined)[]): Code =>
  joined("||", tests);
export const firstPresent = (...values: (Code | undefined)[]): Code =>
  joined("??", values);

export function conditional(test: Code, a: Operand, b: Operand): Code {
  return { kind: "conditional", test, whenTrue: code(a), whenFalse: code(b) };
}

export const object = (entries: readonly Entry[], expanded = false): Code => ({
  kind: "object",
  entries,
  expanded,
});

/** An object of the entries that are not `undefined`. */
export function objectOf(entries: Record<string, Operand>): Code {
  return object(
    Object.entries(entries).flatMap(([name, value]) =>
      value === undefined ? [] : [{ name, value: code(value) }],
    ),
  );
}

export const array = (items: readonly Operand[]): Code => ({
  kind: "array",
  items: items.map(code),
});

export function arrow(
  parameters: readonly (Name | Parameter)[],
  body: Code | Statement[],
): Arrow {
  return {
    kind: "arrow",
    parameters: parameters.map((it) => ("kind" in it ? { name: it } : it)),
    body,
  };
}

export const cast = (operand: Code, type: TypeCode): Code => ({
  kind: "cast",
  operand: operand.kind === "cast" ? operand.operand : operand,
  type,
});

export function bytesLiteral(bytes: Uint8Array): Code {
  const items = Array.from(bytes, (value): Literal => ({
    kind: "literal",
    value,
    hex: 2,
  }));
  return markedPure(construct(callGlobal("Uint8Array", array(items))));
}

export const namedType = (
  name: string | Name,
  ...args: TypeCode[]
): TypeCode => ({ kind: "namedType", name, args });

export const NUMBER = namedType("number");
export const BIGINT = namedType("bigint");
export const BOOLEAN = namedType("boolean");
export const STRING = namedType("string");
export const NEVER = namedType("never");
export const NOTHING = namedType("undefined");
export const BYTES = namedType("Uint8Array");

export const literalType = (value: Primitive | Literal): TypeCode => ({
  kind: "literalType",
  literal: code(value) as Literal,
});

export const objectType = (
  members: readonly TypeMember[],
  expanded = false,
): TypeCode => ({ kind: "objectType", members, expanded });

export const arrayType = (item: TypeCode, readonly = false): TypeCode => ({
  kind: "arrayType",
  item,
  readonly,
});

export const indexedType = (object: TypeCode, index: TypeCode): TypeCode => ({
  kind: "indexedType",
  object,
  index,
});

/** Whether two parts of the tree are the same code. Names are the same only by identity. */
export function isSame(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
  if ("kind" in a && a.kind === "name") return false;
  const [left, right] = [a, b] as [Record<string, unknown>, typeof a];
  const keys = Object.keys(left);
  return (
    keys.length === Object.keys(right).length &&
    keys.every((key) => isSame(left[key], right[key as keyof object]))
  );
}

/** Flat, with no type twice, and with `undefined` last. */
export function unionType(...given: TypeCode[]): TypeCode {
  const flat = given.flatMap((it) => (it.kind === "unionType" ? it.types : it));
  const types = flat.filter(
    (it, at) =>
      it !== NOTHING &&
      (it.kind === "literalType" ||
        flat.findIndex((to) => isSame(it, to)) === at),
  );
  if (flat.includes(NOTHING)) types.push(NOTHING);
  return types.length > 1 ? { kind: "unionType", types } : (types[0] ?? NEVER);
}
