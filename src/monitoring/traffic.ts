const REFUSAL_KINDS = [
  "connections",
  "connections-per-ip",
  "blocked",
  "new-accounts",
  "login-rate",
  "request-rate",
  "unread-responses",
  "origin",
  "login",
  "hello-timeout",
  "timeout",
  "rate",
  "size",
  "depth",
  "chat-length",
  "command-length",
  "chat-rate",
  "waiting",
  "backlog",
  "malformed",
] as const;

export type RefusalKind = (typeof REFUSAL_KINDS)[number];

/** One gateway's open connections, and what it has carried since the start. */
export class GatewayTraffic {
  connections = 0;
  messagesIn = 0;
  messagesOut = 0;
  bytesIn = 0;
  bytesOut = 0;
}

/** What the gateways have carried and refused. */
export class Traffic {
  readonly gateways = new Map<string, GatewayTraffic>();
  readonly refusals = Object.fromEntries(REFUSAL_KINDS.map((kind) => [kind, 0])) as Record<
    RefusalKind,
    number
  >;

  of(gateway: string): GatewayTraffic {
    if (!this.gateways.has(gateway)) this.gateways.set(gateway, new GatewayTraffic());
    return this.gateways.get(gateway)!;
  }

  total(count: keyof GatewayTraffic): number {
    return [...this.gateways.values()].reduce((sum, gateway) => sum + gateway[count], 0);
  }
}
