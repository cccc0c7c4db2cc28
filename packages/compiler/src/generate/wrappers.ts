/** Windows, transforms and pointers: the types that say where a value's bytes lie. */
import {
  arrow,
  binary,
  call,
  callGlobal,
  objectOf,
  THROWS,
} from "../code/build.ts";
import { rt, runtimeValue } from "../code/runtime.ts";
import type { Code } from "../code/tree.ts";
import { effectsOf } from "../code/walk.ts";
import type {
  Expr,
  PointerType,
  TransformType,
  WindowType,
} from "../core/nodes.ts";
import { asksRemaining } from "../model/expressions.ts";
import type { Body } from "./body.ts";
import {
  askRemaining,
  evaluateSize,
  expression,
  externArguments,
} from "./expression.ts";
import { withLength } from "./lengths.ts";
import { nameValue, type Completion, type Place } from "./place.ts";
import { tell } from "./trace.ts";
import { read, write } from "./type.ts";

type Wrapper = WindowType | TransformType | PointerType;

const inside = (place: Place): Place => ({
  ...place,
  target: undefined,
  arrayStart: undefined,
});

/** Reads the content, and names it before anything else moves the cursor. */
function readContent(body: Body, type: Wrapper, place: Place): Code {
  const value = nameValue(
    body,
    type,
    place,
    read(body, type.inner, inside(place)),
  );
  if (type.kind !== "pointer") body.align();
  body.blame(place);
  return value;
}

/** Writes content whose bytes are about to be replaced, so a value that quotes them is made now. */
function writeContent(
  body: Body,
  type: Wrapper,
  input: Code,
  place: Place,
  completion: Completion,
): Code {
  return nameValue(
    body,
    type,
    place,
    write(body, type.inner, input, inside(place), completion),
  );
}

export function readWindow(body: Body, type: WindowType, place: Place): Code {
  const size = evaluateSize(body, type.extent.value);
  body.align();
  const outer = body.copy(
    `${place.hint}Outer`,
    rt("enterWindow", body.side, size),
  );
  const value = readContent(body, type, place);
  body.run(rt("leaveWindow", body.side, outer));
  if (type.terminator) body.run(body.method("take", [type.terminator.length]));
  return value;
}

function writeTerminated(
  body: Body,
  type: WindowType,
  input: Code,
  place: Place,
  completion: Completion,
): Code {
  const terminator = body.scope.bytes(type.terminator as Uint8Array);
  body.align();
  const frame = body.copy(
    `${place.hint}Frame`,
    rt("openTerminated", body.side, terminator),
  );
  const value = write(body, type.inner, input, inside(place), completion);
  body.align();
  body.blame(place);
  body.run(rt("closeTerminated", body.side, frame, terminator));
  return value;
}

export function writeWindow(
  body: Body,
  type: WindowType,
  input: Code,
  place: Place,
  completion: Completion,
): Code {
  if (type.terminator)
    return writeTerminated(body, type, input, place, completion);
  const { side } = body;
  let value = input;
  withLength(body, type, place, (wanted) => {
    body.align();
    const limit =
      wanted && asksRemaining(type.extent.value)
        ? rt("ifBounded", side, wanted)
        : wanted;
    const start = body.copy(
      `${place.hint}Start`,
      rt("openWindow", side, limit),
    );
    value = write(body, type.inner, input, inside(place), completion);
    body.align();
    body.blame(place);
    return body.copy(`${place.hint}Size`, rt("closeWindow", side, start));
  });
  return value;
}

function transformOf(body: Body, { transform, args }: TransformType): Code {
  if (typeof transform !== "string") {
    const name = body.scope.nameOf(transform);
    return transform.parameters.length > 0
      ? call(name, THROWS, ...externArguments(body, args))
      : name;
  }
  const [key] = args;
  if (!key) return runtimeValue(transform);
  const isWide = key.shape.kind === "int" && key.shape.form !== "number";
  return rt(
    "xor",
    isWide
      ? callGlobal("Number", expression(body, key))
      : expression(body, key),
  );
}

export function readTransform(
  body: Body,
  type: TransformType,
  place: Place,
): Code {
  body.align();
  const back = body.copy(
    `${place.hint}Stored`,
    rt(
      type.endsItself ? "enterMeasured" : "enterVia",
      body.side,
      transformOf(body, type),
    ),
  );
  const value = readContent(body, type, place);
  body.run(rt("leaveVia", body.side, back));
  return value;
}

export function writeTransform(
  body: Body,
  type: TransformType,
  input: Code,
  place: Place,
  completion: Completion,
): Code {
  const { side } = body;
  body.align();
  for (const arg of type.args) askRemaining(body, arg);
  const made = transformOf(body, type);
  const transform = effectsOf(made).throws
    ? body.copy(
        `${place.hint}Transform`,
        rt("attempt", side, runtimeValue("unchanged"), arrow([], made)),
      )
    : made;
  const outer = body.copy(`${place.hint}Outer`, rt("openVia", side));
  const value = writeContent(body, type, input, place, completion);
  body.align();
  body.blame(place);
  body.run(
    rt(type.endsItself ? "closeMeasured" : "closeVia", side, outer, transform),
  );
  return value;
}

export function readPointer(body: Body, type: PointerType, outer: Place): Code {
  const { side, inBits } = body;
  const { base, within, fromRoot } = type;
  const own = evaluateSize(body, type.offset);
  const offset = base ? binary(evaluateSize(body, base), "+", own) : own;
  const enter = within
    ? rt("enterBlob", side, expression(body, within), offset)
    : rt("enterTarget", side, offset, fromRoot || undefined);
  const visit = body.copy(`${outer.hint}Visit`, enter);
  if (outer.target) body.assign(outer.target, visit);
  const place = body.enter(outer);
  body.inBits = false;
  tell(body, "jump", side);
  const value = readContent(body, type, place);
  tell(body, "land", side);
  body.run(rt(place.looking ? "leaveLook" : "leaveTarget", side, visit));
  body.inBits = inBits;
  return value;
}

export function writePointer(
  body: Body,
  type: PointerType,
  input: Code,
  place: Place,
  completion: Completion,
): Code {
  const { side, inBits } = body;
  const { search } = type;
  const site = body.siteOf(type);
  const sizeOf = (expr: Expr | undefined): Code | undefined =>
    expr && evaluateSize(body, expr);
  const footer =
    site?.mode === "footer"
      ? body.copy(`${place.hint}Pointer`, rt("pointer", side))
      : undefined;
  const wanted =
    footer && body.bind(`${place.hint}Offset`, evaluateSize(body, type.offset));
  const derived =
    site?.mode === "point" ? body.known.pointers.get(site.field) : footer;
  const offset =
    derived ?? (search ? rt("pointer", side) : evaluateSize(body, type.offset));
  const options = objectOf({
    fromRoot: type.fromRoot || undefined,
    from: sizeOf(type.base),
    aligned: sizeOf(type.aligned),
    last: type.last || footer ? true : undefined,
    pattern: search && body.scope.bytes(search.pattern, "signature"),
    bias: search?.bias || undefined,
  });
  const hasOptions = options.kind === "object" && options.entries.length > 0;
  const target = body.copy(
    `${place.hint}Target`,
    rt("openTarget", side, offset, hasOptions ? options : undefined),
  );
  if (place.target) body.assign(place.target, target);
  body.inBits = false;
  const value = writeContent(body, type, input, place, completion);
  body.run(rt("closeTarget", side, target));
  body.blame(place);
  if (wanted) body.run(rt("checkFooter", side, footer, wanted));
  body.inBits = inBits;
  return value;
}
