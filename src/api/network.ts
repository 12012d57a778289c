import type { OfflinePlayer } from "../api/player.js";
import type { Text } from "../api/text.js";

/** A running server of the network. */
export interface NetworkServer {
  /** Its `cluster.name`. */
  readonly name: string;
  /** Where web clients reach it, or null if they cannot be sent there. */
  readonly address: string | null;
  /** Where Java clients reach it, or null if they cannot be sent there. */
  readonly javaAddress: string | null;
  /** Where Bedrock clients reach its Geyser, if they can be sent there. */
  readonly bedrockAddress?: string;
  /** How many players were online at its last heartbeat. */
  readonly players: number;
  /** How many of those had `visibleByDefault` off, if any. Subtract it before you show the count. */
  readonly hidden?: number;
  /** How many players it takes. */
  readonly maxPlayers: number;
}

/** A player who is online somewhere in the network. */
export interface NetworkPlayer extends OfflinePlayer {
  /** The name of their server. Null without a cluster. */
  readonly server: string | null;
  /** Set while their `visibleByDefault` is off. Do not tell other players that they are online. */
  readonly hidden?: true;
}

/** A player cannot be sent to that server. The message is fit to show them. */
export class TransferError extends Error {
  /** The name of the class, for code that cannot use `instanceof`. */
  override readonly name = "TransferError";
}

/**
 * This server and the others of its cluster. Without a cluster, and while Redis is away, the same
 * calls reach this server alone. What is sent to another server arrives at most once.
 */
export abstract class Network {
  /** This server's `cluster.name`. Null without a cluster. */
  abstract readonly name: string | null;
  /** Whether other servers can be reached now. */
  abstract readonly connected: boolean;
  /** The servers that are up, by name, this one included. Empty without a cluster. */
  abstract readonly servers: readonly NetworkServer[];

  /** Everybody who is online on any server. */
  abstract players(): Promise<NetworkPlayer[]>;
  /** Where the player with this name, in any case, or this id is. Null if they are offline. */
  abstract find(nameOrId: string): Promise<NetworkPlayer | null>;
  /** Sends a line of chat to a player on any server. Gives the player, or null if they are offline. */
  abstract tell(nameOrId: string, text: Text): Promise<NetworkPlayer | null>;
  /**
   * Kicks a player from whichever server they are on, where a plugin may still cancel it. Gives the
   * player, or null if they are offline.
   */
  abstract kick(nameOrId: string, reason?: Text): Promise<NetworkPlayer | null>;
  /** Calls `Server.broadcast` on every server. */
  abstract broadcast(text: Text, permission?: string): Promise<void>;
}
