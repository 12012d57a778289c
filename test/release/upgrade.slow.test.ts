import { TABLES } from "#internal/storage/tables.js";
import Libsql from "libsql";
import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { serialize } from "node:v8";
import pg from "pg";
import { describe, expect, onTestFinished, test } from "vitest";
import { onEachBackend, runSql, type Site } from "../storage/backends.js";
import { tempFolder } from "../support/folder.js";
import { CliProcess } from "../support/process.js";
import { startServer } from "../support/server.js";
import { lacks, PostgresService, queryPostgres } from "../support/services.js";
import { until } from "../support/wait.js";
import { asRelease1, FORMAT_1_TABLES, ROBIN } from "./fixture.js";

const isPostgres = ({ url }: Site) => url.startsWith("postgres");

async function select(site: Site, sql: string, file = "data/pailkit.db") {
  if (isPostgres(site)) return queryPostgres(site.url, sql);
  const database = new Libsql(join(site.directory, file), { timeout: 10_000 });
  const rows = database.prepare(sql).all();
  database.close();
  return rows.map((row) => ("data" in row ? { ...row, data: Buffer.from(row.data) } : row));
}

/** The format, the shape of the schema, and every row that release 1 wrote. */
async function contents(site: Site, file?: string) {
  const schema = isPostgres(site)
    ? "SELECT table_name, column_name FROM information_schema.columns WHERE table_schema = 'public' ORDER BY 1, 2"
    : "SELECT name, sql FROM sqlite_master WHERE type = 'table' ORDER BY 1";
  const rows = [];
  for (const table of FORMAT_1_TABLES) {
    rows.push(await select(site, `SELECT * FROM ${table} ORDER BY 1, 2, 3`, file));
  }
  const [{ version }] = await select(site, "SELECT version FROM schema_version", file);
  return { version, schema: await select(site, schema, file), rows };
}

async function connect(url: string, name = "test") {
  const client = new pg.Client({ connectionString: url, application_name: name });
  await client.connect();
  onTestFinished(() => client.end());
  return client;
}

/** Makes the upgrade stop before its last step. `reached` says whether it is there. */
async function obstruct(site: Site) {
  if (isPostgres(site)) {
    const client = await connect(site.url);
    await client.query("BEGIN; LOCK TABLE schema_version IN SHARE MODE");
    const waiting =
      "SELECT 1 FROM pg_locks WHERE NOT granted AND relation = 'schema_version'::regclass";
    return {
      reached: async () => (await select(site, waiting)).length > 0,
      clear: () => client.query("ROLLBACK"),
    };
  }
  await runSql(
    site,
    "CREATE VIEW many AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 3e8) SELECT i FROM n",
    "CREATE TRIGGER slow BEFORE DELETE ON schema_version BEGIN SELECT count(*) FROM many; END",
  );
  const probe = new Libsql(join(site.directory, "data/pailkit.db"), { timeout: 500 });
  onTestFinished(() => void probe.close());
  return {
    reached() {
      try {
        return void probe.exec("BEGIN IMMEDIATE; ROLLBACK");
      } catch (error) {
        return String(error).includes("locked");
      }
    },
    clear: () => probe.exec("DROP TRIGGER slow; DROP VIEW many"),
  };
}

async function coinsOfRobin(site: Site) {
  const server = await site.start();
  const { coins } = await server.plugin("Keeper").profiles.get(ROBIN.id);
  await server.stop();
  return coins;
}

onEachBackend((newSite) => {
  test("format 1 is upgraded by itself, once, and on SQLite after a backup", async () => {
    const site = await asRelease1(await newSite());
    const before = await contents(site);
    const logs = [];
    for (let run = 0; run < 2; run++) {
      const server = await site.start();
      await server.stop();
      logs.push(
        server.log.filter((line) => line.includes("Upgraded the database from format 1 to 2")),
      );
    }
    expect(logs.map(({ length }) => length)).toEqual([1, 0]);
    const after = await contents(site);
    expect([before.version, after.version]).toEqual([1, 2]);
    // A running server adds rows of its own, and writes its worlds again.
    for (const [i, rows] of before.rows.slice(0, 3).entries()) {
      expect(rows).not.toEqual([]);
      expect(after.rows[i]).toEqual(expect.arrayContaining(rows));
    }
    if (isPostgres(site)) return;
    const backups = readdirSync(join(site.directory, "backups"));
    expect(backups).toEqual([expect.stringMatching(/^pailkit-format-1-.*\.db$/)]);
    expect(logs[0][0]).toContain(backups[0]);
    expect(await contents(site, join("backups", backups[0]))).toEqual(before);

    const tables = after.schema.map(({ name }) => name);
    const transient = ["claims", "edits", "leases", "schema_version"];
    expect([...TABLES.map(({ name }) => name), ...transient].sort()).toEqual(tables);
  });

  test("a kill in the middle of the upgrade leaves format 1 whole, and the next start finishes it", async () => {
    const site = await asRelease1(await newSite());
    const before = await contents(site);
    const obstacle = await obstruct(site);
    const env = { PAILKIT_STORAGE_URL: site.url };
    const server = new CliProcess(["start", site.directory, "--port", "0"], { env });
    await until(obstacle.reached, () => server.output);
    await server.kill();
    await obstacle.clear();
    expect(await contents(site)).toEqual(before);
    expect(await coinsOfRobin(site)).toBe(250);
    expect((await contents(site)).version).toBe(2);
  });

  test("the saves that release 1 could not make before it stopped are made after the upgrade", async () => {
    const site = await asRelease1(await newSite());
    await runSql(site, "INSERT INTO leases VALUES ('run/0', 'server-0123abcd', 4, 0)");
    const save = {
      sql: "INSERT INTO player_data VALUES (?, ?, ?, ?) ON CONFLICT (player_id, part) DO UPDATE SET version = excluded.version, value = excluded.value",
      each: (await select(site, "SELECT * FROM player_data WHERE part LIKE 'plugin:%'")).map(
        ({ player_id, part, version }) => [player_id, part, version, '{"coins":9}'],
      ),
    };
    const file = join(site.directory, "data/unsaved.bin");
    writeFileSync(file, serialize({ lease: "run/0", saves: 4, batches: [[save]] }));
    expect([await coinsOfRobin(site), existsSync(file)]).toEqual([9, false]);
  });
});

test("without its backup a SQLite file is not upgraded", async () => {
  const directory = tempFolder({ backups: "A file is in the folder's way." });
  const site = { url: "sqlite:", directory, start: () => startServer({ directory }) };
  const before = await contents(await asRelease1(site));
  await expect(site.start()).rejects.toThrow(/was not upgraded, because its backup/);
  expect(await contents(site)).toEqual(before);
});

describe.skipIf(lacks("PostgreSQL"))("a network", () => {
  const postgres = new PostgresService().use();

  test("is not upgraded under a server of release 1, which cannot write once it has been", async () => {
    const [url, directory] = [await postgres.createDatabase(), tempFolder()];
    const start = () => startServer({ directory, settings: { storage: { url } } });
    const site = await asRelease1({ url, directory, start });
    const old = await connect(url, "pailkit run");
    // These are the statements with which release 1 starts and saves.
    const take =
      "INSERT INTO leases VALUES ($1, $2, 0, date_part('epoch', clock_timestamp()) + 600)";
    await old.query(take, ["run/0", "arena"]);
    await expect(start()).rejects.toThrow(
      /older Pailkit still runs on it: arena\. Stop every server/,
    );
    expect((await contents(site)).version).toBe(1);

    await old.query("UPDATE leases SET expires_at = 0");
    expect(await coinsOfRobin(site)).toBe(250);
    await expect(old.query("UPDATE leases SET saves = saves + 1")).rejects.toThrow(
      "upgrade_pailkit_first",
    );
    await expect(old.query(take, ["run/1", "other"])).rejects.toThrow("upgrade_pailkit_first");
  });
});
