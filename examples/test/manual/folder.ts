/** A temporary project in which the manual's commands work with nothing installed. */
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import {
  entry,
  environment,
  project,
} from "../../../packages/cli/test/command.ts";
import { withChecks } from "./claims.ts";
import { blocksOf, root } from "./pages.ts";

const tsx = pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href;
const PROGRAMS = { baikalc: entry, tsx: ["--import", tsx] };

export function folder(files = {}) {
  const compilerOptions = {
    paths: {
      "#platform": [join(root, "packages/runtime/src/platform/node.ts")],
      "@baikal/runtime/v1": [join(root, "packages/runtime/src/v1.ts")],
      "baikal/runtime/v1": [join(root, "packages/runtime/src/v1.ts")],
      "baikal/*": [join(root, "packages/*/src/index.ts")],
      "@baikal/compiler/files": [join(root, "packages/compiler/src/files.ts")],
      "@baikal/*": [join(root, "packages/*/src/index.ts")],
    },
  };
  const here = project({
    "package.json": '{ "type": "module" }',
    "tsconfig.json": JSON.stringify({ compilerOptions }),
    ...files,
  });

  /** Runs `npx baikalc …` or `npx tsx …`. */
  function command(line: string) {
    const [npx, program, ...words] = line.split(" ");
    expect([npx, program in PROGRAMS], line).toEqual(["npx", true]);
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      [...PROGRAMS[program], ...words],
      {
        cwd: here.cwd,
        encoding: "utf8",
        env: environment({ TSX_TSCONFIG_PATH: here.path("tsconfig.json") }),
      },
    );
    return { status, output: stdout + stderr };
  }

  function succeed(line: string) {
    const { status, output } = command(line);
    expect(status, output).toBe(0);
    return output;
  }

  /** Runs TypeScript and checks its claims. Gives what it printed. */
  function run(code: string) {
    here.write("example.ts", withChecks(code));
    return succeed("npx tsx example.ts");
  }

  /** Does what a page says, in order: saves each named block, and types each `$` line. Gives those lines. */
  function follow(markdown: string) {
    const typed: string[] = [];
    for (const { language, file, code } of blocksOf(markdown)) {
      if (file) here.write(file, code);
      if (language !== "console") continue;
      for (const step of code.split(/^\$ /m).slice(1)) {
        const [line, ...shown] = step.split("\n");
        const { status, output } = command(line);
        expect.soft(output, line).toBe(shown.join("\n"));
        expect.soft(status, line).toBe(/: error\[/.test(step) ? 1 : 0);
        typed.push(line);
      }
    }
    return typed;
  }

  return { ...here, baikalc: here.run, command, succeed, run, follow };
}
