import type { ClickType, InventoryServerMessage, ShownItem } from "../protocol/inventory.js";

/**
 * Slots are numbered as on the WebSocket: the menu's, then the player's 36 with the hotbar first.
 * `window_items` also follows every click that was refused or changed nothing, for clients that
 * predict. A `ShownItem` is immutable and shared, so cache encodings on it.
 */
export type WindowUpdate = InventoryServerMessage;

export interface ClickIntent {
  readonly type: "click";
  readonly window: number;
  readonly slot: number;
  readonly action: ClickType;
  readonly button: number;
  /** The slots that a `drag` crossed; otherwise empty. */
  readonly slots: readonly number[];
}

export type InventoryIntent =
  | ClickIntent
  | { readonly type: "close_window"; readonly window: number }
  | { readonly type: "hold"; readonly slot: number }
  | { readonly type: "swap_hands" }
  /** Sets one of the player's 41 slots, or with `OUTSIDE_SLOT` drops. Outside creative mode it is refused, with a resync. */
  | { readonly type: "creative_slot"; readonly slot: number; readonly item: ShownItem | null }
  /** Asks for `window_items`, after something that the gateway itself refused. */
  | { readonly type: "resync_window" };
