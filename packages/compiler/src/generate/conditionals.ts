/** `T if C`, and `T if C else U`. */
import {
  all,
  any,
  array,
  BOOLEAN,
  cast,
  code,
  differs,
  isPresent,
  isSame,
  namedType,
  not,
  object,
  type Operand,
} from "../code/build.ts";
import { rt, runtimeType } from "../code/runtime.ts";
import type { Code } from "../code/tree.ts";
import type { ConditionalType, Type } from "../core/nodes.ts";
import { unprefixed } from "../core/walk.ts";
import { mayBeAbsent } from "../model/shapes.ts";
import { undecided } from "../operations/logic.ts";
import type { Body } from "./body.ts";
import { askRemaining, evaluate, expression } from "./expression.ts";
import { report } from "./lengths.ts";
import { typeAt, type Completion, type Place } from "./place.ts";
import { shouted } from "./scope.ts";
import { read, write } from "./type.ts";
import { inputType } from "./typescript.ts";

function branchPlace(
  place: Place,
  { inner, otherwise }: ConditionalType,
): Place {
  const isNamed = !otherwise && !mayBeAbsent(inner.shape);
  const typeName =
    isNamed && place.typeName
      ? namedType("NonNullable", place.typeName)
      : undefined;
  return { ...place, hint: `${place.hint}Value`, typeName };
}

export function readConditional(
  body: Body,
  type: ConditionalType,
  place: Place,
): Code {
  const { inner, otherwise, condition } = type;
  const result = body.variable(place.hint, typeAt(body, type, place));
  const branch = (part: Type) => (): void =>
    body.assign(result, read(body, part, branchPlace(place, type)));
  body.when(
    undecided(expression(body, condition.value)),
    branch(inner),
    otherwise && branch(otherwise),
  );
  return result;
}

/** Plain data as code. */
function literalOf(data: unknown): Code {
  if (Array.isArray(data)) return array(data.map(literalOf));
  if (typeof data !== "object" || !data) return code(data as Operand);
  return object(
    Object.entries(data).map(([name, value]) => ({
      name,
      value: literalOf(value),
    })),
  );
}

/** The test that picks the branch. A provisional pass goes by the value where the condition disagrees. */
function branchTest(
  body: Body,
  type: ConditionalType,
  given: Code,
  { hint }: Place,
): Code {
  const holds = undecided(evaluate(body, type.condition.value));
  const choice = body.scope.plan.choices.get(type);
  if (!choice) return holds;
  if (choice === "byPresence")
    return any(holds, all(isPresent(given), not(body.checking)));
  const branches = body.scope.hoist(
    shouted(`${hint}Branches`),
    literalOf(choice),
    runtimeType("Branches"),
  );
  return rt("choose", body.side, holds, given, branches);
}

/** Makes sure that a value is given just if its condition holds. Gives what must wait until it is written. */
function checkPresence(
  body: Body,
  type: ConditionalType,
  given: Code,
  place: Place,
): () => void {
  const { value, text } = type.condition;
  const [site, isGiven] = [body.siteOf(type), isPresent(given)];
  const wrong = rt("wrongPresence", isGiven, text);
  if (site?.mode === "report") report(body, site, isGiven);
  if (!site) {
    askRemaining(body, value);
    const holds = undecided(expression(body, value));
    body.when(body.checking, () =>
      body.run(rt("checkPresence", given, holds, text)),
    );
  }
  const pointer =
    site?.mode === "reconsider" && body.known.pointers.get(site.field);
  if (!pointer) return () => undefined;
  const holds = body.copy(`${place.hint}Holds`, evaluate(body, value), BOOLEAN);
  return () => {
    // Writing the target may have moved it. If it has not, its preferred offset is what contradicts the value.
    body.blame(place);
    body.failIf(
      all(
        body.checking,
        differs(holds, isGiven),
        not(rt("reconsider", body.side, pointer)),
      ),
      wrong,
    );
  };
}

export function writeConditional(
  body: Body,
  type: ConditionalType,
  input: Code,
  place: Place,
  completion: Completion,
): Code {
  const { inner, otherwise, condition } = type;
  const given = body.bind(`${place.hint}Given`, input);
  const result = body.variable(place.hint, typeAt(body, type, place));
  const branch = (part: Type, value: Code) => (): void =>
    body.assign(
      result,
      write(body, part, value, branchPlace(place, type), completion),
    );
  if (!otherwise && !mayBeAbsent(inner.shape)) {
    const finish = checkPresence(body, type, given, place);
    body.when(isPresent(given), branch(inner, given));
    finish();
    return result;
  }
  const whole = inputType(body.scope, type.source);
  const narrowed = (part: Type): (() => void) => {
    // The checks of numbers, blobs and text take a value of any type.
    const takesAny = ["number", "bytes", "void"].includes(
      unprefixed(part).kind,
    );
    const own = inputType(body.scope, part.source);
    return branch(
      part,
      takesAny || isSame(own, whole) ? given : cast(given, own),
    );
  };
  const unwanted = (): void =>
    body.failIf(
      all(isPresent(given), body.checking),
      rt("wrongPresence", true, condition.text),
    );
  body.when(
    branchTest(body, type, given, place),
    narrowed(inner),
    otherwise ? narrowed(otherwise) : unwanted,
  );
  return result;
}
