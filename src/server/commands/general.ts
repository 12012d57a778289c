import { Color } from "../../api/text.js";
import { Args } from "../../commands/args.js";
import { visiblePlayers } from "../../commands/arguments/players.js";
import { SELECTOR_PERMISSION } from "../../commands/arguments/selector.js";
import type { BuiltCommand } from "../../commands/builder.js";
import type { CommandMap } from "../../commands/command-map.js";
import type { CommandSource } from "../../commands/entry.js";
import { CommandError } from "../../commands/errors.js";
import { ADMIN_BROADCAST, announceAction } from "../../commands/senders.js";
import type { PermissionManager } from "../../permissions/manager.js";
import { accountCommand, type AccountServices } from "./account.js";
import { helpCommand } from "./help.js";
import { moderationCommands } from "./moderation.js";
import { permissionCommands } from "./permission.js";
import { builtIn, networkPlayers } from "./shared.js";

export interface BuiltInServices extends AccountServices {
  readonly commands: CommandMap;
  readonly permissions: PermissionManager;
}

const OPEN_TO_ALL = ["help", "list", "server", "tell", "version"];

/** A plugin's `/tp` or `/give` replaces ours, as in Bukkit. These are not lost by accident. */
export const BUILT_IN: CommandSource = {
  name: "Pailkit",
  reserved: new Set([
    ...["help", "list", "say", "tell", "version", "stop", "plugins", "plugin", "reload"],
    ...["kick", "ban", "ban-ip", "pardon", "whitelist", "op", "deop", "permission", "account"],
  ]),
};

/** The commands for chat, moderation, permissions and accounts. */
export function builtInCommands(services: BuiltInServices): BuiltCommand[] {
  return [
    helpCommand(services.commands),
    ...generalCommands(),
    ...moderationCommands(),
    ...permissionCommands(services.permissions),
    accountCommand(services),
  ];
}

/** Declares the server's own permission nodes. */
export function declareBuiltIns(
  permissions: PermissionManager,
  commands: readonly BuiltCommand[],
): void {
  for (const { name, options } of commands) {
    if (!options.permission) throw new Error(`The built-in /${name} has no permission.`);
    const holders = OPEN_TO_ALL.includes(name) ? "true" : "op";
    permissions.declare(options.permission, { description: `Use /${name}`, default: holders });
  }
  permissions.declare(SELECTOR_PERMISSION, { description: "Use @a, @p, @r and @e" });
  permissions.declare(ADMIN_BROADCAST, { description: "Hear of what other admins do" });
}

function generalCommands(): BuiltCommand[] {
  return [
    builtIn("list", "Lists the players who are online").executes((context) => {
      const names = visiblePlayers(context).map(({ name }) => name);
      const count = `${names.length} of ${context.server.maxPlayers} players online`;
      context.sender.sendMessage(names.length > 0 ? `${count}: ${names.join(", ")}` : `${count}.`);
    }),

    builtIn("say", "Announces something to everyone", ["broadcast"])
      .argument("message", Args.message())
      .executes(({ sender, args, server }) =>
        server.network.broadcast(`${Color.LIGHT_PURPLE}[${sender.name}] ${args.message}`),
      ),

    builtIn("tell", "Sends a private message", ["msg", "w"])
      .argument("player", networkPlayers)
      .argument("message", Args.message())
      .executes(async ({ sender, args, server }) => {
        const whisper = (from: string, to: string): string =>
          `${Color.GRAY}[${from} -> ${to}] ${Color.RESET}${args.message}`;
        const reached = await Promise.all(
          args.player.map(({ id }) => server.network.tell(id, whisper(sender.name, "me"))),
        );
        const names = reached.flatMap((player) => player?.name ?? []);
        if (names.length === 0) throw new CommandError("They have just left.");
        sender.sendMessage(whisper("me", names.join(", ")));
      }),

    builtIn("version", "Shows the server's version", ["ver"]).executes(({ sender, server }) =>
      sender.sendMessage(`This server runs Pailkit ${server.version}.`),
    ),

    builtIn("stop", "Saves everything and stops the server").executes(({ sender, server }) => {
      announceAction(server, sender, "Stopping the server.");
      server.shutdown();
    }),
  ];
}
