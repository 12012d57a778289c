import { Cancellable, PlayerEvent } from "../api/events/event.js";
import type { Player } from "../api/player.js";

/** A player is about to be sent to another server. If it is not cancelled, their quit event follows. */
export class PlayerTransferEvent extends Cancellable(PlayerEvent) {
  constructor(
    player: Player,
    /** The name of the server that they are going to. */
    readonly to: string,
  ) {
    super(player);
  }
}
