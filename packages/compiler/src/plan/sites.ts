/** The sites that treat their expression specially because of a pointer or a guess. */
import type { Field, Member, RecordType, Type } from "../core/nodes.ts";
import {
  allTypes,
  extentOf,
  pointersOf,
  typesIn,
  unprefixed,
} from "../core/walk.ts";
import { asksRemaining } from "../model/expressions.ts";
import { factsOf } from "../model/facts.ts";
import type { Site, Use } from "./plan.ts";

type Sites = Map<Type, Site>;

/** The types of a field that are written at most once, and outside any union or inner record. */
export function spineOf(given: Type): Type[] {
  const type = unprefixed(given);
  const wraps = ["conditional", "window", "pointer", "transform"].includes(
    type.kind,
  );
  return wraps ? [type, ...typesIn(type).flatMap(spineOf)] : [type];
}

/** For a derived offset: its pointers, and the conditions that read it, as in `T at p if p != 0`. */
export function addPointer(
  sites: Sites,
  field: Field,
  uses: readonly Use[],
  record: RecordType,
): void {
  for (const { site } of uses) sites.set(site, { mode: "point", field });
  for (const site of allTypes(record)) {
    if (site.kind !== "conditional" || sites.has(site)) continue;
    if (factsOf(site.condition.value).some(({ member }) => member === field))
      sites.set(site, { mode: "reconsider", field });
  }
}

export function addFooters(
  sites: Sites,
  { type }: Field,
  { members }: RecordType,
): void {
  const footers = pointersOf(type).filter(({ offset }) =>
    asksRemaining(offset),
  );
  const runsToEnd = (it: Member): boolean =>
    it.kind === "field" &&
    spineOf(it.type).some((part) => extentOf(part)?.form === "rest") &&
    it.type.size.least === 0 &&
    pointersOf(it.type).length === 0;
  // If the sequence takes all the bytes, a footer lies among them.
  if (footers.length === 0 || members.some(runsToEnd)) return;
  for (const site of footers) sites.set(site, { mode: "footer" });
}

export function addGuessedSizes(
  sites: Sites,
  { type }: Field,
  guessed: ReadonlySet<Member>,
): void {
  for (const site of allTypes(type)) {
    if (site.kind !== "window" || sites.has(site)) continue;
    if (factsOf(site.extent.value).some(({ member }) => guessed.has(member)))
      sites.set(site, { mode: "guessedSize" });
  }
}
