import type { Position, WorldServerMessage } from "../protocol/world.js";
import type { Entity } from "./world/entity.js";

/** Where something happens. With an entity, those from whom it is hidden notice nothing. */
export type Origin = Position | Entity;

/** Those who can see and hear something: one player, or the players of a world. */
export abstract class Audience {
  /** @internal Sends something that passes. A world spares those further than `range` from `at`. */
  abstract deliver(message: WorldServerMessage, at: Origin | null, range: number): void;
}
