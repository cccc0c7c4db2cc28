/** What an encoder does with a count or a size: checks it against the data, or reports it to its field. */
import { all, differs, isPresent } from "../code/build.ts";
import { rt } from "../code/runtime.ts";
import type { Code, Name } from "../code/tree.ts";
import type { ArrayType, BytesType, Expr, WindowType } from "../core/nodes.ts";
import type { Site, Use } from "../plan/plan.ts";
import type { Body } from "./body.ts";
import { evaluate, evaluateSize } from "./expression.ts";
import type { Place } from "./place.ts";
import { followLength, ifWished } from "./wishes.ts";

export type Measured = ArrayType | BytesType | WindowType;

/** What the field must be for a length to come out as `actual`. */
export function solved({ scale, bias }: Use, actual: Code): Code {
  return scale === 1 && bias === 0 ? actual : rt("solve", actual, scale, bias);
}

/** Tells a field what one of its users needs it to be. */
export function report(
  body: Body,
  { field, use, sole }: Site & { mode: "report" },
  value: Code,
): Name {
  const found = body.known.reports.get(field) as Name;
  const code = use.as === "length" ? "length" : "invalid";
  body.assign(
    found,
    sole ? value : rt("agree", body.side, field.name, found, value, code),
  );
  return found;
}

function compareLength(
  body: Body,
  type: Measured,
  wanted: Code,
  actual: Code,
): void {
  const isArray = type.kind === "array";
  const fields = body.scope.plan.underived.get(type)?.join(" ");
  const check = isArray ? "checkItems" : "checkBytes";
  if (fields) return body.run(rt(check, body.side, wanted, actual, fields));
  const fault = rt("wrongLength", wanted, actual, isArray ? "item" : "byte");
  body.failIf(all(differs(actual, wanted), body.checking), fault);
}

/**
 * Writes something whose length may be an expression. That is evaluated first, as it may ask where
 * the field starts. `content` gives the true length, and is told the wanted one if that is certain.
 */
export function withLength(
  body: Body,
  type: Measured,
  place: Place,
  content: (wanted?: Code) => Code,
): void {
  const { extent } = type;
  if (extent.form !== "count") return void content();
  const site = body.siteOf(type);
  const isKnown = !site || site.mode === "trust" || site.mode === "guessedSize";
  const wanted = isKnown
    ? body.bind(`${place.hint}Length`, evaluateSize(body, extent.value))
    : undefined;
  const isCertain = wanted && site?.mode !== "guessedSize";
  const actual = content(isCertain ? ifWished(body, type, wanted) : undefined);
  followLength(body, type, actual);
  if (site?.mode === "postpone")
    return body.assign(body.known.reports.get(type) as Name, actual);
  body.blame(place);
  if (site?.mode === "report") report(body, site, solved(site.use, actual));
  else if (wanted && site?.mode !== "trust")
    compareLength(body, type, wanted, actual);
}

/** The check of a length that had to wait for a patched field. */
export function comparePostponed(body: Body, type: Measured): void {
  const actual = body.known.reports.get(type) as Name;
  const { value } = type.extent as { value: Expr };
  body.when(isPresent(actual), () =>
    compareLength(
      body,
      type,
      body.bind("wanted", evaluate(body, value)),
      actual,
    ),
  );
}
