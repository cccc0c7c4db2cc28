/** Edits decoded values as a program would, without knowing their schema. */
import { isRecord, isUnion, partsOf, replaced } from "./values.ts";

const placeOf = (path) =>
  path.map((step) => (typeof step === "number" ? "[]" : step)).join(".");

export class Editor {
  /** What each place has held in any value, which is where other arms and optionals come from. */
  #seen = new Map();

  constructor(dice, values) {
    this.dice = dice;
    for (const { path, value } of values.flatMap((it) => partsOf(it))) {
      const place = placeOf(path);
      if (!this.#seen.has(place)) this.#seen.set(place, []);
      if (value !== undefined) this.#seen.get(place).push(value);
    }
  }

  #guess() {
    return this.dice.pick([0, 1, 7, "ab", "abcd", Uint8Array.of(1, 2), []]);
  }

  #other(path, fits = () => true) {
    const others = this.#seen.get(placeOf(path))?.filter(fits) ?? [];
    return others.length > 0 ? this.dice.pick(others) : undefined;
  }

  #number(value) {
    const { dice } = this;
    const Type = typeof value === "bigint" ? BigInt : Number;
    return dice.pick([
      Type(dice.below(3)),
      Type(dice.below(6)),
      value + Type(1),
      value - Type(1),
      Type(dice.pick([127, 128, 255, 256, 65536])) + value,
    ]);
  }

  /** Grows, shrinks or changes a list, given a way to make an item. */
  #list(items, fresh) {
    const { dice } = this;
    const at = dice.below(items.length + 1);
    const more = dice.oneIn(30)
      ? Array(dice.pick([128, 256])).fill(fresh())
      : dice.times(3, fresh);
    return dice.pick([
      items.concat(more),
      items.toSpliced(at, 0, fresh()),
      items.toSpliced(at, 1, fresh()),
      items.slice(0, at),
      items.slice(1),
    ]);
  }

  #union({ path, value }) {
    const { dice } = this;
    const other = this.#other(path, (it) => it.kind !== value.kind);
    if (other && !dice.oneIn(4)) return other;
    return {
      kind: dice.pick([..."abcyz"]),
      value: dice.oneIn(2) ? value.value : this.#guess(),
    };
  }

  #changed({ path, value }) {
    const { dice } = this;
    if (value === undefined) return this.#other(path) ?? this.#guess();
    if (dice.oneIn(8)) return this.#other(path);
    if (typeof path.at(-1) === "string" && dice.oneIn(10)) return undefined;
    if (typeof value === "boolean") return !value;
    if (typeof value === "number" || typeof value === "bigint")
      return this.#number(value);
    if (typeof value === "string")
      return this.#list([...value], () => dice.pick([..."aab0 é\0\x01"])).join(
        "",
      );
    if (ArrayBuffer.isView(value)) {
      const Type = value.constructor.name.startsWith("Big") ? BigInt : Number;
      return value.constructor.from(
        this.#list([...value], () => Type(dice.pick([0, 1, 2, 3, 32, 97]))),
      );
    }
    if (Array.isArray(value))
      return this.#list(
        value,
        () => this.#other([...path, 0]) ?? this.#guess(),
      );
    return isUnion(value) ? this.#union({ path, value }) : this.#other(path);
  }

  /** A copy of the value, or of one record in it, that has lost its hidden fields. */
  copied(whole) {
    const records = partsOf(whole).filter(({ value }) => isRecord(value));
    if (records.length === 0 || this.dice.oneIn(2))
      return structuredClone(whole);
    const { path, value } = this.dice.pick(records);
    return replaced(whole, path, { ...value });
  }

  /** A copy with one or two edits. */
  edited(whole) {
    const { dice } = this;
    for (let left = dice.pick([1, 1, 2]); left > 0; left--) {
      const parts = partsOf(whole).filter(
        ({ path, value }) =>
          path.at(-1) !== "kind" && (path.length > 0 || !isRecord(value)),
      );
      if (parts.length === 0) break;
      const part = dice.pick(parts);
      whole = replaced(whole, part.path, this.#changed(part));
    }
    return dice.oneIn(4) ? this.copied(whole) : whole;
  }
}
