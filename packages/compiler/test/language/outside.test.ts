import { readFileSync } from "node:fs";
import { describe, it } from "vitest";
import { parse } from "yaml";
import { hasShared, shared } from "../../../../test/shared.ts";
import { describeCases } from "./cases.ts";

/** These, and the cases marked `edits`, need constructs that the language lacks. */
const NOT_IN_THE_LANGUAGE = [
  "a header's size, tag and checksum follow the body",
  "an inline record sees later fields",
  "generics and options",
];

describe.each(["language", "faults", "additions"])(
  "the outside cases in %s.yaml",
  (name) => {
    if (!hasShared) return it.skip("need the shared files");
    const all = parse(readFileSync(shared(`cases/${name}.yaml`), "utf8"));
    const waits = (it) => it.edits || NOT_IN_THE_LANGUAGE.includes(it.name);
    describeCases(all.filter((it) => !waits(it)));
    for (const { name } of all.filter(waits)) it.todo(name);
  },
);
