// The expected states are the game's. The rows for slabs, trapdoors, banners, heads, bells, hoppers and
// anvils agree with vibenilla/placement (for Minestom), and the campfire's with Pumpkin.
import { BLOCK_TYPES } from "#internal/minecraft/blocks/types.js";
import { Block, BlockPlaceEvent, findItemType, ItemStack } from "pailkit";
import { describe, expect, test } from "vitest";
import { PROTOCOLS } from "../java/strict/version.js";
import { startJava } from "../java/support.js";
import { startServer } from "../support/server.js";

const EAST = -90;
/** Positions are named by their offset from here, two blocks east of the player, on the grass. */
const at = (offset = "0 0 0") => {
  const [x, y, z] = offset.split(" ").map(Number);
  return { x: 2 + x, y: 64 + y, z };
};
const high = { x: 0, y: 0.8, z: 0.5 };
const WALL = { "1 0 0": "stone" };
const ROOF = { "0 1 0": "stone" };
const FLOOR = ["0 -1 0", "up"];
const SIDE = ["1 0 0", "west"];
const UNDER = ["0 1 0", "down"];

async function setUp() {
  const server = await startServer({ settings: { world: { viewDistance: 1 } } });
  const plugin = await server.addPlugin();
  const robin = await server.join("Robin");
  const { world, inventory } = robin.player;
  const place = async (item, [clicked, face, cursor] = FLOOR, { sneak = false, ...look } = {}) => {
    await robin.move({ x: 0.5, y: 64, z: 0.5, yaw: EAST, pitch: 30, ...look });
    await robin.send({ type: "sneak", sneaking: sneak });
    inventory.heldItem = new ItemStack(item);
    await robin.useBlock(at(clicked), face, cursor);
  };
  const build = (blocks) => {
    world.fill(at("-1 0 -2"), at("2 3 2"), "air");
    world.fill(at("-1 -1 -2"), at("2 -1 2"), "grass_block");
    for (const [offset, block] of Object.entries(blocks)) world.setBlock(at(offset), block);
  };
  const expectBlocks = (blocks, what = "") => {
    for (const [offset, block] of Object.entries(blocks))
      expect
        .soft(String(world.getBlock(at(offset))), `${what} at ${offset}`)
        .toBe(String(Block.of(block)));
  };
  return { server, plugin, robin, world, inventory, place, build, expectBlocks };
}

// Each row: the item, what is there, the click, the block or blocks afterwards, and how the player stands.
const KINDS = {
  "wall and hanging forms": [
    ["torch", WALL, SIDE, "wall_torch[facing=west]"],
    ["soul_torch", {}, FLOOR, "soul_torch"],
    ["torch", ROOF, UNDER, "torch"],
    ["torch", { "0 0 0": "oak_fence" }, ["0 0 0", "up"], { "0 1 0": "torch" }],
    ["torch", { "0 0 0": "oak_slab" }, ["0 0 0", "up"], { "0 1 0": "air" }],
    ["redstone_torch", WALL, SIDE, "redstone_wall_torch[facing=west]"],
    ["oak_sign", WALL, SIDE, "oak_wall_sign[facing=west]"],
    ["oak_sign", {}, FLOOR, "oak_sign[rotation=4]"],
    ["red_banner", {}, FLOOR, "red_banner[rotation=10]", { yaw: 45 }],
    ["red_banner", WALL, SIDE, "red_wall_banner[facing=west]"],
    ["zombie_head", {}, FLOOR, "zombie_head[rotation=12]"],
    ["skeleton_skull", WALL, SIDE, "skeleton_wall_skull[facing=west]"],
    ["oak_hanging_sign", ROOF, UNDER, "oak_hanging_sign[rotation=4]"],
    [
      "oak_hanging_sign",
      { "0 1 0": "oak_fence" },
      UNDER,
      "oak_hanging_sign[rotation=4,attached=true]",
    ],
    ["oak_hanging_sign", WALL, SIDE, "oak_wall_hanging_sign[facing=north]", { yaw: -80 }],
    ["tube_coral_fan", WALL, SIDE, "tube_coral_wall_fan[facing=west,waterlogged=false]"],
    ["lantern", ROOF, UNDER, "lantern[hanging=true]"],
    ["ladder", WALL, SIDE, "ladder[facing=west]"],
    ["ladder", {}, FLOOR, "air"],
    ["lever", WALL, SIDE, "lever[face=wall,facing=west]"],
    ["stone_button", ROOF, UNDER, "stone_button[face=ceiling,facing=east]"],
    ["bell", WALL, SIDE, "bell[attachment=single_wall,facing=east]"],
    ["vine", WALL, SIDE, "vine[east=true]"],
    [
      "pointed_dripstone",
      ROOF,
      UNDER,
      "pointed_dripstone[vertical_direction=down]",
      { pitch: -20 },
    ],
  ],
  "halves and piles": [
    [
      "oak_slab",
      { "0 0 0": "oak_slab" },
      ["0 0 0", "up"],
      { "0 0 0": "oak_slab[type=double]", "0 1 0": "air" },
    ],
    ["oak_slab", { "0 0 0": "oak_slab[type=top]" }, ["0 0 0", "up"], { "0 1 0": "oak_slab" }],
    ["oak_slab", { "0 0 0": "stone_slab" }, ["0 0 0", "up"], { "0 1 0": "oak_slab" }],
    [
      "oak_slab",
      { "0 0 0": "oak_slab[type=top]" },
      ["0 0 0", "west"],
      { "-1 0 0": "oak_slab[type=top]" },
    ],
    ["oak_slab", WALL, [...SIDE, high], "oak_slab[type=top]"],
    [
      "oak_slab",
      { ...WALL, "0 0 0": "oak_slab[waterlogged=true]" },
      [...SIDE, high],
      "oak_slab[type=double]",
    ],
    ["oak_stairs", WALL, [...SIDE, high], "oak_stairs[facing=east,half=top]"],
    ["oak_trapdoor", WALL, [...SIDE, high], "oak_trapdoor[facing=west,half=top]"],
    ["candle", { "0 0 0": "candle" }, ["0 0 0", "up"], "candle[candles=2]"],
    [
      "snow",
      { "0 0 0": "snow[layers=2]" },
      ["0 0 0", "up"],
      { "0 0 0": "snow[layers=3]", "0 -1 0": "grass_block[snowy=true]" },
    ],
  ],
  directions: [
    ["piston", {}, FLOOR, "piston[facing=up]", { pitch: 60 }],
    ["observer", {}, FLOOR, "observer[facing=east]"],
    ["barrel", {}, FLOOR, "barrel[facing=west]"],
    ["hopper", WALL, SIDE, "hopper[facing=east]"],
    ["anvil", {}, FLOOR, "anvil[facing=south]"],
    ["campfire", {}, FLOOR, "campfire[facing=east]"],
    ["end_rod", WALL, SIDE, "end_rod[facing=west]"],
    ["shulker_box", {}, FLOOR, "shulker_box[facing=up]"],
    ["crafter", {}, FLOOR, "crafter[orientation=up_east]", { pitch: 60 }],
    ["oak_leaves", { "1 0 0": "oak_log" }, SIDE, "oak_leaves[persistent=true,distance=1]"],
  ],
  "two parts": [
    [
      "red_bed",
      {},
      FLOOR,
      { "0 0 0": "red_bed[facing=east,part=foot]", "1 0 0": "red_bed[facing=east,part=head]" },
    ],
    ["red_bed", WALL, FLOOR, { "0 0 0": "air", ...WALL }],
    [
      "oak_door",
      {},
      FLOOR,
      { "0 0 0": "oak_door[facing=east]", "0 1 0": "oak_door[facing=east,half=upper]" },
    ],
    ["oak_door", ROOF, FLOOR, "air"],
    ["oak_door", {}, [...FLOOR, { x: 0.5, y: 1, z: 0.9 }], "oak_door[facing=east,hinge=right]"],
    ["oak_door", { "0 0 -1": "oak_door[facing=east]" }, FLOOR, "oak_door[facing=east,hinge=right]"],
    ["sunflower", {}, FLOOR, { "0 0 0": "sunflower", "0 1 0": "sunflower[half=upper]" }],
  ],
  joins: [
    [
      "oak_fence",
      { ...WALL, "0 0 1": "birch_fence" },
      FLOOR,
      { "0 0 0": "oak_fence[east=true,south=true]", "0 0 1": "birch_fence[north=true]" },
    ],
    ["stone", { "1 0 0": "glass_pane" }, FLOOR, { "1 0 0": "glass_pane[west=true]" }],
    ["stone", { "1 0 0": "cobblestone_wall" }, FLOOR, { "1 0 0": "cobblestone_wall[west=low]" }],
    [
      "oak_stairs",
      { "1 0 0": "oak_stairs[facing=north]" },
      FLOOR,
      "oak_stairs[facing=east,shape=outer_left]",
    ],
    [
      "chest",
      { "0 0 1": "chest[facing=west]" },
      FLOOR,
      { "0 0 0": "chest[facing=west,type=right]", "0 0 1": "chest[facing=west,type=left]" },
    ],
    ["chest", { "0 0 1": "chest[facing=west]" }, FLOOR, "chest[facing=west]", { sneak: true }],
    [
      "rail",
      { "1 0 0": "rail", "0 0 1": "rail" },
      FLOOR,
      { "0 0 0": "rail[shape=south_east]", "1 0 0": "rail[shape=east_west]" },
    ],
    ["redstone", { "1 0 0": "redstone_block" }, FLOOR, "redstone_wire[east=side,west=side]"],
    [
      "string",
      { "1 0 0": "tripwire" },
      FLOOR,
      { "0 0 0": "tripwire[east=true]", "1 0 0": "tripwire[west=true]" },
    ],
  ],
  water: [
    ["oak_slab", { "0 0 0": "water" }, FLOOR, "oak_slab[waterlogged=true]"],
    ["oak_slab", { "0 0 0": "water[level=3]" }, FLOOR, "oak_slab"],
    ["conduit", {}, FLOOR, "conduit[waterlogged=false]"],
    ["campfire", { "0 0 0": "water" }, FLOOR, "campfire[facing=east,waterlogged=true,lit=false]"],
    ["kelp", {}, FLOOR, "air"],
  ],
  "what gives way, and what carries": [
    ...["dead_bush", "snow", "seagrass", "crimson_roots", "light"].map((block) => [
      "stone",
      { "0 0 0": block },
      ["0 0 0", "up"],
      "stone",
    ]),
    [
      "stone",
      { "0 0 0": "large_fern", "0 1 0": "large_fern[half=upper]" },
      FLOOR,
      { "0 0 0": "stone", "0 1 0": "air" },
    ],
    ["stone", { "0 0 0": "poppy" }, FLOOR, "poppy"],
    ["stone", { "0 0 0": "snow[layers=2]" }, FLOOR, "snow[layers=2]"],
    ["poppy", { "0 -1 0": "stone" }, FLOOR, "air"],
    ["wheat_seeds", { "0 -1 0": "farmland" }, FLOOR, "wheat"],
    ["wheat", { "0 -1 0": "farmland" }, FLOOR, "air"],
  ],
  "blocks that take the click": [
    ...[
      "oak_door",
      "oak_trapdoor",
      "oak_fence_gate",
      "lever",
      "chest",
      "crafting_table",
      "red_bed",
    ].flatMap((block) => [
      ["stone", { "1 0 0": block }, SIDE, "air"],
      ["stone", { "1 0 0": block }, SIDE, "stone", { sneak: true }],
    ]),
    ["stone", { "1 0 0": "iron_door" }, SIDE, "stone"],
  ],
};

test.each(Object.entries(KINDS))("placing follows the game: %s", async (_kind, rows) => {
  const { place, build, expectBlocks } = await setUp();
  for (const [index, [item, before, click, after, stance]] of rows.entries()) {
    build(before);
    await place(item, click, stance);
    expectBlocks(typeof after === "string" ? { "0 0 0": after } : after, `row ${index}, ${item}`);
  }
});

test("every block's item can be used on a floor, a wall and a roof, and is spent only if it is placed", async () => {
  const { robin, world, inventory, build } = await setUp();
  for (const item of [...BLOCK_TYPES.keys()].filter(findItemType)) {
    for (const [clicked, face] of [FLOOR, SIDE, UNDER]) {
      build({ ...WALL, ...ROOF });
      inventory.heldItem = new ItemStack(item);
      robin.player.session.send({ type: "use_block", ...at(clicked), face });
      expect(world.getBlock(at()).isAir, item).toBe(inventory.heldItem !== null);
    }
  }
  await robin.hold(0);
});

test.each([
  [
    { "0 0 0": "red_bed[facing=east]", "1 0 0": "red_bed[facing=east,part=head]" },
    {},
    "1 x red_bed",
  ],
  [{ "0 0 0": "oak_door[half=upper]", "0 -1 0": "oak_door" }, {}, "1 x oak_door"],
  [{ "0 0 0": "oak_slab[type=double]" }, {}, "2 x oak_slab"],
  [{ "0 0 0": "wall_torch" }, {}, "1 x torch"],
  [{ "0 0 0": "oak_slab[waterlogged=true]" }, { "0 0 0": "water" }, "1 x oak_slab"],
  [{ "0 0 0": "stone", "1 0 0": "oak_fence[west=true]" }, { "1 0 0": "oak_fence" }, "1 x stone"],
  [
    { "0 0 0": "chest[type=left]", "1 0 0": "chest[type=right]" },
    { "1 0 0": "chest" },
    "1 x chest",
  ],
])("breaking the first of %j", async (before, left, drop) => {
  const { robin, inventory, build, expectBlocks } = await setUp();
  build(before);
  await robin.breakBlock(at());
  expectBlocks({ ...Object.fromEntries(Object.keys(before).map((key) => [key, "air"])), ...left });
  expect(inventory.getContents().filter(Boolean).map(String)).toEqual([drop]);
});

test("a block's real shape decides whether a body is in its way", async () => {
  const { robin, world, place, expectBlocks } = await setUp();
  const sam = world.spawn("villager", { x: 2.5, y: 64.5, z: 0.5 });
  await place("stone");
  expect(robin.refusals).toEqual(["use_block: a body is in the way"]);
  await place("oak_slab");
  expectBlocks({ "0 0 0": "oak_slab" });
  await place("oak_slab", ["0 0 0", "up"]);
  expectBlocks({ "0 0 0": "oak_slab" });
  sam.remove();
  await place("oak_door", ["-2 -1 0", "up"]);
  expectBlocks({ "-2 0 0": "oak_door[facing=east]" });
});

test("neither half goes outside the bounds, and a handler's block gets its own other half", async () => {
  const { plugin, world, inventory, place, expectBlocks } = await setUp();
  world.bounds = { minX: -2, minZ: -2, maxX: 2, maxZ: 2 };
  await place("red_bed");
  expect([world.getBlock(at()).type, inventory.heldItem?.type]).toEqual(["air", "red_bed"]);
  plugin.on(BlockPlaceEvent, (event) => (event.block = "iron_door"));
  await place("stone");
  expectBlocks({ "0 0 0": "iron_door", "0 1 0": "iron_door[half=upper]" });
});

describe.each(PROTOCOLS)("protocol %i", (version) => {
  test("the cursor picks the half, and the off hand places under the rule equipping", async () => {
    const { server, world, join } = await startJava();
    const client = await join("Robin", { version });
    const { equipment } = client.player;
    world.setBlock(at("1 0 0"), "stone");
    equipment.hand = new ItemStack("oak_slab");
    equipment.offHand = new ItemStack("torch");
    const click = async (...how) => {
      client.useOn(...how);
      await client.roundTrip();
      await server.tick();
      await client.roundTrip();
    };
    await click(at("1 0 0"), "west", high);
    expect(client.game.blockAt(2, 64, 0)).toBe(String(Block.of("oak_slab[type=top]")));
    await click(at(), "up", undefined, 1);
    expect(world.getBlock(at("0 1 0")).type).toBe("air");
    world.rules = { equipping: true };
    await click(at(), "up", undefined, 1);
    expect([world.getBlock(at("0 1 0")).type, equipment.offHand]).toEqual(["torch", null]);
  });
});
