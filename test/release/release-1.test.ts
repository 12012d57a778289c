import { ItemStack } from "pailkit";
import { expect, test } from "vitest";
import { onEachBackend } from "../storage/backends.js";
import { asRelease1, ROBIN } from "./fixture.js";

onEachBackend((newSite) => {
  /** A copy of a folder that release 1 wrote. Every later release must read all of it. */
  const open = async () => (await asRelease1(await newSite())).start();

  test("its settings, plugin, config and storage", async () => {
    const server = await open();
    expect(server.log.filter((line) => !line.startsWith("INFO"))).toEqual([]);
    expect(server.server.maxPlayers).toBe(42);
    expect(await server.console("motto")).toEqual(["Größe zählt"]);
    const notes = await server.plugin("Keeper").storage.get("notes/__proto__ 🙂");
    expect(notes).toEqual({ list: [1, "two", null], on: true });
  });

  test("its player, with their token, data, items and body", async () => {
    const server = await open();
    const { player } = await server.join("Robin", { token: ROBIN.token });
    expect(player.id).toBe(ROBIN.id);
    const { joins, coins, kit } = server.plugin("Keeper").profiles.of(player);
    expect({ joins, coins, kit }).toEqual({ joins: 2, coins: 250, kit: { torch: 4 } });

    const { inventory } = player;
    const lucky = new ItemStack("emerald", 5, { name: "§aLucky", lore: ["Old"], tags: { id: 7 } });
    expect(inventory.getItem(0)).toEqual(lucky);
    expect(inventory.count("dirt")).toBe(35 * 64);
    expect(inventory.overflow).toEqual([new ItemStack("diamond", 3)]);

    expect(player.location.toJSON()).toEqual({
      world: "island",
      x: 1.5,
      y: 64,
      z: -1.25,
      yaw: 90,
      pitch: 10,
    });
    expect([player.gameMode, player.health]).toEqual(["adventure", 13]);
    expect(player.effects).toEqual([{ type: "speed", level: 2, ticks: Infinity }]);
  });

  test("its worlds", async () => {
    const { worlds, defaultWorld } = (await open()).server;
    const stairs = defaultWorld.getBlock({ x: -17, y: 64, z: 33 });
    expect(stairs).toMatchObject({ type: "oak_stairs", states: { facing: "east", half: "top" } });
    const island = worlds.get("island");
    expect([island.pvp, island.bounds]).toEqual([
      false,
      { minX: -20, minZ: -20, maxX: 20, maxZ: 20 },
    ]);
    expect([-3, -2, 2].map((x) => island.getBlock({ x, y: 63, z: x }).type)).toEqual([
      "air",
      "sand",
      "sand",
    ]);
  });

  test("its permissions, whitelist and bans", async () => {
    const server = await open();
    const { player } = await server.join("Robin", { token: ROBIN.token });
    expect(["keeper.motto", "keeper.secret"].map((node) => player.hasPermission(node))).toEqual([
      true,
      false,
    ]);
    expect(server.plugin("Keeper").permissions.operators.map(({ name }) => name)).toEqual(["Sam"]);
    await expect(server.join("Sam")).rejects.toThrow("banned: Griefing");
    await expect(server.join("Alex")).rejects.toThrow("whitelist");
    await expect(server.join("Robin", { address: "192.0.2.1" })).rejects.toThrow("banned: Spam");
  });
});
