/** `const x = rt.asByte(value.x); rt.emitByte(pool, x);` becomes one statement, where that is short. */
import type { Code, Name, Statement } from "../code/tree.ts";
import {
  blocksIn,
  codeIn,
  eachCode,
  eachCodeIn,
  effectsOf,
  mapOperands,
  operandsOf,
} from "../code/walk.ts";

/** Longer code reads better with a name for its part. */
const LONGEST = 72;

/** About how many characters some code takes. */
function lengthOf(it: Code): number {
  let length = 0;
  eachCode(it, (part) => {
    if (part.kind === "name") length += part.hint.length;
    else if (part.kind === "literal") length += String(part.value).length + 1;
    else if (part.kind === "property") length += part.name.length + 1;
    else if (part.kind === "call")
      length += 2 * part.args.length + 9 * part.typeArgs.length;
    else if (part.kind === "object")
      length += part.entries.reduce(
        (sum, { name }) => sum + name.length + 4,
        2,
      );
    else length += part.kind === "cast" || part.kind === "arrow" ? 16 : 4;
  });
  return length;
}

/** Whether `name` is always evaluated in `it`, and before anything whose order beside `value` matters. */
function comesFirst(it: Code, name: Name, value: Code): boolean {
  const { changes } = effectsOf(value);
  let isBlocked = false;
  const reaches = (part: Code): boolean => {
    if (part === name) return !isBlocked;
    const branches =
      part.kind === "conditional" ||
      (part.kind === "binary" && ["&&", "||", "??"].includes(part.operator));
    if (
      operandsOf(part)
        .slice(0, branches ? 1 : undefined)
        .some(reaches)
    )
      return true;
    const readsState =
      part.kind === "index" ||
      (part.kind === "property" && !isNamespace(part.object));
    const acts =
      part.kind === "call" &&
      (part.effects.throws || part.effects.changes || changes);
    isBlocked ||= branches || acts || (readsState && changes);
    return false;
  };
  return reaches(it);
}

const isNamespace = (it: Code): boolean =>
  it.kind === "global" || (it.kind === "name" && it.hint === "rt");

function isInput(it: Code): boolean {
  if (it.kind === "cast") return isInput(it.operand);
  if (it.kind !== "property") return it.kind === "name";
  return it.object.kind === "name" && it.object.hint === "value";
}

function substituted(it: Code, name: Name, value: Code): Code {
  return it === name
    ? value
    : mapOperands(it, (operand) => substituted(operand, name, value));
}

/** The next statement with the declared value in place of its name, if that does the same. */
function merged(
  first: Statement,
  next: Statement | undefined,
): Statement | undefined {
  if (first.kind !== "declare" || first.mutable || !first.value || !next)
    return undefined;
  const { name, value } = first;
  const [only, more] = codeIn(next);
  // A type that is written out may be what keeps a literal's type narrow, or an optional one's wide.
  const needsType = first.type && value.kind !== "name";
  if (!only || more || needsType) return undefined;
  const code = substituted(only, name, value);
  // Another name for a part of the input can move into any part of the result.
  if (isInput(value) && next.kind === "return") return { ...next, code };
  if (!comesFirst(only, name, value)) return undefined;
  const head =
    next.kind === "declare"
      ? next.name.hint.length + 9
      : next.kind === "assign"
        ? 12
        : 0;
  if (value.kind !== "name" && head + lengthOf(code) > LONGEST)
    return undefined;
  if (next.kind === "declare" || next.kind === "assign")
    return { ...next, value: code };
  return next.kind === "run" || next.kind === "return"
    ? { ...next, code }
    : undefined;
}

export function inlineValues(body: Statement[]): void {
  const reads = new Map<Code, number>();
  eachCodeIn(
    body,
    (it) => it.kind === "name" && reads.set(it, (reads.get(it) ?? 0) + 1),
  );
  const inline = (block: Statement[]): void => {
    for (let at = block.length - 1; at >= 0; at--) {
      const first = block[at] as Statement;
      blocksIn(first).forEach(inline);
      // The result is set apart from the last member by an empty comment.
      const second = block[at + 1];
      const next = at + (second?.kind === "comment" && !second.text ? 2 : 1);
      const both =
        first.kind === "declare" &&
        reads.get(first.name) === 1 &&
        merged(first, block[next]);
      if (!both) continue;
      block[next] = both;
      block.splice(at, 1);
    }
  };
  inline(body);
}
