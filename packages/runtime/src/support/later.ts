/** Checks that an encoder can judge only when the window is complete. */

import { Fault, toFault } from "../codec/fault.ts";
import type { Frame, Writer } from "../codec/writer.ts";
import { guess, passesOf, settle } from "./passes.ts";

/** Counts a check, and throws if it is the one that failed in the last pass. */
export function countCheck(pool: Writer): number {
  const check = ++pool.nextCheck;
  if (pool.passes?.blamed === check) throw pool.passes.verdict;
  return check;
}

/**
 * Runs `test` when `frame` ends, on what `index` has become by then, and blames this place for
 * the fault that it gives or throws.
 */
export function later(
  pool: Writer,
  index: number,
  test: (index: number) => Fault | undefined,
  frame: Frame = pool.frame.host,
): void {
  laterAs(pool, countCheck(pool), index, frame, test);
}

/** The same for a check that was counted already. */
export function laterAs(
  pool: Writer,
  check: number,
  index: number,
  frame: Frame,
  test: (index: number) => Fault | undefined,
): void {
  const place = index + pool.shift;
  (frame.tasks ??= []).push(() => {
    let fault: Fault | undefined;
    try {
      fault = test(place - pool.shift);
    } catch (thrown) {
      fault = toFault(thrown);
    }
    if (fault) passesOf(pool).fail(check, fault);
  });
}

/** Padding may change while the sizes before it do. Bytes that follow a fill more often than this are no padding. */
const MOST_GROWTH = 3;

function breach(extra: number): Fault {
  return new Fault(
    "invalid",
    `it runs to the end of its window, but ${extra} more ${extra === 1 ? "byte follows" : "bytes follow"}`,
  );
}

function onBreach(pool: Writer): void {
  const { sealer, sealed } = pool.frame;
  passesOf(pool).fail(sealer, breach(pool.size - sealed));
}

/** After a `[..]`: nothing else may be written in this window. */
export function endsWindow(pool: Writer): void {
  const { frame } = pool;
  if (frame.host !== frame) {
    later(pool, pool.size, (end) =>
      end === pool.size ? undefined : breach(pool.size - end),
    );
    return;
  }
  const check = countCheck(pool);
  if (frame.sealed >= 0) return;
  frame.sealed = pool.size;
  frame.sealer = check;
  frame.onBreach = onBreach;
}

/**
 * For a `[..]` that can take more room than the `least` it needs, as filled text can. Calls `emit`
 * with its size. If padding follows it, the next pass gives it that room too, so that the padding
 * has nothing left to do: that is how a decoder reads it.
 */
export function fillWindow(
  pool: Writer,
  least: number,
  emit: (size: number) => void,
): void {
  const { frame } = pool;
  const key = ++pool.nextCheck;
  const grown = pool.passes?.fills.get(key);
  if (frame.limit >= 0) pool.anchors++;
  const start = pool.size;
  emit(
    Math.max(
      frame.limit >= 0 ? frame.limit - start : (grown?.size ?? 0),
      least,
      0,
    ),
  );
  const isFirst = frame.sealed < 0 && frame.host === frame && frame.limit < 0;
  endsWindow(pool);
  if (!isFirst) return;
  const size = pool.size - start;
  frame.onBreach = () => {
    const passes = passesOf(pool);
    const times = (grown?.times ?? 0) + 1;
    if (times > MOST_GROWTH) return onBreach(pool);
    passes.fills.set(key, { size: size + pool.size - frame.sealed, times });
    passes.stale = true;
  };
}

/** The value of `remaining` at `index`, where it decides what is written. */
export function guessRemaining(pool: Writer, index: number): number {
  pool.anchors++;
  if (pool.frame.limit >= 0) return pool.frame.limit - index;
  const guessed = guess(pool, 0);
  later(pool, index, (at) => void settle(pool, guessed, pool.size - at));
  return guessed.value;
}
