/** `choose`, in both directions. */
import {
  all,
  callGlobal,
  equals,
  isLiteral,
  isPresent,
  not,
} from "../code/build.ts";
import { rt } from "../code/runtime.ts";
import type { Code } from "../code/tree.ts";
import type {
  Arm,
  ConvertedType,
  Expr,
  Field,
  Member,
  Type,
  UnionType,
} from "../core/nodes.ts";
import { isScalar } from "../core/runs.ts";
import { unprefixed } from "../core/walk.ts";
import { isAlways } from "../model/expressions.ts";
import type { Shape } from "../model/shapes.ts";
import type { Choice, Form } from "../model/views.ts";
import { undecided } from "../operations/logic.ts";
import type { Body } from "./body.ts";
import { evaluate, expression } from "./expression.ts";
import { validatedGuess } from "./inputs.ts";
import { report } from "./lengths.ts";
import { bindLocal, nameAs, testOf } from "./mappings.ts";
import { isBig } from "./numbers.ts";
import type { Place } from "./place.ts";
import { writeScalar } from "./scalars.ts";
import { read, write } from "./type.ts";
import { shapeType } from "./typescript.ts";

interface Parts {
  readonly union: UnionType;
  readonly subject: Expr;
  /** Absent if the subject is a field. */
  readonly prefix: Type | undefined;
}

function partsOf({ inner }: ConvertedType): Parts {
  const union = unprefixed(inner) as UnionType;
  const prefix =
    inner.kind === "record" ? (inner.members[0] as Field).type : undefined;
  return { union, prefix, subject: (union.subject as { value: Expr }).value };
}

/** An integer that is known to be in the range of `to`, in its form. */
function asFormOf(to: Shape, from: Shape, value: Code): Code {
  if (isBig(to))
    return from.kind === "int" && from.form === "bigint"
      ? value
      : callGlobal("BigInt", value);
  return isBig(from) ? callGlobal("Number", value) : value;
}

/** Runs the first branch whose test holds. */
function firstOf(
  body: Body,
  [first, ...others]: readonly (readonly [Code, () => void])[],
  otherwise: () => void,
): void {
  if (!first) return otherwise();
  const [test, then] = first;
  if (isLiteral(test, true)) return then();
  body.when(undecided(test), then, () => firstOf(body, others, otherwise));
}

export function readChoice(
  body: Body,
  type: ConvertedType,
  choice: Choice<Member>,
  place: Place,
): Code {
  const { union, prefix, subject } = partsOf(type);
  const { shape } = type;
  const start = body.copy(`${place.hint}Start`, body.position);
  const hint = `${place.hint}Tag`;
  const given = prefix
    ? read(body, prefix, { ...place, hint })
    : expression(body, subject);
  const tag = bindLocal(
    body,
    choice.subject,
    subject.shape,
    body.bind(hint, given),
    hint,
  );
  body.blame(place, start);
  const result = body.variable(place.hint, shapeType(body.scope, shape));
  const branches = choice.forms.map(({ selects, value, holds }, at) => {
    const arm = (union.arms[at] as Arm).type;
    const then = (): void => {
      const own = value
        ? expression(body, value)
        : read(body, arm, { ...place, hint: `${place.hint}Stored` });
      body.assign(result, asFormOf(shape, (value ?? arm).shape, own));
      if (!value || value.kind === "variable" || isAlways(holds)) return;
      bindLocal(body, choice.seen, shape, result, place.hint);
      body.failIf(not(testOf(body, holds)), rt("unstorable", result));
    };
    return [expression(body, selects), then] as const;
  });
  firstOf(body, branches, () => body.fail(rt("noArm", tag)));
  return result;
}

/** Writes an integer that is known to fit. */
function writeFitting(
  body: Body,
  type: Type,
  from: Shape,
  value: Code,
  place: Place,
): void {
  const own = asFormOf(type.shape, from, value);
  if (isScalar(type)) writeScalar(body, type, own, place, "trusted");
  else write(body, type, own, place, "never");
}

/** The test that each form must pass. A given subject keeps its form while that holds the value. */
function testsOf(
  body: Body,
  type: ConvertedType,
  choice: Choice<Member>,
  hint: string,
): Code[] {
  const { union, prefix, subject } = partsOf(type);
  const holds = choice.forms.map((form) => expression(body, form.holds));
  if (prefix) return holds;
  const site = body.siteOf(union);
  if (site?.mode !== "report") {
    const fixed = nameAs(
      body,
      `${hint}Tag`,
      subject.shape,
      evaluate(body, subject),
    );
    const compared = shapeType(body.scope, subject.shape);
    return choice.forms.map(({ tag }, at) =>
      all(
        undecided(holds[at] as Code),
        equals(fixed, expression(body, tag), compared),
      ),
    );
  }
  const given = body.known.given.get(site.field);
  if (!given) return holds;
  const wish = isBig(site.field.shape)
    ? body.copy(`${hint}Wish`, rt("exact", given))
    : given;
  body.known.values.set(choice.subject, wish);
  const kept = choice.forms.map((form) =>
    body.copy(
      `${hint}Kept`,
      all(
        isPresent(wish),
        ...[form.selects, form.holds]
          .filter((test) => !isAlways(test))
          .map((test) => testOf(body, test)),
      ),
    ),
  );
  return kept.map((own, at) => {
    const others = kept.filter((it) => it !== own).map(not);
    const test = holds[at] as Code;
    return others.length === 0
      ? test
      : all(...others, isLiteral(test, true) ? undefined : test);
  });
}

export function writeChoice(
  body: Body,
  type: ConvertedType,
  choice: Choice<Member>,
  input: Code,
  place: Place,
): Code {
  const { union, prefix } = partsOf(type);
  const { shape } = type;
  const site = body.siteOf(union);
  const value = body.bind(place.hint, validatedGuess(body, shape, input));
  bindLocal(body, choice.seen, shape, value, place.hint);
  const tests = testsOf(body, type, choice, place.hint);
  const branches = choice.preferred.map((at) => {
    const [form, arm] = [
      choice.forms[at] as Form<Member>,
      union.arms[at] as Arm,
    ];
    const then = (): void => {
      const tag = expression(body, form.tag);
      if (prefix)
        writeFitting(body, prefix, form.tag.shape, tag, {
          ...place,
          hint: `${place.hint}Tag`,
        });
      else if (site?.mode === "report") report(body, site, tag);
      if (!form.value)
        writeFitting(body, arm.type, shape, value, {
          ...place,
          hint: `${place.hint}Stored`,
        });
    };
    return [tests[at] as Code, then] as const;
  });
  const isFixed = !prefix && site?.mode !== "report";
  firstOf(body, branches, () =>
    body.failIf(body.checking, rt("noForm", value, isFixed || undefined)),
  );
  return value;
}
