/** JSON to an encoder's input. Ranges, lengths and missing fields are left to the encoder. */
import { isUtf8 } from "node:buffer";
import type { internal } from "@baikal/compiler";
import { decodeText } from "@baikal/compiler/files";
import { excerpt } from "../escape.ts";
import { stepsOf } from "../paths.ts";
import { spellingHint } from "../spelling.ts";
import { FLOAT_WORDS, formOf, type Form } from "./form.ts";
import { parseHex } from "./hex.ts";
import {
  LIST,
  OBJECT,
  QUOTE,
  Scanner,
  type JsonError,
  type Position,
} from "./scanner.ts";
import { TypedList } from "./typed-list.ts";

const WHOLE = /^-?\d{1,400}$/;

function describe(form: Form): string {
  const choices = [
    form.float ? "a number" : form.integer && "a whole number",
    form.bigint && !form.integer && "a whole number or its digits as a string",
    form.bool && "true or false",
    form.text && "a string",
    form.names.size > 0 && "the name of a member",
    form.blob && "bytes as a hex string",
    form.isList && "a list",
    form.isObject && "an object",
  ];
  return choices.filter(Boolean).join(", or ") || "null";
}

class ValueReader extends Scanner {
  value(form: Form): unknown {
    const byte = this.peek();
    if (byte === QUOTE) return this.#string(form);
    if (byte === LIST) return this.#list(form);
    return byte === OBJECT ? this.#object(form) : this.#literal(form);
  }

  #wrong(wanted: string, start: number, hint?: string): JsonError {
    this.at = start;
    const byte = this.peek();
    let got = byte === LIST ? "a list" : "an object";
    if (byte === QUOTE) got = excerpt(this.string());
    else if (byte !== LIST && byte !== OBJECT) {
      this.literal();
      got = this.bytes.toString("latin1", start, Math.min(this.at, start + 40));
    }
    return this.fault(`expected ${wanted}, got ${got}`, start, hint);
  }

  #literal(form: Form): unknown {
    const start = this.at;
    const value = this.literal();
    if (typeof value !== "number") {
      if (value === null ? form.absent : form.bool) return value ?? undefined;
    } else if (Number.isSafeInteger(value)) {
      if (form.float) return value;
      if (form.integer) return value + 0;
      if (form.bigint) return BigInt(value);
    } else {
      if (form.float && Number.isFinite(value)) return value;
      const digits = this.bytes.toString("latin1", start, this.at);
      if (form.bigint && WHOLE.test(digits)) return BigInt(digits);
      if (form.integer && Number.isInteger(value)) return value;
    }
    throw this.#wrong(describe(form), start);
  }

  #string(form: Form, sort?: string): unknown {
    const start = this.at;
    const isHex = sort
      ? sort === "blob"
      : form.blob && !form.text && form.names.size === 0;
    if (isHex) return this.#blob();
    const text = this.string();
    const meaning = sort ?? form.meaningOf(text);
    if (meaning === "text") return text;
    if (meaning === "float" && FLOAT_WORDS.has(text)) return Number(text);
    if (meaning === "bigint" && WHOLE.test(text)) return BigInt(text);
    this.at = start;
    if (meaning === "blob") return this.#blob();
    throw this.#wrong(describe(form), start, spellingHint(text, form.names));
  }

  #blob(): Uint8Array {
    const start = this.at;
    const hasEscapes = this.skipString();
    let text = this.bytes.subarray(start + 1, this.at - 1);
    if (hasEscapes) {
      this.at = start;
      text = Buffer.from(this.string());
    }
    const bytes = parseHex(text);
    if (typeof bytes !== "number") return bytes;
    const [char = ""] = text.toString("utf8", bytes, bytes + 4);
    const got = /[\da-f]/i.test(char) ? "a lone " : "";
    throw this.fault(
      `expected pairs of hex digits, got ${got}${excerpt(char)}`,
      hasEscapes ? start : start + 1 + bytes,
    );
  }

  #list(form: Form): unknown {
    if (!form.isList) throw this.#wrong(describe(form), this.at);
    const { steps } = this;
    const { item, element } = form;
    const typed = element === undefined ? undefined : new TypedList(element);
    const plain: unknown[] = [];
    const last = steps.push(0) - 1;
    for (let more = this.enter(); more; more = this.more(LIST)) {
      steps[last] = (typed ?? plain).length;
      const start = this.at;
      const value = this.value(item);
      if (!typed) plain.push(value);
      else if (!typed.add(value as number))
        throw this.#wrong(typed.range, start);
    }
    steps.pop();
    return typed?.finish() ?? plain;
  }

  /** `{ "$blob": "00" }` and its like; `undefined` if the object is something else. */
  #wrapped(form: Form): unknown {
    const start = this.at;
    const key = this.enter() ? this.key() : "";
    const sort = (["blob", "bigint", "float"] as const).find(
      (it) => form[it] && key === `$${it}`,
    );
    if (sort && this.peek() === QUOTE) {
      const value = this.#string(form, sort);
      if (!this.more(OBJECT)) return value;
    }
    this.at = start;
    return undefined;
  }

  #arm({ arms }: Form): Form {
    const start = this.at;
    if (!this.seek("kind")) {
      const key = this.enter() ? this.key() : "";
      throw this.fault(
        'expected a "kind"',
        start,
        arms.has(key)
          ? `write { "kind": "${key}", "value": … }`
          : spellingHint("", arms.keys()),
      );
    }
    const at = this.at;
    const kind = this.peek() === QUOTE ? this.string() : "";
    const arm = arms.get(kind);
    this.at = start;
    if (arm) return arm;
    this.steps.push("kind");
    throw this.#wrong(
      "the name of an arm",
      at,
      spellingHint(kind, arms.keys()),
    );
  }

  #object(form: Form): unknown {
    if (form.blob || form.bigint || form.float) {
      const value = this.#wrapped(form);
      if (value !== undefined) return value;
    }
    if (!form.isObject) throw this.#wrong(describe(form), this.at);
    const { fields } = form.isUnion ? this.#arm(form) : form;
    const record: Record<string, unknown> = {};
    for (let more = this.enter(); more; more = this.more(OBJECT)) {
      const start = this.at;
      const key = this.key();
      const field = fields.get(key);
      if (!field)
        throw this.fault(
          `there is no field ${excerpt(key)}`,
          start,
          spellingHint(key, fields.keys()),
        );
      this.steps.push(key);
      if (Object.hasOwn(record, key))
        throw this.fault("it is given twice", start);
      record[key] = this.value(field);
      this.steps.pop();
    }
    return record;
  }
}

/** UTF-8 is read where it lies, so it may be longer than a string can be. */
function utf8Of(json: string | Uint8Array): Buffer {
  if (typeof json === "string") {
    const lone = (unit: string): string => JSON.stringify(unit).slice(1, -1);
    return Buffer.from(json.replace(/^\ufeff/, "").replace(/\p{Cs}/gu, lone));
  }
  let bytes = Buffer.from(json.buffer, json.byteOffset, json.length);
  if (bytes.subarray(0, 2).includes(0) || !isUtf8(bytes))
    return Buffer.from(decodeText(bytes, "").text);
  while (bytes.toString("hex", 0, 3) === "efbbbf") bytes = bytes.subarray(3);
  return bytes;
}

export function readJson(form: Form, json: string | Uint8Array): unknown {
  const reader = new ValueReader(utf8Of(json));
  try {
    const value = reader.value(form);
    reader.end();
    return value;
  } catch (thrown) {
    if (!(thrown instanceof RangeError && /stack/.test(thrown.message)))
      throw thrown;
    reader.steps.length = 0;
    throw reader.fault("the JSON is nested too deeply", reader.at);
  }
}

/** The reverse of `toJson`. Bytes may be UTF-8 or UTF-16. Throws an `InputError`, mostly a `JsonError`. */
export function fromJson(
  definition: internal.Definition,
  json: string | Uint8Array,
): unknown {
  return readJson(formOf(definition), json);
}

/** Where the value at a path starts in sound JSON, or else the nearest value around it. */
export function positionInJson(
  json: string | Uint8Array,
  path: string,
): Position {
  const scanner = new Scanner(utf8Of(json));
  scanner.peek();
  stepsOf(path).every((step) => scanner.seek(step));
  return scanner.positionOf(scanner.at);
}
