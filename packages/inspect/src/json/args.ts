import { InputError } from "@baikal/compiler/files";
import { excerpt, quoted } from "../escape.ts";
import type { Definition } from "../schema/open.ts";
import { spellingHint } from "../spelling.ts";
import { formOfArgs, type Form } from "./form.ts";
import { readJson } from "./read.ts";

/** On a command line, text needs no quotes and an integer may be in any of the language's bases. */
function asJson(form: Form, text: string): string {
  if (form.text || form.blob) return quoted(text);
  const [, sign, digits] =
    /^(-?)(0x[\da-f]+|0b[01]+|0o[0-7]+|\d+)$/i.exec(text) ?? [];
  if (digits) return `${sign}${BigInt(digits)}`;
  const isWord = /^-?[\p{L}_][\p{L}\d_]*$/u.test(text) || text === "";
  return isWord && !form.bool ? quoted(text) : text;
}

/** The `args` option from words such as `width=3`. Throws an `InputError`. */
export function argsFrom(
  definition: Definition,
  words: readonly string[],
): object {
  const { fields } = formOfArgs(definition);
  const args = new Map<string, unknown>();
  for (const word of words) {
    const [, name = "", text] = /^([^=]*)=(.*)$/s.exec(word) ?? [];
    if (text === undefined)
      throw new InputError(`expected name=value, got ${excerpt(word)}`);
    const form = fields.get(name);
    if (!form)
      throw new InputError(
        `${definition.name} has no parameter ${excerpt(name)}`,
        { hint: spellingHint(name, fields.keys()) },
      );
    try {
      args.set(name, readJson(form, asJson(form, text)));
    } catch (thrown) {
      const { message, hint } = thrown as InputError;
      throw new InputError(`argument ${name}: ${message}`, { hint });
    }
  }
  const missing = [...fields].flatMap(([name, form]) =>
    form.absent || args.has(name) ? [] : [name],
  );
  if (missing.length > 0)
    throw new InputError(
      `${definition.name} needs a value for ${missing.join(", ")}`,
      { hint: `add ${missing.map((name) => `--arg ${name}=…`).join(" ")}` },
    );
  return Object.fromEntries(args);
}
