/** Mostly small numbers, so that they make sense as lengths and tags. */
export function randomBytes(dice) {
  const top = dice.pick([1, 2, 2, 3, 5]);
  return Uint8Array.from({ length: 8 + dice.below(120) }, () =>
    dice.oneIn(40) ? dice.below(256) : dice.oneIn(3) ? 0 : dice.below(top + 1),
  );
}

/** A list of small bytes, by default of 1 to 4. */
export const smallBytes = (dice, length = 1 + dice.below(4)) =>
  Array.from({ length }, () => dice.pick([0, 0, 1, 1, 1, 2, 2, 3, 4, 9]));

export const prefixed = (bytes) => [bytes.length, ...bytes];

export const ascii = (text) => [...Buffer.from(text, "latin1")];
