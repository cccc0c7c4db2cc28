/** What the code of several operations shares. */
import { call, cast, global, PURE, THROWS } from "../code/build.ts";
import { rt, runtimeValue, type RuntimeName } from "../code/runtime.ts";
import type { Code } from "../code/tree.ts";
import { mayBeAbsent, required, type Shape } from "../model/shapes.ts";
import type { Site } from "./operation.ts";

/** The runtime gives a `number` wherever one will do, and the range proves that here. */
export function narrowedCode({ shape, typeOf }: Site, result: Code): Code {
  const inner = required(shape);
  const fits = inner.kind === "int" && inner.form === "number";
  return fits ? cast(result, typeOf(shape)) : result;
}

export type Converter = RuntimeName | "Number" | "BigInt" | "Math.fround";

/** Applies a function to a value, unless that is absent. */
export function convertedCode(
  shape: Shape,
  name: Converter,
  value: Code,
): Code {
  const isGlobal =
    name === "Number" || name === "BigInt" || name === "Math.fround";
  const callee = isGlobal ? global(name) : runtimeValue(name);
  const applied = isGlobal ? call(callee, PURE, value) : rt(name, value);
  if (!mayBeAbsent(shape)) return applied;
  const effects = applied.effects.throws ? THROWS : PURE;
  return call(runtimeValue("optional"), effects, value, callee);
}
