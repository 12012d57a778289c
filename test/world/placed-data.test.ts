import { BlockBreakEvent, ExplosionEvent, ItemStack, SignChangeEvent } from "pailkit";
import { expect, test } from "vitest";
import { SKIN } from "../support/maps.js";
import { startServer } from "../support/server.js";

const POST = { x: 2, y: 65, z: 0 };
const PLACES = {
  up: { x: 2, y: 66, z: 0 },
  west: { x: 1, y: 65, z: 0 },
  down: { x: 2, y: 64, z: 0 },
};

async function setUp(item: ItemStack) {
  const server = await startServer();
  const rules = { signEditing: true, itemDrops: true };
  const world = await server.server.worlds.create("plot", { stored: false, rules });
  world.setBlock(POST, "stone");
  const robin = await server.join("Robin");
  robin.player.teleport(world.spawnLocation);
  robin.player.inventory.addItem(item);
  await server.tick();
  const fallen = () => world.entities.flatMap((each) => each.item ?? []);
  return { server, world, robin, fallen };
}

test.each([
  ["oak_sign", "up", "oak_sign"],
  ["poplar_sign", "west", "poplar_wall_sign"],
  ["cherry_hanging_sign", "down", "cherry_hanging_sign"],
  ["cherry_hanging_sign", "west", "cherry_wall_hanging_sign"],
] as const)("%s, placed %s, takes text, and keeps it", async (item, face, type) => {
  const { server, world, robin, fallen } = await setUp(new ItemStack(item));
  const at = PLACES[face];
  await robin.useBlock(POST, face);
  await robin.send({ type: "edit_sign", ...at, lines: ["Shop"] });
  expect(world.getBlock(at).type).toBe(type);
  expect(world.getBlockData(at)?.sign?.front).toEqual(["Shop", "", "", ""]);

  const plugin = await server.addPlugin();
  let isProtected = true;
  plugin.on(BlockBreakEvent, (event) => void (event.cancelled = isProtected));
  plugin.on(SignChangeEvent, (event) => event.cancel());
  await robin.breakBlock(at);
  await robin.useBlock(at);
  await robin.send({ type: "edit_sign", ...at, lines: ["Scam"] });
  expect(JSON.stringify(world.getBlockData(at))).toMatch(/^(?!.*Scam).*Shop/);
  isProtected = false;
  await robin.breakBlock(at);
  expect([world.getBlockData(at), fallen()]).toEqual([null, [new ItemStack(item)]]);
});

test.each([
  ["up", "broken"],
  ["west", "broken"],
  ["up", "blown up"],
  ["west", "blown up"],
] as const)("a head that is placed %s and %s keeps its skin", async (face, how) => {
  const head = new ItemStack("player_head", 1, { skin: SKIN });
  const { world, robin, fallen } = await setUp(head);
  const at = PLACES[face];
  await robin.useBlock(POST, face);
  expect(world.getBlockData(at)).toEqual({ skin: SKIN });
  if (how === "broken") await robin.breakBlock(at);
  // Up to a power of 1, every block is left on the ground.
  else world.explode({ x: at.x + 0.5, y: at.y + 0.5, z: at.z + 0.5 }, 1);
  expect(fallen()).toEqual([head]);
});

test("a door that is blown up leaves one door", async () => {
  const { server, world, fallen } = await setUp(new ItemStack("stick"));
  const halves = [64, 65].map((y) => world.spawnLocation.with({ x: 9, y, z: 9 }));
  world.setBlock(halves[0], "oak_door[half=lower]");
  world.setBlock(halves[1], "oak_door[half=upper]");
  (await server.addPlugin()).on(ExplosionEvent, (event) => void (event.blocks = halves));
  world.explode(halves[0], 1);
  expect(fallen()).toEqual([new ItemStack("oak_door")]);
});
