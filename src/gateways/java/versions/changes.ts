// The form in which a game version is stated. The table generators read these files too, so they
// import nothing from the rest of Pailkit but types.
import type { BlockType } from "../../../minecraft/blocks/types.js";

/**
 * How one of the game's numbered lists changes. Names are separated by white space, and have no
 * `minecraft:`.
 */
export interface ListChange {
  /** The names that follow each key, or that start the list for "". An older one is moved there. */
  readonly after?: Readonly<Record<string, string>>;
  readonly removed?: string;
}

/** The lists whose numbers are built into the game, by its names for them. */
export type BuiltInList =
  | "attribute"
  | "block"
  | "block_entity_type"
  | "command_argument_type"
  | "data_component_type"
  | "entity_data_type"
  | "entity_type"
  | "fluid"
  | "item"
  | "menu"
  | "mob_effect"
  | "particle_type"
  | "player_action";

export type ProtocolState = "handshake" | "status" | "login" | "configuration" | "play";
export type PacketList = `${ProtocolState}/${"clientbound" | "serverbound"}`;

/** The ways in which packets differ from those of 26.1. A reader or writer asks `version.layout`. */
export interface Layout {
  /** `login_finished` ends with the UUID of a session. */
  readonly sessionId?: true;
  /** `login` has an online-mode flag before the one for secure chat. */
  readonly onlineMode?: true;
  /** A team is its name, prefix, suffix, name tags, collisions, optional colour and flags. */
  readonly teamFlagsLast?: true;
  /** A relative move starts with its flags, and a position sync is a path with no velocity. */
  readonly movePaths?: true;
  /** `accept_teleportation` has the pose, and no move follows it. */
  readonly poseInTeleportAnswer?: true;
  /** The previous game mode is 0 for none, and not -1. */
  readonly optionalPreviousMode?: true;
  /** An advancement's x and y come last, outside its display. */
  readonly advancementPlaceLast?: true;
  /** A set of bits is an array of bytes, and not of longs. */
  readonly byteBitSets?: true;
  /** `level_particles` is the particle first, a speed for each axis, a varint count and a spread. */
  readonly particleFirst?: true;
  /** `explode` ends with a flag for whether it is heard. */
  readonly explosionSoundFlag?: true;
  /** A sign's side is a varint, 1 for the front. In `sign_update` it follows the lines. */
  readonly signSideLast?: true;
}

/** What a new block, item or entity does not take from the older one that it is like. */
export interface Traits {
  readonly hardness?: number;
  readonly tool?: BlockType["tool"];
  /** Each state's values, in the game's order. The first is the default. */
  readonly states?: Readonly<Record<string, string>>;
  readonly stackSize?: number;
  readonly size?: readonly [width: number, height: number];
}

/** Tags by name. Members are listed, matched by name, or (for blocks) picked by their type. */
export type TagRules = Readonly<Record<string, string | RegExp | ((block: BlockType) => boolean)>>;

/** How a game version differs from the one before. */
export interface VersionChanges {
  readonly protocol: number;
  /** The first release that speaks the protocol, such as `26.3`. Its patches need no mention. */
  readonly name: string;
  readonly layout?: Layout;
  readonly lists?: Readonly<Partial<Record<BuiltInList | PacketList, ListChange>>>;
  /** Changes to the list of an entity type's metadata. */
  readonly entityData?: Readonly<Record<string, ListChange>>;
  /** New entries of the registries that a server sends. They go last, so older ones keep their ids. */
  readonly registries?: Readonly<Record<string, string>>;
  /** By registry. The game leaves if a tag that its data names is missing, even an empty one. */
  readonly tags?: Readonly<Record<string, TagRules>>;
  /**
   * For each new block, item, entity or registry entry, an older one. The new one has its states,
   * shape and other traits, and older clients are shown it as a stand-in. A key such as
   * `item/name` holds for that list alone.
   */
  readonly like?: Readonly<Record<string, string>>;
  /** By a pattern that the whole name matches. */
  readonly traits?: Readonly<Record<string, Traits>>;
}

export function words(text: string): string[] {
  return text.split(/\s+/).filter(Boolean);
}

/** `pattern` with each of `names` in place of its `*`. */
export function each(names: string, pattern: string): string {
  return words(names)
    .map((name) => pattern.replace("*", name))
    .join(" ");
}

/** Pairs two lists of names, as a part of `like`. */
export function pair(names: string, others: string): Record<string, string> {
  const older = words(others);
  return Object.fromEntries(words(names).map((name, i) => [name, older[i % older.length]!]));
}

/** Tags that must exist, and whose members only the game's own server reads. */
export function emptyTags(names: string): TagRules {
  return Object.fromEntries(words(names).map((name) => [name, ""]));
}

export function applyChange(list: readonly string[], change: ListChange = {}): readonly string[] {
  const runs = Object.entries(change.after ?? {}).map(([key, run]) => [key, words(run)] as const);
  const gone = new Set([...words(change.removed ?? ""), ...runs.flatMap(([, run]) => run)]);
  const changed = list.filter((name) => !gone.has(name));
  for (const [key, run] of runs) {
    const index = changed.indexOf(key);
    if (index < 0 && key !== "") throw new Error(`There is no ${key} to put ${run[0]} after.`);
    changed.splice(index + 1, 0, ...run);
  }
  return changed;
}
