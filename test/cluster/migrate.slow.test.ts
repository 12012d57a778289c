import { connectPostgres } from "#internal/storage/connect.js";
import { verifyCopy } from "#internal/storage/copy.js";
import { Sqlite } from "#internal/storage/sql/sqlite.js";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { marketFolder, Trader } from "../storage/market.js";
import { openDatabase } from "../storage/open.js";
import { tempFolder } from "../support/folder.js";
import { CliProcess, startProcess } from "../support/process.js";
import { lacks, PostgresService, queryPostgres } from "../support/services.js";

async function migrate(...args: string[]) {
  const cli = new CliProcess(["migrate", ...args]);
  return `${await cli.exited}: ${cli.output}`;
}

describe.skipIf(lacks("PostgreSQL"))("pailkit migrate", { timeout: 180_000 }, () => {
  const postgres = new PostgresService().use();

  test("a server carries on in PostgreSQL with its accounts, items and bans", async () => {
    const [url, directory] = [await postgres.createDatabase(), marketFolder()];
    const old = await startProcess(directory);
    const [ann, bob] = await Promise.all(
      ["Ann", "Bob"].map((name) => new Trader(name).join(old.url)),
    );
    await ann.buy();
    await old.type("ban Bob cheating");
    await bob.client.closed;
    expect(await migrate(directory, "--to", url)).toMatch(/^1: .*already in use by another server/);
    await old.stop();

    expect(await migrate(directory)).toMatch(/^1: Say where to copy to/);
    expect(await migrate(tempFolder(), "--to", url)).toMatch(/^1: There is no SQLite database/);
    expect(await migrate(directory, "--to", url)).toMatch(
      /^0: accounts: 2\n[^]*verified every row/,
    );
    expect(await migrate(directory, "--to", url)).toMatch(/^1: .*already holds Pailkit data/);

    const moved = await startProcess(directory, [], { env: { PAILKIT_STORAGE_URL: url } });
    await ann.join(moved.url);
    expect(await ann.audit()).toMatchObject({ coins: 99, emeralds: 1, stored: { bought: 1 } });
    await expect(bob.join(moved.url)).rejects.toThrow("cheating");
    await moved.type("backup", /pg_dump/);
  });

  test("many rows and worlds are copied, and one changed byte fails the verification", async () => {
    const url = await postgres.createDatabase();
    const directory = tempFolder({
      "server.yml": `storage: { url: "${url}" }\ncluster: { name: lobby }`,
    });
    const { database, storage } = await openDatabase(undefined, { directory });
    const keys = Array.from(
      { length: 2500 },
      (_, i) => `${["é", "Z", "a", "🪣", "\0"][i % 5]}${i}`,
    );
    await Promise.all(keys.map((key) => storage.set(key, key)));
    const chunks = [-1, 0, 10].map((x) => ({ x, z: 2, data: new Uint8Array([x, 0, 255]) }));
    await database.worlds.save("hub", { seed: 1 }, chunks);
    await database.close();

    expect(await migrate(directory)).toMatch(/^0: [^]*entries: 2500\nworlds: 1\nchunks: 3/);
    const lobby = await openDatabase(url, { directory, serverName: "lobby" });
    expect(await lobby.storage.keys()).toEqual(keys.toSorted());
    expect(await lobby.database.worlds.loadChunks("hub")).toEqual(chunks);

    await queryPostgres(url, "UPDATE chunks SET data = set_byte(data, 1, 1) WHERE x = 0");
    const source = await Sqlite.open(join(directory, "data/pailkit.db"));
    const target = await connectPostgres(url, { application: "test", idleMs: 0, queryMs: 0 });
    onTestFinished(async () => void (await Promise.all([source.close(), target.close()])));
    await expect(verifyCopy(source, target, "lobby")).rejects.toThrow("copy of chunks differs");
  });
});
