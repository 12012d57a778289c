import { Cancellable, PlayerEvent } from "../api/events/event.js";
import type { Player } from "../api/player.js";
import type { Text } from "../api/text.js";

/**
 * A player asks to join. Handlers are awaited, and one that throws or times out refuses the login.
 * The player's data is loaded, but they are not `online`, and a refused login has no quit event.
 */
export class PlayerLoginEvent extends Cancellable(PlayerEvent) {
  /** What the player is told if the event is cancelled. */
  reason: Text = "You may not join this server.";

  /** Cancels the event, with what the player is told. */
  disallow(reason: Text): void {
    this.cancel();
    this.reason = reason;
  }
}

/** A player has joined. Exactly one `PlayerQuitEvent` follows. */
export class PlayerJoinEvent extends PlayerEvent {
  /** Broadcast after the event, unless it is null or empty. */
  joinMessage: Text | null;

  constructor(
    player: Player,
    /** Whether this account has never played before. */
    readonly firstJoin: boolean = false,
  ) {
    super(player);
    this.joinMessage = `§e${player.name} joined the game`;
  }
}

/** Why a player's visit ended. */
export type QuitCause = "left" | "kicked" | "replaced" | "transferred" | "shutdown";

/** A player is leaving. Their menu and forms are closed, and their data is saved after this. */
export class PlayerQuitEvent extends PlayerEvent {
  /** Broadcast after the event, unless it is null or empty. */
  quitMessage: Text | null;

  constructor(
    player: Player,
    /** `replaced` means that the account logged in again. */
    readonly cause: QuitCause = "left",
  ) {
    super(player);
    this.quitMessage = `§e${player.name} left the game`;
  }
}

/** `player.kick` was called. A stop, a ban, a second login and a broken limit do not ask. */
export class PlayerKickEvent extends Cancellable(PlayerEvent) {
  constructor(
    player: Player,
    /** What the player is told. */
    public reason: Text,
  ) {
    super(player);
  }
}

/**
 * A player said something. Handlers are awaited, keeping each player's order, and one that throws
 * or times out drops the message.
 */
export class PlayerChatEvent extends Cancellable(PlayerEvent) {
  /** Makes the line that is shown. */
  format: (player: Player, message: string) => Text = defaultChatFormat;
  readonly #everyone: readonly Player[];
  #recipients: Set<Player> | null = null;

  constructor(
    player: Player,
    /** What was typed, without colour codes. */
    public message: string,
    recipients: readonly Player[] = [],
  ) {
    super(player);
    this.#everyone = recipients;
  }

  /** Who will see the line. Add to it or delete from it. */
  get recipients(): Set<Player> {
    return (this.#recipients ??= new Set(this.#everyone));
  }
}

function defaultChatFormat(player: Player, message: string): Text {
  const { name, displayName } = player;
  return `<${displayName === name ? name : `${displayName}§r`}> ${message}`;
}

/** A player typed a command, which has not been parsed yet. `performCommand` does not call it. */
export class PlayerCommandEvent extends Cancellable(PlayerEvent) {
  constructor(
    player: Player,
    /** The command, without its slash. */
    public line: string,
  ) {
    super(player);
  }
}

/** How far a resource pack has come. `accepted` and `downloaded` are followed by another. */
export type ResourcePackStatus =
  | "accepted"
  | "downloaded"
  | "loaded"
  | "declined"
  | "failed_download"
  | "failed_reload"
  | "invalid_url"
  | "discarded";

/** A Java client answers the offer of `java.resource-pack`, once for each step. It may lie. */
export class PlayerResourcePackStatusEvent extends PlayerEvent {
  constructor(
    player: Player,
    /** A player who has declined a required pack is kicked after this event. */
    readonly status: ResourcePackStatus,
  ) {
    super(player);
  }
}
