/** Lowers the checked model to the core. It also takes a faulty model, for editors. */
import type * as Core from "../core/nodes.ts";
import type { Definition, Program } from "../model/declarations.ts";
import { boolean, operation, type Expr } from "../model/expressions.ts";
import { advanceMember, isBitwise } from "../model/phase.ts";
import {
  BLOB,
  intShape,
  shapeOf,
  shapeOfVariable,
  SIZE,
} from "../model/shapes.ts";
import { sizeOf } from "../model/size.ts";
import {
  carriesTag,
  isHidden,
  isInValue,
  viewOf,
  type CastType,
  type Condition,
  type ConditionalType,
  type Length,
  type MatchType,
  type Member,
  type Storage,
  type StructType,
  type Type,
} from "../model/types.ts";
import { convertView } from "../model/views.ts";
import { presenceOf } from "../model/walk.ts";

type Draft<Node> = { -readonly [Key in keyof Node]: Node[Key] };

function node<Kind>(kind: Kind, source: Type): Core.Node<Kind> {
  return {
    kind,
    source,
    shape: shapeOf(source),
    size: sizeOf(source),
    bitwise: isBitwise(source),
  };
}

/** One of the two fields that a prefix becomes. Its place within a byte is left open. */
function namelessField(type: Core.Type): Core.Field {
  return {
    kind: "field",
    source: undefined,
    name: "",
    shape: type.shape,
    hidden: true,
    inValue: false,
    phase: undefined,
    phaseAfter: undefined,
    where: undefined,
    type,
    rule: undefined,
    unless: undefined,
    default: undefined,
    presence: boolean(true),
  };
}

function windowExtent(
  extent: Core.Extent,
): Pick<Core.WindowType, "extent" | "terminator"> {
  if (extent.form !== "term")
    return { extent: extent as Core.WindowType["extent"] };
  const { bytes } = extent;
  const value: Core.Expr = operation("sizeUntil", SIZE, {
    kind: "constant",
    shape: BLOB,
    value: bytes,
  });
  return { extent: { form: "count", value }, terminator: bytes };
}

class Lowering implements Core.Core {
  readonly definitions = new Map<Definition, Draft<Core.Definition>>();
  readonly records = new Map<StructType, Core.RecordType>();
  readonly #members = new Map<Member, Core.Member>();

  constructor(definitions: readonly Definition[]) {
    // A reference may be lowered before what it refers to, so all get their place first.
    for (const source of definitions)
      this.definitions.set(source, {
        source,
        parameters: [
          ...source.parameters,
          ...(source.inherits ? [source.order] : []),
        ],
        type: node("void", { kind: "void" }),
        isRecursive: source.cycle !== undefined,
      });
    for (const [source, definition] of this.definitions)
      definition.type = this.#type(source.type);
  }

  readonly #member = (member: Member): Core.Member =>
    this.#members.get(member) as Core.Member;

  readonly #expr = (expr: Expr): Core.Expr => {
    switch (expr.kind) {
      case "constant":
      case "here":
        return expr;
      case "variable": {
        const { variable } = expr;
        return {
          ...expr,
          variable:
            variable.kind === "local" ? variable : this.#member(variable),
        };
      }
      case "measure":
      case "plain":
        return { ...expr, member: this.#member(expr.member) };
      case "stored":
        return {
          ...expr,
          members: expr.members.map(this.#member),
          own: expr.own && this.#member(expr.own),
        };
      case "member":
        return { ...expr, object: this.#expr(expr.object) };
      case "operation":
      case "extern":
        return { ...expr, args: expr.args.map(this.#expr) };
    }
  };

  #optional(expr: Expr | undefined): Core.Expr | undefined {
    return expr && this.#expr(expr);
  }

  #condition({ value, text }: Condition): Core.Condition {
    return { value: this.#expr(value), text };
  }

  #storage(storage: Storage): Core.Storage {
    if (storage.form === "varint") return storage;
    if (storage.form === "bytes")
      return { ...storage, little: this.#expr(storage.little) };
    const msb = this.#expr(storage.msb);
    return storage.form === "computedBits"
      ? { ...storage, msb, width: this.#expr(storage.width) }
      : { ...storage, msb };
  }

  #conversion({ view }: CastType): Core.Conversion {
    if (typeof view === "string") return { to: view };
    return view.kind === "enum"
      ? { to: "enum", enumeration: view }
      : { to: "view", view: convertView(view, this.#expr) };
  }

  /** `T[prefix I]` and its like become a record of a hidden field of type I, and a T that uses it. */
  #prefixed(
    source: Type,
    prefix: Type,
    rest: (value: Core.Expr) => Core.Type,
  ): Core.Type {
    const field = namelessField(this.#type(prefix));
    const { shape } = field;
    const stored: Core.Expr = { kind: "variable", variable: field, shape };
    const isLoose =
      source.kind !== "match" &&
      shape.kind === "int" &&
      shape.form !== "number";
    const value = isLoose
      ? operation("exact", intShape(shape.min, shape.max), stored)
      : stored;
    const whole = rest(value);
    const size = {
      ...whole.size,
      least: whole.size.least - field.type.size.least,
    };
    const result = namelessField({ ...whole, size });
    return {
      ...node("record", source),
      members: [field, result],
      packed: true,
      result,
    };
  }

  #withLength(
    source: Type,
    length: Length,
    make: (extent: Core.Extent) => Core.Type,
  ): Core.Type {
    switch (length.form) {
      case "prefix":
        return this.#prefixed(source, length.type, (value) =>
          make({ form: "count", value }),
        );
      case "count":
        return make({ form: "count", value: this.#expr(length.value) });
      case "until":
        return make({ ...length, test: this.#condition(length.test) });
      case "rest":
      case "term":
        return make(length);
    }
  }

  #match(type: MatchType, knowsTag = false): Core.Type {
    const make = (subject: Core.UnionType["subject"]): Core.Type => {
      const arms = type.arms.map((arm) => {
        const { label, patterns, rest, only } = arm;
        return {
          label,
          patterns,
          rest,
          only,
          type: this.#type(arm.type),
          carriesTag: carriesTag(type, arm),
        };
      });
      return {
        ...node("union", type),
        subject,
        arms,
        fallback: type.fallback && arms.at(-1),
        knowsTag,
      };
    };
    const { subject } = type;
    if (subject.form === "value")
      return make({ form: "value", value: this.#expr(subject.value) });
    return subject.form === "peek"
      ? make({ form: "peek", type: this.#type(subject.type) })
      : this.#prefixed(type, subject.type, (value) =>
          make({ form: "value", value }),
        );
  }

  #conditional(type: ConditionalType): Core.Type {
    const { condition, flag } = type;
    const make = (value: Core.Expr): Core.Type => ({
      ...node("conditional", type),
      inner: this.#type(type.inner),
      condition: { ...condition, value },
      otherwise: type.otherwise && this.#type(type.otherwise),
    });
    return flag
      ? this.#prefixed(type, flag, make)
      : make(this.#expr(condition.value));
  }

  /** What a member has beside what all have. */
  #partsOf(member: Member, { members }: StructType): object {
    switch (member.kind) {
      case "field":
        return {
          type: this.#type(member.type),
          rule: this.#optional(member.rule),
          unless: this.#optional(member.unless),
          default: this.#optional(member.default),
          emptyDefault: member.emptyDefault,
          presence: this.#optional(presenceOf(member.type)),
        };
      case "let":
        return {
          value: this.#expr(member.value),
          default: this.#optional(member.default),
        };
      case "look":
        return { type: this.#type(member.type) };
      case "padding": {
        const { form, fill, orEnd } = member;
        return {
          form,
          fill,
          orEnd,
          amount: this.#expr(member.amount),
          msb: this.#expr(member.msb),
        };
      }
      case "keep": {
        const range = members.slice(
          members.indexOf(member.first),
          members.indexOf(member.last) + 1,
        );
        return { range: range.map(this.#member) };
      }
      case "magic":
        return { bytes: member.bytes };
      case "origin":
      case "boundary":
        return {};
    }
  }

  #record(struct: StructType): Core.Type {
    // A clause may name a later member, so all exist before any is filled in.
    const members = struct.members.map((source) => {
      const { kind, name, phase } = source;
      const member = {
        kind,
        source,
        name,
        shape: shapeOfVariable(source),
        hidden: isHidden(source),
        inValue: isInValue(source, struct),
        phase,
        phaseAfter: advanceMember(source),
      } as Core.Member;
      this.#members.set(source, member);
      return member;
    });
    for (const source of struct.members) {
      const where = source.where && this.#condition(source.where);
      Object.assign(
        this.#member(source),
        { where },
        this.#partsOf(source, struct),
      );
    }
    const record = {
      ...node("record" as const, struct),
      members,
      packed: struct.packed ?? false,
      result: undefined,
    };
    this.records.set(struct, record);
    return record;
  }

  #type(type: Type): Core.Type {
    switch (type.kind) {
      case "integer":
        return {
          ...node("number", type),
          storage: this.#storage(type.storage),
        };
      case "float":
        return {
          ...node("number", type),
          storage: {
            form: "bytes",
            size: type.size,
            little: this.#expr(type.little),
          },
        };
      case "cast":
        return {
          ...node("converted", type),
          inner:
            viewOf(type)?.kind === "choose"
              ? this.#match(type.inner as MatchType, true)
              : this.#type(type.inner),
          conversion: this.#conversion(type),
        };
      case "digits":
        return {
          ...node("converted", type),
          inner: this.#type(type.text),
          conversion: { to: "digits", radix: type.radix, binary: type.binary },
        };
      case "blob":
      case "text":
        return this.#withLength(type, type.length, (extent) => ({
          ...node("bytes", type),
          extent,
          text: type.kind === "text" ? type : undefined,
        }));
      case "struct":
        return this.#record(type);
      case "reference": {
        const { definition, args, little } = type;
        return {
          ...node("reference", type),
          definition: this.definitions.get(definition) as Core.Definition,
          args: [
            ...args,
            ...(definition.inherits && little ? [little] : []),
          ].map(this.#expr),
        };
      }
      case "match":
        return this.#match(type);
      case "try":
        return {
          ...node("union", type),
          subject: { form: "none" },
          arms: type.arms.map(({ label, type: arm }) => ({
            label,
            type: this.#type(arm),
            patterns: [],
            rest: true,
            only: undefined,
            carriesTag: false,
          })),
          fallback: undefined,
        };
      case "array":
        return this.#withLength(type, type.length, (extent) => ({
          ...node("array", type),
          item: this.#type(type.item),
          extent,
          index: type.index,
          previous: type.previous,
        }));
      case "sized":
        return this.#withLength(type, type.length, (extent) => ({
          ...node("window", type),
          inner: this.#type(type.inner),
          ...windowExtent(extent),
        }));
      case "via":
        return {
          ...node("transform", type),
          inner: this.#type(type.inner),
          transform: type.transform,
          endsItself: type.endsItself,
          args: type.args.map(this.#expr),
        };
      case "at":
        return {
          ...type,
          ...node("pointer", type),
          inner: this.#type(type.inner),
          offset: this.#expr(type.offset),
          base: this.#optional(type.base),
          within: this.#optional(type.within),
          aligned: this.#optional(type.aligned),
        };
      case "conditional":
        return this.#conditional(type);
      case "gaps":
        return node("gaps", type);
      case "void":
      case "broken":
        return node("void", type);
    }
  }
}

export function lower({ definitions }: Program): Core.Core {
  return new Lowering(definitions);
}
