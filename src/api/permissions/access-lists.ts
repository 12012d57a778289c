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
  /** The account's name when it was banned, or the IP address. */
  readonly target: string;
  readonly reason: string | null;
  /** Who banned, as the caller gave it. The `ban` command gives its sender's name. */
  readonly source: string | null;
  readonly created: Date;
  /** Null for a ban with no end. */
  readonly expires: Date | null;
}

/** Who may not join, on any server of a cluster. A target is an account or an IP address. */
export interface BanList {
  /** The bans in force, oldest first. */
  readonly list: readonly Ban[];
  /** The ban on a target, or null. */
  get(target: OfflinePlayer | string): Ban | null;
  /** Stores a ban, in place of any before it, and kicks whoever it covers. No plugin can cancel that. */
  add(target: OfflinePlayer | string, options?: BanOptions): Promise<void>;
  /** Lifts a ban. Resolves to false if there was none. */
  remove(target: OfflinePlayer | string): Promise<boolean>;
}

/** Who may join, beside the operators, while it is on. The servers of a cluster share it. */
export interface Whitelist {
  /** Whether it is on. */
  readonly enabled: boolean;
  /** The accounts on it. */
  readonly players: readonly OfflinePlayer[];
  /** Whether an account is on it. */
  has(player: OfflinePlayer): boolean;
  /** Turns it on or off. Players who are online stay. */
  setEnabled(enabled: boolean): Promise<void>;
  /** Puts an account on it. */
  add(player: OfflinePlayer): Promise<void>;
  /** Takes an account off it. If its player is online, they stay. */
  remove(player: OfflinePlayer): Promise<void>;
}
