import { isIP, SocketAddress } from "node:net";
import type { Ban, BanList, BanOptions, Whitelist } from "../api/permissions/access-lists.js";
import type { OfflinePlayer, Player } from "../api/player.js";
import type { Server } from "../api/server.js";
import type { SharedTable } from "../storage/contracts.js";

/** Keyed by the account's id or the address. Times are in milliseconds. */
export interface BanRow extends Omit<Ban, "created" | "expires"> {
  readonly created: number;
  readonly expires: number | null;
}

/** An account's name by its id, and true under `ENABLED` while the whitelist is on. */
export type WhitelistRow = string | true;

const ENABLED = "enabled";

/** Who may join: the bans and the whitelist. */
export class Access {
  readonly bans: BanList;
  readonly whitelist: Whitelist;

  /** `expel` is a kick that no plugin can cancel. */
  constructor(
    server: Pick<Server, "players" | "getPlayer">,
    tables: { readonly bans: SharedTable<BanRow>; readonly whitelist: SharedTable<WhitelistRow> },
    expel: (player: Player, reason: string) => void,
  ) {
    this.bans = new StoredBans(tables.bans);
    this.whitelist = new StoredWhitelist(tables.whitelist);
    // The one path for this server's bans and for those of the rest of its cluster.
    tables.bans.onChange((key) => {
      for (const player of isIP(key) ? server.players : [server.getPlayer(key) ?? []].flat()) {
        const reason = this.#banNotice(player, player.address);
        if (reason !== null) expel(player, reason);
      }
    });
  }

  /** What a login is refused with, or null if it may go on. */
  refusal(account: OfflinePlayer, address: string, isOp: boolean): string | null {
    const isUnlisted = this.whitelist.enabled && !isOp && !this.whitelist.has(account);
    return (
      this.#banNotice(account, address) ??
      (isUnlisted ? "You are not on this server's whitelist." : null)
    );
  }

  #banNotice(account: OfflinePlayer, address: string): string | null {
    const ban = this.bans.get(account) ?? (isIP(address) ? this.bans.get(address) : null);
    if (!ban) return null;
    return `${ban.kind === "player" ? "You are" : "Your address is"} banned${describeBan(ban)}`;
  }
}

/** Ends the sentence "… banned" with the term and the reason. */
export function describeBan({ expires, reason }: Pick<Ban, "expires" | "reason">): string {
  const term = expires ? ` until ${expires.toISOString().slice(0, -8).replace("T", " ")} UTC` : "";
  return `${term}${reason ? `: ${reason}` : "."}`;
}

/** One spelling for each address, so that `::ffff:10.0.0.1` is `10.0.0.1`. Null for other text. */
export function normalizeAddress(text: string): string | null {
  const family = isIP(text);
  if (family !== 6) return family === 4 ? text : null;
  const { address } = new SocketAddress({ address: text.split("%")[0], family: "ipv6" });
  return address.replace(/^::ffff:(?=\d+\.)/, "");
}

class StoredBans implements BanList {
  constructor(private readonly table: SharedTable<BanRow>) {}

  get list(): Ban[] {
    const bans = [...this.table.entries()].flatMap(([, row]) => inForce(row) ?? []);
    return bans.sort((a, b) => a.created.getTime() - b.created.getTime());
  }

  get(target: OfflinePlayer | string): Ban | null {
    return inForce(this.table.get(keyOf(target)));
  }

  async add(target: OfflinePlayer | string, options: BanOptions = {}): Promise<void> {
    const key = keyOf(target);
    const expires = options.expires?.getTime() ?? null;
    if (Number.isNaN(expires)) throw new RangeError("The end of a ban must be a valid date.");
    const row: BanRow = {
      kind: typeof target === "string" ? "address" : "player",
      target: typeof target === "string" ? key : target.name,
      reason: options.reason || null,
      source: options.source ?? null,
      created: Date.now(),
      expires,
    };
    await this.table.update(key, () => row);
  }

  async remove(target: OfflinePlayer | string): Promise<boolean> {
    let wasBanned = false;
    await this.table.update(keyOf(target), (row) => {
      wasBanned = inForce(row) !== null;
      return undefined;
    });
    return wasBanned;
  }
}

function keyOf(target: OfflinePlayer | string): string {
  const key = typeof target === "string" ? normalizeAddress(target) : target.id;
  if (key === null) {
    throw new TypeError(
      `"${String(target)}" is not an IP address. For a player, pass the account.`,
    );
  }
  return key;
}

function inForce(row: BanRow | undefined): Ban | null {
  if (!row || (row.expires !== null && row.expires <= Date.now())) return null;
  const expires = row.expires === null ? null : new Date(row.expires);
  return { ...row, created: new Date(row.created), expires };
}

class StoredWhitelist implements Whitelist {
  constructor(private readonly table: SharedTable<WhitelistRow>) {}

  get enabled(): boolean {
    return this.table.get(ENABLED) === true;
  }

  get players(): OfflinePlayer[] {
    return [...this.table.entries()].flatMap(([id, name]) => (name === true ? [] : { id, name }));
  }

  has({ id }: OfflinePlayer): boolean {
    return this.table.get(id) !== undefined;
  }

  setEnabled(enabled: boolean): Promise<void> {
    return this.table.update(ENABLED, () => enabled || undefined);
  }

  add({ id, name }: OfflinePlayer): Promise<void> {
    return this.table.update(id, () => name);
  }

  remove({ id }: OfflinePlayer): Promise<void> {
    return this.table.update(id, () => undefined);
  }
}
