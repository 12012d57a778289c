import { ArgumentType } from "../../api/commands/argument-type.js";
import { command, type CommandBuilder } from "../../api/commands/builder.js";
import { CommandError, quoted } from "../../api/commands/errors.js";
import type { CommandSender } from "../../api/command-sender.js";
import { Player, type OfflinePlayer } from "../../api/player.js";
import { Color, type Text } from "../../api/text.js";
import type { Entity } from "../../api/world/entity.js";
import { Args } from "../../commands/args.js";
import { findPlayers, suggestPlayers, visiblePlayer } from "../../commands/arguments/players.js";
import { isKnownTo, playerBehind } from "../../commands/senders.js";
import { expectedPlayer } from "../expected-players.js";

const LINES_PER_PAGE = 8;

/** Starts a built-in command, behind `pailkit.command.<name>`. */
export function builtIn(name: string, description: string, aliases: string[] = []): CommandBuilder {
  return command(name, { description, aliases, permission: `pailkit.command.${name}` });
}

/** Players of this server by name or selector, or one who is on another server of the cluster. */
export const networkPlayers = Args.custom<OfflinePlayer[]>({
  expected: "an online player or a selector",
  shape: { kind: "players", single: false },
  parse(reader, context) {
    const text = reader.readBracketed();
    const { sender, server } = context;
    if (text.startsWith("@") || visiblePlayer(text, context)) return findPlayers(text, context);
    // A hidden player takes the same way as an offline one, or the order of errors would tell.
    return server.network.find(text).then((found) => {
      const here = server.getPlayer(text);
      const isHidden = here ? !isKnownTo(sender, here) : found?.hidden && playerBehind(sender);
      if (!found || isHidden) {
        throw new CommandError(`No player named ${quoted(text)} is online.`);
      }
      return [found];
    });
  },
  suggest: suggestPlayers,
});

/** A player's chat is short, so they start on page 1. The console gets everything at once. */
export const pageNumber = Args.int({ min: 1 })
  .map<number | null>((page) => page)
  .defaultFrom(({ sender }) => (sender instanceof Player ? 1 : null));

/** An account to grant something to. A name that has none could be claimed by a stranger. */
export const grantee = Args.offlinePlayer().error((name) =>
  name.startsWith("@")
    ? `${quoted(name)} does not pick exactly one player.`
    : `No account is named ${quoted(name)}. They must join first, or make one with /account create.`,
);

/** Like `account`, but also takes a Bedrock player who has yet to join, by their dotted name. */
export function orExpected(account: ArgumentType<OfflinePlayer>): ArgumentType<OfflinePlayer> {
  const { definition } = account;
  return new ArgumentType({
    ...definition,
    parse(reader, context) {
      if (reader.peek() !== ".") return definition.parse(reader, context);
      const typed = reader.readWord();
      const expected = expectedPlayer(typed);
      if (!expected) throw new CommandError(`${quoted(typed)} cannot be a Bedrock player's name.`);
      return context.accounts.find(expected.name).then((found) => found ?? expected);
    },
  });
}

/** Sends one page of lines, or all of them if `page` is null. `again` is the command without its page. */
export function sendPage(
  sender: CommandSender,
  { title, again, lines }: { title: string; again: string; lines: readonly Text[] },
  page: number | null,
): void {
  if (page === null) {
    for (const line of [Color.YELLOW + title, ...lines]) sender.sendMessage(line);
    return;
  }
  const pages = Math.max(1, Math.ceil(lines.length / LINES_PER_PAGE));
  if (page > pages) throw new CommandError(`There is no page ${page}. The last is ${pages}.`);
  sender.sendMessage(`${Color.YELLOW}${title}, page ${page} of ${pages}`);
  for (const line of lines.slice((page - 1) * LINES_PER_PAGE, page * LINES_PER_PAGE)) {
    sender.sendMessage(line);
  }
  if (page < pages) {
    const next = `/${again} ${page + 1}`;
    const click = { action: "run_command", value: next } as const;
    sender.sendMessage({ text: `${Color.GRAY}Type ${next} for more.`, click });
  }
}

/** One entity's name, or how many there are, for a command's reply. */
export function named(entities: readonly Entity[]): string {
  const [first] = entities;
  if (entities.length === 1) return first!.name || first!.type;
  return `${entities.length} ${entities.every((each) => each instanceof Player) ? "players" : "entities"}`;
}

/** The players that a command named, or else the player who ran it. */
export function orSender(
  players: readonly Player[] | undefined,
  sender: CommandSender,
  usage: string,
): readonly Player[] {
  if (players) return players;
  if (sender instanceof Player) return [sender];
  throw new CommandError(`Name a player: ${usage}`);
}
