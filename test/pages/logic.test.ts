import type { Position } from "pailkit/client";
import { describe, expect, it } from "vitest";
import { BLOCK_TYPES } from "../../src/minecraft/blocks/types.js";
import { Block } from "../../src/minecraft/blocks/block.js";
import { STACK_SIZES } from "../../src/minecraft/items/items.generated.js";
import { knownColorOf } from "../../web/game/art/colors.js";
import { shapeOf } from "../../web/game/art/items.js";
import { sliderPositions } from "../../web/game/forms/slider.js";
import { aim, directionOf } from "../../web/game/player/aim.js";
import { meshChunk } from "../../web/game/render/mesher.js";
import { Pacing } from "../../web/game/render/pacing.js";
import { quadsOfBlock } from "../../web/game/render/quads.js";
import { toModels } from "../../web/game/render/volume.js";
import { legible } from "../../web/shared/color.js";

type Blocks = (x: number, y: number, z: number) => string | false;

describe("aiming east from 0.5 64 0.5", () => {
  function aimAt(blocks: Blocks, pitch: number, entities: object[] = [], x = 0.5) {
    const getBlock = ({ x, y, z }: Position) =>
      Block.of(blocks(x, y, z) || (y < 64 ? "stone" : "air"));
    const world = { entities: new Map(entities.entries()), status: null, getBlock };
    return aim(world, { x, y: 65.62, z: 0.5 }, directionOf({ yaw: -90, pitch }));
  }

  it("takes a flower before the ground, and the floor under a roof or water", () => {
    expect(aimAt((x, y) => x === 1 && y === 64 && "poppy", 50)).toMatchObject({
      block: { x: 1, y: 64, z: 0 },
    });
    expect(aimAt((_x, y) => (y === 67 ? "stone" : y === 64 && "water"), 50)).toMatchObject({
      block: { x: 1, y: 63, z: 0 },
      face: "up",
    });
  });

  it("bridges a gap from its side", () => {
    expect(aimAt((x) => x > 0 && "air", 98, [], 1.28)).toMatchObject({
      block: { x: 0, y: 63, z: 0 },
      face: "east",
    });
  });

  it("takes an entity, but not through a wall", () => {
    const villager = { type: "villager", x: 2.5, y: 64, z: 0.5 };
    expect(aimAt(() => false, 0, [villager])).toEqual({ entity: villager });
    expect(aimAt((x) => x === 1 && "glass", 0, [villager])).toMatchObject({ block: { x: 1 } });
  });

  it("finds nothing out of reach", () => expect(aimAt(() => false, 15)).toBeNull());
});

describe("meshing", () => {
  /** The vertices of each pass, for a world of one section of `blocks` that repeats for ever. */
  function mesh(blocks: Blocks) {
    const names = Array.from(
      { length: 4096 },
      (_, at) => blocks(at & 15, at >> 8, (at >> 4) & 15) || "air",
    );
    const palette = [...new Set(names)];
    const indexes = Uint16Array.from(names, (name) => palette.indexOf(name));
    const air = toModels({ palette: [Block.of("air")], indexes: null });
    const sections = Array(24)
      .fill(air)
      .with(0, toModels({ palette: palette.map((name) => Block.of(name)), indexes }));
    return meshChunk(() => sections).map(({ floats, bytes }) =>
      Array.from({ length: floats.length / 5 }, (_, at) => ({
        place: [floats[5 * at], floats[5 * at + 1]! + 64, floats[5 * at + 2]].join(" "),
        shade: bytes[12 * at + 8]!,
        lamp: bytes[12 * at + 10]!,
      })),
    );
  }

  it("leaves out hidden faces, and draws a plain or a sea as one rectangle", () => {
    const counts = mesh((_x, y) => (y < 4 ? "stone" : y < 8 && "water")).map(
      ({ length }) => length,
    );
    expect(counts).toEqual([4, 0, 4]);
  });

  it("darkens the ground at a block's foot, and lights it near a torch", () => {
    const [ground] = mesh((x, y, z) =>
      y === 0 || (x === 2 && y === 1 && z === 2)
        ? "stone"
        : x === 9 && y === 1 && z === 9 && "torch",
    );
    const at = (place: string) => ground!.filter((vertex) => vertex.place === place);
    expect(Math.max(...at("2 1 2").map(({ shade }) => shade))).toBeLessThan(230);
    expect(at("1 1 1").map(({ shade }) => shade)).toContain(255);
    expect(at("9 1 9")[0]!.lamp).toBeGreaterThan(at("9 1 5")[0]!.lamp);
  });

  it("has a model and a colour for every block that can be seen", () => {
    const types = [...BLOCK_TYPES.keys()];
    const unseen = types.filter((type) => quadsOfBlock(Block.of(type)).length === 0);
    // Fluids are meshed apart, and a vine or a lichen that clings to no side has no face.
    expect(unseen.sort().join(" ")).toBe(
      "air barrier bubble_column cave_air glow_lichen lava light moving_piston resin_clump sculk_vein structure_void tripwire vine void_air water",
    );
    expect(types.filter((type) => !unseen.includes(type) && !knownColorOf(type))).toEqual([]);
  });
});

it("shortens the view when frames are slow, and lengthens it when they are fast again", () => {
  const pacing = new Pacing();
  for (let frame = 0; frame < 100; frame++) pacing.record(100, 8);
  expect([pacing.distance(8), pacing.sharpness]).toEqual([3, 0.5]);
  for (let frame = 0; frame < 6000; frame++) pacing.record(16, 8);
  expect([pacing.distance(8), pacing.sharpness]).toEqual([8, 1]);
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
  const items = Object.keys(STACK_SIZES).filter((name) => !BLOCK_TYPES.has(name));
  expect(items.length).toBeGreaterThan(400);
  expect(items.filter((name) => shapeOf(name) === "cube")).toEqual([]);
});
