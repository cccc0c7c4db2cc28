/** `=`, `unless`, `default` and `where`. */
import type { Expr } from "../model/expressions.ts";
import { factsOf } from "../model/facts.ts";
import {
  BOOL,
  describe,
  isSimple,
  required,
  shapeOf,
} from "../model/shapes.ts";
import type { Field, Member, StructType } from "../model/types.ts";
import { presenceOf } from "../model/walk.ts";
import { show } from "../syntax/show.ts";
import type * as Syntax from "../syntax/tree.ts";
import { checkAs, checkCondition } from "./expressions.ts";
import { isMappedFloat } from "./mappings.ts";
import { faultyExpr, type Draft, type Scope } from "./scope.ts";

function checkValue(scope: Scope, field: Field, node: Syntax.ExprNode): Expr {
  const shape = required(shapeOf(field.type));
  if (
    shape.kind !== "unknown" &&
    (!isSimple(shape) || !presenceOf(field.type))
  ) {
    const rule = `only numbers, booleans, enums, text and blobs take one, and this is ${describe(shapeOf(field.type))}`;
    return faultyExpr(scope, node, "misplaced", "a computed value", rule);
  }
  const value = checkAs(scope, node, shape);
  if (
    shape.kind === "int" &&
    value.kind === "constant" &&
    typeof value.value === "bigint"
  ) {
    if (value.value < shape.min || value.value > shape.max) {
      scope.report(
        node,
        "out-of-range",
        `\`${field.name}\``,
        `${value.value}`,
        `from ${shape.min} to ${shape.max}`,
      );
    }
  }
  return value;
}

/** What `default []` or `default {}` stands for, if the default is one of those. */
function emptyKindOf(node: Syntax.ExprNode): Field["emptyDefault"] {
  if (node.kind === "emptyRecord") return "record";
  return node.kind === "list" && node.items.length === 0 ? "array" : undefined;
}

function checkDefault(
  scope: Scope,
  field: Draft<Field>,
  node: Syntax.ExprNode,
): void {
  const kind = emptyKindOf(node);
  const shape = shapeOf(field.type);
  if (!kind) field.default = checkValue(scope, field, node);
  else if (shape.kind === kind) field.emptyDefault = kind;
  else if (shape.kind !== "unknown") {
    const rule =
      required(shape).kind === kind
        ? "a field that may be absent is absent when it is left out"
        : `it is for ${kind === "array" ? "an array" : "a record"}, and this is ${describe(shape)}`;
    scope.report(node, "misplaced", `\`default ${show(node)}\``, rule);
  }
}

function checkMember(outer: Scope, member: Draft<Member>): void {
  const { node } = member;
  if ("where" in node && node.where) {
    member.where = checkCondition(
      { ...outer, anchor: { member, side: "After" } },
      node.where,
    );
  }
  if (node.kind !== "field") return;
  const value = node.derived ?? node.default;
  if (member.kind !== "field") {
    if (value)
      outer.report(
        value,
        "misplaced",
        "a computed value",
        "padding and `keep` take none",
      );
    return;
  }
  const scope: Scope = { ...outer, anchor: { member, side: "Before" } };
  if (node.derived && isMappedFloat(member.type))
    scope.report(
      node.derived,
      "misplaced",
      "`=`",
      "a mapped float comes back rounded, so it could not be verified; derive the stored number, and scale it in a `let`",
    );
  member.rule =
    node.derived && checkValue({ ...scope, own: member }, member, node.derived);
  member.unless = node.unless && checkAs(scope, node.unless, BOOL);
  if (node.default) checkDefault(scope, member, node.default);
}

/** The members whose values or bytes an encoder needs before it can compute this one. */
function needs(member: Member, { members }: StructType): Member[] {
  if (member.kind === "keep") {
    return members.slice(
      members.indexOf(member.first),
      members.indexOf(member.last) + 1,
    );
  }
  let facts =
    member.kind === "let" && !member.default ? factsOf(member.value) : [];
  if (member.kind === "field") {
    const kept = factsOf(member.unless).filter(
      (fact) => fact.member !== member,
    );
    facts = [...factsOf(member.rule), ...factsOf(member.default), ...kept];
  }
  return facts
    .filter(({ need }) => need !== "place")
    .map((fact) => fact.member);
}

function checkCycles(
  struct: StructType,
  scopes: ReadonlyMap<Member, Scope>,
): void {
  const done = new Set<Member>();
  const trail: Member[] = [];
  const visit = (member: Member): void => {
    const scope = scopes.get(member);
    if (!scope || done.has(member)) return;
    if (trail.includes(member)) {
      const names = trail.slice(trail.indexOf(member)).map(({ name }) => name);
      scope.report(member.node, "cycle", names);
      done.add(member);
      return;
    }
    trail.push(member);
    needs(member, struct).forEach(visit);
    trail.pop();
    done.add(member);
  };
  struct.members.forEach(visit);
}

/** `scopes` has the scope at each member; by now its frame holds all the names. */
export function checkClauses(
  struct: StructType,
  scopes: ReadonlyMap<Member, Scope>,
): void {
  for (const [member, scope] of scopes)
    checkMember({ ...scope, inClause: true }, member);
  checkCycles(struct, scopes);
}
