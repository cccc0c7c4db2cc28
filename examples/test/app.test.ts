/** Builds examples/app by its own script, then runs its tests and its program. */
import fs from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, it, vi } from "vitest";
import { baikalc } from "../../packages/cli/test/command.ts";

const cwd = fileURLToPath(new URL("../app/", import.meta.url));
const { scripts } = JSON.parse(fs.readFileSync(`${cwd}package.json`, "utf8"));
const [, ...words] = scripts.build.split(" ");
// The app's own `baikalc`, from the root package, has this runtime by default.
const built = baikalc([...words, "--runtime", "baikal/runtime/v1"], { cwd });
if (built.status !== 0) throw new Error(built.stderr);

await import("../app/test/save.test.ts");

it("the program sells the hero's potions", async () => {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  await import("../app/src/main.ts");
  expect(log).toHaveBeenCalledWith("Ada now has 150 gold, in 34 bytes");
});
