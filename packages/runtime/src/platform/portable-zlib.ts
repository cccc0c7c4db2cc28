// Only this module imports pako, so a bundle with no compression leaves it out.
import {
  deflate,
  deflateRaw,
  gzip,
  Z_BUF_ERROR,
  Z_NEED_DICT,
  Z_NO_FLUSH,
  Z_OK,
  Z_STREAM_END,
  zlibInflate,
  zlibInflateInit2,
  zlibInflateReset,
  ZStream,
} from "pako";
import {
  damaged,
  leftOver,
  tooLarge,
  unfinished,
  type Format,
} from "./compression.ts";

/** zlib's way to name a wrapper. Each of these accepts just its own. */
const WINDOW_BITS = { zlib: 15, deflate: -15, gzip: 31 };

export function compress(format: Format, plain: Uint8Array): Uint8Array {
  if (format === "zlib") return deflate(plain);
  return format === "deflate" ? deflateRaw(plain) : gzip(plain);
}

const LARGEST_CHUNK = 0x100000;

/** The output, in chunks: one array that doubled would take twice the limit before failing. */
class Output {
  readonly #chunks: Uint8Array[] = [];
  #room = 0;

  /** Gives the stream a new chunk, which ends at most one byte past the limit. */
  extend(stream: ZStream, limit: number): void {
    const wanted = Math.max(this.#room, stream.avail_in * 4, 1024);
    const allowed = Math.floor(limit) + 1 - this.#room;
    const chunk = new Uint8Array(Math.min(wanted, LARGEST_CHUNK, allowed));
    this.#chunks.push(chunk);
    this.#room += chunk.length;
    stream.output = chunk;
    stream.next_out = 0;
    stream.avail_out = chunk.length;
  }

  sizeIn(stream: ZStream): number {
    return this.#room - stream.avail_out;
  }

  join(stream: ZStream): Uint8Array {
    const plain = new Uint8Array(this.sizeIn(stream));
    let at = 0;
    for (const chunk of this.#chunks) {
      plain.set(chunk.subarray(0, plain.length - at), at);
      at += chunk.length;
    }
    return plain;
  }
}

function streamOf(format: Format, stored: Uint8Array): ZStream {
  const stream = new ZStream();
  zlibInflateInit2(stream, WINDOW_BITS[format]);
  stream.input = stored;
  stream.avail_in = stored.length;
  return stream;
}

/** Inflates one stream, or one member of a gzip file, after the output so far. */
function inflateMember(
  stream: ZStream,
  output: Output,
  format: Format,
  limit: number,
): void {
  for (;;) {
    if (stream.avail_out === 0) output.extend(stream, limit);
    const status = zlibInflate(stream, Z_NO_FLUSH);
    if (output.sizeIn(stream) > limit) throw tooLarge(limit);
    if (status === Z_STREAM_END) return;
    if (status === Z_NEED_DICT) throw damaged(format, "needs a dictionary");
    if (status !== Z_OK && status !== Z_BUF_ERROR)
      throw damaged(format, stream.msg);
    if (stream.avail_out > 0) throw unfinished(format, stream.input.length);
  }
}

/** The plain bytes, in memory of their own. A gzip file may have several members (RFC 1952). */
export function expand(
  format: Format,
  stored: Uint8Array,
  limit: number,
): Uint8Array {
  if (!(limit >= 0)) throw tooLarge(limit);
  const output = new Output();
  const stream = streamOf(format, stored);
  do {
    zlibInflateReset(stream);
    inflateMember(stream, output, format, limit);
  } while (
    format === "gzip" &&
    stored[stream.next_in] === 0x1f &&
    stored[stream.next_in + 1] === 0x8b
  );
  if (stream.avail_in > 0) throw leftOver(format, stream.avail_in);
  return output.join(stream);
}

/** How many bytes the stream at the start of `stored` takes. */
export function measureStream(
  format: "zlib" | "deflate",
  stored: Uint8Array,
  limit: number,
): number {
  if (!(limit >= 0)) throw tooLarge(limit);
  const stream = streamOf(format, stored);
  inflateMember(stream, new Output(), format, limit);
  return stream.next_in;
}
