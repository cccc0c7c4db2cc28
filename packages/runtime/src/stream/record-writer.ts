import { wrongType } from "../buffer/arguments.ts";
import type { Codec, OptionsFor } from "../codec/codec.ts";
import type { EncodeOptions } from "../codec/options.ts";
import type { OutputStream } from "../output/output-stream.ts";
import { checkCodec } from "./options.ts";

/** Encodes records into an `OutputStream`, whole and in the order of the calls. */
export class RecordWriter {
  readonly #out: OutputStream;
  /** A sink that failed may hold half a record, so nothing may follow. */
  #failure: { readonly error: unknown } | undefined;
  #closing: Promise<void> | undefined;

  constructor(out: OutputStream) {
    if (typeof out?.tryLock !== "function") {
      const wanted = "an OutputStream, such as OutputStream.from(sink)";
      throw wrongType("the stream", wanted, out);
    }
    this.#out = out;
  }

  /** Encodes the value at once, then waits for the stream's lock and for as long as the sink pushes back. */
  async write<Value, Input, Needs>(
    codec: Codec<Value, Input, Needs>,
    value: NoInfer<Input>,
    ...options: OptionsFor<EncodeOptions, NoInfer<Needs>>
  ): Promise<void> {
    checkCodec(codec);
    const bytes = codec.encode(value, ...options);
    await this.#inTurn(() => {
      this.#out.write(bytes);
      return this.#out.drain();
    });
  }

  /** Resolves once the sink has taken every record that was written before the call. */
  flush(): Promise<void> {
    return this.#inTurn(() => this.#out.flush());
  }

  /** Closes the stream after the records that are waiting. Rejects if the sink failed to take any. */
  close(): Promise<void> {
    return (this.#closing ??= this.#close());
  }

  async #inTurn(step: () => Promise<void>): Promise<void> {
    if (!this.#out.tryLock()) await this.#out.lock();
    try {
      if (this.#failure) throw this.#failure.error;
      await step();
    } catch (error) {
      this.#failure ??= { error };
      throw error;
    } finally {
      this.#out.unlock();
    }
  }

  async #close(): Promise<void> {
    await this.#out.lock();
    try {
      await this.#out.close();
    } catch (error) {
      this.#failure ??= { error };
    } finally {
      this.#out.unlock();
    }
    if (this.#failure) throw this.#failure.error;
  }
}
