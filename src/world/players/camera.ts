import type { Entity } from "../../api/world/entity.js";
import type { BodyServerMessage } from "../../protocol/bodies.js";
import { Viewable, type Slot } from "../../viewers/viewable.js";
import { PlayerSpectateEvent } from "../body-events.js";
import { toEntity, type BaseEntity } from "../entities/base-entity.js";
import type { WorldUpdate } from "../messages.js";
import type { PlayerEntity } from "./player-entity.js";
import { refuse } from "./refusal.js";

/** How near a spectator must be to click an entity. */
const CLICK_RANGE = 8;

const CAMERA: Slot<number, BodyServerMessage> = {
  perWorld: true,
  diff: (_before, entity) => [{ type: "camera", entity }],
};

/** A spectator who sees through another's eyes. They are carried along, so that their chunks follow. */
export class Camera {
  #target: BaseEntity | null = null;
  #view: Viewable<number, WorldUpdate> | null = null;

  constructor(private readonly player: PlayerEntity) {}

  get target(): BaseEntity | null {
    return this.#target;
  }

  set target(entity: Entity | null) {
    const { player } = this;
    const target = entity === null || entity === player ? null : toEntity(entity);
    if (target === this.#target) return;
    if (target) this.#attach(target);
    else player.forceTo(player.location);
  }

  #attach(target: BaseEntity): void {
    const { player } = this;
    if (!player.spectating)
      throw new Error(`${player.name} must be in spectator mode to watch an entity.`);
    if (!this.#canWatch(target)) {
      throw new Error(
        `${player.name} cannot watch an entity that is removed, hidden from them or a spectator.`,
      );
    }
    player.forceTo(target.location);
    // The handlers of a change of world may have sent them on.
    if (!player.present || player.world !== target.world) return;
    this.#target = target;
    player.context.following.add(this);
    // It goes out after the tick has shown the entity.
    this.#view = new Viewable<number, WorldUpdate>(
      player.context.host.views,
      CAMERA,
      () => target.entityId,
    );
    this.#view.show(player);
  }

  /** The player clicked an entity. */
  ask(entityId: number): void {
    const { player } = this;
    const target = player.context.bodies.get(entityId);
    const isAllowed = (): boolean =>
      player.spectating &&
      !!target &&
      this.#canWatch(target) &&
      player.location.distanceTo(target.location) <= CLICK_RANGE;
    if (!isAllowed())
      return refuse(player, "spectate", "not a spectator, or no such entity in reach");
    const event = player.context.host.events.call(new PlayerSpectateEvent(player, target!));
    if (!event.cancelled && isAllowed()) this.target = target!;
  }

  /** Call it when the player is being teleported. */
  detach(): void {
    this.#view?.hide(this.player);
    this.#target = this.#view = null;
    this.player.context.following.delete(this);
  }

  tick(): void {
    const { player } = this;
    const target = this.#target!;
    if (!player.present) return this.detach();
    if (!player.spectating || !this.#canWatch(target) || target.world !== player.world)
      this.target = null;
    else if (target.location !== player.location) player.place(target.location);
  }

  #canWatch(target: BaseEntity): boolean {
    return target.present && !target.spectating && target.isVisibleTo(this.player);
  }
}
