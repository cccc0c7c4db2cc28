import { internal } from "@baikal/compiler";
import { DecodeError } from "@baikal/runtime";
import { codec, type Reader } from "@baikal/runtime/v1";
import type { AnyCodec, CodecOptions, TracingCodec } from "../schema/open.ts";
import type { Field, Space } from "./field.ts";
import { Recorder, type Forget, type Place } from "./recorder.ts";

export interface TraceOptions extends CodecOptions {
  /** Drops items from the middle of arrays as it goes, to save memory. */
  readonly forget?: Forget | undefined;
}

/** Why decoding stopped, and the bytes to blame. */
export interface Damage {
  readonly error: DecodeError;
  readonly field: Field;
  readonly space: Space;
  readonly offset: number;
  /** 0 if the bytes are missing. */
  readonly size: number;
}

export interface Trace {
  /** Its `value` is the decoded value. */
  readonly root: Field;
  readonly damage: Damage | undefined;
}

/** Gives each unfinished field the bytes that were read for it. */
function closeUnfinished(innermost: Field, stop: Place): void {
  let { space, position } = stop;
  for (let field: Field | undefined = innermost; field; field = field.parent) {
    if (field.complete) continue;
    const last = field.children.findLast(
      (it) => !it.pointed && it.space === field?.space,
    );
    const reached = field.space === space ? position : 0;
    field.end = Math.max(field.end, reached, last?.end ?? 0);
    if (field.pointed) [space, position] = [field.space, 0];
  }
}

/** The field of the same record that says where a target lies. */
function pointerTo({ member, parent }: Field): Field | undefined {
  const targets =
    member && "type" in member ? internal.targetsOf(member.type) : [];
  const isNamed = (it: Field): boolean =>
    targets.some(({ offset }) =>
      internal.someExpr(
        offset,
        (part) => internal.variableOf(part)?.name === it.step,
      ),
    );
  return parent?.children.findLast(
    (it) => it.member && it.step && it.bits > 0 && isNamed(it),
  );
}

function blame(error: DecodeError, recorder: Recorder, stop: Place): Damage {
  const { root, current } = recorder;
  const { space, position, end } = stop;
  const named = root.nearest(error.path);
  // A nameless statement, such as `magic`, has no path of its own.
  const field =
    current.parent === named && current.step === undefined ? current : named;
  if (error.code === "trailing") {
    const offset = root.complete ? error.offset : Math.ceil(position / 8);
    closeUnfinished(current, stop);
    return { error, field, space, offset, size: Math.max(0, end - offset) };
  }
  const isCut = error.code === "truncated";
  // A target that was never reached has no bytes, and those at the cursor are not at fault.
  if (isCut && !current.pointed && /lies past the end/.test(error.reason)) {
    closeUnfinished(current, stop);
    const pointer = pointerTo(current);
    if (!pointer) return { error, field, space, offset: end, size: 0 };
    const { offset, size } = pointer;
    return { error, field, space: pointer.space, offset, size };
  }
  const { member, start } = current;
  let reached = isCut ? end * 8 : position;
  if (member?.kind === "magic" && !isCut)
    reached = start + member.bytes.length * 8;
  closeUnfinished(current, { ...stop, position: reached });
  const { offset } = field;
  const room = field.space.bytes.length - offset;
  const size = Math.max(0, Math.min(field.size || (isCut ? 0 : 1), room));
  return { error, field, space: field.space, offset, size };
}

/** Decodes, and gives the tree of all that was read, also from a damaged input. */
export function traceFields(
  { raw, members }: AnyCodec & Partial<TracingCodec>,
  bytes: Uint8Array,
  options: TraceOptions = {},
): Trace {
  const recorder = new Recorder(bytes, members, options.forget);
  const { root } = recorder;
  let stop: Place = { space: root.space, position: 0, end: bytes.length };
  const read = (cursor: Reader, ...args: unknown[]): unknown => {
    cursor.tracer = recorder;
    try {
      const value = raw.read(cursor, ...args);
      recorder.finish(cursor, value);
      return value;
    } finally {
      // The runtime may use this cursor again.
      cursor.tracer = undefined;
      stop = recorder.placeOf(cursor);
    }
  };
  let damage: Damage | undefined;
  try {
    codec({ ...raw, read }).decode(bytes, { ...options, copy: false });
    // Targets take no room in the sequence, but they are part of the whole.
    if (!options.allowTrailing && !root.pointed) root.end = bytes.length * 8;
  } catch (thrown) {
    if (!(thrown instanceof DecodeError)) throw thrown;
    damage = blame(thrown, recorder, stop);
  }
  recorder.addGaps();
  return { root, damage };
}
