import {
  ArgumentType,
  type ArgumentContext,
  type Suggestions,
} from "../../api/commands/argument-type.js";
import { CommandError, quoted } from "../../api/commands/errors.js";
import { Player, type OfflinePlayer } from "../../api/player.js";
import type { Server } from "../../api/server.js";
import { isOwnHide } from "../own-hides.js";
import { isKnownTo } from "../senders.js";
import { startsWithAnyCase } from "../suggest.js";
import { select, suggestSelectors } from "./selector.js";

/** The online player with this name, or else the only one whose name starts with it. */
export function matchPlayer(server: Server, prefix: string): Player | null {
  const exact = server.getPlayer(prefix);
  if (exact || prefix === "") return exact;
  const matches = server.players.filter(({ name }) => startsWithAnyCase(name, prefix));
  return matches.length === 1 ? matches[0]! : null;
}

/** Takes a selector, or a whole name: a prefix could pay or punish the wrong player. */
export function findPlayers(text: string, context: ArgumentContext): Player[] {
  if (text.startsWith("@")) return select(text, "player", context) as Player[];
  const found = visiblePlayer(text, context);
  if (!found) throw new CommandError(`No player named ${quoted(text)} is online.`);
  return [found];
}

export function onlyOne<T>(found: readonly T[], noun: string): T {
  if (found.length === 1) return found[0]!;
  throw new CommandError(`Expected one ${noun}, but ${found.length} match. Add [limit=1].`);
}

/** The online players, but for those who are hidden from the sender. */
export function visiblePlayers({
  sender,
  server,
}: Pick<ArgumentContext, "sender" | "server">): readonly Player[] {
  return server.players.filter((other) => isKnownTo(sender, other));
}

/** The online player of this name or id, unless they are hidden from the sender. */
export function visiblePlayer(text: string, context: ArgumentContext): Player | null {
  const { sender, server, isBuiltIn } = context;
  const found = server.getPlayer(text);
  return found && (isKnownTo(sender, found) || (!isBuiltIn && isOwnHide(sender, found)))
    ? found
    : null;
}

export function onlineNames(context: ArgumentContext): string[] {
  return visiblePlayers(context).map(({ name }) => name);
}

export function suggestPlayers(context: ArgumentContext, partial: string): Suggestions {
  return [...onlineNames(context), ...suggestSelectors(context, partial, "player")];
}

export const player = new ArgumentType({
  expected: "an online player",
  shape: { kind: "players", single: true },
  valueType: Player,
  parse: (reader, context) => onlyOne(findPlayers(reader.readBracketed(), context), "player"),
  suggest: suggestPlayers,
});

export const players = new ArgumentType({
  expected: "an online player or a selector",
  shape: { kind: "players", single: false },
  valueType: Array,
  parse: (reader, context) => findPlayers(reader.readBracketed(), context),
  suggest: suggestPlayers,
});

export const offlinePlayer = new ArgumentType<OfflinePlayer>({
  expected: "a player's name",
  shape: { kind: "players", single: true },
  valueType: Object,
  parse(reader, context) {
    const text = reader.readBracketed();
    if (text.startsWith("@")) return onlyOne(findPlayers(text, context), "player");
    return visiblePlayer(text, context) ?? findAccount(text, context);
  },
  async suggest(context, partial) {
    // Listing every account for an empty prefix would bury the players who are here.
    const stored = partial === "" ? [] : await context.accounts.namesStartingWith(partial, 50);
    return [...onlineNames(context), ...stored];
  },
});

async function findAccount(name: string, { accounts }: ArgumentContext): Promise<OfflinePlayer> {
  const account = await accounts.find(name);
  if (!account) throw new CommandError(`No account is named ${quoted(name)}.`);
  return account;
}
