/** Which lines the table has: the fields in the order read, with what is long folded. */
import { counted, InputError, visible } from "@baikal/compiler/files";
import type { Form } from "../json/form.ts";
import { pathOf, stepsOf } from "../paths.ts";
import type { Definition } from "../schema/open.ts";
import { spellingHint } from "../spelling.ts";
import type { Field, Space } from "../trace/field.ts";
import { TAIL } from "../trace/recorder.ts";
import type { Trace } from "../trace/trace.ts";
import {
  asAscii,
  bytesOf,
  formAt,
  nameOf,
  partsOf,
  runOf,
  summarize,
  summarizeScalar,
  type Summary,
} from "../view/summary.ts";

export const BYTES_PER_ROW = 8;
const VALUE_ROOM = 40;

export interface Row {
  /** In bits. Absent for what lies nowhere. */
  readonly start?: number | undefined;
  readonly bits?: number | undefined;
  readonly isPlain?: boolean | undefined;
  readonly isPointed?: boolean | undefined;
  /** Those to show; `isCut` if there are more. */
  readonly bytes?: Uint8Array | undefined;
  readonly isCut?: boolean | undefined;
  /** The path is `outer` and then `name`. */
  readonly outer: string;
  readonly name: string;
  readonly summary: Summary;
  readonly isFold?: boolean;
  readonly isFailing?: boolean;
}

export class Folding {
  readonly #items: number;
  readonly #paths: readonly string[];

  /** The empty path unfolds everything. */
  constructor(items: number, paths: readonly string[]) {
    this.#items = items;
    this.#paths = paths.map((path) => pathOf(stepsOf(path)));
  }

  isOpen(field: Field): boolean {
    return this.#paths.some((open) => leadsTo(open, field.path));
  }

  /** Whether an item that is not among the last is left out. */
  hides(item: Field): boolean {
    if ((item.step as number) < this.#items) return false;
    if (this.#paths.length === 0) return true;
    const { path } = item;
    return !this.#paths.some((it) => leadsTo(it, path) || leadsTo(path, it));
  }

  /** Throws if a path names nothing. */
  check(root: Field): void {
    for (const path of this.#paths) {
      const near = root.nearest(path);
      if (near.path === path || ArrayBuffer.isView(near.value)) continue;
      const step = stepsOf(path)[stepsOf(near.path).length];
      const names = near.children.flatMap((it) =>
        typeof it.step === "string" ? [it.step] : [],
      );
      throw new InputError(`there is no field ${visible(path)} to unfold`, {
        hint: spellingHint(String(step), names),
      });
    }
  }
}

function leadsTo(outer: string, inner: string): boolean {
  const next = inner[outer.length] ?? ".";
  return !outer || (inner.startsWith(outer) && ".[".includes(next));
}

function pathParts(field: Field, root: Definition): [string, string] {
  const { parent, step } = field;
  if (!parent) return ["", visible(root.name)];
  const outer = visible(parent.path);
  const joint = typeof step === "number" ? "" : step ? "." : " ";
  return [outer && outer + joint, nameOf(field)];
}

function* byteRows(space: Space, from: number, to: number): Generator<Row> {
  for (let at = from; at < to; at += BYTES_PER_ROW) {
    const bytes = space.bytes.subarray(at, Math.min(at + BYTES_PER_ROW, to));
    const summary = { tone: "fixed", text: "", note: asAscii(bytes) } as const;
    const isPlain = space.via !== undefined;
    yield { start: at * 8, isPlain, bytes, outer: "", name: "", summary };
  }
}

/** The rest of an unfolded field that has no parts. */
function* unfolded(field: Field, form: Form): Generator<Row> {
  const { plain, space, offset, size } = field;
  const run = runOf(field, form);
  if (!run) {
    yield* byteRows(space, offset + BYTES_PER_ROW, offset + size);
    if (plain) yield* byteRows(plain, 0, plain.bytes.length);
    return;
  }
  const { bytes, via } = plain ?? space;
  const width = run.numbers.BYTES_PER_ELEMENT;
  const outer = visible(field.path);
  for (let index = 0; index < run.numbers.length; index++) {
    const at = run.offset + index * width;
    yield {
      start: at * 8,
      bits: width * 8,
      isPlain: via !== undefined,
      bytes: bytes.subarray(at, at + width),
      outer,
      name: `[${index}]`,
      summary: summarizeScalar(form.item, run.numbers[index]),
    };
  }
}

function foldRow(array: Field, first: number, last: number): Row {
  const note = `${counted(last - first + 1, "item")} folded`;
  return {
    outer:
      visible(array.path) +
      (first < last ? `[${first}..${last}]` : `[${first}]`),
    name: "",
    summary: { tone: "fixed", text: "", note },
    isFold: true,
  };
}

function* shownParts(field: Field, folding: Folding): Generator<Field | Row> {
  const parts = partsOf(field);
  let expected = 0;
  for (const [index, part] of parts.entries()) {
    if (typeof part.step === "number") {
      if (index < parts.length - TAIL - 1 && folding.hides(part)) continue;
      if (part.step > expected) yield foldRow(field, expected, part.step - 1);
      expected = part.step + 1;
    }
    const isAbsent =
      part.complete && part.value === undefined && part.bits === 0;
    if (!isAbsent) yield part;
  }
}

export function* rowsOf(
  { root, damage }: Trace,
  definition: Definition,
  folding: Folding,
): Generator<Row> {
  const stack: Iterator<Field | Row>[] = [[root].values()];
  for (let top; (top = stack.at(-1));) {
    const next = top.next();
    if (next.done) stack.pop();
    else if ("summary" in next.value) yield next.value;
    else {
      const field = next.value;
      const form = formAt(field, definition);
      const isLeaf = field.children.length === 0;
      const isOpen = isLeaf && folding.isOpen(field);
      const [outer, name] = pathParts(field, definition);
      const isCut = !isOpen && field.size > BYTES_PER_ROW;
      const isWhole = isOpen && typeof field.value === "string";
      const kind = field.member?.kind;
      const liesNowhere = kind === "let" || kind === "keep";
      yield {
        start: liesNowhere ? undefined : field.start,
        bits: liesNowhere ? undefined : field.bits,
        isPlain: field.space.via !== undefined,
        isPointed: field.pointed,
        bytes: isLeaf ? bytesOf(field).subarray(0, BYTES_PER_ROW) : undefined,
        isCut: isLeaf && isCut,
        outer,
        name,
        summary: summarize(field, form, isWhole ? Infinity : VALUE_ROOM),
        isFailing: field === damage?.field,
      };
      if (isOpen) yield* unfolded(field, form);
      if (!isLeaf) stack.push(shownParts(field, folding));
    }
  }
}
