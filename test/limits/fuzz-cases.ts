import fc from "fast-check";
import type { ClientToServer } from "#internal/protocol/messages.js";

const coordinate = fc.integer({ min: -3, max: 3 });
const block = { x: coordinate, y: fc.integer({ min: 62, max: 66 }), z: coordinate };
const face = fc.constantFrom("up", "down", "north", "east");
const small = fc.integer({ min: 0, max: 3 });
const slot = fc.integer({ min: -1, max: 64 });

const odd = fc.oneof(
  fc.constantFrom<unknown>(null, true, "", -1, 0.5, 2 ** 31, 2 ** 53, -1e308, 1e308, [], {}),
  fc.constantFrom("__proto__", "constructor", "§c", "\u0000", "\ud800", "\x1b[2J", "../..", "%s"),
  fc.constant(JSON.parse('{"__proto__":{"polluted":true}}')),
  fc.constant({ constructor: { prototype: { polluted: true } }, toString: 1, length: 1e9 }),
  fc.constant("x".repeat(5000)),
  fc.constant(Array(2000).fill(0)),
  fc.string({ unit: "binary" }),
  fc.jsonValue({ maxDepth: 3 }),
);

const word = fc.oneof(
  fc.constantFrom("Honest", "@a", "@e[", "@p[x=", '"', "~", "^1", "-1", "1e999", "{", "__proto__"),
  fc.string({ unit: "binary", maxLength: 6 }),
);
const line = fc
  .tuple(
    fc.constantFrom("help", "list", "fuzz", "/fuzz", "menu", "ask", "stop", ""),
    fc.array(word),
  )
  .map(([name, words]) => [name, ...words].join(" "));

/** The fields of a plausible message, for every type that a client can send. */
export const SHAPES: Record<ClientToServer["type"], Record<string, fc.Arbitrary<unknown>>> = {
  hello: {
    protocol: fc.constant(1),
    name: fc.stringMatching(/^\w{3,16}$/),
    token: fc.constantFrom(undefined, undefined, "wrong"),
    jwt: fc.constant(undefined),
    locale: fc.constantFrom("en_us", "de-DE"),
  },
  chat: { text: fc.string({ unit: "binary" }) },
  command: { line },
  complete: { id: small, line },
  message: {
    channel: fc.constantFrom("fuzz:typed", "fuzz:raw"),
    data: fc.oneof(odd, fc.record({ value: odd, amount: odd })),
  },
  move: { ...block, yaw: fc.double(), pitch: fc.double(), teleport: fc.constant(undefined) },
  break_block: block,
  hit_block: { ...block, face },
  use_block: { ...block, face },
  use_item: {},
  swing: {},
  use_entity: { entity: small },
  attack: { entity: small },
  fly: { flying: fc.boolean() },
  sneak: { sneaking: fc.boolean() },
  form_response: { id: small, data: fc.oneof(odd, fc.tuple(odd, odd, odd)) },
  click: {
    window: small,
    slot,
    action: fc.constantFrom("left", "right", "shift", "double", "drag", "hotbar", "drop"),
    button: small,
    slots: fc.array(slot),
  },
  close_window: { window: small },
  hold: { slot },
};

/** A message of `type`: sound, or with up to two fields missing or of the wrong kind. */
function message(type: keyof typeof SHAPES) {
  const field = fc.constantFrom(...Object.keys(SHAPES[type]), "type", "__proto__");
  const edits = fc.array(fc.tuple(field, fc.option(odd, { nil: undefined })), { maxLength: 2 });
  return fc
    .tuple(fc.record(SHAPES[type]), edits)
    .map(([fields, edits]) =>
      Object.fromEntries([...Object.entries({ type, ...fields }), ...edits]),
    )
    .map((fields) => JSON.stringify(fields));
}

const types = Object.keys(SHAPES) as (keyof typeof SHAPES)[];
const anyMessage = fc.oneof(...types.map(message));

/** What a frame may hold: mostly messages, and some that are cut, spliced or no JSON at all. */
export const frames = fc.oneof(
  { weight: 12, arbitrary: anyMessage },
  anyMessage.map((json) => json.replace(/:-?\d[\d.e+-]*/, ":1e999")),
  fc.constant('{"type":"message","channel":"fuzz:raw","data":{"value":[-1e999]}}'),
  fc.tuple(anyMessage, fc.nat(60)).map(([json, at]) => json.slice(0, at)),
  fc
    .tuple(anyMessage, fc.nat(60), word)
    .map(([json, at, w]) => json.slice(0, at) + w + json.slice(at)),
  fc.oneof(fc.json(), fc.uint8Array(), fc.constant("[".repeat(20_000))),
);

/** Like `frames`, with as many hellos as everything else. */
export const firstFrames = fc.oneof(message("hello"), frames);
