import { ENTITY_TYPES } from "#internal/minecraft/entities/types.js";
import fc from "fast-check";
import {
  BlockBreakEvent,
  BlockPlaceEvent,
  Forms,
  ItemStack,
  PlayerInteractEntityEvent,
  PlayerInteractEvent,
  PlayerMoveEvent,
} from "pailkit";
import { describe, expect, test } from "vitest";
import { write } from "./strict/bytes.js";
import type { StrictClient } from "./strict/client.js";
import { ENTITY } from "./strict/game.js";
import { startJava, stateId } from "./support.js";

const GRASS = { x: 2, y: 63, z: 0 };
const ABOVE = { x: 2, y: 64, z: 0 };
const [START, FINISH] = [0, 2];

async function start() {
  const started = await startJava();
  const client = await started.join("Robin");
  return { ...started, client, player: client.player };
}

function dig(client: StrictClient, status: number, at: typeof GRASS, sequence: number) {
  client.send(
    0x29,
    write.varInt(status),
    write.position(at),
    write.byte(1),
    write.varInt(sequence),
  );
}

function useOnGrass(client: StrictClient, sequence: number, hand = 0) {
  client.send(
    0x42,
    write.varInt(hand),
    write.position(GRASS),
    write.varInt(1),
    Buffer.alloc(14),
    write.varInt(sequence),
  );
}

/** What the client had been told of a block when a prediction was acknowledged, which is what it then shows. */
async function settled(client: StrictClient, sequence: number, at: typeof GRASS) {
  const ack = await client.next("block_changed_ack", (fields) => fields.sequence === sequence);
  const before = client.packets.slice(
    0,
    client.packets.findIndex(({ fields }) => fields === ack),
  );
  const changes = before.flatMap(({ fields }) => fields.changes ?? []);
  return changes.findLast(({ x, y, z }) => x === at.x && y === at.y && z === at.z)?.state;
}

describe("breaking", () => {
  test("takes a start and a finish in survival, and is acknowledged after the change", async () => {
    const { client, world } = await start();
    dig(client, START, GRASS, 1);
    expect(await settled(client, 1, GRASS)).toBeUndefined();
    dig(client, FINISH, GRASS, 2);
    expect(await settled(client, 2, GRASS)).toBe(0);
    expect(world.getBlock(GRASS).isAir).toBe(true);
  });

  test.each([
    ["creative", "stone", null, true],
    ["survival", "poppy", null, true],
    ["survival", "oak_leaves", "diamond_hoe", true],
    ["survival", "oak_leaves", "diamond_axe", false],
    ["survival", "stone", "netherite_pickaxe", false],
  ] as const)("in %s, %s hit once with %s: %s", async (mode, block, tool, breaks) => {
    const { client, player, world } = await start();
    player.gameMode = mode;
    player.inventory.setItem(0, tool && new ItemStack(tool));
    world.setBlock(ABOVE, block);
    await client.roundTrip();
    dig(client, START, ABOVE, 1);
    expect(await settled(client, 1, ABOVE)).toBe(breaks ? 0 : stateId(block));
  });

  test("is undone when a plugin cancels it", async () => {
    const { plugin, client } = await start();
    plugin.on(BlockBreakEvent, (event) => event.cancel());
    dig(client, FINISH, GRASS, 5);
    expect(await settled(client, 5, GRASS)).toBe(stateId("grass_block"));
  });
});

describe("using an item", () => {
  test.each([
    [false, stateId("stone"), 2],
    [true, 0, 3],
  ])("places a block, unless that is cancelled (%s)", async (cancelled, state, left) => {
    const { plugin, client, player } = await start();
    plugin.on(BlockPlaceEvent, (event) => void (event.cancelled = cancelled));
    player.inventory.setItem(0, new ItemStack("stone", 3));
    await client.roundTrip();
    client.game.window.slots[36] = { count: 2 };
    useOnGrass(client, 1);
    expect(await settled(client, 1, ABOVE)).toBe(state);
    expect(client.game.window.slots[36].count).toBe(left);
  });

  test("is one event for one click, though the game sends three packets", async () => {
    const { plugin, client, player } = await start();
    const actions: string[] = [];
    plugin.on(PlayerInteractEvent, ({ action }) => void actions.push(action));
    player.inventory.setItem(0, new ItemStack("compass"));
    const useItem = (sequence: number) =>
      client.send(0x43, write.varInt(0), write.varInt(sequence), Buffer.alloc(8));
    useOnGrass(client, 1);
    useItem(2);
    useOnGrass(client, 3, 1);
    client.send(0x0d);
    useItem(4);
    await client.next("block_changed_ack", ({ sequence }) => sequence === 4);
    expect(actions).toEqual(["right_click_block", "right_click_air"]);
  });
});

describe("the player", () => {
  test("moves, looks, and is put back when a plugin cancels", async () => {
    const { plugin, client, player } = await start();
    client.send(0x1e, ...[1.5, 64, 2].map(write.double), write.byte(1));
    client.send(0x20, write.float(90), write.float(-10), write.byte(1));
    await client.roundTrip();
    expect(player.location).toMatchObject({ x: 1.5, y: 64, z: 2, yaw: 90, pitch: -10 });
    plugin.on(PlayerMoveEvent, (event) => event.cancel());
    client.move(3, 64, 2);
    await client.next("player_position", ({ x, z }) => x === 1.5 && z === 2);
  });

  test("keeps only the chunks around them", async () => {
    const { client, player } = await start();
    player.teleport({ x: -1000, y: 64, z: 500 });
    await client.until(() => client.game.chunkAt(-1000, 500));
    expect(client.game.chunkAt(0, 0)).toBeUndefined();
  });

  test("is told their game mode, in the tab list too, and what it lets them do", async () => {
    const { client, player } = await start();
    for (const [mode, id, flags] of [
      ["creative", 1, 13],
      ["spectator", 3, 7],
      ["adventure", 2, 0],
    ] as const) {
      player.gameMode = mode;
      await client.roundTrip();
      expect(client.all("game_event").at(-1)).toEqual({ event: 3, value: id });
      expect(client.game.players.get(player.id).gameMode).toBe(id);
      expect(client.all("player_abilities").at(-1).flags).toBe(flags);
    }
    player.allowFlight = true;
    client.send(0x28, write.byte(2));
    await client.until(() => player.flying);
  });

  test("has health and effects, and comes back at the spawn after dying", async () => {
    const { client, player } = await start();
    const attribute = (name: string) => client.game.self.attributes[name].total;
    player.maxHealth = 40;
    player.damage(5);
    player.addEffect("speed", { level: 2, ticks: 600 });
    player.teleport({ x: 30, y: 64, z: 30 });
    await client.roundTrip();
    expect(client.all("set_health").at(-1).health).toBe(15);
    expect(client.all("update_mob_effect").at(-1)).toMatchObject({
      effect: 0,
      amplifier: 1,
      ticks: 600,
    });
    expect([attribute("max_health"), attribute("movement_speed")]).toEqual([
      40,
      expect.closeTo(0.14),
    ]);

    player.health = 0;
    await client.roundTrip();
    expect(client.game.position).toMatchObject({ x: 0.5, y: 64, z: 0.5 });
    expect(client.all("set_health").at(-1).health).toBe(40);
    expect(client.all("remove_mob_effect")).toEqual([{ id: client.game.id, effect: 0 }]);
    expect(attribute("movement_speed")).toBe(0.1);
  });

  test("changes worlds, and is sent again all that the game forgets there", async () => {
    const { plugin, client, player, world } = await start();
    const arena = await plugin.server.worlds.create("Arena", { stored: false });
    world.spawn("villager", { x: 2, y: 64, z: 2 });
    arena.setBlock(GRASS, "gold_block");
    player.inventory.setItem(0, new ItemStack("stone", 3));
    player.gameMode = "creative";
    void plugin.container.resolve(Forms).modal(player, { title: "Still open", content: "" });
    await client.until(() => client.game.entities.size === 1);

    const from = client.packets.length;
    player.teleport(arena.spawnLocation);
    expect(await client.next("respawn")).toMatchObject({ level: "pailkit:arena", gameMode: 1 });
    await client.spawned();
    expect(client.game.stateAt(2, 63, 0)).toBe(stateId("gold_block"));
    expect(client.game.entities.size).toBe(0);
    expect(client.game.window.slots[36].count).toBe(3);
    expect(client.game.dialog.title).toBe("Still open");
    expect(client.packets.slice(from).map(({ name }) => name)).toEqual(
      expect.arrayContaining([
        "player_abilities",
        "set_health",
        "set_held_slot",
        "entity_event",
        "set_time",
      ]),
    );
  });
});

describe("entities", () => {
  test("another player is listed, seen to move, sneak and swing, and goes", async () => {
    const { client, join } = await start();
    const sam = await join("Sam");
    const seen = await client.until(() => client.game.entities.get(sam.game.id));
    expect(seen).toMatchObject({
      type: ENTITY.player,
      uuid: sam.player.id,
      metadata: { 16: 0x7f },
    });
    expect([...sam.game.players.values()].map(({ name, listed }) => listed && name)).toEqual([
      "Sam",
      "Robin",
    ]);

    sam.move(3.25, 65, -2, 90, 45);
    sam.send(0x2b, write.byte(0x20));
    sam.send(0x3f, write.varInt(0));
    await client.next("animate", ({ id, animation }) => id === sam.game.id && animation === 0);
    expect(seen).toMatchObject({
      x: 3.25,
      y: 65,
      z: -2,
      yaw: 90,
      pitch: 45,
      headYaw: 90,
      metadata: { 0: 2, 6: 5 },
    });
    sam.socket.end();
    await client.until(() => client.game.entities.size === 0 && client.game.players.size === 1);
  });

  test("a hidden player is in no list and no packet, for those who join later too", async () => {
    const { client, player, join } = await start();
    const sam = await join("Sam");
    player.hidePlayer(sam.player);
    await client.until(() => client.game.entities.size === 0 && client.game.players.size === 1);
    player.showPlayer(sam.player);
    await client.until(() => client.game.entities.size === 1 && client.game.players.size === 2);
    sam.player.visibleByDefault = false;
    const late = await join("Late");
    expect(JSON.stringify(late.all("player_info_update"))).not.toContain("Sam");
  });

  test("NPCs and floating text have their names, and can be clicked and hit", async () => {
    const { plugin, client, world } = await start();
    const place = { x: 2, y: 64, z: 1 };
    const guide = world.spawn("villager", place, { name: "§6Guide 🧭", invulnerable: false });
    const twin = world.spawn("player", place, {
      name: "A name of over sixteen letters",
      properties: { skin: "Robin" },
    });
    const sign = world.spawnText("§aWelcome\nhome", place);
    await client.until(() => client.game.entities.size === 3);
    const seen = ({ entityId }) => client.game.entities.get(entityId);
    expect(seen(guide)).toMatchObject({
      type: ENTITY.villager,
      metadata: { 2: { parts: [{ text: "Guide 🧭", color: "gold" }] }, 3: true },
    });
    expect(seen(twin)).toMatchObject({
      type: ENTITY.mannequin,
      metadata: { 2: { plain: twin.name }, 17: { name: "Robin" }, 19: null },
    });
    expect(seen(sign)).toMatchObject({
      type: ENTITY.text_display,
      metadata: { 15: 3, 23: { plain: "Welcome\nhome" } },
    });
    sign.name = "Changed";
    await client.until(() => seen(sign).metadata[23].plain === "Changed");

    const clicked: unknown[] = [];
    plugin.on(PlayerInteractEntityEvent, ({ entity }) => void clicked.push(entity));
    for (const hand of [0, 1])
      client.send(0x1a, write.varInt(guide.entityId), write.varInt(hand), Buffer.of(0, 0));
    client.send(0x01, write.varInt(guide.entityId));
    await client.next("hurt_animation", ({ id }) => id === guide.entityId);
    expect(clicked).toEqual([guide]);
  });

  test("every type of entity can be shown", async () => {
    const { client, world } = await start();
    const spawned = [...ENTITY_TYPES.keys()].map((type) =>
      world.spawn(type, { x: 2, y: 64, z: 2, yaw: -90 }, { name: type }),
    );
    await client.until(() => client.game.entities.size === spawned.length);
    const painting = [...client.game.entities.values()].find(
      ({ type }) => type === ENTITY.painting,
    );
    expect(painting.data).toBe(5);
  });

  test("after any steps and jumps, near and far, each client has them where they are", async () => {
    const { server, world, join } = await startJava(
      {},
      { settings: { world: { viewDistance: 4 } } },
    );
    const client = await join("Near");
    const far = await join("Far");
    far.player.teleport({ x: 56, y: 64, z: 0 });
    const npcs = [0, 1, 2].map(() => world.spawn("villager", { x: 8, y: 64, z: 0 }));
    const distance = fc.oneof(
      ...[0.3, 9].map((max) => fc.double({ min: -max, max, noNaN: true, minExcluded: true })),
      fc.integer({ min: -12, max: 12 }),
    );
    for (const [index, dx, dz] of fc.sample(fc.tuple(fc.nat(2), distance, distance), {
      seed: 1,
      numRuns: 300,
    })) {
      const { x, z } = npcs[index].location;
      npcs[index].teleport({
        x: Math.min(40, Math.max(1, x + dx + 0.01)),
        y: 64,
        z: (z + dz) % 20,
      });
      if (index === 0) await server.tick();
    }
    await server.tick(8);
    for (const watcher of [client, far]) {
      await watcher.roundTrip();
      expect(watcher.all("move_entity_pos").length).toBeGreaterThan(10);
      expect(watcher.all("entity_position_sync").length).toBeGreaterThan(0);
      for (const {
        entityId,
        location: { x, z },
      } of npcs) {
        expect(watcher.game.entities.get(entityId)).toMatchObject({
          x: expect.closeTo(x, 3),
          z: expect.closeTo(z, 3),
        });
      }
    }
  });
});
