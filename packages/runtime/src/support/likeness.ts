/** How a provisional pass picks the branch of a `T if C else U`, where C may rest on a wrong guess. */
import type { Writer } from "../codec/writer.ts";
import { countOf, isRecord } from "./inputs.ts";

/** Roughly what the input of a type is. */
export interface Likeness {
  /** Its `typeof`, or "blob". */
  readonly type?: string;
  readonly range?: readonly [number, number];
  /** The names of an enum's members. */
  readonly names?: readonly string[];
  readonly kinds?: readonly string[];
  /** Those that an input must have. */
  readonly fields?: readonly string[];
  /** What its fields, its arms by kind, or under `[]` its items are like. */
  readonly parts?: Readonly<Record<string, Likeness>>;
}

export type Branches = readonly [whenTrue: Likeness, whenFalse: Likeness];

function isLike(
  value: unknown,
  { type, range, names, kinds, fields, parts = {} }: Likeness,
): boolean {
  if (range) {
    const isNumber = typeof value === "number" || typeof value === "bigint";
    return isNumber && value >= range[0] && value <= range[1];
  }
  if (names) return names.includes(value as string);
  const fits = (key: string, part: unknown): boolean =>
    !Object.hasOwn(parts, key) || isLike(part, parts[key] as Likeness);
  if (kinds || fields) {
    if (!isRecord(value)) return false;
    const record = value as Record<string, unknown>;
    const kind = record["kind"] as string;
    if (kinds) return kinds.includes(kind) && fits(kind, record["value"]);
    return (fields ?? []).every(
      (name) => record[name] !== undefined && fits(name, record[name]),
    );
  }
  if (type === "object")
    return (
      countOf(value) !== undefined &&
      Array.prototype.every.call(value, (item) => fits("[]", item))
    );
  return (
    type === undefined ||
    (value instanceof Uint8Array ? "blob" : typeof value) === type
  );
}

/** The branch to write: the condition's, unless this pass is provisional and the value is like the other. */
export function choose(
  pool: Writer,
  holds: boolean,
  value: unknown,
  [whenTrue, whenFalse]: Branches,
): boolean {
  if (pool.checking || isLike(value, holds ? whenTrue : whenFalse))
    return holds;
  return isLike(value, holds ? whenFalse : whenTrue) !== holds;
}
