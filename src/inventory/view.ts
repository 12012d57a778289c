import type {
  ClickType,
  ShownItem,
  ShownWindow,
  SlotChange,
  WindowItems,
} from "../protocol/inventory.js";

/**
 * Shows one player their items. Slots are numbered as on the WebSocket: the menu's, then the
 * player's 36 with the hotbar first. A `ShownItem` is immutable and shared, so cache encodings on it.
 */
export interface WindowView {
  /** Shows a menu in place of any other. The current id comes again to resync a client. */
  open(window: ShownWindow): void;
  /**
   * The whole of the current window: at the join, after a menu closes, and after every click that
   * was refused or changed nothing, for clients that predict.
   */
  setItems(window: number, items: WindowItems): void;
  /** What changed in the current window. */
  update(window: number, changes: readonly SlotChange[], cursor: ShownItem | null): void;
  /** The server closed this menu. `setItems` for window 0 follows. */
  close(window: number): void;
  /** The server chose a hotbar slot. */
  hold(slot: number): void;
}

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
  /** Sets one of the player's 36 slots. Outside creative mode it is refused, with a resync. */
  | { readonly type: "creative_slot"; readonly slot: number; readonly item: ShownItem | null }
  /** Asks for `setItems`, after something that the gateway itself refused. */
  | { readonly type: "resync_window" };
