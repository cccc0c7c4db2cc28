/** Turns a trace into a page's payload. */
import { endianness } from "node:os";
import { counted, visible } from "@baikal/compiler/files";
import type { Definition } from "../schema/open.ts";
import { Field, type Space } from "../trace/field.ts";
import type { Trace } from "../trace/trace.ts";
import {
  formAt,
  nameOf,
  partsOf,
  runOf,
  summarize,
  type Summary,
} from "../view/summary.ts";
import type { Columns, Header, Kind, NumberRun } from "./data.ts";

const VALUE_ROOM = 120;
/** The declarations of the nodes that only the page has. */
const PLAIN = "(plain bytes)";
const LEFT_OUT = "(left out)";

/** Gives each distinct key a number, in order. */
class Numbering<Key> {
  readonly numbers = new Map<Key, number>();

  of(key: Key): number {
    const number = this.numbers.get(key) ?? this.numbers.size;
    if (number === this.numbers.size) this.numbers.set(key, number);
    return number;
  }
}

function extra(
  parent: Field,
  label: string,
  space: Space,
  [start, end]: [number, number],
  value: string,
): Field {
  const field = new Field(parent, undefined, label, undefined, space, start);
  return Object.assign(field, { end, value, complete: true });
}

function childrenOf(field: Field, hasRun: boolean): readonly Field[] {
  const { plain } = field;
  const parts = partsOf(field);
  if (plain && parts.length === 0 && !hasRun) {
    const { length } = plain.bytes;
    const size = counted(length, "byte");
    return [extra(field, PLAIN, plain, [0, length * 8], size)];
  }
  const last = parts.at(-1)?.step;
  if (typeof last !== "number" || last < parts.length) return parts;
  return parts.flatMap((item, at) => {
    const before = parts[at - 1];
    const missing = Number(item.step) - Number(before?.step) - 1;
    if (!before || missing === 0) return [item];
    const end = item.pointed ? before.end : item.start;
    const note = `${counted(missing, "item")}, to keep the page small`;
    return [
      extra(field, LEFT_OUT, before.space, [before.end, end], note),
      item,
    ];
  });
}

function kindOf(
  field: Field,
  shownParent: Field | undefined,
  { tone }: Summary,
  owns: boolean,
): Kind {
  const { step, member, declaration, parent, complete } = field;
  const isExtra = declaration === PLAIN || declaration === LEFT_OUT;
  const doc = member && "doc" in member.node ? member.node.doc : undefined;
  const arm = parent === shownParent ? "" : ".value";
  return {
    name: isExtra ? declaration : typeof step === "number" ? "" : nameOf(field),
    step: typeof step === "string" ? visible(`${arm}.${step}`) : arm,
    declaration: member ? visible(declaration) : "",
    doc: visible(doc?.replace(/\s+/g, " ") ?? ""),
    tone,
    owns,
    isComputed: member?.kind === "let" || member?.kind === "keep",
    isUnfinished: !complete,
  };
}

class Packer {
  readonly fields: Field[];
  readonly columns: Columns<number[]> = {
    ...{ parent: [-1], first: [], count: [], kind: [], index: [], space: [] },
    ...{ offset: [], size: [], slack: [], text: [], note: [] },
  };
  readonly kinds: Kind[] = [];
  readonly runs: NumberRun[] = [];
  readonly texts = new Numbering<string>();
  readonly spaces = new Numbering<Space>();
  readonly vias = new Map<Field | undefined, number>();
  /** The kinds made so far, by statement or label and then by all else that may differ. */
  readonly #known = new Map<unknown, Map<string, number>>();
  readonly #definition: Definition;

  constructor(root: Field, definition: Definition) {
    this.#definition = definition;
    this.fields = [root];
    this.spaces.of(root.space);
    for (let node = 0; node < this.fields.length; node++) this.#add(node);
  }

  #kind(node: number, field: Field, summary: Summary): number {
    const above = this.columns.parent[node] as number;
    const parent = this.fields[above];
    const inLook = this.kinds[this.columns.kind[above] ?? -1]?.owns === false;
    const owns = !field.isLook && !inLook;
    const step =
      typeof field.step === "string" ? field.step : typeof field.step;
    const key = `${step} ${summary.tone}${+owns}${+field.complete}${+(parent === field.parent)}`;
    const source = parent && (field.member ?? field.declaration);
    const known = this.#known.get(source) ?? new Map<string, number>();
    if (!known.has(key)) {
      const kind = kindOf(field, parent, summary, owns);
      const name = parent ? kind.name : visible(this.#definition.name);
      known.set(key, this.kinds.push({ ...kind, name }) - 1);
      this.#known.set(source, known);
    }
    return known.get(key) as number;
  }

  #add(node: number): void {
    const { columns, fields, texts, spaces } = this;
    const field = fields[node] as Field;
    const { step, declaration, value, start, end, plain, space } = field;
    const form = formAt(field, this.#definition);
    const run = runOf(field, form);
    let summary = summarize(field, form, VALUE_ROOM);
    if (declaration === PLAIN || declaration === LEFT_OUT)
      summary = { tone: "bytes", text: "", note: value as string };
    const children = childrenOf(field, run !== undefined);
    columns.first.push(fields.length);
    columns.count.push(children.length);
    columns.kind.push(this.#kind(node, field, summary));
    columns.index.push(typeof step === "number" ? step : -1);
    columns.space.push(spaces.of(space));
    columns.offset.push(field.offset);
    columns.size.push(field.size);
    columns.slack.push((start & 7) + 8 * (-end & 7));
    columns.text.push(texts.of(summary.text));
    columns.note.push(texts.of(summary.note));
    if (plain) this.vias.set(field, node);
    for (const child of children) {
      fields.push(child);
      columns.parent.push(node);
    }
    if (!run) return;
    const { numbers, offset, little } = run;
    this.runs.push({
      node,
      space: spaces.of(plain ?? space),
      offset,
      count: numbers.length,
      width: numbers.BYTES_PER_ELEMENT,
      element: numbers.constructor.name.replace("Array", ""),
      little,
    });
  }

  /** An arm that its fields stand in for has its union's node. */
  nodeOf(field: Field | undefined): number {
    if (!field) return -1;
    const node = this.vias.get(field) ?? this.fields.indexOf(field);
    return node < 0 ? this.nodeOf(field.parent) : node;
  }
}

function littleEndian(numbers: readonly number[]): Buffer {
  const bytes = Buffer.from(Int32Array.from(numbers).buffer);
  return endianness() === "LE" ? bytes : bytes.swap32();
}

/** The header's size in four bytes, the header, the columns, and the bytes of each space. */
export function pack(
  { root, damage }: Trace,
  definition: Definition,
): Uint8Array {
  const packer = new Packer(root, definition);
  const failure = damage && {
    node: packer.nodeOf(damage.field),
    space: packer.spaces.of(damage.space),
    offset: damage.offset,
    size: damage.size,
  };
  const spaces = [...packer.spaces.numbers.keys()];
  const header: Header = {
    nodes: packer.fields.length,
    columns: Object.keys(packer.columns) as (keyof Columns<unknown>)[],
    kinds: packer.kinds,
    texts: [...packer.texts.numbers.keys()],
    spaces: spaces.map(({ bytes, via }) => ({
      size: bytes.length,
      node: packer.nodeOf(via),
    })),
    runs: packer.runs,
    failure,
  };
  const json = Buffer.from(JSON.stringify(header));
  return Buffer.concat([
    littleEndian([json.length]),
    json,
    ...header.columns.map((name) => littleEndian(packer.columns[name])),
    ...spaces.map(({ bytes }) => bytes),
  ]);
}
