/** From a schema's file to codecs that run in this process. */
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import {
  analyze,
  internal,
  renderDiagnostic,
  show,
  type Diagnostic,
  type Program,
  type Source,
} from "@baikal/compiler";
import { causeOf, decodeText, InputError } from "@baikal/compiler/files";
import type { ByteSource, Codec, DecodeOptions, Endian } from "@baikal/runtime";
import * as runtime from "@baikal/runtime/v1";
import { excerpt } from "../escape.ts";
import { spellingHint } from "../spelling.ts";
import { importExterns } from "./externs.ts";

/** A `record` or a `type` of the checked model. */
export type Definition = internal.Definition;

export interface CodecOptions extends DecodeOptions {
  readonly args?: object | undefined;
  readonly endian?: Endian | undefined;
}

export interface AnyCodec extends Codec<unknown> {
  decode(bytes: ByteSource, options?: CodecOptions): unknown;
  encode(value: unknown, options?: CodecOptions): Uint8Array<ArrayBuffer>;
}

/** A codec for `traceFields`. */
export interface TracingCodec extends AnyCodec {
  /** The schema's statements, by the text that generated code quotes. */
  readonly members: ReadonlyMap<string, internal.Member>;
}

/** The schema has errors. The message has them all, as `baikalc` prints them. */
export class SchemaError extends InputError {
  override readonly name = "SchemaError";
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map((it) => renderDiagnostic(it)).join("\n\n"));
    this.diagnostics = diagnostics;
  }
}

const isDefinition = (it: internal.Declared): it is Definition =>
  it.kind === "definition";

function membersOf({ modules }: Program): Map<string, internal.Member> {
  const members = modules
    .flatMap(({ declarations }) => declarations.filter(isDefinition))
    .flatMap(({ type }) => internal.allTypes(type))
    .flatMap((type) => (type.kind === "struct" ? type.members : []));
  return new Map(members.map((member) => [show(member.node), member]));
}

export class OpenedSchema {
  readonly program: Program;
  /** The records and types that the file itself declares, in order. */
  readonly definitions: readonly Definition[];
  readonly #module: internal.Module;
  readonly externs: ReadonlyMap<internal.Extern, object>;
  readonly #loaded = new Map<boolean, Map<internal.Module, internal.Exports>>();
  #members: Map<string, internal.Member> | undefined;

  /** For a program with no diagnostics; `externs` has the namespace that each comes from. */
  constructor(
    program: Program,
    externs: ReadonlyMap<internal.Extern, object> = new Map(),
  ) {
    this.program = program;
    this.#module = program.modules[0] as internal.Module;
    this.externs = externs;
    this.definitions = this.#module.declarations.filter(isDefinition);
  }

  /** The record or type of that name, declared or imported; by default the first with no parameters. */
  choose(name?: string): Definition {
    const { names, source } = this.#module;
    const found =
      name === undefined
        ? this.definitions.find(({ parameters }) => parameters.length === 0)
        : names.get(name);
    if (found && isDefinition(found)) return found;
    const choices = [...names].filter(([, it]) => isDefinition(it));
    const hint = spellingHint(name ?? "", new Map(choices).keys());
    const which =
      name === undefined
        ? choices.length > 0 && " without parameters"
        : ` named ${excerpt(name)}`;
    throw new InputError(`there is no record or type${which || ""}`, {
      place: source.path,
      hint: hint && name === undefined ? `name the type: ${hint}` : hint,
    });
  }

  codec(definition: Definition = this.choose()): AnyCodec {
    return this.#codec(definition, false);
  }

  tracingCodec(definition: Definition = this.choose()): TracingCodec {
    this.#members ??= membersOf(this.program);
    return { ...this.#codec(definition, true), members: this.#members };
  }

  #codec({ module, name }: Definition, trace: boolean): AnyCodec {
    const externs = this.externs;
    const modules =
      this.#loaded.get(trace) ??
      internal.instantiate(this.program, { runtime, externs, trace });
    this.#loaded.set(trace, modules);
    return modules.get(module)?.[name] as AnyCodec;
  }
}

function readText(path: string): string {
  try {
    return decodeText(readFileSync(path), path).text;
  } catch (thrown) {
    if (thrown instanceof InputError) throw thrown;
    throw new InputError(causeOf(thrown), { place: path });
  }
}

function readImport(path: string): string | { failure: string } {
  try {
    return readText(path);
  } catch (thrown) {
    const { place, message } = thrown as InputError;
    return { failure: place === path ? message : `${place}: ${message}` };
  }
}

/**
 * Compiles a schema, given by its path or with its text, and what it imports. This runs the code of
 * its externs. Throws an `InputError`, which for faults in the schema is a `SchemaError`.
 */
export async function openSchema(
  schema: string | URL | Source,
): Promise<OpenedSchema> {
  const given = schema instanceof URL ? fileURLToPath(schema) : schema;
  const source =
    typeof given === "string" ? { path: given, text: readText(given) } : given;
  const program = analyze([source], readImport);
  if (program.diagnostics.length > 0)
    throw new SchemaError(program.diagnostics);
  return new OpenedSchema(program, await importExterns(program));
}
