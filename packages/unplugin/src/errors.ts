/** A schema's errors in each bundler's terms. */
import {
  positionOf,
  renderDiagnostic,
  type Diagnostic,
} from "@baikal/compiler";
import { visible } from "@baikal/compiler/files";
import type { PartialMessage } from "esbuild";
import type { UnpluginMessage } from "unplugin";

/** Rollup and Vite stop at one error, so it holds them all. Their columns count from 0. */
export function rollupError(errors: readonly Diagnostic[]): UnpluginMessage {
  const { source, span } = errors[0] as Diagnostic;
  const { line, column } = positionOf(source.text, span.start);
  return {
    message: errors.map((error) => renderDiagnostic(error)).join("\n\n"),
    id: source.path,
    loc: { file: source.path, line, column: column - 1 },
    // The fault is in the schema, so this plugin's stack would only hide it.
    stack: "",
  };
}

/** esbuild's columns count bytes from 0. */
export function esbuildError(error: Diagnostic): PartialMessage {
  const { source, span, code, message, hint } = error;
  const { line, column } = positionOf(source.text, span.start);
  const shown = (start: number, end?: number): string =>
    source.text
      .slice(start, end)
      .replace(/\n[^]*/, "")
      .split("\t")
      .map(visible)
      .join("\t");
  const lineStart = span.start - column + 1;
  return {
    id: code,
    text: visible(message),
    notes: hint ? [{ text: `hint: ${visible(hint)}` }] : [],
    location: {
      file: source.path,
      line,
      column: Buffer.byteLength(shown(lineStart, span.start)),
      length: Buffer.byteLength(shown(span.start, span.end)),
      lineText: shown(lineStart),
    },
  };
}
