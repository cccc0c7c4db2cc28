/** Some value of each shape, for an encoder to go on with until a later pass knows a better one. */
import {
  array,
  call,
  callGlobal,
  cast,
  code,
  construct,
  dot,
  integerLiteral,
  markedPure,
  NEVER,
  object,
  objectOf,
  PURE,
  UNDEFINED,
} from "../code/build.ts";
import type { Code } from "../code/tree.ts";
import type { Field } from "../core/nodes.ts";
import {
  armsOf,
  shapeOf,
  shapeOfVariable,
  structOf,
  type Shape,
} from "../model/shapes.ts";
import { fixedBytes } from "../model/size.ts";
import { least, most } from "../operations/ranges.ts";
import type { Scope } from "./scope.ts";

/** Only what expressions read matters, and a union may hold itself. */
const DEEPEST = 4;

function spelt(shape: Shape, depth: number, field?: Field): Code {
  const size = (field && fixedBytes(field.type.size)) ?? 0;
  if (depth > DEEPEST) return UNDEFINED;
  switch (shape.kind) {
    case "int": {
      // The range of a mapped field may leave 0 out.
      const zero = field ? least(most(0n, shape.min), shape.max) : 0n;
      return integerLiteral(zero, shape.form === "bigint");
    }
    case "float":
      return code(0);
    case "bool":
      return code(false);
    case "text": {
      const text = field?.type.kind === "bytes" ? field.type.text : undefined;
      if (!text || text.fill || size === 0) return code("");
      return call(
        dot(code("\0"), "repeat"),
        PURE,
        Math.floor(size / text.unit),
      );
    }
    case "blob": {
      const blob = construct(callGlobal("Uint8Array", size));
      return depth > 0 ? markedPure(blob) : blob;
    }
    case "enum": {
      const [first] = shape.of.members;
      return first ? code(first.name) : integerLiteral(0n, shape.of.base?.big);
    }
    case "array":
      return array([]);
    case "union": {
      const [arm] = armsOf(shape.of);
      return arm
        ? objectOf({
            kind: arm.label,
            value: spelt(shapeOf(arm.type), depth + 1),
          })
        : UNDEFINED;
    }
    case "record": {
      const members = (shape.of[0] && structOf(shape.of[0])?.members) ?? [];
      const named = members.filter(({ name }) => name);
      return object(
        named.map((it) => ({
          name: it.name,
          value: spelt(shapeOfVariable(it), depth + 1),
        })),
      );
    }
    case "optional":
    case "absent":
    case "opaque":
    case "unknown":
      return UNDEFINED;
  }
}

/** With a `field` of a fixed size, text or a blob has that size. */
export function zeroOf(scope: Scope, shape: Shape, field?: Field): Code {
  const zero = spelt(shape, 0, field);
  if (shape.kind === "record" || shape.kind === "union")
    return scope.hoist("BLANK", cast(zero, NEVER));
  return shape.kind === "array" || shape.kind === "opaque"
    ? cast(zero, NEVER)
    : zero;
}
