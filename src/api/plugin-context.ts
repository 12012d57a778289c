import type { DependencyContainer } from "tsyringe";
import type { Scope } from "../common/scope.js";
import type { EventClass, GameEvent } from "../events/event.js";
import type { HandlerOptions, Subscription } from "../events/handler.js";
import type { Class, ServerPlugin } from "./server-plugin.js";
import type { Server } from "./server.js";

/** The server's features, bound to one plugin's scope. */
export interface PluginBindings {
  readonly server: Server;
  /** What the plugin's container resolves, beside its own class, `Logger` and `Config`. */
  readonly services: ReadonlyMap<Class, object>;
  registerListener(listener: object): void;
  on<E extends GameEvent>(
    event: EventClass<E>,
    handler: (event: E) => unknown,
    options: HandlerOptions,
  ): Subscription;
  addTranslations(locale: string, texts: ReadonlyMap<string, string>): void;
  /** Registers the manifest's commands and the plugin's decorated methods. Call it before `onEnable`. */
  activate(plugin: ServerPlugin): void;
}

/** What a `ServerPlugin` delegates to. */
export interface PluginContext {
  readonly scope: Scope;
  readonly dataFolder: string;
  readonly container: DependencyContainer;
  readonly bindings: PluginBindings;
  /** Hears of the instance before its field initialisers run, so that they can already inject it. */
  adopt(plugin: ServerPlugin): void;
  provide(service: Class, instance: object): void;
  optional(plugin: string): unknown;
}

// A plugin's constructor takes no context, yet its field initialisers need one. Construction is
// synchronous, so this is never set for two servers at once.
let pending: PluginContext | null = null;

/** Runs `construct`, giving `context` to the first `ServerPlugin` that it builds. */
export function withPluginContext<T>(context: PluginContext, construct: () => T): T {
  pending = context;
  try {
    return construct();
  } finally {
    pending = null;
  }
}

export function takePluginContext(plugin: ServerPlugin): PluginContext {
  const context = pending;
  pending = null;
  if (!context) {
    throw new Error(
      `Only the server can build ${plugin.constructor.name}. Inject it, or start it in a test with TestServer.`,
    );
  }
  context.adopt(plugin);
  return context;
}
