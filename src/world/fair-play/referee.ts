import type { Location } from "../../api/world/location.js";
import { bodyAt, overlaps, type Aabb } from "../../protocol/shapes.js";
import type { BaseEntity } from "../entities/base-entity.js";
import type { PlayerEntity } from "../players/player-entity.js";
import { DigCheck } from "./dig-check.js";
import { MoveCheck } from "./move-check.js";
import { canSee, obstacles } from "./paths.js";
import { trailOf, TRAIL_MS } from "./trails.js";

/** The eyes of a player who stands, sneaks or crawls. The server learns late which it is. */
const EYES = [1.62, 1.27];
const CRAWLING_EYES = 0.4;

const referees = new WeakMap<PlayerEntity, Referee>();

/** A player's referee, or null where the rule `fairPlay` is off. */
export function refereeOf(player: PlayerEntity): Referee | null {
  if (!player.present || !player.world.rules.fairPlay) return null;
  if (!referees.has(player)) referees.set(player, new Referee(player));
  return referees.get(player)!;
}

/** Judges what one player does under the rule `fairPlay`. */
class Referee {
  readonly moves: MoveCheck;
  readonly digging: DigCheck;

  constructor(private readonly player: PlayerEntity) {
    this.moves = new MoveCheck(player);
    this.digging = new DigCheck(player);
  }

  /** The player's client shows a body where it was a moment ago. */
  seesBody(body: BaseEntity): boolean {
    return trailOf(body).some((at) => this.#sees(bodyAt(at, body.width, body.height), null));
  }

  seesBlock({ x, y, z }: Location): boolean {
    const cell: Aabb = [x, y, z, x + 1, y + 1, z + 1];
    return this.#sees(cell, cell);
  }

  #sees(target: Aabb, ignored: Aabb | null): boolean {
    const { world, location } = this.player;
    const since = this.moves.unsureSince;
    const walls = obstacles(
      world.blockAt,
      (cell) =>
        (ignored !== null && overlaps(cell, ignored)) ||
        world.recentChanges.touch(cell, since, TRAIL_MS),
    );
    const eyes = this.moves.mayCrawl ? [...EYES, CRAWLING_EYES] : EYES;
    // The game aims from between a player's last two places.
    return trailOf(this.player)
      .slice(0, 2)
      .some((feet) =>
        eyes.some((height) => canSee(walls, feet.add(0, height, 0), location.direction, target)),
      );
  }
}
