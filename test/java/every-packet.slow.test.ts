import { readdirSync, readFileSync } from "node:fs";
import { Forms, Hud, ItemStack, Menus, Teams } from "pailkit";
import { expect, test, vi } from "vitest";
import { write } from "./strict/bytes.js";
import type { StrictClient } from "./strict/client.js";
import { PROTOCOLS, type Protocol } from "./strict/version.js";
import { startJava } from "./support.js";

const FOLDER = new URL("../../src/gateways/java/packets/", import.meta.url);
/** The strict client's shorter names. */
const ALIASES = { status_response: "status", login_disconnect: "disconnect" };
const AT = { x: 2, y: 64, z: 2 };

/** Each name in the first argument of a call of `packet`. */
const WRITTEN = readdirSync(FOLDER)
  .flatMap((file) => readFileSync(new URL(file, FOLDER), "utf8").match(/\bpacket\([^,)]*/g) ?? [])
  .flatMap((call) => Array.from(call.matchAll(/"(\w+)"/g), ([, name]) => name));

/** Uses each feature that has a packet, and gives the clients that were sent them. */
async function play(version: Protocol): Promise<StrictClient[]> {
  const resourcePack = { url: "https://packs.example/a.zip", sha1: null, required: false };
  const { server, plugin, world, join, connect } = await startJava({ resourcePack });
  const [robin, sam] = [await join("Robin", { version }), await join("Sam", { version })];
  const { player } = robin;
  const hud = plugin.container.resolve(Hud);
  const board = hud.sidebar({ title: "Lobby", lines: ["A", "B"] });
  const menu = plugin.container.resolve(Menus).create("chest");
  const arena = await plugin.server.worlds.create("arena", { stored: false });
  const pig = world.spawn("pig", AT, { name: "Babe" });
  const steps = [
    () => player.sendTitle("One", "Two"),
    () => player.sendToast("Three"),
    () => player.playSound("block.bell.use"),
    () => world.playSound("block.bell.use", { at: AT }),
    () => player.stopSound(),
    () => world.showParticle("dust", AT),
    () => world.showFirework(AT),
    () => Object.assign(player, { level: 3, time: 18000, compassTarget: AT }),
    () => player.addEffect("speed"),
    () => player.removeEffect("speed"),
    () => board.show(player),
    () => (board.lines = ["A"]),
    () => hud.bossBar({ title: "Round 1" }).show(player),
    () => hud.tabText({ header: "Top", footer: "End" }).show(player),
    () => plugin.container.resolve(Teams).create("red", { color: "red" }).add(player),
    () => world.setBlock({ x: 1, y: 64, z: 0 }, "oak_sign"),
    () => world.setBlockData({ x: 1, y: 64, z: 0 }, { sign: { front: ["Hi"] } }),
    () => (world.rules = { signEditing: true }),
    () => robin.useOn({ x: 1, y: 64, z: 0 }),
    () => [3, 4].forEach((x) => world.setBlock({ x, y: 64, z: 4 }, "poplar_log")),
    () => sam.move(1, 64, 1),
    () => sam.move(2, 64, 1, 90),
    () => sam.swing(),
    () => pig.teleport({ ...AT, x: 14 }),
    () => (pig.equipment.head = new ItemStack("iron_helmet")),
    () => sam.player.damage(1),
    () => (player.velocity = { x: 0.3, y: 0.4, z: 0 }),
    () => world.dropItem(new ItemStack("apple"), player.location),
    () => robin.until(() => player.inventory.count("apple")),
    () => menu.open(player),
    () => robin.click(robin.game.window.slots.findIndex(Boolean), 0, 0),
    () => player.closeMenu(),
    () => void plugin.container.resolve(Forms).modal(player, { title: "Sure?", content: "Buy" }),
    () => player.closeForm(),
    () => robin.send("command_suggestion", write.varInt(1), write.string("/tell S")),
    () => (player.gameMode = "spectator"),
    () => (player.spectatorTarget = pig),
    () => (player.spectatorTarget = null),
    () => player.teleport({ x: 900, y: 64, z: 900 }),
    () => player.teleport(arena.spawnLocation),
    () => sam.player.kick("Bye"),
    () => robin.until(() => player.ping > 0),
  ];
  for (const step of steps) {
    await step();
    await server.tick(2);
    await robin.roundTrip();
  }
  const route = { name: "arena", address: "arena.example" };
  vi.spyOn(server.game.network, "routeTransfer").mockResolvedValue(route);
  await player.transfer("arena");
  await robin.until(() => robin.closed);

  const listing = connect({ version }).handshake(1);
  listing.send("status_request");
  await listing.next("status");
  const refused = connect({ version }).hello("x");
  await refused.kicked();
  return [robin, sam, listing, refused];
}

async function logIn(version: Protocol, auth: "online" | "velocity", first: string) {
  const client = (await startJava({ auth, secret: "s" })).connect({ version }).hello("Robin");
  await client.next(first);
  return client;
}

test.each(PROTOCOLS)("the strict client of %i reads every kind of packet", async (version) => {
  const clients = [
    ...(await play(version)),
    await logIn(version, "online", "hello"),
    await logIn(version, "velocity", "custom_query"),
  ];
  const read = new Set(clients.flatMap(({ packets }) => packets.map(({ name }) => name)));
  expect(WRITTEN.length).toBeGreaterThan(80);
  // A version has one of the two swings. Only a proxy's player is configured anew, in proxy.test.ts.
  const unread = [version === 777 ? "animate" : "swing_animation", "start_configuration"];
  expect(WRITTEN.filter((name) => !read.has(ALIASES[name] ?? name)).sort()).toEqual(unread.sort());
});
