import { Cancellable, PlayerEvent } from "../api/events/event.js";
import type { Player } from "../api/player.js";

/**
 * A player is about to be sent to another server. If it is not cancelled, their quit event follows,
 * unless their proxy fails to move them. It is not called for a move that the proxy makes by itself.
 */
export class PlayerTransferEvent extends Cancellable(PlayerEvent) {
  constructor(
    player: Player,
    /** The name of the server that they are going to. */
    readonly to: string,
  ) {
    super(player);
  }
}
