import { registryData } from "#internal/gateways/java/versions/registries.js";
import { VERSIONS as SERVED } from "#internal/gateways/java/versions/version.js";
import { ENTITY_TYPES } from "#internal/minecraft/entities/types.js";
import { Block, ITEM_TYPES, ItemStack, PlayerResourcePackStatusEvent } from "pailkit";
import { describe, expect, test } from "vitest";
import { Reader } from "./strict/bytes.js";
import { readNbt } from "./strict/nbt.js";
import { PROTOCOLS, VERSIONS, type List } from "./strict/version.js";
import { startJava } from "./support.js";

const NAMES = { 775: "26.1", 776: "26.2", 777: "26.3" };

/** The strict client's lists, by the gateway's names for them. */
const LISTS: Record<string, List> = {
  ...Object.fromEntries(
    `attribute block block_entity_type data_component_type entity_type item
    mob_effect particle_type`
      .split(/\s+/)
      .map((name) => [name, name]),
  ),
  ...Object.fromEntries(
    ["login", "configuration", "play"].flatMap((phase) => [
      [`${phase}/clientbound`, `${phase} to client`],
      [`${phase}/serverbound`, `${phase} to server`],
    ]),
  ),
};

describe.each(PROTOCOLS)("protocol %i", (version) => {
  const served = SERVED.find(({ protocol }) => protocol === version)!;
  const game = VERSIONS[version];

  test.each(Object.entries(LISTS))("numbers each %s as the strict client does", (ours, theirs) => {
    expect(served.names(ours)).toEqual(game.list(theirs));
  });

  test("has the parser of a UUID where the game has it", () => {
    expect(served.id("command_argument_type", "uuid")).toBe(version === 777 ? 61 : 56);
  });

  test("has a number for every block: its own, or that of a stand-in with the same states", () => {
    const own = new Set(game.list("block"));
    const wrong = VERSIONS[777].states.filter((state) => {
      const block = Block.of(state);
      const shown = game.state(served.stateId(block));
      if (own.has(block.type)) return shown !== state;
      const statesOf = (text: string) => text.split("[")[1];
      return block.type !== "potent_sulfur" && statesOf(shown) !== statesOf(state);
    });
    expect(wrong).toEqual([]);
  });

  test("has data for each entry that a bot without the game's pack is sent", () => {
    const registries = registryData(served);
    const biomes = registries.get("worldgen/biome");
    expect(biomes.map(({ name }) => name)).toEqual(game.pack["worldgen/biome"]);
    for (const { data } of [...registries.values()].flat()) readNbt(new Reader(data));
    const overworld = registries.get("dimension_type")[served.id("dimension_type", "overworld")];
    expect(readNbt(new Reader(overworld.data))).toMatchObject({ min_y: -64, height: 384 });
  });

  test("is answered in the server list in its own version", async () => {
    const client = (await startJava()).connect({ version }).handshake(1);
    client.send("status_request");
    expect((await client.next("status")).version.protocol).toBe(version);
  });

  test("is sent the names of its own data pack, and is not warned about chat", async () => {
    const { server, join } = await startJava();
    const client = await join("Robin", { version, release: `${NAMES[version]}.1` });
    const sent = Array.from(client.registries, ([id, entries]) => [
      id.replace("minecraft:", ""),
      entries.map(({ key, data }) => data ?? key.replace("minecraft:", "")),
    ]);
    expect(Object.fromEntries(sent)).toEqual(game.pack);
    expect(client.all("login")[0].secureChat).toBe(true);
    expect(client.player.gameVersion).toBe(NAMES[version]);
    expect((await server.join("Sam")).player.gameVersion).toBe(null);
  });

  test("sees new blocks in chunks and in changes, through every kind of palette", async () => {
    const { server, world, join } = await startJava();
    const stairs = "poplar_stairs[facing=east,half=top,shape=inner_left,waterlogged=true]";
    const expected = version === 777 ? stairs : stairs.replace("poplar", "birch");
    const many = VERSIONS[775].states.filter((_, id) => id % 97 === 0);
    const place = (i: number) => ({ x: i & 15, y: 96 + (i >> 8), z: (i >> 4) & 15 });
    many.forEach((state, i) => world.setBlock(place(i), state));
    world.setBlock({ x: 0, y: 100, z: 0 }, stairs);
    // Beside its stand-in, in a section with a palette.
    world.setBlock({ x: 1, y: 70, z: 1 }, stairs);
    world.setBlock({ x: 2, y: 70, z: 1 }, stairs.replace("poplar", "birch"));
    world.setBlock({ x: 3, y: 70, z: 1 }, "straw_bed");
    const client = await join("Robin", { version });
    const at = ({ x, y, z }) => client.game.blockAt(x, y, z);
    expect(many.map((_, i) => at(place(i)))).toEqual(many);
    expect([at({ x: 0, y: 100, z: 0 }), at({ x: 1, y: 70, z: 1 })]).toEqual([expected, expected]);
    expect(client.game.blockEntityAt(3, 70, 1)?.typeName).toBe(version === 775 ? "bed" : undefined);

    world.setBlock({ x: -3, y: -60, z: -5 }, "cinnabar");
    await server.tick();
    world.setBlock({ x: -4, y: -60, z: -5 }, stairs);
    world.setBlock({ x: -4, y: 70, z: -5 }, "firefly_bush");
    await client.until(() => at({ x: -4, y: 70, z: -5 }) === "firefly_bush");
    expect(at({ x: -3, y: -60, z: -5 })).toBe(version === 775 ? "granite" : "cinnabar");
    expect(at({ x: -4, y: -60, z: -5 })).toBe(expected);
  });

  test("sees every item, and every type of entity move and swing", async () => {
    const { server, world, join } = await startJava();
    const client = await join("Robin", { version });
    const older = new Set(VERSIONS[775].list("item"));
    const types = ITEM_TYPES.filter((type, i) => !older.has(type) || i % 50 === 0);
    for (let first = 0; first < types.length; first += 27) {
      const some = types.slice(first, first + 27);
      some.forEach((type, i) => client.player.inventory.setItem(9 + i, new ItemStack(type)));
      await client.roundTrip();
      some.forEach((type, i) => {
        const shown = client.game.inventory[9 + i];
        if (game.list("item").includes(type)) expect(shown).toMatchObject({ type });
        else expect(shown.itemName.plain.toLowerCase()).toBe(type.replaceAll("_", " "));
      });
    }

    const entities = [...ENTITY_TYPES.keys()].map((type) =>
      world.spawn(type, { x: 2, y: 64, z: 2 }, { name: type }),
    );
    await client.until(() => client.game.entities.size === entities.length);
    for (const x of [3, 14]) {
      for (const entity of entities) entity.teleport({ x, y: 64, z: 2, yaw: 90 });
      await server.tick();
    }
    await client.until(() => [...client.game.entities.values()].every(({ x }) => x === 14));
    const shown = (type: string) =>
      client.game.entities.get(entities.find((entity) => entity.type === type)!.entityId).typeName;
    expect(["sulfur_cube", "poplar_boat", "zombie"].map(shown)).toEqual([
      version === 775 ? "slime" : "sulfur_cube",
      version === 777 ? "poplar_boat" : "birch_boat",
      "zombie",
    ]);

    const sam = await join("Sam", { version });
    sam.swing();
    await client.until(() => client.game.animations.some(({ id }) => id === sam.game.id));
  });

  test("gets titles, toasts, sounds, health, effects and another world", async () => {
    const { plugin, join } = await startJava();
    const client = await join("Robin", { version });
    const { player } = client;
    player.sendTitle("One", "Two");
    player.sendToast("Three");
    player.playSound("entity.player.levelup", { pitch: 2 });
    player.playSound("block.bell.use", { at: { x: 1.5, y: 64, z: -2 } });
    player.stopSound("block.bell.use");
    player.maxHealth = 30;
    player.addEffect("haste");
    player.teleport((await plugin.server.worlds.create("arena", { stored: false })).spawnLocation);
    await client.until(() => client.game.level === "pailkit:arena" && client.game.spawned);
    expect(client.all("update_advancements")).toHaveLength(2);
    expect(client.all("sound_entity")).toMatchObject([{ pitch: 2 }]);
    expect(client.all("sound")).toMatchObject([{ x: 1.5, y: 64, z: -2 }]);
    expect(client.all("stop_sound")).toHaveLength(1);
    expect(client.game.self.attributes.max_health.total).toBe(30);
    expect(Object.keys(client.game.self.effects)).toEqual(["haste"]);
  });

  test("is offered the resource pack, and a plugin hears each answer", async () => {
    const pack = {
      url: "https://packs.example/my pack.zip",
      sha1: "AB".repeat(20),
      required: true,
    };
    const { plugin, connect, join } = await startJava({ resourcePack: pack });
    const heard: string[] = [];
    plugin.on(PlayerResourcePackStatusEvent, ({ player, status }) => {
      heard.push(`${player.name} ${status}`);
    });
    const robin = await join("Robin", { version });
    expect(robin.all("resource_pack_push")).toMatchObject([
      { url: "https://packs.example/my%20pack.zip", sha1: "ab".repeat(20), required: true },
    ]);
    const sam = connect({ version, resourcePack: "declined" }).hello("Sam");
    expect(await sam.kicked()).toMatch(/resource pack/);
    expect(heard).toEqual(["Robin accepted", "Robin downloaded", "Robin loaded", "Sam declined"]);
  });
});

test("a player may decline a resource pack that is not required", async () => {
  const resourcePack = { url: "https://packs.example/a.zip", sha1: null, required: false };
  const client = await (
    await startJava({ resourcePack })
  ).join("Sam", { resourcePack: "declined" });
  expect(client.all("resource_pack_push")).toMatchObject([{ sha1: "", required: false }]);
  expect(client.player.online).toBe(true);
});

describe("an older client in creative mode", () => {
  const [FIRST, SECOND] = [36, 37];

  async function start(stack: ItemStack) {
    const client = await (await startJava()).join("Robin");
    client.player.gameMode = "creative";
    client.player.inventory.setItem(0, stack);
    await client.roundTrip();
    return { client, inventory: client.player.inventory, shown: client.game.inventory[FIRST] };
  }

  test.each([
    new ItemStack("poplar_log", 5),
    new ItemStack("red_cushion", 2, { name: "Seat", tags: { owner: "Sam" } }),
  ])("moves the real $type", async (stack) => {
    const { client, inventory, shown } = await start(stack);
    client.setCreativeSlot(FIRST, shown);
    client.setCreativeSlot(FIRST, null);
    client.setCreativeSlot(SECOND, shown);
    await client.roundTrip();
    expect([inventory.getItem(0), inventory.getItem(1)?.toJSON()]).toEqual([null, stack.toJSON()]);
  });

  test("cannot turn an item into its stand-in, but can have the older item too", async () => {
    const { client, inventory, shown } = await start(new ItemStack("poplar_log", 5));
    expect(shown.type).toBe("birch_log");
    client.setCreativeSlot(FIRST, { type: "birch_log", count: 5 });
    client.setCreativeSlot(SECOND, { type: "birch_log", count: 5 });
    await client.roundTrip();
    expect([0, 1].map((slot) => inventory.getItem(slot)?.type)).toEqual([
      "poplar_log",
      "birch_log",
    ]);
  });
});
