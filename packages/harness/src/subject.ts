/** One record under test. */
import {
  fieldAt,
  traceFields,
  type AnyCodec,
  type CodecOptions,
  type OpenedSchema,
} from "@baikal/inspect";
import type { DecodeError, EncodeError } from "@baikal/runtime";
import { model, type Core, type Definition } from "./model.ts";

/** By name, since a generated module may import another copy of the runtime. */
export const isDecodeError = (thrown: unknown): thrown is DecodeError =>
  thrown instanceof Error && thrown.name === "DecodeError";

export const isEncodeError = (thrown: unknown): thrown is EncodeError =>
  thrown instanceof Error && thrown.name === "EncodeError";

export type Outcome<Value> = { value: Value } | { thrown: unknown };

export function outcomeOf<Value>(run: () => Value): Outcome<Value> {
  try {
    return { value: run() };
  } catch (thrown) {
    return { thrown };
  }
}

export function messageOf(thrown: unknown): string {
  if (isDecodeError(thrown) || isEncodeError(thrown))
    return `${thrown.message} (${thrown.code})`;
  return String(thrown);
}

export class Subject {
  readonly schema: OpenedSchema;
  readonly definition: model.Definition;
  readonly core: Core;
  /** The definition in the core. */
  readonly lowered: Definition;
  readonly codec: AnyCodec;

  constructor(
    schema: OpenedSchema,
    definition: model.Definition,
    module?: object,
  ) {
    this.schema = schema;
    this.definition = definition;
    this.core = model.coreOf(schema.program);
    this.lowered = this.core.definitions.get(definition) as Definition;
    const isOwn = module && schema.definitions.includes(definition);
    const built =
      isOwn &&
      (module as Record<string, AnyCodec | undefined>)[definition.name];
    if (isOwn && typeof (built || undefined)?.decode !== "function")
      throw new TypeError(
        `the module has no codec "${definition.name}": build it again`,
      );
    this.codec = built || schema.codec(definition);
  }

  readonly callExtern = (extern: model.Extern, args: unknown[]): unknown => {
    const namespace = this.schema.externs.get(extern) as Record<
      string,
      (...args: unknown[]) => unknown
    >;
    return namespace[extern.name]?.(...args);
  };

  /** Names the field that owns a byte, for a message. */
  fieldAt(bytes: Uint8Array, offset: number, options: CodecOptions): string {
    const { root } = traceFields(
      this.schema.tracingCodec(this.definition),
      bytes,
      options,
    );
    const field = fieldAt(root, offset);
    if (!field)
      return offset < bytes.length
        ? "bytes that no field claims"
        : "past the end";
    if (field.step !== undefined) return field.path;
    return `\`${field.declaration}\`${field.path && ` in ${field.path}`}`;
  }
}
