/** `a.b`, `a?.b` and `a[i]`. */
import type { Enumeration } from "../model/declarations.ts";
import { operation, text, type Expr } from "../model/expressions.ts";
import {
  ANY_INT,
  armsOf,
  describe,
  itemShape,
  merge,
  optional,
  required,
  shapeOf,
  shapeOfVariable,
  structOf,
  UNKNOWN,
  type Shape,
} from "../model/shapes.ts";
import { isHidden } from "../model/types.ts";
import type * as Syntax from "../syntax/tree.ts";
import { alike, loaded, present } from "./coerce.ts";
import { checkAs, checkExpr } from "./expressions.ts";
import {
  BROKEN_EXPR,
  faultyExpr,
  frameWith,
  link,
  type Scope,
} from "./scope.ts";

/** Before `?.` and `??`, an index past the end gives nothing, where it would be an error. */
export function checkSoftly(scope: Scope, node: Syntax.ExprNode): Expr {
  return node.kind === "index"
    ? checkIndex(scope, node, true)
    : checkExpr(scope, node);
}

/** As in JavaScript, `?.` skips the rest of its chain. */
function mayBeSkipped(node: Syntax.ExprNode): boolean {
  if (node.kind !== "member" && node.kind !== "index") return false;
  return (node.kind === "member" && node.optional) || mayBeSkipped(node.object);
}

export function checkIndex(
  scope: Scope,
  node: Syntax.IndexNode,
  lenient: boolean,
): Expr {
  const given = checkExpr(scope, node.object);
  const soft = lenient || mayBeSkipped(node);
  const object = soft ? given : present(given, node.object);
  const index = checkAs(scope, node.index, ANY_INT);
  const list = required(object.shape);
  if (list.kind === "unknown") return BROKEN_EXPR;
  if (list.kind !== "array" && list.kind !== "blob") {
    return faultyExpr(
      scope,
      node.object,
      "wrong-type",
      "an array or a blob",
      describe(list),
    );
  }
  const item = itemShape(list);
  return loaded(
    soft
      ? operation("itemOr", optional(item), object, index)
      : operation("item", item, object, index),
  );
}

function enumNamed(
  scope: Scope,
  node: Syntax.ExprNode,
): Enumeration | undefined {
  if (node.kind !== "name" || frameWith(scope, node.text)) return undefined;
  const declared = scope.module.names.get(node.text);
  if (declared?.kind !== "enum") return undefined;
  link(scope, node, declared);
  return declared;
}

export function checkMember(scope: Scope, node: Syntax.MemberNode): Expr {
  const name = node.name.text;
  const enumeration = enumNamed(scope, node.object);
  if (enumeration) {
    const member = enumeration.members.find((it) => it.name === name);
    const names = enumeration.members.map((it) => it.name);
    if (!member)
      return faultyExpr(
        scope,
        node.name,
        "unknown-member",
        name,
        `\`${enumeration.name}\``,
        names,
      );
    link(scope, node.name, member, enumeration.module);
    return {
      kind: "constant",
      shape: { kind: "enum", of: enumeration },
      value: name,
    };
  }
  const given = node.optional
    ? checkSoftly(scope, node.object)
    : checkExpr(scope, node.object);
  const object = mayBeSkipped(node) ? given : present(given, node.object);
  const owner = required(object.shape);
  if (owner.kind === "unknown") return BROKEN_EXPR;
  if (owner.kind === "record") {
    const shape = shapeOfField(scope, owner, node.name);
    return loaded({
      kind: "member",
      object,
      name,
      shape: alike(shape, object.shape),
    });
  }
  if (owner.kind !== "union") {
    const advice =
      name === "length" || name === "size"
        ? "`count(…)` gives a length"
        : undefined;
    return faultyExpr(
      scope,
      node.object,
      "wrong-type",
      "a record or a union",
      describe(owner),
      advice,
    );
  }
  const arms = armsOf(owner.of);
  const choices = arms.map((arm) => arm.label);
  if (name === "kind")
    return operation(
      "kind",
      alike({ kind: "text", choices }, object.shape),
      object,
    );
  const arm = arms.find(({ label }) => label === name);
  if (arm)
    return loaded(
      operation("arm", optional(shapeOf(arm.type)), object, text(name)),
    );
  if (arms.length === 0) return BROKEN_EXPR;
  return faultyExpr(scope, node.name, "unknown-member", name, describe(owner), [
    "kind",
    ...choices,
  ]);
}

function shapeOfField(
  scope: Scope,
  owner: Shape & { kind: "record" },
  node: Syntax.Name,
): Shape {
  const name = node.text;
  let shape: Shape | undefined = UNKNOWN;
  for (const of of owner.of) {
    const struct = structOf(of);
    if (!struct) return UNKNOWN;
    const member = struct.members.find((it) => it.name === name);
    if (!member) {
      const names = struct.members.map((it) => it.name);
      scope.report(
        node,
        "unknown-member",
        name,
        describe({ ...owner, of: [of] }),
        names,
      );
      return UNKNOWN;
    }
    link(scope, node, member, struct.module);
    if (isHidden(member) && struct.module !== scope.module)
      scope.report(node, "hidden-elsewhere", name);
    else if (isHidden(member)) scope.module.exposed.add(member.node);
    const found = shapeOfVariable(member);
    if (found.kind === "unknown")
      scope.module.unclear.push(() => scope.report(node, "unclear-type", name));
    shape = merge(shape, found);
    if (!shape) {
      scope.report(
        node,
        "wrong-type",
        "one type",
        "of another type in each record",
      );
      return UNKNOWN;
    }
  }
  return shape;
}
