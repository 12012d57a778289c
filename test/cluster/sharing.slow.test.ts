import { describe, expect, onTestFinished, test } from "vitest";
import { openDatabase } from "../storage/open.js";
import { lacks, PostgresService, queryPostgres } from "../support/services.js";
import { until } from "../support/wait.js";
import { storedCoins } from "./purses.js";

const times = <T>(count: number, work: (i: number) => Promise<T>) =>
  Promise.all(Array.from({ length: count }, (_, i) => work(i)));

describe.skipIf(lacks("PostgreSQL"))("servers on one database", { timeout: 180_000 }, () => {
  const postgres = new PostgresService().use();

  async function open(count: number) {
    const url = await postgres.createDatabase();
    return { url, servers: await times(count, (i) => openDatabase(url, { serverName: `s${i}` })) };
  }

  test("servers that start together migrate once", async () => {
    const { url, servers } = await open(5);
    expect(await queryPostgres(url, "SELECT version FROM schema_version")).toEqual([
      { version: 2 },
    ]);
    expect(servers.every(({ database }) => database.healthy)).toBe(true);
  });

  test("a second server with the same name is refused, and the first carries on", async () => {
    const { url, servers } = await open(1);
    await expect(openDatabase(url, { serverName: "s0" })).rejects.toThrow(/s0 is already running/);
    await servers[0].storage.set("still", "here");
  });

  test("each server's worlds are its own, and follow an unnamed server to its first name", async () => {
    const url = await postgres.createDatabase();
    const [a, b] = await times(2, () => openDatabase(url));
    const chunk = { x: 0, z: 0, data: new Uint8Array([7]) };
    await a.database.worlds.save("world", { of: "a" }, [chunk]);
    await b.database.worlds.save("world", { of: "b" }, []);
    expect(await b.database.worlds.loadChunks("world")).toEqual([]);
    await a.database.close();

    const named = await openDatabase(url, { directory: a.directory, serverName: "lobby" });
    expect(await named.database.worlds.list()).toEqual(new Map([["world", { of: "a" }]]));
    expect(await named.database.worlds.loadChunks("world")).toEqual([chunk]);
  });

  test("transactions and table updates from three servers lose nothing", async () => {
    const { servers } = await open(3);
    await times(60, async (i) => {
      const { storage, database } = servers[i % 3];
      await storage.transaction(async (tx) => {
        await tx.set(`ticket:${(await tx.keys("ticket:")).length}`, i);
      });
      await storage.transaction(async (tx) => tx.set("n", (await tx.get("n", 0)) + 1));
      await database.table<number>("counts").update("n", (n = 0) => n + 1);
    });
    expect(await servers[0].storage.get("n")).toBe(60);
    expect(await servers[1].storage.keys("ticket:")).toHaveLength(60);
    await until(() => servers.every(({ database }) => database.table("counts").get("n") === 60));
  });

  test("edits from three servers lose nothing, whether the player is offline or online", async () => {
    const { url, servers } = await open(3);
    await (await servers[0].join("Away")).visit.release();
    const robin = await servers[1].join("Robin");
    let direct = 0;
    const timer = setInterval(() => (direct++, servers[1].purses.of(robin).coins++), 50);
    onTestFinished(() => clearInterval(timer));

    await times(120, (i) =>
      servers[i % 3].purses.edit(i % 2 ? "Robin" : "Away", (purse) => void purse.coins++),
    );
    clearInterval(timer);
    await robin.visit.save();
    expect(await storedCoins(url)).toEqual({ Away: 160, Robin: 160 + direct });
  });

  test("an edit runs again if the holder changed the player meanwhile", async () => {
    const { servers } = await open(2);
    const robin = await servers[1].join("Robin");
    const seen: number[] = [];
    await servers[0].purses.edit("Robin", (purse) => {
      if (seen.push(purse.coins) === 1) servers[1].purses.of(robin).coins = 1;
      purse.coins *= 2;
    });
    expect(seen).toEqual([100, 1]);
    expect(servers[1].purses.of(robin).coins).toBe(2);
  });

  test("a payment is shown on neither server while the other must run it again", async () => {
    const { url, servers } = await open(3);
    const players = [await servers[0].join("Robin"), await servers[1].join("Sam")];
    // The servers are asked in an order that depends on their leases, so each refuses once.
    for (const spender of [0, 1]) {
      const purses = players.map((player, i) =>
        Object.assign(servers[i].purses.of(player), { coins: 100 }),
      );
      let runs = 0;
      await servers[2].purses.edit(players, (from, to) => {
        if (runs++ === 0) purses[spender].coins = 0;
        if (from.coins === 0 || to.coins === 0) return;
        from.coins -= 60;
        to.coins += 60;
      });
      const expected = spender === 0 ? [0, 100] : [100, 0];
      expect(purses.map(({ coins }) => coins)).toEqual(expected);
      expect(await storedCoins(url)).toEqual({ Robin: expected[0], Sam: expected[1] });
    }
  });

  test("the stored total never varies while players pay each other and change servers", async () => {
    const { url, servers } = await open(3);
    const names = ["Ann", "Bob", "Cyd", "Dee"];
    for (const [i, name] of names.entries()) {
      await servers[i % 3].purses.edit(await servers[i % 3].join(name), () => {});
    }
    const totals = new Set<number>();
    const work = times(3, async (s) => {
      for (let i = 0; i < 30; i++) {
        const pair = [names[(i + s) % 4], names[(i * 3 + 1) % 4]];
        await servers[s].purses.edit(pair as [string, string], (from, to) => {
          const amount = Math.min(from.coins, 7 + i);
          from.coins -= amount;
          to.coins += amount;
        });
        if (i % 5 === s) await servers[s].join(pair[0]);
        totals.add(Object.values(await storedCoins(url)).reduce((a, b) => a + b));
      }
    });
    await work;
    expect([...totals]).toEqual([400]);
  });

  test("a change that undoes another server's edit at once is saved", async () => {
    const { url, servers } = await open(2);
    const robin = await servers[1].join("Robin");
    const live = servers[1].purses.of(robin);
    await servers[0].purses.edit("Robin", (purse) => void (purse.coins += 6));
    live.coins -= 6;
    await servers[1].database.flush();
    expect(await storedCoins(url)).toEqual({ Robin: 100 });
  });

  test("an edit carries data that is larger than a notification", async () => {
    const { servers } = await open(2);
    const robin = await servers[1].join("Robin");
    servers[1].purses.of(robin).items = Array(5000).fill("größe 🪣");
    await servers[0].purses.edit("Robin", (purse) => purse.items.push("one more"));
    expect(servers[1].purses.of(robin).items).toEqual([
      ...Array(5000).fill("größe 🪣"),
      "one more",
    ]);
  });

  test("an edit at a newer data version is refused while the holder uses the older", async () => {
    const { servers } = await open(2);
    class Bag {
      size = 1;
    }
    const [older, newer] = [1, 2].map((version, i) =>
      servers[i].database.playerData(servers[i].scope, "bag", Bag, { version }),
    );
    const robin = await servers[0].join("Robin");
    older.of(robin).size = 3;
    await expect(newer.edit("Robin", (bag) => bag.size++)).rejects.toThrow(/older data version/);
    expect(older.of(robin).size).toBe(3);
  });

  test("a login elsewhere gets the changes that were not saved yet", async () => {
    const { servers } = await open(2);
    servers[0].purses.of(await servers[0].join("Robin")).coins = 1;
    expect(servers[1].purses.of(await servers[1].join("Robin")).coins).toBe(1);
    expect(servers[0].evicted).toEqual(["Robin"]);
  });

  /** Makes the first commits of edits across servers wait, unless they are aborted meanwhile. */
  const delayCommits = (url: string, count: number, ms: number) =>
    queryPostgres(
      url,
      `CREATE SEQUENCE commits;
       CREATE FUNCTION dawdle() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
         IF NEW.committed = 1 AND nextval('commits') <= ${count} THEN
           FOR i IN 1..${ms / 50} LOOP
             EXIT WHEN EXISTS (SELECT 1 FROM edits WHERE id = NEW.id);
             PERFORM pg_sleep(0.05);
           END LOOP;
         END IF;
         RETURN NEW;
       END $$;
       CREATE TRIGGER dawdle BEFORE INSERT ON edits FOR EACH ROW EXECUTE FUNCTION dawdle()`,
    );

  const TOO_SLOW = expect.stringMatching(/keep running out of time.*storage\.stall-ms/);

  test.each([
    ["that a holder has aborted runs again", { count: 1, ms: 10_000, runs: 2, log: [] }],
    ["that keeps failing is explained", { count: 3, ms: 10_000, runs: 4, log: [TOO_SLOW] }],
    ["may take over 250 ms if stall-ms is raised", { count: 1, ms: 300, runs: 1, log: [] }],
  ])("an edit %s", async (_name, row) => {
    const { url, servers } = await open(2);
    const robin = await servers[1].join("Robin");
    await delayCommits(url, row.count, row.ms);
    let runs = 0;
    await servers[0].purses.edit(robin, (purse) => void (runs++, purse.coins++));
    expect([runs, servers[1].evicted]).toEqual([row.runs, []]);
    await servers[1].database.flush();
    expect(await storedCoins(url)).toEqual({ Robin: 101 });
    expect(servers[0].log).toEqual(row.log);
  });
});
