import type { Events } from "../events/handler.js";
import type { ConsoleCommandSender } from "./command-sender.js";
import type { Player } from "./player.js";
import type { Text } from "./text.js";

/** The running server. Inject it, or use `this.server` in a plugin. */
export abstract class Server {
  /** Pailkit's version, which a manifest's `api` is matched against. */
  abstract readonly version: string;
  /** The online players in order of joining. It is a snapshot, so it is safe to kick in a loop. */
  abstract readonly players: readonly Player[];
  /** How many players may be online at once. */
  abstract readonly maxPlayers: number;
  /** Calls events. To handle them, use `@EventHandler` or `ServerPlugin.on`. */
  abstract readonly events: Events;
  /** The console, as a command sender. */
  abstract readonly console: ConsoleCommandSender;
  /** Ticks since the start, 20 a second. */
  abstract readonly currentTick: number;

  /** The online player with exactly this name, in any case, or with this id. */
  abstract getPlayer(nameOrId: string): Player | null;
  /** Sends a line of chat to the console and every player, or those who hold `permission`. */
  abstract broadcast(text: Text, permission?: string): void;
  /** Starts a clean stop. */
  abstract shutdown(): void;
}
