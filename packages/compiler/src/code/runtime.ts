/** The runtime as generated code sees it: its names, and what calling each one does. */
import type * as Runtime from "@baikal/runtime/v1";
import {
  ANYTHING,
  call,
  CHANGES,
  dot,
  isSame,
  newName,
  PURE,
  THROWS,
  type Operand,
} from "./build.ts";
import type { Call, Code, Effects, TypeCode } from "./tree.ts";

export type RuntimeName = keyof typeof Runtime;

/** The namespace that every module imports the runtime as. */
export const RT = newName("rt");

// prettier-ignore
const BY_EFFECT: readonly (readonly [Effects, readonly RuntimeName[]])[] = [
  [PURE, [
    "add", "adler32", "and", "arm", "atLeast", "badInteger", "checkpoint", "checksumOf",
    "compareBytes", "copyOf", "countOf", "crc32", "crc32c", "emptyItem", "exact", "exclusiveOr",
    "failedWhere", "floatModulo", "getBigBits", "getBigInteger", "getBits", "getHalf", "getInteger",
    "getWideInteger", "given", "greatestOf", "hidden", "ifBounded", "inet", "inRange", "isRecord",
    "itemOr", "itemsDone", "listOf", "max", "maybe", "min", "mismatch", "multiply", "noArm",
    "noForm", "or", "orDefault", "partOf", "round", "roundHalf", "same", "sameBytes", "signExtend",
    "sizeOf", "solve", "subtract", "sum", "targetBytes", "targetOffset", "trimEnd", "unstorable",
    "utf8Of", "visitedBytes", "visitedOffset", "withHidden", "withItems", "without", "withoutBits",
    "withPart", "wordSum", "wrongEnd", "wrongLength", "wrongPresence", "xorSum",
  ]],
  [THROWS, [
    "asBigInteger", "asBits", "asBlob", "asBoolean", "asByte", "asFloat", "asInteger", "asList",
    "asNumber", "asOcta", "asRecord", "asSafeInteger", "asSignedOcta", "asTetra", "asText",
    "asWyde", "bytesOf", "checkBytes", "checkItems", "checkCount", "countIf", "divide", "endOf", "extreme", "find", "fit",
    "fitBig", "flagOf", "floatTotal", "item", "modulo", "optional", "parseInteger", "present",
    "remaining", "result", "safe", "shiftLeft", "shiftRight", "slice", "textOf", "total",
  ]],
  [CHANGES, [
    "closeTarget", "emitBits", "emitByte", "emitHalf", "emitInteger", "emitOcta", "emitTetra",
    "emitGolomb", "emitSignedGolomb",
    "emitWideInteger", "emitWyde", "enterOrigin", "guess", "openOrigin", "openVia", "openWindow",
    "originOf", "reserveVarint", "restoreOrigin", "setBits", "settle", "wish", "wishes",
  ]],
];

const EFFECTS = new Map(
  BY_EFFECT.flatMap(([effects, names]) =>
    names.map((name) => [name, effects] as const),
  ),
);

export const runtimeValue = (name: RuntimeName): Code => dot(RT, name);

/** Calls the runtime. A function that is not listed above may do anything. */
export function rt(name: RuntimeName, ...args: Operand[]): Call {
  return call(runtimeValue(name), EFFECTS.get(name) ?? ANYTHING, ...args);
}

export function runtimeType(member: string, ...args: TypeCode[]): TypeCode {
  return { kind: "namedType", name: RT, member, args };
}

export function isCallOf(it: Code, name: RuntimeName): boolean {
  return it.kind === "call" && isSame(it.callee, runtimeValue(name));
}
