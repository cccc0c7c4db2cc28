/** Keeps the editor's diagnostics current. */
import { causeOf } from "@baikal/compiler/files";
import type { Connection, TextDocuments } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { diagnosticsOf } from "./diagnostics.ts";
import type { Analysis, Workspace } from "./workspace.ts";

const TYPING_PAUSE = 50;
/** Imports on disk are polled: not every editor watches files, and none does outside its project. */
const POLL = 500;

/** Gives the function that stops it. */
export function publishDiagnostics(
  connection: Connection,
  documents: TextDocuments<TextDocument>,
  workspace: Workspace,
): () => void {
  const sent = new Map<string, { analysis?: Analysis; version: number }>();
  let stopped = false;

  const send: Connection["sendDiagnostics"] = async (parameters) => {
    // It fails only if the editor has gone.
    if (!stopped) await connection.sendDiagnostics(parameters).catch(stop);
  };

  const publish = (document: TextDocument): void => {
    const { uri, version } = document;
    const last = sent.get(uri);
    // A version that made the checker throw is not tried again at every poll.
    if (last?.version === version && !last.analysis) return;
    try {
      const analysis = workspace.analysisOf(document);
      if (last?.analysis === analysis && last.version === version) return;
      const diagnostics = diagnosticsOf(workspace, analysis);
      sent.set(uri, { analysis, version });
      void send({ uri, version, diagnostics });
    } catch (thrown) {
      sent.set(uri, { version });
      const start = { line: 0, character: 0 };
      const message = `cannot check this schema: ${causeOf(thrown)}`;
      const diagnostics = [{ range: { start, end: start }, message }];
      void send({ uri, version, diagnostics });
    }
  };

  const poll = setInterval(publishAll, POLL).unref();
  function publishAll(): void {
    documents.all().forEach(publish);
  }
  function stop(): void {
    stopped = true;
    clearInterval(poll);
  }

  let pause: NodeJS.Timeout | undefined;
  const soon = (): void => {
    clearTimeout(pause);
    pause = setTimeout(publishAll, TYPING_PAUSE).unref();
  };
  documents.onDidChangeContent(soon);
  documents.onDidClose(({ document: { uri } }) => {
    sent.delete(uri);
    void send({ uri, diagnostics: [] });
    soon();
  });
  return stop;
}
