/** What reading and writing a union share: its tags, its arms' places and its value. */
import {
  array,
  construct,
  integerLiteral,
  literalType,
  markedPure,
  objectOf,
} from "../code/build.ts";
import { rt, runtimeType } from "../code/runtime.ts";
import type { Code } from "../code/tree.ts";
import type { Arm, UnionType } from "../core/nodes.ts";
import type { Shape } from "../model/shapes.ts";
import type { Pattern, Tag } from "../model/types.ts";
import { constant } from "./expression.ts";
import { within, type Place } from "./place.ts";
import { uncapitalized, type Scope } from "./scope.ts";

export const armPlace = (place: Place, { label }: Arm): Place => ({
  ...within(place, "value"),
  hint: uncapitalized(label),
  typeName:
    place.typeName &&
    runtimeType("ValueOf", place.typeName, literalType(label)),
});

/** With this many arms that have a value, the path that they share is set once, before the choice. */
export const sharesBlame = (arms: readonly Arm[]): boolean =>
  arms.filter(({ type }) => type.kind !== "void").length >= 3;

export function subjectShape({ subject }: UnionType): Shape {
  if (subject.form === "none") return { kind: "absent" };
  return subject.form === "value" ? subject.value.shape : subject.type.shape;
}

/** A tag in the form that the subject's values have. */
export function tagLiteral(scope: Scope, type: UnionType, tag: Tag): Code {
  const shape = subjectShape(type);
  const big =
    shape.kind === "int"
      ? shape.form === "bigint"
      : shape.kind === "enum" && shape.of.base?.big;
  return typeof tag === "bigint"
    ? integerLiteral(tag, big)
    : constant(scope, tag, "tag");
}

export const isRange = (
  pattern: Pattern,
): pattern is readonly [bigint, bigint] => Array.isArray(pattern);
export const isReachable = ({ rest, patterns }: Arm): boolean =>
  rest || patterns.length > 0;

export function armTable(scope: Scope, type: UnionType, hint: string): Code {
  return scope.helper(type.arms, () => {
    const arms = type.arms
      .filter(isReachable)
      .map(({ label, patterns }) =>
        array([label, ...patterns.map((it) => constant(scope, it, "tag"))]),
      );
    return scope.hoist(
      `${hint.replace(/^_+/, "")}Arms`,
      markedPure(construct(rt("ArmTable", ...arms))),
    );
  });
}

export function unionValue(
  arm: Arm,
  tag: Code | undefined,
  value: Code | undefined,
): Code {
  return objectOf({
    kind: arm.label,
    tag: arm.carriesTag ? tag : undefined,
    value: arm.type.kind === "void" ? undefined : value,
  });
}
