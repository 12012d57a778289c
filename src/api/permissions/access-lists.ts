import type { OfflinePlayer } from "../player.js";

/** Why and for how long somebody is banned. */
export interface BanOptions {
  /** Shown to the player when they are kicked or refused. */
  readonly reason?: string;
  /** Who banned them. */
  readonly source?: string;
  /** When it ends. Without it, the ban lasts until a pardon. */
  readonly expires?: Date;
}

/** A ban that is in force. */
export interface Ban {
  readonly kind: "player" | "address";
  /** The account's name when it was banned, or the IP address or range. */
  readonly target: string;
  readonly reason: string | null;
  /** Who banned, as the caller gave it. The `ban` command gives its sender's name. */
  readonly source: string | null;
  readonly created: Date;
  /** Null for a ban with no end. */
  readonly expires: Date | null;
}

/**
 * Who may not join, on any server of a cluster. A target is an account, an IP address, or a range such
 * as `192.0.2.0/24`. A ban on an IPv6 address covers its /64; add `/128` for that address alone.
 */
export interface BanList {
  /** The bans in force, oldest first. */
  readonly list: readonly Ban[];
  /** The ban on a target, or null. Of the bans that cover an address, it is the one that ends last. */
  get(target: OfflinePlayer | string): Ban | null;
  /** Stores a ban, in place of any before it, and kicks whoever it covers. No plugin can cancel that. */
  add(target: OfflinePlayer | string, options?: BanOptions): Promise<void>;
  /** Lifts a ban. Resolves to false if there was none. A ban on a wider range stays. */
  remove(target: OfflinePlayer | string): Promise<boolean>;
}

/**
 * Who may not chat, `tell` or `say`, on any server of a cluster. A plugin's own command that passes a
 * player's words on must ask `get` itself.
 */
export interface MuteList {
  /** The mutes in force, oldest first. Each has the fields of a player's ban. */
  readonly list: readonly Ban[];
  /** The mute on an account, or null. */
  get(player: OfflinePlayer): Ban | null;
  /** Stores a mute, in place of any before it. The player is told when they next try to speak. */
  add(player: OfflinePlayer, options?: BanOptions): Promise<void>;
  /** Lifts a mute. Resolves to false if there was none. */
  remove(player: OfflinePlayer): Promise<boolean>;
}

/** Who may join, beside the operators, while it is on. The servers of a cluster share it. */
export interface Whitelist {
  /** Whether it is on. */
  readonly enabled: boolean;
  /** The accounts on it. */
  readonly players: readonly OfflinePlayer[];
  /** Whether an account is on it. */
  has(player: OfflinePlayer): boolean;
  /** Turns it on or off. Players who are online stay, unless `kick` is set: no plugin can cancel that. */
  setEnabled(enabled: boolean, options?: { readonly kick?: boolean }): Promise<void>;
  /** Puts an account on it. */
  add(player: OfflinePlayer): Promise<void>;
  /** Takes an account off it. If its player is online, they stay. */
  remove(player: OfflinePlayer): Promise<void>;
}
