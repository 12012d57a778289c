import { checkOptions } from "../api/check-options.js";
import type { BanList, MuteList, Whitelist } from "../api/permissions/access-lists.js";
import type { OfflinePlayer, Player } from "../api/player.js";
import type { Server } from "../api/server.js";
import type { SharedTable } from "../storage/contracts.js";
import { normalizeAddress, normalizeRange } from "./addresses.js";
import { describeBan, StoredPenalties, type BanRow } from "./penalties.js";

/**
 * An account's name by its id. Under `ENABLED`, true while the whitelist is on. Under `KICKED`, a time
 * that changes when every server is to kick those who are not on it.
 */
export type WhitelistRow = string | true | number;

export interface AccessTables {
  readonly bans: SharedTable<BanRow>;
  readonly mutes: SharedTable<BanRow>;
  readonly whitelist: SharedTable<WhitelistRow>;
}

const ENABLED = "enabled";
const KICKED = "kicked";
const UNLISTED = "You are not on this server's whitelist.";

/** Who may join and speak: the bans, the whitelist and the mutes. */
export class Access {
  readonly bans: BanList;
  readonly mutes: MuteList;
  readonly whitelist: Whitelist;

  /** `expel` is a kick that no plugin can cancel. */
  constructor(
    server: Pick<Server, "players" | "getPlayer">,
    tables: AccessTables,
    expel: (player: Player, reason: string) => void,
  ) {
    this.bans = new StoredPenalties(tables.bans);
    this.mutes = new StoredPenalties(tables.mutes);
    this.whitelist = new StoredWhitelist(tables.whitelist);
    // The one path for this server's bans and for those of the rest of its cluster.
    tables.bans.onChange((key) => {
      const isAddress = normalizeRange(key) !== null;
      for (const player of isAddress ? server.players : [server.getPlayer(key) ?? []].flat()) {
        const reason = this.#banNotice(player, player.address);
        if (reason !== null) expel(player, reason);
      }
    });
    tables.whitelist.onChange((key) => {
      if (key !== KICKED) return;
      for (const player of server.players) {
        if (this.#isUnlisted(player, player.isOp)) expel(player, UNLISTED);
      }
    });
  }

  /** What a login is refused with, or null if it may go on. */
  refusal(
    account: OfflinePlayer,
    address: string,
    isOp: boolean,
  ): { readonly kind: "banned" | "whitelist"; readonly reason: string } | null {
    const reason = this.#banNotice(account, address);
    if (reason !== null) return { kind: "banned", reason };
    return this.#isUnlisted(account, isOp) ? { kind: "whitelist", reason: UNLISTED } : null;
  }

  /** What a muted player is told when they try to speak, or null. */
  muteNotice(account: OfflinePlayer): string | null {
    const mute = this.mutes.get(account);
    return mute && `You are muted${describeBan(mute)}`;
  }

  #isUnlisted(account: OfflinePlayer, isOp: boolean): boolean {
    return this.whitelist.enabled && !isOp && !this.whitelist.has(account);
  }

  #banNotice(account: OfflinePlayer, address: string): string | null {
    const plain = normalizeAddress(address);
    const ban = this.bans.get(account) ?? (plain === null ? null : this.bans.get(plain));
    if (!ban) return null;
    return `${ban.kind === "player" ? "You are" : "Your address is"} banned${describeBan(ban)}`;
  }
}

class StoredWhitelist implements Whitelist {
  constructor(private readonly table: SharedTable<WhitelistRow>) {}

  get enabled(): boolean {
    return this.table.get(ENABLED) === true;
  }

  get players(): OfflinePlayer[] {
    return [...this.table.entries()].flatMap(([id, name]) =>
      typeof name === "string" ? { id, name } : [],
    );
  }

  has({ id }: OfflinePlayer): boolean {
    return this.table.get(id) !== undefined;
  }

  async setEnabled(enabled: boolean, options: { readonly kick?: boolean } = {}): Promise<void> {
    checkOptions.whitelist(options, "whitelist.setEnabled");
    const { kick = false } = options;
    await this.table.update(ENABLED, () => enabled || undefined);
    if (!enabled || !kick) return;
    await this.table.update(KICKED, (last) => Math.max(Date.now(), Number(last ?? 0) + 1));
  }

  add({ id, name }: OfflinePlayer): Promise<void> {
    return this.table.update(id, () => name);
  }

  remove({ id }: OfflinePlayer): Promise<void> {
    return this.table.update(id, () => undefined);
  }
}
