import type { Visibility } from "../../api/world/entity.js";
import type { EntityDetails } from "../../protocol/bodies.js";
import type { EntityAnimation } from "../../protocol/world.js";
import type { BaseEntity } from "../entities/base-entity.js";
import type { EntityChange, EntityMove, EntitySnapshot, PropertyValues } from "../messages.js";
import type { ChunkTracker } from "./chunk-tracker.js";
import { diffDetails, NO_DETAILS } from "./details.js";
import type { Cell } from "./grid.js";
import type { Properties } from "./properties.js";

/** Who may see an entity, where that is not simply everyone nearby. */
export interface VisibilityRules {
  readonly byDefault: boolean;
  readonly overrides: ReadonlyMap<EntityTracker, Visibility>;
  /** The players whose override is `always`. */
  readonly pins: readonly EntityTracker[];
}

/** All that decides who sees an entity, and what a player sees. It changes only during a tick. */
export interface Placement {
  readonly cell: Cell;
  readonly rules: VisibilityRules | null;
}

const NONE: readonly never[] = [];

/** What clients know of one entity, and what they have yet to be told. */
export class EntityTracker {
  /** Where clients have it. */
  now: Placement | null = null;
  /** Where clients had it when this tick began. It differs from `now` only for one that is moving cells. */
  was: Placement | null = null;
  /** Set once a player has joined. */
  chunkTracker: ChunkTracker | null = null;
  properties: Properties | null = null;

  queued = false;
  moved = false;
  /** Whether far viewers have missed a move. */
  behind = false;
  appearanceChanged = false;
  detailsChanged = true;
  animations: readonly EntityAnimation[] = NONE;
  #details = NO_DETAILS;
  #snapshot: EntitySnapshot | null = null;

  constructor(readonly entity: BaseEntity) {}

  /** The entity for a viewer who starts to see it. */
  get snapshot(): EntitySnapshot {
    if (this.#snapshot) return this.#snapshot;
    const { id: uuid, type, appearance, details } = this.entity;
    const properties = this.properties?.shared ?? NONE;
    return (this.#snapshot = { ...this.move(), uuid, type, appearance, details, properties });
  }

  move(): EntityMove {
    const { x, y, z, yaw, pitch } = this.entity.location;
    return { id: this.entity.entityId, x, y, z, yaw, pitch };
  }

  /** Starts a tick in which the entity was queued. Returns what all its viewers must be told. */
  publish(tick: number): EntityChange | null {
    this.#snapshot = null;
    const properties = this.properties?.waiting ? this.properties.publish(tick) : NONE;
    const { appearanceChanged, animations } = this;
    const details = this.detailsChanged ? this.#publishDetails() : null;
    if (!appearanceChanged && !details && properties.length === 0 && animations.length === 0)
      return null;
    this.appearanceChanged = false;
    this.animations = NONE;
    const appearance = appearanceChanged ? this.entity.appearance : null;
    return { ...this.changeOf(properties), appearance, details, animations };
  }

  /** A change of properties alone. */
  changeOf(properties: PropertyValues): EntityChange {
    const { entityId: id, type } = this.entity;
    return { id, type, appearance: null, details: null, properties, animations: NONE };
  }

  #publishDetails(): EntityDetails | null {
    const before = this.#details;
    this.detailsChanged = false;
    this.#details = this.entity.details;
    // Those who see a newcomer get its snapshot.
    return before === this.#details || !this.was ? null : diffDetails(before, this.#details);
  }
}
