/** Keeps the comments that have code of their own, and sets the long parts of a function apart. */
import type { Statement } from "../code/tree.ts";
import { blocksIn } from "../code/walk.ts";

/** A member's code with more statements than this, or with a block, has an empty line on each side. */
const MOST_TOGETHER = 4;

const isLong = (group: readonly Statement[]): boolean =>
  group.length > MOST_TOGETHER + 1 ||
  group.some((it) => blocksIn(it).some((block) => block.length > 1));

export function tidyComments(block: Statement[]): void {
  // Each group is a comment and the statements up to the next.
  const groups: Statement[][] = [];
  for (const statement of block.splice(0)) {
    blocksIn(statement).forEach(tidyComments);
    if (statement.kind === "comment" || groups.length === 0) groups.push([]);
    groups.at(-1)?.push(statement);
  }
  let before: Statement[] = [];
  for (const group of groups) {
    const [first, ...rest] = group as [Statement, ...Statement[]];
    const hasCode = rest.length > 0;
    if (first.kind !== "comment") block.push(first);
    else if (hasCode && first.text)
      block.push({ ...first, apart: isLong(before) || isLong(group) });
    for (const statement of rest) block.push(statement);
    if (first.kind !== "comment" || hasCode) before = group;
  }
}
