import { migrateSchema, MIGRATIONS } from "#internal/storage/schema.js";
import { Postgres } from "#internal/storage/sql/postgres.js";
import Libsql from "libsql";
import { cpSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Site } from "../storage/backends.js";
import { ROOT } from "../support/folder.js";

export const ROBIN = {
  id: "d33538af-a987-47a1-bf81-99b8b4af1a23",
  token: "QvsvbGSJrVnALzx1v_WRw8Vwy2FmNRfQ",
};

export const FORMAT_1_TABLES = ["accounts", "player_data", "entries", "worlds", "chunks"];

/** Fills a site with a folder that release 1 wrote. On PostgreSQL its rows move there, still in format 1. */
export async function asRelease1(site: Site) {
  const { url, directory } = site;
  cpSync(join(ROOT, "test/fixtures/release-1"), directory, { recursive: true });
  if (!url.startsWith("postgres")) return site;
  const file = join(directory, "data/pailkit.db");
  const source = new Libsql(file);
  const target = new Postgres(url, { application: "test", idleMs: 0, queryMs: 0 });
  await migrateSchema(target, MIGRATIONS.slice(0, 1));
  for (const table of FORMAT_1_TABLES) {
    for (const row of source.prepare(`SELECT * FROM ${table}`).all()) {
      if ("server" in row) row.server = "server-0123abcd";
      if ("data" in row) row.data = Buffer.from(row.data);
      const values = Object.values(row);
      await target.query(`INSERT INTO ${table} VALUES (${values.map(() => "?")})`, ...values);
    }
  }
  source.close();
  await target.close();
  rmSync(file);
  writeFileSync(join(directory, "data/server-name"), "server-0123abcd\n");
  return site;
}
