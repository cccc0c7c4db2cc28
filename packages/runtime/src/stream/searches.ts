import type { Reader } from "../codec/reader.ts";
import { indexOf, sameBytes } from "../support/compare.ts";

/** No terminator starts from `start` up to `end`, in steps of `unit`. */
interface Stretch {
  readonly terminator: Uint8Array;
  readonly unit: number;
  start: number;
  end: number;
}

/** A shorter stretch is cheaper to search again than to remember. */
const SHORTEST = 32;
const MOST_STRETCHES = 32;

/**
 * Where terminators are known not to be. The attempts at each byte of some garbage share this, so
 * that a long run without a terminator is searched once, and not once for each of its bytes.
 */
export class Searches {
  #bytes: Uint8Array | undefined;
  #stretches: Stretch[] = [];

  /** Searches from the cursor. Gives where the terminator is, or may yet start when more has come. */
  advance(cursor: Reader, terminator: Uint8Array, unit: number): number {
    const { bytes, offset, end } = cursor;
    // What comes out of a transform is new each time.
    if (cursor.stored >= 0) return offset;
    if (bytes !== this.#bytes) {
      this.#bytes = bytes;
      this.#stretches = [];
    }
    const last = end - terminator.length;
    const passed: Stretch = { terminator, unit, start: offset, end: offset };
    while (passed.end <= last) {
      const known = this.#next(passed);
      const stop = Math.min(known ? known.start - 1 : last, last);
      const to = stop + terminator.length;
      if (stop >= passed.end) {
        const found = indexOf(bytes, terminator, passed.end, to, unit);
        if (found >= 0) {
          passed.end = found;
          break;
        }
        passed.end += unit * Math.ceil((stop + 1 - passed.end) / unit);
      }
      if (!known || known.start > passed.end) break;
      this.#stretches.splice(this.#stretches.indexOf(known), 1);
      passed.start = Math.min(passed.start, known.start);
      passed.end = known.end;
    }
    this.#remember(passed, cursor.start);
    return passed.end;
  }

  /** The first stretch of the same search that reaches the end of `passed`, or lies after it. */
  #next(passed: Stretch): Stretch | undefined {
    let first: Stretch | undefined;
    for (const it of this.#stretches) {
      const same =
        it.unit === passed.unit &&
        (it.start - passed.end) % it.unit === 0 &&
        sameBytes(it.terminator, passed.terminator);
      if (same && it.end >= passed.end && !(first && first.start < it.start))
        first = it;
    }
    return first;
  }

  /** When there are too many, those go that have the least left ahead of `position`. */
  #remember(stretch: Stretch, position: number): void {
    if (stretch.end - stretch.start < SHORTEST) return;
    const stretches = this.#stretches;
    if (stretches.push(stretch) <= MOST_STRETCHES) return;
    const ahead = (it: Stretch): number =>
      it.end - Math.max(it.start, position);
    stretches.sort((a, b) => ahead(b) - ahead(a)).length = MOST_STRETCHES / 2;
  }
}
