/** The fields that an encoder works out: from an `=` or a `default`, or from the fields that use them. */
import { model, type Expr, type Field, type TypeOf } from "../model.ts";
import { pickBytes } from "./bytes.ts";
import { domainOf } from "./conversions.ts";
import { demand, exactly, loseSightOf, TRUE, type Goal } from "./demands.ts";
import { isOpaque, observe } from "./evaluate.ts";
import { letOf, valueOf } from "./extract.ts";
import { endOf } from "./measure.ts";
import {
  alias,
  isCell,
  isResult,
  OPEN,
  type Node,
  type Scalar,
} from "./node.ts";
import { decide, solve } from "./solve.ts";
import { binary, read, whenPresent } from "./terms.ts";
import { innerOf } from "./tree.ts";
import { DeadEnd, TooEarly, Unknowable } from "./world.ts";

function roleOf({ parent, member }: Node): model.Role | undefined {
  if (member?.kind !== "field") return undefined;
  return model.rolesOf(parent?.type as TypeOf<"record">).get(member);
}

/** Whether an enclosing record derives it from afar, as something other than a tag. */
function isWish(node: Node): boolean {
  const path: string[] = [];
  for (let at = node; at.parent; at = at.parent) {
    const { member, parent } = at;
    if (!member?.name || parent.type.kind !== "record") continue;
    const wish = model
      .wishesOf(parent.type)
      .find((it) => it.root === member && it.path.join() === path.join());
    if (wish?.followers.some(({ use }) => use.as !== "tag")) return true;
    path.unshift(member.name);
  }
  return false;
}

/** Whether the decoded value may differ from what the generator chose. A given tag must come back. */
export function isChosenByEncoder(node: Node): boolean {
  const role = roleOf(node);
  if (role?.kind === "used" && role.uses.some(({ as }) => as !== "tag"))
    return true;
  return (
    role?.kind === "pointer" ||
    isWish(node) ||
    node.type.kind === "gaps" ||
    node.omitted ||
    node.blind
  );
}

/** Decides whether a field with `=` or `default` is given, and else ties it to its expression. */
export function applyClause(node: Node): void {
  if (roleOf(node)?.kind !== "computed") return;
  const field = node.member as Field;
  const { world, wish } = node;
  const clause = field.rule ?? field.default;
  if (!clause) return;
  const unless = field.hidden ? undefined : field.unless;
  const chance = unless ? 0.85 : world.aim ? 0.15 : 0.4;
  node.omitted =
    field.hidden || (!!field.rule && !unless) || world.omits(wish, chance);
  if (!node.omitted && !unless) return;
  if (isOpaque(clause)) return loseSightOf(node);
  // Under `unless`, a field that does not follow its formula finds its own way to be valid.
  node.formula = clause;
  const follows = binary("==", read(node), clause);
  const test = whenPresent(
    node,
    unless ? binary("||", unless, follows) : follows,
  );
  const reason = "it must hold what it is derived from";
  node.rule = demand(test, node, TRUE, reason, true);
}

/** The field that a node is the value of, through prefixes, conversions, windows and conditions. */
function fieldOf(node: Node): Node | undefined {
  const { member, parent, index } = node;
  if (member && !isResult(node)) return node;
  if (!parent || index < 0) return undefined;
  const wraps = parent.type.kind === "conditional" || innerOf(parent) === node;
  return wraps ? fieldOf(parent) : undefined;
}

function looksAhead({ parent, index }: Node, formula: Expr): boolean {
  const { members } = parent?.type as TypeOf<"record">;
  return model.someExpr(
    formula,
    (part) =>
      part.kind === "variable" &&
      members.indexOf(part.variable as Field) > index,
  );
}

/** Steers what a derived field is computed from. Gives `false` if that needs the field first. */
export function followFormula(node: Node, goal: Goal): boolean {
  const { world } = node;
  const field = fieldOf(node);
  const { rule, formula } = field ?? {};
  if (!field || !formula || !rule || rule.busy) return false;
  if (!field.omitted && world.random.chance(0.8)) return false;
  // A rehearsal that went on into later fields would cost much and be taken back.
  if (world.rehearsing && looksAhead(field, formula)) return false;
  const mark = world.mark();
  const domain =
    isCell(node) &&
    node.shape.kind !== "float" &&
    goal.is === "any" &&
    domainOf(node);
  rule.busy = true;
  try {
    const value = solve(
      formula,
      field,
      domain ? { ...domain, small: goal.small } : goal,
    ) as Scalar;
    decide(
      node,
      typeof value === "bigint" ? exactly(value) : { is: "equal", value },
    );
    return true;
  } catch (thrown) {
    const mayDiffer =
      thrown instanceof DeadEnd && !!(field.member as Field).unless;
    if (!(
      mayDiffer ||
      thrown instanceof TooEarly ||
      thrown instanceof Unknowable
    ))
      throw thrown;
    world.undo(mark);
    return false;
  } finally {
    rule.busy = false;
  }
}

/** Whether the encoder can work out a derived field from what else it is given. */
function isImplied(uses: readonly model.Use[]): boolean {
  return (
    uses.some(model.isDecisive) &&
    !uses.some(({ site }) => model.isFilled(site))
  );
}

/** A field with `unless` is given if that is known to hold. */
function applyException(node: Node, unless: Expr): void {
  const { blind, world } = node;
  const doubts = world.doubts.length;
  node.blind = false;
  const holds =
    valueOf(node, "input") !== undefined &&
    letOf(alias(unless, node), model.BOOL);
  node.omitted = !holds;
  node.blind =
    (blind && !holds) || world.doubts.length > doubts || world.restsOnEstimate;
}

/** Decides what else the input leaves out, and what it gives for named padding. */
export function chooseOmissions(record: Node): void {
  const { world } = record;

  for (const node of record.parts as Node[]) {
    const { member, wish } = node;
    const omits = (): boolean => world.omits(wish, 0.6);
    const role = roleOf(node);
    if (role?.kind === "used" && isImplied(role.uses)) node.omitted = omits();
    // It cannot be given, so it is 0 if no user implies it.
    else if (role?.kind === "used" && member?.hidden) world.doubt();
    if (role?.kind === "computed" && (member as Field).unless)
      applyException(node, (member as Field).unless as Expr);
    if (node.type.kind === "gaps") node.omitted = omits();
    if (member?.kind !== "padding" || !member.name || member.form === "bits")
      continue;
    const bits = observe(node, () => endOf(node, 0)).value;
    node.omitted = bits === OPEN || (!node.isTight && omits());
    if (!node.omitted)
      node.pick = pickBytes(world.random, (bits as number) / 8);
  }
}
