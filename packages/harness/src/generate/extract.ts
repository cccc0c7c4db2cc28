/** Turns a finished tree of choices into the encoder's input, and what must come back. */
import { model, type Member, type Shape, type TypeOf } from "../model.ts";
import { FILLED, Fallible, IfAsLong } from "../compare.ts";
import { seenShape } from "./conversions.ts";
import { isChosenByEncoder } from "./derived.ts";
import { evaluate, observe, storedValue } from "./evaluate.ts";

import {
  isBytes,
  isCell,
  Node,
  OPEN,
  type Known,
  type Sketch,
} from "./node.ts";
import { externalOf } from "./operators.ts";
import { branchesOf, isTry, read } from "./terms.ts";
import { headerOf, innerOf } from "./tree.ts";
import { viewAt } from "./views.ts";
import { DeadEnd, Unknowable } from "./world.ts";

/** `input` is for the encoder; `expected` for a `Comparison`; `whole` as decoded, for `args`. */
export type Form = "input" | "expected" | "whole";

/** As generated code has it, where an integer is a `number` unless its shape says otherwise. */
export function inForm(known: Known, shape: Shape): unknown {
  const [value, inner] = [externalOf(known, shape), model.required(shape)];
  const isBig =
    inner.kind === "enum"
      ? inner.of.base?.big
      : inner.kind === "int" && inner.form === "bigint";
  return typeof value === "bigint" && !isBig ? Number(value) : value;
}

/** The value of a node that stands for an expression, if that is known. */
export function letOf(node: Node, shape: Shape): unknown {
  try {
    const value = observe(node, () => evaluate(read(node), node)).value;
    if (value === OPEN) return undefined;
    return value instanceof Node
      ? valueOf(value, "whole")
      : inForm(value, shape);
  } catch (thrown) {
    if (thrown instanceof Unknowable || thrown instanceof DeadEnd)
      return undefined;
    throw thrown;
  }
}

/** The input does not say whether a derived field is there, and its condition may rest on a guess. */
function mayBeMisjudged({ shape, world }: Node): boolean {
  const guessed = world.doubts.some(
    ({ codes, node }) => !node && codes.includes("invalid"),
  );
  return model.mayBeAbsent(shape) && (guessed || world.restsOnEstimate);
}

function recordOf(record: Node, form: Form): object {
  const entries: [string, unknown][] = [];
  for (const node of record.parts as Node[]) {
    const member = node.member as Member;
    const { name, kind } = member;
    if (form === "whole" ? !member.inValue : member.hidden) continue;
    if (kind === "padding" && node.pick instanceof Uint8Array)
      entries.push([
        name,
        form === "expected" ? new IfAsLong(node.pick) : node.pick,
      ]);
    if (
      kind === "let" &&
      (form === "whole" || (form === "input" && member.default))
    )
      entries.push([name, letOf(node, member.shape)]);
    if (kind !== "field" && !(kind === "look" && form === "whole")) continue;
    const value = node.link ? letOf(node, node.shape) : valueOf(node, form);
    if (form === "expected" && isChosenByEncoder(node)) {
      if (!mayBeMisjudged(node))
        entries.push([name, value === undefined ? undefined : FILLED]);
    } else if (form !== "input" || (!node.omitted && value !== undefined))
      entries.push([name, value]);
  }
  return Object.fromEntries(entries);
}

function unionOf(node: Node, type: TypeOf<"union">, form: Form): object {
  const branch = node.pick as number;
  const arm = type.arms[branch] as model.core.Arm;
  const union: Record<string, unknown> = { kind: arm.label };
  if (arm.carriesTag && type.subject.form === "value")
    union["tag"] = letOf(headerOf(node), type.subject.value.shape);
  const value = valueOf(node.parts[branch] as Node, form);
  if (value !== undefined || form === "expected") union["value"] = value;
  const tried = isTry(type) || type.fallback === arm;
  if (!tried || form !== "expected") return union;
  return new Fallible(
    union,
    type.arms.slice(0, branch).map(({ label }) => label),
  );
}

export function valueOf(node: Node, form: Form): unknown {
  const { type, parts } = node;
  if (isCell(node) || isBytes(node))
    return inForm(
      form === "input" ? node.pick : storedValue(node),
      seenShape(node),
    );
  if (viewAt(node)) return letOf(node, seenShape(node));
  switch (type.kind) {
    case "record":
      return type.result
        ? valueOf(innerOf(node) as Node, form)
        : recordOf(node, form);
    case "union":
      return unionOf(node, type, form);
    case "array":
      if (node.bulk) {
        const { shape } = type.item;
        return node.bulk.map((pick, at) =>
          inForm(storedValue({ shape, pick: parts[at]?.pick ?? pick }), shape),
        );
      }
      return parts
        .filter((item) => item !== undefined)
        .map((item) => valueOf(item, form));
    case "gaps":
      return [];
    case "conditional":
    case "converted":
    case "reference":
    case "window":
    case "transform":
    case "pointer": {
      const inner =
        parts[type.kind === "conditional" ? (node.pick as number) : 0];
      return inner && valueOf(inner, form);
    }
    case "number":
    case "bytes":
    case "void":
      return undefined;
  }
}

/** `change` may replace the sketch of any node. */
export function sketchOf(
  node: Node,
  change: (node: Node, sketch: Sketch) => Sketch | undefined = (_, sketch) =>
    sketch,
): Sketch | undefined {
  const { type, pick, omitted, bulk, wish } = node;
  const inner = isBytes(node)
    ? []
    : node.parts.slice(0, node.parts.findLastIndex(Boolean) + 1);
  const parts = bulk
    ? bulk.map((it, at) => ({ pick: node.parts[at]?.pick ?? it, parts: [] }))
    : Array.from(inner, (part) => part && sketchOf(part, change));
  return change(node, {
    pick,
    sort:
      type.kind === "array"
        ? "list"
        : branchesOf(type).length > 0
          ? "branch"
          : undefined,
    omitted,
    stored: wish?.stored,

    parts,
  });
}
