/** What an attribute's `type` means, with the defaults that its enclosing types give. */
import type { internal } from "@baikal/compiler";
import type { Call, Formula } from "../expression/tree.ts";
import { invalid, unsupported } from "../refusal.ts";
import {
  scopesOf,
  type Attribute,
  type EnumSpec,
  type Order,
  type TypeSpec,
  type Written,
} from "../spec/model.ts";
import { findEnum, findType } from "./names.ts";

export interface Numeric {
  readonly kind: "int" | "float" | "bits";
  /** In bits. */
  readonly width: number;
  readonly signed: boolean;
  /** Only if the name gives one. */
  readonly order: Order | undefined;
}

export type Storage =
  | Numeric
  | { readonly kind: "bytes" }
  | { readonly kind: "text"; readonly zero: boolean }
  | { readonly kind: "user"; readonly type: TypeSpec; readonly call: Call };

export interface Case {
  /** None for the default, and for a type that is no switch. */
  readonly key: Formula | undefined;
  readonly storage: Storage;
}

export const isNumeric = (storage: Storage): storage is Numeric =>
  "width" in storage;

export function builtinNamed(name: string): Storage | undefined {
  if (name === "str" || name === "strz")
    return { kind: "text", zero: name === "strz" };
  const [, stem, order] = /^([us][1248]|f[48]|b\d+)(le|be)?$/.exec(name) ?? [];
  if (!stem) return undefined;
  const kind = stem[0] === "b" ? "bits" : stem[0] === "f" ? "float" : "int";
  const width = Number(stem.slice(1)) * (kind === "bits" ? 1 : 8);
  return {
    kind,
    width,
    signed: stem[0] === "s",
    order: order as Order | undefined,
  };
}

function storageOf(owner: TypeSpec, call: Call): Storage {
  const { path, place, args } = call;
  if (call.isArray) invalid(place, "only a parameter's type can have `[]`");
  const builtin = builtinNamed(path.join("::"));
  if (builtin?.kind === "bits" && (builtin.width < 1 || builtin.width > 64))
    unsupported(place, `a field of ${builtin.width} bits`);
  const storage = builtin ?? {
    kind: "user",
    type: findType(owner, path, place),
    call,
  };
  const wanted = storage.kind === "user" ? storage.type.params.length : 0;
  if (args.length !== wanted)
    invalid(
      place,
      `\`${path.join("::")}\` takes ${wanted} arguments, but is given ${args.length}`,
    );
  return storage;
}

/** Whether keys of its own say where its bytes end, so that a type in it has a stream of its own. */
export function isDelimited({ size, sizeEos, terminator }: Attribute): boolean {
  return size !== undefined || sizeEos || terminator !== undefined;
}

export function subjectOf({ type }: Attribute): Formula | undefined {
  return type && "on" in type ? type.on : undefined;
}

const known = new WeakMap<Attribute, readonly Case[]>();

function findCases(attribute: Attribute): Case[] {
  const { type, owner } = attribute;
  const raw: Case = { key: undefined, storage: { kind: "bytes" } };
  if (!type) return [raw];
  if (!("on" in type))
    return [{ key: undefined, storage: storageOf(owner, type) }];
  const cases = type.cases.map(({ key, choice }) => ({
    key,
    storage: storageOf(owner, choice),
  }));
  const [first, second] = cases;
  if (
    cases.length === 2 &&
    second &&
    cases.every(({ key }) => key?.tree.kind === "bool")
  )
    return [first as Case, { ...second, key: undefined }];
  const isSized = attribute.size !== undefined || attribute.sizeEos;
  return isSized && cases.every(({ key }) => key) ? [...cases, raw] : cases;
}

/** The ways in which one item may be stored. A parameter or a value has none. */
export function casesOf(attribute: Attribute): readonly Case[] {
  if (attribute.role === "param" || attribute.value) return [];
  const cases = known.get(attribute) ?? findCases(attribute);
  known.set(attribute, cases);
  return cases;
}

export function enumOf({ enum: name, owner }: Attribute): EnumSpec | undefined {
  return name && findEnum(owner, name.path, name.place);
}

/** The type whose `meta` gives this one's byte order. */
export function endianOwner(type: TypeSpec): TypeSpec | undefined {
  return scopesOf(type).find(({ endian }) => endian);
}

export function bitOrderOf(type: TypeSpec): Order {
  return scopesOf(type).find(({ bitEndian }) => bitEndian)?.bitEndian ?? "be";
}

const ENCODINGS: readonly (readonly [RegExp, internal.Encoding])[] = [
  [/^utf8$/, "utf8"],
  [/^((us)?ascii|us|iso646us|(ibm|cp)367|csascii)$/, "ascii"],
  [/^((iso)?88591|latin1|l1|(ibm|cp)819|csisolatin1|windows28591)$/, "latin1"],
  [/^utf16le$/, "utf16le"],
  [/^utf16be$/, "utf16be"],
  [/^(ibm|cp)?437$/, "cp437"],
  [/^(windows|cp)1252$/, "cp1252"],
  [/^(macintosh|x?macroman|mac)$/, "macroman"],
];

export function encodingNamed({ text, place }: Written): internal.Encoding {
  const name = text.toLowerCase().replace(/[-_ ]/g, "");
  const hint =
    "Baikal has UTF-8, ASCII, ISO-8859-1, UTF-16LE, UTF-16BE, IBM437, windows-1252 and Macintosh";
  return (
    ENCODINGS.find(([pattern]) => pattern.test(name))?.[1] ??
    unsupported(place, `the encoding ${text}`, hint)
  );
}

export function encodingOf({
  encoding,
  owner,
  place,
}: Attribute): internal.Encoding {
  const given = encoding ?? scopesOf(owner).find((it) => it.encoding)?.encoding;
  return encodingNamed(given ?? invalid(place, "text needs an `encoding`"));
}
