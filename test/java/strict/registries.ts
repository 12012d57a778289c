import { check } from "./bytes.js";
import type { Data } from "./nbt.js";
import { dataOf26_1, VERSIONS, words, type Version } from "./version.js";

export type Registries = Map<string, { key: string; data: Data }[]>;
export type Tags = Map<string, Map<string, number[]>>;

const full = (name: string) => (name.includes(":") ? name : `minecraft:${name}`);

/** The game refuses an empty one of the variants, and its items and worlds need the others. */
const REQUIRED =
  words(`worldgen/biome dimension_type damage_type chat_type banner_pattern instrument
  jukebox_song trim_material trim_pattern world_clock timeline cat_variant cat_sound_variant
  chicken_variant chicken_sound_variant cow_variant cow_sound_variant frog_variant painting_variant
  pig_variant pig_sound_variant wolf_variant wolf_sound_variant zombie_nautilus_variant`);

/** Items and worlds look up the game's own entries of these, and fail on one that is missing. */
const NEEDED_WHOLE = words(`damage_type jukebox_song trim_material chicken_variant world_clock
  block_transformer decorated_pot_pattern`);
const NEEDED_ENTRIES = { "worldgen/biome": "plains", instrument: "ponder_goat_horn" };

/** From 26.3 an enchantment looks these tags of damage types up as it is read. */
const DAMAGE_TAGS = {
  protection: "bypasses_invulnerability",
  fire_protection: "bypasses_invulnerability is_fire",
  blast_protection: "bypasses_invulnerability is_explosion",
  projectile_protection: "bypasses_invulnerability is_projectile",
  feather_falling: "bypasses_invulnerability is_fall",
  frost_walker: "bypasses_invulnerability burn_from_stepping",
};

/** What the items' default components look up when configuration ends. */
const NEEDED_BY_ITEMS = {
  damage_type: words("is_fire is_explosion bypasses_shield").map(full),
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
  entity_type: "entity_type",
  "minecraft:entity_type": "entity_type",
  id: "damage_type",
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

/** Drops the types from minecraft-data's form of NBT. */
function untyped(tag: Data): Data {
  if (Array.isArray(tag)) return tag.map(untyped);
  if (typeof tag !== "object") return tag;
  if (typeof tag.type === "string" && "value" in tag) return untyped(tag.value);
  return Object.fromEntries(Object.entries(tag).map(([key, value]) => [key, untyped(value)]));
}

/** The tags that the client's own data refers to, for the entries that came without theirs. */
function tagsOfOwnData(registries: Registries, version: Version) {
  const own = dataOf26_1("loginPacket").dimensionCodec;
  return [...registries].flatMap(([id, entries]) =>
    entries.flatMap(({ key, data }) => {
      if (data) return [];
      const name = key.replace("minecraft:", "");
      if (id.endsWith("archetype")) return [`item minecraft:sulfur_cube_archetype/${name}`];
      const value = own[id]?.entries.find((entry: Data) => entry.key === key)?.value;
      const damage = version.protocol >= 777 && id.endsWith("enchantment") && DAMAGE_TAGS[name];
      return [
        ...referredTags(new Map([[id, [{ key, data: untyped(value ?? {}) }]]])),
        ...words(damage || "").map((tag) => `damage_type minecraft:${tag}`),
      ];
    }),
  );
}

/** Data in the form of 26.1 that later versions cannot read. */
function checkForm(id: string, data: Data, { protocol }: Version) {
  const has = (field: string) =>
    JSON.stringify(data, (_, value) => (typeof value === "bigint" ? 0 : value)).includes(
      `"${field}":`,
    );
  if (id === "minecraft:enchantment") {
    check(protocol < 776 || !has("type_specific"), "an enchantment has the predicates of 26.1");
    check(protocol < 777 || !has("condition"), "an enchantment has the conditions of 26.2");
  }
  if (id === "minecraft:trim_material") {
    check(has(protocol < 777 ? "asset_name" : "palette_id"), "a trim material has no colours");
  }
}

function checkEntries(registries: Registries, knowsCore: boolean, version: Version) {
  const { pack, release } = version;
  const keys = (name: string) => (registries.get(full(name)) ?? []).map(({ key }) => full(key));
  for (const name of REQUIRED) check(keys(name).length, `${name} is missing or empty`);
  for (const [id, entries] of registries) {
    const own = pack[id.replace("minecraft:", "")]?.map(full);
    check(own, `${release} is sent no registry ${id}`);
    check(new Set(keys(id)).size === entries.length, `${id} repeats a key`);
    for (const { key, data } of entries) {
      if (data) checkForm(id, data, version);
      else check(knowsCore && own.includes(full(key)), `${key} of ${id} is without data`);
    }
  }
  const needed = [
    ...NEEDED_WHOLE.flatMap((name) => (pack[name] ?? []).map((key) => [name, key])),
    ...Object.entries(NEEDED_ENTRIES),
  ];
  for (const [name, key] of needed) check(keys(name).includes(full(key)), `${name} lacks ${key}`);
}

/** Every tag that must be bound with these registries, as `registry tag`. */
export function neededTags(registries: Registries, version: Version) {
  const byItems = Object.entries(NEEDED_BY_ITEMS).flatMap(([registry, names]) =>
    names.map((name) => `${registry} ${name}`),
  );
  const byEntries = [...referredTags(registries), ...tagsOfOwnData(registries, version)];
  return new Set([...byEntries, ...byItems]);
}

/** What the game checks when configuration ends. */
export function checkRegistries(
  registries: Registries,
  tags: Tags,
  knowsCore: boolean,
  version = VERSIONS[775],
) {
  checkEntries(registries, knowsCore, version);
  const builtIn = {
    "minecraft:block": version.list("block").length,
    "minecraft:item": version.list("item").length,
    "minecraft:entity_type": version.list("entity_type").length,
    "minecraft:fluid": 5,
  };
  for (const [registry, named] of tags) {
    const size = registries.get(registry)?.length ?? builtIn[registry];
    check(size, `there are tags for ${registry}, which is no registry`);
    for (const [name, ids] of named) {
      check(
        ids.every((id) => id >= 0 && id < size),
        `${name} has an id outside ${registry}`,
      );
    }
  }
  for (const needed of neededTags(registries, version)) {
    const [registry, name] = needed.split(" ");
    check(tags.get(full(registry))?.has(name), `the tag ${name} of ${registry} is unbound`);
  }
}
