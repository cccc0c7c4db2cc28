/** Values whose blobs view a pool, written back after the pool was truncated. */
import { deflateSync } from "node:zlib";
import {
  Cursor,
  EncodeError,
  Pool,
  PoolOutputStream,
  RecordWriter,
} from "@baikal/runtime";
import { describe, expect, test } from "vitest";
import { Dice, seeds } from "../../../../test/dice.ts";
import { compiled, fromHex, toHex } from "../../../../test/schemas.ts";

const {
  Item,
  Items,
  Pair,
  Kept,
  Gapped,
  Padded,
  Pointed,
  Head,
  Summed,
  Looking,
  Packed,
  Named,
  Fixed,
  Shared,
  Far,
} = compiled(`
  endian be
  type Item = blob[prefix byte]
  type Items = Item[..]
  record Pair { a: Item, b: Item, last: byte }
  record Kept { n: text[3] as int(10), raw: keep n }
  record Gapped { origin, p: byte, x: byte at p, rest: gaps }
  record Padded { x: byte, fill: pad 3 }
  record Pointed { origin, p: byte, q: byte, a: Item at p, b: Item at q }
  record Packed { a: Item, b: blob[..] via zlib sized prefix byte }
  record Named { a: Item, let first: byte at 0 in a }
  record Fixed { a: Item, b: byte[2] }
  record Shared { x: byte at 0 }
  record Far { let far: byte at 5000, x: byte where x == far }
  record Head { id: blob[2] }
  record Summed(head: Head) { sum: tetra = crc32(head.id) }
  record Looking { let first: byte at 0, x: byte where x == first }
`);

const filled = (size, byte = 0xee) => new Uint8Array(size).fill(byte);
const joined = (...parts) => new Uint8Array(Buffer.concat(parts));
const LONG = 20_000;

/** Each gives a pool that ends with `bytes`, where they start, and how to decode from them. */
const throughCursor = (pool, start) => ({
  pool,
  start,
  read: (codec, options) => codec.read(new Cursor(pool, start), options),
});
const ROUTES = {
  "a cursor": (bytes) => throughCursor(new Pool(bytes), 0),
  "pool.bytes": (bytes) => {
    const pool = new Pool(bytes);
    return {
      pool,
      start: 0,
      read: (codec, options) => codec.decode(pool.bytes, options),
    };
  },
  "a cursor, at the end of a long pool": (bytes) =>
    throughCursor(new Pool(joined(filled(LONG), bytes)), LONG),
  "a cursor, in a wrapped pool": (bytes) => throughCursor(Pool.wrap(bytes), 0),
  "the wrapped array": (bytes) => {
    const array = joined(filled(3), bytes).subarray(3);
    return {
      pool: Pool.wrap(array),
      start: 0,
      read: (codec, options) => codec.decode(array, options),
    };
  },
};

describe.each(Object.entries(ROUTES))("read through %s", (name, route) => {
  /** What the manual asks of those who write back in more than one call. */
  const several = {
    copy: !["a cursor", "a cursor, at the end of a long pool"].includes(name),
  };

  function truncated(codec, hex, options = {}) {
    const { pool, start, read } = route(fromHex(hex));
    const value = read(codec, options);
    pool.truncate(start);
    return { pool, value, written: () => toHex(pool.bytes.subarray(start)) };
  }

  test("the second blob survives a longer first", () => {
    const { pool, value, written } = truncated(Pair, "01aa 02bbcc 07");
    Pair.write(pool, { ...value, a: filled(3) });
    expect(written()).toBe("03eeeeee02bbcc07");
  });

  test.each([
    ["a codec", (pool, item) => Item.write(pool, item)],
    [
      "the pool's methods",
      (pool, item) => (pool.emitByte(item.length), pool.emitBlob(item)),
    ],
    [
      "a RecordWriter",
      (pool, item) =>
        new RecordWriter(new PoolOutputStream(pool)).write(Item, item),
    ],
  ])(
    "records are edited, shuffled and written one by one with %s",
    async (_, write) => {
      for (const seed of seeds(60)) {
        const dice = new Dice(seed);
        const blob = () =>
          Uint8Array.from(
            dice.times(dice.pick([4, 200]), () => dice.below(256)),
          );
        const { pool, value, written } = truncated(
          Items,
          toHex(Items.encode(dice.times(8, blob))),
          several,
        );
        const items = dice.times(8, (i) =>
          dice.any(
            blob,
            () => value[i],
            () => dice.pick(value),
          ),
        );
        const wanted = toHex(Items.encode(items));
        for (const item of items) await write(pool, item);
        expect(written(), `seed ${seed}`).toBe(wanted);
      }
    },
  );

  test.each([
    ["keep", Kept, "202037"],
    ["gaps", Gapped, "03aabb07"],
    ["named padding", Padded, "07aabbcc"],
    ["a value that takes several passes", Pointed, "0402 01aa 02bbcc"],
  ])("%s, in place and after other bytes", (_, codec, hex) => {
    for (const before of ["", "00", "000000"]) {
      const { pool, value, written } = truncated(
        codec,
        hex,
        before ? several : {},
      );
      pool.emitRepeatedBytes(before.length / 2);
      codec.write(pool, value);
      expect(written()).toBe(before + toHex(fromHex(hex)));
    }
  });

  test("a blob inside an argument", () => {
    const { pool, value, written } = truncated(Head, "aabb");
    const options = { args: { head: value } };
    const wanted = toHex(Summed.encode({}, options));
    Summed.write(pool, {}, options);
    expect(written()).toBe(wanted);
  });

  test("a blob that is given to a byte[n] field", () => {
    const { pool, value, written } = truncated(Pair, "01aa 02bbcc 07");
    Fixed.write(pool, { a: filled(3), b: value.b });
    expect(written()).toBe("03eeeeeebbcc");
  });

  test("the last of several records grows", () => {
    const { pool, value, written } = truncated(Pair, "01aa 02bbcc 07");
    Item.write(pool, value.a);
    Pair.write(pool, { ...value, a: filled(3) });
    expect(written()).toBe("01aa03eeeeee02bbcc07");
  });

  test("a value is saved as it is, and then with an edit", () => {
    const { pool, value, written } = truncated(Pair, "01aa 02bbcc 07");
    const { size } = pool;
    Pair.write(pool, value);
    pool.truncate(size);
    Pair.write(pool, { ...value, a: filled(3) });
    expect(written()).toBe("03eeeeee02bbcc07");
  });

  test.each([
    ["a transform", Packed, `01aa 0b ${toHex(deflateSync(fromHex("010203")))}`],
    ["a look into a blob", Named, "01aa"],
  ])("a blob before %s", (_, codec, hex) => {
    const { pool, value, written } = truncated(codec, hex, several);
    pool.emitByte(0);
    codec.write(pool, value);
    expect(written()).toMatch(/^0001aa/);
  });

  test("a failed write loses nothing", () => {
    const { pool, value, written } = truncated(Pair, "01aa 02bbcc 07");
    expect(() =>
      Pair.write(pool, { ...value, a: filled(2), last: -1 }),
    ).toThrow(EncodeError);
    expect([written(), toHex(Pair.encode(value))]).toEqual([
      "",
      "01aa02bbcc07",
    ]);
    Pair.write(pool, value);
    expect(written()).toBe("01aa02bbcc07");
  });

  test("an edit through a view counts, also after the first write", () => {
    const { pool, value, written } = truncated(Items, "01aa 01bb");
    for (const item of value) {
      item[0]++;
      Item.write(pool, item);
    }
    expect(written()).toBe("01ab01bc");
  });

  test("a view that is taken later shows the new bytes", () => {
    const { pool, written } = truncated(Items, "05aaaaaaaaaa");
    pool.emitByte(7);
    Item.write(pool, pool.bytes.subarray(-1));
    Item.write(pool, Item.read(new Cursor(pool, pool.size - 2)));
    expect(written()).toBe("0701070107");
  });
});

test("a write that is taken back spoils nothing", () => {
  const pool = new Pool(joined(filled(LONG), fromHex("02bbcc")));
  const item = Item.read(new Cursor(pool, LONG));
  for (const value of [filled(2), item]) {
    pool.truncate(LONG);
    Item.write(pool, value);
  }
  expect(toHex(pool.bytes.subarray(LONG))).toBe("02bbcc");
});

test("values of a pool's own memory stay as they were, however often it is reused", () => {
  const pool = new Pool(fromHex("01aa 02bbcc 07"));
  const value = Pair.read(new Cursor(pool));
  for (const size of [0, 2, 1]) {
    pool.truncate(0);
    Pair.write(pool, { ...value, a: filled(size) });
    expect(toHex(Pair.decode(pool.bytes).b)).toBe("bbcc");
  }
});

describe("a wrapped pool writes into the caller's memory", () => {
  test.each([
    ["the same size", "ee", "01ee02bbcc00"],
    ["shorter", "", "0002bbcc0000"],
  ])("when an edit is %s", (_, a, wanted) => {
    const array = fromHex("01aa 02bbcc 00");
    const [, b] = Items.decode(array);
    const pool = Pool.wrap(array);
    pool.truncate(0);
    for (const item of [fromHex(a), b]) Item.write(pool, item);
    pool.align(6);
    expect([toHex(array), pool.bytes.buffer === array.buffer]).toEqual([
      wanted,
      true,
    ]);
  });

  test("each time that it is reused", () => {
    const array = new Uint8Array(4);
    const pool = Pool.wrap(array);
    for (const byte of [1, 2, 3]) {
      pool.truncate(0);
      Item.write(pool, filled(2, byte));
      expect([...array]).toEqual([2, byte, byte, 0]);
    }
  });

  test("and its encoder sees the bytes before the record", () => {
    const pool = Pool.wrap(filled(8, 5));
    pool.truncate(1);
    Looking.write(pool, { x: 5 });
    pool.setByte(0, 6);
    Looking.write(pool, { x: 6 });
    expect(toHex(pool.bytes)).toBe("060506");
  });

  test("also if the caller changes them in the array", () => {
    const array = filled(8, 5);
    const pool = Pool.wrap(array);
    pool.truncate(1);
    Looking.write(pool, { x: 5 });
    array[0] = 6;
    Looking.write(pool, { x: 6 });
    expect(toHex(pool.bytes)).toBe("060506");
  });

  test("also far into the pool, after a set, a truncate and a failure", () => {
    const pool = Pool.wrap(filled(LONG, 5));
    pool.truncate(5001);
    Far.write(pool, { x: 5 });
    pool.setByte(5000, 6);
    Far.write(pool, { x: 6 });
    pool.truncate(5000);
    pool.emitByte(7);
    expect(() => Far.write(pool, { x: 6 })).toThrow(EncodeError);
    Far.write(pool, { x: 7 });
    expect(toHex(pool.bytes.subarray(5000))).toBe("0707");
  });

  test("and a target may share them", () => {
    const pool = Pool.wrap(filled(8, 5));
    pool.truncate(1);
    Shared.write(pool, { x: 5 });
    expect(() => Shared.write(pool, { x: 0 })).toThrow(EncodeError);
    expect(toHex(pool.bytes)).toBe("05");
  });

  test("and a view of the array shows what was written since the truncate", () => {
    const array = filled(8);
    const pool = Pool.wrap(array);
    pool.truncate(0);
    Item.write(pool, fromHex("07"));
    Item.write(pool, array.subarray(0, 2));
    pool.emitBlob(array.subarray(1, 2));
    expect(toHex(array)).toBe("010702010707eeee");
  });
});

test("a pool stays in its memory if it is read with copy", () => {
  const pool = new Pool(joined(filled(LONG), fromHex("01aa")));
  const { buffer } = pool.bytes;
  for (let i = 0; i < 10; i++) {
    const item = Item.read(new Cursor(pool, LONG), { copy: true });
    pool.truncate(LONG);
    Item.write(pool, item);
  }
  expect(pool.bytes.buffer).toBe(buffer);
});

test.each([
  ["its own", () => new Pool(filled(100))],
  ["wrapped", () => Pool.wrap(filled(100))],
])("a pool that is only filled and sent stays in %s memory", (_, make) => {
  const pool = make();
  const { buffer } = pool.bytes;
  for (let i = 0; i < 3; i++) {
    pool.truncate(0);
    Item.write(pool, filled(9));
    expect(pool.bytes.buffer).toBe(buffer);
  }

  const item = Item.decode(pool.bytes);
  pool.truncate(0);
  Pair.write(pool, { a: filled(0), b: item, last: 0 });
  expect(toHex(pool.bytes)).toBe(`0009${toHex(filled(9))}00`);
});
