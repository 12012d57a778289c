import { Location } from "../../api/world/location.js";
import { MIN_Y, type Position } from "../../protocol/world.js";
import { PlayerMoveEvent, PlayerToggleFlightEvent, PlayerToggleSneakEvent } from "../events.js";
import type { MoveIntent } from "../messages.js";
import type { PlayerEntity } from "./player-entity.js";

/** A player who falls below this dies. */
const VOID_Y = MIN_Y - 64;

export function move(player: PlayerEntity, intent: MoveIntent): void {
  const { location: from, teleportId } = player;
  if (intent.teleport !== undefined && intent.teleport < teleportId) return;
  if (player.budget.wasOvertaken(from, intent, player.context.clock)) return;
  const { x, y, z, yaw = from.yaw, pitch = from.pitch } = intent;
  const isSound = from.world.contains(intent) && Number.isFinite(yaw + pitch);
  if (!isSound || !canAfford(player, intent)) return player.sendPosition();
  const to = new Location(from.world, x, y, z, yaw, pitch);
  if (to.equals(from)) return;

  const { events } = player.context.host;
  if (events.hasHandlers(PlayerMoveEvent)) {
    const event = events.call(new PlayerMoveEvent(player, from, to));
    // A handler's teleport or kick has the last word.
    if (player.teleportId !== teleportId || !player.present) return;
    if (event.cancelled) return player.sendPosition();
    if (event.to !== to) return player.forceTo(event.to);
  }
  player.place(to);
  if (y < VOID_Y && !player.spectating) player.damage(player.health, { cause: "void" });
}

function canAfford(player: PlayerEntity, to: Position): boolean {
  const { host, clock } = player.context;
  const boosts =
    player.levelOf("speed") + player.levelOf("jump_boost") + player.levelOf("levitation");
  const factor = (player.spectating ? 5 : player.flying ? 2 : 1) * (1 + boosts / 5);
  return player.budget.take(player.location, to, host.settings.maxSpeed * factor, clock);
}

export function toggleFlight(player: PlayerEntity, flying: boolean): void {
  if (flying === player.flying) return;
  const event = new PlayerToggleFlightEvent(player, flying);
  const mayAsk = player.allowFlight && !player.spectating;
  if (mayAsk && !player.context.host.events.call(event).cancelled && player.allowFlight) {
    player.flying = flying;
  } else {
    player.sendStatus();
  }
}

export function toggleSneak(player: PlayerEntity, sneaking: boolean): void {
  if (sneaking === player.sneaking) return;
  player.sneaking = sneaking;
  player.context.host.events.call(new PlayerToggleSneakEvent(player, sneaking));
}
