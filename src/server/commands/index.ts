import type { Services } from "../services.js";
import { builtInCommands } from "./general.js";
import { itemCommands } from "./items.js";
import { pluginCommands } from "./plugin.js";
import { statusCommands } from "./status.js";

/** Registers the server's own commands, before any plugin's. */
export function registerBuiltIns(services: Services): void {
  const { server, scope, database, log } = services;
  const commands = services.commands.bind(scope);
  const all = [
    ...builtInCommands({
      server,
      commands,
      permissions: services.permissions.bind(scope),
      accounts: database.accounts,
      tellSecret: (sender, line) =>
        sender === server.console ? log.printSecret(line) : sender.sendMessage(line),
    }),
    ...pluginCommands(server),
    ...itemCommands(),
    ...statusCommands(server, services.monitor),
  ];
  for (const command of all) commands.register(command);
}
