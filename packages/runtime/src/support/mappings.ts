/** Checks on values that are stored as something else. */
import { expected, Fault, show } from "../codec/fault.ts";

export function unstorable(value: unknown): Fault {
  return new Fault(
    "invalid",
    `it stands for ${show(value)}, which \`back\` could not store`,
  );
}

/** The flag of `T if prefix I`. */
export function flagOf(stored: number | bigint): boolean {
  if (stored >= 0 && stored <= 1) return stored > 0;
  throw expected("invalid", "a flag of 0 or 1", stored);
}

/** For `choose`. `isFixed`: its subject is not derived, and so leaves it one form. */
export function noForm(value: number | bigint, isFixed = false): Fault {
  return isFixed
    ? expected("invalid", "a number that the selected form holds", value)
    : expected("range", "a number that one of its forms holds", value);
}
