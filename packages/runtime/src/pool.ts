import { checkBetween, toBytes } from "./buffer/arguments.ts";
import { IllegalArgumentError } from "./buffer/errors.ts";
import {
  badWidth,
  checkBlob,
  checkFunction,
  isLittle,
  narrow,
  outside,
  real,
  wide,
  type ByteOrder,
  type Integer,
} from "./pool-arguments.ts";
import { PoolStore } from "./pool-store.ts";
import { NATIVE, type Run } from "./run.ts";

type Content = ArrayBufferView | ArrayBufferLike | readonly number[];
type Tweak<Value> = (value: Value) => Integer;

function copyOf(initial: Content): Uint8Array {
  return Array.isArray(initial)
    ? Uint8Array.from(initial, narrow)
    : toBytes("initial", initial as ArrayBufferView).slice();
}

/**
 * A growable array of bytes with a current byte order and no position. A byte, wyde, tetra and octa
 * are 1, 2, 4 and 8 bytes. `emit` appends; `set` overwrites, and grows the pool by what overhangs its
 * end; `tweak` replaces an integer by what a function makes of it. A call that throws changes nothing.
 */
export class Pool {
  /** @internal */
  readonly store: PoolStore;
  #order: ByteOrder = "!";
  #little = NATIVE;

  /** Copies `initial`, and selects the native byte order. */
  constructor(initial?: Content) {
    const bytes = initial === undefined ? new Uint8Array(0) : copyOf(initial);
    this.store = new PoolStore(bytes, bytes.length);
  }

  static newOfNetworkByteOrder(initial?: Content): Pool {
    return new Pool(initial).goNetworkByteOrder();
  }

  static newOfReverseNetworkByteOrder(initial?: Content): Pool {
    return new Pool(initial).goReverseNetworkByteOrder();
  }

  /** Shares `bytes` until the pool outgrows them, and then moves to memory of its own. */
  static wrap(bytes: ArrayBufferView | ArrayBufferLike): Pool {
    const pool = new Pool();
    pool.store.wrap(toBytes("bytes", bytes));
    return pool;
  }

  get size(): number {
    return this.store.size;
  }

  /** A view of the content, not a copy. Take it again after the pool's size has changed. */
  get bytes(): Uint8Array {
    return this.store.view();
  }

  get byteOrder(): ByteOrder {
    return this.#order;
  }

  get networkByteOrderSelected(): boolean {
    return this.#order === ">";
  }

  get reverseNetworkByteOrderSelected(): boolean {
    return this.#order === "<";
  }

  get nativeByteOrderSelected(): boolean {
    return this.#order === "!";
  }

  goNetworkByteOrder(): this {
    return this.#go(">");
  }

  goReverseNetworkByteOrder(): this {
    return this.#go("<");
  }

  goNativeByteOrder(): this {
    return this.#go("!");
  }

  emitByte(value: Integer): void {
    this.setByte(this.store.size, value);
  }

  emitWyde(value: Integer, order?: ByteOrder): void {
    this.setWyde(this.store.size, value, order);
  }

  emitTetra(value: Integer, order?: ByteOrder): void {
    this.setTetra(this.store.size, value, order);
  }

  emitOcta(value: Integer, order?: ByteOrder): void {
    this.setOcta(this.store.size, value, order);
  }

  emitFloat(value: number, order?: ByteOrder): void {
    this.setFloat(this.store.size, value, order);
  }

  emitDouble(value: number, order?: ByteOrder): void {
    this.setDouble(this.store.size, value, order);
  }

  emitBlob(blob: Uint8Array): void {
    this.setBlob(this.store.size, blob);
  }

  emitRepeatedBytes(count: number, value: Integer = 0): void {
    checkBetween("count", count, 0);
    const byte = narrow(value);
    const { size } = this.store;
    this.#toWrite(size, count);
    this.store.bytes.fill(byte, size, size + count);
  }

  getUnsignedByte(offset: number): number {
    return this.#toRead(offset, 1).getUnsignedByte(offset);
  }

  getUnsignedWyde(offset: number, order?: ByteOrder): number {
    return this.#toRead(offset, 2).getUnsignedWyde(
      offset,
      this.#isLittle(order),
    );
  }

  getUnsignedTetra(offset: number, order?: ByteOrder): number {
    return this.#toRead(offset, 4).getUnsignedTetra(
      offset,
      this.#isLittle(order),
    );
  }

  getUnsignedOcta(offset: number, order?: ByteOrder): bigint {
    return this.#toRead(offset, 8).getUnsignedOcta(
      offset,
      this.#isLittle(order),
    );
  }

  getSignedByte(offset: number): number {
    return this.#toRead(offset, 1).getSignedByte(offset);
  }

  getSignedWyde(offset: number, order?: ByteOrder): number {
    return this.#toRead(offset, 2).getSignedWyde(offset, this.#isLittle(order));
  }

  getSignedTetra(offset: number, order?: ByteOrder): number {
    return this.#toRead(offset, 4).getSignedTetra(
      offset,
      this.#isLittle(order),
    );
  }

  getSignedOcta(offset: number, order?: ByteOrder): bigint {
    return this.#toRead(offset, 8).getSignedOcta(offset, this.#isLittle(order));
  }

  getFloat(offset: number, order?: ByteOrder): number {
    return this.#toRead(offset, 4).getFloat(offset, this.#isLittle(order));
  }

  getDouble(offset: number, order?: ByteOrder): number {
    return this.#toRead(offset, 8).getDouble(offset, this.#isLittle(order));
  }

  getUnsignedInteger(
    size: 1 | 2 | 4,
    offset: number,
    order?: ByteOrder,
  ): number;
  getUnsignedInteger(size: 8, offset: number, order?: ByteOrder): bigint;
  getUnsignedInteger(size: number, offset: number, order?: ByteOrder): Integer;
  getUnsignedInteger(size: number, offset: number, order?: ByteOrder): Integer {
    if (size === 2) return this.getUnsignedWyde(offset, order);
    if (size === 4) return this.getUnsignedTetra(offset, order);
    if (size === 8) return this.getUnsignedOcta(offset, order);
    if (size !== 1) throw badWidth(size);
    this.#isLittle(order);
    return this.getUnsignedByte(offset);
  }

  /** A copy. */
  getBlob(offset: number, size: number): Uint8Array<ArrayBuffer> {
    checkBetween("size", size, 0);
    this.#toRead(offset, size);
    return this.store.bytes.slice(offset, offset + size);
  }

  setByte(offset: number, value: Integer): void {
    const checked = narrow(value);
    this.#toWrite(offset, 1).emitByte(offset, checked);
  }

  setWyde(offset: number, value: Integer, order?: ByteOrder): void {
    const checked = narrow(value);
    const little = this.#isLittle(order);
    this.#toWrite(offset, 2).emitWyde(offset, checked, little);
  }

  setTetra(offset: number, value: Integer, order?: ByteOrder): void {
    const checked = narrow(value);
    const little = this.#isLittle(order);
    this.#toWrite(offset, 4).emitTetra(offset, checked, little);
  }

  setOcta(offset: number, value: Integer, order?: ByteOrder): void {
    const checked = wide(value);
    const little = this.#isLittle(order);
    this.#toWrite(offset, 8).emitOcta(offset, checked, little);
  }

  setFloat(offset: number, value: number, order?: ByteOrder): void {
    const checked = real(value);
    const little = this.#isLittle(order);
    this.#toWrite(offset, 4).emitFloat(offset, checked, little);
  }

  setDouble(offset: number, value: number, order?: ByteOrder): void {
    const checked = real(value);
    const little = this.#isLittle(order);
    this.#toWrite(offset, 8).emitDouble(offset, checked, little);
  }

  setInteger(
    size: number,
    offset: number,
    value: Integer,
    order?: ByteOrder,
  ): void {
    if (size === 2) return this.setWyde(offset, value, order);
    if (size === 4) return this.setTetra(offset, value, order);
    if (size === 8) return this.setOcta(offset, value, order);
    if (size !== 1) throw badWidth(size);
    this.#isLittle(order);
    this.setByte(offset, value);
  }

  setBlob(offset: number, blob: Uint8Array): void {
    checkBlob(blob);
    this.#toWrite(offset, blob.length);
    this.store.bytes.set(blob, offset);
  }

  tweakUnsignedByte(offset: number, fn: Tweak<number>): void {
    checkFunction(fn);
    this.setByte(offset, fn(this.getUnsignedByte(offset)));
  }

  tweakUnsignedWyde(
    offset: number,
    fn: Tweak<number>,
    order = this.#order,
  ): void {
    checkFunction(fn);
    this.setWyde(offset, fn(this.getUnsignedWyde(offset, order)), order);
  }

  tweakUnsignedTetra(
    offset: number,
    fn: Tweak<number>,
    order = this.#order,
  ): void {
    checkFunction(fn);
    this.setTetra(offset, fn(this.getUnsignedTetra(offset, order)), order);
  }

  tweakUnsignedOcta(
    offset: number,
    fn: Tweak<bigint>,
    order = this.#order,
  ): void {
    checkFunction(fn);
    this.setOcta(offset, fn(this.getUnsignedOcta(offset, order)), order);
  }

  tweakSignedByte(offset: number, fn: Tweak<number>): void {
    checkFunction(fn);
    this.setByte(offset, fn(this.getSignedByte(offset)));
  }

  tweakSignedWyde(
    offset: number,
    fn: Tweak<number>,
    order = this.#order,
  ): void {
    checkFunction(fn);
    this.setWyde(offset, fn(this.getSignedWyde(offset, order)), order);
  }

  tweakSignedTetra(
    offset: number,
    fn: Tweak<number>,
    order = this.#order,
  ): void {
    checkFunction(fn);
    this.setTetra(offset, fn(this.getSignedTetra(offset, order)), order);
  }

  tweakSignedOcta(
    offset: number,
    fn: Tweak<bigint>,
    order = this.#order,
  ): void {
    checkFunction(fn);
    this.setOcta(offset, fn(this.getSignedOcta(offset, order)), order);
  }

  /** Pads the pool to a multiple of `n`, which need not be a power of two. */
  align(n: number, padding: Integer = 0): void {
    this.emitRepeatedBytes(this.bytesUntilAlignment(n), padding);
  }

  bytesUntilAlignment(n: number): number {
    checkBetween("alignment", n, 1);
    return (n - (this.store.size % n)) % n;
  }

  /** Shortens the pool to `size` bytes. */
  truncate(size: number): void {
    checkBetween("size", size, 0, this.store.size);
    this.store.truncate(Math.abs(size)); // never -0
  }

  #go(order: ByteOrder): this {
    this.#order = order;
    this.#little = isLittle(order);
    return this;
  }

  #isLittle(order: ByteOrder | undefined): boolean {
    return order === undefined ? this.#little : isLittle(order);
  }

  #toRead(offset: number, count: number): Run {
    const { run, size } = this.store;
    if (Number.isInteger(offset) && offset >= 0 && offset + count <= size)
      return run;
    throw outside(offset, count, size);
  }

  /** This changes the size, so every other argument must be checked before it. */
  #toWrite(offset: number, count: number): Run {
    const { store } = this;
    if (!(Number.isInteger(offset) && offset >= 0 && offset <= store.size))
      throw outside(offset, count, store.size);
    const end = offset + count;
    if (end > store.capacity) this.#grow(end);
    store.touch(offset, end);
    if (end > store.size) store.size = end;
    return store.run;
  }

  #grow(size: number): void {
    try {
      this.store.grow(size);
    } catch (cause) {
      throw new IllegalArgumentError(`cannot grow the pool to ${size} bytes`, {
        cause,
      });
    }
  }
}
