// What differs by game version and is not in minecraft-data. Tags are in tags.ts.

export const GAME_VERSION = "26.1";
export const PROTOCOL_VERSION = 775;
/** The releases that speak the protocol. Each names its built-in data pack after itself. */
export const RELEASES = ["26.1", "26.1.1", "26.1.2"] as const;
export const INSTALL_COMMAND = "npm install minecraft-protocol@1.68 minecraft-data@3.119";

/** Every world is shown as this dimension type, which is as high as Pailkit's worlds. */
export const DIMENSION_TYPE = "minecraft:overworld";
export const BIOME = "minecraft:plains";
export const CLOCK = "minecraft:overworld";

/** The width of a block's number in a section that has too many kinds for a palette. */
export const BLOCK_STATE_BITS = 15;

/** Ids in the game's `menu` registry. The chest of n rows is `chest + n - 1`. */
export const MENU_TYPES = { chest: 0, dispenser: 6, hopper: 16 } as const;

/**
 * Blocks that the game draws only if the chunk lists a block entity for them, with ids in its
 * `block_entity_type` registry. The first match counts.
 */
export const BLOCK_ENTITY_TYPES: readonly (readonly [name: RegExp, id: number])[] = [
  [/^trapped_chest$/, 2],
  [/^ender_chest$/, 3],
  [/(^|_)chest$/, 1],
  [/_hanging_sign$/, 8],
  [/_sign$/, 7],
  [/^enchanting_table$/, 13],
  [/^end_portal$/, 14],
  [/^beacon$/, 15],
  [/^(?!piston).*_(skull|head)$/, 16],
  [/_banner$/, 20],
  [/^end_gateway$/, 22],
  [/shulker_box$/, 24],
  [/_bed$/, 25],
  [/^conduit$/, 26],
  [/^lectern$/, 30],
  [/^bell$/, 31],
  [/campfire$/, 33],
  [/^decorated_pot$/, 42],
  [/copper_golem_statue$/, 48],
];

/** The light of blocks that are unlit by default, which is all that minecraft-data tells of. */
export const LIGHT_WHEN_LIT: readonly (readonly [name: RegExp, level: number])[] = [
  [/^redstone_lamp$/, 15],
  [/furnace$|^smoker$/, 13],
  [/redstone_ore$/, 9],
  [/candle(_cake)?$/, 3],
  [/oxidized_copper_bulb$/, 4],
  [/weathered_copper_bulb$/, 8],
  [/exposed_copper_bulb$/, 12],
  [/copper_bulb$/, 15],
  [/^cave_vines/, 14],
  [/^glow_lichen$/, 7],
];

/** Blocks that hold a fluid without a `waterlogged` state. */
export const FLUID_BLOCKS = /^(water|lava|bubble_column|kelp|kelp_plant|(tall_)?seagrass)$/;
