/** Puts the kept bytes of a piece in place of its fresh ones, if they decode to the same. */
import {
  array,
  arrayType,
  arrow,
  cast,
  conditional,
  firstPresent,
  integerLiteral,
  itemAt,
  namedType,
} from "../code/build.ts";
import { rt, runtimeType } from "../code/runtime.ts";
import type { Code } from "../code/tree.ts";
import type { Field } from "../core/nodes.ts";
import { isScalar } from "../core/runs.ts";
import type { Piece, RecordPlan } from "../plan/plan.ts";
import type { Body } from "./body.ts";
import { wishOf } from "./derivation.ts";
import { inputOf } from "./inputs.ts";
import { isBig } from "./numbers.ts";
import { beside, nameValue, typeAt, within, type Place } from "./place.ts";
import { readerClosure, readerOf } from "./readers.ts";
import { capitalized } from "./scope.ts";
import { letValue, nameMember, readPadding, valueOf } from "./statements.ts";
import { read } from "./type.ts";

const fieldsOf = ({ members }: Piece): Field[] =>
  members.filter((member) => member.kind === "field");

/** Gives the values of the piece's fields as a list. */
function readPiece(body: Body, piece: Piece, place: Place): Code {
  for (const member of piece.members) {
    if (member.kind === "padding") {
      const bytes = readPadding(body, member);
      if (bytes) body.run(bytes);
      body.inBits = member.form === "bits";
    } else if (member.kind === "let")
      nameMember(body, member, letValue(body, member));
    else if (member.kind === "field") {
      const at = beside(place, member.name);
      body.known.values.set(
        member,
        nameValue(body, member.type, at, read(body, member.type, at)),
      );
    }
  }
  body.align();
  return array(fieldsOf(piece).map((field) => valueOf(body, field)));
}

/** The record that a piece lies in. */
export interface Owner {
  readonly plan: RecordPlan;
  readonly input: Code;
  readonly place: Place;
}

export class PieceWriter {
  readonly #body: Body;
  readonly #piece: Piece;
  readonly #owner: Owner;
  /** What the runtime noted before the piece was written. */
  readonly #start: Code;
  /** The values that the piece's derived lengths had when its bytes were kept. */
  readonly #lengths = new Map<Field, Code>();
  #reader: Code | undefined;

  /** Call just before the piece is written. */
  constructor(body: Body, piece: Piece, owner: Owner) {
    this.#body = body;
    this.#piece = piece;
    this.#owner = owner;
    // The fresh spelling of such a field may not fit a size that its kept one does.
    const mayMisfit = piece.members.every(
      (it) => it.kind === "field" && this.#isGivenWhole(it),
    );
    const early = mayMisfit ? [this.#values(), this.#readerCode()] : [];
    this.#start = body.copy("piece", rt("startPiece", body.side, ...early));
  }

  #isGivenWhole(field: Field): boolean {
    return (
      this.#owner.plan.roles.get(field)?.kind === "given" &&
      !isScalar(field.type)
    );
  }

  #values(): Code {
    const body = this.#body;
    return array(
      fieldsOf(this.#piece).map((it) =>
        this.#isGivenWhole(it)
          ? inputOf(body, this.#owner.input, it)
          : valueOf(body, it),
      ),
    );
  }

  #readerCode(): Code {
    if (this.#reader) return this.#reader;
    const [body, piece, { input, place }] = [
      this.#body,
      this.#piece,
      this.#owner,
    ];
    const { values, given } = body.known;
    const hint = `kept${capitalized(piece.members[0]?.name ?? "")}`;
    const reader = readerOf(body, beside(place, hint), {
      key: piece,
      members: piece.members,
      result: arrayType(namedType("unknown")),
      read: (inner, at) => readPiece(inner, piece, at),
    });
    const current = piece.lengths.map(
      (field) => [field, values.get(field)] as const,
    );
    for (const [field, value] of current) {
      const wish = given.get(field) ?? wishOf(body, field, input);
      const kept = body.copy(
        `${field.name}Kept`,
        firstPresent(wish, value ?? integerLiteral(0n, isBig(field.shape))),
      );
      this.#lengths.set(field, kept);
      values.set(field, kept);
    }
    const closure = readerClosure(body, reader);
    for (const [field, value] of current) if (value) values.set(field, value);
    const typed =
      closure.kind === "arrow"
        ? arrow(
            closure.parameters.map((it) => ({
              ...it,
              type: runtimeType("Reader"),
            })),
            closure.body,
          )
        : closure;
    return (this.#reader = body.bind("readKept", typed));
  }

  /** Call just after it is written. */
  respell(): void {
    const body = this.#body;
    const { values, reports } = body.known;
    const kept = body.copy(
      "kept",
      rt(
        "keepSpelling",
        body.side,
        this.#start,
        this.#values(),
        this.#readerCode(),
      ),
    );
    for (const [field, length] of this.#lengths) {
      const found = reports.get(field);
      if (found) body.when(kept, () => body.assign(found, length));
    }
    // The sizes that a value holds are now those of the kept bytes.
    for (const [at, field] of fieldsOf(this.#piece).entries()) {
      if (!this.#isGivenWhole(field) || !body.summaryOf(field.type).completes)
        continue;
      const type = typeAt(
        body,
        field.type,
        within(this.#owner.place, field.name),
      );
      values.set(
        field,
        body.copy(
          field.name,
          conditional(kept, cast(itemAt(kept, at), type), valueOf(body, field)),
        ),
      );
    }
  }
}
