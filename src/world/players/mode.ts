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
  return withFlight({ gameMode }, fliesByDefault(gameMode), wasFlying);
}

/** A mode with as much of this flight as it can have. A spectator who did not fly would fall for ever. */
export function withFlight(
  { gameMode }: Pick<Mode, "gameMode">,
  allowFlight: boolean,
  flying: boolean,
): Mode {
  if (gameMode === "spectator") return { gameMode, allowFlight: true, flying: true };
  return { gameMode, allowFlight, flying: flying && allowFlight };
}
