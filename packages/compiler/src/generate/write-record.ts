/** The encoder of a record, which follows the steps of its plan. */
import {
  binary,
  CHANGES,
  conditional,
  dot,
  NUMBER,
  plus,
  typed,
} from "../code/build.ts";
import { rt } from "../code/runtime.ts";
import type { Code } from "../code/tree.ts";
import type {
  Field,
  Keep,
  Let,
  Look,
  Member,
  RecordType,
} from "../core/nodes.ts";
import { isScalar, type Run, type Slot } from "../core/runs.ts";
import type { Piece, RecordPlan, Step } from "../plan/plan.ts";
import type { Body } from "./body.ts";
import { givenOr } from "./derivation.ts";
import { attempt } from "./expression.ts";
import { inputOf, validated } from "./inputs.ts";
import { comparePostponed, type Measured } from "./lengths.ts";
import { openMarks, storedBytes, type OpenMarks } from "./marks.ts";
import {
  asDecoded,
  beside,
  nameValue,
  typeAt,
  within,
  type Completion,
  type Place,
} from "./place.ts";
import { lookReader } from "./read-record.ts";
import { readerClosure } from "./readers.ts";
import { PieceWriter } from "./respell.ts";
import { checkingIn, RunWriter } from "./runs.ts";
import { append, type Checking } from "./scalars.ts";
import {
  checkWhere,
  commentOf,
  letValue,
  nameMember,
  recordValue,
  valueOf,
  writePadding,
} from "./statements.ts";
import { write } from "./type.ts";
import { orUndefined } from "./typescript.ts";
import { startWishes } from "./wishes.ts";
import { FieldValues, sumsItself } from "./write-fields.ts";
import { zeroOf } from "./zero.ts";

class RecordWriter {
  readonly #body: Body;
  readonly #record: RecordType;
  readonly #input: Code;
  readonly #place: Place;
  readonly #completion: Completion;
  readonly #plan: RecordPlan;
  readonly #fields: FieldValues;
  #run: RunWriter | undefined;
  #checking: Checking = "called";
  #marks: OpenMarks | undefined;
  #piece: PieceWriter | undefined;
  /** The member whose declaration was quoted last. */
  #quoted: Member | undefined;
  /** What the first `origin` and the first `keep` replaced. */
  #origin: Code | undefined;
  #kept: Code | undefined;

  constructor(
    body: Body,
    record: RecordType,
    input: Code,
    place: Place,
    completion: Completion,
  ) {
    this.#body = body;
    this.#record = record;
    this.#input = input;
    this.#place = place;
    this.#completion = completion;
    this.#plan = body.scope.plan.records.get(record) as RecordPlan;
    this.#fields = new FieldValues(
      body,
      this.#plan,
      input,
      (field) => this.#placeOf(field).hint,
    );
  }

  write(): void {
    const body = this.#body;
    const { patched, steps } = this.#plan.encoding;
    startWishes(body, this.#plan.wishes, this.#input);
    for (const field of patched) body.known.zeroed.add(field);
    for (const step of steps) this.#step(step);
    if (!this.#record.result) body.comment("");
    if (!this.#record.packed) body.align();
    if (this.#origin) body.run(rt("restoreOrigin", body.side, this.#origin));
    if (this.#kept) body.assign(dot(body.side, "kept"), this.#kept);
  }

  #placeOf(member: Member): Place {
    if (member.source) return within(this.#place, member.name);
    return member === this.#record.result
      ? this.#place
      : beside(this.#place, `${this.#place.hint}Length`);
  }

  #quote(member: Member): void {
    if (member !== this.#quoted && member.source)
      this.#body.comment(commentOf(member));
    this.#quoted = member;
  }

  /** Quotes a member's declaration, and blames it for what fails next. */
  #enter(member: Member): Place {
    const place = this.#placeOf(member);
    this.#quote(member);
    this.#body.blame(place);
    return place;
  }

  #inputOf(member: Member): Code {
    return inputOf(this.#body, this.#input, member);
  }

  #open(member: Member, index: Code): OpenMarks | undefined {
    const asked = this.#plan.marks.get(member);
    return (
      asked &&
      openMarks(this.#body, member, asked, dot(this.#body.side, "bytes"), index)
    );
  }

  #step(step: Step): void {
    const [body, fields] = [this.#body, this.#fields];
    const { known, side } = body;
    switch (step.do) {
      case "take":
        this.#enter(step.field);
        return fields.take(step.field, step.source, this.#checking);
      case "count": {
        const { field } = step;
        this.#enter(field);
        const list = validated(body, field.shape, this.#inputOf(field));
        return void known.counts.set(
          field,
          body.copy(`${field.name}Count`, dot(list, "length")),
        );
      }
      case "collect":
        this.#quote(step.field);
        return fields.collect(step.field);
      case "offer": {
        this.#enter(step.keep);
        const outer = body.copy(
          "outerKept",
          rt("offer", side, this.#inputOf(step.keep)),
        );
        return void (this.#kept ??= outer);
      }
      case "startPiece":
        return this.#startPiece(step.piece);
      case "respell":
        return this.#piece?.respell();
      case "reserve":
        body.comment("");
        this.#checking = checkingIn(step.run);
        return void (this.#run = new RunWriter(
          body,
          body.copy("at", body.method("reserve", [step.run.size], CHANGES)),
        ));
      case "put":
        return this.#put(step.slot);
      case "markRun":
        return this.#markRun(step.run);
      case "markStart":
        return this.#markStart(step.member);
      case "write":
        return this.#write(step.member);
      case "markEnd":
        return this.#markEnd(step.member);
      case "patch":
        return fields.patch(step.field, this.#enter(step.field));
      case "settle":
        this.#enter(step.field);
        return fields.settle(step.field);
      case "let":
        return this.#let(step.member);
      case "confirm": {
        const { member } = step;
        this.#enter(member);
        return body.when(body.checking, () =>
          body.run(
            rt("confirm", valueOf(body, member), letValue(body, member)),
          ),
        );
      }
      case "where":
        this.#enter(step.member);
        return checkWhere(body, step.member);
      case "postpone":
        this.#quote(step.field);
        return void known.reports.set(
          step.site,
          body.variable(`${step.field.name}Actual`, orUndefined(NUMBER)),
        );
      case "compare":
        this.#enter(step.field);
        return comparePostponed(body, step.site as Measured);
      default:
        return step satisfies never;
    }
  }

  #startPiece(piece: Piece): void {
    const body = this.#body;
    body.inBits = piece.members[0]?.phase !== 0;
    body.align();
    this.#piece = new PieceWriter(body, piece, {
      plan: this.#plan,
      input: this.#input,
      place: this.#place,
    });
  }

  #put(slot: Slot): void {
    const run = this.#run as RunWriter;
    const field = slot.member as Field;
    const isPatched = this.#plan.encoding.patched.has(field);
    this.#quote(field);
    if (isPatched) this.#fields.holes.set(field, plus(run.at, slot.bit >> 3));
    // A placeholder of whole bytes need not be written.
    if (!isPatched || field.type.bitwise || sumsItself(field))
      run.put(slot, this.#fields.stored.get(field));
  }

  #markRun({ slots }: Run): void {
    const { at } = this.#run as RunWriter;
    for (const { member, bit, width } of slots)
      this.#open(member, plus(at, bit >> 3))?.close(
        plus(at, Math.ceil((bit + width) / 8)),
      );
    this.#run = undefined;
    this.#checking = "called";
  }

  #startOf({ phase }: Member): Code {
    return phase ? binary(this.#body.position, "-", 1) : this.#body.position;
  }

  #markStart(member: Member): void {
    if (!this.#record.result) this.#body.inBits = member.phase !== 0;
    if (member.kind !== "keep") this.#quote(member);
    this.#marks = this.#open(member, this.#startOf(member));
  }

  #markEnd(member: Member): void {
    const body = this.#body;
    this.#marks?.close(
      member.kind === "let" ? this.#startOf(member) : body.position,
    );
    if (member.kind === "padding" && member.name)
      body.known.values.set(
        member,
        storedBytes(body, { members: [member] }, "slice"),
      );
    if (!this.#record.result) body.inBits = member.phaseAfter !== 0;
  }

  #let(member: Let | Keep): void {
    const body = this.#body;
    if (member.kind === "keep") {
      const bounds = [member.range[0], member.range.at(-1)] as Member[];
      return void body.known.values.set(
        member,
        storedBytes(body, { members: bounds }, "slice"),
      );
    }
    this.#enter(member);
    const value = member.default
      ? givenOr(body, member, member.default, this.#input)
      : attempt(body, member.shape, letValue(body, member));
    nameMember(body, member, value);
  }

  #completionOf(member: Member): Completion {
    if (this.#plan.read.has(member)) return "always";
    return member.inValue || member === this.#record.result
      ? this.#completion
      : "never";
  }

  #write(member: Member): void {
    const body = this.#body;
    switch (member.kind) {
      case "field":
        return this.#field(member, this.#enter(member));
      case "look":
        return this.#look(member, this.#enter(member));
      case "padding":
        this.#enter(member);
        return writePadding(
          body,
          member,
          member.name ? this.#inputOf(member) : undefined,
        );
      case "magic":
        body.align();
        return body.run(
          body.method(
            "emitBlob",
            [body.scope.bytes(member.bytes, "magic")],
            CHANGES,
          ),
        );
      case "origin": {
        body.align();
        const outer = body.copy("outerOrigin", rt("openOrigin", body.side));
        return void (this.#origin ??= outer);
      }
      case "boundary":
        return body.align();
      case "let":
      case "keep":
        return;
      default:
        return member satisfies never;
    }
  }

  #field(field: Field, at: Place): void {
    const [body, fields] = [this.#body, this.#fields];
    const { type } = field;
    if (this.#plan.encoding.patched.has(field))
      return fields.placeholder(field);
    const place = {
      ...at,
      target: this.#marks?.target,
      isGuess: fields.isGuess(field),
    };
    if (isScalar(type))
      return append(body, type, fields.stored.get(field) as Code, place);
    const taken = body.known.values.get(field);
    if (this.#plan.roles.get(field)?.kind !== "given")
      return void write(body, type, taken as Code, place, "never");
    const value = write(
      body,
      type,
      taken ?? this.#inputOf(field),
      place,
      this.#completionOf(field),
    );
    body.known.values.set(
      field,
      field.source ? nameValue(body, type, place, value) : value,
    );
  }

  #look(look: Look, place: Place): void {
    const body = this.#body;
    const reader = readerClosure(body, lookReader(body, look, place));
    const completion = this.#completionOf(look);
    const needed =
      completion === "ifAsked" ? body.complete : completion === "always";
    const value = rt(
      "readLook",
      body.side,
      reader,
      zeroOf(body.scope, look.shape),
      needed,
      this.#inputOf(look),
    );
    body.known.values.set(
      look,
      body.copy(look.name, typed(value, typeAt(body, look.type, place))),
    );
  }
}

function checkedRecord(body: Body, input: Code, { hint }: Place): Code {
  const check = rt("asRecord", input);
  if (input.kind !== "name") return body.copy(`${hint}Given`, check);
  body.run(check);
  return input;
}

/** Checks what follows a prefix first, so that the prefix can be taken from it. */
function checkedResult(
  body: Body,
  { type }: Field,
  input: Code,
  place: Place,
): Code {
  if (type.kind !== "bytes" && type.kind !== "array") return input;
  const checked = body.bind(place.hint, validated(body, type.shape, input));
  body.known.checked.add(checked);
  return checked;
}

export function writeRecord(
  body: Body,
  record: RecordType,
  given: Code,
  place: Place,
  completion: Completion,
): Code {
  const { result, packed } = record;
  if (!packed) body.align();
  const input = result
    ? checkedResult(body, result, given, place)
    : checkedRecord(body, given, place);
  new RecordWriter(body, record, input, place, completion).write();
  if (result) return recordValue(body, record);
  const asGiven = asDecoded(body, record, place, input);
  if (completion === "never" || !body.summaryOf(record).completes)
    return asGiven;
  const completed = recordValue(body, record);
  return completion === "always"
    ? completed
    : conditional(body.complete, completed, asGiven);
}
