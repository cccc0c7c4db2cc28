import { closest, distance } from "fastest-levenshtein";
import type { Catalogue } from "./diagnostic.ts";

/** A hint that names the nearest spelling, if any is near. */
function nearest(
  name: string,
  candidates: Iterable<string>,
): string | undefined {
  const all = [...candidates].filter((candidate) => candidate !== name);
  if (all.length === 0) return undefined;
  const best =
    all.find((it) => it.toLowerCase() === name.toLowerCase()) ??
    closest(name, all);
  const near =
    distance(name.toLowerCase(), best.toLowerCase()) <=
    Math.ceil(name.length / 3);
  return near ? `did you mean \`${best}\`?` : undefined;
}

/** A hint for a word that lacks its ending, as `utf16` does. */
function completions(
  word: string,
  known: readonly string[],
): string | undefined {
  const whole = known.filter(
    (it) => word.length > 3 && it.startsWith(word.toLowerCase()),
  );
  return whole.length > 1
    ? `did you mean ${whole.map((it) => `\`${it}\``).join(" or ")}?`
    : undefined;
}

const list = (names: Iterable<string>): string =>
  [...names].map((name) => `\`${name}\``).join(", ");
const plural = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? "" : "s"}`;

/** The faults of a schema that parses. */
export const checkMessages = {
  // Files and names
  "unreadable-import": (path: string, cause: string) => ({
    message: `cannot read ${JSON.stringify(path)}: ${cause}`,
    hint: "the path is relative to this schema, and includes `.layout`",
  }),
  "not-exported": (name: string, path: string, declared: Iterable<string>) => ({
    message: `${JSON.stringify(path)} declares no \`${name}\``,
    hint: nearest(name, declared),
  }),
  "output-clash": (name: string, other: string) => ({
    message: `this schema and ${other} would both be generated as \`${name}\``,
    hint: "rename one of them",
  }),
  "duplicate-name": (name: string, what: string) => ({
    message: `there is already ${what} called \`${name}\``,
  }),
  "built-in-name": (name: string) => ({
    message: `\`${name}\` is built in, so it cannot be declared`,
  }),
  "input-name": (name: string) => ({
    message: `\`${name}Input\` is the name of the input type of \`${name}\``,
    hint: "rename one of them",
  }),
  "unknown-type": (name: string, known: Iterable<string>) => ({
    message: `there is no type called \`${name}\``,
    hint: nearest(name, known),
  }),
  "unknown-name": (name: string, known: Iterable<string>) => ({
    message: `there is no field, parameter or constant called \`${name}\` here`,
    hint: nearest(name, known),
  }),
  "unknown-function": (name: string, known: Iterable<string>) => ({
    message: `there is no function called \`${name}\``,
    hint: nearest(name, known),
  }),
  "unknown-member": (name: string, owner: string, known: Iterable<string>) => ({
    message: `${owner} has no \`${name}\``,
    hint: nearest(name, known),
  }),
  "unknown-word": (word: string, what: string, known: readonly string[]) => ({
    message: `\`${word}\` is not ${what}`,
    hint:
      completions(word, known) ??
      nearest(word, known) ??
      `use one of ${list(known)}`,
  }),
  "read-later": (name: string, inClause = false) => ({
    message: `\`${name}\` is not read yet at this point`,
    hint: inClause
      ? "a clause sees the later fields of its own record only; move this field out of the inline record"
      : "only `=`, `default` and `where` may refer to later fields",
  }),
  "hidden-elsewhere": (name: string) => ({
    message: `\`${name}\` is hidden, and its record is in another file`,
  }),

  // Types
  "no-byte-order": (what: string) => ({
    message: `${what} needs a byte order`,
    hint: "add `endian be` or `endian le` to the file, or write `be` or `le` after the type",
  }),
  misplaced: (what: string, rule: string) => ({
    message: `${what} cannot stand here`,
    hint: rule,
  }),
  "ragged-bits": (missing: number) => ({
    message: `the bit fields end ${plural(missing, "bit")} short of a whole byte`,
    hint: `${plural(missing, "bit")} missing: add \`pad bits(${missing})\``,
  }),
  "inside-byte": (name: string) => ({
    message: `\`${name}\` starts or ends inside a byte, so it has no bytes of its own`,
    hint: "name a range that starts and ends with whole bytes",
  }),
  "endless-recursion": (name: string) => ({
    message: `\`${name}\` always contains itself`,
    hint: "put the recursion under an `if`, a `match` or an array that may be empty",
  }),
  "circular-type": (name: string) => ({
    message: `\`${name}\` stands for itself`,
    hint: "put a record, a union or an array between the type and its use",
  }),
  "no-fixed-size": (name: string) => ({
    message: `\`${name}\` has no fixed size`,
  }),
  "duplicate-number": (value: bigint, other: string) => ({
    message: `\`${other}\` already has the number ${value}`,
  }),
  empty: (what: string, part: string) => ({
    message: `${what} needs at least one ${part}`,
  }),
  "missing-label": () => ({
    message: "this arm needs a label, to be its `kind`",
    hint: "write `name: Type`; only a declared type may go without",
  }),

  // Fields
  "hidden-input": (name: string, why: string) => ({
    message: `\`${name}\` is hidden, but ${why}`,
    hint: "derive it with `=`, or drop the underscore",
  }),
  cycle: (names: readonly string[]) => ({
    message: `\`${names[0]}\` depends on itself`,
    hint:
      names.length > 1
        ? `the cycle is ${[...names, names[0]].join(" → ")}`
        : undefined,
  }),

  // Expressions
  "wrong-type": (wanted: string, actual: string, hint?: string) => ({
    message: `expected ${wanted}, but this is ${actual}`,
    hint,
  }),
  "wrong-operands": (
    operator: string,
    left: string,
    right: string,
    hint?: string,
  ) => ({
    message: `\`${operator}\` cannot take ${left} and ${right}`,
    hint,
  }),
  "wrong-arguments": (
    name: string,
    wanted: string | number,
    actual: number,
  ) => ({
    message: `\`${name}\` takes ${typeof wanted === "number" ? plural(wanted, "argument") : wanted}, but is given ${actual}`,
  }),
  "not-constant": (what: string) => ({ message: `${what} must be a constant` }),
  "out-of-range": (what: string, value: string, allowed: string) => ({
    message: `${what} must be ${allowed}, but is ${value.length > 40 ? `${value.slice(0, 40)}…` : value}`,
  }),
  "division-by-zero": () => ({ message: "division by zero" }),
  "unclear-type": (name: string) => ({
    message: `the type of \`${name}\` depends only on itself`,
    hint: "give it a first value with `??`",
  }),
  "recursive-function": (name: string) => ({
    message: `\`${name}\` calls itself`,
    hint: "a function is expanded at each call, so it cannot be recursive; an `extern fn` can",
  }),
  "too-large": (name: string) => ({
    message: `\`${name}\` expands to too large an expression`,
    hint: "give some of its parts a name with `let`, or use an `extern fn`",
  }),
  "too-complex": () => ({
    message: "the declarations depend on each other too deeply",
  }),
} satisfies Catalogue;
