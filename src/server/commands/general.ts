import type { BuiltCommand } from "../../api/commands/builder.js";
import { CommandError } from "../../api/commands/errors.js";
import type { CommandSender } from "../../api/command-sender.js";
import type { Player } from "../../api/player.js";
import { Color } from "../../api/text.js";
import { Args } from "../../commands/args.js";
import { visiblePlayers } from "../../commands/arguments/players.js";
import { announceAction, playerBehind } from "../../commands/senders.js";
import { builtIn, networkPlayers } from "./shared.js";

/** `list`, `say`, `tell`, `version` and `stop`. */
export function generalCommands(refusalToSpeak: (player: Player) => string | null): BuiltCommand[] {
  const assertMaySpeak = (sender: CommandSender): void => {
    const player = playerBehind(sender);
    const refusal = player && refusalToSpeak(player);
    if (refusal) throw new CommandError(refusal);
  };
  return [
    builtIn("list", "Lists the players who are online").executes((context) => {
      const names = visiblePlayers(context).map(({ name }) => name);
      const count = `${names.length} of ${context.server.maxPlayers} players online`;
      context.sender.sendMessage(names.length > 0 ? `${count}: ${names.join(", ")}` : `${count}.`);
    }),

    builtIn("say", "Announces something to everyone", ["broadcast"])
      .argument("message", Args.message())
      .executes(({ sender, args, server }) => {
        assertMaySpeak(sender);
        return server.network.broadcast(`${Color.LIGHT_PURPLE}[${sender.name}] ${args.message}`);
      }),

    builtIn("tell", "Sends a private message", ["msg", "w"])
      .argument("player", networkPlayers)
      .argument("message", Args.message())
      .executes(async ({ sender, args, server }) => {
        assertMaySpeak(sender);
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
