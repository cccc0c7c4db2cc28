// A package whose `exports` point into dist/ is a library, and is built here from its src/.
// A package that needs anything else has a `build` script, which runs afterwards.
import { execSync } from "node:child_process";
import { join } from "node:path";
import { packages, ROOT, type Package } from "../workspace.ts";
import { gatherLibraries } from "./all-in-one.ts";
import { bundleCommand } from "./command.ts";
import { replaceFolder } from "./files.ts";
import { compileLibraries } from "./libraries.ts";

function isLibrary({ manifest }: Package): boolean {
  return JSON.stringify(manifest.exports ?? {}).includes("./dist/");
}

async function buildAll(): Promise<void> {
  const cli = packages.find(({ id }) => id === "cli");
  if (!cli) throw new Error("packages/cli is missing");
  const command = await bundleCommand(cli);
  replaceFolder(join(cli.folder, "dist"), command("@baikal/runtime/v1"));

  const libraries = compileLibraries(packages.filter(isLibrary));
  for (const [id, files] of libraries)
    replaceFolder(join(ROOT, "packages", id, "dist"), files);

  const allInOne = gatherLibraries(libraries);
  for (const [name, text] of command("baikal/runtime/v1"))
    allInOne.set(`command/${name}`, text);
  replaceFolder(join(ROOT, "dist"), allInOne);

  for (const { folder, manifest } of packages)
    if (manifest.scripts?.["build"])
      execSync("npm run --silent build", { cwd: folder, stdio: "inherit" });
}

try {
  await buildAll();
} catch (thrown) {
  console.error(thrown instanceof Error ? thrown.message : thrown);
  process.exitCode = 1;
}
