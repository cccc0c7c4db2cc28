/** `T via X sized auto` */
import type { Type } from "../model/types.ts";
import type * as Syntax from "../syntax/tree.ts";
import { faultyType, frameWith, type Scope } from "./scope.ts";

const MEASURED: readonly string[] = ["deflate", "zlib", "gzip"];

/** The word is a keyword only where the schema has no value of that name. */
export function isAuto(scope: Scope, size: Syntax.SizedNode["size"]): boolean {
  if (size.kind !== "name" || size.text !== "auto") return false;
  const { names, broken } = scope.module;
  return !(
    frameWith(scope, "auto") ||
    scope.builtins.has("auto") ||
    names.get("auto")?.kind === "const" ||
    broken.has("auto")
  );
}

export function endingItself(
  scope: Scope,
  word: Syntax.Span,
  type: Type,
): Type {
  if (type.kind === "broken") return type;
  if (
    type.kind === "via" &&
    (typeof type.transform !== "string" || MEASURED.includes(type.transform))
  )
    return { ...type, endsItself: true };
  const rule =
    "it follows `via` with `deflate`, `zlib`, `gzip`, or an extern transform that has `measure`";
  return faultyType(scope, word, "misplaced", "`sized auto`", rule);
}
