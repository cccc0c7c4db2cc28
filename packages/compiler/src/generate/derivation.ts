/** The value that an encoder gives a derived field: from its clause, or from the plan's candidates. */
import {
  all,
  BIGINT,
  call,
  cast,
  conditional,
  dot,
  equals,
  firstPresent,
  integerLiteral,
  isPresent,
  NUMBER,
  PURE,
  THROWS,
  typed,
  UNDEFINED,
  unionType,
} from "../code/build.ts";
import { rt, runtimeValue } from "../code/runtime.ts";
import type { Code, TypeCode } from "../code/tree.ts";
import type { Expr, Field, Member, UnionType } from "../core/nodes.ts";
import { required, type IntShape, type Shape } from "../model/shapes.ts";
import { undecided } from "../operations/logic.ts";
import type { Candidate, Use } from "../plan/plan.ts";
import { armTable } from "./arms.ts";
import type { Body } from "./body.ts";
import { attempt, constant, expression } from "./expression.ts";
import { fitted, inputOf, validated } from "./inputs.ts";
import { solved } from "./lengths.ts";
import { orUndefined, shapeType } from "./typescript.ts";
import { zeroOf } from "./zero.ts";

/** The given value if it is of the right sort, for a field that can do without. */
export function wishOf(
  body: Body,
  field: Field,
  record: Code,
): Code | undefined {
  if (field.hidden) return undefined;
  const [shape, input] = [required(field.shape), inputOf(body, record, field)];
  const type = shapeType(body.scope, shape);
  if (shape.kind !== "enum")
    return typed(rt("given", input, zeroOf(body.scope, shape)), type);
  return shape.of.open && shape.of.base?.big
    ? cast(input, orUndefined(type))
    : input;
}

/** The state behind a derived offset, whose wish is the given value or else the default. */
export function pointerState(
  body: Body,
  shape: Shape,
  given: Code | undefined,
  fallback: Expr | undefined,
): Code {
  const { max } = required(shape) as IntShape;
  const usual = fallback && expression(body, fallback);
  const wish = given ? firstPresent(given, usual) : usual;
  return rt(
    "pointer",
    body.side,
    wish,
    max < 2 ** 32 ? Number(max) : undefined,
  );
}

/** An expression's value in the form of a field's, and known to fit it. */
function conformed(body: Body, member: Member, expr: Expr): Code {
  const shape = required(member.shape);
  if (expr.kind === "constant" && shape.kind === "int")
    return integerLiteral(expr.value as bigint, shape.form !== "number");
  if (expr.kind === "constant")
    return constant(body.scope, expr.value, member.name);
  const zero =
    member.kind === "field" && shape.kind !== "int"
      ? zeroOf(body.scope, shape, member)
      : undefined;
  const value = attempt(body, expr.shape, expression(body, expr), zero);
  return shape.kind === "int" && expr.shape.kind === "int"
    ? fitted(body, shape, value, expr.shape)
    : value;
}

/** The given value of a member, or else its default. */
export function givenOr(
  body: Body,
  member: Member,
  fallback: Expr,
  record: Code,
): Code {
  const [shape, computed] = [
    required(member.shape),
    conformed(body, member, fallback),
  ];
  if (member.hidden) return computed;
  const input = inputOf(body, record, member);
  if (fallback.kind === "constant")
    return validated(body, shape, rt("orDefault", input, computed));
  const given = body.bind(`${member.name}Given`, input);
  return conditional(
    equals(given, UNDEFINED),
    computed,
    validated(body, shape, given),
  );
}

/** For a field with `=` or `default`. */
export function fromClause(body: Body, field: Field, record: Code): Code {
  const { rule, unless } = field;
  if (!rule) return givenOr(body, field, field.default as Expr, record);
  const wish = unless && wishOf(body, field, record);
  if (!unless || !wish) return conformed(body, field, rule);
  const { values } = body.known;
  const [given, own] = [
    body.bind(`${field.name}Given`, wish),
    values.get(field),
  ];
  // In `unless`, the field's name means the value that was given.
  values.set(field, given);
  const isKept = undecided(
    attempt(body, unless.shape, expression(body, unless)),
  );
  if (own) values.set(field, own);
  const kept = validated(body, required(field.shape), given);
  return conditional(
    all(isPresent(given), isKept),
    kept,
    conformed(body, field, rule),
  );
}

/** The type of what users report: for an integer, any that can then be checked. */
export function reportType(body: Body, shape: Shape): TypeCode {
  return shape.kind === "int"
    ? unionType(NUMBER, BIGINT)
    : shapeType(body.scope, shape);
}

const tableOf = ({ scope }: Body, { site, user }: Use): Code =>
  armTable(scope, site as UnionType, user.name);

/** What one user's input says that the field must be; `undefined` if the input is absent or wrong. */
export function probe(
  body: Body,
  field: Pick<Member, "shape">,
  use: Use,
  input: Code,
  given?: Code,
): Code {
  const { site } = use;
  if (use.as === "flag")
    return use.once
      ? isPresent(input)
      : conditional(isPresent(input), true, UNDEFINED);
  if (use.as === "tag") {
    const tag = call(
      dot(tableOf(body, use), "tagOf"),
      PURE,
      dot(input, "kind", true),
    );
    return typed(tag, reportType(body, required(field.shape)));
  }
  const text = site.kind === "bytes" ? site.text : undefined;
  const isChecked = body.known.checked.has(input);
  if (!text)
    return solved(use, isChecked ? dot(input, "length") : rt("countOf", input));
  const encoding = runtimeValue(text.encoding);
  const least = solved(
    use,
    isChecked
      ? call(dot(encoding, "sizeOf"), PURE, input)
      : rt("sizeOf", input, encoding),
  );
  return text.fill && !isChecked
    ? rt("atLeast", least, given ?? UNDEFINED)
    : least;
}

function candidateCode(
  body: Body,
  field: Field,
  candidate: Candidate,
  record: Code,
): Code | undefined {
  const inputFor = ({ user }: Use): Code => inputOf(body, record, user);
  switch (candidate.from) {
    case "input": {
      const probes = candidate.uses.map((use) =>
        probe(body, field, use, inputFor(use), inputOf(body, record, field)),
      );
      return probes.length > 1 ? rt("greatestOf", ...probes) : probes[0];
    }
    case "reports":
      return body.known.reports.get(field);
    case "given":
      return body.known.given.get(field) ?? wishOf(body, field, record);
    case "missingTag":
      return call(
        dot(tableOf(body, candidate.use), "lacking"),
        THROWS,
        dot(inputFor(candidate.use), "kind", true),
      );
    case "default":
      return (
        field.default &&
        attempt(body, field.default.shape, expression(body, field.default))
      );
    case "zero":
      return zeroOf(body.scope, required(field.shape), field);
  }
}

/** For a field that its uses derive. An integer is known to fit. */
export function fromCandidates(
  body: Body,
  field: Field,
  candidates: readonly Candidate[],
  record: Code,
): Code {
  const shape = required(field.shape);
  const value = firstPresent(
    ...candidates.map((it) => candidateCode(body, field, it, record)),
  );
  return shape.kind === "int" ? fitted(body, shape, value) : value;
}
