import type { ArgumentType } from "../../api/commands/argument-type.js";
import type { BuiltCommand } from "../../api/commands/builder.js";
import { CommandError, quoted } from "../../api/commands/errors.js";
import type { CommandContext } from "../../api/commands/syntax.js";
import type { Ban, BanOptions } from "../../api/permissions/access-lists.js";
import type { OfflinePlayer } from "../../api/player.js";
import type { Server } from "../../api/server.js";
import { Color } from "../../api/text.js";
import { Args } from "../../commands/args.js";
import { onlineNames } from "../../commands/arguments/players.js";
import { announceAction } from "../../commands/senders.js";
import { isBedrockName } from "../../common/names.js";
import { networkOf, normalizeRange } from "../addresses.js";
import { describeBan } from "../penalties.js";
import { builtIn, orExpected, pageNumber, sendPage } from "./shared.js";
import { readPenalty, startsLikeTerm } from "./terms.js";

type Target = OfflinePlayer | string;

/** The address that a player has, or had when they left a short while ago. */
type FindAddress = (name: string) => Promise<string | null>;

/** Stores a penalty, and gives the start of the sentence that announces it. */
type Impose<T> = (server: Server, target: T, options: BanOptions) => Promise<string>;

const address = Args.custom({
  expected: "an IP address or a range such as 192.0.2.0/24",
  parse: (reader) => normalizeRange(reader.readWord()) ?? reader.refuse(),
});

const duration = Args.custom({
  expected: "a term such as 30min, 12h or 7d",
  parse(reader) {
    const word = reader.readWord();
    return startsLikeTerm(word) ? word : reader.refuse();
  },
  suggest: (_context, partial) => {
    const [amount] = /^\d+/.exec(partial) ?? [];
    return amount ? ["s", "m", "h", "d", "w", "mo", "y"].map((unit) => amount + unit) : [];
  },
});

/** The bans and the mutes. */
export function penaltyCommands(findAddress: FindAddress): BuiltCommand[] {
  const [player, anyAddress] = [Args.offlinePlayer(), addressOrPlayer(findAddress)];
  return [
    penalty("ban", "Bans a player, for a time or for good", "player", orExpected(player), ban),
    penalty("ban-ip", "Bans an IP address, for a time or for good", "address", anyAddress, ban),
    penalty("mute", "Silences a player, for a time or for good", "player", player, mute),
    pardon(),
    unmute(),
    listCommand("banlist", "Bans", "banned", (server) => server.bans.list),
    listCommand("mutelist", "Mutes", "muted", (server) => server.mutes.list),
  ];
}

function addressOrPlayer(findAddress: FindAddress): ArgumentType<string> {
  const expected = "an IP address, a range or a player";
  return Args.custom({
    expected,
    parse(reader) {
      const word = reader.readWord();
      const range = normalizeRange(word);
      if (range?.endsWith("/0")) {
        throw new CommandError("That range is everybody. To close the server, use the whitelist.");
      }
      if (range) return range;
      if (!/^[\w-]+$/.test(word) && !isBedrockName(word)) reader.refuse();
      return findAddress(word).then((found) => {
        const known = found && normalizeRange(found);
        if (known) return known;
        throw new CommandError(
          `Expected ${expected}, but no player named ${quoted(word)} was online in the last hour.`,
        );
      });
    },
    suggest: onlineNames,
  });
}

function penalty<T>(
  name: string,
  description: string,
  noun: "player" | "address",
  type: ArgumentType<T>,
  impose: Impose<T>,
): BuiltCommand {
  const run = async (
    { sender, server, args }: CommandContext<Record<typeof noun, T>>,
    ...words: (string | undefined)[]
  ): Promise<void> => {
    // A term may be several words, so the arguments are read again as one text.
    const { ms, reason } = readPenalty(words.join(" ").trim());
    const expires = ms === null ? undefined : new Date(Date.now() + ms);
    const done = await impose(server, args[noun], { reason, expires, source: sender.name });
    announceAction(server, sender, done + describeBan({ reason, expires }));
  };
  return builtIn(name, description)
    .argument(noun, type)
    .overload((forGood) =>
      forGood
        .optional("reason", Args.message())
        .executes((context) => run(context, context.args.reason)),
    )
    .argument("duration", duration)
    .optional("reason", Args.message())
    .executes((context) => run(context, context.args.duration, context.args.reason));
}

async function ban(server: Server, target: Target, options: BanOptions): Promise<string> {
  await server.bans.add(target, options);
  const name = nameOf(target);
  const isWider = typeof target === "string" && networkOf(target) !== target;
  return `Banned ${name}${isWider ? ` and the rest of ${networkOf(name)}` : ""}`;
}

async function mute(server: Server, player: OfflinePlayer, options: BanOptions): Promise<string> {
  await server.mutes.add(player, options);
  await server.network.tell(player.id, `${Color.RED}You are muted${describeBan(options)}`);
  return `Muted ${player.name}`;
}

function pardon(): BuiltCommand {
  const banned = <T>(type: ArgumentType<T>, kind: Ban["kind"]): ArgumentType<T> =>
    type.suggests(({ server }) =>
      server.bans.list.flatMap((b) => (b.kind === kind ? b.target : [])),
    );
  const run = async ({ sender, server }: CommandContext, target: Target): Promise<void> => {
    const wasBanned = await server.bans.remove(target);
    if (wasBanned) announceAction(server, sender, `Pardoned ${nameOf(target)}.`);
    const other = server.bans.get(target);
    if (other) {
      throw new CommandError(`${nameOf(target)} is still covered by the ban on ${other.target}.`);
    }
    if (!wasBanned) throw new CommandError(`${nameOf(target)} is not banned.`);
  };
  return builtIn("pardon", "Lifts the ban on a player or an IP address", ["unban", "pardon-ip"])
    .overload((byName) =>
      byName
        .argument("player", banned(orExpected(Args.offlinePlayer()), "player"))
        .executes((context) => run(context, context.args.player)),
    )
    .argument("address", banned(address, "address"))
    .executes((context) => run(context, context.args.address));
}

function unmute(): BuiltCommand {
  const muted = Args.offlinePlayer().suggests(({ server }) =>
    server.mutes.list.map(({ target }) => target),
  );
  return builtIn("unmute", "Lets a muted player speak again")
    .argument("player", muted)
    .executes(async ({ sender, server, args: { player } }) => {
      if (!(await server.mutes.remove(player))) {
        throw new CommandError(`${player.name} is not muted.`);
      }
      await server.network.tell(player.id, `${Color.YELLOW}You are no longer muted.`);
      announceAction(server, sender, `Unmuted ${player.name}.`);
    });
}

function listCommand(
  name: string,
  title: string,
  verb: string,
  listOf: (server: Server) => readonly Ban[],
): BuiltCommand {
  return builtIn(name, `Lists the ${title.toLowerCase()}`)
    .argument("page", pageNumber)
    .executes(({ sender, server, args, label }) => {
      const lines = listOf(server).map(
        (each) =>
          `${each.target}, ${verb}${each.source ? ` by ${each.source}` : ""}${describeBan(each)}`,
      );
      if (lines.length === 0) sender.sendMessage(`Nobody is ${verb}.`);
      else sendPage(sender, { title, again: label, lines }, args.page);
    });
}

function nameOf(target: Target): string {
  return typeof target === "string" ? target : target.name;
}
