import { PlayerTeleportEvent } from "pailkit";
import { expect, test } from "vitest";
import { tempFolder } from "../support/folder.js";
import { HUT, spongeFile } from "../support/schematics.js";
import { startServer } from "../support/server.js";
import { until } from "../support/wait.js";

async function setUp(directory?: string) {
  const server = await startServer({ directory });
  const [robin, sam] = [await server.join("Robin", { op: true }), await server.join("Sam")];
  return { server, robin, sam, world: server.server.defaultWorld };
}

test("none of them is open to an ordinary player", async () => {
  const { server, sam, world } = await setUp();
  for (const line of [
    "tp 9 70 9",
    "gamemode creative",
    "setblock 0 63 0 air",
    "world create mine",
  ]) {
    expect(await sam.command(line)).toEqual([expect.stringMatching(/permission|unknown/i)]);
  }
  const state = [
    sam.player.location.y,
    sam.player.gameMode,
    world.highestBlockY(0, 0),
    server.server.worlds.list.length,
  ];
  expect(state).toEqual([64, "survival", 63, 1]);
});

test("tp takes coordinates, players and @e", async () => {
  const { server, robin, sam, world } = await setUp();
  expect(await robin.command("tp ~10 70 -5")).toEqual([
    "Teleported Robin to 10.5, 70, -5 in world.",
  ]);
  await robin.command("tp Sam Robin");
  expect(sam.player.location.x).toBe(10.5);
  const pigs = [1, 2].map((x) => world.spawn("pig", { x, y: 64, z: 0 }));
  world.spawn("villager", { x: 30, y: 64, z: 0 }, { name: "Guide" });
  expect(await robin.command("tp @e[type=pig] 7 64 7")).toEqual([
    "Teleported 2 entities to 7, 64, 7 in world.",
  ]);
  expect(pigs.map(({ location }) => location.z)).toEqual([7, 7]);
  await robin.command("tp @e[name=Guide]");
  expect(robin.player.location.x).toBe(30);

  await server.console("world create other");
  await server.console("tp Sam 1 64 1 other");
  await server.console("tp Sam 2 64 2");
  expect(String(sam.player.location)).toBe("2, 64, 2 in other");
});

test("tp says why it did not happen", async () => {
  const { server, robin } = await setUp();
  expect(await robin.command("tp 40000000 0 0")).toEqual([
    expect.stringContaining("outside the world's bounds"),
  ]);
  (await server.addPlugin()).on(PlayerTeleportEvent, (event) => event.cancel());
  expect(await robin.command("tp Sam")).toEqual(["A plugin prevented the teleport."]);
});

test("gamemode and setblock", async () => {
  const { server, robin, sam, world } = await setUp();
  await robin.command("gamemode creative");
  await server.console("gamemode adventure Sam");
  expect([robin.player.gameMode, sam.messages.at(-1)]).toEqual([
    "creative",
    "Your game mode is now adventure.",
  ]);
  expect(await server.console("gamemode creative")).toEqual([
    "Name a player at the end of the command.",
  ]);

  await robin.command("setblock ~1 ~ ~ minecraft:oak_stairs[facing=east]");
  expect(world.getBlock({ x: 1, y: 64, z: 0 }).states.facing).toBe("east");
  expect(await robin.command("setblock 0 400 0 stone")).toEqual([
    "Blocks go from y = -64 to 319, not 400.",
  ]);
});

test("world makes, visits, lists, unloads and deletes", async () => {
  const { server, robin } = await setUp();
  await robin.command("world create sky void");
  await server.console("world setspawn 3 90 3 sky");
  await robin.command("world tp sky");
  expect(String(robin.player.location)).toBe("3, 90, 3 in sky");
  expect(await robin.command("world")).toEqual(["Worlds", "world: 1 player", "sky: 1 player"]);
  await robin.command("world unload sky");
  await robin.command("world create sky");
  expect(server.server.worlds.get("sky")?.spawnLocation.y).toBe(90);

  expect(await robin.command("world delete sky")).toEqual([expect.stringContaining("confirm")]);
  expect(await robin.command("world delete sky confirm")).toEqual(["Deleted the world sky."]);
  expect(await robin.command("world delete world confirm")).toEqual([
    expect.stringContaining("cannot be"),
  ]);
  expect([...server.server.worlds].map(String)).toEqual(["world"]);
});

test("world import reads only the schematics folder", async () => {
  const file = spongeFile(3, HUT);
  const files = {
    "schematics/hut.schem": file,
    "schematics/bad.schem": "hello",
    "outside.schem": file,
  };
  const { robin, world } = await setUp(tempFolder(files));
  const reply = async (line: string) => {
    robin.clear();
    await robin.command(line);
    return until(() => robin.messages[0]);
  };
  expect(await reply("world import hut 5 64 5")).toBe(
    "Imported hut.schem (3 x 2 x 2) at 5, 64, 5 in world.",
  );
  expect(world.getBlock({ x: 7, y: 64, z: 5 }).type).toBe("oak_stairs");
  expect(await reply('world import "../outside.schem" 0 64 0')).toContain("folder has no");
  expect(await reply("world import bad 0 64 0")).toContain("it is not an NBT file");
});
