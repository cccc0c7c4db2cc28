import type { Fault } from "../codec/fault.ts";
import type { Progress, Reader } from "../codec/reader.ts";
import { rootArea } from "../support/area.ts";
import type { Searches } from "./searches.ts";

/** An array, and the cursor as it stood after the last finished item. */
interface Entry {
  readonly items: unknown[];
  count: number;
  offset: number;
  bits: number;
  work: number;
  unpacked: number;
  /** The furthest byte that the items' targets claimed, or 0. */
  reach: number;
  /** How many of this attempt's claims `reach` takes account of. */
  claims: number;
  /** The effort that this attempt was spared here. */
  spared: number;
}

interface Search {
  readonly terminator: Uint8Array;
  readonly unit: number;
  readonly start: number;
  readonly next: number;
}

function effortOf(state: Pick<Reader, "offset" | "work" | "unpacked">): number {
  return state.offset + state.work + state.unpacked;
}

/**
 * What the attempts at one record have finished. Each attempt takes the path of the one before, so
 * arrays are known by the order in which they start. A finished item's inner arrays are forgotten,
 * which keeps the journal as short as the schema is deep.
 *
 * Only the outermost window is recorded: the others have all their bytes. Of its claims the furthest
 * is enough, as `gaps` waits for the end of the stream, and that last attempt has no journal.
 */
export class Journal implements Progress {
  readonly #entries: Entry[] = [];
  #next = 0;
  #search: Search | undefined;
  #cursor: Reader;
  readonly #searches: Searches | undefined;

  /** `searches` is what the attempts at earlier bytes have found out. */
  constructor(cursor: Reader, searches?: Searches) {
    this.#cursor = cursor;
    this.#searches = searches;
  }

  /** Starts another attempt, on the same memory. */
  replay(cursor: Reader): this {
    this.#cursor = cursor;
    this.#next = 0;
    return this;
  }

  resume<Item>(): Item[] {
    const cursor = this.#cursor;
    if (cursor.level > 0) return [];
    const { offset, bits, work, unpacked } = cursor;
    const entry = (this.#entries[this.#next++] ??= {
      items: [],
      count: 0,
      offset,
      bits,
      work,
      unpacked,
      reach: 0,
      claims: 0,
      spared: 0,
    });
    // The last item of `[until …]` is in the list, but was never saved.
    if (entry.items.length > entry.count) entry.items.pop();
    entry.spared = effortOf(entry) - effortOf(cursor);
    cursor.offset = entry.offset;
    cursor.bits = entry.bits;
    cursor.work = entry.work;
    cursor.unpacked = entry.unpacked;
    if (entry.reach > 0) rootArea(cursor).claims.push(entry.reach, entry.reach);
    entry.claims = cursor.root?.claims.length ?? 0;
    return entry.items as Item[];
  }

  save(items: readonly unknown[]): void {
    const cursor = this.#cursor;
    if (cursor.level > 0) return;
    const entries = this.#entries;
    while ((entries.at(-1) as Entry).items !== items) entries.pop();
    this.#next = entries.length;
    const entry = entries.at(-1) as Entry;
    entry.count = items.length;
    entry.offset = cursor.offset;
    entry.bits = cursor.bits;
    entry.work = cursor.work;
    entry.unpacked = cursor.unpacked;
    const claims = cursor.root?.claims;
    for (; claims && entry.claims < claims.length; entry.claims += 2) {
      entry.reach = Math.max(entry.reach, claims[entry.claims + 1] as number);
    }
  }

  searchFrom(terminator: Uint8Array, unit: number): number {
    if (this.#searches)
      return this.#searches.advance(this.#cursor, terminator, unit);
    const { offset, level } = this.#cursor;
    const last = this.#search;
    const same =
      last?.start === offset &&
      last.terminator === terminator &&
      last.unit === unit;
    return same && level === 0 ? last.next : offset;
  }

  searched(terminator: Uint8Array, unit: number): void {
    const { offset: start, end, level } = this.#cursor;
    if (level > 0) return;
    // The terminator may have begun in the last bytes.
    const done = Math.max(end - start - terminator.length + 1, 0);
    const next = start + done - (done % unit);
    this.#search = { terminator, unit, start, next };
  }

  /**
   * About how much effort the attempt that ended in `fault` was spared. An array that it got past
   * does not count, since it may have been summed or copied again.
   */
  spared({ path }: Fault): number {
    const { offset } = this.#cursor;
    const search = this.#search;
    let total = search?.start === offset ? search.next - offset : 0;
    for (const entry of this.#entries) {
      const open = path.includes(`[${entry.count}]`);
      if (open || (entry.offset === offset && search?.start !== offset))
        total += entry.spared;
    }
    return total;
  }
}
