import type { Player } from "../api/player.js";
import type { PlayerFeature } from "../api/player-feature.js";
import { legacyText, type Text } from "../api/text.js";
import type { MessageTable } from "../common/message-table.js";
import { OwnedValue } from "../common/owned-value.js";
import { nameInTeam, type HudClientMessage } from "../protocol/hud.js";
import type { HudContext, HudUpdate } from "./context.js";
import { toText } from "./display.js";
import type { TeamService } from "./teams.js";

/** The game's tab list shows no more. */
const MOST_LISTED = 80;

/** Display names, and the tab list of the clients that ask for it. */
export class PlayerNames implements PlayerFeature {
  readonly intents: MessageTable<HudClientMessage, Player> = {
    player_list: (player) => this.context.views.emit(this.#listFor(player), [player]),
  };
  readonly #names = new Map<Player, OwnedValue<string>>();
  /** Everybody, in the list's order. It holds until the next tick. */
  #sorted: { readonly of: readonly Player[]; readonly players: readonly Player[] } | null = null;

  constructor(
    private readonly context: HudContext,
    private readonly teams: TeamService,
  ) {}

  of(player: Player): string {
    return this.#names.get(player)?.value ?? player.name;
  }

  set(player: Player, name: Text | null): void {
    const text = name === null ? null : legacyText(toText(name));
    if (player.removed) return;
    const { views, scopes, players } = this.context;
    const changed = (): void => {
      if (player.online) views.emit({ type: "renamed", player }, players(), player);
    };
    if (!this.#names.has(player)) this.#names.set(player, new OwnedValue(changed));
    this.#names.get(player)!.set(scopes.caller(), text);
  }

  quit(player: Player): void {
    this.#names.get(player)?.set(null, null);
    this.#names.delete(player);
  }

  tick(): void {
    this.#sorted = null;
  }

  #listFor(viewer: Player): HudUpdate {
    const everyone = this.context.players();
    if (this.#sorted?.of !== everyone) {
      const keyed = everyone.map((player) => {
        return {
          player,
          key: `${this.teams.teamOf(player)?.id ?? ""}\0${player.name.toLowerCase()}`,
        };
      });
      keyed.sort((a, b) => (a.key < b.key ? -1 : 1));
      this.#sorted = { of: everyone, players: keyed.map(({ player }) => player) };
    }
    const seen = this.#sorted.players.filter((player) => viewer.canSee(player));
    const players = seen.slice(0, MOST_LISTED).map((player) => {
      return { id: player.id, name: player.name, text: this.#lineOf(player), ping: player.ping };
    });
    return { type: "player_list", players, online: seen.length };
  }

  #lineOf(player: Player): string {
    const [name, team] = [this.of(player), this.teams.teamOf(player)];
    return name === player.name && team ? nameInTeam(name, team.style) : name;
  }
}
