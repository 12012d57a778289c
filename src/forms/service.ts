import type { Player } from "../api/player.js";
import type { Text } from "../api/text.js";
import type { Scope } from "../common/scope.js";
import type { Screen } from "../inventory/screen.js";
import { PlayerForms } from "./player-forms.js";
import { PluginForms, type FormsContext } from "./plugin-forms.js";
import type { FormView } from "./view.js";

/** One server's forms. */
export class FormService implements FormsContext {
  readonly #players = new WeakMap<Player, PlayerForms>();
  readonly #plugins = new WeakMap<Scope, PluginForms>();

  constructor(
    /** Gives a text in a player's language. */
    readonly resolve: (text: Text, player: Player) => string,
    /** How many forms may wait for one player's answer; 0 for any number. */
    private readonly pendingLimit: number,
  ) {}

  /** The forms close when the player leaves `screen`. */
  attach(player: Player, view: FormView, screen: Screen): PlayerForms {
    const forms = new PlayerForms(view, screen, this.pendingLimit);
    this.#players.set(player, forms);
    return forms;
  }

  formsOf(player: Player): PlayerForms {
    const forms = this.#players.get(player);
    if (!forms) throw new TypeError("A form can only be shown to a Player of this server.");
    return forms;
  }

  bind(scope: Scope): PluginForms {
    let forms = this.#plugins.get(scope);
    if (!forms) this.#plugins.set(scope, (forms = new PluginForms(this, scope)));
    return forms;
  }
}
