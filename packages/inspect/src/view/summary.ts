/** What the table and the page say of a field. All text from here is free of control characters. */
import { counted, visible } from "@baikal/compiler/files";
import { excerpt, quoted } from "../escape.ts";
import { Form, formOf, formOfMember } from "../json/form.ts";
import type { Definition } from "../schema/open.ts";
import type { Field } from "../trace/field.ts";

/** Picks a colour. */
export type Tone = "number" | "text" | "name" | "bytes" | "fixed" | "group";

export interface Summary {
  readonly tone: Tone;
  readonly text: string;
  /** Shown faintly after the text. */
  readonly note: string;
}

export type Numbers = ArrayLike<number | bigint> &
  ArrayBufferView & { readonly BYTES_PER_ELEMENT: number };

const UNKNOWN = new Form([]);
const PAIRS = Array.from({ length: 256 }, (_, byte) =>
  byte.toString(16).toUpperCase().padStart(2, "0"),
);

export function hexPairs(bytes: Uint8Array): string {
  let text = "";
  for (const byte of bytes) text += text ? ` ${PAIRS[byte]}` : PAIRS[byte];
  return text;
}

export function asAscii(bytes: Uint8Array): string {
  const shown = (byte: number): number => (byte > 31 && byte < 127 ? byte : 46);
  return String.fromCharCode(...bytes.map(shown));
}

export function bytesOf({ space, offset, size }: Field): Uint8Array {
  return space.bytes.subarray(offset, offset + size);
}

export function formAt(field: Field, root: Definition): Form {
  const { parent, member, step, declaration } = field;
  if (!parent) return formOf(root);
  if (member) return formOfMember(member);
  const outer = formAt(parent, root);
  if (typeof step === "number") return outer.item;
  const { fields } = (step === "value" && outer.arms.get(declaration)) || outer;
  return fields.get(step ?? "") ?? UNKNOWN;
}

/** For a nameless statement, its first word. */
export function nameOf({ step, declaration }: Field): string {
  if (typeof step === "number") return `[${step}]`;
  return visible(step ?? `(${/^\w*/.exec(declaration)?.[0]})`);
}

/** An arm that is a record adds nothing to its union's line, so its fields stand in for it. */
export function partsOf({ children, space }: Field): readonly Field[] {
  const arm = children.at(-1);
  const isPlainArm =
    arm?.step === "value" &&
    !arm.member &&
    !arm.pointed &&
    !arm.plain &&
    arm.space === space &&
    arm.children[0]?.member !== undefined;
  return isPlainArm ? [...children.slice(0, -1), ...arm.children] : children;
}

export function summarizeScalar(form: Form, value: unknown): Summary {
  if (value === undefined) return { tone: "fixed", text: "", note: "absent" };
  if (typeof value !== "number" && typeof value !== "bigint")
    return { tone: "name", text: visible(String(value)), note: "" };
  const text = Object.is(value, -0) ? "-0" : String(value);
  const hasHex = !form.float && value > 9;
  const note = hasHex ? `0x${value.toString(16).toUpperCase()}` : "";
  return { tone: "number", text, note };
}

function summarizeBlob(bytes: Uint8Array, room: number): Summary {
  const start = bytes.subarray(0, Math.min(room, 200));
  const isText =
    bytes.length > 3 && start.every((it) => it < 127 && (it > 31 || it === 10));
  const more = start.length < bytes.length ? "…" : "";
  const size = counted(bytes.length, "byte");
  const note = isText ? quoted(String.fromCharCode(...start)) + more : "";
  return { tone: "bytes", text: size, note };
}

function summarizeNumbers(list: Numbers, room: number): Summary {
  let text = "";
  let at = 0;
  while (at < list.length && text.length < room - 12)
    text += `${at ? ", " : ""}${list[at++]}`;
  const isCut = at < list.length;
  const note = isCut ? counted(list.length, "item") : "";
  return { tone: "number", text: `[${text}${isCut ? ", …" : ""}]`, note };
}

function summarizeGroup(field: Field, form: Form): Summary {
  const { value, children, complete } = field;
  const last = children.at(-1);
  const group = (text: string, note = ""): Summary => ({
    tone: "group",
    text: visible(text),
    note,
  });
  if (Array.isArray(value)) return group("", counted(value.length, "item"));
  if (typeof last?.step === "number")
    return group(
      "",
      `${counted(last.step + Number(last.complete), "item")} read`,
    );
  if (form.isUnion) {
    const arm = last?.step === "value" ? last.declaration : "";
    const kind = complete ? (value as { kind: string }).kind : arm;
    return { tone: "name", text: visible(kind), note: "" };
  }
  const [title = ""] = form.titles.size === 1 ? form.titles : [];
  // An item has no name, so its first text helps to tell it from the others.
  const named =
    typeof field.step === "number" &&
    children.find(
      (it) =>
        it.value &&
        typeof it.value === "string" &&
        it.member &&
        formOfMember(it.member).text,
    );
  return group(title, named ? excerpt(named.value as string, 24) : "");
}

function summarizeValue(field: Field, form: Form, room: number): Summary {
  const { value, member, declaration, complete } = field;
  if (member && !member.name)
    return { tone: "fixed", text: "", note: visible(declaration) };
  if (!complete) return summarizeGroup(field, form);
  if (typeof value === "string" && !form.names.has(value))
    return { tone: "text", text: excerpt(value, room), note: "" };
  if (typeof value !== "object") return summarizeScalar(form, value);
  if (value instanceof Uint8Array && (form.blob || !form.item.integer))
    return summarizeBlob(value, room);
  if (ArrayBuffer.isView(value))
    return summarizeNumbers(value as Numbers, room);
  return summarizeGroup(field, form);
}

/** `room` is about how many characters of a long value to show. */
export function summarize(field: Field, form: Form, room: number): Summary {
  const summary = summarizeValue(field, form, room);
  if (!field.plain || field.value instanceof Uint8Array) return summary;
  const plain = counted(field.plain.bytes.length, "plain byte");
  const note = summary.note ? `${summary.note}, ${plain}` : plain;
  return { ...summary, note };
}

/** Where the numbers of a typed array lie, which generated code reads in one step. */
export interface Run {
  readonly numbers: Numbers;
  readonly offset: number;
  readonly little: boolean;
}

export function runOf(field: Field, form: Form): Run | undefined {
  const { value, children, plain, space } = field;
  const isList = !(value instanceof Uint8Array) || (form.isList && !form.blob);
  if (!ArrayBuffer.isView(value) || !isList || children.length > 0)
    return undefined;
  const numbers = value as Numbers;
  const { bytes } = plain ?? space;
  // A count or a size may come before the numbers, but nothing comes after them.
  const end = plain ? bytes.length : field.offset + field.size;
  const offset = end - numbers.byteLength;
  if (numbers.length === 0 || offset < (plain ? 0 : field.offset))
    return undefined;
  const own = Buffer.from(value.buffer, value.byteOffset, value.byteLength);
  const stored = bytes.subarray(offset, end);
  const isNative = own.equals(stored);
  const last = numbers.BYTES_PER_ELEMENT - 1;
  // Under two transforms, these are not the bytes that the numbers came from.
  if (!isNative && !stored.every((byte, at) => byte === own[at ^ last]))
    return undefined;
  const isHostLittle = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
  return { numbers, offset, little: isNative === isHostLittle };
}
