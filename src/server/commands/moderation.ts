import type { ArgumentType } from "../../api/commands/argument-type.js";
import type { BuiltCommand } from "../../api/commands/builder.js";
import { CommandError } from "../../api/commands/errors.js";
import type { CommandContext } from "../../api/commands/syntax.js";
import type { Ban } from "../../api/permissions/access-lists.js";
import type { OfflinePlayer } from "../../api/player.js";
import { Args } from "../../commands/args.js";
import { onlineNames } from "../../commands/arguments/players.js";
import { announceAction } from "../../commands/senders.js";
import { TICK_MS } from "../../scheduler/ticker.js";
import { describeBan, normalizeAddress } from "../access.js";
import { builtIn, grantee, networkPlayers, pageNumber, sendPage } from "./shared.js";

type Target = OfflinePlayer | string;

const CENTURY_IN_TICKS = 100 * 365 * 24 * 3600 * 20;

const address = Args.custom({
  expected: "an IP address",
  parse: (reader) => normalizeAddress(reader.readWord()) ?? reader.refuse(),
});

const addressOrPlayer = Args.custom({
  expected: "an IP address or an online player",
  parse(reader, { server }) {
    const word = reader.readWord();
    return normalizeAddress(server.getPlayer(word)?.address ?? word) ?? reader.refuse();
  },
  suggest: onlineNames,
});

/** `kick`, the bans and the whitelist. */
export function moderationCommands(): BuiltCommand[] {
  return [
    kick(),
    ban("ban", "Bans a player, for a time or for good", "player", Args.offlinePlayer()),
    ban("ban-ip", "Bans an IP address, for a time or for good", "address", addressOrPlayer),
    pardon(),
    banList(),
    whitelist(),
  ];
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

function ban(
  name: string,
  description: string,
  noun: "player" | "address",
  type: ArgumentType<Target>,
): BuiltCommand {
  const run = async (
    { sender, server, args }: CommandContext<Record<typeof noun, Target>>,
    reason: string | undefined,
    ticks?: number,
  ): Promise<void> => {
    const target = args[noun];
    const expires = ticks === undefined ? undefined : new Date(Date.now() + ticks * TICK_MS);
    await server.bans.add(target, { reason, expires, source: sender.name });
    const terms = describeBan({ reason: reason ?? null, expires: expires ?? null });
    announceAction(server, sender, `Banned ${nameOf(target)}${terms}`);
  };
  return builtIn(name, description)
    .argument(noun, type)
    .overload((forGood) =>
      forGood
        .optional("reason", Args.message())
        .executes((context) => run(context, context.args.reason)),
    )
    .argument("duration", Args.duration({ min: 1, max: CENTURY_IN_TICKS }))
    .optional("reason", Args.message())
    .executes((context) => run(context, context.args.reason, context.args.duration));
}

function pardon(): BuiltCommand {
  const banned = <T>(type: ArgumentType<T>, kind: Ban["kind"]): ArgumentType<T> =>
    type.suggests(({ server }) =>
      server.bans.list.flatMap((b) => (b.kind === kind ? b.target : [])),
    );
  const run = async ({ sender, server }: CommandContext, target: Target): Promise<void> => {
    if (!(await server.bans.remove(target)))
      throw new CommandError(`${nameOf(target)} is not banned.`);
    announceAction(server, sender, `Pardoned ${nameOf(target)}.`);
  };
  return builtIn("pardon", "Lifts the ban on a player or an IP address", ["unban", "pardon-ip"])
    .overload((byName) =>
      byName
        .argument("player", banned(Args.offlinePlayer(), "player"))
        .executes((context) => run(context, context.args.player)),
    )
    .argument("address", banned(address, "address"))
    .executes((context) => run(context, context.args.address));
}

function banList(): BuiltCommand {
  return builtIn("banlist", "Lists the bans")
    .argument("page", pageNumber)
    .executes(({ sender, server, args, label }) => {
      const lines = server.bans.list.map(
        (each) =>
          `${each.target}, banned${each.source ? ` by ${each.source}` : ""}${describeBan(each)}`,
      );
      if (lines.length === 0) sender.sendMessage("Nobody is banned.");
      else sendPage(sender, { title: "Bans", again: label, lines }, args.page);
    });
}

function whitelist(): BuiltCommand {
  const turn = async ({ sender, server }: CommandContext, on: boolean): Promise<void> => {
    await server.whitelist.setEnabled(on);
    announceAction(server, sender, `The whitelist is now ${on ? "on" : "off"}.`);
  };
  const listed = Args.offlinePlayer().suggests(({ server }) =>
    server.whitelist.players.map(nameOf),
  );
  return builtIn("whitelist", "Limits who may join")
    .subcommand("on", (on) => on.executes((context) => turn(context, true)))
    .subcommand("off", (off) => off.executes((context) => turn(context, false)))
    .subcommand("add", (add) =>
      add.argument("player", grantee).executes(async ({ sender, server, args }) => {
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
        const names = whitelist.players.map(nameOf).sort().join(", ") || "nobody";
        sender.sendMessage(
          `The whitelist is ${whitelist.enabled ? "on" : "off"}. On it: ${names}.`,
        );
      }),
    );
}

function nameOf(target: Target): string {
  return typeof target === "string" ? target : target.name;
}
