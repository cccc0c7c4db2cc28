/** Sample files: law 2, the golden JSON beside each, and damage. */
import {
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import {
  fromJson,
  InputError,
  toJson,
  type CodecOptions,
} from "@baikal/inspect";
import { causeOf } from "@baikal/compiler/files";
import { Comparison } from "./compare.ts";
import type { Coverage } from "./coverage.ts";
import { checkDamage } from "./damage.ts";
import { checkBytes, type Finding } from "./laws.ts";
import { Random } from "./random.ts";
import type { SampleReport } from "./report.ts";
import { messageOf, outcomeOf, type Subject } from "./subject.ts";

function filesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return filesIn(path);
      const isFile = statSync(path, { throwIfNoEntry: false })?.isFile();
      return isFile && !/\.(json|layout)$/i.test(path) ? [path] : [];
    })
    .sort();
}

/** A golden file is no sample, even if a shell's `*` names it. */
export function findSamples(operands: readonly (string | URL)[]): string[] {
  const paths = operands.flatMap((operand) => {
    const place = operand instanceof URL ? fileURLToPath(operand) : operand;
    const found = outcomeOf(() =>
      statSync(place).isDirectory() ? filesIn(place) : [place],
    );
    if ("thrown" in found)
      throw new InputError(causeOf(found.thrown), { place });
    if (found.value.length === 0)
      throw new InputError("found no sample file", { place });
    return found.value;
  });
  const all = new Set(paths);
  return [...all].filter(
    (path) => !(path.endsWith(".json") && all.has(path.slice(0, -5))),
  );
}

function replaceFile(path: string, text: string): void {
  const temporary = `${path}.${process.pid}.tmp`;
  try {
    writeFileSync(temporary, text);
    renameSync(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** Values are compared, not text, so a golden file may be reformatted or saved in another way. */
function compareGolden(
  { definition }: Subject,
  path: string,
  decoded: unknown,
): Finding | undefined {
  const golden = outcomeOf(() => fromJson(definition, readFileSync(path)));
  if ("thrown" in golden) {
    const { thrown } = golden;
    const place =
      thrown instanceof InputError && thrown.place ? `:${thrown.place}` : "";
    return { check: "golden", message: `${path}${place}: ${causeOf(thrown)}` };
  }
  const difference = new Comparison(true).find(golden.value, decoded);
  if (!difference) return undefined;
  const { expected, actual } = difference;
  const message = `${difference.path || "the value"} is ${actual}, but ${path} has ${expected}`;
  return { check: "golden", message, path: difference.path };
}

function checkGolden(
  subject: Subject,
  file: string,
  decoded: unknown,
  update: boolean,
): [SampleReport["golden"], (Finding | undefined)?] {
  const path = `${file}.json`;
  const exists = existsSync(path);
  const finding = exists ? compareGolden(subject, path, decoded) : undefined;
  if (exists && !finding) return ["matches"];
  if (!update) return exists ? ["differs", finding] : ["none"];
  const written = outcomeOf(() =>
    replaceFile(path, toJson(subject.definition, decoded)),
  );
  if ("value" in written) return ["written"];
  return [
    "differs",
    {
      check: "golden",
      message: `cannot write ${path}: ${causeOf(written.thrown)}`,
    },
  ];
}

export interface SampleRun {
  readonly subject: Subject;
  readonly coverage: Coverage;
  readonly options: CodecOptions;
  readonly update: boolean;
  readonly runs: number;
  readonly seed: number;
}

/** For each run, a large file is damaged only as often as a file of this size would be once. */
const TYPICAL_SIZE = 1 << 16;

export function checkSample(
  file: string,
  run: SampleRun,
): { golden: SampleReport["golden"]; findings: Finding[] } {
  const { subject, options, runs } = run;
  const failed = (message: string): ReturnType<typeof checkSample> => ({
    golden: "none",
    findings: [{ check: "sample", message }],
  });
  const read = outcomeOf(() => new Uint8Array(readFileSync(file)));
  if ("thrown" in read) return failed(causeOf(read.thrown));
  const bytes = read.value;
  const outcome = outcomeOf(() => subject.codec.decode(bytes, options));
  if ("thrown" in outcome)
    return failed(`it does not decode: ${messageOf(outcome.thrown)}`);
  const decoded = outcome.value;
  run.coverage.add(subject.lowered, decoded);
  const [golden, stale] = checkGolden(subject, file, decoded, run.update);
  const rounds = Math.ceil(runs / Math.max(1, bytes.length / TYPICAL_SIZE));
  const findings = [
    checkBytes(subject, { bytes, decoded }, options),
    stale,
    checkDamage(subject, bytes, options, new Random(run.seed), rounds),
  ];
  return { golden, findings: findings.filter((it) => it !== undefined) };
}
