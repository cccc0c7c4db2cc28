/**
 * Orders an encoder's work in one record. A derived field is, in order of preference:
 * - early, if all that it needs is known, or can be seen in the input, when its turn comes;
 * - patched, if it has a fixed place and nothing needs its value before it is known;
 * - guessed, in which case the runtime writes the whole value again until no guess was wrong.
 */
import type {
  Fact,
  Field,
  Keep,
  Member,
  RecordType,
  Type,
} from "../core/nodes.ts";
import {
  isScalar,
  membersOf,
  unitsOf,
  widthOf,
  type Unit,
} from "../core/runs.ts";
import {
  allTypes,
  backtracks,
  extentOf,
  factsIn,
  typeOfMember,
  unprefixed,
} from "../core/walk.ts";
import { someExpr } from "../model/expressions.ts";
import { factsOf } from "../model/facts.ts";
import { Agenda } from "./agenda.ts";
import { withoutLoneRuns } from "./decoding.ts";
import { keptPieces } from "./keeping.ts";
import type {
  Candidate,
  EncodePlan,
  Piece,
  Role,
  Site,
  Source,
  Step,
  Use,
} from "./plan.ts";
import { candidatesOf, isDecisive, isFilled, rolesOf } from "./roles.ts";
import { addFooters, addGuessedSizes, addPointer, spineOf } from "./sites.ts";
import type { Summaries } from "./summaries.ts";
import { decidersOf, type Usage } from "./usage.ts";

/** Whether the users' input alone says what the field must be. */
function isEarly(uses: readonly Use[]): boolean {
  return (
    uses.every(({ direct }) => direct) ||
    uses.some((use) => use.direct && isDecisive(use))
  );
}

/** Whether a placeholder can stand for the field until its value is known. */
function isPatchable({ type, phase }: Field): boolean {
  if (isScalar(type))
    return !type.bitwise || (phase !== undefined && type.size.fixed);
  const isDigits = type.kind === "converted" && type.conversion.to === "digits";
  return (type.kind === "bytes" || isDigits) && type.size.fixed;
}

/** Writing text measures it, so a prefix of a fixed size is cheaper to patch than to compute first. */
function isTextPrefix({ type, source }: Field, [use]: readonly Use[]): boolean {
  const isText =
    use?.site.kind === "bytes" && use.site.text && !isFilled(use.site);
  return (
    !source &&
    Boolean(isText) &&
    isScalar(type) &&
    type.size.fixed &&
    !type.bitwise
  );
}

interface Context {
  readonly record: RecordType;
  readonly usage: Usage;
  readonly summaries: Summaries;
  readonly pieces: ReadonlyMap<Member, Piece>;
  /** The fields that an earlier attempt found it must guess. */
  readonly guessed: Set<Member>;
}

class Scheduler implements EncodePlan {
  readonly steps: Step[] = [];
  readonly sites = new Map<Type, Site>();
  readonly candidates = new Map<Field, readonly Candidate[]>();
  /** Whether more fields had to be guessed, so that the schedule must be made again. */
  mustRetry = false;

  readonly #context: Context;
  readonly #roles: ReadonlyMap<Field, Role>;
  readonly #agenda: Agenda;
  /** The piece of a `keep` that is being written. */
  #piece: Piece | undefined;

  constructor(context: Context) {
    const { record, pieces } = context;
    const { members } = record;
    this.#context = context;
    this.#roles = rolesOf(record);
    this.#agenda = new Agenda(members);
    for (const member of members) {
      if (member.kind !== "let" || !member.default) continue;
      this.steps.push({ do: "let", member });
      this.#agenda.valued.add(member);
    }
    const keeps = members.filter((member) => member.kind === "keep");
    const ends = new Set(
      [...pieces.values()].map((piece) => piece.members.at(-1)),
    );
    const endsRun = (member: Member, next?: Member): boolean =>
      ends.has(member) ||
      (next !== undefined && pieces.has(next)) ||
      keeps.some(({ range }) => range[0] === next);
    for (const unit of withoutLoneRuns(unitsOf(members, endsRun))) {
      const [first] = membersOf(unit) as [Member];
      for (const keep of keeps)
        if (keep.range[0] === first) this.steps.push({ do: "offer", keep });
      this.#unit(unit, first);
      this.#agenda.flush();
    }
    this.#checkVarints();
    if (!this.#agenda.isDone && !this.mustRetry)
      throw new Error("the checker let a cycle through");
  }

  get patched(): ReadonlySet<Field> {
    return this.#agenda.patched as Set<Field>;
  }

  #unit(unit: Unit, first: Member): void {
    const agenda = this.#agenda;
    this.#piece ??= this.#context.pieces.get(first);
    if (unit.kind === "run") {
      for (const member of membersOf(unit))
        this.#require(this.#factsToWrite(member));
      this.#startPiece(first);
      this.steps.push({ do: "reserve", run: unit });
      for (const slot of unit.slots) {
        this.#begin(slot.member);
        this.steps.push({ do: "put", slot });
      }
      this.#endPiece(unit);
      this.steps.push({ do: "markRun", run: unit });
    } else if (!this.#leaveToArms(unit)) this.#member(unit);
    for (const member of membersOf(unit)) {
      agenda.placed.add(member);
      if (member.kind === "look") agenda.guessed.add(member);
      const waits =
        member.kind === "let" ||
        member.kind === "keep" ||
        agenda.patched.has(member);
      if (!waits) agenda.valued.add(member);
    }
  }

  #member(member: Member): void {
    this.#begin(member);
    if (member.kind === "field" && !this.#piece) this.#postponeLengths(member);
    this.#require(this.#factsToWrite(member));
    if (member.kind === "field") {
      addGuessedSizes(this.sites, member, this.#agenda.guessed);
      addFooters(this.sites, member, this.#context.record);
    }
    this.#startPiece(member);
    this.steps.push({ do: "markStart", member }, { do: "write", member });
    this.#endPiece(member);
    this.steps.push({ do: "markEnd", member });
  }

  #startPiece(member: Member): void {
    const piece = this.#piece;
    if (piece?.members[0] === member)
      this.steps.push({ do: "startPiece", piece });
  }

  #endPiece(unit: Unit): void {
    const piece = this.#piece;
    if (!piece || !membersOf(unit).includes(piece.members.at(-1) as Member))
      return;
    this.steps.push({ do: "respell", piece });
    this.#piece = undefined;
  }

  /** A union's prefix is a constant in most arms, so each writes its own. */
  #leaveToArms(member: Member): boolean {
    const { result } = this.#context.record;
    if (
      member === result ||
      member.kind !== "field" ||
      result?.type.kind !== "union"
    )
      return false;
    this.sites.set(result.type, { mode: "inArms", field: member });
    return true;
  }

  #begin(member: Member): void {
    const agenda = this.#agenda;
    if (member.kind === "field" && !agenda.valued.has(member))
      this.#take(member);
    if ((member.kind === "let" && !member.default) || member.kind === "keep") {
      const facts =
        member.kind === "let" ? factsOf(member.value) : bytesOf(member);
      agenda.defer(member, facts, () => {
        this.steps.push({ do: "let", member });
        agenda.give(member, facts);
      });
    }
    if (
      member.kind === "let" &&
      member.default &&
      decidersOf(this.#context.record).has(member)
    )
      agenda.defer(member, factsOf(member.value), () =>
        this.steps.push({ do: "confirm", member }),
      );
    if (!member.where) return;
    const facts: Fact[] = [
      { member, need: "value" },
      ...factsOf(member.where.value),
    ];
    agenda.defer(member, facts, () => this.steps.push({ do: "where", member }));
  }

  #taken(field: Field, source: Source, facts: readonly Fact[] = []): void {
    this.steps.push({ do: "take", field, source });
    if (source === "pointer" || source === "guess")
      this.#agenda.guessed.add(field);
    this.#agenda.give(field, facts);
  }

  #take(field: Field): void {
    const agenda = this.#agenda;
    const role = this.#roles.get(field) as Role;
    if (role.kind === "given")
      return isScalar(field.type) ? this.#taken(field, "input") : undefined;
    this.#require(factsOf(field.presence));
    if (role.kind === "pointer") {
      addPointer(this.sites, field, role.uses, this.#context.record);
      return this.#taken(field, "pointer");
    }
    const facts = [field.rule, field.default].flatMap((expr) => factsOf(expr));
    facts.push(
      ...factsOf(field.unless).filter(
        (fact) => fact.member !== field || fact.need === "place",
      ),
    );
    const uses = role.kind === "used" ? role.uses : [];
    const isReported = !isEarly(uses) || isTextPrefix(field, uses);
    if (role.kind === "used")
      this.candidates.set(field, candidatesOf(field, uses, isReported));
    agenda.flush();
    if (
      !isReported &&
      facts.every((fact) => agenda.knows(fact) || this.#canFetch(fact))
    ) {
      for (const fact of facts) this.#fetch(fact);
      if (uses.length === 1)
        this.sites.set((uses[0] as Use).site, { mode: "trust" });
      return this.#taken(field, "computed", facts);
    }
    if (isReported) {
      this.steps.push({ do: "collect", field });
      for (const use of uses) {
        this.sites.set(use.site, {
          mode: "report",
          field,
          use,
          sole: uses.length === 1 && use.once,
        });
        facts.push({ member: use.user, need: "place" });
      }
    }
    this.#late(field, facts);
  }

  #late(field: Field, facts: readonly Fact[]): void {
    const agenda = this.#agenda;
    // A piece is compared with its kept bytes as soon as it is written, so it has no placeholders.
    const patches =
      isPatchable(field) && !this.#context.guessed.has(field) && !this.#piece;
    if (patches) agenda.patched.add(field);
    else this.#taken(field, "guess");
    agenda.defer(field, [...facts, { member: field, need: "place" }], () => {
      this.steps.push({ do: patches ? "patch" : "settle", field });
      agenda.give(field, facts);
    });
  }

  /** Whether the input shows a fact about a later field. */
  #canFetch({ member, need }: Fact): boolean {
    const role = member.kind === "field" && this.#roles.get(member);
    if (!role || need === "place" || need === "bytes") return false;
    const { type, default: fallback } = member;
    if (role.kind === "used")
      return isScalar(type) && !fallback && isEarly(role.uses);
    const isWhole = isScalar(type) || unprefixed(type).kind === "bytes";
    const isCountable =
      need === "count" && ["array", "text", "blob"].includes(type.shape.kind);
    return role.kind === "given" && (isWhole || isCountable);
  }

  #fetch(fact: Fact): void {
    if (this.#agenda.knows(fact)) return;
    const field = fact.member as Field;
    if (fact.need === "count") {
      this.steps.push({ do: "count", field });
      this.#agenda.counted.add(field);
    } else if (isScalar(field.type)) this.#take(field);
    else this.#taken(field, "input");
  }

  /** A length that needs a patched field is compared later, so that the field need not be guessed. */
  #postponeLengths(field: Field): void {
    const agenda = this.#agenda;
    agenda.flush();
    for (const site of spineOf(field.type)) {
      const extent = extentOf(site);
      if (extent?.form !== "count" || this.sites.has(site)) continue;
      const facts = factsOf(extent.value);
      const decides =
        isFilled(site) || someExpr(extent.value, ({ kind }) => kind === "here");
      if (decides || facts.every((fact) => agenda.knows(fact))) continue;
      this.sites.set(site, { mode: "postpone" });
      this.steps.push({ do: "postpone", field, site });
      agenda.defer(field, [...facts, { member: field, need: "place" }], () =>
        this.steps.push({ do: "compare", field, site }),
      );
    }
  }

  /** The types in this one that an encoder also reads, which needs every value in them. */
  #readAgain(type: Type): Set<Type> {
    const inPieces = (part: Type): Type[] => {
      const pieces =
        part.kind === "record" ? keptPieces(part, this.#context.summaries) : [];
      return [...pieces.values()].flatMap(({ members }) =>
        members.flatMap((it) => typeOfMember(it) ?? []),
      );
    };
    const roots = allTypes(type).flatMap((part) =>
      backtracks(part) ? [part] : inPieces(part),
    );
    return new Set(roots.flatMap((root) => allTypes(root)));
  }

  #factsToWrite(member: Member): Fact[] {
    if (member.kind === "padding")
      return [member.amount, member.msb].flatMap((expr) => factsOf(expr));
    const type = typeOfMember(member);
    if (!type) return [];
    const readAgain = this.#readAgain(type);
    const piece = this.#piece;
    const isUnneeded = (part: Type): boolean => {
      const site = this.sites.get(part);
      if (
        readAgain.has(part) ||
        (site?.mode !== "report" && site?.mode !== "postpone")
      )
        return false;
      return (
        !piece || (site.mode === "report" && piece.lengths.includes(site.field))
      );
    };
    return factsIn(type, isUnneeded);
  }

  /** These must be known now: a patched field in the way has to be guessed after all. */
  #require(facts: readonly Fact[]): void {
    if (facts.length > 0) this.#agenda.flush();
    for (const member of this.#agenda.obstacles(facts)) this.#guess(member);
  }

  #guess(member: Member): void {
    this.#context.guessed.add(member);
    this.mustRetry = true;
  }

  /** A varint that grows moves the bytes after it, so no other position may be noted there. */
  #checkVarints(): void {
    const { record, usage } = this.#context;
    const isCrowded =
      this.patched.size > 1 ||
      usage.marks.size > 0 ||
      record.members.some(({ kind }) => kind === "origin");
    for (const field of this.patched)
      if (
        isCrowded &&
        isScalar(field.type) &&
        widthOf(field.type) === undefined
      )
        this.#guess(field);
  }
}

const bytesOf = ({ range }: Keep): Fact[] =>
  range.map((member) => ({ member, need: "bytes" }));

export function planEncoding(
  record: RecordType,
  usage: Usage,
  summaries: Summaries,
): EncodePlan {
  const context = {
    record,
    usage,
    summaries,
    pieces: keptPieces(record, summaries),
    guessed: new Set<Member>(),
  };
  for (;;) {
    const plan = new Scheduler(context);
    if (!plan.mustRetry) return plan;
  }
}
