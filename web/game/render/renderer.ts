import type { Pose } from "pailkit/client";
import {
  BoxGeometry,
  ColorManagement,
  EdgesGeometry,
  LinearSRGBColorSpace,
  LineBasicMaterial,
  LineSegments,
  PerspectiveCamera,
  Scene,
  Vector3,
  WebGLRenderer,
} from "three";
import { traceBlocks } from "../../../src/protocol/shapes";
import { outlineOf } from "../art/block-parts";
import { sizeOf } from "../art/creatures";
import type { Game } from "../game";
import { directionOf } from "../player/aim";
import { Decals } from "./decals";
import { Figure, HURT_MS, SWING_MS } from "./figure";
import { Figures } from "./figures";
import { HeldView } from "./held-view";
import { Materials } from "./materials";
import { Pacing } from "./pacing";
import { Particles } from "./particles";
import { Props } from "./props";
import { SkyDome } from "./sky";
import { Terrain } from "./terrain";

const FIELD_OF_VIEW = 70;
const THIRD_PERSON_DISTANCE = 4;
const CHORES_MS = 300;
/** A picture that has been still for this long is drawn again with every pixel. */
const REST_MS = 1500;
const RADIANS = Math.PI / 180;
const REDRAWN_AFTER = ["sky", "status", "equipment", "using", "camera", "chunkUnload"] as const;

// Colours go to the screen as they are written.
ColorManagement.enabled = false;

export interface FrameStats {
  readonly fps: number;
  readonly triangles: number;
  readonly drawCalls: number;
  readonly viewDistance: number;
  readonly chunksWaiting: number;
  readonly geometries: number;
  readonly textures: number;
}

/** Draws a game on a canvas, whenever something has changed. */
export class Renderer {
  readonly #gl: WebGLRenderer;
  readonly #scene = new Scene();
  readonly #camera = new PerspectiveCamera(FIELD_OF_VIEW, 1, 0.08, 600);
  readonly #materials = new Materials();
  readonly #props = new Props(this.#materials);
  readonly #particles = new Particles();
  readonly #pacing = new Pacing();
  readonly #outline = new LineSegments(
    new EdgesGeometry(new BoxGeometry()),
    new LineBasicMaterial({ color: 0, transparent: true, opacity: 0.6 }),
  );
  readonly #terrain: Terrain;
  readonly #figures: Figures;
  readonly #decals: Decals;
  readonly #sky: SkyDome;
  readonly #held: HeldView;
  readonly #self: Figure;
  readonly #stops: (() => void)[];
  #stale = true;
  /** What the last frame was drawn from. */
  #drawn: unknown[] = [];
  #drewLast = false;
  #drewAt = 0;
  #isSharp = true;
  #terrainChanged = false;
  #framedAt = performance.now();
  #choresAt = 0;
  #usingSince = 0;
  #zoom = 1;
  #hasShownWorld = false;
  #request = requestAnimationFrame(() => this.#frame());

  /** Null if the browser has no WebGL 2. */
  static start(canvas: HTMLCanvasElement, game: Game): Renderer | null {
    // Smooth edges cost too much where the drawing is done in software.
    const context =
      canvas.getContext("webgl2", { alpha: false, failIfMajorPerformanceCaveat: true }) ??
      canvas.getContext("webgl2", { alpha: false, antialias: false });
    return context && new Renderer(canvas, context, game);
  }

  private constructor(
    private readonly canvas: HTMLCanvasElement,
    context: WebGL2RenderingContext,
    private readonly game: Game,
  ) {
    const { client, player } = game;
    const changed = () => (this.#stale = true);
    this.#gl = Object.assign(new WebGLRenderer({ canvas, context }), {
      autoClear: false,
      outputColorSpace: LinearSRGBColorSpace,
    });
    canvas.addEventListener("webglcontextrestored", changed);
    this.#terrain = new Terrain(client, this.#materials, () => (this.#terrainChanged = true));
    this.#figures = new Figures(client, this.#props, changed);
    this.#decals = new Decals(client.world);
    this.#sky = new SkyDome(this.#materials, client.world);
    this.#held = new HeldView(this.#props, client.name);
    this.#self = new Figure(this.#props, player.body);
    const parts = [this.#terrain, this.#figures, this.#decals, this.#sky, this.#self];
    this.#scene.add(...parts.map(({ group }) => group), this.#particles.points, this.#outline);
    this.#stops = [
      ...REDRAWN_AFTER.map((name) => client.on(name, changed)),
      client.on("using", () => (this.#usingSince = performance.now())),
      client.on("particles", (particles) => changed() && this.#particles.show(particles)),
      client.on("firework", (firework) => changed() && this.#particles.burst(firework)),
      player.hands.onBreak((at, block) => {
        const spread = { x: 0.25, y: 0.25, z: 0.25 };
        this.#particles.show({ id: "block", at, count: 20, spread, speed: 0, block });
        changed();
      }),
      client.on("world", () => {
        this.#particles.clear();
        this.#props.clear();
      }),
    ];
  }

  /** The direction in which a point of the canvas lies, given in CSS pixels. */
  directionAt(left: number, top: number): Vector3 {
    const { clientWidth, clientHeight } = this.canvas;
    const point = new Vector3((2 * left) / clientWidth - 1, 1 - (2 * top) / clientHeight, 0.5);
    return point.unproject(this.#camera).sub(this.#camera.position).normalize();
  }

  dispose(): void {
    cancelAnimationFrame(this.#request);
    for (const stop of this.#stops) stop();
    for (const part of [this.#terrain, this.#figures, this.#gl]) part.dispose();
    this.#gl.forceContextLoss();
  }

  #frame(): void {
    this.#request = requestAnimationFrame(() => this.#frame());
    const { client, player, preferences, inventory, perspective } = this.game;
    const now = performance.now();
    const elapsed = now - this.#framedAt;
    this.#framedAt = now;
    const wanted = Math.min(preferences.viewDistance.value, client.world.info?.viewDistance ?? 2);
    // Frames are slower while chunks arrive, which says little about the view.
    if (this.#drewLast && this.#terrain.waiting < 4) this.#pacing.record(elapsed, wanted);
    this.#drewLast = false;
    // While the connection is away, the last picture stays behind the notice.
    if (client.state !== "connected") return;

    player.advance(now);
    const pose = player.poseAt(now);
    const distance = this.#pacing.distance(wanted);
    this.#terrain.update(pose, 16 * distance);
    if (now - this.#choresAt > CHORES_MS) this.#doChores(now, pose, distance);
    const { clientWidth, clientHeight } = this.canvas;
    // Drawing for each chunk that arrives would take the processor from the worker.
    const isWorthDrawing =
      !this.#hasShownWorld || now - this.#drewAt > 2 * CHORES_MS || this.#terrain.waiting === 0;
    if (this.#terrainChanged && isWorthDrawing) this.#stale = true;
    const causes = [
      ...Object.values(pose),
      clientWidth,
      clientHeight,
      distance,
      inventory.held.value,
      perspective.value,
      player.hands.swungAt,
    ];
    const isStill = !this.#stale && causes.every((cause, index) => cause === this.#drawn[index]);
    if (isStill && (this.#isSharp || now - this.#drewAt < REST_MS)) return;
    const sharpness = isStill ? 1 : this.#pacing.sharpness;
    const density = Math.min(devicePixelRatio, 2) * sharpness;
    this.#isSharp = sharpness === 1;
    this.#drawn = causes;
    this.#drewAt = now;
    this.#terrainChanged = false;
    const [width, height] = [clientWidth, clientHeight].map((size) =>
      Math.max(1, Math.round(size * density)),
    ) as [number, number];
    if (width !== this.canvas.width || height !== this.canvas.height)
      this.#gl.setSize(width, height, false);
    this.#stale = this.#draw(pose, 16 * distance, now, Math.min(elapsed / 1000, 0.25));
    this.#drewLast = !isStill;
    if (!this.#hasShownWorld && (this.#hasShownWorld = this.#terrain.hasMeshAt(pose)))
      performance.mark("world drawn");
  }

  #doChores(now: number, pose: Pose, viewDistance: number): void {
    this.#choresAt = now;
    if (this.#decals.update(pose)) this.#stale = true;
    const { render, memory } = this.#gl.info;
    this.game.stats.value = {
      fps: Math.round(this.#pacing.fps),
      triangles: render.triangles,
      drawCalls: render.calls,
      viewDistance,
      chunksWaiting: this.#terrain.waiting,
      geometries: memory.geometries,
      textures: memory.textures,
    };
  }

  /** Returns whether the next frame will differ. */
  #draw(pose: Pose & { eyeHeight: number }, sight: number, now: number, seconds: number): boolean {
    const { client, player, perspective } = this.game;
    const { body, status } = client.world;
    const camera = this.#camera;
    const drawn = body.using ? Math.min(1, (now - this.#usingSince) / 1000) : 0;
    const zoom =
      (player.body.sprinting ? 1.12 : 1) - (player.held()?.type === "bow" ? 0.15 * drawn : 0);
    this.#zoom += (zoom - this.#zoom) * Math.min(1, 10 * seconds);
    const figuresMove = this.#figures.update(
      { ...pose, y: pose.y + pose.eyeHeight },
      sight,
      now,
      seconds,
    );
    this.#placeCamera(pose, now);
    this.#placeOutline();
    const moves = [
      figuresMove,
      this.#showSelf(pose, now, seconds),
      this.#sky.update(client.hud.sky, camera, sight, seconds),
      this.#particles.update(camera.position, seconds),
      Math.abs(zoom - this.#zoom) > 0.002,
      body.using !== null,
      now - Math.max(player.hurtAt, player.hands.swungAt) < HURT_MS,
    ];

    this.#gl.info.autoReset = false;
    this.#gl.info.reset();
    this.#gl.clear();
    this.#gl.render(this.#scene, camera);
    if (perspective.value === "first" && status?.gameMode !== "spectator") {
      const swing = Math.min(1, (now - player.hands.swungAt) / SWING_MS);
      const pulls = ["hand", "offHand"].map((hand) => (body.using === hand ? Math.sqrt(drawn) : 0));
      this.#held.update([player.held(), body.equipment.offHand], swing, pulls, camera.aspect);
      this.#gl.clearDepth();
      this.#gl.render(this.#held.scene, this.#held.camera);
    }
    return moves.includes(true);
  }

  #placeCamera(own: Pose & { eyeHeight: number }, now: number): void {
    const { client, player, perspective } = this.game;
    const camera = this.#camera;
    const watched = client.entities.get(client.world.body.camera ?? -1);
    const figure = this.#figures.get(client.world.body.camera);
    if (figure) figure.group.visible = perspective.value !== "first";
    const { x, y, z, ...gaze } = figure?.pose ?? own;
    const { yaw, pitch } =
      perspective.value === "front" ? { yaw: gaze.yaw + 180, pitch: -gaze.pitch } : gaze;
    const flinch = Math.max(0, 1 - (now - player.hurtAt) / HURT_MS);
    camera.position.set(x, y + (watched ? 0.9 * sizeOf(watched)[1] : own.eyeHeight), z);
    camera.rotation.set(
      -pitch * RADIANS,
      Math.PI - yaw * RADIANS,
      0.12 * Math.sin(Math.PI * flinch ** 2),
      "YXZ",
    );
    if (perspective.value !== "first") {
      const back = directionOf({ yaw: yaw + 180, pitch: -pitch });
      const blocks = (x: number, y: number, z: number) => client.getBlock({ x, y, z });
      const wall = traceBlocks(blocks, camera.position, back, THIRD_PERSON_DISTANCE);
      camera.translateZ(Math.max(0, (wall?.distance ?? THIRD_PERSON_DISTANCE) - 0.3));
    }
    camera.aspect = this.canvas.width / this.canvas.height;
    // An upright phone would otherwise see only a narrow strip.
    camera.fov = this.#zoom * (camera.aspect < 1 ? 90 : FIELD_OF_VIEW);
    camera.updateProjectionMatrix();
    this.#particles.focus.value = this.canvas.height / (2 * Math.tan((camera.fov * RADIANS) / 2));
  }

  #placeOutline(): void {
    const { client, player } = this.game;
    const target = client.world.status?.gameMode === "spectator" ? null : player.target;
    this.#outline.visible = !!target && "block" in target;
    if (!target || "entity" in target) return;
    const boxes = outlineOf(client.getBlock(target.block)!);
    const corner = (first: number, pick: typeof Math.min) =>
      new Vector3().fromArray(
        [0, 1, 2].map((axis) => pick(...boxes.map((box) => box[first + axis]!))),
      );
    const [low, high] = [corner(0, Math.min), corner(3, Math.max)];
    this.#outline.scale.subVectors(high, low).addScalar(0.008);
    this.#outline.position.lerpVectors(low, high, 0.5).add(target.block);
  }

  #showSelf(pose: Pose, now: number, seconds: number): boolean {
    const { client, player, perspective } = this.game;
    const { body, status } = client.world;
    const self = this.#self;
    self.group.visible = perspective.value !== "first" && status?.gameMode !== "spectator";
    if (!self.group.visible) return false;
    const has = (effect: string) => !!status?.effects.some(({ type }) => type === effect);
    const equipment = { ...body.equipment, hand: player.held() };
    const looks = {
      type: "player",
      name: client.name,
      equipment,
      look: { pose: player.body.stance },
      using: body.using,
    };
    self.dress(
      { ...looks, sneaking: false, invisible: has("invisibility"), glowing: has("glowing") },
      "",
    );
    self.jumpTo(pose);
    return Object.assign(self, { swungAt: player.hands.swungAt, hurtAt: player.hurtAt }).animate(
      now,
      seconds,
    );
  }
}
