import type { JsonValue } from "../protocol/json.js";
import type { Player } from "./player.js";

/** The way out to one client, for the updates of one feature. */
export interface Viewer<Update> {
  readonly show: (update: Update) => void;
}

/** Live state of a player that a feature keeps and storage saves, such as the inventory. */
export interface SavedPart {
  /** Changes whenever `snapshot` would, so that an idle player costs nothing to save. */
  readonly revision: number;
  snapshot(): JsonValue;
}

/** The stored parts of a player who is logging in. */
export interface SavedParts {
  stored(name: string): JsonValue | undefined;
  attach(name: string, part: SavedPart): void;
}

/** A feature's part in each player's stay. The server lists these in `server/players/features.ts`. */
export interface PlayerFeature<Update = never> {
  /** The player's data is loaded, and the login event is next. */
  readonly login?: (player: Player, viewer: Viewer<Update>, data: SavedParts) => void;
  /** The client is ready, and the join event is next. */
  join?(player: Player): void;
  /** After the quit event, or when the login is refused. Features quit in reverse order. */
  quit?(player: Player): void;
}

/** What one feature keeps for each player. It lasts as long as anything holds the player. */
export class PlayerState<T> extends WeakMap<Player, T> {
  /** `what` begins the error for a stranger, as in "A menu can only be shown to". */
  constructor(private readonly what = "That only works for") {
    super();
  }

  of(player: Player): T {
    const state = this.get(player);
    if (state === undefined) throw new TypeError(`${this.what} a Player of this server.`);
    return state;
  }
}
