/** The statements of a record, in order. Their clauses come after, as they may look ahead. */
import {
  boolean,
  integer,
  isOperation,
  type Expr,
  type Local,
  type Variable,
} from "../model/expressions.ts";
import { advanceMember, endRun } from "../model/phase.ts";
import { BOOL } from "../model/shapes.ts";
import type { Let, Member, Phase, StructType } from "../model/types.ts";
import { allTypes, targetsOf, typeOfMember } from "../model/walk.ts";
import { show } from "../syntax/show.ts";
import type * as Syntax from "../syntax/tree.ts";
import { checkClauses } from "./clauses.ts";
import { checkAs, checkAtLeast, checkBounded, read } from "./expressions.ts";
import { checkBytes, checkFill } from "./lengths.ts";
import { checkLet } from "./lets.ts";
import { storedRange } from "./measures.ts";
import { orderNamed } from "./named-types.ts";
import { choice } from "./operators.ts";
import {
  BROKEN_EXPR,
  link,
  type Draft,
  type Frame,
  type Scope,
} from "./scope.ts";
import { checkType } from "./types.ts";

type Common = Pick<Member, "node" | "name" | "phase" | "where">;

const MOST_PAD_BITS = 4096n;

function nameOf(node: Syntax.Statement): Syntax.Name | undefined {
  return "name" in node ? node.name : undefined;
}

export function checkStruct(
  outer: Scope,
  node: Syntax.StructNode,
  parameters: readonly Local[] = [],
): StructType {
  const members: Member[] = [];
  const frame: Frame = {
    variables: new Map<string, Variable | undefined>(
      parameters.map((it) => [it.name, it]),
    ),
    members,
    declared: new Set(
      node.statements.flatMap((statement) => nameOf(statement)?.text ?? []),
    ),
    outer: outer.frame,
  };
  const scopes = new Map<Member, Scope>();
  let scope: Scope = {
    ...outer,
    frame,
    anchor: undefined,
    own: undefined,
    pointer: undefined,
  };
  const { packed } = node;
  let phase: Phase = packed ? undefined : 0;
  const add = (member: Member): void => {
    phase = advanceMember(member, (missing) => {
      const cause = member.phase ? members.findLast(isBits) : member;
      scope.report((cause ?? member).node, "ragged-bits", missing);
    });
    // A faulty type most likely was whole bytes; assuming so keeps later runs checked.
    const wholeBytes =
      member.phase === 0 && typeOfMember(member)?.kind === "broken";
    if (
      wholeBytes &&
      !/bit|\(/i.test(show(member.node).slice(member.name.length))
    )
      phase = 0;
    members.push(member);
    scopes.set(member, scope);
  };

  for (const statement of node.statements) {
    const name = nameOf(statement);
    const common = (): Common => ({
      node: statement,
      name: name?.text ?? "",
      phase,
      where: undefined,
    });
    let member: Member | undefined;
    if (statement.kind === "endian" || statement.kind === "bitorder") {
      if (statement.kind === "bitorder" && phase !== 0)
        add({ ...common(), kind: "boundary" });
      const draft: Draft<Let> = {
        ...common(),
        kind: "let",
        value: BROKEN_EXPR,
        default: undefined,
        shape: BOOL,
      };
      draft.value = checkOrder(
        { ...scope, anchor: { member: draft, side: "Before" } },
        statement,
      );
      const chosen = isOperation(draft.value, "?:");
      if (chosen) add(draft);
      const order = chosen ? read(draft) : draft.value;
      scope =
        statement.kind === "endian"
          ? { ...scope, little: order }
          : { ...scope, msb: order };
    } else member = checkStatement(scope, statement, common());
    if (member) add(member);
    else if (statement.kind === "broken") phase = undefined;
    if (!name) continue;
    if (frame.variables.has(name.text)) {
      scope.report(name, "duplicate-name", name.text, "a field or parameter");
    } else frame.variables.set(name.text, member);
    if (member) link(scope, name, member);
  }
  endRun(packed ? undefined : phase, (missing) =>
    scope.report(
      members.findLast(isBits)?.node ?? node,
      "ragged-bits",
      missing,
    ),
  );
  const struct: StructType = {
    kind: "struct",
    module: scope.module,
    members,
    packed,
  };
  if (!scope.outline) checkClauses(struct, scopes);
  return struct;
}

/** Whether a member moves the position within a byte. */
function isBits(member: Member): boolean {
  return advanceMember(member) !== member.phase;
}

function checkOrder(scope: Scope, node: Syntax.OrderNode): Expr {
  const named = ({ text, start, end }: Syntax.Name): Expr => {
    const words =
      node.kind === "endian" ? ["be", "le", "native"] : ["msb", "lsb"];
    if (words.includes(text))
      return orderNamed(text) ?? boolean(text === "msb");
    scope.report(
      { start, end },
      "unknown-word",
      text,
      "an order that a record can choose",
      words,
    );
    return boolean(false);
  };
  const first = named(node.order);
  if (!node.choice) return first;
  return choice(
    scope,
    node,
    checkAs(scope, node.choice.condition, BOOL),
    first,
    named(node.choice.otherwise),
  );
}

function checkStatement(
  scope: Scope,
  node: Syntax.Statement,
  common: Common,
): Member | undefined {
  switch (node.kind) {
    case "field": {
      if (node.type.kind === "padding")
        return checkPadding(scope, node.type, common);
      if (node.type.kind === "keep") return checkKeep(scope, node.type, common);
      const type = checkType(scope, node.type);
      return {
        ...common,
        kind: "field",
        type,
        rule: undefined,
        unless: undefined,
        default: undefined,
      };
    }
    case "let":
      return checkLet(scope, node, common);
    case "look": {
      const type = checkType({ ...scope, inLook: true }, node.type);
      if (
        !allTypes(type).some(({ kind }) => kind === "at" || kind === "broken")
      ) {
        scope.report(
          node.type,
          "misplaced",
          "a type with no `at`",
          "write `let name: T at P`, or `let name = …`",
        );
      }
      return { ...common, kind: "look", type };
    }
    case "magic": {
      const bytes =
        checkBytes(scope, node.value, "a magic") ?? new Uint8Array(0);
      return { ...common, kind: "magic", bytes };
    }
    case "padding":
      return checkPadding(scope, node, common);
    case "origin":
      return { ...common, kind: "origin" };
    case "endian":
    case "bitorder":
    case "broken":
      return undefined;
  }
}

function checkPadding(
  scope: Scope,
  node: Syntax.PaddingNode,
  common: Common,
): Member {
  const { form, orEnd } = node;
  let amount: Expr = integer(0);
  if (node.amount && form === "bits") {
    amount = integer(
      checkBounded(scope, node.amount, "a count of bits", 1n, MOST_PAD_BITS) ??
        8n,
    );
    if (common.name || node.fill || orEnd) {
      scope.report(
        node,
        "misplaced",
        "`pad bits` with a name, `fill` or `or end`",
        "use a field: `name: bits(n) default 0`",
      );
    }
  } else if (node.amount) {
    amount = checkAtLeast(
      scope,
      node.amount,
      form === "align" ? "an alignment" : "a length",
      form === "align" ? 1n : 0n,
    );
  }
  const fill = (node.fill && checkFill(scope, node.fill)?.[0]) ?? 0;
  return {
    ...common,
    kind: "padding",
    form,
    amount,
    fill,
    orEnd,
    msb: scope.msb,
  };
}

function checkKeep(
  scope: Scope,
  node: Syntax.KeepNode,
  common: Common,
): Member | undefined {
  const range = storedRange(scope, node.first, node.last);
  const [first, last] = [range?.[0], range?.at(-1)];
  if (!first || !last) return undefined;
  const elsewhere =
    first === last &&
    first.kind === "field" &&
    targetsOf(first.type).length > 0;
  if (!elsewhere && scope.frame?.members.includes(first))
    return { ...common, kind: "keep", first, last };
  scope.report(
    node,
    "misplaced",
    "this `keep`",
    "it names earlier fields of its own record that lie in sequence",
  );
  return undefined;
}
