import { registryId, type BlockRow, type Tables } from "./tables.js";

/** Tag names, without `minecraft:`, and the ids in each. */
type Tags = Record<string, readonly number[]>;

// Ids in the game's `fluid` registry: the flowing kind, then the source.
const FLUIDS: Tags = { water: [1, 2], lava: [3, 4] };

const ENCHANTABLE = `armor bow chest_armor crossbow durability equippable fire_aspect fishing
  foot_armor head_armor leg_armor lunge mace melee_weapon mining mining_loot sharp_weapon sweeping
  trident vanishing weapon`;
const EXCLUSIVE_SETS = "armor boots bow crossbow damage mining riptide";
const PATTERN_ITEMS = `bordure_indented creeper field_masoned flow flower globe guster mojang piglin
  skull`;

/**
 * The tags to send, by registry. The game has none until a server sends them, and leaves if one
 * that it refers to is missing. Those whose members only the game's own server reads are empty.
 */
export function buildTags(tables: Tables): Record<string, Tags> {
  const timelines = (...names: string[]): number[] =>
    names.map((name) => registryId(tables, "timeline", `minecraft:${name}`));
  return {
    block: {
      ...blockTags(tables.blocks),
      ...empty("infiniburn_", "overworld nether end"),
      ...empty("", "lightning_rods soul_speed_blocks blocks_wind_charge_explosions"),
    },
    fluid: FLUIDS,
    item: empty("enchantable/", ENCHANTABLE),
    entity_type: {
      ...empty("sensitive_to_", "bane_of_arthropods impaling smite"),
      arrows: [],
    },
    enchantment: empty("exclusive_set/", EXCLUSIVE_SETS),
    dialog: empty("", "pause_screen_additions quick_actions"),
    timeline: { in_overworld: timelines("day", "moon"), in_nether: [], in_end: [] },
    // No registry mentions the rest. The game looks them up for its items' default components.
    damage_type: empty("", "is_fire is_explosion bypasses_shield"),
    banner_pattern: empty("pattern_item/", PATTERN_ITEMS),
  };
}

/** What the game needs to climb, to dig at the usual speed and to predict a fence's shape. */
function blockTags(blocks: readonly BlockRow[]): Tags {
  const where = (test: (block: BlockRow) => boolean): number[] =>
    blocks.filter(test).map(({ id }) => id);
  const named = (name: RegExp): number[] => where((block) => name.test(block.name));
  const minedWith = (tool: string): number[] => where((block) => toolOf(block) === tool);
  return {
    climbable: named(/^(ladder|vine|scaffolding|(weeping|twisting|cave)_vines(_plant)?)$/),
    fences: named(/_fence$/),
    wooden_fences: named(/(?<!nether_brick)_fence$/),
    walls: named(/_wall$/),
    "mineable/pickaxe": minedWith("pickaxe"),
    "mineable/axe": minedWith("axe"),
    "mineable/shovel": minedWith("shovel"),
    "mineable/hoe": minedWith("hoe"),
  };
}

/** The kind of tool that is fast on a block, by the tags that clients are sent. */
export function toolOf({ material }: BlockRow): string | null {
  // minecraft-data files what needs a better pickaxe under the tool that is too weak for it.
  if (material.startsWith("incorrect_for_")) return "pickaxe";
  return /mineable\/(\w+)/.exec(material)?.[1] ?? null;
}

function empty(prefix: string, names: string): Tags {
  return Object.fromEntries(names.split(/\s+/).map((name) => [prefix + name, []]));
}
