/** A tangle of one field that is derived from afar, and one or two users of it. */
import { smallBytes } from "./random-bytes.ts";

/** Where the field lies: its lines, their declarations, and the expression that reads it. */
function holder(dice, id) {
  const type = dice.pick([
    "byte",
    "byte",
    "byte default 1",
    "leb128",
    "byte where n < 4",
  ]);
  const field = `n: ${type}`;
  const own = `n${id}: ${dice.pick(["byte", "leb128"])}`;
  const [lines, value, declarations] = dice.pick([
    [[`h${id}: { ${field}, x: byte }`], `h${id}.n`],
    [[`h${id}: { ${field}, y: byte = n + 0 }`], `h${id}.n`],
    [[`h${id}: { g: { ${field} } sized prefix byte }`], `h${id}.g.n`],
    [
      [`h${id}: H${id}`],
      `h${id}.n`,
      [`record H${id} { ${field}, let _m = n }`],
    ],
    [[own, `let m${id} = n${id} + 1`], `m${id}`],
    [[own], `(n${id} - sizeof(n${id}))`],
  ]);
  return { lines, value, declarations: declarations ?? [] };
}

function user(dice, name, value) {
  const callee = name.toUpperCase();
  const arms = "{ 0 => a: void, 1 => b: byte, _ => c: wyde }";
  const [type, ...declarations] = dice.pick([
    [`blob[${value}]`],
    [`byte[2 * ${value}]`],
    [`text[${value}] ascii fill 0`],
    [`{ v: byte[..] } sized ${value}`],
    [`{ v: byte, rest: pad .. } sized ${value} + 1`],
    [`(blob[${value}])[2]`],
    [`match ${value} ${arms}`],
    [`${callee}(${value})`, `record ${callee}(k: int) { d: blob[k] }`],
    [`${callee}(${value})`, `type ${callee}(k: int) = match k ${arms}`],
  ]);
  return { line: `${name}: ${type}`, declarations };
}

function table(dice, id) {
  const [item, size] = dice.pick([
    ["byte", `t${id}[index]`],
    ["{ n: byte, x: byte }", `t${id}[index].n`],
  ]);
  const part = dice.pick([`blob[${size}]`, `(byte[..] sized ${size})`]);
  return [`c${id}: byte`, `t${id}: ${item}[c${id}]`, `p${id}: ${part}[c${id}]`];
}

export function farField(dice, id) {
  const sample = (dice) => smallBytes(dice, 2 + dice.below(8));
  if (dice.oneIn(5)) return { lines: table(dice, id), sample };
  const { lines, value, declarations } = holder(dice, id);
  const names = dice.pick([["u"], ["u"], ["u", "w"]]);
  const users = names.map((name) => user(dice, `${name}${id}`, value));
  return {
    lines: [...lines, ...users.map(({ line }) => line)],
    declarations: [...declarations, ...users.flatMap((it) => it.declarations)],
    sample,
    respelt: /leb128|fill/.test(
      [...lines, ...users.map(({ line }) => line)].join(),
    ),
  };
}
