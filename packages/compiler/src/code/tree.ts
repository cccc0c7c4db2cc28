/** The code tree: the part of TypeScript that generated modules use, as data. */

/** A variable, function or type. The object is its identity; the printer picks a free spelling. */
export interface Name {
  readonly kind: "name";
  readonly hint: string;
}

/** What running some code does, besides giving a value. Code with neither effect may be dropped. */
export interface Effects {
  readonly throws: boolean;
  /** It moves a cursor, writes to a pool or changes some other state. */
  readonly changes: boolean;
}

export type Primitive = string | number | bigint | boolean | undefined;

export interface Literal {
  readonly kind: "literal";
  readonly value: Primitive;
  /** Prints a number in hex, with at least this many digits. */
  readonly hex?: number;
}

export interface Property {
  readonly kind: "property";
  readonly object: Code;
  readonly name: string;
  readonly optional: boolean;
  /** The object is the user's, so a getter may throw. */
  readonly ofInput: boolean;
}

export interface Call {
  readonly kind: "call";
  readonly callee: Code;
  readonly typeArgs: readonly TypeCode[];
  readonly args: readonly Code[];
  readonly effects: Effects;
  readonly isNew?: boolean;
  /** Whether its faults have their offset already, as those of a record's reader do. */
  readonly locates?: boolean;
  /** Tells a bundler that it may drop the call. */
  readonly markedPure?: boolean;
}

// prettier-ignore
export type Operator =
  | "??" | "||" | "&&" | "|" | "^" | "&" | "===" | "!==" | "<" | "<=" | ">" | ">="
  | "<<" | ">>" | ">>>" | "+" | "-" | "*" | "/" | "%" | "**";

export interface Binary {
  readonly kind: "binary";
  readonly operator: Operator;
  readonly left: Code;
  readonly right: Code;
  /** For `===` and `!==`: the type that holds both sides, in case TypeScript has narrowed one. */
  readonly compares?: TypeCode | undefined;
}

export interface Conditional {
  readonly kind: "conditional";
  readonly test: Code;
  readonly whenTrue: Code;
  readonly whenFalse: Code;
}

/** A property of an object literal. */
export interface Entry {
  readonly name: string;
  readonly value: Code;
  readonly comments?: readonly string[];
  readonly doc?: string | undefined;
}

export interface ObjectCode {
  readonly kind: "object";
  readonly entries: readonly Entry[];
  /** Whether each entry gets a line, even if one would hold them all. */
  readonly expanded: boolean;
}

export interface Parameter {
  readonly name: Name;
  readonly type?: TypeCode | undefined;
  readonly initial?: Code | undefined;
}

export interface Arrow {
  readonly kind: "arrow";
  readonly parameters: readonly Parameter[];
  readonly body: Code | Statement[];
}

export type Code =
  | Name
  | Literal
  | { readonly kind: "global"; readonly name: string }
  | Property
  | { readonly kind: "index"; readonly object: Code; readonly index: Code }
  | Call
  | {
      readonly kind: "unary";
      readonly operator: "!" | "-" | "typeof" | "void";
      readonly operand: Code;
    }
  | Binary
  | Conditional
  | ObjectCode
  | { readonly kind: "array"; readonly items: readonly Code[] }
  | Arrow
  | { readonly kind: "cast"; readonly operand: Code; readonly type: TypeCode }
  | { readonly kind: "nonNull"; readonly operand: Code };

export interface TypeMember {
  readonly name: string;
  readonly type: TypeCode;
  readonly optional?: boolean;
  readonly readonly?: boolean;
  readonly doc?: string | undefined;
}

export interface ObjectType {
  readonly kind: "objectType";
  readonly members: readonly TypeMember[];
  readonly expanded: boolean;
}

export type TypeCode =
  /** A keyword, a global, a name of the module, or with `member` a type of a namespace. */
  | {
      readonly kind: "namedType";
      readonly name: string | Name;
      readonly member?: string;
      readonly args: readonly TypeCode[];
    }
  | { readonly kind: "literalType"; readonly literal: Literal }
  | ObjectType
  | { readonly kind: "unionType"; readonly types: readonly TypeCode[] }
  | {
      readonly kind: "arrayType";
      readonly item: TypeCode;
      readonly readonly: boolean;
    }
  | {
      readonly kind: "indexedType";
      readonly object: TypeCode;
      readonly index: TypeCode;
    };

export interface Declare {
  readonly kind: "declare";
  readonly name: Name;
  readonly mutable: boolean;
  readonly type?: TypeCode | undefined;
  readonly value?: Code | undefined;
}

export interface Assign {
  readonly kind: "assign";
  readonly target: Code;
  readonly operator: "=" | "+=" | "-=";
  readonly value: Code;
}

export interface Case {
  /** None for `default`. */
  readonly labels: readonly Code[];
  readonly body: Statement[];
}

/** `for (index = from; test; index++, step)`. */
export interface Loop {
  readonly kind: "loop";
  readonly index: Name;
  readonly declaresIndex: boolean;
  readonly from: Code;
  readonly test: Code | undefined;
  readonly step: Assign | undefined;
  readonly body: Statement[];
}

/**
 * From here on, a fault is this field's. `path` has a `[]` for each of `indices`, and `start` is
 * where a decoder says that the field starts. A pass turns blames into a `try` and its variables.
 */
export interface Blame {
  readonly kind: "blame";
  readonly path: string;
  readonly indices: readonly Name[];
  readonly start: Code | undefined;
}

export type Statement =
  | Declare
  | Assign
  | { readonly kind: "run"; readonly code: Code }
  | {
      readonly kind: "if";
      readonly test: Code;
      readonly whenTrue: Statement[];
      readonly whenFalse: Statement[];
    }
  /** No case runs on into the next: the printer adds `break`. */
  | {
      readonly kind: "switch";
      readonly subject: Code;
      readonly compares: TypeCode | undefined;
      readonly cases: readonly Case[];
    }
  | Loop
  | {
      readonly kind: "try";
      readonly body: Statement[];
      readonly error: Name;
      readonly handler: Statement[];
    }
  | { readonly kind: "return" | "throw"; readonly code: Code }
  /** Leaves the loop. It never stands in a `switch`. */
  | { readonly kind: "break" }
  /** `apart`: after an empty line. */
  | { readonly kind: "comment"; readonly text: string; readonly apart: boolean }
  | Blame;

export interface FunctionItem {
  readonly kind: "function";
  readonly name: Name;
  /** The first is the cursor or the pool, if it has one. */
  readonly parameters: readonly Parameter[];
  readonly result: TypeCode;
  readonly body: Statement[];
  /** How its faults get their path: a decoder's also get an offset. */
  readonly direction: "read" | "write" | undefined;
}

interface Declaration {
  readonly name: Name;
  readonly doc?: string | undefined;
  readonly exported: boolean;
}

export interface ConstantItem extends Declaration {
  readonly kind: "constant";
  readonly type?: TypeCode | undefined;
  /** Its type in a declaration file, if it has no `type`. */
  readonly declaredAs?: TypeCode | undefined;
  readonly value: Code;
}

export interface TypeItem extends Declaration {
  readonly kind: "type" | "interface";
  readonly type: TypeCode;
}

/** What a module declares. One that is not exported is left out unless another uses it. */
export type Item = FunctionItem | ConstantItem | TypeItem;

export interface Import<From> {
  readonly name: Name;
  readonly exported: string;
  readonly from: From;
}

/** `From` says where an import comes from, in terms that the caller turns into a specifier. */
export interface ModuleCode<From> {
  readonly imports: readonly Import<From>[];
  readonly items: readonly Item[];
}
