import { ItemStack } from "../../minecraft/items/item-stack.js";
import { findItemType } from "../../minecraft/items/item-types.js";
import { plainId } from "../../protocol/world-blocks.js";
import { Compound, type Tag } from "../nbt.js";
import type { Tally } from "../tally.js";
import { withPart } from "./item-parts.js";
import { ITEM_IDS, itemOfId } from "./numeric-ids.js";
import { potionOfDamage } from "./potions.js";
import { fromJsonText, fromNbtText } from "./text.js";
import { SINCE } from "./versions.js";

/** Ids that Minecraft has changed since 1.13. */
const RENAMED = new Map(
  Object.entries({
    grass: "short_grass",
    grass_path: "dirt_path",
    chain: "iron_chain",
    sign: "oak_sign",
    scute: "turtle_scute",
    rose_red: "red_dye",
    cactus_green: "green_dye",
    dandelion_yellow: "yellow_dye",
    zombie_pigman_spawn_egg: "zombified_piglin_spawn_egg",
  }),
);

const FIRST_ITEM_ID = 256;
const SPLASH = 0x4000;

/** A stack as any version of the game wrote it, or null for an empty or unknown one. */
export function readItem(item: Compound, version: number, tally: Tally): ItemStack | null {
  const amount = item.number("count") ?? item.number("Count") ?? 1;
  const parts = partsOf(item);
  const name = nameOf(item, version, parts);
  if (name === "air" || !Number.isSafeInteger(amount) || amount < 1) return null;
  const isSmooth = name === "stone_slab" && version < SINCE.stoneSlab;
  const type = findItemType(isSmooth ? "smooth_stone_slab" : (RENAMED.get(name) ?? name));
  if (!type) {
    tally.leaveOut(`stacks of the unknown item ${name}`);
    return null;
  }
  const take = (key: string): Tag | undefined => {
    const value = parts.get(key);
    parts.delete(key);
    return value;
  };
  const text = (tag: Tag, jsonSince: number): string => {
    if (version < jsonSince && typeof tag === "string") return tag;
    return (version < SINCE.nbtText ? fromJsonText(tag) : fromNbtText(tag)).text;
  };
  const title = [take("custom_name"), take("Name"), take("item_name")].find((tag) => tag);
  const lore = take("lore") ?? take("Lore");
  let stack = new ItemStack(type, Math.min(amount, 99), {
    name: title === undefined ? null : text(title, SINCE.names),
    lore: Array.isArray(lore) ? lore.map((line) => text(line, SINCE.jsonLore)) : [],
  });
  for (const [key, value] of parts) {
    try {
      stack = withPart(stack, key, value);
    } catch {
      if (value !== 0) tally.leaveOut(`"${key}" of items`);
    }
  }
  return stack;
}

/** Before 1.13 `Damage` chose among items, or was wear, or a potion. The last two go into `parts`. */
function nameOf(item: Compound, version: number, parts: Compound): string {
  const given = plainId(item.string("id") ?? "air");
  const id = item.number("id") ?? (version < SINCE.names ? ITEM_IDS.get(given) : undefined);
  if (id === undefined) return given;
  const damage = item.number("Damage") ?? 0;
  const found = itemOfId(id, damage);
  if (found?.type === "potion" && damage !== 0) {
    parts.set("Potion", potionOfDamage(damage));
    return damage & SPLASH ? "splash_potion" : "potion";
  }
  if (found && !found.isVariant && id >= FIRST_ITEM_ID && found.type !== "filled_map")
    parts.set("Damage", damage);
  if (!found?.type.endsWith("_spawn_egg")) return found?.type ?? `id ${id}`;
  parts.delete("EntityTag");
  const mob = item.compound("tag")?.compound("EntityTag")?.string("id");
  return mob ? `${plainId(mob)}_spawn_egg` : "spawn_egg";
}

/** An item's components, or what stood for them before 1.20.5, in one flat list. */
function partsOf(item: Compound): Compound {
  const tag = item.compound("tag");
  const all = [item.compound("components"), tag, tag?.compound("display")];
  const entries = all.flatMap((each) => [...(each ?? [])]).filter(([key]) => key !== "display");
  return new Compound(entries.map(([key, value]) => [key.replace(/^minecraft:/, ""), value]));
}
