import { PayloadChannels, PlayerPayloadEvent } from "pailkit";
import { expect, test } from "vitest";
import { startJava } from "./support.js";

const BYTES = Buffer.from([0, 255, 128, 10]);

async function start() {
  const started = await startJava();
  const heard: [string, Buffer][] = [];
  started.plugin.on(PlayerPayloadEvent, ({ channel, data }) => heard.push([channel, data]));
  return { ...started, heard, channels: started.plugin.server.payloadChannels };
}

test("bytes pass unchanged both ways, and the brand comes after the join", async () => {
  const { join, heard } = await start();
  const robin = await join("Robin");
  robin.payload("mod:hello", BYTES);
  robin.payload("mod:json", "[1]");
  robin.payload("No Channel", BYTES);
  await robin.roundTrip();
  expect(heard).toEqual([
    ["minecraft:brand", expect.any(Buffer)],
    ["mod:hello", BYTES],
    ["mod:json", Buffer.from("[1]")],
  ]);
  robin.player.sendPayload("mod:back", new Uint8Array([9, ...BYTES]).subarray(1));
  const { data } = await robin.next("custom_payload", ({ channel }) => channel === "mod:back");
  expect(data).toEqual(BYTES);
});

test("what the game would leave over is refused with the cause", async () => {
  const { player } = await (await start()).join("Robin");
  expect(() => player.sendPayload("Hello", BYTES)).toThrow(/lower-case id/);
  expect(() => player.sendPayload("a:b", "text" as never)).toThrow(/Uint8Array/);
  expect(() => player.sendPayload("a:b", Buffer.alloc(2 ** 20 + 1))).toThrow(/at most/);
});

test("a client's channels are kept as it registers and unregisters them, up to a limit", async () => {
  const { join, channels } = await start();
  const robin = await join("Robin");
  robin.payload("minecraft:register", "mod:a\0mod:b\0Bad Name\0");
  robin.payload("minecraft:unregister", "mod:a");
  await robin.roundTrip();
  expect([...channels.of(robin.player)]).toEqual(["mod:b"]);
  robin.payload("minecraft:register", Array.from({ length: 1500 }, (_, n) => `m:${n}`).join("\0"));
  await robin.roundTrip();
  expect(channels.of(robin.player).size).toBe(1024);
});

test("the server's channels are told to clients until the last registration ends", async () => {
  const { server, join, channels, heard } = await start();
  const sam = await server.join("Sam");
  const [first, second] = [channels.register("mod:a"), channels.register("mod:a")];
  const robin = await join("Robin");
  const told = await robin.next("custom_payload", ({ channel }) => /register/.test(channel));
  expect([told.channel, `${told.data}`]).toEqual(["minecraft:register", "mod:a"]);
  first();
  first();
  expect(sam.payloads).toHaveLength(1);
  second();
  expect(sam.payloads.map(({ channel, data }) => `${channel} ${data}`)).toEqual([
    "minecraft:register mod:a",
    "minecraft:unregister mod:a",
  ]);
  await sam.sendPayload("mod:a", BYTES);
  expect(heard.at(-1)).toEqual(["mod:a", BYTES]);
});

test("a channel ends with the plugin that registered it", async () => {
  const { server, plugin } = await start();
  const sam = await server.join("Sam");
  plugin.container.resolve(PayloadChannels).register("mod:a");
  await server.console("plugin disable Test");
  const channels = sam.payloads.map(({ channel }) => channel);
  expect(channels).toEqual(["minecraft:register", "minecraft:unregister"]);
});
