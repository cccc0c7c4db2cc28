/** Looking into arrays, blobs, text and unions. */
import { extreme as extremeOf, slice, trimEnd } from "@baikal/runtime/v1";
import { array, arrow, cast, dot, typed, UNDEFINED } from "../code/build.ts";
import { rt, type RuntimeName } from "../code/runtime.ts";
import type { Code, Name } from "../code/tree.ts";
import { eachCode } from "../code/walk.ts";
import {
  ANY_INT,
  BLOB,
  BOOL,
  FLOAT,
  itemShape,
  mayBeAbsent,
  optional,
  required,
  SIZE,
  TEXT,
} from "../model/shapes.ts";
import {
  shapeAt,
  subject,
  takes,
  type Operation,
  type Site,
} from "./operation.ts";
import { rangeOf } from "./ranges.ts";
import { narrowedCode } from "./spelling.ts";

/** The argument in which `it` is each item, as a function. */
export function eachItem(site: Site): Code {
  const [it, body] = [site.it as Name, site.arg(1)];
  let isUsed = false;
  eachCode(body, (part) => (isUsed ||= part === it));
  return arrow(isUsed ? [it] : [], body);
}

const ITEMS = subject("an array or a blob", "array", "blob");

const overItems = (name: RuntimeName, site: Site): Code =>
  rt(name, site.cursor ?? UNDEFINED, site.arg(0), eachItem(site));

function item(name: "item" | "itemOr"): Operation {
  return {
    picks: true,
    code(site) {
      const list = required(shapeAt(site.args, 0));
      const found = rt(name, site.arg(0), site.arg(1));
      // TypeScript cannot infer the item of a list that may be one of several.
      return list.kind === "array" && !list.type
        ? typed(found, site.typeOf(list.item()))
        : found;
    },
  };
}

function extreme(name: "min" | "max"): Operation {
  return {
    signature: {
      name,
      takes: [
        {
          is: "subject",
          wanted: "a blob, or an array of numbers or text",
          accepts: (shape) =>
            ["int", "float", "text"].includes(itemShape(shape).kind),
        },
      ],
    },
    gives: (args) => itemShape(shapeAt(args, 0)),
    value([list]) {
      const items =
        list instanceof Uint8Array ? Array.from(list, BigInt) : list;
      return extremeOf(items as bigint[], name === "max");
    },
    picks: true,
    code: (site) =>
      typed(
        rt("extreme", site.arg(0), name === "max"),
        site.typeOf(site.shape),
      ),
  };
}

export const LISTS = {
  list: {
    code: (site) =>
      cast(
        array(site.args.map((_, at) => site.arg(at))),
        site.typeOf(site.shape),
      ),
  },
  /** `a[i]`, and the same where an index past the end gives nothing. */
  item: item("item"),
  itemOr: item("itemOr"),
  count: {
    signature: {
      name: "count",
      takes: [subject("an array, a blob or text", "array", "blob", "text")],
      manual: {
        form: "count(x): int",
        meaning:
          "The length of an array, a blob or text. `count(array, condition)` counts the items `it` for which the condition holds.",
      },
    },
    gives: () => SIZE,
    value: ([list]) => BigInt((list as string).length),
    folds: true,
    code: (site) => dot(site.arg(0), "length"),
  },
  countIf: {
    signature: {
      name: "count",
      takes: [ITEMS, { is: "each", shape: BOOL }],
    },
    gives: () => SIZE,
    code: (site) => overItems("countIf", site),
  },
  total: {
    signature: {
      name: "total",
      takes: [ITEMS, { is: "each", shape: ANY_INT, orFloat: true }],
      manual: {
        form: "total(array, value)",
        meaning: "The sum of a number that is computed from each item `it`.",
      },
    },
    gives(args) {
      const each = shapeAt(args, 1);
      if (each.kind === "int") return rangeOf("*", SIZE, each);
      return each.kind === "float" ? FLOAT : ANY_INT;
    },
    code: (site) =>
      site.shape.kind === "float"
        ? overItems("floatTotal", site)
        : narrowedCode(site, overItems("total", site)),
  },
  find: {
    signature: {
      name: "find",
      takes: [subject("an array", "array"), { is: "each", shape: BOOL }],
      manual: {
        form: "find(array, condition)",
        meaning:
          "The first item `it` for which the condition holds, or `undefined`.",
      },
    },
    gives: (args) => optional(itemShape(shapeAt(args, 0))),
    picks: true,
    code: (site) =>
      typed(
        rt("find", site.cursor ?? UNDEFINED, site.arg(0), eachItem(site)),
        site.typeOf(itemShape(shapeAt(site.args, 0))),
      ),
  },
  least: extreme("min"),
  greatest: extreme("max"),
  slice: {
    signature: {
      name: "slice",
      takes: [
        subject("text or a blob", "text", "blob"),
        takes(ANY_INT),
        takes(ANY_INT),
      ],
      manual: {
        form: "slice(x, from, to)",
        meaning: "The part from one position up to another.",
      },
    },
    gives: (args) =>
      shapeAt(args, 0).kind === "text" ? TEXT : shapeAt(args, 0),
    value: ([whole, from, to]) =>
      slice(whole as string, from as bigint, to as bigint),
    code: (site) =>
      typed(
        rt("slice", site.arg(0), site.arg(1), site.arg(2)),
        site.typeOf(site.shape),
      ),
  },
  trimEnd: {
    signature: {
      name: "trimEnd",
      takes: [takes(BLOB), takes(ANY_INT)],
      manual: {
        form: "trimEnd(blob, byte): blob",
        meaning: "The blob without any run of that byte at its end.",
      },
    },
    gives: () => BLOB,
    value: ([bytes, byte]) => trimEnd(bytes as Uint8Array, Number(byte)),
    code: (site) => rt("trimEnd", site.arg(0), site.arg(1)),
  },
  /** The bytes from a decoder's position up to a terminator, for `sized term`. */
  sizeUntil: { code: (site) => rt("sizeUntil", site.cursor, site.arg(0)) },
  /** `u.kind`. This and the next give `undefined` for an absent union. */
  kind: {
    code: (site) =>
      dot(site.arg(0), "kind", mayBeAbsent(shapeAt(site.args, 0))),
  },
  /** `u.label`, with the label as its second argument. */
  arm: {
    picks: true,
    code: (site) =>
      typed(
        rt("arm", site.arg(0), site.arg(1)),
        site.typeOf(required(site.shape)),
      ),
  },
} satisfies Record<string, Operation>;
