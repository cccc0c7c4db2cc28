/** Types that the generator makes up: for counts, single bytes, arguments and the whole input. */
import {
  core,
  memoized,
  model,
  type Core,
  type Definition,
  type Shape,
  type Type,
  type TypeOf,
} from "../model.ts";

/** What every type has. A made-up type has no source, and its size is of no interest. */
function madeUp<Kind>(
  kind: Kind,
  shape: Shape,
  bits?: number,
): model.core.Node<Kind> {
  const size = {
    least: bits ?? 0,
    fixed: bits !== undefined,
    scattered: false,
  };
  return { kind, source: { kind: "void" }, shape, size, bitwise: false };
}

function numberType(shape: Shape, size: number): Type {
  const little = model.boolean(false);
  return {
    ...madeUp("number" as const, shape, size * 8),
    storage: { form: "bytes", size, little },
  };
}

export const VOID: Type = madeUp("void", { kind: "absent" }, 0);
export const COUNT = numberType(model.intShape(0n, 1n << 30n), 4);
export const BYTE = numberType(model.intShape(0n, 255n), 1);
export const ASCII_BYTE = numberType(model.intShape(0n, 127n), 1);

/** The extent of a made-up type: no expression gives its length, so the generator is free. */
export const FREE = { form: "count", value: model.integer(0) } as const;

/** A window of no set size, such as the whole input. */
export function openWindow(inner: Type): Type {
  return { ...madeUp("window" as const, inner.shape), inner, extent: FREE };
}

/** With no arguments: the generator makes them up. */
export function referenceTo(definition: Definition): Type {
  const { shape } = definition.type;
  const size = model.sizeOfDefinition(definition.source);
  return { ...madeUp("reference" as const, shape), size, definition, args: [] };
}

export function arrayOf(item: Type): TypeOf<"array"> {
  const shape = { kind: "array", item: () => item.shape } as const;
  const index = { kind: "local", name: "", shape: model.SIZE } as const;
  return {
    ...madeUp("array" as const, shape),
    item,
    extent: FREE,
    index,
    previous: { ...index },
  };
}

/** Shapes name the types of the checked model. A type with a prefix maps to the whole, not the part. */
const loweredTypes = memoized(({ definitions }: Core) => {
  const types = [...definitions.values()].flatMap(({ type }) =>
    core.allTypes(type),
  );
  return new Map(types.reverse().map((type) => [type.source, type]));
});

/** A type for the values that a parameter takes. */
export function typeOfShape(shape: Shape, all: Core): Type {
  const lowered = (of: model.Type | model.Definition | undefined): Type =>
    of?.kind === "definition"
      ? referenceTo(all.definitions.get(of) as Definition)
      : ((of && loweredTypes(all).get(of)) ?? VOID);
  const converted = (inner: Type, conversion: model.core.Conversion): Type => ({
    ...madeUp("converted" as const, shape, inner.size.least),
    inner,
    conversion,
  });
  switch (shape.kind) {
    case "int":
      return numberType(model.narrowed(shape), 4);
    case "float":
      return numberType(model.FLOAT, 8);
    case "bool":
      return converted(BYTE, { to: "bool" });
    case "enum": {
      const { base } = shape.of;
      const inner = base ? numberType(model.shapeOf(base), 4) : BYTE;
      return converted(inner, { to: "enum", enumeration: shape.of });
    }
    case "blob":
    case "text": {
      const utf8 = { encoding: "utf8", unit: 1, fill: undefined } as const;
      const text = shape.kind === "text" ? utf8 : undefined;
      return { ...madeUp("bytes" as const, shape), extent: FREE, text };
    }
    case "array":
      return shape.type
        ? lowered(shape.type)
        : arrayOf(typeOfShape(shape.item(), all));
    case "record":
      return lowered(shape.of[0]);
    case "union":
      return lowered(shape.of);
    case "opaque":
      return lowered(shape.type);
    case "optional":
      return typeOfShape(shape.inner, all);
    case "absent":
    case "unknown":
      return VOID;
  }
}
