import type { Log } from "../../logging/log.js";
import type { Monitor } from "../../monitoring/monitor.js";
import type { Gatekeeper } from "../../server/gatekeeper.js";
import type { GatewayHost } from "../../server/gateway.js";
import type { Health } from "../../server/health.js";
import type { JwtSettings } from "./jwt.js";

/** What the web gateway needs of its server. */
export type WebHost = GatewayHost & {
  readonly directory: string;
  readonly log: Log;
  readonly gatekeeper: Gatekeeper;
  readonly health: Health;
  readonly monitor: Monitor;
  readonly settings: {
    readonly host: string;
    readonly port: number;
    readonly allowedOrigins: readonly string[];
    readonly trustedProxies: readonly string[];
    readonly tls?: { readonly cert?: string | null; readonly key?: string | null } | null;
    readonly metrics?: { readonly token?: string | null } | null;
    readonly login: JwtSettings & { readonly mode: string };
  };
};
