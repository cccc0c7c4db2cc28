/**
 * The readers that an encoder needs too: it reads a `try` back to see which arm wins, a look to get
 * its value, and kept bytes to see what they mean. Each is a function of its own, whose parameters
 * are what it uses of the record around it.
 */
import { ANYTHING, arrow, call, locating, newName } from "../code/build.ts";
import { runtimeType } from "../code/runtime.ts";
import type { Code, Name, TypeCode } from "../code/tree.ts";
import type { Expr, Member, Type } from "../core/nodes.ts";
import {
  allTypes,
  clausesOf,
  exprsIn,
  typeOfMember,
  viewOf,
} from "../core/walk.ts";
import { operandsOf } from "../model/expressions.ts";
import { localsOfView } from "../model/views.ts";
import { Body } from "./body.ts";
import { evaluate } from "./expression.ts";
import type { Place } from "./place.ts";
import { capitalized } from "./scope.ts";
import { shapeType } from "./typescript.ts";

export interface Reader {
  readonly name: Name;
  /** What the caller evaluates and passes. */
  readonly inputs: readonly Expr[];
}

export interface Subject {
  /** The node that the reader belongs to. */
  readonly key: object;
  readonly type?: Type;
  readonly members?: readonly Member[];
  /** An expression that the caller evaluates whole. */
  readonly given?: Expr | undefined;
  readonly result: TypeCode;
  read(body: Body, place: Place): Code;
}

/** The parts of expressions that stand for something outside the subject. */
function inputsOf({ type, members = [], given }: Subject): Expr[] {
  const roots = [
    ...(type ? [type] : []),
    ...members.flatMap((it) => typeOfMember(it) ?? []),
  ];
  const types = roots.flatMap((root) => allTypes(root));
  const own = new Set<object | undefined>(members);
  for (const part of types) {
    if (part.kind === "record")
      for (const member of part.members) own.add(member);
    const view = viewOf(part);
    for (const local of view ? localsOfView(view) : []) own.add(local);
    if (part.kind !== "array") continue;
    own.add(part.index).add(part.previous);
    if (part.extent.form === "until") own.add(part.extent.it);
  }
  const inputs: Expr[] = [];
  const visit = (expr: Expr): void => {
    if (expr.kind === "operation") own.add(expr.it);
    const outside =
      expr === given ||
      (expr.kind === "variable" && !own.has(expr.variable)) ||
      ((expr.kind === "measure" || expr.kind === "plain") &&
        !own.has(expr.member)) ||
      (expr.kind === "stored" && !own.has(expr.members[0]));
    if (outside) inputs.push(expr);
    else operandsOf(expr).forEach(visit);
  };
  const padding = members.flatMap((it) =>
    it.kind === "padding" ? clausesOf({ ...it, where: undefined }) : [],
  );
  [...types.flatMap(exprsIn), ...padding].forEach(visit);
  return inputs;
}

function hintOf(expr: Expr): string {
  if (expr.kind === "variable") return expr.variable.name || "tag";
  if (expr.kind === "measure")
    return `${expr.member.name}${capitalized(expr.what)}`;
  return expr.kind === "stored" || expr.kind === "plain" ? "bytes" : "tag";
}

export function readerOf(
  outer: Body,
  outerPlace: Place,
  subject: Subject,
): Reader {
  const { scope } = outer;
  return scope.helper(subject.key, () => {
    const title = outer.title + capitalized(outerPlace.hint.replace(/^_+/, ""));
    const body = new Body(scope, "read", title);
    body.seesInput = true;
    const names = new Map<object, { name: Name; expr: Expr }>();
    for (const expr of inputsOf(subject)) {
      const key = expr.kind === "variable" ? expr.variable : expr;
      const { name } = names.get(key) ?? { name: newName(hintOf(expr)) };
      names.set(key, { name, expr });
      body.known.exprs.set(expr, name);
    }
    const inputs = [...names.values()];
    const { hint, typeName, looking } = outerPlace;
    const place = body.enter({
      path: "",
      indices: [],
      hint,
      typeName,
      looking,
    });
    body.add({ kind: "return", code: subject.read(body, place) });
    const name = newName(`read${title}`);
    scope.pending.push({
      kind: "function",
      name,
      direction: "read",
      parameters: [
        { name: body.side, type: runtimeType("Reader") },
        ...inputs.map((it) => ({
          name: it.name,
          type: shapeType(scope, it.expr.shape),
        })),
      ],
      result: subject.result,
      body: body.statements,
    });
    return { name, inputs: inputs.map(({ expr }) => expr) };
  });
}

export function callReader(body: Body, { name, inputs }: Reader): Code {
  const args = inputs.map((expr) => evaluate(body, expr));
  return locating(call(name, ANYTHING, body.side, ...args));
}

/** For an encoder: the reader as a function of a cursor. It may run later, so its inputs are taken now. */
export function readerClosure(body: Body, { name, inputs }: Reader): Code {
  if (inputs.length === 0) return name;
  const cursor = newName("cursor");
  const args = inputs.map((expr) =>
    body.bind(hintOf(expr), evaluate(body, expr)),
  );
  return arrow([cursor], call(name, ANYTHING, cursor, ...args));
}
