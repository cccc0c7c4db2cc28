/** What an encoder learns by reading its own bytes: looks, and whether `peek` and `try` come back. */
import { Fault, toFault } from "../codec/fault.ts";
import { Reader } from "../codec/reader.ts";
import type { Writer } from "../codec/writer.ts";
import { runOf } from "../run.ts";
import { Area, useMedium } from "./area.ts";
import { same } from "./compare.ts";
import { countCheck, later, laterAs } from "./later.ts";
import { guess, passesOf, settle } from "./passes.ts";

/** Throws if the bytes disagree with what was meant. `end` is where the written value ends. */
type Check = (cursor: Reader, end: number) => void;

/** Whether another pass will follow anyway, so that a check in this one would be wasted. */
export function isMoot(pool: Writer): boolean {
  return !pool.checking || pool.passes?.stale === true;
}

/** A cursor over the finished window, as a decoder would have it. A pass reuses one. */
export function cursorAt(pool: Writer, offset: number, origin: number): Reader {
  const passes = passesOf(pool);
  let cursor = passes.reader;
  if (cursor?.bytes !== pool.bytes || cursor.total !== pool.size) {
    cursor = passes.reader = new Reader(pool.bytes, pool.run);
    cursor.total = pool.size;
    cursor.copy = true;
    cursor.limits = pool.limits;
  }
  cursor.offset = offset;
  cursor.origin = origin;
  cursor.end = pool.size;
  cursor.bits = cursor.level = cursor.work = cursor.unpacked = cursor.start = 0;
  cursor.area = cursor.home = cursor.root = undefined;
  cursor.partial = false;
  return cursor;
}

function unreadable(pool: Writer, what: string, thrown: unknown): Fault {
  // The cursor stopped somewhere deep inside, so it cannot be used again.
  passesOf(pool).reader = undefined;
  return new Fault("invalid", `${what}: ${toFault(thrown).reason}`);
}

const WOULD_DIFFER = "it would not come back";

/** Reads again from `start` once the window is complete. */
export function readBack(
  pool: Writer,
  start: number,
  bits: number,
  check: Check,
): void {
  const size = pool.size - start;
  const origin = pool.origin - start;
  later(pool, start, (at) => {
    if (isMoot(pool)) return undefined;
    const cursor = cursorAt(pool, at, at + origin);
    cursor.bits = bits;
    try {
      return void check(cursor, at + size);
    } catch (thrown) {
      return unreadable(pool, WOULD_DIFFER, thrown);
    }
  });
}

/** Makes the cursor's bytes, up to `end`, the window of a nested origin. */
function enterHome(cursor: Reader, end: number): void {
  cursor.level = 1;
  cursor.home = cursor.area = new Area(cursor, 1, (cursor.end = end));
}

/** The last copy, by the list of tasks that asked for it: those run in a row, on the same bytes. */
const copies = new WeakMap<object, { origin: number; bytes: Uint8Array }>();

function copyOfWindow(pool: Writer, origin: number): Uint8Array {
  const tasks = pool.frame.tasks as object;
  let copy = copies.get(tasks);
  if (copy?.origin !== origin)
    copies.set(
      tasks,
      (copy = { origin, bytes: pool.bytes.slice(origin, pool.size) }),
    );
  return copy.bytes;
}

/**
 * Calls `read` with a cursor at the origin, once the origin's window is complete and its targets
 * are in place. A pointer `from root` needs the whole value to be complete, so if `read` meets one
 * it is called again then, on a copy of the window.
 */
function whenPlaced(
  pool: Writer,
  what: string,
  isWanted: () => boolean,
  read: (cursor: Reader) => void,
): void {
  const { home, root } = pool;
  const check = countCheck(pool);
  const attempt = (cursor: Reader): Fault | undefined => {
    try {
      return void read(cursor);
    } catch (thrown) {
      return Object.assign(unreadable(pool, what, thrown), {
        needed: toFault(thrown).needed,
      });
    }
  };
  laterAs(pool, check, pool.origin, home, (origin) => {
    if (!isWanted()) return undefined;
    const cursor = cursorAt(pool, origin, origin);
    if (home === root) return attempt(cursor);
    // The root is shown as a stream of which nothing has come yet: no `try` catches the wait for that.
    cursor.root = new Area(cursor, 0, 0);
    cursor.partial = true;
    cursor.start = 1;
    enterHome(cursor, pool.size);
    const fault = attempt(cursor);
    if (!fault?.needed) return fault;
    const bytes = copyOfWindow(pool, origin);
    laterAs(pool, check, 0, root, () => {
      if (!isWanted()) return undefined;
      const whole = cursorAt(pool, 0, 0);
      whole.root = new Area(whole, 0, pool.size);
      useMedium(whole, { bytes, run: runOf(bytes), source: bytes, stored: -1 });
      enterHome(whole, bytes.length);
      passesOf(pool).reader = undefined;
      return attempt(whole);
    });
    return undefined;
  });
}

/** As `readBack`, for what holds pointers or looks. */
export function readBackPlaced(
  pool: Writer,
  start: number,
  check: Check,
): void {
  const [size, offset] = [pool.size - start, start - pool.origin];
  const isInWindow = pool.frame.host !== pool.home;
  let room = 0;
  pool.anchors++;
  later(pool, start, (at) => void (room = pool.size - at));
  whenPlaced(
    pool,
    WOULD_DIFFER,
    () => !isMoot(pool),
    (cursor) => {
      const at = (cursor.offset += offset);
      cursor.end = at + room;
      if (isInWindow) cursor.level++;
      check(cursor, at + size);
    },
  );
}

/** Checks that reading a `try` again, maybe as an earlier arm, ends where the written arm does. */
export function checkEnd(cursor: Reader, end: number): void {
  if (cursor.offset === end) return;
  throw new Fault("invalid", "an earlier arm takes other bytes");
}

interface Union {
  readonly kind: string;
}

/** The check of `readAgain`, and what the last pass found. */
function armCheck<Value extends Union>(
  pool: Writer,
  read: (cursor: Reader) => Value,
  kind: string | undefined,
): [Check, Value | undefined] {
  const key = ++pool.nextCheck;
  const found = pool.passes?.earlierArms.get(key) as Value | undefined;
  const check: Check = (cursor, end) => {
    const value = read(cursor);
    checkEnd(cursor, end);
    const earlier =
      kind === undefined || value.kind === kind ? undefined : value;
    if (same(earlier, found)) return;
    const passes = passesOf(pool);
    passes.earlierArms.set(key, earlier);
    passes.stale = true;
  };
  return [check, found];
}

/**
 * After a late arm of a `try` was written from `start`: checks that the bytes come back. If anything
 * reads the union, `kind` is the arm that was written. Should the bytes come back as an earlier
 * arm, another pass follows, in which this gives that arm's value.
 */
export function readAgain<Value extends Union>(
  pool: Writer,
  start: number,
  read: (cursor: Reader) => Value,
  kind?: string,
): Value | undefined {
  const [check, earlier] = armCheck(pool, read, kind);
  readBack(pool, start, 0, check);
  return earlier;
}

/** The same for a `try` that holds pointers or looks. */
export function readAgainPlaced<Value extends Union>(
  pool: Writer,
  start: number,
  read: (cursor: Reader) => Value,
  kind?: string,
): Value | undefined {
  const [check, earlier] = armCheck(pool, read, kind);
  readBackPlaced(pool, start, check);
  return earlier;
}

/**
 * A `let … at` on encode. It is read from the finished bytes, so that a look that could not be
 * decoded is an error. If its value is `needed`, that is a guess, which starts as `hint` or `zero`.
 */
export function readLook<Value>(
  pool: Writer,
  read: (cursor: Reader) => Value,
  zero: Value,
  needed: boolean,
  hint: unknown,
): Value {
  pool.anchors++;
  if (!needed && isMoot(pool)) {
    countCheck(pool);
    return zero;
  }
  const guessed = needed ? guess(pool, zero, hint) : undefined;
  const offset = pool.size - pool.origin;
  whenPlaced(
    pool,
    "it could not be read back",
    () => needed || !isMoot(pool),
    (cursor) => {
      cursor.offset += offset;
      const value = read(cursor);
      if (guessed) settle(pool, guessed, value);
    },
  );
  return guessed ? guessed.value : zero;
}
