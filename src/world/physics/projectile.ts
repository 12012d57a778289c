import { assertStack } from "../../api/inventory/inventory.js";
import { Location } from "../../api/world/location.js";
import type { LaunchOptions, Projectile, ProjectileType } from "../../api/world/loose-entities.js";
import type { RayTraceResult } from "../../api/world/ray-trace.js";
import type { Scope } from "../../common/scope.js";
import { IdList } from "../../minecraft/id-list.js";
import type { ItemStack } from "../../minecraft/items/item-stack.js";
import { bodyAt, shapeOf, traceBlocks, traceBox, type BoxHit } from "../../protocol/shapes.js";
import type { Position } from "../../protocol/world.js";
import { ProjectileHitEvent, ProjectileLaunchEvent } from "../body-events.js";
import { isEnterable } from "../destination.js";
import type { BaseEntity } from "../entities/base-entity.js";
import { blockHolding, isWater, VOID_Y } from "./ground.js";
import { IMPACTS } from "./impacts.js";
import { LooseEntity } from "./loose-entity.js";

/** How a kind of projectile flies in the game. All are in blocks and ticks. */
interface Ballistics {
  readonly speed: number;
  readonly gravity: number;
  readonly drag: number;
  readonly dragInWater: number;
  readonly thrust?: number;
  /** How many degrees above the shooter's aim it starts. */
  readonly lob?: number;
}

const THROWN = { speed: 1.5, gravity: 0.03, drag: 0.99, dragInWater: 0.8 };
const BALLISTICS: Readonly<Record<ProjectileType, Ballistics>> = {
  arrow: { speed: 3, gravity: 0.05, drag: 0.99, dragInWater: 0.6 },
  snowball: THROWN,
  egg: THROWN,
  ender_pearl: THROWN,
  splash_potion: { ...THROWN, speed: 0.5, gravity: 0.05, lob: 20 },
  fireball: { speed: 0.1, gravity: 0, drag: 0.95, dragInWater: 0.8, thrust: 0.1 },
};
const TYPES = new IdList("projectile", Object.keys(BALLISTICS) as ProjectileType[]);

/** It hits a body that it passes this near. */
const MARGIN = 0.3;
/** For so many ticks it passes through its shooter, whom it starts in. */
const LEAVING_TICKS = 5;
/** One that gets this far from its start is removed, so that it does not generate a long row of chunks. */
const RANGE = 512;
/** How far in front of a block it stops. */
const GAP = 0.05;

/** What a bow adds to a launch. */
export interface Shot extends LaunchOptions {
  /** The share of the usual speed. */
  readonly force?: number;
  readonly bow?: ItemStack;
  readonly critical?: boolean;
  /** Whether it can be picked up where it sticks. */
  readonly recoverable?: boolean;
}

/** `pay` is asked after the event, and takes the item. The result is `removed` if it did not fly. */
export function launch(
  shooter: BaseEntity,
  id: string,
  shot: Shot,
  owner: Scope | null,
  pay = (): boolean => true,
): ProjectileEntity {
  const type = TYPES.get(id);
  if (shot.item !== undefined) assertStack(shot.item);
  const from = shooter.eyeLocation.add(0, -0.1, 0);
  const { speed, lob = 0 } = BALLISTICS[type];
  const { x, z } = from.direction;
  const y = -Math.sin(((from.pitch - lob) * Math.PI) / 180);
  const scale = (speed * (shot.force ?? 1)) / Math.hypot(x, y, z);
  const velocity = shot.velocity ?? { x: x * scale, y: y * scale, z: z * scale };
  const projectile = new ProjectileEntity(shooter, type, from, velocity, shot);
  const flies =
    shooter.present &&
    !shooter.context.host.events.call(new ProjectileLaunchEvent(projectile)).cancelled &&
    !projectile.removed &&
    isEnterable(projectile.location) &&
    pay();
  if (flies) projectile.release(owner);
  else projectile.remove();
  return projectile;
}

export class ProjectileEntity extends LooseEntity implements Projectile {
  accessor shooter: BaseEntity;
  /** A pearl does not fetch back a thrower who has died since. */
  accessor shooterEpoch: number;
  accessor shot: Shot;
  readonly #start: Location;
  /** The entities that it has passed through or glanced off. */
  #spared: Set<BaseEntity> | null = null;
  #stuckIn: Position | null = null;

  constructor(
    shooter: BaseEntity,
    type: ProjectileType,
    from: Location,
    velocity: Position,
    shot: Shot,
  ) {
    super(shooter.context, type, from, velocity);
    this.shooter = shooter;
    this.shooterEpoch = shooter.epoch;
    this.shot = shot;
    this.item = shot.item?.withAmount(1) ?? null;
    this.#start = from;
  }

  override get type(): ProjectileType {
    return super.type as ProjectileType;
  }

  step(): void {
    const { gravity, drag, dragInWater, thrust = 0 } = BALLISTICS[this.type];
    const kept = isWater(blockHolding(this.world, this.location)) ? dragInWater : drag;
    const { x, y, z } = this.velocity;
    // The game moves an arrow and then slows it, and does the opposite with everything else.
    if (this.type === "arrow") {
      if (this.#fly()) this.coast({ x: x * kept, y: y * kept - gravity, z: z * kept });
      return;
    }
    const scale = kept * (1 + thrust / (Math.hypot(x, y, z) || 1));
    this.coast({ x: x * scale, y: (y - gravity) * scale, z: z * scale });
    this.#fly();
  }

  isSupported(): boolean {
    const at = this.#stuckIn;
    return !!at && shapeOf(this.world.blockAt(at.x, at.y, at.z)).length > 0;
  }

  /** Bounces off an entity that it could not hurt. */
  glanceOff(target: BaseEntity): void {
    const { x, y, z } = this.velocity;
    (this.#spared ??= new Set()).add(target);
    this.velocity = { x: x * -0.1, y: y * -0.1, z: z * -0.1 };
  }

  /** Returns whether it met nothing. */
  #fly(): boolean {
    const { location: from, velocity, world } = this;
    for (let hit = this.#trace(); hit; hit = this.#trace()) {
      const { cancelled } = this.context.host.events.call(new ProjectileHitEvent(this, hit));
      // A handler that removed, moved or turned it has the last word.
      if (!this.present || this.location !== from || this.velocity !== velocity) return false;
      const target = hit.entity as BaseEntity | null;
      if (target && (cancelled || !target.hittable || target.world !== world)) {
        (this.#spared ??= new Set()).add(target);
        continue;
      }
      const share = Math.max(
        0,
        hit.distance - GAP / Math.hypot(velocity.x, velocity.y, velocity.z),
      );
      if (!this.#moveBy(share)) return false;
      if (!cancelled) IMPACTS[this.type](this, hit);
      if (this.type !== "arrow") this.remove();
      else if (!target) this.#stick(hit.position!);
      return false;
    }
    return this.#moveBy(1);
  }

  /** Returns false if that took it out of the world. */
  #moveBy(share: number): boolean {
    const { location: from, world } = this;
    const { x, y, z } = this.velocity;
    const yaw = (Math.atan2(-x, z) * 180) / Math.PI;
    const pitch = (Math.atan2(-y, Math.sqrt(x * x + z * z)) * 180) / Math.PI;
    const to = new Location(
      world,
      from.x + x * share,
      from.y + y * share,
      from.z + z * share,
      yaw,
      pitch,
    );
    const start = this.#start;
    const isFar =
      start.world === world && Math.max(Math.abs(to.x - start.x), Math.abs(to.z - start.z)) > RANGE;
    if (to.y < VOID_Y || isFar || !world.contains(to)) this.remove();
    else this.place(to);
    return this.present;
  }

  #stick(block: Position): void {
    this.#stuckIn = block;
    if (this.shot.recoverable && this.item) this.pickupAt = this.context.tick + 7;
    this.rest();
    this.world.physics.index.set(this, this.location);
  }

  /** The first thing on this tick's path. Its distance is a share of the path. */
  #trace(): RayTraceResult | null {
    const { location: from, velocity, world } = this;
    const block = traceBlocks(world.blockAt, from, velocity, 1);
    let nearest: BoxHit | null = block;
    let entity: BaseEntity | null = null;
    const reach = Math.max(Math.abs(velocity.x), Math.abs(velocity.z)) / 2 + MARGIN;
    for (const body of world.physics.targetsNear(
      from.x + velocity.x / 2,
      from.z + velocity.z / 2,
      reach,
    )) {
      const hit = this.#traceBody(body, nearest?.distance ?? 1);
      if (hit) [nearest, entity] = [hit, body];
    }
    if (!nearest) return null;
    const { distance, face } = nearest;
    const location = from.add(velocity.x * distance, velocity.y * distance, velocity.z * distance);
    const position = entity ? null : new Location(world, block!.x, block!.y, block!.z);
    return {
      location,
      distance,
      face,
      entity,
      position,
      block: position && world.getBlock(position),
    };
  }

  #traceBody(body: BaseEntity, limit: number): BoxHit | null {
    const { location: from, velocity, world, shooter } = this;
    const { x, y, z } = body.location;
    const padded = bodyAt(
      { x, y: y - MARGIN, z },
      body.width + 2 * MARGIN,
      body.height + 2 * MARGIN,
    );
    const hit = traceBox(padded, from, velocity, limit);
    if (!hit || !body.hittable || body.world !== world || this.#spared?.has(body)) return null;
    if (body === shooter && this.context.tick - this.bornAt <= LEAVING_TICKS) return null;
    // An arrow that stopped in the air would give a hidden player away.
    if (!body.isVisibleTo(shooter)) return null;
    // The margin must not reach through a pane or a door.
    const at = from.add(
      velocity.x * hit.distance,
      velocity.y * hit.distance,
      velocity.z * hit.distance,
    );
    const { min, max } = body.box;
    const gap = (axis: keyof Position): number =>
      Math.max(min[axis], Math.min(max[axis], at[axis])) - at[axis];
    return traceBlocks(world.blockAt, at, { x: gap("x"), y: gap("y"), z: gap("z") }, 0.999)
      ? null
      : hit;
  }
}
