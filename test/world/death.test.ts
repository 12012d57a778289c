import {
  EntityDamageEvent,
  ItemStack,
  PlayerDeathEvent,
  PlayerRespawnEvent,
  type Player,
} from "pailkit";
import { describe, expect, test } from "vitest";
import { PROTOCOLS } from "../java/strict/version.js";
import { startJava } from "../java/support.js";
import { startServer } from "../support/server.js";

const SPAWN = { x: 0.5, y: 64, z: 0.5 };
const FAR = { x: 40.5, y: 64, z: 40.5 };
const JAIL = { x: -9.5, y: 70, z: 3.5 };
const STAGES = Object.entries({ EntityDamageEvent, PlayerDeathEvent, PlayerRespawnEvent }) as [
  string,
  typeof PlayerDeathEvent,
][];

async function setUp() {
  const server = await startServer();
  const plugin = await server.addPlugin();
  const robin = await server.join("Robin");
  const deaths: string[] = [];
  plugin.on(PlayerDeathEvent, ({ cause }) => deaths.push(cause));
  robin.player.teleport(FAR);
  /** Runs `act` in the first event of a type. */
  const once = (type: typeof PlayerDeathEvent, act: (event: PlayerDeathEvent) => unknown) => {
    let calls = 0;
    plugin.on(type, (event) => void (calls++ === 0 && act(event)));
  };
  const rejoin = async () => (await server.join("Robin")).player;
  return {
    server,
    plugin,
    robin,
    player: robin.player,
    worlds: plugin.server.worlds,
    deaths,
    once,
    rejoin,
  };
}

describe.each(STAGES)("a handler of %s", (_name, type) => {
  test.each(["world", "other"])("teleports within or to %s, and that holds", async (world) => {
    const { player, worlds, deaths, once } = await setUp();
    await worlds.create("other");
    const results: boolean[] = [];
    once(type, () => results.push(player.teleport({ ...JAIL, world })));
    player.damage(100);
    expect([results, deaths.length, player.health]).toEqual([[true], 1, 20]);
    expect(player.location.toJSON()).toMatchObject({ ...JAIL, world });
    player.damage(100);
    expect(player.location).toMatchObject(SPAWN);
  });

  test.each([
    ["sets the health to 0", (player: Player) => (player.health = 0)],
    ["deals more damage", (player: Player) => player.damage(100)],
  ])("%s, and there is one death", async (_what, kill) => {
    const { player, deaths, once } = await setUp();
    once(type, () => kill(player));
    player.damage(100);
    expect([deaths.length, player.health]).toEqual([1, 20]);
    expect(player.location).toMatchObject(SPAWN);
  });

  test("unloads the world, and the player is alive in the one that they came from", async () => {
    const { player, worlds, deaths, once } = await setUp();
    const arena = await worlds.create("arena", { stored: false });
    player.teleport(arena.spawnLocation);
    once(type, () => worlds.unload(arena));
    player.damage(100);
    expect([deaths.length, player.health, player.world.name]).toEqual([1, 20, "world"]);
  });

  test("kicks one who fell out of the world, and they come back at the spawn", async () => {
    const { robin, player, once, rejoin } = await setUp();
    once(type, () => player.kick());
    player.teleport({ ...FAR, y: -127 });
    await robin.move({ ...FAR, y: -130 });
    expect(robin.online).toBe(false);
    const back = await rejoin();
    expect([back.location, back.health]).toMatchObject([SPAWN, 20]);
  });

  test("bans, and after the pardon they are alive at the spawn", async () => {
    const { server, plugin, robin, player, deaths, once, rejoin } = await setUp();
    let banned;
    once(type, () => (banned = plugin.server.bans.add(player, { reason: "Hardcore" })));
    player.damage(100);
    await banned;
    await server.tick();
    expect([robin.online, deaths.length]).toEqual([false, 1]);
    await expect(rejoin()).rejects.toThrow("Hardcore");
    await server.console("pardon Robin");
    const back = await rejoin();
    expect([back.location, back.health, deaths.length]).toMatchObject([SPAWN, 20, 1]);
  });

  test("teleports and kicks, and they come back where they were sent", async () => {
    const { player, once, rejoin } = await setUp();
    once(type, () => player.teleport(JAIL) && player.kick());
    player.damage(100);
    expect((await rejoin()).location).toMatchObject(JAIL);
  });
});

test("a death is finished after a kick, also by what a later handler decides", async () => {
  const { player, once, rejoin } = await setUp();
  player.inventory.addItem(new ItemStack("diamond", 5));
  player.addEffect("poison", { ticks: 600 });
  once(PlayerDeathEvent, () => player.kick());
  once(PlayerDeathEvent, (event) => (event.keepInventory = false));
  player.health = 0;
  const back = await rejoin();
  expect([back.location, back.health, back.effects]).toMatchObject([SPAWN, 20, []]);
  expect(back.inventory.getContents().filter(Boolean)).toEqual([]);
});

test("without keepInventory, the cursor, the overflow and the equipment are lost too", async () => {
  const { server, robin, player, once, rejoin } = await setUp();
  player.inventory.setItem(0, new ItemStack("diamond", 5));
  await server.tick();
  await robin.click("diamond");
  expect(robin.window.cursor).toMatchObject({ amount: 5 });
  player.inventory.give(...Array.from({ length: 40 }, () => new ItemStack("stone", 64)));
  player.equipment.head = new ItemStack("iron_helmet");
  once(PlayerDeathEvent, (event) => (event.keepInventory = false));
  player.health = 0;
  await server.tick();
  expect(robin.window.cursor).toBeNull();
  await robin.quit();
  const back = await rejoin();
  expect([...back.inventory.getContents(), back.equipment.head].filter(Boolean)).toEqual([]);
});

test("the respawn's location, when it is set after a teleport, has the last word", async () => {
  const { plugin, player, once } = await setUp();
  once(PlayerDeathEvent, () => player.teleport(JAIL));
  plugin.on(PlayerRespawnEvent, (event) => (event.location = event.location.add(1, 0, 0)));
  player.health = 0;
  expect(player.location).toMatchObject({ ...JAIL, x: JAIL.x + 1 });
});

test("a spectator always flies", async () => {
  const { robin, player, rejoin } = await setUp();
  player.gameMode = "spectator";
  player.allowFlight = false;
  player.flying = false;
  expect([player.allowFlight, player.flying]).toEqual([true, true]);
  await robin.quit();
  const back = await rejoin();
  expect([back.allowFlight, back.flying]).toEqual([true, true]);
  back.gameMode = "survival";
  expect([back.allowFlight, back.flying]).toEqual([false, false]);
});

test.each([
  [null, true],
  ["creative", true],
  ["spectator", true],
  ["adventure", false],
] as const)("a flight into a world whose mode is %s goes on: %s", async (gameMode, goesOn) => {
  const { player, worlds } = await setUp();
  const other = await worlds.create("other", { gameMode });
  player.gameMode = "creative";
  player.flying = true;
  player.teleport(other.spawnLocation);
  expect(player.flying).toBe(goesOn);
  player.teleport(worlds.default.spawnLocation);
  expect(player.flying).toBe(true);
});

test.each(PROTOCOLS)("a Java client of protocol %i flies on in the next world", async (version) => {
  const { plugin, join } = await startJava();
  const other = await plugin.server.worlds.create("other", { gameMode: "creative" });
  const client = await join("Robin", { version });
  client.player.gameMode = "creative";
  client.player.flying = true;
  await client.roundTrip();
  client.player.teleport(other.spawnLocation);
  await client.next("respawn");
  await client.roundTrip();
  const since = client.packets.slice(
    client.packets.findLastIndex(({ name }) => name === "respawn"),
  );
  // The game's bits for flying and for being allowed to.
  expect(since.findLast(({ name }) => name === "player_abilities")!.fields.flags & 6).toBe(6);
});

test("the death of a hidden player who is kicked for it is not announced", async () => {
  const { server, player, once } = await setUp();
  const sam = await server.join("Sam");
  sam.player.hidePlayer(player);
  sam.clear();
  once(PlayerDeathEvent, (event) => {
    event.deathMessage = "Robin died";
    player.kick();
  });
  player.health = 0;
  expect(sam.messages).toEqual([]);
});
