import { signal } from "@preact/signals";
import type { Client, PlayerStatus, Pose } from "pailkit/client";
import { aim, type Target } from "./aim";
import { Camera } from "./camera";
import { Controls } from "./controls";
import { ANIMATION_MS, Figures } from "./figures";
import { paintBody, paintName } from "./paint-figures";
import { paintBounds, paintGround, paintOverhead } from "./paint-terrain";
import { Terrain } from "./terrain";
import { Walker } from "./walker";

const MOVE_INTERVAL_MS = 50;
/** A tab that was hidden takes up where it left off. */
const LONGEST_FRAME_MS = 200;

/** The player in the world: it moves them, tells the server, and paints when something has changed. */
export class Scene {
  readonly controls = new Controls();
  readonly status = signal<PlayerStatus | null>(null);
  readonly walker: Walker;
  readonly #terrain: Terrain;
  readonly #figures: Figures;
  #camera: Camera | null = null;
  /** Where the mouse or the last tap points, in CSS pixels. Null aims straight ahead. */
  #pointer: { left: number; top: number } | null = null;
  #sent: Pose;
  #sentAt = 0;
  #sneaking = false;
  #swungAt = -Infinity;
  #hurtAt = -Infinity;
  #paintedAt = 0;
  #stale = true;

  constructor(private readonly client: Client) {
    this.walker = new Walker(client.world);
    this.#sent = this.walker.pose;
    this.#terrain = new Terrain(client.world);
    this.#figures = new Figures(client);
    client.on("teleport", (pose) => {
      this.walker.place(pose);
      this.#sent = this.walker.pose;
      this.#stale = true;
    });
    client.on("status", (status) => {
      if (status.health < (this.status.value?.health ?? 0)) this.#hurtAt = performance.now();
      this.walker.flying = status.flying;
      this.status.value = status;
    });
    for (const change of ["chunkLoad", "chunkUnload", "blockChange"] as const) {
      client.on(change, () => {
        this.#terrain.forget();
        this.#stale = true;
      });
    }
  }

  /** Plays on `canvas` until the returned function is called. */
  run(canvas: HTMLCanvasElement): () => void {
    const camera = (this.#camera = new Camera(canvas));
    const pen = canvas.getContext("2d", { alpha: false })!;
    const resizes = new ResizeObserver(() => (this.#stale = true));
    resizes.observe(canvas);
    let before = performance.now();
    const frame = () => {
      const now = performance.now();
      // While the connection is away, the last picture stays behind the notice.
      if (this.client.state === "connected") {
        this.#advance(Math.min(now - before, LONGEST_FRAME_MS) / 1000, now);
        const animated = this.#paintedAt <= Math.max(this.#swungAt, this.#hurtAt) + ANIMATION_MS;
        if (this.#stale || animated || this.#figures.changedSince(this.#paintedAt))
          this.#paint(pen, camera, now);
      }
      before = now;
      request = requestAnimationFrame(frame);
    };
    let request = requestAnimationFrame(frame);
    return () => {
      cancelAnimationFrame(request);
      resizes.disconnect();
    };
  }

  /** Aims at a place on the screen or, with null, straight ahead. */
  point(pointer: { left: number; top: number } | null): void {
    if (pointer === this.#pointer) return;
    this.#pointer = pointer;
    this.#stale = true;
  }

  get target(): Target | null {
    const point = this.#pointer && this.#camera?.toWorld(this.#pointer.left, this.#pointer.top);
    return aim(this.client.world, this.#terrain, this.walker, point ?? null);
  }

  /** Minecraft's left click: attacks, or breaks. */
  hit(): void {
    const target = this.#swing();
    if (target && "entity" in target)
      this.client.send({ type: "attack", entity: target.entity.id });
    else if (target?.block) {
      this.client.send({ type: "hit_block", ...target.block, face: "up" });
      const mode = this.status.value?.gameMode;
      if (mode === "survival" || mode === "creative")
        this.client.send({ type: "break_block", ...target.block });
    } else this.client.send({ type: "swing" });
  }

  /** Minecraft's right click: interacts, and places the held block. */
  use(): void {
    const target = this.#swing();
    if (!target) this.client.send({ type: "use_item" });
    else if ("entity" in target) this.client.send({ type: "use_entity", entity: target.entity.id });
    else this.client.send({ type: "use_block", ...target.support });
  }

  /** Turns to the target, and makes sure that the server judges the reach from where the player is. */
  #swing(): Target | null {
    const { target, walker } = this;
    if (target && this.#pointer) {
      const { x, z } =
        "entity" in target ? target.entity : { x: target.x + 0.5, z: target.z + 0.5 };
      walker.face(x - walker.x, z - walker.z);
    }
    this.#sendMove((this.#swungAt = performance.now()));
    return target;
  }

  #advance(seconds: number, now: number): void {
    const { walker, client } = this;
    const { wish } = this.controls;
    const { pose, flying } = walker;
    walker.advance(wish, seconds);
    this.#terrain.standAt(walker.y);
    if (!samePose(pose, walker)) this.#stale = true;
    if (walker.flying !== flying) client.send({ type: "fly", flying: walker.flying });
    const sneaking = wish.up < 0 && !walker.flying;
    if (sneaking !== this.#sneaking) {
      client.send({ type: "sneak", sneaking: (this.#sneaking = sneaking) });
      this.#stale = true;
    }
    // A frame may come just too early, and waiting for the next would skip one of the server's ticks.
    if (now - this.#sentAt >= MOVE_INTERVAL_MS - 5) this.#sendMove(now);
  }

  #sendMove(now: number): void {
    if (samePose(this.#sent, this.walker)) return;
    this.client.move((this.#sent = this.walker.pose));
    this.#sentAt = now;
  }

  #paint(pen: CanvasRenderingContext2D, camera: Camera, now: number): void {
    const { walker, client } = this;
    this.#stale = false;
    this.#paintedAt = now;
    camera.centre(walker.x, walker.z);
    paintGround(pen, camera, this.#terrain);
    paintOverhead(pen, camera, this.#terrain, walker);
    if (client.world.info?.bounds) paintBounds(pen, camera, client.world.info.bounds);
    this.#paintTarget(pen, camera);

    const self = {
      ...walker.pose,
      type: "player",
      name: client.name,
      sneaking: this.#sneaking,
      invisible: false,
      glowing: false,
      sinceSwing: now - this.#swungAt,
      sinceHurt: now - this.#hurtAt,
    };
    const figures = [...this.#figures.at(now), self]
      .filter(({ x, z }) => camera.shows(x, z))
      .sort((a, b) => a.z - b.z);
    for (const paint of [paintBody, paintName]) {
      for (const figure of figures) {
        // Those on another floor are faint.
        pen.globalAlpha = Math.abs(figure.y - walker.y) > 6 ? 0.4 : 1;
        paint(pen, camera, figure);
      }
    }
    pen.globalAlpha = 1;
  }

  #paintTarget(pen: CanvasRenderingContext2D, camera: Camera): void {
    const { target } = this;
    if (!target) return;
    const { tile, density } = camera;
    const around = "entity" in target;
    const [left, top] = around
      ? camera.toScreen(target.entity.x - 0.6, target.entity.z - 0.65)
      : camera.toScreen(target.x, target.z);
    const size = around ? 1.2 * tile : tile;
    pen.beginPath();
    pen.roundRect(
      left + density,
      top + density,
      size - 2 * density,
      size - 2 * density,
      around ? size / 2 : 4 * density,
    );
    pen.lineWidth = 2 * density;
    pen.strokeStyle = "rgb(255 255 255 / 0.8)";
    pen.fillStyle = "rgb(255 255 255 / 0.1)";
    pen.fill();
    pen.stroke();
  }
}

function samePose(a: Pose, b: Pose): boolean {
  return a.x === b.x && a.y === b.y && a.z === b.z && a.yaw === b.yaw;
}
