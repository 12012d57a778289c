import { checkOptions } from "../api/check-options.js";
import type { World } from "../api/world/world.js";
import { Worlds, type WorldOptions } from "../api/world/worlds.js";
import { messageOf, SetupError } from "../common/errors.js";
import type { Scope } from "../common/scope.js";
import { toBlueprint, type Blueprint } from "./blueprint.js";
import { WorldLoadEvent, WorldUnloadEvent } from "./body-events.js";
import { BUILT_IN_TERRAIN, type Terrain } from "./chunks/terrain.js";
import { WorldContext, type WorldHost } from "./context.js";
import { LiveWorld } from "./live-world.js";
import { MapImports, type MapOrder } from "./map-imports.js";
import { WorldRecord, type StoredSettings } from "./world-record.js";

/** A stored world that is not loaded. Its record is kept until its last save has succeeded. */
interface Shelved {
  readonly name: string;
  readonly settings: StoredSettings;
  record: WorldRecord | null;
}

/** One server's worlds: their loading, ticking and saving. Names are keyed in lower case. */
export class WorldService extends Worlds {
  readonly context: WorldContext;
  readonly imports: MapImports;
  readonly #shelved = new Map<string, Shelved>();
  /** Reads and deletions in progress, for which a `create` of the same name waits. */
  readonly #busy = new Map<string, Promise<unknown>>();
  /** For each world that ends with a plugin, the functions that take that back. */
  readonly #ties = new Map<LiveWorld, (() => void)[]>();

  private constructor(host: WorldHost) {
    super();
    this.context = new WorldContext(host);
    this.imports = new MapImports(host);
  }

  /** Loads the default world, and every stored world that needs no plugin's generator. */
  static async open(host: WorldHost): Promise<WorldService> {
    const service = new WorldService(host);
    const stored = (await host.store.list()) as Map<string, StoredSettings>;
    for (const [name, settings] of stored) {
      service.#shelved.set(name.toLowerCase(), { name, settings, record: null });
    }
    await host.store.deleteDrafts();
    await service.#openDefault();
    for (const [name, { generator }] of stored)
      if (generator !== "plugin") await service.create(name);
    // Blocks commit together with the players' items, so a crash neither doubles nor loses one.
    host.store.beforeSnapshot(() => void service.saveAll());
    host.store.onRevert(() => service.#revert());
    return service;
  }

  get default(): World {
    return this.context.defaultWorld;
  }

  get list(): readonly World[] {
    return [...this.context.worlds.values()];
  }

  [Symbol.iterator](): Iterator<World> {
    return this.list.values();
  }

  get(name: string): World | null {
    return this.context.findWorld(name);
  }

  async create(name: string, options: WorldOptions = {}): Promise<World> {
    checkOptions.world(options, "worlds.create");
    const scope = this.context.host.scopes.caller();
    let blueprint = toBlueprint(this.context, name, options, scope);
    const key = name.toLowerCase();
    if (this.#busy.has(key)) {
      while (this.#busy.has(key)) await this.#busy.get(key);
      blueprint = toBlueprint(this.context, name, options, scope);
    }
    const [loaded, shelved] = [this.context.worlds.get(key), this.#shelved.get(key)];
    if (!loaded && !shelved) {
      const { stored, settings, template, terrain, map } = blueprint;
      if (map) {
        const imported = this.imports.run(name, map, { stored, settings: () => settings });
        const load = (record: WorldRecord): World =>
          this.#load(record, BUILT_IN_TERRAIN.void, scope);
        return this.#occupy(key, imported.then(load));
      }
      const store = stored ? this.context.host.store : null;
      const record = new WorldRecord(name, store, settings, template);
      return this.#load(record, terrain ?? BUILT_IN_TERRAIN.flat, scope);
    }

    if (!blueprint.stored || loaded?.stored === false) {
      throw new Error(
        `There is already a world named "${name}". Delete it, or choose another name.`,
      );
    }
    const world = loaded ?? (await this.#occupy(key, this.#reopen(shelved!, blueprint, scope)));
    assertSameTerrain(name, world.chunks.terrain.kind, blueprint.terrain);
    if (options.bounds !== undefined) world.bounds = options.bounds;
    if (options.pvp !== undefined) world.pvp = options.pvp;
    if (options.gameMode !== undefined) world.gameMode = options.gameMode;
    if (options.rules !== undefined) world.rules = options.rules;
    if (blueprint.map) this.imports.warnIfUnread(world.packed(), blueprint.map.path);
    return world;
  }

  /** Whether a world of this name exists, and may hold blocks that an import would erase. */
  hasChanges(name: string): boolean {
    const world = this.context.findWorld(name);
    if (!world) return this.#shelved.has(name.toLowerCase());
    return world.packed().hasChunks || world.chunks.terrain.kind === "plugin";
  }

  /** Makes a stored world from a map, or gives one that exists the map's blocks and spawn. */
  async importInto(name: string, map: MapOrder, mayErase: boolean): Promise<World> {
    const key = name.toLowerCase();
    const { settings: fresh } = toBlueprint(this.context, name, {}, null);
    while (this.#busy.has(key)) await this.#busy.get(key);
    const [world, shelved] = [this.context.findWorld(name), this.#shelved.get(key)];
    const old = world?.packed() ?? shelved?.record ?? undefined;
    if (old?.stored === false || (old ?? shelved)?.settings.generator === "plugin") {
      throw new Error(`The world "${name}" belongs to a plugin. Choose another name.`);
    }
    const settings = (): StoredSettings => {
      if (!mayErase && this.hasChanges(name)) {
        throw new Error(`The world "${name}" was changed meanwhile, so nothing was imported.`);
      }
      return (old ?? shelved)?.settings ?? fresh;
    };
    const imported = this.imports.run((old ?? shelved)?.name ?? name, map, {
      stored: true,
      settings,
      old,
    });
    const load = (record: WorldRecord): World => {
      if (!world?.loaded) return this.#load(record, BUILT_IN_TERRAIN.void, null);
      world.replace(record);
      return world;
    };
    return this.#occupy(key, imported.then(load));
  }

  async unload(world: World | string): Promise<void> {
    const live = this.#find(world);
    if (live) await this.#unload(live);
  }

  async delete(world: World | string): Promise<boolean> {
    const key = String(world).toLowerCase();
    while (this.#busy.has(key)) await this.#busy.get(key);
    const live = this.#find(world);
    // The name of a world that was unloaded may be another's by now.
    if (!live && typeof world !== "string" && (!world.stored || this.get(key))) return false;
    if (live) this.#close(live);
    const shelved = this.#shelved.get(key);
    if (!shelved) return live !== null;
    this.#shelved.delete(key);
    await this.#occupy(key, this.context.host.store.delete(shelved.name));
    return true;
  }

  /** Call after the tick's tasks, and before the gateways flush. */
  tick(): void {
    const context = this.context;
    const { replicator } = context;
    context.tick++;
    context.clock = context.host.now();
    for (const effects of [...context.activeEffects]) {
      if (context.activeEffects.has(effects)) effects.tick();
    }
    for (const { containers } of context.worlds.values()) containers.tick();
    for (const each of [...context.ticking]) if (context.ticking.has(each)) each.tick();
    for (const { physics } of [...context.worlds.values()]) physics.tick();
    for (const each of [...context.following]) if (context.following.has(each)) each.tick();
    replicator.updateEntities();
    for (const { chunks, grid } of context.worlds.values()) replicator.updateBlocks(chunks, grid);
    replicator.streamChunks();
  }

  /** Ends what is under way in the worlds, before the last save. */
  settle(): void {
    for (const { switches } of this.context.worlds.values()) switches.releaseAll();
  }

  /** Hands every change to the store at once, and resolves when each is durable or has been logged as failed. */
  async saveAll(): Promise<void> {
    const saves = [
      ...Array.from(this.context.worlds.values(), (world) =>
        this.#logged(world.name, world.save()),
      ),
      ...Array.from(this.#shelved.values(), (each) => this.#logged(each.name, this.#save(each))),
    ];
    await Promise.all(saves);
  }

  /** A world in which nothing was ever built, as after an owner's first start, gives way to the map. */
  async #openDefault(): Promise<void> {
    const { default: name, map } = this.context.host.settings;
    const exists = this.#shelved.has(name.toLowerCase());
    const world = await this.create(name, map && !exists ? { map } : {}).catch((cause: unknown) => {
      if (cause instanceof SetupError) throw cause;
      throw new SetupError(`Cannot open the default world: ${messageOf(cause)}`, { cause });
    });
    if (!map || !exists) return;
    if (this.hasChanges(name)) this.imports.warnIfUnread((world as LiveWorld).packed(), map);
    else await this.importInto(name, { path: map, spawn: null }, false);
  }

  async #revert(): Promise<void> {
    for (const world of this.context.worlds.values()) await world.revert();
    for (const { record } of this.#shelved.values()) await record?.reread();
  }

  #find(world: World | string): LiveWorld | null {
    if (typeof world !== "string" && !(world instanceof LiveWorld))
      throw new TypeError(`Expected a world or its name, not ${String(world)}.`);
    const live = typeof world === "string" ? this.context.findWorld(world) : world;
    // A world has no ties from the moment that its unloading begins.
    return live && this.#ties.has(live) ? live : null;
  }

  async #reopen(shelved: Shelved, { terrain }: Blueprint, scope: Scope | null): Promise<LiveWorld> {
    const { name, settings } = shelved;
    const kind = settings.generator;
    assertSameTerrain(name, kind, terrain);
    const found = kind === "plugin" ? terrain : BUILT_IN_TERRAIN[kind];
    if (!found)
      throw new Error(`The world "${name}" was made by a generator function. Pass it again.`);
    const record =
      shelved.record ?? (await WorldRecord.read(this.context.host.store, name, settings));
    return this.#load(record, found, scope);
  }

  #load(record: WorldRecord, terrain: Terrain, creator: Scope | null): LiveWorld {
    const owners = [terrain.scope, record.stored ? null : creator].filter((scope) => !!scope);
    for (const scope of owners) scope.assertOpen();
    const world = new LiveWorld(this.context, record, terrain);
    const unload = (): void => void this.#logged(world.name, this.#unload(world));
    this.#ties.set(
      world,
      owners.map((scope) => scope.add(unload)),
    );
    this.context.worlds.set(world.name.toLowerCase(), world);
    this.#shelved.delete(world.name.toLowerCase());
    this.context.host.events.call(new WorldLoadEvent(world));
    return world;
  }

  async #unload(world: LiveWorld): Promise<void> {
    const shelved = this.#close(world);
    if (shelved) await this.#save(shelved);
  }

  #close(world: LiveWorld): Shelved | null {
    if (world === this.default) throw new Error("The default world cannot be unloaded or deleted.");
    const { name } = world;
    for (const untie of this.#ties.get(world)!) untie();
    this.#ties.delete(world);
    this.context.host.events.call(new WorldUnloadEvent(world));
    this.context.worlds.delete(name.toLowerCase());
    world.switches.releaseAll();
    const record = world.stored ? world.packed() : null;
    const shelved = record && { name, settings: record.settings, record };
    if (shelved) this.#shelved.set(name.toLowerCase(), shelved);
    world.close();
    return shelved;
  }

  async #save(shelved: Shelved): Promise<void> {
    await shelved.record?.save();
    shelved.record = null;
  }

  async #logged(name: string, save: Promise<void>): Promise<void> {
    try {
      await save;
    } catch (error) {
      this.context.host.logger.error(`Could not save the world "${name}":`, error);
    }
  }

  #occupy<T>(key: string, work: Promise<T>): Promise<T> {
    const release = (): void => void this.#busy.delete(key);
    this.#busy.set(key, work.then(release, release));
    return work;
  }
}

function assertSameTerrain(name: string, kind: Terrain["kind"], wanted: Terrain | null): void {
  if (!wanted || wanted.kind === kind) return;
  throw new Error(
    `The world "${name}" has a ${kind} generator, not a ${wanted.kind} one. Delete it to start afresh.`,
  );
}
