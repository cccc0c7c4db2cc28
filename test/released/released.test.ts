// Each folder holds what a user of that version stored or could call. Add folders; never edit one.
import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { openHarness } from "@baikal/harness";
import { describe, expect, test } from "vitest";
import { typeErrors } from "../typecheck.ts";

const here = fileURLToPath(new URL(".", import.meta.url));
const versions = readdirSync(here).filter((name) => /^\d/.test(name));

describe.each(versions)("version %s", (version) => {
  const path = (name) => `${here}${version}/${name}`;
  const read = (name) => readFileSync(path(name), "utf8");

  async function expectWorking(options) {
    const harness = await openHarness(path("sampler.layout"), options);
    const samples = [path("sample.bin")];
    const report = harness.assert({ samples, seed: 1, runs: 30 });
    expect(report.samples).toMatchObject([{ golden: "matches" }]);
  }

  test("its schema gives its golden file and its bytes", () => expectWorking());

  test("its generated module does the same on today's runtime", async () =>
    expectWorking({ module: await import(path("generated/sampler.ts")) }));

  test("its generated module passes tsc", () => {
    const files = { "sampler.ts": read("generated/sampler.ts") };
    expect(typeErrors(files)).toEqual([]);
  });

  test.each(Object.entries(JSON.parse(read("exports.json"))))(
    "@baikal/%s has every export",
    async (id, names) => {
      const today = await import(`../../packages/${id}/src/index.ts`);
      expect(names.split(" ").filter((name) => !(name in today))).toEqual([]);
    },
  );
});

test("@baikal/inspect/files has what it had in 0.1", async () => {
  const files = await import("@baikal/inspect/files");
  const names =
    "InputError causeOf codeOf counted decodeText encodeText visible";
  expect(names.split(" ").filter((name) => !(name in files))).toEqual([]);
  expect(files.InputError).toBe((await import("@baikal/inspect")).InputError);
});
