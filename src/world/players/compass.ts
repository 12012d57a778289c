import { Location, type LocationLike } from "../../api/world/location.js";
import { OwnedValue } from "../../common/owned-value.js";
import { toBlockPosition } from "../../minecraft/coordinates.js";
import type { BodyServerMessage } from "../../protocol/bodies.js";
import { Viewable, type Slot } from "../../viewers/viewable.js";
import { worldNamed } from "../destination.js";
import type { WorldUpdate } from "../messages.js";
import type { PlayerEntity } from "./player-entity.js";

/** Its state is JSON, so that a target that stays in its block is not sent again. */
const COMPASS: Slot<string, BodyServerMessage> = {
  perWorld: true,
  diff: (_before, after) => [{ type: "compass", ...JSON.parse(after!) }],
};

/** Where a player's compasses point. */
export class Compass {
  readonly #target = new OwnedValue<Location>(() => this.#view.showOrRefresh(this.player));
  readonly #view: Viewable<string, WorldUpdate>;

  constructor(private readonly player: PlayerEntity) {
    this.#view = new Viewable<string, WorldUpdate>(player.context.host.views, COMPASS, () => {
      const { target } = this;
      const at = target?.world === player.world ? target.blockPosition : null;
      return JSON.stringify({ at, spawn: player.world.spawnLocation.blockPosition });
    });
  }

  get target(): Location | null {
    return this.#target.value;
  }

  set target(to: LocationLike | null) {
    const { context, removed } = this.player;
    const at = to === null || removed ? null : this.#locate(to);
    this.#target.set(at && context.host.scopes.caller(), at);
  }

  #locate(to: LocationLike): Location {
    toBlockPosition(to);
    const { world = this.player.world, x, y, z } = to;
    return new Location(
      typeof world === "string" ? worldNamed(this.player.context, world) : world,
      x,
      y,
      z,
    );
  }
}
