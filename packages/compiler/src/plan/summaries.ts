/** What callers need to know of each type and definition. */
import type { Definition, Member, RecordType, Type } from "../core/nodes.ts";
import {
  allTypes,
  backtracks,
  typeOfMember,
  typesIn,
  unprefixed,
} from "../core/walk.ts";
import { mayBeAbsent } from "../model/shapes.ts";
import type { Summary } from "./plan.ts";
import { isFilled, rolesOf } from "./roles.ts";
import { endFlagOf, wishesOf } from "./wishes.ts";

const PLAIN: Summary = {
  completes: false,
  looseInput: false,
  reachesOut: false,
  spellings: "one",
};

const SPELLINGS = ["one", "sameSize", "any"] as const;

function combined(a: Summary, b: Partial<Summary>): Summary {
  const ranks = [a, b].map(({ spellings = "one" }) =>
    SPELLINGS.indexOf(spellings),
  );
  return {
    completes: a.completes || (b.completes ?? false),
    looseInput: a.looseInput || (b.looseInput ?? false),
    reachesOut: a.reachesOut || (b.reachesOut ?? false),
    spellings: SPELLINGS[Math.max(...ranks)] ?? "any",
  };
}

const ANY_SPELLING = { spellings: "any" } as const;

/** Whether the value does not say what a member's bytes are. */
export function hasFreeBytes(member: Member): boolean {
  if (member.kind === "padding") return member.hidden;
  if (member.kind !== "field" || !member.source) return false;
  return (member.hidden && !member.rule) || member.phaseAfter === undefined;
}

export class Summaries {
  readonly definitions = new Map<Definition, Summary>();
  readonly types = new Map<Type, Summary>();

  /** Each definition must follow those that it uses, unless they use each other. */
  constructor(definitions: readonly Definition[]) {
    const recursive = definitions.filter(({ isRecursive }) => isRecursive);
    for (const definition of recursive)
      this.definitions.set(definition, {
        ...PLAIN,
        completes: true,
        looseInput: true,
      });
    for (let changed = true; changed;) {
      changed = false;
      for (const definition of definitions) {
        const before = this.definitions.get(definition);
        for (const type of allTypes(definition.type).reverse())
          this.types.set(type, this.#summarize(type));
        const after = combined(before ?? PLAIN, this.of(definition.type));
        this.definitions.set(definition, after);
        changed ||=
          before !== undefined &&
          JSON.stringify(before) !== JSON.stringify(after);
      }
    }
  }

  of(type: Type): Summary {
    return this.types.get(type) ?? PLAIN;
  }

  #ofRecord(record: RecordType): Summary {
    const { members, result } = record;
    if (result) {
      const { spellings, looseInput } = this.of(
        (members[0] as typeof result).type,
      );
      const carries =
        result.type.kind === "union" &&
        result.type.arms.some((arm) => arm.carriesTag);
      const own = combined(this.of(result.type), {
        spellings,
        looseInput: looseInput && carries,
      });
      return isFilled(result.type) ? combined(own, ANY_SPELLING) : own;
    }
    const roles = rolesOf(record);
    return members.reduce((summary, member) => {
      const type = typeOfMember(member);
      const inner = type ? this.of(type) : PLAIN;
      const isGiven =
        member.kind === "field" &&
        roles.get(member)?.kind === "given" &&
        !member.emptyDefault &&
        !wishesOf(record).some(({ root }) => root === member);
      const isInherited =
        member.name in Object.prototype && mayBeAbsent(member.shape);
      return combined(summary, {
        completes: member.inValue && (!isGiven || inner.completes),
        looseInput:
          !member.hidden && (!isGiven || inner.looseInput || isInherited),
        reachesOut: member.kind === "look" || inner.reachesOut,
        spellings: hasFreeBytes(member)
          ? "any"
          : member.kind === "look"
            ? "one"
            : inner.spellings,
      });
    }, PLAIN);
  }

  /** What a type adds to the summaries of the types in it. */
  #own(type: Exclude<Type, RecordType>): Partial<Summary> {
    const { shape } = type;
    const looseInput =
      (shape.kind === "int" && shape.form === "bigint") ||
      (shape.kind === "enum" && shape.of.open && shape.of.base?.big === true);
    switch (type.kind) {
      case "number": {
        // A NaN has a payload.
        const varies = type.storage.form === "varint" || shape.kind === "float";
        return { looseInput, ...(varies && ANY_SPELLING) };
      }
      case "bytes":
        if (!isFilled(type)) return {};
        return { spellings: type.extent.form === "count" ? "sameSize" : "any" };
      case "converted": {
        const { conversion, inner } = type;
        if (conversion.to === "digits") {
          const hasRoom =
            inner.kind === "bytes" && inner.extent.form === "count";
          return {
            spellings:
              hasRoom && inner === unprefixed(inner) ? "sameSize" : "any",
          };
        }
        // A mapped float comes back rounded.
        if (conversion.to === "view")
          return {
            looseInput,
            completes: shape.kind === "float",
            ...ANY_SPELLING,
          };
        const varies = conversion.to === "bool" && inner.size.least !== 1;
        return { looseInput, ...(varies && ANY_SPELLING) };
      }
      case "reference":
        return this.definitions.get(type.definition) ?? {};
      case "union":
        // Its value may come back as an earlier arm.
        return { completes: backtracks(type) };
      case "array":
        return {
          looseInput: true,
          completes: endFlagOf(type) !== undefined,
          ...(type.item.bitwise && ANY_SPELLING),
        };
      case "transform":
        return ANY_SPELLING;
      case "pointer":
        return { reachesOut: true };
      case "gaps":
        return { reachesOut: true, looseInput: true };
      case "window":
      case "conditional":
      case "void":
        return {};
    }
  }

  #summarize(type: Type): Summary {
    if (type.kind === "record") return this.#ofRecord(type);
    const parts = typesIn(type).map((part) => this.of(part));
    const inner = parts.reduce(combined, PLAIN);
    // What a value is stored as does not show in its TypeScript type.
    const seen =
      type.kind === "converted" ? { ...inner, looseInput: false } : inner;
    return combined(seen, this.#own(type));
  }
}
