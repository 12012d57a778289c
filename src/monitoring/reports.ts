import type { Server } from "../api/server.js";
import { Color } from "../api/text.js";
import type { Meter, MeterKind, Usage } from "../common/usage.js";
import type { Monitor } from "./monitor.js";

const KINDS: Readonly<Record<MeterKind, string>> = {
  event: "event handlers",
  command: "commands",
  task: "tasks",
  message: "message handlers",
};
const TIMINGS_PER_KIND = 5;
const STATUS_SECONDS = 60;

/** The lines of the `status` command, which leave out a number of `hidden` players. */
export function statusReport(server: Server, monitor: Monitor, hidden: number): string[] {
  const { traffic } = monitor;
  const { perSecond, meanMs, p99Ms, maxMs } = monitor.ticks.summary(STATUS_SECONDS);
  const { rss, heapUsed } = process.memoryUsage();
  const errors = [...monitor.usage.plugins].map(([name, used]) => [name, used.errors] as const);
  const facts = {
    Uptime: duration(monitor.uptimeSeconds),
    Players: `${server.players.length - hidden} of ${server.maxPlayers}, on ${Math.max(0, traffic.total("connections") - hidden)} connections`,
    TPS: `${perSecond.toFixed(1)} ticks a second, over the last minute`,
    "Tick time": `mean ${ms(meanMs)}, 99th percentile ${ms(p99Ms)}, longest ${ms(maxMs)}`,
    Memory: `${megabytes(rss)} resident, ${megabytes(heapUsed)} of heap in use`,
    Traffic: `${megabytes(traffic.total("bytesIn"))} in, ${megabytes(traffic.total("bytesOut"))} out`,
    Refusals: counts(Object.entries(traffic.refusals)),
    "Plugin errors": counts(errors),
  };
  return [
    ...Object.entries(facts).map(([name, fact]) => `${heading(name)} ${fact}`),
    ...slowest(monitor.usage, 1),
  ];
}

/** The lines of the `timings` command. */
export function timingsReport({ usage, timingSeconds }: Monitor): string[] {
  const method = usage.detailed
    ? "Every handler call is timed."
    : "Handler figures are estimates from a sample: run timings on for exact ones.";
  const lines = slowest(usage, TIMINGS_PER_KIND);
  return [
    `${heading(`Timings of the last ${duration(timingSeconds)}`)} ${method}`,
    ...(lines.length > 0 ? lines : ["Nothing has been timed yet."]),
  ];
}

/** For each kind of plugin code, the `count` pieces that took the most time in all. */
function slowest(usage: Usage, count: number): string[] {
  const meters = [...usage.plugins]
    .flatMap(([plugin, used]) => [...used.meters.values()].map((meter) => ({ plugin, meter })))
    .filter(({ meter }) => meter.calls > 0)
    .sort((a, b) => b.meter.totalMs - a.meter.totalMs);
  return Object.entries(KINDS).flatMap(([kind, title]) => {
    const top = meters.filter(({ meter }) => meter.kind === kind).slice(0, count);
    if (top.length === 0) return [];
    return [heading(`Slowest ${title}`), ...top.map(({ plugin, meter }) => row(plugin, meter))];
  });
}

function row(plugin: string, { label, calls, totalMs, maxMs }: Meter): string {
  const times = `${ms(totalMs)} in ${calls} ${calls === 1 ? "call" : "calls"}`;
  return `  ${plugin} ${label}: ${times}${Color.GRAY} (mean ${ms(totalMs / calls)}, longest ${ms(maxMs)})`;
}

function counts(entries: readonly (readonly [string, number])[]): string {
  const seen = entries.filter(([, count]) => count > 0).sort((a, b) => b[1] - a[1]);
  return seen.map(([name, count]) => `${name} ${count}`).join(", ") || "none";
}

function heading(text: string): string {
  return `${Color.GOLD}${text}:${Color.RESET}`;
}

function ms(time: number): string {
  return `${time.toFixed(time < 10 ? 2 : 0)} ms`;
}

function megabytes(bytes: number): string {
  return `${(bytes / 1e6).toFixed(1)} MB`;
}

function duration(seconds: number): string {
  const minutes = Math.floor(seconds / 60);
  const hours = Math.floor(minutes / 60);
  if (hours >= 24) return `${Math.floor(hours / 24)} d ${hours % 24} h`;
  if (hours > 0) return `${hours} h ${minutes % 60} min`;
  return `${minutes > 0 ? `${minutes} min ` : ""}${Math.floor(seconds % 60)} s`;
}
