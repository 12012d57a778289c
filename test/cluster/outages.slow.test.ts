import { StorageUnavailableError } from "pailkit";
import { describe, expect, test } from "vitest";
import { openDatabase, type Purse } from "../storage/open.js";
import { lacks, PostgresService, queryPostgres } from "../support/services.js";
import { until } from "../support/wait.js";
import { startProxy } from "./proxy.js";
import { storedCoins } from "./purses.js";

describe.skipIf(lacks("PostgreSQL"))("servers whose link to PostgreSQL breaks", () => {
  const postgres = new PostgresService().use();

  /** Two servers, of which the first reaches the database over a link that can break. */
  async function openFlaky(claimSeconds?: number) {
    const url = await postgres.createDatabase();
    const proxy = await startProxy(url);
    const flaky = await openDatabase(proxy.url, { serverName: "flaky", claimSeconds });
    const steady = await openDatabase(url, { serverName: "steady", claimSeconds });
    return { url, proxy, flaky, steady };
  }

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
