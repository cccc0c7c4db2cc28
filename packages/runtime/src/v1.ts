/**
 * `@baikal/runtime/v1`: what generated modules import. Users store those modules, so a name or a
 * signature here never changes, and new behaviour gets a new name. Add each new name to
 * deprecated.ts too.
 */
export { bulkCodec } from "./codec/bulk.ts";
export { codec, type Codec } from "./codec/codec.ts";
export { within } from "./codec/fault.ts";
export type { Endian } from "./codec/options.ts";
export { packedCodec } from "./codec/packed.ts";
export type { Reader } from "./codec/reader.ts";
export type { Writer } from "./codec/writer.ts";
export { NATIVE } from "./run.ts";
export type { Gap } from "./support/area.ts";
export {
  emitArray,
  float32,
  float64,
  int16,
  int32,
  int64,
  int8,
  parseArray,
  uint16,
  uint32,
  uint64,
  uint8,
} from "./support/arrays.ts";
export { argument, endianOption, result } from "./support/arguments.ts";
export {
  emitBits,
  getBigBits,
  getBits,
  inWholeBytes,
  parseBigBits,
  parseBits,
  setBits,
  signExtend,
} from "./support/bits.ts";
export {
  emitComputedBits,
  parseComputedBigBits,
  parseComputedBits,
} from "./support/computed-bits.ts";
export {
  emitGolomb,
  emitSignedGolomb,
  parseGolomb,
  parseSignedGolomb,
} from "./support/golomb.ts";
export {
  adler32,
  crc32,
  crc32c,
  defineBigCrc,
  defineCrc,
  inet,
  sum,
  xorSum,
} from "./support/checksums.ts";
export { compareBytes, same, sameBytes } from "./support/compare.ts";
export {
  agree,
  atLeast,
  confirm,
  failedWhere,
  greatestOf,
  mismatch,
  parseMagic,
  sizeOf,
  solve,
} from "./support/derived.ts";
export { choose, type Branches, type Likeness } from "./support/likeness.ts";
export { EnumTable } from "./support/enums.ts";
export {
  add,
  and,
  divide,
  exact,
  exclusiveOr,
  floatModulo,
  max,
  min,
  modulo,
  multiply,
  or,
  safe,
  shiftLeft,
  shiftRight,
  subtract,
  type Exact,
} from "./support/exact.ts";
export {
  digits,
  emitFilled,
  emitFilledRest,
  parseFilled,
} from "./support/filled.ts";
export {
  arm,
  bytesOf,
  checksumOf,
  copyOf,
  countIf,
  extreme,
  find,
  floatTotal,
  hidden,
  hiddenOr,
  item,
  itemOr,
  listOf,
  maybe,
  optional,
  parseInteger,
  present,
  round,
  slice,
  textOf,
  total,
  trimEnd,
  utf8Of,
  withHidden,
  without,
  withoutBits,
  wordSum,
} from "./support/functions.ts";
export {
  asBigInteger,
  asBits,
  asBlob,
  asBoolean,
  asByte,
  asFloat,
  asInteger,
  asList,
  asNothing,
  asNumber,
  asOcta,
  asRecord,
  asSafeInteger,
  asSignedOcta,
  asTetra,
  asText,
  asWyde,
  badInteger,
  checkPresence,
  countOf,
  fit,
  fitBig,
  given,
  isRecord,
  orDefault,
  own,
  wrongPresence,
  type Inherited,
} from "./support/inputs.ts";
export { offer, parseKept } from "./support/keep.ts";
export { endsWindow, guessRemaining } from "./support/later.ts";
export { flagOf, noForm, unstorable } from "./support/mappings.ts";
export {
  readAgain,
  readAgainPlaced,
  readBack,
  readLook,
} from "./support/read-back.ts";
export {
  checkCount,
  descend,
  emptyItem,
  itemsDone,
  spendEmpty,
  startList,
} from "./support/limits.ts";
export {
  emitHalf,
  emitInteger,
  emitWideInteger,
  getBigInteger,
  getHalf,
  getInteger,
  getWideInteger,
  roundHalf,
} from "./support/numbers.ts";
export {
  emitGaps,
  enterOrigin,
  openOrigin,
  originOf,
  parseGaps,
  restoreOrigin,
} from "./support/origins.ts";
export {
  cursorAlignment,
  emitOpenPadding,
  emitPadding,
  emitPaddingOrEnd,
  emitRestPadding,
  orEnd,
  poolAlignment,
} from "./support/padding.ts";
export { attempt, guess, settle } from "./support/passes.ts";
export {
  checkFooter,
  closeTarget,
  openTarget,
  pointer,
  reconsider,
  targetBytes,
  targetOffset,
  type Target,
} from "./support/pointers.ts";
export { cobs, slip } from "./support/stuffing.ts";
export {
  checkpoint,
  enterBlob,
  enterTarget,
  leaveLook,
  leaveTarget,
  rfind,
  visitedBytes,
  visitedOffset,
  type Visit,
} from "./support/targets.ts";
export {
  avoidTerminator,
  checkSpareBits,
  closeTerminated,
  emitTerminator,
  endsBefore,
  endsThrough,
  openTerminated,
  seesTerminator,
  sizeTo,
  sizeUntil,
  skipTerminator,
  wrongEnd,
} from "./support/terminators.ts";
export {
  ascii,
  cp1252,
  cp437,
  latin1,
  macroman,
  mutf8,
  utf16be,
  utf16le,
  utf8,
  utf8raw,
} from "./support/text.ts";
export { deflate, gzip, unchanged, xor, zlib } from "./support/transforms.ts";
export {
  ArmTable,
  noArm,
  recover,
  refuseKind,
  unknownKind,
  type ValueOf,
} from "./support/unions.ts";
export { leb128, signedLeb128, vlq, zigzag } from "./support/varints.ts";
export {
  closeMeasured,
  closeVia,
  enterMeasured,
  enterVia,
  leaveVia,
  openVia,
} from "./support/via.ts";
export {
  checkBytes,
  checkItems,
  closeWindow,
  emitSettling,
  endOf,
  enterWindow,
  ifBounded,
  leaveWindow,
  openWindow,
  patchVarint,
  remaining,
  reserveVarint,
  wrongLength,
} from "./support/windows.ts";
export {
  emitByte,
  emitOcta,
  emitTetra,
  emitWyde,
  parseByte,
  parseOcta,
  parseTetra,
  parseWyde,
} from "./support/words.ts";
export { digitFormat, emitDigits, parseDigits } from "./support/digits.ts";
export { keepSpelling, startPiece } from "./support/spelling.ts";
export {
  inRange,
  partOf,
  wish,
  wishes,
  withItems,
  withPart,
  type Changed,
  type Optional,
} from "./support/wishes.ts";
