/** Windows, and the targets of pointers that lie in them. */
import { memoized, model, type Expr, type TypeOf } from "../model.ts";
import { between, demand, ensure, exactly, SMALL } from "./demands.ts";
import { isOpaque } from "./evaluate.ts";
import { layOut } from "./layout.ts";
import { chooseLength } from "./lengths.ts";
import { endOf, originOf, startOf, wholeBytes, windowOf } from "./measure.ts";
import { lookUp, type Node, type Target } from "./node.ts";
import { canFail } from "./operators.ts";
import { force, glance, isOpen, solve } from "./solve.ts";
import { read } from "./terms.ts";
import { headerOf, innerOf } from "./tree.ts";
import { DeadEnd, ifKnowable } from "./world.ts";

const bytesIn = (window: Node): number =>
  wholeBytes(force(window, () => endOf(innerOf(window) as Node, 0))) / 8;

export function isLook(node: Node | undefined): boolean {
  return (
    node !== undefined && (node.member?.kind === "look" || isLook(node.parent))
  );
}

const planOf = memoized(model.makePlan);

const siteOf = ({ world, type }: Node): model.Site | undefined =>
  planOf(world.settings.core).sites.get(type);

/** The field that the encoder fills in with a target's offset. One in a record or a table is given, as a wish. */
function pointerOf(target: Node): Node | undefined {
  const site = siteOf(target);
  const isOwn =
    site?.mode === "point" && model.isSimple(model.required(site.field.shape));
  return isOwn ? lookUp(site.field, target) : undefined;
}

/** Whether the encoder puts a target at its window's end, from which its offset counts back. */
const isFooter = (target: Node): boolean => siteOf(target)?.mode === "footer";

function layOutTarget(target: Target): void {
  const { world, type } = target;
  const { offset, aligned, fromRoot } = type;
  const home = windowOf(originOf(target, fromRoot));
  if (aligned) solve(aligned, target, between(1n, 1n << 12n, true));
  const possible = between(0n, 1n << 20n, true);
  if (canFail(offset) && !isOpaque(offset) && !isFooter(target))
    ensure(
      demand(offset, target, possible, "its offset must be possible"),
      true,
    );
  world.push((home.targets ??= []), target);
  layOut(innerOf(target) as Node);
}

/** Steers an offset to the first of the ranges that it can reach. Gives it, if it is in one. */
function steer(
  target: Node,
  offset: Expr,
  ...ranges: [number, number][]
): number | undefined {
  const reaches = ([min, max]: [number, number]): boolean => {
    const goal = between(BigInt(min), BigInt(max), true);
    return !target.world.attempt(() => void solve(offset, target, goal));
  };
  if (!ifKnowable(() => ranges.some(reaches))) return undefined;
  return Number(glance(offset, target));
}

/** Where in its window a target's offset counts from. */
function baseOf(target: Target): number {
  const { fromRoot, base } = target.type;
  const origin = force(target, () => startOf(originOf(target, fromRoot)));
  const bias = base && steer(target, base, [0, 64], [0, 1 << 16]);
  return wholeBytes(origin) / 8 + (bias ?? 0);
}

const isMovable = (target: Target): boolean =>
  !!pointerOf(target) || !!target.type.search;

/** The encoder writes targets with a fixed place first, then those that it places, and footers last. */
function rankOf(target: Target): number {
  if (isFooter(target)) return 3;
  if (!isMovable(target)) return 0;
  return target.type.last ? 2 : 1;
}

/** Puts a window's targets after its sequence, as the encoder will, and gives the window's size. */
function placeTargets(window: Node, sequence: number): number {
  const { world } = window;
  const targets = window.targets ?? [];
  const written = targets.filter((target) => !isLook(target));
  let end = sequence;
  for (const target of written.toSorted((a, b) => rankOf(a) - rankOf(b))) {
    const { aligned, offset: expr } = target.type;
    const [base, size] = [baseOf(target), bytesIn(target)];
    const pointer = pointerOf(target);
    if (isFooter(target)) {
      // Only the encoder knows whether the offset then comes out right.
      world.doubt();
      end += size;
      continue;
    }
    const unit = aligned ? Number(solve(aligned, target, SMALL)) : 1;
    // A target that the encoder cannot move must keep clear of sizes that are only estimates.
    const clear = end + (world.estimated && !pointer ? 32 : 0);
    const next = Math.ceil(Math.max(clear - base, 0) / unit) * unit;
    const far = next + (1 << 16);
    const offset = steer(
      target,
      expr,
      [next, next],
      [next, next + 16],
      [next, far],
      [0, far],
    );
    if (offset === undefined && !isMovable(target) && !isOpaque(expr))
      throw new DeadEnd(target, "there is no place for it");
    // Only the encoder knows whether bytes that overlap agree, and where a search ends.
    const mayClash = (offset ?? -1) < end - base;
    if (pointer ? offset !== next || pointer.omitted : mayClash) world.doubt();
    if (pointer) world.set(pointer, "omitted", true);
    end = Math.max(end, base + (pointer ? next : (offset ?? next)) + size);
  }
  if (written.length > 0) {
    world.note("estimated");
    const matters = (it: Target): boolean =>
      pointerOf(it)?.watchers.length !== 0;
    if (window.parent || written.some(matters)) world.note("measured");
    world.doubt(["range"]);
  }
  return end;
}

/** Points a window's looks at its bytes. Gives the size that it needs, which may be more. */
function aimLooks(window: Node, size: number): number {
  let needed = size;
  for (const look of window.targets?.filter(isLook) ?? []) {
    window.world.doubt();
    const { offset, inner, within } = look.type;
    const least = Math.ceil(inner.size.least / 8);
    if (within) {
      const count = model.operation("count", model.SIZE, within);
      const room = steer(look, count, [1, 1 << 16]) ?? 0;
      steer(look, offset, [0, room - least]);
      continue;
    }
    const base = baseOf(look);
    const place = steer(look, offset, [0, size - base - least], [0, 1 << 12]);
    if (place !== undefined) needed = Math.max(needed, base + place + least);
  }
  return needed;
}

function layOutVia(node: Node, type: TypeOf<"transform">): void {
  const { world } = node;
  if (
    typeof type.transform !== "string" ||
    type.args.some((arg) => arg.kind !== "constant")
  )
    world.doubt(["invalid"], node);
  if (type.transform !== "xor") {
    world.note("estimated");
    world.doubt(["length", "range"]);
  }
  if (node.wish?.stored !== undefined)
    world.set(node, "bits", node.wish.stored * 8);
  if (type.endsItself) return;
  const outer = windowOf(node);
  const size = outer.header && glance(read(outer.header), outer);
  if (typeof size === "bigint" && !isLook(node)) {
    const used = wholeBytes(force(node, () => startOf(node))) / 8;
    const room = size - BigInt(used);
    const keepsSize =
      type.transform === "xor" ||
      (typeof type.transform !== "string" && world.random.chance(0.7));
    if (keepsSize) solve(read(headerOf(node)), node, exactly(room));
    else world.set(node, "bits", Number(room) * 8);
  }
  // It takes the rest of its window, so the encoder refuses whatever follows it.
  if (node.parent !== outer) world.doubt(["invalid"], node);
}

export function layOutWindow(window: Node): void {
  const { world, type } = window;
  if (type.kind === "pointer") return layOutTarget(window as Target);
  if (type.kind === "transform") layOutVia(window, type);
  // Only the encoder sees whether the content's bytes hold the terminator.
  if (type.kind === "window" && type.terminator) {
    world.note("estimated");
    world.doubt(["invalid"], window);
  }
  const size = read(headerOf(window));
  const wasSet = !ifKnowable(() => isOpen(size, window));
  let found: number | undefined;
  world.retry(wasSet ? 12 : 6, (round) => {
    // If no size could be made to suit the content, the content must suit a size.
    const sizeFirst = wasSet || (found !== undefined && round % 2 === 1);
    if (sizeFirst) chooseLength(window, round < 3 ? found : undefined);
    world.set(window, "isTight", sizeFirst);
    layOut(innerOf(window) as Node);
    const sequence = bytesIn(window);
    const used = placeTargets(window, sequence);
    found = used;
    const needed = aimLooks(window, used);
    // Offsets that looks found are guesses, so the encoder has the last word.
    if (needed > used && !world.estimated && round < 2) {
      found = needed;
      throw new DeadEnd(window, "a look lies past its end");
    }
    const sizes =
      window.hasGaps && wasSet
        ? between(BigInt(used), 1n << 32n, true)
        : exactly(used);
    const failure = world.attempt(() => void solve(size, window, sizes));
    if (failure)
      throw world.blame(window, "its content does not fill its window");
  });
}
