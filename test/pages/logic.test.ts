import minecraftData from "minecraft-data";
import type { PlayerStatus, Position, WorldInfo } from "pailkit/client";
import { describe, expect, it } from "vitest";
import { shapeOf } from "../../web/game/art/items.js";
import { sliderPositions } from "../../web/game/forms/slider.js";
import { aim } from "../../web/game/world/aim.js";
import { Terrain } from "../../web/game/world/terrain.js";
import { Walker } from "../../web/game/world/walker.js";
import { legible } from "../../web/shared/color.js";

type Blocks = (x: number, y: number, z: number) => string | null | undefined;

/** Stone up to y = 63, except where `blocks` says otherwise. Null is a chunk that has not arrived. */
function worldOf(
  blocks: Blocks,
  status: Partial<PlayerStatus> = {},
  bounds: WorldInfo["bounds"] = null,
) {
  return {
    entities: new Map(),
    info: { bounds } as WorldInfo,
    status: { effects: [], ...status } as PlayerStatus,
    getBlock({ x, y, z }: Position) {
      const given = blocks(Math.floor(x), Math.floor(y), Math.floor(z));
      if (given === null) return null;
      const type = given ?? (y < 64 ? "stone" : "air");
      return {
        type,
        states: { type: "bottom" },
        solid: !["air", "poppy", "water"].includes(type),
        transparent: false,
      };
    },
  };
}

const SPAWN = { x: 0.5, y: 64, z: 0.5, yaw: -90, pitch: 0 };

function walk(world: ReturnType<typeof worldOf>, wish = {}) {
  const walker = new Walker(world);
  walker.place(SPAWN);
  for (let frame = 0; frame < 10; frame++)
    walker.advance({ east: 1, south: 0, up: 0, sprint: false, ...wish }, 0.2);
  return { x: Math.floor(walker.x), y: Number(walker.y.toFixed(2)) };
}

describe("walking east for two seconds", () => {
  it.each<[string, Blocks, object]>([
    ["crosses flat ground", () => undefined, { x: 9, y: 64 }],
    ["climbs a step", (x, y) => (x >= 3 && y === 64 ? "stone" : undefined), { x: 9, y: 65 }],
    ["climbs a slab", (x, y) => (x >= 3 && y === 64 ? "oak_slab" : undefined), { x: 9, y: 64.5 }],
    ["stops at a wall", (x, y) => (x === 3 && y < 66 ? "stone" : undefined), { x: 2, y: 64 }],
    [
      "stops at a low ceiling",
      (x, y) => (x === 3 && y === 65 ? "stone" : undefined),
      { x: 2, y: 64 },
    ],
    [
      "passes under a lintel",
      (x, y) => (x === 3 && y === 66 ? "stone" : undefined),
      { x: 9, y: 64 },
    ],
    ["falls off a ledge", (x, y) => (x >= 3 && y >= 55 ? "air" : undefined), { x: 9, y: 55 }],
    ["floats on a lake", (x, y) => (x >= 3 && y < 64 ? "water" : undefined), { x: 9, y: 63.5 }],
    ["swims up from the deep", (_x, y) => (y < 70 ? "water" : undefined), { x: 9, y: 69.5 }],
    [
      "climbs out of a river",
      (x, y) => (x >= 2 && x <= 6 && y < 64 ? "water" : undefined),
      { x: 9, y: 64 },
    ],
    ["waits for a chunk", (x) => (x >= 3 ? null : undefined), { x: 2, y: 64 }],
    ["gets out of a wall", (x, y) => (x < 2 && y < 70 ? "stone" : undefined), { x: 9, y: 64 }],
  ])("%s", (_name, blocks, end) => expect(walk(worldOf(blocks))).toEqual(end));

  it("keeps to the bounds, and to the server's speed limit", () => {
    expect(walk(worldOf(() => undefined, {}, { minX: -4, maxX: 4, minZ: -4, maxZ: 4 })).x).toBe(4);
    const effects = [{ type: "speed", level: 100, ticks: null }];
    expect(
      walk(
        worldOf(() => undefined, { effects }),
        { sprint: true },
      ).x,
    ).toBe(32);
  });

  it("flies only if that is allowed", () => {
    expect(
      walk(
        worldOf(() => undefined),
        { up: 1 },
      ).y,
    ).toBe(64);
    expect(
      walk(
        worldOf(() => undefined, { allowFlight: true }),
        { up: 1 },
      ).y,
    ).toBe(76);
  });
});

describe("aiming", () => {
  function aimAt(blocks: Blocks, point: { x: number; z: number } | null = null) {
    const world = worldOf(blocks);
    const terrain = new Terrain(world);
    terrain.standAt(SPAWN.y);
    return aim(world, terrain, SPAWN, point);
  }

  it("takes a flower before the ground, and the floor under a roof", () => {
    expect(aimAt((_x, y) => (y === 64 ? "poppy" : undefined))).toMatchObject({
      block: { x: 1, y: 64, z: 0 },
    });
    expect(aimAt((_x, y) => (y === 67 ? "stone" : undefined))).toMatchObject({
      block: { x: 1, y: 63, z: 0 },
    });
  });

  it("bridges a gap from its side", () => {
    expect(aimAt((x) => (x > 0 ? "air" : undefined))).toMatchObject({
      block: null,
      support: { x: 0, y: 63, z: 0, face: "east" },
    });
  });

  it("finds nothing out of reach", () => expect(aimAt(() => undefined, { x: 7, z: 0 })).toBeNull());
});

it("lets a slider reach a maximum that is off its steps, with no rounding error", () => {
  const values = (range: { min: number; max: number; step?: number }) => {
    const { last, valueAt } = sliderPositions(range);
    return Array.from({ length: last + 1 }, (_, position) => valueAt(position));
  };
  expect(values({ min: 0, max: 10, step: 4 })).toEqual([0, 4, 8, 10]);
  expect(values({ min: 0.1, max: 0.4, step: 0.1 })).toEqual([0.1, 0.2, 0.3, 0.4]);
  expect(values({ min: -0.3, max: 0.1, step: 0.1 })).toEqual([-0.3, -0.2, -0.1, 0, 0.1]);
  expect(values({ min: 3, max: 3 })).toEqual([3]);
});

it("lightens only the colours that would vanish on a dark panel", () => {
  expect(["#000000", "#ff5555"].map(legible)).toEqual(["#858585", "#ff5555"]);
});

it("draws no item as a block that is not one", () => {
  const { itemsArray, blocksByName } = minecraftData("26.1");
  const items = itemsArray.map(({ name }) => name).filter((name) => !blocksByName[name]);
  expect(items.length).toBeGreaterThan(400);
  expect(items.filter((name) => shapeOf(name) === "cube")).toEqual([]);
});
