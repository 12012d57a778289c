import type { Player } from "../../../api/player.js";
import type { GatewayHost } from "../../../server/gateway.js";
import type { ClientboundPacket } from "../codec/codec.js";
import { skinProperties, type Identity } from "../login/identity.js";
import { addListedPlayer, removeListedPlayer, setListedDetails } from "../packets/player.js";
import type { Output } from "./output.js";

/** At each of these the game draws one bar fewer. */
const PING_STEPS = [150, 300, 600, 1000];

interface Entry {
  readonly uuid: string;
  readonly name: string;
  readonly skin: Identity["skin"] | null;
}

/** One client's list. */
interface List {
  readonly ownerId: string;
  /** The UUID by which the client knows its own player. */
  readonly ownUuid: string;
  /** Null until the join. */
  owner: Player | null;
  /** The online players that it leaves out, because its owner may not see them. */
  readonly hidden: Set<Player>;
}

/** The server's players in each Java client's list, where the game also finds their skins. */
export class TabList {
  readonly #lists = new Map<Output, List>();
  /** Whose join event is running. No list hears of them yet, since a handler may hide them. */
  #arriving: Player | null = null;

  constructor(private readonly host: Pick<GatewayHost, "server" | "playerList">) {
    host.playerList.onChange((player, online) =>
      online ? (this.#arriving = player) : this.#left(player),
    );
    host.playerList.onJoined((player) => this.#joined(player));
  }

  /** Starts the list of a client that is about to join. It knows its own player as `self`. */
  open(output: Output, ownerId: string, self: Entry): void {
    output.send(entryPacket(self));
    this.#lists.set(output, { ownerId, ownUuid: self.uuid, owner: null, hidden: new Set() });
  }

  close(output: Output): void {
    this.#lists.delete(output);
  }

  /** Takes an online player out of one client's list, or puts them back. */
  setListed(output: Output, player: Player, listed: boolean): void {
    if (player === this.#arriving) return;
    const list = this.#lists.get(output);
    if (!list?.owner || list.owner === player || listed !== list.hidden.has(player)) return;
    if (listed) list.hidden.delete(player);
    else list.hidden.add(player);
    if (listed) this.#add(output, player);
    else output.send(removeListedPlayer(player.id));
  }

  /** Tells one client of a player's display name and ping. Those with the same `change` share bytes. */
  update(output: Output, player: Player, change: object = {}): void {
    const list = this.#lists.get(output);
    if (!list?.owner || list.hidden.has(player) || player === this.#arriving) return;
    const { id, name, displayName, ping } = player;
    const details = (uuid: string): ClientboundPacket =>
      setListedDetails(uuid, ping, displayName === name ? null : displayName);
    if (list.owner === player) output.send(details(list.ownUuid));
    else output.sendShared(change, () => [details(id)]);
  }

  /** Tells everybody, if a new ping takes another number of bars. */
  pingChanged(player: Player, before: number, ping: number): void {
    if (PING_STEPS.every((step) => before < step === ping < step)) return;
    const change = {};
    for (const output of this.#lists.keys()) this.update(output, player, change);
  }

  #joined(player: Player): void {
    this.#arriving = null;
    for (const [output, list] of this.#lists) {
      if (list.owner) this.#introduce(output, list, player);
      else if (list.ownerId === player.id) {
        list.owner = player;
        if (hasDetails(player)) this.update(output, player);
        for (const other of this.host.server.players) this.#introduce(output, list, other);
      }
    }
  }

  #introduce(output: Output, { owner, hidden }: List, player: Player): void {
    if (player === owner) return;
    if (owner!.canSee(player)) this.#add(output, player);
    else hidden.add(player);
  }

  #left(player: Player): void {
    const removal = [removeListedPlayer(player.id)];
    for (const [output, { owner, hidden }] of this.#lists) {
      if (!owner || owner === player || hidden.delete(player)) continue;
      output.sendShared(removal, () => removal);
    }
  }

  #add(output: Output, player: Player): void {
    output.sendShared(player, ({ id, name }) => [
      entryPacket({ uuid: id, name, skin: this.host.playerList.sessionOf(player)?.request.skin }),
    ]);
    if (hasDetails(player)) this.update(output, player);
  }
}

function hasDetails({ name, displayName, ping }: Player): boolean {
  return displayName !== name || ping >= PING_STEPS[0]!;
}

function entryPacket({ uuid, name, skin }: Entry): ClientboundPacket {
  return addListedPlayer({ uuid, name, properties: skinProperties(skin) });
}
