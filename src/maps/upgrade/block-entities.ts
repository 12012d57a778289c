import type { Block } from "../../minecraft/blocks/block.js";
import {
  changedData,
  MAX_BANNER_LAYERS,
  partOf,
  slotsOf,
  type BlockDataChange,
} from "../../minecraft/blocks/block-data.js";
import type { ItemStack } from "../../minecraft/items/item-stack.js";
import {
  BANNER_PATTERNS,
  DYE_COLORS,
  MAX_SIGN_LINE,
  type BannerLayer,
  type DyeColor,
} from "../../protocol/block-data.js";
import { plainId } from "../../protocol/world-blocks.js";
import { Compound, type Tag } from "../nbt.js";
import type { Tally } from "../tally.js";
import type { Volume } from "../volume.js";
import { readItem } from "./items.js";
import { skinOf } from "./profiles.js";
import { fromJsonText, fromNbtText, parseJsonText } from "./text.js";
import { SINCE } from "./versions.js";

/** What patterns were called before 1.20.5, in the order of `BANNER_PATTERNS`. */
const PATTERN_CODES =
  "b bo bri mc cre cr cbo ld rud lud rd flw flo glb gra gru gus hh hhb vh vhr moj pig mr sku ss bl br tl tr sc bs cs dls drs ls ms rs ts bt tt bts tts".split(
    " ",
  );

/** What a builder puts in block entities and Pailkit does not keep, by the tags that hold it. */
const NOT_KEPT: Readonly<Record<string, readonly string[]>> = {
  "commands of command blocks": ["Command"],
  "loot tables of containers": ["LootTable"],
  "names of blocks": ["CustomName", "custom_name"],
  "locks of containers": ["Lock", "lock"],
  "mobs of spawners": ["SpawnData", "EntityId", "spawn_data", "normal_config"],
  "books on lecterns": ["Book"],
  "discs in jukeboxes": ["RecordItem", "Record"],
  "bees in hives": ["Bees", "bees"],
  "sherds of pots": ["sherds"],
  "items in pots and suspicious blocks": ["item"],
  "effects of beacons": ["primary_effect", "Primary"],
  "exits of end gateways": ["ExitPortal", "exit_portal"],
  "settings of structure and jigsaw blocks": ["name", "pool"],
  "data of Bukkit plugins on blocks": ["PublicBukkitValues"],
};

/** Turns a volume's block entities into block data, and counts what is kept and what is not. */
export function readBlockEntities(volume: Volume, version: number, tally: Tally): void {
  for (const [index, entity] of volume.entities) {
    const block = volume.at(index);
    if (block.isAir) continue;
    const data = changedData(block, null, changeOf(block, entity, version, tally));
    if (data) {
      volume.data.set(index, data);
      tally.countData(data);
    }
    for (const [what, names] of Object.entries(NOT_KEPT)) {
      const tags = names.map((name) => entity.get(name));
      // Every command block is named "@".
      if (tags.some(isSet) && !(entity.has("Command") && names[0] === "CustomName")) {
        tally.leaveOut(what);
      }
    }
  }
}

function isSet(tag: Tag | undefined): boolean {
  if (tag instanceof Compound) return tag.size > 0;
  return typeof tag === "number" ? tag > 0 : tag !== undefined && tag.length > 0;
}

function changeOf(block: Block, entity: Compound, version: number, tally: Tally): BlockDataChange {
  switch (partOf(block)) {
    case "sign":
      return { sign: readSign(entity, version, tally) };
    case "banner":
      return { banner: readBanner(entity, version, tally) };
    case "items":
      return { items: readItems(entity, slotsOf(block), version, tally) };
    case "skin": {
      const names = ["profile", "SkullOwner", "Owner", "ExtraType"];
      const profile = names.map((name) => entity.get(name)).find(isSet);
      const skin = skinOf(profile);
      if (profile && !skin) tally.leaveOut("owners of heads that hold no skin");
      return { skin };
    }
    default:
      return {};
  }
}

function readSign(sign: Compound, version: number, tally: Tally): BlockDataChange["sign"] {
  let hadAction = false;
  const readLines = (tags: (Tag | undefined)[]): string[] => {
    // FastAsyncWorldEdit goes on writing JSON after the game has stopped.
    const isJson =
      version < SINCE.nbtText ||
      tags.every((tag) => typeof tag === "string" && parseJsonText(tag) !== undefined);
    return tags.slice(0, 4).map((tag) => {
      const line = isJson ? fromJsonText(tag) : fromNbtText(tag);
      hadAction ||= line.hadAction;
      if (line.text.length > MAX_SIGN_LINE) tally.leaveOut("ends of overlong lines on signs");
      return line.text.slice(0, MAX_SIGN_LINE);
    });
  };
  const dye = (name: string | undefined): DyeColor | undefined =>
    DYE_COLORS.find((color) => color === name);
  const [front, back] = [sign.compound("front_text"), sign.compound("back_text")];
  const text = {
    front: readLines(front?.list("messages") ?? [1, 2, 3, 4].map((n) => sign.get(`Text${n}`))),
    back: readLines(back?.list("messages") ?? []),
    frontColor: dye(front?.string("color") ?? sign.string("Color")),
    backColor: dye(back?.string("color")),
    frontGlows: Boolean(front?.number("has_glowing_text") ?? sign.number("GlowingText")),
    backGlows: Boolean(back?.number("has_glowing_text")),
    waxed: Boolean(sign.number("is_waxed")),
  };
  if (hadAction) tally.leaveOut("click commands of signs");
  return text;
}

function readBanner(banner: Compound, version: number, tally: Tally): BannerLayer[] {
  const layers = banner.compounds("patterns", "Patterns").flatMap((layer): BannerLayer[] => {
    const id = plainId(layer.string("pattern") ?? "");
    const pattern =
      BANNER_PATTERNS.find((each) => each === id) ??
      BANNER_PATTERNS[PATTERN_CODES.indexOf(layer.string("Pattern") ?? "")];
    const number = layer.number("Color") ?? 0;
    const color =
      DYE_COLORS.find((each) => each === layer.string("color")) ??
      DYE_COLORS[version < SINCE.names ? 15 - number : number];
    if (pattern && color) return [{ pattern, color }];
    tally.leaveOut("unknown patterns of banners");
    return [];
  });
  tally.leaveOut("patterns past a banner's sixteenth", layers.length - MAX_BANNER_LAYERS);
  return layers.slice(0, MAX_BANNER_LAYERS);
}

function readItems(
  container: Compound,
  size: number,
  version: number,
  tally: Tally,
): (ItemStack | null)[] {
  const slots = new Array<ItemStack | null>(size).fill(null);
  for (const item of container.compounds("Items")) {
    const [stack, slot] = [readItem(item, version, tally), item.number("Slot") ?? 0];
    if (stack && slots[slot] === null) slots[slot] = stack;
    else if (stack) tally.leaveOut("stacks in slots that do not exist");
  }
  return slots;
}
