// The lists of 26.1 that minecraft-data lacks, or has under other names. An id is a place in its list.

export const LISTS = {
  "status to client": `
    status_response pong_response`,
  "status to server": `
    status_request ping_request`,
  "login to client": `
    login_disconnect hello login_finished login_compression custom_query cookie_request`,
  "login to server": `
    hello key custom_query_answer login_acknowledged cookie_response`,
  "configuration to client": `
    cookie_request custom_payload disconnect finish_configuration keep_alive ping reset_chat
    registry_data resource_pack_pop resource_pack_push store_cookie transfer
    update_enabled_features update_tags select_known_packs custom_report_details server_links
    clear_dialog show_dialog code_of_conduct`,
  "configuration to server": `
    client_information cookie_response custom_payload finish_configuration keep_alive pong
    resource_pack select_known_packs custom_click_action accept_code_of_conduct`,
  "play to client": `
    bundle_delimiter add_entity animate award_stats block_changed_ack block_destruction
    block_entity_data block_event block_update boss_event change_difficulty chunk_batch_finished
    chunk_batch_start chunks_biomes clear_titles command_suggestions commands container_close
    container_set_content container_set_data container_set_slot cookie_request cooldown
    custom_chat_completions custom_payload damage_event debug/block_value debug/chunk_value
    debug/entity_value debug/event debug_sample delete_chat disconnect disguised_chat entity_event
    entity_position_sync explode forget_level_chunk game_event game_rule_values
    game_test_highlight_pos mount_screen_open hurt_animation initialize_border keep_alive
    level_chunk_with_light level_event level_particles light_update login low_disk_space_warning
    map_item_data merchant_offers move_entity_pos move_entity_pos_rot move_minecart_along_track
    move_entity_rot move_vehicle open_book open_screen open_sign_editor ping pong_response
    place_ghost_recipe player_abilities player_chat player_combat_end player_combat_enter
    player_combat_kill player_info_remove player_info_update player_look_at player_position
    player_rotation recipe_book_add recipe_book_remove recipe_book_settings remove_entities
    remove_mob_effect reset_score resource_pack_pop resource_pack_push respawn rotate_head
    section_blocks_update select_advancements_tab server_data set_action_bar_text
    set_border_center set_border_lerp_size set_border_size set_border_warning_delay
    set_border_warning_distance set_camera set_chunk_cache_center set_chunk_cache_radius
    set_cursor_item set_default_spawn_position set_display_objective set_entity_data
    set_entity_link set_entity_motion set_equipment set_experience set_health set_held_slot
    set_objective set_passengers set_player_inventory set_player_team set_score
    set_simulation_distance set_subtitle_text set_time set_title_text set_titles_animation
    sound_entity sound start_configuration stop_sound store_cookie system_chat tab_list tag_query
    take_item_entity teleport_entity test_instance_block_status ticking_state ticking_step
    transfer update_advancements update_attributes update_mob_effect update_recipes update_tags
    projectile_power custom_report_details server_links waypoint clear_dialog show_dialog`,
  "play to server": `
    accept_teleportation attack block_entity_tag_query bundle_item_selected change_difficulty
    change_game_mode chat_ack chat_command chat_command_signed chat chat_session_update
    chunk_batch_received client_command client_tick_end client_information command_suggestion
    configuration_acknowledged container_button_click container_click container_close
    container_slot_state_changed cookie_response custom_payload debug_subscription_request
    edit_book entity_tag_query interact jigsaw_generate keep_alive lock_difficulty move_player_pos
    move_player_pos_rot move_player_rot move_player_status_only move_vehicle paddle_boat
    pick_item_from_block pick_item_from_entity ping_request place_recipe player_abilities
    player_action player_command player_input player_loaded pong recipe_book_change_settings
    recipe_book_seen_recipe rename_item resource_pack seen_advancements select_trade set_beacon
    set_carried_item set_command_block set_command_minecart set_creative_mode_slot set_game_rule
    set_jigsaw_block set_structure_block set_test_block sign_update spectate_entity swing
    teleport_to_entity test_instance_block_action use_item_on use_item custom_click_action`,
  player_action: `
    start abort finish drop_stack drop release swap_hands stab`,
  animation: `
    swing_main_hand unused wake_up swing_off_hand critical_hit magic_critical_hit`,
  command_argument_type: `
    bool float double integer long string entity game_profile block_pos column_pos vec3 vec2
    block_state block_predicate item_stack item_predicate color hex_color component style message
    nbt_compound_tag nbt_tag nbt_path objective objective_criteria operation particle angle
    rotation scoreboard_slot score_holder swizzle team item_slot item_slots resource_location
    function entity_anchor int_range float_range dimension gamemode time resource_or_tag
    resource_or_tag_key resource resource_key resource_selector template_mirror template_rotation
    heightmap loot_table loot_predicate loot_modifier dialog uuid`,
  attribute: `
    armor armor_toughness attack_damage attack_knockback attack_speed block_break_speed
    block_interaction_range burning_time camera_distance explosion_knockback_resistance
    entity_interaction_range fall_damage_multiplier flying_speed follow_range gravity
    jump_strength knockback_resistance luck max_absorption max_health mining_efficiency
    movement_efficiency movement_speed oxygen_bonus safe_fall_distance scale sneaking_speed
    spawn_reinforcements step_height submerged_mining_speed sweeping_damage_ratio tempt_range
    water_movement_efficiency waypoint_transmit_range waypoint_receive_range`,
  data_component_type: `
    custom_data max_stack_size max_damage damage unbreakable use_effects custom_name
    minimum_attack_charge damage_type item_name item_model lore rarity enchantments can_place_on
    can_break attribute_modifiers custom_model_data tooltip_display repair_cost creative_slot_lock
    enchantment_glint_override intangible_projectile food consumable use_remainder use_cooldown
    damage_resistant tool weapon attack_range enchantable equippable repairable glider
    tooltip_style death_protection blocks_attacks piercing_weapon kinetic_weapon swing_animation
    additional_trade_cost stored_enchantments dye dyed_color map_color map_id map_decorations
    map_post_processing charged_projectiles bundle_contents potion_contents potion_duration_scale
    suspicious_stew_effects writable_book_content written_book_content trim debug_stick_state
    entity_data bucket_entity_data block_entity_data instrument provides_trim_material
    ominous_bottle_amplifier jukebox_playable provides_banner_patterns recipes lodestone_tracker
    firework_explosion fireworks profile note_block_sound banner_patterns base_color
    pot_decorations container block_state bees lock container_loot break_sound villager/variant
    wolf/variant wolf/sound_variant wolf/collar fox/variant salmon/size parrot/variant
    tropical_fish/pattern tropical_fish/base_color tropical_fish/pattern_color mooshroom/variant
    rabbit/variant pig/variant pig/sound_variant cow/variant cow/sound_variant chicken/variant
    chicken/sound_variant zombie_nautilus/variant frog/variant horse/variant painting/variant
    llama/variant axolotl/variant cat/variant cat/sound_variant cat/collar sheep/color
    shulker/color`,
  block_entity_type: `
    furnace chest trapped_chest ender_chest jukebox dispenser dropper sign hanging_sign
    mob_spawner creaking_heart piston brewing_stand enchanting_table end_portal beacon skull
    daylight_detector hopper comparator banner structure_block end_gateway command_block
    shulker_box bed conduit barrel smoker blast_furnace lectern bell jigsaw campfire beehive
    sculk_sensor calibrated_sculk_sensor sculk_catalyst sculk_shrieker chiseled_bookshelf shelf
    brushable_block decorated_pot crafter trial_spawner vault test_block test_instance_block
    copper_golem_statue`,
  mob_effect: `
    speed slowness haste mining_fatigue strength instant_health instant_damage jump_boost nausea
    regeneration resistance fire_resistance water_breathing invisibility blindness night_vision
    hunger weakness poison wither health_boost absorption saturation glowing levitation luck
    unluck slow_falling conduit_power dolphins_grace bad_omen hero_of_the_village darkness
    trial_omen raid_omen wind_charged weaving oozing infested breath_of_the_nautilus`,
};
