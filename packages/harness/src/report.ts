/** What a run found: plain data that survives JSON, and the same as text. */
import { counted, visible } from "@baikal/compiler/files";

export interface Failure {
  readonly check:
    "law 1" | "law 2" | "robustness" | "golden" | "sample" | "no value";
  readonly type: string;
  readonly message: string;
  /** The sample, if one failed. */
  readonly file?: string;
  /** The field and the byte at fault, where they are known. */
  readonly path?: string;
  readonly offset?: number;
  /** The shrunk input, as JSON for `baikalc encode`, and the options that it needs. */
  readonly value?: string;
  readonly options?: string;
  /** The bytes that were decoded, in hex. */
  readonly bytes?: string;
}

export interface RecordReport {
  readonly type: string;
  /** How many values were tested. */
  readonly cases: number;
  /** How many more the encoder refused, for reasons that the generator could not foresee. */
  readonly discards: number;
  /** The commonest of those refusals. */
  readonly refusal?: string;
}

export interface SampleReport {
  readonly file: string;
  readonly golden: "none" | "matches" | "differs" | "written";
}

export interface Unreached {
  readonly kind: "arm" | "optional";
  /** As `Chunk.body.palette`. */
  readonly path: string;
  /** As `png.layout:12:5`. */
  readonly place: string;
}

export interface Report {
  readonly schema: string;
  readonly passed: boolean;
  readonly seed: number;
  readonly runs: number;
  readonly records: readonly RecordReport[];
  readonly samples: readonly SampleReport[];
  /** How many arms and optional fields there are. */
  readonly sites: number;
  readonly unreached: readonly Unreached[];
  readonly failures: readonly Failure[];
}

const MOST_LINES = 60;
const MOST_DIGITS = 256;

const HINTS: Partial<Record<Failure["check"], string>> = {
  golden: "if the new value is right, update the golden files",
};

function* failureLines(failure: Failure): Generator<string> {
  const { check, type, file, message, value, options, bytes } = failure;
  yield `FAIL ${file ?? type}: ${check}`;
  yield `  ${message}`;
  if (options) yield `  options: ${options}`;
  if (value) {
    const lines = `value: ${value}`.split("\n");
    yield* lines.slice(0, MOST_LINES).map((line) => `  ${line}`);
    if (lines.length > MOST_LINES)
      yield `  … and ${counted(lines.length - MOST_LINES, "more line")}`;
  }
  if (bytes)
    yield `  bytes: ${bytes.slice(0, MOST_DIGITS)}${bytes.length > MOST_DIGITS ? "…" : ""}`;
  if (HINTS[check]) yield `  hint: ${HINTS[check]}`;
  yield "";
}

function* noteLines({
  records,
  samples,
  unreached,
  failures,
}: Report): Generator<string> {
  for (const { file, golden } of samples)
    if (golden === "written") yield `wrote ${file}.json`;
  for (const { type, cases, discards, refusal } of records) {
    if (failures.some((it) => it.type === type && !it.file)) continue;
    if (cases === 0)
      yield `note: no value was made for ${type} alone, so it was tested only inside other values`;
    else if (discards > cases / 3) {
      yield `note: the encoder refused ${discards} of ${discards + cases} values made for ${type}, most often so:`;
      yield `  ${refusal}`;
    }
  }
  // A failure ends its record's tests early, so the list would be long and say nothing.
  if (failures.some((it) => !it.file)) return;
  for (const { kind, path, place } of unreached)
    yield `${place}: no case reached the ${kind === "arm" ? "arm" : "optional field"} ${path}`;
}

/** As `baikalc test` prints it. */
export function formatReport(report: Report): string {
  const { schema, records, samples, sites, unreached, failures, seed } = report;
  const cases = records.reduce((sum, record) => sum + record.cases, 0);
  const parts = [
    `${counted(cases, "value")} of ${records.length === 1 ? records[0]?.type : counted(records.length, "record")}`,
  ];
  if (samples.length > 0) {
    const golden = samples.filter((it) => it.golden !== "none").length;
    parts.push(
      `${counted(samples.length, "sample")} (${golden} with a golden file)`,
    );
  }
  if (sites > 0)
    parts.push(
      `${sites - unreached.length} of ${sites} arms and optional fields reached`,
    );
  const verdict = report.passed
    ? "passed"
    : counted(failures.length, "failure");
  const summary = `${schema}: ${verdict} with seed ${seed}: ${parts.join(", ")}`;
  return [
    ...failures.flatMap((it) => [...failureLines(it)]),
    ...noteLines(report),
    summary,
  ]
    .map(visible)
    .join("\n");
}
