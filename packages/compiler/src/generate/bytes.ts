/** Blobs and text. */
import { ANYTHING, call, CHANGES, dot, PURE } from "../code/build.ts";
import { rt, runtimeValue } from "../code/runtime.ts";
import type { Code } from "../code/tree.ts";
import type { BytesType, Text } from "../core/nodes.ts";
import type { Body } from "./body.ts";
import { evaluateSize } from "./expression.ts";
import { validated } from "./inputs.ts";
import { withLength } from "./lengths.ts";
import type { Place } from "./place.ts";

const unitOf = ({ text }: BytesType): number | undefined =>
  text && text.unit > 1 ? text.unit : undefined;

export function readBytes(body: Body, type: BytesType, place: Place): Code {
  const { extent, text } = type;
  const { side, scope } = body;
  const parse = (count: Code): Code => {
    if (!text) return body.method("parseBlob", [count]);
    const encoding = runtimeValue(text.encoding);
    if (!text.fill) return call(dot(encoding, "parse"), ANYTHING, side, count);
    return rt(
      "parseFilled",
      side,
      encoding,
      count,
      scope.bytes(text.fill, "fill"),
    );
  };
  body.align();
  if (extent.form === "count") return parse(evaluateSize(body, extent.value));
  if (extent.form !== "term") return parse(rt("remaining", side));
  const { bytes, ending, orEnd } = extent;
  const terminator = scope.bytes(bytes, "terminator");
  if (ending !== "term")
    return parse(
      rt("sizeTo", side, terminator, ending === "through", orEnd, unitOf(type)),
    );
  const value = body.bind(
    place.hint,
    parse(rt("sizeUntil", side, terminator, unitOf(type))),
  );
  body.assign(body.position, bytes.length, "+=");
  return value;
}

/** Writes the content, and then what ends it. */
function terminated<Result>(
  body: Body,
  type: BytesType,
  place: Place,
  content: () => Result,
): Result {
  const { extent } = type;
  const { side } = body;
  body.align();
  const start = body.copy(`${place.hint}Start`, body.position);
  const result = content();
  if (extent.form === "rest") body.run(rt("endsWindow", side));
  if (extent.form !== "term") return result;
  const args = [side, start, body.scope.bytes(extent.bytes, "terminator")];
  if (extent.ending === "term")
    body.run(rt("emitTerminator", ...args, unitOf(type)));
  else
    body.run(
      rt(
        extent.ending === "before" ? "endsBefore" : "endsThrough",
        ...args,
        extent.orEnd,
        unitOf(type),
      ),
    );
  return result;
}

function writeFilled(
  body: Body,
  type: BytesType,
  { encoding, fill }: Text,
  value: Code,
  place: Place,
): void {
  const { extent } = type;
  const coder = runtimeValue(encoding);
  const filler = body.scope.bytes(fill as Uint8Array, "fill");
  if (extent.form === "rest") {
    body.align();
    return body.run(rt("emitFilledRest", body.side, coder, value, filler));
  }
  const room =
    extent.form === "count"
      ? evaluateSize(body, extent.value)
      : call(dot(coder, "sizeOf"), PURE, value);
  terminated(body, type, place, () =>
    body.run(rt("emitFilled", body.side, coder, value, room, filler)),
  );
}

export function writeBytes(
  body: Body,
  type: BytesType,
  input: Code,
  place: Place,
): Code {
  const { text } = type;
  const value = body.bind(place.hint, validated(body, type.shape, input));
  if (text?.fill) writeFilled(body, type, text, value, place);
  else if (text) {
    const emit = call(
      dot(runtimeValue(text.encoding), "emit"),
      ANYTHING,
      body.side,
      value,
    );
    withLength(body, type, place, () =>
      terminated(body, type, place, () => body.copy(`${place.hint}Size`, emit)),
    );
  } else {
    withLength(body, type, place, () => dot(value, "length"));
    terminated(body, type, place, () =>
      body.run(body.method("emitBlob", [value], CHANGES)),
    );
  }
  return value;
}
