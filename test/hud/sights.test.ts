import { findParticle, ItemStack } from "pailkit";
import { describe, expect, test } from "vitest";
import { pluginFiles, tempFolder } from "../support/folder.js";
import { startServer } from "../support/server.js";
import { WirePlayer } from "../support/wire-player.js";

const AT = { x: 2, y: 65, z: 2 };

test("particles and fireworks reach those who are near and may see their source", async () => {
  const server = await startServer();
  const [robin, sam] = [await server.join("Robin"), await server.join("Sam")];
  const { world } = robin.player;
  sam.player.hidePlayer(robin.player);
  world.showParticle("VILLAGER_HAPPY", AT, { count: 5, spread: 0.5 });
  world.showParticle({ type: "dust", color: "#ff0000" }, robin.player);
  world.showParticle("heart", { ...AT, x: 100 });
  sam.player.showFirework(AT, { colors: ["#FF0000"], shape: "star" });
  expect([robin.particles, sam.particles]).toEqual([
    ["happy_villager", "dust"],
    ["happy_villager"],
  ]);
  expect([robin.fireworks, sam.fireworks]).toMatchObject([
    [],
    [{ at: AT, colors: ["#ff0000"], shape: "star" }],
  ]);
  expect([findParticle("REDSTONE"), findParticle("hart")]).toEqual(["dust", null]);
  expect(() => world.showParticle("haert", AT)).toThrow('Did you mean "heart"?');
  expect(() => world.showParticle("heart", AT, { count: -1 })).toThrow("from 0 to 1000");
  expect(() => world.showFirework(AT, { colors: [] })).toThrow("from 1 to 16");
});

test("a test player knows which sounds were stopped, and an endless id is refused", async () => {
  const robin = await (await startServer()).join("Robin");
  robin.player.stopSound("MUSIC_DISC_CAT");
  robin.player.world.stopSound();
  expect(robin.stoppedSounds).toEqual(["music_disc.cat", null]);
  robin.clear();
  expect(robin.stoppedSounds).toEqual([]);
  expect(() => robin.player.playSound(`pack:${"a".repeat(40_000)}`)).toThrow("Unknown sound");
});

test("the sky, the level and the food are saved, and a copy has its template's sky", async () => {
  const directory = tempFolder();
  const first = await startServer({ directory });
  Object.assign(first.server.defaultWorld, { time: 18000, weather: "rain" });
  const { player } = await first.join("Robin");
  Object.assign(player, { level: 3, levelProgress: 0.5, food: 7, time: 1000 });
  expect(() => (player.food = 21)).toThrow("from 0 to 20, not 21");
  expect(() => (player.world.time = -1)).toThrow("from 0 to 24000");
  await first.stop();

  const server = await startServer({ directory });
  const robin = await server.join("Robin");
  const expected = { level: 3, levelProgress: 0.5, food: 7, sky: { time: 18000, weather: "rain" } };
  expect(robin.hud).toMatchObject(expected);
  robin.player.teleport(
    (await server.server.worlds.create("copy", { template: "world" })).spawnLocation,
  );
  await server.tick();
  expect(robin.hud).toMatchObject(expected);
  robin.player.teleport((await server.server.worlds.create("new")).spawnLocation);
  await server.tick();
  expect(robin.hud.sky).toEqual({ time: 6000, weather: "clear" });
});

test("a player's own sky and name end with their plugin, and what they covered comes back", async () => {
  const setter = (name: string, time: number) =>
    pluginFiles(
      name,
      `
    import { Command, Player, ServerPlugin } from "pailkit";
    export default class extends ServerPlugin {
      @Command("${name}") set(player: Player) {
        player.time = ${time};
        player.weather = "thunder";
        player.displayName = "${name}";
        this.server.hud.sidebar({ title: "${name}" }).show(player);
        this.server.teams.create("${name}").add(player);
      }
    }`,
    );
  const server = await startServer({
    directory: tempFolder({ ...setter("a", 100), ...setter("b", 200) }),
  });
  const robin = await server.join("Robin");
  const seenAfter = async (change: Promise<unknown>) => {
    await change;
    await server.tick();
    const { hud, sidebar, player } = robin;
    return [hud.sky.time, hud.sky.weather, player.displayName, sidebar?.title, player.team?.name];
  };
  await robin.command("a");
  expect(await seenAfter(robin.command("b"))).toEqual([200, "thunder", "b", "b", "b"]);
  expect(await seenAfter(server.console("plugin disable b"))).toEqual([
    100,
    "thunder",
    "a",
    "a",
    "a",
  ]);
  expect(await seenAfter(server.console("plugin reload a"))).toEqual([
    6000,
    "clear",
    "Robin",
    undefined,
    undefined,
  ]);
  expect(robin.player.time).toBeNull();
});

test("an NPC's and a display's look reaches the test kit and pailkit/client", async () => {
  const server = await startServer();
  const [robin, wire] = [await server.join("Robin"), await WirePlayer.join(server, "Sam")];
  const { world } = robin.player;
  const skin = { textures: "e30=", signature: "c2ln" };
  const npc = world.spawn("player", AT, { skin, scale: 2 });
  const gem = world.spawnItemDisplay(
    new ItemStack("emerald", 5, { glint: true }).withTag("secret", 1),
    AT,
  );
  const log = world.spawnBlockDisplay("oak_log", AT);
  await server.tick();
  npc.pose = "sneaking";
  await server.tick();
  const looks = [
    { skin, scale: 2, pose: "sneaking" },
    { item: { type: "emerald", amount: 1, glint: true } },
    { block: "oak_log[axis=y]" },
  ];
  expect([npc, gem, log].map((entity) => wire.sees(entity)!.look)).toEqual(looks);
  expect(robin.world.entities.flatMap(({ look }) => look ?? [])).toEqual(looks);
  expect(() => (npc.block = "stone")).toThrow('Spawn a "block_display"');
  expect(() => (npc.scale = 17)).toThrow("from 0.0625 to 16");
});

describe("the commands", () => {
  test.each([
    ["time set night", { time: 13000 }],
    ["time 500 world", { time: 500 }],
    ["time add 20000", { time: 2000 }],
    ["weather thunder", { weather: "thunder" }],
  ])("%s", async (line, sky) => {
    const server = await startServer();
    await server.console(line);
    expect(server.server.defaultWorld).toMatchObject(sky);
  });

  test("time and title take the game's units, and its query of the daytime", async () => {
    const server = await startServer();
    const robin = await server.join("Robin");
    await server.console("time set 0.5d");
    await server.console("time add 10s");
    expect(await server.console("time query daytime")).toEqual(["The time in world is 12200."]);
    await server.console("title Robin times 5t 2.5s 7");
    await server.console("title Robin title Go");
    expect(robin.texts.at(-1)).toMatchObject({ fadeIn: 5, stay: 50, fadeOut: 7 });
    expect((await server.console("time set 2d"))[0]).toContain("from 0 to 24000");
  });

  test("playsound, title and effect take the game's arguments", async () => {
    const server = await startServer();
    const robin = await server.join("Robin", { op: true });
    await robin.command("playsound ENTITY_PLAYER_LEVELUP");
    await server.console("playsound minecraft:block.bell.use master @a 0 64 0 1 2");
    expect(robin.sounds).toEqual(["entity.player.levelup", "block.bell.use"]);

    for (const rest of [
      "times 1 2 3",
      "subtitle <red>Fight",
      'title {"text":"Go","color":"gold"}',
    ]) {
      await server.console(`title Robin ${rest}`);
    }
    const titles = robin.texts.filter(({ kind }) => kind === "title");
    expect(titles).toMatchObject([
      {
        text: "§6Go",
        subtitle: expect.stringContaining("§cFight"),
        fadeIn: 1,
        stay: 2,
        fadeOut: 3,
      },
    ]);

    await server.console("effect give Robin minecraft:speed 10 1");
    await server.console("effect give Robin glowing infinite");
    expect(robin.player.effects).toEqual([
      { type: "speed", level: 2, ticks: 200 },
      { type: "glowing", level: 1, ticks: Infinity },
    ]);
    await robin.command("effect clear");
    expect(robin.player.effects).toEqual([]);
    expect((await robin.command("effect give Robin sped")).join()).toContain(
      'Did you mean "speed"?',
    );
  });

  test.each([
    "time day",
    "weather rain",
    "playsound ui.toast.in",
    "title @s clear",
    "effect clear",
  ])("%s is for operators", async (line) => {
    const robin = await (await startServer()).join("Robin");
    expect((await robin.command(line)).join()).toContain("permission");
  });
});
