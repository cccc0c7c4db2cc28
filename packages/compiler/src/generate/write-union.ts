/** Encodes `match` and `try`. */
import {
  all,
  any,
  arrow,
  call,
  code,
  conditional,
  differs,
  dot,
  equals,
  firstPresent,
  STRING,
  THROWS,
  typed,
  PURE,
  UNDEFINED,
  inputDot,
} from "../code/build.ts";
import { rt } from "../code/runtime.ts";
import type { Code, Name } from "../code/tree.ts";
import type { Arm, Expr, Field, Type, UnionType } from "../core/nodes.ts";
import { isScalar } from "../core/runs.ts";
import { backtracks } from "../core/walk.ts";
import {
  armPlace,
  armTable,
  isReachable,
  sharesBlame,
  tagLiteral,
  unionValue,
} from "./arms.ts";
import { Body } from "./body.ts";
import { evaluate } from "./expression.ts";
import { report } from "./lengths.ts";
import {
  asDecoded,
  beside,
  completedOnly,
  typeAt,
  whenCompleting,
  within,
  type Completion,
  type Place,
} from "./place.ts";
import { attemptsReader } from "./read-union.ts";
import { readerClosure } from "./readers.ts";
import { writeScalar } from "./scalars.ts";
import { read, write } from "./type.ts";
import { shapeType } from "./typescript.ts";

class UnionWriter {
  readonly #body: Body;
  readonly #type: UnionType;
  readonly #given: Code;
  readonly #place: Place;
  readonly #completion: Completion;
  /** The completed value, if that is wanted and may differ from the input. */
  #result: Name | undefined;
  /** The value of a `match`'s subject. */
  #tag: Code | undefined;

  constructor(
    body: Body,
    type: UnionType,
    input: Code,
    place: Place,
    completion: Completion,
  ) {
    this.#body = body;
    this.#type = type;
    this.#given = body.bind(`${place.hint}Given`, input);
    this.#place = place;
    this.#completion = completion;
  }

  /** It has `?.`, as nothing has checked yet that the input is an object. */
  get #kind(): Code {
    return dot(this.#given, "kind", true);
  }

  #isNot({ label }: Arm): Code {
    return differs(this.#kind, label, STRING);
  }

  #table(method: string, ...args: Code[]): Code {
    return call(
      dot(armTable(this.#body.scope, this.#type, this.#place.hint), method),
      THROWS,
      ...args,
    );
  }

  write(): Code {
    const [body, type, place] = [this.#body, this.#type, this.#place];
    const { subject } = type;
    if (subject.form === "none" || type.fallback) body.align();
    const { inBits } = body;
    const start = body.copy(`${place.hint}Start`, body.position);
    const bits = inBits
      ? body.copy(`${place.hint}Bits`, dot(body.side, "bits"))
      : code(0);
    const site = body.siteOf(type);
    if (subject.form === "value" && site?.mode !== "inArms")
      this.#checkSubject(subject.value);
    const given = asDecoded(body, type, place, this.#given);
    if (this.#completion !== "never" && body.summaryOf(type).completes)
      this.#result = body.variable(
        place.hint,
        given.kind === "cast" ? undefined : typeAt(body, type, place),
        given,
      );
    this.#switch(site?.mode === "inArms" ? site.field : undefined, start);
    body.blame(place);
    if (subject.form === "peek")
      this.#checkPeek(subject.type, start, bits, inBits);
    if (backtracks(type) && !type.fallback)
      body.when(this.#isNot(type.arms[0] as Arm), () => this.#readAgain(start));
    return this.#result ?? given;
  }

  /** Reports the tag to the field that it derives, and checks that it selects the arm. */
  #checkSubject(subject: Expr): void {
    const [body, type] = [this.#body, this.#type];
    const site = body.siteOf(type);
    let tag: Code;
    if (site?.mode === "report") {
      const lookUp = dot(armTable(body.scope, type, this.#place.hint), "tagOf");
      const own = typed(
        call(lookUp, PURE, this.#kind),
        shapeType(body.scope, subject.shape),
      );
      tag = report(
        body,
        site,
        firstPresent(own, body.known.given.get(site.field)),
      );
    } else tag = body.bind("tag", evaluate(body, subject));
    this.#tag = site?.mode === "report" ? undefined : tag;
    const { fallback } = type;
    const isExact = (arm: Arm): boolean =>
      arm.only !== undefined || !isReachable(arm);
    const needsTag =
      site?.mode === "report" ? equals(tag, UNDEFINED) : undefined;
    if (
      site &&
      type.arms.every((arm) => isExact(arm) || (arm === fallback && !needsTag))
    )
      return;
    // Any tag will do for the fallback, as long as there is one.
    const applies = fallback && any(this.#isNot(fallback), needsTag);
    body.when(all(body.checking, applies), () =>
      body.run(this.#table("verify", tag, this.#kind)),
    );
  }

  /** Gives the tag that it wrote, if the input has it. `before` precedes whatever can fail. */
  #writePrefix(
    { type: prefix }: Field,
    arm: Arm,
    before: () => void,
  ): Code | undefined {
    const [body, type] = [this.#body, this.#type];
    const at = beside(this.#place, "tag");
    if (arm.only !== undefined) {
      const tag = tagLiteral(body.scope, type, arm.only);
      if (isScalar(prefix) && prefix.shape.kind !== "enum")
        return void writeScalar(body, prefix, tag, at, "trusted");
      before();
      return void write(body, prefix, tag, at, "never");
    }
    before();
    body.blame(within(at, "tag"));
    const tag = body.bind(
      "tag",
      write(
        body,
        prefix,
        inputDot(this.#given, "tag"),
        within(at, "tag"),
        "always",
      ),
    );
    body.blame(this.#place);
    if (arm !== type.fallback)
      body.run(this.#table("check", tag, code(arm.label)));
    return tag;
  }

  #arm(
    arm: Arm,
    prefix: Field | undefined,
    isShared: boolean,
    unionStart: Code,
  ): void {
    const [body, type, place] = [this.#body, this.#type, this.#place];
    let isBlamed = isShared;
    const blameUnion = (): void => {
      body.blame(place);
      isBlamed = false;
    };
    const tag = prefix && this.#writePrefix(prefix, arm, blameUnion);
    if (!prefix && type.subject.form === "value" && !isReachable(arm)) {
      blameUnion();
      body.when(body.checking, () => body.run(rt("refuseKind", arm.label)));
    }
    const start = prefix
      ? body.copy(`${place.hint}Start`, body.position)
      : unionStart;
    if (arm.type.kind !== "void") {
      const inner = armPlace(place, arm);
      if (!isBlamed) body.blame(inner);
      const value = write(
        body,
        arm.type,
        inputDot(this.#given, "value"),
        inner,
        this.#completion,
      );
      if (type.subject.form === "none") body.align();
      const result = this.#result;
      if (result && body.summaryOf(arm.type).completes)
        whenCompleting(body, this.#completion, () =>
          body.assign(result, unionValue(arm, tag, completedOnly(body, value))),
        );
    }
    if (arm !== type.fallback || !backtracks(type)) return;
    const subject =
      type.subject.form === "value" ? type.subject.value : undefined;
    const known = tag ?? this.#tag;
    if (subject && known) body.known.exprs.set(subject, known);
    body.blame(place);
    this.#readAgain(start);
  }

  #switch(prefix: Field | undefined, start: Code): void {
    const [body, { arms }, place] = [this.#body, this.#type, this.#place];
    const isShared = sharesBlame(arms);
    if (isShared) body.blame(armPlace(place, arms[0] as Arm));
    const blocks = body.branches(
      arms.map((arm) => () => this.#arm(arm, prefix, isShared, start)),
    );
    const unknown = body.block(() => {
      body.blame(place);
      body.fail(
        rt(
          "unknownKind",
          this.#given,
          arms.map(({ label }) => label).join(" "),
        ),
      );
    });
    const [only, another] = blocks;
    if (only && !another) {
      body.add({
        kind: "if",
        test: this.#isNot(arms[0] as Arm),
        whenTrue: unknown,
        whenFalse: [],
      });
      return only.forEach((statement) => body.add(statement));
    }
    const cases = arms.map(({ label }, at) => ({
      labels: [code(label)],
      body: blocks[at] ?? [],
    }));
    body.add({
      kind: "switch",
      subject: this.#kind,
      compares: undefined,
      cases: [...cases, { labels: [], body: unknown }],
    });
  }

  /** The arm has written the bytes that a decoder peeks at, which must select it. */
  #checkPeek(peeked: Type, start: Code, bits: Code, inBits: boolean): void {
    const body = this.#body;
    const reader = new Body(body.scope, "read", body.title, body);
    reader.inBits = inBits;
    const tag = read(reader, peeked, beside(this.#place, "tag"));
    const check = this.#table("check", tag, dot(this.#given, "kind"));
    const statements = [
      ...reader.statements,
      { kind: "run" as const, code: check },
    ];
    const again = rt(
      "readBack",
      body.side,
      start,
      bits,
      arrow([reader.side], statements.length > 1 ? statements : check),
    );
    const { fallback } = this.#type;
    if (fallback) body.when(this.#isNot(fallback), () => body.run(again));
    else body.run(again);
  }

  /**
   * An arm that a decoder tries late may come back as an earlier one. It must then end at the same
   * place, and whatever reads the union must see that earlier arm.
   */
  #readAgain(start: Code): void {
    const [body, type, result] = [this.#body, this.#type, this.#result];
    const reader = readerClosure(body, attemptsReader(body, type, this.#place));
    const kind = dot(this.#given, "kind");
    const watched =
      this.#completion === "always"
        ? kind
        : conditional(body.complete, kind, UNDEFINED);
    const name = body.summaryOf(type).reachesOut
      ? "readAgainPlaced"
      : "readAgain";
    const earlier = rt(name, body.side, start, reader, result && watched);
    if (result) body.assign(result, firstPresent(earlier, result));
    else body.run(earlier);
  }
}

export function writeUnion(
  body: Body,
  type: UnionType,
  input: Code,
  place: Place,
  completion: Completion,
): Code {
  return new UnionWriter(body, type, input, place, completion).write();
}
