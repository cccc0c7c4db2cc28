/** Checks open documents, with their imports taken from other open documents or from the disk. */
import { readFileSync, realpathSync, statSync } from "node:fs";
import {
  analyze,
  type internal,
  type Program,
  type ReadImport,
  type Source,
  type Syntax,
} from "@baikal/compiler";
import { causeOf, decodeText } from "@baikal/compiler/files";
import { dirname, normalize, resolve } from "pathe";
import type { Location, Range, TextDocuments } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";

export interface Checked {
  readonly program: Program;
  /** The one that was asked for. */
  readonly module: internal.Module;
}

export interface Analysis extends Checked {
  readonly document: TextDocument;
  /** The state of each import when it was read, found or not. */
  readonly stamps: ReadonlyMap<string, string>;
}

export function rangeOf(document: TextDocument, span: Syntax.Span): Range {
  return {
    start: document.positionAt(span.start),
    end: document.positionAt(span.end),
  };
}

/** The path that an import in this source means. */
export function pathFrom({ path }: Source, specifier: string): string {
  return resolve(dirname(path), specifier);
}

/** A document that is no file gets a folder of its own, so that its imports miss the disk. */
function pathOf({ uri }: TextDocument): string {
  const { scheme, path, fsPath } = URI.parse(uri);
  return normalize(scheme === "file" ? fsPath : `/${scheme}:/${path}`);
}

function withoutLinks(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

function readDisk(path: string): ReturnType<ReadImport> {
  try {
    // Reading a pipe or a device might never end.
    if (!statSync(path).isFile()) return { failure: "it is not a file" };
    return decodeText(readFileSync(path), path).text;
  } catch (thrown) {
    return { failure: causeOf(thrown) };
  }
}

export class Workspace {
  readonly #documents: TextDocuments<TextDocument>;
  readonly #analyses = new WeakMap<TextDocument, Analysis>();
  readonly #realPaths = new WeakMap<TextDocument, string>();
  readonly #indexed = new WeakMap<Source, TextDocument>();

  constructor(documents: TextDocuments<TextDocument>) {
    this.#documents = documents;
  }

  #openAt(path: string): TextDocument | undefined {
    const real = withoutLinks(path);
    return this.#documents.all().find((document) => {
      const own = pathOf(document);
      if (!this.#realPaths.has(document))
        this.#realPaths.set(document, withoutLinks(own));
      return own === path || this.#realPaths.get(document) === real;
    });
  }

  #stampOf(path: string): string {
    const open = this.#openAt(path);
    if (open) return `open ${open.getText()}`;
    try {
      const { ino, size, mtimeMs, ctimeMs } = statSync(path);
      return `disk ${ino} ${size} ${mtimeMs} ${ctimeMs}`;
    } catch {
      return "missing";
    }
  }

  /** Checks any text as if it were saved at its path. */
  check(source: Source, stamps?: Map<string, string>): Checked {
    const program = analyze([source], (path) => {
      stamps?.set(path, this.#stampOf(path));
      return this.#openAt(path)?.getText() ?? readDisk(path);
    });
    return { program, module: program.modules[0] as internal.Module };
  }

  /** The same object, for as long as neither the document nor an import changes. */
  analysisOf(document: TextDocument): Analysis {
    const text = document.getText();
    const known = this.#analyses.get(document);
    const isCurrent =
      known?.module.source.text === text &&
      [...known.stamps].every(([path, stamp]) => this.#stampOf(path) === stamp);
    if (isCurrent) return known;
    const stamps = new Map<string, string>();
    const checked = this.check({ path: pathOf(document), text }, stamps);
    const analysis = { ...checked, document, stamps };
    this.#analyses.set(document, analysis);
    return analysis;
  }

  locate(source: Source, span: Syntax.Span): Location {
    let document = this.#indexed.get(source);
    if (!document) {
      const uri =
        this.#openAt(source.path)?.uri ?? URI.file(source.path).toString();
      document = TextDocument.create(uri, "layout", 0, source.text);
      this.#indexed.set(source, document);
    }
    return { uri: document.uri, range: rangeOf(document, span) };
  }
}
