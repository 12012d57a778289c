import { Hud, PlayerJoinEvent, translate } from "pailkit";
import { describe, expect, test, vi } from "vitest";
import { startServer } from "../support/server.js";

async function setUp() {
  const server = await startServer();
  const plugin = await server.addPlugin({ name: "Hub" });
  const [robin, sam] = [await server.join("Robin"), await server.join("Sam")];
  return { server, plugin, hud: plugin.container.resolve(Hud), robin, sam };
}

describe("a sidebar", () => {
  test("gives each viewer their own lines, again at every interval", async () => {
    const { server, hud, robin, sam } = await setUp();
    let coins = 1;
    const board = hud.sidebar({
      title: "§6Lobby",
      lines: (viewer) => [`Hi ${viewer.name}`, `${coins}`],
      interval: 5,
    });
    board.show(robin.player);
    await server.tick();
    coins = 2;
    await server.tick(4);
    expect([robin.sidebar, sam.sidebar]).toEqual([
      { title: "Lobby", lines: ["Hi Robin", "1"] },
      null,
    ]);
    await server.tick();
    expect(robin.sidebar!.lines).toEqual(["Hi Robin", "2"]);
    expect(robin.hud.sidebar!.title).toBe("§6Lobby");
  });

  test("with no interval waits for refresh", async () => {
    const { server, hud, robin } = await setUp();
    const line = vi.fn(() => "A");
    const board = hud.sidebar({ lines: [line], interval: 0 });
    board.show(robin.player);
    await server.tick(50);
    board.refresh();
    await server.tick();
    expect(line).toHaveBeenCalledTimes(2);
  });

  test("of the highest priority wins, then the latest, and the next returns", async () => {
    const { server, hud, robin } = await setUp();
    const arena = await server.addPlugin({ name: "Arena" });
    const match = arena.container.resolve(Hud).sidebar({ title: "Match", priority: 1 });
    const [first, second] = [hud.sidebar({ title: "First" }), hud.sidebar({ title: "Second" })];
    const titleAfter = async (change: () => unknown) => {
      await change();
      await server.tick();
      return robin.sidebar?.title;
    };
    expect(
      await titleAfter(() => [match, first, second].forEach((each) => each.show(robin.player))),
    ).toBe("Match");
    expect(await titleAfter(() => server.server.plugins.disable("Arena"))).toBe("Second");
    expect(await titleAfter(() => match.show(robin.player))).toBe("Second");
    expect(await titleAfter(() => first.show(robin.player))).toBe("First");
    expect(await titleAfter(() => first.hide(robin.player))).toBe("Second");
    expect(await titleAfter(() => second.remove())).toBeUndefined();
  });

  test.each([
    ["throws", () => JSON.parse("{")],
    ["gives 16 lines", () => Array(16).fill("x")],
    ["is async", async () => ["x"]],
    ["gives nothing", () => undefined],
  ])("whose function %s is logged once, and keeps its last text", async (_, broken) => {
    const { server, hud, robin, sam } = await setUp();
    let lines: () => unknown = () => ["Good"];
    const board = hud.sidebar({
      title: () => `${server.server.currentTick}`,
      lines: () => lines() as never,
      interval: 1,
    });
    for (const { player } of [robin, sam]) board.show(player);
    await server.tick();
    lines = broken;
    expect(await server.collectErrors(() => server.tick(5))).toHaveLength(1);
    expect(server.log.filter((line) => line.includes("[Hub] Error in a sidebar"))).toHaveLength(1);
    expect(robin.sidebar).toEqual({ title: `${server.server.currentTick}`, lines: ["Good"] });
  });

  test("is refreshed for a crowd over the whole interval", async () => {
    const { server, hud } = await setUp();
    const calls = new Map<number, number>();
    const count = () => {
      const tick = server.server.currentTick;
      return `${calls.set(tick, (calls.get(tick) ?? 0) + 1).size}`;
    };
    for (let i = 0; i < 40; i++)
      hud.sidebar({ title: count }).show((await server.join(`Guest${i}`)).player);
    await server.tick();
    calls.clear();
    await server.tick(20);
    expect([...calls.values()].reduce((a, b) => a + b)).toBe(40);
    expect(Math.max(...calls.values())).toBeLessThanOrEqual(8);
  });
});

test("boss bars stand side by side, and tab texts cover each other", async () => {
  const { server, plugin, hud, robin } = await setUp();
  const round = hud.bossBar({ title: "§cRound 1", progress: 1, color: "red" });
  const tab = hud.tabText({ header: "Sky Games", footer: (viewer) => `${viewer.ping} ms` });
  const match = hud.tabText({ header: translate("no.such.key"), priority: 1 });
  for (const display of [round, hud.bossBar({ title: "Vote" }), match, tab])
    display.show(robin.player);
  round.progress = 0.5;
  await server.tick();
  expect(robin.bossBars).toEqual([
    { title: "Round 1", progress: 0.5, color: "red" },
    { title: "Vote", progress: 1, color: "purple" },
  ]);
  expect(robin.tabText).toEqual({ header: "no.such.key", footer: "" });
  match.remove();
  await server.tick();
  expect(robin.tabText).toEqual({ header: "Sky Games", footer: "0 ms" });

  await plugin.server.plugins.disable("Hub");
  await server.tick();
  expect([robin.bossBars, robin.tabText, round.removed, round.viewers]).toEqual([
    [],
    null,
    true,
    [],
  ]);
});

test("a display follows its viewer to another world, and forgets them when they quit", async () => {
  const { server, plugin, hud } = await setUp();
  const board = hud.sidebar({ title: "Lobby" });
  plugin.on(PlayerJoinEvent, ({ player }) => board.show(player));
  const ann = await server.join("Ann");
  ann.player.teleport((await plugin.server.worlds.create("other")).spawnLocation);
  await server.tick();
  expect(ann.sidebar).toEqual({ title: "Lobby", lines: [] });
  await ann.quit();
  board.show(ann.player);
  expect(board.viewers).toEqual([]);
});

test("a value out of range is refused with the range, and changes nothing", async () => {
  const { hud, robin } = await setUp();
  const bar = hud.bossBar();
  expect(() => (bar.progress = 1.5)).toThrow("from 0 to 1, not 1.5");
  expect(() => (bar.color = "orange" as never)).toThrow("one of pink, blue, red");
  expect(() => hud.sidebar({ lines: Array(16).fill("") })).toThrow("from 0 to 15, not 16");
  expect(() => bar.show(robin as never)).toThrow("Expected a Player");
  expect(bar.progress).toBe(1);
});

test("an object that is no text is refused where it is given", async () => {
  const { server, hud, robin } = await setUp();
  expect(() => (robin.player.displayName = Promise.resolve("King"))).toThrow("await");
  expect(() => hud.sidebar({ title: { name: "Lobby" } })).toThrow("Expected a text");
  expect(() => server.server.teams.create("red", { prefix: ["[", {}] })).toThrow("Expected a text");
  expect(robin.player.displayName).toBe("Robin");
});
