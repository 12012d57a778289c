import { join } from "node:path";
import { messageOf, SetupError } from "../common/errors.js";
import { withTimeLimit } from "../common/time-limit.js";
import { describeProblems, Problems } from "../config/problems.js";
import { Compiler } from "./code/compiler.js";
import { Entry } from "./entry.js";
import type { PluginHost } from "./host.js";
import { Transition, type Failure } from "./transition.js";
import { readVersion, type PluginVersion } from "./version.js";
import { weakenRegistries } from "./weak-registries.js";

/** A server's plugins, and the ways to change which of them run. Use it from one task at a time. */
export class PluginList {
  /** Enabling a plugin moves it to the end. */
  readonly #entries = new Set<Entry>();
  readonly #compiler: Compiler;
  #warnings: readonly string[] = [];

  constructor(private readonly host: PluginHost) {
    weakenRegistries();
    this.#compiler = new Compiler(join(host.directory, "data", "cache"));
  }

  /** The running plugins in the order of their enabling, then the others. */
  get entries(): Entry[] {
    return [...this.#entries].sort((a, b) => Number(b.run !== null) - Number(a.run !== null));
  }

  add(entry: Entry): Entry {
    this.#entries.add(entry);
    return entry;
  }

  remove(entry: Entry): void {
    this.#entries.delete(entry);
  }

  /** Reads a plugin's files as they are now. A running plugin is left as it is. */
  async read(entry: Entry): Promise<PluginVersion | Failure> {
    const problems = new Problems();
    const options = { apiVersion: this.host.apiVersion, compiler: this.#compiler, problems };
    // Reading imports the plugin's ES packages, and one of those may await for ever.
    const reading = withTimeLimit(
      readVersion(entry.source, options),
      this.host.timeLimitMs,
      "importing its packages",
    );
    const { manifest, version } = await reading.catch((error: unknown) => {
      problems.error(
        { file: entry.directory ?? entry.name, line: null, key: null },
        messageOf(error),
      );
      return { manifest: null, version: null };
    });
    for (const warning of describeProblems(problems.warnings)) this.host.logger.warn(warning);
    for (const note of describeProblems(problems.notes)) this.host.logger.info(note);
    if (!entry.run) entry.manifest = manifest ?? entry.manifest;
    return (
      version ?? { entry, problem: describeProblems(problems.errors).join("\n"), ownFault: true }
    );
  }

  /** Starts what is wanted and stops what is not. A failure costs that plugin and its dependents. */
  async settle(transition = this.#plan()): Promise<string[]> {
    await transition.prepare();
    await this.#commit(transition);
    transition.confirm();
    return this.#conclude(transition);
  }

  /**
   * Runs new versions of some plugins, all or nothing: if one of them fails, or a plugin that was
   * running does, the old versions run on and this throws.
   */
  async replace(versions: ReadonlyMap<Entry, PluginVersion>): Promise<string[]> {
    const running = new Map(
      this.entries.flatMap((entry) => (entry.run ? [[entry, entry.run]] : [])),
    );
    for (const [entry, version] of versions) {
      entry.use(version);
      entry.wanted = true;
    }
    const transition = this.#plan();
    const fatal = (): Failure | undefined =>
      transition.failures.find(({ entry }) => versions.has(entry) || running.has(entry));
    const restore = (): void => {
      for (const [entry, run] of running) entry.use(run.version);
      for (const failure of transition.failures) if (!running.has(failure.entry)) note(failure);
      // A plugin that was not running would only fail, or make the others fail, a second time.
      for (const entry of versions.keys()) {
        if (running.has(entry) || transition.failures.some((failure) => failure.entry === entry))
          continue;
        note({ entry, problem: `${fatal()?.entry.name} fails beside it.`, ownFault: true });
      }
    };

    if (!fatal()) await transition.prepare();
    if (fatal()) {
      await transition.discard();
      restore();
    } else {
      await this.host.holdPlayers(async () => {
        await this.#commit(transition);
        if (!fatal()) return transition.confirm();
        restore();
        const configs = new Map([...running].map(([entry, run]) => [entry, run.config]));
        await this.settle(new Transition(this.host, this.entries, configs));
      });
    }
    const failure = fatal();
    if (failure) throw refusal(failure, running.has(failure.entry));
    return this.#conclude(transition);
  }

  /** Records why a plugin is not running, and logs it unless that is old news. */
  fail(failure: Failure): void {
    const { entry, problem, ownFault } = failure;
    const remedy = ownFault ? `\nOnce that is mended, run "plugin reload ${entry.name}".` : "";
    const level = entry.waiting && !ownFault ? "warn" : "error";
    if (entry.problem !== problem) {
      this.host.logger[level](`${entry.name} is not enabled: ${problem}${remedy}`);
    }
    note(failure);
  }

  #plan(): Transition {
    const transition = new Transition(this.host, this.entries);
    for (const warning of transition.warnings) {
      if (!this.#warnings.includes(warning)) this.host.logger.warn(warning);
    }
    this.#warnings = transition.warnings;
    return transition;
  }

  #conclude(transition: Transition): string[] {
    for (const entry of transition.stopping) entry.waiting = !entry.enabled;
    for (const failure of transition.failures) this.fail(failure);
    return namesIn(transition);
  }

  #commit(transition: Transition): Promise<void> {
    return transition.commit((entry) => {
      entry.problem = null;
      entry.waiting = false;
      this.#entries.delete(entry);
      this.#entries.add(entry);
    });
  }
}

/** The error for an action that failed. It leaves the failure on record if the plugin is not running. */
export function refusal(failure: Failure, wasRunning: boolean): SetupError {
  const { entry, problem } = failure;
  if (!wasRunning) {
    note(failure);
    return new SetupError(`${entry.name} is not enabled: ${problem}`);
  }
  const outcome = entry.enabled ? "The old version is running." : "The old version failed too.";
  return new SetupError(`${entry.name} was not reloaded: ${problem}\n${outcome}`);
}

function note({ entry, problem, ownFault }: Failure): void {
  entry.problem = problem;
  if (!ownFault) return;
  entry.version = null;
  entry.waiting = false;
}

function namesIn({ starting, stopping }: Transition): string[] {
  const started = [...starting.keys()].filter((entry) => entry.enabled);
  return [...new Set([...stopping.filter((entry) => !entry.enabled), ...started])].map(
    ({ name }) => name,
  );
}
