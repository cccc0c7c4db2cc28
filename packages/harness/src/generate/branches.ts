/** Chooses the arm of a union, or whether a condition holds. */
import { core, memoized, type Type } from "../model.ts";
import { ANY, demand, ensure, TRUE, wake } from "./demands.ts";
import { observe } from "./evaluate.ts";
import { OPEN, type Node } from "./node.ts";
import { solve } from "./solve.ts";
import { branchesOf, read } from "./terms.ts";
import { branchOf, headerOf } from "./tree.ts";
import { DeadEnd, ifKnowable, type Aim } from "./world.ts";

/** The unions and conditions in a type, and in all that it refers to. */
export const forksIn = memoized((root: Type): ReadonlySet<Type> => {
  const types = new Set(core.allTypes(root));
  for (const type of types) {
    if (type.kind !== "reference" || types.has(type.definition.type)) continue;
    for (const part of core.allTypes(type.definition.type)) types.add(part);
  }
  return new Set([...types].filter((type) => branchesOf(type).length > 0));
});

export function leadsTo(type: Type, aim: Aim | undefined): boolean {
  return aim !== undefined && forksIn(type).has(aim.type);
}

const recurs = memoized((root: Type): boolean =>
  core
    .allTypes(root)
    .some((type) => type.kind === "reference" && type.definition.isRecursive),
);

function orderOf(node: Node, allowed: number[]): number[] {
  const { world, type, wish, depth } = node;
  const { aim, random, settings } = world;
  const typeOf = (branch: number): Type =>
    branchesOf(type)[branch]?.type as Type;
  const shuffled = random.shuffled(allowed, (branch) =>
    Math.sqrt(1 + forksIn(typeOf(branch)).size),
  );
  const rankOf = (branch: number): number => {
    if (wish?.pick === branch) return 0;
    if (aim?.type === type && aim.branch === branch) return 1;
    const loops = recurs(typeOf(branch));
    if (depth < 12 && aim?.type !== type && leadsTo(typeOf(branch), aim))
      return loops ? 3 : 2;
    return loops && (settings.calm || world.overBudget || depth > 10) ? 5 : 4;
  };
  return (settings.calm ? allowed : shuffled).toSorted(
    (a, b) => rankOf(a) - rankOf(b),
  );
}

/** Takes a branch for which `then` works. The fields that select it may stay open. */
export function chooseBranch(
  node: Node,
  then: (branch: number) => void,
  allows: (branch: number) => boolean = () => true,
): void {
  const { world, type } = node;
  const known = observe(node, () => branchOf(node)).value;
  if (known !== OPEN) {
    if (!allows(known)) throw new DeadEnd(node, "another arm is selected");
    return then(known);
  }
  const branches = branchesOf(type);
  const order: (number | undefined)[] = orderOf(
    node,
    [...branches.keys()].filter(allows),
  );
  // If two arms cannot be had, few can, and the subject itself finds one sooner.
  if (
    order.length > 3 &&
    type.kind === "union" &&
    type.subject.form === "value"
  )
    order.splice(2, 0, undefined);
  world.first(node, order, (branch) => {
    if (branch === undefined) {
      const subject = ifKnowable(() => solve(read(headerOf(node)), node, ANY));
      if (subject === undefined)
        throw new DeadEnd(node, "its subject is unknown");
      return chooseBranch(node, then, allows);
    }
    const { guard, label } = branches[branch] as (typeof branches)[number];
    world.set(node, "pick", branch);
    world.epoch++;
    const reason = label
      ? `nothing selects "${label}"`
      : "its condition cannot be met";
    ensure(demand(guard, node, TRUE, reason), true);
    wake(node);
    then(branch);
  });
}
