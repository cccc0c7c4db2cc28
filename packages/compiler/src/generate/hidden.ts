/** Reads a hidden member of a record that may have been copied, as an argument may. */
import {
  arrow,
  call,
  callGlobal,
  cast,
  dot,
  newName,
  THROWS,
  typed,
} from "../code/build.ts";
import { rt } from "../code/runtime.ts";
import type { Code, Name, TypeCode } from "../code/tree.ts";
import type { Expr, Member, RecordType } from "../core/nodes.ts";
import { factsOf } from "../model/facts.ts";
import { mayBeAbsent, required, structOf } from "../model/shapes.ts";
import type { Recovery } from "../plan/plan.ts";
import { Body } from "./body.ts";
import { probe } from "./derivation.ts";
import { expression } from "./expression.ts";
import { capitalized, type Scope } from "./scope.ts";
import { inFormOf, letValue } from "./statements.ts";
import { shapeType } from "./typescript.ts";

interface Owner {
  readonly record: RecordType;
  readonly type: TypeCode;
}

/** The function that computes a hidden member from the shown fields of its record. */
function recovererOf(
  scope: Scope,
  owner: Owner,
  member: Member,
  { use }: Recovery,
): Name {
  return scope.helper(member, () => {
    const [name, value] = [
      newName(`recover${capitalized(member.name.slice(1))}`),
      newName("value"),
    ];
    const body = new Body(scope, "read", "");
    body.seesInput = true;
    const rule =
      member.kind === "let"
        ? member.value
        : member.kind === "field"
          ? member.rule
          : undefined;
    for (const fact of factsOf(rule)) {
      const { hidden, name: key } = fact.member;
      body.known.values.set(
        fact.member,
        hidden ? recovered(scope, owner, fact.member, value) : dot(value, key),
      );
    }
    const result = shapeType(scope, member.shape);
    let code: Code;
    if (member.kind === "let") code = letValue(body, member);
    else if (rule)
      code = inFormOf(member.shape, rule.shape, expression(body, rule));
    else {
      const shown = use && probe(body, member, use, dot(value, use.user.name));
      const isBig =
        member.shape.kind === "int" && member.shape.form === "bigint";
      const present = rt("present", shown, member.name);
      code = isBig ? callGlobal("BigInt", present) : cast(present, result);
    }
    scope.pending.push({
      kind: "function",
      name,
      parameters: [{ name: value, type: owner.type }],
      result,
      body: [{ kind: "return", code }],
      direction: undefined,
    });
    return name;
  });
}

function recovered(
  scope: Scope,
  owner: Owner,
  member: Member,
  value: Code,
): Code {
  const recovery = scope.plan.losable.get(member) as Recovery;
  const recoverer =
    recovery.when === "never"
      ? undefined
      : recovererOf(scope, owner, member, recovery);
  if (recoverer && recovery.when === "always")
    return call(recoverer, THROWS, value);
  const found = {
    ...rt("hiddenOr", value, member.name, recoverer),
    effects: THROWS,
  };
  return typed(found, shapeType(scope, member.shape));
}

/** `undefined` if no argument can hold the record, so that the member is always attached. */
export function hiddenMember(
  { scope }: Body,
  expr: Expr & { kind: "member" },
  value: Code,
): Code | undefined {
  const { object, name, shape } = expr;
  const owner = required(object.shape);
  const records = (owner.kind === "record" ? owner.of : []).flatMap((of) => {
    const struct = structOf(of);
    return (struct && scope.core.records.get(struct)) ?? [];
  });
  const members = records.flatMap((record) =>
    record.members.filter((it) => it.name === name),
  );
  if (!members.some((it) => scope.plan.losable.has(it))) return undefined;
  const [record, member] = [records[0] as RecordType, members[0] as Member];
  // Nothing says which of several records the value is.
  if (records.length > 1)
    return typed(
      { ...rt("hiddenOr", value, name), effects: THROWS },
      shapeType(scope, shape),
    );
  const at = { record, type: shapeType(scope, owner) };
  if (!mayBeAbsent(object.shape)) return recovered(scope, at, member, value);
  const present = newName("it");
  return rt(
    "optional",
    value,
    arrow([present], recovered(scope, at, member, present)),
  );
}
