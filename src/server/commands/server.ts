import type { BuiltCommand } from "../../api/commands/builder.js";
import { CommandError } from "../../api/commands/errors.js";
import type { CommandSender } from "../../api/command-sender.js";
import { TransferError } from "../../api/network.js";
import { Player } from "../../api/player.js";
import { Color } from "../../api/text.js";
import { Args } from "../../commands/args.js";
import { visiblePlayers } from "../../commands/arguments/players.js";
import { playerBehind } from "../../commands/senders.js";
import { withTimeLimit } from "../../common/time-limit.js";
import type { ClientProxy } from "../gateway.js";
import type { PlayerList } from "../players/player-list.js";
import { builtIn } from "./shared.js";

const serverName = Args.word().suggests(({ server }) =>
  server.network.servers.map(({ name }) => name),
);

/** `server [name]` */
export function serverCommand(playerList: PlayerList): BuiltCommand {
  return builtIn("server", "Lists the network's servers, or takes you to one")
    .executes(({ sender, server }) => {
      const { network } = server;
      const proxy = sender instanceof Player && playerList.sessionOf(sender)?.client.proxy;
      if (proxy && network.name === null) return listProxy(sender, proxy);
      if (network.name === null) throw new CommandError("This server is not part of a network.");
      for (const { name, players: all, hidden = 0 } of network.servers) {
        const isHere = name === network.name;
        const elsewhere = playerBehind(sender) ? all - hidden : all;
        const players = isHere ? visiblePlayers({ sender, server }).length : elsewhere;
        const here = isHere ? `${Color.GRAY} (you are here)` : "";
        const click = { action: "run_command", value: `/server ${name}` } as const;
        sender.sendMessage({ text: `${name}: ${players} online${here}`, click });
      }
      if (!network.connected) throw new CommandError("Other servers cannot be reached just now.");
    })
    .argument("name", serverName)
    .playersOnly()
    .executes(async ({ sender, args }) => {
      try {
        await sender.transfer(args.name);
      } catch (error) {
        throw error instanceof TransferError ? new CommandError(error.message) : error;
      }
    });
}

async function listProxy(sender: CommandSender, proxy: ClientProxy): Promise<void> {
  const known = await withTimeLimit(proxy.servers(), proxy.seconds * 1000, "").catch(() => null);
  if (!known) throw new CommandError("The proxy did not say which servers it has.");
  for (const name of known.all) {
    const here = name === known.current ? `${Color.GRAY} (you are here)` : "";
    const click = { action: "run_command", value: `/server ${name}` } as const;
    sender.sendMessage({ text: name + here, click });
  }
}
