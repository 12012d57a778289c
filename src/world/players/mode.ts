import { GAME_MODES, type GameMode } from "../../protocol/world.js";

/** A game mode, and the flight that goes with it unless a plugin has said otherwise. */
export interface Mode {
  readonly gameMode: GameMode;
  readonly allowFlight: boolean;
  readonly flying: boolean;
}

export function toGameMode(mode: GameMode): GameMode {
  if (GAME_MODES.includes(mode)) return mode;
  throw new RangeError(`"${mode}" is not a game mode. They are: ${GAME_MODES.join(", ")}.`);
}

export function fliesByDefault(mode: GameMode): boolean {
  return mode === "creative" || mode === "spectator";
}

/** How a game mode starts. A flight goes on if the mode allows it. */
export function startOf(gameMode: GameMode, wasFlying = false): Mode {
  const allowFlight = fliesByDefault(gameMode);
  return { gameMode, allowFlight, flying: gameMode === "spectator" || (wasFlying && allowFlight) };
}
