import { sep } from "node:path";
import type { Logger } from "./logger.js";
import { Scope, type Fault } from "./scope.js";
import { Usage } from "./usage.js";

/** The live scopes of one server, and which of them a piece of code belongs to. */
export class Scopes {
  readonly usage = new Usage();
  readonly #live = new Set<Scope>();
  readonly #faultListeners = new Set<(fault: Fault) => void>();

  constructor(private readonly loggerFor: (name: string) => Logger) {
    // A trace must reach down through the server's own frames to the plugin that called it.
    Error.stackTraceLimit = Math.max(Error.stackTraceLimit, 30);
  }

  get live(): ReadonlySet<Scope> {
    return this.#live;
  }

  create(name: string, directory: string | null = null): Scope {
    const scope = new Scope(name, this.loggerFor(name), directory, this.usage.of(name), (fault) => {
      for (const listener of this.#faultListeners) listener(fault);
    });
    this.#live.add(scope);
    scope.add(() => this.#live.delete(scope));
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
   * The plugin that is calling now, for objects that all plugins share (a world, a player). It reads
   * the stack, which also works after an `await` but takes microseconds: keep it off hot paths.
   */
  caller(): Scope | null {
    return this.ownerOf(new Error().stack ?? "");
  }
}
