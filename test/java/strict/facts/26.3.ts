// How 26.3 differs from 26.2. `edit` in version.ts describes the form.

export const EDITS = {
  "configuration to client": "resource_pack_push > post_effects",
  "play to client": `
    explode > add_transient_block;
    resource_pack_push > post_effects;
    store_cookie > swing_animation`,
  "play to server": "pong > punch; - swing",
  player_action: "start > change_face",
  animation: "- swing_main_hand unused swing_off_hand",
  command_argument_type: `
    loot_modifier > context_float_provider context_int_provider slot_source;
    dialog > feature swing_animation`,
  block: `
    mangrove_planks > poplar_planks;
    mangrove_propagule > poplar_sapling;
    mangrove_log > poplar_log;
    stripped_mangrove_log > stripped_poplar_log;
    mangrove_wood > poplar_wood;
    stripped_mangrove_wood > stripped_poplar_wood;
    mangrove_leaves > red_poplar_leaves orange_poplar_leaves yellow_poplar_leaves;
    black_bed > straw_bed;
    bush > red_shrub;
    black_wool > *_wool_stairs *_wool_slab;
    pale_oak_shelf > poplar_shelf;
    mangrove_sign > poplar_sign;
    mangrove_wall_sign > poplar_wall_sign;
    mangrove_hanging_sign > poplar_hanging_sign;
    mangrove_wall_hanging_sign > poplar_wall_hanging_sign;
    mangrove_pressure_plate > poplar_pressure_plate;
    mangrove_trapdoor > poplar_trapdoor;
    cocoa > shelf_mushroom;
    potted_pale_oak_sapling > potted_poplar_sapling;
    mangrove_button > poplar_button;
    mangrove_stairs > poplar_stairs;
    mangrove_slab > poplar_slab;
    smooth_stone > smooth_stone_slab;
    mangrove_fence_gate > poplar_fence_gate;
    mangrove_fence > poplar_fence;
    mangrove_door > poplar_door;
    purpur_block > purpur_slab;
    black_concrete > *_concrete_stairs *_concrete_slab`,
  item: `
    mangrove_planks > poplar_planks;
    mangrove_propagule > poplar_sapling;
    mangrove_log > poplar_log;
    stripped_mangrove_log > stripped_poplar_log;
    stripped_mangrove_wood > stripped_poplar_wood;
    mangrove_wood > poplar_wood;
    mangrove_leaves > red_poplar_leaves orange_poplar_leaves yellow_poplar_leaves;
    bush > red_shrub;
    black_wool > *_wool_stairs *_wool_slab;
    red_mushroom > shelf_mushroom;
    mangrove_slab > poplar_slab;
    mangrove_shelf > poplar_shelf;
    mangrove_fence > poplar_fence;
    mangrove_stairs > poplar_stairs;
    black_concrete > *_concrete_stairs *_concrete_slab;
    mangrove_button > poplar_button;
    mangrove_pressure_plate > poplar_pressure_plate;
    mangrove_door > poplar_door;
    mangrove_trapdoor > poplar_trapdoor;
    mangrove_fence_gate > poplar_fence_gate;
    mangrove_chest_boat > poplar_boat poplar_chest_boat;
    mangrove_sign > poplar_sign;
    mangrove_hanging_sign > poplar_hanging_sign;
    black_bundle > *_cushion;
    black_bed > straw_bed;
    filled_map > ocean_monument_map woodland_mansion_map buried_trial_chambers_map
      jungle_pyramid_map swamp_hut_map desert_village_map plains_village_map
      savanna_village_map snowy_village_map taiga_village_map buried_treasure_map
      buried_ancient_city_map buried_mineshaft_map desert_pyramid_map abandoned_camp_map
      warm_ocean_ruins_map`,
  entity_type: `
    creeper > cushion;
    polar_bear > poplar_boat poplar_chest_boat`,
  particle_type: `
    pale_oak_leaves > red_poplar_leaves orange_poplar_leaves yellow_poplar_leaves`,
  data_component_type: `
    kinetic_weapon > attack_animation interact_animation;
    additional_trade_cost > block_transformer villager_food;
    break_sound > compostable cooking_fuel brewing_fuel mob_visibility;
    shulker/color > provides_pottery_pattern sign_text_front sign_text_back waxed cushion/color;
    - swing_animation map_color`,
};

export const STATES: Record<string, string> = {
  shelf_mushroom: "age=0,1 facing=north,south,west,east",
  straw_bed: "white_bed",
};

export const PACK = {
  "worldgen/biome": "dappled_forest",
  block_transformer: "axe hoe shovel",
  decorated_pot_pattern: `
    angler archer arms_up blade brewer burn danger explorer flow friend guster heart heartbreak howl
    miner mourner plenty prize scrape sheaf shelter skull snort`,
  "worldgen/block_state_provider": `
    cave_vines_body cave_vines_head flower_flower_forest flower_meadow flower_plain
    mangrove_propagule podzol_beneath_tree soil_beneath_tree`,
};
