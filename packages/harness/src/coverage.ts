/** Which arms and optional fields were in some decoded value. */
import { positionOf } from "@baikal/compiler";
import { ownField } from "./compare.ts";
import type { Aim } from "./generate/world.ts";
import {
  core,
  memoized,
  type model,
  type Definition,
  type Field,
  type Type,
  type TypeOf,
} from "./model.ts";
import type { Unreached } from "./report.ts";

export interface Site extends Aim, Unreached {
  readonly owner: Definition;
}

const visibleFields = ({ members }: TypeOf<"record">): Field[] =>
  members.filter((it): it is Field => it.kind === "field" && !it.hidden);

export class Coverage {
  readonly sites: Site[] = [];
  /** The definitions that some value held. */
  readonly seen = new Set<Definition>();
  readonly #definitions: Set<Definition>;
  readonly #reached = memoized((_type: Type) => new Set<number>());

  constructor(roots: readonly Definition[]) {
    this.#definitions = new Set(roots);
    for (const owner of this.#definitions)
      this.#survey(
        owner.type,
        owner,
        owner.source.name,
        owner.source.node.name,
      );
  }

  #survey(
    type: Type,
    owner: Definition,
    path: string,
    span: { start: number },
  ): void {
    const add = (
      kind: Site["kind"],
      branch: number,
      name: string,
      { start }: typeof span,
    ): void => {
      const { path: file, text } = owner.source.module.source;
      const { line, column } = positionOf(text, start);
      const place = `${file}:${line}:${column}`;
      this.sites.push({ type, branch, owner, kind, path: name, place });
    };
    // A value does not say which form of a `choose` it had.
    if (type.kind === "converted") return;
    if (type.kind === "reference") this.#definitions.add(type.definition);
    if (type.kind === "conditional" && !type.otherwise)
      add("optional", 1, path, span);
    if (type.kind === "record" && !type.result) {
      for (const { type: part, name, source } of visibleFields(type))
        this.#survey(part, owner, `${path}.${name}`, source?.node ?? span);
    } else if (type.kind === "union") {
      const { arms } = type.source as model.MatchType | model.TryType;
      for (const [branch, arm] of type.arms.entries()) {
        const start = arms[branch]?.node ?? span;
        add("arm", branch, `${path}.${arm.label}`, start);
        this.#survey(arm.type, owner, `${path}.${arm.label}`, start);
      }
    } else
      for (const part of core.typesIn(type))
        this.#survey(part, owner, path, span);
  }

  isReached({ type, branch }: Aim): boolean {
    return this.#reached(type).has(branch);
  }

  add(definition: Definition, decoded: unknown): void {
    this.seen.add(definition);
    this.#walk(definition.type, decoded);
  }

  /** A value does not say which side of `else` it took, so the walk tries both on it. */
  #walk(type: Type, value: unknown): void {
    if (value === undefined) return;
    switch (type.kind) {
      case "reference":
        return this.add(type.definition, value);
      case "record":
        if (type.result) return this.#walk(type.result.type, value);
        for (const field of visibleFields(type))
          this.#walk(field.type, ownField(value, field.name));
        return;
      case "union": {
        const branch = type.arms.findIndex(
          ({ label }) => label === ownField(value, "kind"),
        );
        const arm = type.arms[branch];
        this.#reached(type).add(branch);
        return arm && this.#walk(arm.type, ownField(value, "value"));
      }
      case "array":
        if (Array.isArray(value))
          for (const item of value) this.#walk(type.item, item);
        return;
      case "conditional":
        this.#reached(type).add(1);
        for (const part of core.typesIn(type)) this.#walk(part, value);
        return;
      case "window":
      case "transform":
      case "pointer":
        return this.#walk(type.inner, value);
      case "number":
      case "bytes":
      case "converted":
      case "void":
      case "gaps":
        return;
      default:
        return type satisfies never;
    }
  }
}
