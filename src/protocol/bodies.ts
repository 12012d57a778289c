import type { ShownItem } from "./inventory.js";
import type { ServerToClient } from "./messages.js";
import type { Position } from "./world.js";

/** What a player wears or has in the off hand. With no menu open, these are slots 36 to 40. */
export const WORN_SLOTS = ["feet", "legs", "chest", "head", "offHand"] as const;
/** One of `WORN_SLOTS`. */
export type WornSlot = (typeof WORN_SLOTS)[number];
/** The off hand's slot. As the button of a `hotbar` click, it swaps with the off hand. */
export const OFF_HAND_SLOT = 40;

/** Every `EquipmentSlot`. */
export const EQUIPMENT_SLOTS = [...WORN_SLOTS, "hand"] as const;
/** A place where an entity wears or holds an item. */
export type EquipmentSlot = (typeof EQUIPMENT_SLOTS)[number];
/** The main hand, or the other. */
export type Hand = "hand" | "offHand";

/** Items by their slot. An empty slot is absent, or null where it has just been emptied. */
export type ShownEquipment = { readonly [Slot in EquipmentSlot]?: ShownItem | null };

/** What only some entities show. A change has only what changed, and null for what is gone. */
export interface EntityDetails {
  /** What it wears and holds. */
  readonly equipment?: ShownEquipment;
  /** The stack that a dropped item is, or that was thrown. */
  readonly item?: ShownItem | null;
  /** How a projectile or an item was last set moving, in blocks a tick. It is all 0 at rest. */
  readonly velocity?: Position | null;
  /** The hand with which a player draws a bow, eats or drinks. */
  readonly using?: Hand | null;
}

/** The player's own values that their client acts on. */
export interface PlayerAttributes {
  /** 1 is normal, and 0 is frozen. */
  readonly walkSpeed: number;
  /** 1 is normal. */
  readonly flySpeed: number;
  /** Extra health, in half hearts, which is lost first. */
  readonly absorption: number;
}

/** The attributes that a player has until the server says otherwise. */
export const NORMAL_ATTRIBUTES: PlayerAttributes = { walkSpeed: 1, flySpeed: 1, absorption: 0 };

/** What the server says about the player's body, and about what it meets. */
export type BodyServerMessage =
  /** Replaces the player's velocity, in blocks a tick. */
  | ({ readonly type: "velocity" } & Position)
  | ({ readonly type: "attributes" } & PlayerAttributes)
  /** The player has begun to use an item, or with null has stopped. `finished` if it was consumed. */
  | { readonly type: "using"; readonly hand: Hand | null; readonly finished: boolean }
  /** The player sees through this entity's eyes, or with null through their own. */
  | { readonly type: "camera"; readonly entity: number | null }
  /** Where a compass points, or null for the world's spawn. It is null in each new world. */
  | { readonly type: "compass"; readonly at: Position | null; readonly spawn: Position }
  /** A player took some of a dropped item, or an arrow. */
  | {
      readonly type: "pickup";
      readonly entity: number;
      readonly collector: number;
      readonly amount: number;
    };

/** It follows the record that shows or changes the entity. */
export type EntityDetailsMessage = {
  readonly type: "entity_details";
  readonly entity: number;
} & EntityDetails;

/** What a client wishes to do with its body. */
export type BodyClientMessage =
  /** The use key was let go, which shoots a drawn bow. */
  | { readonly type: "release_item" }
  | { readonly type: "sprint"; readonly sprinting: boolean }
  /** A spectator wants to see through an entity's eyes. Sneaking ends that. */
  | { readonly type: "spectate"; readonly entity: number };

/** Changes a client's record of an entity in place, and returns it. Whatever is empty is left out. */
export function withDetails<T extends EntityDetails>(entity: T, change: EntityDetails): T {
  const worn = Object.entries({ ...entity.equipment, ...change.equipment }).filter(
    ([, item]) => item,
  );
  const equipment = worn.length > 0 ? Object.fromEntries(worn) : null;
  for (const [key, value] of Object.entries({ ...change, equipment })) {
    if (value === null) Reflect.deleteProperty(entity, key);
    else Reflect.set(entity, key, value);
  }
  return entity;
}

/** What a client has been told of its own body. */
export interface OwnBody extends PlayerAttributes {
  /** What the player wears and has in the off hand. */
  readonly equipment: { readonly [Slot in WornSlot]: ShownItem | null };
  /** The last velocity that the server set, or null. */
  readonly velocity: Position | null;
  /** The hand whose item is being drawn, eaten or drunk, or null. */
  readonly using: Hand | null;
  /** The id of the entity through whose eyes the player sees, or null. */
  readonly camera: number | null;
  /** The block that a plugin has pointed the player's compass at, or null. */
  readonly compass: Position | null;
}

/** A body of which nothing has been said. */
export const NEW_BODY: OwnBody = {
  ...NORMAL_ATTRIBUTES,
  equipment: { head: null, chest: null, legs: null, feet: null, offHand: null },
  velocity: null,
  using: null,
  camera: null,
  compass: null,
};

/** The body after any message of the server. */
export function bodyAfter(body: OwnBody, message: ServerToClient): OwnBody {
  if (message.type === "world") return { ...body, camera: null, compass: null };
  if (message.type === "using") return { ...body, using: message.hand };
  if (message.type === "camera") return { ...body, camera: message.entity };
  if (message.type === "compass") return { ...body, compass: message.at };
  if (message.type !== "attributes" && message.type !== "velocity" && message.type !== "equipment")
    return body;
  const { type, ...values } = message;
  return type === "attributes" ? { ...body, ...values } : { ...body, [type]: values };
}
