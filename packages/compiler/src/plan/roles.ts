/** Which fields an encoder is given, and which it derives from the later fields that use them. */
import type {
  Arm,
  Expr,
  Field,
  RecordType,
  Type,
  Variable,
} from "../core/nodes.ts";
import { variableOf } from "../model/expressions.ts";
import { factsOf } from "../model/facts.ts";
import { isSimple, mayBeAbsent, required } from "../model/shapes.ts";
import { linearFormOf } from "./inversion.ts";
import type { Candidate, Role, Use } from "./plan.ts";

interface Reach extends Pick<Use, "direct" | "once"> {
  /** Whether the input says if the value is there. */
  readonly supplied: boolean;
}

/** Inside an array's item or a union's arm. */
const APART: Reach = { direct: false, once: false, supplied: true };

/** A use of any expression, whether or not one field can be had from it. */
export interface Mention extends Omit<Use, "as" | "scale" | "bias"> {
  readonly as: Use["as"] | "argument" | "choice";
  readonly expr: Expr;
}

export const isFilled = (type: Type): boolean =>
  type.kind === "bytes" && type.text?.fill !== undefined;

/** Gathers the uses in a record's fields, and the variables that choose between two types. */
class Uses {
  readonly of = new Map<Variable, Use[]>();
  readonly choosers = new Set<Variable>();
  readonly mentions: Mention[] = [];

  #add(mention: Mention): void {
    this.mentions.push(mention);
    const { as, expr, ...use } = mention;
    if (as === "choice")
      for (const { member } of factsOf(expr)) this.choosers.add(member);
    if (as === "choice" || as === "argument") return;
    const form = (as === "length" || variableOf(expr)) && linearFormOf(expr);
    if (!form || (isFilled(use.site) && form.scale < 0)) return;
    const { variable, scale, bias } = form;
    const uses = this.of.get(variable) ?? [];
    this.of.set(variable, uses);
    uses.push({ ...use, as, scale, bias });
  }

  /** An optional field with a default sets its flag if it is given, and else leaves that to the input. */
  scanDefault(user: Field): void {
    const site = user.type;
    if (site.kind === "conditional" && !site.otherwise)
      this.#add({
        expr: site.condition.value,
        as: "flag",
        site,
        user,
        direct: true,
        once: false,
      });
  }

  scan(user: Field, site: Type, reach: Reach): void {
    const add = (as: Mention["as"], expr: Expr, direct: boolean): void =>
      this.#add({ as, expr, site, user, direct, once: reach.once });
    const within = (part: Type, change: Partial<Reach> = {}): void =>
      this.scan(user, part, { ...reach, ...change });
    switch (site.kind) {
      case "bytes":
        // Filled text takes any room that it is given, so only the input can say how much it needs.
        if (site.extent.form === "count" && (reach.direct || !isFilled(site)))
          add("length", site.extent.value, reach.direct);
        return;
      case "array":
        if (site.extent.form === "count")
          add("length", site.extent.value, reach.direct);
        return within(site.item, APART);
      case "window":
        add("length", site.extent.value, false);
        return within(site.inner);
      case "pointer":
        add("offset", site.offset, false);
        return within(site.inner);
      case "transform":
        return within(site.inner);
      case "converted":
        // Digits fill whatever room they are given.
        return site.conversion.to === "digits"
          ? undefined
          : within(site.inner, { direct: false });
      case "conditional": {
        const { inner, otherwise, condition } = site;
        if (otherwise) {
          add("choice", condition.value, false);
          for (const part of [inner, otherwise])
            within(part, { direct: false, once: false });
          return;
        }
        if (reach.supplied && !mayBeAbsent(inner.shape))
          add("flag", condition.value, reach.direct && reach.once);
        return within(inner, { once: false });
      }
      case "record":
        if (site.result) return within(site.result.type);
        for (const [field, { kind }] of rolesOf(site))
          within(field.type, { direct: false, supplied: kind === "given" });
        return;
      case "union":
        if (site.subject.form === "value")
          add("tag", site.subject.value, reach.direct);
        return site.arms.forEach((arm) => within(arm.type, APART));
      case "reference":
        return site.args.forEach((arg) => add("argument", arg, reach.direct));
      case "number":
      case "void":
      case "gaps":
        return;
      default:
        return site satisfies never;
    }
  }
}

/** Whether some arm leaves open which tag selects it. */
export function isPartial({ as, site }: Use): boolean {
  const isOpen = ({ only, rest, patterns }: Arm): boolean =>
    only === undefined && (rest || patterns.length > 0);
  return (
    as === "tag" &&
    site.kind === "union" &&
    !site.knowsTag &&
    site.arms.some(isOpen)
  );
}

/** Whether this use alone always says what the field must be. */
export const isDecisive = (use: Use): boolean => use.once && !isPartial(use);

/** `at: tetra = offsetof(data)` beside `data: T at at` says no more than the `at` does. */
function restatesOffset(
  { rule, unless }: Field,
  uses: readonly Use[],
): boolean {
  if (rule?.kind !== "measure" || rule.what !== "offset" || unless)
    return false;
  return uses.some(
    ({ user, site }) =>
      user === rule.member &&
      site.kind === "pointer" &&
      !site.fromRoot &&
      !site.base,
  );
}

function roleOf(field: Field, found: Uses): Role {
  const uses = (found.of.get(field) ?? []).toReversed();
  const derivable =
    uses.length > 0 &&
    (!field.rule || restatesOffset(field, uses)) &&
    !found.choosers.has(field) &&
    isSimple(required(field.shape)) &&
    field.presence;
  if (!derivable)
    return { kind: field.rule || field.default ? "computed" : "given" };
  const offsets = uses.filter(({ as }) => as === "offset");
  if (offsets.length > 0) return { kind: "pointer", uses: offsets };
  return {
    kind: "used",
    uses,
    ambiguous: uses.some(isPartial) && !uses.some(isDecisive),
  };
}

interface Survey {
  readonly roles: ReadonlyMap<Field, Role>;
  /** Those of the first field come first. */
  readonly mentions: readonly Mention[];
}

const known = new WeakMap<RecordType, Survey>();

export const rolesOf = (record: RecordType): Survey["roles"] =>
  survey(record).roles;

export const mentionsOf = (record: RecordType): Survey["mentions"] =>
  survey(record).mentions;

function survey(record: RecordType): Survey {
  const earlier = known.get(record);
  if (earlier) return earlier;
  const found = new Uses();
  const entries: [Field, Role][] = [];
  // From the end, since what a field can tell about others depends on whether it is given.
  for (const field of record.members.toReversed()) {
    if (field.kind !== "field") continue;
    const role = roleOf(field, found);
    const given = role.kind === "given";
    entries.push([field, role]);
    found.scan(field, field.type, {
      direct: given,
      once: true,
      supplied: given,
    });
    if (role.kind === "computed" && field.default) found.scanDefault(field);
  }
  const roles = new Map(entries.reverse());
  const result = { roles, mentions: found.mentions.reverse() };
  known.set(record, result);
  return result;
}

/** Where to look for the value of a field that has these uses. `isReported`: they are written first. */
export function candidatesOf(
  field: Field,
  uses: readonly Use[],
  isReported: boolean,
): Candidate[] {
  const direct = isReported ? [] : uses.filter((use) => use.direct);
  const flag = direct.find(({ as, once }) => as === "flag" && once);
  if (flag) return [{ from: "input", uses: [flag] }];
  const filled = direct.filter(({ site }) => isFilled(site));
  const exact = direct.filter((use) => !filled.includes(use));
  // Filled texts alone need the room of the longest.
  const groups =
    exact.length > 0 ? [...exact, ...filled].map((use) => [use]) : [filled];
  const candidates: Candidate[] = isReported
    ? [{ from: "reports" }]
    : groups.map((group) => ({ from: "input", uses: group }));
  // What follows a prefix is checked first, so it always has a length to give.
  if (!field.source) return candidates;
  if (!uses.some(isDecisive)) {
    if (!field.hidden) candidates.push({ from: "given" });
    for (const use of field.default ? [] : direct.filter(isPartial))
      candidates.push({ from: "missingTag", use });
  }
  return [...candidates, { from: field.default ? "default" : "zero" }];
}
