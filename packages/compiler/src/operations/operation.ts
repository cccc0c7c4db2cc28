/** What the table says about one operator or built-in function. */
import type { Code, Name, TypeCode } from "../code/tree.ts";
import type { Enumeration } from "../model/declarations.ts";
import type { Value } from "../model/expressions.ts";
import type { Shape } from "../model/shapes.ts";

/** An argument, as far as it is known when the schema compiles. */
export interface Operand {
  readonly kind: string;
  readonly shape: Shape;
  /** If it is a constant. */
  readonly value?: Value;
}

/** One use of an operation. */
export interface Application {
  readonly shape: Shape;
  readonly args: readonly Operand[];
}

export type Parameter =
  /** A value of this shape, or one that converts to it. */
  | { readonly is: "value"; readonly shape: Shape }
  /** A first argument, whose shape picks among the operations that share a function's name. */
  | {
      readonly is: "subject";
      readonly accepts: (shape: Shape) => boolean;
      readonly wanted: string;
      readonly advice?: (shape: Shape) => string | undefined;
    }
  /** A constant integer. `allowed` sees the arguments before it. */
  | {
      readonly is: "constant";
      readonly what: string;
      readonly allowed: (before: readonly Operand[]) => Allowed;
    }
  | { readonly is: "flag"; readonly what: string }
  | { readonly is: "encoding" }
  /** An expression in which `it` is each item of the subject. With `orFloat`, a float will do too. */
  | { readonly is: "each"; readonly shape: Shape; readonly orFloat?: boolean }
  /** Not written: whether the order in force is little-endian, and whether an `at` is `from root`. */
  | { readonly is: "order" | "fromRoot" };

export interface Allowed {
  readonly min: bigint;
  readonly max: bigint;
  /** Nothing between the two. */
  readonly endsOnly?: boolean;
}

/** How a schema calls an operation. Several may share a name, and one of those has the manual's words. */
export interface Signature {
  readonly name: string;
  readonly takes: readonly Parameter[];
  /** What may follow: pieces of bytes, or two or more numbers, which are taken a pair at a time. */
  readonly rest?: "pieces" | "numbers";
  readonly manual?: Manual;
}

export interface Manual {
  /** How it is written. */
  readonly form: string;
  readonly meaning: string;
}

/** `field * scale + bias` */
export interface Linear {
  readonly scale: number;
  readonly bias: number;
}

/** What an operation's code is made from. */
export interface Site extends Application {
  arg(at: number): Code;
  /** The first argument as the `bigint` that it was decoded as, if it is one. */
  storedBigint(): Code | undefined;
  readonly typeOf: (shape: Shape) => TypeCode;
  enumTable(enumeration: Enumeration): Code;
  /** A constant of the module. */
  hoist(hint: string, value: Code): Code;
  /** Applies a function of bytes, start and end to the pieces, which start at that argument. */
  overPieces(checksum: Code, first: number): Code;
  /** The decoder's cursor, which is charged for searches. An encoder has none. */
  readonly cursor: Code | undefined;
  /** The name of `it`. */
  readonly it: Name | undefined;
}

export interface Operation {
  readonly signature?: Signature;
  /** Its shape, and so an integer's range. Absent where the checker works that out with the syntax. */
  readonly gives?: (args: readonly Operand[]) => Shape;
  /** Its value, where the arguments are simple values. It throws where generated code would. */
  readonly value?: (args: readonly Value[], use: Application) => Value;
  /**
   * Whether constant arguments make it a constant. Turning this on for a released operation could
   * give a schema a fixed size, or an error, that it did not have.
   */
  readonly folds?: boolean;
  /** What it makes of a linear operand and a constant one, if that is linear and so can be inverted. */
  readonly linear?: (
    operand: Linear,
    constant: number,
    isLeft: boolean,
  ) => Linear;
  /** Whether its result is one of the values that it is given, as opposed to a new one. */
  readonly picks?: boolean;
  readonly code: (site: Site) => Code;
}

export const takes = (shape: Shape): Parameter => ({ is: "value", shape });

export function subject(wanted: string, ...kinds: Shape["kind"][]): Parameter {
  return { is: "subject", wanted, accepts: ({ kind }) => kinds.includes(kind) };
}

export function constant(what: string, min: bigint, max: bigint): Parameter {
  return { is: "constant", what, allowed: () => ({ min, max }) };
}

export const shapeAt = (args: readonly Operand[], at: number): Shape =>
  (args[at] as Operand).shape;
