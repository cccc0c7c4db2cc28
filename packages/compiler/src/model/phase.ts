/** Follows the position within a byte through runs of bit fields. */
import type { Definition } from "./declarations.ts";
import { constantNumber } from "./expressions.ts";
import type { Length, Member, Phase, Type } from "./types.ts";

/** Told of a constant run that ends `missing` bits short of a byte. */
export type OnRagged = (missing: number) => void;

/** Whether it is a `packed record`, or a name for `packed { … }`. */
export function isPacked({ node }: Definition): boolean {
  const body = node.kind === "record" ? node.body : node.type;
  return body.kind === "struct" && body.packed === true;
}

/** Whether a type may start or end inside a byte. */
export function isBitwise(type: Type): boolean {
  switch (type.kind) {
    case "integer":
      return type.storage.form !== "bytes" && type.storage.form !== "varint";
    case "cast":
      return isBitwise(type.inner);
    case "array":
      return isBitwise(type.item) || hasBitPrefix(type.length);
    case "conditional":
      return [type.flag, type.inner, type.otherwise].some(
        (part) => part && isBitwise(part),
      );
    case "match":
      return (
        (type.subject.form !== "value" && isBitwise(type.subject.type)) ||
        type.arms.some((arm) => isBitwise(arm.type))
      );
    case "blob":
    case "text":
    case "sized":
      return hasBitPrefix(type.length);
    case "struct":
      return type.packed === true;
    case "reference":
      return isPacked(type.definition);
    case "float":
    case "digits":
    case "try":
    case "via":
    case "at":
    case "void":
    case "gaps":
    case "broken":
      return false;
  }
}

function hasBitPrefix(length: Length): boolean {
  return length.form === "prefix" && isBitwise(length.type);
}

/** The phase at a byte boundary, which a varying run is padded to. */
export function endRun(phase: Phase, onRagged?: OnRagged): 0 {
  if (phase) onRagged?.(8 - phase);
  return 0;
}

function agreed(
  types: readonly (Type | undefined)[],
  phase: Phase,
  onRagged?: OnRagged,
): Phase {
  const ends = types.map((type) =>
    type ? advance(type, phase, onRagged) : phase,
  );
  const widths = types.map((type) => (type ? constantWidth(type) : 0));
  const varies =
    types.some((type) => type && isBitwise(type)) && new Set(widths).size > 1;
  return varies || new Set(ends).size > 1 ? undefined : ends[0];
}

function constantWidth(type: Type): number | undefined {
  if (type.kind === "cast") return constantWidth(type.inner);
  if (type.kind === "integer" && type.storage.form === "bits")
    return type.storage.width;
  if (type.kind !== "array" || type.length.form !== "count") return undefined;
  const [count, item] = [
    constantNumber(type.length.value),
    constantWidth(type.item),
  ];
  return count === undefined || item === undefined ? undefined : count * item;
}

export function advance(type: Type, phase: Phase, onRagged?: OnRagged): Phase {
  const width = constantWidth(type);
  if (width !== undefined)
    return phase === undefined ? undefined : (phase + width) % 8;
  const afterPrefix = (length: Length): Phase =>
    length.form === "prefix" ? advance(length.type, phase, onRagged) : phase;
  switch (type.kind) {
    case "cast":
      return advance(type.inner, phase, onRagged);
    case "array": {
      const start = afterPrefix(type.length);
      if (isBitwise(type.item)) return undefined;
      advance(type.item, 0, onRagged);
      return endRun(start, onRagged);
    }
    case "blob":
    case "text":
      return endRun(afterPrefix(type.length), onRagged);
    case "conditional": {
      const start = type.flag ? advance(type.flag, phase, onRagged) : phase;
      return agreed([type.inner, type.otherwise], start, onRagged);
    }
    case "match": {
      const { subject, arms } = type;
      if (type.fallback) return endRun(phase, onRagged);
      const tagEnd =
        subject.form === "value"
          ? phase
          : advance(subject.type, phase, onRagged);
      const types = arms.map((arm) => arm.type);
      return agreed(
        types,
        subject.form === "prefix" ? tagEnd : phase,
        onRagged,
      );
    }
    case "try":
      for (const arm of type.arms)
        endRun(advance(arm.type, 0, onRagged), onRagged);
      return endRun(phase, onRagged);
    case "sized":
    case "via": {
      const start = type.kind === "sized" ? afterPrefix(type.length) : phase;
      endRun(advance(type.inner, 0, onRagged), onRagged);
      return endRun(start, onRagged);
    }
    case "at":
      advance(type.inner, 0, onRagged);
      return phase;
    case "void":
    case "gaps":
      return phase;
    case "broken":
      return undefined;
    case "integer":
    case "float":
    case "digits":
    case "struct":
    case "reference":
      return isBitwise(type) ? undefined : endRun(phase, onRagged);
  }
}

export function advanceMember(member: Member, onRagged?: OnRagged): Phase {
  const { phase } = member;
  if (member.kind === "field" || member.kind === "look")
    return advance(member.type, phase, onRagged);
  if (member.kind === "let" || member.kind === "keep") return phase;
  if (member.kind !== "padding" || member.form !== "bits")
    return endRun(phase, onRagged);
  return phase === undefined
    ? undefined
    : (phase + (constantNumber(member.amount) ?? 0)) % 8;
}
