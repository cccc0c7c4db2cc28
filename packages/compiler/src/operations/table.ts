/**
 * Every operator and built-in function, with its signature, range, value, inverse, code and
 * documentation. The checker, the plan, the generator, the harness, the importer and the language
 * server all read it here.
 */
import { ARITHMETIC } from "./arithmetic.ts";
import { BYTES } from "./bytes.ts";
import { CONVERSIONS } from "./conversions.ts";
import { LISTS } from "./lists.ts";
import { LOGIC } from "./logic.ts";
import type { Manual, Operation, Signature } from "./operation.ts";
import { ROUNDING } from "./rounding.ts";

const TABLE = {
  ...ARITHMETIC,
  ...LOGIC,
  ...CONVERSIONS,
  ...ROUNDING,
  ...LISTS,
  ...BYTES,
};

export type OperationName = keyof typeof TABLE;

export const OPERATIONS: Readonly<Record<OperationName, Operation>> = TABLE;

/** The functions whose argument is a field's place and not its value. Each is a node of its own. */
export const MEASURES = {
  sizeof: {
    form: "sizeof(x): int",
    meaning:
      "The bytes that a field, a range `first .. last` or a fixed-size type takes.",
  },
  offsetof: {
    form: "offsetof(field): int",
    meaning: "Where a field starts, counted from the origin.",
  },
  plain: {
    form: "plain(field): blob",
    meaning:
      "A field's bytes before its `via`, or its stored bytes if it has none.",
  },
} satisfies Record<string, Manual>;

export interface Overload extends Signature {
  readonly operation: OperationName;
}

export interface BuiltinFunction extends Manual {
  /** None for one of `MEASURES`. */
  readonly overloads: readonly Overload[];
}

function functionsByName(): Map<string, BuiltinFunction> {
  const overloads = (Object.keys(OPERATIONS) as OperationName[]).flatMap(
    (operation) => {
      const { signature } = OPERATIONS[operation];
      return signature ? [{ ...signature, operation }] : [];
    },
  );
  const functions = new Map<string, BuiltinFunction>();
  for (const { name, manual } of overloads)
    if (manual)
      functions.set(name, {
        ...manual,
        overloads: overloads.filter((it) => it.name === name),
      });
  for (const [name, manual] of Object.entries(MEASURES))
    functions.set(name, { ...manual, overloads: [] });
  return functions;
}

/** By the name that a schema calls them by. */
export const FUNCTIONS: ReadonlyMap<string, BuiltinFunction> =
  functionsByName();
