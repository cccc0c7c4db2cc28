/** `at` on encode: a target is written at the pool's end, cut out, and placed when its window ends. */
import { Fault, show } from "../codec/fault.ts";
import type { Frame, Writer } from "../codec/writer.ts";
import { lastIndexOf } from "./compare.ts";
import { later } from "./later.ts";
import { skipChecks, passesOf } from "./passes.ts";
import { alignUp, placementOf, type Placement } from "./placement.ts";
import {
  CLASHED,
  MOVED,
  PointerTable,
  SOUGHT,
  USED,
  type Pointer,
} from "./pointer-table.ts";
import { openWindow } from "./windows.ts";

function tableOf(pool: Writer): PointerTable {
  return (passesOf(pool).pointers ??= new PointerTable());
}

/** The state behind a derived offset field. `given` is the input's wish. */
export function pointer(
  pool: Writer,
  given?: unknown,
  max = Infinity,
): Pointer {
  const number = typeof given === "bigint" ? Number(given) : given;
  const wish =
    Number.isSafeInteger(number) &&
    (number as number) >= 0 &&
    (number as number) <= max
      ? (number as number)
      : undefined;
  return tableOf(pool).next(wish, true);
}

/** The offset contradicts its target's condition. Gives up the wish, if there is one to give up. */
export function reconsider(pool: Writer, state: Pointer): boolean {
  if (state.is(MOVED)) return false;
  state.mark(MOVED);
  state.value = 0;
  skipChecks(pool);
  return true;
}

export interface TargetOptions {
  readonly fromRoot?: boolean;
  /** What the offset counts from, itself counted from the origin. */
  readonly from?: number;
  readonly aligned?: number;
  readonly last?: boolean;
  /** For `at rfind(pattern) + bias`. */
  readonly pattern?: Uint8Array;
  readonly bias?: number;
}

const PLAIN: TargetOptions = {};

export interface Target {
  readonly state: Pointer;
  readonly placement: Placement;
  readonly last: boolean;
  /** Where it lies, as an index of the enclosing record. */
  readonly start: number;
  readonly index: number;
  readonly bits: number;
  readonly origin: number;
  readonly home: Frame;
  readonly shift: number;
}

/** A target that must lie at `offset`. */
function pinned(pool: Writer, offset: number): Pointer {
  if (offset < 0 && pool.checking) {
    throw new Fault("invalid", `the offset is ${offset}`);
  }
  const state = tableOf(pool).next(offset, false);
  state.value = Math.max(offset, 0);
  return state;
}

export function openTarget(
  pool: Writer,
  offset: Pointer | number,
  options: TargetOptions = PLAIN,
): Target {
  const { bits, origin, home, shift, size: index } = pool;
  const {
    fromRoot,
    from = 0,
    aligned: unit = 1,
    last = false,
    pattern,
    bias = 0,
  } = options;
  if (from < 0 && pool.checking)
    throw new Fault("invalid", `the base is ${from}`);
  if (unit < 1 && pool.checking)
    throw new Fault("invalid", `the alignment is ${unit}`);
  const aligned = Math.max(unit, 1);
  // An offset that serves several targets belongs to the first.
  const state =
    typeof offset === "number"
      ? pinned(pool, offset)
      : offset.is(USED)
        ? pinned(pool, offset.value)
        : offset;
  state.mark(USED);
  const passes = passesOf(pool);
  passes.deepest = Math.max(passes.deepest, pool.depth);
  const host = fromRoot ? pool.root : home;
  const placement = placementOf(host);
  const base = (fromRoot ? 0 : origin + shift) + from;
  let place = base + state.value;
  if (state.is(MOVED) && state.place < 0) skipChecks(pool);
  else if (state.is(MOVED)) {
    // Earlier targets whose size depends on their place have changed it since the last pass.
    place = alignUp(Math.max(place + placement.drift, base), base, aligned);
    placement.drift = place - base - state.value;
  }
  state.aim(base, place, aligned);
  placement.add(state, last);

  openWindow(pool);
  pool.frame.host = pool.home = host;
  pool.shift = place - index;
  pool.origin = base - from - pool.shift;
  pool.bits = 0;
  pool.anchors++;
  if (!state.movable) checkRoom(pool, index, state);
  if (pattern) checkSearch(pool, index, state, pattern, bias);
  return {
    state,
    placement,
    last,
    start: place - shift,
    index,
    bits,
    origin,
    home,
    shift,
  };
}

function checkRoom(pool: Writer, index: number, state: Pointer): void {
  later(pool, index, () =>
    state.is(CLASHED)
      ? new Fault(
          "invalid",
          `it must lie at offset ${state.value}, where there is no room for it`,
        )
      : undefined,
  );
}

function checkSearch(
  pool: Writer,
  index: number,
  state: Pointer,
  pattern: Uint8Array,
  bias: number,
): void {
  state.mark(SOUGHT);
  later(pool, index, (at) =>
    lastIndexOf(pool.bytes, pattern, 0, pool.size) === at - bias
      ? undefined
      : new Fault("invalid", `a search for ${show(pattern)} would not find it`),
  );
}

export function closeTarget(pool: Writer, target: Target): void {
  const { state, placement, last, index } = target;
  placement.complete(state, last, pool, index);
  pool.frame = pool.frame.outer as Frame;
  pool.size = index;
  pool.bits = target.bits;
  pool.origin = target.origin;
  pool.home = target.home;
  pool.shift = target.shift;
}

/** The stored bytes of a target that was written. */
export function targetBytes(target: Target | undefined): Uint8Array {
  if (!target) return new Uint8Array(0);
  const { block, start, size } = target.placement.contentOf(target.state);
  return block.subarray(start, start + size);
}

/** Its offset from the origin in force; 0 if it is absent. */
export function targetOffset(pool: Writer, target: Target | undefined): number {
  return target ? target.start - pool.origin : 0;
}

/** A target that was placed last must be where its offset, which counts from the end, says. */
export function checkFooter(
  pool: Writer,
  { value }: Pointer,
  offset: number,
): void {
  if (value === offset || !pool.checking) return;
  throw new Fault(
    "invalid",
    `it must lie at offset ${offset}, but the end puts it at ${value}`,
  );
}
