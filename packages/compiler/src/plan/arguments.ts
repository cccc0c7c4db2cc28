/**
 * Hidden members are attached to a decoded value where copying does not see them. So a record that
 * is passed in `args` may have lost them: `{ ...header }` has no `_big`. Those that follow from the
 * shown fields are computed again, and reading any other that is lost is an error.
 */
import type { Core, Expr, Member, RecordType } from "../core/nodes.ts";
import { someExpr } from "../model/expressions.ts";
import { armsOf, shapeOf, structOf, type Shape } from "../model/shapes.ts";
import type { Recovery } from "./plan.ts";
import { isDecisive, isFilled, rolesOf } from "./roles.ts";

/** The records that the value of some parameter may hold. */
function recordsInArguments({ definitions, records }: Core): Set<RecordType> {
  const found = new Set<RecordType>();
  const seen = new Set<object>();
  const pending = [...definitions.keys()].flatMap(({ parameters }) =>
    parameters.map(({ shape }) => shape),
  );
  const isNew = (it: object): boolean => !seen.has(it) && Boolean(seen.add(it));
  const partsOf = (shape: Shape): Shape[] => {
    if (shape.kind === "optional") return [shape.inner];
    if (shape.kind === "array")
      return isNew(shape.type ?? shape) ? [shape.item()] : [];
    if (shape.kind === "union")
      return isNew(shape.of)
        ? armsOf(shape.of).map((arm) => shapeOf(arm.type))
        : [];
    if (shape.kind !== "record") return [];
    return shape.of.flatMap((of) => {
      const struct = structOf(of);
      const record = struct && records.get(struct);
      if (!record || found.has(record)) return [];
      found.add(record);
      return record.members.map((member) => member.shape);
    });
  };
  for (let shape = pending.pop(); shape; shape = pending.pop())
    pending.push(...partsOf(shape));
  return found;
}

function addRecoveries(record: RecordType, into: Map<Member, Recovery>): void {
  const own = new Set<object>(record.members);
  const follows = (expr: Expr): boolean => {
    const bound = new Set<object | undefined>();
    return !someExpr(expr, (it) => {
      if (it.kind === "operation") bound.add(it.it);
      if (it.kind !== "variable")
        return ["here", "measure", "stored", "plain"].includes(it.kind);
      const { variable } = it;
      if (variable.kind === "local") return !bound.has(variable);
      return (
        !own.has(variable) ||
        (variable.hidden && recoveryOf(variable).when === "never")
      );
    });
  };
  const decide = (member: Member): Recovery => {
    if (member.kind === "let" && follows(member.value)) {
      // A search is too slow to repeat at every use.
      const searches = someExpr(
        member.value,
        (it) => it.kind === "extern" || (it.kind === "operation" && !!it.it),
      );
      return { when: searches ? "ifLost" : "always" };
    }
    if (member.kind !== "field" || member.shape.kind === "optional")
      return { when: "never" };
    if (member.rule) return { when: follows(member.rule) ? "ifLost" : "never" };
    const role = rolesOf(record).get(member);
    const uses = role?.kind === "used" ? role.uses : [];
    const use = uses.find(
      (it) => it.direct && isDecisive(it) && !isFilled(it.site),
    );
    return { when: use ? "ifLost" : "never", use };
  };
  function recoveryOf(member: Member): Recovery {
    if (!into.has(member))
      into.set(member, { when: "never" }).set(member, decide(member));
    return into.get(member) as Recovery;
  }
  for (const member of record.members)
    if (member.hidden && member.inValue) recoveryOf(member);
}

export function losableMembers(core: Core): Map<Member, Recovery> {
  const recoveries = new Map<Member, Recovery>();
  for (const record of recordsInArguments(core))
    addRecoveries(record, recoveries);
  return recoveries;
}
