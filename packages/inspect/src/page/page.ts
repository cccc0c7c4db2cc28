import { createHash } from "node:crypto";
import { basename } from "node:path";
import { gzipSync } from "node:zlib";
import { counted, visible } from "@baikal/compiler/files";
import { traceFields, type Damage } from "../trace/trace.ts";
import type { Subject } from "../view/subject.ts";
import { pack } from "./pack.ts";
import { pageScript } from "./script.ts";
import { STYLE } from "./style.ts";

const MOST_FIELDS = 2_000_000;
const LEAST_ITEMS = 16;
/** The payload is cut into elements of this many bytes, so that no string is huge. */
const PIECE = 3 << 20;

function escaped(text: string): string {
  return visible(text).replace(/[&<>"']/g, (it) => `&#${it.charCodeAt(0)};`);
}

function hashOf(text: string): string {
  return `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
}

function banner({ error }: Damage): string {
  return `<p id="failure"><strong>${error.code}</strong> <span>${escaped(error.message)}</span> <button type="button">Show</button></p>`;
}

function markup(subject: Subject, script: string, damage?: Damage): string {
  const { name, bytes, definition } = subject;
  const title = escaped(basename(name));
  const schema = escaped(basename(definition.module.source.path));
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${hashOf(script)}; style-src ${hashOf(STYLE)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · Baikal</title>
<style>${STYLE}</style>
</head>
<body aria-busy="true">
<header>
<h1>${title}</h1>
<p>${counted(bytes.length, "byte")} as ${escaped(definition.name)} of ${schema}</p>
<form role="search"><output id="found" for="find"></output><input id="find" type="search" aria-label="Find a path, offset, name or value" aria-keyshortcuts="/" placeholder="Path, offset, name or value" autocomplete="off" spellcheck="false"></form>
${damage ? banner(damage) : ""}
</header>
<main>
<section id="fields">
<div class="titles" aria-hidden="true"><span class="label">Field</span><span class="offset">Offset</span><span class="size">Size</span></div>
<div id="tree" role="tree" tabindex="0" aria-label="Fields" aria-describedby="keys"></div>
</section>
<section id="bytes">
<div class="titles" id="space">Bytes</div>
<div id="hex" role="grid" tabindex="0" aria-labelledby="space" aria-readonly="true"></div>
</section>
</main>
<footer>
<div id="details"><p><b id="path"></b><span id="place"></span></p><p id="value"><noscript>This page needs JavaScript.</noscript></p><p><code id="declaration"></code><span id="doc"></span></p></div>
<p id="keys"><kbd>↑</kbd> <kbd>↓</kbd> move <kbd>←</kbd> <kbd>→</kbd> fold <kbd>*</kbd> open all<br><kbd>Tab</kbd> fields or bytes <kbd>/</kbd> find</p>
</footer>
`;
}

/**
 * One HTML page, in UTF-8, that holds the file, a hex view and the tree of its fields.
 * Once there are `mostFields`, arrays keep only their first and last items.
 */
export function inspectAsPage(
  subject: Subject,
  mostFields = MOST_FIELDS,
): {
  page: Uint8Array;
  damage: Damage | undefined;
} {
  const { schema, definition, bytes, options } = subject;
  const trace = traceFields(schema.tracingCodec(definition), bytes, {
    ...options,
    forget: ({ step }, fields) =>
      fields > mostFields && (step as number) >= LEAST_ITEMS,
  });
  const payload = gzipSync(pack(trace, definition), { level: 1 });
  const script = pageScript();
  const texts = [markup(subject, script, trace.damage)];
  for (let at = 0; at < payload.length; at += PIECE) {
    const piece = payload.toString("base64", at, at + PIECE);
    texts.push(`<script type="text/plain">${piece}</script>\n`);
  }
  texts.push(`<script>${script}</script>\n</body>\n</html>\n`);
  const page = Buffer.concat(texts.map((text) => Buffer.from(text)));
  return { page, damage: trace.damage };
}
