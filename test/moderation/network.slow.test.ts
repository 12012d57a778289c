import { PlayerJoinEvent } from "pailkit";
import { describe, expect, test } from "vitest";
import { startServer } from "../support/server.js";
import { lacks, PostgresService, RedisService } from "../support/services.js";
import { until } from "../support/wait.js";

describe.skipIf(lacks("PostgreSQL", "Redis"))("moderation in a network", () => {
  const postgres = new PostgresService().use();
  const redis = new RedisService().use();
  let networks = 0;

  async function startNetwork() {
    await redis.start();
    const storage = { url: await postgres.createDatabase() };
    const url = `${redis.url}/${networks++}`;
    const start = (name: string) =>
      startServer({ settings: { storage, cluster: { redis: url, name } } });
    const [lobby, arena] = [await start("lobby"), await start("arena")];
    await until(() => [lobby, arena].every(({ server }) => server.network.servers.length === 2));
    return { lobby, arena };
  }

  test("a mute, a ban by a player's address and the whitelist's kick reach every server", async () => {
    const { lobby, arena } = await startNetwork();
    const ann = await arena.join("Ann");
    const bob = await arena.join("Bob", { address: "192.0.2.1" });
    await (await arena.join("Kim", { address: "192.0.2.2" })).quit();
    await until(async () => (await lobby.server.network.players()).length === 2);

    await lobby.console("mute Ann 1h");
    await until(() => arena.server.mutes.get(ann.player));
    expect((await ann.command("tell Bob psst")).at(-1)).toMatch(/^You are muted until/);

    await lobby.console("ban-ip Bob");
    await lobby.console("ban-ip Kim");
    await until(() => arena.server.bans.list.length === 2 && !bob.online);
    expect(arena.server.bans.list.map(({ target }) => target)).toEqual(["192.0.2.1", "192.0.2.2"]);

    await lobby.console("whitelist on kick");
    await until(() => !ann.online);
    expect(ann.kickReason).toMatch(/whitelist/);
  });

  test("a vanished player is offline to the players of other servers", async () => {
    const { lobby, arena } = await startNetwork();
    const { network } = lobby.server;
    const ann = await lobby.join("Ann");
    const ask = async (line: string) => {
      const from = ann.messages.length;
      await ann.player.performCommand(line);
      return ann.messages.slice(from);
    };
    const offline = [await ask("tell Bob hi"), await ask("server")];
    (await arena.addPlugin()).on(PlayerJoinEvent, ({ player }) => {
      player.visibleByDefault = false;
    });
    const bob = await arena.join("Bob");
    await until(() => network.servers[0].players === 1);
    expect([await ask("tell Bob hi"), await ask("server")]).toEqual(offline);
    expect(await network.find("Bob")).toEqual({
      id: bob.id,
      name: "Bob",
      server: "arena",
      hidden: true,
    });

    bob.player.visibleByDefault = true;
    await arena.tick();
    await until(async () => !(await network.find("Bob"))!.hidden);
    expect(await ask("tell Bob hi")).toEqual(["[me -> Bob] hi"]);
  });
});
