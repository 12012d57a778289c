import { each, emptyTags, pair, type VersionChanges } from "./changes.js";

const SULFUR = `sulfur potent_sulfur ${each("slab stairs wall", "sulfur_*")}
  polished_sulfur ${each("slab stairs wall", "polished_sulfur_*")}
  sulfur_bricks ${each("slab stairs wall", "sulfur_brick_*")} chiseled_sulfur`;
const CINNABAR = SULFUR.replace("potent_sulfur", "").replaceAll("sulfur", "cinnabar");
const ARCHETYPES = `bouncy explosive fast_flat fast_sliding high_resistance hot light regular
  slow_bouncy slow_flat slow_sliding sticky`;

/** A copper block at each age. */
const aged = (name: string): string => `${name} ${each("exposed weathered oxidized", `*_${name}`)}`;
const waxed = (names: string): string => `${names} ${each(names, "waxed_*")}`;
const COPPER = waxed("copper_block exposed_copper weathered_copper oxidized_copper");
const CUT = waxed(aged("cut_copper"));
const CHISELED = waxed(aged("chiseled_copper"));
const STAIRS_AND_SLABS = `${waxed(aged("cut_copper_stairs"))} ${waxed(aged("cut_copper_slab"))}`;

const AGEABLE = { after: { mob_flags: "baby age_locked" } };

export const V26_2 = {
  protocol: 776,
  name: "26.2",
  layout: { sessionId: true, onlineMode: true, teamFlagsLast: true },
  lists: {
    "play/serverbound": { after: { sign_update: "spectator_action" }, removed: "spectate_entity" },
    block: {
      after: {
        chiseled_tuff_bricks: `${SULFUR} ${CINNABAR}`,
        sculk_shrieker: COPPER,
        deepslate_copper_ore: `${CUT} ${CHISELED} ${STAIRS_AND_SLABS}
          ${waxed(aged("copper_door"))} ${waxed(aged("copper_trapdoor"))}`,
        dripstone_block: "pointed_dripstone sulfur_spike",
      },
    },
    item: {
      after: {
        chiseled_tuff_bricks: `${SULFUR} ${CINNABAR}`,
        iron_block: `${COPPER} gold_block diamond_block netherite_block
          ${CHISELED} ${CUT} ${STAIRS_AND_SLABS}`,
        axolotl_bucket: "sulfur_cube_bucket",
        sniffer_spawn_egg: "sulfur_cube_spawn_egg",
        music_disc_blocks: "music_disc_bounce",
        pointed_dripstone: "sulfur_spike",
      },
    },
    entity_type: { after: { strider: "sulfur_cube" } },
    block_entity_type: { after: { copper_golem_statue: "potent_sulfur" }, removed: "bed" },
    data_component_type: { after: { bees: "sulfur_cube_content" } },
    command_argument_type: { after: { item_predicate: "team_color" }, removed: "color" },
    attribute: {
      after: {
        "": "air_drag_modifier",
        attack_speed: "below_name_distance",
        block_interaction_range: "bounciness",
        follow_range: "friction_modifier",
        movement_speed: "name_tag_distance",
      },
    },
    particle_type: {
      after: {
        bubble: `sulfur_bubbles noxious_gas noxious_gas_cloud geyser geyser_base geyser_poof
          geyser_plume`,
        firefly: "sulfur_cube_goo",
      },
    },
  },
  entityData: {
    slime: AGEABLE,
    magma_cube: AGEABLE,
    sulfur_cube: { after: { ...AGEABLE.after, size: "max_fuse from_bucket" } },
  },
  registries: {
    "worldgen/biome": "sulfur_caves",
    damage_type: "sulfur_cube_hot",
    jukebox_song: "bounce",
    sulfur_cube_archetype: ARCHETYPES,
  },
  tags: {
    block: {
      suppresses_bounce: "honey_block",
      shears_extreme_breaking_speed: /_leaves$/,
      shears_major_breaking_speed: /_wool(_slab|_stairs)?$/,
      shears_minor_breaking_speed: "glow_lichen vine",
    },
    item: emptyTags(each(ARCHETYPES, "sulfur_cube_archetype/*")),
  },
  like: {
    ...pair(
      SULFUR,
      `sandstone end_stone ${each("slab stairs wall", "sandstone_*")}
      smooth_sandstone ${each("slab stairs", "smooth_sandstone_*")} sandstone_wall
      end_stone_bricks ${each("slab stairs wall", "end_stone_brick_*")} chiseled_sandstone`,
    ),
    ...pair(
      CINNABAR,
      `granite ${each("slab stairs wall", "granite_*")}
      polished_granite ${each("slab stairs", "polished_granite_*")} granite_wall
      bricks ${each("slab stairs wall", "brick_*")} chiseled_red_sandstone`,
    ),
    sulfur_spike: "pointed_dripstone",
    sulfur_cube: "slime",
    sulfur_cube_bucket: "tadpole_bucket",
    sulfur_cube_spawn_egg: "slime_spawn_egg",
    music_disc_bounce: "music_disc_13",
    sulfur_caves: "dripstone_caves",
    sulfur_cube_hot: "hot_floor",
    bounce: "13",
  },
  traits: {
    ".*(sulfur|cinnabar).*": { hardness: 1.5 },
    potent_sulfur: { states: { potent_sulfur_state: "dry wet dormant erupting continuous" } },
    sulfur_cube: { size: [0.49, 0.49] },
    bee: { size: [0.55, 0.5] },
  },
} as const satisfies VersionChanges;
