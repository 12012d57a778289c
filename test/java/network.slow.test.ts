import { describe, expect, test } from "vitest";
import { tempFolder } from "../support/folder.js";
import { startProcess } from "../support/process.js";
import { freePort, lacks, PostgresService, RedisService } from "../support/services.js";
import { until } from "../support/wait.js";
import { StrictClient } from "./strict/client.js";
import { itemId } from "./support.js";

describe.skipIf(lacks("PostgreSQL", "Redis"))("in a network", { timeout: 180_000 }, () => {
  const postgres = new PostgresService().use();
  const redis = new RedisService().use();

  test("a Java player follows /server to the other server's Java port, with their items", async () => {
    await redis.start();
    const url = await postgres.createDatabase();
    const start = async (name: string) => {
      // A server publishes its Java address from its settings, so the port must be known first.
      const port = await freePort();
      const settings = {
        storage: { url },
        cluster: { redis: redis.url, name, "java-address": `127.0.0.1:${port}` },
        java: { auth: "offline", port },
        world: { "view-distance": 1 },
      };
      const server = await startProcess(tempFolder({ "server.yml": JSON.stringify(settings) }));
      return Object.assign(server, { javaPort: port });
    };
    const arena = await start("arena");
    const lobby = await start("lobby");
    await until(async () => /arena/.test((await lobby.type("server", /[^]*you are here/))[0]));

    const first = await new StrictClient(lobby.javaPort).hello("Robin").spawned();
    await lobby.type("give Robin emerald 7", /7/);
    first.command("server arena");
    const target = await first.next("transfer");
    expect(target).toEqual({ host: "127.0.0.1", port: arena.javaPort });

    const second = await new StrictClient(target.port).hello("Robin", 3).spawned();
    expect(second.game.window.slots[36]).toEqual({
      id: itemId("emerald"),
      type: "emerald",
      count: 7,
    });
  });
});
