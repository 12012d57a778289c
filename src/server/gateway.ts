import type { Credentials } from "../api/accounts.js";
import type { CommandsIntent, CommandsUpdate } from "../api/commands/completions.js";
import type { CommandResult } from "../api/commands/result.js";
import type { CommandSender } from "../api/command-sender.js";
import type { NetworkServer } from "../api/network.js";
import type { BedrockInfo, Player } from "../api/player.js";
import type { Viewer } from "../api/player-feature.js";
import type { Server } from "../api/server.js";
import type { Commands } from "../commands/commands.js";
import type { Logger } from "../common/logger.js";
import type { ResourcePackStatus } from "../events/player-events.js";
import type { FormIntent, FormUpdate } from "../forms/player-forms.js";
import type { HudUpdate } from "../hud/context.js";
import type { InventoryIntent, WindowUpdate } from "../inventory/messages.js";
import type { Log } from "../logging/log.js";
import type { MessageIntent, MessageUpdate } from "../messaging/client-messages.js";
import type { RawPayload } from "../messaging/raw-payloads.js";
import type { Monitor } from "../monitoring/monitor.js";
import type { ResolvedText } from "../protocol/formatting.js";
import type { HudClientMessage } from "../protocol/hud.js";
import type { ServerToClient } from "../protocol/messages.js";
import type { WorldIntent, WorldUpdate } from "../world/messages.js";
import type { Gatekeeper } from "./gatekeeper.js";
import type { Health } from "./health.js";
import type { PlayerList } from "./players/player-list.js";
import type { Settings } from "./settings.js";
import type { Translations } from "./translations.js";

/** One kind of client. It turns bytes into intents and updates into bytes, and has no game rules. */
export interface Gateway {
  /** Called before the plugins load, so that a port in use fails before any of them has run. */
  prepare?(host: GatewayHost): Promise<void>;
  /** Starts to accept clients. The plugins are enabled by then. */
  start(host: GatewayHost): Promise<void>;
  /** Called at the end of every tick, to write what the tick produced. */
  flush(): void;
  /** Called after the players have been kicked, and also if the server failed to start. */
  stop(): Promise<void>;
  /** Where WebSocket clients connect, if this gateway takes them. Known after `prepare`. */
  readonly playUrl?: string | null;
}

/** What a server offers its gateways. */
export interface GatewayHost {
  readonly server: Server;
  /** The absolute path of the server folder. */
  readonly directory: string;
  readonly settings: Settings;
  readonly log: Log;
  readonly logger: Logger;
  readonly gatekeeper: Gatekeeper;
  /** The same on all servers that share their accounts, or null for a server by itself. */
  readonly networkId: string | null;
  readonly health: Health;
  readonly monitor: Monitor;
  readonly playerList: Pick<PlayerList, "onChange" | "onJoined" | "sessionOf">;
  readonly commands: Pick<Commands, "complete">;
  readonly translations: Pick<Translations, "resolve">;
  /** Starts a login, which ends in `client.welcome` or a `kick`. Intents wait until the join. */
  connect(request: LoginRequest, client: GatewayClient): Connection;
  /** Runs a line as the console does. Null means that a plugin cancelled it. */
  runConsoleCommand(sender: CommandSender, line: string): Promise<CommandResult | null>;
}

export interface LoginRequest {
  readonly name: string;
  readonly credentials: Credentials;
  readonly address: string;
  readonly client: Player["client"];
  readonly gameVersion?: string;
  readonly bedrock?: BedrockLogin;
  readonly locale?: string;
  /** A Java profile's signed `textures` property. */
  readonly skin?: { readonly value: string; readonly signature?: string };
}

export interface BedrockLogin extends BedrockInfo {
  /** The gamertag as a name, also for a player who plays under a linked Java account. */
  readonly name: string;
}

/** What a client wishes. The gateway has checked its shape; the server checks the rest. */
export type Intent =
  | { readonly type: "chat"; readonly text: string }
  | { readonly type: "command"; readonly line: string }
  | { readonly type: "locale"; readonly locale: string }
  | { readonly type: "resource_pack"; readonly status: ResourcePackStatus }
  | MessageIntent
  | RawPayload
  | CommandsIntent
  | FormIntent
  | HudClientMessage
  | InventoryIntent
  | WorldIntent;

/** What a client is shown. All who see the same get the same object, so a gateway encodes it once. */
export type Update =
  | Extract<ServerToClient, { type: "text" }>
  /** Tells the reason and closes the connection. It is the last. `retry` marks a passing fault. */
  | { readonly type: "kick"; readonly reason: ResolvedText; readonly retry: boolean }
  /** Sends the client to another server and closes the connection. It is the last. */
  | { readonly type: "transfer"; readonly address: string }
  | CommandsUpdate
  | FormUpdate
  | HudUpdate
  | MessageUpdate
  | RawPayload
  | WindowUpdate
  | WorldUpdate;

/** The way in from one client. */
export interface Connection {
  /** Whether what is sent now waits, for the join or for a reload. */
  readonly isWaiting: boolean;
  send(intent: Intent): void;
  /**
   * Like `send`, but `read` is called when the turn of the bytes has come. Use it for JSON, which can
   * take twenty times the room once it is parsed.
   */
  sendUnread(bytes: Buffer, read: (bytes: Buffer) => Intent | null): void;
  /** The client has gone. Calling it again, or after a kick, does nothing. */
  close(): void;
}

export interface AcceptedLogin {
  readonly id: string;
  readonly name: string;
  /** Null unless the credentials were a token's. */
  readonly token: string | null;
}

/** The way out to one client. It is shown nothing but a `kick` until `welcome` has finished. */
export interface GatewayClient extends Viewer<Update> {
  /** The last round trip in milliseconds. Reading it may start a new measurement. */
  readonly ping?: number;
  /** Whether it wants `command_tree`. Without this, no tree is built for it. */
  readonly keepsCommandTree?: boolean;
  /** Where it reaches another server, and the setting that says so. By default `cluster.address`. */
  readonly transferAddress?: TransferAddress;
  /** What it is connected through, if that moves it between servers. It gets no `transfer` then. */
  readonly proxy?: ClientProxy;
  /**
   * The login is accepted. The join waits for the promise, so a gateway can finish its handshake. It
   * must also settle if the connection ends.
   */
  welcome(login: AcceptedLogin): void | Promise<void>;
}

/** A proxy that keeps a client connected while it changes servers. */
export interface ClientProxy {
  /** How long it may take over a move. */
  readonly seconds: number;
  /** Resolves when its connection to this server has ended, which is the only sign of a move. */
  readonly closed: Promise<void>;
  connect(server: string): void;
  /** Its names for its servers, and for this one. It may never answer. */
  servers(): Promise<{ readonly all: readonly string[]; readonly current: string }>;
  /** Starts another login on a connection whose session has ended. */
  logInAgain(): void;
}

export interface TransferAddress {
  readonly setting: string;
  of(server: NetworkServer): string | null;
}
