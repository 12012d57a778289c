import type { Services } from "../services.js";
import { backupCommand } from "./backup.js";
import { BUILT_IN, builtInCommands, declareBuiltIns } from "./general.js";
import { itemCommands } from "./items.js";
import { pluginCommands } from "./plugin.js";
import { publishCommand } from "./publish.js";
import { serverCommand } from "./server.js";
import { statusCommands } from "./status.js";
import { worldCommands } from "./world.js";

/** Registers the server's own commands, before any plugin's. */
export function registerBuiltIns(services: Services): void {
  const { server, scope, database, directory, log } = services;
  const commands = services.commands.bind(scope, BUILT_IN);
  const permissions = services.permissions.bind(scope);
  const all = [
    ...builtInCommands({
      server,
      commands,
      permissions,
      accounts: database.accounts,
      tellSecret: (sender, line) =>
        sender === server.console ? log.printSecret(line) : sender.sendMessage(line),
    }),
    ...pluginCommands(server),
    ...itemCommands(),
    publishCommand(services.channels.bind(scope)),
    ...worldCommands(directory),
    backupCommand(database, directory),
    serverCommand(),
    ...statusCommands(server, services.monitor),
  ];
  declareBuiltIns(permissions, all);
  for (const command of all) commands.register(command);
}
