import type { DependencyContainer } from "tsyringe";
import type { Scope } from "../common/scope.js";
import type { PluginCommand } from "./commands/plugin-command.js";
import type { Config } from "./config.js";
import type { EventClass, GameEvent } from "./events/event.js";
import type { HandlerOptions, Subscription } from "./events/handler.js";
import type { Manifest } from "./manifest.js";
import type { Class, ServerPlugin } from "./server-plugin.js";
import type { PlayerData, PlayerDataOptions } from "./storage/player-data.js";

/** The server's features, bound to one plugin's scope. */
export interface PluginBindings {
  /** What the plugin's container resolves, beside its own class, `Logger` and `Config`. */
  readonly services: ReadonlyMap<Class, object>;
  /** Registers a command, or every decorated method of an object. False if there is nothing. */
  register(target: object): boolean;
  getCommand(name: string): PluginCommand;
  playerData<T extends object>(
    name: string,
    shape: new () => T,
    options?: PlayerDataOptions<T>,
  ): PlayerData<T>;
  on<E extends GameEvent>(
    event: EventClass<E>,
    handler: (event: E) => unknown,
    options: HandlerOptions,
  ): Subscription;
  addTranslations(locale: string, texts: ReadonlyMap<string, string>, isOwners: boolean): void;
  /** Registers the manifest's commands and the plugin's decorated methods. Call it before `onEnable`. */
  activate(plugin: ServerPlugin): void;
  /** The plugin is enabled, and will not be rolled back to an older version. */
  confirm(): void;
}

/** What a `ServerPlugin` delegates to. */
export interface PluginContext {
  readonly scope: Scope;
  readonly manifest: Manifest;
  readonly config: Config;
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
