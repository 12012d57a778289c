import { migrateSchema } from "#internal/storage/schema.js";
import { Sqlite } from "#internal/storage/sql/sqlite.js";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { tempFolder } from "../support/folder.js";
import { startServer } from "../support/server.js";
import { onEachBackend, runSql } from "./backends.js";
import { openDatabase } from "./open.js";

test("migrations run from the stored version on, all or nothing", async () => {
  const sql = await Sqlite.open(":memory:");
  onTestFinished(() => sql.close());
  const one = () => ["CREATE TABLE t (a INTEGER)", "INSERT INTO t VALUES (1)"];
  const two = () => ["ALTER TABLE t ADD COLUMN b INTEGER DEFAULT 2"];
  await migrateSchema(sql, [one]);
  await expect(migrateSchema(sql, [one, two, () => ["NONSENSE"]])).rejects.toThrow("syntax error");
  expect(await sql.query("SELECT * FROM t, schema_version")).toEqual([{ a: 1, version: 1 }]);
  await migrateSchema(sql, [one, two]);
  expect(await sql.query("SELECT * FROM t, schema_version")).toEqual([{ a: 1, b: 2, version: 2 }]);
});

test("a SQLite file from a newer version keeps every byte", async () => {
  const directory = tempFolder();
  const file = join(directory, "data/pailkit.db");
  const sql = await Sqlite.open(file);
  await migrateSchema(
    sql,
    Array(99).fill(() => []),
  );
  await sql.close();
  const before = readFileSync(file);
  await expect(startServer({ directory })).rejects.toThrow("from a newer Pailkit");
  expect(readFileSync(file).equals(before)).toBe(true);
});

test("a file that is no database, and a URL of no known kind, are refused", async () => {
  const directory = tempFolder({ "data/pailkit.db": "These are my notes. ".repeat(100) });
  await expect(startServer({ directory })).rejects.toThrow(/pailkit\.db: .*not a database/);
  expect(readFileSync(join(directory, "data/pailkit.db"), "utf8")).toHaveLength(2000);
  await expect(openDatabase("mysql://127.0.0.1/db")).rejects.toThrow("storage.url must be like");
});

test("a second server in the same process is refused until the first has stopped", async () => {
  const first = await startServer({ directory: tempFolder() });
  await expect(startServer({ directory: first.directory })).rejects.toThrow("already in use");
  await first.stop();
  await startServer({ directory: first.directory });
});

test("a save asks nothing of an idle player", async () => {
  const { database, join } = await openDatabase("sqlite::memory:");
  const part = { revision: 0, snapshots: 0, snapshot: () => ++part.snapshots };
  (await join("Robin")).visit.attach("part", part);
  await database.flush();
  expect(part.snapshots).toBe(0);
  part.revision++;
  await database.flush();
  await database.flush();
  expect(part.snapshots).toBe(1);
});

onEachBackend((newSite) => {
  test("a database from a newer version is refused", async () => {
    const site = await newSite();
    await (await site.start()).stop();
    await runSql(site, "UPDATE schema_version SET version = 99");
    await expect(site.start()).rejects.toThrow(/schema is version 99.*It was not changed/);
  });

  test("worlds and tables are kept", async () => {
    const { url, directory } = await newSite();
    const { database } = await openDatabase(url, { directory });
    const chunk = (byte: number) => ({ x: -1, z: 2, data: new Uint8Array([0, byte, 255]) });
    for (const world of ["gone", "hub"]) await database.worlds.save(world, {}, [chunk(1)]);
    await database.worlds.save("hub", { time: 5 }, [chunk(2)]);
    await database.worlds.delete("gone");
    const changed: string[] = [];
    database.table("bans").onChange((key) => changed.push(key));
    for (const key of ["__proto__", "b"]) await database.table("bans").update(key, () => ({ key }));
    await database.table("bans").update("b", () => undefined);
    expect(changed).toEqual(["__proto__", "b", "b"]);
    await database.close();

    const again = (await openDatabase(url, { directory })).database;
    expect(await again.worlds.list()).toEqual(new Map([["hub", { time: 5 }]]));
    expect(await again.worlds.loadChunks("hub")).toEqual([chunk(2)]);
    expect(await again.worlds.loadChunks("gone")).toEqual([]);
    expect([...again.table("bans").entries()]).toEqual([["__proto__", { key: "__proto__" }]]);
  });

  test("top over 100,000 players lets the event loop run, also if they need migrating", async () => {
    const site = await newSite();
    await (await site.start()).stop();
    const each = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 100000)";
    await runSql(
      site,
      `${each} INSERT INTO accounts SELECT 'id' || i, 'P' || i, 'p' || i, NULL, NULL, 0 FROM n`,
      `${each} INSERT INTO player_data SELECT 'id' || i, 'plugin:test:score', 1, '{"points":' || (i * 7 % 100003) || '}' FROM n`,
    );
    // What autovacuum does by itself after so many writes.
    if (site.url.startsWith("postgres")) await runSql(site, "ANALYZE");
    class Score {
      points = 0;
    }
    for (const version of [1, 2]) {
      const server = await site.start();
      const migrate = ({ points }: Record<string, unknown>) => ({ points: Number(points) * 2 });
      const scores = (await server.addPlugin()).playerData("score", Score, { version, migrate });
      let top: Awaited<ReturnType<typeof scores.top>> | undefined;
      const ranking = scores.top("points", 2).then((result) => (top = result));
      let turns = 0;
      for (; !top; turns++) await Promise.race([new Promise(setImmediate), ranking]);
      expect(top.map(({ value }) => value)).toEqual([100002 * version, 100001 * version]);
      expect(turns).toBeGreaterThan(100);
      if (version === 2) {
        await scores.edit(top[0].name, (score) => void (score.points = 0));
        expect(await scores.top("points", 1)).toEqual([top[1]]);
        const all = Array.from({ length: 100000 }, (_, i) => (((i + 1) * 7) % 100003) * 2);
        const expected = all.sort((a, b) => b - a).slice(1, 201);
        expect((await scores.top("points", 200)).map(({ value }) => value)).toEqual(expected);
      }
      await server.stop();
    }
  }, 180_000);
});
