import type { Events } from "../api/events/handler.js";
import type { Manifest } from "../api/manifest.js";
import type { PluginBindings } from "../api/plugin-context.js";
import type { Logger } from "../common/logger.js";
import type { Scope } from "../common/scope.js";
import type { Scopes } from "../common/scopes.js";

/** What the plugin manager needs from its server. */
export interface PluginHost {
  readonly apiVersion: string;
  /** The server folder. */
  readonly directory: string;
  /** The folder to discover plugins in, or null to discover none. */
  readonly pluginsDirectory: string | null;
  /** How long loading a plugin, `onLoad`, `onEnable` and `onDisable` may each take. */
  readonly timeLimitMs: number;
  readonly logger: Logger;
  readonly scopes: Scopes;
  readonly events: Events;
  /** Binds the server's features to a new scope. */
  bind(scope: Scope, manifest: Manifest): PluginBindings;
  /** Makes players' actions and logins wait until `work` has finished. */
  holdPlayers<T>(work: () => Promise<T>): Promise<T>;
}
