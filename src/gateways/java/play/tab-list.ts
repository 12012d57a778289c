import type { Player } from "../../../api/player.js";
import type { GatewayHost } from "../../../server/gateway.js";
import { skinProperties, type Identity } from "../login/identity.js";
import type { Framer, Output } from "./output.js";

interface Entry {
  readonly uuid: string;
  readonly name: string;
  readonly skin: Identity["skin"] | null;
}

/** One client's list. */
interface List {
  readonly ownerId: string;
  /** Null until the join. */
  owner: Player | null;
  /** The online players that it leaves out, because its owner may not see them. */
  readonly hidden: Set<Player>;
}

/** The server's players in each Java client's list, where the game also finds their skins. */
export class TabList {
  readonly #lists = new Map<Output, List>();

  constructor(
    private readonly framer: Framer,
    private readonly host: Pick<GatewayHost, "server" | "playerList">,
  ) {
    host.playerList.onChange((player, online) =>
      online ? this.#joined(player) : this.#left(player),
    );
  }

  /** Starts the list of a client that is about to join. It knows its own player as `self`. */
  open(output: Output, ownerId: string, self: Entry): void {
    output.sendFramed(this.#frameEntry(self));
    this.#lists.set(output, { ownerId, owner: null, hidden: new Set() });
  }

  close(output: Output): void {
    this.#lists.delete(output);
  }

  /** Takes an online player out of one client's list, or puts them back. */
  setListed(output: Output, player: Player, listed: boolean): void {
    const list = this.#lists.get(output);
    if (!list?.owner || list.owner === player || listed !== list.hidden.has(player)) return;
    if (listed) list.hidden.delete(player);
    else list.hidden.add(player);
    output.sendFramed(listed ? this.#entryOf(player) : this.#removalOf(player));
  }

  #joined(player: Player): void {
    for (const [output, list] of this.#lists) {
      if (list.owner) this.#introduce(output, list, player);
      else if (list.ownerId === player.id) {
        list.owner = player;
        for (const other of this.host.server.players) this.#introduce(output, list, other);
      }
    }
  }

  #introduce(output: Output, { owner, hidden }: List, player: Player): void {
    if (player === owner) return;
    if (owner!.canSee(player)) output.sendFramed(this.#entryOf(player));
    else hidden.add(player);
  }

  #left(player: Player): void {
    let removal;
    for (const [output, { owner, hidden }] of this.#lists) {
      if (!owner || owner === player || hidden.delete(player)) continue;
      output.sendFramed((removal ??= this.#removalOf(player)));
    }
  }

  #entryOf(player: Player): Buffer {
    return this.framer.once(player, ({ id, name }) =>
      this.#frameEntry({
        uuid: id,
        name,
        skin: this.host.playerList.sessionOf(player)?.request.skin,
      }),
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
