import {
  ItemStack,
  PlayerQuitEvent,
  PlayerTransferEvent,
  StorageUnavailableError,
  TransferError,
} from "pailkit";
import type { TestServerOptions } from "pailkit/testing";
import { describe, expect, test } from "vitest";
import { startJava } from "../java/support.js";
import { startServer } from "../support/server.js";
import { lacks, PostgresService, queryPostgres, RedisService } from "../support/services.js";
import { until } from "../support/wait.js";
import { startProxy } from "./proxy.js";

test("without a cluster, the network is this server alone", async () => {
  const server = await startServer();
  const { network } = server.server;
  const robin = await server.join("Robin");
  const found = { id: robin.id, name: "Robin", server: null };
  expect([network.name, network.servers, await network.players()]).toEqual([null, [], [found]]);
  expect([await network.tell("robin", "psst"), await network.tell("Sam", "psst")]).toEqual([
    found,
    null,
  ]);
  await network.broadcast("all");
  expect(robin.messages.slice(-2)).toEqual(["psst", "all"]);
  await expect(robin.player.transfer("arena")).rejects.toThrow(TransferError);
  expect(await robin.command("server")).toEqual(["This server is not part of a network."]);
  await network.kick(robin.id, "bye");
  expect(robin.kickReason).toBe("bye");
});

test.each([
  [{ redis: "127.0.0.1:0", name: "a" }, "cluster.redis must be a URL"],
  [{ redis: "redis://127.0.0.1:0" }, "needs its own cluster.name"],
  [{ redis: "redis://127.0.0.1:0", name: "a", address: "a:80" }, "cluster.address must be a URL"],
])("cluster settings that cannot work are refused: %j", async (cluster, reason) => {
  const storage = { url: "postgres://127.0.0.1:0/none" };
  await expect(startServer({ settings: { storage, cluster } })).rejects.toThrow(reason);
});

describe.skipIf(lacks("PostgreSQL", "Redis"))("a plugin in a network", () => {
  const postgres = new PostgresService().use();
  const redis = new RedisService().use();
  let networks = 0;

  async function newNetwork() {
    await redis.start();
    const [url, database] = [await postgres.createDatabase(), networks++];
    const member = (name: string, cluster = {}, more = {}): TestServerOptions => ({
      settings: {
        storage: { url },
        cluster: { redis: `${redis.url}/${database}`, name, ...cluster },
        ...more,
      },
    });
    return { url, member };
  }

  test("presence says who is where, and another network on the same Redis is apart", async () => {
    const { member } = await newNetwork();
    const [lobby, arena] = [await startServer(member("lobby")), await startServer(member("arena"))];
    const stranger = await startServer((await newNetwork()).member("arena"));
    const [ann, bob, cyd] = [
      await lobby.join("Ann"),
      await arena.join("Bob"),
      await stranger.join("Cyd"),
    ];
    const { network } = lobby.server;

    expect(await until(() => network.find("BOB"))).toEqual({
      id: bob.id,
      name: "Bob",
      server: "arena",
    });
    expect((await network.players()).map(({ name, server }) => `${name}@${server}`).sort()).toEqual(
      ["Ann@lobby", "Bob@arena"],
    );
    await network.broadcast("staff only", "some.permission");
    await network.broadcast("everyone");
    await until(() => bob.messages.includes("everyone"));
    await cyd.command("list");
    expect(
      [ann, bob, cyd].map(({ messages }) => messages.filter((line) => /staff|every/.test(line))),
    ).toEqual([["everyone"], ["everyone"], []]);
    await bob.quit();
    await until(async () => (await network.find(bob.id)) === null);
  });

  test("a transfer can be refused or cancelled; otherwise the quit's changes are saved first", async () => {
    const { url, member } = await newNetwork();
    const lobby = await startServer(member("lobby"));
    await startServer(member("arena", { address: "wss://arena.test" }));
    await startServer(member("hidden"));
    await (await startServer(member("full", {}, { maxPlayers: 1 }))).join("Sam");
    await until(() => lobby.server.network.servers.some(({ players }) => players === 1));

    class Trail {
      left = "";
    }
    const plugin = await lobby.addPlugin();
    const trails = plugin.playerData("trail", Trail);
    plugin.on(PlayerQuitEvent, ({ player, cause }) => void (trails.of(player).left = cause));
    const veto = plugin.on(PlayerTransferEvent, (event) => {
      if (event.to === "arena") event.cancel();
    });
    const robin = await lobby.join("Robin");
    await expect(robin.player.transfer("full")).rejects.toThrow("full is full.");
    await expect(robin.player.transfer("hidden")).rejects.toThrow("hidden has no cluster.address");
    await expect(robin.player.transfer("arena")).rejects.toThrow("You cannot go to arena now.");

    veto.cancel();
    await robin.player.transfer("Arena");
    expect(robin.kickReason).toBe("Transferred to wss://arena.test/play");
    expect(
      await queryPostgres(url, "SELECT value FROM player_data WHERE part LIKE '%trail'"),
    ).toEqual([{ value: '{"left":"transferred"}' }]);
    expect(
      await queryPostgres(url, "SELECT 1 FROM claims WHERE player_id = $1", [robin.id]),
    ).toEqual([]);
  });

  test("a server that was fenced off takes back placed blocks along with their items", async () => {
    const { url, member } = await newNetwork();
    const proxy = await startProxy(url);
    const lobby = await startServer(member("lobby", {}, { storage: { url: proxy.url } }));
    const robin = await lobby.join("Robin");
    const { world, inventory } = robin.player;
    const places = [0, 1, 100].map((x) => ({ x, y: 70, z: 0 }));
    inventory.addItem(new ItemStack("gold_block", 2));
    world.setBlock(places[0], "gold_block");
    await robin.player.save();

    proxy.cut();
    inventory.clear();
    for (const place of places) world.setBlock(place, "gold_block");
    const saved = robin.player.save().catch((error: unknown) => error);
    await queryPostgres(url, "DELETE FROM leases");
    proxy.down = false;
    expect(await saved).toBeInstanceOf(StorageUnavailableError);

    for (const restart of [false, true]) {
      if (restart) await lobby.stop();
      const server = restart ? await startServer(member("lobby")) : lobby;
      const { player } = await until(() => server.join("Robin").catch(() => null));
      expect(player.inventory.count("gold_block")).toBe(2);
      expect(places.map((place) => player.world.getBlock(place).isAir)).toEqual([
        false,
        true,
        true,
      ]);
    }
  });

  test("a Java client gets the transfer packet", async () => {
    const { member } = await newNetwork();
    await startServer(member("arena", { javaAddress: "arena.test:25570" }));
    await startServer(member("web", { address: "wss://web.test" }));
    const client = await (await startJava({}, member("lobby"))).join("Robin");
    await expect(client.player.transfer("web")).rejects.toThrow("web has no cluster.java-address");
    client.command("server arena");
    expect(await client.next("transfer")).toEqual({ host: "arena.test", port: 25570 });
  });

  test("a server starts while Redis is away, and joins when it comes", async () => {
    const { member } = await newNetwork();
    await redis.stop();
    const [lobby, arena] = [await startServer(member("lobby")), await startServer(member("arena"))];
    expect(lobby.log.join("\n")).toContain("Redis is unreachable");
    await arena.join("Bob");
    await redis.start();
    expect((await until(() => lobby.server.network.find("Bob"))).server).toBe("arena");
  });
});
