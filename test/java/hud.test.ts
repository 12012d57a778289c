import { Hud, ItemStack, Teams } from "pailkit";
import { describe, expect, test } from "vitest";
import { PROTOCOLS, VERSIONS } from "./strict/version.js";
import { startJava } from "./support.js";

const AT = { x: 2, y: 65, z: 2 };

describe.each(PROTOCOLS)("protocol %i", (version) => {
  async function setUp() {
    const java = await startJava();
    const ann = await java.join("Ann", { version });
    const { container } = java.plugin;
    const settle = async (client = ann) => {
      await java.server.tick();
      await client.roundTrip();
    };
    return { ...java, ann, settle, hud: container.resolve(Hud), teams: container.resolve(Teams) };
  }

  test("a sidebar keeps equal and empty rows in order, and sends only the row that changed", async () => {
    const { ann, hud, settle } = await setUp();
    const board = hud.sidebar({ title: "Lobby", lines: ["--", "", "A", "", "--"] });
    board.show(ann.player);
    await settle();
    expect(ann.game.hud.sidebar).toEqual({
      title: "Lobby",
      lines: ["--", "", "A", "", "--"],
      numbers: Array(5).fill(""),
    });
    board.lines = ["--", "", "B", "", "--"];
    await settle();
    expect(
      ann
        .all("set_score")
        .slice(5)
        .map(({ display }) => display.plain),
    ).toEqual(["B"]);
    expect(ann.all("set_objective")).toHaveLength(1);
  });

  test("a team that no longer counts for a player sends no removal", async () => {
    const { ann, teams, settle } = await setUp();
    const red = teams.create("red", {
      color: "red",
      prefix: "[R] ",
      friendlyFire: false,
      collides: false,
      nameTags: "own_team",
    });
    red.add(ann.player);
    await settle();
    expect(ann.game.hud.teamOf("Ann")).toMatchObject({
      name: "red",
      color: "red",
      friendlyFire: false,
      collision: "never",
      nameTags: "hide_for_other_teams",
    });
    expect(ann.game.hud.tabList).toEqual(["[R] Ann"]);
    teams.create("blue").add(ann.player);
    await settle();
    const sent = ann.all("set_player_team").length;
    red.delete(ann.player);
    await settle();
    expect(ann.game.hud.teamOf("Ann")).toMatchObject({ name: "blue", color: null });
    expect(ann.all("set_player_team")).toHaveLength(sent);
  });

  test("a player leaves a team that stays before they join the next", async () => {
    const { ann, teams, settle, join } = await setUp();
    const [red, blue] = [teams.create("red"), teams.create("blue")];
    for (const { player } of [ann, await join("Bob", { version })]) red.add(player);
    await settle();
    blue.add(ann.player);
    await settle();
    expect(["Ann", "Bob"].map((name) => ann.game.hud.teamOf(name).name)).toEqual(["blue", "red"]);
  });

  test("a boss bar is added once until the quit, whatever the world", async () => {
    const { server, ann, hud, settle, world, join } = await setUp();
    const bar = hud.bossBar({ title: "Round 1", color: "red", segments: 10 });
    bar.show(ann.player);
    await settle();
    for (const next of [await server.server.worlds.create("other"), world]) {
      ann.player.teleport(next.spawnLocation);
      await settle();
    }
    bar.progress = 0.5;
    await settle();
    expect(ann.all("boss_event").map(({ action }) => action)).toEqual(["add", "progress"]);
    expect([...ann.game.hud.bossBars.values()]).toMatchObject([
      { progress: 0.5, color: "red", notches: 10 },
    ]);
    const again = await join("Ann", { version });
    bar.progress = 0.25;
    await settle(again);
    expect(again.all("boss_event")).toEqual([]);
  });

  test("the sky and the bars come again in another world, and the ping is measured", async () => {
    const { server, ann, settle } = await setUp();
    Object.assign(ann.player, {
      time: 18000,
      weather: "thunder",
      level: 3,
      levelProgress: 0.5,
      food: 7,
    });
    await settle();
    ann.player.teleport((await server.server.worlds.create("other")).spawnLocation);
    await settle();
    expect(JSON.stringify(ann.game.clocks)).toContain("18000");
    expect(ann.game).toMatchObject({
      weather: { rain: 1, thunder: 1 },
      experience: { level: 3, progress: 0.5 },
    });
    ann.player.health = 5;
    expect(await ann.next("set_health", ({ health }) => health === 5)).toMatchObject({ food: 7 });
    await ann.until(() => ann.player.ping > 0);
  });

  test("every particle is read whole, and a firework bursts and goes", async () => {
    const { ann, world, settle } = await setUp();
    const ids = VERSIONS[775].list("particle_type");
    for (const type of ids)
      world.showParticle({ type, color: "#102030", block: "gold_block", item: "apple" }, AT, {
        count: 5,
        spread: 0.5,
      });
    world.showFirework(AT, { colors: ["#ff0000"], shape: "star", flicker: true });
    await settle();
    const clouds = ann.all("level_particles");
    expect(clouds.map(({ particle }) => particle.type)).toEqual(ids);
    const cloudOf = (type: string) => clouds.find(({ particle }) => particle.type === type);
    expect(cloudOf("dust")).toMatchObject({
      ...AT,
      count: 5,
      spread: { y: 0.5 },
      particle: { color: 0x102030, scale: 1 },
    });
    expect([cloudOf("block").particle.block, cloudOf("item").particle.item.type]).toEqual([
      "gold_block",
      "apple",
    ]);
    const [{ value }] = ann.all("set_entity_data").at(-1).entries;
    expect(value.fireworks.explosions).toEqual([
      { shape: "star", colors: [0xff0000], fadeColors: [], trail: false, twinkle: true },
    ]);
    expect([ann.all("entity_event").at(-1).event, ann.game.entities.size]).toEqual([17, 0]);
  });

  test("components are the game's, and survive a move in creative mode", async () => {
    const { ann, settle } = await setUp();
    const sword = new ItemStack("iron_sword", 1, {
      enchantments: { sharpness: 2 },
      glint: false,
      damage: 9,
      unbreakable: true,
      model: "pack:edge",
      customModelData: 4,
      hide: ["attributes", "extra"],
    });
    ann.player.gameMode = "creative";
    ann.player.inventory.give(
      sword,
      new ItemStack("player_head", 1, {
        skin: { textures: "e30=", signature: "c2ln" },
        hide: "tooltip",
      }),
      new ItemStack("leather_boots", 1, { color: "#ff8800" }),
      new ItemStack("potion", 1, {
        color: "#00ff00",
        potion: [{ type: "speed", level: 2, ticks: 100 }],
      }),
      new ItemStack("enchanted_book", 1, { enchantments: { mending: 1 } }),
    );
    await settle();
    const slots = ann.game.window.slots.slice(36, 41);
    expect(slots).toMatchObject([
      {
        enchantments: { sharpness: 2 },
        glint: false,
        damage: 9,
        unbreakable: true,
        model: "pack:edge",
        customModelData: { floats: [4] },
        tooltip: { hidden: false, hiddenParts: expect.arrayContaining(["attribute_modifiers"]) },
      },
      {
        profile: { properties: [{ name: "textures", value: "e30=", signature: "c2ln" }] },
        tooltip: { hidden: true },
      },
      { color: 0xff8800 },
      { potion: { color: 0x00ff00, effects: [{ effect: "speed", amplifier: 1, ticks: 100 }] } },
      { storedEnchantments: { mending: 1 } },
    ]);
    ann.setCreativeSlot(36, null);
    ann.setCreativeSlot(9, slots[0]);
    await ann.until(() => ann.player.inventory.getItem(9));
    expect(ann.player.inventory.getItem(9)!.equals(sword)).toBe(true);
  });

  test("an NPC has its skin, pose and scale, and displays have their item and block", async () => {
    const { ann, world, settle } = await setUp();
    const npc = world.spawn("player", AT, {
      skin: { textures: "e30=", signature: "c2ln" },
      scale: 2,
    });
    const gem = world.spawnItemDisplay(new ItemStack("emerald"), AT, { scale: 0.5 });
    const block = world.spawnBlockDisplay("gold_block", AT);
    await settle();
    npc.pose = "sleeping";
    await settle();
    // The strict client checks the type of the value at each index.
    expect([npc, gem, block].map(({ entityId }) => ann.game.entities.get(entityId))).toMatchObject([
      {
        metadata: { 6: 2, 17: { properties: [{ signature: "c2ln" }] } },
        attributes: { scale: { total: 2 } },
      },
      { metadata: { 12: [0.5, 0.5, 0.5], 23: { type: "emerald" } } },
      { metadata: { 23: "gold_block" } },
    ]);
  });
});
