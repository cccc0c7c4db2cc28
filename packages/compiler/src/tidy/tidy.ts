/** The passes over the code tree, which turn what is easy to generate into what is fit to read. */
import type {
  Code,
  FunctionItem,
  ModuleCode,
  Statement,
} from "../code/tree.ts";
import { eachCode, eachCodeIn } from "../code/walk.ts";
import { placeBlame } from "./blame.ts";
import { tidyComments } from "./comments.ts";
import { dropDeadCode } from "./dead-code.ts";
import { inlineValues } from "./inlining.ts";
import { undoNarrowing } from "./narrowing.ts";
import { preferConstants, returnEarly } from "./results.ts";

/** Callers pass every argument, and `void name;` tells linters that one is unused on purpose. */
function mentionUnused(
  { parameters, body }: FunctionItem,
  read: ReadonlySet<Code>,
): void {
  const unused = parameters
    .map(({ name }) => name)
    .filter((name) => !read.has(name));
  body.unshift(
    ...unused.map((operand): Statement => ({
      kind: "run",
      code: { kind: "unary", operator: "void", operand },
    })),
  );
}

function tidyClosure(it: Code): void {
  if (it.kind !== "arrow" || !Array.isArray(it.body)) return;
  dropDeadCode(it.body);
  tidyComments(it.body);
}

function tidyFunction(item: FunctionItem): void {
  const { body } = item;
  dropDeadCode(body);
  placeBlame(item);
  // A blame that went may have been the only reader of a field's start.
  dropDeadCode(body);
  const last = body.at(-1);
  const inside = item.direction && last?.kind === "try" ? last.body : body;
  preferConstants(body);
  inlineValues(body);
  tidyComments(body);
  returnEarly(inside);
  undoNarrowing(body);
  const read = new Set<Code>();
  eachCodeIn(body, (it) =>
    it.kind === "name" ? read.add(it) : tidyClosure(it),
  );
  mentionUnused(item, read);
}

/** Changes the module in place. */
export function tidy({ items }: ModuleCode<unknown>): void {
  for (const item of items) {
    if (item.kind === "function") tidyFunction(item);
    else if (item.kind === "constant") eachCode(item.value, tidyClosure);
  }
}
