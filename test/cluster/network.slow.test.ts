import { connect } from "pailkit/client";
import { describe, expect, onTestFinished, test } from "vitest";
import {
  auditAll,
  marketFolder,
  seeded,
  STARTING_COINS,
  trade,
  Trader,
} from "../storage/market.js";
import { STALL_MS } from "../storage/open.js";
import { CliProcess, startProcess } from "../support/process.js";
import { lacks, PostgresService, RedisService } from "../support/services.js";
import { SocketPlayer } from "../support/socket.js";
import { until } from "../support/wait.js";

type Process = Awaited<ReturnType<typeof startProcess>>;

async function readiness({ http }: Process) {
  const response = await fetch(`${http}/health/ready`);
  return response.ok ? "ready" : await response.text();
}

const allReady = (...servers: Process[]) =>
  until(async () => (await Promise.all(servers.map(readiness))).every((text) => text === "ready"));

/** Waits until `/server` on this server says so. */
const lists = (server: Process, line: RegExp) =>
  until(async () => {
    const from = server.output.length;
    await server.type("server", /you are here/);
    return line.test(server.output.slice(from));
  });

test("a cluster on SQLite is refused with the reason", async () => {
  const folder = marketFolder("cluster: { redis: 'redis://127.0.0.1:0', name: lobby }");
  const server = new CliProcess(["start", folder, "--port", "0"]);
  expect(await server.exited).toBe(1);
  expect(server.output).toMatch(
    /A cluster needs PostgreSQL, because a SQLite file belongs to one server/,
  );
});

describe.skipIf(lacks("PostgreSQL", "Redis"))(
  "a network of server processes",
  { timeout: 400_000 },
  () => {
    const postgres = new PostgresService().use();
    const redis = new RedisService().use();
    let networks = 0;

    /** A short claim is for tests that wait for one to run out. */
    async function startNetwork(claimSeconds = 30, names = ["lobby", "arena"]) {
      await redis.start();
      const storage = `storage: { url: "${await postgres.createDatabase()}", claim-seconds: ${claimSeconds}, stall-ms: ${STALL_MS} }`;
      const url = `${redis.url}/${networks++}`;
      return Promise.all(
        names.map((name) =>
          startProcess(marketFolder(`${storage}\ncluster: { redis: "${url}", name: ${name} }`)),
        ),
      );
    }

    test("the web client follows /server by itself, with its coins and items", async () => {
      const [lobby, arena] = await startNetwork();
      const client = await connect(lobby.url, { name: "Robin" });
      onTestFinished(() => client.close());
      const lines: string[] = [];
      client.on("text", ({ text }) => lines.push(text));
      const hear = (pattern: RegExp) =>
        until(
          () => lines.find((line) => pattern.test(line)),
          () => `${lines}`,
        );

      client.command("server aerna");
      await hear(/No server called "aerna" is up. Did you mean "arena"/);
      client.command("server lobby");
      await hear(/already on lobby/);
      for (const line of ["buy 1", "buy 2", "sell", "server arena"]) client.command(line);
      await arena.waitFor(/Robin joined the game/);
      await lobby.waitFor(/Robin left the game/);
      await until(() => lines.filter((line) => line.includes("Robin joined")).length === 2);
      client.command("audit");
      expect(await hear(/^audit/)).toContain('"coins":99,"emeralds":1');
      await lists(lobby, /arena: 1 online/);
    });

    test("tell, say, channels, kicks, permissions and bans cross servers", async () => {
      const [lobby, arena, empty] = await startNetwork(30, ["lobby", "arena", "empty"]);
      const [ann, bob] = [
        await new Trader("Ann").join(lobby.url),
        await new Trader("Bob").join(arena.url),
      ];
      await lists(lobby, /arena: 1 online[^]*lobby/);

      ann.client.command("tell bob psst");
      await bob.client.hear(/\[Ann -> me\] psst/);
      ann.client.command("pay Bob 5");
      await bob.client.hear(/Ann paid you 5 coins/);
      await lists(empty, /arena: 1 online[^]*lobby: 1 online/);
      await empty.type("tell Ann from afar");
      await ann.client.hear(/-> me\] from afar/);
      await empty.type("say hello all");
      for (const { client } of [ann, bob]) await client.hear(/hello all/);

      for (const text of ["one", "two"]) ann.client.command(`shout ${text}`);
      for (const server of [lobby, arena, empty]) {
        await server.waitFor(/heard two/);
        expect(server.output.match(/heard \w+/g)).toEqual(["heard one", "heard two"]);
      }

      for (const [line, mayGive] of [
        ["permission player Bob set *", true],
        ["permission player Bob unset *", false],
        ["op Bob", true],
      ] as const) {
        await empty.type(line);
        await until(async () => {
          bob.client.command("eco give Ann 1");
          return /^Gave/.test(await bob.client.hear(/^Gave|permission|Unknown/)) === mayGive;
        });
      }
      await empty.type("kick Ann go away");
      expect((await ann.client.next("kick")).reason).toContain("go away");
      await empty.type("ban Bob cheating");
      expect((await bob.client.next("kick")).reason).toContain("cheating");
      await expect(bob.join(arena.url)).rejects.toThrow("cheating");

      await empty.stop();
      await lists(lobby, /arena: \d online\n(?![^]*empty)/);
    });

    test("a double login moves the unsaved data and ends the first session", async () => {
      const [lobby, arena] = await startNetwork();
      const [ann, bob] = await Promise.all(
        ["Ann", "Bob"].map((name) => new Trader(name).join(lobby.url)),
      );
      await ann.buy();
      ann.client.command("hand Bob");
      await ann.client.hear(/^handed/);
      const first = bob.client;
      await bob.join(arena.url);
      expect((await first.next("kick")).reason).toContain("logged in from");
      expect([(await ann.audit()).emeralds, (await bob.audit()).emeralds]).toEqual([0, 1]);

      const { token } = bob.client.welcome;
      const logins = [lobby, arena, lobby, arena].map(({ url }) =>
        SocketPlayer.join(url, "Bob", { token }),
      );
      const admitted = (await Promise.allSettled(logins)).flatMap((login) =>
        login.status === "fulfilled" ? [login.value] : [],
      );
      const sessions = [bob.client, ...admitted];
      await until(
        () => sessions.filter(({ socket }) => socket.readyState === socket.OPEN).length <= 1,
      );
      expect((await (await bob.join(lobby.url)).audit()).emeralds).toBe(1);
    });

    test("a paused server that wakes up cannot overwrite newer data", async () => {
      const [lobby, arena] = await startNetwork(3);
      const traders = await Promise.all(
        ["Ann", "Bob"].map((name) => new Trader(name).join(lobby.url)),
      );
      const [ann, bob] = traders;
      await ann.buy();
      const [staleAnn, staleBob] = [ann.client, bob.client];
      lobby.child.kill("SIGSTOP");
      staleAnn.command("hand Bob");
      staleAnn.command("pay Bob 50");

      await ann.join(arena.url);
      ann.client.command("sell");
      await ann.buy();
      await ann.buy();
      await lists(arena, /^(?![^]*lobby: )/);
      lobby.child.kill("SIGCONT");
      expect((await staleBob.next("kick")).reason).toContain("lost touch");
      await staleAnn.closed;
      expect(staleAnn.messages.join()).not.toContain("You paid");

      await allReady(lobby);
      await lists(arena, /lobby: 0 online/);
      for (const trader of traders) await trader.join(lobby.url);
      expect(await ann.audit()).toMatchObject({ coins: 98, emeralds: 2 });
      expect(await bob.audit()).toMatchObject({ coins: 100, emeralds: 0 });
    });

    test("a killed server's claims expire, and it comes back under its name", async () => {
      const [lobby, arena] = await startNetwork(3);
      const ann = await new Trader("Ann").join(arena.url);
      await ann.buy();
      await arena.kill();
      await ann.join(lobby.url);
      expect(await ann.audit()).toMatchObject({ coins: 99, emeralds: 1 });
      await lists(lobby, /^(?![^]*arena: )/);
      await startProcess(arena.directory);
      await lists(lobby, /arena: 0 online/);
    });

    test("transfers, double logins, kills and pauses amid trading conserve coins and items", async () => {
      const servers = await startNetwork(3);
      const random = seeded(12);
      const traders = ["Ann", "Bob", "Cyd", "Dee"].map((name) => new Trader(name));
      // A server that was fenced off refuses logins until it has a new lease.
      const enter = (trader: Trader, url: string) =>
        until(() => trader.join(url).catch(() => null));
      for (const [i, trader] of traders.entries()) await enter(trader, servers[i % 2].url);

      for (let round = 0; round < 8; round++) {
        const stop = trade(traders, random, 40);
        const [victim, mover] = [random(2), traders[random(4)]];
        const from = mover.confirmed;
        await until(() => mover.confirmed >= from + 3);
        if (round % 4 === 0) {
          for (const name of ["lobby", "arena"]) mover.client.command(`server ${name}`);
          await enter(mover, (await mover.client.next("transfer")).address);
        } else if (round % 4 === 2) {
          await servers[victim].kill();
          servers[victim] = await startProcess(servers[victim].directory);
        } else {
          if (round % 4 === 3) servers[victim].child.kill("SIGSTOP");
          for (const trader of traders) await enter(trader, servers[1 - victim].url);
          servers[victim].child.kill("SIGCONT");
        }
        stop();
        for (const [i, trader] of traders.entries())
          await enter(trader, servers[(i + round) % 2].url);
      }

      // Payments may still be under way, and a stop lets them finish.
      await Promise.all(servers.map((server) => server.stop()));
      const last = await startProcess(servers[0].directory);
      for (const trader of traders) await enter(trader, last.url);
      expect(await auditAll(traders)).toEqual({ total: 4 * STARTING_COINS, wrong: [] });
    });

    test("while Redis is away play goes on, and the servers rejoin by themselves", async () => {
      const [lobby, arena] = await startNetwork();
      const ann = await new Trader("Ann").join(lobby.url);
      await redis.stop();
      for (const server of [lobby, arena]) await server.waitFor(/Redis is unreachable/);
      expect(await readiness(lobby)).toContain("Redis is unreachable");

      const bob = await new Trader("Bob").join(arena.url);
      await ann.buy();
      ann.client.command("pay Bob 9");
      await ann.client.hear(/You paid Bob 9 coins/);
      ann.client.command("shout alone");
      await lobby.waitFor(/heard alone/);
      ann.client.command("server arena");
      await ann.client.hear(/cannot be reached/);

      await redis.start();
      await allReady(lobby, arena);
      await lists(lobby, /arena: 1 online/);
      ann.client.command("tell Bob back");
      await bob.client.hear(/back/);
      ann.client.command("shout together");
      await arena.waitFor(/heard together/);
      expect(arena.output).not.toContain("heard alone");
      expect([(await ann.audit()).coins, (await bob.audit()).coins]).toEqual([90, 109]);
    });

    test("while PostgreSQL is away logins are refused and saves wait", async () => {
      const [lobby, arena] = await startNetwork(3);
      const traders = [
        await new Trader("Ann").join(lobby.url),
        await new Trader("Bob").join(arena.url),
      ];
      const [ann, bob] = traders;
      await ann.buy();
      await postgres.stop();
      for (const server of [lobby, arena]) await server.waitFor(/PostgreSQL is unreachable/);
      expect(await readiness(lobby)).toContain("storage");
      await expect(SocketPlayer.join(lobby.url, "Cyd")).rejects.toThrow("database is unavailable");

      const receipt = ann.startBuying();
      bob.startBuying();
      ann.client.command("server arena");
      await ann.client.hear(/database is unavailable/);
      await bob.client.close();
      expect(ann.confirmed).toBe(1);

      await postgres.start();
      await ann.client.hear(receipt);
      await allReady(lobby, arena);
      await bob.join(lobby.url);
      await ann.join(arena.url);
      expect(await auditAll(traders)).toEqual({ total: 2 * STARTING_COINS, wrong: [] });
      expect([(await ann.audit()).emeralds, (await bob.audit()).emeralds]).toEqual([2, 1]);
    });
  },
);
