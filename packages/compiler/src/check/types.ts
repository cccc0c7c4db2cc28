/** Checks a type, and its suffixes. */
import {
  argumentsOf,
  constantNumber,
  isOperation,
  someExpr,
  type Expr,
  type Local,
} from "../model/expressions.ts";
import { isBitwise } from "../model/phase.ts";
import {
  ANY_INT,
  BLOB,
  describe,
  optional,
  required,
  shapeOf,
  SIZE,
  UNKNOWN,
  type Shape,
} from "../model/shapes.ts";
import type {
  AtType,
  CastType,
  Length,
  Type,
  ViaType,
} from "../model/types.ts";
import { fixedBytes, sizeOf } from "../model/size.ts";
import type * as Syntax from "../syntax/tree.ts";
import { children, type Node } from "../syntax/walk.ts";
import { endingItself, isAuto } from "./auto-size.ts";
import { checkArguments } from "./calls.ts";
import { checkChoose } from "./choices.ts";
import { coerce } from "./coerce.ts";
import {
  checkAs,
  checkAtLeast,
  checkBounded,
  checkCondition,
  checkExpr,
} from "./expressions.ts";
import { checkLength, checkRead, checkText } from "./lengths.ts";
import { checkMap } from "./mappings.ts";
import { checkNamedType, integerType } from "./named-types.ts";
import { checkOption } from "./options.ts";
import {
  BROKEN_TYPE,
  faultyType,
  link,
  namesOf,
  silenced,
  withBuiltins,
  type Scope,
} from "./scope.ts";
import { checkStruct } from "./struct.ts";
import { checkMatch, checkTry } from "./unions.ts";

export const TRANSFORMS: readonly string[] = [
  "zlib",
  "deflate",
  "gzip",
  "cobs",
  "slip",
  "xor",
];

export function checkType(scope: Scope, node: Syntax.TypeNode): Type {
  switch (node.kind) {
    case "named":
      return checkNamedType(scope, node);
    case "blob":
      return { kind: "blob", length: checkLength(scope, node.length) };
    case "text":
      return checkText(scope, node);
    case "struct":
      return checkStruct(scope, node);
    case "match":
      return checkMatch(scope, node);
    case "try":
      return checkTry(scope, node);
    case "choose":
      return checkChoose(scope, node);
    case "group":
      return checkType(scope, node.type);
    case "array":
      return checkArray(scope, node);
    case "cast":
      return checkCast(scope, node);
    case "map":
      return checkMap(scope, node);
    case "sized":
      if (isAuto(scope, node.size))
        return endingItself(scope, node.size, checkType(scope, node.type));
      return {
        kind: "sized",
        inner: checkType(scope, node.type),
        length: checkSize(scope, node.size),
      };
    case "via":
      return checkVia(scope, node);
    case "at":
      return checkAt(scope, node);
    case "conditional":
      return checkConditional(scope, node);
  }
}

function mentionsPrevious(node: Node): boolean {
  return node.kind === "name"
    ? node.text === "previous"
    : children(node).some(mentionsPrevious);
}

function checkArray(scope: Scope, node: Syntax.ArrayNode): Type {
  const local = (name: string, shape: Shape): Local => ({
    kind: "local",
    name,
    shape,
  });
  const index = local("index", SIZE);
  let previous = local("previous", UNKNOWN);
  if (!scope.outline && mentionsPrevious(node.item)) {
    const outline = checkType(
      withBuiltins(silenced(scope), index, previous),
      node.item,
    );
    previous = local("previous", optional(shapeOf(outline)));
  }
  const item = checkType(withBuiltins(scope, index, previous), node.item);
  const length =
    node.length.form === "until" || node.length.form === "through"
      ? checkLength(
          withBuiltins(scope, index),
          node.length,
          local("it", shapeOf(item)),
        )
      : checkLength(scope, node.length);
  if (length.form === "term" && isBitwise(item)) {
    return faultyType(
      scope,
      node.length,
      "misplaced",
      "`term`",
      "bit fields end with `until`",
    );
  }
  return { kind: "array", item, length, index, previous };
}

function checkSize(scope: Scope, node: Syntax.SizedNode["size"]): Length {
  if (node.kind === "term")
    return checkLength(scope, { ...node, kind: "length", form: "term" });
  return node.kind === "prefix" || node.kind === "peek"
    ? { form: "prefix", type: checkRead(scope, node.type, true) }
    : {
        form: "count",
        value: checkAtLeast(scope, node as Syntax.ExprNode, "a size", 0n),
      };
}

function viewNamed(
  scope: Scope,
  node: Syntax.Name,
): CastType["view"] | undefined {
  const word = node.text;
  const declared = scope.module.names.get(word);
  if (declared?.kind === "enum") {
    link(scope, node, declared);
    return declared;
  }
  if (word === "bool" || word === "number" || word === "bigint") return word;
  if (scope.module.broken.has(word)) return undefined;
  const known = ["bool", "number", "bigint", "int", ...namesOf(scope, "enum")];
  scope.report(
    node,
    "unknown-word",
    word,
    "something that `as` can make",
    known,
  );
  return undefined;
}

function checkCast(scope: Scope, node: Syntax.CastNode): Type {
  const inner = checkType(scope, node.type);
  const { target, args = [] } = node;
  const wanted = target.text === "int" ? (args.length === 2 ? 2 : 1) : 0;
  if (args.length !== wanted)
    return faultyType(
      scope,
      target,
      "wrong-arguments",
      target.text,
      wanted,
      args.length,
    );
  const shape = shapeOf(inner);
  if (args[0]) {
    const radix = checkBounded(scope, args[0], "a radix", 2n, 36n);
    if (radix === undefined || shape.kind === "unknown") return BROKEN_TYPE;
    const binary =
      args[1] !== undefined &&
      checkBounded(scope, args[1], "the second radix", 256n, 256n) !==
        undefined;
    if (
      binary &&
      inner.kind === "text" &&
      !(inner.unit === 1 && fixedBytes(sizeOf(inner)))
    ) {
      return faultyType(
        scope,
        node,
        "misplaced",
        "base 256",
        "it needs text of a constant size, in an encoding of bytes",
      );
    }
    if (inner.kind === "text")
      return { kind: "digits", text: inner, radix: Number(radix), binary };
    return faultyType(
      scope,
      node.type,
      "wrong-type",
      "`text[…]`",
      describe(shape),
    );
  }
  const view = viewNamed(scope, target);
  if (!view || shape.kind === "unknown") return BROKEN_TYPE;
  if (shape.kind !== "int")
    return faultyType(
      scope,
      node.type,
      "wrong-type",
      "an integer type",
      describe(shape),
    );
  if (
    view === "bigint" &&
    inner.kind === "integer" &&
    inner.storage.form === "varint"
  ) {
    return integerType(inner.storage, 64, inner.min < 0n);
  }
  return view === shape.form ? inner : { kind: "cast", inner, view };
}

function checkKey(scope: Scope, node: Syntax.ExprNode): Expr {
  const key = checkExpr(scope, node);
  if (required(key.shape).kind !== "int") return coerce(scope, key, node, BLOB);
  const value = constantNumber(key) ?? 0;
  if (value < 0 || value > 255)
    scope.report(node, "out-of-range", "a key", `${value}`, "from 0 to 255");
  return coerce(scope, key, node, ANY_INT);
}

function checkVia(scope: Scope, node: Syntax.ViaNode): Type {
  const inner = checkType(scope, node.type);
  const { transform: name, args = [] } = node;
  const declared = scope.module.names.get(name.text);
  if (declared?.kind === "extern" && !declared.result) {
    link(scope, name, declared);
    return {
      kind: "via",
      inner,
      transform: declared,
      args: checkArguments(scope, name, declared.parameters, args),
    };
  }
  if (scope.module.broken.has(name.text)) return BROKEN_TYPE;
  if (!TRANSFORMS.includes(name.text)) {
    return faultyType(scope, name, "unknown-word", name.text, "a transform", [
      ...TRANSFORMS,
      ...namesOf(scope, "extern"),
    ]);
  }
  const wanted = name.text === "xor" ? 1 : 0;
  if (args.length !== wanted)
    return faultyType(
      scope,
      name,
      "wrong-arguments",
      name.text,
      wanted,
      args.length,
    );
  const transform = name.text as ViaType["transform"];
  return {
    kind: "via",
    inner,
    transform,
    args: args.map((arg) => checkKey(scope, arg)),
  };
}

/** `rfind(constant)`, maybe plus or minus a constant: the only searches that can be written. */
function searchOf(offset: Expr): AtType["search"] {
  const [pattern] = argumentsOf(offset, "rfind");
  if (pattern?.kind === "constant")
    return { pattern: pattern.value as Uint8Array, bias: 0 };
  const [left, right] = argumentsOf(offset, "+", "-");
  const [search, bias] = [
    left && searchOf(left),
    right && constantNumber(right),
  ];
  if (!search || bias === undefined) return undefined;
  return {
    ...search,
    bias: search.bias + (isOperation(offset, "+") ? bias : -bias),
  };
}

function checkAt(scope: Scope, node: Syntax.AtNode): Type {
  const inner = checkType(scope, node.type);
  const { fromRoot } = node;
  const offset = checkAtLeast(
    { ...scope, pointer: { fromRoot } },
    node.offset,
    "an offset",
    0n,
  );
  const search = searchOf(offset);
  if (
    !search &&
    !scope.inLook &&
    someExpr(offset, (it) => isOperation(it, "rfind"))
  ) {
    const rule =
      "a field lies at `rfind(constant)`, plus or minus a constant; a `let … at` may do more";
    scope.report(node.offset, "misplaced", "this use of `rfind`", rule);
  }
  const aligned =
    node.aligned && checkAtLeast(scope, node.aligned, "an alignment", 1n);
  const base = node.base && checkAtLeast(scope, node.base, "a base", 0n);
  if (search && node.base)
    scope.report(
      node.base,
      "misplaced",
      "a base",
      "`rfind` counts from the origin",
    );
  const within = node.within && checkAs(scope, node.within, BLOB);
  if (
    node.within &&
    (!scope.inLook ||
      fromRoot ||
      someExpr(offset, (it) => isOperation(it, "rfind")))
  ) {
    scope.report(
      node.within,
      "misplaced",
      "`in`",
      "it is for a `let … at` with no `from root` or `rfind`",
    );
  }
  return {
    kind: "at",
    inner,
    offset,
    fromRoot,
    base,
    within,
    aligned,
    last: node.last || search !== undefined,
    search,
  };
}

/** The same integers as `bigint`s. */
function widened(type: Type): Type {
  if (type.kind === "conditional") {
    return {
      ...type,
      inner: widened(type.inner),
      otherwise: type.otherwise && widened(type.otherwise),
    };
  }
  const shape = shapeOf(type);
  return shape.kind === "int" && shape.form !== "bigint"
    ? { kind: "cast", inner: type, view: "bigint" }
    : type;
}

function checkConditional(scope: Scope, node: Syntax.ConditionalNode): Type {
  if ("type" in node.condition) return checkOption(scope, node, node.condition);
  const type: Type = {
    kind: "conditional",
    inner: checkType(scope, node.type),
    condition: checkCondition(scope, node.condition),
    otherwise: node.otherwise && checkType(scope, node.otherwise),
  };
  const shape = node.otherwise && required(shapeOf(type));
  return shape?.kind === "int" && shape.form === "either"
    ? widened(type)
    : type;
}
