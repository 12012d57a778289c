import { isWithin } from "../../minecraft/coordinates.js";
import { bodyAt, sweep } from "../../protocol/shapes.js";
import type { Position } from "../../protocol/world.js";
import type { BaseEntity } from "../entities/base-entity.js";
import { slipperinessAt, VOID_Y } from "./ground.js";
import { STILL } from "./knockback.js";

/** Below this many blocks a tick, something on the ground has stopped. */
const CRAWL = 0.003;

/**
 * Moves a body by `velocity` as far as blocks and the world's bounds let it. Returns what is left
 * of that after the drag of the air and the ground: `STILL` if it has stopped, null in the void.
 */
export function slide(
  body: BaseEntity,
  velocity: Position,
  drag: number,
  floats = false,
): Position | null {
  const { location: from, world } = body;
  const step = sweep(
    world.blockAt,
    bodyAt(from, Math.max(body.width, 0.01), body.height),
    velocity,
  );
  const free = { x: from.x + step.x, y: from.y + step.y, z: from.z + step.z };
  if (free.y < VOID_Y || !isWithin(null, free)) return null;
  const isInside = world.contains(free);
  const to = from.with(isInside ? free : { y: free.y });
  if (!to.equals(from)) body.place(to);
  const hasLanded = velocity.y < 0 && step.y > velocity.y;
  const kept = isInside ? drag * (hasLanded ? slipperinessAt(world, to) : 1) : 0;
  const x = step.x === velocity.x ? velocity.x * kept : 0;
  const z = step.z === velocity.z ? velocity.z * kept : 0;
  const y = step.y === velocity.y ? velocity.y : 0;
  return (hasLanded || floats) && Math.hypot(x, y, z) < CRAWL ? STILL : { x, y, z };
}

/** The flight of an NPC that was pushed. It falls as a mob does, and stays where it stops. */
export class Shove {
  velocity = STILL;

  constructor(private readonly npc: BaseEntity & { remove(): void }) {}

  tick(): void {
    const { npc } = this;
    // A text or a marker has no weight.
    const floats = npc.kind.width === 0;
    const left = npc.present ? slide(npc, this.velocity, 0.91, floats) : null;
    if (left && left !== STILL) {
      this.velocity = { ...left, y: floats ? left.y * 0.91 : (left.y - 0.08) * 0.98 };
      return;
    }
    this.velocity = STILL;
    npc.context.ticking.delete(this);
    if (!left) npc.remove();
  }
}
