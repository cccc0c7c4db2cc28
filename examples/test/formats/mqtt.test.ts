import { RecordReader } from "@baikal/runtime";
import { generate, parser } from "mqtt-packet";
import { describe, expect, it } from "vitest";
import { fromHex } from "../../../test/schemas.ts";
import { Packet } from "../../gen/mqtt.ts";
import { BUFFER, DATA, PACKETS } from "./mqtt-packets.ts";
import { expectSameBytes, thrownBy } from "./support.ts";

const LEVEL = { v311: 4, v5: 5 };

const decode = (version, bytes) => Packet.decode(bytes, { args: { version } });
const encode = (version, kind, value) =>
  Packet.encode({ body: { kind, value } }, { args: { version } });

const theirBytes = (version, packet) =>
  new Uint8Array(generate(packet, { protocolVersion: LEVEL[version] }));

function theirPacket(version, bytes) {
  const packets = [];
  const reader = parser({ protocolVersion: LEVEL[version] });
  reader.on("packet", (packet) => packets.push(packet));
  expect(reader.parse(Buffer.from(bytes))).toBe(0);
  expect(packets).toHaveLength(1);
  return packets[0];
}

describe("MQTT", () => {
  describe.each(PACKETS)("%s %s", (version, kind, value, theirs) => {
    it("from mqtt-packet decodes, and comes back", () => {
      const bytes = theirBytes(version, { cmd: kind, ...theirs });
      const packet = decode(version, bytes);
      expect(packet).toEqual({ body: { kind, value } });
      expectSameBytes(Packet.encode(packet, { args: { version } }), bytes);
    });

    it("is built from a plain object, and mqtt-packet reads it", () => {
      expect(theirPacket(version, encode(version, kind, value))).toMatchObject({
        cmd: kind,
        ...theirs,
      });
    });
  });

  it.each([
    [
      "v311",
      "connect",
      { version: "v311" },
      { clean: true, keepalive: 0, clientId: "" },
    ],
    [
      "v311",
      "connect",
      { version: "v311", will: { topic: "gone" } },
      { will: { topic: "gone", qos: 0, retain: false, payload: Buffer.of() } },
    ],
    [
      "v5",
      "connect",
      { version: "v5", properties: [], password: DATA },
      { protocolVersion: 5, password: BUFFER },
    ],
    [
      "v311",
      "connack",
      { reason: "success" },
      { sessionPresent: false, returnCode: 0 },
    ],
    [
      "v311",
      "publish",
      { topic: "a" },
      { dup: false, qos: 0, retain: false, topic: "a", payload: Buffer.of() },
    ],
    [
      "v5",
      "puback",
      { packetId: 7 },
      { length: 2, messageId: 7, reasonCode: 0 },
    ],
    [
      "v5",
      "puback",
      { packetId: 7, reason: "notAuthorized" },
      { length: 3, reasonCode: 0x87 },
    ],
    [
      "v5",
      "subscribe",
      { packetId: 7, properties: [], subscriptions: [{ filter: "a" }] },
      { subscriptions: [{ topic: "a", qos: 0, rh: 0, rap: false, nl: false }] },
    ],
    ["v5", "disconnect", {}, { length: 0, reasonCode: 0 }],
  ])("fills in a minimal %s %s", (version, kind, value, theirs) => {
    expect(theirPacket(version, encode(version, kind, value))).toMatchObject({
      cmd: kind,
      ...theirs,
    });
  });

  it.each([
    ["40 02 0007", { packetId: 7 }],
    ["40 03 0007 00", { packetId: 7, reason: "success" }],
    ["40 04 0007 00 00", { packetId: 7, reason: "success", properties: [] }],
    ["e0 00", {}],
    ["e0 01 04", { reason: "disconnectWithWill" }],
    ["f0 00", {}],
  ])("keeps the short form %s", (hex, value) => {
    const { body } = decode("v5", fromHex(hex));
    expect(body.value).toEqual(value);
    expectSameBytes(encode("v5", body.kind, body.value), fromHex(hex));
  });

  it("lets the flags of a connect follow an edit", () => {
    const { value } = decode(
      "v311",
      theirBytes("v311", {
        cmd: "connect",
        clientId: "lamp",
        will: { topic: "gone", payload: BUFFER, qos: 2, retain: true },
      }),
    ).body;
    value.will = undefined;
    value.userName = "ann";
    const packet = theirPacket("v311", encode("v311", "connect", value));
    expect(packet).toMatchObject({ clientId: "lamp", username: "ann" });
    expect(packet.will).toBeUndefined();
  });

  it("lets the flags and lengths of a publish follow an edit", () => {
    const { value } = decode(
      "v5",
      theirBytes("v5", { cmd: "publish", topic: "a", payload: BUFFER }),
    ).body;
    const long = "x".repeat(200);
    Object.assign(value, { qos: "atLeastOnce", packetId: 9, retain: true });
    value.properties.push(
      { kind: "userProperty", value: { name: "k", value: long } },
      { kind: "subscriptionId", value: 1 },
      { kind: "userProperty", value: { name: "k", value: "y" } },
      { kind: "subscriptionId", value: 200 },
    );
    expect(theirPacket("v5", encode("v5", "publish", value))).toMatchObject({
      qos: 1,
      messageId: 9,
      retain: true,
      topic: "a",
      payload: BUFFER,
      properties: {
        userProperties: { k: [long, "y"] },
        subscriptionIdentifier: [1, 200],
      },
    });
  });

  it.each([
    [127, "7f"],
    [128, "8001"],
    [16_383, "ff7f"],
    [16_384, "808001"],
    [2_097_151, "ffff7f"],
    [2_097_152, "80808001"],
  ])("has a remaining length of %i as %s", (length, hex) => {
    const payload = Buffer.alloc(length - 3, "abc");
    const bytes = theirBytes("v311", { cmd: "publish", topic: "a", payload });
    expectSameBytes(bytes.subarray(1, -length), fromHex(hex));
    expectSameBytes(decode("v311", bytes).body.value.payload, payload);
    expectSameBytes(encode("v311", "publish", { topic: "a", payload }), bytes);
  });

  it.each([
    ["v311", 1],
    ["v5", 1],
    ["v5", 100],
  ])("reads a %s stream in chunks of %i", async (version, size) => {
    const packets = PACKETS.filter((packet) => packet[0] === version);
    const bytes = Buffer.concat(
      packets.map(([, cmd, , theirs]) =>
        theirBytes(version, { cmd, ...theirs }),
      ),
    );
    function* chunks() {
      for (let at = 0; at < bytes.length; at += size)
        yield bytes.subarray(at, at + size);
    }
    const reader = new RecordReader(chunks());
    const { body } = await reader.read(Packet, { args: { version: "v311" } });
    const bodies = [body];
    const args = { version: body.value.version };
    for await (const packet of reader.readAll(Packet, { args }))
      bodies.push(packet.body);
    expect(bodies).toEqual(packets.map(([, kind, value]) => ({ kind, value })));
  });

  it.each([
    ["packet type 0", "v5", "00 00", "invalid", "body"],
    ["an auth before version 5", "v311", "f0 00", "invalid", "body"],
    ["a pubrel with the wrong flags", "v5", "60 02 0007", "mismatch", "_qos"],
    ["QoS 3", "v311", "36 05 000161 0007", "invalid", "_qos"],
    ["a length of five bytes", "v5", "c0 8080808000", "invalid", "_length"],
    ["a packet cut short", "v311", "30 05 000161", "truncated", "body"],
    ["a ping with a body", "v5", "c0 01 00", "trailing", "body"],
    [
      "a topic longer than its packet",
      "v311",
      "30 03 000561",
      "truncated",
      "body.value.topic",
    ],
    [
      "a topic that is not UTF-8",
      "v311",
      "30 03 0001ff",
      "invalid",
      "body.value.topic",
    ],
    ["packet 0", "v311", "40 02 0000", "invalid", "body.value.packetId"],
    [
      "an unknown version",
      "v5",
      "10 0c 00044d515454 06 02 0000 0000",
      "invalid",
      "body.value.version",
    ],
    [
      "a will's QoS with no will",
      "v311",
      "10 0c 00044d515454 04 0a 0000 0000",
      "mismatch",
      "body.value._willQos",
    ],
    [
      "another packet's property",
      "v5",
      "20 05 00 00 02 0101",
      "invalid",
      "body.value.properties[0]",
    ],
    [
      "no subscriptions",
      "v311",
      "82 02 0007",
      "invalid",
      "body.value.subscriptions",
    ],
  ])("refuses to decode %s", (_, version, hex, code, path) => {
    expect(thrownBy(() => decode(version, fromHex(hex)))).toMatchObject({
      name: "DecodeError",
      code,
      path,
    });
  });

  it.each([
    [
      "a QoS with no packet id",
      "v311",
      "publish",
      { topic: "a", qos: "atLeastOnce" },
      "packetId",
    ],
    [
      "properties before version 5",
      "v311",
      "publish",
      { topic: "a", properties: [] },
      "properties",
    ],
    [
      "a password alone before version 5",
      "v311",
      "connect",
      { version: "v311", password: DATA },
      "password",
    ],
    [
      "a subscription id of five bytes",
      "v5",
      "publish",
      { topic: "a", properties: [{ kind: "subscriptionId", value: 2 ** 28 }] },
      "properties",
    ],
  ])("refuses to encode %s", (_, version, kind, value, field) => {
    expect(thrownBy(() => encode(version, kind, value))).toMatchObject({
      name: "EncodeError",
      code: "invalid",
      path: `body.value.${field}`,
    });
  });
});
