/**
 * A value in the making. Nodes appear when something asks for them, and a node's own choice is put
 * off until something needs it, so that a later field can still steer an earlier one.
 */
import { isDigits } from "./conversions.ts";
import { VOID } from "./types.ts";
import {
  type Expr,
  type Member,
  type Shape,
  type Type,
  type TypeOf,
  type Variable,
} from "../model.ts";
import type { Demand } from "./demands.ts";
import type { World } from "./world.ts";

/** Booleans and enums are their numbers, and a `number` is a float. */
export type Scalar = bigint | number | string | Uint8Array;

/** The answer to a question that rests on a choice not yet made. */
export const OPEN: unique symbol = Symbol("open");
export type Open = typeof OPEN;

/** A record, array or union is its node. */
export type Known = Scalar | Node | undefined;

export interface Term {
  readonly expr: Expr;
  readonly at: Node;
}

/** The choices of a finished value, which a later search can be asked to follow. */
export interface Sketch {
  readonly pick?: Scalar | undefined;
  /** What `pick` and `parts` are, for the shrinker. */
  readonly sort?: "branch" | "list" | undefined;
  readonly omitted?: boolean | undefined;
  /** For a `via`: the size that the encoder gave its stored bytes. */
  readonly stored?: number | undefined;

  readonly parts: readonly (Sketch | undefined)[];
}

export class Node {
  /** With `name` and `shape`, this lets a node stand in an expression as a variable. */
  readonly kind = "local";
  readonly name = "";
  readonly world: World;
  readonly parent: Node | undefined;
  readonly type: Type;
  /** Its place in `parent.parts`; -1 for a node that is not part of the value. */
  readonly index: number;
  /** How many records lie around it. */
  readonly depth: number;
  readonly parts: (Node | undefined)[] = [];
  readonly watchers: Demand[] = [];

  member: Member | undefined;
  /** The conversions that its value goes through, outermost first. */
  conversions: readonly TypeOf<"converted">[] = [];
  locals: Map<Variable, Node> | undefined;
  /** For a name that only stands for an expression: a `let`, a parameter, a length. */
  link: (() => Term | Open) | undefined;
  /** Its count, size or tag. It links to the expression for that, if there is one. */
  header: Node | undefined;
  /** The targets and looks that lie in this window. */
  targets: Target[] | undefined;

  /** A scalar's value, or the number of a branch. */
  pick: Scalar | undefined;
  /** The last value that met all demands in a rehearsal. */
  witness: Scalar | undefined;
  wish: Sketch | undefined;
  /** The demand that it equals its `=` or `default`. */
  rule: Demand | undefined;
  /** The `=` or `default` that gives its value. */
  formula: Expr | undefined;
  /** Whether the encoder's input leaves it out. */
  omitted = false;
  /** Whether the encoder will choose another value than `pick`. */
  blind = false;
  /** Whether small numbers suit it. */
  counts = false;
  /** For a long array of numbers, whose items have nodes only where something asked for one. */
  bulk: readonly Scalar[] | undefined;
  /** Whether a window was sized before its content, or padding is cut short by its window. */
  isTight = false;
  /** Whether a window keeps its unclaimed bytes, so that it may be larger than its content. */
  hasGaps = false;
  /** For a member: the demands of its `=`, its `where` and its expression. */
  clauses: readonly Demand[] = [];
  opened = false;
  state: "new" | "busy" | "laid" = "new";
  bits: number | undefined;
  memo:
    | { epoch: number; value: Known | Open; blockers: World["blockers"] }
    | undefined;

  constructor(world: World, parent: Node | undefined, type: Type, index = -1) {
    this.world = world;
    this.parent = parent;
    this.type = type;
    this.index = index;
    this.depth = (parent?.depth ?? 0) + (type.kind === "reference" ? 1 : 0);
    this.wish = parent?.wish?.parts[index];
  }

  get shape(): Shape {
    return this.type.shape;
  }

  /** Notes that the evaluation in progress waits for this node. */
  block(need: "pick" | "layout" = "pick"): Open {
    const { blockers } = this.world;
    if (need === "layout" || !blockers.has(this)) blockers.set(this, need);
    return OPEN;
  }
}

export type Target = Node & { readonly type: TypeOf<"pointer"> };

export function lookUp(variable: Variable, from: Node): Node {
  if (variable instanceof Node) return variable;
  for (let node: Node | undefined = from; node; node = node.parent) {
    const found = node.locals?.get(variable);
    if (found) return found;
  }
  throw new Error(`the harness found no value for "${variable.name}"`);
}

/** A node that stands for an expression, which it finds when it is asked. */
export function linked(at: Node, link: () => Term | Open): Node {
  const node = new Node(at.world, at, VOID);
  node.link = link;
  return node;
}

export const alias = (expr: Expr, at: Node): Node =>
  linked(at, () => ({ expr, at }));

/** A place to evaluate in, where `variable` is `value`. */
export function scope(at: Node, variable: Variable, value: Node): Node {
  const node = new Node(at.world, at, VOID);
  node.locals = new Map([[variable, value]]);
  return node;
}

/** Whether its value is one number that the generator chooses. */
export function isCell({ type, link }: Node): boolean {
  return !link && (type.kind === "number" || isDigits(type));
}

export const isBytes = ({ type }: Node): boolean => type.kind === "bytes";

export const isWindow = ({ type }: Node): boolean =>
  type.kind === "window" ||
  type.kind === "transform" ||
  type.kind === "pointer";

/** Whether it is a record of the schema, and not one that a prefix became. */
export const isRecord = ({ type }: Node): boolean =>
  type.kind === "record" && !type.result;

/** Whether it is what follows a prefix. */
export const isResult = ({ parent, member }: Node): boolean =>
  !!member && parent?.type.kind === "record" && parent.type.result === member;

/** As an `EncodeError` would name it. */
export function pathOf(node: Node): string {
  const { parent, member, index } = node;
  if (!parent) return "";
  const path = pathOf(parent);
  const kind = index < 0 ? undefined : parent.type.kind;
  if (kind === "array") return `${path}[${index}]`;
  const name = kind === "union" ? "value" : member?.name;
  return name ? `${path}${path && "."}${name}` : path;
}
