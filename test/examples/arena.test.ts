import { join } from "node:path";
import { ItemStack, PlayerTeleportEvent, stripColors } from "pailkit";
import type { TestPlayer, TestServer } from "pailkit/testing";
import { describe, expect, it } from "vitest";
import { EXAMPLES, tempFolder } from "../support/folder.js";
import { startServer } from "../support/server.js";
import { CALLED, tileOf } from "./arena-support.js";

const plugins = ["economy", "homes", "arena"].map((name) => join(EXAMPLES, name));
const LOBBY_WORLDS = ["world", "floor-rush"];

function start(config = "rounds: 2", directory = tempFolder(configFile(config))) {
  return startServer({ plugins, directory });
}

function configFile(config: string) {
  return { "data/plugins/Arena/config.yml": config };
}

async function tickUntil(server: TestServer, isDone: () => unknown) {
  for (let ticks = 0; !isDone(); ticks++) {
    if (ticks > 2000) throw new Error(`Never came true: ${isDone}`);
    await server.tick();
  }
}

const worldsOf = ({ server }: TestServer) => server.worlds.list.map(String);
const isPlaying = ({ player }: TestPlayer) => !player.world.stored;
const balanceOf = async (player: TestPlayer) => (await player.command("balance"))[0];

async function enter(server: TestServer, ...players: TestPlayer[]) {
  for (const player of players) await player.command("arena join");
  await tickUntil(server, () => players.every(isPlaying));
}

/** A tile of the colour that `viewer` was last called to, or else of another. */
function calledTile(viewer: TestPlayer, isSafe = true) {
  const wool = CALLED.get(viewer.titles.at(-1)!);
  return tileOf((x, z) => (viewer.world.getBlock({ x, y: 63, z })?.type === wool) === isSafe);
}

/** Waits for the next call, and sends `safe` to its colour and `doomed` to another. */
async function playRound(server: TestServer, safe: TestPlayer[], doomed: TestPlayer[] = []) {
  const [viewer] = [...safe, ...doomed];
  viewer.clear();
  await tickUntil(server, () => viewer.titles.some((title) => CALLED.has(title)));
  for (const player of safe) await player.move(calledTile(viewer));
  for (const player of doomed) await player.move(calledTile(viewer, false));
  await tickUntil(server, () => viewer.messages.some((line) => /^Safe|fell in/.test(line)));
}

describe("the arena", () => {
  it("changes nothing for a player who only joins", async () => {
    const server = await start();
    const robin = await server.join("Robin");
    await server.tick(40);
    expect([String(robin.player.location), robin.player.inventory.isEmpty()]).toEqual([
      "0.5, 64, 0.5 in world",
      true,
    ]);
    expect([robin.form, robin.menu, robin.texts.length]).toEqual([null, null, 1]);
  });

  it("takes one player from its host through every round to a reward and the leaderboard", async () => {
    const server = await start("");
    const robin = await server.join("Robin");
    await robin.move({ x: -1, y: 64, z: 2 });
    await server.tick();
    const seen = (type: string) => robin.world.entities.find((entity) => entity.type === type)!;
    await robin.useEntity(seen("wandering_trader"));
    await robin.click("Play");
    await server.tick(2);
    expect([isPlaying(robin), robin.player.gameMode, robin.titles]).toEqual([
      true,
      "adventure",
      ["3"],
    ]);

    for (let round = 0; round < 8; round++) await playRound(server, [robin]);
    await tickUntil(server, () => !isPlaying(robin));
    expect(robin.titles).toContain("Robin won!");
    expect([String(robin.player.location), robin.player.gameMode, worldsOf(server)]).toEqual([
      "-1, 64, 2 in world",
      "survival",
      LOBBY_WORLDS,
    ]);
    expect(await balanceOf(robin)).toContain("141 coins");
    await server.tick(2);
    const board = ["Best runners", "1. Robin: 8 rounds, 1 win"];
    expect(stripColors(seen("text_display").name).split("\n")).toEqual(board);
    expect(await robin.command("arena top")).toEqual(board);
  });

  it("puts out whoever hovers over a hole or has fallen, and the last one left wins", async () => {
    const server = await start("rounds: 5");
    const [robin, sam, kim] = await Promise.all(["Robin", "Sam", "Kim"].map((n) => server.join(n)));
    await enter(server, robin, sam, kim);
    await playRound(server, [robin, kim], [sam]);
    expect([sam.player.gameMode, sam.titles.at(-1)]).toEqual(["spectator", "You fell!"]);

    await kim.move(kim.player.location.add(0, -5, 0));
    kim.clear();
    await server.tick(21);
    expect(kim.player.gameMode).toBe("spectator");
    await robin.move(calledTile(robin));
    await tickUntil(server, () => !isPlaying(robin));
    expect(kim.messages).toEqual(["Kim fell in round 2.", "Robin won!"]);
    expect([robin, sam, kim].map(({ player }) => player.gameMode)).toEqual(
      Array(3).fill("survival"),
    );
    expect(await robin.command("arena top")).toEqual([
      "Best runners",
      "1. Robin: 2 rounds, 1 win",
      "2. Kim: 1 round, 0 wins",
    ]);
  });

  it("pays a lone player who falls for the rounds before", async () => {
    const server = await start();
    const robin = await server.join("Robin");
    await enter(server, robin);
    await playRound(server, [robin]);
    await playRound(server, [], [robin]);
    await tickUntil(server, () => !isPlaying(robin));
    expect(robin.titles.at(-1)).toBe("The floor won!");
    expect(await balanceOf(robin)).toContain("102 coins");
  });

  it("lets runners shove each other unhurt once it has begun, and nobody dig", async () => {
    const server = await start();
    const [robin, sam] = [await server.join("Robin"), await server.join("Sam")];
    await enter(server, robin, sam);
    await robin.move({ x: 0, y: 64, z: 0 });
    await sam.move({ x: 2, y: 64, z: 0 });
    await robin.attack(sam.player);
    expect(sam.player.location.x).toBe(2);
    await server.tick(60);
    await robin.attack(sam.player);
    await robin.attack(sam.player);
    expect([sam.player.location.x, sam.player.health]).toEqual([4, 20]);
    await robin.breakBlock({ x: 1, y: 63, z: 0 });
    expect(robin.player.inventory.isEmpty()).toBe(true);
  });

  it("waits for others while some are free, and runs matches side by side", async () => {
    const server = await start("queue-seconds: 3");
    const [robin, sam] = [await server.join("Robin"), await server.join("Sam")];
    await robin.command("arena join");
    await server.tick(30);
    expect(robin.tips.at(-1)).toBe("Floor Rush starts in 2 (1/2)");
    await robin.attack(robin.world.entities.find(({ type }) => type === "wandering_trader")!);
    await robin.click("Leave");
    await server.tick(100);
    expect(worldsOf(server)).toEqual(LOBBY_WORLDS);

    await enter(server, robin);
    expect(await robin.command("arena join")).toEqual(["You are in a match already."]);
    await enter(server, sam);
    expect(sam.player.world).not.toBe(robin.player.world);
  });

  it("plays on without a player whose teleport another plugin cancels", async () => {
    const server = await start();
    (await server.addPlugin()).on(PlayerTeleportEvent, (event) => event.cancel());
    const robin = await server.join("Robin");
    await robin.command("arena join");
    await server.tick(100);
    expect([robin.titles, worldsOf(server)]).toEqual([[], LOBBY_WORLDS]);
  });

  it("refuses a config that makes no sense, by its key", async () => {
    await expect(start("rounds: 0")).rejects.toThrow(/config\.yml:1: rounds/);
  });
});

describe.each(["running", "watching"])("a player who is %s", (state) => {
  type Interruption = (server: TestServer, robin: TestPlayer) => Promise<unknown>;

  it.each<[string, Interruption]>([
    ["/arena leave", (_server, robin) => robin.command("arena leave")],
    ["a quit", (_server, robin) => robin.quit()],
    ["a reload", (server) => server.console("plugin reload Arena")],
    ["a reload of the economy", (server) => server.console("plugin reload Economy")],
    ["a stop", (server) => server.stop()],
  ])("has their place, mode, items and coins after %s", async (how, interrupt) => {
    const directory = tempFolder(configFile("rounds: 9"));
    let server = await start("", directory);
    let robin = await server.join("Robin");
    const rivals = [await server.join("Sam"), await server.join("Kim")];
    robin.player.gameMode = "creative";
    robin.player.inventory.give(new ItemStack("diamond", 3));
    await robin.move({ x: 5, y: 64, z: 5 });
    await enter(server, robin, ...rivals);
    await playRound(server, [robin, ...rivals]);
    if (state === "watching") await playRound(server, rivals, [robin]);

    await interrupt(server, robin);
    if (how === "a stop") server = await start("", directory);
    if (!robin.online) robin = await server.join("Robin");
    const { location, gameMode, flying, inventory } = robin.player;
    expect([String(location), gameMode, flying, inventory.count("diamond")]).toEqual([
      "5, 64, 5 in world",
      "creative",
      false,
      3,
    ]);
    expect(await balanceOf(robin)).toContain("102 coins");

    for (const rival of rivals) if (rival.online) await rival.command("spawn");
    await tickUntil(server, () => server.server.worlds.list.length === LOBBY_WORLDS.length);
    expect(
      server.server.defaultWorld.entities.filter(({ type }) => type !== "player"),
    ).toHaveLength(2);
    await enter(server, robin);
  });
});
