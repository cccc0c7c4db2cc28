/** What the checker knows at one place in a schema. */
import type { checkMessages } from "../diagnostics/check-messages.ts";
import type { Report } from "../diagnostics/diagnostic.ts";
import type { Declared, Link, Module } from "../model/declarations.ts";
import type { Constant, Expr, Local, Variable } from "../model/expressions.ts";
import { UNKNOWN } from "../model/shapes.ts";
import type { Field, Member, Type } from "../model/types.ts";
import type { Span } from "../syntax/tree.ts";

export type CheckReport = Report<typeof checkMessages>;

/** A model's node while the checker still builds it. */
export type Draft<Node> = { -readonly [Key in keyof Node]: Node[Key] };

export interface ModuleDraft extends Module {
  readonly declarations: Declared[];
  readonly names: Map<string, Declared>;
  readonly links: Link[];
  readonly exposed: Set<Span>;
  /** The names of declarations and imports that are faulty, and already reported. */
  readonly broken: Set<string>;
  /** Faults to report only if no other explains them. */
  readonly unclear: (() => void)[];
  readonly report: CheckReport;
}

/** The variables of one record, inline or not. */
export interface Frame {
  /** `undefined` for one that is faulty, and already reported. */
  readonly variables: Map<string, Variable | undefined>;
  readonly members: readonly Member[];
  /** All of its names, also those not yet reached. */
  readonly declared: ReadonlySet<string>;
  readonly outer: Frame | undefined;
}

export interface Expansion {
  readonly args: ReadonlyMap<Variable, Expr>;
  /** How many more calls may be expanded. The calls within one call share it. */
  readonly budget: { calls: number };
}

export interface Scope {
  readonly module: ModuleDraft;
  readonly report: CheckReport;
  /**
   * A first, silent look at a type that refers to itself, through recursion or `previous`.
   * It yields only the shapes of the members.
   */
  readonly outline: boolean;
  readonly frame: Frame | undefined;
  /** `index`, `previous` and `it`, which any field of the same name hides. */
  readonly builtins: ReadonlyMap<string, Local>;
  readonly little: Expr | undefined;
  readonly msb: Expr;
  /** In a clause, which may be evaluated later: the place that `offset` and `remaining` mean. */
  readonly anchor?:
    { readonly member: Member; readonly side: "Before" | "After" } | undefined;
  /** In `=`, `unless`, `default` or `where`. */
  readonly inClause?: boolean | undefined;
  /** In an `=` clause: its field. */
  readonly own?: Field | undefined;
  /** In the offset of an `at`, where `rfind` may stand. */
  readonly pointer?: { readonly fromRoot: boolean } | undefined;
  readonly inLook?: boolean | undefined;
  /** In an expression that may not ask for `offset` or `remaining`: what to do instead. */
  readonly placeless?: string | undefined;
  /** In the body of a function, at one of its calls. */
  readonly expansion?: Expansion | undefined;
}

export const BROKEN_TYPE: Type = { kind: "broken" };
export const BROKEN_EXPR: Constant = {
  kind: "constant",
  shape: UNKNOWN,
  value: undefined,
};

type Messages = typeof checkMessages;

type Faulty<Result> = <Code extends keyof Messages>(
  scope: Scope,
  span: Span,
  code: Code,
  ...facts: Parameters<Messages[Code]>
) => Result;

/** Makes a function that reports a fault, and gives what stands for the faulty part. */
function faulty<Result>(result: Result): Faulty<Result> {
  return (scope, span, code, ...facts) => {
    scope.report(span, code, ...facts);
    return result;
  };
}

export const faultyExpr = faulty(BROKEN_EXPR);
export const faultyType = faulty(BROKEN_TYPE);

export function silenced(scope: Scope): Scope {
  return { ...scope, outline: true, report: () => undefined };
}

export function withBuiltins(scope: Scope, ...locals: Local[]): Scope {
  const builtins = new Map(scope.builtins);
  for (const local of locals) builtins.set(local.name, local);
  return { ...scope, builtins };
}

/** The frame that has reached a variable of this name. */
export function frameWith(scope: Scope, name: string): Frame | undefined {
  let { frame } = scope;
  while (frame && !frame.variables.has(name)) frame = frame.outer;
  return frame;
}

export function isDeclaredLater(scope: Scope, name: string): boolean {
  let { frame } = scope;
  while (frame && !frame.declared.has(name)) frame = frame.outer;
  return frame !== undefined;
}

export function visibleNames(scope: Scope): string[] {
  const names = [...scope.builtins.keys(), "offset", "remaining"];
  for (let { frame } = scope; frame; frame = frame.outer) {
    for (const name of frame.variables.keys()) names.push(name);
  }
  return names.concat(namesOf(scope, "const", "enum"));
}

export function namesOf(scope: Scope, ...kinds: Declared["kind"][]): string[] {
  return [...scope.module.names]
    .filter(([, it]) => kinds.includes(it.kind))
    .map(([name]) => name);
}

/** Notes for editors what a name stands for. */
export function link(
  scope: Scope,
  span: Span,
  target: Link["target"],
  home: Module = scope.module,
): void {
  const origin =
    target.node && "name" in target.node ? target.node.name : undefined;
  if (scope.outline || !origin) return;
  const { source } = "module" in target ? target.module : home;
  scope.module.links.push({ span, target, source, origin });
}
