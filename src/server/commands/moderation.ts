import type { BuiltCommand } from "../../api/commands/builder.js";
import { CommandError } from "../../api/commands/errors.js";
import type { CommandContext } from "../../api/commands/syntax.js";
import { Args } from "../../commands/args.js";
import { announceAction } from "../../commands/senders.js";
import { builtIn, grantee, networkPlayers, orExpected } from "./shared.js";

/** `kick` and the whitelist. */
export function moderationCommands(): BuiltCommand[] {
  return [kick(), whitelist()];
}

function kick(): BuiltCommand {
  return builtIn("kick", "Disconnects a player")
    .argument("player", networkPlayers)
    .optional("reason", Args.message())
    .executes(async ({ sender, server, args: { player: targets, reason } }) => {
      const notice = reason ?? "Kicked by an operator.";
      for (const { id, name } of targets) {
        const kicked =
          server.getPlayer(id)?.kick(notice) ?? (await server.network.kick(id, notice));
        if (kicked) announceAction(server, sender, `Kicked ${name}${reason ? `: ${reason}` : "."}`);
        else sender.sendMessage(`${name} was not kicked: a plugin prevented it, or they had left.`);
      }
    });
}

function whitelist(): BuiltCommand {
  const turn = async (context: CommandContext, on: boolean, kick = false): Promise<void> => {
    const { sender, server } = context;
    await server.whitelist.setEnabled(on, { kick });
    const kicked = kick ? " Those who are not on it were kicked." : "";
    announceAction(server, sender, `The whitelist is now ${on ? "on" : "off"}.${kicked}`);
  };
  const listed = orExpected(Args.offlinePlayer()).suggests(({ server }) =>
    server.whitelist.players.map(({ name }) => name),
  );
  return builtIn("whitelist", "Limits who may join")
    .subcommand("on", (on) =>
      on
        .executes((context) => turn(context, true))
        .subcommand("kick", (kick) =>
          kick
            .describe("Also kicks those who are not on it")
            .executes((context) => turn(context, true, true)),
        ),
    )
    .subcommand("off", (off) => off.executes((context) => turn(context, false)))
    .subcommand("add", (add) =>
      add.argument("player", orExpected(grantee)).executes(async ({ sender, server, args }) => {
        await server.whitelist.add(args.player);
        announceAction(server, sender, `Added ${args.player.name} to the whitelist.`);
      }),
    )
    .subcommand("remove", (remove) =>
      remove.argument("player", listed).executes(async ({ sender, server, args: { player } }) => {
        if (!server.whitelist.has(player))
          throw new CommandError(`${player.name} is not on the whitelist.`);
        await server.whitelist.remove(player);
        announceAction(server, sender, `Removed ${player.name} from the whitelist.`);
      }),
    )
    .subcommand("list", (list) =>
      list.executes(({ sender, server: { whitelist } }) => {
        const names =
          whitelist.players
            .map(({ name }) => name)
            .sort()
            .join(", ") || "nobody";
        sender.sendMessage(
          `The whitelist is ${whitelist.enabled ? "on" : "off"}. On it: ${names}.`,
        );
      }),
    );
}
