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
import type { SpawnOptions } from "../api/world/world.js";
import { Block, type BlockLike } from "../minecraft/blocks/block.js";
import { isWithin, toBlockPosition, toBounds, type Box } from "../minecraft/coordinates.js";
import { entityTypeOf } from "../minecraft/entities/types.js";
import type { ItemStack } from "../minecraft/items/item-stack.js";
import { DEFAULT_SKY, type Sky, type Weather } from "../protocol/effects.js";
import type { Bounds, GameMode, Position } from "../protocol/world.js";
import { Switches } from "./blocks/switches.js";
import { BlockWorld } from "./block-world.js";
import { BUILT_IN_TERRAIN, type Terrain } from "./chunks/terrain.js";
import { Containers } from "./containers.js";
import type { WorldContext } from "./context.js";
import { toDestination } from "./destination.js";
import type { BaseEntity } from "./entities/base-entity.js";
import { Npc } from "./entities/npc.js";
import { feelsSame, RecentChanges } from "./fair-play/recent-changes.js";
import type { WorldUpdate } from "./messages.js";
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

/** A world from its loading to its unloading: its settings, and what lives among its blocks. */
export class LiveWorld extends BlockWorld {
  readonly isolated: boolean;
  readonly grid: Grid;
  readonly physics = new WorldPhysics(this);
  readonly switches = new Switches(this);
  readonly recentChanges: RecentChanges;
  readonly bodies = new Set<BaseEntity>();
  readonly containers: Containers;
  /** The bodies that are players. */
  readonly occupants = new Set<BaseEntity>();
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
    super(record, terrain, context.host.logger);
    const { settings } = context.host;
    const { spawn, bounds, pvp, gameMode = null } = record.settings;
    this.isolated = record.settings.isolated ?? false;
    this.grid = new Grid(Math.min(settings.entityDistance, settings.viewDistance));
    this.recentChanges = new RecentChanges(context);
    this.containers = new Containers(context, this);
    this.#rules = rulesWith(record.settings.rules);
    this.#spawn = new Location(this, spawn.x, spawn.y, spawn.z, spawn.yaw, spawn.pitch);
    this.#bounds = toBounds(bounds);
    this.#pvp = pvp;
    this.#sky = record.settings.sky ?? DEFAULT_SKY;
    this.#gameMode = gameMode;
  }

  get bounds(): Bounds | null {
    return this.#bounds;
  }

  set bounds(wanted: Bounds | null) {
    const bounds = toBounds(wanted);
    if (JSON.stringify(bounds) === JSON.stringify(this.#bounds)) return;
    this.record.change({ bounds });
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
    this.record.change({ pvp: Boolean(allowed) });
    this.#pvp = Boolean(allowed);
  }

  get gameMode(): GameMode | null {
    return this.#gameMode;
  }

  set gameMode(wanted: GameMode | null) {
    const gameMode = wanted === null ? null : toGameMode(wanted);
    if (gameMode === this.#gameMode) return;
    this.record.change({ gameMode });
    this.#gameMode = gameMode;
    for (const body of this.bodies) if (body instanceof PlayerEntity) body.followWorld();
  }

  get rules(): WorldRules {
    return this.#rules;
  }

  set rules(wanted: Partial<WorldRules>) {
    const rules = toRules(wanted);
    assertRulesFit(namesOf(rules), this.name, this.stored);
    this.record.change({ rules: namesOf(rules) });
    this.#rules = rules;
    this.containers.followBlocks();
  }

  get sky(): Sky {
    return this.#sky;
  }

  set sky(sky: Sky) {
    this.record.change({ sky });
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
    this.record.change({ spawn: { x, y, z, yaw, pitch } });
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

  contains(position: Position): boolean {
    return isWithin(this.#bounds, position);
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
    this.assertLoaded();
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

  /** Becomes an imported map. Its players go to the new spawn, and its entities stay. */
  replace(record: WorldRecord): void {
    const { x, y, z, yaw, pitch } = record.settings.spawn;
    this.setContent(record, BUILT_IN_TERRAIN.void);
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
    this.dropContent();
    this.containers.followBlocks();
    this.containers.tick();
    for (const body of this.bodies) body.evict();
  }

  add(body: BaseEntity): void {
    this.bodies.add(body);
    if (body instanceof PlayerEntity) this.occupants.add(body);
  }

  remove(body: BaseEntity): void {
    this.bodies.delete(body);
    this.occupants.delete(body);
  }

  protected blocksChanged(box?: Box, old?: Block): void {
    if (box && this.#rules.fairPlay && !(old && feelsSame(old, this.getBlock(box.min))))
      this.recentChanges.note(box);
    this.containers.followBlocks();
  }

  /** A location in this world, whichever world the argument names: an arena takes its template's. */
  #here(location: LocationLike): Location {
    const moved =
      typeof location === "object" && location ? { ...location, world: this } : location;
    return toDestination(this.context, moved, new Location(this, 0, 0, 0));
  }
}

/** The middle of the block in the middle. */
export function centerOf({ minX, minZ, maxX, maxZ }: Bounds): { x: number; z: number } {
  return { x: Math.floor((minX + maxX) / 2) + 0.5, z: Math.floor((minZ + maxZ) / 2) + 0.5 };
}
