import { BlockBreakEvent, ItemStack, SignChangeEvent } from "pailkit";
import { expect, test, vi } from "vitest";
import { startServer } from "../support/server.js";

const AT = { x: 0, y: 64, z: 2 };

async function setUp(block = "oak_sign[rotation=8]") {
  const server = await startServer();
  const plugin = await server.addPlugin();
  const world = server.server.defaultWorld;
  world.rules = { signEditing: true };
  world.setBlock(AT, block);
  world.setBlockData(AT, { sign: { front: ["§aShop"] } });
  const robin = await server.join("Robin");
  await server.tick();
  return { server, plugin, world, robin, front: () => world.getBlockData(AT)?.sign?.front };
}

test("a placed sign opens its editor, and everyone sees what was typed, without codes", async () => {
  const { server, robin } = await setUp();
  const [sam, at] = [await server.join("Sam"), { x: 2, y: 64, z: 0 }];
  robin.player.inventory.addItem(new ItemStack("birch_sign"));
  await robin.placeBlock(at);
  expect(robin.world.signEditor).toEqual({ ...at, side: "front", lines: ["", "", "", ""] });
  expect(robin.world.getBlock(at)?.type).toBe("birch_sign");
  await robin.editSign(["§cRed", "a\nb"]);
  await server.tick();
  expect(sam.world.getBlockData(at)?.sign?.front).toEqual(["Red", "ab", "", ""]);
});

test("a line that is left alone keeps its codes, and a handler may rewrite another", async () => {
  const { plugin, robin, front } = await setUp();
  plugin.on(SignChangeEvent, (event) => event.setLine(1, `§l${event.lines[1]}`));
  await robin.useBlock(AT);
  await robin.editSign(["Shop", "open"]);
  expect(front()).toEqual(["§aShop", "§lopen", "", ""]);
});

test.each([
  ["oak_sign[rotation=8]", "front"],
  ["oak_sign[rotation=0]", "back"],
  ["oak_wall_sign[facing=north]", "front"],
  ["oak_wall_sign[facing=south]", "back"],
])("from the north, %s is edited on its %s", async (block, side) => {
  const { robin } = await setUp(block);
  await robin.useBlock(AT);
  expect(robin.world.signEditor?.side).toBe(side);
});

test("after a cancelled break and a cancelled edit the client is sent the text again", async () => {
  const { plugin, robin } = await setUp();
  plugin.on(BlockBreakEvent, (event) => event.cancel());
  plugin.on(SignChangeEvent, (event) => event.cancel());
  await robin.useBlock(AT);
  const sent = vi.spyOn(robin.client.world, "changeBlocks");
  await robin.breakBlock(AT);
  await robin.editSign(["Mine"]);
  expect(sent.mock.calls.map(([{ changes }]) => changes[0].data?.sign?.front[0])).toEqual([
    "§aShop",
    "§aShop",
  ]);
});

test("no editor opens without the rule, in adventure mode or on a waxed sign, and no text is taken unasked", async () => {
  const { world, robin, front } = await setUp();
  const attempt = async () => {
    await robin.useBlock(AT);
    expect(robin.world.signEditor).toBeNull();
    await robin.send({ type: "edit_sign", ...AT, lines: ["Mine"] });
    expect(front()?.[0]).toBe("§aShop");
  };
  world.rules = {};
  await attempt();
  world.rules = { signEditing: true };
  robin.player.gameMode = "adventure";
  await attempt();
  robin.player.gameMode = "creative";
  world.setBlockData(AT, { sign: { waxed: true } });
  await attempt();
});

test("an editor is void once its player has left or its sign has gone", async () => {
  const { world, robin, front } = await setUp();
  await robin.useBlock(AT);
  robin.player.teleport({ x: 40, y: 64, z: 0 });
  await robin.editSign(["Far"]);
  expect(front()?.[0]).toBe("§aShop");
  robin.player.teleport(world.spawnLocation);
  await robin.useBlock(AT);
  world.setBlock(AT, "stone");
  await robin.editSign(["Gone"]);
  expect(world.getBlockData(AT)).toBeNull();
});
