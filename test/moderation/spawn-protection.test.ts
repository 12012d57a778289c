import { BlockBreakEvent, ItemStack } from "pailkit";
import { expect, test } from "vitest";
import { startJava } from "../java/support.js";
import { startServer } from "../support/server.js";

const settings = { world: { spawnProtection: 2 } };
const ground = (x: number, z: number) => ({ x, y: 63, z });

test("only operators build in the square around the default world's spawn", async () => {
  const server = await startServer({ settings });
  const world = server.server.defaultWorld;
  const [ann, admin] = [await server.join("Ann"), await server.join("Admin", { op: true })];
  const breaks = async (who: typeof ann, x: number, z: number) => {
    await who.breakBlock(ground(x, z));
    return who.player.world.getBlock(ground(x, z)).isAir;
  };
  expect([await breaks(ann, 2, 2), await breaks(ann, -2, 1)]).toEqual([false, false]);
  expect(ann.tips.at(-1)).toMatch(/near the spawn/);
  expect([await breaks(ann, 3, 0), await breaks(ann, 0, -3)]).toEqual([true, true]);
  expect(await breaks(admin, 2, 2)).toBe(true);

  ann.player.inventory.setItem(0, new ItemStack("stone", 2));
  await ann.placeBlock({ x: 2, y: 64, z: 1 });
  await ann.placeBlock({ x: 3, y: 64, z: 1 });
  expect([2, 3].map((x) => world.getBlock({ x, y: 64, z: 1 }).type)).toEqual(["air", "stone"]);

  await server.console("world setspawn 100 64 100");
  expect(await breaks(ann, 1, 1)).toBe(true);
  await server.console("world create other");
  await server.console("world tp other Ann");
  await server.console("world setspawn 0 64 0 world");
  expect(await breaks(ann, 1, 0)).toBe(true);
});

test("a plugin can allow what it protects", async () => {
  const server = await startServer({ settings });
  (await server.addPlugin()).on(BlockBreakEvent, (event) => void (event.cancelled = false));
  await (await server.join("Ann")).breakBlock(ground(1, 1));
  expect(server.server.defaultWorld.getBlock(ground(1, 1)).isAir).toBe(true);
});

test("it holds for a Java client", async () => {
  const world = { ...settings.world, viewDistance: 1, gameMode: "creative" } as const;
  const java = await startJava({}, { settings: { world } });
  const ann = await java.join("Ann");
  for (const x of [2, 3]) {
    ann.dig("start", ground(x, 0));
  }
  await ann.roundTrip();
  expect([2, 3].map((x) => java.world.getBlock(ground(x, 0)).isAir)).toEqual([false, true]);
});
