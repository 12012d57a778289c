import type { DependencyContainer, InjectionToken } from "tsyringe";
import { setOwn } from "../common/json.js";
import type { Logger } from "../common/logger.js";
import { Channels } from "./channels.js";
import { checkOptions } from "./check-options.js";
import type { Suggestions } from "./commands/argument-type.js";
import type { BuiltCommand } from "./commands/builder.js";
import { CommandMap } from "./commands/command-map.js";
import type { PluginCommand } from "./commands/plugin-command.js";
import type { CommandSender } from "./command-sender.js";
import type { Config } from "./config.js";
import type { EventClass, GameEvent } from "./events/event.js";
import type { HandlerOptions, Subscription } from "./events/handler.js";
import { Forms } from "./forms/forms.js";
import { Menus } from "./inventory/menus.js";
import type { Manifest } from "./manifest.js";
import { PermissionManager } from "./permissions/manager.js";
import { takePluginContext, type PluginContext } from "./plugin-context.js";
import { Scheduler } from "./scheduler.js";
import { Server } from "./server.js";
import type { PlayerData, PlayerDataOptions } from "./storage/player-data.js";
import { Storage } from "./storage/storage.js";

/** Any class whose methods carry `@EventHandler`. Implementing it is only a statement of intent. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- a marker, as in Bukkit
export interface Listener {}

/** A class, abstract or not, as the key of a service. */
export type Class<T = object> = abstract new (...args: never[]) => T;

/** A tsyringe container that also takes abstract classes, such as `Forms`, as keys. */
export interface PluginContainer extends DependencyContainer {
  /** The one instance of a class or service, built if need be. */
  resolve<T>(token: Class<T> | InjectionToken<T>): T;
  /** Whether something is registered under a key. */
  isRegistered<T>(token: Class<T> | InjectionToken<T>, recursive?: boolean): boolean;
  /** Offers an instance to this plugin's own classes. `provide` offers it to other plugins too. */
  registerInstance<T>(token: Class<T> | InjectionToken<T>, instance: T): DependencyContainer;
}

/**
 * The main class of a plugin. The server builds it, and its members work from field initialisers
 * on. Whatever it registers is undone when it is disabled.
 */
export abstract class ServerPlugin {
  readonly #context: PluginContext = takePluginContext(this);

  /** The name in `plugin.yml`. */
  readonly name: string = this.#context.scope.name;
  /** The plugin's `plugin.yml`. */
  readonly manifest: Manifest = this.#context.manifest;
  /** The server that runs this plugin. */
  readonly server: Server = this.#service(Server);
  /** Writes to the log under this plugin's name. */
  readonly logger: Logger = this.#context.scope.logger;
  /** The absolute path of this plugin's own folder under `data/plugins`. */
  readonly dataFolder: string = this.#context.dataFolder;
  /** The owner's `config.yml`, over the plugin's own as its defaults. */
  readonly config: Config = this.#context.config;
  /** Runs work on later ticks. */
  readonly scheduler: Scheduler = this.#service(Scheduler);
  /** This plugin's stored keys and values, the same on every server of a network. */
  readonly storage: Storage = this.#service(Storage);
  /** Publishes to other plugins and servers. */
  readonly channels: Channels = this.#service(Channels);
  /** Shows forms. */
  declare forms: Forms;
  /** Makes inventory menus. */
  declare menus: Menus;
  /** Looks up, unregisters and overrides commands. */
  declare commands: CommandMap;
  /** Declares, grants and explains permissions. */
  declare permissions: PermissionManager;
  /** This plugin's own tsyringe container. It builds each of the plugin's classes once. */
  readonly container: PluginContainer = this.#context.container as PluginContainer;
  /** Aborted when the plugin is disabled. Pass it to `fetch` and other long work. */
  readonly signal: AbortSignal = this.#context.scope.signal;

  // These are everyday words, so a plugin may use them for a field or a method of its own.
  static {
    const types = {
      forms: Forms,
      menus: Menus,
      commands: CommandMap,
      permissions: PermissionManager,
    };
    for (const [name, type] of Object.entries(types)) {
      Object.defineProperty(this.prototype, name, {
        get(this: ServerPlugin) {
          return this.#service<object>(type);
        },
        set(this: ServerPlugin, value: unknown) {
          setOwn(this, name, value);
        },
      });
    }
  }

  /** Runs before any plugin is enabled at start-up. */
  onLoad?(): void | Promise<void>;
  /** Runs after the plugin's dependencies are enabled. If it throws, the plugin is disabled. */
  onEnable?(): void | Promise<void>;
  /** Runs while the plugin's dependencies, handlers and storage still work. */
  onDisable?(): void | Promise<void>;
  /** Runs the commands of `plugin.yml` that have no other executor. Returning false shows the usage. */
  onCommand?(
    sender: CommandSender,
    command: PluginCommand,
    label: string,
    args: string[],
  ): boolean | Promise<boolean>;
  /** Suggests the last of `args` for those commands. Null suggests the online players' names. */
  onTabComplete?(
    sender: CommandSender,
    command: PluginCommand,
    label: string,
    args: string[],
  ): Suggestions | null | Promise<Suggestions | null>;

  /** Registers the decorated handlers of objects, or of classes that the container builds. */
  registerEvents(...listeners: readonly (Listener | Class)[]): void {
    for (const listener of listeners) this.#register(listener, "@EventHandler");
  }

  /** Registers built commands, brigadier-ts trees, `PluginCommand` subclasses, and the `@Command` methods of objects or classes. */
  registerCommands(...sources: readonly (BuiltCommand | PluginCommand | Class | object)[]): void {
    for (const source of sources) this.#register(source, "@Command");
  }

  /** This plugin's command of that name. It is made if `plugin.yml` has none. */
  getCommand(name: string): PluginCommand {
    return this.#context.bindings.getCommand(name);
  }

  /** Declares data that every player has, stored under `name`. The class's initialisers are the defaults. */
  playerData<T extends object>(
    name: string,
    shape: new () => T,
    options?: PlayerDataOptions<T>,
  ): PlayerData<T> {
    checkOptions.playerData(options, "playerData");
    return this.#context.bindings.playerData(name, shape, options);
  }

  /** Copies the plugin's `config.yml` to its data folder, unless the owner has one. */
  saveDefaultConfig(): void {
    this.#context.config.saveDefault();
  }

  /** Reads the owner's file again. If it is broken, throws a `ConfigError` and keeps the last good values. */
  reloadConfig(): void {
    this.#context.config.reload();
  }

  /** Writes what `config.set` changed, keeping comments. Logs why and returns false rather than overwrite a broken file. */
  saveConfig(): boolean {
    return this.#context.config.save();
  }

  /** Handles an event, and its subclasses, with a function. */
  on<E extends GameEvent>(
    event: EventClass<E>,
    handler: (event: E) => unknown,
    options: HandlerOptions = {},
  ): Subscription {
    checkOptions.handler(options, "this.on");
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

  #service<T>(type: Class<T>): T {
    return this.#context.bindings.services.get(type as Class) as T;
  }

  #register(given: object, decorator: string): void {
    const target = typeof given === "function" ? this.container.resolve(given as Class) : given;
    if (typeof target !== "object" || target === null) {
      throw new TypeError(
        `Cannot register ${String(target)}: give a class or an object. Is an import wrong?`,
      );
    }
    if (this.#context.bindings.register(target)) return;
    this.logger.warn(`${target.constructor.name} was registered, but has no ${decorator} method.`);
  }
}
