import type { JsonValue } from "../../common/json.js";
import { Block } from "../../minecraft/blocks/block.js";
import { shownData } from "../../minecraft/blocks/block-data.js";
import { biomeAt } from "../../minecraft/chunks/biomes.js";
import { indexInColumn } from "../../minecraft/chunks/chunk.js";
import { isBlockHeight, toBlockPosition } from "../../minecraft/coordinates.js";
import type { ShownBlockData, SignSide } from "../../protocol/block-data.js";
import { NEW_BODY, withDetails, type EntityDetails, type OwnBody } from "../../protocol/bodies.js";
import {
  chunkKey,
  indexInSection,
  MIN_Y,
  type Appearance,
  type ChunkPosition,
  type PlayerStatus,
  type Pose,
  type Position,
} from "../../protocol/world.js";
import type {
  BlockBatch,
  BlockChange,
  Column,
  EntityBatch,
  EntitySnapshot,
  PropertyValues,
  ShownChunk,
} from "../../world/messages.js";

/** An entity as a test player sees it. */
export interface SeenEntity extends Pose, Appearance, EntityDetails {
  /** The entity's `entityId`. */
  readonly id: number;
  /** Such as `player` or `villager`. */
  readonly type: string;
  /** What plugins have set, as far as it has been sent to this player. */
  readonly properties: Readonly<Record<string, JsonValue>>;
}

/** What a test player has been shown. Chunks, block changes and entities arrive with each tick. */
export interface SeenWorld {
  /** Where the server last put the player: at the join, by a teleport, or to undo a move. */
  readonly lastTeleport: Pose | null;
  /** Game mode, health and effects. */
  readonly status: PlayerStatus | null;
  /** The player's own equipment, speeds, last push, camera and compass. */
  readonly body: OwnBody;
  /** The entities in sight, without the player. */
  readonly entities: readonly SeenEntity[];
  /** The sign editor that is open, with what its side says now. `editSign` answers it. */
  readonly signEditor:
    (Position & { readonly side: SignSide; readonly lines: readonly string[] }) | null;

  /** The block that holds a point, or null if its chunk has not been sent. */
  getBlock(position: Position): Block | null;
  /** The sign text, skin or banner patterns of that block, or null. */
  getBlockData(position: Position): ShownBlockData | null;
  /** The biome at a point, or null if its chunk has not been sent. */
  getBiome(position: Position): string | null;
}

/** Records the world for a test player. */
export class RecordedWorld implements SeenWorld {
  lastTeleport: Pose | null = null;
  status: PlayerStatus | null = null;
  signEditor: SeenWorld["signEditor"] = null;
  body = NEW_BODY;
  readonly #entities = new Map<number, SeenEntity>();
  readonly #chunks = new Map<number, { column: Column; changes?: Map<string, BlockChange> }>();

  get entities(): readonly SeenEntity[] {
    return [...this.#entities.values()];
  }

  getBlock(position: Position): Block | null {
    const { x, y, z } = toBlockPosition(position);
    const chunk = this.#chunks.get(chunkKey(x >> 4, z >> 4));
    if (!chunk) return null;
    if (!isBlockHeight(y)) return Block.AIR;
    const section = chunk.column.sections[(y - MIN_Y) >> 4]!;
    const changed = chunk.changes?.get(`${x} ${y} ${z}`);
    return changed?.block ?? section.palette[section.paletteIndexAt(indexInSection(x, y, z))]!;
  }

  getBlockData(position: Position): ShownBlockData | null {
    const { x, y, z } = toBlockPosition(position);
    const chunk = this.#chunks.get(chunkKey(x >> 4, z >> 4));
    const changed = chunk?.changes?.get(`${x} ${y} ${z}`);
    return changed ? changed.data : shownData(chunk?.column.data.get(indexInColumn(x, y, z)));
  }

  getBiome(position: Position): string | null {
    const { x, y, z } = toBlockPosition(position);
    const chunk = this.#chunks.get(chunkKey(x >> 4, z >> 4));
    return chunk ? biomeAt(chunk.column.biomes, x, y, z) : null;
  }

  clear(): void {
    this.signEditor = null;
    this.#entities.clear();
    this.#chunks.clear();
  }

  dropChunks(dropped: readonly ChunkPosition[]): void {
    for (const { x, z } of dropped) this.#chunks.delete(chunkKey(x, z));
  }

  showChunks(chunks: readonly ShownChunk[]): void {
    for (const { x, z, column } of chunks) this.#chunks.set(chunkKey(x, z), { column });
  }

  changeBlocks({ chunk, changes }: BlockBatch): void {
    const known = (this.#chunks.get(chunkKey(chunk.x, chunk.z))!.changes ??= new Map());
    for (const change of changes) known.set(`${change.x} ${change.y} ${change.z}`, change);
  }

  showEntity({
    id,
    type,
    x,
    y,
    z,
    yaw,
    pitch,
    appearance,
    details,
    properties,
  }: EntitySnapshot): void {
    const pose = { x, y, z, yaw, pitch };
    this.#entities.set(id, {
      id,
      type,
      ...pose,
      ...appearance,
      ...details,
      properties: merge({}, properties),
    });
  }

  hideEntity(id: number): void {
    this.#entities.delete(id);
  }

  updateEntities({ moves, changes }: EntityBatch): void {
    for (const move of moves) this.#update(move.id, () => move);
    for (const { id, appearance, details, properties } of changes) {
      const seen = details && this.#entities.get(id);
      if (seen) this.#entities.set(id, withDetails({ ...seen }, details));
      this.#update(id, (old) => ({ ...appearance, properties: merge(old.properties, properties) }));
    }
  }

  #update(id: number, change: (old: SeenEntity) => Partial<SeenEntity>): void {
    const old = this.#entities.get(id);
    if (old) this.#entities.set(id, { ...old, ...change(old) });
  }
}

function merge(old: SeenEntity["properties"], values: PropertyValues): SeenEntity["properties"] {
  const all = new Map([...Object.entries(old), ...values]);
  return Object.fromEntries([...all].filter(([, value]) => value !== null));
}
