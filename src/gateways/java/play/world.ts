import {
  GAME_MODES,
  type ChunkPosition,
  type PlayerStatus,
  type Pose,
  type WorldInfo,
} from "../../../protocol/world.js";
import { SeenEntities } from "./entities.js";
import type { Output } from "./output.js";
import type { Shared } from "./shared.js";
import { sendStatus } from "./status.js";

const NOON = 6000;
const SEA_LEVEL = 63;
const NO_GAME_MODE = 255;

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

  readonly entities: SeenEntities;
  #level: string | null = null;
  /** A world that is entered once the player's status and place in it are known. */
  #entering: WorldInfo | null = null;

  constructor(
    private readonly output: Output,
    private readonly shared: Shared,
    private readonly viewer: WorldOwner,
  ) {
    this.entities = new SeenEntities(output, shared);
  }

  enterWorld(world: WorldInfo): void {
    this.entityId = world.entityId;
    this.#entering = world;
    this.shared.chunkQueue.clear(this.output);
    this.entities.reset(world.entityId);
  }

  teleport(pose: Pose, id: number): void {
    const entering = this.#entering;
    this.#entering = null;
    if (entering) this.#enter(entering);
    const { x, y, z, yaw, pitch } = (this.pose = pose);
    const fields = { teleportId: id, x, y, z, dx: 0, dy: 0, dz: 0, yaw, pitch, flags: {} };
    this.output.send("position", fields);
    if (!entering) return;
    if (this.status) this.#sendStatus(null, this.status);
    this.viewer.restore();
  }

  setStatus(status: PlayerStatus): void {
    if (!this.#entering) this.#sendStatus(this.status, status);
    this.status = status;
  }

  setCenter(center: ChunkPosition, dropped: readonly ChunkPosition[]): void {
    for (const chunk of dropped) {
      this.shared.chunkQueue.remove(this.output, chunk);
      this.output.send("unload_chunk", { chunkX: chunk.x, chunkZ: chunk.z });
    }
    this.output.send("update_view_position", { chunkX: center.x, chunkZ: center.z });
  }

  #sendStatus(before: PlayerStatus | null, status: PlayerStatus): void {
    sendStatus(this.output, { entityId: this.entityId, uuid: this.viewer.uuid }, before, status);
  }

  #enter({ name, entityId, viewDistance }: WorldInfo): void {
    const { output, shared } = this;
    const previous = this.#level;
    const level = `pailkit:${name.toLowerCase().replace(/[^a-z0-9_.-]/g, "_")}`;
    // The game keeps its chunks unless the name changes.
    this.#level = level === previous ? `${level}/again` : level;
    const worldState = {
      dimension: shared.dimensionType,
      name: this.#level,
      hashedSeed: 0n,
      gamemode: this.status?.gameMode ?? GAME_MODES[0],
      previousGamemode: NO_GAME_MODE,
      isDebug: false,
      isFlat: true, // or the sky turns black at the horizon below sea level
      portalCooldown: 0,
      seaLevel: SEA_LEVEL,
    };
    if (previous === null) {
      output.begin({
        entityId,
        isHardcore: false,
        worldNames: [level],
        maxPlayers: shared.server.maxPlayers,
        viewDistance,
        simulationDistance: viewDistance,
        reducedDebugInfo: false,
        enableRespawnScreen: false,
        doLimitedCrafting: true,
        worldState,
        enforcesSecureChat: false,
      });
    } else {
      output.send("respawn", { worldState, copyMetadata: 0 });
      output.send("update_view_distance", { viewDistance });
    }
    const noon = { id: shared.clock, totalTicks: NOON, partialTick: 0, rate: 0 };
    output.send("update_time", { age: 0n, clockUpdates: [noon] });
    // Without this, the game stays on its loading screen.
    output.send("game_state_change", { reason: "level_chunks_load_start", gameMode: 0 });
    output.sendFramed(shared.entities.own(entityId));
  }
}
