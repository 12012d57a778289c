import { createHash, randomBytes, randomUUID, timingSafeEqual } from "node:crypto";
import type { AccountDirectory, Credentials } from "../api/accounts.js";
import type { OfflinePlayer } from "../api/player.js";
import { isBedrockName, isPlainName, NAME_RULE, withSuffix, xuidIn } from "../common/names.js";
import { UnknownPlayerError } from "./errors.js";
import type { ChangeFeed } from "./players/change-feed.js";
import { encodeText, prefixRange, type Sql, type Statement } from "./sql/sql.js";

const UUID = /^([\da-f]{8})-?([\da-f]{4})-?([\da-f]{4})-?([\da-f]{4})-?([\da-f]{12})$/i;

interface AccountRow extends OfflinePlayer {
  readonly token_hash: string | null;
  readonly identity: string | null;
}

export interface Admission {
  readonly account: OfflinePlayer;
  /** Null unless the credentials were a token's. */
  readonly token: string | null;
  /** Whether this login made the account. */
  readonly created: boolean;
}

/** The reason is for the player to read. */
export interface AccountRefusal {
  readonly refused: string;
}

const TOO_MANY: AccountRefusal = {
  refused: "Too many new accounts were made from your address. Try again later.",
};

/** Who is who. Only the hash of a token is stored. */
export class Accounts implements AccountDirectory {
  constructor(
    private readonly sql: Sql,
    private readonly feed: ChangeFeed,
  ) {}

  /** Finds the account that the credentials open. If there is none, asks `mayCreate` and makes it. */
  async authenticate(
    name: string,
    credentials: Credentials,
    mayCreate: () => boolean = () => true,
  ): Promise<Admission | AccountRefusal> {
    if (credentials.kind === "verified") return this.#openVerified(name, credentials, mayCreate);
    if (!isPlainName(name)) return { refused: NAME_RULE };
    for (;;) {
      const row = await this.#row("name_key", name.toLowerCase());
      if (row) return openExisting(row, credentials);
      if (!mayCreate()) return TOO_MANY;
      const token = credentials.kind === "token" ? newToken() : null;
      const account = await this.#insert(randomUUID(), name, token, null);
      if (account) return { account, token, created: true };
    }
  }

  /**
   * Frees the name of a login that was refused before it got its new token. Other new accounts
   * stay: their owners can open them again, and can now be whitelisted.
   */
  async discard({ account, token, created }: Admission): Promise<void> {
    if (!created || token === null) return;
    await this.#change(account.id, [
      {
        sql: "DELETE FROM accounts WHERE id = ? AND token_hash = ?",
        params: [account.id, hash(token)],
      },
      {
        sql: "DELETE FROM player_data WHERE player_id = ? AND NOT EXISTS (SELECT 1 FROM accounts WHERE id = ?)",
        params: [account.id, account.id],
      },
    ]);
  }

  async find(nameOrId: string): Promise<OfflinePlayer | null> {
    const id = parseUuid(nameOrId);
    const name = nameOrId.normalize();
    if (id === null && !isPlainName(name) && !isBedrockName(name)) return null;
    const row = await this.#row(id ? "id" : "name_key", id ?? name.toLowerCase());
    return row && accountOf(row);
  }

  async namesStartingWith(prefix: string, limit: number): Promise<string[]> {
    const rows = await this.sql.query<{ name: string }>(
      "SELECT name FROM accounts WHERE name_key >= ? AND name_key < ? ORDER BY name_key LIMIT ?",
      ...prefixRange(prefix.toLowerCase()),
      limit,
    );
    return rows.map((row) => row.name);
  }

  async create(name: string): Promise<{ account: OfflinePlayer; token: string } | null> {
    if (!isPlainName(name)) throw new RangeError(NAME_RULE);
    const token = newToken();
    const account = await this.#insert(randomUUID(), name, token, null);
    return account && { account, token };
  }

  async reset(id: string): Promise<string> {
    const token = newToken();
    const sql = "UPDATE accounts SET token_hash = ? WHERE id = ? RETURNING id";
    if ((await this.sql.query(sql, hash(token), id)).length === 0) throw new UnknownPlayerError(id);
    return token;
  }

  async #openVerified(
    wanted: string,
    { issuer, subject }: Extract<Credentials, { kind: "verified" }>,
    mayCreate: () => boolean,
  ): Promise<Admission | AccountRefusal> {
    const uuid = issuer === "mojang" ? parseUuid(subject) : null;
    const identity = `${issuer}:${uuid ?? encodeText(subject)}`;
    const isBedrock = uuid !== null && xuidIn(uuid) !== null && isBedrockName(wanted);
    let allowed: boolean | undefined;
    for (let suffix = 0; ; suffix++) {
      const name = withSuffix(wanted, suffix, isBedrock);
      const own = await this.#row("identity", identity);
      if (own) {
        if (own.name !== name && !(await this.#rename(own.id, name))) continue;
        return { account: { id: own.id, name }, token: null, created: false };
      }
      if (!(allowed ??= mayCreate())) return TOO_MANY;
      // The Mojang UUID serves as the id, unless some other account has it.
      const id = uuid && !(await this.#row("id", uuid)) ? uuid : randomUUID();
      const account = await this.#insert(id, name, null, identity);
      if (account) return { account, token: null, created: true };
      // If it was a second login of the same player that won, the name is still theirs.
      if (await this.#row("identity", identity)) suffix--;
    }
  }

  async #rename(id: string, name: string): Promise<boolean> {
    const key = name.toLowerCase();
    const isTaken = async (): Promise<boolean> =>
      ((await this.#row("name_key", key))?.id ?? id) !== id;
    if (await isTaken()) return false;
    try {
      const sql = "UPDATE accounts SET name = ?, name_key = ? WHERE id = ?";
      await this.#change(id, [{ sql, params: [name, key, id] }]);
      return true;
    } catch (error) {
      if (await isTaken()) return false;
      throw error;
    }
  }

  /** For a change that leaderboards show. */
  async #change(player: string, statements: readonly Statement[]): Promise<void> {
    const announcement = this.feed.announce([{ player }]);
    await this.sql.transact([...statements, ...announcement.statements]);
    announcement.committed();
  }

  /** Null if the name or the identity is taken. */
  async #insert(
    id: string,
    name: string,
    token: string | null,
    identity: string | null,
  ): Promise<OfflinePlayer | null> {
    const rows = await this.sql.query(
      "INSERT INTO accounts VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING RETURNING id",
      ...[id, name, name.toLowerCase(), token && hash(token), identity, Date.now()],
    );
    return rows.length > 0 ? { id, name } : null;
  }

  async #row(column: "id" | "name_key" | "identity", value: string): Promise<AccountRow | null> {
    const sql = `SELECT id, name, token_hash, identity FROM accounts WHERE ${column} = ?`;
    return (await this.sql.query<AccountRow>(sql, value))[0] ?? null;
  }
}

function openExisting(row: AccountRow, credentials: Credentials): Admission | AccountRefusal {
  const token = credentials.kind === "token" ? credentials.token : null;
  const opens =
    credentials.kind === "offline"
      ? row.token_hash === null && row.identity === null
      : token !== null && row.token_hash !== null && matches(token, row.token_hash);
  if (opens) return { account: accountOf(row), token, created: false };
  const taken = `The name ${row.name} is taken by another account.`;
  if (credentials.kind !== "token" || row.token_hash === null) {
    return { refused: `${taken} Pick another name.` };
  }
  const hint = token
    ? "The token that was sent does not open it. Check the token, or pick another name."
    : "Log in with its token, or pick another name.";
  return {
    refused: `${taken} ${hint} If the name is yours, an operator can give you a new token.`,
  };
}

function parseUuid(text: string): string | null {
  return UUID.exec(text)?.slice(1).join("-").toLowerCase() ?? null;
}

function accountOf({ id, name }: AccountRow): OfflinePlayer {
  return { id, name };
}

function newToken(): string {
  return randomBytes(24).toString("base64url");
}

// A token is 192 random bits, so a slow hash would add nothing.
function hash(token: string): string {
  return createHash("sha256").update(token).digest("hex");
}

function matches(token: string, stored: string): boolean {
  return timingSafeEqual(Buffer.from(hash(token)), Buffer.from(stored));
}
