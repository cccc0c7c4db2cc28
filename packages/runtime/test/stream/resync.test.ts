import {
  DecodeError,
  IllegalArgumentError,
  RecordReader,
  StreamClosedError,
  decodeStream,
} from "@baikal/runtime";
import { describe, expect, test, vi } from "vitest";
import { Dice, seeds } from "../../../../test/dice.ts";
import { compiled, fromHex } from "../../../../test/schemas.ts";
import { concat, cut, isPending, later, live, placeOf } from "./rig.ts";

/** Counts the bytes that searches for a terminator pass, and the calls of an extern. */
const work = vi.hoisted(() => ({ searched: 0, calls: 0 }));
vi.mock("../../src/support/compare.ts", async (original) => {
  const compare = await original();
  const indexOf = (bytes, pattern, start, end, unit) => {
    const found = compare.indexOf(bytes, pattern, start, end, unit);
    work.searched += Math.max((found < 0 ? end : found) - start, 0);
    return found;
  };
  return { ...compare, indexOf };
});

const codecs = compiled(
  `endian be
   extern fn seen(value: int): int from "./seen.js"
   record Frame { magic x"AA", n: wyde, body: blob[n], sum: byte = xor(body) }
   record Claim { n: tetra where seen(n) >= 0, body: blob[n], magic x"55" }
   record Line { a: byte where seen(a) >= 0, body: blob[term x"0d0a"], magic x"55" }
   record Two { a: blob[term 0], b: blob[term 1], magic x"55" }
   record Wide { a: text[term x"0000"] utf16le, magic x"55" }
   record Hop { a: blob[prefix byte], b: blob[term 0], magic x"55" }
   record Boxed { box: { a: blob[term 0] } sized prefix byte }
   record List { a: { n: byte where seen(n) >= 0 }[term 0], magic x"55" }
   record Maybe { body: try { a: { magic x"AA" }, none: void } }
   type Byte = byte`,
  { externs: { seen: (value) => (work.calls++, value) } },
);
const { Frame, Maybe, Byte } = codecs;

/** The records and the reports, in the order in which they came. */
async function eventsOf(codec, source, options, events = []) {
  const resync = ({ offset, size, error }) =>
    events.push({ offset, size, error: placeOf(error) });
  for await (const value of new RecordReader(source).readAll(codec, {
    ...options,
    resync,
  }))
    events.push({ value });
  return events;
}

const brief = (events) =>
  events.map((it) =>
    it.value ? it.value.body[0] : `${it.offset}+${it.size} ${it.error.code}`,
  );
const frame = (byte) => `aa0001${byte}${byte}`;

describe("resync", () => {
  test.each([
    ["no garbage", frame("01") + frame("02"), [1, 2]],
    ["an empty stream", "", []],
    [
      "garbage at the start, between and at the end",
      `0102 ${frame("01")} aa00010203 ${frame("02")} 09aa00`,
      ["0+2 mismatch", 1, "7+5 mismatch", 2, "17+3 mismatch"],
    ],
    [
      "a false header that claims the next record",
      `aa0003 ${frame("01")} ${frame("02")}`,
      ["0+3 mismatch", 1, 2],
    ],
    [
      "one that claims more than the stream has",
      `aa0040 ${frame("01")} ${frame("02")}`,
      ["0+3 truncated", 1, 2],
    ],
    [
      "one that claims more than maxRecordSize",
      `aaffff ${frame("01")}`,
      ["0+3 limit", 1],
    ],
    [
      "a last record that is cut short",
      `${frame("01")} aa0001`,
      [1, "5+3 truncated"],
    ],
  ])("%s", async (_, hex, wanted) => {
    for (const size of [1, 2, 100]) {
      const source = later(cut(fromHex(hex), [size]));
      expect(
        brief(await eventsOf(Frame, source, { maxRecordSize: 100 })),
      ).toEqual(wanted);
    }
  });

  test("a record of no bytes is garbage", async () => {
    const [skipped, ...rest] = await eventsOf(Maybe, [fromHex("0102aa")]);
    expect(skipped).toMatchObject({
      offset: 0,
      size: 2,
      error: { code: "invalid", offset: 0 },
    });
    expect(rest).toMatchObject([{ value: { body: { kind: "a" } } }]);
  });

  test.each(["Frame", "Line", "Two", "Wide", "Hop", "Boxed", "List"])(
    "%s: any chunks give what `read` and `skip(1)` give",
    async (name) => {
      for (const seed of seeds(15)) {
        const dice = new Dice(seed);
        const part = () =>
          dice.any(
            () =>
              fromHex(
                dice.pick([
                  "00",
                  "01",
                  "55",
                  "0055",
                  "0155",
                  "000055",
                  "0d",
                  "0d0a",
                  "0d0a55",
                  "aa00",
                  frame("07"),
                ]),
              ),
            () =>
              new Uint8Array(dice.below(80)).fill(
                dice.pick([0x0d, 0x28, 0x41]),
              ),
          );
        const bytes = concat(dice.times(30, part));
        const options = { maxRecordSize: dice.pick([50, 120, Infinity]) };
        const wanted = [];
        for (
          const reader = new RecordReader([bytes]);
          !(await reader.atEnd());
        ) {
          try {
            wanted.push({ value: await reader.read(codecs[name], options) });
          } catch (error) {
            if (wanted.at(-1)?.error) wanted.at(-1).size++;
            else
              wanted.push({
                offset: reader.offset,
                size: 1,
                error: placeOf(error),
              });
            await reader.skip(1);
          }
        }
        for (const sizes of [[1], [7, 60], [5000]])
          expect(
            await eventsOf(codecs[name], cut(bytes, sizes), options),
            `seed ${seed}`,
          ).toEqual(wanted);
      }
    },
  );

  test("on a live link, a length above maxRecordSize holds nothing up", async () => {
    const peer = live();
    const reader = new RecordReader(peer.stream, { maxRecordSize: 100 });
    const frames = reader.readAll(Frame, { resync() {} });
    peer.send(...fromHex(`aaffff ${frame("01")} 00`));
    expect((await frames.next()).value.sum).toBe(1);
    const next = frames.next();
    expect(await isPending(next)).toBe(true);
    await reader.close();
    await expect(next).rejects.toThrow(StreamClosedError);
  });

  test.each([
    [`00 ${frame("01")} 0000 aa00`, ["0+1 mismatch", 1, "6+2 mismatch"]],
    [`aa0040 ${frame("01")} aa00`, ["0+3 truncated", 1]],
    ["0000", ["0+2 mismatch"]],
  ])(
    "a source that fails after %s gives its records, then its error",
    async (hex, wanted) => {
      const error = new DecodeError("invalid", "", 0, "from an earlier stage");
      function* source() {
        yield fromHex(hex);
        throw error;
      }
      const events = [];
      await expect(eventsOf(Frame, source(), {}, events)).rejects.toBe(error);
      expect(brief(events)).toEqual(wanted);
    },
  );

  test("a report that rejects ends the loop, and leaves the next record unread", async () => {
    const reader = new RecordReader([fromHex(`0000 ${frame("01")}`)]);
    const resync = ({ error }) => Promise.reject(error);
    await expect(
      reader.readAll(Frame, { resync, preventCancel: true }).next(),
    ).rejects.toThrow(DecodeError);
    expect([reader.offset, (await reader.read(Frame)).sum]).toEqual([2, 1]);
    expect(() => reader.readAll(Frame, { resync: true })).toThrow(
      "resync must be a function",
    );
  });

  test("decodeStream takes it too", async () => {
    const events = [];
    const frames = decodeStream(Frame, {
      resync: ({ size }) => events.push(size),
    });
    for await (const { sum } of ReadableStream.from([
      fromHex(`0000 ${frame("07")}`),
    ]).pipeThrough(frames))
      events.push(sum);
    expect(events).toEqual([2, 7]);
  });
});

describe.each([
  [1, 2000],
  [1, Infinity],
  [50_000, 2000],
  [50_000, Infinity],
])(
  "the work of resync, in chunks of %i and with maxRecordSize %d",
  (chunk, maxRecordSize) => {
    const SIZE = 10_000;
    const run = (byte, size = SIZE) => Buffer.alloc(size, byte, "hex");

    test.each([
      ["a run with no terminator", "Line", run("41")],
      ["half a terminator at every byte", "Line", run("0d")],
      [
        "a run whose terminator is followed by garbage",
        "Line",
        concat([run("41"), fromHex("0d0a00")]),
      ],
      [
        "two searches in each record",
        "Two",
        concat([run("41", SIZE / 2), fromHex("00"), run("41", SIZE / 2)]),
      ],
      ["a search in steps of two bytes", "Wide", run("41")],
      ["searches that start here and there", "Hop", run("ff0180")],
      ["a false header at every byte", "Claim", run("000005dc")],
    ])("is linear for %s", async (_, name, bytes) => {
      work.searched = work.calls = 0;
      const events = await eventsOf(codecs[name], cut(bytes, [chunk]), {
        maxRecordSize,
      });
      expect(events).toMatchObject([{ offset: 0, size: bytes.length }]);
      expect(work.searched + work.calls).toBeGreaterThanOrEqual(SIZE / 2);
      expect(work.searched + work.calls).toBeLessThan(16 * SIZE);
    });
  },
);

test("items that every attempt decodes cost at most maxRecordSize for each byte, a few times over", async () => {
  work.calls = 0;
  await eventsOf(codecs.List, cut(Buffer.alloc(2000, 1), [1]), {
    maxRecordSize: 50,
  });
  expect(work.calls).toBeLessThan(3 * 50 * 2000);
});

describe("skip", () => {
  test("waits for its bytes, in turn with other calls", async () => {
    const reader = new RecordReader(later(cut(fromHex("0102030405"), [2])), {
      maxRecordSize: 1,
    });
    const calls = [
      reader.read(Byte),
      reader.skip(3),
      reader.skip(0),
      reader.read(Byte),
    ];
    expect(await Promise.all(calls)).toEqual([1, undefined, undefined, 5]);
    expect(reader.offset).toBe(5);
  });

  test("does not gather what it drops", async () => {
    const reader = new RecordReader(Array(100).fill(new Uint8Array(50_000)));
    await reader.skip(4_000_000);
    const { body } = await reader.read(
      compiled("record R { body: blob[1] }").R,
    );
    expect(body.buffer.byteLength).toBeLessThan(140_000);
  });

  test("fails at the end of the stream, on a wrong count and after close", async () => {
    const reader = new RecordReader([fromHex("010203")]);
    await reader.skip(1);
    await expect(reader.skip(3)).rejects.toMatchObject({
      code: "truncated",
      offset: 1,
    });
    expect(reader.offset).toBe(3);
    await expect(reader.skip(-1)).rejects.toThrow(IllegalArgumentError);
    await expect(reader.skip(0.5)).rejects.toThrow(TypeError);
    await reader.close();
    await expect(reader.skip(0)).rejects.toThrow(StreamClosedError);
  });
});
