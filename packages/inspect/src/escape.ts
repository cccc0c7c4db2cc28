import { visible } from "@baikal/compiler/files";

/** A JSON string that is safe to show. */
export function quoted(text: string): string {
  return /^[ !#-[\]-~]*$/.test(text)
    ? `"${text}"`
    : visible(JSON.stringify(text));
}

/** The same for a message, where a long text is cut. */
export function excerpt(text: string, length = 40): string {
  if (text.length <= length) return quoted(text);
  return `${quoted(text.slice(0, length).replace(/\p{Cs}$/u, ""))}…`;
}
