export interface Details {
  /** A path, or `path:line:column`. */
  readonly place?: string | undefined;
  readonly hint?: string | undefined;
}

/** A fault in what the user gave: a file, a name, a schema or JSON. */
export class InputError extends Error {
  override readonly name: string = "InputError";
  readonly place: string | undefined;
  readonly hint: string | undefined;

  constructor(message: string, { place, hint }: Details = {}) {
    super(message);
    this.place = place;
    this.hint = hint;
  }
}
