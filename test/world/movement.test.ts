import {
  PlayerLoginEvent,
  PlayerMoveEvent,
  PlayerTeleportEvent,
  PlayerToggleFlightEvent,
} from "pailkit";
import { describe, expect, test } from "vitest";
import { startServer } from "../support/server.js";

async function setUp(settings = {}) {
  const server = await startServer({ settings });
  const plugin = await server.addPlugin();
  const robin = await server.join("Robin");
  const { player } = robin;
  /** Whether the server accepted the step. */
  const step = async (dx: number, dy = 0) => {
    const to = player.location.add(dx, dy, 0);
    await robin.move(to);
    return player.location.equals(to);
  };
  return { server, plugin, robin, player, step };
}

describe("the budget", () => {
  test("allows sprinting for good, a stall of three seconds, and a step of 10", async () => {
    const { server, step } = await setUp();
    for (let i = 0; i < 200; i++) {
      expect(await step(0.4)).toBe(true);
      await server.tick();
    }
    await server.tick(60);
    for (let i = 0; i < 60; i++) expect(await step(0.3)).toBe(true);
    expect(await step(10)).toBe(true);
  });

  test("allows a fall from the top of the world at terminal speed", async () => {
    const { server, player, step } = await setUp();
    player.teleport({ x: 0, y: 319, z: 0 });
    while (player.location.y > -60) {
      expect(await step(0.2, -3.92)).toBe(true);
      await server.tick();
    }
  });

  test("puts back a leap, which no plugin hears of, and then lets the player walk on", async () => {
    const { plugin, robin, player, step } = await setUp();
    const heard: number[] = [];
    plugin.on(PlayerMoveEvent, ({ to }) => heard.push(to.x));
    await step(2);
    expect([await step(40), await step(0, 40), await step(1e300)]).toEqual([false, false, false]);
    expect(robin.world.lastTeleport).toMatchObject({ x: 2.5, y: 64 });
    await step(1);
    expect([heard, player.location.x]).toEqual([[2.5, 3.5], 3.5]);
  });

  test("holds a speeder to the limit, however the moves are split or refused", async () => {
    const { server, player, step } = await setUp();
    for (let tick = 0; tick < 100; tick++) {
      await step(500);
      for (let i = 0; i < 5; i++) await step(1);
      await server.tick();
    }
    expect(player.location.x).toBeGreaterThan(120);
    expect(player.location.x).toBeLessThanOrEqual(0.5 + 30 + 5 * 20);
  });

  test("grows with flight and speed, and the owner can lift it", async () => {
    const { server, player, step } = await setUp();
    player.addEffect("speed", { level: 5 });
    expect(await step(55)).toBe(true);
    player.clearEffects();
    Object.assign(player, { allowFlight: true, flying: true });
    await server.tick(40);
    expect([await step(65), await step(55)]).toEqual([false, true]);
    expect(await (await setUp({ world: { maxSpeed: 0 } })).step(5000)).toBe(true);
  });
});

test("numbers that are not finite, and steps out of bounds, are put back", async () => {
  const { server, robin, player, step } = await setUp({ world: { maxSpeed: 0 } });
  server.server.defaultWorld.bounds = { minX: -4, minZ: -4, maxX: 4, maxZ: 4 };
  await robin.move({ x: NaN, y: 64, z: 0 });
  await robin.move({ x: 1, y: 64, z: 0, yaw: Infinity });
  expect([await step(4.4), await step(0.1), await step(0, 1e9)]).toEqual([true, false, false]);
  expect(robin.world.lastTeleport).toMatchObject({ x: 4.9, y: 64, z: 0.5 });
  expect(() => player.teleport({ x: 5, y: 64, z: 0 })).toThrow("outside the world's bounds");
});

describe("teleports", () => {
  test("keep what is left out, and can be followed at once by a step of 10", async () => {
    const { robin, player, step } = await setUp();
    await robin.move({ x: 1, y: 64, z: 1, yaw: 90 });
    expect(player.teleport({ x: 500, y: 70, z: 0 })).toBe(true);
    expect(robin.world.lastTeleport).toEqual({ x: 500, y: 70, z: 0, yaw: 90, pitch: 0 });
    expect(await step(10)).toBe(true);
    expect(() => player.teleport({ world: "nether", x: 0, y: 0, z: 0 })).toThrow("is not loaded");
    expect(() => player.teleport({ x: "1", y: 0, z: 0 } as never)).toThrow('not the text "1"');
  });

  test("are not undone by a move that was on its way", async () => {
    const { robin, player } = await setUp();
    player.teleport({ x: 20, y: 64, z: 0 });
    await robin.move({ x: 0.6, y: 64, z: 0.5 });
    expect(player.location.x).toBe(20);
    player.teleport({ x: 22, y: 64, z: 0 });
    await robin.send({ type: "move", x: 20.1, y: 64, z: 0, teleport: 2 });
    expect(player.location.x).toBe(22);
  });

  test("straight up are not undone either, and leave room for the whole fall at once", async () => {
    const { player, step } = await setUp();
    player.teleport(player.location.add(0, 100, 0));
    expect(await step(0, -100)).toBe(false);
    for (let i = 0; i < 25; i++) expect(await step(0, -4)).toBe(true);
  });

  test("can be cancelled or redirected, and are not moves", async () => {
    const { plugin, player } = await setUp();
    let moves = 0;
    plugin.on(PlayerMoveEvent, () => moves++);
    plugin.on(PlayerTeleportEvent, (event) => {
      if (event.to.x < 0) event.cancel();
      else event.to = { y: 100 };
    });
    expect([player.teleport({ x: -5, y: 64, z: 0 }), player.location.x]).toEqual([false, 0.5]);
    player.teleport({ x: 5, y: 64, z: 0 });
    expect([String(player.location), moves]).toEqual(["5, 100, 0 in world", 0]);
  });

  test("during the login choose where a player first appears", async () => {
    const { server, plugin, robin } = await setUp();
    plugin.on(PlayerLoginEvent, ({ player }) => player.teleport({ x: 900, y: 64, z: 0 }));
    const sam = await server.join("Sam");
    await server.tick();
    expect([sam.world.lastTeleport?.x, robin.world.entities]).toEqual([900, []]);
  });
});

describe("PlayerMoveEvent", () => {
  test("when cancelled puts the player back, and nobody sees the step", async () => {
    const { server, plugin, robin, step } = await setUp();
    const sam = await server.join("Sam");
    plugin.on(PlayerMoveEvent, (event) => (event.cancelled = event.changedBlock));
    expect([await step(0.25), await step(1)]).toEqual([true, false]);
    await server.tick();
    expect([robin.world.lastTeleport?.x, sam.world.entities[0].x]).toEqual([0.75, 0.75]);
  });

  test("lets a handler redirect the move, or teleport in its place", async () => {
    const { server, plugin, robin, player, step } = await setUp();
    plugin.on(PlayerMoveEvent, (event) => {
      if (event.to.x > 50) event.to = { x: NaN };
      else if (event.to.x > 5) event.player.teleport({ x: 50, y: 64, z: 0 });
      else event.to = event.to.add(0, 1, 0);
    });
    await step(1);
    expect(robin.world.lastTeleport).toMatchObject({ x: 1.5, y: 65 });
    await step(5);
    expect(player.location.x).toBe(50);
    expect(await server.collectErrors(() => step(1))).toMatchObject([{ name: "RangeError" }]);
  });
});

test("flight needs permission, and a refusal is sent back", async () => {
  const { plugin, robin, player } = await setUp();
  const before = robin.world.status;
  await robin.send({ type: "fly", flying: true });
  expect([player.flying, robin.world.status === before]).toEqual([false, false]);
  expect(() => (player.flying = true)).toThrow("allowFlight");

  player.allowFlight = true;
  const veto = plugin.on(PlayerToggleFlightEvent, (event) => event.cancel());
  await robin.send({ type: "fly", flying: true });
  expect(player.flying).toBe(false);
  veto.cancel();
  await robin.send({ type: "fly", flying: true });
  expect(player.flying).toBe(true);
  player.allowFlight = false;
  expect(robin.world.status).toMatchObject({ allowFlight: false, flying: false });
});
