/** Encodes arrays. */
import {
  all,
  array,
  arrayType,
  binary,
  call,
  cast,
  CHANGES,
  code,
  conditional,
  dot,
  equals,
} from "../code/build.ts";
import { rt, runtimeValue } from "../code/runtime.ts";
import type { Code, Name } from "../code/tree.ts";
import type { ArrayType } from "../core/nodes.ts";
import { allTypes, exprsIn } from "../core/walk.ts";
import { someExpr, variableOf } from "../model/expressions.ts";
import { undecided } from "../operations/logic.ts";
import { bulkOf, flatOf, itemPlace, mayStall, progressOf } from "./arrays.ts";
import type { Body } from "./body.ts";
import { askRemaining, expression } from "./expression.ts";
import { itemOfInput, writeFlatArray } from "./flat-arrays.ts";
import { validated } from "./inputs.ts";
import { withLength } from "./lengths.ts";
import {
  completedOnly,
  nameValue,
  typeAt,
  whenCompleting,
  type Completion,
  type Place,
} from "./place.ts";
import { write } from "./type.ts";
import { orUndefined } from "./typescript.ts";
import { withEndFlag } from "./wishes.ts";

function usesPrevious({ item, previous }: ArrayType): boolean {
  const exprs = allTypes(item).flatMap(exprsIn);
  return exprs.some((expr) =>
    someExpr(expr, (it) => variableOf(it) === previous),
  );
}

/** Checks that a decoder would go on after an item just if `more` follow. */
function checkItemEnd(
  body: Body,
  type: ArrayType,
  it: Code,
  before: Code,
  more: Code,
): void {
  const { item, extent } = type;
  if (extent.form === "until") {
    const { value, text } = extent.test;
    body.known.values.set(extent.it, it);
    askRemaining(body, value);
    body.failIf(
      all(body.checking, equals(undecided(expression(body, value)), more)),
      rt("wrongEnd", text, more),
    );
  }
  if (mayStall(type)) {
    const isEmpty = equals(progressOf(body, item), before);
    body.failIf(
      all(extent.form === "until" ? more : undefined, isEmpty, body.checking),
      rt("emptyItem"),
    );
  }
  if (extent.form === "term")
    body.run(
      rt(
        "avoidTerminator",
        body.side,
        before,
        body.scope.bytes(extent.bytes, "terminator"),
      ),
    );
}

/** Gives the list of the completed items, if that is wanted and differs from the input. */
function writeItems(
  body: Body,
  type: ArrayType,
  list: Code,
  count: Code,
  place: Place,
  completion: Completion,
): Name | undefined {
  const { item, extent } = type;
  const { known } = body;
  const inner = itemPlace(body, place);
  const itemType = typeAt(body, item, inner);
  const completed =
    completion !== "never" && body.summaryOf(type).completes
      ? body.copy(`${place.hint}Items`, array([]), arrayType(itemType))
      : undefined;
  const last = usesPrevious(type)
    ? body.variable("last", orUndefined(itemType))
    : undefined;
  const index = inner.indices.at(-1) as Name;
  body.inBits ||= item.bitwise;
  const statements = body.block(() => {
    // A closure may read these two after the loop has moved on.
    known.values.set(type.index, body.copy("index", index));
    if (last)
      known.values.set(
        type.previous,
        body.copy("previous", last, orUndefined(itemType)),
      );
    const before = body.copy("itemStart", progressOf(body, item));
    body.blame(inner);
    const needed = last || extent.form === "until" ? "always" : completion;
    const given = withEndFlag(
      body,
      type,
      itemOfInput(list, index),
      index,
      count,
    );
    const written = write(body, item, given, inner, needed);
    const it = last
      ? body.bind("item", written, itemType)
      : nameValue(body, item, inner, written);
    if (completed)
      whenCompleting(body, completion, () =>
        body.run(
          call(dot(completed, "push"), CHANGES, completedOnly(body, it)),
        ),
      );
    if (last) body.assign(last, it);
    body.blame(inner);
    checkItemEnd(
      body,
      type,
      it,
      before,
      binary(index, "<", binary(count, "-", 1)),
    );
  });
  const test = binary(index, "<", count);
  body.add({
    kind: "loop",
    index,
    declaresIndex: true,
    from: code(0),
    test,
    step: undefined,
    body: statements,
  });
  body.inBits = item.bitwise;
  return completed;
}

function writeEnd(body: Body, { item, extent }: ArrayType): void {
  const { side } = body;
  if (extent.form === "term") {
    const terminator = body.scope.bytes(extent.bytes, "terminator");
    if (extent.ending === "term")
      body.run(body.method("emitBlob", [terminator], CHANGES));
    else
      body.run(rt("endsBefore", side, body.position, terminator, extent.orEnd));
  }
  if (extent.form !== "rest") return;
  if (item.bitwise)
    body.run(rt("checkSpareBits", side, Math.max(item.size.least, 1)));
  body.run(rt("endsWindow", side));
}

export function writeArray(
  body: Body,
  type: ArrayType,
  input: Code,
  place: Place,
  completion: Completion,
): Code {
  const { item, extent } = type;
  const list = body.bind(place.hint, validated(body, type.shape, input));
  const length = dot(list, "length");
  const [element, order] = bulkOf(body, type) ?? [];
  // A getter could change the length of the list while its items are written.
  const count = element ? length : body.copy(`${place.hint}Count`, length);
  withLength(body, type, place, () => count);
  if (extent.form === "until")
    body.failIf(equals(count, 0), rt("wrongEnd", extent.test.text, false));
  if (!item.bitwise) body.align();
  const flat = flatOf(type);
  let completed: Name | undefined;
  if (element)
    body.run(rt("emitArray", body.side, runtimeValue(element), list, order));
  else if (flat) writeFlatArray(body, type, flat, list, count, place);
  else completed = writeItems(body, type, list, count, place, completion);
  body.blame(place);
  writeEnd(body, type);
  const given = cast(list, typeAt(body, type, place));
  if (!completed) return given;
  return completion === "always"
    ? completed
    : conditional(body.complete, completed, given);
}
