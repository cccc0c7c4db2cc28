/** From one sort of value to another. */
import { bytesOf, exact, parseInteger, safe, utf8Of } from "@baikal/runtime/v1";
import {
  arrow,
  binary,
  call,
  callGlobal,
  conditional,
  dot,
  newName,
  PURE,
  THROWS,
} from "../code/build.ts";
import { rt, runtimeValue } from "../code/runtime.ts";
import type { Code } from "../code/tree.ts";
import type { Enumeration } from "../model/declarations.ts";
import type { Value } from "../model/expressions.ts";
import {
  ANY_INT,
  BLOB,
  intShape,
  mayBeAbsent,
  required,
  SAFE_INT,
  TEXT,
  type Shape,
} from "../model/shapes.ts";
import { decodeText, type Encoding } from "./encodings.ts";
import {
  constant,
  shapeAt,
  subject,
  takes,
  type Operation,
  type Parameter,
  type Site,
} from "./operation.ts";
import { least, most } from "./ranges.ts";
import { convertedCode, narrowedCode } from "./spelling.ts";

const enumOf = (shape: Shape): Enumeration =>
  (required(shape) as Shape & { kind: "enum" }).of;

/** Lifts a function to values that may be absent. */
const unlessAbsent =
  (convert: (value: never) => Value): NonNullable<Operation["value"]> =>
  ([x]) =>
    x === undefined ? x : convert(x as never);

/** The subject of `int(x)`. */
function toInteger(kind: Shape["kind"]): Parameter[] {
  const advice = (shape: Shape): string | undefined =>
    shape.kind === "text" ? "text needs a radix: `int(text, 10)`" : undefined;
  return [
    { ...subject("an enum, a boolean or a float", kind), advice } as Parameter,
  ];
}

function rangeOfEnum({ members, open, base }: Enumeration): Shape {
  if (open || members.length === 0) return base?.big ? ANY_INT : SAFE_INT;
  const values = members.map(({ value }) => value);
  return intShape(
    values.reduce((a, b) => least(a, b)),
    values.reduce((a, b) => most(a, b)),
  );
}

function enumCode(site: Site): Code {
  const enumeration = enumOf(site.shape);
  const table = site.enumTable(enumeration);
  const named = (number: Code): Code => {
    if (!enumeration.open) return call(dot(table, "name"), THROWS, number);
    const stored = enumeration.base?.big
      ? callGlobal("BigInt", number)
      : rt("safe", number);
    return call(dot(table, "nameOr"), PURE, stored);
  };
  if (!mayBeAbsent(shapeAt(site.args, 0))) return named(site.arg(0));
  const number = newName("number");
  return rt("optional", site.arg(0), arrow([number], named(number)));
}

export const CONVERSIONS = {
  /** Brings a stored integer into the form that arithmetic needs. */
  exact: {
    value: ([x]) => x,
    code: (site) => narrowedCode(site, rt("exact", site.arg(0))),
  },
  intOfInt: {
    signature: {
      name: "int",
      takes: toInteger("int"),
      manual: {
        form: "int(x): int",
        meaning:
          "The number of an enum's member or a boolean, or a float truncated. `int(text, radix)` reads digits.",
      },
    },
    // The checker puts the argument itself in its place.
    code: (site) => site.arg(0),
  },
  intOfBool: {
    signature: { name: "int", takes: toInteger("bool") },
    gives: () => intShape(0n, 1n),
    value: ([x]) => (x ? 1n : 0n),
    folds: true,
    code: (site) => conditional(site.arg(0), 1, 0),
  },
  intOfFloat: {
    signature: { name: "int", takes: toInteger("float") },
    gives: () => SAFE_INT,
    value: ([x]) => BigInt(safe(Math.trunc(x as number))),
    code: (site) =>
      rt("safe", binary(callGlobal("Math.trunc", site.arg(0)), "+", 0)),
  },
  intOfEnum: {
    signature: { name: "int", takes: toInteger("enum") },
    gives: (args) => rangeOfEnum(enumOf(shapeAt(args, 0))),
    value: ([x], { args }) =>
      enumOf(shapeAt(args, 0)).members.find(({ name }) => name === x)?.value ??
      x,
    folds: true,
    code(site) {
      const table = site.enumTable(enumOf(shapeAt(site.args, 0)));
      return narrowedCode(site, call(dot(table, "int"), PURE, site.arg(0)));
    },
  },
  intOfText: {
    signature: {
      name: "int",
      takes: [takes(TEXT), constant("a radix", 2n, 36n)],
    },
    gives: () => ANY_INT,
    value: ([text, radix]) =>
      BigInt(parseInteger(text as string, Number(radix))),
    code: (site) => rt("parseInteger", site.arg(0), site.arg(1)),
  },
  floatOfInt: {
    value: unlessAbsent(Number),
    folds: true,
    code: (site) => convertedCode(site.shape, "Number", site.arg(0)),
  },
  enumOfInt: {
    value([x], { shape }) {
      const { members, open } = enumOf(shape);
      const name = members.find(({ value }) => value === x)?.name;
      if (name === undefined && !open && x !== undefined)
        throw new RangeError("no member has that number");
      return name ?? x;
    },
    code: enumCode,
  },
  bytesOfText: {
    value: unlessAbsent(utf8Of),
    folds: true,
    code: (site) => convertedCode(site.shape, "utf8Of", site.arg(0)),
  },
  bytesOfInt: {
    signature: {
      name: "bytes",
      takes: [takes(ANY_INT), constant("a size", 1n, 64n)],
      manual: {
        form: "bytes(value, size): blob",
        meaning: "An integer as big-endian bytes.",
      },
    },
    gives: () => BLOB,
    value: ([x, size]) => bytesOf(exact(x as bigint), Number(size)),
    code: (site) => rt("bytesOf", site.arg(0), site.arg(1)),
  },
  textOfInt: {
    signature: {
      name: "text",
      takes: [takes(ANY_INT)],
      manual: {
        form: "text(x): text",
        meaning: 'An integer in decimal. `text(blob, "latin1")` decodes bytes.',
      },
    },
    gives: () => TEXT,
    value: ([x]) => String(x),
    code: (site) => callGlobal("String", site.arg(0)),
  },
  textOfBytes: {
    signature: { name: "text", takes: [takes(BLOB), { is: "encoding" }] },
    gives: () => TEXT,
    value: ([bytes, encoding]) =>
      decodeText(bytes as Uint8Array, encoding as Encoding),
    code: (site) =>
      rt("textOf", site.arg(0), runtimeValue(site.args[1]?.value as Encoding)),
  },
} satisfies Record<string, Operation>;
