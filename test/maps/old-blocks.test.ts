import { Schematic } from "pailkit";
import { expect, test } from "vitest";
import { mcEdit, spongeRow } from "../support/maps.js";

async function read(layers: string[][], TileEntities: object[] = []) {
  const schematic = await Schematic.load(mcEdit(layers, { TileEntities }));
  return (x: number, y: number, z: number) => {
    const { type, states } = schematic.getBlock({ x, y, z });
    return { type, ...states } as Record<string, unknown>;
  };
}

test.each([
  ["44", { type: "bottom" }, "smooth_stone_slab"],
  ["31:1", {}, "short_grass"],
  ["208", {}, "dirt_path"],
  ["118:2", { level: 2 }, "water_cauldron"],
  ["68:4", { facing: "west" }, "oak_wall_sign"],
  ["69:5", { face: "floor", facing: "north" }, "lever"],
  ["96:12", { open: true, half: "top", powered: false }, "oak_trapdoor"],
  ["54", { facing: "north" }, "chest"],
  ["4:9", {}, "cobblestone"],
])("the id %s has its states", async (id, states, type) => {
  const schematic = await Schematic.load(mcEdit([[id]]));
  expect(schematic.getBlock({ x: 0, y: 0, z: 0 })).toMatchObject({ type, states });
});

test("doors and tall plants take from both halves, and grass is white under snow", async () => {
  const at = await read([["64:7 175:4 2 2"], ["64:9 175:10 78 ."]]);
  const door = { type: "oak_door", facing: "north", open: true, hinge: "right", powered: false };
  expect([at(0, 0, 0), at(0, 1, 0)]).toEqual([
    { ...door, half: "lower" },
    { ...door, half: "upper" },
  ]);
  expect(at(1, 1, 0)).toEqual({ type: "rose_bush", half: "upper" });
  expect([at(2, 0, 0).snowy, at(3, 0, 0).snowy]).toEqual([true, false]);
});

test("beds, banners, skulls and pots take from their block entities", async () => {
  const tags = [
    { color: 11 },
    { Base: 1 },
    { SkullType: 4, Rot: 6 },
    { SkullType: 1 },
    { Item: "minecraft:red_flower", Data: 2 },
  ];
  const at = await read(
    [["26:8 176:4 144:1 144:5 140"]],
    tags.map((each, x) => ({ ...each, x, y: 0, z: 0 })),
  );
  expect(tags.map((_, x) => at(x, 0, 0))).toMatchObject([
    { type: "blue_bed", part: "head" },
    { type: "red_banner", rotation: 4 },
    { type: "creeper_head", rotation: 6 },
    { type: "wither_skeleton_wall_skull", facing: "east" },
    { type: "potted_allium" },
  ]);
});

test("stairs form corners, unless that would break a straight run", async () => {
  // Data 0 climbs east, and 3 north.
  const at = await read([
    ["53:3 53:0 . 53:0 53:3 . 53:0 .", ". . . . . . 53:0 53:3", ". . . . . . 53:0 53:7"],
  ]);
  const shapes = [at(1, 0, 0), at(3, 0, 0), at(6, 0, 2), at(0, 0, 0)].map(({ shape }) => shape);
  expect(shapes).toEqual(["inner_left", "outer_left", "straight", "straight"]);
  const run = await read([["53:0 53:3", "53:0 ."]]);
  expect(run(0, 0, 0).shape).toBe("straight");
});

test("fences, panes and walls join their own kind and whole faces", async () => {
  const at = await read([
    [
      ". 107:0 . 1 . . .",
      "1 85 113 102 101 139 139",
      ". 18 . 44 . . 139",
      "139 139 139 139 139 54:2 54:2",
    ],
    [". . . . . . .", ". . . . . . .", ". . . . . . .", ". . 1 50:5 . . ."],
  ]);
  expect(at(1, 0, 1)).toMatchObject({ west: true, north: false, east: false, south: false });
  expect(at(3, 0, 1)).toMatchObject({ west: false, north: true, east: true, south: false });
  expect(at(5, 0, 1)).toMatchObject({ west: "low", east: "low", north: "none", up: false });
  expect(at(6, 0, 1)).toMatchObject({ west: "low", south: "low", up: true });
  expect(at(2, 0, 3)).toMatchObject({ west: "tall", east: "tall", up: false });
  expect(at(3, 0, 3)).toMatchObject({ west: "low", east: "low", up: true });
  expect([at(5, 0, 3).type, at(6, 0, 3).type]).toEqual(["left", "right"]);
  expect((await read([["107:0 85"]]))(1, 0, 0).west).toBe(true);
});

test("names and states since 1.13 follow the file's version, and a lost state is counted", async () => {
  const blocks = [
    "cobblestone_wall[east=true,west=false,up=false]",
    "stone_slab",
    "chain[axis=x]",
    "stone[lit=true]",
  ];
  const [old, later] = await Promise.all(
    [1631, 1976].map((version) => Schematic.load(spongeRow(version, blocks))),
  );
  const at = (schematic: Schematic, x: number) => schematic.getBlock({ x, y: 0, z: 0 });
  expect(at(old, 0).states).toMatchObject({ east: "low", west: "none", up: false });
  expect([at(old, 1).type, at(later, 1).type]).toEqual(["smooth_stone_slab", "stone_slab"]);
  expect(at(later, 2)).toMatchObject({ type: "iron_chain", states: { axis: "x" } });
  expect(later.report.replaced).toEqual({
    "the unknown state lit=true of stone, by its default": 1,
  });
});
