/** Makes the plan of a program that has no diagnostics. */
import type { Core, Field, RecordType, Type } from "../core/nodes.ts";
import { extentOf } from "../core/walk.ts";
import type * as Checked from "../model/types.ts";
import { losableMembers } from "./arguments.ts";
import { planCodec } from "./codecs.ts";
import { planDecoding } from "./decoding.ts";
import { planEncoding } from "./encoding.ts";
import { omissionsOfArray, omissionsOfField } from "./omissions.ts";
import type {
  EndFlag,
  Follower,
  Omissions,
  Plan,
  RecordPlan,
  Role,
  Site,
} from "./plan.ts";
import { Provisional } from "./provisional.ts";
import { rolesOf } from "./roles.ts";
import { Summaries } from "./summaries.ts";
import { usageOf } from "./usage.ts";
import { endFlagOf, givenFieldsIn, wishesOf } from "./wishes.ts";

export interface PlanOptions {
  /** Whether decoders read field by field, to tell a tracer of each. */
  readonly trace?: boolean | undefined;
}

type TypePlan = Pick<Plan, "summaries" | "optional" | "omissions">;

/** The part of the plan that the TypeScript types need. An editor also asks for it of a faulty program. */
export function planTypes(core: Core): TypePlan {
  return typesFrom(core, new Summaries([...core.definitions.values()]));
}

function typesFrom({ records }: Core, summaries: Summaries): TypePlan {
  const optional = new Set<Checked.Member>();
  const omissions = new Map<Checked.Member | Checked.Type, Omissions>();
  for (const record of records.values())
    for (const member of record.members) {
      const source = member.source as Checked.Member;
      const isField = member.kind === "field";
      const inside = isField ? omissionsOfField(record, member) : undefined;
      if (inside) omissions.set(source, inside);
      const isRequired =
        isField &&
        rolesOf(record).get(member)?.kind === "given" &&
        member.type.kind !== "gaps" &&
        !member.emptyDefault &&
        !inside?.isOptional;
      if (!isRequired) optional.add(source);
    }
  for (const type of summaries.types.keys()) {
    const inside = type.kind === "array" && omissionsOfArray(type);
    if (inside) omissions.set(type.source, inside);
  }
  return { summaries: summaries.definitions, optional, omissions };
}

export function makePlan(
  core: Core,
  { trace = false }: PlanOptions = {},
): Plan {
  const definitions = [...core.definitions.values()];
  const summaries = new Summaries(definitions);
  const records = new Map<RecordType, RecordPlan>();
  const sites = new Map<Type, Site>();
  const allRoles = new Map<Field, Role>();
  const followers = new Map<Type, Follower[]>();
  const wished = new Set<Field>();
  // An inner record comes first, so that what the outer one decides for a site stands.
  for (const record of summaries.types.keys()) {
    if (record.kind !== "record") continue;
    const [roles, usage] = [rolesOf(record), usageOf(record)];
    const wishes = wishesOf(record);
    for (const follower of wishes.flatMap((wish) => wish.followers)) {
      const { holder, wish } = follower;
      followers.set(holder, [...(followers.get(holder) ?? []), follower]);
      wished.add(wish.root);
      const field = wish.root;
      if (wish.isOffset && holder.kind === "pointer")
        sites.set(holder, { mode: "point", field });
      else if (wish.isOffset && !sites.has(holder))
        sites.set(holder, { mode: "reconsider", field });
    }
    const encoding = planEncoding(record, usage, summaries);
    records.set(record, {
      ...usage,
      roles,
      wishes,
      encoding,
      decoding: planDecoding(record, !trace),
    });
    for (const [field, role] of roles) allRoles.set(field, role);
    for (const [type, site] of encoding.sites) {
      const isFallback =
        site.mode === "guessedSize" || site.mode === "reconsider";
      if (!isFallback || !sites.has(type)) sites.set(type, site);
    }
  }
  const underived = new Map<Type, string[]>();
  const endFlags = new Map<Type, EndFlag>();
  for (const type of summaries.types.keys()) {
    const [extent, flag] = [
      extentOf(type),
      type.kind === "array" && endFlagOf(type),
    ];
    if (flag) endFlags.set(type, flag);
    if (extent?.form === "count" && !followers.has(type))
      underived.set(type, [...new Set(givenFieldsIn(extent.value, allRoles))]);
  }
  const provisional = new Provisional(allRoles, wished, summaries);
  const choices = [...summaries.types.keys()].flatMap((type) => {
    const choice = type.kind === "conditional" && provisional.choiceOf(type);
    return choice ? [[type, choice] as const] : [];
  });
  return {
    ...typesFrom(core, summaries),
    codecs: new Map(definitions.map((it) => [it, planCodec(it)])),
    records,
    underived,
    endFlags,
    sites,
    followers,
    types: summaries.types,
    choices: new Map(choices),
    losable: losableMembers(core),
  };
}
