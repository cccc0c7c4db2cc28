import { generateKeyPairSync, X509Certificate } from "node:crypto";
import { rootCertificates } from "node:tls";
import { describe, expect, it } from "vitest";
import { fromHex } from "../../../test/schemas.ts";
import { Element } from "../../gen/der.ts";
import { expectSameBytes, thrownBy } from "./support.ts";

const ROOTS = rootCertificates.map((pem) => new X509Certificate(pem));

const inside = (element) => element.content.value;
const dotted = ({ first, second, rest }) => [first, second, ...rest].join(".");

function fieldsOf(certificate) {
  const fields = inside(inside(certificate)[0]);
  const [serial, , , , subject] = fields.slice(
    fields[0].class === "context" ? 1 : 0,
  );
  const commonName = inside(subject)
    .flatMap(inside)
    .map(inside)
    .find(([type]) => dotted(inside(type)) === "2.5.4.3")?.[1];
  return { serial, commonName };
}

describe("DER", () => {
  it("reads Node's root certificates as OpenSSL does, and gives them back", () => {
    expect(ROOTS.length).toBeGreaterThan(50);
    for (const root of ROOTS) {
      const certificate = Element.decode(root.raw);
      const { serial, commonName } = fieldsOf(certificate);
      expect(BigInt(`0x${Buffer.from(inside(serial)).toString("hex")}`)).toBe(
        BigInt(`0x${root.serialNumber}`),
      );
      if (commonName?.content.kind !== "bytes")
        expect(commonName?.content.value).toBe(
          root.toLegacyObject().subject.CN,
        );
      expectSameBytes(Element.encode(certificate), root.raw);
    }
  });

  it.each([1, 127, 128, 255, 256, 70_000])(
    "writes a common name of %i bytes that OpenSSL reads",
    (length) => {
      const root = ROOTS.find(({ subject }) => subject.includes("CN="));
      const certificate = Element.decode(root.raw);
      const name = "n".repeat(length);
      Object.assign(fieldsOf(certificate).commonName, {
        tag: 12,
        content: { kind: "utf8", value: name },
      });
      const edited = new X509Certificate(Element.encode(certificate));
      expect(edited.subject.split("\n")).toContain(`CN=${name}`);
      expect(edited.issuer).toBe(root.issuer);
      expect(edited.publicKey.equals(root.publicKey)).toBe(true);
    },
  );

  it("builds a public key from a plain object, as OpenSSL writes it", () => {
    const { publicKey } = generateKeyPairSync("ed25519");
    const bytes = Buffer.from(
      publicKey.export({ format: "jwk" }).x,
      "base64url",
    );
    const sequence = (...value) => ({
      tag: 16,
      content: { kind: "elements", value },
    });
    const ed25519 = { first: 1, second: 3, rest: [101, 112] };
    expectSameBytes(
      Element.encode(
        sequence(
          sequence({ tag: 6, content: { kind: "oid", value: ed25519 } }),
          { tag: 3, content: { kind: "bits", value: { bytes } } },
        ),
      ),
      publicKey.export({ format: "der", type: "spki" }),
    );
  });

  const empty = { kind: "bytes", value: fromHex("") };

  it.each([
    ["010100", "universal", 1, { kind: "boolean", value: false }],
    ["0101ff", "universal", 1, { kind: "boolean", value: true }],
    ["0500", "universal", 5, { kind: "null" }],
    [
      "0603883703",
      "universal",
      6,
      { kind: "oid", value: { first: 2, second: 999, rest: [3] } },
    ],
    ["13026869", "universal", 19, { kind: "ascii", value: "hi" }],
    ["1e0200e9", "universal", 30, { kind: "bmp", value: "é" }],
    ["8100", "context", 1, empty],
    ["5e00", "application", 30, empty],
    ["5f1f00", "application", 31, empty],
    ["9f7f00", "context", 127, empty],
    ["df810000", "private", 128, empty],
    ["ff81800000", "private", 16_384, { kind: "elements", value: [] }],
  ])("reads and writes %s", (hex, tagClass, tag, content) => {
    const element = { class: tagClass, tag, content };
    expect(Element.decode(fromHex(hex))).toEqual({
      ...element,
      constructed: content.kind === "elements",
    });
    expectSameBytes(Element.encode(element), fromHex(hex));
  });

  it.each([
    [127, "047f"],
    [128, "048180"],
    [255, "0481ff"],
    [256, "04820100"],
    [65_535, "0482ffff"],
    [65_536, "0483010000"],
    [2 ** 24, "048401000000"],
  ])("starts %i bytes with %s", (length, header) => {
    const value = new Uint8Array(length);
    const bytes = Element.encode({ tag: 4, content: { kind: "bytes", value } });
    expectSameBytes(bytes, Buffer.concat([fromHex(header), value]));
    expect(inside(Element.decode(bytes)).length).toBe(length);
  });

  it.each([
    ["an indefinite length", "30800000", "invalid", "_length"],
    ["a long form of a short length", "04810100", "invalid", "_length"],
    ["a long form of a low tag", "9f0500", "invalid", "tag"],
    ["a padded tag", "9f801f00", "invalid", "tag"],
    ["content that is cut short", "040300", "truncated", "content"],
    [
      "a child past its parent",
      "3002040100",
      "truncated",
      "content.value[0].content",
    ],
    ["a true that is not 0xFF", "010101", "invalid", "content.value"],
    ["eight unused bits", "03020800", "invalid", "content.value.unused"],
  ])("refuses %s", (_, hex, code, path) => {
    expect(thrownBy(() => Element.decode(fromHex(hex)))).toMatchObject({
      name: "DecodeError",
      code,
      path,
    });
  });

  it.each([
    [1, 40],
    [3, 0],
    [2, -1],
  ])("refuses an identifier that starts %i.%i", (first, second) => {
    const content = { kind: "oid", value: { first, second, rest: [] } };
    expect(thrownBy(() => Element.encode({ tag: 6, content }))).toMatchObject({
      name: "EncodeError",
      code: "invalid",
    });
  });

  it("refuses content that does not suit its tag", () => {
    expect(
      thrownBy(() =>
        Element.encode({ tag: 2, content: { kind: "utf8", value: "1" } }),
      ),
    ).toMatchObject({ name: "EncodeError", path: "content" });
  });
});
