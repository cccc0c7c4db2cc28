import type { DecodeErrorCode, EncodeErrorCode } from "../errors.ts";

export type FaultCode = DecodeErrorCode | EncodeErrorCode;

/** Only its type is an `Error`, which tells linters that generated code may throw a fault. */
const Traceless = Object as unknown as new () => Error;

/**
 * A failure on its way up to the codec, which turns it into a `DecodeError` or an `EncodeError`.
 * It is no `Error`, since `try` catches many and a stack trace costs microseconds.
 */
export class Fault extends Traceless {
  declare code: FaultCode;
  declare reason: string;
  /** Grows at the front as each generated function's `catch` adds its field. */
  path = "";
  /** Negative until the innermost `catch` sets it. */
  offset = -1;
  /** Where an unfinished stream must reach before another attempt makes sense; else 0. */
  needed = 0;
  options: ErrorOptions | undefined;

  constructor(code: FaultCode, reason: string) {
    super();
    this.code = code;
    this.reason = reason;
  }

  /** Puts a field name or an `[index]` in front of the path. */
  under(step: string): this {
    const dot = step && this.path && this.path[0] !== "[" ? "." : "";
    this.path = step + dot + this.path;
    return this;
  }
}

/** Gives what a getter, an extern or the engine threw the form of a fault. */
export function toFault(thrown: unknown): Fault {
  if (thrown instanceof Fault) return thrown;
  // How engines report an exhausted stack or memory. No regular expression: V8 aborts if it
  // has to compile one with no stack left.
  const words =
    thrown instanceof RangeError
      ? ["stack", "alloc", "length"]
      : ["string longer", "much recursion"];
  const exhausted =
    thrown instanceof Error &&
    words.some((word) => thrown.message.includes(word));
  const fault = new Fault(
    exhausted ? "limit" : "invalid",
    thrown instanceof Error ? thrown.message : show(thrown),
  );
  fault.options = { cause: thrown };
  return fault;
}

/** Adds a field to a fault's path. Each `[]` in `field` takes the next of `indices`. */
export function within(
  thrown: unknown,
  field: string,
  ...indices: number[]
): Fault {
  let next = 0;
  return toFault(thrown).under(
    field.replace(/\[\]/g, () => `[${indices[next++]}]`),
  );
}

export function expected(code: FaultCode, what: string, got: unknown): Fault {
  return new Fault(code, `expected ${what}, got ${show(got)}`);
}

/** A value for a message: short, and free of control characters. */
export function show(value: unknown): string {
  if (typeof value === "string") {
    const quoted = JSON.stringify(value.slice(0, 40)).replace(
      /[\p{C}\u2028\u2029]/gu,
      (char) => `\\u{${char.codePointAt(0)?.toString(16)}}`,
    );
    return value.length > 40 ? `${quoted}…` : quoted;
  }
  if (value instanceof Uint8Array) {
    const pairs = Array.from(value.subarray(0, 16), (byte) =>
      byte.toString(16).padStart(2, "0"),
    );
    return `x"${pairs.join(" ")}"${value.length > 16 ? "…" : ""}`;
  }
  if (Array.isArray(value)) return "an array";
  if (typeof value === "symbol") return "a symbol";
  return Object(value) === value ? "an object" : String(value);
}
