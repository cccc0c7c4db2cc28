import { readFileSync } from "node:fs";
import { describe, it } from "vitest";
import { parse } from "yaml";
import { hasShared, shared } from "../../../../test/shared.ts";
import { describeCases } from "./cases.ts";

describe.each(["language", "faults"])(
  "the outside cases in %s.yaml",
  (name) => {
    if (hasShared)
      describeCases(parse(readFileSync(shared(`cases/${name}.yaml`), "utf8")));
    else it.skip("need the shared files");
  },
);
