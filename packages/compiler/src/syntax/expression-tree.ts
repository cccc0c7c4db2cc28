/** The part of the syntax tree that is expressions. */
import type { Name, Span } from "./tree.ts";

export type ExprNode =
  | IntegerLiteral
  | FloatLiteral
  | TextLiteral
  | BytesLiteral
  | BooleanLiteral
  | Name
  | ListNode
  | EmptyRecordNode
  | ParenNode
  | UnaryNode
  | BinaryNode
  | TernaryNode
  | MemberNode
  | IndexNode
  | CallNode
  | RangeNode;

interface Literal<Kind extends string, Value> extends Span {
  readonly kind: Kind;
  readonly value: Value;
  /** As written. */
  readonly raw: string;
}

export type IntegerLiteral = Literal<"integer", bigint>;
export type FloatLiteral = Literal<"float", number>;
export type TextLiteral = Literal<"string", string>;
export type BytesLiteral = Literal<"bytes", Uint8Array>;
export type BooleanLiteral = Literal<"boolean", boolean>;

/** `[a, b, c]` */
export interface ListNode extends Span {
  readonly kind: "list";
  readonly items: readonly ExprNode[];
}

/** `{}`: only as a field's `default`. */
export interface EmptyRecordNode extends Span {
  readonly kind: "emptyRecord";
}

export interface ParenNode extends Span {
  readonly kind: "paren";
  readonly inner: ExprNode;
}

export interface UnaryNode extends Span {
  readonly kind: "unary";
  readonly operator: "-" | "!" | "~";
  readonly operand: ExprNode;
}

export type ArithmeticOperator =
  "|" | "^" | "&" | "<<" | ">>" | "+" | "-" | "*" | "/" | "%";
export type ComparisonOperator = "==" | "!=" | "<" | "<=" | ">" | ">=";
export type BinaryOperator =
  "??" | "||" | "&&" | ComparisonOperator | ArithmeticOperator;

export interface BinaryNode extends Span {
  readonly kind: "binary";
  readonly operator: BinaryOperator;
  readonly left: ExprNode;
  readonly right: ExprNode;
}

export interface TernaryNode extends Span {
  readonly kind: "ternary";
  readonly condition: ExprNode;
  readonly whenTrue: ExprNode;
  readonly whenFalse: ExprNode;
}

/** `a.b` or `a?.b` */
export interface MemberNode extends Span {
  readonly kind: "member";
  readonly object: ExprNode;
  readonly name: Name;
  readonly optional: boolean;
}

export interface IndexNode extends Span {
  readonly kind: "index";
  readonly object: ExprNode;
  readonly index: ExprNode;
}

export interface CallNode extends Span {
  readonly kind: "call";
  readonly callee: Name;
  readonly args: readonly ExprNode[];
}

/** `first .. last`: only as a call's argument or as a pattern. */
export interface RangeNode extends Span {
  readonly kind: "range";
  readonly first: ExprNode;
  readonly last: ExprNode;
}
