import { getOrAdd } from "./maps.js";

export type MeterKind = "event" | "command" | "task" | "message";

/** The time that one handler, command or task has kept the main thread busy. */
export class Meter {
  calls = 0;
  totalMs = 0;
  maxMs = 0;

  constructor(
    private readonly owner: PluginUsage,
    readonly kind: MeterKind,
    readonly label: string,
  ) {}

  /** `weight` is the number of calls that a sampled call stands for. */
  record(ms: number, weight = 1): void {
    this.calls += weight;
    this.totalMs += ms * weight;
    this.owner.totalMs += ms * weight;
    if (ms > this.maxMs) this.maxMs = ms;
  }
}

/** One plugin's time and errors. It outlives reloads, and holds none of the plugin's objects. */
export class PluginUsage {
  totalMs = 0;
  errors = 0;
  readonly meters = new Map<string, Meter>();

  meter(kind: MeterKind, label: string): Meter {
    const key = `${kind} ${label}`;
    return getOrAdd(this.meters, key, () => new Meter(this, kind, label));
  }
}

/** Where a server's time goes, by plugin. */
export class Usage {
  /** Whether every event handler call is timed. Otherwise a sample of them is. */
  detailed = false;
  /** Events dispatched since the start. */
  events = 0;
  readonly plugins = new Map<string, PluginUsage>();

  of(plugin: string): PluginUsage {
    return getOrAdd(this.plugins, plugin, () => new PluginUsage());
  }

  /** Starts the meters afresh. Each plugin's totals keep counting. */
  resetMeters(): void {
    for (const { meters } of this.plugins.values()) {
      for (const meter of meters.values()) meter.calls = meter.totalMs = meter.maxMs = 0;
    }
  }
}
