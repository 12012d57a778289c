// How 26.2 differs from 26.1. `edit` in version.ts describes the form.

export const EDITS = {
  "play to server": "sign_update > spectator_action; - spectate_entity",
  command_argument_type: "item_predicate > team_color; - color",
  block: `
    chiseled_tuff_bricks > sulfur potent_sulfur sulfur_slab sulfur_stairs sulfur_wall
      polished_sulfur polished_sulfur_slab polished_sulfur_stairs polished_sulfur_wall
      sulfur_bricks sulfur_brick_slab sulfur_brick_stairs sulfur_brick_wall chiseled_sulfur
      cinnabar cinnabar_slab cinnabar_stairs cinnabar_wall polished_cinnabar
      polished_cinnabar_slab polished_cinnabar_stairs polished_cinnabar_wall cinnabar_bricks
      cinnabar_brick_slab cinnabar_brick_stairs cinnabar_brick_wall chiseled_cinnabar;
    oxidized_copper > waxed_copper_block waxed_exposed_copper waxed_weathered_copper
      waxed_oxidized_copper;
    deepslate_copper_ore > cut_copper exposed_cut_copper weathered_cut_copper;
    oxidized_cut_copper > waxed_cut_copper waxed_exposed_cut_copper waxed_weathered_cut_copper
      waxed_oxidized_cut_copper chiseled_copper exposed_chiseled_copper
      weathered_chiseled_copper;
    oxidized_chiseled_copper > waxed_chiseled_copper waxed_exposed_chiseled_copper
      waxed_weathered_chiseled_copper;
    waxed_oxidized_chiseled_copper > cut_copper_stairs exposed_cut_copper_stairs
      weathered_cut_copper_stairs;
    oxidized_cut_copper_stairs > waxed_cut_copper_stairs waxed_exposed_cut_copper_stairs
      waxed_weathered_cut_copper_stairs waxed_oxidized_cut_copper_stairs cut_copper_slab
      exposed_cut_copper_slab weathered_cut_copper_slab;
    oxidized_cut_copper_slab > waxed_cut_copper_slab waxed_exposed_cut_copper_slab
      waxed_weathered_cut_copper_slab;
    exposed_copper_door > weathered_copper_door;
    waxed_exposed_copper_door > waxed_weathered_copper_door;
    exposed_copper_trapdoor > weathered_copper_trapdoor;
    waxed_exposed_copper_trapdoor > waxed_weathered_copper_trapdoor;
    waxed_oxidized_lightning_rod > dripstone_block;
    pointed_dripstone > sulfur_spike`,
  item: `
    chiseled_tuff_bricks > sulfur potent_sulfur sulfur_slab sulfur_stairs sulfur_wall
      polished_sulfur polished_sulfur_slab polished_sulfur_stairs polished_sulfur_wall
      sulfur_bricks sulfur_brick_slab sulfur_brick_stairs sulfur_brick_wall chiseled_sulfur
      cinnabar cinnabar_slab cinnabar_stairs cinnabar_wall polished_cinnabar
      polished_cinnabar_slab polished_cinnabar_stairs polished_cinnabar_wall cinnabar_bricks
      cinnabar_brick_slab cinnabar_brick_stairs cinnabar_brick_wall chiseled_cinnabar;
    copper_block > exposed_copper weathered_copper oxidized_copper waxed_copper_block
      waxed_exposed_copper waxed_weathered_copper waxed_oxidized_copper;
    oxidized_chiseled_copper > waxed_chiseled_copper waxed_exposed_chiseled_copper
      waxed_weathered_chiseled_copper waxed_oxidized_chiseled_copper;
    oxidized_cut_copper > waxed_cut_copper waxed_exposed_cut_copper waxed_weathered_cut_copper
      waxed_oxidized_cut_copper;
    oxidized_cut_copper_stairs > waxed_cut_copper_stairs waxed_exposed_cut_copper_stairs
      waxed_weathered_cut_copper_stairs waxed_oxidized_cut_copper_stairs;
    axolotl_bucket > sulfur_cube_bucket;
    sniffer_spawn_egg > sulfur_cube_spawn_egg;
    music_disc_blocks > music_disc_bounce;
    pointed_dripstone > sulfur_spike`,
  entity_type: `
    strider > sulfur_cube`,
  particle_type: `
    bubble > sulfur_bubbles noxious_gas noxious_gas_cloud geyser geyser_base geyser_poof
      geyser_plume;
    firefly > sulfur_cube_goo`,
  attribute: `
    ^ > air_drag_modifier;
    attack_speed > below_name_distance;
    block_interaction_range > bounciness;
    follow_range > friction_modifier;
    movement_speed > name_tag_distance`,
  data_component_type: `
    bees > sulfur_cube_content`,
  block_entity_type: `
    copper_golem_statue > potent_sulfur;
    - bed`,
};

export const STATES: Record<string, string> = {
  potent_sulfur: "potent_sulfur_state=dry,wet,dormant,erupting,continuous",
  sulfur_spike: "pointed_dripstone",
};

export const PACK = {
  damage_type: "sulfur_cube_hot",
  jukebox_song: "bounce",
  "worldgen/biome": "sulfur_caves",
  sulfur_cube_archetype: `
    bouncy explosive fast_flat fast_sliding high_resistance hot light regular slow_bouncy slow_flat
    slow_sliding sticky`,
};
