// What a reviewer of generated code would object to.
import { finish, generate } from "@baikal/compiler";
import { expect, it } from "vitest";
import { analyzed, assertClean, compiled } from "../../../test/schemas.ts";
import { typeErrors } from "../../../test/typecheck.ts";

const draftOf = (schema) => generate(assertClean(analyzed(schema)))[0];
const codeOf = (schema) => draftOf(schema).code;

it("marks a module as generated", async () => {
  expect((await finish(draftOf("record A { x: byte }"))).split("\n")[1]).toBe(
    "// @generated",
  );
});

it("casts a comparison only where TypeScript has ruled its value out", () => {
  const schema = (test) => `enum E: byte { a, b }
    record Main { n: byte, e: E, o: { x: byte } if n > 0, let holds = ${test} }`;
  expect(
    codeOf(schema("n == 1 || n == 2 || e == E.a || e == E.b")),
  ).not.toMatch(/ as (number|E)\b/);
  const narrowed = [
    "n == 1 && n == 2",
    "e != E.a && e == E.a",
    "(n == 1 || n == 2) && n != 3",
    "o == undefined && o?.x == 1",
    "o == undefined && o.x == 1",
    "(n > 1 ? 1 : 2) == 3",
  ];
  const files = narrowed.map((test, at) => [`${at}.ts`, codeOf(schema(test))]);
  expect(typeErrors(Object.fromEntries(files))).toEqual([]);
});

it("names a field for its faults only where one can happen", () => {
  const code = codeOf(
    "record Main { a: byte, t: text[2], let b = a + 1, let c = 8 / a }",
  );
  expect(code).toContain('field = "c";');
  expect(code).not.toContain('field = "b";');
});

it("has no switch of one case, and no comment without code", () => {
  const code = codeOf(`record Main {
    let d = 1 default 1
    u: match prefix byte { 1 => only: byte }
    v: match prefix byte { 1 => one: byte, _ => other: void }
  }`);
  expect(code.match(/switch/g)).toHaveLength(1);
  expect(code).not.toMatch(/\/\/ .*\n\s*(\n|\/\/|\})/);
});

it("reads a try with one function in both directions", () => {
  const code = codeOf("record Main { u: try { a: wyde be, b: byte } }");
  expect(code.match(/rt\.recover/g)).toHaveLength(1);
});

it("gives a small record its shortcuts although another contains it", () => {
  const { Point } = compiled(
    "record Point { x: byte, y: byte }; record Line { a: Point, b: Point }",
  );
  expect(Point.raw).toHaveProperty("pack");
});
