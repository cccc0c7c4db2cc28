/** What the expressions of a record ask about its members. */
import type { Member, RecordType } from "../core/nodes.ts";
import { factsIn } from "../core/walk.ts";
import { factsOf, type Mark } from "../model/facts.ts";
import type { RecordPlan } from "./plan.ts";

export type Usage = Pick<RecordPlan, "read" | "marks">;

export function usageOf(record: RecordType): Usage {
  const own = new Set(record.members);
  const read = new Set<Member>();
  const marks = new Map<Member, Set<Mark>>();
  const note = (member: Member | undefined, mark: Mark): void => {
    if (member)
      marks.set(member, (marks.get(member) ?? new Set<Mark>()).add(mark));
  };
  for (const { member, need, mark } of factsIn(record)) {
    if (!own.has(member)) continue;
    // A field can be counted in the input; a look has only its value.
    if (need === "value" || member.kind === "look") read.add(member);
    if (mark) note(member, mark);
  }
  for (const member of record.members) {
    if (member.kind === "padding" && member.name) note(member, "stored");
    if (member.kind === "keep")
      for (const bound of [member.range[0], member.range.at(-1)])
        note(bound, "stored");
  }
  return { read, marks };
}

/** The members that decide how the bytes of others are laid out, directly or through a `let`. */
export function decidersOf({ members }: RecordType): Set<Member> {
  const facts = members.flatMap((member) => {
    if (member.kind === "field")
      return factsIn(member.type, (part) => part.kind === "record");
    return member.kind === "padding" ? factsOf(member.amount) : [];
  });
  const deciders = new Set(facts.map(({ member }) => member));
  for (const member of deciders) {
    if (member.kind === "let" && !member.default)
      for (const fact of factsOf(member.value)) deciders.add(fact.member);
  }
  return deciders;
}
