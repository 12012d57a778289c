import { check } from "./bytes.js";
import type { Data } from "./nbt.js";

export type Registries = Map<string, { key: string; data: Data }[]>;
export type Tags = Map<string, Map<string, number[]>>;

const words = (text: string) => text.split(/\s+/).map((word) => `minecraft:${word}`);

/** The game refuses an empty one of the variants, and its items and worlds need the others. */
const REQUIRED =
  words(`worldgen/biome dimension_type damage_type chat_type banner_pattern instrument
  jukebox_song trim_material trim_pattern world_clock timeline cat_variant cat_sound_variant
  chicken_variant chicken_sound_variant cow_variant cow_sound_variant frog_variant painting_variant
  pig_variant pig_sound_variant wolf_variant wolf_sound_variant zombie_nautilus_variant`);

/** The registries that the game has built in, by their size. */
const BUILT_IN = {
  "minecraft:block": 1168,
  "minecraft:item": 1506,
  "minecraft:entity_type": 157,
  "minecraft:fluid": 5,
};

/** What the items' default components look up when configuration ends. */
const NEEDED_BY_ITEMS = {
  damage_type: words("is_fire is_explosion bypasses_shield"),
  banner_pattern:
    "bordure_indented creeper field_masoned flow flower globe guster mojang piglin skull"
      .split(" ")
      .map((name) => `minecraft:pattern_item/${name}`),
};

/** The registry whose tags a field of an entry names. */
const REGISTRY_OF_FIELD = {
  infiniburn: "block",
  blocks: "block",
  immune_blocks: "block",
  timelines: "timeline",
  dialogs: "dialog",
  exclusive_set: "enchantment",
  supported_items: "item",
  primary_items: "item",
  items: "item",
  type: "entity_type",
};

/** The tags that the entries' data refers to, as `registry tag`. */
export function referredTags(registries: Registries) {
  const found = new Set<string>();
  const visit = (value: Data, field: string) => {
    if (typeof value === "string" && value.startsWith("#minecraft:")) {
      check(field in REGISTRY_OF_FIELD, `the reader does not know the field "${field}"`);
      found.add(`${REGISTRY_OF_FIELD[field]} ${value.slice(1)}`);
    } else if (value && typeof value === "object") {
      for (const [key, child] of Object.entries(value))
        visit(child, Array.isArray(value) ? field : key);
    }
  };
  visit([...registries.values()], "");
  return found;
}

/** What the game checks when configuration ends. */
export function checkRegistries(registries: Registries, tags: Tags, knowsCore: boolean) {
  for (const name of REQUIRED) check(registries.get(name)?.length, `${name} is missing or empty`);
  for (const [name, entries] of registries) {
    check(new Set(entries.map(({ key }) => key)).size === entries.length, `${name} repeats a key`);
    check(knowsCore || entries.every(({ data }) => data), `${name} has an entry without data`);
  }
  const biomes = registries.get("minecraft:worldgen/biome")!;
  check(
    biomes.some(({ key }) => key === "minecraft:plains"),
    "there are no plains",
  );

  for (const [registry, named] of tags) {
    const size = registries.get(registry)?.length ?? BUILT_IN[registry];
    check(size, `there are tags for ${registry}, which is no registry`);
    for (const [name, ids] of named) {
      check(
        ids.every((id) => id >= 0 && id < size),
        `${name} has an id outside ${registry}`,
      );
    }
  }
  const byItems = Object.entries(NEEDED_BY_ITEMS).flatMap(([registry, names]) =>
    names.map((name) => `${registry} ${name}`),
  );
  for (const needed of [...referredTags(registries), ...byItems]) {
    const [registry, name] = needed.split(" ");
    check(
      tags.get(`minecraft:${registry}`)?.has(name),
      `the tag ${name} of ${registry} is unbound`,
    );
  }
}
