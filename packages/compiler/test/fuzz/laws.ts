/** Holds a schema's codec to the two laws, on decoded values and on edits of them. */
import { Cursor, DecodeError, EncodeError, Pool } from "@baikal/runtime";
import { Dice } from "../../../../test/dice.ts";
import { compiled, toHex } from "../../../../test/schemas.ts";
import { equationsOf, forbiddenChange, leewayOf } from "./comes-back.ts";
import { Editor } from "./edits.ts";
import { externs, Unfinished } from "./externs.ts";
import { randomBytes, smallBytes } from "./random-bytes.ts";
import { partsOf, replaced, shown } from "./values.ts";

export function unless(kind, action) {
  try {
    return action();
  } catch (error) {
    // Any other cause is something that the engine threw, so the generated code is at fault.
    const isPlain = !error.cause || error.cause instanceof Unfinished;
    if (error instanceof kind && isPlain) return undefined;
    throw error;
  }
}

class Broken extends Error {
  constructor(rule, detail) {
    super(detail);
    this.rule = rule;
  }
}

/** Gives the action's result. If it throws, that breaks the rule. */
function must(rule, describe, action) {
  try {
    return action();
  } catch (error) {
    if (error instanceof Broken) throw error;
    throw new Broken(rule, `${describe()}: ${error.name}: ${error.message}`);
  }
}

/** Bytes that decode, with their values. Some have wrong `=` fields, and are not `isVerified`. */
function samplesOf(Main, { sample = randomBytes, isSure }, dice) {
  const samples = new Map();
  let verified = 0;
  for (let round = 0; round < 100 && verified < 8; round++) {
    const input = sample(dice);
    const about = () => toHex(input);
    const decoded = (action) =>
      must("decoding", about, () =>
        isSure ? action() : unless(DecodeError, action),
      );
    const cursor = new Cursor(Pool.wrap(input));
    if (!decoded(() => Main.read(cursor, { verify: false }))) continue;
    const bytes = input.slice(0, cursor.offset);
    const strict = decoded(() => Main.decode(bytes));
    if (strict) verified++;
    else if (samples.size - verified >= 3) continue;
    const value =
      strict ?? decoded(() => Main.decode(bytes, { verify: false }));
    if (value)
      samples.set(toHex(bytes), { bytes, value, isVerified: Boolean(strict) });
  }
  return [...samples.values()];
}

/** Gives the bytes of the value, unless the encoder refuses it. */
function checkLawOne(Main, leeway, value) {
  const input = () => shown(value);
  const bytes = must("encoding", input, () =>
    unless(EncodeError, () => Main.encode(value)),
  );
  if (!bytes) return undefined;
  const about = () => `${input()} gives ${toHex(bytes)}`;
  const back = must("law 1", about, () => Main.decode(bytes));
  const change = forbiddenChange(value, back, leeway, (it) => Main.encode(it));
  if (change) throw new Broken("law 1", `${about()}, where ${change}`);
  return bytes;
}

function checkLawTwo(Main, { lossy, respelt }, bytes, value) {
  const about = () => toHex(bytes);
  const encode = () => Main.encode(value);
  const normal = must("law 2", about, () =>
    lossy ? unless(EncodeError, encode) : encode(),
  );
  if (!normal || toHex(normal) === toHex(bytes)) return;
  const result = () => `${about()} comes back as ${toHex(normal)}`;
  if (!lossy && !respelt) throw new Broken("law 2", result());
  const again = must("law 2", result, () => Main.encode(Main.decode(normal)));
  if (toHex(again) !== toHex(normal))
    throw new Broken("law 2", `${result()}, and then as ${toHex(again)}`);
}

/** What is given for an `=` field is ignored, so the same bytes come with none or a wrong one. */
function checkEquations(Main, names, { bytes, value }, dice) {
  const parts = partsOf(value).filter(({ path }) => names.has(path.at(-1)));
  if (parts.length === 0) return;
  for (const given of [undefined, dice.below(8)]) {
    const input = parts.reduce(
      (whole, { path }) => replaced(whole, path, given),
      value,
    );
    const about = () => `${shown(input)} should give ${toHex(bytes)}`;
    const actual = toHex(must("derived", about, () => Main.encode(input)));
    if (actual !== toHex(bytes))
      throw new Broken("derived", `${about()}, not ${actual}`);
  }
}

/** A value's blobs are views of the pool that it was read from, which may be the one to write to. */
function checkOwnPool(Main, bytes, editor) {
  const pool = new Pool();
  pool.emitBlob(bytes);
  const value = editor.edited(Main.read(new Cursor(pool)));
  const input = shown(value);
  const expected = unless(EncodeError, () => Main.encode(value));
  pool.truncate(0);
  // Truncating may clear what the views show, and then the value is another one.
  if (!expected || shown(value) !== input) return;
  const isWritten = unless(EncodeError, () => (Main.write(pool, value), true));
  if (isWritten && toHex(pool.bytes) !== toHex(expected))
    throw new Broken(
      "own pool",
      `${input}, edited from ${toHex(bytes)}, is written over its source as ${toHex(pool.bytes)}, not ${toHex(expected)}`,
    );
}

/** A copy of an argument has no hidden fields. It must be refused, or act as the original. */
function checkCopiedArgument(Taker, Source, dice) {
  const options = { allowTrailing: true };
  const bytes = Uint8Array.from(smallBytes(dice, 6));
  const h = unless(DecodeError, () => Source.decode(bytes, options));
  const decode = (h) => Taker.decode(bytes, { ...options, args: { h } });
  const value = h && unless(DecodeError, () => decode(h));
  if (!value) return;
  const copy = dice.oneIn(2) ? { ...h } : structuredClone(h);
  for (const action of [decode, (h) => Taker.encode(value, { args: { h } })]) {
    const expected = shown(action(h));
    let actual;
    try {
      actual = shown(action(copy));
    } catch (error) {
      const refusals = [TypeError, DecodeError, EncodeError];
      if (refusals.some((kind) => error instanceof kind)) continue;
      throw error;
    }
    if (actual !== expected)
      throw new Broken(
        "copied argument",
        `${shown(h)} gives ${expected}, and its copy gives ${actual}`,
      );
  }
}

function check(schema, dice, counts) {
  const codecs = must(
    "compiling",
    () => "the schema",
    () => compiled(schema.text, { externs }),
  );
  const { Main } = codecs;
  const leeway = leewayOf(schema.text);
  const samples = samplesOf(Main, schema, dice);
  const verified = samples.filter(({ isVerified }) => isVerified);
  counts.decoded = samples.length;
  for (const { bytes, value } of verified) {
    checkLawTwo(Main, schema, bytes, value);
    checkLawTwo(Main, schema, bytes, structuredClone(value));
  }
  if (!schema.lossy && !schema.respelt)
    for (const sample of verified)
      checkEquations(Main, equationsOf(schema.text), sample, dice);
  const values = samples.map(({ value }) => value);
  const editor = new Editor(dice, values);
  for (const value of values) checkLawOne(Main, leeway, value);
  for (let round = 0; round < 80 && values.length > 0; round++) {
    const bytes = checkLawOne(Main, leeway, editor.edited(dice.pick(values)));
    if (!bytes) continue;
    counts.edited++;
    checkLawTwo(Main, schema, bytes, Main.decode(bytes));
  }
  for (const { taker, source } of schema.takers ?? [])
    for (let round = 0; round < 12; round++)
      checkCopiedArgument(codecs[taker], codecs[source], dice);
  for (const { bytes } of verified) checkOwnPool(Main, bytes, editor);
}

/** How many inputs `decoded`, how many `edited` values were accepted, and the first `fault`. */
export function verdictOn(schema, seed) {
  const counts = { decoded: 0, edited: 0 };
  try {
    check(schema, new Dice(seed), counts);
    return counts;
  } catch (error) {
    const fault =
      error instanceof Broken ? error : new Broken("running", error.stack);
    return { ...counts, fault };
  }
}

/** A schema that has lost a field may fail to compile for that alone, so the code counts too. */
const natureOf = ({ rule, message }) =>
  `${rule} ${/error\[.*?\]/.exec(message)}`;

/** The smallest schema within reach that breaks the same rule. */
export function shrunk(schema, seed, fault) {
  for (const smaller of schema.smaller?.() ?? [])
    for (let round = 0; round < 3; round++) {
      const found = verdictOn(smaller, seed + round).fault;
      if (found && natureOf(found) === natureOf(fault))
        return shrunk(smaller, seed, found);
    }
  return { schema, fault };
}
