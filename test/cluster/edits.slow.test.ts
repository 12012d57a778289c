import { describe, expect, test } from "vitest";
import { seeded, Trader } from "../storage/market.js";
import { FUZZ } from "../support/fuzz.js";
import { startProcess } from "../support/process.js";
import { lacks, PostgresService, queryPostgres, RedisService } from "../support/services.js";
import { until } from "../support/wait.js";
import { startGems, STARTING_WORTH, stockOf, type Vault } from "./gems.js";

/** Asks again after a disconnect, which a machine that is slow enough can cause in any edit. */
async function ask(trader: Trader, url: string, line: string, reply: RegExp) {
  for (;;) {
    const isOpen = () => trader.client?.socket.readyState === 1;
    if (!isOpen()) await until(() => trader.join(url).catch(() => null));
    const from = trader.client.messages.length;
    const answer = () => trader.client.messages.slice(from).find((text) => reply.test(text));
    trader.client.command(line);
    await until(() => answer() || !isOpen(), `the answer to ${line}`, 120_000);
    if (answer()) return answer()!;
  }
}

async function vaultOf(trader: Trader, url: string): Promise<Vault> {
  return JSON.parse((await ask(trader, url, "vault", /^vault /)).slice("vault ".length));
}

describe.skipIf(lacks("PostgreSQL", "Redis"))("edits across servers", { timeout: 400_000 }, () => {
  const postgres = new PostgresService().use();
  const redis = new RedisService().use();
  let networks = 0;

  /** Servers s0, s1…, with the players dealt round them. */
  async function startNetwork(count: number, names: string[], claimSeconds = 30) {
    const url = await postgres.createDatabase();
    const shared = `storage: { url: "${url}", claim-seconds: ${claimSeconds} }
cluster: { redis: "${redis.url}/${networks++}"`;
    const servers = await Promise.all(
      Array.from({ length: count }, (_, i) => startGems(`${shared}, name: s${i} }`)),
    );
    const traders = names.map((name) => new Trader(name));
    for (const [i, trader] of traders.entries()) {
      await ask(trader, servers[i % count].url, "deal", /^dealt/);
    }
    const cards = names.flatMap((name) => [1, 2, 3].map((n) => name + n));
    return { url, servers, traders, stock: { worth: names.length * STARTING_WORTH, cards } };
  }

  test.each([
    { changes: "a timer and the tick", cash: false },
    { changes: "code that follows the plugin's own I/O", cash: true },
  ])("trading on two busy servers makes and loses nothing, amid $changes", async ({ cash }) => {
    const { servers, traders, stock } = await startNetwork(2, ["Ann", "Bob"]);
    for (const server of servers) await server.type("work", /working/);
    if (cash) for (const { client } of traders) client.command("cash");
    await servers[0].type("trade Ann Bob 40");
    await servers[1].type("trade Bob Ann 40");
    const outputs = () => servers.map(({ output }) => output);
    await until(
      () => outputs().every((text) => text.includes("traded")),
      () => outputs().join(),
      300_000,
    );
    for (const server of servers) await server.type("rest", /resting/);

    const vaults = await Promise.all(traders.map((trader, i) => vaultOf(trader, servers[i].url)));
    expect(stockOf(vaults)).toEqual(stock);
    expect(vaults.map(({ minted }) => minted > 0)).toEqual([true, true]);
  });

  test("a holder aborts the edit of a paused server, and plays and saves on", async () => {
    const { url, servers, traders } = await startNetwork(2, ["Ann", "Bob"]);
    await servers[0].type("stumble Ann Bob", /stumbling/);
    const aborted = "SELECT 1 FROM edits WHERE committed = 0";
    await until(async () => (await queryPostgres(url, aborted)).length > 0);
    await ask(traders[1], servers[1].url, "deal", /^dealt/);
    expect((await vaultOf(traders[1], servers[1].url)).coins).toBe(100);

    servers[0].child.kill("SIGCONT");
    await servers[0].waitFor(/paid at run [2-9]/);
    const vaults = await Promise.all(traders.map((trader, i) => vaultOf(trader, servers[i].url)));
    expect(vaults.map(({ coins }) => coins)).toEqual([70, 130]);
  });

  test("random edits, direct changes, transfers, pauses and kills over three servers", async () => {
    const names = ["Ann", "Bob", "Cyd", "Dee", "Eve", "Fay"];
    const { url, servers, traders, stock } = await startNetwork(3, names, 2);
    const random = seeded(FUZZ.seed);
    const shuffle = (i: number) =>
      servers[i].type(`shuffle ${1 + random(1e6)} ${names}`, /shuffling/);
    const enter = (trader: Trader, url: string) => until(() => trader.join(url).catch(() => null));
    const made = async (i: number) => Number((await servers[i].type("made", /made (\d+) /))[1]);
    const stored = async () => {
      const rows = await queryPostgres(url, "SELECT value FROM player_data WHERE part ~ 'vault'");
      return stockOf(rows.map(({ value }) => JSON.parse(value)));
    };
    /** Lets a server make some edits. What is stored must be whole at every instant. */
    const watch = async (i: number, edits: number) => {
      for (const goal = (await made(i)) + edits; (await made(i)) < goal;) {
        expect(await stored()).toEqual(stock);
      }
    };

    for (const i of [0, 1, 2]) await shuffle(i);
    for (let round = 0; round < 8; round++) {
      const [victim, mover] = [random(3), traders[random(6)]];
      const other = (victim + 1 + random(2)) % 3;
      await watch(victim, 3 + random(6));
      if (round % 4 === 0) {
        await enter(mover, servers[victim].url);
        // A transfer ends the connection, or is refused while a server is still missed.
        await until(() => {
          if (mover.client.socket.readyState !== 1) return true;
          mover.client.command(`server s${other}`);
          return new Promise((resolve) => setTimeout(resolve, 100, false));
        });
        await enter(mover, servers[other].url);
      } else if (round % 4 === 1) {
        await servers[victim].kill();
        servers[victim] = await startProcess(servers[victim].directory);
        await shuffle(victim);
      } else {
        servers[victim].child.kill("SIGSTOP");
        // The longer pause lasts until the others have taken its players.
        if (round % 4 === 3) for (const trader of traders) await enter(trader, servers[other].url);
        else await new Promise((resolve) => setTimeout(resolve, 100 + random(500)));
        servers[victim].child.kill("SIGCONT");
      }
      await watch(other, 3);
      for (const trader of traders) await enter(trader, servers[random(3)].url);
    }

    for (const server of servers) await server.type("rest", /resting/);
    for (const trader of traders) await enter(trader, servers[0].url);
    const vaults = await Promise.all(traders.map((trader) => vaultOf(trader, servers[0].url)));
    expect(stockOf(vaults)).toEqual(stock);
    for (const server of servers) expect(server.output).not.toMatch(/\[Gems\].*(Error|failed)/);
  });
});
