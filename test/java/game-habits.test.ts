// What the game does and mineflayer does not.
import { BlockBreakEvent, ItemStack, PlayerInteractEvent } from "pailkit";
import { describe, expect, test } from "vitest";
import { PROTOCOLS } from "./strict/version.js";
import { startJava } from "./support.js";

const GRASS = { x: 2, y: 63, z: 0 };
const EAST = -90;

describe.each(PROTOCOLS)("protocol %i", (version) => {
  async function start(gameMode = "survival") {
    const started = await startJava();
    const client = await started.join("Robin", { version });
    const { player } = client;
    player.gameMode = gameMode;
    await client.roundTrip();
    return { ...started, client, player, inventory: player.inventory };
  }

  test("a far teleport comes after the chunks that the player stands on, and a near one at once", async () => {
    const { client, player } = await start();
    player.teleport({ x: 900, y: 64, z: 900 });
    // On the corner of four chunks.
    player.teleport({ x: 1600, y: 64, z: -1600 });
    await client.until(() => client.game.position.x === 1600);
    const position = client.packets.findLastIndex(({ name }) => name === "player_position");
    const before = client.packets.slice(0, position).map(({ fields }) => `${fields.x} ${fields.z}`);
    expect(before).toEqual(expect.arrayContaining(["100 -100", "99 -100", "100 -101", "99 -101"]));
    expect(client.game.teleports.slice(1)).toMatchObject([{ x: 1600, hadChunk: true }]);

    client.move(1601, 64, -1600);
    await client.until(() => player.location.x === 1601);
    client.chat("go");
    await client.next("system_chat", ({ plain }) => plain.endsWith("go"));
    player.teleport({ x: 1605, y: 64, z: -1595 });
    player.sendMessage("there");
    await client.next("system_chat", ({ plain }) => plain === "there");
    expect(client.game.position.x).toBe(1605);
  });

  test("in adventure mode, a swing at a block is a left click on it", async () => {
    const { plugin, world, client } = await start("adventure");
    const clicks: string[] = [];
    plugin.on(PlayerInteractEvent, ({ action, block, position, face }) => {
      if (action === "left_click_block") clicks.push(`${block!.type} ${position!.x} ${face}`);
    });
    const swingAt = async (pitch: number, yaw = EAST) => {
      client.move(0.5, 64, 0.5, yaw, pitch);
      client.swing();
      await client.roundTrip();
      return clicks.splice(0);
    };
    // The eyes are at 65.62: over a slab at that height, and through water.
    world.setBlock({ x: 1, y: 65, z: 0 }, "water");
    world.setBlock({ x: 2, y: 65, z: 0 }, "stone_slab");
    world.setBlock({ x: 4, y: 65, z: 0 }, "gold_block");
    world.setBlock({ x: 0, y: 65, z: 6 }, "gold_block");
    expect(await swingAt(0)).toEqual(["gold_block 4 west"]);
    expect(await swingAt(45)).toEqual(["grass_block 2 up"]);
    expect(await swingAt(90)).toEqual(["grass_block 0 up"]);
    expect(await swingAt(-90)).toEqual([]);
    expect(await swingAt(0, 0)).toEqual([]);
    world.setBlock({ x: 3, y: 65, z: 0 }, "oak_wall_sign[facing=west]");
    expect(await swingAt(0)).toEqual(["oak_wall_sign 3 west"]);

    await swingAt(45);
    client.attack(world.spawn("pig", { x: 1.5, y: 64, z: 0.5 }).entityId);
    if (version < 777) {
      for (const act of [() => client.useOn(GRASS), () => client.act("drop")]) {
        act();
        client.swing();
      }
    }
    await client.roundTrip();
    expect(clicks).toEqual([]);
  });

  test.each(["creative", "survival"])(
    "in %s, a cancelled left click breaks nothing",
    async (mode) => {
      const { plugin, world, client } = await start(mode);
      const dig = async () => {
        client.dig("start", GRASS);
        if (mode === "survival") client.dig("finish", GRASS);
        await client.roundTrip();
        return [world.getBlock(GRASS).type, client.game.blockAt(GRASS.x, GRASS.y, GRASS.z)];
      };
      let isWand = true;
      plugin.on(PlayerInteractEvent, (event) => void (isWand && event.cancel()));
      expect(await dig()).toEqual(["grass_block", "grass_block[snowy=false]"]);
      isWand = false;
      expect(await dig()).toEqual(["air", "air"]);
    },
  );

  test("in creative mode, weapons break nothing, and only operators break command blocks", async () => {
    const { server, plugin, world, client, inventory } = await start("creative");
    let breaks = 0;
    plugin.on(BlockBreakEvent, () => void breaks++);
    const isBroken = async (block: string, item: string) => {
      world.setBlock(GRASS, block);
      inventory.setItem(0, new ItemStack(item));
      client.dig("start", GRASS);
      await client.roundTrip();
      return world.getBlock(GRASS).isAir;
    };
    for (const item of ["copper_sword", "trident", "mace", "debug_stick"]) {
      expect(await isBroken("stone", item), item).toBe(false);
    }
    expect(await isBroken("chain_command_block", "stick")).toBe(false);
    expect(breaks).toBe(0);
    expect(await isBroken("bedrock", "iron_axe")).toBe(true);
    await server.console("op Robin");
    expect(await isBroken("chain_command_block", "stick")).toBe(true);
  });

  test("the middle button puts the block in the hand", async () => {
    const { world, client, player, inventory } = await start("creative");
    const pick = async (block: string) => {
      world.setBlock(GRASS, block);
      client.pickBlock(GRASS);
      await client.roundTrip();
      const slot = client.all("set_held_slot").at(-1).slot;
      expect([slot, !!client.game.inventory[36 + slot]]).toEqual([inventory.heldSlot, true]);
      return `${inventory.heldItem?.type} ${slot}`;
    };
    expect(await pick("stone")).toBe("stone 0");
    expect(await pick("poplar_wall_sign")).toBe("poplar_sign 1");
    expect(await pick("potatoes")).toBe("potato 2");
    expect(await pick("stone")).toBe("stone 0");
    expect(await pick("fire")).toBe("stone 0");
    for (let slot = 3; slot < 9; slot++) inventory.setItem(slot, new ItemStack("dirt"));
    await client.roundTrip();
    expect(await pick("wall_torch")).toBe("torch 0");
    expect(inventory.getItem(9)?.type).toBe("stone");

    // In survival it only finds what the player has.
    player.gameMode = "survival";
    expect(await pick("gold_block")).toBe("torch 0");
    expect(await pick("stone")).toBe("stone 0");
    expect(inventory.getItem(9)?.type).toBe("torch");
  });

  test("others see one swing for a block that is placed", async () => {
    const { join, client, inventory } = await start();
    const sam = await join("Sam", { version });
    inventory.setItem(0, new ItemStack("stone"));
    await client.roundTrip();
    client.useOn(GRASS);
    if (version < 777) client.swing();
    await sam.until(() => sam.game.blockAt(2, 64, 0) === "stone" && sam.game.animations.length);
    await sam.roundTrip();
    expect(sam.game.animations).toMatchObject([{ id: client.game.id }]);
  });

  test("speed effects are modifiers, and keep a sprint", async () => {
    const { client, player } = await start();
    const speed = async () => {
      await client.roundTrip();
      return client.game.self.attributes.movement_speed;
    };
    client.sprint(true);
    await client.roundTrip();
    player.addEffect("speed", { level: 2 });
    expect(await speed()).toMatchObject({ value: 0.1, total: expect.closeTo(0.1 * 1.4 * 1.3) });
    expect((await speed()).modifiers.map(({ id }) => id)).toContain("minecraft:sprinting");
    client.sprint(false);
    player.addEffect("slowness");
    expect((await speed()).total).toBeCloseTo(0.1 * 1.4 * 0.85);
  });

  test("a player is told of their own glowing and invisibility, in each world", async () => {
    const { plugin, client, player } = await start();
    const flags = async () => {
      await client.roundTrip();
      return client.game.self.metadata[0];
    };
    client.sprint(true);
    await client.roundTrip();
    player.addEffect("glowing");
    expect(await flags()).toBe(0x40 | 0x08);
    player.addEffect("invisibility");
    player.teleport((await plugin.server.worlds.create("arena", { stored: false })).spawnLocation);
    expect(await flags()).toBe(0x40 | 0x20);
    player.removeEffect("glowing");
    expect(await flags()).toBe(0x20);
  });
});
