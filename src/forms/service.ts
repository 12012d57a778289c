import type { Player } from "../api/player.js";
import { PlayerState, type PlayerFeature, type Viewer } from "../api/player-feature.js";
import type { Text } from "../api/text.js";
import { getOrAdd } from "../common/maps.js";
import type { MessageTable } from "../common/message-table.js";
import type { Scope } from "../common/scope.js";
import type { InventoryService } from "../inventory/service.js";
import { PlayerForms, type FormIntent, type FormUpdate } from "./player-forms.js";
import { PluginForms } from "./plugin-forms.js";

/** One server's forms. */
export class FormService implements PlayerFeature<FormUpdate> {
  readonly players = new PlayerState<PlayerForms>("A form can only be shown to");
  readonly intents: MessageTable<FormIntent, Player> = {
    form_response: (player, intent) => this.players.of(player).handle(intent),
  };
  readonly #plugins = new WeakMap<Scope, PluginForms>();

  constructor(
    private readonly inventories: InventoryService,
    /** Gives a text in a player's language. */
    readonly resolve: (text: Text, player: Player) => string,
    /** How many forms may wait for one player's answer; 0 for any number. */
    private readonly pendingLimit: number,
  ) {}

  /** Forms share the screen with menus, and close when the player leaves it. */
  login(player: Player, viewer: Viewer<FormUpdate>): void {
    const { screen } = this.inventories.players.of(player);
    this.players.set(player, new PlayerForms(viewer, screen, this.pendingLimit));
  }

  bind(scope: Scope): PluginForms {
    return getOrAdd(this.#plugins, scope, () => new PluginForms(this, scope));
  }
}
