import { switchOf } from "../../minecraft/blocks/switches.js";
import { bodyAt, overlaps, shifted, type Aabb } from "../../protocol/shapes.js";
import type { Position } from "../../protocol/world.js";
import { PlayerStepOnEvent } from "../body-events.js";
import type { PlayerEntity } from "../players/player-entity.js";
import { locate } from "./editing.js";

/** The part of its block in which each feels a body. */
const PLATE: Aabb = [1 / 16, 0, 1 / 16, 15 / 16, 4 / 16, 15 / 16];
const TAUT_WIRE: Aabb = [0, 1 / 16, 0, 1, 2.5 / 16, 1];
const SLACK_WIRE: Aabb = [0, 0, 0, 1, 0.5, 1];

/** What each player was on after their last move. */
const underfoot = new WeakMap<PlayerEntity, readonly Position[]>();

/** Reports and presses the plates and tripwires that a move has brought a player onto. */
export function stepOn(player: PlayerEntity, from: Position): void {
  const { world, location, context } = player;
  const { events } = context.host;
  if (!world.rules.interactiveBlocks && !events.hasHandlers(PlayerStepOnEvent)) return;
  // A teleport may have taken them off since.
  const before = underfoot.get(player)?.filter((at) => isStandingOn(player, at, from)) ?? [];
  const now = touched(player);
  underfoot.set(player, now);
  for (const at of now) {
    if (before.some(({ x, y, z }) => x === at.x && y === at.y && z === at.z)) continue;
    const block = world.getBlock(at);
    const { cancelled } = events.call(new PlayerStepOnEvent(player, locate(world, at), block));
    if (!cancelled && world.loaded && world.getBlock(at).type === block.type)
      world.switches.operate(player, at);
    if (player.location !== location || !player.present) return;
  }
}

/** Whether a player presses the block at a position, and it is a plate or a tripwire. */
export function isStandingOn(
  player: PlayerEntity,
  { x, y, z }: Position,
  feet: Position = player.location,
): boolean {
  const { type, states } = player.world.blockAt(x, y, z);
  if (player.spectating || switchOf(type)?.by !== "foot") return false;
  const sensor = type !== "tripwire" ? PLATE : states.attached ? TAUT_WIRE : SLACK_WIRE;
  return overlaps(shifted(sensor, x, y, z), bodyAt(feet, player.kind.width, player.height));
}

function touched(player: PlayerEntity): Position[] {
  const { min, max } = player.box;
  const found: Position[] = [];
  for (let x = Math.floor(min.x); x < max.x; x++) {
    for (let z = Math.floor(min.z); z < max.z; z++) {
      for (let y = Math.floor(min.y); y < max.y; y++)
        if (isStandingOn(player, { x, y, z })) found.push({ x, y, z });
    }
  }
  return found;
}
