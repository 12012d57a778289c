import { FrameReader, frame } from "#internal/gateways/java/wire/frames.js";
import { ProtocolError } from "#internal/gateways/java/errors.js";
import fc from "fast-check";
import { once } from "node:events";
import { connect } from "node:net";
import { deflateSync } from "node:zlib";
import { Forms, ItemStack, Menus } from "pailkit";
import { expect, test } from "vitest";
import { FUZZ, FUZZ_TIMEOUT } from "../support/fuzz.js";
import { write } from "./strict/bytes.js";
import { writeCompound } from "./strict/nbt.js";
import { PROTOCOLS, VERSIONS, type Protocol } from "./strict/version.js";
import { startJava } from "./support.js";

const UNLIMITED = { connectionsPerIp: 0, messagesPerSecond: 0, offences: 0, newAccountsPerIp: 0 };

const bytes = (maxLength: number) => fc.uint8Array({ maxLength }).map((each) => Buffer.from(each));
const joined = (...parts: fc.Arbitrary<Buffer>[]) =>
  fc.tuple(...parts).map((all) => Buffer.concat(all));
const small = fc.oneof(
  fc.integer({ min: -2, max: 9 }),
  fc.integer({ min: -1000, max: 100 }),
  fc.integer(),
);
const varInt = small.map(write.varInt);
const byte = small.map(write.byte);
const short = small.map(write.short);
const float = fc.float().map(write.float);
const double = fc
  .oneof(fc.double(), fc.double({ min: -3, max: 66, noNaN: true }))
  .map(write.double);
const text = fc.string({ unit: "binary" }).map(write.string);
const zeros = (count: number) => fc.constant(Buffer.alloc(count));
const hand = fc.nat(1).map(write.varInt);
const face = fc.nat(5).map(write.byte);
const position = fc
  .record({ x: small, y: fc.oneof(fc.integer({ min: 62, max: 65 }), small), z: small })
  .map(write.position);
const answer = fc.dictionary(
  fc.constantFrom("field_0", "field_1", "__proto__"),
  fc.oneof(fc.string(), fc.float(), fc.boolean()),
);

/** Packets of play that are mostly well-formed, with any values, so that they get past the codec. */
const SHAPES: Record<string, fc.Arbitrary<Buffer>[]> = {
  accept_teleportation: [varInt],
  attack: [varInt],
  change_game_mode: [varInt],
  chat_command: [text],
  chat: [text, zeros(22)],
  client_information: [text, byte, zeros(7)],
  command_suggestion: [varInt, text],
  container_click: [varInt, varInt, short, byte, varInt, zeros(2)],
  container_close: [varInt],
  custom_payload: [
    fc.constantFrom("a:b", "minecraft:brand", "").map(write.string),
    fc.json().map((json) => Buffer.from(json)),
  ],
  interact: [varInt, hand, zeros(2)],
  move_player_pos_rot: [double, double, double, float, float, byte],
  move_player_rot: [float, float, byte],
  player_abilities: [byte],
  player_action: [varInt, position, face, varInt],
  player_input: [byte],
  player_command: [varInt, fc.nat(7).map(write.varInt), varInt],
  pick_item_from_block: [position, byte],
  resource_pack: [zeros(16), fc.nat(8).map(write.varInt)],
  set_carried_item: [short],
  set_creative_mode_slot: [short, varInt, varInt, zeros(2)],
  use_item_on: [hand, position, face, zeros(14), varInt],
  use_item: [hand, varInt, float, float],
  custom_click_action: [
    fc
      .tuple(fc.nat(3), fc.constantFrom("0", "7", "submit", "close"))
      .map(([id, choice]) => write.string(`pailkit:form/${id}/${choice}`)),
    fc.oneof(answer.map(writeCompound), bytes(20)).map(write.blob),
  ],
};
function shapedFor(protocol: Protocol) {
  const shapes =
    protocol < 777
      ? { ...SHAPES, swing: [hand] }
      : {
          ...SHAPES,
          punch: [],
          accept_teleportation: [varInt, ...SHAPES.move_player_pos_rot.slice(0, 5)],
        };
  return fc.oneof(
    ...Object.entries(shapes).map(([name, fields]) =>
      joined(fc.constant(write.varInt(VERSIONS[protocol].id("play to server", name))), ...fields),
    ),
  );
}
const anyPacket = joined(fc.nat(0x46).map(write.varInt), bytes(40));
const framed = (body: Buffer) => write.blob(Buffer.concat([Buffer.of(0), body]));
const anyFrame = (shaped: fc.Arbitrary<Buffer>) =>
  fc.oneof(
    { weight: 20, arbitrary: shaped.map(framed) },
    { weight: 2, arbitrary: anyPacket.map(framed) },
    {
      weight: 1,
      arbitrary: joined(
        varInt,
        shaped.map((body) => deflateSync(body)),
      ).map(write.blob),
    },
    { weight: 1, arbitrary: bytes(20).map(write.blob) },
  );

test(
  "frames come out as they went in, however they are cut",
  () => {
    const bodies = fc.array(fc.uint8Array({ minLength: 1, maxLength: 400, size: "max" }), {
      maxLength: 4,
    });
    const cuts = fc.array(fc.integer({ min: 1, max: 300 }), { minLength: 1 });
    fc.assert(
      fc.property(bodies, fc.constantFrom(-1, 0, 256), cuts, (sent, threshold, sizes) => {
        const stream = Buffer.concat(sent.map((body) => frame(Buffer.from(body), threshold)));
        const reader = Object.assign(new FrameReader(1000), { compressed: threshold >= 0 });
        const read = [];
        for (let at = 0, i = 0; at < stream.length; i++) {
          reader.push(stream.subarray(at, (at += sizes[i % sizes.length])));
          for (let body; (body = reader.next());) read.push(body);
        }
        return read.length === sent.length && read.every((body, i) => body.equals(sent[i]));
      }),
      FUZZ,
    );
  },
  FUZZ_TIMEOUT,
);

test(
  "any bytes are frames within the limit, or a protocol error",
  () => {
    fc.assert(
      fc.property(
        fc.array(fc.oneof(bytes(8), anyFrame(shapedFor(775)))),
        fc.boolean(),
        (pieces, compressed) => {
          const reader = Object.assign(new FrameReader(40), { compressed });
          try {
            for (const piece of pieces) {
              reader.push(piece);
              for (let body; (body = reader.next());) if (body.length > 40) return false;
            }
            return !reader.overfull;
          } catch (error) {
            return error instanceof ProtocolError;
          }
        },
      ),
      FUZZ,
    );
  },
  FUZZ_TIMEOUT,
);

test.each(["offline", "online", "velocity"] as const)(
  "anything before the %s login leaves an honest player served",
  async (auth) => {
    const { server, port } = await startJava(
      { auth, secret: "secret" },
      { settings: { limits: UNLIMITED } },
    );
    const honest = await server.join("Honest");
    const handshake = (purpose: number) =>
      write.blob(
        Buffer.concat([
          Buffer.of(0),
          write.varInt(775),
          write.string("x"),
          write.short(1),
          write.varInt(purpose),
        ]),
      );
    const named = Buffer.concat([
      handshake(2),
      write.blob(Buffer.concat([Buffer.of(0), write.string("Fuzz"), Buffer.alloc(16)])),
    ]);
    const opening = fc.constantFrom(Buffer.alloc(0), handshake(1), handshake(2), named);
    const packet = joined(
      fc.nat(4).map(write.varInt),
      fc.oneof(
        bytes(40),
        joined(text, zeros(16)),
        joined(text, text),
        joined(varInt, byte, bytes(60)),
      ),
    );
    const rest = fc.array(fc.oneof(bytes(10), packet.map(write.blob)), { maxLength: 3 });
    for (const stream of fc.sample(
      joined(
        opening,
        rest.map((all) => Buffer.concat(all)),
      ),
      FUZZ,
    )) {
      const socket = connect(port, "127.0.0.1").end(stream).resume();
      await once(socket, "close").catch(() => {});
    }
    await honest.chat("still here");
    expect(honest.messages.at(-1)).toContain("still here");
    expect(server.takeErrors()).toEqual([]);
  },
  FUZZ_TIMEOUT,
);

test.each(PROTOCOLS)(
  "anything during play in protocol %i leaves an honest player served",
  async (version) => {
    const numRuns = Math.ceil(FUZZ.numRuns / PROTOCOLS.length);
    const { server, plugin, join } = await startJava({}, { settings: { limits: UNLIMITED } });
    const honest = await join("Honest");
    const menu = plugin.container.resolve(Menus).create("hopper");
    const forms = plugin.container.resolve(Forms);
    let joins = 0;
    const enter = async () => {
      const client = await join("Fuzz", { version });
      const { player } = client;
      player.gameMode = ["creative", "survival", "adventure", "creative"][joins % 4];
      player.inventory.setItem(0, new ItemStack("stone", 64, { name: "Named" }));
      if (joins % 3 === 1) await menu.open(player);
      if (joins++ % 3 === 2) void forms.modal(player, { title: "?", content: "" });
      return client;
    };

    let client = await enter();
    for (const frame of fc.sample(anyFrame(shapedFor(version)), { ...FUZZ, numRuns })) {
      // The answer to the ping, or the kick, shows that the frame has been dealt with.
      const pongs = client.pongs;
      client.sendRaw(Buffer.concat([frame, client.frame("ping_request", write.long(0n))]));
      while (client.pongs === pongs && !client.closed) await new Promise(setImmediate);
      if (client.closed) client = await enter();
    }
    honest.chat("still here");
    await honest.next("system_chat", ({ plain }) => plain.includes("still here"));
    expect(joins).toBeGreaterThan(numRuns / 100);
    expect(joins).toBeLessThan(numRuns / 2);
    expect(server.takeErrors()).toEqual([]);
  },
  FUZZ_TIMEOUT,
);
