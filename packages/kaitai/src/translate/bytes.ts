/** Where an attribute's bytes end, and what is done to them: sizes, terminators, padding, `process`. */
import { internal } from "@baikal/compiler";
import { constantOf } from "../expression/tree.ts";
import { invalid, unsupported } from "../refusal.ts";
import {
  casesOf,
  encodingOf,
  type Case,
  type Storage,
} from "../resolve/storage.ts";
import type { Attribute } from "../spec/model.ts";
import { translate } from "./expressions.ts";
import type { Scope } from "./scope.ts";
import { byteCode } from "./values.ts";

export const isSized = ({ size, sizeEos }: Attribute): boolean =>
  size !== undefined || sizeEos;

export function unitOf(attribute: Attribute, storage: Storage): number {
  return storage.kind === "text" ? internal.unitOf(encodingOf(attribute)) : 1;
}

export function terminatorOf(
  attribute: Attribute,
  storage: Storage,
): number | undefined {
  const { terminator, place } = attribute;
  const isZero = storage.kind === "text" && storage.zero;
  if (terminator !== undefined && unitOf(attribute, storage) === 2)
    unsupported(place, "a `terminator` of one byte in UTF-16");
  return terminator ?? (isZero ? 0 : undefined);
}

/** Padding is cut only where no terminator is found, so it is moot if it is the terminator. */
export function paddingOf(
  attribute: Attribute,
  storage: Storage,
): number | undefined {
  const { padRight } = attribute;
  return isSized(attribute) && padRight !== terminatorOf(attribute, storage)
    ? padRight
    : undefined;
}

/** Baikal's `fill 0` ends text at its first NUL, and any other fill is trimmed from the right. */
export function fillOf(
  attribute: Attribute,
  storage: Storage,
): number | undefined {
  if (storage.kind !== "text" || attribute.process || !attribute.size)
    return undefined;
  const [terminator, padding] = [
    terminatorOf(attribute, storage),
    paddingOf(attribute, storage),
  ];
  // Text that ends at a NUL may lie in an odd number of bytes, even in UTF-16.
  const size = constantOf(attribute.size.tree) ?? 0;
  if (size % unitOf(attribute, storage) !== 0) return undefined;
  if (terminator === 0)
    return padding === undefined && !attribute.include ? 0 : undefined;
  return terminator === undefined && padding && unitOf(attribute, storage) === 1
    ? padding
    : undefined;
}

/** Whether there may be bytes after the NUL of its text, which are not in the value. */
export const dropsTail = (attribute: Attribute): boolean =>
  !isCut(attribute) &&
  casesOf(attribute).some(({ storage }) => fillOf(attribute, storage) === 0);

/** A terminated field that takes the rest of its stream is its value, and then a field of what follows. */
export function hasTail(attribute: Attribute): boolean {
  const { sizeEos, role, repeat, process } = attribute;
  const [{ storage }, other] = casesOf(attribute) as [Case, Case?];
  if (
    !sizeEos ||
    role !== "field" ||
    repeat ||
    process ||
    other ||
    storage.kind === "user"
  )
    return false;
  return (
    terminatorOf(attribute, storage) !== undefined &&
    paddingOf(attribute, storage) === undefined
  );
}

/** Up to the terminator in bytes whose size is known, or else to their end. */
export const cutCode = ({ include }: Attribute, terminator: number): string =>
  `${include ? "through" : "before"} ${byteCode(terminator)} or end`;

/** Whether the value is a part of the stored bytes that no type of Baikal's can pick in place. */
export function isCut(attribute: Attribute): boolean {
  if (hasTail(attribute)) return false;
  return casesOf(attribute).some(({ storage }) => {
    if ("width" in storage) return false;
    const isEnded = terminatorOf(attribute, storage) !== undefined;
    if (!isSized(attribute))
      return (
        isEnded &&
        (storage.kind === "user" ||
          !!attribute.process ||
          keepsTerminator(attribute) ||
          sharesTerminator(attribute))
      );
    const isTrimmed = isEnded || paddingOf(attribute, storage) !== undefined;
    return isTrimmed && fillOf(attribute, storage) === undefined;
  });
}

/** What goes in the brackets of a blob or text that is read in place. */
export function lengthCode(
  scope: Scope,
  attribute: Attribute,
  storage: Storage,
): string {
  if (hasTail(attribute))
    return cutCode(attribute, terminatorOf(attribute, storage) as number);
  return isSized(attribute) || attribute.contents
    ? sizeCode(scope, attribute)
    : terminatedCode(attribute, storage);
}

export function sizeCode(scope: Scope, { size, contents }: Attribute): string {
  return size ? translate(scope, size).code : `${contents?.length ?? ".."}`;
}

/** Whether the terminator, if there is one, is left for a field of its own to take. */
export const leavesTerminator = ({
  consume,
  include,
  eosError,
}: Attribute): boolean => consume && !include && !eosError;

/** Repeated items have no such field between them, so their stored bytes end with it. */
export const keepsTerminator = (attribute: Attribute): boolean =>
  !isSized(attribute) && !!attribute.repeat && leavesTerminator(attribute);

/** Whether the terminator ends this value and also starts the next field. */
export const sharesTerminator = (attribute: Attribute): boolean =>
  !isSized(attribute) && attribute.include && !attribute.consume;

function terminatedCode(attribute: Attribute, storage: Storage): string {
  const { include, consume, eosError, place, name } = attribute;
  const terminator =
    terminatorOf(attribute, storage) ??
    invalid(
      place,
      `\`${name}\` needs \`size\`, \`size-eos\` or \`terminator\``,
    );
  const isThrough = include || keepsTerminator(attribute);
  const word = !consume
    ? "before"
    : isThrough
      ? "through"
      : eosError
        ? "term"
        : "before";
  return `${word} ${byteCode(terminator)}${eosError ? "" : " or end"}`;
}

export function bytesOrText(
  attribute: Attribute,
  storage: Storage,
  length: string,
): string {
  if (storage.kind !== "text") return `blob[${length}]`;
  const encoding = encodingOf(attribute);
  return `text[${length}]${encoding === "utf8" ? "" : ` ${encoding}`}`;
}

export function viaCode(scope: Scope, { process }: Attribute): string {
  if (!process) return "";
  const { path, args, place } = process;
  const name = path.join(".");
  const [key] = args;
  if (name === "zlib" && !key) return " via zlib";
  if (name === "xor" && key && args.length === 1)
    return ` via xor(${translate(scope, { tree: key, place }).code})`;
  const hint =
    "import the spec without it, then add an `extern transform` to the schema";
  unsupported(place, `\`process: ${name}\``, hint);
}
