import { inspect } from "node:util";
import {
  Entity,
  EntityDamageByEntityEvent,
  EntityDamageEvent,
  EntityDeathEvent,
  EntitySpawnEvent,
  ItemStack,
  PlayerDeathEvent,
  PlayerGameModeChangeEvent,
  PlayerInteractEntityEvent,
  PlayerRespawnEvent,
  SpawnedEntity,
  type World,
  type WorldOptions,
} from "pailkit";
import { describe, expect, test, vi } from "vitest";
import { startServer } from "../support/server.js";

const NEARBY = { x: 2.5, y: 64, z: 0.5 };

async function setUp() {
  const server = await startServer();
  const plugin = await server.addPlugin();
  const [robin, sam] = [await server.join("Robin"), await server.join("Sam")];
  return { server, plugin, robin, sam, world: server.server.defaultWorld };
}

describe("spawned entities", () => {
  test("appear, change and go on clients", async () => {
    const { server, robin, sam, world } = await setUp();
    await sam.quit();
    const guide = world.spawn("minecraft:villager", NEARBY, { name: "Guide" });
    const sign = world.spawnText("§eHello", { ...NEARBY, y: 66 });
    await server.tick();
    expect(robin.world.entities).toMatchObject([
      { type: "villager", name: "Guide", ...NEARBY },
      { type: "text_display", name: "§eHello", y: 66 },
    ]);
    sign.name = "Goodbye";
    guide.remove();
    await server.tick();
    expect(robin.world.entities).toMatchObject([{ name: "Goodbye" }]);
    expect([guide.removed, guide.teleport(NEARBY), guide.damage(1)]).toEqual([true, false, false]);
    expect(() => world.spawn("vilager", NEARBY)).toThrow('Did you mean "villager"?');
  });

  test("are told from players by instanceof", async () => {
    const { robin, world } = await setUp();
    const values = [world.spawn("pig", NEARBY), robin.player, world, null];
    expect(values.map((value) => value instanceof Entity)).toEqual([true, true, false, false]);
    expect(values.map((value) => value instanceof SpawnedEntity)).toEqual([
      true,
      false,
      false,
      false,
    ]);
  });

  test("log as one line", async () => {
    const pig = (await setUp()).world.spawn("pig", NEARBY, { name: "Babe" });
    expect(inspect([pig, pig.world], { breakLength: Infinity })).toBe(
      '[ Entity(pig "Babe" at 2.5, 64, 0.5 in world), World(world) ]',
    );
  });

  test("never appear if their event is cancelled", async () => {
    const { server, plugin, robin, world } = await setUp();
    plugin.on(
      EntitySpawnEvent,
      (event) => (event.cancelled = event.entity.getProperty("bad") === true),
    );
    const pig = world.spawn("pig", NEARBY, { properties: { bad: true } });
    await server.tick();
    expect([pig.removed, world.entities.length, robin.world.entities.length]).toEqual([true, 2, 1]);
  });

  test("are found by distance, before and after a tick", async () => {
    const { server, world } = await setUp();
    const [a, b] = ["a", "b"].map((name) => world.spawn("pig", { x: 130, y: 64, z: 0 }, { name }));
    await server.tick();
    a.teleport({ x: 124.5, y: 64, z: 0 });
    await server.tick();
    b.teleport({ x: 110, y: 64, z: 0 });
    const near = (radius: number) =>
      world.entitiesNear({ x: 109, y: 64, z: 0 }, radius).map(({ name }) => name);
    expect([near(15), near(16), near(Infinity).length]).toEqual([["b"], ["b", "a"], 4]);
  });

  test("answer clicks only in reach and in sight, and shrug off attacks", async () => {
    const { plugin, robin, world } = await setUp();
    const heard: unknown[] = [];
    plugin.on(PlayerInteractEntityEvent, ({ entity }) => heard.push(entity.name));
    plugin.on(EntityDamageByEntityEvent, ({ attacker, cancelled }) =>
      heard.push([attacker.name, cancelled]),
    );
    const near = world.spawn("villager", NEARBY, { name: "Near" });
    const far = world.spawn("villager", { ...NEARBY, x: 7 });
    const hidden = world.spawn("villager", NEARBY, { visibleByDefault: false });
    const elsewhere = (await plugin.server.worlds.create("other")).spawn("villager", NEARBY);
    for (const entity of [near, far, hidden, elsewhere, robin.player]) {
      await robin.useEntity(entity);
      await robin.attack(entity);
    }
    expect([heard, near.health]).toEqual([["Near", ["Robin", true]], 20]);
  });

  test("with health can be killed", async () => {
    const { plugin, robin, world } = await setUp();
    const deaths = vi.fn();
    plugin.on(EntityDeathEvent, ({ killer, cause }) => deaths(killer?.name, cause));
    const zombie = world.spawn("zombie", NEARBY, { health: 6 });
    robin.player.inventory.heldItem = new ItemStack("iron_sword");
    await robin.attack(zombie);
    expect([zombie.removed, deaths.mock.calls]).toEqual([true, [["Robin", "attack"]]]);
  });
});

describe("fighting", () => {
  test("a hit takes health, and the next counts only after 10 ticks", async () => {
    const { server, robin, sam } = await setUp();
    robin.player.inventory.heldItem = new ItemStack("diamond_sword");
    const healths: unknown[] = [];
    for (const ticks of [0, 9, 1]) {
      await server.tick(ticks);
      await robin.attack(sam.player);
      healths.push(sam.world.status?.health);
    }
    expect(healths).toEqual([13, 13, 6]);
  });

  test("pvp and creative mode protect, unless a plugin says otherwise", async () => {
    const { plugin, robin, sam, world } = await setUp();
    world.pvp = false;
    await robin.attack(sam.player);
    world.pvp = true;
    sam.player.gameMode = "creative";
    await robin.attack(sam.player);
    expect([sam.player.damage(5), sam.player.health]).toEqual([false, 20]);
    plugin.on(EntityDamageEvent, (event) =>
      Object.assign(event, { cancelled: false, amount: 2.5 }),
    );
    await robin.attack(sam.player);
    expect(sam.player.health).toBe(17.5);
    expect(() => sam.player.damage(NaN)).toThrow("finite number");
  });

  test("death is announced once, and the player respawns whole where a plugin says", async () => {
    const { plugin, robin, sam } = await setUp();
    const heard: unknown[] = [];
    plugin.on(PlayerDeathEvent, (event) => {
      heard.push([event.player.health, event.killer?.name]);
      event.player.damage(5);
      event.player.health = 0;
      event.keepInventory = false;
    });
    plugin.on(PlayerRespawnEvent, (event) => (event.location = { x: 40, y: 80, z: 40 }));
    const statuses = vi.spyOn(sam.client, "show");
    sam.player.inventory.addItem(new ItemStack("diamond"));
    sam.player.addEffect("speed");
    sam.player.health = 1;
    await robin.attack(sam.player);
    expect(heard).toEqual([[0, "Robin"]]);
    expect(robin.messages.at(-1)).toBe("Sam was slain by Robin");
    expect(sam.world.lastTeleport).toMatchObject({ x: 40, y: 80, z: 40 });
    expect(sam.world.status).toMatchObject({ health: 20, effects: [] });
    expect(statuses.mock.calls.filter(([{ health }]) => health === 0)).toEqual([]);
    expect(sam.player.inventory.heldItem).toBeNull();
  });

  test("the void kills even in creative mode, and items are kept by default", async () => {
    const { robin } = await setUp();
    robin.player.gameMode = "creative";
    robin.player.inventory.addItem(new ItemStack("diamond"));
    robin.player.teleport({ x: 9, y: -127, z: 9 });
    await robin.move({ x: 9, y: -129, z: 9 });
    expect(robin.messages.at(-1)).toBe("Robin fell out of the world");
    expect([robin.player.location.y, robin.player.inventory.heldItem?.type]).toEqual([
      64,
      "diamond",
    ]);
  });

  describe("a player who falls out of a void world", () => {
    async function fallOut(options: WorldOptions, build = (_sky: World) => {}) {
      const { server, robin } = await setUp();
      const sky = await server.server.worlds.create("sky", { generator: "void", ...options });
      build(sky);
      robin.player.teleport({ x: 7, y: 64, z: 7 });
      robin.player.teleport({ world: sky, x: 0.5, y: -127, z: 0.5 });
      await robin.move({ x: 0.5, y: -129, z: 0.5 });
      expect(robin.messages.at(-1)).toBe("Robin fell out of the world");
      const { world, x } = robin.player.location;
      return [world.name, x];
    }

    test("goes to the default spawn if the world is empty", async () => {
      expect(await fallOut({})).toEqual(["world", 0.5]);
    });

    test("goes back to where they came from if it is also throwaway", async () => {
      expect(await fallOut({ stored: false })).toEqual(["world", 7]);
    });

    test("stays only if there is ground under its spawn, or they can fly", async () => {
      const stoneAt = (y: number) => (sky: World) => sky.setBlock({ x: 0, y, z: 0 }, "stone");
      expect(await fallOut({}, stoneAt(-64))).toEqual(["sky", 0.5]);
      expect(await fallOut({}, stoneAt(70))).toEqual(["world", 0.5]);
      expect(await fallOut({ gameMode: "creative" })).toEqual(["sky", 0.5]);
    });
  });

  test("a player who is kicked while dying comes back alive", async () => {
    const { server, plugin, robin } = await setUp();
    plugin.on(PlayerDeathEvent, ({ player }) => player.kick("Out of the game"));
    robin.player.health = 0;
    await server.tick();
    expect(robin.online).toBe(false);
    expect((await server.join("Robin")).player.health).toBe(20);
  });
});

describe("effects and game modes", () => {
  test("an effect lasts its ticks, and shows to the player and to others", async () => {
    const { server, robin, sam } = await setUp();
    robin.player.addEffect("glowing", { ticks: 10, level: 2 });
    expect(robin.world.status?.effects).toEqual([{ type: "glowing", level: 2, ticks: 10 }]);
    await server.tick(9);
    expect([robin.player.getEffect("glowing")?.ticks, sam.world.entities[0].glowing]).toEqual([
      1,
      true,
    ]);
    await server.tick();
    expect([robin.world.status?.effects, sam.world.entities[0].glowing]).toEqual([[], false]);
    expect(() => robin.player.addEffect("sped" as never)).toThrow('Did you mean "speed"?');
    expect(() => robin.player.addEffect("speed", { ticks: 0 })).toThrow("ticks");
  });

  test("poison spares the last half heart, regeneration heals, resistance softens", async () => {
    const { server, robin } = await setUp();
    const { player } = robin;
    player.health = 3;
    player.addEffect("poison", { ticks: 100 });
    await server.tick(100);
    expect(player.health).toBe(1);
    player.addEffect("regeneration", { ticks: 100, level: 2 });
    await server.tick(120);
    player.addEffect("instant_health");
    expect(player.health).toBe(9);
    player.addEffect("resistance", { level: 2 });
    player.damage(5);
    expect(player.health).toBe(6);
  });

  test("a game mode sets flight, and its event can keep the old one", async () => {
    const { plugin, robin } = await setUp();
    plugin.on(PlayerGameModeChangeEvent, (event) => (event.cancelled = event.to === "adventure"));
    robin.player.gameMode = "spectator";
    robin.player.gameMode = "adventure";
    expect(robin.world.status).toMatchObject({
      gameMode: "spectator",
      allowFlight: true,
      flying: true,
    });
    robin.player.gameMode = "survival";
    expect(robin.world.status).toMatchObject({
      gameMode: "survival",
      allowFlight: false,
      flying: false,
    });
    expect(() => (robin.player.gameMode = "god" as never)).toThrow("is not a game mode");
  });

  test("sneaking shows to others", async () => {
    const { server, robin, sam } = await setUp();
    await server.tick();
    await robin.send({ type: "sneak", sneaking: true });
    await server.tick();
    expect([robin.player.sneaking, sam.world.entities[0].sneaking]).toEqual([true, true]);
  });
});

test("removeEffect ends an effect, and says whether there was one", async () => {
  const { player } = (await setUp()).robin;
  player.addEffect("resistance", { ticks: 200, level: 5 });
  expect([player.removeEffect("resistance"), player.removeEffect("resistance")]).toEqual([
    true,
    false,
  ]);
  player.damage(4);
  expect(player.health).toBe(16);
});
