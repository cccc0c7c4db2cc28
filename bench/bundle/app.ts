import { gzipSync } from "node:zlib";
import { forBrowser, type Entry } from "../harness/build.ts";

export const MOST_GZIPPED = 4096;

export interface App {
  readonly minified: number;
  readonly gzipped: number;
  /** Whether the bundle itself decodes a header and encodes it again. */
  readonly works: boolean;
}

interface Codec {
  decode(bytes: Uint8Array): { totalLength: number };
  encode(value: unknown): Uint8Array;
}

/** An app that imports the `header` codec, bundled for the browser with the runtime. */
export async function bundleApp(entry?: Entry): Promise<App> {
  const code = await forBrowser(
    `export { Header } from "./gen/header.ts";`,
    entry,
  );
  const url = `data:text/javascript;base64,${Buffer.from(code).toString("base64")}`;
  const { Header } = (await import(url)) as { Header: Codec };
  const bytes = Buffer.from("45b905dc1c4640b94006b1e60a000001c0a80114", "hex");
  const value = Header.decode(bytes);
  return {
    minified: code.length,
    gzipped: gzipSync(code, { level: 9 }).length,
    works: value.totalLength === 1500 && bytes.equals(Header.encode(value)),
  };
}
