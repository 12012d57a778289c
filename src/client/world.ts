import type { ShownBlockData } from "../protocol/block-data.js";
import { bodyAfter, NEW_BODY, type OwnBody } from "../protocol/bodies.js";
import type { ServerToClient } from "../protocol/messages.js";
import {
  chunkKey,
  type PlayerStatus,
  type Pose,
  type Position,
  type WorldClientMessage,
  type WorldInfo,
} from "../protocol/world.js";
import { ByteReader } from "../protocol/world-bytes.js";
import { FIRST_SIZED_OP, Op } from "../protocol/world-frames.js";
import { ChunkMirror } from "./world-chunks.js";
import { EntityMirror } from "./world-entities.js";
import type { ClientBlock, ClientChunk, ClientEntity, EmitWorldEvent } from "./world-types.js";

export type * from "./world-types.js";

/** The world as the server has shown it to one player. */
export class WorldMirror {
  readonly #chunks: ChunkMirror;
  readonly #entities: EntityMirror;
  #info: WorldInfo | null = null;
  #status: PlayerStatus | null = null;
  #body = NEW_BODY;
  #pose: Pose = { x: 0, y: 0, z: 0, yaw: 0, pitch: 0 };
  /** Undefined until the join's teleport has been handled, which is just after `connect` resolves. */
  #teleportId: number | undefined;
  #movedEarly = false;

  /** @internal */
  constructor(emit: EmitWorldEvent) {
    this.#chunks = new ChunkMirror(emit);
    this.#entities = new EntityMirror(emit);
  }

  /** The world that the player is in, or null before the first. */
  get info(): WorldInfo | null {
    return this.#info;
  }

  /** The player's game mode, health and effects, or null before the first status. */
  get status(): PlayerStatus | null {
    return this.#status;
  }

  /** The player's equipment, speeds, camera and compass. It is replaced, never changed. */
  get body(): OwnBody {
    return this.#body;
  }

  /** Where the player is, after the last move or teleport. */
  get pose(): Pose {
    return this.#pose;
  }

  /** What the player sees, by entity id. It does not hold the player. */
  get entities(): ReadonlyMap<number, ClientEntity> {
    return this.#entities.entities;
  }

  /** The chunks that have arrived and are still in range. */
  get chunks(): ClientChunk[] {
    return [...this.#chunks.chunks.values()];
  }

  /** The chunk at chunk coordinates, or null if it has not arrived. */
  getChunk(x: number, z: number): ClientChunk | null {
    return this.#chunks.chunks.get(chunkKey(x, z)) ?? null;
  }

  /** The block that holds a point, or null if its chunk has not arrived. */
  getBlock({ x, y, z }: Position): ClientBlock | null {
    return this.#chunks.getBlock(Math.floor(x), Math.floor(y), Math.floor(z));
  }

  /** The sign text, skin or banner patterns of the block that holds a point, or null. */
  getBlockData({ x, y, z }: Position): ShownBlockData | null {
    return this.#chunks.data.get({ x: Math.floor(x), y: Math.floor(y), z: Math.floor(z) });
  }

  /** Every block in range that has data, as a snapshot. */
  get blockData(): (Position & { readonly data: ShownBlockData })[] {
    return this.#chunks.data.all;
  }

  /** Minecraft's id of the biome at a point, or null if its chunk has not arrived. */
  getBiome({ x, y, z }: Position): string | null {
    const at = { x: Math.floor(x), y: Math.floor(y), z: Math.floor(z) };
    return this.getChunk(at.x >> 4, at.z >> 4) && this.#chunks.data.getBiome(at);
  }

  /** @internal Records a move of the player's own, and returns the message to send. */
  move(to: Position & Partial<Pose>): WorldClientMessage {
    const { x, y, z, yaw = this.#pose.yaw, pitch = this.#pose.pitch } = to;
    this.#pose = { x, y, z, yaw, pitch };
    this.#movedEarly = this.#teleportId === undefined;
    return { type: "move", ...this.#pose, teleport: this.#teleportId };
  }

  /** @internal Takes each JSON message, in order with the binary frames. */
  handle(message: ServerToClient): void {
    this.#body = bodyAfter(this.#body, message);
    if (message.type === "entity_details") {
      this.#entities.applyDetails(message);
    } else if (message.type === "world") {
      this.#empty();
      const { name, entityId, viewDistance, bounds } = message;
      this.#info = { name, entityId, viewDistance, bounds };
    } else if (message.type === "teleport") {
      const { x, y, z, yaw, pitch } = message;
      // The server takes an early move after the join, and sends another teleport if it refuses it.
      if (!this.#movedEarly) this.#pose = { x, y, z, yaw, pitch };
      this.#movedEarly = false;
      this.#teleportId = message.id;
    } else if (message.type === "block_data") {
      for (const block of message.blocks) this.#chunks.data.set(block, block.data);
    } else if (message.type === "biomes") {
      this.#chunks.data.setBiomes(message);
    } else if (message.type === "entity_look") {
      this.#entities.restyle(message.id, message.look);
    } else if (message.type === "status") {
      const { gameMode, health, maxHealth, allowFlight, flying, effects } = message;
      this.#status = { gameMode, health, maxHealth, allowFlight, flying, effects };
    }
  }

  /** @internal Takes a binary frame. It passes over a later version's records, which state their length. */
  read(frame: Uint8Array): void {
    const input = new ByteReader(frame);
    while (!input.done) {
      const op: Op = input.byte();
      if (op === Op.Moves) this.#entities.readMoves(input);
      else if (op === Op.Change) this.#entities.readChange(input);
      else if (op === Op.Show) this.#entities.readShow(input);
      else if (op === Op.Hide) this.#entities.remove(input.uint());
      else if (op === Op.Center) this.#chunks.readCenter(input, this.#info?.viewDistance ?? 0);
      else if (op === Op.Column) this.#chunks.readColumn(input);
      else if (op === Op.Chunks) this.#chunks.readChunks(input);
      else if (op === Op.Blocks) this.#chunks.readBlocks(input);
      else if (op >= FIRST_SIZED_OP) input.skip(input.uint());
      else return;
    }
  }

  /** @internal Forgets every entity and chunk, with their events, as when the connection is lost. */
  clear(): void {
    this.#body = NEW_BODY;
    this.#teleportId = undefined;
    this.#movedEarly = false;
    this.#empty();
  }

  #empty(): void {
    for (const id of this.entities.keys()) this.#entities.remove(id);
    this.#chunks.unload(() => true);
  }
}
