import { Player } from "../../api/player.js";
import {
  BODY,
  type DamageOptions,
  type Effect,
  type EffectOptions,
  type Entity,
  type PropertyOptions,
  type Visibility,
} from "../../api/world/entity.js";
import type { Location, LocationLike } from "../../api/world/location.js";
import type { World } from "../../api/world/world.js";
import type { JsonValue } from "../../common/json.js";
import { effectTypeOf, type EffectType } from "../../minecraft/entities/types.js";
import type { GameMode } from "../../protocol/world.js";
import { bodyOf } from "../entities/base-entity.js";
import { VISIBILITIES } from "../entities/overrides.js";
import type { PlayerEntity } from "./player-entity.js";

/** The members of `Player` that its avatar answers. */
export abstract class EmbodiedPlayer extends Player {
  abstract readonly avatar: PlayerEntity;

  get [BODY](): PlayerEntity {
    return this.avatar;
  }

  override get entityId(): number {
    return this.avatar.entityId;
  }

  override get type(): string {
    return this.avatar.type;
  }

  override get location(): Location {
    return this.avatar.location;
  }

  override get returnLocation(): Location {
    return this.avatar.returnLocation;
  }

  override get world(): World {
    return this.avatar.world;
  }

  override get removed(): boolean {
    return this.avatar.removed;
  }

  override get sneaking(): boolean {
    return this.avatar.sneaking;
  }

  override get health(): number {
    return this.avatar.health;
  }

  override set health(value: number) {
    this.avatar.health = value;
  }

  override get maxHealth(): number {
    return this.avatar.maxHealth;
  }

  override set maxHealth(value: number) {
    this.avatar.maxHealth = value;
  }

  override get visibleByDefault(): boolean {
    return this.avatar.visibleByDefault;
  }

  override set visibleByDefault(value: boolean) {
    this.avatar.visibleByDefault = value;
  }

  override get gameMode(): GameMode {
    return this.avatar.gameMode;
  }

  override set gameMode(value: GameMode) {
    this.avatar.gameMode = value;
  }

  override get allowFlight(): boolean {
    return this.avatar.allowFlight;
  }

  override set allowFlight(value: boolean) {
    this.avatar.allowFlight = value;
  }

  override get flying(): boolean {
    return this.avatar.flying;
  }

  override set flying(value: boolean) {
    this.avatar.flying = value;
  }

  override get effects(): readonly Effect[] {
    return this.avatar.effects.list;
  }

  override teleport(to: LocationLike | Entity): boolean {
    return this.avatar.teleport(to);
  }

  override damage(amount: number, options?: DamageOptions): boolean {
    return this.avatar.damage(amount, options);
  }

  override getProperty(key: string): JsonValue {
    return this.avatar.getProperty(key);
  }

  override setProperty(key: string, value: JsonValue, options?: PropertyOptions): void {
    this.avatar.setProperty(key, value, options);
  }

  override addEffect(type: EffectType, options?: EffectOptions): void {
    this.avatar.effects.add(type, options);
  }

  override getEffect(type: EffectType): Effect | null {
    const wanted = effectTypeOf(type);
    return this.effects.find((effect) => effect.type === wanted) ?? null;
  }

  override removeEffect(type: EffectType): boolean {
    return this.avatar.effects.remove(type);
  }

  override clearEffects(): void {
    this.avatar.effects.clear();
  }

  override setVisibility(entity: Entity, visibility: Visibility | null): void {
    if (visibility !== null && !VISIBILITIES.includes(visibility)) {
      throw new RangeError(
        `A visibility is ${VISIBILITIES.join(", ")} or null, not ${visibility}.`,
      );
    }
    const [viewer, body] = [this.avatar, bodyOf(entity)];
    if (body === viewer || body.removed || viewer.removed) return;
    body.overrides.set(viewer, viewer.context.host.scopes.caller(), visibility);
  }

  override hidePlayer(player: Player): void {
    this.setVisibility(player, "hidden");
  }

  override showPlayer(player: Player): void {
    this.setVisibility(player, null);
  }

  override canSee(entity: Entity): boolean {
    return bodyOf(entity).isVisibleTo(this.avatar);
  }
}
