/** Removes the variables that only carry a value to the next statement, or to the `return`. */
import { not } from "../code/build.ts";
import type { Name, Statement } from "../code/tree.ts";
import { blocksIn, eachCodeIn, eachStatement, leaves } from "../code/walk.ts";

/** The blocks whose last statement assigns to `name`, if every way out of `block` is one of those. */
function endings(block: Statement[], name: Name): Statement[][] | undefined {
  const last = block.at(-1);
  if (last?.kind === "assign" && last.target === name) return [block];
  if (leaves(block)) return [];
  const forks =
    last?.kind === "if" ||
    last?.kind === "try" ||
    (last?.kind === "switch" &&
      last.cases.some((it) => it.labels.length === 0));
  if (!forks) return undefined;
  const all = blocksIn(last).map((inner) => endings(inner, name));
  return all.every((it) => it !== undefined) ? all.flat() : undefined;
}

/** `let x; if (c) x = a; else x = b; return x;` becomes `if (c) return a; else return b;` */
export function returnEarly(body: Statement[]): void {
  const last = body.at(-1);
  if (last?.kind !== "return") return;
  if (last.code.kind === "conditional" && last.code.test.kind === "name") {
    // The long branch then has the whole width.
    const { test, whenTrue, whenFalse } = last.code;
    const early: Statement[] = [{ kind: "return", code: whenFalse }];
    body.splice(
      -1,
      1,
      { kind: "if", test: not(test), whenTrue: early, whenFalse: [] },
      { kind: "return", code: whenTrue },
    );
  }
  if (last.code.kind !== "name") return;
  const name = last.code;
  const declared = body.findIndex(
    (it) => it.kind === "declare" && it.name === name,
  );
  const declaration = body[declared];
  if (declaration?.kind !== "declare") return;
  if (declaration.value && declared === body.length - 2)
    return void body.splice(-2, 2, { kind: "return", code: declaration.value });
  let [reads, writes] = [0, 0];
  eachCodeIn(body, (it) => (reads += Number(it === name)));
  eachStatement(body, (it) => {
    if (it.kind === "assign" && it.target === name) writes++;
  });
  const before = body.slice(0, -1);
  const blocks = before.at(-1)?.kind === "assign" ? [] : endings(before, name);
  if (declaration.value || reads > 1 || blocks?.length !== writes) return;
  for (const block of blocks) {
    const { value } = block.pop() as Statement & { kind: "assign" };
    block.push({ kind: "return", code: value });
  }
  body.pop();
  body.splice(declared, 1);
}

/** A variable that is assigned once, in the block that declares it, becomes a `const` there. */
export function preferConstants(body: Statement[]): void {
  const writes = new Map<object, number>();
  const note = (counts: Map<object, number>, it: object): void =>
    void counts.set(it, (counts.get(it) ?? 0) + 1);
  eachStatement(body, (it) => {
    if (it.kind === "loop") note(writes, it.index);
    const assignment = it.kind === "loop" ? it.step : it;
    if (assignment?.kind === "assign") note(writes, assignment.target);
  });
  const merge = (block: Statement[]): void => {
    for (let at = 0; at < block.length; at++) {
      const first = block[at] as Statement;
      blocksIn(first).forEach(merge);
      if (first.kind !== "declare") continue;
      const { name, value } = first;
      if (value) {
        if (!writes.has(name)) block[at] = { ...first, mutable: false };
      } else if (writes.get(name) === 1) {
        const to = block.findIndex(
          (it) => it.kind === "assign" && it.target === name,
        );
        const assignment = block[to];
        if (assignment?.kind !== "assign") continue;
        const { value } = assignment;
        // The type said that the variable was empty at first, which a call's result does not need.
        const type = value.kind === "call" ? undefined : first.type;
        block[to] = { ...first, mutable: false, type, value };
        block.splice(at--, 1);
      }
    }
  };
  merge(body);
}
