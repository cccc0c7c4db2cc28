/** Makes the plan of a program that has no diagnostics. */
import type { Core, Field, RecordType, Type } from "../core/nodes.ts";
import { losableMembers } from "./arguments.ts";
import { planCodec } from "./codecs.ts";
import { planDecoding } from "./decoding.ts";
import { planEncoding } from "./encoding.ts";
import type { Plan, RecordPlan, Role, Site } from "./plan.ts";
import { Provisional } from "./provisional.ts";
import { rolesOf } from "./roles.ts";
import { Summaries } from "./summaries.ts";
import { usageOf } from "./usage.ts";

export interface PlanOptions {
  /** Whether decoders read field by field, to tell a tracer of each. */
  readonly trace?: boolean | undefined;
}

/** The part of the plan that the TypeScript types need. An editor also asks for it of a faulty program. */
export function planTypes(core: Core): Pick<Plan, "summaries" | "optional"> {
  return typesFrom(core, new Summaries([...core.definitions.values()]));
}

function typesFrom(
  { records }: Core,
  summaries: Summaries,
): Pick<Plan, "summaries" | "optional"> {
  const optional = [...records.values()].flatMap((record) =>
    record.members.flatMap((member) => {
      const isGiven =
        member.kind === "field" &&
        rolesOf(record).get(member)?.kind === "given";
      return (isGiven && member.type.kind !== "gaps") || !member.source
        ? []
        : [member.source];
    }),
  );
  return { summaries: summaries.definitions, optional: new Set(optional) };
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
  // An inner record comes first, so that what the outer one decides for a site stands.
  for (const record of summaries.types.keys()) {
    if (record.kind !== "record") continue;
    const [roles, usage] = [rolesOf(record), usageOf(record)];
    const encoding = planEncoding(record, usage, summaries);
    records.set(record, {
      ...usage,
      roles,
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
  const provisional = new Provisional(allRoles, summaries);
  const choices = [...summaries.types.keys()].flatMap((type) => {
    const choice = type.kind === "conditional" && provisional.choiceOf(type);
    return choice ? [[type, choice] as const] : [];
  });
  return {
    ...typesFrom(core, summaries),
    codecs: new Map(definitions.map((it) => [it, planCodec(it)])),
    records,
    sites,
    types: summaries.types,
    choices: new Map(choices),
    losable: losableMembers(core),
  };
}
