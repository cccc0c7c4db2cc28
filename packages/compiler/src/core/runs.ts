/** Scalars, and the runs of fixed-size ones that share one bounds check. */
import { constantNumber } from "../model/expressions.ts";
import type {
  ConvertedType,
  Member,
  NumberType,
  RecordType,
  Type,
} from "./nodes.ts";
import { clausesOf } from "./walk.ts";

/** A single number, maybe seen as something else in a way that needs no expression. */
export type Scalar =
  NumberType | (ConvertedType & { readonly inner: NumberType });

export function isScalar(type: Type): type is Scalar {
  return (
    type.kind === "number" ||
    (type.kind === "converted" &&
      type.inner.kind === "number" &&
      type.conversion.to !== "view")
  );
}

export const numberOf = (type: Scalar): NumberType =>
  type.kind === "converted" ? type.inner : type;

/** In bits, unless that depends on its value. */
export function widthOf(type: Scalar): number | undefined {
  const { storage } = numberOf(type);
  if (storage.form === "bits") return storage.width;
  return storage.form === "bytes" ? storage.size * 8 : undefined;
}

/** Whether some stored values are no value of the conversion. */
export function mayRefuse(type: Type): boolean {
  if (type.kind !== "converted") return false;
  const { conversion, inner } = type;
  switch (conversion.to) {
    case "bool":
    case "bigint":
      return false;
    case "flag":
    case "number":
    case "digits":
    case "view":
      return true;
    case "enum": {
      const { open, base } = conversion.enumeration;
      const big = inner.shape.kind === "int" && inner.shape.form !== "number";
      return !open || (big && !base?.big);
    }
  }
}

export interface Slot {
  readonly member: Member;
  /** Both in bits, from the start of the run. */
  readonly bit: number;
  readonly width: number;
}

export interface Run {
  readonly kind: "run";
  readonly slots: readonly Slot[];
  readonly size: number;
}

/** What is read or written in one go. */
export type Unit = Run | Member;

export const membersOf = (unit: Unit): Member[] =>
  unit.kind === "run" ? unit.slots.map(({ member }) => member) : [unit];

/** Larger padding is not worth a place in a run. */
const LONGEST_PAD = 64;

function widthInRun(member: Member): number | undefined {
  if (member.kind === "field")
    return isScalar(member.type) ? widthOf(member.type) : undefined;
  // A `let` between two bit fields must not split their byte.
  if (member.kind === "let") return member.phase && member.name ? 0 : undefined;
  if (member.kind !== "padding" || member.name || member.orEnd)
    return undefined;
  const amount = constantNumber(member.amount) ?? Infinity;
  if (amount > LONGEST_PAD || amount === 0) return undefined;
  if (member.form === "bits") return amount;
  return member.form === "bytes" ? amount * 8 : undefined;
}

/** A run ends at the first whole byte after a member for which `endsRun` holds. */
export function unitsOf(
  members: readonly Member[],
  endsRun: (member: Member, next: Member | undefined) => boolean = () => false,
): Unit[] {
  const units: Unit[] = [];
  for (let first = 0; first < members.length;) {
    const slots: Slot[] = [];
    let [bit, whole, size, ending] = [0, 0, 0, false];
    for (
      let next = first;
      members[first]?.phase === 0 && next < members.length;
      next++
    ) {
      const member = members[next] as Member;
      const width = widthInRun(member);
      if (width === undefined) break;
      slots.push({ member, bit, width });
      bit += width;
      ending ||= width === 0 || endsRun(member, members[next + 1]);
      if (bit % 8 !== 0) continue;
      [whole, size] = [slots.length, bit / 8];
      if (ending) break;
    }
    units.push(
      whole > 0
        ? { kind: "run", slots: slots.slice(0, whole), size }
        : (members[first] as Member),
    );
    first += Math.max(whole, 1);
  }
  return units;
}

/** The one run that a record is, if it is nothing but shown numbers that cannot be wrong, and padding. */
export function wholeRunOf({ members }: RecordType): Run | undefined {
  const isBare = (member: Member): boolean =>
    member.kind === "padding" ||
    (member.kind === "field" &&
      !member.hidden &&
      clausesOf(member).length === 0 &&
      !mayRefuse(member.type));
  const [run, more] = members.every(isBare) ? unitsOf(members) : [];
  return run?.kind === "run" && !more ? run : undefined;
}

/** With more fields than this, a call costs nothing beside them. */
const MOST_INLINED = 16;

/** The one run that an array's item is, if its body is worth repeating in the array's loop. */
export function flatRunOf(item: Type): Run | undefined {
  const isPlainUse =
    item.kind === "reference" && item.definition.source.parameters.length === 0;
  const record = isPlainUse ? item.definition.type : item;
  return record.kind === "record" && record.members.length <= MOST_INLINED
    ? wholeRunOf(record)
    : undefined;
}
