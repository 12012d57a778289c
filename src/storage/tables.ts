/** A table of users' data, as `pailkit migrate` copies it. */
export interface StoredTable {
  readonly name: string;
  readonly key: readonly string[];
  readonly values: readonly string[];
  /** Its rows have one more column, `server`: the name of the server that they belong to. */
  readonly byServer?: boolean;
}

/** Every table but `leases`, `claims` and `edits`, which matter only to running servers. */
export const TABLES: readonly StoredTable[] = [
  {
    name: "accounts",
    key: ["id"],
    values: ["name", "name_key", "token_hash", "identity", "created_at"],
  },
  { name: "player_data", key: ["player_id", "part"], values: ["version", "value"] },
  { name: "entries", key: ["space", "key"], values: ["value"] },
  { name: "worlds", key: ["name"], values: ["settings"], byServer: true },
  { name: "chunks", key: ["world", "x", "z"], values: ["data"], byServer: true },
];
