import * as files from "@baikal/compiler/files";
import { Failure } from "../status.ts";

export { encodeText, type SavedText } from "@baikal/compiler/files";

/** Reads UTF-8 or UTF-16, with or without a byte-order mark. `path` is for messages. Throws a `Failure`. */
export function decodeText(bytes: Uint8Array, path: string): files.SavedText {
  try {
    return files.decodeText(bytes, path);
  } catch (thrown) {
    if (!(thrown instanceof files.InputError)) throw thrown;
    throw new Failure(thrown.message, thrown);
  }
}
