/** What only the modules of release 0.1 call. */
import { Fault } from "../codec/fault.ts";
import type { Reader } from "../codec/reader.ts";
import type { Writer } from "../codec/writer.ts";
import { present } from "./functions.ts";
import { attempt } from "./passes.ts";
import { readLook } from "./read-back.ts";
import { unknownKind } from "./unions.ts";

export const tentatively = attempt;

export function absent<Value>(pool: Writer, text: string, zero: Value): Value {
  return pool.checking ? present<Value>(undefined, text) : zero;
}

export function divisor(pool: Writer): number {
  if (pool.checking) throw new Fault("invalid", "division by zero");
  return 1;
}

export function badKind(union: unknown, ...kinds: string[]): Fault {
  return unknownKind(union, kinds.join(" "));
}

export function look<Value>(
  pool: Writer,
  _fromRoot: boolean,
  needed: boolean,
  zero: Value,
  hint: unknown,
  read: (cursor: Reader) => Value,
): Value {
  return readLook(pool, read, zero, needed, hint);
}
