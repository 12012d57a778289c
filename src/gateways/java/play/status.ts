import { EFFECT_TYPES } from "../../../minecraft/entities/types.js";
import { GAME_MODES, type PlayerStatus } from "../../../protocol/world.js";
import type { Output } from "./output.js";

const ABILITIES = { invulnerable: 1, flying: 2, allowFlight: 4, instantBuild: 8 };
const WALKING_SPEED = 0.1;
const FLYING_SPEED = 0.05;
const FULL_FOOD = 20;
const ENDLESS = -1;
const SHOW_ICON = 4;

/** Whether the flags of a client's `abilities` packet say that it flies. */
export function isFlying(flags: number): boolean {
  return (flags & ABILITIES.flying) !== 0;
}

export function levelOf({ effects }: PlayerStatus, type: string): number {
  return effects.find((effect) => effect.type === type)?.level ?? 0;
}

/** Tells a client of its own player. `before` is null after a change of world, which resets that. */
export function sendStatus(
  output: Output,
  self: { readonly entityId: number; readonly uuid: string },
  before: PlayerStatus | null,
  status: PlayerStatus,
): void {
  const { entityId, uuid } = self;
  const { gameMode, health, maxHealth, allowFlight, flying, effects } = status;
  if (gameMode !== before?.gameMode) {
    const mode = GAME_MODES.indexOf(gameMode);
    // The game looks in the tab list to see whether its player may pass through walls.
    output.send("player_info", {
      action: { update_game_mode: true },
      data: [{ uuid, gamemode: mode }],
    });
    output.send("game_state_change", { reason: "change_game_mode", gameMode: mode });
  }
  const flags =
    (gameMode === "creative" || gameMode === "spectator" ? ABILITIES.invulnerable : 0) |
    (flying ? ABILITIES.flying : 0) |
    (allowFlight ? ABILITIES.allowFlight : 0) |
    (gameMode === "creative" ? ABILITIES.instantBuild : 0);
  output.send("abilities", { flags, flyingSpeed: FLYING_SPEED, walkingSpeed: WALKING_SPEED });

  const attribute = (key: string, value: number): void => {
    const properties = [{ key, value, modifiers: [] }];
    output.send("entity_update_attributes", { entityId, properties });
  };
  if (maxHealth !== before?.maxHealth) attribute("generic.max_health", maxHealth);
  if (!before || speedOf(status) !== speedOf(before)) {
    attribute("generic.movement_speed", speedOf(status));
  }

  const idOf = (type: string): number => (EFFECT_TYPES as readonly string[]).indexOf(type);
  for (const { type } of before?.effects ?? []) {
    if (levelOf(status, type) > 0) continue;
    output.send("remove_entity_effect", { entityId, effectId: idOf(type) });
  }
  for (const { type, level, ticks } of effects) {
    output.send("entity_effect", {
      entityId,
      effectId: idOf(type),
      amplifier: level - 1,
      duration: Math.min(ticks ?? ENDLESS, 2 ** 31 - 1),
      flags: SHOW_ICON,
    });
  }
  if (health !== before?.health) {
    output.send("update_health", { health, food: FULL_FOOD, foodSaturation: 5 });
  }
}

/** The game's client leaves these two effects to the server, unlike those on jumping and digging. */
function speedOf(status: PlayerStatus): number {
  const slowed = Math.max(0, 1 - 0.15 * levelOf(status, "slowness"));
  return WALKING_SPEED * (1 + 0.2 * levelOf(status, "speed")) * slowed;
}
