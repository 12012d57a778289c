import type { Events } from "../api/events/handler.js";
import type { Player } from "../api/player.js";
import type { Text } from "../api/text.js";
import type { Logger } from "../common/logger.js";

/** What inventories and menus need from their server. */
export interface InventoryHost {
  readonly events: Events;
  readonly logger: Logger;
  /** A text in this player's language. */
  resolve(text: Text, player: Player): string;
}
