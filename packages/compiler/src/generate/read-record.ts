/** The decoder of a record, from its plan. */
import {
  all,
  binary,
  call,
  CHANGES,
  differs,
  dot,
  not,
  object,
  plus,
  UNDEFINED,
} from "../code/build.ts";
import { rt } from "../code/runtime.ts";
import type { Code, Entry } from "../code/tree.ts";
import type { Field, Look, Member, RecordType } from "../core/nodes.ts";
import { mayRefuse, membersOf, wholeRunOf, type Run } from "../core/runs.ts";
import { allTypes, pointersOf } from "../core/walk.ts";
import { required } from "../model/shapes.ts";
import { undecided } from "../operations/logic.ts";
import { convertedCode } from "../operations/spelling.ts";
import type { Check, RecordPlan } from "../plan/plan.ts";
import type { Body } from "./body.ts";
import { expression, rounderOf } from "./expression.ts";
import { marksOf, openMarks, type OpenMarks } from "./marks.ts";
import { isBig } from "./numbers.ts";
import { beside, nameValue, typeAt, within, type Place } from "./place.ts";
import { callReader, readerOf, type Reader } from "./readers.ts";
import { getSlot, takeRun } from "./runs.ts";
import {
  checkWhere,
  commentOf,
  ifPresent,
  labelOf,
  letValue,
  nameMember,
  readPadding,
  recordValue,
  valueOf,
} from "./statements.ts";
import { traced } from "./trace.ts";
import { read } from "./type.ts";
import { shapeType } from "./typescript.ts";

/** Whether it is one pointer with none inside, which is all that most looks are. */
function isShallow({ type }: Look): boolean {
  const pointers = pointersOf(type);
  const recurs = allTypes(type).some(
    (part) => part.kind === "reference" && part.definition.isRecursive,
  );
  return (
    pointers.length > 0 &&
    !recurs &&
    pointers.every(({ inner }) => !inner.size.scattered)
  );
}

function readLook(body: Body, look: Look, place: Place): Code {
  if (isShallow(look))
    return read(body, look.type, { ...place, looking: true });
  // Going back to the checkpoint gives up whatever the pointers claimed.
  const back = body.copy("checkpoint", rt("checkpoint", body.side));
  const value = nameValue(body, look.type, place, read(body, look.type, place));
  body.run(call(dot(back, "restore"), CHANGES, body.side));
  return value;
}

export function lookReader(body: Body, look: Look, place: Place): Reader {
  return readerOf(body, place, {
    key: look,
    type: look.type,
    result: typeAt(body, look.type, place),
    read: (inner, at) => readLook(inner, look, at),
  });
}

function verify(body: Body, field: Field): void {
  const { rule, unless } = field;
  if (!rule) return;
  const shape = required(field.shape);
  const isChecked = unless && undecided(not(expression(body, unless)));
  body.when(
    all(ifPresent(body, field), isChecked, dot(body.side, "verify")),
    () => {
      const exact = expression(body, rule);
      const isNarrow = shape.kind === "float" && shape.size < 8;
      const wanted = body.bind(
        "wanted",
        isNarrow ? convertedCode(shape, rounderOf(shape.size), exact) : exact,
      );
      const actual = valueOf(body, field);
      const isWrong =
        shape.kind === "blob" || shape.kind === "float"
          ? not(rt("same", actual, wanted))
          : isBig(shape)
            ? differs(rt("exact", actual), wanted)
            : differs(actual, wanted, shapeType(body.scope, shape));
      body.failIf(isWrong, rt("mismatch", wanted, actual));
    },
  );
}

class RecordReader {
  readonly #body: Body;
  readonly #record: RecordType;
  readonly #plan: RecordPlan;
  readonly #place: Place;
  /** What the record lies in. Inside a target or a transform the cursor has other bytes. */
  readonly #bytes: Code;
  /** What the first `origin` replaced. */
  #origin: Code | undefined;
  /** The member whose declaration was quoted last. */
  #last: Member | undefined;

  constructor(body: Body, record: RecordType, place: Place) {
    this.#body = body;
    this.#record = record;
    this.#plan = body.scope.plan.records.get(record) as RecordPlan;
    this.#place = place;
    this.#bytes = body.copy("bytes", dot(body.side, "bytes"));
  }

  read(): Code {
    const body = this.#body;
    const { packed } = this.#record;
    if (!packed) body.align();
    const flat = body.scope.trace ? undefined : wholeRunOf(this.#record);
    if (flat && flat.slots.length > 1) return this.#literal(flat);
    for (const { unit, checks } of this.#plan.decoding) {
      if (unit.kind === "run") this.#run(unit);
      else this.#member(unit);
      this.#last = membersOf(unit).at(-1);
      for (const check of checks) this.#check(check);
    }
    if (!packed) body.align();
    if (this.#origin) body.run(rt("restoreOrigin", body.side, this.#origin));
    body.comment("");
    return recordValue(body, this.#record);
  }

  #open(member: Member, index: Code): OpenMarks | undefined {
    const asked = this.#plan.marks.get(member);
    const isChecked = member.where ?? (member.kind === "field" && member.rule);
    return asked || isChecked
      ? openMarks(this.#body, member, asked ?? new Set(), this.#bytes, index)
      : undefined;
  }

  #take(run: Run): Code {
    const body = this.#body;
    body.comment("");
    body.blame(this.#place);
    return body.copy("at", takeRun(body, run));
  }

  /** With no variables between the loads and the object, a wide record spills nothing. */
  #literal(run: Run): Code {
    const at = this.#take(run);
    const entries = run.slots.flatMap((slot): Entry[] =>
      slot.member.kind === "field"
        ? [
            {
              name: slot.member.name,
              value: getSlot(this.#body, run, slot, at),
            },
          ]
        : [],
    );
    return object(entries, true);
  }

  #run(run: Run): void {
    const body = this.#body;
    const at = this.#take(run);
    for (const slot of run.slots) {
      const { member, bit, width } = slot;
      const start = plus(at, bit >> 3);
      body.comment(commentOf(member));
      this.#open(member, start)?.close(plus(at, Math.ceil((bit + width) / 8)));
      const mayFail =
        member.kind === "let" ||
        (member.kind === "field" && mayRefuse(member.type));
      if (mayFail) body.blame(within(this.#place, member.name), start);
      if (member.kind === "let")
        nameMember(body, member, letValue(body, member));
      if (member.kind === "field")
        body.known.values.set(
          member,
          body.copy(member.name, getSlot(body, run, slot, at)),
        );
    }
  }

  #member(member: Member): void {
    const body = this.#body;
    const label = labelOf(member);
    if (!this.#record.result) body.inBits = member.phase !== 0;
    body.comment(commentOf(member));
    const index = member.phase ? binary(body.position, "-", 1) : body.position;
    const open = this.#open(member, index);
    if (member.kind === "let") open?.close(index);
    const own = { ...within(this.#place, member.name), target: open?.target };
    const place =
      member.kind === "origin" || member.kind === "boundary"
        ? own
        : body.enter(own, index);
    const value = traced(
      body,
      member.name || UNDEFINED,
      label,
      () => this.#value(member, place) ?? UNDEFINED,
    );
    if (member.kind === "let") nameMember(body, member, value);
    else if (member.kind === "field")
      body.known.values.set(member, nameValue(body, member.type, place, value));
    else if (member.name)
      body.known.values.set(member, body.bind(member.name, value));
    if (member.kind !== "let") open?.close(body.position);
    if (!this.#record.result) body.inBits = member.phaseAfter !== 0;
  }

  #value(member: Member, place: Place): Code | undefined {
    const body = this.#body;
    const { side } = body;
    switch (member.kind) {
      case "field":
        return read(body, member.type, place);
      case "let":
        return letValue(body, member);
      case "look":
        // A `where` that fails has the offset of the target, which only code in this function can note.
        if (place.target) return readLook(body, member, place);
        return callReader(body, lookReader(body, member, place));
      case "padding":
        return readPadding(body, member);
      case "keep":
        return rt(
          "parseKept",
          side,
          marksOf(body, member.range[0]).start,
          marksOf(body, member.range.at(-1)).end,
        );
      case "magic":
        body.align();
        return void body.run(
          rt("parseMagic", side, body.scope.bytes(member.bytes, "magic")),
        );
      case "origin": {
        body.align();
        const outer = body.copy("outerOrigin", rt("enterOrigin", side));
        return void (this.#origin ??= outer);
      }
      case "boundary":
        return void body.align();
    }
  }

  #check({ clause, member }: Check): void {
    const body = this.#body;
    const { wholeStart, start } = marksOf(body, member);
    if (member !== this.#last) body.comment(commentOf(member));
    this.#last = member;
    body.blame(within(this.#place, member.name), wholeStart ?? start);
    if (clause === "where") checkWhere(body, member);
    else verify(body, member as Field);
  }
}

/** A prefix is no field of the value, so it has the path and the start of what follows it. */
function readPrefixed(
  body: Body,
  [prefix]: readonly Member[],
  result: Field,
  place: Place,
): Code {
  const isTag = result.type.kind === "union";
  const at = beside(place, isTag ? "tag" : `${place.hint}Length`);
  const arrayStart = body.copy(`${place.hint}Start`, body.position);
  const readIt = (): Code => read(body, (prefix as Field).type, at);
  const value = isTag ? traced(body, "tag", "prefix", readIt) : readIt();
  body.known.values.set(prefix as Field, body.bind(at.hint, value));
  return read(
    body,
    result.type,
    result.type.kind === "array" ? { ...place, arrayStart } : place,
  );
}

export function readRecord(body: Body, record: RecordType, place: Place): Code {
  const { members, result } = record;
  return result
    ? readPrefixed(body, members, result, place)
    : new RecordReader(body, record, place).read();
}
