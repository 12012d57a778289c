import { Player } from "../../api/player.js";
import type { ProjectileType } from "../../api/world/loose-entities.js";
import type { RayTraceResult } from "../../api/world/ray-trace.js";
import { bodyAt, boxesIn, sweep } from "../../protocol/shapes.js";
import { behind, KNOCKBACK, strike } from "../combat/blow.js";
import { enchantmentOf } from "../combat/wear.js";
import { isEnterable } from "../destination.js";
import type { BaseEntity } from "../entities/base-entity.js";
import type { PlayerEntity } from "../players/player-entity.js";
import { explode } from "./explosion.js";
import { knockBack } from "./knockback.js";
import type { ProjectileEntity } from "./projectile.js";

const SPLASH_RADIUS = 4;
const PEARL_DAMAGE = 5;

type Impact = (projectile: ProjectileEntity, hit: RayTraceResult) => void;

/** What each projectile does to what it meets. It has been moved there. */
export const IMPACTS: Readonly<Record<ProjectileType, Impact>> = {
  arrow: (arrow, hit) => {
    if (!hit.entity)
      return arrow.world.playSound("entity.arrow.hit", { at: arrow, category: "neutral" });
    const { shooter, shot, velocity, world } = arrow;
    const target = hit.entity as BaseEntity;
    const bow = world.rules.armor ? (shot.bow ?? null) : null;
    const power = enchantmentOf(bow, "power");
    let amount = Math.ceil(
      Math.hypot(velocity.x, velocity.y, velocity.z) * (2 + (power && (power + 1) / 2)) - 1e-9,
    );
    if (bow && shot.critical) amount += Math.floor(Math.random() * (Math.floor(amount / 2) + 2));
    const { epoch } = target;
    if (!hurt(arrow, hit, amount, 0.6 * enchantmentOf(bow, "punch")))
      return arrow.glanceOff(target);
    arrow.remove();
    if (!(target instanceof Player)) return;
    if (target.epoch === epoch) (target as PlayerEntity).activeEffects.addPotion(arrow.item);
    if (shooter instanceof Player && shooter !== target)
      shooter.playSound("entity.arrow.hit_player", {
        volume: 0.18,
        pitch: 0.45,
        category: "player",
      });
  },
  snowball: (snowball, hit) => hurt(snowball, hit, 0),
  egg: (egg, hit) => hurt(egg, hit, 0),
  ender_pearl: (pearl, hit) => {
    hurt(pearl, hit, 0);
    const { shooter, world } = pearl;
    if (
      !pearl.present ||
      !shooter.present ||
      shooter.world !== world ||
      shooter.epoch !== pearl.shooterEpoch
    )
      return;
    const { yaw, pitch } = shooter.location;
    const to = pearl.location.add(roomFor(shooter, pearl)).with({ yaw, pitch });
    if (!isEnterable(to) || !shooter.teleport(to) || shooter.world !== world) return;
    world.playSound("entity.player.teleport", { at: shooter, category: "player" });
    if (world.rules.fallDamage) shooter.damage(PEARL_DAMAGE, { cause: "fall" });
  },
  fireball: (fireball, hit) => {
    hurt(fireball, hit, 6);
    const { location, shooter: source, shot } = fireball;
    if (location.world.loaded)
      explode(location, 1, { source, breakBlocks: shot.breakBlocks ?? false });
  },
  splash_potion: (potion, { entity }) => {
    const { world, location, shooter } = potion;
    world.playSound("entity.splash_potion.break", { at: potion, category: "neutral" });
    for (const player of world.playerBodies) {
      const share =
        player === entity ? 1 : 1 - location.distanceTo(player.location) / SPLASH_RADIUS;
      if (share > 0 && player.hittable) player.activeEffects.addPotion(potion.item, share, shooter);
    }
  },
};

/** False if it met a block, or the damage came to nothing. */
function hurt(
  projectile: ProjectileEntity,
  hit: RayTraceResult,
  amount: number,
  punch = 0,
): boolean {
  const target = hit.entity as BaseEntity | null;
  if (!target) return false;
  return strike(target, amount, {
    cause: "projectile",
    attacker: projectile.shooter,
    projectile,
    knockback: KNOCKBACK + punch,
    push: (strength) => knockBack(target, behind(target, projectile.velocity), strength),
  });
}

/** How far from a pearl its thrower must stand to be in no wall, floor or ceiling. */
function roomFor(
  body: BaseEntity,
  { location, world }: ProjectileEntity,
): { x: number; y: number; z: number } {
  const { width } = body.kind;
  const half = width / 2 + 0.01;
  const speck = bodyAt(location, 0.002, 0.002);
  const free = (x: number, y: number, z: number): number => {
    const step = sweep(world.blockAt, speck, { x, y, z });
    return Math.abs(step.x + step.y + step.z);
  };
  const offset = {
    x: free(half, 0, 0) - free(-half, 0, 0),
    y: -Math.min(body.height - free(0, body.height, 0), free(0, -body.height, 0)),
    z: free(0, 0, half) - free(0, 0, -half),
  };
  // Beside a low ledge that the pearl itself cleared, the thrower stands on it.
  const feet = location.add(offset);
  const tops = boxesIn(world.blockAt, bodyAt(feet, width, 1)).map((box) => box[4] - feet.y);
  return { ...offset, y: offset.y + Math.max(0, ...tops.filter((top) => top < 1)) };
}
