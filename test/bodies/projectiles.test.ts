import {
  EntityDamageEvent,
  PlayerInteractEvent,
  ProjectileHitEvent,
  ProjectileLaunchEvent,
} from "pailkit";
import { describe, expect, test } from "vitest";
import { arena, item, near } from "./support.js";

describe("flight", () => {
  // Closed forms, with Pumpkin's gravity and drag. An arrow is slowed after it moves, a snowball before.
  test("an arrow and a snowball follow the game's curves", async () => {
    const { server, robin } = await arena({}, -5);
    robin.player.teleport({ x: 0.5, y: 200, z: 0.5 });
    const [arrow, snowball] = [robin.player.launch("arrow"), robin.player.launch("snowball")];
    await server.tick(30);
    const sum = (1 - 0.99 ** 30) / 0.01;
    expect(arrow.location).toMatchObject(near(0.5, 201.52 - 5 * (30 - sum), 0.5 + 3 * sum));
    expect(snowball.location).toMatchObject(
      near(0.5, 201.52 - 2.97 * (30 - 0.99 * sum), 0.5 + 1.5 * 0.99 * sum),
    );
  });

  test.each([0.5, 3, 99])(
    "at %f blocks a tick nothing passes a pane, or hits who stands behind it",
    async (z) => {
      const { server, robin, sam, world, record } = await arena({}, 3.37);
      world.fill({ x: 0, y: 64, z: 3 }, { x: 0, y: 66, z: 3 }, "glass_pane[east=true,west=true]");
      const hits = record(ProjectileHitEvent);
      const arrow = robin.player.launch("arrow", { velocity: { x: 0, y: 0, z } });
      await server.tick(20);
      expect(hits).toMatchObject([
        { block: { type: "glass_pane" }, face: "north", hitEntity: null },
      ]);
      expect(hits[0].location.z).toBeCloseTo(3 + 7 / 16);
      expect([sam.player.health, arrow.velocity]).toEqual([20, { x: 0, y: 0, z: 0 }]);
      world.fill({ x: 0, y: 64, z: 3 }, { x: 0, y: 66, z: 3 }, "air");
      sam.player.teleport({ x: 9, y: 64, z: 9 });
      await server.tick(20);
      expect(arrow.location.y).toBeCloseTo(64.03, 1);
    },
  );

  test("a fast arrow hits the nearest body, but passes the hidden, spectators and cancelled hits", async () => {
    const { server, robin, sam, world, plugin } = await arena({}, 5);
    const [spared, struck, last] = [20, 40, 60].map((z) =>
      world.spawn("zombie", { x: 0.5, y: 64, z }, { health: 500 }),
    );
    plugin.on(ProjectileHitEvent, (event) => void (event.cancelled = event.hitEntity === spared));
    robin.player.hidePlayer(sam.player);
    const arrow = robin.player.launch("arrow", { velocity: { x: 0, y: 0, z: 90 } });
    await server.tick();
    expect([sam.player, spared, struck, last].map(({ health }) => health)).toEqual([
      20, 500, 320, 500,
    ]);
    expect(arrow.removed).toBe(true);
  });

  test("an arrow outlives its shooter's visit", async () => {
    const { server, robin, sam } = await arena({ knockback: true, armor: true }, 8);
    robin.player.launch("arrow");
    robin.player.launch("ender_pearl");
    await robin.quit();
    await server.tick(10);
    expect(sam.player.health).toBe(14);
  });

  test("a world caps and expires its projectiles", async () => {
    const { server, robin, ofType } = await arena({});
    const down = { velocity: { x: 0, y: -3, z: 0 } };
    const first = robin.player.launch("arrow", down);
    for (let count = 0; count < 2000; count++) robin.player.launch("arrow", down);
    expect([first.removed, ofType("arrow").length]).toEqual([true, 2000]);
    await server.tick(1199);
    expect(ofType("arrow")).toHaveLength(2000);
    await server.tick();
    expect([ofType("arrow").length, robin.world.entities.length]).toEqual([0, 1]);
  });

  test.each(["arrow", "snowball", "ender_pearl", "fireball", "splash_potion"])(
    "a handler may delete the world at the hit of %s",
    async (type) => {
      for (const Event of [
        ProjectileHitEvent,
        ...(type === "splash_potion" ? [] : [EntityDamageEvent]),
      ]) {
        const { server, robin, world, plugin } = await arena(
          { knockback: true, itemDrops: true },
          1,
        );
        plugin.on(Event, () => void server.server.worlds.delete(world));
        robin.player.launch(type);
        robin.player.launch(type);
        await server.tick(15);
        expect([world.loaded, robin.player.world.name]).toEqual([false, "world"]);
        expect(server.log.filter((line) => line.startsWith("ERROR"))).toEqual([]);
      }
    },
  );
});

describe("the projectiles rule", () => {
  async function archer(rules, bow = item("bow")) {
    const setup = await arena(rules, 5);
    setup.robin.player.inventory.setContents([bow, item("arrow", 3)]);
    return { ...setup, arrows: () => setup.robin.player.inventory.count("arrow") };
  }

  test.each([true, false])(
    "set to %s, a drawn bow deals 6 and a snowball pushes",
    async (projectiles) => {
      const { server, robin, sam, record, arrows } = await archer({ projectiles, knockback: true });
      const hits = record(EntityDamageEvent);
      await robin.useItem({ ticks: 2 });
      expect(arrows()).toBe(3);
      await robin.useItem({ ticks: 20 });
      await server.tick(15);
      robin.player.equipment.hand = item("snowball", 2);
      await robin.useItem();
      await server.tick(5);
      expect([arrows(), robin.player.equipment.hand.amount, sam.player.health]).toEqual(
        projectiles ? [2, 1, 14] : [3, 2, 20],
      );
      expect(
        hits.map(
          ({ cause, amount, attacker, projectile }) =>
            `${cause} ${amount} ${attacker} ${projectile.type}`,
        ),
      ).toEqual(projectiles ? ["projectile 6 Robin arrow", "projectile 0 Robin snowball"] : []);
      expect(sam.world.body.velocity).toEqual(projectiles ? near(0, 0.4, 0.4) : null);
    },
  );

  test("under armor, Power V deals 15 to 23 and wears the bow, and Infinity keeps the arrow", async () => {
    const bow = item("bow", 1, { enchantments: { power: 5, infinity: 1 } });
    const { server, robin, record, arrows } = await archer({ projectiles: true, armor: true }, bow);
    const hits = record(EntityDamageEvent);
    await robin.useItem({ ticks: 20 });
    await server.tick(3);
    expect(hits[0].amount).toBeGreaterThanOrEqual(15);
    expect(hits[0].amount).toBeLessThanOrEqual(23);
    expect([arrows(), robin.player.equipment.hand.components.damage]).toEqual([3, 1]);
  });

  test("a cancelled click or launch costs nothing", async () => {
    for (const Event of [PlayerInteractEvent, ProjectileLaunchEvent]) {
      const { robin, plugin, arrows, ofType } = await archer({ projectiles: true });
      plugin.on(Event, (event) => event.cancel());
      await robin.useItem({ ticks: 20 });
      expect([arrows(), ofType("arrow")]).toEqual([3, []]);
    }
  });

  test("an arrow glances off where pvp is off, and can be picked up; a plugin's cannot", async () => {
    const { server, robin, sam, world, ofType } = await archer({ projectiles: true });
    world.pvp = false;
    await robin.useItem({ ticks: 20 });
    robin.player.launch("arrow");
    await server.tick(40);
    sam.player.teleport(ofType("arrow")[0].location);
    await server.tick();
    expect([
      sam.player.health,
      sam.player.inventory.count("arrow"),
      ofType("arrow").length,
    ]).toEqual([20, 1, 1]);
  });

  test("a pearl takes its thrower to the wall and not into it, unless they have died", async () => {
    const { server, robin, world } = await arena({ projectiles: true, fallDamage: true }, -5);
    world.fill({ x: -2, y: 64, z: 8 }, { x: 2, y: 70, z: 8 }, "stone");
    robin.player.equipment.hand = item("ender_pearl", 2);
    await robin.useItem();
    robin.player.health = 0;
    await server.tick(10);
    expect(robin.player.location.z).toBe(0.5);
    await robin.useItem();
    await server.tick(10);
    expect(robin.player.location.z).toBeCloseTo(7.7, 1);
    expect(robin.player.location.z).toBeLessThanOrEqual(7.7);
    expect(robin.player.health).toBe(15);
  });

  test("a splash potion works by nearness, and a fireball explodes without breaking blocks", async () => {
    const { server, robin, sam, world } = await arena({ projectiles: true });
    robin.player.teleport(robin.player.location.with({ pitch: 90 }));
    robin.player.equipment.hand = item("splash_potion", 1, {
      potion: [{ type: "speed", ticks: 1000 }],
    });
    await robin.useItem();
    await server.tick(5);
    expect(robin.player.getEffect("speed").ticks).toBeGreaterThan(950);
    expect(sam.player.getEffect("speed").ticks).toBeCloseTo(500, -2);
    robin.player.launch("fireball");
    await server.tick(10);
    expect(robin.player.health).toBeLessThan(7);
    expect(world.getBlock({ x: 0, y: 63, z: 0 }).type).toBe("grass_block");
    expect(() => robin.player.launch("snowbal")).toThrow('Did you mean "snowball"?');
  });
});

test.each([
  [4, 1, 69, true],
  [16, 4.5, 80, true],
  [1, 0, 69, false],
  [0.25, 0, 65.5, false],
])("an NPC of scale %d is met %d aside at a height of %d: %s", async (scale, aside, y, isMet) => {
  const { server, robin, world, record } = await arena({}, 30);
  const npc = world.spawn("zombie", { x: 4.5, y: 64, z: 12.5 }, { scale });
  const hits = record(ProjectileHitEvent);
  robin.player.teleport({ x: 4.5 + aside, y: y - 1.62, z: 5.5, yaw: 0, pitch: 0 });
  expect.soft(world.rayTrace(robin.player.eyeLocation, 10)?.entity === npc).toBe(isMet);
  robin.player.launch("arrow");
  await server.tick(3);
  expect(hits.some(({ hitEntity }) => hitEntity === npc)).toBe(isMet);
});
