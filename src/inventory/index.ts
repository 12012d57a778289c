export { ItemStack, type ItemMeta, type ItemStackJson, type ItemTags } from "./item-stack.js";
export { findItemType, ITEM_TYPES, type ItemType, type ItemTypeInput } from "./item-types.js";
