/** Where `a = b` and `a: b` break: after the operator, or inside the value. */
import type { Call, Code } from "../code/tree.ts";
import { group, indent, indentIfBreak, line, WIDTH, type Doc } from "./doc.ts";
import { hugsRight } from "./precedence.ts";
import { literalText } from "./text.ts";
import type { Spelling } from "./types.ts";

interface Style {
  readonly spell: Spelling;
  readonly withTypes: boolean;
  readonly isEntry: boolean;
}

/** Moving a value to the next line gains nothing after a key that is shorter than this. */
const SHORT_KEY = 5;

const isOperation = (it: Code): boolean =>
  it.kind === "binary" && !hugsRight(it);

function unwrapped(it: Code, { withTypes }: Style): Code {
  const wraps =
    it.kind === "unary" ||
    it.kind === "nonNull" ||
    (it.kind === "cast" && !withTypes);
  return wraps ? unwrapped(it.operand, { withTypes } as Style) : it;
}

function isShort(given: Code, style: Style): boolean {
  const it = unwrapped(given, style);
  if (it.kind === "name") return style.spell(it).length <= WIDTH / 4;
  if (it.kind !== "literal") return it.kind === "global";
  return typeof it.value !== "string" || literalText(it).length <= WIDTH / 4;
}

/** Whether breaking its arguments would look worse than moving the whole call down. */
function isCompact({ args, typeArgs, isNew }: Call, style: Style): boolean {
  const [type, more] = style.withTypes ? typeArgs : [];
  if (
    isNew ||
    more ||
    type?.kind === "unionType" ||
    type?.kind === "objectType"
  )
    return false;
  return args.length <= 1 && args.every((arg) => isShort(arg, style));
}

/** Whether it is properties and compact calls on a name. */
function isChain(given: Code, style: Style, isInner = false): boolean {
  const it = given.kind === "cast" && !style.withTypes ? given.operand : given;
  if (it.kind === "name" || it.kind === "global") return isInner;
  if (it.kind === "property" || it.kind === "index")
    return isChain(it.object, style, true);
  return (
    it.kind === "call" &&
    isCompact(it, style) &&
    isChain(it.callee, style, true)
  );
}

/** The value starts on the operator's line if its first part fits there. */
export function fluid(left: Doc, operator: string, right: Doc): Doc {
  const groupId = Symbol("assignment");
  const gap = group(indent(line), { id: groupId });
  return group([group(left), operator, gap, indentIfBreak(right, { groupId })]);
}

export function assignment(
  left: Doc,
  operator: string,
  right: Doc,
  value: Code,
  style: Style,
): Doc {
  const isShortKey = style.isEntry && (left as string).length < SHORT_KEY;
  const inner = unwrapped(value, style);
  const isText = inner.kind === "literal" && typeof inner.value === "string";
  const movesWhole =
    isOperation(value) ||
    (value.kind === "conditional" && isOperation(value.test)) ||
    (!isShortKey && (isText || isChain(inner, style)));
  if (movesWhole)
    return group([group(left), operator, group(indent([line, right]))]);
  const isWord =
    value.kind === "literal" &&
    /^(true|false|[\d.ex_a-f]+)$/.test(literalText(value));
  if (isShortKey || isWord) return group([group(left), operator, " ", right]);
  return fluid(left, operator, right);
}
