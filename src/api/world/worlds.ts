import type { Bounds, GameMode, Pose, Position } from "../../protocol/world.js";
import type { ChunkGenerator } from "./generator.js";
import type { WorldRules } from "./rules.js";
import type { World } from "./world.js";

/** What a world is made from. */
export interface WorldOptions {
  /** `flat` (the default) has grass at y = 63, and `void` has nothing. It cannot change later. */
  readonly generator?: "flat" | "void" | ChunkGenerator;
  /** A loaded world, or its name, whose blocks and settings a new world copies. Entities stay behind. */
  readonly template?: World | string;
  /**
   * The path of a schematic, a Java Edition world folder or a zip of one, from the server's folder.
   * It is read once, when the world is first made, and never written. Around it is void.
   */
  readonly map?: string;
  /** The rules that are on. By default none, or the template's. */
  readonly rules?: Partial<WorldRules>;
  /** Whether it is saved: true by default, but false for a copy of a template. */
  readonly stored?: boolean;
  /**
   * Players arrive with no items, full health, no effects and level 0, and have their own again once
   * they are out, however that happens. Only for a world that is not stored. It cannot change later.
   */
  readonly isolated?: boolean;
  /** Where players arrive in a new world: 0.5, 64, 0.5 by default, or the middle of bounds that exclude that. */
  readonly spawn?: Position & Partial<Pose>;
  /** Where players may go and build. By default, anywhere. */
  readonly bounds?: Bounds | null;
  /** Whether players can attack each other. True by default. */
  readonly pvp?: boolean;
  /** The game mode that players have while they are there. By default, they keep their own. */
  readonly gameMode?: GameMode | null;
}

/** A server's worlds. Iterating goes over `list`. */
export abstract class Worlds implements Iterable<World> {
  /** Where new players start: `world`, unless `world.default` in `server.yml` names another. It is always loaded. */
  abstract readonly default: World;
  /** The loaded worlds, the default first, as a snapshot. */
  abstract readonly list: readonly World[];

  /** The loaded world with this name, in any case, or null. */
  abstract get(name: string): World | null;
  /**
   * Makes a world, or opens the stored one of that name, so it is safe to call in every `onEnable`.
   * A name is 1 to 64 letters, digits, `_`, `-` or `.`. A world that is throwaway, or whose generator
   * is a function, is unloaded when the calling plugin is disabled; others load at every start.
   */
  abstract create(name: string, options?: WorldOptions): Promise<World>;
  /**
   * Removes its entities and its players at once, then saves it if it is stored. Each player goes
   * to their `returnLocation`, which is the default spawn if this world is stored.
   */
  abstract unload(world: World | string): Promise<void>;
  /** Unloads a world and erases what is stored of it. Resolves to false if there was no such world. */
  abstract delete(world: World | string): Promise<boolean>;
  /** Goes over a snapshot, so it is safe to unload in a loop. */
  abstract [Symbol.iterator](): Iterator<World>;
}
