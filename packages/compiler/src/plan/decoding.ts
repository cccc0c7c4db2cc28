/** The order of a decoder's work in one record. */
import type { Member, RecordType } from "../core/nodes.ts";
import { mayRefuse, membersOf, unitsOf, type Unit } from "../core/runs.ts";
import { factsOf } from "../model/facts.ts";
import type { Check, DecodeStep } from "./plan.ts";

/** One whole-byte number gains nothing from being a run. */
export function withoutLoneRuns(units: readonly Unit[]): Unit[] {
  return units.map((unit) => {
    const [member, another] = membersOf(unit) as [Member, Member?];
    const isBits =
      member.kind === "field"
        ? member.type.bitwise
        : member.kind === "padding" && member.form === "bits";
    return another || isBits ? unit : member;
  });
}

export function planDecoding(
  { members }: RecordType,
  withRuns: boolean,
): DecodeStep[] {
  const places = new Map(members.map((member, at) => [member, at]));
  const due = new Map<Member, Check[]>();
  for (const [own, member] of members.entries()) {
    const clauses = {
      rule:
        member.kind === "field" && member.rule
          ? [member.rule, member.unless]
          : [],
      where: member.where ? [member.where.value] : [],
    };
    for (const clause of ["rule", "where"] as const) {
      if (clauses[clause].length === 0) continue;
      const needed = clauses[clause].flatMap((expr) => factsOf(expr));
      const latest = needed.reduce(
        (at, fact) => Math.max(at, places.get(fact.member) ?? 0),
        own,
      );
      const last = members[latest] as Member;
      due.set(last, [...(due.get(last) ?? []), { clause, member }]);
    }
  }
  // A wrong field is reported before a later one that is cut short, so a run ends at each check.
  const endsRun = (member: Member): boolean =>
    due.has(member) || (member.kind === "field" && mayRefuse(member.type));
  const units = withRuns ? withoutLoneRuns(unitsOf(members, endsRun)) : members;
  return units.map((unit) => ({
    unit,
    checks: membersOf(unit).flatMap((member) => due.get(member) ?? []),
  }));
}
