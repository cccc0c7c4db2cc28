/** Works out which tags select each arm of a `match`, given that the first match wins. */
import {
  ANY_INT,
  describe,
  SAFE,
  UNBOUNDED,
  type Shape,
} from "../model/shapes.ts";
import type { MatchArm, Pattern, Tag } from "../model/types.ts";
import { least, most } from "../operations/ranges.ts";
import type * as Syntax from "../syntax/tree.ts";
import { checkConstant, checkExpr } from "./expressions.ts";
import { silenced, type Scope } from "./scope.ts";

type Interval = readonly [first: bigint, last: bigint];

/** The tags that no arm has taken yet. Booleans and enums are followed by their numbers. */
export class Unclaimed {
  readonly #scope: Scope;
  readonly #shape: Shape;
  /** Whether a pattern that the subject's type cannot hold is a fault. */
  readonly #strict: boolean;
  #free: Interval[];
  /** For text and bytes. */
  readonly #taken = new Set<string>();
  #closed = false;

  constructor(scope: Scope, shape: Shape, strict: boolean) {
    this.#scope = scope;
    this.#shape = shape;
    this.#strict = strict;
    if (shape.kind === "int") this.#free = [[shape.min, shape.max]];
    else if (shape.kind !== "enum") this.#free = [[0n, 1n]];
    else if (!shape.of.open)
      this.#free = shape.of.members.map(({ value }) => [value, value]);
    else
      this.#free = [
        shape.of.base?.big ? [-UNBOUNDED, UNBOUNDED] : [-SAFE, SAFE],
      ];
  }

  claim(
    nodes: readonly Syntax.PatternNode[],
  ): Pick<MatchArm, "patterns" | "rest" | "only"> {
    const counted = ["int", "bool", "enum"].includes(this.#shape.kind);
    let patterns = nodes.flatMap((node) => {
      if (node.kind === "wildcard") return [];
      return counted ? this.#claimNumbers(node) : this.#claimValue(node);
    });
    let rest = !this.#closed && nodes.some(({ kind }) => kind === "wildcard");
    if (rest && counted) {
      const [first, second] = this.#free;
      // With one tag left or none, the arm is no longer open-ended.
      if (!first || (!second && first[0] === first[1])) {
        rest = false;
        patterns = patterns.concat(
          this.#free.flatMap((free) => this.#patternsOf(free)),
        );
      }
      this.#free = [];
    }
    this.#closed ||= rest;
    if (rest) patterns = [];
    const single = patterns.length === 1 && !Array.isArray(patterns[0]);
    return { patterns, rest, only: single ? (patterns[0] as Tag) : undefined };
  }

  #claimValue(node: Syntax.ExprNode): Pattern[] {
    const shape = this.#shape;
    if (node.kind === "range") {
      if (shape.kind !== "unknown")
        this.#scope.report(node, "wrong-type", describe(shape), "a range");
      return [];
    }
    const value = checkConstant(this.#scope, node, "a pattern", shape) as
      Tag | undefined;
    if (
      shape.kind === "text" &&
      shape.choices &&
      typeof value === "string" &&
      !shape.choices.includes(value)
    ) {
      this.#scope.report(
        node,
        "unknown-word",
        value,
        "a kind of this union",
        shape.choices,
      );
    }
    if (value === undefined || this.#closed || this.#taken.has(String(value)))
      return [];
    this.#taken.add(String(value));
    return [value];
  }

  #numberOf(node: Syntax.ExprNode): bigint | undefined {
    const shape = this.#shape;
    const numeric =
      shape.kind === "enum" &&
      checkExpr(silenced(this.#scope), node).shape.kind === "int";
    const value = checkConstant(
      this.#scope,
      node,
      "a pattern",
      numeric ? ANY_INT : shape,
    );
    if (typeof value === "boolean") return value ? 1n : 0n;
    if (shape.kind !== "enum" || numeric) return value as bigint | undefined;
    return shape.of.members.find(({ name }) => name === value)?.value;
  }

  #claimNumbers(node: Syntax.ExprNode): Pattern[] {
    const first = this.#numberOf(node.kind === "range" ? node.first : node);
    const last = node.kind === "range" ? this.#numberOf(node.last) : first;
    if (first === undefined || last === undefined) return [];
    const shape = this.#shape;
    if (last < first) {
      this.#scope.report(
        node,
        "out-of-range",
        "a range's end",
        `${last}`,
        `at least ${first}`,
      );
      return [];
    }
    if (
      this.#strict &&
      shape.kind === "int" &&
      (first > shape.max || last < shape.min)
    ) {
      this.#scope.report(
        node,
        "out-of-range",
        "a tag",
        `${first}`,
        `from ${shape.min} to ${shape.max}`,
      );
    }
    const claimed: Interval[] = [];
    this.#free = this.#free.flatMap(([low, high]): Interval[] => {
      if (high < first || low > last) return [[low, high]];
      claimed.push([most(low, first), least(high, last)]);
      const sides: Interval[] = [
        [low, first - 1n],
        [last + 1n, high],
      ];
      return sides.filter(([from, to]) => from <= to);
    });
    return claimed.flatMap((interval) => this.#patternsOf(interval));
  }

  /** In terms of the subject's values, where a member with a name is that name. */
  #patternsOf([first, last]: Interval): Pattern[] {
    const shape = this.#shape;
    if (shape.kind === "bool")
      return first === last ? [first === 1n] : [false, true];
    const numbers: Pattern = first === last ? first : [first, last];
    if (shape.kind !== "enum") return [numbers];
    const names = shape.of.members
      .filter(({ value }) => value >= first && value <= last)
      .map(({ name }) => name);
    return BigInt(names.length) > last - first ? names : [...names, numbers];
  }
}
