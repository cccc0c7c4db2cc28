/** Compiles every schema in the language's reference and the cookbook, and runs the examples under each. */
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { compiled, fromHex, toHex } from "../../../test/schemas.ts";

const page = ["language", "cookbook"]
  .map((name) => new URL(`../../../docs/${name}.md`, import.meta.url))
  .map((url) => readFileSync(url, "utf8"))
  .join("\n");
const blocks = [
  ...page.matchAll(/```layout\n(.*?)```(?:\s*```example(.*?)\n(.*?)```)?/gs),
];
const evaluate = (code) => new Function("hex", `return (${code})`)(fromHex);

function errorOf(text) {
  const [, name, code, path] = /^(\w+Error) (\w+) at (.*)$/.exec(text) ?? [];
  return name && expect.objectContaining({ name, code, path });
}

it("finds every example", () => {
  expect(blocks.filter((block) => block[3]).length).toBe(
    page.split("```example").length - 1,
  );
});

describe.each(
  blocks.map(([, schema, options, lines]) => [
    /^(?:record|type) (\w+)/m.exec(schema)[1],
    schema,
    options,
    lines,
  ]),
)("%s", (name, schema, optionsText, lines = "") => {
  it("compiles", () => expect(compiled(schema)).toHaveProperty(name));

  it.each(lines.split("\n").filter(Boolean))("%s", (line) => {
    const [, left, arrow, right] = /^(.*?) ([⇄←→]) (.*)$/.exec(line);
    const [codec, options] = [
      compiled(schema)[name],
      evaluate(optionsText || "{}"),
    ];
    const decode = () => codec.decode(fromHex(left), options);
    const encode = () => toHex(codec.encode(evaluate(right), options));
    if (errorOf(left)) return expect(encode).toThrow(errorOf(left));
    if (errorOf(right)) return expect(decode).toThrow(errorOf(right));
    if (arrow !== "←") expect(decode()).toStrictEqual(evaluate(right));
    if (arrow !== "→") expect(encode()).toBe(toHex(fromHex(left)));
  });
});
