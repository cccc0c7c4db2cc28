/** The bytes around a failure, with the failing ones marked. */
import { counted, visible } from "@baikal/compiler/files";
import type { Damage } from "../trace/trace.ts";
import { asAscii, hexPairs } from "../view/summary.ts";
import { hexOffset, type Paint } from "./paint.ts";

const WIDTH = 16;
const MOST_ROWS = 4;

function heading({ field, space, offset, size }: Damage): string {
  const what = size > 0 ? `${counted(size, "failing byte")} at` : "Failed at";
  const within = space.via
    ? ` of the plain bytes of ${space.via.path || "the input"}`
    : "";
  const path = field.path && `, reading ${field.path}`;
  return visible(
    `${what} offset ${offset} (0x${hexOffset(offset, 1)})${within}${path}`,
  );
}

export function* damageLines(
  damage: Damage,
  digits: number,
  paint: Paint,
): Generator<string> {
  const { space, offset, size, error, field } = damage;
  const { bytes } = space;
  yield paint("failing", heading(damage));
  if (field.member) yield `  ${paint("faint", visible(field.declaration))}`;
  yield "";
  const end = offset + Math.max(size, 1);
  const first = Math.floor(Math.min(offset, bytes.length) / WIDTH);
  const last = Math.floor(Math.min(end - 1, bytes.length) / WIDTH);
  const until = Math.min(last + 1, first + MOST_ROWS - 1);
  for (let row = Math.max(0, first - 1); row <= until; row++) {
    const start = row * WIDTH;
    const line = bytes.subarray(start, start + WIDTH);
    if (line.length === 0 && row > last) break;
    const from = Math.max(0, Math.min(offset, bytes.length) - start);
    const to = Math.max(0, Math.min(end - start, WIDTH, line.length + 1));
    const pairs = hexPairs(line).padEnd(WIDTH * 3);
    const marked =
      pairs.slice(0, from * 3) +
      paint("failing", pairs.slice(from * 3, to * 3)) +
      pairs.slice(Math.max(from, to) * 3);
    const label = paint("faint", hexOffset(start, digits));
    yield `  ${label}  ${marked} ${paint("faint", asAscii(line))}`.trimEnd();
    if (from >= to) continue;
    const carets = "^^ ".repeat(to - from).trimEnd();
    const isLast = row === Math.min(last, until);
    const more = last > until ? " …" : "";
    const reason = isLast ? `${more} ${visible(error.reason)}` : "";
    yield " ".repeat(digits + 4 + from * 3) + paint("failing", carets + reason);
  }
}
