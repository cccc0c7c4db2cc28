/** Picks the codec of a definition from its shape alone. */
import type { Definition, Type } from "../core/nodes.ts";
import { numberOf, unitsOf } from "../core/runs.ts";
import { clausesOf, unprefixed } from "../core/walk.ts";
import { elementOf } from "../model/elements.ts";
import { positionsIn } from "../model/size.ts";
import type { CodecPlan, FlatField, Part } from "./plan.ts";

/** V8 makes a typed array of up to this size on its own heap, and so quickly. */
const LARGEST = 64;

function partsOf(bit: number, width: number, highFirst: boolean): Part[] {
  const parts: Part[] = [];
  for (let done = 0; done < width;) {
    const skipped = (bit + done) % 8;
    const count = Math.min(8 - skipped, width - done);
    const [inByte, inField] = highFirst
      ? [8 - skipped - count, width - done - count]
      : [skipped, done];
    parts.push({ byte: (bit + done) >> 3, width: count, inByte, inField });
    done += count;
  }
  return parts;
}

/** The fields of a small record, if all are plain integers of up to 32 bits. */
function flatFieldsOf({ type, parameters }: Definition): FlatField[] {
  if (type.kind !== "record" || parameters.length > 0) return [];
  const [run, more] = unitsOf(type.members);
  if (run?.kind !== "run" || more || run.size > LARGEST) return [];
  const fields: FlatField[] = [];
  for (const { member, bit, width } of run.slots) {
    if (member.kind === "padding" && member.fill === 0) continue;
    if (
      member.kind !== "field" ||
      member.hidden ||
      clausesOf(member).length > 0 ||
      width > 32
    )
      return [];
    const field = member as FlatField["field"];
    const { storage, shape } = numberOf(field.type);
    if (shape.kind !== "int" || storage.form === "varint") return [];
    const order = storage.form === "bytes" ? storage.little : storage.msb;
    if (order.kind !== "constant") return [];
    fields.push({
      field,
      width,
      parts: partsOf(bit, width, order.value === (storage.form === "bits")),
    });
  }
  return fields;
}

/** Whether a value is a fixed head, and then one blob or typed array of any length. */
function isBulk(given: Type): boolean {
  const type = unprefixed(given);
  if (type.kind === "record" && type.source.kind === "struct") {
    const [last, head] = [type.members.at(-1), positionsIn(type.source).at(-2)];
    return (
      last?.kind === "field" &&
      head?.fixed === true &&
      !head.scattered &&
      isBulk(last.type)
    );
  }
  if (type.kind === "window") return isBulk(type.inner);
  const isWhole =
    (type.kind === "bytes" && !type.text) ||
    (type.kind === "array" && elementOf(type.item.source) !== undefined);
  return (
    isWhole &&
    !type.size.fixed &&
    (type.extent.form === "count" || type.extent.form === "rest")
  );
}

export function planCodec(definition: Definition): CodecPlan {
  const fields = flatFieldsOf(definition);
  if (fields.length > 0) return { kind: "flat", fields };
  return { kind: isBulk(definition.type) ? "bulk" : "general" };
}
