import { SetupError } from "../common/errors.js";
import { ConflictError, type Dialect, type Sql } from "./sql/sql.js";

export type Migration = (dialect: Dialect) => readonly string[];

/** Entry n takes a database from version n to n + 1. Add to the list; never edit a released entry. */
export const MIGRATIONS: readonly Migration[] = [
  ({ text, bytes }: Dialect): string[] => [
    // `identity` is "<issuer>:<subject>" for a verified login. With neither it nor a token, the
    // account is an offline one.
    `CREATE TABLE accounts (
      id ${text} PRIMARY KEY, name ${text} NOT NULL, name_key ${text} NOT NULL UNIQUE,
      token_hash ${text}, identity ${text} UNIQUE, created_at BIGINT NOT NULL)`,
    // One JSON value for each part of a player: the inventory, the location, a plugin's data class.
    `CREATE TABLE player_data (
      player_id ${text} NOT NULL, part ${text} NOT NULL, version INTEGER NOT NULL,
      value ${text} NOT NULL, PRIMARY KEY (player_id, part))`,
    "CREATE INDEX player_data_by_part ON player_data (part, version, player_id)",
    // A space is one plugin's storage or one of the server's shared tables.
    `CREATE TABLE entries (
      space ${text} NOT NULL, key ${text} NOT NULL, value ${text} NOT NULL, PRIMARY KEY (space, key))`,
    `CREATE TABLE worlds (
      server ${text} NOT NULL, name ${text} NOT NULL, settings ${text} NOT NULL,
      PRIMARY KEY (server, name))`,
    `CREATE TABLE chunks (
      server ${text} NOT NULL, world ${text} NOT NULL, x INTEGER NOT NULL, z INTEGER NOT NULL,
      data ${bytes} NOT NULL, PRIMARY KEY (server, world, x, z))`,
    // One row for each run of a server. A server whose row is gone can write no more.
    `CREATE TABLE leases (
      id ${text} PRIMARY KEY, server ${text} NOT NULL UNIQUE, saves BIGINT NOT NULL,
      expires_at DOUBLE PRECISION NOT NULL)`,
    `CREATE TABLE claims (
      player_id ${text} PRIMARY KEY, lease ${text} NOT NULL REFERENCES leases ON DELETE CASCADE)`,
    "CREATE INDEX claims_by_lease ON claims (lease)",
    // Whether an edit across servers took effect. The first to insert its row decides.
    `CREATE TABLE edits (
      id ${text} PRIMARY KEY, committed INTEGER NOT NULL, decided_at DOUBLE PRECISION NOT NULL)`,
  ],
  // The tables of users' data keep their columns: an `unsaved.bin` of format 1 inserts by position.
  ({ shared }: Dialect): string[] => [
    "ALTER TABLE leases ADD COLUMN format INTEGER NOT NULL DEFAULT 1",
    // An older server that missed the upgrade can neither start nor save.
    ...(shared
      ? ["ALTER TABLE leases ADD CONSTRAINT upgrade_pailkit_first CHECK (format >= 2) NOT VALID"]
      : []),
  ],
];

/** The version of the stored format that this release writes. */
export const FORMAT = MIGRATIONS.length;

const VERSION = "SELECT version FROM schema_version";

/** The database's version, 0 if it is empty. It refuses a newer one, and writes nothing. */
export async function readSchemaVersion(sql: Sql, migrations = MIGRATIONS): Promise<number> {
  if ((await sql.query(sql.dialect.findTable, "schema_version")).length === 0) return 0;
  const version = (await sql.query<{ version: number }>(VERSION))[0]?.version ?? 0;
  if (version > migrations.length) {
    throw new SetupError(
      `The database is from a newer Pailkit: its schema is version ${version}, and this Pailkit knows up to ${migrations.length}. It was not changed. Upgrade Pailkit, or restore a backup.`,
    );
  }
  return version;
}

/** Brings the schema up to date, all or nothing. Of servers that start together, one does it: true. */
export async function migrateSchema(sql: Sql, migrations = MIGRATIONS): Promise<boolean> {
  for (;;) {
    const version = await readSchemaVersion(sql, migrations);
    if (version === migrations.length) return false;
    const steps = migrations.slice(version).flatMap((migration) => migration(sql.dialect));
    try {
      await sql.transact([
        ...sql.dialect.lock("schema"),
        { sql: "CREATE TABLE IF NOT EXISTS schema_version (version INTEGER NOT NULL)" },
        { sql: `${VERSION} WHERE version > 0`, expect: version === 0 ? [] : [{ version }] },
        ...steps.map((step) => ({ sql: step })),
        { sql: "DELETE FROM schema_version" },
        { sql: "INSERT INTO schema_version VALUES (?)", params: [migrations.length] },
      ]);
      return true;
    } catch (error) {
      if (!(error instanceof ConflictError)) throw error;
    }
  }
}
