import type { Server } from "../api/server.js";
import type { Scopes } from "../common/scopes.js";
import type { Usage } from "../common/usage.js";
import { TickTimes } from "./ticks.js";
import type { Traffic } from "./traffic.js";

export interface MonitorSources {
  readonly server: Server;
  readonly scopes: Scopes;
  readonly traffic: Traffic;
}

/** What one server is doing, for `/metrics`, the admin page, `status` and `timings`. */
export class Monitor {
  readonly ticks = new TickTimes();
  readonly traffic: Traffic;
  readonly usage: Usage;
  readonly #server: Server;
  readonly #startedAt = performance.now();
  #timingFrom = this.#startedAt;
  #scrape: Promise<() => Promise<string>> | null = null;

  constructor({ server, scopes, traffic }: MonitorSources) {
    this.#server = server;
    this.usage = scopes.usage;
    this.traffic = traffic;
  }

  get uptimeSeconds(): number {
    return (performance.now() - this.#startedAt) / 1000;
  }

  /** How long the meters of handlers, commands and tasks have been adding up. */
  get timingSeconds(): number {
    return (performance.now() - this.#timingFrom) / 1000;
  }

  resetTimings(): void {
    this.usage.resetMeters();
    this.#timingFrom = performance.now();
  }

  /** Every metric, in Prometheus's text format. The library is loaded by the first scrape. */
  async metrics(): Promise<string> {
    this.#scrape ??= import("./metrics.js").then(({ createScraper }) =>
      createScraper(this.#server, this),
    );
    return (await this.#scrape)();
  }
}
