// The formulas of armour, enchantments, criticals and knockback are those of MinestomPvP. The values of
// weapons and armour are the game's item data, and explosions follow Pumpkin.
import {
  EntityDamageEvent,
  EntityRegainHealthEvent,
  ExplosionEvent,
  PlayerItemConsumeEvent,
  PlayerSwingEvent,
} from "pailkit";
import { describe, expect, test } from "vitest";
import { arena, dress, item, near } from "./support.js";

const enchanted = (enchantments) => ({ enchantments });

describe("the armor rule", () => {
  test("gives the game's damage for each weapon, armour and enchantment", async () => {
    const { server, robin, sam, record } = await arena({ armor: true });
    const hits = record(EntityDamageEvent);
    for (const [weapon, material, meta, lost] of [
      [item("diamond_sword"), "leather", {}, 6.02],
      [item("diamond_sword"), "iron", {}, 3.78],
      [item("diamond_sword"), "diamond", {}, 1.89],
      [item("netherite_axe"), "netherite", {}, 2.8],
      [item("netherite_axe"), "leather", {}, 9.2],
      [item("diamond_sword", 1, enchanted({ sharpness: 5 })), "diamond", {}, 3],
      [item("diamond_sword"), "diamond", enchanted({ protection: 4 }), 0.6804],
      [item("diamond_sword"), "diamond", enchanted({ protection: 10 }), 0.378],
      [item("diamond_sword"), "diamond", enchanted({ blast_protection: 4 }), 1.89],
      [item("iron_pickaxe"), "golden", {}, 2.56],
    ]) {
      sam.player.health = 20;
      dress(sam.player, material, meta);
      robin.player.equipment.hand = weapon;
      await robin.attack(sam.player);
      expect(20 - sam.player.health, `${weapon} on ${material}`).toBeCloseTo(lost, 4);
      expect(hits.at(-1).finalAmount).toBeCloseTo(lost, 4);
      await server.tick(10);
    }
    expect(hits[0].amount).toBe(7);
  });

  test("when off, leaves 1.0's damage and wears nothing out", async () => {
    const { robin, sam } = await arena({});
    dress(sam.player, "diamond", enchanted({ protection: 4, thorns: 10 }));
    const sword = (robin.player.equipment.hand = item(
      "diamond_sword",
      1,
      enchanted({ sharpness: 5 }),
    ));
    await robin.move({ x: 0.5, y: 65, z: 0.5 });
    await robin.move({ x: 0.5, y: 64.5, z: 0.5 });
    await robin.attack(sam.player);
    expect([sam.player.health, robin.player.health, sam.world.body.velocity]).toEqual([
      13,
      20,
      null,
    ]);
    expect(robin.player.equipment.hand).toBe(sword);
    expect(sam.player.equipment.head.components.damage).toBeUndefined();
  });

  test("counts armour before resistance, and a piece only in its own slot", async () => {
    const { sam, robin } = await arena({ armor: true });
    dress(sam.player, "iron");
    sam.player.addEffect("resistance");
    sam.player.damage(7, { attacker: robin.player });
    expect(sam.player.health).toBeCloseTo(20 - 3.78 * 0.8);
    robin.player.equipment.head = item("diamond_chestplate");
    robin.player.damage(5);
    expect(robin.player.health).toBe(15);
  });

  test("a hit while falling is critical, but not while rising or sprinting", async () => {
    const { server, robin, sam, record } = await arena({ armor: true });
    const hits = record(EntityDamageEvent);
    sam.player.health = sam.player.maxHealth = 100;
    robin.player.equipment.hand = item("diamond_sword", 1, enchanted({ sharpness: 1 }));
    for (const [y, sprinting] of [
      [65.2, false],
      [65, false],
      [64.5, true],
      [64, false],
    ]) {
      await robin.sprint(sprinting);
      await robin.move({ x: 0.5, y, z: 0.5 });
      await robin.attack(sam.player);
      await server.tick(10);
    }
    expect(hits.map(({ amount }) => amount)).toEqual([8, 11.5, 8, 8]);
    expect(sam.particles).toEqual(["crit"]);
  });

  test("items wear out and break, unless they are unbreakable", async () => {
    const { robin, sam, world } = await arena({ armor: true });
    dress(sam.player, "iron");
    sam.player.equipment.head = item("iron_helmet", 1, { damage: 163 });
    sam.player.equipment.feet = item("iron_boots", 1, { unbreakable: true });
    robin.player.equipment.hand = item("diamond_axe");
    await robin.attack(sam.player);
    const { head, chest, feet } = sam.player.equipment;
    expect([head, chest.components.damage, feet.components.damage]).toEqual([null, 2, undefined]);
    expect(sam.sounds).toContain("entity.item.break");
    await robin.breakBlock(world.spawnLocation.add(1, -1, 0));
    expect(robin.player.equipment.hand.components.damage).toBe(3);
  });

  test("smite counts against the undead, and thorns hurt the attacker", async () => {
    const { robin, world } = await arena({ armor: true });
    const zombie = world.spawn("zombie", { x: 2, y: 64, z: 0 }, { health: 50 });
    zombie.equipment.head = item("carved_pumpkin", 1, enchanted({ thorns: 7 }));
    robin.player.equipment.hand = item("iron_sword", 1, enchanted({ smite: 2 }));
    await robin.attack(zombie);
    expect(zombie.health).toBe(39);
    expect(robin.player.health).toBeLessThanOrEqual(19);
    expect(robin.player.health).toBeGreaterThanOrEqual(15);
  });
});

describe("the knockback rule", () => {
  test("a hit for 1, and for 7 three ticks later, pushes once and never deals 8", async () => {
    const { server, robin, sam } = await arena({ knockback: true });
    await robin.attack(sam.player);
    const push = sam.world.body.velocity;
    expect(push).toEqual(near(0, 0.4, 0.4));
    await server.tick(3);
    robin.player.equipment.hand = item("diamond_sword");
    await robin.attack(sam.player);
    expect(sam.player.health).toBe(19);
    expect(sam.world.body.velocity).toBe(push);
    expect(robin.refusals).toEqual(["attack: too soon after the last hit"]);
  });

  test("pushes at 0 damage, not when cancelled, and as hard as a handler says", async () => {
    const { server, plugin, robin, sam } = await arena({ knockback: true });
    let change = (event) => event.cancel();
    plugin.on(EntityDamageEvent, (event) => void change(event));
    await robin.attack(sam.player);
    expect(sam.world.body.velocity).toBeNull();
    change = (event) => (event.amount = 0);
    await robin.attack(sam.player);
    expect([sam.player.health, sam.world.body.velocity]).toEqual([20, near(0, 0.4, 0.4)]);
    await server.tick(10);
    change = (event) => (event.knockback *= 3);
    await robin.attack(sam.player);
    expect(sam.world.body.velocity).toEqual(near(0, 0.4, 1.2));
  });

  test("a sprint adds to one hit, the enchantment to each, and netherite takes a tenth a piece", async () => {
    const { server, robin, sam } = await arena({ knockback: true, armor: true });
    const push = async () => {
      await server.tick(10);
      await robin.attack(sam.player);
      return sam.world.body.velocity.z;
    };
    await robin.sprint();
    expect([await push(), await push()]).toEqual([expect.closeTo(0.7), expect.closeTo(0.4)]);
    robin.player.equipment.hand = item("stick", 1, enchanted({ knockback: 2 }));
    expect(await push()).toBeCloseTo(1.2);
    dress(sam.player, "netherite");
    expect(await push()).toBeCloseTo(0.72);
  });
});

describe("the fallDamage rule", () => {
  test.each([true, false])("set to %s", async (fallDamage) => {
    const { robin, world } = await arena({ fallDamage, armor: true });
    const { player } = robin;
    const fall = async (height, floor = "stone", top = 64) => {
      world.setBlock({ x: 0, y: 63, z: 0 }, floor);
      player.health = 20;
      player.teleport({ x: 0.5, y: top + height, z: 0.5 });
      await robin.move({ x: 0.5, y: top + height / 2, z: 0.5 });
      await robin.move({ x: 0.5, y: top, z: 0.5 });
      return 20 - player.health;
    };
    const lost = [await fall(3), await fall(4), await fall(22), await fall(13, "hay_block")];
    lost.push(
      await fall(20, "slime_block"),
      await fall(20, "water", 63),
      await fall(5, "oak_slab", 63.5),
    );
    dress(player, "diamond");
    player.equipment.feet = item("diamond_boots", 1, enchanted({ feather_falling: 4 }));
    lost.push(await fall(13));
    player.allowFlight = true;
    lost.push(await fall(13));
    const expected = [0, 1, 19, 2, 0, 0, 2, 5.2, 0];
    expect(lost).toEqual(expected.map((each) => expect.closeTo(fallDamage ? each : 0)));
    expect(robin.refusals).toEqual([]);
  });

  test("a teleport ends a fall", async () => {
    const { robin } = await arena({ fallDamage: true });
    robin.player.teleport({ x: 0.5, y: 100, z: 0.5 });
    await robin.move({ x: 0.5, y: 70, z: 0.5 });
    robin.player.teleport({ x: 0.5, y: 65, z: 0.5 });
    await robin.move({ x: 0.5, y: 64, z: 0.5 });
    expect([robin.player.health, robin.player.onGround]).toEqual([20, true]);
  });
});

describe("the consuming rule", () => {
  test.each([true, false])("set to %s, a golden apple takes 32 ticks", async (consuming) => {
    const { robin, sam, server } = await arena({ consuming });
    const { player } = robin;
    player.equipment.hand = item("golden_apple", 2);
    await robin.useItem({ ticks: 31 });
    expect(player.equipment.hand.amount).toBe(2);
    await robin.useItem();
    await server.tick();
    expect(sam.world.entities[0].using).toBe(consuming ? "hand" : undefined);
    await server.tick(31);
    expect(player.equipment.hand.amount).toBe(consuming ? 1 : 2);
    expect(player.effects.map(({ type }) => type)).toEqual(
      consuming ? ["regeneration", "absorption"] : [],
    );
    expect(robin.world.body.absorption).toBe(consuming ? 4 : 0);
    player.damage(5);
    expect([player.health, robin.world.body.absorption]).toEqual([consuming ? 19 : 15, 0]);
  });

  test("a potion gives its effects and leaves a bottle, unless cancelled or put away", async () => {
    const { robin, server, plugin } = await arena({ consuming: true });
    const { player } = robin;
    const potion = item("potion", 1, {
      potion: [{ type: "instant_health", level: 2 }, { type: "speed" }],
    });
    player.equipment.hand = potion;
    player.health = 5;
    await robin.useItem();
    await robin.hold(1);
    await server.tick(40);
    await robin.hold(0);
    let cancel = true;
    plugin.on(PlayerItemConsumeEvent, (event) => void (event.cancelled = cancel));
    await robin.useItem({ ticks: 32 });
    expect([player.equipment.hand, player.health]).toEqual([potion, 5]);
    cancel = false;
    await robin.useItem({ ticks: 32 });
    expect([player.equipment.hand.type, player.health, player.effects[0].type]).toEqual([
      "glass_bottle",
      13,
      "speed",
    ]);
  });
});

describe("an explosion", () => {
  test.each([true, false])("hurts by distance and cover, with knockback %s", async (knockback) => {
    const { world, robin, sam, record } = await arena({ knockback }, 4);
    const hits = record(EntityDamageEvent);
    robin.player.health = robin.player.maxHealth = 100;
    sam.player.health = sam.player.maxHealth = 100;
    const covered = world.spawn("zombie", { x: -3.5, y: 64, z: 0.5 }, { health: 20 });
    world.fill({ x: -2, y: 64, z: -3 }, { x: -2, y: 68, z: 3 }, "obsidian");
    expect(world.explode(robin.player.location, 4, { breakBlocks: false })).toBe(true);
    expect(hits.map(({ amount, cause }) => `${cause} ${amount}`)).toEqual([
      "explosion 57",
      "explosion 22",
      "explosion 1",
    ]);
    expect(covered.health).toBe(19);
    const length = Math.hypot(4, 1.62);
    expect(sam.world.body.velocity).toEqual(knockback ? near(0, 0.81 / length, 2 / length) : null);
    expect(world.getBlock({ x: 0, y: 63, z: 0 }).type).toBe("grass_block");
    expect([sam.sounds[0], sam.particles]).toEqual([
      "entity.generic.explode",
      ["explosion_emitter"],
    ]);
  });

  test("breaks what is weak enough and what handlers leave in its list", async () => {
    const { world, plugin } = await arena({});
    const at = (x) => ({ x: 40 + x, y: 64, z: 0 });
    for (const [x, block] of [
      [1, "obsidian"],
      [-1, "white_wool"],
      [0, "glass"],
    ])
      world.setBlock(at(x), block);
    let cancel = true;
    plugin.on(ExplosionEvent, (event) => {
      event.cancelled = cancel;
      event.blocks = event.blocks.filter((each) => world.getBlock(each).type !== "glass");
    });
    const types = () => [1, -1, 0].map((x) => world.getBlock(at(x)).type);
    expect(world.explode({ x: 40.5, y: 65.5, z: 0.5 }, 4)).toBe(false);
    expect(types()).toEqual(["obsidian", "white_wool", "glass"]);
    cancel = false;
    world.explode({ x: 40.5, y: 65.5, z: 0.5 }, 4);
    expect(types()).toEqual(["obsidian", "air", "glass"]);
    expect(() => world.explode(at(0), 1000)).toThrow("from 0 to 32");
  });
});

test("healing and swinging call their events", async () => {
  const { robin, plugin, record, server } = await arena({});
  const { player } = robin;
  const [heals, swings] = [record(EntityRegainHealthEvent), record(PlayerSwingEvent)];
  plugin.on(EntityRegainHealthEvent, (event) => void (event.cancelled = event.cause === "effect"));
  expect(player.heal(4)).toBe(false);
  player.health = 10;
  expect([player.heal(4), player.health]).toEqual([true, 14]);
  player.addEffect("regeneration", { level: 6, ticks: 3 });
  await server.tick(3);
  expect([player.health, heals.at(-1).cause]).toEqual([14, "effect"]);
  await robin.swing();
  expect(swings).toHaveLength(1);
});
