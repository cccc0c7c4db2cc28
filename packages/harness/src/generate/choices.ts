/** `choose`. The generator chooses an arm of the union that it is stored as. */
import { model, type Member, type TypeOf } from "../model.ts";
import { chooseBranch } from "./branches.ts";
import { demand, ensure, TRUE, type Goal } from "./demands.ts";
import { layOut } from "./layout.ts";
import { OPEN, scope, type Node, type Open, type Term } from "./node.ts";
import { solve } from "./solve.ts";
import { binary, not, read } from "./terms.ts";
import { branchNode, branchOf, headerOf, innerOf, storedOf } from "./tree.ts";

type Choice = model.Choice<Member>;
type Form = model.Form<Member>;

const unionOf = (node: Node): Node => innerOf(storedOf(node)) ?? storedOf(node);

function termOf(node: Node, choice: Choice, branch: number): Term {
  const union = unionOf(node);
  const { value } = choice.forms[branch] as Form;
  return value
    ? { expr: value, at: scope(node, choice.subject, headerOf(union)) }
    : { expr: read(branchNode(union, branch)), at: node };
}

export function chosenTerm(node: Node, choice: Choice): Term | Open {
  const branch = branchOf(unionOf(node));
  return branch === OPEN ? OPEN : termOf(node, choice, branch);
}

/** The encoder must take the same form. That is the shortest one that holds the value, unless an `=` picks it. */
function demandForm(node: Node, choice: Choice, branch: number): void {
  const { forms, preferred } = choice;
  const union = unionOf(node);
  const { subject } = union.type as TypeOf<"union">;
  const field = subject.form === "value" && model.variableOf(subject.value);
  const isRuled = field && field.kind === "field" && field.rule;
  const { holds, tag } = forms[branch] as Form;
  const shorter = isRuled ? [] : preferred.slice(0, preferred.indexOf(branch));
  const test = shorter.reduce(
    (all, other) => binary("&&", all, not((forms[other] as Form).holds)),
    binary(
      "&&",
      holds,
      binary("==", tag, read(headerOf(union), choice.subject.shape)),
    ),
  );
  const at = scope(node, choice.seen, node);
  ensure(demand(test, at, TRUE, "the encoder would take another form"), true);
}

export function steerChoice(node: Node, choice: Choice, goal: Goal): void {
  const union = unionOf(node);
  const isNew = union.pick === undefined;
  chooseBranch(union, (branch) => {
    if (isNew) demandForm(node, choice, branch);
    const { expr, at } = termOf(node, choice, branch);
    solve(expr, at, goal);
  });
}

export function layOutChoice(node: Node, choice: Choice): void {
  chooseBranch(unionOf(node), (branch) => {
    demandForm(node, choice, branch);
    layOut(storedOf(node));
  });
}
