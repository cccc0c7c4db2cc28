/**
 * The core: the few kinds of node that the whole language is lowered to. The plan, the generator
 * and the harness know only these.
 */
import type * as Model from "../model/declarations.ts";
import type { ExprOver, Local } from "../model/expressions.ts";
import type { FactAbout } from "../model/facts.ts";
import type { Shape } from "../model/shapes.ts";
import type { Size } from "../model/size.ts";
import type * as Checked from "../model/types.ts";
import type { View } from "../model/views.ts";
import type { Encoding } from "../operations/encodings.ts";

export type Expr = ExprOver<Member>;
export type Fact = FactAbout<Member>;
export type Variable = Member | Local;

/** A boolean, with its text for messages. */
export interface Condition {
  readonly value: Expr;
  readonly text: string;
}

export interface Core {
  /** Each after the ones that it uses, unless they use each other. */
  readonly definitions: ReadonlyMap<Model.Definition, Definition>;
  /** What each record of the model became. Shapes name the model's records. */
  readonly records: ReadonlyMap<Checked.StructType, RecordType>;
}

export interface Definition {
  readonly source: Model.Definition;
  /** Its own, and then its byte order if it inherits one. */
  readonly parameters: readonly Local[];
  readonly type: Type;
  readonly isRecursive: boolean;
}

export type Type =
  | NumberType
  | BytesType
  | ConvertedType
  | RecordType
  | ReferenceType
  | UnionType
  | ArrayType
  | WindowType
  | TransformType
  | PointerType
  | ConditionalType
  | Node<"void">
  | Node<"gaps">;

/** Every type says what the checker found out about it, so no later pass works that out again. */
export interface Node<Kind> {
  readonly kind: Kind;
  readonly source: Checked.Type;
  readonly shape: Shape;
  readonly size: Size;
  /** Whether it may start or end inside a byte. */
  readonly bitwise: boolean;
}

export type Storage =
  | { readonly form: "bytes"; readonly size: number; readonly little: Expr }
  | { readonly form: "bits"; readonly width: number; readonly msb: Expr }
  | { readonly form: "computedBits"; readonly width: Expr; readonly msb: Expr }
  | { readonly form: "golomb"; readonly msb: Expr }
  | { readonly form: "varint"; readonly coding: Checked.VarintCoding };

/** An integer or a float, as its shape says. */
export interface NumberType extends Node<"number"> {
  readonly storage: Storage;
}

/** Where a blob, text or an array ends. */
export type Extent =
  | { readonly form: "count"; readonly value: Expr }
  | { readonly form: "rest" }
  | Checked.Terminator
  | { readonly form: "until"; readonly it: Local; readonly test: Condition };

export interface Text {
  readonly encoding: Encoding;
  /** The bytes in a code unit. */
  readonly unit: number;
  /** One code unit. */
  readonly fill: Uint8Array | undefined;
}

/** A blob, or with `text` a string. */
export interface BytesType extends Node<"bytes"> {
  readonly extent: Extent;
  readonly text: Text | undefined;
}

export type Conversion =
  | { readonly to: "bool" | "flag" | "number" | "bigint" }
  | { readonly to: "enum"; readonly enumeration: Model.Enumeration }
  | { readonly to: "view"; readonly view: View<Member> }
  /** Text as a number. `binary`: if its first bit is set, it is a big-endian number instead. */
  | { readonly to: "digits"; readonly radix: number; readonly binary: boolean };

/** Stored as `inner`, and seen as something else. */
export interface ConvertedType extends Node<"converted"> {
  readonly inner: Type;
  readonly conversion: Conversion;
}

export interface RecordType extends Node<"record"> {
  readonly members: readonly Member[];
  /** Whether it shares bytes with the bits around it. */
  readonly packed: boolean;
  /**
   * Set for the record that a prefix becomes: `blob[prefix byte]` is `{ n: byte, result: blob[n] }`,
   * whose value is that of `result`. Its members have no names, and so no step in a path.
   */
  readonly result: Field | undefined;
}

export interface ReferenceType extends Node<"reference"> {
  readonly definition: Definition;
  /** One for each of its `parameters`. */
  readonly args: readonly Expr[];
}

export interface Arm {
  readonly label: string;
  readonly type: Type;
  /** What selects it once the earlier arms had their turn, unless it takes the `rest`. */
  readonly patterns: readonly Checked.Pattern[];
  readonly rest: boolean;
  /** The tag, if just one selects it. */
  readonly only: Checked.Tag | undefined;
  /** Whether its values have a `tag`, which is the value of the union's subject. */
  readonly carriesTag: boolean;
}

export interface UnionType extends Node<"union"> {
  /** `none` is a `try`: the first arm that decodes wins. */
  readonly subject:
    | { readonly form: "value"; readonly value: Expr }
    | { readonly form: "peek"; readonly type: Type }
    | { readonly form: "none" };
  readonly arms: readonly Arm[];
  /** For `try match`: the `_` arm, which also stands in for any other that fails. */
  readonly fallback: Arm | undefined;
  /** For what a `choose` is stored as: the value says which tag to write, even where an arm has several. */
  readonly knowsTag?: boolean;
}

export interface ArrayType extends Node<"array"> {
  readonly item: Type;
  readonly extent: Extent;
  readonly index: Local;
  readonly previous: Local;
}

/** `sized` */
export interface WindowType extends Node<"window"> {
  readonly inner: Type;
  readonly extent: Extent & { readonly form: "count" };
  /** For `sized term`: what follows the window. Only a decoder then evaluates its extent, which is a search. */
  readonly terminator?: Uint8Array | undefined;
}

/** `via` */
export interface TransformType extends Node<"transform"> {
  readonly inner: Type;
  readonly transform: Checked.ViaType["transform"];
  readonly args: readonly Expr[];
  readonly endsItself: boolean | undefined;
}

/** `at`. Its properties are those of the model's `AtType`. */
export interface PointerType extends Node<"pointer"> {
  readonly inner: Type;
  readonly offset: Expr;
  readonly fromRoot: boolean;
  readonly base: Expr | undefined;
  readonly within: Expr | undefined;
  readonly aligned: Expr | undefined;
  readonly last: boolean;
  readonly search: Checked.AtType["search"];
}

export interface ConditionalType extends Node<"conditional"> {
  readonly inner: Type;
  readonly condition: Condition;
  readonly otherwise: Type | undefined;
}

// Members

export type Member =
  | Field
  | Let
  | Look
  | Padding
  | Keep
  | Magic
  | Statement<"origin">
  /** Ends a run of bit fields. */
  | Statement<"boundary">;

export interface Statement<Kind> {
  readonly kind: Kind;
  /** Absent for the two fields that a prefix becomes. */
  readonly source: Checked.Member | undefined;
  /** Empty if it has none. */
  readonly name: string;
  readonly shape: Shape;
  /** Whether it is in neither TypeScript type. */
  readonly hidden: boolean;
  /** Whether the value of its record holds it, if only for other expressions. */
  readonly inValue: boolean;
  /** How many bits of a byte are used before and after it; `undefined` if that varies. */
  readonly phase: Checked.Phase;
  readonly phaseAfter: Checked.Phase;
  readonly where: Condition | undefined;
}

export interface Field extends Statement<"field"> {
  readonly type: Type;
  /** `= expr` */
  readonly rule: Expr | undefined;
  readonly unless: Expr | undefined;
  readonly default: Expr | undefined;
  readonly emptyDefault?: Checked.Field["emptyDefault"];
  /** When it has a value; `undefined` if only another definition knows. */
  readonly presence: Expr | undefined;
}

export interface Let extends Statement<"let"> {
  readonly value: Expr;
  /** If set, an encoder takes the value from its input, or else this constant. */
  readonly default: Expr | undefined;
}

export interface Look extends Statement<"look"> {
  readonly type: Type;
}

export interface Padding extends Statement<"padding"> {
  readonly form: Checked.Padding["form"];
  readonly amount: Expr;
  readonly fill: number;
  readonly orEnd: boolean;
  readonly msb: Expr;
}

export interface Keep extends Statement<"keep"> {
  /** The members whose stored bytes it holds. */
  readonly range: readonly Member[];
}

export interface Magic extends Statement<"magic"> {
  readonly bytes: Uint8Array;
}
