/** Encodes the fields that are derived from afar: their values are put into the input, and their users correct them. */
import {
  all,
  array,
  arrow,
  binary,
  call,
  cast,
  CHANGES,
  code,
  conditional,
  dot,
  equals,
  firstPresent,
  itemAt,
  newName,
  not,
  object,
  objectType,
  STRING,
  THROWS,
  typed,
  UNDEFINED,
} from "../code/build.ts";
import { rt } from "../code/runtime.ts";
import type { Code } from "../code/tree.ts";
import type { ArrayType, Type, UnionType } from "../core/nodes.ts";
import type { Follower, Wish } from "../plan/plan.ts";
import { armTable } from "./arms.ts";
import type { Body } from "./body.ts";
import { pointerState, probe } from "./derivation.ts";
import { evaluateSize } from "./expression.ts";
import { boundsOf, inputOf } from "./inputs.ts";
import { solved } from "./lengths.ts";
import { inputType, orUndefined } from "./typescript.ts";
import { zeroOf } from "./zero.ts";

const SOME_UNION = orUndefined(objectType([{ name: "kind", type: STRING }]));

function siteInput({ steps, use }: Follower, input: Code): Code {
  if (steps.length === 0) return input;
  const part = rt("partOf", input, ...steps);
  return use.as === "tag" ? typed(part, SOME_UNION) : part;
}

/** The given value of a wish, unless a user's input shows a better one, which saves a pass. */
function firstValue(body: Body, wish: Wish, input: Code, part: Code): Code {
  const { shape, followers, table } = wish;
  const given =
    shape.kind === "int" ? rt("inRange", part, ...boundsOf(shape)) : part;
  const shows = followers.find(
    ({ use, sizes }) => use.direct && sizes.length === 0,
  );
  if (!shows || table) return given;
  const user = siteInput(shows, inputOf(body, input, shows.use.user));
  const shown = probe(body, wish, shows.use, user, given);
  if (shows.use.as === "flag" && shows.use.once) return shown;
  // A length that no whole number gives is refused where it is written.
  return firstPresent(
    shows.use.scale === 1 ? shown : rt("inRange", shown, -Infinity, Infinity),
    given,
  );
}

function stateOf(body: Body, wish: Wish, input: Code, part: Code): Code {
  const { shape, default: fallback } = wish;
  if (wish.isOffset) return pointerState(body, shape, part, fallback);
  const zero = fallback ? UNDEFINED : zeroOf(body.scope, shape);
  return rt("wish", body.side, firstValue(body, wish, input, part), zero);
}

function startWish(body: Body, wish: Wish, input: Code): void {
  const { root, path, table } = wish;
  const { known, scope } = body;
  const omissions = root.source && scope.plan.omissions.get(root.source);
  const given = inputOf(body, input, root);
  const hint = `${path.at(-1) ?? root.name}Wish`;
  const type = inputType(scope, root.type.source);
  const isFirst = !known.inputs.has(root);
  const empty = table ? array([]) : object([]);
  const whole =
    omissions?.isOptional && isFirst ? rt("orDefault", given, empty) : given;
  let state: Code, replaced: Code;
  if (table) {
    // A table that says nothing of its own gets as many items as its user has.
    const counted = omissions?.isDerived ? inputOf(body, input, table) : given;
    const index = newName("index");
    const part = rt("partOf", given, index, ...path);
    const start = arrow([index], stateOf(body, wish, input, part));
    const count = rt("countOf", counted);
    state = body.copy(`${hint}es`, rt("wishes", count, start));
    replaced = typed(rt("withItems", whole, state, ...path), type);
  } else {
    const part = path.length > 0 ? rt("partOf", given, ...path) : given;
    state = body.copy(hint, stateOf(body, wish, input, part));
    const value = dot(state, "value");
    replaced =
      path.length > 0
        ? typed(rt("withPart", whole, value, ...path), type)
        : cast(value, wish.default ? orUndefined(type) : type);
  }
  known.wishes.set(wish, state);
  known.inputs.set(root, body.copy(`${root.name}Input`, replaced));
}

/** Before a record is written. */
export function startWishes(
  body: Body,
  wishes: readonly Wish[],
  input: Code,
): void {
  for (const { root } of wishes) body.known.inputs.delete(root);
  for (const wish of wishes) startWish(body, wish, input);
}

function partOfState(
  body: Body,
  { wish, index }: Follower,
  name: string,
): Code {
  const state = body.known.wishes.get(wish) as Code;
  return index
    ? dot(itemAt(state, body.known.values.get(index) as Code), name, true)
    : dot(state, name);
}

function follow(body: Body, follower: Follower, needed: Code): void {
  const countsItself = follower.sizes.length > 0 || undefined;
  const method = partOfState(body, follower, "follow");
  body.run(call(method, CHANGES, body.side, needed, countsItself));
}

/** Pointers and conditions look for an offset's state under its field, which for a path is the root. */
function usePointer(body: Body, { wish, index }: Follower): void {
  const { wishes, values, pointers } = body.known;
  const state = wishes.get(wish) as Code;
  const item = index && itemAt(state, values.get(index) as Code);
  pointers.set(
    wish.root,
    item
      ? body.copy("pointer", firstPresent(item, rt("pointer", body.side)))
      : state,
  );
}

/** Tells the wishes that a type's input decides what they must be. */
export function followInput(body: Body, type: Type, input: Code): void {
  for (const follower of body.scope.plan.followers.get(type) ?? []) {
    const { use, wish } = follower;
    if (wish.isOffset) usePointer(body, follower);
    if (wish.isOffset || follower.measures) continue;
    const given = siteInput(follower, input);
    const value = partOfState(body, follower, "value");
    follow(body, follower, probe(body, wish, use, given, value));
    if (!follower.isPartial || wish.default) continue;
    const table = armTable(body.scope, use.site as UnionType, use.user.name);
    const isOpen = not(partOfState(body, follower, "isKnown"));
    body.when(all(body.checking, isOpen), () =>
      body.run(call(dot(table, "lacking"), THROWS, dot(given, "kind", true))),
    );
  }
}

/** The same for the length that a type turned out to have. */
export function followLength(body: Body, type: Type, actual: Code): void {
  for (const follower of body.scope.plan.followers.get(type) ?? []) {
    if (!follower.measures) continue;
    const rest = follower.sizes.reduce((length, { expr, factor }) => {
      const size = evaluateSize(body, expr);
      const times = Math.abs(factor);
      const term = times === 1 ? size : binary(code(times), "*", size);
      return binary(length, factor < 0 ? "+" : "-", term);
    }, actual);
    follow(body, follower, solved(follower.use, rest));
  }
}

/** A length, unless it rests on a wish that nobody has made: then the data is as long as it needs. */
export function ifWished(body: Body, type: Type, length: Code): Code {
  const [follower] = body.scope.plan.followers.get(type) ?? [];
  if (!follower || follower.wish.default) return length;
  return conditional(partOfState(body, follower, "isKnown"), length, UNDEFINED);
}

/** An item's input, with the flag that ends its array set as its place needs. */
export function withEndFlag(
  body: Body,
  type: ArrayType,
  item: Code,
  index: Code,
  count: Code,
): Code {
  const flag = body.scope.plan.endFlags.get(type);
  if (!flag) return item;
  const isLast = equals(index, binary(count, "-", 1));
  const value = flag.inLast ? isLast : not(isLast);
  const flagged = rt("withPart", item, value, ...flag.path);
  return body.copy(
    "item",
    typed(flagged, inputType(body.scope, type.item.source)),
  );
}
