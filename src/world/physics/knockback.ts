import { Entity } from "../../api/world/entity.js";
import { inRange } from "../../common/checks.js";
import { finite } from "../../minecraft/coordinates.js";
import { armorOf } from "../../minecraft/items/armor.js";
import type { Position } from "../../protocol/world.js";
import type { BaseEntity } from "../entities/base-entity.js";

export const STILL: Position = Object.freeze({ x: 0, y: 0, z: 0 });
/** In blocks a tick, along each axis. */
export const MAX_VELOCITY = 100;
/** A hit lifts no faster than this. */
const MAX_LIFT = 0.4;

/** A checked copy of a plugin's velocity. */
export function toVelocity(velocity: Position): Position {
  if (typeof velocity !== "object" || velocity === null) {
    throw new TypeError(`A velocity is an object such as { x: 0, y: 1, z: 0 }, not ${velocity}.`);
  }
  const along = (axis: keyof Position): number =>
    inRange(velocity[axis], `A velocity's ${axis}`, -MAX_VELOCITY, MAX_VELOCITY) + 0;
  return Object.freeze({ x: along("x"), y: along("y"), z: along("z") });
}

/** A velocity that the server worked out, held within the limit. */
export function limited(x: number, y: number, z: number): Position {
  const clamp = (speed: number): number => Math.max(-MAX_VELOCITY, Math.min(MAX_VELOCITY, speed));
  return { x: clamp(x), y: clamp(y), z: clamp(z) };
}

/** The share of a push that an entity's armour lets through. */
export function pushShareOf(entity: BaseEntity): number {
  return entity.world.rules.armor ? 1 - armorOf(entity.equipment).knockbackResistance : 1;
}

/** Minecraft's knockback: half of what moved it before, the push, and a lift if it stands. */
export function knockBack(entity: BaseEntity, from: Position | Entity, strength: number): void {
  const source = from instanceof Entity ? from.location : from;
  const { location, momentum } = entity;
  let [dx, dz] = [location.x - finite(source?.x, "x"), location.z - finite(source?.z, "z")];
  const push = inRange(strength, "A knockback's strength", 0, MAX_VELOCITY) * pushShareOf(entity);
  if (push === 0) return;
  if (Math.hypot(dx, dz) < 1e-4) {
    // On the very same spot, it goes the way that the other looks.
    const yaw = ((from instanceof Entity ? from.location.yaw : location.yaw + 180) * Math.PI) / 180;
    [dx, dz] = [-Math.sin(yaw), Math.cos(yaw)];
  }
  const scale = push / Math.hypot(dx, dz);
  const y = entity.onGround ? Math.min(MAX_LIFT, momentum.y / 2 + push) : momentum.y;
  entity.velocity = limited(momentum.x / 2 + dx * scale, y, momentum.z / 2 + dz * scale);
}
