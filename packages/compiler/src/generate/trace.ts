/** What a decoder that is compiled for tracing tells its tracer. */
import { call, CHANGES, dot, type Operand } from "../code/build.ts";
import type { Code } from "../code/tree.ts";
import type { Body } from "./body.ts";

export const tracerOf = ({ side }: Body): Code => dot(side, "tracer");

export function tell(body: Body, event: string, ...args: Operand[]): void {
  if (body.isTraced)
    body.run(call(dot(tracerOf(body), event, true), CHANGES, ...args));
}

/** Says where a field, an item or a statement lies. */
export function traced(
  body: Body,
  step: Operand,
  label: string,
  inside: () => Code,
): Code {
  if (!body.isTraced) return inside();
  tell(body, "enter", body.side, step, label);
  const value = body.bind("traced", inside());
  tell(body, "leave", body.side, value);
  return value;
}
