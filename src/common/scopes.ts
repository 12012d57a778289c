import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { callingFiles, followStarters, starter } from "./calling-code.js";
import { AbortError } from "./errors.js";
import type { Logger } from "./logger.js";
import { Scope, type Fault } from "./scope.js";
import { Usage, type PluginUsage } from "./usage.js";

const SERVER = fileURLToPath(new URL("..", import.meta.url));
/** Each call site costs time, and the plugin is nearly always among the first few. */
const NEAR = 5;

/** Whose file it is, or else which plugins have it as a package. Both are null for the server's. */
interface Origin {
  readonly owner: Scope | null;
  readonly users: readonly string[] | null;
}

/** The live scopes of one server, and which of them a piece of code belongs to. */
export class Scopes {
  /** Those of the servers that are running in this process. */
  static readonly #running = new Set<Scopes>();
  readonly usage = new Usage();
  readonly #live = new Set<Scope>();
  /** By plugin: the folders of its npm packages. */
  readonly #packages = new Map<string, string[]>();
  readonly #origins = new Map<string, Origin>();
  readonly #faultListeners = new Set<(fault: Fault) => void>();

  constructor(private readonly loggerFor: (name: string) => Logger) {
    // A trace must reach down through the server's own frames to the plugin that called it.
    Error.stackTraceLimit = Math.max(Error.stackTraceLimit, 30);
  }

  /** For code that knows no server: the calling plugin, or else the newest server's own scope. */
  static anyCaller(): Scope | null {
    const newestFirst = [...Scopes.#running].reverse();
    for (const scopes of newestFirst) {
      const scope = scopes.caller();
      if (scope) return scope;
    }
    const [own = null] = newestFirst[0]?.live ?? [];
    return own;
  }

  get live(): ReadonlySet<Scope> {
    return this.#live;
  }

  /** `shared` are the folders of the packages that it imports from outside its own node_modules. */
  create(name: string, directory: string | null = null, shared: readonly string[] = []): Scope {
    const scope = new Scope(name, this.loggerFor(name), directory, this.usage.of(name), (fault) => {
      for (const listener of this.#faultListeners) listener(fault);
    });
    if (directory) this.#packages.set(name, [join(directory, "node_modules", sep), ...shared]);
    if ((scope.sharesPackages = shared.length > 0)) followStarters.enable();
    this.#live.add(scope);
    this.#origins.clear();
    Scopes.#running.add(this);
    scope.add(() => {
      this.#live.delete(scope);
      this.#origins.clear();
      if (this.#live.size === 0) Scopes.#running.delete(this);
    });
    return scope;
  }

  onFault(listener: (fault: Fault) => void): void {
    this.#faultListeners.add(listener);
  }

  /** The plugin whose file is nearest the top of a stack trace. */
  ownerOf(stack: string): Scope | null {
    const newestFirst = [...this.#live].reverse();
    for (const frame of stack.split("\n")) {
      let owner: Scope | null = null;
      for (const scope of newestFirst) {
        if (scope.directory === null || !frame.includes(scope.directory + sep)) continue;
        // Pailkit itself may be installed below a plugin's folder.
        if (frame.includes(`${scope.directory}${sep}node_modules${sep}`)) continue;
        if (scope.directory.length > (owner?.directory?.length ?? 0)) owner = scope;
      }
      if (owner) return owner;
    }
    return null;
  }

  /** The plugin that an error came from, if its trace tells. */
  blame(error: unknown): Scope | null {
    const stack: unknown = (error as { stack?: unknown } | null | undefined)?.stack;
    return typeof stack === "string" ? this.ownerOf(stack) : null;
  }

  /**
   * The plugin that is calling now, for objects that all plugins share (a world, a player): the one
   * whose file is the nearest caller, or else the one that the calling npm package works for. It
   * takes some 5 µs. Throws an `AbortError` if that package's plugin is disabled.
   */
  caller(): Scope | null {
    const near = callingFiles(NEAR, this.caller).map(this.#originOf);
    const isOwned = ({ owner }: Origin): boolean => owner !== null;
    let own = near.find(isOwned);
    if (!own && near.length === NEAR)
      own = callingFiles(30, this.caller).map(this.#originOf).find(isOwned);
    const users = near.find(({ users }) => users)?.users;
    if (own || !users) return own?.owner ?? null;

    // A package outlives reloads, so it works for a plugin's name, and so for its newest run.
    const started = starter() as PluginUsage | undefined;
    const isStarter = (name: string): boolean => this.usage.plugins.get(name) === started;
    const name = (users[0] ? users : [...this.#packages.keys()]).find(isStarter);
    const names = name ? [name] : users;
    const scope = [...this.#live].findLast((scope) => names.includes(scope.name));
    if (!scope && names[0]) throw new AbortError(`${names[0]} is disabled`);
    return scope ?? null;
  }

  readonly #originOf = (file: string): Origin => {
    let origin = this.#origins.get(file);
    if (!origin) {
      const path = file.startsWith("file:") ? fileURLToPath(file) : file;
      const isServer = path.startsWith(SERVER) || path.startsWith("node:");
      const users = [...this.#packages].flatMap(([name, folders]) =>
        folders.some((folder) => path.startsWith(folder)) ? name : [],
      );
      origin = isServer ? { owner: null, users: null } : { owner: this.ownerOf(path), users };
      this.#origins.set(file, origin);
    }
    return origin;
  };
}
