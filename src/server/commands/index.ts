import type { BuiltCommand } from "../../api/commands/builder.js";
import { ConsoleCommandSender } from "../../api/command-sender.js";
import type { PermissionManager } from "../../api/permissions/manager.js";
import { Player } from "../../api/player.js";
import { SELECTOR_PERMISSION } from "../../commands/arguments/selector.js";
import type { CommandSource } from "../../commands/entry.js";
import { ADMIN_BROADCAST } from "../../commands/senders.js";
import { refusalToSpeak, UNLIMITED_CHAT } from "../players/chat.js";
import type { Services } from "../services.js";
import { accountCommand } from "./account.js";
import { backupCommand } from "./backup.js";
import { effectCommands } from "./effects.js";
import { generalCommands } from "./general.js";
import { helpCommand } from "./help.js";
import { itemCommands } from "./items.js";
import { moderationCommands } from "./moderation.js";
import { penaltyCommands } from "./penalties.js";
import { permissionCommands } from "./permission.js";
import { pluginCommands } from "./plugin.js";
import { publishCommand } from "./publish.js";
import { serverCommand } from "./server.js";
import { statusCommands } from "./status.js";
import { worldCommands } from "./world.js";

const OPEN_TO_ALL = ["help", "list", "server", "tell", "version"];
const READ_ONLY = ["banlist", "mutelist", "plugins", "status"];

/** A plugin's `/tp` or `/give` replaces ours, as in Bukkit. These are not lost by accident. */
const BUILT_IN: CommandSource = {
  name: "Pailkit",
  reserved: new Set([
    ...["help", "list", "say", "tell", "version", "stop", "plugins", "plugin", "reload"],
    ...["kick", "ban", "ban-ip", "pardon", "whitelist", "op", "deop", "permission", "account"],
  ]),
};

/** Registers the server's own commands, before any plugin's. */
export function registerBuiltIns(services: Services): void {
  const { server, scope, database, directory, log } = services;
  const commands = services.commands.bind(scope, {
    ...BUILT_IN,
    audit(name, sender, line) {
      if (OPEN_TO_ALL.includes(name) || READ_ONLY.includes(name)) return;
      const who = sender instanceof Player ? `${sender.name} (${sender.address})` : sender.name;
      const entry = `${who} ran: ${line.trim().replace(/^\/?/, "/")}`;
      // A console shows what is typed into it already.
      if (sender instanceof ConsoleCommandSender) log.record(entry);
      else log.print(entry);
    },
  });
  const permissions = services.permissions.bind(scope);
  const all = [
    helpCommand(commands),
    ...generalCommands((player) => refusalToSpeak(services, player)),
    ...moderationCommands(),
    ...penaltyCommands((name) => services.network.addressOf(name)),
    ...permissionCommands(permissions),
    accountCommand({
      server,
      accounts: database.accounts,
      tellSecret: (sender, line) =>
        sender === server.console ? log.printSecret(line) : sender.sendMessage(line),
    }),
    ...pluginCommands(server),
    ...itemCommands(),
    ...effectCommands(),
    publishCommand(services.channels.bind(scope)),
    ...worldCommands(services.worlds),
    backupCommand(database, directory),
    serverCommand(services.playerList),
    ...statusCommands(server, services.monitor),
  ];
  declareBuiltIns(permissions, all);
  for (const command of all) commands.register(command);
}

/** Declares the server's own permission nodes. */
function declareBuiltIns(permissions: PermissionManager, commands: readonly BuiltCommand[]): void {
  for (const { name, options } of commands) {
    if (!options.permission) throw new Error(`The built-in /${name} has no permission.`);
    const holders = OPEN_TO_ALL.includes(name) ? "true" : "op";
    permissions.declare(options.permission, { description: `Use /${name}`, default: holders });
  }
  permissions.declare(SELECTOR_PERMISSION, { description: "Use @a, @p, @r and @e" });
  permissions.declare(UNLIMITED_CHAT, { description: "Chat faster than the limit" });
  permissions.declare(ADMIN_BROADCAST, { description: "Hear of what other admins do" });
}
