import { StorageUnavailableError } from "pailkit";
import { describe, expect, test } from "vitest";
import { openDatabase } from "../storage/open.js";
import { lacks, PostgresService, queryPostgres } from "../support/services.js";
import { until } from "../support/wait.js";
import { storedCoins } from "./purses.js";

describe.skipIf(lacks("PostgreSQL"))("a database that goes back under running servers", () => {
  const postgres = new PostgresService().use();
  type Server = Awaited<ReturnType<typeof openDatabase>>;

  const setCoins = (server: Server, name: string, coins: number) =>
    server.purses.edit(name, (purse) => void (purse.coins = coins));
  const fencedAndBack = (server: Server) =>
    until(
      () => server.evicted.length > 0 && server.database.healthy,
      () => server.log.join("\n"),
    );

  test.each([1, 3])("by %i commits: a save that resolves is stored", async (commits) => {
    const url = await postgres.createDatabase();
    const server = await openDatabase(url, { serverName: "lobby" });
    await server.join("Robin");
    await setCoins(server, "Robin", 1);
    const restore = await postgres.dump(url);
    for (let i = 0; i < commits; i++) await setCoins(server, "Robin", 2 + i);
    await server.database.table("bans").update("lost", () => true);
    await restore();

    // The heartbeat may notice first, and then this edit is made on the older data.
    const outcome = await setCoins(server, "Robin", 7).catch((error: unknown) => error);
    if (outcome) expect(outcome).toBeInstanceOf(StorageUnavailableError);
    expect(await storedCoins(url)).toEqual({ Robin: outcome ? 1 : 7 });
    await fencedAndBack(server);
    expect(server.log.filter((line) => /database has gone back/.test(line))).toHaveLength(1);
    await until(() => server.database.table("bans").get("lost") === undefined);
    await setCoins(server, "Robin", 8);
    expect(await storedCoins(url)).toEqual({ Robin: 8 });
  });

  test("by exactly one commit, with the next save before any heartbeat", async () => {
    const url = await postgres.createDatabase();
    const server = await openDatabase(url, { serverName: "lobby" });
    await server.join("Robin");
    await setCoins(server, "Robin", 1);
    await queryPostgres(url, "UPDATE leases SET saves = saves - 1; DELETE FROM player_data");
    const outcome = await setCoins(server, "Robin", 7).catch((error: unknown) => error);
    expect(await storedCoins(url)).toEqual(outcome ? {} : { Robin: 7 });
  });

  test("to before the server started, when its last run held the name", async () => {
    const url = await postgres.createDatabase();
    const first = await openDatabase(url, { serverName: "lobby" });
    await first.join("Robin");
    await setCoins(first, "Robin", 1);
    const restore = await postgres.dump(url);
    await first.database.close();
    const second = await openDatabase(url, { serverName: "lobby" });
    await second.join("Robin");
    await restore();
    await fencedAndBack(second);
    await setCoins(second, "Robin", 8);
    expect(await storedCoins(url)).toEqual({ Robin: 8 });
  });

  /** Robin and Sam have 100 coins each in the dump. */
  async function twoServers(samsServer: number) {
    const url = await postgres.createDatabase();
    const servers = [
      await openDatabase(url, { serverName: "s0" }),
      await openDatabase(url, { serverName: "s1" }),
    ];
    const players = [await servers[0].join("Robin"), await servers[samsServer].join("Sam")];
    await servers[0].purses.edit(players, () => {});
    await Promise.all(servers.map(({ database }) => database.flush()));
    const pay = () =>
      servers[0].purses.edit(players as never, (from, to) => {
        from.coins -= 30;
        to.coins += 30;
      });
    return { url, servers, pay, restore: await postgres.dump(url) };
  }

  test("past a payment across servers: neither side keeps its half", async () => {
    const { url, servers, pay, restore } = await twoServers(1);
    await pay();
    await restore();
    await servers[1].purses.edit("Sam", (purse) => void purse.items.push("a")).catch(() => {});
    for (const server of servers) await fencedAndBack(server);
    expect(await storedCoins(url)).toEqual({ Robin: 100, Sam: 100 });
  });

  test("past a player's move: the new server does not keep what the old one lost", async () => {
    const { url, servers, pay, restore } = await twoServers(0);
    await pay();
    await servers[1].join("Sam");
    await restore();
    await servers[1].purses.edit("Sam", (purse) => void purse.items.push("a")).catch(() => {});
    await fencedAndBack(servers[1]);
    expect(await storedCoins(url)).toEqual({ Robin: 100, Sam: 100 });
  });
});
