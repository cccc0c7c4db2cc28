/** Judges law 1: whether what was decoded is the value that the encoder was given. */
import { isRecord, isUnion, pathText, replaced, shown } from "./values.ts";

const namesIn = (text, pattern) =>
  new Set(Array.from(text.matchAll(pattern), ([, name]) => name));

/** The names of the fields that have an `=` clause. */
export const equationsOf = (text) => namesIn(text, /(\w+): [\w ()]+ = /g);

/**
 * Which fields may come back changed, read from a schema's text so that the compiler under test has
 * no say. `isFallback` tells the later arms of a `try`, which random schemas label `y` and `z`.
 */
export function leewayOf(
  text,
  isFallback = (kind, back) => /^[yz]$/.test(kind) && back < kind,
) {
  return {
    isFallback,
    computed: new Set([
      ...namesIn(text, /\blet (\w+)/g),
      ...namesIn(text, /(\w+): (?:keep|align|pad|gaps)\b/g),
      ...equationsOf(text),
    ]),
    defaults: namesIn(text, /(\w+): [\w ()]+ default /g),
    tables: namesIn(text, /(\w+)\[index\]/g),
    holders: namesIn(text, /(\w+)\.(?=\w)/g),
    hasFloats: /\b(?:half|float|double|f16|f32|f64)\b/.test(text),
    // Only a field that an expression uses can be derived.
    used: namesIn(text, /\b(\w+)\b(?!:)/g),
  };
}

const isList = (value) => Array.isArray(value) || ArrayBuffer.isView(value);
const isNumber = (value) => ["number", "bigint"].includes(typeof value);

function isSame(given, back) {
  if (!isNumber(given) || !isNumber(back)) return given === back;
  if (Number.isInteger(given) && typeof back === "bigint")
    return BigInt(given) === back;
  return String(given) === String(back);
}

function* differences(given, back, leeway, path) {
  if (isList(given) && isList(back) && given.length === back.length) {
    for (let at = 0; at < given.length; at++)
      if (given[at] !== back[at])
        yield* differences(given[at], back[at], leeway, [...path, at]);
  } else if (isUnion(given) && isUnion(back) && given.kind !== back.kind) {
    const isEarlier = leeway.isFallback(given.kind, back.kind);
    if (!isEarlier) yield { path, given, back };
  } else if (given && typeof given === "object" && isRecord(back)) {
    // Only the keys that came back: an encoder takes any object, and ignores its other properties.
    for (const key of Object.keys(back))
      if (isUnion(back) || !leeway.computed.has(key))
        yield* differences(
          Object.hasOwn(given, key) ? given[key] : undefined,
          back[key],
          leeway,
          [...path, key],
        );
  } else if (!isSame(given, back)) yield { path, given, back };
}

/** An input may leave a derived field out, so an encoder that asks for it does not derive it. */
function isRequired(encode, value, path) {
  try {
    encode(replaced(value, path, undefined));
    return false;
  } catch (error) {
    return error.code === "type" && error.path === pathText(path);
  }
}

/** Says how `back` differs from `value` in a way that law 1 forbids, if it does. */
export function forbiddenChange(value, back, leeway, encode) {
  for (const found of differences(value, back, leeway, [])) {
    const name = found.path.at(-1);
    const isDefault = found.given === undefined && leeway.defaults.has(name);
    const isDerived =
      leeway.used.has(name) &&
      found.back !== undefined &&
      typeof found.back !== "object" &&
      !isRequired(encode, value, found.path);
    const isRounded = leeway.hasFloats && isNear(found.given, found.back);
    const table = found.path.slice(
      0,
      typeof name === "number" ? -1 : undefined,
    );
    const isTable =
      leeway.tables.has(table.at(-1)) && !isRequired(encode, value, table);
    const isFilledIn =
      found.given === undefined &&
      (leeway.holders.has(name) || leeway.tables.has(found.path.at(-2)));
    if (isDefault || isDerived || isRounded || isTable || isFilledIn) continue;
    return `${pathText(found.path)} was ${shown(found.given)} and came back as ${shown(found.back)}`;
  }
  return undefined;
}

/** Whether a float may have been rounded so. The narrowest, `half`, has 11 bits. */
const isNear = (given, back) =>
  isNumber(given) &&
  isNumber(back) &&
  Math.abs(Number(given) - Number(back)) <=
    Math.abs(Number(given)) / 1024 + 2 ** -24;
