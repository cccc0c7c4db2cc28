import { InputError } from "@baikal/compiler/files";

export const OK = 0;
/** A fault in a schema, a file or a test. */
export const FAULT = 1;
export const WRONG_CALL = 2;

export type Status = typeof OK | typeof FAULT | typeof WRONG_CALL;

interface Details {
  /** A path, or `path:line:column`. */
  readonly place?: string | undefined;
  readonly hint?: string | undefined;
  /** Of a `DecodeError` or an `EncodeError`. */
  readonly code?: string | undefined;
}

/** Ends the command with status 1, and prints as `place: error: message`. */
export class Failure extends InputError {
  readonly status: Status = FAULT;
  readonly code: string | undefined;

  constructor(message: string, details: Details = {}) {
    super(message, details);
    this.code = details.code;
  }
}

/** A failure with status 2. */
export class WrongCall extends Failure {
  override readonly status: Status = WRONG_CALL;
}
