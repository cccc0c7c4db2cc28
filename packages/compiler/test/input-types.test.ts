/** What the types of an encoder's input let a user leave out. */
import { generate } from "@baikal/compiler";
import { expect, it } from "vitest";
import { analyzed } from "../../../test/schemas.ts";
import { typeErrors } from "../../../test/typecheck.ts";

const SCHEMA = `
  record Head { id: byte, size: byte, more: { last: byte as bool } }
  record Framed { head: Head, data: blob[head.size] }
  record Deep { outer: { sizes: { n: byte } }, data: blob[outer.sizes.n] }
  record Table { n: byte, heads: Head[n], parts: text[heads[index].size][n] }
  record Chain { heads: Head[until it.more.last] }
  record Scaled { volts: byte map it / 10.0 back round(it * 10) }
`;

const USES = `
  import { Chain, Deep, Framed, Head, Scaled, Table } from "./main.ts";
  const data = new Uint8Array(0);
  const more = { last: true };

  Framed.encode({ head: { id: 1, more }, data });
  Framed.encode(Framed.decode(data));
  // @ts-expect-error: nothing derives the id.
  Framed.encode({ head: { more }, data });
  // @ts-expect-error: a wish is still a number.
  Framed.encode({ head: { id: 1, size: "2", more }, data });
  // @ts-expect-error: the header's own codec needs its size.
  Head.encode({ id: 1, more });

  Deep.encode({ data });
  Deep.encode({ outer: {}, data });

  Table.encode({ heads: [{ id: 1, more }], parts: ["a"] });
  // @ts-expect-error: the table has ids too.
  Table.encode({ parts: ["a"] });

  Chain.encode({ heads: [{ id: 1, size: 2 }] });

  Scaled.encode({ volts: 1.5 });
  // @ts-expect-error: a mapped value is required.
  Scaled.encode({});
`;

it("makes a nested derived field optional, and nothing else", () => {
  const [{ code }] = generate(analyzed(SCHEMA));
  expect(typeErrors({ "main.ts": code, "uses.ts": USES })).toEqual([]);
});
