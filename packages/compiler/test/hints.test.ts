import { expect, test } from "vitest";
import { analyzed } from "../../../test/schemas.ts";

const hintFor = (fields) =>
  analyzed(`record Main { ${fields} }`).diagnostics[0].hint;

test("a later field in a type names the clauses that may use it", () => {
  expect(hintFor("a: blob[n], n: byte")).toContain("only `=`");
});

test.each([
  "= sizeof(payload)",
  "default count(payload)",
  "where count(payload) > 0",
])("a later field of an outer record in `%s` says where to move", (clause) => {
  expect(hintFor(`head: { n: byte ${clause} }, payload: blob[..]`)).toContain(
    "out of the inline record",
  );
});

test("utf16 suggests both of its orders", () => {
  expect(hintFor("a: text[2] utf16")).toBe(
    "did you mean `utf16le` or `utf16be`?",
  );
  expect(hintFor("a: text[2] utf9")).toBe("did you mean `utf8`?");
});
