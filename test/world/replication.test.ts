import { PlayerJoinEvent } from "pailkit";
import { describe, expect, test } from "vitest";
import { startServer } from "../support/server.js";
import { WirePlayer } from "../support/wire-player.js";

async function crowd(...names: string[]) {
  const server = await startServer();
  const players: WirePlayer[] = [];
  for (const name of names) players.push(await WirePlayer.join(server, name));
  const settle = async () => {
    await server.tick(8);
    for (const player of players) player.forget();
  };
  await settle();
  return { server, world: server.server.defaultWorld, players, settle };
}

describe("distance", () => {
  test("near entities update every tick, far ones every fourth, and both end up right", async () => {
    const { server, players, settle } = await crowd("Robin", "Near", "Far", "Gone");
    const [robin, near, far, gone] = players;
    far.player.teleport({ x: 54, y: 64, z: 0.5 });
    gone.player.teleport({ x: 200, y: 64, z: 0.5 });
    await settle();
    for (let i = 0; i < 40; i++) {
      for (const each of [near, far, gone]) each.step(0, 0.25);
      await server.tick();
    }
    const movesOf = ({ player }: WirePlayer) =>
      robin.events.filter(({ value }) => value === robin.sees(player)).length;
    expect([movesOf(near), movesOf(far)]).toEqual([40, 10]);
    expect(robin.sees(near.player)).toMatchObject({ name: "Near", x: 0.5, y: 64, z: 10.5 });
    expect(robin.sees(far.player)).toMatchObject({ x: 54, z: 10.5 });
    expect(robin.sees(gone.player)).toBeUndefined();
  });

  test("pacing to and fro at the edge of sight does not flicker", async () => {
    const { server, players } = await crowd("Robin", "Sam");
    const [robin, sam] = players;
    while (robin.sees(sam.player)) {
      sam.step(1);
      await server.tick();
    }
    robin.forget();
    for (let i = 0; i < 40; i++) {
      sam.step(i % 10 < 5 ? -1 : 1);
      await server.tick();
    }
    expect(robin.events).toEqual([]);
  });

  test("a player who comes near gets the move that they were waiting for", async () => {
    const { server, world, players, settle } = await crowd("Robin");
    const [robin] = players;
    const npc = world.spawn("pig", { x: 54, y: 64, z: 0 });
    await settle();
    npc.teleport({ x: 55, y: 64, z: 0 });
    await server.tick();
    expect(robin.sees(npc)?.x).toBe(54);
    robin.player.teleport({ x: 40, y: 64, z: 0 });
    await server.tick();
    expect(robin.sees(npc)?.x).toBe(55);
  });

  test("positions are exact to a tenth far from the origin", async () => {
    const { server, players } = await crowd("Robin", "Sam");
    const [robin, sam] = players;
    for (const { player } of players) player.teleport({ x: -29_999_990, y: 300, z: 29_999_990 });
    await server.tick(4);
    sam.send({ type: "move", x: -29_999_993.3, y: 301.1, z: 29_999_995.7, yaw: -90, pitch: 45 });
    await server.tick();
    expect(robin.sees(sam.player)).toMatchObject({
      x: -29_999_993.3,
      y: 301.1,
      z: 29_999_995.7,
      yaw: -90,
      pitch: 45,
    });
    expect(robin.mirror.getBlock({ x: -29_999_990, y: 63, z: 29_999_990 })?.type).toBe(
      "grass_block",
    );
  });
});

describe("cost", () => {
  test("a cell's watchers share one encoding, of at most 10 bytes a move", async () => {
    const { server, players } = await crowd(...Array.from({ length: 20 }, (_, i) => `Player${i}`));
    players.forEach((each, i) => each.step(i / 4, 1, i / 10, i * 7));
    await server.tick();
    expect(players[0].count("entityMove")).toBe(19);
    expect(players[0].bytes / 19).toBeLessThanOrEqual(10);
    expect(new Set(players.flatMap(({ parts }) => parts)).size).toBe(1);
  });

  test("an idle player and a lone walker are sent nothing", async () => {
    const { server, players, settle } = await crowd("Robin", "Sam", "Lone");
    players[2].player.teleport({ x: 1000, y: 64, z: 1000 });
    await settle();
    players[2].step(1);
    await server.tick(20);
    expect(players.map(({ bytes }) => bytes)).toEqual([0, 0, 0]);
  });

  test("circling on a corner of four chunks sends none of them again", async () => {
    const { server, players } = await crowd("Robin");
    for (let i = 0; i < 60; i++) {
      players[0].send({ type: "move", x: 8 * Math.cos(i / 10), y: 64, z: 8 * Math.sin(i / 10) });
      await server.tick();
    }
    expect([players[0].player.location.z < 0, players[0].bytes]).toEqual([true, 0]);
  });

  test("an untouched flat world is nearly free on the wire, and loads no chunk", async () => {
    const server = await startServer();
    const robin = await WirePlayer.join(server, "Robin");
    await server.tick(4);
    expect(robin.mirror.chunks).toHaveLength(169);
    expect(robin.bytes).toBeLessThan(1000);
    expect(server.server.defaultWorld.loadedChunks).toBe(0);
  });

  test("generated chunks that come out alike are sent once", async () => {
    const { server, players } = await crowd("Robin");
    const plain = await server.server.worlds.create("plain", {
      generator: (chunk) => chunk.fillLayers(60, 61, "sand"),
    });
    players[0].player.teleport(plain.spawnLocation);
    await server.tick(12);
    expect(players[0].mirror.chunks).toHaveLength(169);
    expect(new Set(players[0].mirror.chunks.map(({ sections }) => sections)).size).toBe(1);
  });
});

describe("visibility", () => {
  test("the bytes that a viewer gets do not depend on a hidden player", async () => {
    const bytesWith = async (sneakAbout: boolean) => {
      const server = await startServer();
      const plugin = await server.addPlugin();
      const robin = await WirePlayer.join(server, "Robin");
      const sam = await WirePlayer.join(server, "Sam");
      await server.tick(8);
      robin.forget();
      plugin.on(PlayerJoinEvent, ({ player }) => robin.player.hidePlayer(player));
      const ghost = sneakAbout ? await WirePlayer.join(server, "Ghost") : null;
      for (let i = 0; i < 100; i++) {
        sam.step(0, i % 2 ? 0.5 : -0.5);
        ghost?.step(i < 50 ? 1 : -1, 0.1);
        ghost?.player.setProperty("near", i, { range: 20 });
        ghost?.player.setProperty("anywhere", i);
        ghost?.send({ type: "swing" });
        await server.tick();
      }
      if (ghost) expect(sam.sees(ghost.player)?.properties).toEqual({ near: 99, anywhere: 99 });
      ghost?.quit();
      await server.tick(4);
      expect(robin.count("entityMove")).toBe(100);
      return Buffer.concat(robin.parts).toString("hex");
    };
    expect(await bytesWith(true)).toBe(await bytesWith(false));
  });

  test("showing and hiding again within a tick sends nothing", async () => {
    const { server, players, settle } = await crowd("Robin", "Sam");
    const [robin, sam] = players;
    robin.player.hidePlayer(sam.player);
    await settle();
    robin.player.showPlayer(sam.player);
    robin.player.hidePlayer(sam.player);
    await server.tick(4);
    expect(robin.bytes).toBe(0);
    expect([robin.player.canSee(sam.player), sam.player.canSee(robin.player)]).toEqual([
      false,
      true,
    ]);

    robin.player.showPlayer(sam.player);
    await server.tick();
    expect(robin.sees(sam.player)?.name).toBe("Sam");
  });

  test("those who have the same player hidden share one encoding", async () => {
    const { server, players, settle } = await crowd("Robin", "Sam", "Kim", "Admin");
    players[3].player.visibleByDefault = false;
    await settle();
    for (const each of players) each.step(1);
    await server.tick();
    expect(players.map((each) => each.count("entityMove"))).toEqual([2, 2, 2, 3]);
    expect(new Set(players.slice(0, 3).flatMap(({ parts }) => parts)).size).toBe(1);
  });

  test("a party member is seen at any distance, but not from another world", async () => {
    const { server, world, players, settle } = await crowd("Robin", "Sam", "Kim");
    const [robin, sam, kim] = players;
    robin.player.setVisibility(sam.player, "always");
    sam.player.teleport({ x: 5000, y: 64, z: 0 });
    await settle();
    sam.step(2);
    await server.tick(4);
    expect(robin.sees(sam.player)?.x).toBe(5002);
    expect(kim.sees(sam.player)).toBeUndefined();

    robin.player.teleport((await server.server.worlds.create("other")).spawnLocation);
    await server.tick();
    expect(robin.sees(sam.player)).toBeUndefined();
    robin.player.teleport(world.spawnLocation);
    await server.tick();
    expect(robin.sees(sam.player)?.x).toBe(5002);
  });

  test("a spectator sees others and is not seen", async () => {
    const { server, players } = await crowd("Robin", "Sam");
    const [robin, sam] = players;
    sam.player.gameMode = "spectator";
    await server.tick();
    expect(robin.sees(sam.player)).toBeUndefined();
    expect(sam.sees(robin.player)).toBeDefined();
    sam.player.gameMode = "survival";
    await server.tick();
    expect(robin.sees(sam.player)).toBeDefined();
  });
});

describe("properties", () => {
  test("a range decides who holds a property, with a margin", async () => {
    const { server, world, players } = await crowd("Robin");
    const [robin] = players;
    const npc = world.spawn("zombie", { x: 12.5, y: 64, z: 0.5 }, { properties: { team: "red" } });
    npc.setProperty("rage", 7, { range: 10 });
    npc.setProperty("loot", "secret", { range: 0 });
    const held: unknown[] = [];
    for (const dx of [0, 2, -1, -2]) {
      robin.step(dx);
      await server.tick();
      held.push({ ...robin.sees(npc)?.properties });
    }
    const [plain, raging] = [{ team: "red" }, { team: "red", rage: 7 }];
    expect(held).toEqual([plain, raging, raging, plain]);
    npc.setProperty("loot", null);
    await server.tick();
    expect(Buffer.concat(robin.parts).includes("loot")).toBe(false);
  });

  test("a ranged property is sent again to a client that re-entered the world", async () => {
    const { server, world, players } = await crowd("Robin");
    const [robin] = players;
    const other = await server.server.worlds.create("other");
    const npc = world.spawn("zombie", { x: 3, y: 64, z: 0 });
    npc.setProperty("rage", 7, { range: 10 });
    await server.tick();
    robin.player.teleport(other.spawnLocation);
    robin.player.teleport(world.spawnLocation);
    await server.tick();
    expect(robin.sees(npc)?.properties.rage).toBe(7);
  });

  test("an interval thins the updates, and the last value arrives", async () => {
    const { server, world, players, settle } = await crowd("Robin");
    const [robin] = players;
    const npc = world.spawn("zombie", { x: 3, y: 64, z: 0 });
    await settle();
    npc.setProperty("count", 0, { interval: 10 });
    for (let i = 1; i <= 25; i++) {
      npc.setProperty("count", i);
      await server.tick();
    }
    expect([robin.count("entityChange"), robin.sees(npc)?.properties.count]).toEqual([3, 21]);
    await server.tick(6);
    expect([robin.count("entityChange"), robin.sees(npc)?.properties.count]).toEqual([4, 25]);
  });

  test("values are copied JSON, and __proto__ is just a key", async () => {
    const { server, world, players } = await crowd("Robin");
    const npc = world.spawn("pig", { x: 3, y: 64, z: 0 });
    const value = { list: [1] };
    npc.setProperty("__proto__", value);
    value.list.push(2);
    await server.tick();
    expect(Object.entries(players[0].sees(npc)!.properties)).toEqual([
      ["__proto__", { list: [1] }],
    ]);
    expect(() => npc.setProperty("when", new Date() as never)).toThrow(/when/);
    expect(() => npc.setProperty("a", 1, { range: -1 })).toThrow(/range/);
    expect(() => npc.setProperty("a", 1, { interval: 0.5 })).toThrow(/interval/);
  });
});
