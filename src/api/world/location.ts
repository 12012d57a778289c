import { finite } from "../../minecraft/coordinates.js";
import type { Pose, Position } from "../../protocol/world.js";
import type { World } from "./world.js";

/** A `Location`, or a plain object like one. What it leaves out stays as it is. */
export interface LocationLike extends Position {
  /** A world, or the name of a loaded one. */
  readonly world?: World | string;
  /** Degrees: 0 faces south and 90 faces west. */
  readonly yaw?: number;
  /** Degrees from -90 (up) to 90 (down). */
  readonly pitch?: number;
}

/** A location as JSON holds it. `teleport` takes it as it is. */
export type StoredLocation = {
  readonly world: string;
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly yaw: number;
  readonly pitch: number;
};

/** A point in a world and a direction. It is immutable, and its numbers are finite. */
export class Location implements Pose {
  /** The world. It may have been unloaded since. */
  declare readonly world: World;
  /** Grows to the east. */
  declare readonly x: number;
  /** Grows upward. For an entity, it is where the feet are. */
  declare readonly y: number;
  /** Grows to the south. */
  declare readonly z: number;
  /** Degrees from -180 up to 180: 0 faces south and 90 faces west. */
  declare readonly yaw: number;
  /** Degrees from -90 (up) to 90 (down). */
  declare readonly pitch: number;

  /** Brings `yaw` and `pitch` into range. Throws a `RangeError` unless every number is finite. */
  constructor(world: World, x: number, y: number, z: number, yaw = 0, pitch = 0) {
    if (typeof world !== "object" || world === null) {
      throw new TypeError("A location needs a world: new Location(world, x, y, z).");
    }
    this.world = world;
    this.x = finite(x, "x");
    this.y = finite(y, "y");
    this.z = finite(z, "z");
    this.yaw = wrapDegrees(finite(yaw, "yaw"));
    this.pitch = Math.max(-90, Math.min(90, finite(pitch, "pitch")));
    Object.freeze(this);
  }

  /** The whole coordinates of the block that holds this point. */
  get blockPosition(): Position {
    return { x: Math.floor(this.x), y: Math.floor(this.y), z: Math.floor(this.z) };
  }

  /** The way it faces, as a vector of length 1. */
  get direction(): Position {
    const yaw = (this.yaw * Math.PI) / 180;
    const pitch = (this.pitch * Math.PI) / 180;
    const level = Math.cos(pitch);
    return { x: -Math.sin(yaw) * level, y: -Math.sin(pitch), z: Math.cos(yaw) * level };
  }

  /** A copy with some fields changed. */
  with(changes: Partial<Pose> & { readonly world?: World }): Location {
    const { world = this.world, x = this.x, y = this.y, z = this.z } = changes;
    return new Location(world, x, y, z, changes.yaw ?? this.yaw, changes.pitch ?? this.pitch);
  }

  /** A copy that is moved by an offset. */
  add(x: number, y: number, z: number): Location;
  /** A copy that is moved by an offset, whose missing fields are 0. */
  add(offset: Partial<Position>): Location;
  add(first: number | Partial<Position>, dy = 0, dz = 0): Location {
    const { x = 0, y = 0, z = 0 } = typeof first === "number" ? { x: first, y: dy, z: dz } : first;
    return this.with({ x: this.x + x, y: this.y + y, z: this.z + z });
  }

  /** A copy that faces a point. */
  facing(target: Position): Location {
    const [dx, dy, dz] = [target.x - this.x, target.y - this.y, target.z - this.z];
    const yaw = (Math.atan2(-dx, dz) * 180) / Math.PI;
    const pitch = (Math.atan2(-dy, Math.hypot(dx, dz)) * 180) / Math.PI;
    return this.with({ yaw: yaw + 0, pitch: pitch + 0 });
  }

  /** The distance in blocks; `Infinity` to a location in another world. */
  distanceTo(other: LocationLike): number {
    const { world = this.world } = other;
    if (world !== this.world && world !== this.world.name) return Infinity;
    return Math.sqrt((other.x - this.x) ** 2 + (other.y - this.y) ** 2 + (other.z - this.z) ** 2);
  }

  /** Whether the world, the point and the direction are all the same. */
  equals(other: Location): boolean {
    return this.distanceTo(other) === 0 && other.yaw === this.yaw && other.pitch === this.pitch;
  }

  /** A plain object for storage, which names the world. */
  toJSON(): StoredLocation {
    const { x, y, z, yaw, pitch } = this;
    return { world: this.world.name, x, y, z, yaw, pitch };
  }

  /** Such as `0.5, 64, 0.5 in world`. */
  toString(): string {
    const rounded = [this.x, this.y, this.z].map((value) => Number(value.toFixed(2)));
    return `${rounded.join(", ")} in ${this.world.name}`;
  }
}

function wrapDegrees(degrees: number): number {
  return degrees >= -180 && degrees < 180 ? degrees : (((degrees % 360) + 540) % 360) - 180;
}
