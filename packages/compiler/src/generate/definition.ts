/** The functions and the codec of one record or type. */
import {
  array,
  arrow,
  code,
  dot,
  markedPure,
  namedType,
  newName,
  object,
  objectType,
} from "../code/build.ts";
import { rt, runtimeType } from "../code/runtime.ts";
import type {
  Code,
  Entry,
  FunctionItem,
  Name,
  Parameter,
  TypeCode,
  TypeMember,
} from "../code/tree.ts";
import type { Definition } from "../core/nodes.ts";
import { mayBeAbsent } from "../model/shapes.ts";
import { isPacked } from "../model/phase.ts";
import { fixedBytes, sizeOfDefinition } from "../model/size.ts";
import type { CodecPlan } from "../plan/plan.ts";
import { Body, type Direction } from "./body.ts";
import { sortOf } from "./expression.ts";
import { shortcutsOf } from "./flat-codec.ts";
import type { Place } from "./place.ts";
import { capitalized, uncapitalized, type Scope } from "./scope.ts";
import { read, write } from "./type.ts";
import { shapeType } from "./typescript.ts";

/** `own` are the parameters after the cursor or the pool. `inside` gives what it returns, if anything. */
function functionOf(
  scope: Scope,
  { source, parameters, isRecursive }: Definition,
  direction: Direction,
  own: readonly Parameter[],
  inside: (body: Body, place: Place) => Code | undefined,
): FunctionItem {
  const body = new Body(scope, direction, capitalized(source.name));
  const typeName = scope.typeOf(source);
  const passed = parameters.map((local) => {
    const name = newName(local.name);
    body.known.values.set(local, name);
    return { name, type: shapeType(scope, local.shape) };
  });
  const packed = isPacked(source);
  if (packed) body.inBits = true;
  const start = body.copy("first", body.position);
  if (isRecursive) body.run(rt("descend", body.side));
  let result = inside(body, {
    path: "",
    indices: [],
    hint: uncapitalized(source.name),
    typeName,
    start,
  });
  if (result && (isRecursive || body.inBits))
    result = body.bind(
      "result",
      result,
      result.kind === "name" ? undefined : typeName,
    );
  if (!packed) body.align();
  if (isRecursive) body.assign(dot(body.side, "depth"), 1, "-=");
  if (result) body.add({ kind: "return", code: result });
  const asks =
    result && direction === "write"
      ? [{ name: body.complete, initial: code(false) }]
      : [];
  return {
    kind: "function",
    name: scope.functionOf(source, direction) as Name,
    direction,
    parameters: [
      {
        name: body.side,
        type: runtimeType(direction === "read" ? "Reader" : "Writer"),
      },
      ...own,
      ...passed,
      ...asks,
    ],
    result: result ? typeName : namedType("void"),
    body: body.statements,
  };
}

export function functionsOf(
  scope: Scope,
  definition: Definition,
): FunctionItem[] {
  const { type, source } = definition;
  const completes = scope.plan.summaries.get(definition)?.completes;
  const value = newName("value");
  const reader = functionOf(scope, definition, "read", [], (body, place) =>
    read(body, type, place),
  );
  const input = { name: value, type: scope.typeOf(source, "Input") };
  const writer = functionOf(
    scope,
    definition,
    "write",
    [input],
    (body, place) => {
      const completed = write(
        body,
        type,
        value,
        place,
        completes ? "ifAsked" : "never",
      );
      return completes ? completed : undefined;
    },
  );
  return [reader, ...scope.pending.splice(0), writer];
}

export function codecType(scope: Scope, { source }: Definition): TypeCode {
  const args = source.parameters.map(({ name, shape }) => ({
    name,
    optional: mayBeAbsent(shape),
    type: shapeType(scope, shape),
  }));
  const needs: TypeMember[] = [];
  if (args.length > 0) needs.push({ name: "args", type: objectType(args) });
  if (source.inherits)
    needs.push({ name: "endian", type: runtimeType("Endian") });
  const types = [scope.typeOf(source), scope.typeOf(source, "Input")];
  return runtimeType(
    "Codec",
    ...types,
    ...(needs.length > 0 ? [objectType(needs)] : []),
  );
}

const MAKERS = {
  general: "codec",
  bulk: "bulkCodec",
  flat: "packedCodec",
} as const;

export function codecOf(scope: Scope, definition: Definition): Code {
  const { source } = definition;
  const options = newName("options");
  const args = source.parameters.map(({ name, shape }) =>
    rt("argument", options, name, sortOf(shape)),
  );
  if (source.inherits) args.push(rt("endianOption", options));
  const size = fixedBytes(sizeOfDefinition(source));
  const plan = scope.plan.codecs.get(definition) as CodecPlan;
  const entryOf = (name: Direction): Entry => {
    const own = scope.functionOf(source, name);
    return {
      name,
      value: isPacked(source) ? markedPure(rt("inWholeBytes", own)) : own,
    };
  };
  const entries: Entry[] = [
    ...(size === undefined ? [] : [{ name: "size", value: code(size) }]),
    entryOf("read"),
    entryOf("write"),
    ...(args.length > 0
      ? [{ name: "args", value: arrow([options], array(args)) }]
      : []),
    ...(plan.kind === "flat"
      ? shortcutsOf(scope, definition, plan.fields)
      : []),
  ];
  return markedPure(rt(MAKERS[plan.kind], object(entries)));
}
