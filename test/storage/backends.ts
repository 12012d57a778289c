import { Sqlite } from "#internal/storage/sql/sqlite.js";
import { join } from "node:path";
import { describe } from "vitest";
import { tempFolder } from "../support/folder.js";
import { startServer } from "../support/server.js";
import { lacks, PostgresService, queryPostgres } from "../support/services.js";

/** An empty database and a server folder, which outlive the servers that are started on them. */
export interface Site {
  readonly url: string;
  readonly directory: string;
  start(): ReturnType<typeof startServer>;
}

/** Declares the same tests for SQLite and, under `npm run test:all`, for PostgreSQL. */
export function onEachBackend(tests: (newSite: () => Promise<Site>) => void) {
  const site = (url: string): Site => {
    const directory = tempFolder();
    return {
      url,
      directory,
      start: () => startServer({ directory, settings: { storage: { url } } }),
    };
  };
  describe("on SQLite", () => tests(async () => site("sqlite:data/pailkit.db")));
  if (import.meta.env.MODE !== "all") return;
  describe.skipIf(lacks("PostgreSQL"))("on PostgreSQL", () => {
    const postgres = new PostgresService().use();
    tests(async () => site(await postgres.createDatabase()));
  });
}

/** Runs SQL on the database of a server that is not running. */
export async function runSql({ url, directory }: Site, ...statements: string[]) {
  if (url.startsWith("postgres")) return void (await queryPostgres(url, statements.join(";")));
  const sql = await Sqlite.open(join(directory, "data/pailkit.db"));
  await sql.transact(statements.map((each) => ({ sql: each })));
  await sql.close();
}
