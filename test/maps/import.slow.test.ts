import { rmSync } from "node:fs";
import { join } from "node:path";
import { ItemStack, stripColors } from "pailkit";
import { TestServer } from "pailkit/testing";
import { expect, test } from "vitest";
import { tempFolder } from "../support/folder.js";
import {
  BANNER,
  bytes,
  CHEST,
  HEAD,
  lobby,
  mcEdit,
  SIGN,
  SKIN,
  spongeRow,
} from "../support/maps.js";
import { startServer } from "../support/server.js";
import { until } from "../support/wait.js";

const FILES = {
  ...lobby("maps/lobby/"),
  "maps/row.schem": spongeRow(3953, ["stone", "mod:cog"]),
  "maps/bad.zip": "hello",
};

async function admin(server: TestServer) {
  const robin = await server.join("Robin", { op: true });
  const reply = async (line: string) => {
    robin.clear();
    await robin.command(line);
    await until(() => robin.messages[0]);
    return robin.messages;
  };
  return { robin, reply };
}

test("world.map makes the default world once, and it is whole after a restart without the map", async () => {
  const directory = tempFolder({
    ...FILES,
    "server.yml": "world: { default: Lobby, map: maps/lobby }",
  });
  const first = await TestServer.start({ directory });
  expect(first.log.map(stripColors).slice(0, 4)).toEqual([
    'INFO [Server] Imported maps/lobby (world folder, Minecraft 1.21, 16 x 2 x 16) as the world "Lobby".',
    "INFO [Server] It has 260 blocks, 1 sign with text, 1 head with a skin, 1 banner with patterns, 1 container with items.",
    "INFO [Server] The spawn is at 34.5, 81, 3.5.",
    "INFO [Server] Nothing was left out or replaced.",
  ]);
  first.server.defaultWorld.setBlock({ x: 32, y: 80, z: 0 }, "gold_block");
  await first.stop();
  rmSync(join(directory, "maps"), { recursive: true });

  const server = await startServer({ directory });
  const [robin, world] = [await server.join("Robin"), server.server.defaultWorld];
  await server.tick();
  expect(server.log.join()).not.toMatch(/WARN|Imported/);
  expect(server.server.worlds.list.map(String)).toEqual(["Lobby"]);
  expect(String(robin.player.location)).toBe("34.5, 81, 3.5 in Lobby");
  expect(world.getBlock({ x: 32, y: 80, z: 0 }).type).toBe("gold_block");
  expect(world.getBlockData(CHEST)?.items?.[13]).toEqual(new ItemStack("diamond", 16));
  expect([SIGN, HEAD, BANNER, CHEST].map((at) => robin.world.getBlockData(at))).toEqual([
    { sign: { front: ["Shop", "", "", ""], back: ["", "Exit", "", ""], frontColor: "blue" } },
    { skin: SKIN },
    { banner: [{ pattern: "creeper", color: "lime" }] },
    null,
  ]);
  expect(robin.world.getBiome(SIGN)).toBe("swamp");
});

test.each([
  ["untouched", false, "34.5, 81, 3.5 in world"],
  ["built in", true, "9, 64, 9 in world"],
])("a map given later meets a default world that is %s", async (_name, isBuilt, place) => {
  const directory = tempFolder(FILES);
  const first = await TestServer.start({ directory });
  const { player, client } = await first.join("Robin");
  player.teleport({ x: 9, y: 64, z: 9 });
  if (isBuilt) player.world.setBlock({ x: 0, y: 64, z: 0 }, "stone");
  await first.stop();

  const server = await startServer({ directory, settings: { world: { map: "maps/lobby" } } });
  const robin = await server.join("Robin", { token: client.account!.token });
  expect(String(robin.player.location)).toBe(place);
  expect(server.log.join().includes('type: world import "maps/lobby" world confirm')).toBe(isBuilt);
});

test("a bad world.map stops the start with the reason", async () => {
  const settings = { world: { map: "maps/bad.zip" } };
  await expect(TestServer.start({ directory: tempFolder(FILES), settings })).rejects.toMatchObject({
    name: "SetupError",
    message: expect.stringMatching(/^Cannot import .*bad.zip: it is not an NBT file/),
  });
});

test("a schematic's origin lands on the spawn, with its biomes", async () => {
  const origin = { WEOffsetX: -1, WEOffsetY: -1, WEOffsetZ: 0, Biomes: bytes([2, 2, 2]) };
  const { server } = await startServer({
    directory: tempFolder({ a: mcEdit([["1 41 57"]], origin) }),
  });
  const plain = await server.worlds.create("plain", { map: "a" });
  expect(plain.spawnLocation).toMatchObject({ x: 0.5, y: 64, z: 0.5 });
  expect([-1, 0, 1].map((x) => plain.getBlock({ x, y: 63, z: 0 }).type)).toEqual([
    "stone",
    "gold_block",
    "diamond_block",
  ]);
  expect(plain.getBiome(plain.spawnLocation)).toBe("desert");
  const moved = await server.worlds.create("moved", {
    map: "a",
    spawn: { x: 100, y: 10, z: -7 },
    stored: false,
  });
  expect(moved.getBlock({ x: 100, y: 9, z: -7 }).type).toBe("gold_block");
  await expect(server.worlds.create("both", { map: "a", template: plain })).rejects.toThrow(
    "no template",
  );
});

test("two calls at once import once, and a failed import leaves no world", async () => {
  const { server, log } = await startServer({ directory: tempFolder(FILES) });
  const [a, b] = await Promise.all(
    [1, 2].map(() => server.worlds.create("hub", { map: "maps/lobby" })),
  );
  expect(a).toBe(b);
  expect(log.filter((line) => line.includes("Imported"))).toHaveLength(1);
  await expect(server.worlds.create("bad", { map: "maps/bad.zip" })).rejects.toThrow(
    "Cannot import",
  );
  expect(await server.worlds.delete("bad")).toBe(false);
});

test("world import fills an untouched default world, and erases no other without being told", async () => {
  const directory = tempFolder(FILES);
  const server = await TestServer.start({ directory });
  const { robin, reply } = await admin(server);
  expect((await reply("world import lobby"))[0]).toMatch(
    /^Imported maps\/lobby .* as the world "world"/,
  );
  await server.tick();
  expect(robin.world.lastTeleport).toMatchObject({ x: 34.5, y: 81, z: 3.5 });
  expect(robin.world.getBlockData(SIGN)?.sign?.front[0]).toBe("Shop");

  expect(await reply("world import row")).toEqual([
    expect.stringContaining("/world import row world confirm"),
  ]);
  expect(await reply("world import bad world confirm")).toEqual([
    expect.stringContaining("Cannot import"),
  ]);
  expect(await reply('world import "../maps/lobby" other')).toEqual([
    expect.stringContaining("folder has no"),
  ]);
  expect(robin.player.world.getBlock(SIGN).type).toBe("oak_sign");
  expect((await reply("world import row second")).slice(3)).toEqual([
    "Replaced: the unknown block mod:cog, by air (1).",
    expect.stringContaining("/world tp second"),
  ]);
  await reply("world import row.schem world confirm");
  await server.stop();

  const { worlds } = (await startServer({ directory })).server;
  expect(worlds.list.map(String)).toEqual(["world", "second"]);
  expect([SIGN, { x: 0, y: 63, z: 0 }].map((at) => worlds.default.getBlock(at).type)).toEqual([
    "air",
    "stone",
  ]);
});

test("a paste by command reaches watchers, ends with a summary, and keeps what changed meanwhile", async () => {
  const blocks = ["oak_sign", ...Array(100).fill("gold_block")];
  const file = spongeRow(2586, blocks, { 0: { Text1: '"Hi"' } });
  const server = await startServer({ directory: tempFolder({ "schematics/long.schem": file }) });
  const { robin, reply } = await admin(server);
  const { world } = robin.player;
  await server.tick(5);
  const pasting = reply("world import long -50 64 2");
  let built = 0;
  for (; world.getBlock({ x: 50, y: 64, z: 2 }).isAir; built++) {
    world.setBlockData({ x: -50, y: 63, z: 2 }, { tags: { built } });
    await new Promise(setImmediate);
  }
  expect((await pasting)[1]).toBe("It has 101 blocks, 1 sign with text.");
  expect(world.getBlockData({ x: -50, y: 63, z: 2 })).toEqual({ tags: { built: built - 1 } });
  await server.tick(2);
  expect(robin.world.getBlock({ x: 50, y: 64, z: 2 })?.type).toBe("gold_block");
  expect(robin.world.getBlockData({ x: -50, y: 64, z: 2 })?.sign?.front[0]).toBe("Hi");
});
