/** Lengths, and the blobs and text that have one. */
import type { Local } from "../model/expressions.ts";
import { describe, isSimple, shapeOf } from "../model/shapes.ts";
import { sizeOf } from "../model/size.ts";
import type { Length, Type } from "../model/types.ts";
import {
  encodeText,
  ENCODINGS,
  isEncoding,
  unitOf,
  type Encoding,
} from "../operations/encodings.ts";
import type * as Syntax from "../syntax/tree.ts";
import { isBroken } from "./coerce.ts";
import { checkAtLeast, checkCondition, checkExpr } from "./expressions.ts";
import {
  BROKEN_EXPR,
  BROKEN_TYPE,
  faultyType,
  withBuiltins,
  type Scope,
} from "./scope.ts";
import { checkType } from "./types.ts";

const BROKEN_LENGTH: Length = { form: "count", value: BROKEN_EXPR };

function codeUnits(units: readonly number[], encoding: Encoding): Uint8Array {
  if (unitOf(encoding) === 1) return Uint8Array.from(units);
  const pair = (unit: number): number[] =>
    encoding === "utf16le" ? [unit & 255, unit >> 8] : [unit >> 8, unit & 255];
  return Uint8Array.from(units.flatMap(pair));
}

/**
 * Text that marks an end or fills room. It is never a value, so it may hold what text cannot: a lone
 * surrogate, or a NUL that is one byte in Java's UTF-8.
 */
function markerBytes(text: string, encoding: Encoding): Uint8Array | undefined {
  const units = Array.from({ length: text.length }, (_, at) =>
    text.charCodeAt(at),
  );
  if (encoding.startsWith("utf8")) return new TextEncoder().encode(text);
  const isLiteral = unitOf(encoding) > 1 || units.every((unit) => unit < 0x80);
  return isLiteral ? codeUnits(units, encoding) : encodeText(text, encoding);
}

/** A constant that stands for bytes: a byte value or code unit, text, or bytes. */
export function checkBytes(
  scope: Scope,
  node: Syntax.ExprNode,
  what: string,
  encoding: Encoding = "utf8",
): Uint8Array | undefined {
  const expr = checkExpr(scope, node);
  if (isBroken(expr)) return undefined;
  const unit = unitOf(encoding);
  if (!["int", "text", "blob"].includes(expr.shape.kind)) {
    scope.report(
      node,
      "wrong-type",
      "a byte value, text or bytes",
      describe(expr.shape),
    );
  } else if (expr.kind !== "constant") scope.report(node, "not-constant", what);
  else if (typeof expr.value === "bigint") {
    const top = 256 ** unit - 1;
    if (expr.value >= 0 && expr.value <= top)
      return codeUnits([Number(expr.value)], encoding);
    scope.report(
      node,
      "out-of-range",
      what,
      `${expr.value}`,
      `from 0 to ${top}`,
    );
  } else {
    const bytes =
      typeof expr.value === "string"
        ? markerBytes(expr.value, encoding)
        : (expr.value as Uint8Array);
    if (!bytes)
      scope.report(
        node,
        "out-of-range",
        what,
        "other text",
        `text that ${encoding} can hold, or bytes`,
      );
    else if (bytes.length > 0 && bytes.length % unit === 0) return bytes;
    else
      scope.report(
        node,
        "out-of-range",
        what,
        `${bytes.length} bytes`,
        `one or more ${unit === 1 ? "bytes" : "code units"}`,
      );
  }
  return undefined;
}

/** One byte, or one code unit. */
export function checkFill(
  scope: Scope,
  node: Syntax.ExprNode,
  encoding: Encoding = "utf8",
): Uint8Array | undefined {
  const fill = checkBytes(scope, node, "a fill", encoding);
  const unit = unitOf(encoding);
  if (!fill || fill.length === unit) return fill;
  scope.report(
    node,
    "out-of-range",
    "a fill",
    `${fill.length} bytes`,
    unit === 1 ? "one byte" : "one code unit",
  );
  return undefined;
}

/** The type after `prefix` or `peek`: one simple value, read in place. */
export function checkRead(
  scope: Scope,
  node: Syntax.TypeNode,
  integer: boolean,
): Type {
  const type = checkType(scope, node);
  const shape = shapeOf(type);
  if (shape.kind === "unknown") return BROKEN_TYPE;
  const fits = integer
    ? shape.kind === "int"
    : isSimple(shape) && shape.kind !== "float";
  if (fits && !sizeOf(type).scattered) return type;
  const wanted = integer
    ? "an integer type"
    : "an integer, a boolean, an enum, text or a blob";
  return faultyType(
    scope,
    node,
    "wrong-type",
    wanted,
    fits ? "a pointer" : describe(shape),
  );
}

export function checkLength(
  scope: Scope,
  node: Syntax.LengthNode,
  it?: Local,
  encoding?: Encoding,
): Length {
  switch (node.form) {
    case "rest":
      return { form: "rest" };
    case "prefix":
      return { form: "prefix", type: checkRead(scope, node.type, true) };
    case "count":
      return {
        form: "count",
        value: checkAtLeast(scope, node.value, "a length", 0n),
      };
    case "term":
    case "before":
    case "through": {
      const bytes = checkBytes(scope, node.value, "a terminator", encoding);
      if (it && node.form === "through")
        scope.report(
          node,
          "misplaced",
          "`through`",
          "it is for blobs and text; arrays take `until`",
        );
      return bytes
        ? {
            form: "term",
            bytes,
            ending: node.form,
            orEnd: "orEnd" in node && node.orEnd,
          }
        : BROKEN_LENGTH;
    }
    case "until":
      if (it)
        return {
          form: "until",
          it,
          test: checkCondition(withBuiltins(scope, it), node.value),
        };
      scope.report(
        node,
        "misplaced",
        "`until`",
        "it is for arrays; blobs and text take `term`",
      );
      return BROKEN_LENGTH;
  }
}

export function checkText(scope: Scope, node: Syntax.TextNode): Type {
  const encoding = node.encoding?.text ?? "utf8";
  if (!isEncoding(encoding)) {
    return faultyType(
      scope,
      node.encoding ?? node,
      "unknown-word",
      encoding,
      "an encoding",
      ENCODINGS,
    );
  }
  return {
    kind: "text",
    length: checkLength(scope, node.length, undefined, encoding),
    encoding,
    unit: unitOf(encoding),
    fill: node.fill && checkFill(scope, node.fill, encoding),
  };
}
