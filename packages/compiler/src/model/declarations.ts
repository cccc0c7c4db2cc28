/** The checked model's top: modules and what they declare. Names are resolved throughout. */
import type { Diagnostic, Source } from "../diagnostics/diagnostic.ts";
import type * as Syntax from "../syntax/tree.ts";
import type { Constant, Local, Variable } from "./expressions.ts";
import type { Shape } from "./shapes.ts";
import type { IntegerType, Type } from "./types.ts";

export interface Program {
  /** The entries in the order given, then what they import. */
  readonly modules: readonly Module[];
  /** Those of all modules, each after the ones that it uses, unless they use each other. */
  readonly definitions: readonly Definition[];
  /** If there are any, the model has holes and nothing can be generated from it. */
  readonly diagnostics: readonly Diagnostic[];
}

export interface Module {
  readonly source: Source;
  readonly tree: Syntax.SchemaFile;
  /** In source order. */
  readonly declarations: readonly Declared[];
  /** What it declares or imports, by the name that it has here. */
  readonly names: ReadonlyMap<string, Declared>;
  /** Every name in the text that stands for something, declarations included. */
  readonly links: readonly Link[];
  /** The hidden members that expressions read from outside their record. */
  readonly exposed: ReadonlySet<Syntax.Span>;
}

export interface Link {
  readonly span: Syntax.Span;
  readonly target: Declared | Variable | EnumMember;
  /** Where the target's name is written. */
  readonly source: Source;
  readonly origin: Syntax.Span;
}

export type Declared =
  Definition | Enumeration | NamedConstant | NamedFunction | Extern;

interface Named<Kind, Node> {
  readonly kind: Kind;
  readonly name: string;
  readonly module: Module;
  readonly node: Node;
}

/** A `record` or a `type`: what gets a codec. */
export interface Definition extends Named<
  "definition",
  Syntax.RecordNode | Syntax.AliasNode
> {
  readonly parameters: readonly Local[];
  readonly type: Type;
  /** Whether the order in force where it is used is little-endian. */
  readonly order: Local;
  /** Whether it needs that order. */
  readonly inherits: boolean;
  /** The same number for all definitions that contain each other; else `undefined`. */
  readonly cycle: number | undefined;
}

export interface Enumeration extends Named<"enum", Syntax.EnumNode> {
  readonly open: boolean;
  /** Absent if it is faulty. */
  readonly base: IntegerType | undefined;
  readonly members: readonly EnumMember[];
}

export interface EnumMember {
  readonly kind: "enumMember";
  readonly name: string;
  readonly value: bigint;
  readonly node: Syntax.EnumMemberNode;
}

export interface NamedConstant extends Named<"const", Syntax.ConstNode> {
  readonly value: Constant;
}

/** A `fn`. The checker expands each call, so no later pass meets one. */
export interface NamedFunction extends Named<"function", Syntax.FunctionNode> {
  readonly parameters: readonly Local[];
  /** What it gives for any arguments. It is `unknown` if the function is faulty. */
  readonly result: Shape;
}

export interface Extern extends Named<"extern", Syntax.ExternNode> {
  readonly parameters: readonly Local[];
  /** Absent for a transform. */
  readonly result: Shape | undefined;
}
