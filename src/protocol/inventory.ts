import type { WornSlot } from "./bodies.js";

/** A player's slots. 0 to 8 are the hotbar, and 9 to 35 the three rows above it. */
export const PLAYER_SLOTS = 36;
/** How many of a player's slots are the hotbar. */
export const HOTBAR_SLOTS = 9;

/** The id of the window that is the player's inventory alone. It is current when no menu is open. */
export const INVENTORY_WINDOW = 0;

/** The slot of a `left` or `right` click outside the window, which drops what the cursor holds. */
export const OUTSIDE_SLOT = -999;

/** A player's skin: the `textures` property of a Java profile. */
export type Skin = {
  /** The property's base64 value. */
  readonly textures: string;
  /** Mojang's signature of it. A head needs none. */
  readonly signature?: string;
};

/** A part of a tooltip. `extra` is what else the item tells, such as a banner's patterns. */
export type TooltipPart =
  "attributes" | "enchantments" | "unbreakable" | "color" | "potion" | "extra";

/** How an item looks and works, beside its name and lore. A component that is not set is absent. */
export type ItemComponents = {
  /** The level of each enchantment, by its id. */
  readonly enchantments?: { readonly [id: string]: number };
  /** Whether it shimmers, in place of the usual: when it is enchanted. */
  readonly glint?: boolean;
  /** The face of a `player_head`. */
  readonly skin?: Skin;
  /** The dye of leather or the colour of a potion, as `#rrggbb`. */
  readonly color?: string;
  /** The effects of a potion or a tipped arrow. */
  readonly potion?: readonly {
    readonly type: string;
    readonly level: number;
    readonly ticks: number;
  }[];
  /** How many uses are worn off. */
  readonly damage?: number;
  readonly unbreakable?: true;
  /** The id of the model that it is drawn with: another item's, or a resource pack's. */
  readonly model?: string;
  /** A number by which a resource pack chooses a model. */
  readonly customModelData?: number;
  /** The whole tooltip, or the parts of it that are not shown. */
  readonly hide?: "tooltip" | readonly TooltipPart[];
};

/** A stack as a client sees it, which is without its tags. The strings may hold `§` codes. */
export type ShownItem = ItemComponents & {
  /** A Minecraft item id without `minecraft:`. */
  readonly type: string;
  readonly amount: number;
  readonly name?: string;
  readonly lore?: readonly string[];
};

/** Every `ClickType`. */
export const CLICK_ACTIONS: readonly ClickType[] = [
  "left",
  "right",
  "shift",
  "double",
  "drag",
  "hotbar",
  "drop",
];

/**
 * What a click does, with Minecraft's meanings. `button` matters to three: for `hotbar` it is the
 * hotbar slot, 0 to 8, or 40 for the off hand; for `drop`, 0 is one item and 1 the stack; for `drag`, 0 spreads the cursor
 * evenly and 1 leaves one item in each slot.
 */
export type ClickType = "left" | "right" | "shift" | "double" | "drag" | "hotbar" | "drop";

/** All that a window holds: the menu's slots, then the player's 36 in inventory order. */
export interface WindowItems {
  /** An empty slot is null. */
  readonly slots: readonly (ShownItem | null)[];
  /** The stack on the mouse pointer. */
  readonly cursor: ShownItem | null;
}

/** A menu as one player sees it. */
export interface ShownWindow extends WindowItems {
  /** From 1 up, and new for each opening. */
  readonly id: number;
  /** `chest`, `double_chest`, `hopper`, or a type that a plugin registered. */
  readonly kind: string;
  /** It may hold `§` codes. */
  readonly title: string;
  /** How many of `slots` are the menu's: 1 to 6 rows of 9, or 5 in one row, or 3 rows of 3. */
  readonly size: number;
  /** How many of the menu's slots make a row. */
  readonly columns: number;
}

/** A slot of the current window that has changed. */
export interface SlotChange {
  /** Its index among the window's slots. */
  readonly slot: number;
  /** What it holds now. */
  readonly item: ShownItem | null;
}

/** A client need not predict a click: the server sends what came of it. */
export type InventoryServerMessage =
  /** Opens a menu, in place of any other. It repeats an id to resync a client. */
  | ({ readonly type: "window" } & ShownWindow)
  /** The whole of the current window. For window 0 it comes at the join and when a menu closes. */
  | ({ readonly type: "window_items"; readonly window: number } & WindowItems)
  /** What changed in the current window. While a menu is open, the player's slots come this way too. */
  | {
      readonly type: "window_slots";
      readonly window: number;
      readonly changes: readonly SlotChange[];
      readonly cursor: ShownItem | null;
    }
  | { readonly type: "close_window"; readonly window: number }
  /** What the player wears and has in the off hand. All is empty until this says otherwise. */
  | ({ readonly type: "equipment" } & { readonly [Slot in WornSlot]: ShownItem | null })
  /** The server chose a hotbar slot. It is 0 until this says otherwise. */
  | { readonly type: "hold"; readonly slot: number };

/** What a client can do with its items. */
export type InventoryClientMessage =
  | {
      readonly type: "click";
      readonly window: number;
      /** A `drag` ignores it. */
      readonly slot: number;
      readonly action: ClickType;
      readonly button?: number;
      /** The slots that a `drag` crossed. */
      readonly slots?: readonly number[];
    }
  /** The off-hand key, with no menu open. */
  | { readonly type: "swap_hands" }
  /** For window 0, it puts the cursor's stack back. */
  | { readonly type: "close_window"; readonly window: number }
  | { readonly type: "hold"; readonly slot: number };
