import type { DependencyContainer } from "tsyringe";
import type { EventClass, GameEvent } from "../events/event.js";
import type { HandlerOptions, Subscription } from "../events/handler.js";
import type { Logger } from "./logger.js";
import { takePluginContext, type PluginContext } from "./plugin-context.js";
import type { Server } from "./server.js";

/** Any class whose methods carry `@EventHandler`. Implementing it is only a statement of intent. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- a marker, as in Bukkit
export interface Listener {}

/** A class, abstract or not, as the key of a service. */
export type Class<T = object> = abstract new (...args: never[]) => T;

/**
 * The main class of a plugin. The server builds it, and its members work from field initialisers
 * on. Whatever it registers is undone when it is disabled.
 */
export abstract class ServerPlugin {
  readonly #context: PluginContext = takePluginContext(this);

  /** Runs before any plugin is enabled at start-up. */
  onLoad?(): void | Promise<void>;
  /** Runs after the plugin's dependencies are enabled. If it throws, the plugin is disabled. */
  onEnable?(): void | Promise<void>;
  /** Runs while the plugin's dependencies, handlers and storage still work. */
  onDisable?(): void | Promise<void>;

  /** The name in `plugin.yml`. */
  get name(): string {
    return this.#context.scope.name;
  }

  /** The server that runs this plugin. */
  get server(): Server {
    return this.#context.bindings.server;
  }

  /** Writes to the log under this plugin's name. */
  get logger(): Logger {
    return this.#context.scope.logger;
  }

  /** The absolute path of this plugin's own folder under `data/plugins`. */
  get dataFolder(): string {
    return this.#context.dataFolder;
  }

  /** This plugin's own tsyringe container. It builds each of the plugin's classes once. */
  get container(): DependencyContainer {
    return this.#context.container;
  }

  /** Aborted when the plugin is disabled. Pass it to `fetch` and other long work. */
  get signal(): AbortSignal {
    return this.#context.scope.signal;
  }

  /** Registers the decorated handlers of objects, or of classes that the container builds. */
  registerEvents(...listeners: readonly (Listener | Class)[]): void {
    for (const listener of listeners) {
      this.#context.bindings.registerListener(this.#instanceOf(listener));
    }
  }

  /** Handles an event, and its subclasses, with a function. */
  on<E extends GameEvent>(
    event: EventClass<E>,
    handler: (event: E) => unknown,
    options: HandlerOptions = {},
  ): Subscription {
    return this.#context.bindings.on(event, handler, options);
  }

  /** Offers a service, which the plugins that depend on this one can then inject by its class. */
  provide<T extends object>(service: Class<T>, instance: T): void {
    this.#context.provide(service, instance);
  }

  /** The main module of a soft dependency, or null if that plugin is not running. */
  optional<Module>(plugin: string): Module | null {
    return this.#context.optional(plugin) as Module | null;
  }

  #instanceOf(target: object): object {
    return typeof target === "function" ? this.container.resolve<object>(target as never) : target;
  }
}
