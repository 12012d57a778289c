import { each, emptyTags, pair, type VersionChanges } from "./changes.js";

const COLORS = `white orange magenta light_blue yellow lime pink gray light_gray cyan purple blue
  brown green red black`;
/** For each colour, an older material that has stairs and slabs. */
const COLORED = `smooth_quartz acacia purpur prismarine_brick bamboo mossy_cobblestone cherry
  polished_deepslate polished_andesite warped crimson dark_prismarine spruce mossy_stone_brick
  red_nether_brick polished_blackstone`;
const shapes = (materials: string): string =>
  `${each(materials, "*_stairs")} ${each(materials, "*_slab")}`;
const WOOL = shapes(each(COLORS, "*_wool"));
const CONCRETE = shapes(each(COLORS, "*_concrete"));
const CUSHIONS = each(COLORS, "*_cushion");
const LEAVES = each("red orange yellow", "*_poplar_leaves");
const MAPS = each(
  `ocean_monument woodland_mansion buried_trial_chambers jungle_pyramid swamp_hut desert_village
  plains_village savanna_village snowy_village taiga_village buried_treasure buried_ancient_city
  buried_mineshaft desert_pyramid abandoned_camp warm_ocean_ruins`,
  "*_map",
);

/** What is made of poplar as a block and as an item, and follows the same of mangrove. */
const WOODEN = `*_planks *_log stripped_*_log *_wood stripped_*_wood *_sign *_hanging_sign
  *_pressure_plate *_trapdoor *_button *_stairs *_slab *_fence_gate *_fence *_door`;
const WALL_SIGNS = "*_wall_sign *_wall_hanging_sign";
const POPLAR = `${WOODEN} ${WALL_SIGNS} *_sapling potted_*_sapling *_shelf *_boat *_chest_boat`;
const woods = (names: string, first: string, second: string): Record<string, string> =>
  pair(names.replaceAll("*", first), names.replaceAll("*", second));

const isSolid = ({ solid }: { solid: boolean }): boolean => solid;

const IN_BOTH = {
  ...woods(WOODEN, "mangrove", "poplar"),
  mangrove_propagule: "poplar_sapling",
  mangrove_leaves: LEAVES,
  black_bed: "straw_bed",
  bush: "red_shrub",
  black_wool: WOOL,
  black_concrete: CONCRETE,
};

export const V26_3 = {
  protocol: 777,
  name: "26.3",
  layout: {
    movePaths: true,
    poseInTeleportAnswer: true,
    optionalPreviousMode: true,
    advancementPlaceLast: true,
    byteBitSets: true,
    particleFirst: true,
    explosionSoundFlag: true,
    signSideLast: true,
  },
  lists: {
    "configuration/clientbound": { after: { resource_pack_push: "post_effects" } },
    "play/clientbound": {
      after: {
        explode: "add_transient_block",
        resource_pack_push: "post_effects",
        store_cookie: "swing_animation",
      },
    },
    "play/serverbound": { after: { pong: "punch" }, removed: "swing" },
    player_action: { after: { start_digging: "turn_digging" } },
    block: {
      after: {
        ...IN_BOTH,
        ...woods(WALL_SIGNS, "mangrove", "poplar"),
        pale_oak_shelf: "poplar_shelf",
        cocoa: "shelf_mushroom",
        potted_pale_oak_sapling: "potted_poplar_sapling",
        smooth_stone: "smooth_stone_slab",
        purpur_block: "purpur_slab",
      },
    },
    item: {
      after: {
        ...IN_BOTH,
        red_mushroom: "shelf_mushroom",
        mangrove_shelf: "poplar_shelf",
        mangrove_chest_boat: "poplar_boat poplar_chest_boat",
        black_bundle: CUSHIONS,
        filled_map: MAPS,
      },
    },
    entity_type: { after: { creeper: "cushion", polar_bear: "poplar_boat poplar_chest_boat" } },
    entity_data_type: { after: { humanoid_arm: "dye_color" } },
    particle_type: { after: { pale_oak_leaves: LEAVES } },
    data_component_type: {
      after: {
        kinetic_weapon: "attack_animation interact_animation",
        additional_trade_cost: "block_transformer villager_food",
        break_sound: "compostable cooking_fuel brewing_fuel mob_visibility",
        "shulker/color": `provides_pottery_pattern sign_text_front sign_text_back waxed
          cushion/color`,
      },
      removed: "swing_animation map_color",
    },
    command_argument_type: {
      after: {
        loot_modifier: "context_float_provider context_int_provider slot_source",
        dialog: "feature swing_animation",
      },
    },
  },
  entityData: { cushion: { after: { ticks_frozen: "color" } } },
  registries: {
    "worldgen/biome": "dappled_forest",
    decorated_pot_pattern: `angler archer arms_up blade brewer burn danger explorer flow friend guster
      heart heartbreak howl miner mourner plenty prize scrape sheaf shelter skull snort`,
    block_transformer: "axe hoe shovel",
    "worldgen/block_state_provider": `cave_vines_body cave_vines_head flower_flower_forest
      flower_meadow flower_plain mangrove_propagule podzol_beneath_tree soil_beneath_tree`,
  },
  tags: {
    block: {
      convertible_to_mud: "dirt coarse_dirt rooted_dirt",
      air: /^(cave_|void_)?air$/,
      // What older versions work out by themselves: where rain and water stop, and what pushes a
      // player out if it is a whole block.
      blocks_motion: isSolid,
      blocks_motion_in_heightmap: isSolid,
      blocks_fluid_flow: isSolid,
      causes_suffocation: isSolid,
      ...emptyTags(`turns_into_dirt_path turns_into_farmland cannot_replace_below_tree_trunk
        beneath_tree_podzol_replaceable`),
    },
    // The enchantments name these.
    damage_type: emptyTags("bypasses_invulnerability is_projectile is_fall burn_from_stepping"),
  },
  like: {
    ...woods(POPLAR, "poplar", "birch"),
    ...pair(`${WOOL} ${CONCRETE}`, shapes(COLORED)),
    ...pair(LEAVES, "oak_leaves"),
    ...pair(CUSHIONS, each(COLORS, "*_carpet")),
    ...pair(MAPS, "filled_map"),
    straw_bed: "yellow_bed",
    red_shrub: "bush",
    shelf_mushroom: "cocoa",
    "item/shelf_mushroom": "brown_mushroom",
    cushion: "leash_knot",
    dappled_forest: "forest",
  },
  traits: {
    ".*_wool_(stairs|slab)": { hardness: 0.8, tool: null },
    ".*_concrete_(stairs|slab)": { hardness: 1.8, tool: "pickaxe" },
    shelf_mushroom: {
      hardness: 0,
      tool: null,
      states: { age: "0 1", facing: "north south west east" },
    },
    ".*_cushion|straw_bed": { stackSize: 16 },
    cushion: { size: [1, 0.25] },
  },
} as const satisfies VersionChanges;
