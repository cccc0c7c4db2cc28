/** Calls: of the built-in functions, by their signatures in the table, and of the user's own. */
import type { Extern } from "../model/declarations.ts";
import {
  boolean,
  integer,
  text,
  type Expr,
  type Local,
} from "../model/expressions.ts";
import {
  ANY_INT,
  BOOL,
  describe,
  FLOAT,
  itemShape,
  TEXT,
  UNKNOWN,
} from "../model/shapes.ts";
import { ENCODINGS, isEncoding } from "../operations/encodings.ts";
import type { Parameter } from "../operations/operation.ts";
import {
  FUNCTIONS,
  OPERATIONS,
  type MEASURES,
  type Overload,
} from "../operations/table.ts";
import type * as Syntax from "../syntax/tree.ts";
import { apply, coerce, isBroken, loaded, present } from "./coerce.ts";
import {
  checkAs,
  checkBounded,
  checkConstant,
  checkExpr,
} from "./expressions.ts";
import { expandCall } from "./functions.ts";
import { checkMeasure, checkPiece } from "./measures.ts";
import {
  BROKEN_EXPR,
  faultyExpr,
  link,
  namesOf,
  withBuiltins,
  type Scope,
} from "./scope.ts";

type Arg = Syntax.ExprNode;

const MOST_ARGUMENTS = 64;

const isWritten = ({ is }: Parameter): boolean =>
  is !== "order" && is !== "fromRoot";

/** The fewest and the most arguments. */
function arityOf({ takes, rest }: Overload): [number, number] {
  const count = takes.filter(isWritten).length;
  if (!rest) return [count, count];
  return [count + (rest === "numbers" ? 2 : 1), MOST_ARGUMENTS];
}

export const checkPresent = (scope: Scope, node: Arg): Expr =>
  present(checkExpr(scope, node), node);

/** One call of a built-in function. */
class Call {
  readonly #scope: Scope;
  readonly #node: Syntax.CallNode;
  readonly #args: Expr[] = [];
  #next = 0;
  #it: Local | undefined;

  constructor(scope: Scope, node: Syntax.CallNode) {
    this.#scope = scope;
    this.#node = node;
  }

  #take(): Arg {
    return this.#node.args[this.#next++] as Arg;
  }

  /** Checks the first argument if it picks the overload. */
  #pick(overloads: readonly Overload[]): Overload | undefined {
    const [wanted] = overloads[0]?.takes ?? [];
    if (wanted?.is !== "subject") return overloads[0];
    const node = this.#take();
    const given = checkPresent(this.#scope, node);
    this.#args.push(given);
    const fits = overloads.find(
      ({ takes: [first] }) =>
        isBroken(given) ||
        (first?.is === "subject" && first.accepts(given.shape)),
    );
    if (!fits)
      this.#scope.report(
        node,
        "wrong-type",
        wanted.wanted,
        describe(given.shape),
        wanted.advice?.(given.shape),
      );
    return fits;
  }

  #constant({ what, allowed }: Parameter & { is: "constant" }): Expr {
    const node = this.#take();
    const { min, max, endsOnly } = allowed(this.#args);
    const value = checkBounded(this.#scope, node, what, min, max) ?? max;
    if (endsOnly && value !== min && value !== max)
      this.#scope.report(
        node,
        "out-of-range",
        what,
        `${value}`,
        `${min} or ${max}`,
      );
    return integer(value);
  }

  #argument(parameter: Parameter): Expr {
    const scope = this.#scope;
    const { callee } = this.#node;
    switch (parameter.is) {
      case "value":
        return checkAs(scope, this.#take(), parameter.shape);
      case "subject":
        return checkPresent(scope, this.#take());
      case "constant":
        return this.#constant(parameter);
      case "flag":
        return boolean(
          checkConstant(scope, this.#take(), parameter.what, BOOL) === true,
        );
      case "encoding": {
        const node = this.#take();
        const name = checkConstant(scope, node, "an encoding", TEXT) as
          string | undefined;
        if (name !== undefined && !isEncoding(name))
          scope.report(node, "unknown-word", name, "an encoding", ENCODINGS);
        return text(name ?? "utf8");
      }
      case "each": {
        const shape = itemShape(this.#args[0]?.shape ?? UNKNOWN);
        this.#it = { kind: "local", name: "it", shape };
        const node = this.#take();
        const each = checkPresent(withBuiltins(scope, this.#it), node);
        return parameter.orFloat && each.shape.kind === "float"
          ? each
          : coerce(scope, each, node, parameter.shape);
      }
      case "order":
        return (
          scope.little ??
          faultyExpr(scope, callee, "no-byte-order", `\`${callee.text}\``)
        );
      case "fromRoot":
        if (scope.pointer) return boolean(scope.pointer.fromRoot);
        return faultyExpr(
          scope,
          this.#node,
          "misplaced",
          `\`${callee.text}\``,
          "it gives the offset of an `at`",
        );
    }
  }

  /** An integer beside a float becomes a float. */
  #numbers({ operation }: Overload): Expr {
    const nodes = this.#node.args;
    const given = nodes.map((node) => checkPresent(this.#scope, node));
    const wanted = given.some(({ shape }) => shape.kind === "float")
      ? FLOAT
      : ANY_INT;
    return given
      .map((expr, at) => coerce(this.#scope, expr, nodes[at] as Arg, wanted))
      .reduce((a, b) => apply(operation, [a, b]));
  }

  check(overloads: readonly Overload[]): Expr {
    const overload = this.#pick(overloads);
    if (!overload) return BROKEN_EXPR;
    if (overload.rest === "numbers") return this.#numbers(overload);
    const args = this.#args;
    for (const parameter of overload.takes.slice(args.length)) {
      args.push(this.#argument(parameter));
      if (!isWritten(parameter) && isBroken(args.at(-1) as Expr))
        return BROKEN_EXPR;
    }
    for (const node of this.#node.args.slice(this.#next))
      args.push(checkPiece(this.#scope, node));
    if (!OPERATIONS[overload.operation].gives) return args[0] as Expr;
    const applied = apply(overload.operation, args);
    return loaded(
      applied.kind === "operation" ? { ...applied, it: this.#it } : applied,
    );
  }
}

/** The arguments of a record, a type or an extern. Where bytes are wanted, a range may stand. */
export function checkArguments(
  scope: Scope,
  name: Syntax.Name,
  parameters: readonly Local[],
  args: readonly Arg[] = [],
): Expr[] {
  if (args.length !== parameters.length)
    scope.report(
      name,
      "wrong-arguments",
      name.text,
      parameters.length,
      args.length,
    );
  return args.map((arg, at) => {
    const wanted = parameters[at]?.shape ?? UNKNOWN;
    const stored = arg.kind === "range" && wanted.kind === "blob";
    return stored ? checkPiece(scope, arg) : checkAs(scope, arg, wanted);
  });
}

function checkExtern(
  scope: Scope,
  node: Syntax.CallNode,
  extern: Extern,
): Expr {
  link(scope, node.callee, extern);
  if (!extern.result)
    return faultyExpr(
      scope,
      node.callee,
      "misplaced",
      "a transform",
      "it goes after `via`",
    );
  const args = checkArguments(scope, node.callee, extern.parameters, node.args);
  return { kind: "extern", extern, args, shape: extern.result };
}

export function checkCall(scope: Scope, node: Syntax.CallNode): Expr {
  const { callee, args } = node;
  const declared = scope.module.names.get(callee.text);
  if (declared?.kind === "extern") return checkExtern(scope, node, declared);
  if (declared?.kind === "function") return expandCall(scope, node, declared);
  const overloads = FUNCTIONS.get(callee.text)?.overloads;
  if (!overloads) {
    if (scope.module.broken.has(callee.text)) return BROKEN_EXPR;
    const known = [
      ...FUNCTIONS.keys(),
      ...namesOf(scope, "function", "extern"),
    ];
    return faultyExpr(scope, callee, "unknown-function", callee.text, known);
  }
  const takesAll = ([fewest, most]: [number, number]): boolean =>
    args.length >= fewest && args.length <= most;
  const fitting = overloads.filter((overload) => takesAll(arityOf(overload)));
  if (fitting.length > 0) return new Call(scope, node).check(fitting);
  if (overloads.length === 0 && args.length === 1)
    return checkMeasure(
      scope,
      callee.text as keyof typeof MEASURES,
      args[0] as Arg,
    );
  const counts = overloads.length > 0 ? overloads.flatMap(arityOf) : [1];
  const [fewest, most] = [Math.min(...counts), Math.max(...counts)];
  const wanted =
    fewest === most ? fewest : `from ${fewest} to ${most} arguments`;
  return faultyExpr(
    scope,
    callee,
    "wrong-arguments",
    callee.text,
    wanted,
    args.length,
  );
}
