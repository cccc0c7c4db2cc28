import { viewClass } from "../buffer/arguments.ts";
import type { Codec, OptionsFor } from "../codec/codec.ts";
import type { EncodeOptions } from "../codec/options.ts";
import { checkCodec, type DecodeStreamOptions } from "./options.ts";
import { RecordReader } from "./record-reader.ts";

/** A web stream that takes chunks of bytes and gives records. */
export function decodeStream<Value, Input, Needs>(
  codec: Codec<Value, Input, Needs>,
  ...options: OptionsFor<DecodeStreamOptions, NoInfer<Needs>>
): TransformStream<Uint8Array, Value> {
  const stream = new TransformStream<Uint8Array, unknown>({
    // The writer may reuse a chunk once this returns. The reader refuses what is not bytes.
    transform: (chunk, controller) =>
      controller.enqueue(
        viewClass(chunk) === "Uint8Array" ? new Uint8Array(chunk) : chunk,
      ),
  });
  const reader = new RecordReader(
    stream.readable as ReadableStream<Uint8Array>,
  );
  const records = reader.readAll<Value, Input, Needs>(codec, ...options);
  // A transformer would have to queue all the records of a chunk, and its error would discard those
  // not yet read. So the readable side is one that decodes on demand.
  const readable = new ReadableStream<Value>(
    {
      async pull(controller) {
        const next = await records.next();
        if (next.done) controller.close();
        else controller.enqueue(next.value);
      },
      cancel: (reason) => reader.close(reason),
    },
    { highWaterMark: 0 },
  );
  Object.defineProperty(stream, "readable", { value: readable });
  return stream as TransformStream<Uint8Array, Value>;
}

/** A web stream that takes values and gives one chunk for each. */
export function encodeStream<Value, Input, Needs>(
  codec: Codec<Value, Input, Needs>,
  ...options: OptionsFor<EncodeOptions, NoInfer<Needs>>
): TransformStream<Input, Uint8Array<ArrayBuffer>> {
  checkCodec(codec);
  return new TransformStream({
    transform: (value, controller) =>
      controller.enqueue(codec.encode(value, ...options)),
  });
}
