import { Counter, Gauge, Registry } from "prom-client";
import type { Server } from "../api/server.js";
import type { PluginUsage } from "../common/usage.js";
import type { Monitor } from "./monitor.js";
import type { TickTimes } from "./ticks.js";
import type { GatewayTraffic } from "./traffic.js";

type Sample = readonly [labels: Record<string, string>, value: number];

/** Builds the metrics of one server. They read its plain counters, so counting costs nothing more. */
export function createScraper(server: Server, monitor: Monitor): () => Promise<string> {
  const { traffic, usage, ticks } = monitor;
  const registry = new Registry();

  const add = (name: string, help: string, read: () => number | Sample[]): void => {
    const sample = (): Sample[] => {
      const value = read();
      return typeof value === "number" ? [[{}, value]] : value;
    };
    const Kind = name.endsWith("_total") ? Counter : Gauge;
    const metric: Counter | Gauge = new Kind({
      name,
      help,
      labelNames: ["gateway", "direction", "reason", "plugin"] as string[],
      registers: [registry],
      collect() {
        metric.reset();
        for (const [labels, value] of sample()) metric.inc(labels, value);
      },
    });
  };
  const byDirection = (inward: keyof GatewayTraffic, outward: keyof GatewayTraffic): Sample[] =>
    [...traffic.gateways].flatMap(([gateway, counts]): Sample[] => [
      [{ gateway, direction: "in" }, counts[inward]],
      [{ gateway, direction: "out" }, counts[outward]],
    ]);
  const byPlugin = (read: (used: PluginUsage) => number): Sample[] =>
    [...usage.plugins].map(([plugin, used]) => [{ plugin }, read(used)]);

  add("pailkit_players", "Players online.", () => server.players.length);
  add("pailkit_players_max", "Players allowed.", () => server.maxPlayers);
  add("pailkit_connections", "Open connections, logged in or not.", () =>
    [...traffic.gateways].map(([gateway, counts]) => [{ gateway }, counts.connections]),
  );
  add("pailkit_ticks_per_second", "Over the last 10 s.", () => ticks.summary(10).perSecond);
  add("pailkit_events_total", "Events dispatched.", () => usage.events);
  add("pailkit_messages_total", "Messages or packets.", () =>
    byDirection("messagesIn", "messagesOut"),
  );
  add("pailkit_bytes_total", "Bytes of messages.", () => byDirection("bytesIn", "bytesOut"));
  add("pailkit_refusals_total", "Connections and messages refused.", () =>
    Object.entries(traffic.refusals).map(([reason, count]) => [{ reason }, count]),
  );
  add("pailkit_plugin_seconds_total", "Main-thread time in a plugin's code.", () =>
    byPlugin(({ totalMs }) => totalMs / 1000),
  );
  add("pailkit_plugin_errors_total", "Errors that a plugin threw.", () =>
    byPlugin(({ errors }) => errors),
  );
  add("pailkit_uptime_seconds", "Time since the start.", () => monitor.uptimeSeconds);
  // prom-client's default metrics start process-wide observers that cannot be stopped.
  add("process_cpu_seconds_total", "User and system CPU time.", () => {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1e6;
  });
  add("process_resident_memory_bytes", "Resident memory.", () => process.memoryUsage.rss());
  add("nodejs_heap_size_used_bytes", "Heap in use.", () => process.memoryUsage().heapUsed);

  return async () => `${await registry.metrics()}\n${histogramOf(ticks)}`;
}

/** prom-client's histogram cannot take counts that were made before it was loaded. */
function histogramOf({ buckets, count, totalMs }: TickTimes): string {
  const name = "pailkit_tick_duration_seconds";
  return [
    `# HELP ${name} Time that a tick kept the main thread busy.`,
    `# TYPE ${name} histogram`,
    ...buckets.map((bucket) => `${name}_bucket{le="${bucket.ms / 1000}"} ${bucket.count}`),
    `${name}_bucket{le="+Inf"} ${count}`,
    `${name}_sum ${totalMs / 1000}`,
    `${name}_count ${count}\n`,
  ].join("\n");
}
