export function twice(n: number) {
  if (n > 127) throw new Error("too large");
  return n * 2;
}

const reverse = (bytes: Uint8Array) => Uint8Array.from(bytes).reverse();

export const reversed = { decode: reverse, encode: reverse };
