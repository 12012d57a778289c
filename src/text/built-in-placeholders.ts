import type { Player } from "../api/player.js";
import type { Server } from "../api/server.js";
import { legacyText } from "../api/text.js";
import { toEntity } from "../world/entities/base-entity.js";
import { readMarkup } from "./markup.js";
import type { BuiltInPlaceholders } from "./placeholders.js";

type MetaReader = (player: Player, key: string) => string | null;

/** `%player_…%`, `%server_…%` and `%meta_…%`, by PlaceholderAPI's names where it has them. */
export function builtInPlaceholders(server: Server, metaOf: MetaReader): BuiltInPlaceholders {
  const styled = (player: Player, key: string): string =>
    legacyText(readMarkup(metaOf(player, key) ?? "", { values: {}, isPrefix: true }));
  const ofPlayer = new Map<string, (player: Player) => unknown>(
    Object.entries({
      name: (player) => player.name,
      displayname: ({ name, displayName }) => (displayName === name ? name : `${displayName}§r`),
      ping: (player) => player.ping,
      level: (player) => player.level,
      food_level: (player) => player.food,
      uuid: (player) => player.id,
      prefix: (player) => styled(player, "prefix"),
      suffix: (player) => styled(player, "suffix"),
      locale: (player) => player.locale,
      gamemode: (player) => player.gameMode.toUpperCase(),
      health: (player) => Math.round(player.health * 10) / 10,
      max_health: (player) => player.maxHealth,
      world: (player) => player.world.name,
      x: (player) => Math.floor(player.location.x),
      y: (player) => Math.floor(player.location.y),
      z: (player) => Math.floor(player.location.z),
    } satisfies Record<string, (player: Player) => unknown>),
  );

  /** With no reader, a player who is hidden from anybody is left out. */
  const countVisible = (players: readonly Player[], reader: Player | null): number => {
    let count = 0;
    for (const player of players) if (reader ? reader.canSee(player) : isSeenByAll(player)) count++;
    return count;
  };

  const ofServer = (key: string, reader: Player | null): unknown => {
    if (key === "online") return countVisible(server.players, reader);
    if (key === "max_players") return server.maxPlayers;
    if (key === "name") return server.network.name ?? "";
    if (!key.startsWith("online_")) return null;
    const name = key.slice("online_".length);
    return countVisible(
      server.players.filter(({ world }) => world.name.toLowerCase() === name),
      reader,
    );
  };

  return (id, key, player) => {
    if (id === "server") return ofServer(key, player);
    if (!player) return null;
    if (id === "meta") return metaOf(player, key) ?? "";
    return id === "player" ? ofPlayer.get(key)?.(player) : null;
  };
}

function isSeenByAll(player: Player): boolean {
  const rules = toEntity(player).overrides.toRules(player.visibleByDefault);
  return rules === null || (rules.byDefault && ![...rules.overrides.values()].includes("hidden"));
}
