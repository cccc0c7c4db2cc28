/** Evaluates an expression as far as the choices so far allow. It only serves to steer. */
import { roundHalf } from "@baikal/runtime/v1";
import {
  core,
  memoized,
  model,
  type Expr,
  type ExprOf,
  type Operation,
} from "../model.ts";
import { isComparison } from "./arithmetic.ts";
import { loseSightOf } from "./demands.ts";
import { inForm } from "./extract.ts";
import { countedBytes, measureTerm } from "./measure.ts";
import {
  alias,
  isBytes,
  isCell,
  lookUp,
  Node,
  OPEN,
  scope,
  type Known,
  type Open,
} from "./node.ts";
import { apply, externalOf, internalOf } from "./operators.ts";
import { branchesOf, constantsOf, isTry, read } from "./terms.ts";
import {
  branchNode,
  branchOf,
  headerOf,
  innerOf,
  itemOf,
  listNode,
  membersOf,
} from "./tree.ts";
import { seenTerm, viewAt } from "./views.ts";
import { DeadEnd, Unknowable, type World } from "./world.ts";

const MOST_SEARCHED = 1n << 16n;

/** Runs an evaluation, and gives what it waits for. */
export function observe<Result>(
  { world }: Node,
  run: () => Result,
): { value: Result; blockers: World["blockers"] } {
  const outer = world.blockers;
  const blockers: World["blockers"] = (world.blockers = new Map());
  try {
    return { value: run(), blockers };
  } finally {
    world.blockers = outer;
  }
}

/** Without the memo, a chain through `previous` could take exponential time. */
function follow(node: Node): Known | Open {
  const { world } = node;
  if (node.memo?.epoch !== world.epoch) {
    const seen = observe(node, () => {
      const term = node.link?.() ?? OPEN;
      return term === OPEN ? OPEN : refer(term.expr, term.at);
    });
    node.memo = { epoch: world.epoch, ...seen };
  }
  for (const [blocker, need] of node.memo.blockers) blocker.block(need);
  return node.memo.value;
}

/** Looks through names, prefixes, conversions, windows and conditions. A scalar stays its node. */
export function resolve(node: Node): Known | Open {
  node.world.step();
  if (node.blind) node.world.doubt();
  const { type, member } = node;
  if (node.link) {
    try {
      return follow(node);
    } catch (thrown) {
      if (
        !(thrown instanceof Unknowable) ||
        member?.kind !== "let" ||
        !member.default
      )
        throw thrown;
      // The encoder takes such a `let` from its input, so any value is worth a try.
      node.world.set(node, "link", undefined);
      loseSightOf(node);
    }
  }
  if (type.kind === "void") {
    if (member && !core.typeOfMember(member)) throw new Unknowable();
    return undefined;
  }
  if (type.kind === "conditional") {
    const branch = branchOf(node);
    return branch === OPEN ? OPEN : resolve(branchNode(node, branch));
  }
  const view = viewAt(node);
  if (view) {
    const term = seenTerm(node, view);
    return term === OPEN ? OPEN : refer(term.expr, term.at);
  }
  // Its bytes may come back as an earlier arm.
  if (isTry(type)) node.world.doubt();
  const inner = innerOf(node);
  return inner ? resolve(inner) : node;
}

export function memberOf(record: Node, name: string): Node | undefined {
  return membersOf(record).find(({ member }) => member?.name === name);
}

export function countOf(list: Known): bigint | Open {
  if (!(list instanceof Node)) return BigInt((list as string).length);
  if (list.type.kind === "gaps") throw new Unknowable();
  if (list.pick !== undefined) return countOf(list.pick);
  if (list.shape.kind === "text") return list.block();
  return evaluate(read(headerOf(list)), list) as bigint | Open;
}

/** An item that is known to be there. */
export function itemAt(list: Node | Uint8Array, index: number, at: Node): Node {
  const bytes = list instanceof Node ? list.pick : list;
  return bytes instanceof Uint8Array
    ? alias(model.integer(bytes[index] as number), at)
    : itemOf(list as Node, index);
}

type Pair = readonly [Expr, Expr];

function referItem({ name, args }: Operation, at: Node): Known | Open {
  const [object, place] = args as Pair;
  const list = refer(object, at);
  if (list === undefined) return undefined;
  const index = evaluate(place, at) as bigint | Open;
  const count = list === OPEN ? OPEN : countOf(list);
  if (index === OPEN || count === OPEN) return OPEN;
  if (index >= 0n && index < count)
    return resolve(itemAt(list as Node, Number(index), at));
  if (name === "itemOr") return undefined;
  throw new DeadEnd(at, `there is no item ${index}`);
}

function referFound({ args, it }: Operation, at: Node): Known | Open {
  const [object, test] = args as Pair;
  const list = refer(object, at);
  if (list === undefined || list === OPEN) return list;
  const count = countOf(list);
  if (count === OPEN) return OPEN;
  if (count > MOST_SEARCHED) throw new DeadEnd(at, "the list is too long");
  let open = false;
  for (let index = 0; index < count; index++) {
    const item = itemAt(list as Node, index, at);
    const holds = evaluate(test, scope(at, it as model.Local, item));
    if (holds === OPEN) open = true;
    else if (holds) return open ? OPEN : resolve(item);
  }
  return open ? OPEN : undefined;
}

/** `total(array, E)`, or `count(array, C)`, where a condition that holds is 1. */
function evaluateTotal({ args, it, shape }: Operation, at: Node): Known | Open {
  const [object, each] = args as Pair;
  const list = refer(object, at);
  if (list === undefined || list === OPEN) return list;
  const count = countOf(list);
  if (count === OPEN) return OPEN;
  if (count > MOST_SEARCHED) throw new DeadEnd(at, "the list is too long");
  const terms = Array.from({ length: Number(count) }, (_, index) =>
    evaluate(
      each,
      scope(at, it as model.Local, itemAt(list as Node, index, at)),
    ),
  );
  if (terms.includes(OPEN)) return OPEN;
  return shape.kind === "float"
    ? (terms as number[]).reduce((sum, term) => sum + term, 0)
    : (terms as bigint[]).reduce((sum, term) => sum + term, 0n);
}

/** `u.kind`, or `u.label`, which has the label as its second argument. */
function referArm({ args }: Operation, at: Node): Known | Open {
  const union = refer(args[0] as Expr, at);
  if (!(union instanceof Node)) return union;
  const branch = branchOf(union);
  if (branch === OPEN) return OPEN;
  const label = branchesOf(union.type)[branch]?.label;
  if (!args[1]) return label;
  return label === refer(args[1], at)
    ? resolve(branchNode(union, branch))
    : undefined;
}

/** The operations that look into a node, or that skip an argument. The table evaluates all others. */
const ON_NODES: Partial<
  Record<model.OperationName, (expr: Operation, at: Node) => Known | Open>
> = {
  item: referItem,
  itemOr: referItem,
  find: referFound,
  total: evaluateTotal,
  countIf: evaluateTotal,
  kind: referArm,
  arm: referArm,
  "&&": evaluateLogic,
  "||": evaluateLogic,
  "??": ({ args }, at) =>
    refer(args[0] as Expr, at) ?? refer(args[1] as Expr, at),
  "?:"({ args }, at) {
    const holds = evaluate(args[0] as Expr, at);
    return holds === OPEN ? OPEN : refer(args[holds ? 1 : 2] as Expr, at);
  },
  list: ({ args }, at) => listNode(args, at),
  count(expr, at) {
    if (countedBytes(expr)) return evaluateMeasure(expr, at);
    const list = refer(expr.args[0] as Expr, at);
    return list === OPEN || list === undefined ? list : countOf(list);
  },
  present({ args }, at) {
    const [value, text] = args.map((arg) => refer(arg, at));
    if (value === undefined)
      throw new DeadEnd(at, `\`${text as string}\` is absent`);
    return value;
  },
};

/** Whether it needs encoded bytes or the user's code. */
export const isOpaque = memoized((expr: Expr): boolean => {
  if (expr.kind !== "operation")
    return (
      ["stored", "plain", "extern"].includes(expr.kind) ||
      model.operandsOf(expr).some(isOpaque)
    );
  const isKnown = ON_NODES[expr.name] ?? model.OPERATIONS[expr.name].value;
  return !countedBytes(expr) && (!isKnown || expr.args.some(isOpaque));
});

/** As `evaluate`, but a scalar that is a node stays one, decided or not. */
export function refer(expr: Expr, at: Node): Known | Open {
  switch (expr.kind) {
    case "variable":
      return resolve(lookUp(expr.variable, at));
    case "member": {
      const record = refer(expr.object, at);
      if (!(record instanceof Node)) return record;
      const member = memberOf(record, expr.name);
      return member && resolve(member);
    }
    case "operation":
      return (ON_NODES[expr.name] ?? evaluateByTable)(expr, at);
    case "constant":
      return Array.isArray(expr.value)
        ? listNode(constantsOf(expr), at)
        : internalOf(expr.value, expr.shape);
    case "here":
    case "measure":
      return evaluateMeasure(expr, at);
    case "extern":
      return evaluateExtern(expr, at);
    case "stored":
    case "plain":
      throw new Unknowable();
  }
}

export function evaluate(expr: Expr, at: Node): Known | Open {
  const value = refer(expr, at);
  if (!(value instanceof Node) || !(isCell(value) || isBytes(value)))
    return value;
  return value.pick === undefined ? value.block() : storedValue(value);
}

/** A float comes back rounded to its width. */
export function storedValue({
  shape,
  pick,
}: Pick<Node, "shape" | "pick">): Known {
  if (shape.kind !== "float" || shape.size === 8) return pick;
  return (shape.size === 4 ? Math.fround : roundHalf)(pick as number);
}

function evaluateMeasure(expr: Expr, at: Node): Known | Open {
  const term = measureTerm(expr, at);
  return term === OPEN ? OPEN : evaluate(term.expr, term.at);
}

function evaluateLogic({ name, args }: Operation, at: Node): Known | Open {
  const [first, second] = args as Pair;
  const decisive = name === "||" ? 1n : 0n;
  const left = evaluate(first, at);
  if (left !== OPEN) return left === decisive ? left : evaluate(second, at);
  // The right side may be an error that the left will guard against.
  const mark = at.world.mark();
  try {
    return evaluate(second, at) === decisive ? decisive : OPEN;
  } catch (thrown) {
    if (!(thrown instanceof DeadEnd)) throw thrown;
    at.world.undo(mark);
    return OPEN;
  }
}

export const isNothing = (expr: Expr): boolean =>
  expr.kind === "constant" && expr.value === undefined;

/** An argument as the table takes it: a simple value, or a list of them. */
function argumentOf(expr: Expr, at: Node): model.Value | Open {
  const value = evaluate(expr, at);
  if (value === OPEN) return OPEN;
  if (!(value instanceof Node)) return externalOf(value, expr.shape);
  if (value.type.kind !== "array") throw new Unknowable();
  const count = countOf(value);
  if (count === OPEN) return OPEN;
  if (count > MOST_SEARCHED) throw new DeadEnd(at, "the list is too long");
  const shape = model.itemShape(model.required(expr.shape));
  const items = Array.from({ length: Number(count) }, (_, index) =>
    argumentOf(read(itemOf(value, index), shape), at),
  );
  return items.includes(OPEN) ? OPEN : (items as model.Value[]);
}

function evaluateByTable(expr: Operation, at: Node): Known | Open {
  const { name, shape } = expr;
  if (!model.OPERATIONS[name].value) throw new Unknowable();
  // A comparison takes booleans and enums as their numbers, and `x == undefined` needs no value of x.
  const get = !isComparison(name)
    ? argumentOf
    : expr.args.some(isNothing)
      ? refer
      : evaluate;
  const args = expr.args.map((arg) => get(arg, at));
  if (args.includes(OPEN)) return OPEN;
  return refer(
    { kind: "constant", shape, value: apply(expr, args as model.Value[], at) },
    at,
  );
}

function evaluateExtern(expr: ExprOf<"extern">, at: Node): Known | Open {
  const args = expr.args.map((arg) => evaluate(arg, at));
  if (args.includes(OPEN)) return OPEN;
  const given = expr.args.map(({ shape }, place) => {
    const value = args[place] as Known;
    if (value instanceof Node) throw new Unknowable();
    return shape.kind === "int" ? Number(value) : inForm(value, shape);
  });
  let result: unknown;
  try {
    result = at.world.settings.callExtern(expr.extern, given);
  } catch {
    throw new DeadEnd(at, `${expr.extern.name}() threw`);
  }
  const isWhole = typeof result === "bigint" || Number.isInteger(result);
  const isFaulty = expr.shape.kind === "int" && !isWhole;
  if (isFaulty || !model.isSimple(expr.shape)) throw new Unknowable();
  return internalOf(result as model.Value, expr.shape);
}
