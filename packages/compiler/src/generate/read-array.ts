/** Decodes arrays. */
import {
  ANYTHING,
  binary,
  call,
  callGlobal,
  CHANGES,
  code,
  conditional,
  construct,
  dot,
  equals,
  global,
  itemAt,
  PURE,
  typed,
  UNDEFINED,
} from "../code/build.ts";
import { rt, runtimeValue } from "../code/runtime.ts";
import type { Code, Name } from "../code/tree.ts";
import type { ArrayType } from "../core/nodes.ts";
import { elementOf, typedArrayOf } from "../model/elements.ts";
import { undecided } from "../operations/logic.ts";
import { bulkOf, flatOf, itemPlace, mayStall, progressOf } from "./arrays.ts";
import type { Body } from "./body.ts";
import { evaluateSize, expression } from "./expression.ts";
import { readFlatArray } from "./flat-arrays.ts";
import { nameValue, typeAt, type Place } from "./place.ts";
import { traced } from "./trace.ts";
import { read } from "./type.ts";

function loopTest(
  body: Body,
  { item, extent }: ArrayType,
  i: Name,
  count: Code | undefined,
  hint: string,
): Code | undefined {
  if (extent.form !== "rest") return count && binary(i, "<", count);
  const { side, position } = body;
  const end = body.copy(`${hint}End`, rt("endOf", side));
  if (!item.bitwise) return binary(position, "<", end);
  // Fewer bits than an item needs are the padding of the last byte.
  const left = binary(
    binary(binary(end, "-", position), "*", 8),
    "+",
    dot(side, "bits"),
  );
  return binary(left, ">=", Math.min(Math.max(item.size.least, 1), 8));
}

interface Items {
  readonly list: Name;
  readonly count: Code | undefined;
  /** The array's own place, with its start. */
  readonly place: Place;
}

function readItem(
  body: Body,
  type: ArrayType,
  { list, count, place }: Items,
  inner: Place,
): void {
  const { item, extent } = type;
  const { side, known } = body;
  const i = inner.indices.at(-1) as Name;
  const breakIf = (test: Code): void =>
    body.when(test, () => body.add({ kind: "break" }));
  if (extent.form === "term") {
    body.blame(place, place.start);
    const terminator = body.scope.bytes(extent.bytes, "terminator");
    breakIf(
      extent.ending === "term"
        ? rt("skipTerminator", side, terminator)
        : rt("seesTerminator", side, terminator, extent.orEnd),
    );
  }
  known.values.set(type.index, i);
  const previous = conditional(
    binary(i, ">", 0),
    itemAt(list, binary(i, "-", 1)),
    UNDEFINED,
  );
  known.values.set(type.previous, body.copy("previous", previous));
  const at = body.enter(inner);
  const before = item.bitwise
    ? body.copy("before", progressOf(body, item))
    : at.start;
  const value = traced(body, i, "", () => read(body, item, at));
  const isTested = extent.form === "until" || mayStall(type);
  const it =
    extent.form === "until" ? nameValue(body, item, inner, value) : value;
  if (count) body.assign(itemAt(list, i), it);
  else body.run(call(dot(list, "push"), CHANGES, it));
  if (isTested)
    body.blame(inner, item.kind === "reference" ? undefined : at.start);
  if (extent.form === "until") {
    known.values.set(extent.it, it);
    breakIf(undecided(expression(body, extent.test.value)));
  }
  const isEmpty = equals(progressOf(body, item), before);
  if (mayStall(type)) body.failIf(isEmpty, rt("emptyItem"));
  if (count && item.size.least === 0) {
    body.blame(place, place.start);
    body.when(isEmpty, () =>
      body.run(rt("spendEmpty", side, count.kind !== "literal")),
    );
  }
}

function readItems(
  body: Body,
  type: ArrayType,
  count: Code | undefined,
  place: Place,
): Name {
  const { item } = type;
  const inner = itemPlace(body, place);
  const itemType = typeAt(body, item, inner);
  const { least, fixed } = item.size;
  const progress = dot(body.side, "progress");
  // All of such an array's bytes are there, so a stream never has to resume in it.
  const isWhole = count !== undefined && fixed && least > 0;
  if (isWhole) body.run(rt("checkCount", body.side, count, least));
  const started = isWhole
    ? construct(call(global("Array"), ANYTHING, count))
    : rt("startList", body.side, count, count && least);
  const empty = typed(started, itemType);
  const list = body.copy(
    elementOf(item.source) ? `${place.hint}Items` : place.hint,
    empty,
  );
  const index = inner.indices.at(-1) as Name;
  const test = loopTest(body, type, index, count, place.hint);
  const done = dot(list, "length");
  body.inBits ||= item.bitwise;
  const statements = body.block(() => {
    readItem(body, type, { list, count, place }, inner);
    if (!isWhole) body.run(call(dot(progress, "save", true), CHANGES, list));
  });
  const from = isWhole
    ? code(0)
    : count
      ? rt("itemsDone", body.side, list)
      : done;
  body.add({
    kind: "loop",
    index,
    declaresIndex: true,
    from,
    test,
    step: undefined,
    body: statements,
  });
  body.inBits = item.bitwise;
  return list;
}

export function readArray(body: Body, type: ArrayType, outer: Place): Code {
  const { item, extent } = type;
  const { side } = body;
  const place = {
    ...outer,
    start: outer.arrayStart ?? body.copy(`${outer.hint}Start`, body.position),
  };
  const given =
    extent.form === "count" ? evaluateSize(body, extent.value) : undefined;
  if (!item.bitwise) body.align();
  const [element, order] = bulkOf(body, type) ?? [];
  if (element) {
    const [size, rest] = [item.size.least / 8, rt("remaining", side)];
    const count =
      given ??
      (size === 1 ? rest : callGlobal("Math.ceil", binary(rest, "/", size)));
    return rt("parseArray", side, runtimeValue(element), count, order);
  }
  const count = given && body.bind(`${place.hint}Count`, given);
  const flat = body.scope.trace ? undefined : flatOf(type);
  if (flat) return readFlatArray(body, type, flat, count, place);
  const list = readItems(body, type, count, place);
  const listed = elementOf(item.source);
  return listed
    ? call(dot(global(typedArrayOf(listed)), "from"), PURE, list)
    : list;
}
