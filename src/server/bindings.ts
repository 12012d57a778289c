import { Channels } from "../api/channels.js";
import { CommandMap } from "../api/commands/command-map.js";
import { Forms } from "../api/forms/forms.js";
import { Hud } from "../api/hud.js";
import { Menus } from "../api/inventory/menus.js";
import type { Manifest } from "../api/manifest.js";
import { Network } from "../api/network.js";
import { PermissionManager } from "../api/permissions/manager.js";
import { PayloadChannels } from "../api/payloads.js";
import { Placeholders } from "../api/placeholders.js";
import type { PluginBindings } from "../api/plugin-context.js";
import { Scheduler } from "../api/scheduler.js";
import { Server } from "../api/server.js";
import type { Class } from "../api/server-plugin.js";
import { Storage } from "../api/storage/storage.js";
import { Teams } from "../api/teams.js";
import { Worlds } from "../api/world/worlds.js";
import type { Scope } from "../common/scope.js";
import { registerHandlers } from "../events/decorator.js";
import { PluginScheduler } from "../scheduler/plugin-scheduler.js";
import type { Services } from "./services.js";

/** Binds each of the server's features to one plugin's scope. */
export function bindPlugin(services: Services, scope: Scope, manifest: Manifest): PluginBindings {
  const { server, database, events } = services;
  const commands = services.commands.bind(scope);
  const registered = new WeakSet<object>();

  /** Registers every kind of decorated method. False if the object is new and has none. */
  const register = (target: object): boolean => {
    // This has a guard of its own, as a command that was unregistered may come back.
    const commandCount = commands.register(target);
    if (registered.has(target)) return true;
    const found =
      registerHandlers(events, scope, target) +
      services.messages.register(scope, target) +
      services.channels.register(scope, target) +
      commandCount;
    registered.add(target);
    return found > 0;
  };

  return {
    services: new Map<Class, object>([
      [Server, server],
      [Scheduler, new PluginScheduler(services.timeline, scope)],
      [Storage, database.storageFor(scope)],
      [Channels, services.channels.bind(scope)],
      [CommandMap, commands],
      [PermissionManager, services.permissions.bind(scope)],
      [Forms, services.forms.bind(scope)],
      [Menus, services.inventories.bind(scope)],
      [PayloadChannels, services.payloads.bind(() => scope)],
      [Placeholders, services.placeholders.bind(() => scope)],
      [Hud, services.hud.bind(() => scope)],
      [Teams, services.hud.teams.bind(() => scope)],
      [Worlds, services.worlds],
      [Network, services.network],
    ]),
    register,
    getCommand: (name) => commands.getCommand(name),
    on: (type, handler, options) => events.on(scope, type, handler, options),
    playerData: (name, shape, options) => database.playerData(scope, name, shape, options),
    addTranslations: (...table) => services.translations.add(scope, ...table),
    activate(plugin) {
      services.permissions.declare(scope, manifest.permissions);
      commands.declare(plugin, manifest.commands);
      register(plugin);
    },
    confirm() {
      commands.warnOfIdle(Object.keys(manifest.commands));
      database.pluginEnabled(scope);
    },
  };
}
