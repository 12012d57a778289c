// prismarine-physics plays, over a connection with lag, jitter and stalls. Nothing may be refused.
import minecraftData from "minecraft-data";
import loadBlock from "prismarine-block";
import { Physics, PlayerState } from "prismarine-physics";
import { Vec3 } from "vec3";
import { expect, test } from "vitest";
import { startServer } from "../support/server.js";

const VERSION = "1.21.4";
const data = minecraftData(VERSION);
const ForeignBlock = loadBlock(VERSION);
const TICKS = 240;
const SEEDS = Number(process.env.SEEDS ?? 3);
const START = { x: 0.5, y: 64, z: 0.5 };

const row = (x, toX, y, toY = y) => [
  { x, y, z: -6 },
  { x: toX, y: toY, z: 6 },
];
const steps = (block) => (world) => {
  for (let step = 0; step < 6; step++) world.fill(...row(3 + step, 9, 64 + step), block);
};
const JUMBLE =
  `stone oak_slab oak_slab[type=top] oak_stairs oak_stairs[facing=west] oak_fence glass_pane white_carpet
  snow[layers=3] ladder water slime_block ice soul_sand honey_block cobweb oak_trapdoor[open=true] chest red_bed`.split(
    /\s+/,
  );

// Each has what is built, the keys that are held, and what the server does in each tick.
const COURSES = {
  "sprint jumps": { keys: { jump: true }, build: (world) => world.fill(...row(8, 9, 64), "stone") },
  "jumps under a roof": {
    keys: { jump: true },
    build: (world) => world.fill(...row(2, 30, 66), "stone"),
  },
  stairs: { build: steps("oak_stairs[facing=east]"), rises: 6 },
  slabs: {
    rises: 3,
    build(world) {
      for (let half = 0; half < 8; half++)
        world.fill(...row(3 + half, 12, 64 + (half >> 1)), half % 2 ? "stone" : "oak_slab");
    },
  },
  ladders: {
    rises: 8,
    build(world) {
      world.fill(...row(4, 4, 64, 72), "stone");
      world.fill(...row(3, 3, 64, 72), "ladder[facing=west]");
    },
  },
  water: {
    keys: { jump: true },
    rises: 6,
    build: (world) => world.fill(...row(2, 30, 62, 70), "water"),
  },
  slime: {
    from: 90,
    keys: { forward: false },
    build: (world) => world.fill(...row(-6, 6, 63), "slime_block"),
  },
  ice: { keys: { jump: true }, build: (world) => world.fill(...row(-2, 120, 63), "blue_ice") },
  "a long fall": { from: 300 },
  knockback: {
    rises: 3,
    act({ player, random }) {
      if (random() < 0.06)
        player.knockBack(player.location.add(random() - 0.5, 0, random() - 0.5), 0.9);
      else if (random() < 0.02) player.velocity = { x: random() - 0.5, y: 1 + random(), z: 0 };
    },
  },
  effects: {
    keys: { jump: true },
    rises: 2,
    act({ player, tick }) {
      const effect = { 10: "jump_boost", 70: "levitation", 110: "slow_falling" }[tick];
      if (effect) player.addEffect(effect, { ticks: 40, level: 4 });
    },
  },
  "a floor that vanishes": {
    from: 81,
    keys: { jump: true },
    build: (world) => [80, 72].forEach((y) => world.fill(...row(-2, 60, y), "stone")),
    act: ({ world, tick }) =>
      tick % 50 === 0 && tick <= 100 && world.fill(...row(-2, 60, 88 - (8 * tick) / 50), "air"),
  },
  "blocks that appear and vanish underfoot": {
    from: 120,
    keys: { jump: true },
    act({ world, player, random }) {
      if (random() > 0.2) return;
      const { location } = player;
      const y = -Math.floor(random() * 4);
      world.fill(
        location.add(-2, y, -2),
        location.add(3, y, 2),
        random() < 0.6 || location.y < 66 ? "stone" : "air",
      );
    },
  },
  "a jumble of shapes": {
    wanders: true,
    from: 69,
    build(world, random) {
      for (let count = 0; count < 500; count++) {
        const at = { x: random() * 24 - 12, y: 64 + random() ** 2 * 4, z: random() * 24 - 12 };
        world.setBlock(at, JUMBLE[Math.floor(random() * JUMBLE.length)]);
      }
    },
  },
};

/** Delivers in order, after a lag that varies, and now and then not at all for up to two seconds. */
function line(random, lag) {
  const waiting = [];
  let stalledUntil = 0;
  return {
    put: (tick, message) => waiting.push({ due: tick + lag + Math.floor(random() * 4), message }),
    *take(tick) {
      if (tick > stalledUntil + 20 && random() < 0.02) stalledUntil = tick + random() * 40;
      while (tick >= stalledUntil && waiting[0]?.due <= tick) yield waiting.shift().message;
    },
  };
}

const foreignBlocks = new Map();
function foreign({ type, states }, position) {
  const key = type + JSON.stringify(states);
  const texts = Object.fromEntries(
    Object.entries(states).map(([name, value]) => [name, String(value)]),
  );
  if (!foreignBlocks.has(key)) foreignBlocks.set(key, ForeignBlock.fromProperties(type, texts, 0));
  return Object.assign(Object.create(foreignBlocks.get(key)), { position });
}

test.each(Object.entries(COURSES))("%s", async (_name, course) => {
  const server = await startServer({ settings: { world: { viewDistance: 2 } } });
  const robin = await server.join("Robin");
  const { player } = robin;
  let highest = 0;
  for (let seed = 1; seed <= SEEDS; seed++) {
    let state = seed * 7919;
    const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
    const world = await server.server.worlds.create(`course-${seed}`, {
      stored: false,
      rules: { fairPlay: true },
    });
    course.build?.(world, random);
    // What the client has heard of the world.
    const known = await server.server.worlds.create(`known-${seed}`, { template: world });
    player.clearEffects();
    player.teleport({ ...START, y: course.from ?? START.y, world });
    await server.tick(5);

    const blocks = { getBlock: (at) => foreign(known.getBlock(at), at.floored()) };
    const physics = Physics(data, blocks);
    // With a size that is not exact in binary, its rounding lets it slip into some shapes.
    if (course.wanders) Object.assign(physics, { playerHalfWidth: 0.3125, playerHeight: 1.8125 });
    const position = new Vec3(START.x, player.location.y, START.z);
    const entity = {
      position,
      velocity: new Vec3(0, 0, 0),
      yaw: -Math.PI / 2,
      pitch: 0,
      effects: {},
    };
    const bot = {
      version: VERSION,
      entity,
      jumpTicks: 0,
      fireworkRocketDuration: 0,
      inventory: { slots: [] },
    };
    const keys = {
      forward: true,
      back: false,
      left: false,
      right: false,
      jump: false,
      sneak: false,
      sprint: true,
      ...course.keys,
    };
    const [up, down] = [line(random, seed % 4), line(random, seed % 4)];
    let tick = 0;
    const { client } = robin;
    client.show = (update) => {
      down.put(tick, update);
      Object.getPrototypeOf(client).show.call(client, update);
    };
    const heard = {
      velocity: ({ x, y, z }) => (entity.velocity = new Vec3(x, y, z)),
      fill: ({ args }) => known.fill(...args),
      status({ effects }) {
        const idOf = (type) =>
          data.effectsArray.find(({ name }) => name.toLowerCase() === type.replace("_", "")).id;
        entity.effects = Object.fromEntries(
          effects.map(({ type, level }) => [idOf(type), { amplifier: level - 1 }]),
        );
      },
    };
    const told = {
      fill(...args) {
        world.fill(...args);
        down.put(tick, { type: "fill", args });
      },
    };

    for (tick = 1; tick <= TICKS; tick++) {
      course.act?.({ world: told, player, random, tick });
      for (const update of down.take(tick)) heard[update.type]?.(update);
      if (course.wanders && random() < 0.15) {
        const isFar = Math.hypot(entity.position.x, entity.position.z) > 9;
        entity.yaw = isFar ? Math.atan2(entity.position.x, entity.position.z) : random() * 7;
        Object.assign(keys, { jump: random() < 0.6, sneak: random() < 0.1 });
      }
      physics.simulatePlayer(new PlayerState(bot, keys), blocks).apply(bot);
      up.put(tick, { type: "move", ...entity.position });
      highest = Math.max(highest, entity.position.y);
      for (const move of up.take(tick)) {
        const from = player.location;
        player.session.send(move);
        expect(
          robin.refusals,
          `seed ${seed}, tick ${tick}, ${from} to ${JSON.stringify(move)}`,
        ).toEqual([]);
      }
      await server.tick();
    }
    delete client.show;
    expect(player.location.distanceTo({ ...START, y: course.from ?? START.y })).toBeGreaterThan(1);
  }
  expect(highest).toBeGreaterThanOrEqual(START.y + (course.rises ?? 0));
});
