import type { Logger } from "../api/logger.js";
import type { Server } from "../api/server.js";
import type { JsonValue } from "../common/json.js";
import type { ResolvedText, ShownText } from "../protocol/formatting.js";

/** One kind of client. It turns bytes into intents and views into bytes, and has no game rules. */
export interface Gateway {
  /** Starts to accept clients. The plugins are enabled by then. */
  start(host: GatewayHost): Promise<void>;
  /** Called at the end of every tick, to write what the tick produced. */
  flush(): void;
  /** Called after the players have been kicked. */
  stop(): Promise<void>;
}

/** What a server offers its gateways. */
export interface GatewayHost {
  readonly server: Server;
  readonly logger: Logger;
  /** Starts a login, which ends in `view.welcome` or `view.kick`. Intents wait until the join. */
  connect(request: LoginRequest, view: View): Connection;
}

/** Why a client may play under a name. */
export type Credentials =
  /** The first use of a name claims it and gets a token, which every later use needs. */
  | { readonly kind: "token"; readonly token: string | null }
  /** The gateway has verified who this is: a Mojang UUID, or the subject of the owner's JWT. */
  | { readonly kind: "verified"; readonly issuer: "mojang" | "jwt"; readonly subject: string }
  /** Only a name. It never opens an account that a token or a verified login owns. */
  | { readonly kind: "offline" };

export interface LoginRequest {
  readonly name: string;
  readonly credentials: Credentials;
  readonly address: string;
  readonly client: "web" | "java" | "test";
  readonly locale?: string;
  /** A Java profile's signed `textures` property. */
  readonly skin?: { readonly value: string; readonly signature?: string };
}

/** What a client wishes. The gateway has checked its shape; the server checks the rest. */
export type Intent =
  | { readonly type: "chat"; readonly text: string }
  | { readonly type: "command"; readonly line: string }
  | { readonly type: "complete"; readonly id: number | string; readonly line: string }
  | { readonly type: "locale"; readonly locale: string }
  | { readonly type: "message"; readonly channel: string; readonly data: JsonValue };

/** The way in from one client. */
export interface Connection {
  send(intent: Intent): void;
  /** The client has gone. Calling it again, or after a kick, does nothing. */
  close(): void;
}

export interface Welcome {
  readonly id: string;
  readonly name: string;
  /** Null unless the credentials were a token's. */
  readonly token: string | null;
}

/** The way out to one client. Nothing but `kick` is called until `welcome` has finished. */
export interface View {
  /** The login is accepted. The join waits for the promise, so a gateway can finish its handshake. */
  welcome(welcome: Welcome): void | Promise<void>;
  /** Tells the reason and closes the connection. It is the last call. */
  kick(reason: ResolvedText): void;
  /** Sends the client to another server and closes the connection. It is the last call. */
  transfer(address: string): void;
  /** A broadcast hands every reader of one language the same object, so encode it once. */
  showText(text: ShownText): void;
  sendData(channel: string, data: JsonValue): void;
  /** Tells the client's developer why a message was refused. */
  showError(message: string): void;
}
