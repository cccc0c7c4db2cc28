/** Types whose values have many spellings, each as `{ text, sample(dice) }`. */
import { deflateRawSync, deflateSync } from "node:zlib";
import { ascii, prefixed, smallBytes } from "./random-bytes.ts";

const digits = (dice) => ascii(dice.pick(["7", "007", "12", "012", "00"]));
const word = (dice) => ascii(dice.pick(["", "a", "ab", "a ", "b  "]));
const fourOf = (bytes, rest) => [...bytes, ...rest].slice(0, 4);

const LEAVES = [
  ["text[term 32] ascii as int(10)", (dice) => [...digits(dice), 32]],
  ["text[prefix byte] ascii as int(10)", (dice) => prefixed(digits(dice))],
  [
    "text[4] ascii fill 0 as int(8)",
    (dice) => fourOf(digits(dice), [dice.pick([0, 32]), 0, 0]),
  ],
  ["text[4] fill 0", (dice) => fourOf(word(dice), [0, ...smallBytes(dice, 3)])],
  ["text[prefix byte] fill 32", (dice) => prefixed(word(dice))],
  ["text[term 0] fill 32", (dice) => [...word(dice), 0]],
  ["text[..] fill 32 sized prefix byte", (dice) => prefixed(word(dice))],
  ["leb128", (dice) => dice.pick([[1], [0x81, 0], [0x82, 0x80, 0]])],
  ["vlq", (dice) => dice.pick([[1], [0x80, 1], [0x81, 0]])],
  ["blob[prefix leb128]", (dice) => [...dice.pick([[1], [0x81, 0]]), 7]],
  ["byte as bool", (dice) => smallBytes(dice, 1)],
  ["{ x: byte, pad 1 }", (dice) => smallBytes(dice, 2)],
  ["blob[prefix byte]", (dice) => prefixed(smallBytes(dice))],
].map(([text, sample]) => ({ text, sample }));

// Level 0 stores the bytes, which no encoder would choose.
const stored = (compress) => (bytes) => [
  ...compress(Uint8Array.from(bytes), { level: 0 }),
];

const TRANSFORMS = [
  { name: "xor(1)", apply: (bytes) => bytes.map((byte) => byte ^ 1) },
  { name: "deflate", apply: stored(deflateRawSync) },
  { name: "zlib", apply: stored(deflateSync) },
];

function transformed(dice, inner) {
  const chain = dice.times(2, () => dice.pick(TRANSFORMS));
  return {
    text: `(${inner.text}) ${chain.map(({ name }) => `via ${name}`).join(" ")} sized prefix byte`,
    sample: (dice) =>
      prefixed(
        chain.reduce((bytes, { apply }) => apply(bytes), inner.sample(dice)),
      ),
  };
}

export function spelt(dice, depth) {
  if (depth <= 0) return dice.pick(LEAVES);
  const inner = spelt(dice, depth - 1);
  const { text, sample } = inner;
  const twice = (dice) => [...sample(dice), ...sample(dice)];
  return dice.any(
    () => transformed(dice, inner),
    () => transformed(dice, inner),
    () => transformed(dice, inner),
    () => ({ text: `(${text})[2]`, sample: twice }),
    () => ({
      text: `(${text})[prefix byte]`,
      sample: (dice) => [2, ...twice(dice)],
    }),
    () => ({ text: `{ t: ${text} }`, sample }),
    () =>
      dice.pick([
        {
          text: `{ size: byte, t: (${text}) sized size }`,
          sample: (dice) => prefixed(sample(dice)),
        },
        {
          text: `match prefix byte { 0 => a: void, 1 => b: ${text} }`,
          sample: (dice) => (dice.oneIn(4) ? [0] : [1, ...sample(dice)]),
        },
        {
          text: `{ on: byte, t: (${text}) if on > 0 }`,
          sample: (dice) => (dice.oneIn(4) ? [0] : [1, ...sample(dice)]),
        },
      ]),
  );
}
