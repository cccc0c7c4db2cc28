/** "Stored as A, seen as B": each conversion's two directions, side by side. */
import {
  call,
  callGlobal,
  conditional,
  differs,
  dot,
  integerLiteral,
  PURE,
  THROWS,
} from "../code/build.ts";
import { rt, runtimeValue } from "../code/runtime.ts";
import type { Code } from "../code/tree.ts";
import type { Conversion, ConvertedType, Text } from "../core/nodes.ts";
import { unprefixed, viewOf } from "../core/walk.ts";
import { SAFE_INT, type IntShape } from "../model/shapes.ts";
import type { Body } from "./body.ts";
import { readChoice, writeChoice } from "./choices.ts";
import { evaluateSize } from "./expression.ts";
import { checkInteger, validated, validatedGuess } from "./inputs.ts";
import { readMapped, writeMapped } from "./mappings.ts";
import { isBig } from "./numbers.ts";
import type { Place } from "./place.ts";
import { read, write } from "./type.ts";

/** A value that passed its checks, and what to store for it. */
export interface Accepted {
  readonly value: Code;
  readonly stored: Code;
}

/** Those that expressions define have files of their own. */
type Cast = ConvertedType & {
  readonly conversion: Exclude<Conversion, { to: "view" }>;
};

/** The value that is seen for a stored one. */
export function seenValue(
  { scope }: Body,
  type: ConvertedType,
  stored: Code,
): Code {
  const { inner, conversion } = type as Cast;
  const big = isBig(inner.shape);
  switch (conversion.to) {
    case "bool":
      return differs(stored, integerLiteral(0n, big));
    case "flag":
      return rt("flagOf", stored);
    case "number":
      return rt("safe", stored);
    case "bigint":
      return callGlobal("BigInt", stored);
    case "digits":
      return rt("safe", rt("parseInteger", stored, conversion.radix));
    case "enum": {
      const { enumeration } = conversion;
      const table = scope.enumTable(enumeration);
      if (!enumeration.open) return call(dot(table, "name"), THROWS, stored);
      const other = big ? rt("safe", stored) : callGlobal("BigInt", stored);
      return call(
        dot(table, "nameOr"),
        PURE,
        big === enumeration.base?.big ? stored : other,
      );
    }
  }
}

function acceptMember(
  body: Body,
  type: ConvertedType,
  { enumeration }: Conversion & { to: "enum" },
  input: Code,
  hint: string,
): Accepted {
  const inner = type.inner.shape as IntShape;
  const { open, base } = enumeration;
  const given = body.bind(hint, input);
  const number = call(
    dot(body.scope.enumTable(enumeration), "number"),
    THROWS,
    given,
    open,
  );
  const isNarrowed = open && !base?.big && isBig(inner);
  const fits = isNarrowed
    ? validated(body, SAFE_INT, callGlobal("Number", number))
    : number;
  const stored = checkInteger(
    body,
    inner,
    isBig(inner) ? fits : callGlobal("Number", fits),
    `${hint}Number`,
  );
  return {
    value:
      open && base?.big
        ? body.bind(hint, seenValue(body, type, stored))
        : given,
    stored,
  };
}

/** `trusted`: an integer or a boolean is known to be of the right type and in range. */
export function acceptSeen(
  body: Body,
  type: ConvertedType,
  input: Code,
  hint: string,
  trusted: boolean,
): Accepted {
  const { conversion, inner, shape } = type as Cast;
  if (conversion.to === "enum")
    return acceptMember(body, type, conversion, input, hint);
  const value = body.bind(
    hint,
    trusted ? input : validatedGuess(body, shape, input),
  );
  const big = isBig(inner.shape);
  switch (conversion.to) {
    case "flag":
    case "bool":
      return {
        value,
        stored: conditional(
          value,
          integerLiteral(1n, big),
          integerLiteral(0n, big),
        ),
      };
    case "number":
    case "bigint":
      return { value, stored: callGlobal(big ? "BigInt" : "Number", value) };
    case "digits":
      return { value, stored: rt("digits", value, conversion.radix) };
  }
}

/** The arguments of the runtime's reader and writer of digits, if they have a room to fill. */
function digitsInRoom(
  body: Body,
  { conversion, inner }: ConvertedType,
): Code[] | undefined {
  if (conversion.to !== "digits" || inner !== unprefixed(inner))
    return undefined;
  if (inner.kind !== "bytes" || inner.extent.form !== "count") return undefined;
  const { encoding, fill } = inner.text as Text;
  const { radix, binary } = conversion;
  const size = evaluateSize(body, inner.extent.value);
  body.align();
  const format = rt(
    "digitFormat",
    radix,
    runtimeValue(encoding),
    fill && body.scope.bytes(fill, "fill"),
    binary || undefined,
  );
  return [
    body.scope.hoist(`base${radix}`, { ...format, markedPure: true }),
    size,
  ];
}

export function readConverted(
  body: Body,
  type: ConvertedType,
  place: Place,
): Code {
  const view = viewOf(type);
  if (view?.kind === "choose") return readChoice(body, type, view, place);
  if (view) return readMapped(body, type, view, place);
  const digits = digitsInRoom(body, type);
  if (digits) return rt("parseDigits", body.side, ...digits);
  const start = body.copy(`${place.hint}Start`, body.position);
  const hint = `${place.hint}Stored`;
  const stored = body.bind(hint, read(body, type.inner, { ...place, hint }));
  body.blame(place, type.conversion.to === "digits" ? undefined : start);
  return seenValue(body, type, stored);
}

export function writeConverted(
  body: Body,
  type: ConvertedType,
  input: Code,
  place: Place,
  trusted = false,
): Code {
  const view = viewOf(type);
  if (view?.kind === "choose")
    return writeChoice(body, type, view, input, place);
  if (view) return writeMapped(body, type, view, input, place);
  const { value, stored } = acceptSeen(body, type, input, place.hint, trusted);
  const digits = digitsInRoom(body, type);
  if (digits) body.run(rt("emitDigits", body.side, ...digits, value));
  else
    write(
      body,
      type.inner,
      stored,
      { ...place, hint: `${place.hint}Stored` },
      "never",
    );
  return value;
}
