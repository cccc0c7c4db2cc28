/** The TypeScript in the runtime's pages and the packages' READMEs. */
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { folder } from "./folder.ts";
import { codeOf, page, root } from "./pages.ts";

const examples = (path: string, count: number) => {
  const found = codeOf(page(path), "ts");
  expect(found, `the examples in ${path}`).toHaveLength(count);
  return found;
};

test.each([
  ["docs/buffers.md", ""],
  ["docs/formatter.md", "const A = 1\n"],
  ["packages/runtime/README.md", "00000: CA FE BA BE"],
  ["packages/compiler/README.md", "export const Point"],
])("%s", (path, printed) => {
  expect(folder().run(examples(path, 1)[0])).toContain(printed);
});

test("docs/runtime.md", () => {
  const [schema] = codeOf(page("docs/runtime.md"), "layout");
  const here = folder({ "pair.layout": schema });
  here.succeed("npx baikalc pair.layout -o gen");
  for (const example of examples("docs/runtime.md", 2)) here.run(example);
});

test("a false claim fails, and so does one that is never reached", () => {
  expect(() => folder().run("1 + 1; // 3")).toThrow(/2 !== 3/);
  expect(() => folder().run("if (false) { 1; // 1\n}")).toThrow(/never/);
});

test("packages/cli/README.md", () => {
  const path = "packages/cli/README.md";
  const [, schema, name, compile] = /echo '(.*)' > (.*)\n(.*)/.exec(
    page(path),
  )!;
  const here = folder({ [name]: schema });
  here.succeed(compile);
  here.run(examples(path, 1)[0].replace("./gen/", "./src/gen/"));
});

test("packages/inspect/README.md", () => {
  const here = folder({
    "png.layout": page("examples/formats/png.layout"),
    "lake.png": readFileSync(`${root}docs/inspect.png`),
  });
  here.run(examples("packages/inspect/README.md", 1)[0]);
});

test("docs/output-streams.md", () => {
  const [ramp, counting, monitor] = examples("docs/output-streams.md", 3);
  const here = folder();
  here.run(ramp);
  const bytes = here.bytes("ramp.bin");
  expect([bytes.length, bytes[4096], bytes.at(-1)]).toEqual([1 << 20, 1, 255]);

  here.run(`import { OutputStream } from "@baikal/runtime";
    ${counting}
    const out = new CountingStream();
    const [header, body] = [new Uint8Array(2), new Uint8Array(3)];
    ${monitor}
    out.count; // 5
    out.tryLock(); // true`);
});

test("docs/streams.md", () => {
  const [filter, serial, web] = examples("docs/streams.md", 3);
  // A little-endian capture of a link type for private use, whose packets stay bytes.
  const header = "d4c3b2a1020004000000000000000000ffff000093000000";
  const capture = (...sizes: number[]) =>
    Buffer.concat([
      Buffer.from(header, "hex"),
      ...sizes.map((size) => {
        const packet = Buffer.alloc(16 + size);
        packet.writeUInt32LE(size, 8);
        packet.writeUInt32LE(size, 12);
        return packet;
      }),
    ]);
  const here = folder({
    "all.pcap": capture(60, 1200, 1000, 1001),
    "serial.layout": codeOf(page("docs/streams.md"), "layout")[0],
    "message.layout": "record Message { id: byte }",
  });
  const pcap = `${root}examples/formats/pcap.layout`;
  const compiled = here.baikalc([
    pcap,
    "serial.layout",
    "message.layout",
    "-o",
    "gen",
  ]);
  expect(compiled.stderr).toBe("");

  here.run(filter);
  expect(here.bytes("large.pcap")).toEqual(capture(1200, 1001));

  expect(here.run(serial)).toBe("skipped 3 bytes at 0: mismatch\n5\n");

  const printed = here.run(`import { decodeStream } from "@baikal/runtime";
    import { Message } from "./gen/message.js";
    const response = new Response(Uint8Array.of(1, 2));
    ${web}`);
  expect(printed).toBe("{ id: 1 }\n{ id: 2 }\n");
});
