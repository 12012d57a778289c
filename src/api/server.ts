import type { CommandResult } from "./commands/result.js";
import type { CommandSender, ConsoleCommandSender } from "./command-sender.js";
import type { Events } from "./events/handler.js";
import type { Hud } from "./hud.js";
import type { Network } from "./network.js";
import type { PayloadChannels } from "./payloads.js";
import type { BanList, MuteList, Whitelist } from "./permissions/access-lists.js";
import type { Placeholders } from "./placeholders.js";
import type { OfflinePlayer, Player } from "./player.js";
import type { Plugins } from "./plugins.js";
import type { Teams } from "./teams.js";
import type { Text } from "./text.js";
import type { World } from "./world/world.js";
import type { Worlds } from "./world/worlds.js";

/** The running server. Inject it, or use `this.server` in a plugin. */
export abstract class Server {
  /** Pailkit's version, which a manifest's `api` is matched against. */
  abstract readonly version: string;
  /** The online players in order of joining. It is a snapshot, so it is safe to kick in a loop. */
  abstract readonly players: readonly Player[];
  /** How many players may be online at once; 0 for any number. */
  abstract readonly maxPlayers: number;
  /** Calls events. To handle them, use `@EventHandler` or `ServerPlugin.on`. */
  abstract readonly events: Events;
  /** The console, as a command sender. */
  abstract readonly console: ConsoleCommandSender;
  /** Ticks since the start, 20 a second. */
  abstract readonly currentTick: number;
  /** The loaded worlds, and the making of more. */
  abstract readonly worlds: Worlds;
  /** Where new players start. */
  abstract readonly defaultWorld: World;
  /** Finds, lists and reloads plugins. */
  abstract readonly plugins: Plugins;
  /** This server and the others of its cluster. It works without a cluster too. */
  abstract readonly network: Network;
  /** Makes sidebars, boss bars and tab texts, which end with the calling plugin. */
  abstract readonly hud: Hud;
  /** Makes teams, which end with the calling plugin. */
  abstract readonly teams: Teams;
  /** The banned accounts and addresses. */
  abstract readonly bans: BanList;
  /** The muted accounts. */
  abstract readonly mutes: MuteList;
  /** Who may join while the whitelist is on. */
  abstract readonly whitelist: Whitelist;
  /** Offers and fills `%eco_balance%`. What is registered ends with the calling plugin. */
  abstract readonly placeholders: Placeholders;
  /** The channels on which the server and its Java clients take raw payloads. */
  abstract readonly payloadChannels: PayloadChannels;

  /** The online player with exactly this name, in any case, or with this id. */
  abstract getPlayer(nameOrId: string): Player | null;
  /**
   * The account with exactly this name, in any case, or with this id, online or not. It does not
   * tell which, so it reveals no hidden player. Null if nobody has joined under that name.
   */
  abstract findPlayer(nameOrId: string): Promise<OfflinePlayer | null>;
  /** The online player whose name best matches the start of a name, as a person would type it. */
  abstract matchPlayer(prefix: string): Player | null;
  /** Sends a line of chat to the console and every player, or those who hold `permission`. */
  abstract broadcast(text: Text, permission?: string): void;
  /** Runs a command, with or without its slash. The sender is told of a failure, as the result is. */
  abstract dispatchCommand(sender: CommandSender, line: string): Promise<CommandResult>;
  /** Starts a clean stop. */
  abstract shutdown(): void;
}
