import type { Logger } from "../api/logger.js";
import type { PluginBindings } from "../api/plugin-context.js";
import type { Scope } from "../common/scope.js";
import type { Scopes } from "../common/scopes.js";
import type { Events } from "../events/handler.js";

/** What the plugin manager needs from its server. */
export interface PluginHost {
  readonly apiVersion: string;
  /** The server folder. */
  readonly directory: string;
  readonly logger: Logger;
  readonly scopes: Scopes;
  readonly events: Events;
  /** Binds the server's features to a new scope. */
  bind(scope: Scope): PluginBindings;
  /** Makes players' actions and logins wait until `work` has finished. */
  holdPlayers<T>(work: () => Promise<T>): Promise<T>;
}
