import type { PlayerAttributes } from "../../../protocol/bodies.js";
import { DEFAULT_SKY, type Sky } from "../../../protocol/effects.js";
import {
  GAME_MODES,
  type ChunkPosition,
  type PlayerStatus,
  type Pose,
  type Position,
  type WorldInfo,
} from "../../../protocol/world.js";
import { setSpawn, setVelocity } from "../packets/bodies.js";
import { playerPosition, setHealth } from "../packets/player.js";
import {
  chunkCenter,
  chunkRadius,
  forgetChunk,
  gameEvent,
  login,
  respawn,
  setTime,
  setWeather,
} from "../packets/world.js";
import { JavaBody } from "./body.js";
import { SeenEntities } from "./entities.js";
import type { Output } from "./output.js";
import type { Shared } from "./shared.js";
import {
  abilitiesOf,
  differIn,
  FULL_FOOD,
  levelOf,
  movementSpeed,
  SATURATION,
  sendStatus,
} from "./status.js";

/** Half the width of a player, who may stand on up to four chunks. */
const BODY_RADIUS = 0.3;

/** The client that a world is shown to. */
export interface WorldOwner {
  /** The UUID by which the client knows its own player. */
  readonly uuid: string;
  /** Sends what the game forgets on entering a world. */
  restore(): void;
}

/** The world, as the game's packets. */
export class JavaWorld {
  entityId = 0;
  /** Where the player last was, as far as the client knows. */
  pose: Pose = { x: 0, y: 0, z: 0, yaw: 0, pitch: 0 };
  status: PlayerStatus | null = null;
  sneaking = false;
  sprinting = false;
  food = FULL_FOOD;

  readonly entities: SeenEntities;
  readonly body: JavaBody;
  #level: string | null = null;
  /** A world that is entered once the player's status and place in it are known. */
  #entering: WorldInfo | null = null;
  /** A teleport that waits for the chunks that it lands in. */
  #landing: { readonly pose: Pose; readonly id: number; velocity?: Position } | null = null;
  /** Whether the speed that was sent last had a sprint in it. */
  #sentSprint = false;
  #sky = DEFAULT_SKY;

  constructor(
    private readonly output: Output,
    private readonly shared: Shared,
    private readonly viewer: WorldOwner,
  ) {
    this.entities = new SeenEntities(output, shared);
    this.body = new JavaBody(output, shared, this);
  }

  get uuid(): string {
    return this.viewer.uuid;
  }

  enterWorld(world: WorldInfo): void {
    this.#landing = null;
    this.entityId = world.entityId;
    this.#entering = world;
    this.#sky = DEFAULT_SKY;
    this.food = FULL_FOOD;
    this.shared.chunkQueue.clear(this.output);
    this.entities.reset(world.entityId);
  }

  teleport(pose: Pose, id: number): void {
    const entering = this.#entering;
    this.#entering = null;
    this.pose = pose;
    if (!entering) {
      this.#landing = { pose, id };
      return this.#land();
    }
    // The loading screen holds the player until their chunk has come.
    this.#enter(entering);
    this.output.send(playerPosition(id, pose));
    if (this.status) this.#sendStatus(null, this.status);
    this.body.restore();
    this.viewer.restore();
  }

  /** The client has gone. */
  leave(): void {
    this.#landing = null;
    this.shared.chunkQueue.clear(this.output);
  }

  setSprinting(sprinting: boolean): void {
    this.sprinting = sprinting;
    // The last speed may have crossed this news on the way, and brought back a sprint that had ended.
    if (this.#sentSprint && !sprinting && this.status) {
      this.output.send(movementSpeed(this, this.status));
      this.#sentSprint = false;
    }
  }

  setStatus(status: PlayerStatus): void {
    if (!this.#entering) this.#sendStatus(this.status, status);
    this.status = status;
  }

  setFood(food: number): void {
    this.food = food;
    if (this.status) this.output.send(setHealth(this.status.health, food, SATURATION));
  }

  setSky(sky: Sky): void {
    if (sky.time !== this.#sky.time) this.output.sendShared(sky, () => [setTime(sky.time, 0)]);
    if (sky.weather !== this.#sky.weather) this.output.send(...setWeather(sky.weather));
    this.#sky = sky;
  }

  /** A teleport stops the player, so a push must not overtake one. */
  push(velocity: Position): void {
    if (this.#landing) this.#landing.velocity = velocity;
    else this.output.send(setVelocity(this.entityId, velocity));
  }

  setAttributes(attributes: PlayerAttributes): void {
    const { walkSpeed, flySpeed } = this.body.attributes;
    this.body.setAttributes(attributes);
    if (!this.status || (walkSpeed === attributes.walkSpeed && flySpeed === attributes.flySpeed))
      return;
    this.output.send(abilitiesOf(this, this.status), movementSpeed(this, this.status));
    this.#sentSprint = this.sprinting;
  }

  pointCompass(at: Position): void {
    this.output.send(setSpawn(this.#level!, at));
  }

  setCenter(center: ChunkPosition, dropped: readonly ChunkPosition[]): void {
    for (const chunk of dropped) {
      this.shared.chunkQueue.remove(this.output, chunk);
      this.output.send(forgetChunk(chunk));
    }
    this.output.send(chunkCenter(center));
  }

  #sendStatus(before: PlayerStatus | null, status: PlayerStatus): void {
    const { output, entityId, sneaking, sprinting } = this;
    sendStatus(output, this, before, status);
    if (!before || differIn(before, status, ["speed", "slowness"])) this.#sentSprint = sprinting;
    if (before && !differIn(before, status, ["glowing", "invisibility"])) return;
    const glowing = levelOf(status, "glowing") > 0;
    const invisible = levelOf(status, "invisibility") > 0;
    output.sendFramed(
      this.shared.entities.own(entityId, { sneaking, sprinting, glowing, invisible }),
    );
  }

  /** A player falls through a chunk that the game does not have yet. */
  readonly #land = (): void => {
    if (!this.#landing) return;
    const { pose, id, velocity } = this.#landing;
    const { chunkQueue, gateway } = this.shared;
    const near = (at: number): number[] =>
      [-BODY_RADIUS, BODY_RADIUS].map((side) => Math.floor(at + side) >> 4);
    const hasGround = near(pose.x).every((x) =>
      near(pose.z).every((z) => chunkQueue.wasSent(this.output, { x, z })),
    );
    if (!hasGround) return gateway.afterChunks(this.#land);
    this.#landing = null;
    this.pose = pose;
    this.output.send(playerPosition(id, pose));
    if (velocity) this.push(velocity);
  };

  #enter({ name, entityId, viewDistance }: WorldInfo): void {
    const { output, shared } = this;
    const previous = this.#level;
    const level = `pailkit:${name.toLowerCase().replace(/[^a-z0-9_.-]/g, "_")}`;
    // The game keeps its chunks unless the name changes.
    this.#level = level === previous ? `${level}/again` : level;
    this.sprinting = false;
    const arrival = { level: this.#level, gameMode: this.status?.gameMode ?? GAME_MODES[0] };
    if (previous === null)
      output.begin(login(entityId, shared.server.maxPlayers, viewDistance, arrival));
    else output.send(respawn(arrival), chunkRadius(viewDistance));
    output.send(setTime(DEFAULT_SKY.time, 0));
    // Without this, the game stays on its loading screen.
    output.send(gameEvent("level_chunks_load_start"));
  }
}
