import type { ShownItem, Skin } from "./inventory.js";
import type { Position } from "./world.js";

/** What falls from the sky. */
export type Weather = "clear" | "rain" | "thunder";
/** Every `Weather`. */
export const WEATHERS: readonly Weather[] = ["clear", "rain", "thunder"];

/** The sky that one player sees. It does not move by itself. */
export interface Sky {
  /** Ticks from sunrise: 6000 is noon, 18000 is midnight. */
  readonly time: number;
  readonly weather: Weather;
}

/** The sky of a world until the server says otherwise. */
export const DEFAULT_SKY: Sky = { time: 6000, weather: "clear" };

/** The shapes of a firework, in the game's order. */
export const FIREWORK_SHAPES = ["ball", "large_ball", "star", "creeper", "burst"] as const;
/** The shape of a firework. */
export type FireworkShape = (typeof FIREWORK_SHAPES)[number];

/** How an NPC holds its body. */
export type EntityPose = "standing" | "sneaking" | "sleeping" | "swimming" | "gliding";

/** What a plugin has set of an NPC's or a display's look. What it never set is absent. */
export interface EntityLook {
  readonly skin?: Skin | null;
  readonly pose?: EntityPose;
  /** 1 is the usual size. */
  readonly scale?: number;
  /** What an `item_display` shows. */
  readonly item?: ShownItem | null;
  /** What a `block_display` shows, such as `oak_log[axis=y]`. */
  readonly block?: string | null;
}

/** A cloud of particles. Colours are `#rrggbb`. */
export interface ShownParticles {
  readonly id: string;
  readonly at: Position;
  readonly count: number;
  /** How far they scatter along each axis, in blocks. */
  readonly spread: Position;
  readonly speed: number;
  readonly color?: string;
  /** What a `dust_color_transition` fades to. */
  readonly toColor?: string;
  /** The size of dust. */
  readonly size?: number;
  readonly block?: string;
  readonly item?: ShownItem;
}

/** The burst of a firework. Colours are `#rrggbb`. */
export interface ShownFirework {
  readonly at: Position;
  readonly colors: readonly string[];
  readonly fadeColors: readonly string[];
  readonly shape: FireworkShape;
  readonly trail: boolean;
  readonly flicker: boolean;
}

/** What the server says of sights that are neither blocks nor moves. */
export type EffectsServerMessage =
  | ({ readonly type: "particles" } & ShownParticles)
  | ({ readonly type: "firework" } & ShownFirework)
  | ({ readonly type: "sky" } & Sky);
