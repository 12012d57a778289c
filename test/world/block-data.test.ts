import { ItemStack, Schematic } from "pailkit";
import { TestServer } from "pailkit/testing";
import { expect, test } from "vitest";
import { tempFolder } from "../support/folder.js";
import { spongeRow } from "../support/maps.js";
import { startServer } from "../support/server.js";

const AT = { x: 1, y: 64, z: 1 };
const BLANK = ["", "", "", ""];
const SHOP = { sign: { front: ["Shop", "", "", ""], back: BLANK } };

async function setUp() {
  const server = await startServer();
  const world = server.server.defaultWorld;
  world.setBlock(AT, "oak_sign");
  world.setBlockData(AT, { sign: { front: ["Shop"] } });
  return { server, world };
}

test("what a change leaves out stays, null removes, and viewers see no tags", async () => {
  const { server, world } = await setUp();
  const robin = await server.join("Robin");
  await server.tick();
  expect(robin.world.getBlockData(AT)).toEqual(SHOP);
  world.setBlockData(AT, { sign: { back: ["", "Out"] }, tags: { price: 5 } });
  await server.tick();
  const sign = { ...SHOP.sign, back: ["", "Out", "", ""] };
  expect([world.getBlockData(AT), robin.world.getBlockData(AT)]).toEqual([
    { sign, tags: { price: 5 } },
    { sign },
  ]);
  world.setBlockData(AT, { sign: null });
  await server.tick();
  expect([world.getBlockData(AT), robin.world.getBlockData(AT)]).toEqual([
    { tags: { price: 5 } },
    null,
  ]);
  world.setBlockData(AT, null);
  expect(world.getBlockData(AT)).toBeNull();
});

test("data outlasts a change of state, but not of type", async () => {
  const { world } = await setUp();
  world.setBlock(AT, "oak_sign[rotation=4]");
  expect(world.getBlockData(AT)).toEqual(SHOP);
  world.setBlock(AT, "birch_sign");
  expect(world.getBlockData(AT)).toBeNull();
  world.setBlockData(AT, SHOP);
  world.fill({ x: 0, y: 48, z: 0 }, { x: 15, y: 95, z: 15 }, "stone");
  expect(world.getBlockData(AT)).toBeNull();
});

test.each([
  ["stone", SHOP, 'Only a sign has "sign", and this block is stone.'],
  ["air", { tags: { a: 1 } }, "Air has no tags."],
  ["oak_sign", { sign: { front: "Shop" } }, "up to four strings"],
  ["oak_sign", { sign: { lines: ["Shop"] } }, 'A sign has no "lines"'],
  ["oak_sign", { sign: { frontColor: "gren" } }, 'Did you mean "green"?'],
  ["red_banner", { banner: [{ pattern: "creper", color: "red" }] }, 'Did you mean "creeper"?'],
  [
    "hopper",
    { items: Array(6).fill(new ItemStack("stone")) },
    "6 stacks do not fit in the 5 slots",
  ],
  ["chest", { items: ["stone"] }, "a list of ItemStack"],
  ["stone", { tags: { when: new Date() } }, "tags.when is a Date"],
])("%s refuses %j", async (block, data, reason) => {
  const { world } = await setUp();
  world.setBlock(AT, block);
  expect(() => world.setBlockData(AT, data as never)).toThrow(reason);
});

test("a template's data and rules are copied, and each copy has its own", async () => {
  const { server, world } = await setUp();
  world.rules = { containers: true };
  const copy = await server.server.worlds.create("copy", { template: world });
  expect([copy.getBlockData(AT), copy.rules]).toEqual([SHOP, world.rules]);
  copy.setBlockData(AT, { sign: { front: ["Mine"] } });
  expect(world.getBlockData(AT)).toEqual(SHOP);
});

test("a paste brings its data, and replaces that of the blocks that it covers", async () => {
  const { server, world } = await setUp();
  const robin = await server.join("Robin");
  await server.tick();
  const schematic = await Schematic.load(
    spongeRow(2586, ["oak_sign", "oak_sign", "air"], { 1: { Text1: '"New"' } }),
  );
  world.paste(schematic, { ...AT, x: -1 }, { ignoreAir: true });
  expect(world.getBlockData(AT)).toEqual(SHOP);
  world.paste(schematic, AT);
  await server.tick();
  for (const seen of [world, robin.world]) {
    expect([0, 1, 2].map((x) => seen.getBlockData({ ...AT, x })?.sign?.front[0])).toEqual([
      "New",
      undefined,
      "New",
    ]);
  }
});

test("data and rules are stored", async () => {
  const directory = tempFolder();
  const first = await TestServer.start({ directory });
  const gem = new ItemStack("emerald", 3, { name: "Gem", tags: { owner: "Ann" } });
  first.server.defaultWorld.setBlock(AT, "barrel");
  first.server.defaultWorld.setBlockData(AT, { items: [null, gem], tags: { loot: ["a\0"] } });
  expect(await first.console("world rule signEditing true")).toEqual([
    "Turned signEditing on in world.",
  ]);
  await first.stop();
  const world = (await startServer({ directory })).server.defaultWorld;
  expect(world.getBlockData(AT)).toEqual({
    items: [null, gem, ...Array(25).fill(null)],
    tags: { loot: ["a\0"] },
  });
  expect(world.rules).toMatchObject({ signEditing: true, containers: false });
  expect(() => (world.rules = { container: true } as never)).toThrow('Did you mean "containers"?');
});
