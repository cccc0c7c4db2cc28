/** One run of the harness: samples, then each record, then what is still unreached. */
import {
  InputError,
  type CodecOptions,
  type OpenedSchema,
} from "@baikal/inspect";
import { Coverage } from "./coverage.ts";
import { leadsTo } from "./generate/branches.ts";
import { memoized, model, type Definition } from "./model.ts";
import { Random } from "./random.ts";
import type { Failure, RecordReport, Report, SampleReport } from "./report.ts";
import { checkSample, findSamples } from "./samples.ts";
import type { Subject } from "./subject.ts";
import { ValueTests } from "./values.ts";

export interface Progress {
  /** The record or the file being tested. */
  readonly name: string;
  readonly done: number;
  readonly total: number;
}

export interface CheckOptions {
  /** The one record to test. By default values are made for all, and samples are of the first. */
  readonly type?: string | undefined;
  /** Sample files, and folders of them. */
  readonly samples?: readonly (string | URL)[] | undefined;
  /** The codec's options for the samples: `args`, `endian` and the limits. */
  readonly sampleOptions?: CodecOptions | undefined;
  /** Write each sample's `<file>.json`, where it is missing or differs. */
  readonly update?: boolean | undefined;
  /** Values for each record, and damaged copies of each sample. Default 100. */
  readonly runs?: number | undefined;
  /** The same seed repeats a run. By default it is new each time. */
  readonly seed?: number | undefined;
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

/** How many values aim at each site that chance did not reach. */
const AIMED_RUNS = 6;

/** A record's seeds do not depend on which other records are tested. */
function randomFor(seed: number, name: string): Random {
  const mixed = [...`${seed} ${name}`].reduce(
    (hash, char) => new Random(hash ^ char.charCodeAt(0)).word(),
    0,
  );
  return new Random(mixed);
}

function reportOf({
  subject,
  cases,
  discards,
  refusals,
}: ValueTests): RecordReport {
  const [commonest] = [...refusals.values()].sort((a, b) => b.count - a.count);
  return {
    type: subject.definition.name,
    cases,
    discards,
    ...(commonest && { refusal: commonest.example }),
  };
}

function failureOf(tests: ValueTests, coverage: Coverage): Failure | undefined {
  const { subject, finding, obstacle, cases } = tests;
  const type = subject.definition.name;
  if (finding) return { type, ...finding };
  // Some records make sense only inside another, whose bytes they look at.
  if (cases > 0 || coverage.seen.has(subject.lowered)) return undefined;
  return { type, check: "no value", message: obstacle ?? "no value was made" };
}

function runRecord(
  tests: ValueTests,
  runs: number,
  seed: number,
  onRun: (run: number) => void,
): void {
  const random = randomFor(seed, tests.subject.definition.name);
  for (let run = 0, misses = 0; run < runs && !tests.finding; run++) {
    onRun(run);
    const isFirst = tests.cases === 0;
    if (tests.run(random.word(), isFirst ? 400 : 40)) continue;
    if (++misses > (isFirst ? 1 : runs)) return;
    // One unlucky search proves nothing, so the first value gets another.
    if (isFirst) run--;
  }
}

export function check(
  schema: OpenedSchema,
  subjectOf: (definition: model.Definition) => Subject,
  options: CheckOptions,
): Report {
  const { type, runs = 100, update = false, onProgress } = options;
  const { seed = Math.floor(Math.random() * 2 ** 31), sampleOptions = {} } =
    options;
  if (!Number.isSafeInteger(runs) || runs < 1)
    throw new TypeError(`runs must be a whole number from 1, not ${runs}`);
  if (!Number.isSafeInteger(seed))
    throw new TypeError(`seed must be a whole number, not ${seed}`);
  const place = schema.program.modules[0]?.source.path ?? "";
  const definitions =
    type === undefined ? schema.definitions : [schema.choose(type)];
  if (definitions.length === 0)
    throw new InputError("there is no record or type to test", { place });
  const files = findSamples(options.samples ?? []);
  const lowered = model.coreOf(schema.program).definitions;
  const coverage = new Coverage(
    definitions.map((it) => lowered.get(it) as Definition),
  );
  const total = (files.length + definitions.length) * runs;
  const failures: Failure[] = [];

  const samples = files.map((file, at): SampleReport => {
    onProgress?.({ name: file, done: at * runs, total });
    const subject = subjectOf(schema.choose(type));
    const { golden, findings } = checkSample(file, {
      subject,
      coverage,
      options: sampleOptions,
      update,
      runs,
      seed,
    });
    failures.push(
      ...findings.map((it) => ({ type: subject.definition.name, file, ...it })),
    );
    return { file, golden };
  });

  const testsOf = memoized(
    (definition: model.Definition) =>
      new ValueTests(subjectOf(definition), coverage),
  );
  const all = definitions.map(testsOf);
  for (const [at, tests] of all.entries()) {
    const { name } = tests.subject.definition;
    runRecord(tests, runs, seed, (run) =>
      onProgress?.({ name, done: (files.length + at) * runs + run, total }),
    );
  }

  for (const site of coverage.sites) {
    const able = all.filter(
      (it) => it.cases > 0 && leadsTo(it.subject.lowered.type, site),
    );
    const nearest =
      able.find((it) => it.subject.lowered === site.owner) ?? able.at(-1);
    const random = randomFor(seed, site.path);
    for (
      let run = 0;
      nearest && run < AIMED_RUNS && !coverage.isReached(site);
      run++
    ) {
      const tests = run % 3 === 2 ? random.oneOf(able) : nearest;
      onProgress?.({ name: site.path, done: total, total });
      if (!tests.finding) tests.run(random.word(), 16, site);
    }
  }

  failures.push(...all.flatMap((tests) => failureOf(tests, coverage) ?? []));
  const unreached = coverage.sites.filter((site) => !coverage.isReached(site));
  return {
    schema: place,
    passed: failures.length === 0,
    seed,
    runs,
    records: all.map(reportOf),
    samples,
    sites: coverage.sites.length,
    unreached: unreached.map(({ kind, path, place }) => ({
      kind,
      path,
      place,
    })),
    failures,
  };
}
