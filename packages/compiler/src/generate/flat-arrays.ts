/** Arrays of small fixed records: checked once, with the record's body in the loop. */
import {
  ANYTHING,
  binary,
  call,
  callGlobal,
  code,
  construct,
  dot,
  global,
  itemAt,
  newName,
  not,
  object,
  typed,
} from "../code/build.ts";
import { rt } from "../code/runtime.ts";
import type { Code, Name, Statement } from "../code/tree.ts";
import type { ArrayType } from "../core/nodes.ts";
import type { Run, Slot } from "../core/runs.ts";
import { itemPlace } from "./arrays.ts";
import type { Body } from "./body.ts";
import { expression } from "./expression.ts";
import { inputOf } from "./inputs.ts";
import { runOf } from "./numbers.ts";
import { typeAt, within, type Place } from "./place.ts";
import { getSlot, RunWriter, scalarOf, takeRun } from "./runs.ts";
import { accept } from "./scalars.ts";

export const itemOfInput = (list: Code, index: Code): Code => ({
  kind: "nonNull",
  operand: itemAt(list, index),
});

/** The item's record is not called, so the byte order that it inherits is bound here. */
function bindOrder(body: Body, { item }: ArrayType): void {
  if (item.kind !== "reference") return;
  const [[order], [little]] = [item.definition.parameters, item.args];
  if (order && little) body.known.values.set(order, expression(body, little));
}

function loop(
  body: Body,
  run: Run,
  item: Place,
  count: Code,
  at: Name,
  inside: (index: Name) => void,
): Statement {
  const index = item.indices.at(-1) as Name;
  return {
    kind: "loop",
    index,
    declaresIndex: true,
    from: code(0),
    test: binary(index, "<", count),
    step: { kind: "assign", target: at, operator: "+=", value: code(run.size) },
    body: body.block(() => inside(index)),
  };
}

/** With no `count`, to the end of the window. */
export function readFlatArray(
  body: Body,
  type: ArrayType,
  run: Run,
  count: Code | undefined,
  place: Place,
): Code {
  bindOrder(body, type);
  const item = itemPlace(body, place);
  const fitting = callGlobal(
    "Math.floor",
    binary(rt("remaining", body.side), "/", run.size),
  );
  const total = count ?? body.copy(`${place.hint}Count`, fitting);
  const at = body.variable(
    "at",
    undefined,
    body.method("take", [binary(total, "*", run.size)]),
  );
  const list = body.copy(
    place.hint,
    construct(
      typed(
        call(global("Array"), ANYTHING, total),
        typeAt(body, type.item, item),
      ),
    ),
  );
  const view = body.copy("run", runOf(body));
  const fields = run.slots.filter(({ member }) => member.kind === "field");
  const entries = fields.map((slot) => ({
    name: slot.member.name,
    value: getSlot(body, run, slot, at, view),
  }));
  body.add(
    loop(body, run, item, total, at, (index) =>
      body.assign(itemAt(list, index), object(entries)),
    ),
  );
  if (count) return list;
  // Bytes that are left are an item that is cut short, so taking it fails.
  body.when(binary(body.position, "<", dot(body.side, "end")), () => {
    body.blame(item);
    body.run(takeRun(body, run));
  });
  return list;
}

function writeFields(
  body: Body,
  run: Run,
  writer: RunWriter,
  record: Code,
  item: Place,
): void {
  const { slots } = run;
  // All the loads come first, since after a store V8 checks the object again.
  const stored = slots.map(({ member }) => {
    if (member.kind !== "field") return undefined;
    body.blame(within(item, member.name));
    return accept(
      body,
      scalarOf(member),
      inputOf(body, record, member),
      member.name,
      // In so tight a loop, even an inlined call costs an eighth.
      "writtenOut",
    ).stored;
  });
  for (let at = 0; at < slots.length; at++) {
    const slot = slots[at] as Slot;
    if (writer.putPair(slot, slots[at + 1], stored[at], stored[at + 1])) at++;
    else writer.put(slot, stored[at]);
  }
}

export function writeFlatArray(
  body: Body,
  type: ArrayType,
  run: Run,
  list: Code,
  count: Code,
  place: Place,
): void {
  bindOrder(body, type);
  const item = itemPlace(body, place);
  const at = body.variable(
    "at",
    undefined,
    body.method("reserve", [binary(count, "*", run.size)]),
  );
  const writer = new RunWriter(body, at, body.copy("run", runOf(body)));
  // Asking whether an item is an object costs as much as two fields. If its first field is one that
  // no primitive has, that field's check fails anyway, and only then is the question asked.
  const name =
    run.slots.find(({ member }) => member.kind === "field")?.member.name ??
    "length";
  const asksLate = ![String, Number, Function].some(
    ({ prototype }) => name in prototype,
  );
  const items = loop(body, run, item, count, at, (index) => {
    const record = body.copy(item.hint, itemOfInput(list, index));
    body.blame(item);
    if (!asksLate) body.run(rt("asRecord", record));
    writeFields(body, run, writer, record, item);
  });
  if (!asksLate) return body.add(items);
  const [error, failed] = [newName("error"), itemAt(list, item.indices.at(-1))];
  const handler = body.block(() => {
    body.when(not(rt("isRecord", failed)), () => {
      body.blame(item);
      body.run(rt("asRecord", failed));
    });
    body.fail(error);
  });
  body.add({ kind: "try", body: [items], error, handler });
}
