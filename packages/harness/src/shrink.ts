/** Smaller sketches of a value. The generator then mends each into a valid value. */
import type { Scalar, Sketch } from "./generate/node.ts";

function weightOfPick(pick: Scalar | undefined): number {
  if (typeof pick === "bigint")
    return Math.log2(1 + Math.abs(Number(pick))) + (pick < 0n ? 0.5 : 0);
  if (typeof pick === "number")
    return Object.is(pick, 0) ? 0 : pick === 1 ? 1 : String(pick).length + 1;
  if (typeof pick === "string")
    return pick.length * 10 + pick.replaceAll("a", "").length;
  return pick?.reduce((sum, byte) => sum + (byte ? 11 : 10), 0) ?? 0;
}

/** Falls with every accepted step, so that shrinking ends. */
export function weightOf(sketch: Sketch | undefined): number {
  if (!sketch) return 0;
  const { pick, sort, omitted, parts } = sketch;
  const own =
    sort === "branch"
      ? Number(pick) / 100
      : weightOfPick(pick) + (omitted ? 0 : 0.5);
  return parts.reduce((sum, part) => sum + weightOf(part), 70 + own);
}

function* shorter<
  List extends { length: number; slice(from: number, to?: number): List },
>(list: List): Generator<List> {
  const { length } = list;
  if (length > 0) yield list.slice(0, 0);
  if (length > 1) yield* [list.slice(0, length >> 1), list.slice(length >> 1)];
  if (length > 2) yield* [list.slice(0, length - 1), list.slice(1)];
}

function* simplerPicks(pick: Scalar | undefined): Generator<Scalar> {
  if (typeof pick === "bigint") {
    for (let step = pick; step !== 0n; step /= 2n) yield pick - step;
  } else if (typeof pick === "number")
    yield* [0, 1, Math.trunc(pick)].filter((it) => !Object.is(it, pick));
  else if (typeof pick === "string") {
    yield* [...shorter([...pick])].map((chars) => chars.join(""));
    if (/[^a]/.test(pick)) yield "a".repeat(pick.length);
  } else if (pick) {
    yield* shorter(pick);
    for (let at = 0; at < Math.min(pick.length, 16); at++) {
      if (pick[at]) yield pick.slice().fill(0, at);
      if (pick[at]) yield pick.with(at, 0);
    }
  }
}

function* shallow(sketch: Sketch): Generator<Sketch | undefined> {
  const { sort, parts, pick } = sketch;
  yield undefined;
  if (sort === "list") {
    for (const fewer of shorter(parts)) yield { ...sketch, parts: fewer };
    for (let at = 1; at < Math.min(parts.length - 1, 24); at++)
      yield { ...sketch, parts: parts.toSpliced(at, 1) };
  } else if (!sort)
    for (const simpler of simplerPicks(pick))
      yield { ...sketch, pick: simpler };
}

/** Large cuts first. A missing part stands for the simplest that is valid. */
export function* smaller(sketch: Sketch): Generator<Sketch | undefined> {
  yield* shallow(sketch);
  for (const [at, part] of sketch.parts.entries()) {
    if (
      !part ||
      (part.parts.length === 0 && weightOfPick(part.pick) === 0 && part.omitted)
    )
      continue;
    for (const less of smaller(part))
      yield { ...sketch, parts: sketch.parts.with(at, less) };
  }
}
