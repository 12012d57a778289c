import type { Events } from "../api/events/handler.js";
import type { Player } from "../api/player.js";
import type { Text } from "../api/text.js";
import type { Logger } from "../common/logger.js";
import type { ItemStack } from "../minecraft/items/item-stack.js";
import type { UnsavedMenuWarning } from "./unsaved-menus.js";

/** What inventories and menus need from their server. */
export interface InventoryHost {
  readonly events: Events;
  readonly logger: Logger;
  /** Null unless a plugin's author runs the server. */
  readonly unsavedMenus: UnsavedMenuWarning | null;
  /** Throws a stack that has left the player's inventory into their world. */
  toss(player: Player, stack: ItemStack): void;
  /** A text in this player's language. */
  resolve(text: Text, player: Player): string;
}
