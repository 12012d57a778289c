import type { Pose } from "../../../protocol/world.js";
import type { EntityBatch, EntitySnapshot } from "../../../world/messages.js";
import { removeEntities } from "../packets/entities.js";
import type { Output } from "./output.js";
import type { Shared } from "./shared.js";

interface Seen {
  /** What the game shows it as. */
  readonly type: string;
  pose: Pose | undefined;
}

/** The entities that one client has. */
export class SeenEntities {
  /** It has the player's own too, so that their batches can be the same as everyone's. */
  readonly #seen = new Map<number, Seen>();
  #ownId = 0;

  constructor(
    private readonly output: Output,
    private readonly shared: Shared,
  ) {}

  /** Forgets them all. The game would by itself on a change of world, but bots do not. */
  reset(ownId: number): void {
    this.#seen.delete(this.#ownId);
    if (this.#seen.size > 0) {
      this.output.send(removeEntities([...this.#seen.keys()]));
    }
    this.#seen.clear();
    this.#seen.set(ownId, { type: "player", pose: undefined });
    this.#ownId = ownId;
  }

  show(entity: EntitySnapshot): void {
    // The game shows a player only if it is in the tab list. A mannequin looks the same.
    const player = entity.type === "player" ? this.shared.server.getPlayer(entity.uuid) : null;
    if (player) this.shared.tabList.setListed(this.output, player, true);
    const real = entity.type === "player" && !player ? "mannequin" : entity.type;
    const type = this.shared.version.standIn("entity_type", real);
    this.#seen.set(entity.id, { type, pose: entity });
    this.output.sendFramed(this.shared.entities.spawn(entity, type));
  }

  has(id: number): boolean {
    return this.#seen.has(id);
  }

  readonly #typeOf = (id: number): string | undefined => this.#seen.get(id)?.type;

  hide(id: number): void {
    if (this.#seen.delete(id)) this.output.send(removeEntities([id]));
  }

  update(batch: EntityBatch): void {
    if (batch.moves.length > 0) this.#move(batch);
    for (const change of batch.changes) {
      const seen = change.id === this.#ownId ? undefined : this.#seen.get(change.id);
      if (seen) this.output.sendFramed(this.shared.entities.change(change, seen.type));
    }
  }

  #move(batch: EntityBatch): void {
    let own = -1;
    const from = batch.moves.map((move, index) => {
      const seen = this.#seen.get(move.id);
      if (!seen) return undefined;
      if (move.id === this.#ownId) own = index;
      const { pose } = seen;
      seen.pose = move;
      return pose;
    });
    const { frames, offsets } = this.shared.moves.frame(batch, from, this.#typeOf);
    if (own < 0) return this.output.sendFramed(frames);
    this.output.sendFramed(frames.subarray(0, offsets[own]));
    this.output.sendFramed(frames.subarray(offsets[own + 1]));
  }
}
