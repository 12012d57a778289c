import type { Manifest } from "../api/manifest.js";
import { messageOf } from "../common/errors.js";
import type { ConfigFile } from "../config/config-file.js";
import { answersTo, dependenciesOf, keyOf } from "./dependency.js";
import type { Entry } from "./entry.js";
import type { PluginHost } from "./host.js";
import { lacksDependency, planLoad } from "./load-order.js";
import { PluginRun } from "./run.js";

/** Why a plugin is not running. */
export interface Failure {
  readonly entry: Entry;
  readonly problem: string;
  /** False if it only lacks something, such as a dependency, and can start once that is there. */
  readonly ownFault: boolean;
}

/**
 * The steps from the plugins that run to those that should: `prepare` disturbs nothing, and then
 * comes either `discard` or `commit`. A plugin restarts when its version or its dependencies change.
 */
export class Transition {
  readonly failures: Failure[] = [];
  readonly warnings: readonly string[];
  /** In load order. */
  readonly starting = new Map<Entry, PluginRun>();
  /** Dependents first. */
  readonly stopping: readonly Entry[];

  /** `entries` has the running plugins first, in the order of their enabling. */
  constructor(
    host: PluginHost,
    entries: readonly Entry[],
    configs: ReadonlyMap<Entry, ConfigFile | null> = new Map(),
  ) {
    const owners = this.#claimNames(entries);
    const plan = planLoad([...owners.keys()], (name) => {
      const entry = entries.find((other) =>
        other.manifest ? answersTo(other.manifest, name) : keyOf(other.name) === keyOf(name),
      );
      return entry ? (entry.wanted ? "could not be loaded" : "is disabled") : null;
    });
    const entryOf = (manifest: Manifest): Entry => owners.get(manifest) as Entry;
    const uses = (entry: Entry): [string, Entry][] =>
      [...(plan.uses.get(entry.manifest as Manifest) ?? [])].map(([key, used]) => [
        key,
        entryOf(used),
      ]);
    this.warnings = plan.warnings;
    for (const [manifest, problem] of plan.refused) {
      this.failures.push({ entry: entryOf(manifest), problem, ownFault: false });
    }

    const order = plan.order.map(entryOf);
    const kept = new Set(order.filter((entry) => entry.run?.version === entry.version));
    const isCurrent = (entry: Entry): boolean => {
      const live = [...(entry.run?.dependencies.values() ?? [])].filter((run) => run.enabled);
      const planned = uses(entry);
      return (
        live.length === planned.length &&
        planned.every(([, used]) => kept.has(used) && live.includes(used.run as PluginRun))
      );
    };
    for (let size = -1; size !== kept.size;) {
      size = kept.size;
      for (const entry of kept) if (!isCurrent(entry)) kept.delete(entry);
    }

    this.stopping = entries.filter((entry) => entry.run && !kept.has(entry)).reverse();
    for (const entry of order) {
      if (entry.version && !kept.has(entry)) {
        this.starting.set(entry, new PluginRun(host, entry.version, configs.get(entry)));
      }
    }
    for (const [entry, run] of this.starting) {
      for (const [key, used] of uses(entry)) {
        run.dependencies.set(key, this.starting.get(used) ?? (used.run as PluginRun));
      }
    }
  }

  /** Runs the new versions' modules, while the old ones are still enabled. */
  async prepare(): Promise<void> {
    await this.#each((run) => run.evaluate());
  }

  async discard(): Promise<void> {
    for (const run of this.starting.values()) await run.stop();
  }

  /** Stops the old runs and starts the new. `onEnabled` hears of each in turn. */
  async commit(onEnabled: (entry: Entry) => void): Promise<void> {
    for (const entry of this.stopping) {
      await entry.run?.stop();
      entry.run = null;
    }
    await this.#each((run) => (run.hasOnLoad ? run.load() : undefined));
    await this.#each(async (run, entry) => {
      entry.run = run;
      await run.enable();
      onEnabled(entry);
    });
  }

  /** Call it after `commit`, unless the old versions are to be put back. */
  confirm(): void {
    for (const run of this.starting.values()) run.confirm();
  }

  /** Takes each run that has not failed through a step. */
  async #each(step: (run: PluginRun, entry: Entry) => Promise<void> | undefined): Promise<void> {
    for (const [entry, run] of this.starting) {
      if (run.scope.disposed) continue;
      const lacking = dependenciesOf(run.manifest).find(
        ({ name, soft }) => !soft && run.dependencies.get(keyOf(name))?.scope.disposed,
      );
      let problem = lacking ? lacksDependency(lacking.name, "could not be loaded") : null;
      try {
        if (!lacking) await step(run, entry);
      } catch (error) {
        problem = messageOf(error);
      }
      if (problem === null) continue;
      this.failures.push({ entry, problem, ownFault: !lacking });
      await run.stop();
      if (entry.run === run) entry.run = null;
    }
  }

  /** Of two plugins with one name, the one that has it now keeps it, or else the first found. */
  #claimNames(entries: readonly Entry[]): Map<Manifest, Entry> {
    const holders = new Map<string, Entry>();
    const holdsItsName = (entry: Entry): number => Number(entry.run?.manifest.name === entry.name);
    for (const entry of entries.toSorted((a, b) => holdsItsName(b) - holdsItsName(a))) {
      if (!entry.wanted || !entry.version) continue;
      const holder = holders.get(keyOf(entry.name));
      if (!holder) {
        holders.set(keyOf(entry.name), entry);
        continue;
      }
      const [own, other] = [entry, holder].map(({ directory }) => directory ?? "an inline plugin");
      const problem = `duplicate name: ${own} and ${other} are both called ${entry.name}, and the latter is used. Remove or rename one of them.`;
      this.failures.push({ entry, problem, ownFault: false });
    }
    return new Map([...holders.values()].map((entry) => [entry.manifest as Manifest, entry]));
  }
}
