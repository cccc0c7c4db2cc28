import { InputError } from "@baikal/compiler/files";
import { FAULT, Failure, type Status } from "../status.ts";
import { causeOf, codeOf } from "./causes.ts";

/** See no-color.org and force-color.org. */
export function hasColor(stream: { isTTY?: boolean }): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR) return !["0", "false"].includes(FORCE_COLOR);
  return stream.isTTY === true && TERM !== "dumb";
}

/** Escapes what a terminal would obey: control characters, and those that reorder text. */
export function printable(text: string, keepLines = false): string {
  return text.replace(
    // eslint-disable-next-line no-control-regex
    /[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g,
    (found) =>
      keepLines && found === "\n"
        ? found
        : `\\u${found.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/**
 * Takes what nothing else caught, such as an error of standard output: a listener there would make
 * every run pay for opening the stream. A reader that leaves early, as `head` does, is no fault.
 */
export function onUncaught(thrown: unknown): void {
  if (["EPIPE", "ECONNRESET"].includes(codeOf(thrown))) return;
  const isWrite = (thrown as NodeJS.ErrnoException | null)?.syscall === "write";
  const message = `cannot write: ${causeOf(thrown)}`;
  process.exit(printFailure(isWrite ? new Failure(message) : thrown));
}

/** Writes a result to standard output. Gives `false` once nobody reads it, so a long listing can stop. */
export function print(data: string | Uint8Array): Promise<boolean> {
  return new Promise((resolve) => {
    process.stdout.write(data, (error) => resolve(!error));
  });
}

/** Writes a line to standard error as it is: pass users' text through `printable`. */
export function say(line: string): void {
  process.stderr.write(`${line}\n`);
}

function toFailure(thrown: unknown): Failure {
  if (thrown instanceof Failure) return thrown;
  if (thrown instanceof InputError) return new Failure(thrown.message, thrown);
  return new Failure(causeOf(thrown), {
    hint: "this is probably a bug in baikalc",
  });
}

/** Prints anything thrown, never with its stack, and gives the status that it calls for. */
export function printFailure(thrown: unknown): Status {
  const failure = toFailure(thrown);
  const place = failure.place ? `${printable(failure.place)}: ` : "";
  const word = failure.code ? `error[${failure.code}]` : "error";
  const label = hasColor(process.stderr) ? `\x1b[1;31m${word}\x1b[0m` : word;
  say(`${place}${label}: ${printable(failure.message)}`);
  if (failure.hint) say(`  hint: ${printable(failure.hint)}`);
  return failure.status;
}

/** Prints each failure; the status is 1 even if there is none, so call it only to give up. */
export function printFailures(failures: readonly Failure[]): Status {
  failures.forEach(printFailure);
  return FAULT;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
