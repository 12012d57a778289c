import { checkOptions } from "../../api/check-options.js";
import type { Player } from "../../api/player.js";
import { Entity, type PropertyOptions } from "../../api/world/entity.js";
import type { Location, LocationLike } from "../../api/world/location.js";
import type { LaunchOptions, Projectile, ProjectileType } from "../../api/world/loose-entities.js";
import { toAmount, toCount } from "../../common/checks.js";
import { assertJson, frozenCopy, type JsonValue } from "../../common/json.js";
import type { Box } from "../../minecraft/coordinates.js";
import type { EntityType } from "../../minecraft/entities/types.js";
import type { EntityDetails } from "../../protocol/bodies.js";
import type { Appearance, EntityAnimation, Position } from "../../protocol/world.js";
import { EntityRegainHealthEvent } from "../body-events.js";
import { Blow, checkBlow, KNOCKBACK, type BlowOptions } from "../combat/blow.js";
import type { WorldContext } from "../context.js";
import { toDestination } from "../destination.js";
import { EntityDamageByEntityEvent, EntityDamageEvent } from "../entity-events.js";
import { extendTrail } from "../fair-play/trails.js";
import type { LiveWorld } from "../live-world.js";
import { standsAt } from "../physics/ground.js";
import { knockBack } from "../physics/knockback.js";
import { EntityTracker, type VisibilityRules } from "../replication/entity-tracker.js";
import type { Grid } from "../replication/grid.js";
import { Properties } from "../replication/properties.js";
import { VisibilityOverrides } from "./overrides.js";

/** Checks what a plugin passed for an entity. */
export function toEntity(entity: Entity): BaseEntity {
  if (entity instanceof BaseEntity) return entity;
  throw new TypeError(`Expected an entity or a player, not ${String(entity)}.`);
}

/** What players and spawned entities have in common: a place, health, properties and viewers. */
export abstract class BaseEntity extends Entity {
  // Accessors, so that logging or copying an entity does not reach into the server.
  accessor context: WorldContext;
  accessor kind: EntityType;
  accessor entityId: number;
  accessor tracker: EntityTracker = new EntityTracker(this);
  /** When it was last hurt by an attack, a projectile or an explosion, and by how much. */
  accessor struckAt = -Infinity;
  accessor struckFor = 0;
  /** When a hit last pushed it. */
  accessor pushedAt = -Infinity;
  /** Changes with a death, and on entering or leaving an isolated world. That ends what was under way. */
  accessor epoch = 0;
  #location: Location;
  #stage: "outside" | "present" | "removed" = "outside";
  #health = 20;
  #maxHealth = 20;
  #dying = false;
  #visibleByDefault = true;
  #overrides: VisibilityOverrides | null = null;
  #rules: VisibilityRules | null | undefined;

  abstract readonly appearance: Appearance;
  abstract readonly details: EntityDetails;

  constructor(context: WorldContext, kind: EntityType, location: Location) {
    super();
    this.context = context;
    this.kind = kind;
    this.entityId = ++context.lastEntityId;
    this.#location = location;
  }

  get type(): string {
    return this.kind.id;
  }

  get location(): Location {
    return this.#location;
  }

  get world(): LiveWorld {
    return this.#location.world as LiveWorld;
  }

  get present(): boolean {
    return this.#stage === "present";
  }

  get removed(): boolean {
    return this.#stage === "removed";
  }

  get grid(): Grid | null {
    return this.present ? this.world.grid : null;
  }

  get width(): number {
    return this.kind.width * this.sizeFactor;
  }

  get height(): number {
    return this.kind.height * this.sizeFactor;
  }

  /** How many times the usual size of its kind it is. */
  protected get sizeFactor(): number {
    return 1;
  }

  get eyeLocation(): Location {
    return this.#location.add(0, this.height * 0.85, 0);
  }

  /** Whether rays, projectiles and explosions meet it. */
  get hittable(): boolean {
    return this.present && !this.intangible && this.kind.width > 0;
  }

  get intangible(): boolean {
    return this.spectating;
  }

  get onGround(): boolean {
    return standsAt(this.world, this.#location, this.width);
  }

  /** The part of its velocity that a push adds to. */
  get momentum(): Position {
    return this.velocity;
  }

  get absorption(): number {
    return 0;
  }

  get wearsOutItems(): boolean {
    return true;
  }

  get box(): Box {
    const { x, y, z } = this.#location;
    const half = this.width / 2;
    return {
      min: { x: x - half, y, z: z - half },
      max: { x: x + half, y: y + this.height, z: z + half },
    };
  }

  get health(): number {
    return this.#health;
  }

  set health(health: number) {
    if (typeof health !== "number" || Number.isNaN(health)) {
      throw new RangeError(`health must be a number, not ${String(health)}.`);
    }
    this.#setHealth(health, "plugin", null);
  }

  get maxHealth(): number {
    return this.#maxHealth;
  }

  set maxHealth(maxHealth: number) {
    if (toAmount(maxHealth, "maxHealth") === 0) throw new RangeError("maxHealth must be above 0.");
    this.#maxHealth = maxHealth;
    this.#health = Math.min(this.#health, maxHealth);
    this.healthChanged();
  }

  get visibleByDefault(): boolean {
    return this.#visibleByDefault;
  }

  set visibleByDefault(visible: boolean) {
    if (Boolean(visible) === this.#visibleByDefault) return;
    this.changeRules(this.context.bodies.values(), () => (this.#visibleByDefault = !!visible));
  }

  get overrides(): VisibilityOverrides {
    return (this.#overrides ??= new VisibilityOverrides(this));
  }

  get rules(): VisibilityRules | null {
    if (this.#rules === undefined) {
      const byDefault = this.#visibleByDefault && !this.spectating;
      this.#rules = byDefault && !this.#overrides ? null : this.overrides.toRules(byDefault);
    }
    return this.#rules;
  }

  get spectating(): boolean {
    return false;
  }

  /** Whether plugins let `viewer` see it. A spectator's position is withheld besides. */
  isVisibleTo(viewer: BaseEntity): boolean {
    const override = this.#overrides?.visibilityFor(viewer);
    return override ? override !== "hidden" : this.#visibleByDefault || viewer === this;
  }

  /** Those of `players` from whom it is hidden. It is quick for an entity that few have hidden. */
  hiddenFrom(players: readonly Player[]): readonly Player[] {
    const asked = this.#visibleByDefault ? [...(this.#overrides?.viewers ?? [])] : players;
    return asked.filter((viewer) => !this.isVisibleTo(viewer as BaseEntity)) as Player[];
  }

  /** Runs `change`, which may alter whether any of `_viewers` sees this entity. */
  changeRules(_viewers: Iterable<BaseEntity>, change: () => void): void {
    change();
    this.#rules = undefined;
    this.#enqueue();
  }

  teleport(to: LocationLike | Entity): boolean {
    const target = to instanceof Entity ? to.location : to;
    return !this.removed && this.travel(toDestination(this.context, target, this.#location));
  }

  damage(amount: number, options: BlowOptions = {}): boolean {
    checkBlow(options, "damage");
    const { attacker = null, cause = attacker ? "attack" : "plugin" } = options;
    const source = attacker && toEntity(attacker);
    const dealt = this.soften(toAmount(amount, "The amount of damage"), cause);
    if (!this.present || this.#dying) return false;
    const Event = attacker ? EntityDamageByEntityEvent : EntityDamageEvent;
    const blow = new Blow(this, cause, this.soften(1, cause), options);
    const event = new Event(this, dealt, cause, attacker, blow);
    const { epoch } = this;
    event.cancelled = this.isProtected(cause, source);
    if (this.context.host.events.call(event).cancelled || !this.present) return false;
    if (this.epoch !== epoch) return false;
    this.animate("hurt");
    const lost = blow.land(event);
    this.#setHealth(this.#health - lost, cause, attacker);
    return true;
  }

  heal(amount: number, options: { readonly cause?: string } = {}): boolean {
    checkOptions.heal(options, "heal");
    const { cause = "plugin" } = options;
    const event = new EntityRegainHealthEvent(
      this,
      toAmount(amount, "The amount of healing"),
      cause,
    );
    if (this.removed || this.#dying || this.#health === this.#maxHealth) return false;
    if (this.present && this.context.host.events.call(event).cancelled) return false;
    if (event.amount > 0) this.health += event.amount;
    return event.amount > 0;
  }

  absorb(_amount: number): void {}

  knockBack(from: Position | Entity, strength = KNOCKBACK): void {
    knockBack(this, from, strength);
  }

  launch(type: ProjectileType, options: LaunchOptions = {}): Projectile {
    checkOptions.launch(options, "launch");
    return this.world.launch(this, type, options);
  }

  detailsChanged(): void {
    this.tracker.detailsChanged = true;
    this.#enqueue();
  }

  getProperty(key: string): JsonValue {
    return this.tracker.properties?.all.get(key)?.value ?? null;
  }

  setProperty(key: string, value: JsonValue, options?: PropertyOptions): void {
    checkOptions.property(options, "setProperty");
    if (typeof key !== "string") throw new TypeError("A property's key must be a string.");
    assertJson(value, `The property ${key}`);
    const { range = Infinity, interval = 1 } = options ?? {};
    if (range !== Infinity) toAmount(range, "A property's range");
    toCount(interval, "A property's interval", Number.MAX_SAFE_INTEGER);
    const old = this.getProperty(key);
    if (this.removed || (value === old && !options)) return;

    const property = (this.tracker.properties ??= new Properties()).edit(key);
    if (old === null && value !== null) {
      property.forget = this.context.host.scopes.caller()?.add(() => this.setProperty(key, null));
    }
    if (value === null) property.forget?.();
    property.value = typeof value === "object" ? frozenCopy(value) : value;
    if (options) property.configure(range, interval);
    this.#enqueue();
  }

  animate(animation: EntityAnimation): void {
    const { tracker } = this;
    if (tracker.animations.includes(animation)) return;
    tracker.animations = [...tracker.animations, animation];
    this.#enqueue();
  }

  /** Sets the location, with no check and no event. */
  place(to: Location): void {
    if (to.world.rules.fairPlay && this.hittable) extendTrail(this, to);
    if (to.world !== this.#location.world && this.present) {
      this.world.remove(this);
      (to.world as LiveWorld).add(this);
    }
    this.#location = to;
    this.tracker.moved = true;
    this.#enqueue();
  }

  /** Its world is being unloaded, or its bounds have shrunk. */
  abstract evict(): void;

  protected abstract travel(to: Location): boolean;
  protected abstract isProtected(cause: string, attacker: BaseEntity | null): boolean;
  protected abstract die(cause: string, killer: Entity | null): void;

  protected soften(amount: number, _cause: string): number {
    return amount;
  }

  protected healthChanged(): void {}

  protected appearanceChanged(): void {
    this.tracker.appearanceChanged = true;
    this.#enqueue();
  }

  protected revive(): void {
    this.#health = this.#maxHealth;
  }

  protected enter(): void {
    this.#stage = "present";
    this.world.add(this);
    this.context.bodies.set(this.entityId, this);
    this.#enqueue();
  }

  protected exit(): void {
    this.#enqueue();
    this.#stage = "removed";
    this.world.remove(this);
    this.context.bodies.delete(this.entityId);
    this.#overrides?.clear();
    for (const { forget } of this.tracker.properties?.all.values() ?? []) forget?.();
  }

  #enqueue(): void {
    if (this.#stage === "present") this.context.replicator.enqueue(this.tracker);
  }

  #setHealth(health: number, cause: string, killer: Entity | null): void {
    if (health <= 0 && (this.#dying || !this.present)) return;
    this.#health = Math.max(0, Math.min(this.#maxHealth, health));
    if (this.#health === 0) {
      this.#dying = true;
      try {
        this.die(cause, killer);
      } finally {
        this.#dying = false;
      }
    }
    this.healthChanged();
  }
}
