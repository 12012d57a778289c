import type { Logger } from "../api/logger.js";
import type { Player } from "../api/player.js";
import type { Text } from "../api/text.js";
import type { Events } from "../events/handler.js";

/** What inventories and menus need from their server. */
export interface InventoryHost {
  readonly events: Events;
  readonly logger: Logger;
  /** A text in this player's language. */
  resolve(text: Text, player: Player): string;
  isCreative(player: Player): boolean;
}
