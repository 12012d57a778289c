export {
  ItemStack,
  type ItemMeta,
  type ItemStackJson,
  type ItemTags,
} from "../minecraft/items/item-stack.js";
export {
  findItemType,
  ITEM_TYPES,
  type ItemType,
  type ItemTypeInput,
} from "../minecraft/items/item-types.js";
export * from "./events.js";
export { Inventory, type ItemQuery } from "../api/inventory/inventory.js";
export { InventoryTransaction } from "./inventory-transaction.js";
export type * from "../api/inventory/menu.js";
export { MenuListeners } from "./menu-listeners.js";
export type {
  MenuListener,
  MenuTransaction,
  MenuVerdict,
} from "../api/inventory/menu-transaction.js";
export type { MenuShape, MenuType } from "../api/inventory/menus.js";
export { Menus } from "../api/inventory/menus.js";
export type { PagedMenu, PagedMenuOptions } from "../api/inventory/paged-menu.js";
export { PlayerInventory } from "../api/inventory/player-inventory.js";
export type { ClickType, ShownItem, ShownWindow, WindowItems } from "../protocol/inventory.js";
export { STACK_SIZES } from "../minecraft/items/items.generated.js";
