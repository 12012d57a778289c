import type { ShownItem, Skin, TooltipPart } from "../../../protocol/inventory.js";
import type { Fields } from "../codec/codec.js";
import type { PacketWriter } from "../codec/writer.js";
import { writePartialProfile } from "./entities.js";
import type { ProfileProperty } from "./login.js";
import type { StackComponent } from "./windows.js";

// The components of a stack.

/** The game's components whose lines make up each part of a tooltip. */
const TOOLTIP_PARTS: Readonly<Record<TooltipPart, readonly string[]>> = {
  attributes: ["attribute_modifiers"],
  enchantments: ["enchantments", "stored_enchantments"],
  unbreakable: ["unbreakable"],
  color: ["dyed_color"],
  potion: ["potion_contents"],
  extra: [
    "banner_patterns",
    "block_state",
    "bundle_contents",
    "charged_projectiles",
    "container",
    "fireworks",
    "firework_explosion",
    "instrument",
    "jukebox_playable",
    "map_id",
    "painting/variant",
    "pot_decorations",
    "potion_contents",
    "trim",
    "written_book_content",
  ],
};

export function rgbOf(color: string): number {
  return Number.parseInt(color.slice(1), 16);
}

/** The game's components for those of an item, beside its name and lore. */
export function stackComponents(item: ShownItem): StackComponent[] {
  const { type, enchantments, glint, skin, color, potion, damage, model, customModelData, hide } =
    item;
  const all: StackComponent[] = [];
  const add = (name: string, write: Fields): number => all.push([name, write]);
  if (enchantments) {
    add(type === "enchanted_book" ? "stored_enchantments" : "enchantments", (out) =>
      out.list(Object.entries(enchantments), ([id, level]) =>
        out.id("enchantment", id).varInt(level),
      ),
    );
  }
  if (glint !== undefined) add("enchantment_glint_override", (out) => out.bool(glint));
  if (skin) add("profile", (out) => writePartialProfile(out, null, texturesOf(skin)));
  const isPotion = /potion$|^tipped_arrow$/.test(type);
  if (color && !isPotion) add("dyed_color", (out) => out.i32(rgbOf(color)));
  if (potion || (color && isPotion)) add("potion_contents", (out) => writePotion(out, item));
  if (damage) add("damage", (out) => out.varInt(damage));
  if (item.unbreakable) add("unbreakable", () => {});
  if (model) add("item_model", (out) => out.string(model));
  if (customModelData !== undefined) {
    // One number, and no flags, strings or colours.
    add("custom_model_data", (out) => out.varInt(1).f32(customModelData).raw(Buffer.alloc(3)));
  }
  if (hide) {
    const parts =
      hide === "tooltip" ? [] : [...new Set(hide.flatMap((part) => TOOLTIP_PARTS[part]))];
    add("tooltip_display", (out) => {
      const known = parts.filter((name) => out.version.has("data_component_type", name));
      out.bool(hide === "tooltip").list(known, (name) => out.id("data_component_type", name));
    });
  }
  return all;
}

export function texturesOf({ textures, signature }: Skin): ProfileProperty[] {
  return [{ name: "textures", value: textures, signature }];
}

function writePotion(out: PacketWriter, { potion = [], color }: ShownItem): void {
  out.bool(false).optional(color, (given) => out.i32(rgbOf(given))); // none of the game's own potions
  out.list(potion, ({ type, level, ticks }) => {
    out
      .id("mob_effect", type)
      .varInt(level - 1)
      .varInt(ticks);
    out.bool(false).bool(true).bool(true).bool(false); // with particles and an icon
  });
  // Without a name of its own it is an "Uncraftable Potion".
  out.optional(POTION_NAMES[potion[0]?.type ?? ""] ?? "thick", (name) => out.string(name));
}

/** The game's potions whose names fit an effect. */
const POTION_NAMES: Readonly<Record<string, string>> = {
  ...Object.fromEntries(
    "fire_resistance invisibility luck night_vision poison regeneration slow_falling slowness strength water_breathing weakness"
      .split(" ")
      .map((name) => [name, name]),
  ),
  instant_damage: "harming",
  instant_health: "healing",
  jump_boost: "leaping",
  speed: "swiftness",
};
