/** Walks a value in the order of its bytes and chooses its structure: counts, arms and sizes. */
import { model, type Expr, type TypeOf } from "../model.ts";
import { startsWith } from "./ahead.ts";
import { numbersFor } from "./cells.ts";
import { chooseBranch, leadsTo } from "./branches.ts";
import { isDigits, layOutDigits } from "./conversions.ts";
import {
  ANY,
  between,
  demand,
  ensure,
  exactly,
  TRUE,
  wake,
} from "./demands.ts";

import { chooseLength, longest, roomFor } from "./lengths.ts";
import {
  endOf,
  originOf,
  remainingAt,
  startOf,
  wholeBytes,
  windowOf,
} from "./measure.ts";
import { alias, isResult, linked, type Node } from "./node.ts";
import { force, isOpen, solve } from "./solve.ts";
import { binary, branchesOf, isTry, read } from "./terms.ts";
import {
  branchNode,
  extentOf,
  headerOf,
  innerOf,
  itemOf,
  membersOf,
  storedOf,
} from "./tree.ts";

import { layOutView, viewAt } from "./views.ts";
import { fitWidth } from "./widths.ts";
import { isLook, layOutWindow } from "./windows.ts";
import { DeadEnd } from "./world.ts";

/** After `[..]`, nothing may follow in the window. */
function demandEnd(node: Node): void {
  const reason = "nothing may follow `[..]` in its window";
  if (windowOf(node).type.kind === "pointer") node.world.doubt();
  else demand(endsWindow(node), node, TRUE, reason);
}

function endsWindow(node: Node): Expr {
  const left = linked(node, () => remainingAt(node, true));
  return binary("==", read(left, model.SIZE), 0);
}

function demandTerminator(
  node: Node,
  { bytes, ending, orEnd }: model.Terminator,
): void {
  // The encoder may leave the terminator out, if the window has no room for it.
  if (orEnd) node.world.note("estimated");
  if (ending !== "before" || isLook(node)) return;
  const follows = startsWith(node, bytes, true);
  const test = orEnd ? binary("||", follows, endsWindow(node)) : follows;
  ensure(demand(test, node, TRUE, "its terminator must follow it"));
}

const isOptionalLook = ({ member, type }: Node): boolean =>
  member?.kind === "look" && type.kind === "conditional" && !type.otherwise;

function layOutRecord(node: Node): void {
  const { world } = node;
  world.retry(3, () => {
    const members = membersOf(node);
    const own = members.flatMap(({ clauses }) => clauses);
    // The conditions of earlier fields could otherwise rule out the one that is aimed at.
    const aimed = members.find(
      ({ type }) => branchesOf(type).length > 0 && leadsTo(type, world.aim),
    );
    if (aimed && !isLook(aimed))
      world.attempt(() => chooseBranch(aimed, () => undefined));
    // What a look finds is a guess, so a value with fewer of them is likelier to be valid.
    for (const look of members.filter(isOptionalLook))
      if (!look.wish && world.random.chance(0.88))
        world.attempt(() =>
          chooseBranch(
            look,
            () => undefined,
            (branch) => branch === 0,
          ),
        );
    for (const it of own) ensure(it, !it.defines && it.goal !== ANY);
    for (const member of members) layOut(member);
    for (const it of own) ensure(it);
  });
}

function layOutItem(list: Node, index: number): Node {
  const { form } = (list.type as TypeOf<"array">).extent;
  const item = itemOf(list, index);
  if (item.rule) ensure(item.rule);
  layOut(item);
  const { least, scattered } = item.type.size;
  const isOpenEnded = form !== "count";
  if (isOpenEnded && least === 0 && !(scattered && form === "until"))
    if (force(item, () => endOf(item, 0)) === 0)
      throw new DeadEnd(item, "it takes no bytes");
  return item;
}

function layOutItems(list: Node, count: number): void {
  const { item, extent } = list.type as TypeOf<"array">;
  const isPlain =
    extent.form !== "until" && extent.form !== "term" && item.size.fixed;
  const { shape } = item;
  const isNumber = shape.kind === "int" || shape.kind === "float";
  if (count > 32 && isPlain && item.kind === "number" && isNumber)
    return list.world.set(list, "bulk", numbersFor(list, shape, count));
  for (let index = 0; index < count; index++) layOutItem(list, index);
}

/** For `[..]` in a window whose size is known. */
function fill(list: Node, room: number): void {
  const { world } = list;
  const { least, fixed } = (list.type as TypeOf<"array">).item.size;
  let count = 0;
  if (fixed && least > 0) {
    const start = force(list, () => startOf(list));
    count = Math.floor((room * 8 + wholeBytes(start) - start) / least);
    solve(read(headerOf(list)), list, exactly(count));
    return layOutItems(list, count);
  }
  for (let left = room; left > 0; count++) {
    world.retry(10, () => {
      const after = roomFor(layOutItem(list, count), true) ?? 0;
      if (after < 0 || (after > 0 && after * 8 < least))
        throw new DeadEnd(list, "its items do not fill it");
      left = after;
    });
  }
  solve(read(headerOf(list)), list, exactly(count));
}

function layOutArray(list: Node, type: TypeOf<"array">): void {
  const { world } = list;
  world.retry(type.extent.form === "until" ? 6 : 3, (round) => {
    const isFree =
      type.extent.form === "rest" && isOpen(read(headerOf(list)), list);
    const room = isFree ? roomFor(list) : undefined;
    if (room !== undefined) return fill(list, room);
    const count = chooseLength(
      list,
      round === 2 ? world.random.below(2) : undefined,
    );
    layOutItems(list, count);
  });
  const itemBits = type.item.size.least;
  if (type.extent.form !== "rest" || !type.item.bitwise) return;
  world.set(list, "state", "laid");
  const end = force(list, () => endOf(list, startOf(list)));
  if (wholeBytes(end) - end >= itemBits)
    throw new DeadEnd(list, "its spare bits would be items");
}

function layOutBytes(node: Node): void {
  const header = read(headerOf(node));
  const room = extentOf(node)?.form === "rest" ? roomFor(node) : undefined;
  if (room !== undefined) solve(header, node, exactly(room));
  // The length of text stays open while it can, since a `match` may want a certain word.
  const waits = node.shape.kind === "text" && !windowOf(node).isTight;
  if (!waits || !isOpenHeader(node)) return void chooseLength(node);
  const possible = between(0n, longest(node), true);
  ensure(demand(header, node, possible, "its length must be possible"));
}

function isOpenHeader(node: Node): boolean {
  const length = extentOf(node);
  if (length?.form === "count" && !model.variableOf(length.value)) return false;
  return isOpen(read(headerOf(node)), node);
}

function layOutPadding(node: Node, padding: model.core.Padding): void {
  const { world } = node;
  const { form, amount, orEnd } = padding;
  const setSize = (bytes: number): void =>
    world.set(node, "header", alias(model.integer(bytes), node));
  if (form === "align") {
    world.first(
      node,
      [16n, 1n << 16n],
      (max) => void solve(amount, node, between(1n, max, true)),
    );
  } else if (form === "bytes") {
    world.set(headerOf(node), "link", () => ({ expr: amount, at: node }));
    chooseLength(node);
  }
  const room = form === "rest" || orEnd ? roomFor(node) : undefined;
  if (room !== undefined && room < 0)
    throw new DeadEnd(node, "it does not fit its window");
  if (form === "rest") {
    setSize(room ?? 0);
    // The encoder fills only a window whose size it knows beforehand.
    const window = windowOf(node);
    if (
      room &&
      window.header?.link &&
      !isResult(window) &&
      !window.type.size.fixed
    )
      world.doubt();
    demandEnd(node);
  } else if (room !== undefined) {
    world.set(node, "state", "laid");
    const whole = force(node, () => endOf(node, 0)) / 8;
    setSize(Math.min(room, whole));
    world.set(node, "isTight", room < whole);
    // An encoder writes it short only if it is given so, or if the window's size is known beforehand.
    if (room < whole && padding.hidden) world.doubt();
  }
}

function layOutBranch(node: Node): void {
  const { world, type } = node;
  chooseBranch(node, (branch) => {
    if (world.aim?.type === type && world.aim.branch === branch)
      world.set(world, "aim", undefined);
    if (isTry(type) && branch > 0) world.doubt(["invalid"], node);
    layOut(branchNode(node, branch));
  });
}

function layOutType(node: Node): void {
  const { type, world, member } = node;
  if (node.link) return;
  if (member?.kind === "padding") return layOutPadding(node, member);
  switch (type.kind) {
    case "record":
      if (!type.result) return layOutRecord(node);
      // The prefix comes last, since what follows it decides what it must be.
      return membersOf(node).toReversed().forEach(layOut);
    case "array":
      return layOutArray(node, type);
    case "bytes":
      return layOutBytes(node);
    case "converted": {
      const view = viewAt(node);
      if (view) return layOutView(node, view);
      return isDigits(type) ? layOutDigits(node) : layOut(storedOf(node));
    }
    case "conditional":
    case "union":
      return layOutBranch(node);
    case "window":
    case "transform":
    case "pointer":
      return layOutWindow(node);
    case "gaps":
      return world.set(windowOf(originOf(node, false)), "hasGaps", true);
    case "reference":
      layOut(innerOf(node) as Node);
      for (const argument of node.parts.slice(1))
        if (argument) layOut(argument);
      return;
    case "number":
      return fitWidth(node, type);
    case "void":
      return;
    default:
      return type satisfies never;
  }
}

export function layOut(node: Node): void {
  if (node.state !== "new") return;
  const { world } = node;
  world.set(node, "state", "busy");
  world.set(world, "spent", world.spent + 1);
  layOutType(node);
  world.set(node, "state", "laid");
  const length = extentOf(node);
  if (length?.form === "term") demandTerminator(node, length);
  if (length?.form === "rest" && !isDigits(node.type)) demandEnd(node);
  wake(node);
}
