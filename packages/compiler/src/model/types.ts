/** How bytes are laid out: the checked types, and the members of a record. */
import type { Encoding } from "../operations/encodings.ts";
import type * as Syntax from "../syntax/tree.ts";
import type {
  Definition,
  Enumeration,
  Extern,
  Module,
} from "./declarations.ts";
import type { Expr, Local } from "./expressions.ts";
import type { Shape } from "./shapes.ts";
import type { View } from "./views.ts";

export type Type =
  | IntegerType
  | FloatType
  | CastType
  | DigitsType
  | BlobType
  | TextType
  | StructType
  | ReferenceType
  | MatchType
  | TryType
  | ArrayType
  | SizedType
  | ViaType
  | AtType
  | ConditionalType
  | { readonly kind: "void" }
  | { readonly kind: "gaps" }
  | { readonly kind: "broken" };

export type VarintCoding = "leb128" | "signedLeb128" | "zigzag" | "vlq";

export type Storage =
  | { readonly form: "bytes"; readonly size: number; readonly little: Expr }
  | { readonly form: "bits"; readonly width: number; readonly msb: Expr }
  | { readonly form: "computedBits"; readonly width: Expr; readonly msb: Expr }
  | { readonly form: "golomb"; readonly msb: Expr }
  | { readonly form: "varint"; readonly coding: VarintCoding };

export interface IntegerType {
  readonly kind: "integer";
  readonly storage: Storage;
  readonly min: bigint;
  readonly max: bigint;
  /** Whether its value is a `bigint`. */
  readonly big: boolean;
}

export interface FloatType {
  readonly kind: "float";
  readonly size: number;
  readonly little: Expr;
}

/** A value seen as something else. `bit`, the uses of an enum, `map` and `choose` are casts too. */
export interface CastType {
  readonly kind: "cast";
  readonly inner: Type;
  /** A `flag` is a boolean that only 0 and 1 stand for. */
  readonly view:
    "bool" | "flag" | "number" | "bigint" | Enumeration | View<Member>;
}

/** The expressions that define a cast, if any do. */
export function viewOf(type: Type): View<Member> | undefined {
  if (type.kind !== "cast" || typeof type.view === "string") return undefined;
  return type.view.kind === "enum" ? undefined : type.view;
}

/** `text[…] as int(radix)` */
export interface DigitsType {
  readonly kind: "digits";
  readonly text: TextType;
  readonly radix: number;
  /** `as int(radix, 256)`: if its first bit is set, the rest is a big-endian two's complement number. */
  readonly binary: boolean;
}

export type Length =
  | { readonly form: "count"; readonly value: Expr }
  | { readonly form: "prefix"; readonly type: Type }
  | { readonly form: "rest" }
  | Terminator
  | { readonly form: "until"; readonly it: Local; readonly test: Condition };

export interface Terminator {
  readonly form: "term";
  readonly bytes: Uint8Array;
  /** Whether it is dropped, left for the next field, or the end of the value. */
  readonly ending: "term" | "before" | "through";
  /** Whether the end of the window will do as well. */
  readonly orEnd: boolean;
}

/** A boolean, with its text for messages. */
export interface Condition {
  readonly value: Expr;
  readonly text: string;
}

export interface BlobType {
  readonly kind: "blob";
  readonly length: Length;
}

export interface TextType {
  readonly kind: "text";
  readonly length: Length;
  readonly encoding: Encoding;
  /** The bytes in a code unit. */
  readonly unit: number;
  /** One code unit. */
  readonly fill: Uint8Array | undefined;
}

export interface StructType {
  readonly kind: "struct";
  readonly module: Module;
  readonly members: readonly Member[];
  /** Whether it shares bytes with the bits around it. */
  readonly packed?: boolean | undefined;
}

export interface ReferenceType {
  readonly kind: "reference";
  readonly definition: Definition;
  readonly args: readonly Expr[];
  /** The byte order in force here, if there is one. */
  readonly little: Expr | undefined;
  readonly span: Syntax.Span;
}

/** An integer, text, a closed enum's member by name, a boolean or bytes. */
export type Tag = bigint | string | boolean | Uint8Array;
export type Pattern = Tag | readonly [first: bigint, last: bigint];

export interface Arm {
  readonly label: string;
  readonly type: Type;
  readonly node: Syntax.ArmNode;
}

export interface MatchArm extends Arm {
  /** What selects it once the earlier arms had their turn, unless it takes the `rest`. */
  readonly patterns: readonly Pattern[];
  readonly rest: boolean;
  /** The tag, if just one selects it. */
  readonly only: Tag | undefined;
}

export interface MatchType {
  readonly kind: "match";
  readonly subject:
    | { readonly form: "value"; readonly value: Expr }
    | { readonly form: "prefix" | "peek"; readonly type: Type };
  readonly arms: readonly MatchArm[];
  /** For `try match`: the `_` arm, which also stands in for any other that fails. */
  readonly fallback: MatchArm | undefined;
}

export interface TryType {
  readonly kind: "try";
  readonly arms: readonly Arm[];
}

export interface ArrayType {
  readonly kind: "array";
  readonly item: Type;
  readonly length: Length;
  readonly index: Local;
  readonly previous: Local;
}

export interface SizedType {
  readonly kind: "sized";
  readonly inner: Type;
  /** A count, a prefix, or a terminator that is consumed. */
  readonly length: Length;
}

export interface ViaType {
  readonly kind: "via";
  readonly inner: Type;
  readonly transform:
    "zlib" | "deflate" | "gzip" | "cobs" | "slip" | "xor" | Extern;
  readonly args: readonly Expr[];
  /** `sized auto`: it ends where its own data ends, and not with the window. */
  readonly endsItself?: boolean | undefined;
}

export interface AtType {
  readonly kind: "at";
  readonly inner: Type;
  readonly offset: Expr;
  readonly fromRoot: boolean;
  /** What `offset` counts from, itself counted from the origin. */
  readonly base: Expr | undefined;
  /** For a look: the blob that is its window and its origin. */
  readonly within: Expr | undefined;
  readonly aligned: Expr | undefined;
  readonly last: boolean;
  /** Set if `offset` is `rfind(pattern) + bias`. */
  readonly search:
    { readonly pattern: Uint8Array; readonly bias: number } | undefined;
}

export interface ConditionalType {
  readonly kind: "conditional";
  readonly inner: Type;
  readonly condition: Condition;
  readonly otherwise: Type | undefined;
  /** For `T if prefix I`: a boolean type that is read in place. The condition then stands for its value. */
  readonly flag?: Type | undefined;
}

// Members

export type Member =
  Field | Let | Look | Padding | Keep | Magic | Origin | Boundary;

/** How many bits of a byte are used before a place; `undefined` if that varies. */
export type Phase = number | undefined;

interface Statement<Kind> {
  readonly kind: Kind;
  readonly node: Syntax.Statement;
  /** Empty for a statement with no name. */
  readonly name: string;
  readonly phase: Phase;
  readonly where: Condition | undefined;
}

export interface Field extends Statement<"field"> {
  readonly type: Type;
  /** `= expr` */
  readonly rule: Expr | undefined;
  readonly unless: Expr | undefined;
  readonly default: Expr | undefined;
  /** `default []` or `default {}`: an input that leaves the field out gives an empty one. */
  readonly emptyDefault?: "array" | "record" | undefined;
}

/** Also a byte or bit order that the data chooses, which has no name. */
export interface Let extends Statement<"let"> {
  readonly value: Expr;
  readonly shape: Shape;
  /** If set, an encoder takes the value from its input, or else this constant. */
  readonly default: Expr | undefined;
}

/** `let name: T at P` */
export interface Look extends Statement<"look"> {
  readonly type: Type;
}

export interface Padding extends Statement<"padding"> {
  readonly form: "align" | "bytes" | "rest" | "bits";
  readonly amount: Expr;
  readonly fill: number;
  readonly orEnd: boolean;
  readonly msb: Expr;
}

export interface Keep extends Statement<"keep"> {
  readonly first: Member;
  readonly last: Member;
}

export interface Magic extends Statement<"magic"> {
  readonly bytes: Uint8Array;
}

export type Origin = Statement<"origin">;

/** Ends a run of bit fields, as a `bitorder` statement does. */
export type Boundary = Statement<"boundary">;

/** The type whose value this one has, if it only says where that value's bytes lie. */
export function wrappedBy(type: Type): Type | undefined {
  switch (type.kind) {
    case "sized":
    case "via":
    case "at":
      return type.inner;
    case "integer":
    case "float":
    case "cast":
    case "digits":
    case "blob":
    case "text":
    case "struct":
    case "reference":
    case "match":
    case "try":
    case "array":
    case "conditional":
    case "void":
    case "gaps":
    case "broken":
      return undefined;
  }
}

export function isHidden({ name }: Member): boolean {
  return name === "" || name.startsWith("_");
}

/** Whether the value of its record holds it, if only for other expressions. */
export function isInValue(member: Member, struct: StructType): boolean {
  return !isHidden(member) || struct.module.exposed.has(member.node);
}

/** Whether values of this arm have a `tag`. */
export function carriesTag(match: MatchType, arm: MatchArm): boolean {
  return match.subject.form === "prefix" && arm.only === undefined;
}
