/** The steps of an encoder's plan that give a field its value, before or after it is written. */
import {
  binary,
  cast,
  CHANGES,
  conditional,
  dot,
  NEVER,
  typed,
  UNDEFINED,
} from "../code/build.ts";
import { rt, runtimeValue } from "../code/runtime.ts";
import type { Code } from "../code/tree.ts";
import type { Expr, Field } from "../core/nodes.ts";
import { isScalar, numberOf } from "../core/runs.ts";
import { isAlways, someExpr } from "../model/expressions.ts";
import { required, type IntShape } from "../model/shapes.ts";
import { undecided } from "../operations/logic.ts";
import type { RecordPlan, Source } from "../plan/plan.ts";
import type { Body } from "./body.ts";
import {
  fromCandidates,
  fromClause,
  pointerState,
  reportType,
  wishOf,
} from "./derivation.ts";
import { evaluate, expression } from "./expression.ts";
import { fitted, inputOf, validated } from "./inputs.ts";
import { putBytes, runOf } from "./numbers.ts";
import type { Place } from "./place.ts";
import { accept, type Checking } from "./scalars.ts";
import { ifPresent, nameMember, valueOf } from "./statements.ts";
import { write } from "./type.ts";
import { orUndefined, shapeType } from "./typescript.ts";
import { zeroOf } from "./zero.ts";

/** Whether its own checksum runs over it, so that its placeholder must be zeros. */
export const sumsItself = (field: Field): boolean =>
  field.rule !== undefined &&
  someExpr(field.rule, (it) => it.kind === "stored" && it.own === field);

export class FieldValues {
  /** The numbers to store for scalars. */
  readonly stored = new Map<Field, Code>();
  /** Where the placeholders lie: an index, or a varint's room. */
  readonly holes = new Map<Field, Code>();
  readonly #guesses = new Map<Field, Code>();
  readonly #body: Body;
  readonly #plan: RecordPlan;
  readonly #input: Code;
  readonly #hint: (field: Field) => string;

  /** `input` is the record's, and `hint` says what to call a field's variables. */
  constructor(
    body: Body,
    plan: RecordPlan,
    input: Code,
    hint: (field: Field) => string,
  ) {
    this.#body = body;
    this.#plan = plan;
    this.#input = input;
    this.#hint = hint;
  }

  isGuess(field: Field): boolean {
    return this.#guesses.has(field) || this.#body.known.pointers.has(field);
  }

  #derived(field: Field): Code {
    const candidates = this.#plan.encoding.candidates.get(field);
    return candidates
      ? fromCandidates(this.#body, field, candidates, this.#input)
      : fromClause(this.#body, field, this.#input);
  }

  /** Names a field's value. A scalar is checked here, anything else when it is written. */
  #name(field: Field, value: Code, checking: Checking): void {
    const body = this.#body;
    const { type } = field;
    const hint = this.#hint(field);
    const named =
      checking === "trusted" ? nameMember(body, field, value, hint) : value;
    const accepted = isScalar(type)
      ? accept(body, type, named, hint, checking)
      : undefined;
    if (accepted) this.stored.set(field, accepted.stored);
    const result = accepted?.value ?? body.bind(hint, named);
    if (field.shape.kind === "text" || field.shape.kind === "blob")
      body.known.checked.add(result);
    body.known.values.set(field, result);
  }

  #pointer(field: Field, input: Code): Code {
    const body = this.#body;
    const shape = required(field.shape) as IntShape;
    const given = field.hidden ? undefined : input;
    const pointer = body.copy(
      `${field.name}Pointer`,
      pointerState(body, shape, given, field.default),
    );
    body.known.pointers.set(field, pointer);
    return fitted(body, shape, dot(pointer, "value"));
  }

  #guess(field: Field): Code {
    const body = this.#body;
    const shape = required(field.shape);
    const wish =
      body.known.given.get(field) ?? wishOf(body, field, this.#input);
    const made = rt("guess", body.side, zeroOf(body.scope, shape, field), wish);
    const guess = body.copy(
      `${this.#hint(field)}Guess`,
      typed(made, shapeType(body.scope, shape)),
    );
    this.#guesses.set(field, guess);
    return shape.kind === "int"
      ? fitted(body, shape, dot(guess, "value"))
      : dot(guess, "value");
  }

  take(field: Field, source: Source, checking: Checking): void {
    const body = this.#body;
    const input = inputOf(body, this.#input, field);
    if (source === "input")
      return this.#name(
        field,
        isScalar(field.type) ? input : validated(body, field.shape, input),
        checking,
      );
    const value =
      source === "pointer"
        ? this.#pointer(field, input)
        : source === "guess"
          ? this.#guess(field)
          : this.#derived(field);
    const presence = field.presence as Expr;
    if (isAlways(presence)) return this.#name(field, value, "trusted");
    // A default is only for what is missing: a value that is given against its condition is an error.
    const hasDefault =
      field.default &&
      this.#plan.roles.get(field)?.kind === "computed" &&
      !field.hidden;
    const given = body.summaryOf(field.type).looseInput
      ? cast(input, NEVER)
      : input;
    const otherwise = hasDefault ? given : UNDEFINED;
    this.#name(
      field,
      conditional(undecided(evaluate(body, presence)), value, otherwise),
      "trusted",
    );
  }

  collect(field: Field): void {
    const body = this.#body;
    const [hint, wish] = [this.#hint(field), wishOf(body, field, this.#input)];
    if (wish) body.known.given.set(field, body.copy(`${hint}Given`, wish));
    const type = orUndefined(reportType(body, required(field.shape)));
    body.known.reports.set(field, body.variable(`${hint}Found`, type));
  }

  /** Records the true value of a field that was guessed. */
  settle(field: Field): void {
    const body = this.#body;
    const settled = rt(
      "settle",
      body.side,
      this.#guesses.get(field),
      this.#derived(field),
    );
    const isThere = ifPresent(body, field);
    if (isThere) body.when(isThere, () => body.run(settled));
    else body.run(settled);
  }

  /** For a patched field outside a run. */
  placeholder(field: Field): void {
    const body = this.#body;
    const { side, position } = body;
    const storage = isScalar(field.type)
      ? numberOf(field.type).storage
      : undefined;
    const note = (hole: Code): void =>
      void this.holes.set(field, body.copy(`${this.#hint(field)}At`, hole));
    if (storage?.form === "bits") {
      note(field.phase ? binary(position, "-", 1) : position);
      return body.run(
        rt("emitBits", side, storage.width, expression(body, storage.msb), 0),
      );
    }
    body.align();
    const size = field.type.size.least / 8;
    if (storage?.form === "varint") return note(rt("reserveVarint", side));
    if (!sumsItself(field))
      return note(body.method("reserve", [size], CHANGES));
    note(position);
    body.run(rt("emitPadding", side, size, 0));
  }

  patch(field: Field, place: Place): void {
    const body = this.#body;
    const { type } = field;
    const hole = this.holes.get(field) as Code;
    this.#name(field, this.#derived(field), "trusted");
    body.known.zeroed.delete(field);
    if (!isScalar(type)) {
      const { inBits, position } = body;
      const end = body.copy("end", position);
      body.assign(position, hole);
      body.inBits = false;
      write(body, type, valueOf(body, field), place, "never");
      body.assign(position, end);
      body.inBits = inBits;
      return;
    }
    const [number, stored] = [numberOf(type), this.stored.get(field) as Code];
    const { storage } = number;
    if (storage.form === "varint")
      body.run(
        rt(
          "patchVarint",
          body.side,
          hole,
          runtimeValue(storage.coding),
          stored,
        ),
      );
    else if (storage.form === "bytes") putBytes(body, number, hole, stored);
    else if (storage.form === "bits")
      body.run(
        rt(
          "setBits",
          runOf(body),
          hole,
          field.phase,
          storage.width,
          expression(body, storage.msb),
          stored,
        ),
      );
  }
}
