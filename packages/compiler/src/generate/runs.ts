/** Runs of fixed-size numbers: one bounds check or one reservation, then unchecked accessors. */
import {
  binary,
  call,
  CHANGES,
  code,
  dot,
  integerLiteral,
  locating,
  maskOf,
  plus,
} from "../code/build.ts";
import type { Code } from "../code/tree.ts";
import type { Field, Member } from "../core/nodes.ts";
import { numberOf, type Run, type Scalar, type Slot } from "../core/runs.ts";
import type { Body } from "./body.ts";
import { seenValue } from "./conversions.ts";
import {
  fillBytes,
  getBits,
  getBytes,
  isBig,
  isSigned,
  putBits,
  putBytes,
  runOf,
  type BitField,
} from "./numbers.ts";
import type { Checking } from "./scalars.ts";
import { shouted } from "./scope.ts";

export const scalarOf = (member: Member): Scalar =>
  (member as Field).type as Scalar;

/** A longer list of fields becomes a constant of the module. */
const LONGEST_LIST = 36;

/** With more fields than this, V8 would stop inlining their checks. */
const MOST_CALLS = 12;

export const checkingIn = ({ slots }: Run): Checking =>
  slots.length > MOST_CALLS ? "writtenOut" : "called";

/** Checks the bounds of a run and moves past it. The names and sizes are for saying which field is cut short. */
export function takeRun(body: Body, { slots, size }: Run): Code {
  const sized = slots.filter(({ width }) => width > 0);
  const list = code(
    sized.map(({ member, width }) => `${member.name}:${width / 8}`).join(" "),
  );
  const isLong =
    sized.reduce((sum, { member }) => sum + member.name.length + 3, 0) >
    LONGEST_LIST;
  return locating(
    body.method("take", [
      size,
      isLong ? body.scope.hoist(shouted(`${body.title}Fields`), list) : list,
    ]),
  );
}

/** The value of a field in a run that starts at `at`. */
export function getSlot(
  body: Body,
  { size }: Run,
  { member, bit }: Slot,
  at: Code,
  run = runOf(body),
): Code {
  const type = scalarOf(member);
  const number = numberOf(type);
  const stored =
    number.storage.form === "bits"
      ? getBits(body, number, at, bit, size, run)
      : getBytes(body, number, plus(at, bit / 8), run);
  return type.kind === "converted" ? seenValue(body, type, stored) : stored;
}

/** The facts about a byte or a wyde whose order is constant. */
function narrowOf({
  member,
}: Slot): { little: boolean; signed: boolean } | undefined {
  if (member.kind !== "field") return undefined;
  const { storage, shape } = numberOf(scalarOf(member));
  if (shape.kind !== "int" || storage.form !== "bytes") return undefined;
  const { size, little } = storage;
  if (size > 2 || little.kind !== "constant") return undefined;
  return { little: size > 1 && little.value === true, signed: isSigned(shape) };
}

/** Fills a reserved run, slot by slot. */
export class RunWriter {
  readonly at: Code;
  readonly #body: Body;
  readonly #run: Code;
  /** The bit fields since the last whole byte. */
  #bits: BitField[] = [];

  constructor(body: Body, at: Code, run = runOf(body)) {
    this.#body = body;
    this.at = at;
    this.#run = run;
  }

  /** Two bytes or two wydes as one number, if they are such: in a loop, each store's check counts. */
  putPair(
    first: Slot,
    second: Slot | undefined,
    a: Code | undefined,
    b: Code | undefined,
  ): boolean {
    const { width, bit } = first;
    if (!a || !b || second?.width !== width) return false;
    const [one, other] = [narrowOf(first), narrowOf(second)];
    if (!one || !other || one.little !== other.little) return false;
    const [high, low, signed] = one.little
      ? [b, a, one.signed]
      : [a, b, other.signed];
    const value = binary(
      binary(high, "<<", width),
      "|",
      signed ? binary(low, "&", maskOf(width)) : low,
    );
    const emit = dot(this.#run, width === 8 ? "emitWyde" : "emitTetra");
    this.#body.run(
      call(
        emit,
        CHANGES,
        plus(this.at, bit / 8),
        value,
        one.little || undefined,
      ),
    );
    return true;
  }

  /** With nothing `stored`, a field is zeros. */
  put({ member, bit, width }: Slot, stored: Code | undefined): void {
    const body = this.#body;
    const index = plus(this.at, bit / 8);
    if (member.kind === "padding" && member.form === "bits")
      this.#bits.push({
        bit,
        width,
        msb: member.msb,
        signed: false,
        value: undefined,
      });
    else if (member.kind === "padding") {
      if (width === 8)
        body.run(call(dot(this.#run, "emitByte"), CHANGES, index, member.fill));
      else
        fillBytes(body, member.fill, index, plus(this.at, (bit + width) / 8));
    } else if (member.kind === "field") {
      const number = numberOf(scalarOf(member));
      const { storage, shape } = number;
      if (storage.form === "bits")
        this.#bits.push({
          bit,
          width,
          msb: storage.msb,
          signed: isSigned(shape),
          value: stored,
        });
      else
        putBytes(
          body,
          number,
          index,
          stored ?? integerLiteral(0n, isBig(shape)),
          this.#run,
        );
    }
    if (this.#bits.length === 0 || (bit + width) % 8 !== 0) return;
    putBits(body, this.#bits, this.at, this.#run);
    this.#bits = [];
  }
}
