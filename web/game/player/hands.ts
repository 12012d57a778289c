import type { Client, Position, ShownItem } from "pailkit/client";
import type { Target } from "./aim";
import type { Controls } from "./controls";

/** Ticks between the actions of a button that is held, as in the game. */
const HIT_DELAY = 6;
const USE_DELAY = 4;

/** The left and the right click: what they send, and how they repeat while held. */
export class Hands {
  swungAt = -Infinity;
  #wait = 0;
  #digging: string | null = null;
  #using = false;
  #dugType = "air";

  constructor(
    private readonly client: Client,
    private readonly held: () => ShownItem | null,
  ) {}

  /** Tells of the middle and the type of each block that this player broke. Returns a function that stops it. */
  onBreak(listener: (at: Position, type: string) => void): () => void {
    return this.client.on("blockChange", ({ x, y, z, block }) => {
      if (block.type === "air" && JSON.stringify({ x, y, z }) === this.#digging)
        listener({ x: x + 0.5, y: y + 0.5, z: z + 0.5 }, this.#dugType);
    });
  }

  /** Attacks, or breaks. */
  hit(target: Target | null): void {
    const { client } = this;
    const mode = client.world.status?.gameMode;
    this.swungAt = performance.now();
    this.#wait = HIT_DELAY;
    this.#digging = this.#keyOf(target);
    if (!target) client.send({ type: "swing" });
    else if ("entity" in target)
      client.send({ type: mode === "spectator" ? "spectate" : "attack", entity: target.entity.id });
    else {
      this.#dugType = client.getBlock(target.block)!.type;
      client.send({ type: "hit_block", ...target.block, face: target.face });
      // Where digging takes time, `wait` has the server break the block when that time is up.
      if (mode === "survival" || mode === "creative")
        client.send({ type: "break_block", ...target.block, wait: true });
    }
  }

  /** Talks, opens, places, or uses the held item. */
  use(target: Target | null): void {
    const { client } = this;
    this.#wait = USE_DELAY;
    this.#using = true;
    if (target && "entity" in target) client.send({ type: "use_entity", entity: target.entity.id });
    else if (!target) client.send({ type: "use_item" });
    else {
      const { block, face, cursor } = target;
      client.send({ type: "use_block", ...block, face, cursor, orItem: true });
    }
    if (target && this.held()?.type !== "bow") this.swungAt = performance.now();
  }

  tick(controls: Controls, aim: () => Target | null): void {
    if (this.#using && !controls.holds("use")) {
      this.#using = false;
      this.client.send({ type: "release_item" });
    }
    if (--this.#wait > 0) return;
    if (controls.holds("hit")) {
      const target = aim();
      if (!target || "entity" in target) return;
      // A second hit would start the digging again.
      if (this.#keyOf(target) !== this.#digging) return this.hit(target);
      this.swungAt = performance.now();
      this.#wait = HIT_DELAY;
    } else if (this.#using && this.held() && !this.client.world.body.using) {
      const target = aim();
      if (!target || "block" in target) this.use(target);
    }
  }

  #keyOf(target: Target | null): string | null {
    return target && "block" in target ? JSON.stringify(target.block) : null;
  }
}
