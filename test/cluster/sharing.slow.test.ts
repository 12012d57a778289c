import { StorageUnavailableError } from "pailkit";
import { describe, expect, onTestFinished, test } from "vitest";
import { openDatabase, type Purse } from "../storage/open.js";
import { lacks, PostgresService, queryPostgres } from "../support/services.js";
import { until } from "../support/wait.js";
import { startProxy } from "./proxy.js";
import { storedCoins } from "./purses.js";

const times = <T>(count: number, work: (i: number) => Promise<T>) =>
  Promise.all(Array.from({ length: count }, (_, i) => work(i)));

// A machine that stalls for a quarter of a second in an edit rightly has its players disconnected.
const retry = { count: 2, condition: /is not on this server/ };

describe.skipIf(lacks("PostgreSQL"))("servers on one PostgreSQL database", { retry }, () => {
  const postgres = new PostgresService().use();

  async function open(count: number) {
    const url = await postgres.createDatabase();
    return { url, servers: await times(count, (i) => openDatabase(url, { serverName: `s${i}` })) };
  }

  /** Two servers, of which the first reaches the database over a link that can break. */
  async function openFlaky(claimSeconds?: number) {
    const url = await postgres.createDatabase();
    const proxy = await startProxy(url);
    const flaky = await openDatabase(proxy.url, { serverName: "flaky", claimSeconds });
    const steady = await openDatabase(url, { serverName: "steady", claimSeconds });
    return { url, proxy, flaky, steady };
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
    const timer = setInterval(() => {
      if (servers[1].evicted.length > 0) return;
      servers[1].purses.of(robin).coins++;
      direct++;
    }, 50);
    onTestFinished(() => clearInterval(timer));

    await times(120, (i) =>
      servers[i % 3].purses.edit(i % 2 ? "Robin" : "Away", (purse) => void purse.coins++),
    );
    clearInterval(timer);
    await servers[1].database.flush();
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
    expect([seen[0], seen.at(-1)]).toEqual([100, 1]);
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

  test("a commit whose reply is lost takes effect once", async () => {
    const { proxy, flaky, steady } = await openFlaky();
    proxy.loseCommitReply = "INSERT INTO entries";
    await flaky.storage.transaction(async (tx) => tx.set("n", (await tx.get("n", 0)) + 1));
    expect([proxy.loseCommitReply, await steady.storage.get("n")]).toEqual([null, 1]);

    const robin = await steady.join("Robin");
    proxy.loseCommitReply = "INSERT INTO edits VALUES ($1, 1";
    await flaky.purses.edit("Robin", (purse) => void purse.coins++);
    expect([proxy.loseCommitReply, steady.purses.of(robin).coins]).toEqual([null, 101]);
  });

  test("a holder never shows an edit if the editing server vanishes before the commit", async () => {
    const { url, proxy, flaky, steady } = await openFlaky(60);
    const [robin, sam] = [await flaky.join("Robin"), await steady.join("Sam")];
    proxy.cutBefore = "FOR KEY SHARE";
    const paid = flaky.purses.edit([robin, sam], (from, to) => {
      from.coins -= 30;
      to.coins += 30;
    });
    await until(() => proxy.down);
    expect([flaky.evicted, steady.purses.of(sam).coins]).toEqual([["Robin"], 100]);
    steady.purses.of(sam).coins += 1;
    await sam.visit.save();
    expect(await storedCoins(url)).toEqual({ Sam: 101 });

    proxy.down = false;
    await paid;
    expect(await storedCoins(url)).toEqual({ Robin: 70, Sam: 131 });
  });

  test("a server that was cut off saves nothing once another has taken one of its players", async () => {
    const { url, proxy, flaky, steady } = await openFlaky(1);
    const [robin, sam] = [await flaky.join("Robin"), await flaky.join("Sam")];
    await flaky.purses.edit([robin, sam], () => {});
    proxy.cut();
    const paid = flaky.purses
      .edit([robin, sam], (from, to) => void ((from.coins -= 50), (to.coins += 50)))
      .catch((error: unknown) => error);
    const written = flaky.storage.set("late", true).catch((error: unknown) => error);
    await steady.purses.edit(await steady.join("Robin"), (purse) => void (purse.coins = 5));

    proxy.down = false;
    expect(await paid).toBeInstanceOf(StorageUnavailableError);
    expect(await written).toBeInstanceOf(StorageUnavailableError);
    expect(flaky.evicted).toEqual(["Robin", "Sam"]);
    await until(() => flaky.database.healthy);
    expect(flaky.purses.of(await flaky.join("Sam")).coins).toBe(100);
    expect(await storedCoins(url)).toEqual({ Robin: 5, Sam: 100 });
    expect(await flaky.storage.get("late")).toBeNull();
  });

  test("what was begun before a server was fenced off is not committed after it", async () => {
    const { url, proxy, flaky, steady } = await openFlaky(1);
    await (await steady.join("Away")).visit.release();
    await flaky.join("Robin");
    // These may be the second half of a trade whose first half is about to be discarded.
    let goOn!: () => void;
    const back = new Promise<void>((resolve) => (goOn = resolve));
    const late: Promise<unknown>[] = [
      flaky.storage.transaction(async (tx) => back.then(() => tx.set("plot", "Robin"))),
    ];
    const find = flaky.database.accounts.find.bind(flaky.database.accounts);
    flaky.database.accounts.find = (name) => back.then(() => find(name));
    late.push(flaky.purses.edit("Away", (purse) => void (purse.coins += 50)));
    proxy.cut();
    await steady.join("Robin");
    proxy.down = false;
    await until(() => flaky.evicted.length > 0 && flaky.database.healthy);

    goOn();
    const refused = { reason: expect.any(StorageUnavailableError) };
    expect(await Promise.allSettled(late)).toMatchObject([refused, refused]);
    expect([await storedCoins(url), await steady.storage.get("plot")]).toEqual([{}, null]);
  });

  test("an edit that a holder has aborted cannot be committed, and runs again", async () => {
    const { url, servers } = await open(2);
    const robin = await servers[1].join("Robin");
    await queryPostgres(
      url,
      `CREATE SEQUENCE commits;
       CREATE FUNCTION dawdle() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
         IF NEW.committed = 1 AND nextval('commits') = 1 THEN
           FOR i IN 1..500 LOOP
             EXIT WHEN EXISTS (SELECT 1 FROM edits WHERE id = NEW.id);
             PERFORM pg_sleep(0.02);
           END LOOP;
         END IF;
         RETURN NEW;
       END $$;
       CREATE TRIGGER dawdle BEFORE INSERT ON edits FOR EACH ROW EXECUTE FUNCTION dawdle()`,
    );
    let runs = 0;
    await servers[0].purses.edit(robin, (purse) => void (runs++, purse.coins++));
    expect(runs).toBeGreaterThan(1);
    await servers[1].database.flush();
    expect(await storedCoins(url)).toEqual({ Robin: 101 });
    expect(servers[0].log).toEqual([]);
  });

  const COMMIT = "INSERT INTO edits VALUES ($1, 1";

  /** Starts a payment whose holder is cut off from the database, before its commit or after. */
  async function payInDoubt(cut: object, onQuit: (sam: Purse) => void) {
    const url = await postgres.createDatabase();
    const proxy = await startProxy(url);
    const holder = await openDatabase(proxy.url, { serverName: "holder" });
    const editor = await openDatabase(proxy.url, { serverName: "editor" });
    const [robin, kim] = [await holder.join("Robin"), await holder.join("Kim")];
    const sam = await holder.join("Sam", () => onQuit(holder.purses.of(sam)));
    await holder.purses.edit([robin, sam, kim], () => {});
    Object.assign(proxy, cut);
    const paid = editor.purses.edit([robin, sam], (from, to) => {
      from.coins -= 30;
      to.coins += 30;
    });
    paid.catch(() => {});
    await until(() => proxy.down && holder.evicted.length > 0);
    expect(holder.evicted).toEqual(["Robin", "Sam"]);
    holder.purses.of(kim).coins = 7;
    return { url, proxy, holder, editor, paid };
  }

  const earn = (purse: Purse) => void purse.coins++;
  const pack = (purse: Purse) => void purse.items.push("map");

  test.each([
    { cut: { cutBefore: COMMIT }, onQuit: earn, coins: { Robin: 70, Sam: 131, Kim: 7 } },
    { cut: { cutAfter: COMMIT }, onQuit: pack, coins: { Robin: 70, Sam: 130, Kim: 7 } },
    { cut: { cutAfter: COMMIT }, onQuit: earn, coins: { Robin: 70, Sam: 130, Kim: 100 } },
  ])("a holder that cannot learn the outcome disconnects its players: $coins", async (row) => {
    const { url, proxy, holder, paid } = await payInDoubt(row.cut, row.onQuit);
    proxy.down = false;
    await paid;
    const fellBack = row.coins.Kim === 100;
    if (fellBack) await until(() => holder.evicted.includes("Kim"));
    await until(() => holder.database.healthy);
    await holder.database.flush();
    expect(await storedCoins(url)).toEqual(row.coins);
    expect(/changed a field of Sam's data/.test(holder.log.join())).toBe(fellBack);
    const { items } = holder.purses.of(await holder.join("Sam"));
    expect(items).toEqual(row.onQuit === pack ? ["map"] : []);
  });

  test.each([
    { cut: { cutBefore: COMMIT }, onQuit: earn, coins: { Robin: 100, Sam: 101, Kim: 7 } },
    { cut: { cutAfter: COMMIT }, onQuit: () => {}, coins: { Robin: 70, Sam: 130, Kim: 7 } },
    { cut: { cutAfter: COMMIT }, onQuit: earn, coins: { Robin: 70, Sam: 130, Kim: 100 } },
  ])("a holder that stops without an edit's outcome keeps what fits it: $coins", async (row) => {
    const { url, holder, editor } = await payInDoubt(row.cut, row.onQuit);
    await Promise.all([holder.database.close(0), editor.database.close(0)]);
    await openDatabase(url, { directory: holder.directory, serverName: "holder" });
    expect(await storedCoins(url)).toEqual(row.coins);
  });

  test("a server that was cut off keeps its saves if nobody took its players, and catches up", async () => {
    const { url, proxy, flaky, steady } = await openFlaky(1);
    const robin = await flaky.join("Robin");
    await flaky.database.table("bans").update("old", () => true);
    proxy.cut();
    const saved = flaky.purses.edit(robin, (purse) => void purse.coins++);
    await steady.database.table("bans").update("new", () => true);
    await steady.database.table("bans").update("old", () => undefined);
    const expired =
      "SELECT 1 FROM leases WHERE server = 'flaky' AND expires_at < date_part('epoch', now())";
    await until(async () => (await queryPostgres(url, expired)).length > 0);

    proxy.down = false;
    await saved;
    expect(await storedCoins(url)).toEqual({ Robin: 101 });
    await until(() => flaky.database.table("bans").get("new"));
    expect([...flaky.database.table("bans").entries()]).toEqual([["new", true]]);
  });

  test.each([
    { taken: false, coins: 1, log: /Saved the changes that were waiting/ },
    { taken: true, coins: 100, log: /were not saved, because the database has been used since/ },
  ])("saves left by a stop during an outage; players taken since: $taken", async (row) => {
    const { url, proxy, flaky, steady } = await openFlaky(1);
    const robin = await flaky.join("Robin");
    proxy.cut();
    flaky.purses.of(robin).coins = 1;
    await flaky.database.close(0);
    if (row.taken) await steady.join("Robin");

    const again = await openDatabase(url, { directory: flaky.directory, serverName: "flaky" });
    expect(again.purses.of(await again.join("Robin")).coins).toBe(row.coins);
    expect(again.log.join("\n")).toMatch(row.log);
  });

  test("a stop does not wait for ever for a database that never answers", async () => {
    const { url, proxy, flaky } = await openFlaky();
    const robin = await flaky.join("Robin");
    proxy.silent = true;
    flaky.purses.of(robin).coins = 1;
    const closed = flaky.database.close(0);
    await until(() => flaky.log.join().includes("The last changes are in"));
    expect(flaky.log.join()).toContain("The database does not answer.");
    proxy.cut();
    await closed;
    await openDatabase(url, { directory: flaky.directory, serverName: "flaky" });
    expect(await storedCoins(url)).toEqual({ Robin: 1 });
  });

  test("a database that cannot be reached is named without its password", async () => {
    const proxy = await startProxy(await postgres.createDatabase());
    proxy.cut();
    const error = await openDatabase(proxy.url.replace("@", ":hunter2@")).catch((e: Error) => e);
    expect(String(error)).toMatch(/^SetupError: Cannot use the database postgres:\/\/127\.0\.0\.1/);
    expect(String(error)).not.toContain("hunter2");
  });
});
