// The page's own physics wanders through worlds with fairPlay. Its moves come in bursts, as slow frames send them.
import { expect, test } from "vitest";
import { Body } from "../../web/game/physics/body.js";
import { startServer } from "../support/server.js";

const TICKS = 500;
const SEEDS = Number(process.env.SEEDS ?? 3);

test.each([
  [
    "shapes",
    "stone oak_slab oak_slab[type=top] oak_stairs oak_stairs[facing=west,half=top] oak_fence glass_pane white_carpet snow[layers=3] oak_trapdoor chest cobblestone_wall lantern",
  ],
  [
    "things to climb",
    "stone ladder vine scaffolding scaffolding twisting_vines oak_trapdoor[open=true]",
  ],
  [
    "sticky and bouncy blocks",
    "slime_block honey_block red_bed blue_ice soul_sand cobweb sweet_berry_bush powder_snow",
  ],
  [
    "fluids",
    "water water water lava water[level=3] bubble_column[drag=false] oak_slab[waterlogged=true] stone",
  ],
  ["a flooded ruin", "stone oak_slab[waterlogged=true] oak_fence[waterlogged=true]", "water"],
])("among %s, nothing is refused", async (_name, list, flood) => {
  const server = await startServer({ settings: { world: { viewDistance: 2 } } });
  const robin = await server.join("Robin");
  const { player } = robin;
  const blocks = list.split(" ");
  let walked = 0;
  for (let seed = 1; seed <= SEEDS; seed++) {
    let state = seed * 7919;
    const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
    const world = await server.server.worlds.create(`course-${seed}`, {
      stored: false,
      rules: { fairPlay: true },
    });
    if (flood) world.fill({ x: -12, y: 64, z: -12 }, { x: 12, y: 68, z: 12 }, flood);
    for (let count = 0; count < 500; count++) {
      const at = { x: random() * 20 - 10, y: 64 + random() ** 2 * 4, z: random() * 20 - 10 };
      world.fill(
        at,
        { ...at, y: at.y + (random() < 0.2 ? 2 : 0) },
        blocks[Math.floor(random() * blocks.length)],
      );
    }
    player.teleport({ x: 0.5, y: 72, z: 0.5, world });
    await server.tick(5);

    const body = new Body();
    body.place(player.location);
    const conditions = {
      blocks: (x, y, z) => world.getBlock({ x, y, z }),
      bounds: null,
      walkSpeed: 1,
      flySpeed: 1,
      spectating: false,
      usingItem: false,
      tooHungryToSprint: false,
      levelOf: () => 0,
    };
    let input = { forward: 1, right: 0, jump: false, sneak: false, sprint: false };
    let waiting = [];
    for (let tick = 0; tick < TICKS; tick++) {
      if (random() < 0.1) {
        const isFar = Math.hypot(body.x, body.z) > 8;
        body.yaw = isFar ? (Math.atan2(body.x, -body.z) * 180) / Math.PI : random() * 360;
        body.pitch = random() * 140 - 70;
        input = { ...input, jump: random() < 0.6, sneak: random() < 0.2, sprint: random() < 0.6 };
      }
      const before = body.pose;
      body.step(input, conditions);
      walked += Math.hypot(body.x - before.x, body.z - before.z);
      waiting.push({ type: "sneak", sneaking: input.sneak });
      if (JSON.stringify(before) !== JSON.stringify(body.pose))
        waiting.push({ type: "move", ...body.pose });
      if (random() < 0.2 || waiting.length > 40) {
        for (const intent of waiting) {
          const from = player.location;
          player.session.send(intent);
          expect(robin.refusals, `seed ${seed}, ${from} to ${JSON.stringify(intent)}`).toEqual([]);
        }
        waiting = [];
      }
      await server.tick();
    }
  }
  expect(walked).toBeGreaterThan(10 * SEEDS);
});
