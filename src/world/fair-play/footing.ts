// What a player can stand on, climb or swim in.
import { bodyAt, boxesIn, overlaps, type Aabb } from "../../protocol/shapes.js";
import type { Position } from "../../protocol/world.js";
import { toEntity } from "../entities/base-entity.js";
import type { LiveWorld } from "../live-world.js";
import { isWater } from "../physics/ground.js";
import { WIDTH } from "./paths.js";
import { hull } from "./recent-changes.js";

/** A client that reports seldom may have touched ground this far below between two moves. */
const DEPTH = 1.3;
const HOLDS =
  /^(ladder|vine|scaffolding|cobweb|sweet_berry_bush|powder_snow|lava|honey_block|bamboo|pointed_dripstone|sulfur_spike)$|_vines(_plant)?$/;
const BOUNCES = /^slime_block$|_bed$|^shelf_mushroom$/;
const SOLID_ENTITIES = /_(boat|raft)$|^(shulker|happy_ghast|.*cushion)$/;
const GEYSER_HEIGHT = 32;

export interface Footing {
  /** The space around and under the move. */
  readonly area: Aabb;
  /** The top of the highest block under the feet, or -Infinity. */
  readonly ground: number;
  /** Whether they touch something in which they can stay up or rise. */
  readonly isHeld: boolean;
  readonly isWet: boolean;
  readonly isBouncy: boolean;
}

export function footingOf(world: LiveWorld, from: Position, to: Position): Footing {
  const around = ({ x, z }: Position): Aabb =>
    bodyAt({ x, y: to.y - DEPTH, z }, WIDTH + 0.1, DEPTH + 1.8);
  // The game lands a body before it moves it sideways, so the start of a move may be what touched.
  const area =
    Math.hypot(to.x - from.x, to.z - from.z) < 5 ? hull(around(from), around(to)) : around(to);
  let [isHeld, isWet, isBouncy] = [false, false, false];
  for (let x = Math.floor(area[0]); x < area[3]; x++) {
    for (let z = Math.floor(area[2]); z < area[5]; z++) {
      for (let y = Math.floor(area[1]); y < area[4]; y++) {
        const block = world.blockAt(x, y, z);
        if (block.isAir) continue;
        // An open trapdoor above a ladder is climbed too.
        const isTouched =
          y + 1 > to.y - 0.05 ||
          (block.type === "ladder" && world.blockAt(x, y + 1, z).states.open === true);
        isWet ||= isWater(block);
        isHeld ||= isTouched && (isWater(block) || HOLDS.test(block.type));
        isBouncy ||= BOUNCES.test(block.type);
      }
    }
  }
  const tops = boxesIn(world.blockAt, area.with(4, to.y) as unknown as Aabb).map((box) => box[4]);
  const ground = Math.max(...tops.filter((top) => top <= to.y + 0.03));
  return { area, ground, isHeld, isWet, isBouncy };
}

/** Whether something rare carries a player: a boat, a shulker or a geyser. */
export function isCarried(world: LiveWorld, at: Position): boolean {
  const [x, y, z] = [Math.floor(at.x), Math.floor(at.y), Math.floor(at.z)];
  for (let depth = 0; depth < GEYSER_HEIGHT; depth++) {
    for (let cell = 0; cell < 9; cell++)
      if (
        world.blockAt(x + (cell % 3) - 1, y - depth, z + Math.floor(cell / 3) - 1).type ===
        "potent_sulfur"
      )
        return true;
  }
  const below = bodyAt({ x: at.x, y: at.y - DEPTH, z: at.z }, WIDTH + 1, DEPTH);
  return world
    .entitiesNear(at, 8)
    .map(toEntity)
    .some(
      ({ type, location, width, height }) =>
        SOLID_ENTITIES.test(type) && overlaps(below, bodyAt(location, width, height)),
    );
}
