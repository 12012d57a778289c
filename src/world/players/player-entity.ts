import { Audience, type Origin } from "../../api/audience.js";
import { checkOptions } from "../../api/check-options.js";
import { SENDER_CLASS, type CommandSender } from "../../api/command-sender.js";
import type { Equipment } from "../../api/inventory/equipment.js";
import { Player } from "../../api/player.js";
import type { SavedPart, Viewer } from "../../api/player-feature.js";
import {
  Entity,
  type Effect,
  type EffectOptions,
  type Visibility,
} from "../../api/world/entity.js";
import type { Location, LocationLike } from "../../api/world/location.js";
import { setOwn, type JsonValue } from "../../common/json.js";
import { effectTypeOf, entityTypeOf, type EffectType } from "../../minecraft/entities/types.js";
import type { EntityDetails } from "../../protocol/bodies.js";
import type { Weather } from "../../protocol/effects.js";
import type { Appearance, GameMode, PlayerStatus, Position } from "../../protocol/world.js";
import type { BlowOptions } from "../combat/blow.js";
import type { WorldContext } from "../context.js";
import { isEnterable } from "../destination.js";
import { BaseEntity, toEntity } from "../entities/base-entity.js";
import { VISIBILITIES } from "../entities/overrides.js";
import {
  PlayerChangedWorldEvent,
  PlayerGameModeChangeEvent,
  PlayerTeleportEvent,
} from "../events.js";
import { refereeOf } from "../fair-play/referee.js";
import type { LiveWorld } from "../live-world.js";
import type { WorldUpdate } from "../messages.js";
import { ChunkTracker } from "../replication/chunk-tracker.js";
import { detailsOf } from "../replication/details.js";
import { MoveBudget } from "./budget.js";
import { Camera } from "./camera.js";
import { Compass } from "./compass.js";
import { DeathSequence } from "./death.js";
import { Effects } from "./effects.js";
import { Isolation } from "./isolation.js";
import { ItemUse } from "./item-use.js";
import { fliesByDefault, startOf, withFlight, toGameMode, type Mode } from "./mode.js";
import { PlayerMotion } from "./motion.js";
import { startingLocation, toSavedBody, toSavedLocation, type SavedBody } from "./saved.js";

const PLAYER_TYPE = entityTypeOf("player");

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging -- `ServerPlayer` adds the rest */
export interface PlayerEntity extends Player {
  get entityId(): number;
  get world(): LiveWorld;
}

/** A player's side in the world. Before `join` it can be changed freely, with no events, and nobody sees it. */
export abstract class PlayerEntity extends BaseEntity implements SavedPart {
  accessor revision = 0;
  accessor budget = new MoveBudget();
  accessor motion = new PlayerMotion(this);
  accessor itemUse = new ItemUse(this);
  accessor isolation = new Isolation(this);
  accessor death = new DeathSequence(this);
  accessor camera = new Camera(this);
  #compass: Compass | null = null;
  /** The number of the last teleport that the client was sent. */
  accessor teleportId = 0;
  /** Set from the join to the quit. */
  #viewer: Viewer<WorldUpdate> | null = null;
  #mode: Mode;
  /** The player's own mode, put aside while they are in a world that has one. It is what is saved. */
  #ownMode: Mode | null = null;
  #sneaking = false;
  #effects: Effects | null = null;
  readonly #otherLocations: SavedBody["locations"] | undefined;
  /** A throwaway world will not be there next time, so this is where the player comes back. */
  #lastStored: Location;

  // A class has only one parent, so the methods of `Audience` are copied in.
  static {
    const { constructor: _, ...methods } = Object.getOwnPropertyDescriptors(Audience.prototype);
    Object.defineProperties(this.prototype, methods);
  }

  constructor(context: WorldContext, json: JsonValue | undefined) {
    const saved = toSavedBody(json);
    super(context, PLAYER_TYPE, startingLocation(context, saved));
    this.#lastStored = this.location;
    this.#otherLocations = saved.locations;
    const start = startOf(saved.gameMode ?? context.host.settings.gameMode);
    const { allowFlight = start.allowFlight, flying = start.flying } = saved;
    this.#mode = withFlight(start, allowFlight, flying);
    this.followWorld();
    this.maxHealth = saved.maxHealth ?? this.maxHealth;
    this.health = saved.health || this.maxHealth;
    if (saved.effects?.length) this.activeEffects.restore(saved.effects, saved.absorbed);
  }

  get [SENDER_CLASS](): typeof CommandSender {
    return Player;
  }

  get appearance(): Appearance {
    const [invisible, glowing] = [this.levelOf("invisibility") > 0, this.levelOf("glowing") > 0];
    return { name: this.name, sneaking: this.#sneaking, invisible, glowing };
  }

  override get eyeLocation(): Location {
    return this.location.add(0, this.#sneaking && !this.flying ? 1.27 : 1.62, 0);
  }

  get details(): EntityDetails {
    const [details, using] = [detailsOf(this.equipment), this.itemUse.hand];
    return using ? { ...details, using } : details;
  }

  get equipment(): Equipment {
    return this.inventory.equipment;
  }

  get velocity(): Position {
    return this.motion.velocity;
  }

  set velocity(value: Position) {
    this.motion.velocity = value;
  }

  override get momentum(): Position {
    return this.motion.momentum;
  }

  get sprinting(): boolean {
    return this.motion.sprinting;
  }

  get walkSpeed(): number {
    return this.motion.walkSpeed;
  }

  set walkSpeed(value: number) {
    this.motion.walkSpeed = value;
  }

  get flySpeed(): number {
    return this.motion.flySpeed;
  }

  set flySpeed(value: number) {
    this.motion.flySpeed = value;
  }

  get spectatorTarget(): Entity | null {
    return this.camera.target;
  }

  set spectatorTarget(value: Entity | null) {
    this.camera.target = value;
  }

  get compassTarget(): Location | null {
    return this.#compass?.target ?? null;
  }

  set compassTarget(value: LocationLike | null) {
    (this.#compass ??= new Compass(this)).target = value;
  }

  override get absorption(): number {
    return this.#effects?.absorption ?? 0;
  }

  override get wearsOutItems(): boolean {
    return this.gameMode !== "creative";
  }

  override absorb(amount: number): void {
    this.#effects?.absorb(amount);
  }

  get returnLocation(): Location {
    return this.#usable(this.#lastStored);
  }

  get effects(): readonly Effect[] {
    return this.#effects?.list ?? [];
  }

  get activeEffects(): Effects {
    return (this.#effects ??= new Effects(this));
  }

  get gameMode(): GameMode {
    return this.#mode.gameMode;
  }

  set gameMode(mode: GameMode) {
    if (toGameMode(mode) === this.gameMode) return;
    const event = new PlayerGameModeChangeEvent(this, this.gameMode, mode);
    if (this.present && this.context.host.events.call(event).cancelled) return;
    this.#setMode(startOf(mode, this.flying));
  }

  override get spectating(): boolean {
    return this.gameMode === "spectator";
  }

  get allowFlight(): boolean {
    return this.#mode.allowFlight;
  }

  set allowFlight(allowed: boolean) {
    this.#setMode(withFlight(this.#mode, Boolean(allowed), this.flying));
  }

  get flying(): boolean {
    return this.#mode.flying;
  }

  set flying(flying: boolean) {
    if (flying && !this.allowFlight)
      throw new Error(`Set allowFlight before ${this.name} can fly.`);
    this.#setMode(withFlight(this.#mode, this.allowFlight, Boolean(flying)));
  }

  get time(): number | null {
    return this.context.skies.ownOf(this)?.time.value ?? null;
  }

  set time(time: number | null) {
    this.context.skies.setTime(this, time);
  }

  get weather(): Weather | null {
    return this.context.skies.ownOf(this)?.weather.value ?? null;
  }

  set weather(weather: Weather | null) {
    this.context.skies.setWeather(this, weather);
  }

  get sneaking(): boolean {
    return this.#sneaking;
  }

  set sneaking(sneaking: boolean) {
    this.#sneaking = sneaking;
    this.appearanceChanged();
  }

  override damage(amount: number, options?: BlowOptions): boolean {
    return this.death.during(() => super.damage(amount, options));
  }

  addEffect(type: EffectType, options?: EffectOptions): void {
    checkOptions.effect(options, "addEffect");
    this.activeEffects.add(type, options);
  }

  getEffect(type: EffectType): Effect | null {
    const wanted = effectTypeOf(type);
    return this.effects.find((effect) => effect.type === wanted) ?? null;
  }

  removeEffect(type: EffectType): boolean {
    return this.activeEffects.remove(type);
  }

  clearEffects(): void {
    this.activeEffects.clear();
  }

  setVisibility(entity: Entity, visibility: Visibility | null): void {
    if (visibility !== null && !VISIBILITIES.includes(visibility)) {
      throw new RangeError(
        `A visibility is ${VISIBILITIES.join(", ")} or null, not ${visibility}.`,
      );
    }
    const target = toEntity(entity);
    if (target === this || target.removed || this.removed) return;
    target.overrides.set(this, this.context.host.scopes.caller(), visibility);
  }

  hidePlayer(player: Player): void {
    this.setVisibility(player, "hidden");
  }

  showPlayer(player: Player): void {
    this.setVisibility(player, null);
  }

  canSee(entity: Entity): boolean {
    return toEntity(entity).isVisibleTo(this);
  }

  deliver(message: WorldUpdate, at: Origin | null): void {
    const source = at instanceof Entity ? at : null;
    if (!source || source.world === this.world)
      this.context.host.views.emit(message, [this], source);
  }

  levelOf(effect: EffectType): number {
    return this.#effects?.levelOf(effect) ?? 0;
  }

  /** Puts the player in their world. Call it after the welcome and before the join event. */
  join(viewer: Viewer<WorldUpdate>): void {
    this.place(this.#usable(this.location));
    this.#viewer = viewer;
    this.tracker.chunkTracker = new ChunkTracker(viewer, this.context.host.settings.viewDistance);
    this.inventory.watch({ inventoryChanged: () => this.detailsChanged() });
    this.enter();
    this.#effects?.schedule();
    this.showWorld();
  }

  /** Takes the player out. Call it after the quit event, or when the login is refused. */
  leave(): void {
    this.#viewer = null;
    this.tracker.chunkTracker?.reset(null);
    if (this.#compass) this.#compass.target = null;
    this.exit();
    this.context.skies.forget(this);
    this.#effects?.schedule();
  }

  snapshot(): SavedBody {
    const locations = { ...this.#otherLocations };
    setOwn(
      locations,
      this.context.host.serverName,
      toSavedLocation(this.context, this.#lastStored),
    );
    const body = { locations, ...this.#status(), absorbed: this.#effects?.absorbed };
    const { absorbed, ...rest } = { ...body, ...this.#ownMode, ...this.isolation.saved };
    return absorbed ? { ...rest, absorbed } : rest;
  }

  override place(to: Location): void {
    const hasChangedWorld = to.world !== this.world;
    if (this.isolation.isCrossedBy(to.world)) this.isolation.cross(to.world);
    super.place(to);
    if (hasChangedWorld) this.followWorld();
    // A client starts afresh in each world.
    if (hasChangedWorld) this.motion.sprinting = false;
    if (to.world.stored) this.#lastStored = to;
    this.revision++;
  }

  /** Teleports without asking anyone. */
  forceTo(location: Location): void {
    // A menu's listeners may hand items back, and those belong to the side that is being left.
    if (this.present && this.isolation.isCrossedBy(location.world))
      this.context.host.forceMenuClosed(this);
    const [from, to] = [this.location, this.#usable(location)];
    this.camera.detach();
    this.motion.teleported();
    this.place(to);
    if (!this.present) return;
    this.budget.teleported(this.teleportId + 1, from, this.context.clock);
    if (to.world === from.world) return this.sendPosition();
    this.showWorld();
    this.context.host.events.call(new PlayerChangedWorldEvent(this, from.world));
  }

  evict(): void {
    this.forceTo(this.world.loaded ? this.world.spawnLocation : this.returnLocation);
  }

  /** Takes the world's game mode, or the player's own again if it has none. No event asks. */
  followWorld(): void {
    const own = this.#ownMode ?? this.#mode;
    const { gameMode } = this.world;
    this.#ownMode = gameMode && own;
    // A spectator did not choose to fly, so that flight does not follow them out.
    const flying = own.flying || (this.flying && !this.spectating);
    if (gameMode) this.#setMode(startOf(gameMode, this.flying));
    else if (own !== this.#mode) this.#setMode(withFlight(own, own.allowFlight, flying));
  }

  /** Starts the client afresh in the player's world. */
  showWorld(): void {
    const { name, bounds, chunks } = this.world;
    const { viewDistance } = this.context.host.settings;
    this.tracker.chunkTracker?.reset(chunks);
    this.context.replicator.enqueue(this.tracker);
    this.#viewer?.show({ type: "world", name, entityId: this.entityId, viewDistance, bounds });
    this.sendStatus();
    this.sendPosition();
    this.context.skies.refresh(this);
    this.context.host.views.replay(this);
  }

  sendPosition(): void {
    const { x, y, z, yaw, pitch, world } = this.location;
    this.#viewer?.show({
      type: "teleport",
      x,
      y,
      z,
      yaw,
      pitch,
      world: world.name,
      id: ++this.teleportId,
    });
    refereeOf(this)?.moves.tick();
  }

  sendStatus(): void {
    this.revision++;
    if (this.health > 0) this.#viewer?.show({ type: "status", ...this.#status() });
    if (this.#viewer) this.motion.showAttributes();
  }

  effectsChanged(): void {
    this.appearanceChanged();
    this.sendStatus();
  }

  override changeRules(viewers: Iterable<BaseEntity>, change: () => void): void {
    const before = Array.from(viewers, (viewer) => [viewer, this.isVisibleTo(viewer)] as const);
    super.changeRules([], change);
    for (const [viewer, saw] of before) {
      if (!this.present || !(viewer instanceof PlayerEntity) || this.isVisibleTo(viewer) === saw)
        continue;
      viewer.#viewer?.show({ type: "listed", player: this, listed: !saw });
      this.context.host.visibilityChanged(this);
    }
  }

  protected travel(to: Location): boolean {
    const event = new PlayerTeleportEvent(this, this.location, to);
    if (this.present && this.context.host.events.call(event).cancelled) return false;
    if (this.removed) return false;
    this.death.teleporting(event.to);
    this.forceTo(event.to);
    return !this.removed;
  }

  protected isProtected(cause: string, attacker: BaseEntity | null): boolean {
    if (cause === "void") return false;
    const isPvp = attacker instanceof PlayerEntity && attacker !== this;
    if (!isPvp) return fliesByDefault(this.gameMode);
    const isFriend = this.team?.friendlyFire === false && attacker.team === this.team;
    return fliesByDefault(this.gameMode) || !this.world.pvp || isFriend;
  }

  protected override soften(amount: number, cause: string): number {
    return cause === "void" ? amount : (amount * Math.max(0, 5 - this.levelOf("resistance"))) / 5;
  }

  protected override healthChanged(): void {
    this.sendStatus();
  }

  protected die(cause: string, killer: Entity | null): void {
    const revive = (): void => {
      this.#effects?.clear();
      this.revive();
    };
    this.death.during(() => this.death.die(cause, killer, revive));
  }

  #setMode(mode: Mode): void {
    if (mode.gameMode === this.gameMode) this.#mode = mode;
    else this.changeRules([], () => (this.#mode = mode));
    this.sendStatus();
  }

  /** A handler may have unloaded a world, or changed its bounds, since `location` was checked. */
  #usable(location: Location): Location {
    if (isEnterable(location)) return location;
    return (location.world.loaded ? location.world : this.context.defaultWorld).spawnLocation;
  }

  #status(): PlayerStatus & Pick<SavedBody, "effects"> {
    const { gameMode, health, maxHealth, allowFlight, flying } = this;
    const effects = this.effects.map(({ type, level, ticks }) => {
      return { type, level, ticks: ticks === Infinity ? null : ticks };
    });
    return { gameMode, health, maxHealth, allowFlight, flying, effects };
  }
}
