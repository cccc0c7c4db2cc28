/** How much room a type takes in the sequence. */
import type { Definition } from "./declarations.ts";
import { constantNumber } from "./expressions.ts";
import { isPacked } from "./phase.ts";
import type { Length, Member, StructType, Type } from "./types.ts";

export interface Size {
  /** In bits. */
  readonly least: number;
  /** Whether it always takes just that. */
  readonly fixed: boolean;
  /** Whether it also claims bytes elsewhere, through `at` or `gaps`. */
  readonly scattered: boolean;
}

const exactly = (least: number): Size => ({
  least,
  fixed: true,
  scattered: false,
});
const atLeast = (least: number): Size => ({
  least,
  fixed: false,
  scattered: false,
});

function sum(a: Size, b: Size): Size {
  return {
    least: Math.min(a.least + b.least, Number.MAX_SAFE_INTEGER),
    fixed: a.fixed && b.fixed,
    scattered: a.scattered || b.scattered,
  };
}

function anyOf(sizes: readonly Size[]): Size {
  const least = sizes.reduce(
    (low, size) => Math.min(low, size.least),
    sizes[0]?.least ?? 0,
  );
  return {
    least,
    fixed: sizes.every((size) => size.fixed && size.least === least),
    scattered: sizes.some((size) => size.scattered),
  };
}

function wholeBytes(size: Size): Size {
  return { ...size, least: Math.ceil(size.least / 8) * 8 };
}

function repeated(
  item: Size,
  length: Length,
  owner: Definition | undefined,
): Size {
  const { scattered } = item;
  switch (length.form) {
    case "count": {
      const count = constantNumber(length.value);
      const least = Math.min(
        (count ?? 0) * item.least,
        Number.MAX_SAFE_INTEGER,
      );
      return { least, fixed: count !== undefined && item.fixed, scattered };
    }
    case "prefix":
      return { ...atLeast(measure(length.type, owner).least), scattered };
    case "term":
      return {
        ...atLeast(
          length.orEnd || length.ending === "before"
            ? 0
            : length.bytes.length * 8,
        ),
        scattered,
      };
    case "until":
      return { ...item, fixed: false };
    case "rest":
      return { ...atLeast(0), scattered };
  }
}

function ofMember(
  member: Member,
  owner: Definition | undefined,
  sinceOrigin?: number,
): Size {
  if (member.kind === "field") return measure(member.type, owner);
  if (member.kind === "magic") return exactly(member.bytes.length * 8);
  if (member.kind !== "padding") return exactly(0);
  const amount = constantNumber(member.amount);
  if (amount === undefined || member.orEnd || member.form === "rest")
    return atLeast(0);
  if (member.form !== "align")
    return exactly(member.form === "bits" ? amount : amount * 8);
  if (sinceOrigin === undefined) return atLeast(0);
  return exactly(((amount - ((sinceOrigin / 8) % amount)) % amount) * 8);
}

/** The room taken before each member, and after the last. */
export function positionsIn(struct: StructType, owner?: Definition): Size[] {
  const positions = [exactly(0)];
  let before = exactly(0);
  let sinceOrigin: number | undefined;
  for (const member of struct.members) {
    const size = ofMember(member, owner, sinceOrigin);
    if (member.kind === "origin") sinceOrigin = 0;
    else if (
      sinceOrigin !== undefined &&
      size.fixed &&
      member.phase !== undefined
    ) {
      sinceOrigin += size.least;
    } else sinceOrigin = undefined;
    before = sum(
      before,
      member.phase === undefined ? { ...size, fixed: false } : size,
    );
    positions.push(before);
  }
  return positions;
}

const known = new WeakMap<Type, Size>();

export function sizeOfDefinition(definition: Definition): Size {
  const { type } = definition;
  const size =
    known.get(type) ??
    (isPacked(definition)
      ? measure(type, definition)
      : wholeBytes(measure(type, definition)));
  // A scalar is shared with the places where its alias is inlined, so only this reads `known`.
  known.set(type, size);
  return size;
}

function measure(type: Type, owner: Definition | undefined): Size {
  switch (type.kind) {
    case "integer": {
      const { storage } = type;
      if (storage.form === "varint") return atLeast(8);
      if (storage.form === "computedBits") return atLeast(0);
      if (storage.form === "golomb") return atLeast(1);
      return exactly(
        storage.form === "bits" ? storage.width : storage.size * 8,
      );
    }
    case "float":
      return exactly(type.size * 8);
    case "cast":
      return measure(type.inner, owner);
    case "digits":
      return measure(type.text, owner);
    case "blob":
    case "text":
      return repeated(exactly(8), type.length, owner);
    case "struct": {
      const size = positionsIn(type, owner).at(-1) as Size;
      return type.packed ? size : wholeBytes(size);
    }
    case "reference": {
      const { cycle } = type.definition;
      const recurs = cycle !== undefined && cycle === owner?.cycle;
      return recurs ? atLeast(0) : sizeOfDefinition(type.definition);
    }
    case "match":
    case "try": {
      const arms = anyOf(type.arms.map((arm) => measure(arm.type, owner)));
      const tagged = type.kind === "match" && type.subject.form === "prefix";
      return tagged ? sum(measure(type.subject.type, owner), arms) : arms;
    }
    case "array":
      return repeated(measure(type.item, owner), type.length, owner);
    case "sized": {
      const { scattered } = measure(type.inner, owner);
      return { ...repeated(exactly(8), type.length, owner), scattered };
    }
    case "via":
      return { ...measure(type.inner, owner), least: 0, fixed: false };
    case "at":
    case "gaps":
      return { ...exactly(0), scattered: true };
    case "conditional": {
      const either = anyOf([
        measure(type.inner, owner),
        type.otherwise ? measure(type.otherwise, owner) : exactly(0),
      ]);
      return type.flag ? sum(measure(type.flag, owner), either) : either;
    }
    case "void":
      return exactly(0);
    case "broken":
      return atLeast(0);
  }
}

export function sizeOf(type: Type): Size {
  return measure(type, undefined);
}

/** In bytes, if a value's bytes are always as many and all in one place. */
export function fixedBytes({
  least,
  fixed,
  scattered,
}: Size): number | undefined {
  return fixed && !scattered && least % 8 === 0 ? least / 8 : undefined;
}
