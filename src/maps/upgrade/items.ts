import { ItemStack } from "../../minecraft/items/item-stack.js";
import { findItemType } from "../../minecraft/items/item-types.js";
import { plainId } from "../../protocol/world-blocks.js";
import { Compound, type Tag } from "../nbt.js";
import type { Tally } from "../tally.js";
import { ITEM_IDS, itemOfId } from "./numeric-ids.js";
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

/** A stack as any version of the game wrote it, or null for an empty or unknown one. */
export function readItem(item: Compound, version: number, tally: Tally): ItemStack | null {
  const amount = item.number("count") ?? item.number("Count") ?? 1;
  const name = nameOf(item, version);
  if (name === "air" || !Number.isSafeInteger(amount) || amount < 1) return null;
  const isSmooth = name === "stone_slab" && version < SINCE.stoneSlab;
  const type = findItemType(isSmooth ? "smooth_stone_slab" : (RENAMED.get(name) ?? name));
  if (!type) {
    tally.leaveOut(`stacks of the unknown item ${name}`);
    return null;
  }
  const parts = partsOf(item);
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
  const stack = new ItemStack(type, Math.min(amount, 99), {
    name: title === undefined ? null : text(title, SINCE.names),
    lore: Array.isArray(lore) ? lore.map((line) => text(line, SINCE.jsonLore)) : [],
  });
  for (const [key, value] of parts) if (value !== 0) tally.leaveOut(`"${key}" of items`);
  return stack;
}

function nameOf(item: Compound, version: number): string {
  const given = plainId(item.string("id") ?? "air");
  const id = item.number("id") ?? (version < SINCE.names ? ITEM_IDS.get(given) : undefined);
  if (id === undefined) return given;
  const found = itemOfId(id, item.number("Damage") ?? 0);
  if (!found?.type.endsWith("_spawn_egg")) return found?.type ?? `id ${id}`;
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
