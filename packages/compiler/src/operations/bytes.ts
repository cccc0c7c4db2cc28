/** The functions of stored bytes: checksums, and searching for a pattern. */
import { callGlobal, integerLiteral, markedPure } from "../code/build.ts";
import { rt, runtimeValue, type RuntimeName } from "../code/runtime.ts";
import type { Code } from "../code/tree.ts";
import { BLOB, intShape, SIZE, type Shape } from "../model/shapes.ts";
import {
  constant,
  takes,
  type Manual,
  type Operand,
  type Operation,
  type Parameter,
  type Site,
} from "./operation.ts";

const PIECES = "A piece is a field, a range `first .. last`, a blob or text.";

const manual = (form: string, meaning: string): Manual => ({
  form: `${form}: int`,
  meaning: `${meaning} ${PIECES}`,
});

const unsigned = (width: bigint): Shape => intShape(0n, (1n << width) - 1n);
const firstOf = (args: readonly Operand[]): bigint => args[0]?.value as bigint;

function checksum(
  name: string,
  runtime: RuntimeName,
  width: bigint,
  meaning: string,
): Operation {
  return {
    signature: {
      name,
      takes: [],
      rest: "pieces",
      manual: manual(`${name}(pieces…)`, meaning),
    },
    gives: () => unsigned(width),
    code: (site) => site.overPieces(runtimeValue(runtime), 0),
  };
}

const crcTerm = (what: string): Parameter => ({
  is: "constant",
  what: `a CRC's ${what}`,
  allowed: (before) => ({ min: 0n, max: (1n << firstOf(before)) - 1n }),
});

function crcCode(site: Site): Code {
  const width = Number(firstOf(site.args));
  const term = (at: number): Code =>
    integerLiteral(site.args[at]?.value as bigint, width > 32);
  const define = rt(
    width > 32 ? "defineBigCrc" : "defineCrc",
    width,
    term(1),
    term(2),
    site.arg(3),
    term(4),
  );
  const sum = site.overPieces(
    site.hoist(`crc${width}Of`, markedPure(define)),
    5,
  );
  if (width <= 32) return sum;
  return width > 53 ? rt("exact", sum) : callGlobal("Number", sum);
}

export const BYTES = {
  rfind: {
    signature: {
      name: "rfind",
      takes: [takes(BLOB), { is: "fromRoot" }],
      manual: {
        form: "rfind(bytes): int",
        meaning:
          "In the offset of an `at`: where the bytes last occur in the origin's window.",
      },
    },
    gives: () => SIZE,
    code: (site) =>
      rt(
        "rfind",
        site.cursor,
        site.arg(0),
        site.args[1]?.value === true || undefined,
      ),
  },
  crc32: checksum("crc32", "crc32", 32n, "The CRC-32 of PNG and ZIP."),
  crc32c: checksum("crc32c", "crc32c", 32n, "Castagnoli's CRC-32."),
  adler32: checksum("adler32", "adler32", 32n, "The checksum of zlib."),
  sum: checksum("sum", "sum", 48n, "The exact sum of the bytes."),
  xor: checksum("xor", "xorSum", 8n, "The exclusive or of the bytes."),
  inet: checksum("inet", "inet", 16n, "The Internet checksum of RFC 1071."),
  crc: {
    signature: {
      name: "crc",
      takes: [
        constant("a CRC's width", 1n, 64n),
        crcTerm("polynomial"),
        crcTerm("first value"),
        { is: "flag", what: "whether a CRC reflects" },
        crcTerm("final mask"),
      ],
      rest: "pieces",
      manual: manual(
        "crc(width, poly, init, reflect, xorOut, pieces…)",
        "Any CRC, by its parameters.",
      ),
    },
    gives: (args) => unsigned(firstOf(args)),
    code: crcCode,
  },
  sumWords: {
    signature: {
      name: "sumWords",
      takes: [
        {
          is: "constant",
          what: "a word's size",
          allowed: () => ({ min: 2n, max: 4n, endsOnly: true }),
        },
        { is: "order" },
      ],
      rest: "pieces",
      manual: manual(
        "sumWords(size, pieces…)",
        "The sum of 2- or 4-byte words, modulo a word, in the byte order in force.",
      ),
    },
    gives: (args) => unsigned(firstOf(args) * 8n),
    code: (site) => site.overPieces(rt("wordSum", site.arg(0), site.arg(1)), 2),
  },
} satisfies Record<string, Operation>;
