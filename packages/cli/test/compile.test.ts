import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { project } from "./command.ts";

const point = "/// Größe\nrecord Point {\n  x: byte\n}\n";
const line = `import { Point } from "../lib/point.layout"
record Line { ends: Point[2] }
`;
const files = { "lib/point.layout": point, "s/line.layout": line };
const call = ["s", "-o", "gen"];
const quiet = { status: 0, stdout: "", stderr: "" };

function compiled() {
  const made = project(files);
  expect(made.run(call)).toMatchObject(quiet);
  const stamps = () =>
    made.list("gen").map((name) => {
      const { ino, ctimeMs } = fs.statSync(made.path(`gen/${name}`));
      return { name, ino, ctimeMs };
    });
  return { ...made, stamps };
}

test("follows imports, and writes one flat folder", () => {
  const { list, read } = compiled();
  expect(list("gen")).toEqual(["line.ts", "point.ts"]);
  expect(read("gen/line.ts")).toContain('"./point.js"');
  expect(read("gen/point.ts")).toContain('"@baikal/runtime/v1"');
});

test("the modules do not depend on how the schemas are named", () => {
  const { run, path, stamps } = compiled();
  const before = stamps();
  for (const [cwd, ...words] of [
    [".", "compile", "**/*.layout", "-o", "./gen/"],
    [".", path("s"), "-o", "gen"],
    [".", "s/line.layout", path("lib/point.layout"), "-o", path("gen")],
    ["lib", "../s", "point.layout", "-o", "../gen"],
    ["gen", "../s", "-o", "."],
  ])
    expect(run(words, { cwd: path(cwd!) })).toMatchObject(quiet);
  expect(stamps()).toEqual(before);
});

test("the modules do not depend on how the schemas are saved", () => {
  const { run, write, read } = compiled();
  const windows = `\ufeff${point.trim().replaceAll("\n", "\r\n")}`;
  write("lib/point.layout", Buffer.from(windows, "utf16le"));
  write("s/line.layout", `\ufeff${line.trim()}`);
  expect(run(["s", "-o", "again"])).toMatchObject(quiet);
  for (const name of ["line.ts", "point.ts"])
    expect(read(`again/${name}`)).toBe(read(`gen/${name}`));
});

test.each(["lib", "s"])("a legacy code page is named, from %s", (folder) => {
  const { run, write } = project(files);
  write("lib/point.layout", Buffer.from(point, "latin1"));
  const { status, stderr } = run([folder, "-o", "gen"]);
  expect(stderr).toMatch(/lib\/point\.layout:1:7: .*0xF6.*legacy code page/);
  expect(status).toBe(1);
});

test("only what has changed is written", () => {
  const { run, write, read, stamps } = compiled();
  write("gen/point.ts", read("gen/point.ts").replaceAll("\n", "\r\n"));
  const before = stamps();
  expect(run(call)).toMatchObject(quiet);
  expect(stamps()).toEqual(before);
  write("s/line.layout", line.replace("ends", "tips"));
  expect(run(call)).toMatchObject(quiet);
  expect(read("gen/line.ts")).toContain("tips");
  expect(stamps()[1]).toEqual(before[1]);
});

test("one run reports every error, and changes no file", () => {
  const { run, write, stamps } = compiled();
  const before = stamps();
  write("lib/point.layout", point.replace("x:", "y:"));
  write("s/one.layout", "record One {\n  x: bite\n}");
  write("s/two.layout", "record Two { x: wyde }");
  const { status, stdout, stderr } = run([...call, "none.layout"]);
  expect(stderr).toMatch(/^s\/one\.layout:2:6: error\[.+\]: .*\n.*x: bite\n/m);
  expect(stderr).toMatch(/^s\/two\.layout:1:\d+: error\[/m);
  expect(stderr).toMatch(/^none\.layout: error: no such file/m);
  expect([status, stdout, stamps()]).toEqual([1, "", before]);
});

test.each(["export const mine = 1;\n", ""])("%j is not replaced", (own) => {
  const { run, read, list } = project({ ...files, "gen/point.ts": own });
  const { status, stderr } = run(call);
  expect(stderr).toContain("gen/point.ts: error: baikalc did not generate");
  expect([status, list("gen")]).toEqual([1, ["point.ts"]]);
  expect(read("gen/point.ts")).toBe(own);
});

test("two schemas cannot share an output", () => {
  const { run, has } = project({ ...files, "s/point.layout": point });
  const { status, stderr } = run(call);
  expect(stderr).toContain("lib/point.layout");
  expect(stderr).toContain("s/point.layout");
  expect([status, has("gen")]).toEqual([1, false]);
});

test("options reach the modules", () => {
  const { run, list, read } = project(files);
  const options = "--target js --runtime ../rt.js --import-extension none";
  expect(run([...call, ...options.split(" ")])).toMatchObject(quiet);
  expect(list("gen")).toEqual([
    "line.d.ts",
    "line.js",
    "point.d.ts",
    "point.js",
  ]);
  expect(read("gen/line.d.ts")).toContain('"./point"');
  expect(read("gen/line.js")).toContain('"../rt.js"');
});

test("- is standard input and output", () => {
  const { run, read } = project(files);
  expect(run(["-", "-o", "gen"], { input: point })).toMatchObject(quiet);
  const { stdout } = run(["-", "-o", "-"], { input: point });
  expect(stdout).toContain("export const Point");
  expect(stdout).toBe(read("gen/stdin.ts"));
  expect(run(["s", "-o", "-"])).toMatchObject({ status: 2, stdout: "" });
});

test("--check makes no folder", () => {
  const { run, has } = project(files);
  const { status, stderr } = run([...call, "--check"]);
  expect(stderr).toContain("gen/line.ts: error: the module is missing");
  expect([status, has("gen")]).toEqual([1, false]);
});

describe("after a compilation", () => {
  type Made = ReturnType<typeof compiled>;
  const changes: Record<string, (made: Made) => string[] | void> = {
    "an imported schema changed within its size": ({ write }) =>
      write("lib/point.layout", point.replace("x:", "y:")),
    "a new schema": ({ write }) => write("s/new.layout", point),
    "an edited module": ({ write, read }) =>
      write("gen/point.ts", `${read("gen/point.ts")}export {};\n`),
    "a deleted module": ({ path }) => fs.rmSync(path("gen/line.ts")),
    "another option": () => ["--runtime", "other"],
  };

  test.each(Object.entries(changes))("%s is stale", (_, change) => {
    const made = compiled();
    expect(made.run([...call, "--check"])).toMatchObject(quiet);
    const words = [...call, ...(change(made) ?? [])];
    const before = made.stamps();
    expect(made.run([...words, "--check"]).status).toBe(1);
    expect(made.stamps()).toEqual(before);
    expect(made.run(words)).toMatchObject(quiet);
    const env = { BAIKALC_CACHE: "off" };
    expect(made.run([...words, "--check"], { env })).toMatchObject(quiet);
  });
});
