import type { OfflinePlayer, Player } from "../player.js";

/** A player, an account, or the name or id of one. */
export type PlayerRef = OfflinePlayer | string;

/** The fields of `T` that hold numbers. */
export type NumberField<T> = { [K in keyof T]-?: T[K] extends number ? K : never }[keyof T] &
  string;

/** The fields of `T` that `top` can rank by: those that hold a number, or a number or null. */
export type RankField<T> =
  NumberField<T> | ({ [K in keyof T]-?: T[K] extends number | null ? K : never }[keyof T] & string);

/** How `top` ranks. */
export interface TopOptions {
  /** `"desc"`, the default, puts the highest first. `"asc"` puts the lowest first, as for race times. */
  readonly order?: "asc" | "desc";
}

/** How a data class is stored. */
export interface PlayerDataOptions<T> {
  /** 1 unless given. Raise it when a field changes its name or meaning; a new field needs nothing. */
  readonly version?: number;
  /**
   * Turns data that was stored at version `from` into the current shape, in place or by returning
   * it. It is synchronous, and may run more than once on copies of the same data.
   */
  migrate?(data: Record<string, unknown>, from: number): object | void;
  /** Fields that are never stored. They may hold anything, and start at their defaults each visit. */
  readonly unsaved?: readonly (keyof T & string)[];
}

/** One place on a leaderboard. */
export interface Ranked<T> extends OfflinePlayer {
  /** The number that the player is ranked by. */
  readonly value: number;
  /** A copy of the player's data. */
  readonly data: Readonly<T>;
}

/** One object of a data class for each player, loaded and saved by the server. */
export interface PlayerData<T extends object> {
  /**
   * The live object of a player who is on this server, up to and including their quit event. Change
   * it freely: it is saved within 5 seconds. Throws once they have left.
   */
  of(player: Player): T;
  /**
   * A copy of anybody's data, or null if there is no such account. For a player on another server
   * it is what was last saved.
   */
  get(player: PlayerRef): Promise<Readonly<T> | null>;
  /**
   * Changes a player's data, online or not, and resolves with the result of `change` once that is
   * durable. `change` is synchronous and may run more than once; if it throws, nothing changes.
   * Rejects with an `UnknownPlayerError` if there is no such account.
   */
  edit<R>(player: PlayerRef, change: (data: T) => R): Promise<R>;
  /** Changes several players' data, all or nothing. A player named twice gets one object. */
  edit<const Players extends readonly PlayerRef[], R>(
    players: Players,
    change: (...data: { -readonly [K in keyof Players]: T }) => R,
  ): Promise<R>;
  /**
   * The best players by `field`, among those who have this data. Ties go by name, and a null value is
   * left out. The first call reads every player's row; later ones read only what has changed.
   */
  top(field: RankField<T>, limit?: number, options?: TopOptions): Promise<Ranked<T>[]>;
}
