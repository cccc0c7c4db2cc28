/** Runs TypeScript on generated modules, with every flag that they promise to pass. */
import { fileURLToPath } from "node:url";
import ts from "typescript";

const root = fileURLToPath(new URL("..", import.meta.url));

export const STRICT_FLAGS = {
  strict: true,
  noUncheckedIndexedAccess: true,
  exactOptionalPropertyTypes: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  verbatimModuleSyntax: true,
  erasableSyntaxOnly: true,
  noImplicitReturns: true,
  noFallthroughCasesInSwitch: true,
};

const OPTIONS = {
  ...STRICT_FLAGS,
  noEmit: true,
  skipLibCheck: true,
  allowImportingTsExtensions: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.Preserve,
  lib: ["lib.es2023.d.ts", "lib.dom.d.ts"],
  types: [],
  paths: {
    "@baikal/runtime": [`${root}packages/runtime/src/index.ts`],
    "@baikal/runtime/v1": [`${root}packages/runtime/src/v1.ts`],
    "#platform": [`${root}packages/runtime/src/platform/portable.ts`],
  },
};

const parsed = new Map();

/** `files` maps a relative path to its text. Gives each error as `path:line: message`, with the line. */
export function typeErrors(files) {
  const folder = `${root}.virtual/`;
  const texts = new Map(
    Object.entries(files).map(([name, text]) => [folder + name, text]),
  );
  const disk = ts.createCompilerHost(OPTIONS);
  const host = {
    ...disk,
    fileExists: (path) => texts.has(path) || disk.fileExists(path),
    directoryExists: (path) =>
      `${path}/`.startsWith(folder) || ts.sys.directoryExists(path),
    getSourceFile(path, target) {
      if (texts.has(path))
        return ts.createSourceFile(path, texts.get(path), target);
      if (!parsed.has(path)) parsed.set(path, disk.getSourceFile(path, target));
      return parsed.get(path);
    },
  };
  const program = ts.createProgram([...texts.keys()], OPTIONS, host);
  return [...texts].flatMap(([path, text]) => {
    const file = program.getSourceFile(path);
    const errors = [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
    ];
    return errors.map(({ start, messageText }) => {
      const { line } = file.getLineAndCharacterOfPosition(start ?? 0);
      const message = ts.flattenDiagnosticMessageText(messageText, " ");
      return `${path.slice(folder.length)}:${line + 1}: ${message}\n  ${text.split("\n")[line].trim()}`;
    });
  });
}
