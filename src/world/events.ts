import { Cancellable, PlayerEvent } from "../api/events/event.js";
import type { Player } from "../api/player.js";
import type { Entity } from "../api/world/entity.js";
import type { Location } from "../api/world/location.js";
import type { World } from "../api/world/world.js";
import { Block, type BlockLike } from "../minecraft/blocks/block.js";
import { toSignLines } from "../minecraft/blocks/block-data.js";
import type { ItemStack } from "../minecraft/items/item-stack.js";
import type { SignSide } from "../protocol/block-data.js";
import type { BlockFace, GameMode, Pose, Position } from "../protocol/world.js";
import { enterable } from "./destination.js";

/** A `Location`, or the fields of one that are to change. */
export type LocationChange = Partial<Pose> & { readonly world?: World };

/** A player is about to change place, by a move or a teleport. Until the dispatch ends they are at `from`. */
export abstract class PlayerTravelEvent extends Cancellable(PlayerEvent) {
  #to: Location;

  constructor(
    player: Player,
    /** Where the player is. */
    readonly from: Location,
    to: Location,
  ) {
    super(player);
    this.#to = to;
  }

  /** Where the player will be. Assign it to send them elsewhere. */
  get to(): Location {
    return this.#to;
  }

  set to(location: LocationChange) {
    this.#to = enterable(this.#to.with(location));
  }
}

/** A player walked or turned, within the server's limits. Cancelling puts them back. Teleports do not call it. */
export class PlayerMoveEvent extends PlayerTravelEvent {
  /** Whether the move leads into another block. Most do not, so check this before costly work. */
  get changedBlock(): boolean {
    const { from, to } = this;
    return (
      Math.floor(from.x) !== Math.floor(to.x) ||
      Math.floor(from.y) !== Math.floor(to.y) ||
      Math.floor(from.z) !== Math.floor(to.z)
    );
  }
}

/** `player.teleport` was called. A respawn and the unloading of a world do not ask. */
export class PlayerTeleportEvent extends PlayerTravelEvent {}

/** A player has arrived in another world, for whatever reason. */
export class PlayerChangedWorldEvent extends PlayerEvent {
  constructor(
    player: Player,
    /** The world that they left. */
    readonly from: World,
  ) {
    super(player);
  }
}

/** Which button a player pressed, and at what. */
export type InteractAction = "left_click_block" | "right_click_block" | "right_click_air";

/** A player clicked a block in reach, or the air. Cancelling a right click stops the use of the item. */
export class PlayerInteractEvent extends Cancellable(PlayerEvent) {
  constructor(
    player: Player,
    /** Which button, and at what. */
    readonly action: InteractAction,
    /** What the player holds. */
    readonly item: ItemStack | null,
    /** The block that was clicked, or null for the air. */
    readonly block: Block | null = null,
    /** Where that block is. */
    readonly position: Location | null = null,
    /** Which side of it was clicked. */
    readonly face: BlockFace | null = null,
  ) {
    super(player);
  }
}

/** A player right-clicked an entity in reach. The server does nothing more; cancel it to tell other plugins. */
export class PlayerInteractEntityEvent extends Cancellable(PlayerEvent) {
  constructor(
    player: Player,
    /** What was clicked. */
    readonly entity: Entity,
    /** What the player holds. */
    readonly item: ItemStack | null,
  ) {
    super(player);
  }
}

/** A player is breaking a block, which is still there. Cancelling restores it on their client. */
export class BlockBreakEvent extends Cancellable(PlayerEvent) {
  constructor(
    player: Player,
    /** Where the block is. */
    readonly position: Location,
    /** The block. */
    readonly block: Block,
    /** The block's item in survival mode, and otherwise nothing. Without `itemDrops` the player is given it. */
    public drops: ItemStack[],
  ) {
    super(player);
  }
}

/** A player is placing the block that they hold. Cancelling removes it on their client. */
export class BlockPlaceEvent extends Cancellable(PlayerEvent) {
  #block: Block;

  constructor(
    player: Player,
    /** Where the block will be. */
    readonly position: Location,
    block: Block,
    /** What is there now. */
    readonly replaced: Block,
    /** Where the block is that the player clicked. */
    readonly against: Position,
    /** The stack in hand, which loses one item in survival mode. */
    readonly item: ItemStack,
  ) {
    super(player);
    this.#block = block;
  }

  /** The block to be placed. Assign it to place another. */
  get block(): Block {
    return this.#block;
  }

  set block(block: BlockLike) {
    this.#block = Block.of(block);
  }
}

/** A player has finished editing one side of a sign. Cancelling restores the text on their client. */
export class SignChangeEvent extends Cancellable(PlayerEvent) {
  #lines: readonly string[];

  constructor(
    player: Player,
    /** Where the sign is. It still has its old text. */
    readonly position: Location,
    /** The side that was edited. */
    readonly side: SignSide,
    lines: readonly string[],
  ) {
    super(player);
    this.#lines = toSignLines(lines);
  }

  /** The four new lines. What the player typed has no `§` codes. Assign a list to write other text. */
  get lines(): readonly string[] {
    return this.#lines;
  }

  set lines(lines: readonly string[]) {
    this.#lines = toSignLines(lines);
  }

  /** Changes one line, from 0 to 3. */
  setLine(index: number, text: string): void {
    this.lines = this.#lines.with(index, text);
  }
}

/** An online player's game mode is being set. Entering or leaving a world that has a `gameMode` does not ask. */
export class PlayerGameModeChangeEvent extends Cancellable(PlayerEvent) {
  constructor(
    player: Player,
    /** The mode that they have. */
    readonly from: GameMode,
    /** The mode that they will have. */
    readonly to: GameMode,
  ) {
    super(player);
  }
}

/** A player who may fly starts or stops. Cancelling undoes it on their client. */
export class PlayerToggleFlightEvent extends Cancellable(PlayerEvent) {
  constructor(
    player: Player,
    /** Whether they want to fly. */
    readonly flying: boolean,
  ) {
    super(player);
  }
}

/** A player has pressed or released the sneak key. */
export class PlayerToggleSneakEvent extends PlayerEvent {
  constructor(
    player: Player,
    /** Whether they are sneaking now. */
    readonly sneaking: boolean,
  ) {
    super(player);
  }
}
