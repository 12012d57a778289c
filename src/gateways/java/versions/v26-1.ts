// Minecraft 26.1, from which later versions are stated. What minecraft-data has of it is in
// base.generated.ts, and the rest is here.
import { each, emptyTags, type VersionChanges } from "./changes.js";

/** Every packet, by the game's name for it, in the order of their ids. */
export const BASE_PACKETS = {
  "handshake/serverbound": `intention`,
  "status/clientbound": `status_response pong_response`,
  "status/serverbound": `status_request ping_request`,
  "login/clientbound": `login_disconnect hello login_finished login_compression custom_query
    cookie_request`,
  "login/serverbound": `hello key custom_query_answer login_acknowledged cookie_response`,
  "configuration/clientbound": `cookie_request custom_payload disconnect finish_configuration
    keep_alive ping reset_chat registry_data resource_pack_pop resource_pack_push store_cookie
    transfer update_enabled_features update_tags select_known_packs custom_report_details
    server_links clear_dialog show_dialog code_of_conduct`,
  "configuration/serverbound": `client_information cookie_response custom_payload
    finish_configuration keep_alive pong resource_pack select_known_packs custom_click_action
    accept_code_of_conduct`,
  "play/clientbound": `bundle_delimiter add_entity animate award_stats block_changed_ack
    block_destruction block_entity_data block_event block_update boss_event change_difficulty
    chunk_batch_finished chunk_batch_start chunks_biomes clear_titles command_suggestions
    commands container_close container_set_content container_set_data container_set_slot
    cookie_request cooldown custom_chat_completions custom_payload damage_event
    debug/block_value debug/chunk_value debug/entity_value debug/event debug_sample delete_chat
    disconnect disguised_chat entity_event entity_position_sync explode forget_level_chunk
    game_event game_rule_values game_test_highlight_pos mount_screen_open hurt_animation
    initialize_border keep_alive level_chunk_with_light level_event level_particles
    light_update login low_disk_space_warning map_item_data merchant_offers move_entity_pos
    move_entity_pos_rot move_minecart_along_track move_entity_rot move_vehicle open_book
    open_screen open_sign_editor ping pong_response place_ghost_recipe player_abilities
    player_chat player_combat_end player_combat_enter player_combat_kill player_info_remove
    player_info_update player_look_at player_position player_rotation recipe_book_add
    recipe_book_remove recipe_book_settings remove_entities remove_mob_effect reset_score
    resource_pack_pop resource_pack_push respawn rotate_head section_blocks_update
    select_advancements_tab server_data set_action_bar_text set_border_center
    set_border_lerp_size set_border_size set_border_warning_delay set_border_warning_distance
    set_camera set_chunk_cache_center set_chunk_cache_radius set_cursor_item
    set_default_spawn_position set_display_objective set_entity_data set_entity_link
    set_entity_motion set_equipment set_experience set_health set_held_slot set_objective
    set_passengers set_player_inventory set_player_team set_score set_simulation_distance
    set_subtitle_text set_time set_title_text set_titles_animation sound_entity sound
    start_configuration stop_sound store_cookie system_chat tab_list tag_query take_item_entity
    teleport_entity test_instance_block_status ticking_state ticking_step transfer
    update_advancements update_attributes update_mob_effect update_recipes update_tags
    projectile_power custom_report_details server_links waypoint clear_dialog show_dialog`,
  "play/serverbound": `accept_teleportation attack block_entity_tag_query bundle_item_selected
    change_difficulty change_game_mode chat_ack chat_command chat_command_signed chat
    chat_session_update chunk_batch_received client_command client_tick_end client_information
    command_suggestion configuration_acknowledged container_button_click container_click
    container_close container_slot_state_changed cookie_response custom_payload
    debug_subscription_request edit_book entity_tag_query interact jigsaw_generate keep_alive
    lock_difficulty move_player_pos move_player_pos_rot move_player_rot move_player_status_only
    move_vehicle paddle_boat pick_item_from_block pick_item_from_entity ping_request
    place_recipe player_abilities player_action player_command player_input player_loaded pong
    recipe_book_change_settings recipe_book_seen_recipe rename_item resource_pack
    seen_advancements select_trade set_beacon set_carried_item set_command_block
    set_command_minecart set_creative_mode_slot set_game_rule set_jigsaw_block
    set_structure_block set_test_block sign_update spectate_entity swing teleport_to_entity
    test_instance_block_action use_item_on use_item custom_click_action`,
} as const;

export const BASE_LISTS = {
  block_entity_type: `furnace chest trapped_chest ender_chest jukebox dispenser dropper sign
    hanging_sign mob_spawner creaking_heart piston brewing_stand enchanting_table end_portal
    beacon skull daylight_detector hopper comparator banner structure_block end_gateway
    command_block shulker_box bed conduit barrel smoker blast_furnace lectern bell jigsaw
    campfire beehive sculk_sensor calibrated_sculk_sensor sculk_catalyst sculk_shrieker
    chiseled_bookshelf shelf brushable_block decorated_pot crafter trial_spawner vault
    test_block test_instance_block copper_golem_statue`,
  menu: `generic_9x1 generic_9x2 generic_9x3 generic_9x4 generic_9x5 generic_9x6 generic_3x3
    crafter_3x3 anvil beacon blast_furnace brewing_stand crafting enchantment furnace
    grindstone hopper lectern loom merchant shulker_box smithing smoker cartography_table
    stonecutter`,
  fluid: `empty flowing_water water flowing_lava lava`,
  player_action:
    "start_digging abort_digging finish_digging drop_stack drop_item release_item swap_hands stab",
};

const ENCHANTABLE = `armor bow chest_armor crossbow durability equippable fire_aspect fishing
  foot_armor head_armor leg_armor lunge mace melee_weapon mining mining_loot sharp_weapon sweeping
  trident vanishing weapon`;
const PATTERN_ITEMS = `bordure_indented creeper field_masoned flow flower globe guster mojang piglin
  skull`;

export const V26_1 = {
  protocol: 775,
  name: "26.1",
  tags: {
    // Those with members let the game climb, dig at the usual speed and predict a fence's shape.
    block: {
      climbable: /^(ladder|vine|scaffolding|(weeping|twisting|cave)_vines(_plant)?)$/,
      fences: /_fence$/,
      wooden_fences: /(?<!nether_brick)_fence$/,
      walls: /_wall$/,
      leaves: /_leaves$/,
      // Without this and the item tag of signs, Geyser takes the server to be an old one.
      convertable_to_mud: "dirt coarse_dirt rooted_dirt",
      sword_instantly_mines: "bamboo bamboo_sapling",
      "mineable/pickaxe": ({ tool }) => tool === "pickaxe",
      "mineable/axe": ({ tool }) => tool === "axe",
      "mineable/shovel": ({ tool }) => tool === "shovel",
      "mineable/hoe": ({ tool }) => tool === "hoe",
      ...emptyTags(each("overworld nether end", "infiniburn_*")),
      ...emptyTags("lightning_rods soul_speed_blocks blocks_wind_charge_explosions"),
    },
    fluid: { water: /water$/, lava: /lava$/ },
    // The game draws a bow only for a player who has one of the arrows.
    item: {
      arrows: /(^|_)arrow$/,
      signs: /(?<!hanging)_sign$/,
      ...emptyTags(each(ENCHANTABLE, "enchantable/*")),
    },
    entity_type: emptyTags(`arrows ${each("bane_of_arthropods impaling smite", "sensitive_to_*")}`),
    enchantment: emptyTags(
      each("armor boots bow crossbow damage mining riptide", "exclusive_set/*"),
    ),
    dialog: emptyTags("pause_screen_additions quick_actions"),
    timeline: { in_overworld: "day moon", in_nether: "", in_end: "" },
    // No registry mentions the rest. The game looks them up for its items' default components.
    damage_type: emptyTags("is_fire is_explosion bypasses_shield"),
    banner_pattern: emptyTags(each(PATTERN_ITEMS, "pattern_item/*")),
  },
} as const satisfies VersionChanges;
