import { PlayerChangedWorldEvent, type ChunkGenerator } from "pailkit";
import { describe, expect, test, vi } from "vitest";
import { pluginFiles, tempFolder } from "../support/folder.js";
import { startServer } from "../support/server.js";

const AT = { x: -20, y: 70, z: 300 };
const stripes: ChunkGenerator = (chunk) =>
  chunk.fillLayers(63, 63, chunk.x & 1 ? "sand" : "snow_block");

describe("storing", () => {
  test("edited worlds, their settings and their players survive a restart", async () => {
    const directory = tempFolder();
    const first = await startServer({ directory });
    first.server.defaultWorld.setBlock(AT, "oak_stairs[facing=east,half=top]");
    first.server.defaultWorld.setBlock({ x: 0, y: 63, z: 0 }, "air");
    const bounds = { minX: -50, minZ: -50, maxX: 50, maxZ: 400 };
    const sky = await first.server.worlds.create("Sky", { generator: "void", bounds, pvp: false });
    sky.setBlock(AT, "glass");
    sky.spawnLocation = { x: 1, y: 71, z: 2, yaw: 90 };
    const { player } = await first.join("Robin");
    player.teleport({ world: sky, ...AT, yaw: 45 });
    Object.assign(player, { gameMode: "adventure", maxHealth: 40, health: 33, allowFlight: true });
    player.addEffect("speed", { ticks: 100, level: 2 });
    player.addEffect("glowing", { ticks: Infinity });
    await first.tick(30);
    await first.stop();

    const second = await startServer({ directory });
    const { defaultWorld, worlds } = second.server;
    expect(defaultWorld.getBlock(AT)).toMatchObject({
      type: "oak_stairs",
      states: { facing: "east", half: "top" },
    });
    const ground = [0, 1].map((x) => defaultWorld.getBlock({ x, y: 63, z: 0 }).type);
    expect(ground).toEqual(["air", "grass_block"]);
    const again = worlds.get("sky")!;
    expect(again).toMatchObject({
      name: "Sky",
      bounds,
      pvp: false,
      spawnLocation: { y: 71, yaw: 90 },
    });
    expect([again.getBlock(AT).type, again.highestBlockY(0, 0)]).toEqual(["glass", null]);
    const back = (await second.join("Robin")).player;
    expect(back.location.toJSON()).toEqual({ world: "Sky", ...AT, yaw: 45, pitch: 0 });
    expect([back.gameMode, back.maxHealth, back.health, back.allowFlight]).toEqual([
      "adventure",
      40,
      33,
      true,
    ]);
    expect(back.effects).toEqual([
      { type: "speed", level: 2, ticks: 70 },
      { type: "glowing", level: 1, ticks: Infinity },
    ]);
  });

  test("editing a stored chunk that is not loaded keeps its other blocks", async () => {
    const directory = tempFolder();
    for (const [y, block] of [
      [70, "stone"],
      [71, "dirt"],
    ] as const) {
      const server = await startServer({ directory });
      expect(server.server.defaultWorld.loadedChunks).toBe(0);
      server.server.defaultWorld.setBlock({ ...AT, y }, block);
      await server.stop();
    }
    const world = (await startServer({ directory })).server.defaultWorld;
    expect([70, 71].map((y) => world.getBlock({ ...AT, y }).type)).toEqual(["stone", "dirt"]);
  });

  test("only changed chunks are saved, with the players, and again after a failure", async () => {
    const server = await startServer();
    const world = server.server.defaultWorld;
    const { player } = await server.join("Robin");
    const savePlayer = async () => {
      player.health--;
      await player.save();
    };
    await world.save();
    const save = vi.spyOn(server.game.database.worlds, "save");
    world.getBlock({ x: 500, y: 63, z: 500 });
    world.setBlock({ x: 900, y: 63, z: 900 }, "grass_block");
    await savePlayer();
    expect(save).not.toHaveBeenCalled();

    world.setBlock(AT, "stone");
    save.mockRejectedValueOnce(new Error("fenced off"));
    for (let i = 0; i < 3; i++) await savePlayer();
    const saved = save.mock.calls.map(([, , chunks]) => chunks.map(({ x, z }) => [x, z]));
    expect(saved).toEqual([[[-2, 18]], [[-2, 18]]]);
    expect(server.log.join("\n")).toContain('Could not save the world "world"');
  });

  test("a damaged chunk is reported, and its bytes are left alone", async () => {
    const server = await startServer();
    const store = server.game.database.worlds;
    await server.server.worlds.unload(await server.server.worlds.create("old"));
    const data = Uint8Array.of(1, 2, 3);
    await store.save("old", (await store.list()).get("old")!, [{ x: 0, z: 0, data }]);
    const world = await server.server.worlds.create("old");
    expect(world.getBlock({ x: 0, y: 63, z: 0 }).type).toBe("grass_block");
    expect(server.log.join("\n")).toContain('In the world "old": Chunk 0, 0 is damaged');
    await world.save();
    expect([...(await store.loadChunks("old"))[0].data]).toEqual([1, 2, 3]);
  });

  test("unloading and at once reopening loses nothing; deleting forgets all", async () => {
    const { worlds } = (await startServer()).server;
    const first = await worlds.create("mine");
    first.setBlock(AT, "stone");
    const [, second, third] = await Promise.all([
      worlds.unload(first),
      worlds.create("mine"),
      worlds.create("MINE"),
    ]);
    expect(() => first.getBlock(AT)).toThrow('The world "mine" is not loaded.');
    expect(second).toBe(third);
    expect(second.getBlock(AT).type).toBe("stone");
    expect(await worlds.delete(first)).toBe(false);

    const [deleted, fresh] = await Promise.all([worlds.delete(second), worlds.create("mine")]);
    expect([deleted, fresh.getBlock(AT).type]).toEqual([true, "air"]);
    await worlds.unload(fresh);
    expect((await worlds.create("mine")).getBlock(AT).type).toBe("air");
    expect(await worlds.delete("nowhere")).toBe(false);
  });
});

describe("generators", () => {
  test("chunks load when watched and unload when not, keeping their changes", async () => {
    const server = await startServer({ settings: { world: { viewDistance: 2 } } });
    const world = await server.server.worlds.create("stripes", {
      generator: stripes,
      stored: false,
    });
    expect(world.loadedChunks).toBe(0);
    const robin = await server.join("Robin");
    robin.player.teleport(world.spawnLocation);
    await server.tick(120);
    expect(world.loadedChunks).toBe(25);
    expect(robin.world.getBlock({ x: 16, y: 63, z: 0 })?.type).toBe("sand");
    world.setBlock({ x: 0, y: 64, z: 1 }, "torch");

    await robin.quit();
    await server.tick(120);
    expect(world.loadedChunks).toBe(0);
    expect([63, 64].map((y) => world.getBlock({ x: 0, y, z: 1 }).type)).toEqual([
      "snow_block",
      "torch",
    ]);
  });

  test("a stored world waits for its generator after a restart", async () => {
    const directory = tempFolder();
    const first = await startServer({ directory });
    (await first.server.worlds.create("stripes", { generator: stripes })).setBlock(AT, "torch");
    await first.stop();

    const { worlds } = (await startServer({ directory })).server;
    expect(worlds.get("stripes")).toBeNull();
    await expect(worlds.create("stripes")).rejects.toThrow("Pass it again");
    await expect(worlds.create("stripes", { generator: "void" })).rejects.toThrow("not a void one");
    const world = await worlds.create("stripes", { generator: stripes });
    expect([world.getBlock(AT).type, world.getBlock({ x: 16, y: 63, z: 0 }).type]).toEqual([
      "torch",
      "sand",
    ]);
  });

  test("a shape that spans chunks is clipped to each", async () => {
    const { worlds } = (await startServer()).server;
    const world = await worlds.create("wall", {
      generator(chunk) {
        chunk.fill({ x: -3, y: 0, z: 0 }, { x: 3, y: 0, z: 0 }, "bricks");
        chunk.setBlock({ x: 5, y: 0, z: 0 }, "torch");
      },
    });
    const types = [-11, -4, -3, 3, 5, 13, 21].map((x) => world.getBlock({ x, y: 0, z: 0 }).type);
    expect(types).toEqual(["air", "air", "bricks", "bricks", "torch", "air", "air"]);
  });
});

describe("arenas", () => {
  test("copies of a template are apart from it and each other, and are not stored", async () => {
    const directory = tempFolder();
    const server = await startServer({ directory });
    const { worlds } = server.server;
    const template = await worlds.create("template", {
      generator: "void",
      spawn: { x: 5, y: 80, z: 5 },
    });
    template.setBlock(AT, "stone");
    const [one, two] = await Promise.all(
      ["one", "two"].map((name) => worlds.create(name, { template })),
    );
    one.setBlock(AT, "air");
    template.setBlock(AT, "dirt");
    expect([template, one, two].map((world) => world.getBlock(AT).type)).toEqual([
      "dirt",
      "air",
      "stone",
    ]);
    expect(two.spawnLocation.toJSON()).toMatchObject({ world: "two", y: 80 });
    await expect(worlds.create("ONE", { template })).rejects.toThrow("already a world");
    await worlds.create("kept", { template: "two", stored: true });

    const { player } = await server.join("Robin");
    player.teleport({ x: 9, y: 64, z: 9 });
    player.teleport(two.spawnLocation);
    await server.stop();
    const again = await startServer({ directory });
    expect([...again.server.worlds].map(({ name }) => name).sort()).toEqual([
      "kept",
      "template",
      "world",
    ]);
    expect(again.server.worlds.get("kept")!.getBlock(AT).type).toBe("stone");
    expect(String((await again.join("Robin")).player.location)).toBe("9, 64, 9 in world");
  });

  test("deleting a world sends its players back and removes its entities", async () => {
    const server = await startServer();
    const arena = await server.server.worlds.create("arena", { stored: false });
    const npc = arena.spawn("pig", arena.spawnLocation);
    const { player } = await server.join("Robin");
    player.teleport({ x: 9, y: 64, z: 9 });
    player.teleport(npc);
    expect(String(player.returnLocation)).toBe("9, 64, 9 in world");
    expect(arena.players).toEqual([player]);
    const left: string[] = [];
    (await server.addPlugin()).on(PlayerChangedWorldEvent, ({ from }) => left.push(from.name));

    await server.server.worlds.delete(arena);
    expect([String(player.location), npc.removed, arena.loaded, left]).toEqual([
      "9, 64, 9 in world",
      true,
      false,
      ["arena"],
    ]);
    expect(() => player.teleport(arena.spawnLocation)).toThrow('The world "arena" is not loaded.');
    await server.tick(2);
  });

  test("a player whose way back has been unloaded goes to the default spawn", async () => {
    const server = await startServer();
    const { worlds } = server.server;
    const [mine, arena] = [
      await worlds.create("mine"),
      await worlds.create("a", { stored: false }),
    ];
    const [robin, sam] = [(await server.join("Robin")).player, (await server.join("Sam")).player];
    for (const player of [robin, sam]) player.teleport(mine.spawnLocation.add(9, 0, 9));
    robin.teleport(arena.spawnLocation);
    await worlds.unload(mine);
    const places = [robin.returnLocation, sam.location];
    await worlds.unload(arena);
    expect([...places, robin.location].map(String)).toEqual(Array(3).fill("0.5, 64, 0.5 in world"));
  });

  test("new bounds move the spawn and the players that they shut out", async () => {
    const server = await startServer();
    const robin = await server.join("Robin");
    server.server.defaultWorld.bounds = { minX: 100, minZ: 100, maxX: 110, maxZ: 110 };
    expect(robin.world.lastTeleport).toMatchObject({ x: 105.5, y: 64, z: 105.5 });
    await server.tick();
    expect(robin.world.getBlock({ x: 105, y: 63, z: 105 })?.type).toBe("grass_block");
  });
});

test.each([
  ["../up", {}, "cannot name a world"],
  ["a", { generator: "hills" }, 'A generator is "flat", "void" or a function'],
  ["a", { template: "wrld" }, 'Did you mean "world"?'],
  ["a", { template: "world", generator: "void" }, "only one of the two"],
  ["a", { bounds: { minX: 5, maxX: 1, minZ: 0, maxZ: 0 } }, "past its maximum"],
  ["a", { spawn: { x: 0, y: NaN, z: 0 } }, "The spawn's y must be a finite number"],
  ["a", { gameMode: "hardcore" }, '"hardcore" is not a game mode'],
  ["world", { stored: false }, "already a world"],
])("create(%j, %j) says what is wrong", async (name, options, message) => {
  const { worlds } = (await startServer()).server;
  await expect(worlds.create(name, options as never)).rejects.toThrow(message);
  expect(worlds.list.length).toBe(1);
});

describe("a plugin's scope", () => {
  const MAIN = `
    import { Command, Player, ServerPlugin } from "pailkit";
    export default class extends ServerPlugin {
      async onEnable() {
        await this.server.worlds.create("arena", { stored: false });
        await this.server.worlds.create("kept");
        await this.server.worlds.create("drawn", {
          generator(chunk) { if (chunk.x === 9) throw new Error("no ink"); },
        });
        this.server.defaultWorld.spawn("villager", { x: 2, y: 64, z: 0 }, { name: "NAME" });
      }
      @Command("hideNAME <other>") hide(sender: Player, other: Player) {
        sender.hidePlayer(other);
        sender.setProperty("NAME", true);
      }
    }`;
  const HIDER = MAIN.replace(/await this[^]*?\n {8}\}\);/, "");

  test("what it made goes with it, and a reload does not double it", async () => {
    const directory = tempFolder(pluginFiles("Maker", MAIN.replaceAll("NAME", "a")));
    const server = await startServer({ directory });
    const { worlds, defaultWorld } = server.server;
    const robin = await server.join("Robin");
    worlds.get("drawn")!.setBlock(AT, "stone");
    robin.player.teleport(worlds.get("arena")!.spawnLocation);

    await server.console("plugin reload Maker");
    await server.tick();
    expect(robin.world.entities.map(({ type }) => type)).toEqual(["villager"]);
    expect(worlds.get("drawn")!.getBlock(AT).type).toBe("stone");
    const errors = await server.collectErrors(() =>
      worlds.get("drawn")!.getBlock({ x: 144, y: 0, z: 0 }),
    );
    expect(errors).toMatchObject([{ message: "no ink" }]);

    await server.console("plugin disable Maker");
    expect([...worlds].map(({ name }) => name)).toEqual(["world", "kept"]);
    expect(defaultWorld.entities).toEqual([robin.player]);
  });

  test("a player stays hidden until every plugin that hid them has let go", async () => {
    const directory = tempFolder({
      ...pluginFiles("First", HIDER.replaceAll("NAME", "a")),
      ...pluginFiles("Second", HIDER.replaceAll("NAME", "b")),
    });
    const server = await startServer({ directory });
    const [robin, sam] = [await server.join("Robin"), await server.join("Sam")];
    await robin.command("hidea Sam");
    await robin.command("hideb Sam");
    await server.console("plugin disable First");
    await server.tick();
    expect(robin.world.entities.map(({ name }) => name)).toEqual(["b"]);
    expect(sam.world.entities.find(({ name }) => name === "Robin")?.properties).toEqual({
      b: true,
    });
    await server.console("plugin disable Second");
    await server.tick();
    expect(robin.world.entities.map(({ name }) => name)).toEqual(["Sam"]);
  });
});
