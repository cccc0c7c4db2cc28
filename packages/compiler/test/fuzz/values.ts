/** Walks, copies and prints decoded values, whatever their schema. */

export const isRecord = (value) =>
  typeof value === "object" &&
  value !== null &&
  !Array.isArray(value) &&
  !ArrayBuffer.isView(value);

export const isUnion = (value) =>
  isRecord(value) &&
  typeof value.kind === "string" &&
  Object.keys(value).every((key) => ["kind", "tag", "value"].includes(key));

/** Every part of a value, as `{ path, value }`. A typed array is one part. */
export function partsOf(value, path = [], parts = []) {
  parts.push({ path, value });
  if (Array.isArray(value))
    for (const [at, item] of value.slice(0, 8).entries())
      partsOf(item, [...path, at], parts);
  else if (isRecord(value))
    for (const key of Object.keys(value).sort())
      partsOf(value[key], [...path, key], parts);
  return parts;
}

/** A path as an error would give it. */
export const pathText = (path) =>
  path
    .map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`))
    .join("")
    .replace(/^\./, "");

/** A copy with one part replaced. Its records keep their hidden fields. */
export function replaced(whole, [step, ...rest], part) {
  if (step === undefined) return part;
  const value = replaced(whole[step], rest, part);
  if (Array.isArray(whole)) return whole.with(step, value);
  return Object.create(Object.getPrototypeOf(whole), {
    ...Object.getOwnPropertyDescriptors(whole),
    [step]: { value, enumerable: true, writable: true, configurable: true },
  });
}

/** One line of text, hidden fields included. */
export function shown(value) {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (value instanceof Uint8Array)
    return `x"${Buffer.from(value).toString("hex")}"`;
  if (Array.isArray(value) || ArrayBuffer.isView(value))
    return `[${Array.from(value, shown).join(", ")}]`;
  if (!isRecord(value)) return Object.is(value, -0) ? "-0" : String(value);
  const fields = Object.getOwnPropertyNames(value).map(
    (key) => `${key}: ${shown(value[key])}`,
  );
  return `{ ${fields.join(", ")} }`;
}
