/**
 * The syntax tree: what was written, with positions and comments, and no meaning attached.
 * The checker, the formatter and the language server all read this one tree.
 */
import type { ExprNode, TextLiteral } from "./expression-tree.ts";

export type * from "./expression-tree.ts";

/** A half-open range of UTF-16 offsets into a schema's text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Comment extends Span {
  readonly kind: "line" | "block" | "doc";
  /** As written, with its delimiters and without the line end. */
  readonly text: string;
}

export interface Name extends Span {
  readonly kind: "name";
  readonly text: string;
}

export interface Documented {
  /** The `///` lines just above, without the slashes and one space, joined by "\n". */
  readonly doc: string | undefined;
}

export interface SchemaFile extends Span {
  readonly kind: "file";
  readonly declarations: readonly Declaration[];
  /** Every comment, doc comments too, in source order. */
  readonly comments: readonly Comment[];
}

/**
 * Stands where the parser gave up; it has already reported why. `name` is the name that the
 * broken declaration, statement or member began to declare, so that its uses are not blamed too.
 */
export interface Broken extends Span {
  readonly kind: "broken";
  readonly name: Name | undefined;
}

// Declarations

export type Declaration =
  | OrderNode
  | ImportNode
  | ConstNode
  | EnumNode
  | RecordNode
  | AliasNode
  | ExternNode
  | FunctionNode
  | Broken;

/** `endian be`, `bitorder lsb`, and in a record also `endian le if C else be`. */
export interface OrderNode extends Span {
  readonly kind: "endian" | "bitorder";
  /** Any word; the checker knows which are orders. */
  readonly order: Name;
  readonly choice:
    { readonly condition: ExprNode; readonly otherwise: Name } | undefined;
}

export interface ImportNode extends Span {
  readonly kind: "import";
  readonly names: readonly ImportedName[];
  readonly from: TextLiteral;
}

export interface ImportedName extends Span {
  readonly kind: "importedName";
  readonly name: Name;
  readonly alias: Name | undefined;
}

export interface ConstNode extends Span, Documented {
  readonly kind: "const";
  readonly name: Name;
  readonly value: ExprNode;
}

export interface EnumNode extends Span, Documented {
  readonly kind: "enum";
  readonly name: Name;
  readonly open: boolean;
  readonly base: TypeNode;
  readonly members: readonly (EnumMemberNode | Broken)[];
}

export interface EnumMemberNode extends Span, Documented {
  readonly kind: "enumMember";
  readonly name: Name;
  readonly value: ExprNode | undefined;
}

export interface RecordNode extends Span, Documented {
  readonly kind: "record";
  readonly name: Name;
  readonly parameters: readonly ParameterNode[];
  readonly body: StructNode;
}

/** `type Name(…) = Type` */
export interface AliasNode extends Span, Documented {
  readonly kind: "alias";
  readonly name: Name;
  readonly parameters: readonly ParameterNode[];
  readonly type: TypeNode;
}

/** `extern transform name from "…"`, with optional parameters, or `extern fn name(…): T from "…"`. */
export interface ExternNode extends Span, Documented {
  readonly kind: "extern";
  readonly role: "transform" | "fn";
  readonly name: Name;
  readonly parameters: readonly ParameterNode[];
  /** Present exactly for `fn`. */
  readonly result: ValueTypeNode | undefined;
  readonly from: TextLiteral;
}

/** `fn name(…) = expr` */
export interface FunctionNode extends Span, Documented {
  readonly kind: "function";
  readonly name: Name;
  readonly parameters: readonly ParameterNode[];
  readonly value: ExprNode;
}

export interface ParameterNode extends Span, Documented {
  readonly kind: "parameter";
  readonly name: Name;
  readonly type: ValueTypeNode;
}

/** `int`, `Color`, `Entry[]`: `dimensions` counts the `[]`. */
export interface ValueTypeNode extends Span {
  readonly kind: "valueType";
  readonly name: Name;
  readonly dimensions: number;
  /** A `?` follows. */
  readonly optional: boolean;
}

// Statements

export type Statement =
  | FieldNode
  | LetNode
  | LookNode
  | MagicNode
  | PaddingNode
  | OrderNode
  | OriginNode
  | Broken;

export interface FieldNode extends Span, Documented {
  readonly kind: "field";
  readonly name: Name;
  /** Padding and `keep` may stand only as a field's whole type. */
  readonly type: TypeNode | PaddingNode | KeepNode;
  /** `= expr` */
  readonly derived: ExprNode | undefined;
  /** Only with `derived`. */
  readonly unless: ExprNode | undefined;
  /** Never with `derived`. */
  readonly default: ExprNode | undefined;
  readonly where: ExprNode | undefined;
}

/** `let name = expr`, then optionally `as Name`, `default X` and `where C`. */
export interface LetNode extends Span, Documented {
  readonly kind: "let";
  readonly name: Name;
  readonly value: ExprNode;
  /** `bigint`, or an enum. */
  readonly as: Name | undefined;
  readonly default: ExprNode | undefined;
  readonly where: ExprNode | undefined;
}

/** `let name: Type`, then optionally `where C`. */
export interface LookNode extends Span, Documented {
  readonly kind: "look";
  readonly name: Name;
  readonly type: TypeNode;
  readonly where: ExprNode | undefined;
}

export interface MagicNode extends Span {
  readonly kind: "magic";
  readonly value: ExprNode;
}

/** `align N`, `pad N`, `pad ..` or `pad bits(N)`, then optionally `fill B`, then optionally `or end`. */
export interface PaddingNode extends Span {
  readonly kind: "padding";
  readonly form: "align" | "bytes" | "rest" | "bits";
  /** Absent exactly for `rest`. */
  readonly amount: ExprNode | undefined;
  readonly fill: ExprNode | undefined;
  readonly orEnd: boolean;
}

/** `keep field` or `keep first .. last` */
export interface KeepNode extends Span {
  readonly kind: "keep";
  readonly first: Name;
  readonly last: Name | undefined;
}

export interface OriginNode extends Span {
  readonly kind: "origin";
}

// Types

export type TypeNode =
  | NamedTypeNode
  | BlobNode
  | TextNode
  | StructNode
  | MatchNode
  | TryNode
  | ChooseNode
  | GroupNode
  | ArrayNode
  | CastNode
  | MapNode
  | SizedNode
  | ViaNode
  | AtNode
  | ConditionalNode;

/**
 * Every type that is a word: `tetra be`, `signed bits(3)`, `leb128`, `void`, `gaps`, `Chunk(n)`.
 * The checker tells built-in names from declared ones.
 */
export interface NamedTypeNode extends Span {
  readonly kind: "named";
  readonly signed: boolean;
  readonly name: Name;
  /** Absent when there are no parentheses. */
  readonly args: readonly ExprNode[] | undefined;
  /** `be`, `le` or `native`. */
  readonly order: Name | undefined;
}

export interface BlobNode extends Span {
  readonly kind: "blob";
  readonly length: LengthNode;
}

export interface TextNode extends Span {
  readonly kind: "text";
  readonly length: LengthNode;
  /** Any word that cannot continue the type or the statement; the checker knows the encodings. */
  readonly encoding: Name | undefined;
  readonly fill: ExprNode | undefined;
}

/** `{ statements }`, braces included. */
export interface StructNode extends Span {
  readonly kind: "struct";
  /** The word is part of this node, unless it stands before `record`. */
  readonly packed?: boolean;
  readonly statements: readonly Statement[];
}

export interface MatchNode extends Span {
  readonly kind: "match";
  /** `try match` */
  readonly fallback: boolean;
  readonly subject: ExprNode | ReadNode;
  readonly arms: readonly (ArmNode | Broken)[];
}

export interface TryNode extends Span {
  readonly kind: "try";
  readonly arms: readonly (ArmNode | Broken)[];
}

/** An integer with several forms. */
export interface ChooseNode extends Span {
  readonly kind: "choose";
  /** A `ReadNode` here is always a `prefix`. */
  readonly subject: ExprNode | ReadNode;
  readonly arms: readonly (ArmNode | Broken)[];
}

/** `prefix T` or `peek T` */
export interface ReadNode extends Span {
  readonly kind: "prefix" | "peek";
  readonly type: TypeNode;
}

export interface ArmNode extends Span, Documented {
  readonly kind: "arm";
  /** Empty in a `try`. */
  readonly patterns: readonly PatternNode[];
  readonly label: Name | undefined;
  readonly type: TypeNode;
}

export type PatternNode = ExprNode | WildcardNode;

export interface WildcardNode extends Span {
  readonly kind: "wildcard";
}

/** `(T)` */
export interface GroupNode extends Span {
  readonly kind: "group";
  readonly type: TypeNode;
}

export interface ArrayNode extends Span {
  readonly kind: "array";
  readonly item: TypeNode;
  readonly length: LengthNode;
}

/** `T as Name`, or `T as int(radix)`. */
export interface CastNode extends Span {
  readonly kind: "cast";
  readonly type: TypeNode;
  readonly target: Name;
  readonly args: readonly ExprNode[] | undefined;
}

/** `T map decode back encode` */
export interface MapNode extends Span {
  readonly kind: "map";
  readonly type: TypeNode;
  readonly decode: ExprNode;
  readonly encode: ExprNode;
}

export interface SizedNode extends Span {
  readonly kind: "sized";
  readonly type: TypeNode;
  /** A `ReadNode` here is always a `prefix`. */
  readonly size: ExprNode | ReadNode | TermNode;
}

/** `term X`, after `sized`. */
export interface TermNode extends Span {
  readonly kind: "term";
  readonly value: ExprNode;
}

export interface ViaNode extends Span {
  readonly kind: "via";
  readonly type: TypeNode;
  readonly transform: Name;
  readonly args: readonly ExprNode[] | undefined;
}

/** `T at P`, then in any order `from root` or `from B`, `in B`, `aligned N` and `last`. */
export interface AtNode extends Span {
  readonly kind: "at";
  readonly type: TypeNode;
  readonly offset: ExprNode;
  readonly fromRoot: boolean;
  readonly base: ExprNode | undefined;
  readonly within: ExprNode | undefined;
  readonly aligned: ExprNode | undefined;
  readonly last: boolean;
}

export interface ConditionalNode extends Span {
  readonly kind: "conditional";
  readonly type: TypeNode;
  /** A `ReadNode` here is always a `prefix`. */
  readonly condition: ExprNode | ReadNode;
  readonly otherwise: TypeNode | undefined;
}

/** The span includes the brackets. */
export type LengthNode = Span & { readonly kind: "length" } & (
    | { readonly form: "count" | "term" | "until"; readonly value: ExprNode }
    | {
        readonly form: "before" | "through";
        readonly value: ExprNode;
        readonly orEnd: boolean;
      }
    | { readonly form: "prefix"; readonly type: TypeNode }
    | { readonly form: "rest" }
  );
