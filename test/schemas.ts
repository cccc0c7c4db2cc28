/** Compiles schema text in this process, for the tests of any package. */
import { analyze, internal, renderDiagnostic } from "@baikal/compiler";
import * as runtime from "@baikal/runtime/v1";

/** `files` holds what `main.layout` imports. */
export function analyzed(text, files = {}) {
  const read = (path) => files[path] ?? { failure: "no such file" };
  return analyze([{ path: "main.layout", text }], read);
}

export function assertClean(program) {
  const errors = program.diagnostics.map((it) =>
    renderDiagnostic(it, { color: false }),
  );
  if (errors.length > 0) throw new Error(errors.join("\n"));
  return program;
}

/** The exports of the generated module. `externs` stands for every module of the user's own. */
export function compiled(
  text,
  { files = {}, externs = {}, trace = false } = {},
) {
  const program = assertClean(analyzed(text, files));
  const linked = new Map(
    internal.externsOf(program).map((it) => [it, externs]),
  );
  return internal
    .instantiate(program, { runtime, externs: linked, trace })
    .get(program.modules[0]);
}

export const fromHex = (text) =>
  Uint8Array.from(Buffer.from(text.replace(/\s/g, ""), "hex"));
export const toHex = (bytes) => Buffer.from(bytes).toString("hex");
