import type { Credentials } from "../api/accounts.js";
import type { CommandsIntent, CommandsView } from "../api/commands/completions.js";
import type { CommandResult } from "../api/commands/result.js";
import type { CommandSender } from "../api/command-sender.js";
import type { Player } from "../api/player.js";
import type { Server } from "../api/server.js";
import type { Commands } from "../commands/commands.js";
import type { JsonValue } from "../common/json.js";
import type { Logger } from "../common/logger.js";
import type { FormIntent, FormView } from "../forms/view.js";
import type { InventoryIntent, WindowView } from "../inventory/view.js";
import type { Log } from "../logging/log.js";
import type { MessageView } from "../messaging/client-messages.js";
import type { Monitor } from "../monitoring/monitor.js";
import type { ResolvedText, ShownText } from "../protocol/formatting.js";
import type { WorldIntent, WorldView } from "../world/view.js";
import type { Gatekeeper } from "./gatekeeper.js";
import type { Health } from "./health.js";
import type { PlayerList } from "./players/player-list.js";
import type { Settings } from "./settings.js";
import type { Translations } from "./translations.js";

/** One kind of client. It turns bytes into intents and views into bytes, and has no game rules. */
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
  readonly health: Health;
  readonly monitor: Monitor;
  readonly roster: Pick<PlayerList, "onChange" | "skinOf">;
  readonly commands: Pick<Commands, "complete">;
  readonly translations: Pick<Translations, "resolve">;
  /** Starts a login, which ends in `view.welcome` or `view.kick`. Intents wait until the join. */
  connect(request: LoginRequest, view: View): Connection;
  /** Runs a line as the console does. Null means that a plugin cancelled it. */
  runConsoleCommand(sender: CommandSender, line: string): Promise<CommandResult | null>;
}

export interface LoginRequest {
  readonly name: string;
  readonly credentials: Credentials;
  readonly address: string;
  readonly client: Player["client"];
  readonly locale?: string;
  /** A Java profile's signed `textures` property. */
  readonly skin?: { readonly value: string; readonly signature?: string };
}

/** What a client wishes. The gateway has checked its shape; the server checks the rest. */
export type Intent =
  | { readonly type: "chat"; readonly text: string }
  | { readonly type: "command"; readonly line: string }
  | { readonly type: "locale"; readonly locale: string }
  | { readonly type: "message"; readonly channel: string; readonly data: JsonValue }
  | CommandsIntent
  | FormIntent
  | InventoryIntent
  | WorldIntent;

/** The way in from one client. */
export interface Connection {
  send(intent: Intent): void;
  /** The client has gone. Calling it again, or after a kick, does nothing. */
  close(): void;
}

export interface AcceptedLogin {
  readonly id: string;
  readonly name: string;
  /** Null unless the credentials were a token's. */
  readonly token: string | null;
}

/** The way out to one client. Nothing but `kick` is called until `welcome` has finished. */
export interface View extends MessageView {
  readonly commands: CommandsView;
  readonly forms: FormView;
  readonly windows: WindowView;
  readonly world: WorldView;
  /**
   * The login is accepted. The join waits for the promise, so a gateway can finish its handshake. It
   * must also settle if the connection ends.
   */
  welcome(welcome: AcceptedLogin): void | Promise<void>;
  /** Tells the reason and closes the connection. It is the last call. `retry` marks a passing fault. */
  kick(reason: ResolvedText, retry?: boolean): void;
  /** Sends the client to another server and closes the connection. It is the last call. */
  transfer(address: string): void;
  /** A broadcast hands every reader of one language the same object, so encode it once. */
  showText(text: ShownText): void;
}
