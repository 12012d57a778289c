import { PlayerSpectateEvent } from "pailkit";
import { describe, expect, test } from "vitest";
import { arena, near } from "./support.js";

/** Flies as the game's client does, until it lands, and sends its moves in bursts. */
async function glide({ server, robin }, burst: number) {
  let { x, y, z } = robin.player.location;
  let { x: vx, y: vy, z: vz } = robin.world.body.velocity;
  for (let tick = 1; tick === 1 || y > 64; tick++) {
    [x, y, z] = [x + vx, Math.max(64, y + vy), z + vz];
    [vx, vy, vz] = [vx * 0.91, (vy - 0.08) * 0.98, vz * 0.91];
    await robin.move({ x, y, z });
    if (tick % burst === 0) await server.tick(burst);
  }
}

describe("velocity", () => {
  test.each([1, 10])(
    "ten launch pads in a row never put a player back, in bursts of %i",
    async (burst) => {
      const setup = await arena({});
      const { robin } = setup;
      for (let pad = 0; pad < 10; pad++) {
        robin.player.velocity = { x: 0, y: 1, z: 8 };
        await glide(setup, burst);
      }
      expect(robin.refusals).toEqual([]);
      expect(robin.player.location.z).toBeGreaterThan(750);
    },
  );

  test("a push allows its own distance, once, and not for ever", async () => {
    const { server, robin } = await arena({});
    await server.tick(50);
    const step = (blocks) => robin.move(robin.player.location.add(blocks, 0, 0));
    robin.player.velocity = { x: 2, y: 0, z: 0 };
    await step(60);
    await step(50);
    await step(10);
    robin.player.velocity = { x: 2, y: 0, z: 0 };
    await server.tick(220);
    await step(50);
    expect(robin.refusals).toEqual(Array(3).fill("move: too fast"));
    expect(robin.player.location.x).toBe(50.5);
  });

  test("reads as the last push or move, and bad input is named", async () => {
    const { server, robin } = await arena({});
    const { player } = robin;
    player.knockBack({ x: 3.5, y: 0, z: 4.5 }, 1);
    expect(player.velocity).toEqual(near(-0.6, 0.4, -0.8));
    await robin.move(player.location.add(0.25, 0.42, 0));
    expect([player.velocity, player.onGround]).toEqual([near(0.25, 0.42, 0), false]);
    await server.tick(3);
    expect(player.velocity).toEqual({ x: 0, y: 0, z: 0 });
    expect(() => (player.velocity = { x: NaN, y: 0, z: 0 })).toThrow(
      "A velocity's x must be a number",
    );
    expect(() => (player.walkSpeed = -1)).toThrow("walkSpeed must be a number from 0 to 10");
  });

  test("an NPC that is pushed flies, stops at a wall and lands", async () => {
    const { server, world } = await arena({});
    world.fill({ x: 12, y: 64, z: -2 }, { x: 12, y: 70, z: 2 }, "stone");
    const npc = world.spawn("villager", { x: 8.5, y: 64, z: 0.5 });
    npc.velocity = { x: 30, y: 0.5, z: 0 };
    await server.tick(40);
    expect(npc.location).toMatchObject(near(11.7, 64, 0.5));
    expect([npc.onGround, npc.velocity]).toEqual([true, { x: 0, y: 0, z: 0 }]);
  });
});

test("walkSpeed raises the limit, and at 0 lets a player only turn, fall and be pushed", async () => {
  const { server, robin } = await arena({});
  const { player } = robin;
  player.walkSpeed = 3;
  await server.tick(50);
  await robin.move(player.location.add(80, 0, 0));
  player.walkSpeed = 0;
  expect(robin.world.body).toMatchObject({ walkSpeed: 0, flySpeed: 1 });
  await robin.move(player.location.add(0.2, 0, 0));
  await robin.move(player.location.with({ yaw: 90 }));
  player.velocity = { x: 0.5, y: 0, z: 0 };
  await robin.move(player.location.add(1, 0, 0));
  expect(player.location).toMatchObject({ x: 81.5, yaw: 90 });
  expect(robin.refusals).toEqual(["move: frozen"]);
});

describe("a spectator", () => {
  test("sees through another's eyes, is carried along, and stops by sneaking", async () => {
    const { server, robin, sam, record } = await arena({});
    const asked = record(PlayerSpectateEvent);
    expect(() => (robin.player.spectatorTarget = sam.player)).toThrow("spectator mode");
    robin.player.gameMode = "spectator";
    await robin.spectate(sam.player);
    sam.player.teleport({ x: 500, y: 64, z: 0 });
    await server.tick();
    await robin.move({ x: 501, y: 64, z: 0 });
    expect([asked.length, robin.world.body.camera, robin.player.location.x]).toEqual([
      1,
      sam.player.entityId,
      500,
    ]);
    expect(robin.world.entities).toMatchObject([{ name: "Sam" }]);
    await robin.sneak(true);
    await server.tick();
    expect([
      robin.player.spectatorTarget,
      robin.world.body.camera,
      robin.world.lastTeleport.x,
    ]).toEqual([null, null, 500]);
  });

  test.each([
    ["is hidden", ({ robin, sam }) => robin.player.hidePlayer(sam.player)],
    ["quits", ({ sam }) => sam.quit()],
    ["changes world", ({ sam }) => sam.player.teleport(sam.player.returnLocation)],
    ["is left by a change of mode", ({ robin }) => (robin.player.gameMode = "survival")],
  ])("stops watching one who %s", async (_, end) => {
    const setup = await arena({});
    const { server, robin, sam, world } = setup;
    robin.player.gameMode = "spectator";
    robin.player.spectatorTarget = sam.player;
    await server.tick();
    await end(setup);
    await server.tick();
    expect([robin.player.spectatorTarget, robin.world.body.camera, robin.player.world]).toEqual([
      null,
      null,
      world,
    ]);
  });
});

test("a compass points at a place while the player is in its world", async () => {
  const { server, robin, world } = await arena({});
  const seen = async () => (await server.tick(), robin.world.body.compass);
  robin.player.compassTarget = { x: 10.5, y: 70, z: -3.5 };
  expect(await seen()).toEqual({ x: 10, y: 70, z: -4 });
  robin.player.teleport(robin.player.returnLocation);
  expect(await seen()).toBeNull();
  robin.player.teleport(world.spawnLocation);
  expect(await seen()).toEqual({ x: 10, y: 70, z: -4 });
  robin.player.compassTarget = null;
  expect(await seen()).toBeNull();
});

test("a test player is told why the server refused each action", async () => {
  const { robin, sam } = await arena({}, 20);
  await robin.fly(true);
  await robin.attack(sam.player);
  await robin.breakBlock({ x: 50, y: 63, z: 0 });
  expect(robin.refusals).toEqual([
    "fly: not allowed to fly",
    "attack: out of reach",
    "break_block: out of reach",
  ]);
  robin.clear();
  robin.player.allowFlight = true;
  await robin.fly(true);
  expect([robin.player.flying, robin.refusals]).toEqual([true, []]);
});
