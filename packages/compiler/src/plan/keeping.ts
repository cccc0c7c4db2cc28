/**
 * How a `keep` is honoured. While a field is written, its digits, fill and compressed data look for
 * their old spelling at the same place in the kept bytes. Where that is not enough, each piece of
 * the range is also read from the kept bytes, and they replace it if they give the same value.
 */
import type { Keep, Member, RecordType, Type } from "../core/nodes.ts";
import { typeOfMember, typesIn } from "../core/walk.ts";
import type { Piece, Summary } from "./plan.ts";
import { rolesOf } from "./roles.ts";
import { hasFreeBytes, type Summaries } from "./summaries.ts";

/** Whether it is one transform of content that has one spelling. That finds its old form by itself. */
function isOneTransform(type: Type, summaries: Summaries): boolean {
  if (type.kind === "transform")
    return summaries.of(type.inner).spellings === "one";
  const wraps =
    type.kind === "window" ||
    type.kind === "conditional" ||
    (type.kind === "record" && type.result);
  return (
    Boolean(wraps) &&
    typesIn(type).every(
      (part) =>
        summaries.of(part).spellings === "one" ||
        isOneTransform(part, summaries),
    )
  );
}

function groupsOf(range: readonly Member[]): Member[][] {
  const groups: Member[][] = [];
  for (const member of range) {
    const type = typeOfMember(member);
    const isBits =
      member.kind === "padding" ? member.form === "bits" : type?.bitwise;
    const continues = member.phase !== 0 && (isBits || member.kind === "let");
    if (continues && groups.length > 0) groups.at(-1)?.push(member);
    else if (member.kind === "field" || member.kind === "padding")
      groups.push([member]);
  }
  return groups;
}

function piecesOf({ range }: Keep, summaries: Summaries): Member[][] {
  const spellingsOf = (member: Member): Summary["spellings"] => {
    if (hasFreeBytes(member) && member.kind === "padding") return "any";
    return member.kind === "field"
      ? summaries.of(member.type).spellings
      : "one";
  };
  const varies = (member: Member): boolean =>
    member.kind === "field"
      ? !member.type.size.fixed
      : member.kind === "padding";
  const [only] = range;
  if (
    range.length === 1 &&
    only?.kind === "field" &&
    isOneTransform(only.type, summaries)
  )
    return [];
  const groups = groupsOf(range);
  const last = groups.findLastIndex((group) =>
    group.some((it) => spellingsOf(it) !== "one"),
  );
  // A piece whose size may change is read too, to find where the next one starts in the kept bytes.
  return groups.filter(
    (group, at) =>
      group.some(
        (it) => spellingsOf(it) === "any" || (at < last && varies(it)),
      ) &&
      !group.some(
        (it) => it.kind === "field" && summaries.of(it.type).reachesOut,
      ),
  );
}

/** The pieces of a record that are read from kept bytes, by their first member. */
export function keptPieces(
  record: RecordType,
  summaries: Summaries,
): Map<Member, Piece> {
  const keeps = record.members.filter((member) => member.kind === "keep");
  const groups = keeps.flatMap((keep) => piecesOf(keep, summaries));
  return new Map(
    groups.map((members) => {
      const lengths = [...rolesOf(record)].flatMap(([field, role]) => {
        const [use, another] = role.kind === "used" ? role.uses : [];
        const isSole = use?.as === "length" && use.once && !another;
        return isSole &&
          members.includes(use.user) &&
          !field.hidden &&
          !members.includes(field)
          ? [field]
          : [];
      });
      return [members[0] as Member, { members, lengths }];
    }),
  );
}
