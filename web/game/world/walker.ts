import { MIN_Y, type ClientBlock, type Pose, type WorldMirror } from "pailkit/client";

const HALF_WIDTH = 0.3;
const HEIGHT = 1.8;
/** There is no jump: a player walks up anything one block high. */
const STEP = 1.1;
const WALK_SPEED = 4.6;
const SPRINT_FACTOR = 1.5;
const CLIMB_SPEED = 6;
const FLOAT_HEIGHT = 0.5;
const GRAVITY = 30;
const FALL_SPEED = 40;
/** With the fastest effects a player still stays inside the server's movement budget. */
const TOP_SPEED = 16;
/** Short enough that no step passes through a block. */
const LONGEST_STEP_SECONDS = 0.02;

/** Where the player wants to go. `east` and `south` make a vector no longer than 1. */
export interface Wish {
  readonly east: number;
  readonly south: number;
  readonly up: number;
  readonly sprint: boolean;
}

type Ground = Pick<WorldMirror, "getBlock" | "info" | "status">;

/** The player's own body. The server checks speed and bounds; walls and gravity are left to clients. */
export class Walker implements Pose {
  x = 0;
  y = 0;
  z = 0;
  yaw = 0;
  pitch = 0;
  flying = false;
  #fallSpeed = 0;

  constructor(private readonly world: Ground) {}

  get pose(): Pose {
    return { x: this.x, y: this.y, z: this.z, yaw: this.yaw, pitch: this.pitch };
  }

  place({ x, y, z, yaw, pitch }: Pose): void {
    Object.assign(this, { x, y, z, yaw, pitch });
    this.#fallSpeed = 0;
  }

  /** Turns to look along a direction. */
  face(east: number, south: number): void {
    this.yaw = (Math.atan2(-east, south) * 180) / Math.PI + 0;
  }

  advance(wish: Wish, seconds: number): void {
    if (!this.world.getBlock(this)) return;
    if (wish.east !== 0 || wish.south !== 0) this.face(wish.east, wish.south);
    if (wish.up > 0 && this.world.status?.allowFlight) this.flying = true;
    const steps = Math.ceil(seconds / LONGEST_STEP_SECONDS);
    for (let step = 0; step < steps; step++) this.#step(wish, seconds / steps);
  }

  get #ghost(): boolean {
    return this.world.status?.gameMode === "spectator";
  }

  #step(wish: Wish, seconds: number): void {
    const levelOf = (type: string) =>
      this.world.status?.effects.find((effect) => effect.type === type)?.level ?? 0;
    const effects = Math.max(0, 1 + 0.2 * levelOf("speed") - 0.15 * levelOf("slowness"));
    const distance =
      Math.min(TOP_SPEED, WALK_SPEED * effects * (wish.sprint ? SPRINT_FACTOR : 1)) * seconds;
    // One axis at a time, so that a player slides along a wall.
    if (wish.east !== 0) this.#walkTo(this.x + wish.east * distance, this.z);
    if (wish.south !== 0) this.#walkTo(this.x, this.z + wish.south * distance);

    const buoyed = this.flying ? wish.up * CLIMB_SPEED * seconds : this.#float(seconds);
    this.#fallSpeed =
      buoyed === null ? Math.min(FALL_SPEED, this.#fallSpeed + GRAVITY * seconds) : 0;
    const rise = buoyed ?? -this.#fallSpeed * seconds;
    const top = this.#obstacleTop(this.x, this.y + rise, this.z);
    if (top === null) {
      this.y = Math.max(this.y + rise, 3 * MIN_Y);
    } else if (rise < 0) {
      this.y = Math.min(this.y, top);
      this.#fallSpeed = 0;
      this.flying = false;
    }
  }

  /** How far water lifts the player towards its surface, from which a bank is one step. Null on land. */
  #float(seconds: number): number | null {
    const level = Math.ceil(this.y - FLOAT_HEIGHT - 0.01);
    const isWater = (y: number) =>
      this.world.getBlock({ x: this.x, y, z: this.z })?.type === "water";
    if (!isWater(level)) return null;
    return Math.min(
      CLIMB_SPEED * seconds,
      isWater(level + 1) ? Infinity : level + FLOAT_HEIGHT - this.y,
    );
  }

  #walkTo(x: number, z: number): void {
    const bounds = this.world.info?.bounds;
    if (bounds) {
      x = Math.max(bounds.minX + HALF_WIDTH, Math.min(x, bounds.maxX + 1 - HALF_WIDTH));
      z = Math.max(bounds.minZ + HALF_WIDTH, Math.min(z, bounds.maxZ + 1 - HALF_WIDTH));
    }
    if (!this.world.getBlock({ x, y: this.y, z })) return;
    let y = this.#obstacleTop(x, this.y, z) ?? this.y;
    if (y > this.y + STEP || this.#obstacleTop(x, y, z) !== null) {
      // Someone who has been put inside a wall may walk out of it.
      if (this.#obstacleTop(this.x, this.y, this.z) === null) return;
      y = this.y;
    }
    Object.assign(this, { x, y, z });
  }

  /** The top of the highest block that a body standing here would be in, or null if it is free. */
  #obstacleTop(x: number, y: number, z: number): number | null {
    if (this.#ghost) return null;
    for (let level = Math.floor(y + HEIGHT); level >= Math.floor(y); level--) {
      let height = 0;
      for (const east of [-HALF_WIDTH, HALF_WIDTH]) {
        for (const south of [-HALF_WIDTH, HALF_WIDTH]) {
          height = Math.max(
            height,
            heightOf(this.world.getBlock({ x: x + east, y: level, z: z + south })),
          );
        }
      }
      if (height > 0 && level + height > y) return level + height;
    }
    return null;
  }
}

function heightOf(block: ClientBlock | null): number {
  if (!block?.solid || block.states.open === true || block.type.endsWith("_carpet")) return 0;
  return block.type.endsWith("_slab") && block.states.type === "bottom" ? 0.5 : 1;
}
