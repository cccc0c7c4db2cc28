/** Finds the end of one member of a gzip file (RFC 1952). Its checksums are left to the decoder. */
import { measureStream } from "#platform";
import { damaged, unfinished } from "../platform/compression.ts";

const START = [0x1f, 0x8b, 8];
const HEADER = 10;
const TRAILER = 8;
const HAS_CRC = 2;
const HAS_EXTRA = 4;
const HAS_NAME = 8;
const HAS_COMMENT = 16;

export function measureMember(stored: Uint8Array, limit: number): number {
  if (START.some((byte, at) => at < stored.length && stored[at] !== byte))
    throw damaged("gzip", "incorrect header check");
  const byteAt = (at: number): number => {
    if (at >= stored.length) throw unfinished("gzip", stored.length);
    return stored[at]!;
  };
  const flags = byteAt(3);
  let at = HEADER;
  if (flags & HAS_EXTRA) at += 2 + byteAt(at) + 256 * byteAt(at + 1);
  for (const text of [HAS_NAME, HAS_COMMENT]) {
    if (!(flags & text)) continue;
    while (byteAt(at) !== 0) at++;
    at++;
  }
  if (flags & HAS_CRC) at += 2;
  if (at >= stored.length) throw unfinished("gzip", stored.length);
  return at + measureStream("deflate", stored.subarray(at), limit) + TRAILER;
}
