/** What the input of a definition shows about its parameters, so that a caller can derive its arguments. */
import type { Definition, Expr, Type } from "../core/nodes.ts";
import { unprefixed } from "../core/walk.ts";
import { variableOf, type Local } from "../model/expressions.ts";
import { mayBeAbsent } from "../model/shapes.ts";
import { linearFormOf } from "./inversion.ts";
import type { Use } from "./plan.ts";
import { isFilled, rolesOf } from "./roles.ts";

export interface Showing extends Omit<Use, "user" | "direct"> {
  /** The fields that lead from the definition's input to the site's. */
  readonly steps: readonly string[];
}

/** `outer` are the definitions on the way, which a recursive one would enter again. */
export function showingsOf(
  definition: Definition,
  parameter: Local,
  outer: readonly Definition[] = [],
): Showing[] {
  const found: Showing[] = [];
  const visit = (given: Type, steps: string[], once: boolean): void => {
    const site = unprefixed(given);
    const add = (as: Use["as"], expr: Expr): void => {
      const form = (as === "length" || variableOf(expr)) && linearFormOf(expr);
      if (!form || form.variable !== parameter) return;
      const { scale, bias } = form;
      if (scale > 0 || !isFilled(site))
        found.push({ as, site, scale, bias, once, steps });
    };
    switch (site.kind) {
      case "bytes":
      case "array":
        if (site.extent.form === "count") add("length", site.extent.value);
        return;
      case "union":
        if (site.subject.form === "value") add("tag", site.subject.value);
        return;
      case "conditional":
        if (site.otherwise) return;
        if (!mayBeAbsent(site.inner.shape)) add("flag", site.condition.value);
        return visit(site.inner, steps, false);
      case "window":
      case "transform":
      case "pointer":
        return visit(site.inner, steps, once);
      case "record":
        for (const [field, { kind }] of rolesOf(site))
          if (kind === "given") visit(field.type, [...steps, field.name], once);
        return;
      case "reference":
        return site.args.forEach((arg, at) => {
          if (variableOf(arg) !== parameter) return;
          const passed = site.definition.parameters[at] as Local;
          const way = [...outer, definition];
          for (const it of showingsOf(site.definition, passed, way))
            found.push({
              ...it,
              once: once && it.once,
              steps: [...steps, ...it.steps],
            });
        });
      case "number":
      case "converted":
      case "void":
      case "gaps":
        return;
      default:
        return site satisfies never;
    }
  };
  if (!outer.includes(definition)) visit(definition.type, [], true);
  return found;
}
