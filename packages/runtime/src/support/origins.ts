/** `origin`, `offset` and `gaps`, in both directions. */
import { expected, within } from "../codec/fault.ts";
import type { Reader } from "../codec/reader.ts";
import type { Frame, Writer } from "../codec/writer.ts";
import { currentArea, rootArea, type Area, type Gap } from "./area.ts";
import { asBlob, asInteger, asRecord } from "./inputs.ts";
import { placementOf } from "./placement.ts";
import { awaitEnd } from "./windows.ts";

export interface Origin<Home> {
  origin: number;
  home: Home;
}

/** Makes the cursor's position the origin, and gives the one before. */
export function enterOrigin(cursor: Reader): Origin<Area | undefined> {
  const outer = { origin: cursor.origin, home: cursor.home };
  cursor.origin = cursor.offset;
  cursor.home = currentArea(cursor);
  return outer;
}

export function openOrigin(pool: Writer): Origin<Frame> {
  const outer = { origin: pool.origin, home: pool.home };
  pool.origin = pool.size;
  pool.home = pool.frame.host;
  return outer;
}

export function restoreOrigin<Home>(
  side: Origin<Home>,
  outer: Origin<Home>,
): void {
  side.origin = outer.origin;
  side.home = outer.home;
}

/** The index of the encoder's origin. Asking for it pins the bytes written so far. */
export function originOf(pool: Writer): number {
  pool.anchors++;
  return pool.origin;
}

/** A list that is filled when the origin's window ends, and every claim is known. */
export function parseGaps(cursor: Reader): Gap[] {
  const area = cursor.home ?? rootArea(cursor);
  awaitEnd(cursor, area.level);
  const gaps: Gap[] = [];
  area.waiting.push({ origin: cursor.origin, gaps });
  return gaps;
}

export function emitGaps(
  pool: Writer,
  given: readonly Gap[] | undefined,
): Gap[] {
  const placement = placementOf(pool.home);
  placement.hasGaps = true;
  if (given === undefined) return [];
  if (!Array.isArray(given)) throw expected("type", "an array", given);
  const origin = originOf(pool) + pool.shift;
  const { gaps } = placement;
  given.forEach((gap: Gap, index) => {
    let field = "[]";
    try {
      asRecord(gap);
      field = "[].offset";
      const offset = asInteger(gap.offset, 0, Number.MAX_SAFE_INTEGER);
      field = "[].bytes";
      gaps.push({ offset: origin + offset, bytes: asBlob(gap.bytes) });
    } catch (thrown) {
      throw within(thrown, field, index);
    }
  });
  return given as Gap[];
}
