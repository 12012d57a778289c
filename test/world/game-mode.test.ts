import { PlayerLoginEvent } from "pailkit";
import { describe, expect, test } from "vitest";
import { tempFolder } from "../support/folder.js";
import { startServer } from "../support/server.js";

describe("a world's game mode", () => {
  test("holds for the stay, and then the player has their own mode and flight again", async () => {
    const server = await startServer();
    const { worlds, defaultWorld } = server.server;
    const template = await worlds.create("template", { gameMode: "adventure" });
    const arena = await worlds.create("arena", { template });
    const [robin, sam] = [await server.join("Robin"), await server.join("Sam")];
    const { player } = robin;
    Object.assign(player, { allowFlight: true, flying: true });

    player.teleport(arena.spawnLocation);
    expect(robin.world.status).toMatchObject({ gameMode: "adventure", allowFlight: false });
    player.gameMode = "spectator";
    player.teleport(arena.spawnLocation.add(0, 5, 0));
    expect(player.gameMode).toBe("spectator");
    player.teleport(template.spawnLocation);
    expect(player.gameMode).toBe("adventure");
    player.gameMode = "spectator";
    await server.tick();

    player.teleport(defaultWorld.spawnLocation);
    expect(robin.world.status).toMatchObject({ gameMode: "survival", flying: true });
    await server.tick();
    expect(sam.world.entities.map(({ name }) => name)).toEqual(["Robin"]);
  });

  test("is stored with the world, and never with the player", async () => {
    const directory = tempFolder();
    const first = await startServer({ directory });
    const { player } = await first.join("Robin");
    first.server.defaultWorld.gameMode = "creative";
    expect(player.gameMode).toBe("creative");
    player.gameMode = "spectator";
    await first.stop();

    const second = await startServer({ directory });
    const robin = await second.join("Robin");
    expect(robin.world.status?.gameMode).toBe("creative");
    second.server.defaultWorld.gameMode = null;
    expect(robin.world.status).toMatchObject({ gameMode: "survival", allowFlight: false });
  });

  test("is taken by a player who is sent there during the login", async () => {
    const server = await startServer();
    const hub = await server.server.worlds.create("hub", { gameMode: "adventure" });
    const plugin = await server.addPlugin();
    plugin.on(PlayerLoginEvent, ({ player }) => player.teleport(hub.spawnLocation));
    expect((await server.join("Robin")).world.status?.gameMode).toBe("adventure");
  });
});
