/** Where in a value the generated code stands, and how to name the value there. */
import { cast, indexedType, literalType } from "../code/build.ts";
import type { Code, Name, TypeCode } from "../code/tree.ts";
import { eachCode } from "../code/walk.ts";
import type { Type } from "../core/nodes.ts";
import type { Body } from "./body.ts";
import { valueType } from "./typescript.ts";

export interface Place {
  /** From the function's own value, with `[]` for each enclosing loop. */
  readonly path: string;
  /** The counters of those loops. */
  readonly indices: readonly Name[];
  /** What to call variables. */
  readonly hint: string;
  /** A short way to write the decoded type, if there is one. */
  readonly typeName?: TypeCode | undefined;
  /** In a decoder: the offset that a fault here has. */
  readonly start?: Code | undefined;
  /** In a decoder, for an array with a prefix: where that starts. */
  readonly arrayStart?: Code | undefined;
  /** The variable in which a pointer leaves its target, if anything measures it. */
  readonly target?: Name | undefined;
  /** Whether its pointer claims no bytes. */
  readonly looking?: boolean | undefined;
  /** Whether the value is a guess, which may change from pass to pass. */
  readonly isGuess?: boolean | undefined;
}

/** The place of a record's member, or of a union's `value` or `tag`. */
export function within(
  { path, indices, typeName }: Place,
  name: string,
): Place {
  return {
    path: path && name ? `${path}.${name}` : path || name,
    indices,
    hint: name,
    typeName:
      typeName && /^[^_]/.test(name)
        ? indexedType(typeName, literalType(name))
        : undefined,
  };
}

/** The same path, for something that is no part of the value there, such as its length. */
export const beside = ({ path, indices }: Place, hint: string): Place => ({
  path,
  indices,
  hint,
});

/**
 * When an encoder must give the completed value, which is its input as it would be decoded: with
 * derived fields filled in. `ifAsked` is when the function's caller passes `complete`.
 */
export type Completion = "always" | "ifAsked" | "never";

function isLong(type: TypeCode): boolean {
  if (type.kind === "unionType") return type.types.some(isLong);
  return (
    type.kind === "objectType" ||
    (type.kind === "arrayType" && isLong(type.item))
  );
}

/** The decoded type at a place, by its name there if it is long. */
export function typeAt({ scope }: Body, type: Type, place: Place): TypeCode {
  const spelt = valueType(scope, type.source);
  return place.typeName && isLong(spelt) ? place.typeName : spelt;
}

/** Gives a value a name. An object literal needs its type, or its `kind` would be any string. */
export function nameValue(
  body: Body,
  type: Type,
  place: Place,
  value: Code,
): Code {
  let hasLiteral = false;
  eachCode(value, ({ kind }) => (hasLiteral ||= kind === "object"));
  return body.bind(
    place.hint,
    value,
    hasLiteral ? typeAt(body, type, place) : undefined,
  );
}

/** An input that has passed its checks, as a value of the decoded type. */
export function asDecoded(
  body: Body,
  type: Type,
  place: Place,
  input: Code,
): Code {
  return body.summaryOf(type).looseInput
    ? cast(input, typeAt(body, type, place))
    : input;
}

/** Runs some statements where the completed value is wanted. */
export function whenCompleting(
  body: Body,
  completion: Completion,
  inside: () => void,
): void {
  if (completion === "always") inside();
  else if (completion === "ifAsked") body.when(body.complete, inside);
}

/** Of `complete ? completed : given`, for code that runs only if `complete` holds. */
export function completedOnly({ complete }: Body, value: Code): Code {
  return value.kind === "conditional" && value.test === complete
    ? value.whenTrue
    : value;
}
