/** Externs that throw on bytes which an encoder has not finished, as a real parser might. */

export class Unfinished extends Error {
  name = "Unfinished";
}

function whole(bytes) {
  if (bytes[0] !== bytes.length)
    throw new Unfinished("the first byte is not the size");
  return bytes.slice();
}

export const externs = {
  sealed: (bytes) => whole(bytes).length & 1,
  framed: { decode: whole, encode: whole },
  placed(offset) {
    if (offset === 0) throw new Unfinished("the offset is 0");
    return 1;
  },
};

/** The same module, as far as TypeScript needs it. */
export const EXTERN_TYPES = `
  import type { Transform } from "@baikal/runtime";
  export declare const sealed: (bytes: Uint8Array) => number;
  export declare const framed: Transform;
  export declare const placed: (offset: number) => number;
`;

export const EXTERN_DECLARATIONS = {
  sealed: 'extern fn sealed(data: blob): int from "./externs.js"',
  framed: 'extern transform framed from "./externs.js"',
  placed: 'extern fn placed(offset: int): int from "./externs.js"',
};
