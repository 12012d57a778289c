import type { WorldIntent } from "../messages.js";
import type { PlayerEntity } from "./player-entity.js";

/** Says why the server itself, not a plugin, turned an action down. It undoes nothing. */
export function refuse(player: PlayerEntity, action: WorldIntent["type"], reason: string): void {
  player.context.host.views.emit({ type: "refused", action, reason }, [player]);
}
