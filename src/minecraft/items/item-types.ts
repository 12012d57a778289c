import { didYouMean } from "../../common/nearest.js";
import { plainId } from "../../protocol/world-blocks.js";
import { STACK_SIZES } from "./items.generated.js";

/** The id of a Minecraft item, without `minecraft:`. */
export type ItemType = keyof typeof STACK_SIZES;

/** An item id as a caller gives it. Known ids autocomplete; any other text is checked when used. */
export type ItemTypeInput = ItemType | (string & {});

/** Every item id, in the game's order. */
export const ITEM_TYPES = Object.freeze(Object.keys(STACK_SIZES)) as readonly ItemType[];

/** The item that `id` names, in any case and with or without `minecraft:`, or null. */
export function findItemType(id: string): ItemType | null {
  const name = Object.hasOwn(STACK_SIZES, id) ? id : plainId(id);
  return Object.hasOwn(STACK_SIZES, name) ? (name as ItemType) : null;
}

/** Like `findItemType`, but an unknown id throws an error that names the nearest. */
export function toItemType(id: ItemTypeInput): ItemType {
  if (typeof id !== "string") {
    throw new TypeError(`An item id is a string such as "stone", not ${String(id)}.`);
  }
  const type = findItemType(id);
  if (type) return type;
  if (plainId(id) === "air") throw new RangeError(`"air" is not an item. An empty slot is null.`);
  throw new RangeError(`Unknown item "${id}".${didYouMean(plainId(id), ITEM_TYPES)}`);
}
