import { fileURLToPath } from "node:url";
import { project } from "../../cli/test/command.ts";

const runtime = (path: string) =>
  fileURLToPath(new URL(`../../runtime/src/${path}`, import.meta.url));

/** The runtime from source, so that these tests need no build. */
export const alias = {
  "@baikal/runtime/v1": runtime("v1.ts"),
  "@baikal/runtime": runtime("index.ts"),
  "#platform": runtime("platform/portable.ts"),
};

export const point = (order: string) =>
  `endian ${order}\nconst SCALE = 3\nrecord Point { x: wyde }\nrecord Spare { magic "UNUSED ONE" }\n`;

export const BROKEN_POINT =
  "record Point {\r\n  /* é😀 */ x: byt\r\n  y: Nope\r\n}\r\n";

export const app = (files = {}) =>
  project({
    "package.json": '{ "type": "module" }',
    "my parts/point.layout": point("be"),
    "src/twice.ts": "export const twice = (n: number): number => n * 2;\n",
    "src/shape.layout": `import { Point } from "../my parts/point.layout"
extern fn twice(n: int): int from "./twice.js"

record Shape {
  n: byte
  points: Point[n]
  check: byte = twice(n)
}

record Packed { magic "UNUSED TWO", body: blob[..] via zlib }
`,
    "src/main.ts": `import { Shape } from "./shape.layout";
export const bytes: number[] = [...Shape.encode({ points: [{ x: 258 }] })];
`,
    ...files,
  });

export const [BIG, LITTLE] = [
  [1, 1, 2, 2],
  [1, 2, 1, 2],
];

/** What a bundle of the app gives. */
export async function bytesOf(code: string) {
  const url = `data:text/javascript;base64,${Buffer.from(code).toString("base64")}`;
  return (await import(/* @vite-ignore */ url)).bytes;
}

export const PATIENT = { timeout: 30_000 };
