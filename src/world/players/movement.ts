import { Location } from "../../api/world/location.js";
import { MIN_Y, type Position } from "../../protocol/world.js";
import { PlayerMoveEvent, PlayerToggleFlightEvent, PlayerToggleSneakEvent } from "../events.js";
import type { MoveIntent } from "../view.js";
import type { PlayerEntity } from "./player-entity.js";

/** A player who falls below this dies. */
const VOID_Y = MIN_Y - 64;

export function move(avatar: PlayerEntity, intent: MoveIntent): void {
  const { location: from, teleportId } = avatar;
  if (intent.teleport !== undefined && intent.teleport < teleportId) return;
  if (avatar.budget.wasOvertaken(from, intent, avatar.context.clock)) return;
  const { x, y, z, yaw = from.yaw, pitch = from.pitch } = intent;
  const isSound = from.world.contains(intent) && Number.isFinite(yaw + pitch);
  if (!isSound || !canAfford(avatar, intent)) return avatar.sendPosition();
  const to = new Location(from.world, x, y, z, yaw, pitch);
  if (to.equals(from)) return;

  const { events } = avatar.context.host;
  if (events.hasHandlers(PlayerMoveEvent)) {
    const event = events.call(new PlayerMoveEvent(avatar.entity, from, to));
    // A handler's teleport or kick has the last word.
    if (avatar.teleportId !== teleportId || !avatar.present) return;
    if (event.cancelled) return avatar.sendPosition();
    if (event.to !== to) return avatar.forceTo(event.to);
  }
  avatar.place(to);
  if (y < VOID_Y && !avatar.spectating) avatar.damage(avatar.health, { cause: "void" });
}

function canAfford(avatar: PlayerEntity, to: Position): boolean {
  const { host, clock } = avatar.context;
  const boosts =
    avatar.levelOf("speed") + avatar.levelOf("jump_boost") + avatar.levelOf("levitation");
  const factor = (avatar.spectating ? 5 : avatar.flying ? 2 : 1) * (1 + boosts / 5);
  return avatar.budget.take(avatar.location, to, host.settings.maxSpeed * factor, clock);
}

export function toggleFlight(avatar: PlayerEntity, flying: boolean): void {
  if (flying === avatar.flying) return;
  const event = new PlayerToggleFlightEvent(avatar.entity, flying);
  const mayAsk = avatar.allowFlight && !avatar.spectating;
  if (mayAsk && !avatar.context.host.events.call(event).cancelled && avatar.allowFlight) {
    avatar.flying = flying;
  } else {
    avatar.sendStatus();
  }
}

export function toggleSneak(avatar: PlayerEntity, sneaking: boolean): void {
  if (sneaking === avatar.sneaking) return;
  avatar.sneaking = sneaking;
  avatar.context.host.events.call(new PlayerToggleSneakEvent(avatar.entity, sneaking));
}
