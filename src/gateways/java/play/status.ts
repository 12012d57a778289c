import type { PlayerAttributes } from "../../../protocol/bodies.js";
import { GAME_MODES, type PlayerStatus } from "../../../protocol/world.js";
import type { ClientboundPacket } from "../codec/codec.js";
import {
  abilities,
  addEffect,
  removeEffect,
  setAttribute,
  setHealth,
  setListedGameMode,
} from "../packets/player.js";
import { gameEvent } from "../packets/world.js";
import type { Output } from "./output.js";

const ABILITIES = { invulnerable: 1, flying: 2, allowFlight: 4, instantBuild: 8 };
const WALKING_SPEED = 0.1;
const FLYING_SPEED = 0.05;
/** The game's client leaves these two effects to the server, unlike those on jumping and digging. */
const SPEED_EFFECTS = { speed: 0.2, slowness: -0.15 };
const SPRINT = 0.3;
export const FULL_FOOD = 20;
export const SATURATION = 5;
const ENDLESS = -1;
const SHOW_ICON = 4;

/** Whether the flags of a client's `abilities` packet say that it flies. */
export function isFlying(flags: number): boolean {
  return (flags & ABILITIES.flying) !== 0;
}

export function levelOf({ effects }: PlayerStatus, type: string): number {
  return effects.find((effect) => effect.type === type)?.level ?? 0;
}

/** A client's own player. */
export interface OwnPlayer {
  readonly entityId: number;
  readonly uuid: string;
  readonly sprinting: boolean;
  readonly food: number;
  readonly body: { readonly attributes: PlayerAttributes };
}

/** Tells a client of its own player. `before` is null after a change of world, which resets that. */
export function sendStatus(
  output: Output,
  self: OwnPlayer,
  before: PlayerStatus | null,
  status: PlayerStatus,
): void {
  const { entityId, uuid } = self;
  const { gameMode, health, maxHealth, effects } = status;
  if (gameMode !== before?.gameMode) {
    // The game looks in the tab list to see whether its player may pass through walls.
    output.send(setListedGameMode(uuid, gameMode));
    output.send(gameEvent("change_game_mode", GAME_MODES.indexOf(gameMode)));
  }
  output.send(abilitiesOf(self, status));

  if (maxHealth !== before?.maxHealth) output.send(setAttribute(entityId, "max_health", maxHealth));
  if (!before || differIn(before, status, Object.keys(SPEED_EFFECTS))) {
    output.send(movementSpeed(self, status));
  }

  for (const { type } of before?.effects ?? []) {
    if (levelOf(status, type) === 0) output.send(removeEffect(entityId, type));
  }
  for (const { type, level, ticks } of effects) {
    const duration = Math.min(ticks ?? ENDLESS, 2 ** 31 - 1);
    output.send(addEffect(entityId, type, level - 1, duration, SHOW_ICON));
  }
  if (health !== before?.health) output.send(setHealth(health, self.food, SATURATION));
}

export function abilitiesOf(
  self: OwnPlayer,
  { gameMode, flying, allowFlight }: PlayerStatus,
): ClientboundPacket {
  const flags =
    (gameMode === "creative" || gameMode === "spectator" ? ABILITIES.invulnerable : 0) |
    (flying ? ABILITIES.flying : 0) |
    (allowFlight ? ABILITIES.allowFlight : 0) |
    (gameMode === "creative" ? ABILITIES.instantBuild : 0);
  const { flySpeed, walkSpeed } = self.body.attributes;
  return abilities(flags, FLYING_SPEED * flySpeed, WALKING_SPEED * walkSpeed);
}

/** Whether the level of any of some effects differs. */
export function differIn(a: PlayerStatus, b: PlayerStatus, effects: readonly string[]): boolean {
  return effects.some((type) => levelOf(a, type) !== levelOf(b, type));
}

/** The game adds its own modifier for a sprint, but drops that too when it is sent these. */
export function movementSpeed(self: OwnPlayer, status: PlayerStatus): ClientboundPacket {
  const amounts = Object.entries(SPEED_EFFECTS).map(
    ([type, perLevel]) => [`effect.${type}`, perLevel * levelOf(status, type)] as const,
  );
  const modifiers = [...amounts, ["sprinting", self.sprinting ? SPRINT : 0] as const]
    .filter(([, amount]) => amount !== 0)
    .map(([id, amount]) => ({
      id: `minecraft:${id}`,
      amount,
      operation: "multiply_total" as const,
    }));
  return setAttribute(
    self.entityId,
    "movement_speed",
    WALKING_SPEED * self.body.attributes.walkSpeed,
    modifiers,
  );
}
