import type { Block } from "../../minecraft/blocks/block.js";
import { MAX_Y, MIN_Y, type Position } from "../../protocol/world.js";
import { blockHolding, isWater } from "../physics/ground.js";
import type { PlayerEntity } from "./player-entity.js";

/** A fall of this many blocks does no harm. */
const SAFE_FALL = 3;
const CATCHES =
  /^(ladder|vine|scaffolding|cobweb|sweet_berry_bush|powder_snow|lava)$|_vines(_plant)?$/;
/** The share of the damage that is left on landing on a block. */
const CUSHIONS = new Map([
  ["hay_block", 0.2],
  ["honey_block", 0.2],
  ["slime_block", 0],
]);

/** Adds a move to the player's fall. The server sees the landing itself, so a client cannot deny it. */
export function followFall(player: PlayerEntity, from: Position, to: Position): void {
  const { motion, world } = player;
  const floats = player.flying || player.levelOf("slow_falling") + player.levelOf("levitation") > 0;
  if (floats || to.y > from.y) return void (motion.fallen = 0);
  const caughtAt = lowestCatch(player, from.y, to);
  motion.fallen = caughtAt === null ? motion.fallen + from.y - to.y : Math.max(0, caughtAt - to.y);
  if (motion.fallen === 0 || !player.onGround) return;

  const { type } = blockHolding(world, to, 0.2);
  const distance = type.endsWith("_bed") ? motion.fallen / 2 : motion.fallen;
  motion.fallen = 0;
  const excess = distance + 1e-6 - SAFE_FALL - player.levelOf("jump_boost");
  const amount = Math.floor(excess * (CUSHIONS.get(type) ?? 1));
  if (amount > 0 && world.rules.fallDamage && !player.allowFlight)
    player.damage(amount, { cause: "fall" });
}

/** The y of the lowest block on the way down that breaks a fall. Water does so with any part of the body. */
function lowestCatch({ world, kind }: PlayerEntity, top: number, to: Position): number | null {
  const half = kind.width / 2 - 1e-3;
  for (let y = Math.max(MIN_Y, Math.floor(to.y)); y <= Math.min(MAX_Y, top); y++) {
    const at = (dx: number, dz: number): Block =>
      blockHolding(world, { x: to.x + dx, y, z: to.z + dz });
    const isWet = [-half, half].some((dx) => isWater(at(dx, -half)) || isWater(at(dx, half)));
    if (isWet || CATCHES.test(at(0, 0).type)) return y;
  }
  return null;
}
