/** `choose`: an integer with several forms. */
import {
  integer,
  variableOf,
  type Expr,
  type Local,
} from "../model/expressions.ts";
import {
  ANY_INT,
  describe,
  intShape,
  shapeOf,
  type IntShape,
} from "../model/shapes.ts";
import { sizeOf } from "../model/size.ts";
import type {
  MatchArm,
  MatchType,
  Member,
  Pattern,
  Type,
} from "../model/types.ts";
import type { Form, Mapping } from "../model/views.ts";
import { least, most } from "../operations/ranges.ts";
import type * as Syntax from "../syntax/tree.ts";
import { apply, isBroken } from "./coerce.ts";
import { checkAs, read } from "./expressions.ts";
import { isTooLarge } from "./functions.ts";
import {
  allOf,
  anyOf,
  canStore,
  isWithin,
  localFor,
  substitute,
} from "./holding.ts";
import { checkRead } from "./lengths.ts";
import { checkMapping } from "./mappings.ts";
import { Unclaimed } from "./patterns.ts";
import { BROKEN_TYPE, faultyType, type Scope } from "./scope.ts";

interface Draft {
  readonly arm: MatchArm;
  readonly shape: IntShape;
  /** Whether a tag selects it. */
  readonly selects: (tag: Expr) => Expr;
  readonly mapping?: Mapping<Member>;
}

const boundsOf = (pattern: Pattern): readonly [bigint, bigint] =>
  typeof pattern === "bigint"
    ? [pattern, pattern]
    : (pattern as [bigint, bigint]);

const matches = (patterns: readonly Pattern[], tag: Expr): Expr =>
  anyOf(patterns.map((pattern) => isWithin(tag, ...boundsOf(pattern))));

/** The range that has all these bounds. It is of `bigint`s if it must be, or if `isBig`. */
function spanning(bounds: readonly bigint[], isBig = false): IntShape {
  const range = intShape(least(...bounds), most(...bounds));
  return isBig || range.form !== "number"
    ? { ...range, form: "bigint" }
    : range;
}

const ungrouped = (node: Syntax.TypeNode): Syntax.TypeNode =>
  node.kind === "group" ? ungrouped(node.type) : node;

function isTag({ module }: Scope, given: Syntax.TypeNode): boolean {
  const node = ungrouped(given);
  const isBare =
    node.kind === "named" && !node.signed && !node.args && !node.order;
  return isBare && node.name.text === "tag" && !module.names.has("tag");
}

function checkSubject(
  scope: Scope,
  node: Syntax.ChooseNode["subject"],
): MatchType["subject"] | undefined {
  if ("type" in node) {
    const type = checkRead(scope, node.type, true);
    return type.kind === "broken" ? undefined : { form: "prefix", type };
  }
  const value = checkAs(scope, node, ANY_INT);
  if (isBroken(value)) return undefined;
  if (variableOf(value)?.kind === "field") return { form: "value", value };
  scope.report(
    node,
    "misplaced",
    "this subject",
    "the subject of `choose` is `prefix I`, or one earlier field",
  );
  return undefined;
}

function checkTagArm(
  scope: Scope,
  arm: MatchArm,
  subject: IntShape,
  earlier: readonly Pattern[],
): Draft | undefined {
  const selects = (tag: Expr): Expr =>
    arm.rest
      ? allOf(
          isWithin(tag, subject.min, subject.max),
          apply("!", [matches(earlier, tag)]),
        )
      : matches(arm.patterns, tag);
  const shape = spanning(
    arm.rest ? [subject.min, subject.max] : arm.patterns.flatMap(boundsOf),
  );
  const node = ungrouped(arm.node.type);
  if (node.kind !== "map") return { arm, shape, selects };
  const mapping = checkMapping(scope, node, shape, selects);
  if (!mapping) return undefined;
  if (mapping.shape.kind === "int")
    return { arm, shape: mapping.shape, selects, mapping };
  scope.report(
    node.decode,
    "wrong-type",
    "an integer",
    describe(mapping.shape),
  );
  return undefined;
}

function checkArms(
  scope: Scope,
  node: Syntax.ChooseNode,
  subject: IntShape,
): (Draft | undefined)[] {
  const tags = new Unclaimed(scope, subject, true);
  const earlier: Pattern[] = [];
  return node.arms.map((armNode, at) => {
    if (armNode.kind === "broken") return undefined;
    const claimed = tags.claim(armNode.patterns);
    const before = [...earlier];
    earlier.push(...claimed.patterns);
    if (armNode.label)
      scope.report(
        armNode.label,
        "misplaced",
        "a label",
        "the value of a `choose` is a plain integer",
      );
    if (!claimed.rest && claimed.patterns.length === 0) {
      scope.module.unclear.push(() =>
        scope.report(
          armNode,
          "misplaced",
          "this arm",
          "earlier arms take all of its tags",
        ),
      );
      return undefined;
    }
    const common = { ...claimed, label: `form${at}`, node: armNode };
    const own = ungrouped(armNode.type);
    if (isTag(scope, own.kind === "map" ? own.type : own))
      return checkTagArm(
        scope,
        { ...common, type: { kind: "void" } },
        subject,
        before,
      );
    const type = checkRead(scope, own, true);
    const shape = shapeOf(type);
    if (shape.kind !== "int") return undefined;
    if (claimed.only !== undefined)
      return {
        arm: { ...common, type },
        shape,
        selects: (tag) => matches(claimed.patterns, tag),
      };
    scope.report(
      armNode,
      "misplaced",
      "an arm with several tags",
      "an encoder must know which one to write; only the arm `tag` may have more",
    );
    return undefined;
  });
}

function formOf(
  { arm, shape, selects, mapping }: Draft,
  subject: Local,
  seen: Local,
): Form<Member> {
  const [tag, value] = [read(subject), read(seen)];
  const common = { selects: selects(tag) };
  if (arm.type.kind !== "void")
    return {
      ...common,
      value: undefined,
      holds: canStore(arm.type, value),
      tag: integer(arm.only as bigint),
    };
  if (!mapping)
    return { ...common, value: tag, holds: selects(value), tag: value };
  return {
    ...common,
    value: substitute(mapping.decode, mapping.stored, tag),
    holds: allOf(
      isWithin(value, shape.min, shape.max),
      substitute(mapping.holds, mapping.seen, value),
    ),
    tag: substitute(mapping.encode, mapping.seen, value),
  };
}

export function checkChoose(scope: Scope, node: Syntax.ChooseNode): Type {
  const subject = checkSubject(scope, node.subject);
  if (!subject) return BROKEN_TYPE;
  if (node.arms.length === 0)
    return faultyType(scope, node, "empty", "a `choose`", "arm");
  const tags =
    subject.form === "value" ? subject.value.shape : shapeOf(subject.type);
  const drafts = checkArms(scope, node, tags as IntShape);
  if (!drafts.every((draft) => draft !== undefined)) return BROKEN_TYPE;
  const shape = spanning(
    drafts.flatMap(({ shape }) => [shape.min, shape.max]),
    drafts.some(({ shape }) => shape.form !== "number"),
  );
  const locals = { subject: localFor(tags), seen: localFor(shape) };
  const forms = drafts.map((it) => formOf(it, locals.subject, locals.seen));
  const holds = anyOf(forms.map((form) => form.holds));
  if (isTooLarge(holds)) return faultyType(scope, node, "too-large", "choose");
  const arms = drafts.map(({ arm }) => arm);
  const bitsOf = (at: number): number =>
    sizeOf((arms[at] as MatchArm).type).least;
  const preferred = [...arms.keys()].sort((a, b) => bitsOf(a) - bitsOf(b));
  return {
    kind: "cast",
    inner: { kind: "match", subject, arms, fallback: undefined },
    view: { kind: "choose", shape, ...locals, forms, preferred, holds },
  };
}
