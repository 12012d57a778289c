import { inspect } from "node:util";
import type { Origin } from "../api/audience.js";
import { checkOptions } from "../api/check-options.js";
import type { Player } from "../api/player.js";
import { Entity, type SpawnedEntity } from "../api/world/entity.js";
import { Location, type LocationLike } from "../api/world/location.js";
import type {
  DropOptions,
  DroppedItem,
  ExplosionOptions,
  LaunchOptions,
  Projectile,
} from "../api/world/loose-entities.js";
import type { RayTraceOptions, RayTraceResult } from "../api/world/ray-trace.js";
import type { WorldRules } from "../api/world/rules.js";
import { World, type PasteOptions, type SpawnOptions } from "../api/world/world.js";
import type { Schematic } from "../maps/schematic.js";
import { Block, type BlockLike } from "../minecraft/blocks/block.js";
import {
  changedData,
  type BlockData,
  type BlockDataChange,
} from "../minecraft/blocks/block-data.js";
import {
  assertBlockHeight,
  boxBetween,
  isBlockHeight,
  isWithin,
  toBlockPosition,
  toBounds,
  type Box,
} from "../minecraft/coordinates.js";
import { entityTypeOf } from "../minecraft/entities/types.js";
import type { ItemStack } from "../minecraft/items/item-stack.js";
import { DEFAULT_SKY, type Sky, type Weather } from "../protocol/effects.js";
import {
  chunkKey,
  MAX_Y,
  MIN_Y,
  type Bounds,
  type GameMode,
  type Position,
} from "../protocol/world.js";
import { Switches } from "./blocks/switches.js";
import { ChunkMap } from "./chunks/chunk-map.js";
import { BUILT_IN_TERRAIN, type Terrain } from "./chunks/terrain.js";
import { Containers } from "./containers.js";
import type { WorldContext } from "./context.js";
import { toDestination } from "./destination.js";
import type { BaseEntity } from "./entities/base-entity.js";
import { Npc } from "./entities/npc.js";
import type { WorldUpdate } from "./messages.js";
import { feelsSame, RecentChanges } from "./fair-play/recent-changes.js";
import { toPaste } from "./pasting.js";
import { explode } from "./physics/explosion.js";
import { dropItem } from "./physics/item-entity.js";
import { launch } from "./physics/projectile.js";
import { rayTrace } from "./physics/ray-trace.js";
import { WorldPhysics } from "./physics/world-physics.js";
import { toGameMode } from "./players/mode.js";
import { PlayerEntity } from "./players/player-entity.js";
import { Grid } from "./replication/grid.js";
import { assertRulesFit, namesOf, rulesWith, toRules } from "./rules.js";
import { toTime, toWeather } from "./skies.js";
import type { WorldRecord } from "./world-record.js";

/** One `fill` covers at most this many chunks, so that a wrong corner cannot hang the server. */
const MAX_FILLED_CHUNKS = 4096;

/** A world from its loading to its unloading. */
export class LiveWorld extends World {
  readonly name: string;
  readonly stored: boolean;
  readonly isolated: boolean;
  readonly grid: Grid;
  readonly physics = new WorldPhysics(this);
  readonly switches = new Switches(this);
  readonly recentChanges: RecentChanges;
  readonly bodies = new Set<BaseEntity>();
  readonly containers: Containers;
  /** The bodies that are players. */
  readonly occupants = new Set<BaseEntity>();
  /** Null once unloaded, so that a location that a plugin kept does not hold a whole world. */
  #content: { readonly record: WorldRecord; readonly chunks: ChunkMap } | null;
  #spawn: Location;
  #bounds: Bounds | null;
  #pvp: boolean;
  #sky: Sky;
  #gameMode: GameMode | null;
  #rules: WorldRules;

  constructor(
    readonly context: WorldContext,
    record: WorldRecord,
    terrain: Terrain,
  ) {
    super();
    const { settings } = context.host;
    const { spawn, bounds, pvp, gameMode = null } = record.settings;
    this.name = record.name;
    this.stored = record.stored;
    this.isolated = record.settings.isolated ?? false;
    this.grid = new Grid(Math.min(settings.entityDistance, settings.viewDistance));
    this.recentChanges = new RecentChanges(context);
    this.containers = new Containers(context, this);
    this.#content = this.#contentOf(record, terrain);
    this.#rules = rulesWith(record.settings.rules);
    this.#spawn = new Location(this, spawn.x, spawn.y, spawn.z, spawn.yaw, spawn.pitch);
    this.#bounds = toBounds(bounds);
    this.#pvp = pvp;
    this.#sky = record.settings.sky ?? DEFAULT_SKY;
    this.#gameMode = gameMode;
  }

  get loaded(): boolean {
    return this.#content !== null;
  }

  get chunks(): ChunkMap {
    return this.#open().chunks;
  }

  /** The record, with every change so far in it. */
  packed(): WorldRecord {
    this.chunks.packEdited();
    return this.#open().record;
  }

  get bounds(): Bounds | null {
    return this.#bounds;
  }

  set bounds(wanted: Bounds | null) {
    const bounds = toBounds(wanted);
    if (JSON.stringify(bounds) === JSON.stringify(this.#bounds)) return;
    this.#open().record.change({ bounds });
    this.#bounds = bounds;
    if (bounds && !isWithin(bounds, this.#spawn)) {
      this.spawnLocation = this.#spawn.with(centerOf(bounds));
    }
    for (const body of [...this.bodies]) {
      if (!isWithin(bounds, body.location)) body.evict();
      if (body instanceof PlayerEntity && body.present) body.showWorld();
    }
  }

  get pvp(): boolean {
    return this.#pvp;
  }

  set pvp(allowed: boolean) {
    this.#open().record.change({ pvp: Boolean(allowed) });
    this.#pvp = Boolean(allowed);
  }

  get gameMode(): GameMode | null {
    return this.#gameMode;
  }

  set gameMode(wanted: GameMode | null) {
    const gameMode = wanted === null ? null : toGameMode(wanted);
    if (gameMode === this.#gameMode) return;
    this.#open().record.change({ gameMode });
    this.#gameMode = gameMode;
    for (const body of this.bodies) if (body instanceof PlayerEntity) body.followWorld();
  }

  get rules(): WorldRules {
    return this.#rules;
  }

  set rules(wanted: Partial<WorldRules>) {
    const rules = toRules(wanted);
    assertRulesFit(namesOf(rules), this.name, this.stored);
    this.#open().record.change({ rules: namesOf(rules) });
    this.#rules = rules;
    this.containers.followBlocks();
  }

  /** When its map was imported, in milliseconds; 0 if it has none. */
  get importedAt(): number {
    return this.#content?.record.settings.map?.importedAt ?? 0;
  }

  get sky(): Sky {
    return this.#sky;
  }

  set sky(sky: Sky) {
    this.#open().record.change({ sky });
    this.#sky = sky;
    for (const player of this.players) this.context.skies.refresh(player);
  }

  get time(): number {
    return this.#sky.time;
  }

  set time(time: number) {
    this.sky = { ...this.#sky, time: toTime(time) };
  }

  get weather(): Weather {
    return this.#sky.weather;
  }

  set weather(weather: Weather) {
    this.sky = { ...this.#sky, weather: toWeather(weather) };
  }

  get spawnLocation(): Location {
    return this.#spawn;
  }

  set spawnLocation(location: LocationLike) {
    const { x, y, z, yaw, pitch } = (this.#spawn = this.#here(location));
    this.#open().record.change({ spawn: { x, y, z, yaw, pitch } });
  }

  get players(): readonly Player[] {
    return this.playerBodies;
  }

  get playerBodies(): PlayerEntity[] {
    return [...this.occupants] as PlayerEntity[];
  }

  get entities(): readonly Entity[] {
    return [...this.bodies];
  }

  get loadedChunks(): number {
    return this.#content?.chunks.loadedCount ?? 0;
  }

  contains(position: Position): boolean {
    return isWithin(this.#bounds, position);
  }

  getBlock(position: Position): Block {
    const [at, chunks] = [toBlockPosition(position), this.chunks];
    return isBlockHeight(at.y) ? chunks.get(at) : Block.AIR;
  }

  /** The `BlockLookup` for shapes. It takes whole coordinates, and checks nothing. */
  readonly blockAt = (x: number, y: number, z: number): Block =>
    isBlockHeight(y) ? this.chunks.read(chunkKey(x >> 4, z >> 4)).get(x, y, z) : Block.AIR;

  setBlock(position: Position, block: BlockLike): void {
    const at = toBlockPosition(position);
    assertBlockHeight(at.y);
    this.chunks.set(at, Block.of(block));
  }

  getBlockData(position: Position): BlockData | null {
    const [at, chunks] = [toBlockPosition(position), this.chunks];
    return isBlockHeight(at.y) ? chunks.getData(at) : null;
  }

  setBlockData(position: Position, change: BlockDataChange | null): void {
    const [at, chunks] = [toBlockPosition(position), this.chunks];
    assertBlockHeight(at.y);
    chunks.setData(
      at,
      change === null ? null : changedData(chunks.get(at), chunks.getData(at), change),
    );
  }

  getBiome(position: Position): string {
    const { x, y, z } = toBlockPosition(position);
    const chunk = this.chunks.read(chunkKey(x >> 4, z >> 4));
    return chunk.getBiome(x, Math.min(Math.max(y, MIN_Y), MAX_Y), z);
  }

  fill(from: Position, to: Position, block: BlockLike): void {
    const { min, max } = boxBetween(from, to);
    const count = ((max.x >> 4) - (min.x >> 4) + 1) * ((max.z >> 4) - (min.z >> 4) + 1);
    if (count > MAX_FILLED_CHUNKS) {
      throw new RangeError(
        `That box spans ${count} chunks. Fill at most ${MAX_FILLED_CHUNKS} at once.`,
      );
    }
    this.chunks.fill({ min, max }, Block.of(block));
  }

  paste(schematic: Schematic, position: Position, options: PasteOptions = {}): void {
    checkOptions.paste(options, "world.paste");
    this.chunks.paste(toPaste(schematic, position, options));
  }

  highestBlockY(x: number, z: number): number | null {
    const at = toBlockPosition({ x, y: 0, z });
    return this.chunks.read(chunkKey(at.x >> 4, at.z >> 4)).highestSolidY(at.x, at.z);
  }

  spawn(type: string, location: LocationLike, options: SpawnOptions = {}): SpawnedEntity {
    checkOptions.spawn(options, "world.spawn");
    const npc = new Npc(this.context, entityTypeOf(type), this.#here(location), options);
    npc.spawn(options.properties);
    return npc;
  }

  spawnText(text: string, location: LocationLike): SpawnedEntity {
    return this.spawn("text_display", location, { name: text });
  }

  spawnItemDisplay(item: ItemStack, location: LocationLike, options?: SpawnOptions): SpawnedEntity {
    return this.spawn("item_display", location, { ...options, item });
  }

  spawnBlockDisplay(
    block: BlockLike,
    location: LocationLike,
    options?: SpawnOptions,
  ): SpawnedEntity {
    return this.spawn("block_display", location, { ...options, block });
  }

  dropItem(stack: ItemStack, at: LocationLike, options: DropOptions = {}): DroppedItem {
    checkOptions.drop(options, "world.dropItem");
    return dropItem(this.#here(at), stack, options, this.context.host.scopes.caller());
  }

  launch(
    shooter: BaseEntity,
    type: string,
    { velocity, item, breakBlocks }: LaunchOptions,
  ): Projectile {
    return launch(
      shooter,
      type,
      { velocity, item, breakBlocks },
      this.context.host.scopes.caller(),
    );
  }

  explode(at: Position, power: number, options: ExplosionOptions = {}): boolean {
    checkOptions.explosion(options, "world.explode");
    this.#open();
    toBlockPosition(at);
    return explode(new Location(this, at.x, at.y, at.z), power, options);
  }

  entitiesNear(center: Position, radius: number): Entity[] {
    const { x, z } = toBlockPosition(center);
    if (!(radius >= 0)) throw new RangeError(`The radius must be from 0 up, not ${radius}.`);
    const cells = this.grid.cellsAround({ x: x >> 4, z: z >> 4 }, Math.ceil(radius / 16) + 1);
    // The index is as the last tick left it, so whatever has changed since is looked at too.
    const indexed = cells.flatMap(({ members }) => [...members]);
    const point = new Location(this, center.x, center.y, center.z);
    return [...new Set([...indexed, ...this.context.replicator.queued])]
      .map(({ entity }) => entity)
      .filter((body) => body.present && body.world === this)
      .map((entity) => ({ entity, distance: point.distanceTo(entity.location) }))
      .filter(({ distance }) => distance <= radius)
      .sort((a, b) => a.distance - b.distance)
      .map(({ entity }) => entity);
  }

  rayTrace(
    from: LocationLike,
    distance: number,
    options: RayTraceOptions = {},
  ): RayTraceResult | null {
    checkOptions.rayTrace(options, "world.rayTrace");
    toBlockPosition(from);
    const { x, y, z, yaw, pitch } = from;
    return rayTrace(new Location(this, x, y, z, yaw, pitch), distance, options);
  }

  deliver(message: WorldUpdate, at: Origin | null, range: number): void {
    const source = at instanceof Entity ? at : null;
    if (source && source.world !== this) return;
    const point = at && (source?.location ?? (at as Position));
    const near = this.players.filter(
      ({ location: { x, y, z } }) =>
        !point || Math.hypot(x - point.x, y - point.y, z - point.z) <= range,
    );
    this.context.host.views.emit(message, near, source);
  }

  async save(): Promise<void> {
    if (this.stored) await this.packed().save();
  }

  /** Takes a stored world's blocks back to its last save. Nobody may be in it. */
  async revert(): Promise<void> {
    if (!this.stored || !this.#content) return;
    const { record, chunks } = this.#content;
    await record.reread();
    chunks.forget();
  }

  /** Becomes an imported map. Its players go to the new spawn, and its entities stay. */
  replace(record: WorldRecord): void {
    const { x, y, z, yaw, pitch } = record.settings.spawn;
    this.#content = this.#contentOf(record, BUILT_IN_TERRAIN.void);
    this.#spawn = new Location(this, x, y, z, yaw, pitch);
    this.containers.followBlocks();
    for (const body of [...this.bodies]) {
      if (!(body instanceof PlayerEntity) || !body.present) continue;
      body.evict();
      body.showWorld();
    }
  }

  /** Sends its players away and removes its entities. */
  close(): void {
    this.#content = null;
    this.containers.followBlocks();
    this.containers.tick();
    for (const body of this.bodies) body.evict();
  }

  /** Its name. */
  override toString(): string {
    return this.name;
  }

  /** Logging a location must not print the whole server. */
  [inspect.custom](): string {
    return `World(${this.name})`;
  }

  add(body: BaseEntity): void {
    this.bodies.add(body);
    if (body instanceof PlayerEntity) this.occupants.add(body);
  }

  remove(body: BaseEntity): void {
    this.bodies.delete(body);
    this.occupants.delete(body);
  }

  /** A location in this world, whichever world the argument names: an arena takes its template's. */
  #here(location: LocationLike): Location {
    const moved =
      typeof location === "object" && location ? { ...location, world: this } : location;
    return toDestination(this.context, moved, new Location(this, 0, 0, 0));
  }

  #contentOf(record: WorldRecord, terrain: Terrain): { record: WorldRecord; chunks: ChunkMap } {
    const { logger } = this.context.host;
    const warn = (message: string): void => logger.warn(`In the world "${this.name}": ${message}`);
    const changed = (box?: Box, old?: Block): void => {
      if (box && this.#rules.fairPlay && !(old && feelsSame(old, this.getBlock(box.min))))
        this.recentChanges.note(box);
      this.containers.followBlocks();
    };
    return { record, chunks: new ChunkMap(terrain, record, warn, changed) };
  }

  #open(): { readonly record: WorldRecord; readonly chunks: ChunkMap } {
    if (!this.#content) throw new Error(`The world "${this.name}" is not loaded.`);
    return this.#content;
  }
}

/** The middle of the block in the middle. */
export function centerOf({ minX, minZ, maxX, maxZ }: Bounds): { x: number; z: number } {
  return { x: Math.floor((minX + maxX) / 2) + 0.5, z: Math.floor((minZ + maxZ) / 2) + 0.5 };
}
