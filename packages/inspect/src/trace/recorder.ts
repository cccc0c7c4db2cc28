/** Builds the tree of fields from what generated code reports. */
import { internal } from "@baikal/compiler";
import type { Gap, Reader } from "@baikal/runtime/v1";
import type { Step } from "../paths.ts";
import { Field, type Space } from "./field.ts";
import { Spaces } from "./spaces.ts";

type Tracer = NonNullable<Reader["tracer"]>;

/** Says whether to drop a finished item, which is never one of the last `TAIL` of its array. */
export type Forget = (item: Field, fieldsSoFar: number) => boolean;
export const TAIL = 2;

interface Open {
  readonly field: Field;
  /** Where the sequence stood when it began. */
  readonly space: Space;
  readonly start: number;
  landed: boolean;
}

/** Where a cursor stands. */
export interface Place {
  readonly space: Space;
  /** In bits. */
  readonly position: number;
  /** The end of its window, in bytes. */
  readonly end: number;
}

/** After a run of bits whose length varies, the next field skips to a whole byte. */
function startsOnByte(member: internal.Member): boolean {
  if (member.kind === "padding") return member.form !== "bits";
  return member.kind === "field"
    ? !internal.isBitwise(member.type)
    : member.kind === "magic";
}

export class Recorder implements Tracer {
  readonly root: Field;
  readonly #members: ReadonlyMap<string, internal.Member> | undefined;
  readonly #forget: Forget | undefined;
  readonly #stack: Open[];
  readonly #spaces: Spaces;
  readonly #gaps: { field: Field; origin: number }[] = [];
  #count = 0;

  constructor(
    bytes: Uint8Array,
    members: ReadonlyMap<string, internal.Member> | undefined,
    forget: Forget | undefined,
  ) {
    const space = { bytes, via: undefined };
    this.root = new Field(undefined, undefined, "", undefined, space, 0);
    this.#stack = [{ field: this.root, space, start: 0, landed: false }];
    this.#spaces = new Spaces(space);
    this.#members = members;
    this.#forget = forget;
  }

  get depth(): number {
    return this.#stack.length;
  }

  get #top(): Open {
    return this.#stack[this.#stack.length - 1] as Open;
  }

  /** The innermost field that is not complete. */
  get current(): Field {
    return this.#top.field;
  }

  placeOf(cursor: Reader): Place {
    const { space, base } = this.#spaces.mediumOf(cursor, this.current);
    const position = (base + cursor.offset) * 8 - cursor.bits;
    return { space, position, end: base + cursor.end };
  }

  enter(cursor: Reader, step: Step | undefined, label: string): void {
    const parent = this.current;
    const member = label ? this.#members?.get(label) : undefined;
    const { space, position } = this.placeOf(cursor);
    // It may be left from a failed arm, and `#close` must not take it for this field's.
    if (cursor.plain) this.#spaces.adopt(cursor.plain, undefined);
    const skips = cursor.bits > 0 && member && startsOnByte(member);
    const start = skips ? position + cursor.bits : position;
    const field = new Field(parent, step, label, member, space, start);
    if (typeof step === "number" && step > TAIL && this.#forget) {
      const items = parent.children as Field[];
      const at = items.length - TAIL - 1;
      if (this.#forget(items[at] as Field, this.#count)) items.splice(at, 1);
    }
    parent.add(field);
    this.#count++;
    this.#stack.push({ field, space, start, landed: false });
  }

  leave(cursor: Reader, value: unknown): void {
    const open = this.#stack.pop() as Open;
    const { field } = open;
    this.#close(open, cursor, value);
    if (field.member?.kind === "field" && field.member.type.kind === "gaps")
      this.#gaps.push({
        field,
        origin: field.offset - cursor.offset + cursor.origin,
      });
    const { step, bits, member } = field;
    // What is hidden and owns no bytes is the schema's own scaffolding, unless it can fail.
    const isLet = member?.kind === "let" || member?.kind === "look";
    const isHidden = isLet && internal.isHidden(member) && !member.where;
    if (isHidden || (step === undefined && bits === 0))
      (this.current.children as Field[]).pop();
  }

  #close(open: Open, cursor: Reader, value: unknown): void {
    const { field, start } = open;
    const end = Math.max(this.placeOf(cursor).position, start);
    // A target inside a window or a transform: the field is what it took from the sequence.
    if (!field.pointed || end > start) {
      field.space = open.space;
      field.start = start;
      field.end = end;
      field.pointed = false;
    }
    field.value = value;
    field.complete = true;
    // A blob or a number under a `via` enters nothing while the cursor is in the plain bytes.
    if (cursor.plain) this.#spaces.adopt(cursor.plain, field);
  }

  jump(cursor: Reader): void {
    const field = this.current;
    const { space, position } = this.placeOf(cursor);
    field.space = space;
    field.start = field.end = position;
    field.pointed = true;
    this.#top.landed = false;
  }

  land(cursor: Reader): void {
    const open = this.#top;
    if (!open.landed) open.field.end = this.placeOf(cursor).position;
    open.landed = true;
  }

  discard(depth: number): void {
    if (this.#stack.length <= depth) return;
    this.#stack.length = depth;
    (this.current.children as Field[]).pop();
  }

  /** The whole value has been read. */
  finish(cursor: Reader, value: unknown): void {
    this.#close(this.#top, cursor, value);
  }

  /** Gaps are known only once their origin's window has closed. */
  addGaps(): void {
    for (const { field, origin } of this.#gaps)
      (field.value as Gap[]).forEach(({ offset, bytes }, index) => {
        const start = (origin + offset) * 8;
        const gap = new Field(field, index, "", undefined, field.space, start);
        gap.end = start + bytes.length * 8;
        gap.value = bytes;
        gap.pointed = gap.complete = true;
        field.add(gap);
      });
  }
}
