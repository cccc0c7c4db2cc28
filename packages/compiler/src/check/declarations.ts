/**
 * The model of each declaration. Declarations come in any order, so what needs checking is a
 * getter that checks on first use, until `finishChecking` fixes its value.
 */
import type {
  Declared,
  Definition,
  Enumeration,
  EnumMember,
  Extern,
  NamedConstant,
  NamedFunction,
} from "../model/declarations.ts";
import { boolean, type Constant, type Local } from "../model/expressions.ts";
import {
  ANY_INT,
  BLOB,
  BOOL,
  describe,
  FLOAT,
  optional,
  shapeOf,
  shapeOfDefinition,
  TEXT,
  UNKNOWN,
  type Shape,
} from "../model/shapes.ts";
import type { IntegerType, Type } from "../model/types.ts";
import type * as Syntax from "../syntax/tree.ts";
import { checkConstant, checkExpr, read } from "./expressions.ts";
import { checkFunction } from "./functions.ts";
import { ENUM_ORDER, fileOrder, orderNamed } from "./named-types.ts";
import {
  BROKEN_EXPR,
  BROKEN_TYPE,
  faultyExpr,
  link,
  namesOf,
  silenced,
  type ModuleDraft,
  type Scope,
} from "./scope.ts";
import { checkStruct } from "./struct.ts";
import { checkType } from "./types.ts";

export type NamedNode = Exclude<
  Syntax.Declaration,
  Syntax.OrderNode | Syntax.ImportNode | Syntax.Broken
>;

export const VALUE_TYPES: ReadonlyMap<string, Shape> = new Map(
  Object.entries({
    int: ANY_INT,
    float: FLOAT,
    bool: BOOL,
    text: TEXT,
    blob: BLOB,
  }),
);

export function moduleScope(module: ModuleDraft): Scope {
  return {
    module,
    report: module.report,
    outline: false,
    frame: undefined,
    builtins: new Map(),
    little: orderNamed(fileOrder(module, "endian") ?? ""),
    msb: boolean(fileOrder(module, "bitorder") !== "lsb"),
  };
}

/**
 * Computes once. `again` answers a call that the computation itself makes, and `failed` those after
 * one that ran out of stack.
 */
function lazy<Value>(
  compute: () => Value,
  again: () => Value,
  failed = again,
): () => Value {
  let answer: (() => Value) | undefined;
  return () => {
    if (answer) return answer();
    answer = again;
    try {
      const value = compute();
      answer = () => value;
      return value;
    } finally {
      if (answer === again) answer = failed;
    }
  };
}

function checkValueType(scope: Scope, node: Syntax.ValueTypeNode): Shape {
  const name = node.name.text;
  const declared = scope.module.names.get(name);
  let shape = VALUE_TYPES.get(name) ?? UNKNOWN;
  if (declared) link(scope, node.name, declared);
  if (declared?.kind === "enum") shape = { kind: "enum", of: declared };
  else if (declared?.kind === "definition") shape = shapeOfDefinition(declared);
  else if (shape === UNKNOWN && !scope.module.broken.has(name)) {
    const known = [
      ...VALUE_TYPES.keys(),
      ...namesOf(scope, "definition", "enum"),
    ];
    scope.report(node.name, "unknown-word", name, "a type of value", known);
  }
  // The items of an array are as they were stored; a lone integer has been made exact.
  if (shape.kind === "int")
    shape = { ...ANY_INT, form: node.dimensions > 0 ? "either" : "exact" };
  for (let left = node.dimensions; left > 0; left--) {
    const item = shape;
    shape = { kind: "array", item: () => item };
  }
  return node.optional ? optional(shape) : shape;
}

function checkParameters(
  scope: Scope,
  nodes: readonly Syntax.ParameterNode[],
): Local[] {
  return nodes.map((node, at) => {
    const name = node.name.text;
    if (nodes.findIndex((other) => other.name.text === name) < at) {
      scope.report(node.name, "duplicate-name", name, "a parameter");
    }
    const shape = lazy(
      () => checkValueType(scope, node.type),
      () => UNKNOWN,
    );
    const local: Local = {
      kind: "local",
      name,
      node,
      get shape() {
        return shape();
      },
    };
    link(scope, node.name, local);
    return local;
  });
}

/** Shared by the definitions of one program. */
export interface Progress {
  /** How many outlines are being made. They start no real check, which would see their holes. */
  outlining: number;
}

function declareDefinition(
  outer: Scope,
  node: Syntax.RecordNode | Syntax.AliasNode,
  progress: Progress,
): Definition {
  const parameters = checkParameters(outer, node.parameters);
  const order: Local = { kind: "local", name: "little", shape: BOOL };
  const inherited = fileOrder(outer.module, "endian") === "inherit";
  const scope: Scope = {
    ...outer,
    little: inherited ? read(order) : outer.little,
  };
  const check = (scope: Scope): Type => {
    if (node.kind === "record")
      return checkStruct(scope, node.body, parameters);
    const variables = new Map(parameters.map((it) => [it.name, it]));
    const frame = {
      variables,
      members: [],
      declared: new Set<string>(),
      outer: undefined,
    };
    return checkType({ ...scope, frame }, node.type);
  };
  const outline = lazy(
    () => {
      progress.outlining++;
      try {
        return check(silenced(scope));
      } finally {
        progress.outlining--;
      }
    },
    () => BROKEN_TYPE,
  );
  let checked: Type | undefined;
  const type = lazy(() => (checked = check(scope)), outline);
  return {
    kind: "definition",
    name: node.name.text,
    module: scope.module,
    node,
    parameters,
    order,
    inherits: false,
    cycle: undefined,
    get type() {
      return checked ?? (progress.outlining > 0 ? outline() : type());
    },
  };
}

function checkBase(
  scope: Scope,
  node: Syntax.TypeNode,
): IntegerType | undefined {
  const type = checkType({ ...scope, little: read(ENUM_ORDER) }, node);
  if (type.kind === "integer") return type;
  if (type.kind !== "broken")
    scope.report(
      node,
      "wrong-type",
      "a plain integer type",
      describe(shapeOf(type)),
    );
  return undefined;
}

function checkMembers(
  scope: Scope,
  of: Enumeration,
  into: EnumMember[],
): EnumMember[] {
  const names = new Set<string>();
  const numbers = new Map<bigint, string>();
  const { base } = of;
  let next: bigint | undefined = 0n;
  if (of.node.members.length === 0 && !of.open)
    scope.report(of.node.name, "empty", "an enum", "member");
  for (const node of of.node.members) {
    if (node.kind === "broken") continue;
    const name = node.name.text;
    const value = (
      node.value
        ? checkConstant(scope, node.value, "a member's number", ANY_INT)
        : next
    ) as bigint | undefined;
    next = value === undefined ? undefined : value + 1n;
    const other = value === undefined ? undefined : numbers.get(value);
    if (names.has(name))
      scope.report(node.name, "duplicate-name", name, "a member");
    else if (other)
      scope.report(node, "duplicate-number", value as bigint, other);
    else if (
      base &&
      value !== undefined &&
      (value < base.min || value > base.max)
    ) {
      scope.report(
        node,
        "out-of-range",
        `\`${name}\``,
        `${value}`,
        `from ${base.min} to ${base.max}`,
      );
    }
    names.add(name);
    if (value !== undefined) numbers.set(value, name);
    const member: EnumMember = {
      kind: "enumMember",
      name,
      value: value ?? 0n,
      node,
    };
    link(scope, node.name, member);
    into.push(member);
  }
  return into;
}

function declareEnum(scope: Scope, node: Syntax.EnumNode): Enumeration {
  const soFar: EnumMember[] = [];
  const base = lazy(
    () => checkBase(scope, node.base),
    () => {
      scope.report(node.name, "cycle", [node.name.text]);
      return undefined;
    },
  );
  const members = lazy(
    () => checkMembers(scope, enumeration, soFar),
    () => soFar,
  );
  const enumeration: Enumeration = {
    kind: "enum",
    name: node.name.text,
    module: scope.module,
    node,
    open: node.open,
    get base() {
      return base();
    },
    get members() {
      return members();
    },
  };
  return enumeration;
}

function declareConstant(scope: Scope, node: Syntax.ConstNode): NamedConstant {
  const name = node.name.text;
  const value = lazy(
    (): Constant => {
      const expr = checkExpr(scope, node.value);
      if (expr.kind === "constant") return expr;
      scope.module.unclear.push(() =>
        scope.report(node.value, "not-constant", `\`${name}\``),
      );
      return BROKEN_EXPR;
    },
    () => faultyExpr(scope, node.name, "cycle", [name]),
    () => BROKEN_EXPR,
  );
  return {
    kind: "const",
    name,
    module: scope.module,
    node,
    get value() {
      return value();
    },
  };
}

function declareFunction(
  scope: Scope,
  node: Syntax.FunctionNode,
  progress: Progress,
): NamedFunction {
  const name = node.name.text;
  let isReported = false;
  const result = lazy(
    () => checkFunction(declared),
    () => {
      // An outline gets here through a parameter's record, whose own check calls the function.
      if (progress.outlining > 0) return UNKNOWN;
      if (!isReported) scope.report(node.name, "recursive-function", name);
      isReported = true;
      return UNKNOWN;
    },
    () => UNKNOWN,
  );
  const declared: NamedFunction = {
    kind: "function",
    name,
    module: scope.module,
    node,
    parameters: checkParameters(scope, node.parameters),
    get result() {
      return result();
    },
  };
  return declared;
}

function declareExtern(scope: Scope, node: Syntax.ExternNode): Extern {
  const result = lazy(
    () => node.result && checkValueType(scope, node.result),
    () => UNKNOWN,
  );
  return {
    kind: "extern",
    name: node.name.text,
    module: scope.module,
    node,
    parameters: checkParameters(scope, node.parameters),
    get result() {
      return result();
    },
  };
}

export function declare(
  scope: Scope,
  node: NamedNode,
  progress: Progress,
): Declared {
  if (node.kind === "enum") return declareEnum(scope, node);
  if (node.kind === "const") return declareConstant(scope, node);
  if (node.kind === "function") return declareFunction(scope, node, progress);
  return node.kind === "extern"
    ? declareExtern(scope, node)
    : declareDefinition(scope, node, progress);
}

/** Replaces the getters of a node by their values, so that no later pass runs the checker. */
function fixValues(node: object): void {
  for (const [key, { get }] of Object.entries(
    Object.getOwnPropertyDescriptors(node),
  ))
    if (get)
      Object.defineProperty(node, key, { value: get.call(node) as unknown });
}

/** Runs every check of a declaration that no use has run yet. */
export function finishChecking(declared: Declared): void {
  if ("parameters" in declared) declared.parameters.forEach(fixValues);
  fixValues(declared);
}
