import type { Player } from "../../../api/player.js";
import type { GatewayHost } from "../../../server/gateway.js";
import { skinProperties, type Identity } from "../login/identity.js";
import type { Framer, Output } from "./output.js";

/** Every player of the server, in every Java client's list. The game finds skins there too. */
export class TabList {
  /** The clients that keep a list, and whose each is. */
  readonly #viewers = new Map<Output, string>();
  /** The players that have been announced, by id. */
  readonly #players = new Map<string, Player>();

  constructor(
    private readonly framer: Framer,
    private readonly roster: GatewayHost["roster"],
  ) {
    roster.onChange((player, online) => this.#changed(player, online));
  }

  has(id: string): boolean {
    return this.#players.has(id);
  }

  /** Starts a client's list. It knows its own player as `self.uuid`, which need not be `id`. */
  add(output: Output, id: string, self: Entry): void {
    output.sendFramed(this.#frameEntry(self));
    for (const player of this.#players.values()) {
      if (player.id !== id) output.sendFramed(this.#entryOf(player));
    }
    this.#viewers.set(output, id);
  }

  remove(output: Output): void {
    this.#viewers.delete(output);
  }

  /** Takes a player out of one client's list, or puts them back. */
  setListed(output: Output, player: Player, listed: boolean): void {
    if (!this.has(player.id) || this.#viewers.get(output) === player.id) return;
    output.sendFramed(listed ? this.#entryOf(player) : this.#removalOf(player));
  }

  #changed(player: Player, online: boolean): void {
    if (online) this.#players.set(player.id, player);
    else this.#players.delete(player.id);
    let frames;
    for (const [output, id] of this.#viewers) {
      if (id === player.id) continue;
      output.sendFramed((frames ??= online ? this.#entryOf(player) : this.#removalOf(player)));
    }
  }

  #entryOf(player: Player): Buffer {
    return this.framer.once(player, ({ id, name }) =>
      this.#frameEntry({ uuid: id, name, skin: this.roster.skinOf(player) }),
    );
  }

  #removalOf({ id }: Player): Buffer {
    return this.framer.packet("player_remove", { players: [id] });
  }

  #frameEntry({ uuid, name, skin }: Entry): Buffer {
    return this.framer.packet("player_info", {
      action: { add_player: true, update_listed: true, update_hat: true },
      data: [
        { uuid, player: { name, properties: skinProperties(skin) }, listed: 1, showHat: true },
      ],
    });
  }
}

interface Entry {
  readonly uuid: string;
  readonly name: string;
  readonly skin: Identity["skin"] | null;
}
