import { createRequire } from "node:module";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Body, type Conditions, type Input } from "../../web/game/physics/body.js";

const require = createRequire(import.meta.url);
const { Physics } = require("prismarine-physics");
const { Vec3 } = require("vec3");
const data = require("minecraft-data")("1.21.4");
const PrismarineBlock = require("prismarine-block")("1.21.4");

/** Stone up to y = 63, except where it says otherwise. */
type Course = (x: number, y: number, z: number) => string | false;

const IDLE: Input = { forward: 0, right: 0, jump: false, sneak: false, sprint: false };
const STATES: Record<string, object> = {
  ladder: { facing: "west" },
  oak_slab: { type: "bottom" },
  oak_fence: { north: true, south: true, east: false, west: false },
  oak_stairs: { facing: "east", half: "bottom", shape: "straight" },
};

const samples = new Map();
function sample(course: Course, x: number, y: number, z: number) {
  const type = course(x, y, z) || (y < 64 ? "stone" : "air");
  if (!samples.has(type)) {
    const usual = PrismarineBlock.fromStateId(data.blocksByName[type].defaultState, 0);
    const states = { ...usual.getProperties(), ...STATES[type] };
    const theirs = PrismarineBlock.fromProperties(type, states, 0);
    samples.set(type, { theirs, ours: { type, states, solid: theirs.boundingBox === "block" } });
  }
  return samples.get(type);
}

/** A body at rest on 0.5 64 0.5, facing east. */
function start(
  course: Course,
  extra: Partial<Conditions> = {},
  levels: Record<string, number> = {},
) {
  const body = new Body();
  body.place({ x: 0.5, y: 64, z: 0.5, yaw: -90, pitch: 0 });
  const conditions: Conditions = {
    blocks: (x, y, z) => sample(course, x, y, z).ours,
    bounds: null,
    walkSpeed: 1,
    flySpeed: 1,
    spectating: false,
    usingItem: false,
    tooHungryToSprint: false,
    levelOf: (id) => levels[id] ?? 0,
    ...extra,
  };
  const run = (ticks: number, input: Partial<Input> = {}) =>
    Array.from({ length: ticks }, () => (body.step({ ...IDLE, ...input }, conditions), body.pose));
  run(2);
  return { body, run };
}

const flat: Course = () => false;

describe("against prismarine-physics, on seeded inputs", () => {
  const axis = fc.constantFrom(1, 1, 1, 0, -1);
  const moves = fc.array(
    fc.record({
      ticks: fc.integer({ min: 1, max: 14 }),
      yaw: fc.integer({ min: -170, max: -10 }),
      forward: axis,
      right: fc.constantFrom(0, 0, 1, -1),
      jump: fc.boolean(),
      sneak: fc.constantFrom(false, false, false, true),
      sprint: fc.boolean(),
      push: fc.option(fc.tuple(axis, fc.constantFrom(0.4, 1), axis), { freq: 2 }),
    }),
    { minLength: 12, maxLength: 12 },
  );

  it.each<[string, Course, Record<string, number>?]>([
    ["flat ground", flat],
    ["a wall and a ceiling", (x, y) => (x === 4 || (x > 1 && y === 66)) && "stone"],
    [
      "steps and drops",
      (x, y) => (x % 6 === 3 && y === 64 ? "stone" : x % 6 === 5 && y === 63 && "air"),
    ],
    ["slabs", (x, y) => x % 3 === 2 && y === 64 && "oak_slab"],
    ["stairs", (x, y) => x > 1 && (y === 62 + x ? "oak_stairs" : y < 62 + x && "stone")],
    ["a fence", (x, y) => x === 3 && y === 64 && "oak_fence"],
    ["a ladder", (x, y) => y >= 64 && y < 69 && (x === 2 ? "ladder" : x > 2 && "stone")],
    ["ice", (_x, y) => y === 63 && "ice"],
    ["blue ice", (_x, y) => y === 63 && "blue_ice"],
    ["deep water", (_x, y) => y >= 64 && "water"],
    ["cobwebs", (x, y) => x === 3 && y === 64 && "cobweb"],
    ["jump boost", flat, { jump_boost: 3 }],
    ["levitation", flat, { levitation: 2 }],
  ])("%s", (name, course, levels = {}) => {
    const world = {
      getBlock(at) {
        const position = at.floored();
        const { theirs } = sample(course, position.x, position.y, position.z);
        return Object.assign(Object.create(theirs), { position });
      },
    };
    const physics = Physics(data, world);
    // The reference keeps an older rule for tiny speeds, and has no sprinting or diving in water.
    physics.negligeableVelocity = 0;
    // It also steps up from where a fall began, and not from where it ends.
    if (name === "steps and drops") physics.stepHeight = 0;
    const isWet = name === "deep water";
    const property = fc.property(moves, (list) => {
      const { body, run } = start(course, {}, levels);
      const { x, y, z } = body.velocity;
      const other = {
        pos: new Vec3(body.x, body.y, body.z),
        vel: new Vec3(x, y, z),
        onGround: body.onGround,
        jumpTicks: 0,
        jumpBoost: levels.jump_boost ?? 0,
        levitation: levels.levitation ?? 0,
        depthStrider: 0,
        pitch: 0,
      };
      for (const { ticks, yaw, push, ...wanted } of list) {
        // Nor does it crouch, or hold a sneaking body at an edge.
        const sneak = wanted.sneak && /flat|ice/.test(name);
        const input = { ...wanted, sneak, sprint: wanted.sprint && !isWet };
        if (push && !input.jump && name === "flat ground") {
          other.vel.set(...push);
          body.velocity = { x: push[0], y: push[1], z: push[2] };
        }
        body.yaw = yaw;
        for (let tick = 0; tick < ticks; tick++) {
          if (Math.hypot(other.vel.x, other.vel.z) < 0.003) other.vel.x = other.vel.z = 0;
          if (Math.abs(other.vel.y) < 0.003) other.vel.y = 0;
          run(1, input);
          const control = { ...input, back: 0, left: 0, sprint: body.sprinting };
          physics.simulatePlayer(
            Object.assign(other, { control, yaw: Math.PI - (yaw * Math.PI) / 180 }),
            world,
          );
          if (other.pos.distanceTo(body) > 0.001) expect(body.pose).toMatchObject({ ...other.pos });
        }
      }
    });
    fc.assert(property, { seed: 24, numRuns: 12, endOnFailure: true });
  });
});

// The speeds and the height that are commonly quoted for the game.
describe("the game's own figures", () => {
  it.each<[string, number, Partial<Input>, Record<string, number>?]>([
    ["walks", 4.317, {}],
    ["sprints", 5.612, { sprint: true }],
    ["sneaks", 1.295, { sneak: true }],
    ["walks with Speed II", 4.317 * 1.4, {}, { speed: 2 }],
    ["walks with Slowness I", 4.317 * 0.85, {}, { slowness: 1 }],
  ])("%s at %d blocks a second", (_name, speed, input, levels) => {
    const path = start(flat, {}, levels).run(61, { forward: 1, ...input });
    expect(path[60]!.x - path[40]!.x).toBeCloseTo(speed, 2);
  });

  it("flies at 10.9 blocks a second, and lands by sinking", () => {
    const { body, run } = start(flat);
    Object.assign(body, { flying: true, onGround: false, y: 70 });
    const path = run(121, { forward: 1 });
    expect(path[120]!.x - path[100]!.x).toBeCloseTo(10.9, 1);
    expect(body.y).toBeGreaterThan(69.5);
    run(40, { sneak: true });
    expect([body.y, body.flying]).toEqual([64, false]);
  });

  it("jumps 1.2522 blocks", () => {
    const path = start(flat).run(10, { jump: true });
    expect(Math.max(...path.map(({ y }) => y)) - 64).toBeCloseTo(1.2522, 4);
  });

  it.each([
    [4, true],
    [5, false],
  ])("sprint-jumps a gap of %d: %s", (gap, lands) => {
    const { body, run } = start((x) => x >= 10 && x < 10 + gap && "air");
    while (body.x < 10.3) run(1, { forward: 1, sprint: true });
    run(1, { forward: 1, jump: true });
    run(20, { forward: 1 });
    expect(body.y === 64).toBe(lands);
  });

  it("sneaks to an edge and no further", () => {
    const { body, run } = start((x) => x >= 3 && "air");
    run(100, { forward: 1, sneak: true });
    expect(body.y).toBe(64);
    expect(body.x).toBeGreaterThan(3.2);
  });

  it("bounces on slime, unless it sneaks", () => {
    const peak = (sneak: boolean) => {
      const { body, run } = start((_x, y) => y === 63 && "slime_block");
      Object.assign(body, { y: 74, onGround: false });
      while (!body.onGround) run(1, { sneak });
      return Math.max(...run(30, { sneak }).map(({ y }) => y)) - 64;
    };
    expect(peak(false)).toBeGreaterThan(5);
    expect(peak(true)).toBe(0);
  });

  it("climbs out of a river", () => {
    const { body, run } = start((x, y) => x >= 2 && x <= 6 && y < 64 && y > 58 && "water");
    run(20, { forward: 1 });
    expect(body.y).toBeLessThan(63.5);
    run(120, { forward: 1, jump: true });
    run(20);
    expect([body.y, body.x > 7]).toEqual([64, true]);
  });

  it("climbs scaffolding from inside, stands on it, and sinks through it", () => {
    const { body, run } = start((_x, y) => y >= 64 && y < 68 && "scaffolding");
    run(60, { jump: true });
    run(20);
    expect(body.y).toBe(68);
    run(60, { sneak: true });
    expect(body.y).toBe(64);
  });

  it("keeps to the world's bounds", () => {
    const { body, run } = start(flat, { bounds: { minX: -4, maxX: 4, minZ: -4, maxZ: 4 } });
    run(60, { forward: 1 });
    expect(body.x).toBeCloseTo(4.7);
  });
});
