import { Location } from "../../api/world/location.js";
import type { ExplosionOptions } from "../../api/world/loose-entities.js";
import { inRange } from "../../common/checks.js";
import { Block } from "../../minecraft/blocks/block.js";
import { isBlockHeight } from "../../minecraft/coordinates.js";
import { blastResistanceOf } from "../../minecraft/gameplay.js";
import { ARMOR_SLOTS } from "../../minecraft/items/armor.js";
import { itemsOf } from "../../minecraft/placing/items.js";
import { findOtherHalf, remainsOf } from "../../minecraft/placing/neighbors.js";
import { traceBlocks } from "../../protocol/shapes.js";
import { ExplosionEvent } from "../body-events.js";
import { strike } from "../combat/blow.js";
import { enchantmentOf } from "../combat/wear.js";
import { toEntity, type BaseEntity } from "../entities/base-entity.js";
import type { LiveWorld } from "../live-world.js";
import { dropItem } from "./item-entity.js";
import { limited } from "./knockback.js";

const MAX_POWER = 32;
/** Rays go out through a grid of this many points a side, on each side of a cube. */
const GRID = 16;
const STEP = 0.3;

/** An explosion by Minecraft's rules. False if a plugin cancelled it. */
export function explode(center: Location, power: number, options: ExplosionOptions): boolean {
  const { breakBlocks = true, source = null } = options;
  const world = center.world as LiveWorld;
  inRange(power, "An explosion's power", 0, MAX_POWER);
  const reached = breakBlocks ? blocksReached(center, power) : [];
  // Where items cannot fall, a container's would be lost.
  const broken = reached.filter((at) => world.rules.itemDrops || !world.getBlockData(at)?.items);
  const event = new ExplosionEvent(center, power, source && toEntity(source), broken);
  if (world.context.host.events.call(event).cancelled || !world.loaded) return false;
  world.playSound("entity.generic.explode", { at: center, volume: 4, category: "block" });
  world.showParticle(power < 2 ? "explosion" : "explosion_emitter", center);

  for (const body of [...world.bodies]) {
    // An earlier victim's handlers may have moved this one.
    if (body.hittable && body.world === world) blast(body, event);
  }
  if (!world.loaded) return true;
  for (const at of event.blocks) {
    const [block, data] = [world.getBlock(at), world.getBlockData(at)];
    // The halves of a door are one item.
    const other = findOtherHalf(at, (next) => world.getBlock(next));
    world.setBlock(at, Block.AIR);
    if (other) world.setBlock(other.at, remainsOf(other.block));
    if (!world.rules.itemDrops) continue;
    const remains = Math.random() * power < 1 ? itemsOf(block, data) : [];
    const stacks = [...(data?.items ?? []), ...remains];
    const middle = new Location(world, at.x + 0.5, at.y + 0.25, at.z + 0.5);
    for (const stack of stacks) if (stack) dropItem(middle, stack, {}, null);
  }
  return true;
}

function blast(body: BaseEntity, { location: center, power, source }: ExplosionEvent): void {
  const nearness = 1 - body.location.distanceTo(center) / (2 * power);
  if (!(nearness > 0)) return;
  const impact = nearness * exposureOf(body, center);
  const guards = body.world.rules.armor
    ? ARMOR_SLOTS.reduce(
        (sum, slot) => sum + enchantmentOf(body.equipment[slot], "blast_protection"),
        0,
      )
    : 0;
  strike(body, (impact * impact + impact) * 7 * power + 1, {
    cause: "explosion",
    attacker: source,
    knockback: impact * Math.max(0, 1 - 0.15 * guards),
    push: (strength) => {
      const { eyeLocation: eyes, momentum } = body;
      const scale = strength / (eyes.distanceTo(center) || 1);
      const along = (axis: "x" | "y" | "z"): number =>
        momentum[axis] + (eyes[axis] - center[axis]) * scale;
      body.velocity = limited(along("x"), along("y"), along("z"));
    },
  });
}

/** The share of some points all over a body from which the centre can be seen. */
function exposureOf({ box: { min, max }, world }: BaseEntity, center: Location): number {
  const pointsOn = (axis: "x" | "y" | "z"): number[] => {
    const size = max[axis] - min[axis];
    const step = 1 / (2 * size + 1);
    const count = Math.floor(1 / step);
    const offset = axis === "y" ? 0 : (1 - count * step) / 2;
    return Array.from(
      { length: count + 1 },
      (_, index) => min[axis] + index * step * size + offset,
    );
  };
  let [seen, all] = [0, 0];
  for (const x of pointsOn("x")) {
    for (const y of pointsOn("y")) {
      for (const z of pointsOn("z")) {
        const toCenter = { x: center.x - x, y: center.y - y, z: center.z - z };
        if (!traceBlocks(world.blockAt, { x, y, z }, toCenter, 0.9999)) seen++;
        all++;
      }
    }
  }
  return seen / all;
}

function blocksReached(center: Location, power: number): Location[] {
  const world = center.world as LiveWorld;
  const found = new Map<string, Location>();
  for (let index = 0; index < GRID ** 3; index++) {
    const point = [index % GRID, Math.floor(index / GRID) % GRID, Math.floor(index / GRID ** 2)];
    if (!point.some((at) => at === 0 || at === GRID - 1)) continue;
    const [dx, dy, dz] = point.map((at) => (2 * at) / (GRID - 1) - 1) as [number, number, number];
    const scale = STEP / Math.hypot(dx, dy, dz);
    let strength = power * (0.7 + 0.6 * Math.random());
    for (let steps = 0; strength > 0; steps++, strength -= 0.75 * STEP) {
      const x = Math.floor(center.x + dx * scale * steps);
      const y = Math.floor(center.y + dy * scale * steps);
      const z = Math.floor(center.z + dz * scale * steps);
      if (!isBlockHeight(y) || !world.contains({ x, y, z })) break;
      const block = world.blockAt(x, y, z);
      if (block.isAir) continue;
      const resistance = Math.max(
        blastResistanceOf(block.type),
        block.states.waterlogged ? 100 : 0,
      );
      strength -= (resistance + 0.3) * STEP;
      const key = `${x} ${y} ${z}`;
      if (strength > 0 && !found.has(key)) found.set(key, new Location(world, x, y, z));
    }
  }
  return [...found.values()];
}
