import { randomUUID } from "node:crypto";
import type { Database } from "../storage/database.js";
import { isPostgresUrl } from "../storage/sql/url.js";

/**
 * A public id that all servers on one PostgreSQL database have, since they have the same accounts.
 * A SQLite file has none: copies of one folder would share it, and then go their own ways.
 */
export async function loadNetworkId(database: Database, url: string): Promise<string | null> {
  if (!isPostgresUrl(url)) return null;
  const table = database.table<string>("network");
  if (table.get("id") === undefined) await table.update("id", (id) => id ?? randomUUID());
  return table.get("id")!;
}
