/** The faults of values that are stored as something else. */
import { Fault, show } from "../codec/fault.ts";

export function unstorable(value: unknown): Fault {
  return new Fault(
    "invalid",
    `it stands for ${show(value)}, which \`back\` could not store`,
  );
}
