/** Small schemas that mix tangles with each other and with the statements of any random schema. */
import { EXTERN_DECLARATIONS } from "./externs.ts";
import { prefixed, randomBytes, smallBytes } from "./random-bytes.ts";
import { RandomSchema } from "./random-schema.ts";
import { TANGLES } from "./tangles.ts";

const COMMON = {
  ...EXTERN_DECLARATIONS,
  Tint: "enum Tint: byte { red, green, blue }",
  Word: "type Word = wyde",
  Tree: "record Tree { size: byte, children: Tree[..] sized size }",
};

/** Any statement, which may use the names before it, and at times a `keep` of its fields. */
function statement(maker, scope, id) {
  const own = [];
  maker.lossy = false;
  maker.statement(scope, own, 2);
  const lines = own.map(({ text }) => text);
  const isInSequence = own[0].kind === "field" && !/ at /.test(lines[0]);
  if (isInSequence && maker.dice.oneIn(4))
    lines.push(`k${id}: keep ${own[0].name}`);
  return {
    kind: "statement",
    lines,
    sample: (dice) => smallBytes(dice, dice.below(4)),
    // Where `remaining` chooses a type, one value may have two spellings.
    lossy: maker.lossy || /remaining.* else/.test(lines.join("\n")),
  };
}

/** The piece inside a record, an array, a window or a transform. */
function enclosed(dice, piece, id) {
  const { sample } = piece;
  const [suffix, wrapped] = dice.pick([
    ["", sample],
    [
      "[2]",
      (dice, offset) => {
        const first = sample(dice, offset);
        return [...first, ...sample(dice, offset + first.length)];
      },
    ],
    [" sized prefix byte", (dice, at) => prefixed(sample(dice, at + 1))],
    [
      " via xor(1) sized prefix byte",
      (dice) => prefixed(sample(dice, 0).map((byte) => byte ^ 1)),
    ],
  ]);
  return {
    ...piece,
    lines: [`in${id}: { ${piece.lines.join(", ")} }${suffix}`],
    scope: [],
    sample: wrapped,
    bare: piece,
  };
}

function schemaOf(pieces, order) {
  const all = (key) => pieces.flatMap((piece) => piece[key] ?? []);
  const some = (key) => pieces.some((piece) => piece[key]);
  const body = [
    ...all("declarations"),
    `record Main {\n  ${all("lines").join("\n  ")}\n}`,
  ].join("\n");
  const common = Object.entries(COMMON)
    .filter(([name]) => body.includes(name))
    .map(([, declaration]) => declaration);
  return {
    text: [`endian ${order}`, ...common, body].join("\n"),
    kinds: all("kind"),
    takers: all("takers"),
    respelt: some("respelt"),
    // A new spelling moves the pieces beside it, which may then have no bytes at all.
    lossy: some("lossy") || (some("respelt") && pieces.length > 1),
    isSure: pieces.every(({ isSure }) => isSure),
    sample(dice) {
      const bytes = [];
      for (const { sample } of pieces)
        bytes.push(...sample(dice, bytes.length));
      return Uint8Array.from([...bytes, ...randomBytes(dice).slice(0, 8)]);
    },
    /** The schemas that have one piece less, or one piece out of its enclosure. */
    smaller: () =>
      pieces
        .flatMap(({ bare }, at) => [
          pieces.length > 1 && pieces.toSpliced(at, 1),
          bare && pieces.with(at, bare),
        ])
        .filter(Boolean)
        .map((fewer) => schemaOf(fewer, order)),
  };
}

/** Its codec under test is `Main`. */
export function tangledSchema(seed, { codePages = true } = {}) {
  const maker = new RandomSchema(seed);
  const { dice } = maker;
  // The kinds with the most forms come more often.
  const kinds = [
    ...Object.keys(TANGLES),
    ...[
      "tryArm",
      "keep",
      "keep",
      "keep",
      "nestedOrigin",
      "nestedOrigin",
      "sizeArgument",
      "farField",
      "farField",
    ],
  ];
  const scope = [];
  const pieces = [];
  const tangle = () => {
    const id = pieces.length + 1;
    const kind = dice.any(() => {
      const picked = dice.pick(kinds);
      return (codePages || picked !== "codePage") && picked;
    });
    const bare = { kind, ...TANGLES[kind](dice, id) };
    const piece = dice.oneIn(4) ? enclosed(dice, bare, id) : bare;
    scope.push(...(piece.scope ?? []));
    pieces.push(piece);
  };
  const any = () => pieces.push(statement(maker, scope, pieces.length + 1));
  if (dice.oneIn(4)) any();
  tangle();
  if (dice.oneIn(4)) tangle();
  if (dice.oneIn(3)) dice.times(2, any);
  return schemaOf(pieces, dice.pick(["be", "le"]));
}
