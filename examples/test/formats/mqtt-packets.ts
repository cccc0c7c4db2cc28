/** Every MQTT packet type and property, as our values and as those of mqtt-packet. */
import { fromHex } from "../../../test/schemas.ts";

export const DATA = fromHex("00ff80");
export const BUFFER = Buffer.from(DATA);

/** Each property's value, then mqtt-packet's name and value where they differ. */
const PROPERTIES = {
  payloadFormat: ["utf8", "payloadFormatIndicator", true],
  messageExpiryInterval: [70_000],
  contentType: ["text/plain"],
  responseTopic: ["replies/é"],
  correlationData: [DATA, "correlationData", BUFFER],
  subscriptionId: [268_435_455, "subscriptionIdentifier"],
  sessionExpiryInterval: [0xffff_ffff],
  assignedClientId: ["guest", "assignedClientIdentifier"],
  serverKeepAlive: [300],
  authenticationMethod: ["SCRAM-SHA-1"],
  authenticationData: [DATA, "authenticationData", BUFFER],
  requestProblemInformation: [false],
  willDelayInterval: [80_000],
  requestResponseInformation: [true],
  responseInformation: ["replies"],
  serverReference: ["spare"],
  reasonString: ["why"],
  receiveMaximum: [400],
  topicAliasMaximum: [500],
  topicAlias: [600],
  maximumQos: ["atLeastOnce", "maximumQoS", 1],
  retainAvailable: [true],
  userProperty: [{ name: "a", value: "b" }, "userProperties", { a: "b" }],
  maximumPacketSize: [90_000],
  wildcardSubscriptionAvailable: [false],
  subscriptionIdAvailable: [true, "subscriptionIdentifiersAvailable"],
  sharedSubscriptionAvailable: [false],
};

/** The named properties and a user's, in both spellings. */
function properties(...named) {
  const kinds = [...named, "userProperty"];
  return {
    ours: kinds.map((kind) => ({ kind, value: PROPERTIES[kind][0] })),
    theirs: Object.fromEntries(
      kinds.map((kind) => {
        const [ours, name = kind, value = ours] = PROPERTIES[kind];
        return [name, value];
      }),
    ),
  };
}

const AUTHENTICATION = ["authenticationMethod", "authenticationData"];
const LIMITS = [
  "sessionExpiryInterval",
  "receiveMaximum",
  "topicAliasMaximum",
  "maximumPacketSize",
];
const MESSAGE = [
  "payloadFormat",
  "messageExpiryInterval",
  "contentType",
  "responseTopic",
  "correlationData",
];
const CONNECT = properties(
  ...AUTHENTICATION,
  ...LIMITS,
  "requestProblemInformation",
  "requestResponseInformation",
);
const WILL = properties(...MESSAGE, "willDelayInterval");
const CONNACK = properties(
  ...AUTHENTICATION,
  ...LIMITS,
  "assignedClientId",
  "serverKeepAlive",
  "responseInformation",
  "serverReference",
  "reasonString",
  "maximumQos",
  "retainAvailable",
  "wildcardSubscriptionAvailable",
  "subscriptionIdAvailable",
  "sharedSubscriptionAvailable",
);
const PUBLISH = properties(...MESSAGE, "subscriptionId", "topicAlias");
const ACK = properties("reasonString");
const SUBSCRIBE = properties("subscriptionId");
const UNSUBSCRIBE = properties();
const DISCONNECT = properties(
  "sessionExpiryInterval",
  "serverReference",
  "reasonString",
);
const AUTH = properties(...AUTHENTICATION, "reasonString");

/** A version, a kind, our value and mqtt-packet's. */
export const PACKETS = [
  [
    "v311",
    "connect",
    {
      version: "v311",
      cleanStart: false,
      keepAlive: 60,
      clientId: "lamp",
      will: { qos: "exactlyOnce", retain: true, topic: "gone", payload: DATA },
      userName: "ann",
      password: DATA,
    },
    {
      protocolVersion: 4,
      clean: false,
      keepalive: 60,
      clientId: "lamp",
      will: { qos: 2, retain: true, topic: "gone", payload: BUFFER },
      username: "ann",
      password: BUFFER,
    },
  ],
  [
    "v5",
    "connect",
    {
      version: "v5",
      cleanStart: true,
      keepAlive: 0,
      properties: CONNECT.ours,
      clientId: "lamp",
      will: {
        qos: "atLeastOnce",
        retain: false,
        properties: WILL.ours,
        topic: "gone",
        payload: DATA,
      },
    },
    {
      protocolVersion: 5,
      clean: true,
      keepalive: 0,
      properties: CONNECT.theirs,
      clientId: "lamp",
      will: {
        qos: 1,
        retain: false,
        properties: WILL.theirs,
        topic: "gone",
        payload: BUFFER,
      },
    },
  ],
  [
    "v311",
    "connack",
    { sessionPresent: false, reason: "notAuthorized" },
    { sessionPresent: false, returnCode: 5 },
  ],
  [
    "v5",
    "connack",
    { sessionPresent: false, reason: "notAuthorized", properties: [] },
    { sessionPresent: false, reasonCode: 0x87 },
  ],
  [
    "v5",
    "connack",
    { sessionPresent: true, reason: "success", properties: CONNACK.ours },
    { sessionPresent: true, reasonCode: 0, properties: CONNACK.theirs },
  ],
  [
    "v311",
    "publish",
    {
      duplicate: false,
      qos: "atMostOnce",
      retain: true,
      topic: "a/é",
      payload: DATA,
    },
    { dup: false, qos: 0, retain: true, topic: "a/é", payload: BUFFER },
  ],
  [
    "v5",
    "publish",
    {
      duplicate: true,
      qos: "exactlyOnce",
      retain: false,
      topic: "a",
      packetId: 258,
      properties: PUBLISH.ours,
      payload: DATA,
    },
    {
      dup: true,
      qos: 2,
      retain: false,
      topic: "a",
      messageId: 258,
      properties: PUBLISH.theirs,
      payload: BUFFER,
    },
  ],
  ...[
    ["puback", "noMatchingSubscribers", 0x10],
    ["pubrec", "quotaExceeded", 0x97],
    ["pubrel", "packetIdNotFound", 0x92],
    ["pubcomp", "packetIdNotFound", 0x92],
  ].flatMap(([kind, reason, reasonCode]) => [
    ["v311", kind, { packetId: 7 }, { messageId: 7 }],
    [
      "v5",
      kind,
      { packetId: 7, reason, properties: ACK.ours },
      { messageId: 7, reasonCode, properties: ACK.theirs },
    ],
  ]),
  [
    "v311",
    "subscribe",
    {
      packetId: 7,
      subscriptions: [
        { filter: "a/#", qos: "exactlyOnce" },
        { filter: "+", qos: "atMostOnce" },
      ],
    },
    {
      messageId: 7,
      subscriptions: [
        { topic: "a/#", qos: 2 },
        { topic: "+", qos: 0 },
      ],
    },
  ],
  [
    "v5",
    "subscribe",
    {
      packetId: 7,
      properties: SUBSCRIBE.ours,
      subscriptions: [
        {
          filter: "a",
          retainHandling: "skip",
          retainAsPublished: true,
          noLocal: false,
          qos: "atLeastOnce",
        },
        {
          filter: "b",
          retainHandling: "sendIfNew",
          retainAsPublished: false,
          noLocal: true,
          qos: "atMostOnce",
        },
      ],
    },
    {
      messageId: 7,
      properties: SUBSCRIBE.theirs,
      subscriptions: [
        { topic: "a", rh: 2, rap: true, nl: false, qos: 1 },
        { topic: "b", rh: 1, rap: false, nl: true, qos: 0 },
      ],
    },
  ],
  [
    "v311",
    "suback",
    { packetId: 7, reasons: ["grantedQos2", "unspecifiedError"] },
    { messageId: 7, granted: [2, 0x80] },
  ],
  [
    "v5",
    "suback",
    {
      packetId: 7,
      properties: ACK.ours,
      reasons: ["grantedQos1", "topicFilterInvalid"],
    },
    { messageId: 7, properties: ACK.theirs, granted: [1, 0x8f] },
  ],
  [
    "v311",
    "unsubscribe",
    { packetId: 7, filters: ["a", "b"] },
    { messageId: 7, unsubscriptions: ["a", "b"] },
  ],
  [
    "v5",
    "unsubscribe",
    { packetId: 7, properties: UNSUBSCRIBE.ours, filters: ["a"] },
    { messageId: 7, properties: UNSUBSCRIBE.theirs, unsubscriptions: ["a"] },
  ],
  ["v311", "unsuback", { packetId: 7 }, { messageId: 7 }],
  [
    "v5",
    "unsuback",
    {
      packetId: 7,
      properties: ACK.ours,
      reasons: ["success", "noSubscriptionExisted"],
    },
    { messageId: 7, properties: ACK.theirs, granted: [0, 0x11] },
  ],
  ["v311", "pingreq", undefined, {}],
  ["v5", "pingreq", undefined, {}],
  ["v311", "pingresp", undefined, {}],
  ["v5", "pingresp", undefined, {}],
  ["v311", "disconnect", {}, {}],
  [
    "v5",
    "disconnect",
    { reason: "serverMoved", properties: DISCONNECT.ours },
    { reasonCode: 0x9d, properties: DISCONNECT.theirs },
  ],
  [
    "v5",
    "auth",
    { reason: "continueAuthentication", properties: AUTH.ours },
    { reasonCode: 0x18, properties: AUTH.theirs },
  ],
];
