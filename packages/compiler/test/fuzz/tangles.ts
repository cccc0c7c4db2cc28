/**
 * Groups of fields that rest on each other in ways that are hard to encode. Each maker takes dice and
 * a number that makes its names unique, and gives a piece of a schema:
 *
 * - `lines` for a record, the `declarations` that they need, and the names that they add to `scope`;
 * - `sample(dice, offset)`: bytes that may decode at that offset, and always do if `isSure`;
 * - `respelt` if some bytes have a normal form, and `lossy` if such a form may not even exist;
 * - `takers`: codecs with a record for their argument `h`, and the codec of that record.
 */
import { farField } from "./far-fields.ts";
import { ascii, prefixed, smallBytes } from "./random-bytes.ts";
import { spelt } from "./spellings.ts";

/** A field that rests on a condition. Its value shows whether the condition held, or its size does not vary. */
const restingOn = (dice, name, fact) =>
  dice.pick([
    `${name}: byte if ${fact}`,
    `${name}: byte if !(${fact})`,
    `${name}: text[3] if ${fact} else byte`,
    `${name}: blob[(${fact}) ? 3 : 1]`,
    `${name}: wyde be if ${fact} else wyde le`,
    `${name}: match (${fact}) { true => a: wyde, _ => b: byte }`,
    `${name}: byte = (${fact}) ? 1 : 2`,
    `${name}: byte where (${fact}) || ${name} < 2`,
  ]);

/** The same, directly, through a `let` or through an argument. */
function dependent(dice, id, fact) {
  return dice.any(
    () => ({ lines: [restingOn(dice, `d${id}`, fact)] }),
    () => ({
      lines: [`let l${id} = ${fact}`, restingOn(dice, `d${id}`, `l${id}`)],
    }),
    () => ({
      lines: [`d${id}: D${id}(${fact})`],
      declarations: [
        `record D${id}(on: bool) { ${restingOn(dice, `e${id}`, "on")} }`,
      ],
    }),
    () => ({
      lines: [`d${id}: D${id}((${fact}) ? 2 : 0)`],
      declarations: [
        `record D${id}(n: int) { ${restingOn(dice, `e${id}`, "n > 1")} }`,
      ],
    }),
  );
}

function tryArm(dice, id) {
  const first = dice.pick([
    "{ x: byte where x < 3 }",
    "{ x: byte where x < 3 }",
    "{ magic 1, x: byte }",
    "{ x: byte, t: text[x] ascii }",
  ]);
  const last = dice.pick(["byte", "byte", "wyde", "blob[1]"]);
  const union = dice.pick([
    `try { a: ${first}, z: ${last} }`,
    `try { a: ${first}, y: { w: byte where w < 5 }, z: ${last} }`,
    `try match peek byte { 0..4 => a: ${first}, _ => z: ${last} }`,
    `try match prefix byte { 0..1 => a: ${first}, _ => z: ${last} }`,
  ]);
  const [line, u] = dice.pick([
    [`u${id}: ${union}`, `u${id}`],
    [`u${id}: ${union}`, `u${id}`],
    [`h${id}: { u: ${union} }`, `h${id}.u`],
    [`h${id}: (${union})[1]`, `h${id}[0]`],
  ]);
  const fact = dice.pick([
    `${u}.kind == "z"`,
    `${u}.kind == "a"`,
    `(${u}.a?.x ?? 0) > 0`,
    `${u}.z != undefined`,
  ]);
  const { lines, declarations } = dependent(dice, id, fact);
  return {
    lines: [line, ...lines],
    declarations,
    scope: [{ text: u, sort: "union" }],
    sample: (dice) => smallBytes(dice, 1 + dice.below(5)),
  };
}

function keep(dice, id) {
  const types = Array.from({ length: dice.pick([1, 1, 2]) }, () =>
    spelt(dice, dice.below(3)),
  );
  const names = types.map((_, at) => `${"st"[at]}${id}`);
  return {
    lines: [
      ...types.map(({ text }, at) => `${names[at]}: ${text}`),
      `k${id}: keep ${names.join(" .. ")}`,
    ],
    sample: (dice) => types.flatMap(({ sample }) => sample(dice)),
    isSure: true,
  };
}

function nestedOrigin(dice, id) {
  const reach = (name) =>
    dice.pick([
      `${name}: byte, ${name}v: byte at ${name}`,
      `${name}: byte, ${name}v: blob[2] at ${name}`,
      `${name}: byte, let ${name}v: byte at ${name}`,
      `${name}: byte, ${name}v: byte at ${name} from root`,
    ]);
  const attempt = () =>
    `u: try { a: { ${reach(`p${id}`)}${dice.pick(["", ", q: byte", ", q: byte", ", q: byte where q < 4"])} }, z: byte }`;
  const body = dice.pick([
    [attempt(), "c: byte"],
    [attempt(), "c: byte"],
    [attempt(), "c: blob[1]"],
    [attempt(), restingOn(dice, `c${id}`, 'u.kind == "a"')],
    [reach(`r${id}`), attempt()],
    [reach(`r${id}`), `c${id}: align 2`, "g: gaps"],
    ["c: byte", `i: { origin, ${reach(`r${id}`)} }`],
  ]);
  const size = dice.pick([2, 2, 2, 3, 4]);
  const [w, o, Inner] = [`w${id}`, `o${id}`, `Inner${id}`];
  // A first byte of 9 points outside, so the later arm is taken.
  const content = (dice) => [
    dice.pick([0, 1, 2, 9, 9]),
    ...smallBytes(dice, size - 1),
  ];
  const pointed = (dice, offset) => [offset + 1, ...content(dice)];
  const [line, sample] = dice.pick([
    [`${o}: byte, ${w}: ${Inner} sized ${size} at ${o}`, pointed],
    [`${o}: byte, ${w}: ${Inner} sized ${size} at ${o}`, pointed],
    [`${o}: byte, ${w}: ${Inner} at ${o}`, pointed],
    [`${w}: ${Inner} sized prefix byte`, (dice) => prefixed(content(dice))],
    [`${o}: byte, ${w}: ${Inner}`, pointed],
  ]);
  return {
    lines: [line],
    declarations: [`record ${Inner} { origin, ${body.join(", ")} }`],
    sample,
    lossy: true,
  };
}

function sizeArgument(dice, id) {
  const [n, b, B] = [`n${id}`, `b${id}`, `B${id}`];
  const limit = 1 + dice.below(3);
  const [parameter, fact, argument] = dice.pick([
    ["on: bool", "on", (size) => `${size} > ${limit}`],
    ["on: bool", "on", (size) => `${size} & 1 == 1`],
    ["n: int", `n > ${limit}`, (size) => size],
    ["n: int", "n & 1 == 0", (size) => `${size} + 1`],
  ]);
  const call = (size) => `${b}: ${B}(${argument(size)})`;
  const sized = (dice) => prefixed(smallBytes(dice));
  const loose = (dice) => smallBytes(dice);
  const ended = (dice, offset) => {
    const bytes = smallBytes(dice);
    return [offset + 1 + bytes.length, ...bytes, 0];
  };
  const [lines, sample, lossy] = dice.pick([
    [[`${n}: byte = sizeof(${b})`, call(n)], sized],
    [[`${n}: byte = sizeof(${b})`, call(n)], sized],
    [[`${n}: byte`, `${call(n)} sized ${n}`], sized],
    [[`${n}: byte = offsetof(e${id})`, call(n), `e${id}: byte`], ended],
    [[`${n}: blob[prefix byte]`, call(`sizeof(${n})`)], loose],
    [[`${n}: blob[prefix byte]`, call("offset")], loose],
    [[`${call("remaining")} sized prefix byte`], sized],
    [
      [`${n}: byte`, `${call(n)} at ${n}`],
      (dice, offset) => [offset + 1, ...smallBytes(dice)],
      true,
    ],
  ]);
  const lead = dice.pick(["", "", "", "v: blob[prefix byte], "]);
  // A choice between two types is the hardest, since a wrong guess meets a value of the wrong type.
  const field = dice.oneIn(2)
    ? `x${id}: ${dice.pick(["text[3]", "blob[4]", "{ y: wyde, w: byte }"])} if ${fact} else byte`
    : restingOn(dice, `x${id}`, fact);
  return {
    lines,
    declarations: [`record ${B}(${parameter}) { ${lead}${field} }`],
    sample,
    lossy,
  };
}

function hiddenArgument(dice, id) {
  const [fields, fact] = dice.pick([
    ["m: byte, let _on = m == 1", "h._on"],
    ["m: byte, let _n = m + 1", "(h._n ?? 0) > 1"],
    ["_n: byte, m: blob[_n]", "h._n == 1"],
    ["m: byte, _c: byte = m ^ 1", "h._c == 0"],
    ["_s: byte = sizeof(m), m: text[term 0]", "h._s > 1"],
    ["i: { m: byte, let _on = m == 1 }", "h.i._on"],
    ["_on: bit, m: bits(7), v: byte if _on", "!h._on"],
  ]);
  const [Header, Item] = [`Header${id}`, `Item${id}`];
  return {
    lines: [`h${id}: ${Header}`, `i${id}: ${Item}(h${id})`],
    declarations: [
      `record ${Header} { ${fields} }`,
      `record ${Item}(h: ${Header}) { ${restingOn(dice, `x${id}`, fact)} }`,
    ],
    sample: (dice) => smallBytes(dice, 2 + dice.below(4)),
    takers: [{ taker: Item, source: Header }],
  };
}

function wideLet(dice, id) {
  const [type, size] = dice.pick([
    ["u64", 8],
    ["i64", 8],
    ["byte", 1],
    ["tetra", 4],
  ]);
  const [v, hi, lo] = [`v${id}`, `hi${id}`, `lo${id}`];
  const lines = [
    `${hi}: ${type} = ${v} >> 64`,
    `${lo}: u64 = ${v} & 0xFFFFFFFFFFFFFFFF`,
    `let ${v} = (${hi} << 64) | ${lo} as bigint default ${dice.pick(["0", "1 << 64"])}`,
  ];
  if (dice.oneIn(3)) lines.push(`d${id}: byte if ${v} & 1 == 1`);
  return {
    lines,
    sample: (dice) =>
      Array.from({ length: size + 8 }, () => dice.pick([0, 0, 1, 32, 255])),
  };
}

function filledText(dice, id) {
  const fill = dice.pick([32, 32, 0]);
  const padding = dice.pick([
    `align 4 fill ${fill}`,
    `align 2 fill ${fill}`,
    `align 4 fill ${fill} or end`,
    `pad .. fill ${fill}`,
  ]);
  const window = `{ ${dice.pick(["", "origin, "])}t: text[..] fill ${fill}, ${padding} }`;
  return {
    lines: dice.pick([
      [`w${id}: ${window} sized prefix byte`],
      [`n${id}: byte`, `w${id}: ${window} sized n${id}`],
    ]),
    sample: (dice) =>
      prefixed([
        ...ascii("abcde".slice(dice.below(6))),
        ...Array(dice.below(4)).fill(fill),
      ]),
    respelt: true,
  };
}

function codePage(dice, id) {
  const [encoding, character, byte] = dice.pick([
    ["cp437", "é", 0x82],
    ["cp1252", "€", 0x80],
    ["cp1252", "é", 0xe9],
    ["macroman", "é", 0x8e],
  ]);
  const end = dice.pick(["term", "through", "before"]);
  const lines = [`t${id}: text[${end} "${character}"] ${encoding}`];
  if (end === "before") lines.push(`e${id}: byte`);
  return {
    lines,
    sample: (dice) => [...smallBytes(dice), 0xc3, byte],
    isSure: true,
  };
}

function strictExtern(dice, id) {
  const body = `s: byte = sizeof(s .. m), v: blob[prefix byte], ${dice.pick(["m: byte", "m: byte if s > 3", "m: blob[s & 1]"])}`;
  const whole = (dice) => {
    const rest = [
      ...prefixed(smallBytes(dice)),
      ...smallBytes(dice, dice.below(2)),
    ];
    return [rest.length + 1, ...rest];
  };
  const use = (call) =>
    dice.pick([
      `c${id}: byte = ${call}`,
      `c: byte where c >= ${call}`,
      `c: blob[${call}]`,
      `let l = ${call}, c: byte if l == 1`,
    ]);
  return dice.any(
    () => ({
      lines: [`x${id}: { ${body}, ${use("sealed(s .. m)")} }`],
      sample: (dice) => [...whole(dice), dice.below(2)],
    }),
    () => ({
      lines: [`x${id}: { ${body} } via framed sized prefix byte`],
      sample: (dice) => prefixed(whole(dice)),
    }),
    () => ({
      lines: [
        `x${id}: { origin, s: byte = offsetof(e), v: blob[prefix byte], ${use("placed(s)")}, e: byte }`,
      ],
      sample: (dice) => {
        const bytes = prefixed(smallBytes(dice));
        return [bytes.length + 2, ...bytes, 1, 0];
      },
    }),
  );
}

export const TANGLES = {
  tryArm,
  keep,
  nestedOrigin,
  sizeArgument,
  hiddenArgument,
  wideLet,
  filledText,
  codePage,
  strictExtern,
  farField,
};
