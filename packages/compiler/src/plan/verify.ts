/** The faults in a schema that show only once it is known which fields are derived. */
import type { Core, Definition, Field } from "../core/nodes.ts";
import { allTypes } from "../core/walk.ts";
import { checkMessages } from "../diagnostics/check-messages.ts";
import { reporter, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { omissionsOfField, whyNotEmpty } from "./omissions.ts";
import type { Role } from "./plan.ts";
import { rolesOf } from "./roles.ts";

/** Why a field's value could not come back unless it is in the encoder's input. */
function whyInput(field: Field, role: Role): string | undefined {
  if (role.kind === "used")
    return role.ambiguous ? "several of its values select one arm" : undefined;
  if (role.kind === "pointer") return undefined;
  if (field.unless) return "`unless` keeps a given value";
  return field.rule ? undefined : "nothing derives it";
}

function verifyDefinition(
  { source, type }: Definition,
  into: Diagnostic[],
): void {
  const report = reporter(checkMessages, source.module.source, into);
  for (const record of allTypes(type)) {
    if (record.kind !== "record") continue;
    for (const [field, role] of rolesOf(record)) {
      const node = field.source?.node;
      if (!node) continue;
      if (
        role.kind === "pointer" &&
        field.default &&
        field.default.kind !== "constant"
      )
        report(node, "not-constant", "the default of an offset");
      const notEmpty = field.emptyDefault && whyNotEmpty(record, field);
      if (notEmpty) report(node, "misplaced", "an empty default", notEmpty);
      const isDerived = omissionsOfField(record, field)?.isOptional;
      const why = field.hidden && !isDerived && whyInput(field, role);
      if (why) report(node, "hidden-input", field.name, why);
    }
  }
}

/** It skips a definition with an `earlier` fault, which may be what keeps a field from being derived. */
export function verify(
  { definitions }: Core,
  earlier: readonly Diagnostic[],
): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  for (const [{ module, node }, definition] of definitions) {
    const isFaulty = earlier.some(
      ({ source, span }) =>
        source === module.source &&
        span.start >= node.start &&
        span.start < node.end,
    );
    if (!isFaulty) verifyDefinition(definition, diagnostics);
  }
  return diagnostics;
}
