/**
 * What Baikal's tools share for reading files: bytes to text, and the words for a failure. The tool
 * does the reading. This is an entry of its own, so that using it does not load the compiler.
 */
export { causeOf, codeOf } from "./files/causes.ts";
export { InputError } from "./files/input-error.ts";
export { decodeText, encodeText, type SavedText } from "./files/text.ts";
export { counted, visible } from "./files/words.ts";
