/** What an expression needs to know about the members of records. */
import {
  argumentsOf,
  operandsOf,
  type ExprOver,
  type Local,
  type Measure,
} from "./expressions.ts";

/** `place` is where it lies; `bytes` are its stored bytes as they will stay. */
export type Need = "value" | "count" | "place" | "bytes";

/** What must be noted about a member while it is read or written, for an expression to use later. */
export type Mark = Measure | "stored" | "plain";

export interface FactAbout<M> {
  readonly member: M;
  readonly need: Need;
  readonly mark?: Mark;
}

const isLocal = (variable: { readonly kind: string }): variable is Local =>
  variable.kind === "local";

export function factsOf<M extends { readonly kind: string }>(
  expr: ExprOver<M> | undefined,
  into: FactAbout<M>[] = [],
): FactAbout<M>[] {
  if (!expr) return into;
  const [counted] = argumentsOf(expr, "count");
  const subject = counted ?? expr;
  switch (subject.kind) {
    case "variable":
      if (!isLocal(subject.variable))
        into.push({
          member: subject.variable,
          need: counted ? "count" : "value",
        });
      return into;
    case "stored": {
      const { members, own } = subject;
      for (const member of members) {
        if (member.kind !== "field" && member.kind !== "padding") continue;
        const isBound =
          member === own || member === members[0] || member === members.at(-1);
        const need = counted || member === own ? "place" : "bytes";
        into.push({ member, need, ...(isBound && { mark: "stored" }) });
      }
      return into;
    }
    case "measure":
      into.push({ member: subject.member, need: "place", mark: subject.what });
      return into;
    case "plain":
      into.push({ member: subject.member, need: "bytes", mark: "plain" });
      return into;
    case "constant":
    case "here":
    case "member":
    case "operation":
    case "extern":
      for (const operand of operandsOf(subject)) factsOf(operand, into);
      return into;
  }
}
