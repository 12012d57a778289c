import type { Client, ClientEntity, Pose } from "pailkit/client";

const TICK_MS = 50;
/** A longer silence means that the entity stood still, not that it is updated rarely. */
const SLOWEST_UPDATE_MS = 600;
const TELEPORT_BLOCKS = 8;
export const ANIMATION_MS = 250;

/** Something to draw, at the place where it is drawn. */
export interface Figure
  extends Pose, Pick<ClientEntity, "type" | "name" | "sneaking" | "invisible" | "glowing"> {
  /** Milliseconds since it last swung its arm. */
  readonly sinceSwing: number;
  readonly sinceHurt: number;
}

interface Glide {
  from: Pose;
  to: Pose;
  start: number;
  duration: number;
  swing: number;
  hurt: number;
}

/** Other entities, gliding from each position that the server sends to the next. */
export class Figures {
  readonly #glides = new Map<ClientEntity, Glide>();
  #restsAt = 0;

  constructor(client: Client) {
    client.on("entityAdd", (entity) => {
      const pose = { ...entity };
      this.#glides.set(entity, {
        from: pose,
        to: pose,
        start: -Infinity,
        duration: 1,
        swing: -Infinity,
        hurt: -Infinity,
      });
      this.#stir(0);
    });
    client.on("entityMove", (entity) => {
      const glide = this.#glides.get(entity)!;
      const now = performance.now();
      const gap = now - glide.start;
      const jumped = Math.hypot(entity.x - glide.to.x, entity.z - glide.to.z) > TELEPORT_BLOCKS;
      glide.from = jumped ? { ...entity } : poseAt(glide, now);
      glide.to = { ...entity };
      glide.start = now;
      // A little longer than the wait for the next update, so that a late one causes no stutter.
      glide.duration = TICK_MS + (gap > SLOWEST_UPDATE_MS ? TICK_MS : gap);
      this.#stir(glide.duration);
    });
    client.on("entityAnimation", ({ entity, animation }) => {
      this.#glides.get(entity)![animation] = performance.now();
      this.#stir(ANIMATION_MS);
    });
    client.on("entityChange", () => this.#stir(0));
    client.on("entityRemove", (entity) => {
      this.#glides.delete(entity);
      this.#stir(0);
    });
  }

  /** Whether a picture made at `time` is out of date. */
  changedSince(time: number): boolean {
    return time <= this.#restsAt;
  }

  at(now: number): Figure[] {
    return [...this.#glides].map(([entity, glide]) => ({
      ...entity,
      ...poseAt(glide, now),
      sinceSwing: now - glide.swing,
      sinceHurt: now - glide.hurt,
    }));
  }

  #stir(milliseconds: number): void {
    this.#restsAt = Math.max(this.#restsAt, performance.now() + milliseconds);
  }
}

function poseAt({ from, to, start, duration }: Glide, now: number): Pose {
  const part = Math.min(1, (now - start) / duration);
  const between = (key: "x" | "y" | "z") => from[key] + (to[key] - from[key]) * part;
  const turn = ((((to.yaw - from.yaw) % 360) + 540) % 360) - 180;
  return {
    x: between("x"),
    y: between("y"),
    z: between("z"),
    yaw: from.yaw + turn * part,
    pitch: to.pitch,
  };
}
