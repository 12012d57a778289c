import { Location } from "../../api/world/location.js";
import type { Position } from "../../protocol/world.js";
import { stepOn } from "../blocks/stepping.js";
import { PlayerMoveEvent, PlayerToggleFlightEvent, PlayerToggleSneakEvent } from "../events.js";
import { refereeOf } from "../fair-play/referee.js";
import type { MoveIntent } from "../messages.js";
import { VOID_Y } from "../physics/ground.js";
import type { PlayerEntity } from "./player-entity.js";
import { refuse } from "./refusal.js";

export function move(player: PlayerEntity, intent: MoveIntent): void {
  const { location: from, teleportId } = player;
  if (player.camera.target) return;
  if (intent.teleport !== undefined && intent.teleport < teleportId) return;
  if (player.budget.wasOvertaken(from, intent, player.context.clock)) return;
  const { x, y, z, yaw = from.yaw, pitch = from.pitch } = intent;
  const isSound = from.world.contains(intent) && Number.isFinite(yaw + pitch);
  const referee = refereeOf(player);
  referee?.digging.count("moves");
  const objection = isSound
    ? (objectionTo(player, intent) ?? referee?.moves.objectionTo(intent))
    : "outside the bounds";
  if (objection) {
    refuse(player, "move", objection);
    return player.sendPosition();
  }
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
  else player.motion.moved(from, to);
  if (player.present && player.location === to) stepOn(player, from);
}

/** Why the player cannot go that far, or null if they can. */
function objectionTo(player: PlayerEntity, to: Position): string | null {
  const { host, clock } = player.context;
  const { budget, location } = player;
  const speed = player.flying ? player.flySpeed : player.walkSpeed;
  // The game lets a player steer in the air, however slow they are. Putting them back would hang them there.
  if (
    speed === 0 &&
    (player.flying || to.y >= location.y) &&
    !budget.takeFrozen(location, to, clock)
  )
    return "frozen";
  const boosts =
    player.levelOf("speed") + player.levelOf("jump_boost") + player.levelOf("levitation");
  const factor = (player.spectating ? 5 : player.flying ? 2 : 1) * (1 + boosts / 5);
  const limit = host.settings.maxSpeed * factor * Math.max(1, speed);
  return budget.take(location, to, limit, clock) ? null : "too fast";
}

export function toggleFlight(player: PlayerEntity, flying: boolean): void {
  if (flying === player.flying) return;
  const event = new PlayerToggleFlightEvent(player, flying);
  const mayAsk = player.allowFlight && !player.spectating;
  if (mayAsk && !player.context.host.events.call(event).cancelled && player.allowFlight) {
    player.flying = flying;
  } else {
    if (!mayAsk)
      refuse(player, "fly", player.spectating ? "a spectator always flies" : "not allowed to fly");
    player.sendStatus();
  }
}

export function toggleSneak(player: PlayerEntity, sneaking: boolean): void {
  if (sneaking === player.sneaking) return;
  player.sneaking = sneaking;
  if (sneaking) player.camera.target = null;
  player.context.host.events.call(new PlayerToggleSneakEvent(player, sneaking));
}

export function toggleSprint({ motion }: PlayerEntity, sprinting: boolean): void {
  motion.sprinting = sprinting;
  motion.sprintSpent = false;
}
