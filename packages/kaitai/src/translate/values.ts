/** A translated expression: Baikal's text for it, and what is known of its value. */
import { internal } from "@baikal/compiler";
import type { Attribute, EnumSpec, TypeSpec } from "../spec/model.ts";
import type { Variant } from "./work.ts";

export interface IntType {
  readonly kind: "int";
  readonly min: bigint;
  readonly max: bigint;
}

export interface RecordType {
  readonly kind: "record";
  readonly of: TypeSpec;
  /** Not known after a cast. */
  readonly variant?: Variant | undefined;
}

export type ValueType =
  | IntType
  | RecordType
  | { readonly kind: "float" | "bool" | "text" | "stream" | "unknown" }
  /** `least` is the shortest that it can be. */
  | { readonly kind: "bytes"; readonly least: number }
  | { readonly kind: "array"; readonly least: number; readonly item: ValueType }
  | { readonly kind: "enum"; readonly of: EnumSpec }
  | {
      readonly kind: "union";
      readonly arms: readonly {
        readonly label: string;
        readonly type: ValueType;
      }[];
    };

export interface Value {
  readonly kind: "value";
  readonly code: string;
  /** How tightly the code binds: an index of `LEVELS`, or one of the two below. */
  readonly level: number;
  readonly type: ValueType;
  readonly optional: boolean;
  /** The attribute that it reads, if it is no more than that. */
  readonly source?: Attribute | undefined;
}

/** How tightly an operator binds. `?:` is the loosest, at 0. */
export const levelOf = (operator: string): number =>
  internal.PRECEDENCE[operator as keyof typeof internal.PRECEDENCE];

export const PREFIX: number =
  Math.max(...Object.values(internal.PRECEDENCE)) + 1;
export const ATOM: number = PREFIX + 1;

export const BOOL: ValueType = { kind: "bool" };
export const TEXT: ValueType = { kind: "text" };
export const FLOAT: ValueType = { kind: "float" };
export const STREAM: ValueType = { kind: "stream" };
export const UNKNOWN: ValueType = { kind: "unknown" };
export const BYTES: ValueType = { kind: "bytes", least: 0 };

export function value(
  code: string,
  type: ValueType,
  level: number = ATOM,
): Value {
  return { kind: "value", code, level, type, optional: false };
}

export const ABSENT: Value = { ...value("undefined", UNKNOWN), optional: true };

/** The code, in parentheses unless it binds at least this tightly. */
export function at({ code, level }: Value, least: number): string {
  return level >= least ? code : `(${code})`;
}

export function infix(
  left: Value,
  operator: string,
  right: Value,
  type: ValueType = BOOL,
): Value {
  const level = levelOf(operator);
  const chains = level !== levelOf("==");
  const code = `${at(left, chains ? level : level + 1)} ${operator} ${at(right, level + 1)}`;
  return value(code, type, level);
}

export function joined(
  operator: "&&" | "||",
  terms: readonly Value[],
): Value | undefined {
  const level = levelOf(operator);
  const codes = [...new Set(terms.map((term) => at(term, level)))];
  return codes.length > 1
    ? value(codes.join(` ${operator} `), BOOL, level)
    : terms[0];
}

export const isPresent = (it: Value): Value => infix(it, "!=", ABSENT);

/** The value where all conditions hold, and else nothing. */
export function provided(conditions: readonly Value[], it: Value): Value {
  const condition = joined("&&", conditions);
  if (!condition) return it;
  const code = `${at(condition, 1)} ? ${at(it, 1)} : undefined`;
  return { ...value(code, it.type, 0), optional: true };
}

export function quote(text: string): string {
  return JSON.stringify(text).replace(
    /[\x7f-\x9f\u2028-\u202e\u2066-\u2069\ufeff]/g,
    (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

const hexDigits = (byte: number): string =>
  byte.toString(16).toUpperCase().padStart(2, "0");

export const byteCode = (byte: number): string =>
  byte === 0 ? "0" : `0x${hexDigits(byte)}`;

export const bytesCode = (bytes: Iterable<number>): string =>
  `x"${Array.from(bytes, hexDigits).join(" ")}"`;

export function describe(type: ValueType): string {
  if (type.kind === "record" || type.kind === "enum")
    return `a \`${type.of.name}\``;
  return {
    int: "an integer",
    float: "a float",
    bool: "a boolean",
    text: "a string",
    bytes: "a byte array",
    array: "an array",
    stream: "a stream",
    union: "the result of a switch",
    unknown: "a value of no single type",
  }[type.kind];
}
