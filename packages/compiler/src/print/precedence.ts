/** Where code needs parentheses, for JavaScript's sake or for the reader's, as Prettier sets them. */
import type { Binary, Code, Operator } from "../code/tree.ts";
import { isNegative } from "./text.ts";

/** Where some code stands: as a part of other code, or in a statement. */
export interface Site {
  readonly role:
    | "left"
    | "right"
    | "object"
    | "index"
    | "argument"
    | "operand"
    | "test"
    | "branch"
    | "otherwise"
    | "item"
    | "body"
    /** The condition of an `if`, or the subject of a `switch`. */
    | "condition"
    | "loop"
    | "result"
    | "assigned"
    /** What is assigned to a property, or the property itself. */
    | "stored"
    | "entry"
    | "statement";
  readonly parent?: Code;
  readonly outer?: Site;
}

// prettier-ignore
const LEVELS: readonly (readonly Operator[])[] = [
  ["??"], ["||"], ["&&"], ["|"], ["^"], ["&"], ["===", "!=="], ["<", "<=", ">", ">="],
  ["<<", ">>", ">>>"], ["+", "-"], ["*", "/", "%"], ["**"],
];

const LEVEL = new Map(
  LEVELS.flatMap((operators, level) => operators.map((it) => [it, level])),
);
const levelOf = (operator: Operator): number => LEVEL.get(operator) ?? 0;

export const isLogical = (it: Code | undefined): boolean =>
  it?.kind === "binary" && levelOf(it.operator) <= levelOf("&&");

const isBitwise = (operator: Operator): boolean =>
  ["|", "^", "&", "<<", ">>", ">>>"].includes(operator);

/** Whether `a inner b outer c` reads as one chain. */
export function chains(outer: Operator, inner: Operator): boolean {
  if (levelOf(outer) !== levelOf(inner)) return false;
  if (levelOf(outer) === levelOf("*")) return outer === inner && outer !== "%";
  return !["===", "!==", "<<", ">>", ">>>", "**"].includes(outer);
}

function bindsLooser(it: Binary, parent: Binary, isRight: boolean): boolean {
  const [inner, outer] = [it.operator, parent.operator];
  if (isLogical(it) && isLogical(parent)) return inner !== outer;
  if (levelOf(outer) > levelOf(inner)) return true;
  if (levelOf(outer) === levelOf(inner))
    return isRight || !chains(outer, inner);
  const isSum = outer === "+" || outer === "-";
  return (inner === "%" && isSum) || isBitwise(outer);
}

export function needsParentheses(it: Code, { role, parent }: Site): boolean {
  const isTight = role === "object" || role === "operand";
  const inBinary = parent?.kind === "binary";
  const inConditional = parent?.kind === "conditional";
  switch (it.kind) {
    case "binary":
      if (inBinary) return bindsLooser(it, parent, role === "right");
      return isTight || (inConditional && it.operator === "??");
    case "conditional":
      return isTight || inBinary || role === "test";
    case "cast":
      return isTight || inBinary || inConditional;
    case "unary":
    case "literal": {
      const sign = it.kind === "unary" ? it.operator : isNegative(it) && "-";
      const doubled = parent?.kind === "unary" && parent.operator === "-";
      return sign === "-"
        ? doubled || role === "object"
        : Boolean(sign) && role === "object";
    }
    case "object":
      return role === "body";
    case "arrow":
      return isTight || inBinary;
    case "name":
    case "global":
    case "property":
    case "index":
    case "call":
    case "array":
    case "nonNull":
      return false;
  }
}

/** How many items or entries a literal has; 0 for other code. */
export const sizeOf = (it: Code): number =>
  it.kind === "object"
    ? it.entries.length
    : it.kind === "array"
      ? it.items.length
      : 0;

/** `a ?? { … }` keeps its right side on the operator's line. */
export const hugsRight = (it: Code): boolean =>
  it.kind === "binary" && isLogical(it) && sizeOf(it.right) > 0;
